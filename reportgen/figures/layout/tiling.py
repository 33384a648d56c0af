"""Cutting a frame into one box for each group, so that each can hold its contents and tied groups lie close.

This is the "group-in-a-box" layout. A tiling is an order of the groups, their shares of the area, and a sequence of
straight cuts between neighbours in that order. All are found by simulated annealing.
"""

from math import exp, log, sqrt
from typing import NamedTuple

import numpy as np

from reportgen.graph import Floats, Ints
from reportgen.kernel import kernel_helper, lean_kernel

LEFT, TOP, RIGHT, BOTTOM = range(4)
_MOVES_PER_GROUP = 700
_FIRST_HEAT, _LAST_HEAT = 0.5, 0.003
_STRAIN, _OBLONG, _DISTANCE = 25.0, 0.08, 3.0
_EASE = 0.85


class Demands(NamedTuple):
    """Each group's least area, width and height, and the ties between groups, which sum to 1."""

    areas: Floats
    widths: Floats
    heights: Floats
    ties: Floats


class _Tiling(NamedTuple):
    """Cut c parts `order[c]` from `order[c + 1]`, upright if `upright[c]` is 1. `cuts` says which is made first."""

    order: Ints
    cuts: Ints
    upright: Ints
    shares: Floats
    made: Ints
    boxes: Floats


def tile(demands: Demands, size: complex, rng: np.random.Generator) -> Floats:
    """A row of left, top, right and bottom for each group."""
    count = len(demands.areas)
    cuts = np.arange(count - 1)
    tiling = _Tiling(np.arange(count), cuts, cuts % 2, demands.areas.copy(), np.zeros_like(cuts), np.zeros((count, 4)))
    _anneal(tiling, demands, size.real, size.imag, rng.random((_MOVES_PER_GROUP * (count - 1), 4)))
    return tiling.boxes


@lean_kernel
def _anneal(tiling: _Tiling, demands: Demands, width: float, height: float, dice: Floats) -> None:
    """A move that raises the cost by Δ stands with probability exp(−Δ / heat)."""
    cost = _cost(tiling, demands, width, height)
    for move in range(len(dice)):
        heat = _FIRST_HEAT * (_LAST_HEAT / _FIRST_HEAT) ** (move / len(dice))
        _change(tiling, dice[move, 0], dice[move, 1], dice[move, 2], 1)
        new_cost = _cost(tiling, demands, width, height)
        if new_cost <= cost - heat * log(1 - dice[move, 3]):
            cost = new_cost
        else:
            _change(tiling, dice[move, 0], dice[move, 1], dice[move, 2], -1)
    _cost(tiling, demands, width, height)


@kernel_helper
def _change(tiling: _Tiling, kind: float, first: float, second: float, sign: int) -> None:
    """Resize a box, swap two groups or two cuts, or turn a cut. With the other sign the change is undone."""
    if kind < 0.3:
        tiling.shares[int(first * len(tiling.shares))] *= exp(sign * 0.6 * (second - 0.5))
        return
    swapped = tiling.order if kind < 0.6 else tiling.cuts
    one, other = int(first * len(swapped)), int(second * len(swapped))
    if kind < 0.9:
        swapped[one], swapped[other] = swapped[other], swapped[one]
    if kind > 0.8:
        tiling.upright[one] ^= 1


@kernel_helper
def _cost(tiling: _Tiling, demands: Demands, width: float, height: float) -> float:
    """Σ over boxes [STRAIN · (strain − EASE)₊² + OBLONG · ln²(w / h)] + DISTANCE · Σ tie · distance / width

    A box's strain is the factor by which its lengths would have to grow to meet its demands.
    """
    _cut(tiling, width, height)
    boxes, cost = tiling.boxes, 0.0
    for one in range(len(boxes)):
        across, down = boxes[one, RIGHT] - boxes[one, LEFT], boxes[one, BOTTOM] - boxes[one, TOP]
        strain = max(demands.widths[one] / across, demands.heights[one] / down)
        strain = max(strain, sqrt(demands.areas[one] / (across * down)))
        cost += _STRAIN * max(strain - _EASE, 0.0) ** 2 + _OBLONG * log(across / down) ** 2
        for other in range(one):
            if demands.ties[one, other] > 0:
                x = boxes[one, LEFT] + boxes[one, RIGHT] - boxes[other, LEFT] - boxes[other, RIGHT]
                y = boxes[one, TOP] + boxes[one, BOTTOM] - boxes[other, TOP] - boxes[other, BOTTOM]
                cost += _DISTANCE * demands.ties[one, other] * sqrt(x * x + y * y) / (2 * width)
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
