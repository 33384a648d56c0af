"""What the weights and directions of its edges say about each pattern."""

from dataclasses import dataclass

import numpy as np

from reportgen.describe.analysis import GraphAnalysis
from reportgen.describe.directions import DirectionCounts
from reportgen.graph import BACKWARD, BOTH, FORWARD
from reportgen.method.patterns import edge_patterns


@dataclass(frozen=True)
class EdgeStats:
    """Each is None where the graph has no weights, or no directions.

    In a signed graph the signs may cancel in `mean_weight`. They do not in `mean_size`, which is else the same.
    """

    mean_weight: float | None
    direction: DirectionCounts | None
    mean_size: float | None = None
    negative_edges: int = 0


def pattern_edge_stats(analysis: GraphAnalysis) -> tuple[EdgeStats, ...]:
    """One for each of `analysis.patterns`."""
    graph, count = analysis.ordered, len(analysis.patterns)
    means: list[float | None] = [None] * count
    sizes, negatives = means, [0] * count
    directions: list[DirectionCounts | None] = [None] * count
    if graph.weights is not None or graph.is_directed:
        # Bin 0 takes the edges of no pattern.
        bins = edge_patterns(graph, analysis.patterns) + 1
        if graph.weights is not None:
            shares = graph.weights / np.bincount(bins)[bins]
            sizes = means = np.bincount(bins, shares, count + 1)[1:].tolist()
            if graph.signed:
                sizes = np.bincount(bins, np.abs(shares), count + 1)[1:].tolist()
                negatives = np.bincount(bins[graph.weights < 0], None, count + 1)[1:].tolist()
        if graph.is_directed:
            ways = (bins[graph.directions == way] for way in (FORWARD, BACKWARD, BOTH))
            directions = list(map(DirectionCounts, *(np.bincount(way, None, count + 1)[1:].tolist() for way in ways)))
    return tuple(map(EdgeStats, means, directions, sizes, negatives))
