"""A tour that can take any exchange of links in about √n steps.

Each city knows its two neighbours, in no order. To tell which of two cities comes first, the tour is also kept as
pieces of an array: an exchange only splits pieces and renumbers them, and now and then the array is packed afresh.
"""

from math import isqrt
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Ints
from reportgen.kernel import step

# Kernels read the fields of structured arrays as attributes, which NumPy's annotations cannot express.
Records = Any

CITY = np.dtype(
    [("neighbour", np.int32, 2), ("cost", np.int64, 2), ("slot", np.int32), ("piece", np.int32)], align=True
)
PIECE = np.dtype([("low", np.int64), ("high", np.int64), ("origin", np.int64), ("direction", np.int64)])


class Tour(NamedTuple):
    """A piece holds the cities `slots[low:high + 1]`. `sizes` is the number of pieces and their length when packed."""

    cities: Records
    pieces: Records
    slots: NDArray[np.int32]
    sizes: Ints


def tour_of(order: Ints, costs: Ints) -> Tour:
    """Four cities or more. `costs[k]` is that of the link from `order[k]` to the next city."""
    count = len(order)
    length = isqrt(count)
    cities, pieces = np.zeros(count, CITY), np.zeros(count, PIECE)
    cities["neighbour"][order] = np.column_stack((np.roll(order, 1), np.roll(order, -1)))
    cities["cost"][order] = np.column_stack((np.roll(costs, 1), costs))
    cities["slot"][order] = np.arange(count)
    cities["piece"] = cities["slot"] // length
    pieces["low"] = np.arange(count) * length
    pieces["high"] = np.minimum(pieces["low"] + length, count) - 1
    pieces["direction"] = 1
    return Tour(cities, pieces, order.astype(np.int32), np.array([-(-count // length), length]))


def cities_along(tour: Tour) -> Ints:
    pieces = tour.pieces[tour.cities["piece"]]
    return np.argsort(pieces["origin"] + pieces["direction"] * tour.cities["slot"])


@step
def rank(tour: Tour, city: int) -> int:
    """The city's place along the tour."""
    piece = tour.pieces[tour.cities[city].piece]
    return piece.origin + piece.direction * tour.cities[city].slot


@step
def relink(tour: Tour, city: int, side: int, neighbour: int, cost: int) -> None:
    """Replace one end of one link. Ranks are wrong until all links close a tour again and it is renumbered."""
    cities, pieces, slots, sizes = tour
    here = cities[city]
    there = cities[here.neighbour[side]]
    here.neighbour[side], here.cost[side] = neighbour, cost
    if here.piece != there.piece or (here.slot - there.slot != 1 and there.slot - here.slot != 1):
        return
    cut = (here.slot + there.slot) >> 1
    old, new = pieces[here.piece], pieces[sizes[0]]
    if cut - old.low < old.high - cut:
        new.low, new.high, old.low = old.low, cut, cut + 1
    else:
        new.low, new.high, old.high = cut + 1, old.high, cut
    for slot in range(new.low, new.high + 1):
        cities[slots[slot]].piece = sizes[0]
    sizes[0] += 1


@step
def renumber(tour: Tour) -> None:
    """Walk the tour piece by piece, giving each its place and direction."""
    cities, pieces, slots, sizes = tour
    city, behind, passed = slots[pieces[0].low], -1, 0
    while passed < len(cities):
        piece = pieces[cities[city].piece]
        direction = 1 if cities[city].slot == piece.low else -1
        piece.direction, piece.origin = direction, passed - direction * cities[city].slot
        passed += piece.high - piece.low + 1
        last = piece.low + piece.high - cities[city].slot
        if piece.low < piece.high:
            behind = slots[last - direction]
        neighbour = cities[slots[last]].neighbour
        city, behind = neighbour[1] if neighbour[0] == behind else neighbour[0], slots[last]
    if sizes[0] > 3 * sizes[1]:
        _pack(tour)


@step
def _pack(tour: Tour) -> None:
    cities, pieces, slots, sizes = tour
    count, length = len(cities), sizes[1]
    for city in range(count):
        cities[city].slot = rank(tour, city)
        slots[cities[city].slot] = city
    sizes[0] = (count + length - 1) // length
    for index in range(sizes[0]):
        piece = pieces[index]
        piece.low, piece.high, piece.origin, piece.direction = index * length, index * length + length - 1, 0, 1
        if piece.high >= count:
            piece.high = count - 1
        for slot in range(piece.low, piece.high + 1):
            cities[slots[slot]].piece = index
