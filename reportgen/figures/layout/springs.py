"""Where the vertices of the node-link view go: Fruchterman and Reingold's forces, with groups drawn together."""

from math import ceil, sqrt, tau

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Floats, Ints
from reportgen.kernel import lean_kernel
from reportgen.method.motifs import Points

_STEPS = 160
# In a larger graph, each step feels the repulsion of another sample of about so many vertices.
_MOST_REPELLING = 400
# The strength of an edge in a pattern, and of one between two groups, where any other has 1.
_IN_PATTERN, _BETWEEN_GROUPS = 1.5, 0.4
_SPRING, _COHESION, _GRAVITY = 2.0, 0.45, 1.0
# Within about this distance the repulsion is much stronger, so that dots stay apart.
_NEAR = 0.6


def spring_layout(edges: Ints, groups: Ints, in_pattern: NDArray[np.bool_], seed: int) -> Points:
    """Places within the square from 0 to 1 + 1j, for a graph in matrix order with no isolated vertex.

    `groups` has each vertex's group, or -1, and `in_pattern` a flag for each edge.
    """
    count, degrees = len(groups), np.bincount(edges.ravel())
    one, other = edges.T
    strengths = np.where(groups[one] != groups[other], _BETWEEN_GROUPS, 1.0) * np.where(in_pattern, _IN_PATTERN, 1.0)
    # A dense graph would collapse otherwise.
    strengths *= _SPRING / np.sqrt(degrees[one] * degrees[other])
    rng = np.random.default_rng(abs(seed))
    # The matrix's order, bent into a circle, already has most neighbours close together.
    start = sqrt(count) * (np.exp(1j * tau * np.arange(count) / count) + 0.2 * rng.normal(size=(count, 2)) @ [1, 1j])
    xs, ys, shuffled = start.real.copy(), start.imag.copy(), rng.permutation(count)
    sizes = np.bincount(groups + 1).astype(float)
    scratch = np.zeros((2, count)), np.zeros((2, len(sizes)))
    _relax(xs, ys, edges, strengths, groups + 1, sizes, shuffled, ceil(count / _MOST_REPELLING), *scratch)
    return _squared(xs + 1j * ys)


@lean_kernel
def _relax(
    xs: Floats,
    ys: Floats,
    edges: Ints,
    strengths: Floats,
    groups: Ints,
    sizes: Floats,
    shuffled: Ints,
    stride: int,
    forces: Floats,
    middles: Floats,
) -> None:
    """F(v) = Σ over u (v − u) · (1 / d² + NEAR² / d⁴) + Σ over edges strength · (u − v)
    + COHESION · (middle − v) − GRAVITY · v,   where d = |v − u|

    `middle` is that of v's group; for group 0, which is none, the origin.
    A step is F, scaled and capped by a heat that falls to nothing.
    """
    count = len(xs)
    for turn in range(_STEPS):
        for group in range(len(sizes)):
            middles[0, group] = middles[1, group] = 0.0
        for v in range(count):
            middles[0, groups[v]] += xs[v] / sizes[groups[v]]
            middles[1, groups[v]] += ys[v] / sizes[groups[v]]
        middles[0, 0] = middles[1, 0] = 0.0
        for v in range(count):
            forces[0, v] = _COHESION * (middles[0, groups[v]] - xs[v]) - _GRAVITY * xs[v]
            forces[1, v] = _COHESION * (middles[1, groups[v]] - ys[v]) - _GRAVITY * ys[v]
        for k in range(turn % stride, count, stride):
            ux, uy = xs[shuffled[k]], ys[shuffled[k]]
            for v in range(count):
                x, y = xs[v] - ux, ys[v] - uy
                inverse = 1 / (x * x + y * y + 0.02 * stride)
                push = stride * inverse * (1 + _NEAR**2 * inverse)
                forces[0, v] += push * x
                forces[1, v] += push * y
        for edge in range(len(edges)):
            u, v = edges[edge, 0], edges[edge, 1]
            x, y = strengths[edge] * (xs[u] - xs[v]), strengths[edge] * (ys[u] - ys[v])
            forces[0, v], forces[1, v] = forces[0, v] + x, forces[1, v] + y
            forces[0, u], forces[1, u] = forces[0, u] - x, forces[1, u] - y
        heat = (1 - turn / _STEPS) ** 2
        for v in range(count):
            strength = sqrt(forces[0, v] ** 2 + forces[1, v] ** 2) + 1e-9
            share = min(0.02 + 0.2 * heat, (0.02 + 0.15 * sqrt(count) * heat) / strength)
            xs[v] += share * forces[0, v]
            ys[v] += share * forces[1, v]


def _squared(points: Points) -> Points:
    """Turn the longest axis onto a diagonal, and stretch the rest to fill the unit square."""
    points = points - points.mean()
    points *= np.exp(1j * (tau / 8 - np.angle((points**2).sum()) / 2))
    xs, ys = ((axis - axis.min()) / max(np.ptp(axis), 1e-9) for axis in (points.real, points.imag))
    return np.asarray(xs + 1j * ys)
