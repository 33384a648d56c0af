"""A tour that can take any exchange of links in about √n steps, and take it back.

Each city knows its two neighbours, in no order. To tell which of two cities comes first, the tour is also kept as
pieces of an array: an exchange only splits pieces and renumbers them, and now and then the array is packed afresh.

An exchange of k links is written in the state as 2k `ends`. It removes the links between `ends[2i]` and
`ends[2i + 1]`, and joins each `ends[i]` to `ends[mate[i]]`.
"""

from math import isqrt
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Ints
from reportgen.kernel import kernel_helper
from reportgen.method.ordering.tsp.instance import CityRows, similarity
from reportgen.method.ordering.tsp.neighbours import Candidates

# Kernels read the fields of structured arrays as attributes, which NumPy's annotations cannot express.
Records = Any

CITY = np.dtype(
    [("neighbour", np.int32, 2), ("cost", np.int64, 2), ("slot", np.int32), ("piece", np.int32)], align=True
)
PIECE = np.dtype([("low", np.int64), ("high", np.int64), ("origin", np.int64), ("direction", np.int64)])
MAX_LINKS = 32
MAX_CHANGES = 4096
ONE_TOUR, SUBTOURS, REMOVED_TWICE = 1, 0, -1
CHANGE = np.dtype([(name, np.int64) for name in ("city", "side", "neighbour", "cost")])
STATE = np.dtype(
    [(name, np.int64) for name in ("cost", "changes", "head", "waiting", "search", "tries", "work", "random")]
    + [(name, np.int64, 2 * MAX_LINKS) for name in ("ends", "mate", "across", "cuts")]
)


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


@kernel_helper
def rank(tour: Tour, city: int) -> int:
    """The city's place along the tour."""
    piece = tour.pieces[tour.cities[city].piece]
    return piece.origin + piece.direction * tour.cities[city].slot


@kernel_helper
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


@kernel_helper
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


@kernel_helper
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


class UndoLog(NamedTuple):
    """The changes since the last kick, and a ring of the cities that they touched and that wait to be looked at."""

    changes: Records
    queue: Ints
    queued: Ints


def empty_undo_log(count: int) -> UndoLog:
    return UndoLog(np.zeros(MAX_CHANGES, CHANGE), np.zeros(count, np.int64), np.zeros(count, np.int64))


@kernel_helper
def outcome(tour: Tour, state: Records, links: int) -> int:
    """What the exchange would leave, found by following the stretches between its cuts."""
    ends, mate, across, cuts = state.ends, state.mate, state.across, state.cuts
    for link in range(links):
        a, b = rank(tour, ends[2 * link]), rank(tour, ends[2 * link + 1])
        # The rank of the end that comes first, and in the low byte which end that is.
        cut = (a << 8) + 2 * link if b == a + 1 or a - b > 1 else (b << 8) + 2 * link + 1
        at = link
        while at > 0 and cuts[at - 1] > cut:
            cuts[at] = cuts[at - 1]
            at -= 1
        cuts[at] = cut
    before = cuts[links - 1]
    for link in range(links):
        if before >> 8 == cuts[link] >> 8:
            return REMOVED_TWICE
        head, tail = (before & 255) ^ 1, cuts[link] & 255
        across[head], across[tail], before = tail, head, cuts[link]
    end, passed = mate[across[0]], 1
    while end != 0:
        end, passed = mate[across[end]], passed + 1
    return ONE_TOUR if passed == links else SUBTOURS


@kernel_helper
def exchange(rows: CityRows, candidates: Candidates, tour: Tour, undo_log: UndoLog, state: Records, links: int) -> None:
    """Make an exchange that leaves one tour."""
    for at in range(2 * links):
        city, new = state.ends[at], state.ends[state.mate[at]]
        here = tour.cities[city]
        side = 0 if here.neighbour[0] == state.ends[at ^ 1] else 1
        change = undo_log.changes[state.changes % MAX_CHANGES]
        change.city, change.side, change.neighbour, change.cost = city, side, here.neighbour[side], here.cost[side]
        state.changes += 1
        cost = candidates.potentials[city] + candidates.potentials[new] - similarity(rows, city, new)
        state.cost += cost - here.cost[side]
        relink(tour, city, side, new, cost)
        if not undo_log.queued[city]:
            undo_log.queued[city] = 1
            undo_log.queue[(state.head + state.waiting) % len(undo_log.queue)] = city
            state.waiting += 1
    renumber(tour)


@kernel_helper
def next_waiting(undo_log: UndoLog, state: Records) -> int:
    city = undo_log.queue[state.head]
    undo_log.queued[city] = 0
    state.head, state.waiting = (state.head + 1) % len(undo_log.queue), state.waiting - 1
    return city


@kernel_helper
def undo(tour: Tour, undo_log: UndoLog, state: Records) -> None:
    """Undo the changes in the journal, which must not have overflowed."""
    for at in range(state.changes - 1, -1, -1):
        change = undo_log.changes[at]
        relink(tour, change.city, change.side, change.neighbour, change.cost)
    renumber(tour)
