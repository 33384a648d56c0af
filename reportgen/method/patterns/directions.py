"""What patterns tell of the directions of their edges. The default order counts that, so that bicliques run one way.

An edge runs from a pattern's rows to its columns, the other way, or both. Each pattern has its own shares of the three,
and outside patterns the first two are alike. In a graph without directions all runs both ways, and nothing is told.
"""

import math
from collections.abc import Sequence

import numpy as np

from reportgen.graph import BOTH, Floats, Graph, Ints
from reportgen.method.patterns.pattern import Box, Boxes, Pattern, edge_patterns

# The columns of the tables here are the directions, less one. This order sees them from the other end.
REVERSED = [1, 0, 2]


def edge_ways(graph: Graph) -> Ints:
    """The column of each edge."""
    is_told = graph.directions is not None and graph.directions_matter
    return np.asarray(graph.directions if is_told else np.full(graph.edge_count, BOTH), np.int64) - 1


def way_log_ratios(ordered: Graph, patterns: Sequence[Pattern]) -> tuple[Floats, Floats]:
    """For each pattern and direction: its edges, and the natural logarithm of their share against the usual one."""
    if not ordered.directions_matter:
        return np.zeros((len(patterns), 3)), np.zeros((len(patterns), 3))
    bins = 3 * (edge_patterns(ordered, patterns) + 1) + edge_ways(ordered)
    counts = np.bincount(bins, minlength=3 * len(patterns) + 3).reshape(-1, 3).astype(np.float64)
    usual = counts.sum(axis=0) + 1
    usual, counts = (usual + usual[REVERSED]) / (2 * usual.sum()), counts[1:]
    # A clique's rows are its columns.
    is_clique = np.array([pattern.kind == "clique" for pattern in patterns], np.bool_)
    counts[is_clique] = (counts + counts[:, REVERSED])[is_clique] / 2
    return counts, np.log((counts + usual) / (counts.sum(axis=1, keepdims=True) + 1) / usual)


def direction_bits(ordered: Graph, patterns: Sequence[Pattern]) -> float:
    """The bits that the patterns save in telling the directions."""
    counts, log_ratios = way_log_ratios(ordered, patterns)
    return round(float((counts * log_ratios).sum() / np.log(2)), 3)


def split_by_direction(ordered: Graph, patterns: Sequence[Pattern]) -> Boxes:
    """The patterns' boxes. A biclique or star is cut in two where the bits of its directions pay for another pattern.

    Refinement sees no directions, and joins those who send to a group with those who receive from it.
    """
    owners, edges, ways = edge_patterns(ordered, patterns), ordered.edges(), edge_ways(ordered)
    by_owner = np.argsort(owners, kind="stable")
    starts, boxes = np.searchsorted(owners[by_owner], np.arange(len(patterns) + 1)), []
    for pattern, start, stop in zip(patterns, starts, starts[1:], strict=False):
        own, box = by_owner[start:stop], (*pattern.rows, *pattern.columns)
        boxes += [box] if pattern.kind == "clique" else _split(box, edges[own], ways[own], ordered.vertex_count)
    return boxes


def _split(box: Box, edges: Ints, ways: Ints, n: int) -> list[Box]:
    top, bottom, left, right = box
    # The corners of another pattern, and its count of edges.
    best_gain, best_cut = 4 * math.log2(n) + math.log2(len(edges) + 1), None
    for axis, (first, last) in enumerate(((top, bottom), (left, right))):
        counts = np.bincount(3 * (edges[:, axis] - first) + ways, minlength=3 * (last - first + 1))
        before = counts.reshape(-1, 3).cumsum(axis=0)
        gains = _entropy(before[-1:]) - _entropy(before) - _entropy(before[-1] - before)
        if gains.max() > best_gain:
            best_gain, best_cut = gains.max(), (axis, first + int(gains.round(6).argmax()))
    if best_cut is None:
        return [box]
    axis, end = best_cut
    one, other = (
        ((top, bottom, left, end), (top, bottom, end + 1, right))
        if axis
        else ((top, end, left, right), (end + 1, bottom, left, right))
    )
    in_one = edges[:, axis] <= end
    return [*_split(one, edges[in_one], ways[in_one], n), *_split(other, edges[~in_one], ways[~in_one], n)]


def _entropy(counts: Ints) -> Floats:
    """For each row of counts, the bits that it takes to tell that many directions."""
    shares = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
    return np.asarray(-(counts * np.log2(np.where(counts > 0, shares, 1))).sum(axis=1))
