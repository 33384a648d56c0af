"""Where the vertices of the node-link view go: a force-directed layout, with groups drawn together.

Vertices repel each other, and edges are springs. The layout seeks a balance of the force on each vertex v,

    F(v) = Σ over u (v − u) · (1 / d² + NEAR² / d⁴) + Σ over its edges strength · (u − v)
           + COHESION · (centroid − v) − GRAVITY · v,   where d = |v − u|

`centroid` is that of v's group, or the origin if it has none. A step is F, scaled and capped by a falling temperature.

Source: the repulsion and the cooling are those of Fruchterman and Reingold's force-directed placement. The springs here
are linear, and the other terms are additions.
"""

from math import ceil, sqrt, tau

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Floats, Ints
from reportgen.kernel import lean_kernel
from reportgen.method.motifs import Points

_STEPS = 160
# In a larger graph, each step feels the repulsion of another sample of about so many vertices.
_REPULSION_SAMPLE = 400
# The strength of an edge in a pattern, and of one between two groups, where any other has 1.
_IN_PATTERN, _BETWEEN_GROUPS = 1.5, 0.4
# The pull of edges, that which gathers a group, and that which keeps unconnected parts from drifting off.
_SPRING, _COHESION, _GRAVITY = 2.0, 0.45, 1.0
# Within about this distance the repulsion is much stronger, so that dots stay apart.
_NEAR = 0.6
# This is added to a squared distance, so that the repulsion of coincident vertices is finite.
_SOFTENING = 0.02
# The start is scattered by this share of its circle's radius, so that the seed matters.
_JITTER = 0.2
# A step is this share of the force at the end, and this much more at the start.
_LAST_RATE, _EXTRA_RATE = 0.02, 0.2
# It is at most this long at the end, and at the start longer by this share of the circle's radius.
_LAST_CAP, _EXTRA_CAP = 0.02, 0.15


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
    start = sqrt(count) * (
        np.exp(1j * tau * np.arange(count) / count) + _JITTER * rng.normal(size=(count, 2)) @ [1, 1j]
    )
    xs, ys, shuffled = start.real.copy(), start.imag.copy(), rng.permutation(count)
    sizes = np.bincount(groups + 1).astype(float)
    scratch = np.zeros((2, count)), np.zeros((2, len(sizes)))
    _relax(xs, ys, edges, strengths, groups + 1, sizes, shuffled, ceil(count / _REPULSION_SAMPLE), *scratch)
    return _fit_to_square(xs + 1j * ys)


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
    centroids: Floats,
) -> None:
    """Move the vertices in place. Group 0 is none, and every `stride`-th of the `shuffled` vertices repels."""
    count = len(xs)
    for step in range(_STEPS):
        for group in range(len(sizes)):
            centroids[0, group] = centroids[1, group] = 0.0
        for v in range(count):
            centroids[0, groups[v]] += xs[v] / sizes[groups[v]]
            centroids[1, groups[v]] += ys[v] / sizes[groups[v]]
        centroids[0, 0] = centroids[1, 0] = 0.0
        for v in range(count):
            forces[0, v] = _COHESION * (centroids[0, groups[v]] - xs[v]) - _GRAVITY * xs[v]
            forces[1, v] = _COHESION * (centroids[1, groups[v]] - ys[v]) - _GRAVITY * ys[v]
        for k in range(step % stride, count, stride):
            ux, uy = xs[shuffled[k]], ys[shuffled[k]]
            for v in range(count):
                x, y = xs[v] - ux, ys[v] - uy
                inverse = 1 / (x * x + y * y + _SOFTENING * stride)
                push = stride * inverse * (1 + _NEAR**2 * inverse)
                forces[0, v] += push * x
                forces[1, v] += push * y
        for edge in range(len(edges)):
            u, v = edges[edge, 0], edges[edge, 1]
            x, y = strengths[edge] * (xs[u] - xs[v]), strengths[edge] * (ys[u] - ys[v])
            forces[0, v], forces[1, v] = forces[0, v] + x, forces[1, v] + y
            forces[0, u], forces[1, u] = forces[0, u] - x, forces[1, u] - y
        temperature = (1 - step / _STEPS) ** 2
        cap = _LAST_CAP + _EXTRA_CAP * sqrt(count) * temperature
        for v in range(count):
            strength = sqrt(forces[0, v] ** 2 + forces[1, v] ** 2) + 1e-9
            share = min(_LAST_RATE + _EXTRA_RATE * temperature, cap / strength)
            xs[v] += share * forces[0, v]
            ys[v] += share * forces[1, v]


def _fit_to_square(points: Points) -> Points:
    """Turn the longest axis onto a diagonal, and stretch the rest to fill the unit square."""
    points = points - points.mean()
    points *= np.exp(1j * (tau / 8 - np.angle((points**2).sum()) / 2))
    xs, ys = ((axis - axis.min()) / max(np.ptp(axis), 1e-9) for axis in (points.real, points.imag))
    return np.asarray(xs + 1j * ys)
