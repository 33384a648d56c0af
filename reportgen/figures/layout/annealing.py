"""Simulated annealing of bodies in boxes: large, clear of each other, and near those that they are joined to.

A body is a disc or a rounded square, with a caption on one of its four sides. Points are complex numbers.
"""

from math import cos, log, sin, sqrt, tau
from typing import NamedTuple

from reportgen.figures.layout.tiling import BOTTOM, LEFT, RIGHT, TOP
from reportgen.graph import Floats, Ints
from reportgen.kernel import kernel_helper, lean_kernel
from reportgen.method.motifs import Points

BELOW, ABOVE, TO_THE_RIGHT, TO_THE_LEFT = range(4)
CAPTION_GAP = 4.0
# Bodies keep this far apart, and half as far from their box's sides. Within COMFORT they still repel each other.
LEAST_GAP = 7.0
COMFORT = 60.0
# Costs, in units of a join's length.
_OVERLAP, _CROWDING, _ASKEW, _SHORT = 220.0, 0.014, 28.0, 5.0
_UNDER_BODY, _UNDER_CAPTION, _CROSSING, _CAPTION_ASIDE = 800.0, 340.0, 45.0, 6.0
_FIRST_HEAT, _LAST_HEAT = 260.0, 1.5
_MOST_UNCROSSED = 48
# The scale is adjusted after each sweep from this share of them on, by these factors.
_SCALING_FROM, _GROWTH, _SHRINKAGE = 0.3, 1.014, 0.99


class Problem(NamedTuple):
    """A body reaches `radii` from its centre at scale 1, of which `flats` is the straight part of a rounded square.

    `captions` are half their width and height, and `bounds` the box of each body. Join j has the ends 2j and 2j + 1:
    each a body, and a port on it, which is the direction in which the join should leave at rotation 0. A port is
    shorter than 1 where that matters less. `widths` are half those of the joins at scale 1, and `lengths` the least
    that should show of them.
    """

    radii: Floats
    flats: Floats
    captions: Points
    bounds: Floats
    ends: Ints
    ports: Points
    weights: Floats
    widths: Floats
    lengths: Floats


class Placement(NamedTuple):
    """`turns` are rotations as unit vectors, and `sides` say where the captions stand."""

    centres: Points
    turns: Points
    sides: Ints


@lean_kernel
def anneal(state: Placement, problem: Problem, smallest: float, largest: float, dice: Floats) -> tuple[float, float]:
    """Move the bodies in place, and return their cost and scale. `dice` has five throws for each sweep, body and trial.

    A move that raises the cost by Δ stands with probability exp(−Δ / heat). The bodies start small, so that they get
    past each other. Later they grow after each sweep that leaves them clear of each other, and shrink after the others.
    """
    sweeps, scale, total = len(dice), smallest, 0.0
    for sweep in range(sweeps):
        progress = sweep / sweeps
        heat = _FIRST_HEAT * (_LAST_HEAT / _FIRST_HEAT) ** progress
        tightest, total = COMFORT, 0.0
        for body in range(len(state.centres)):
            cost = _cost(state, problem, body, scale, 1e18)
            for trial in range(dice.shape[2]):
                centre, turn, side = state.centres[body], state.turns[body], state.sides[body]
                _move(state, problem, body, dice[sweep, body, trial], progress)
                limit = cost - heat * log(1 - dice[sweep, body, trial, 4])
                new_cost = _cost(state, problem, body, scale, limit)
                if new_cost <= limit:
                    cost = new_cost
                else:
                    state.centres[body], state.turns[body], state.sides[body] = centre, turn, side
            crowding, gap = _crowding(state, problem, body, scale)
            tightest, total = min(tightest, gap), total + cost - crowding + _OVERLAP * max(LEAST_GAP - 1 - gap, 0.0)
        if progress > _SCALING_FROM:
            clear = tightest >= LEAST_GAP - 1
            scale *= _SHRINKAGE if not clear else _GROWTH if progress < 0.92 else 1.0
            scale = min(max(scale, smallest), largest)
    return total, scale


@kernel_helper
def _move(state: Placement, problem: Problem, body: int, dice: Floats, progress: float) -> None:
    """Jump anywhere in the box or take a short step, perhaps change the caption's side, and turn to the partners."""
    left, top = problem.bounds[body, LEFT], problem.bounds[body, TOP]
    width, height = problem.bounds[body, RIGHT] - left, problem.bounds[body, BOTTOM] - top
    jumps = dice[0] < 0.5 * (1 - progress)
    if jumps:
        state.centres[body] = complex(left + dice[1] * width, top + dice[2] * height)
    else:
        stride = dice[1] ** 2 * (60 - 48 * progress)
        state.centres[body] += stride * complex(cos(tau * dice[2]), sin(tau * dice[2]))
    if jumps or dice[0] > 0.85:
        state.sides[body] = int(4 * dice[3])
    votes = 0j
    for end in range(len(problem.ends)):
        if problem.ends[end] == body:
            towards = state.centres[problem.ends[end ^ 1]] - state.centres[body]
            votes += problem.weights[end // 2] * _unit(towards) * problem.ports[end].conjugate()
    if _length(votes) > 1e-6:
        state.turns[body] = _unit(votes)


@kernel_helper
def _cost(state: Placement, problem: Problem, body: int, scale: float, limit: float) -> float:
    """All that depends on one body, or any amount over the limit:

    crowding + Σ over its joins weight · (length + ASKEW · Σ |port| · (1 − cos angle) + CROSSING · crossings)
    + Σ over joins and the unrelated bodies and captions on them weight · UNDER · (1 + depth) / 2
    """
    cost = _crowding(state, problem, body, scale)[0] + _CAPTION_ASIDE * min(state.sides[body], 2)
    for join in range(len(problem.weights)):
        if cost > limit:
            break
        one, other, weight = problem.ends[2 * join], problem.ends[2 * join + 1], problem.weights[join]
        start, end = _port(state, problem, 2 * join, scale), _port(state, problem, 2 * join + 1, scale)
        if body != one and body != other:
            cost += weight * _obstruction(state, problem, body, join, start, end, scale)
            continue
        between = state.centres[other] - state.centres[one]
        length = _length(between) - scale * (problem.radii[one] + problem.radii[other])
        cost += weight * (max(length, 0.0) + _SHORT * max(problem.lengths[join] - length, 0.0))
        cost += (
            weight
            * _ASKEW
            * (_askew(state, problem, 2 * join, between) + _askew(state, problem, 2 * join + 1, -between))
        )
        for third in range(len(state.centres)):
            cost += weight * _obstruction(state, problem, third, join, start, end, scale)
        # In a crowd, crossings cannot be helped, and counting them would take most of the time.
        for crossed in range(len(problem.weights) if len(problem.weights) <= _MOST_UNCROSSED else 0):
            a, b = problem.ends[2 * crossed], problem.ends[2 * crossed + 1]
            apart = a != one and a != other and b != one and b != other
            if apart and _cross(state.centres[one], state.centres[other], state.centres[a], state.centres[b]):
                cost += _CROSSING * weight * problem.weights[crossed]
    return cost


@kernel_helper
def _crowding(state: Placement, problem: Problem, body: int, scale: float) -> tuple[float, float]:
    """Σ OVERLAP · (LEAST_GAP − gap)₊ + CROWDING · (COMFORT − gap)₊² over neighbours and sides, and the least gap."""
    centre, reach, flat = state.centres[body], scale * problem.radii[body], scale * problem.flats[body] * (1 + 1j)
    half, caption = problem.captions[body], caption_centre(state, problem, body, scale)
    cost, least, span = 0.0, COMFORT, (reach + COMFORT + 2 * CAPTION_GAP) * (1 + 1j) + 2 * half
    for side in range(4):
        own, text, extent = (
            (centre.imag, caption.imag, half.imag) if side % 2 else (centre.real, caption.real, half.real)
        )
        inward, wall = 1 if side < 2 else -1, problem.bounds[body, side]
        gap = 2 * min(inward * (own - wall) - reach, inward * (text - wall) - extent + LEAST_GAP / 2)
        cost, least = cost + _pressure(gap) / 2, min(least, gap)
    for other in range(len(state.centres)):
        if other == body or not _share_a_box(problem, body, other):
            continue
        apart = centre - state.centres[other]
        felt = span + scale * problem.radii[other] * (1 + 1j) + 2 * problem.captions[other]
        if abs(apart.real) > felt.real or abs(apart.imag) > felt.imag:
            continue
        its_centre, its_flat = state.centres[other], scale * problem.flats[other] * (1 + 1j)
        its_half, its_caption = problem.captions[other], caption_centre(state, problem, other, scale)
        rounding, its_rounding = reach - flat.real, scale * problem.radii[other] - its_flat.real
        gap = _gap(centre - its_centre, flat + its_flat) - rounding - its_rounding
        if half.real > 0:
            gap = min(gap, _gap(caption - its_centre, half + its_flat) - its_rounding)
        if its_half.real > 0:
            gap = min(gap, _gap(centre - its_caption, flat + its_half) - rounding)
            if half.real > 0:
                gap = min(gap, _gap(caption - its_caption, half + its_half))
        cost, least = cost + _pressure(gap), min(least, gap)
    return cost, least


@kernel_helper
def _share_a_box(problem: Problem, one: int, other: int) -> bool:
    bounds = problem.bounds
    return bool(bounds[one, LEFT] == bounds[other, LEFT] and bounds[one, TOP] == bounds[other, TOP])


@kernel_helper
def _pressure(gap: float) -> float:
    return _OVERLAP * max(LEAST_GAP - gap, 0.0) + _CROWDING * max(COMFORT - gap, 0.0) ** 2


@kernel_helper
def caption_centre(state: Placement, problem: Problem, body: int, scale: float) -> complex:
    half, side = problem.captions[body], state.sides[body]
    if half.real == 0:
        return complex(state.centres[body])
    reach = scale * problem.radii[body] + CAPTION_GAP
    offset = complex(0, reach + half.imag) if side in (BELOW, ABOVE) else complex(reach + half.real, 0)
    return complex(state.centres[body] + (offset if side in (BELOW, TO_THE_RIGHT) else -offset))


@kernel_helper
def _port(state: Placement, problem: Problem, end: int, scale: float) -> complex:
    body = problem.ends[end]
    return complex(state.centres[body] + scale * problem.radii[body] * state.turns[body] * problem.ports[end])


@kernel_helper
def _askew(state: Placement, problem: Problem, end: int, towards: complex) -> float:
    port = state.turns[problem.ends[end]] * problem.ports[end]
    return float(_length(port) - (port * _unit(towards).conjugate()).real)


@kernel_helper
def _obstruction(
    state: Placement, problem: Problem, body: int, join: int, start: complex, end: complex, scale: float
) -> float:
    cost, width, half = 0.0, scale * problem.widths[join] + 2, problem.captions[body]
    # Most bodies are nowhere near the join's line.
    along, reach = end - start, scale * problem.radii[body] + 2 * (half.real + half.imag) + CAPTION_GAP + width
    if ((state.centres[body] - start) * along.conjugate()).imag ** 2 > reach**2 * (along.real**2 + along.imag**2):
        return 0.0
    if body != problem.ends[2 * join] and body != problem.ends[2 * join + 1]:
        reach, away = scale * problem.radii[body] + width, _from_segment(state.centres[body], start, end)
        if away.real**2 + away.imag**2 < reach**2:
            cost += _UNDER_BODY * (1 - _length(away) / reach / 2)
    if half.real > 0:
        # Squeezed to a square, a caption is nearly a disc.
        centre, squeeze = caption_centre(state, problem, body, scale), (half.imag + width) / (half.real + width)
        start, end = start - centre, end - centre
        away = _from_segment(0j, complex(squeeze * start.real, start.imag), complex(squeeze * end.real, end.imag))
        if away.real**2 + away.imag**2 < (half.imag + width) ** 2:
            cost += _UNDER_CAPTION * (1 - _length(away) / (half.imag + width) / 2)
    return cost


@kernel_helper
def _from_segment(point: complex, start: complex, end: complex) -> complex:
    along = end - start
    share = ((point - start) * along.conjugate()).real / (along.real**2 + along.imag**2 + 1e-9)
    return point - start - min(max(share, 0.0), 1.0) * along


@kernel_helper
def _cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether the segments ab and cd cross."""
    ab, cd = (b - a).conjugate(), (d - c).conjugate()
    return (ab * (c - a)).imag * (ab * (d - a)).imag < 0 and (cd * (a - c)).imag * (cd * (b - c)).imag < 0


@kernel_helper
def _gap(offset: complex, half: complex) -> float:
    """The signed distance of a point from a rectangle about the origin."""
    x, y = abs(offset.real) - half.real, abs(offset.imag) - half.imag
    return sqrt(x * x + y * y) if x > 0 and y > 0 else max(x, y)


@kernel_helper
def _length(vector: complex) -> float:
    return sqrt(vector.real**2 + vector.imag**2)


@kernel_helper
def _unit(vector: complex) -> complex:
    return vector * (1 / (_length(vector) + 1e-12))
