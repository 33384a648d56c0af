"""What patterns tell of the directions of their edges. The fit counts that too, so that a biclique runs one way.

An edge runs from a pattern's rows to its columns, the other way, or both. Each pattern has its own shares of the three,
and outside patterns the first two are alike. In a graph without directions all runs both ways, and nothing is told.
"""

from collections.abc import Sequence

import numpy as np

from reportgen.graph import BOTH, Floats, Graph, Ints
from reportgen.method.patterns import Pattern, edge_patterns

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
