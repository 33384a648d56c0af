"""Cutting a frame into one box for each group, so that each can hold its contents and connected groups lie close.

This is the "group-in-a-box" layout. A tiling is an order of the groups, their shares of the area, and a sequence of
straight cuts between neighbours in that order. All are found by simulated annealing, which minimises

      Σ over boxes   STRAIN · (strain − FREE_STRAIN)₊² + ASPECT · ln²(width / height)
    + Σ over pairs of boxes   DISTANCE · affinity · distance / the frame's width

A box's strain is the factor by which its lengths would have to grow to meet its requirements.
"""

from math import exp, log, sqrt
from typing import NamedTuple

import numpy as np

from reportgen.graph import Floats, Ints
from reportgen.kernel import kernel_helper, lean_kernel

LEFT, TOP, RIGHT, BOTTOM = range(4)

# It matters most that a box holds its contents, then that it lies near its partners, and least that it is square.
_STRAIN, _DISTANCE, _ASPECT = 25.0, 3.0, 0.08
# Strain costs from this on, which is below 1 so that a box would rather have room to spare.
_FREE_STRAIN = 0.85

_MOVES_PER_GROUP = 700
_START_TEMPERATURE, _END_TEMPERATURE = 0.5, 0.003
# A random number chooses the move: below the first a resize, below the second a swap of groups, and then one of cuts.
_RESIZE_BELOW, _SWAP_GROUPS_BELOW, _SWAP_CUTS_BELOW = 0.3, 0.6, 0.9
# Above this a cut is turned, so some moves both swap and turn.
_TURN_ABOVE = 0.8
# A resize changes the logarithm of a share within a range this wide.
_RESIZE_RANGE = 0.6


class BoxRequirements(NamedTuple):
    """Each group's least area, width and height, and the affinities between groups, which sum to 1."""

    areas: Floats
    widths: Floats
    heights: Floats
    affinities: Floats


class _Tiling(NamedTuple):
    """Cut c parts `order[c]` from `order[c + 1]`, upright if `upright[c]` is 1. `cuts` says which is made first."""

    order: Ints
    cuts: Ints
    upright: Ints
    shares: Floats
    made: Ints
    boxes: Floats


def tile(requirements: BoxRequirements, size: complex, rng: np.random.Generator) -> Floats:
    """A row of left, top, right and bottom for each group."""
    count = len(requirements.areas)
    cuts = np.arange(count - 1)
    tiling = _Tiling(
        np.arange(count), cuts, cuts % 2, requirements.areas.copy(), np.zeros_like(cuts), np.zeros((count, 4))
    )
    _anneal(tiling, requirements, size.real, size.imag, rng.random((_MOVES_PER_GROUP * (count - 1), 4)))
    return tiling.boxes


@lean_kernel
def _anneal(tiling: _Tiling, requirements: BoxRequirements, width: float, height: float, randoms: Floats) -> None:
    """A move that raises the cost by Δ stands with probability exp(−Δ / temperature)."""
    cost = _cost(tiling, requirements, width, height)
    for move in range(len(randoms)):
        temperature = _START_TEMPERATURE * (_END_TEMPERATURE / _START_TEMPERATURE) ** (move / len(randoms))
        _move(tiling, randoms[move, 0], randoms[move, 1], randoms[move, 2], 1)
        new_cost = _cost(tiling, requirements, width, height)
        if new_cost <= cost - temperature * log(1 - randoms[move, 3]):
            cost = new_cost
        else:
            _move(tiling, randoms[move, 0], randoms[move, 1], randoms[move, 2], -1)
    _cost(tiling, requirements, width, height)


@kernel_helper
def _move(tiling: _Tiling, kind: float, first: float, second: float, sign: int) -> None:
    """Resize a box, swap two groups or two cuts, or turn a cut. With the other sign the change is undone."""
    if kind < _RESIZE_BELOW:
        tiling.shares[int(first * len(tiling.shares))] *= exp(sign * _RESIZE_RANGE * (second - 0.5))
        return
    swapped = tiling.order if kind < _SWAP_GROUPS_BELOW else tiling.cuts
    one, other = int(first * len(swapped)), int(second * len(swapped))
    if kind < _SWAP_CUTS_BELOW:
        swapped[one], swapped[other] = swapped[other], swapped[one]
    if kind > _TURN_ABOVE:
        tiling.upright[one] ^= 1


@kernel_helper
def _cost(tiling: _Tiling, requirements: BoxRequirements, width: float, height: float) -> float:
    """Make the cuts, and return the objective."""
    _cut(tiling, width, height)
    boxes, cost = tiling.boxes, 0.0
    for one in range(len(boxes)):
        across, down = boxes[one, RIGHT] - boxes[one, LEFT], boxes[one, BOTTOM] - boxes[one, TOP]
        strain = max(requirements.widths[one] / across, requirements.heights[one] / down)
        strain = max(strain, sqrt(requirements.areas[one] / (across * down)))
        cost += _STRAIN * max(strain - _FREE_STRAIN, 0.0) ** 2 + _ASPECT * log(across / down) ** 2
        for other in range(one):
            if requirements.affinities[one, other] > 0:
                x = boxes[one, LEFT] + boxes[one, RIGHT] - boxes[other, LEFT] - boxes[other, RIGHT]
                y = boxes[one, TOP] + boxes[one, BOTTOM] - boxes[other, TOP] - boxes[other, BOTTOM]
                cost += _DISTANCE * requirements.affinities[one, other] * sqrt(x * x + y * y) / (2 * width)
    return cost


@kernel_helper
def _cut(tiling: _Tiling, width: float, height: float) -> None:
    """Each cut divides the box of the uncut stretch around it in proportion to the shares on either side."""
    order, shares, made, boxes = tiling.order, tiling.shares, tiling.made, tiling.boxes
    for group in range(len(boxes)):
        boxes[group, LEFT], boxes[group, TOP], boxes[group, RIGHT], boxes[group, BOTTOM] = 0.0, 0.0, width, height
    for cut in range(len(made)):
        made[cut] = 0
    for turn in range(len(made)):
        cut = tiling.cuts[turn]
        first, last = cut, cut + 1
        before, after = shares[order[first]], shares[order[last]]
        while first > 0 and not made[first - 1]:
            first -= 1
            before += shares[order[first]]
        while last < len(made) and not made[last]:
            last += 1
            after += shares[order[last]]
        low, high = (LEFT, RIGHT) if tiling.upright[cut] else (TOP, BOTTOM)
        line = (boxes[order[cut], low] * after + boxes[order[cut], high] * before) / (before + after)
        for place in range(first, last + 1):
            boxes[order[place], high if place <= cut else low] = line
        made[cut] = 1
