"""What a graph's weights add to the findings: its heaviest ties, and how much weight the regions hold."""

import numpy as np

from reportgen.describe.analysis import GraphAnalysis
from reportgen.graph import SHARE_OF_GRAPHS, Floats, Graph, Ints
from reportgen.method.communities import NO_REGION
from reportgen.weights import magnitudes


def _telling_weights(analysis: GraphAnalysis) -> tuple[Ints, Floats] | None:
    """The edges or arcs with their weights, where those were used, differ, and are the file's own."""
    graph = analysis.ordered
    pairs, weights = graph.edges_or_arcs()
    if (
        weights is None
        or not len(weights)
        or not analysis.settings.uses_weights
        or graph.weight_name == SHARE_OF_GRAPHS
    ):
        return None
    return (pairs, weights) if np.ptp(magnitudes(graph, weights)) else None


def heaviest_ties(analysis: GraphAnalysis, most: int) -> list[tuple[int, int, float]]:
    """Their two positions and their weight; of distances the closest. Each outweighs all that are left out."""
    if not (telling := _telling_weights(analysis)):
        return []
    pairs, weights = telling
    amounts = magnitudes(analysis.ordered, weights)
    falling = np.argsort(-amounts, kind="stable")[: most + 1]
    named = falling[amounts[falling] > amounts[falling[-1]]].tolist()
    return [(int(pairs[k, 0]), int(pairs[k, 1]), float(weights[k])) for k in named]


def weights_add_up(analysis: GraphAnalysis) -> bool:
    """Whether shares are told of the weight rather than of the edges. Distances add up to nothing."""
    if analysis.graph.distances or not (telling := _telling_weights(analysis)):
        return False
    return analysis.graph.signed or bool(telling[1].min() >= 0)


def weight_inside(analysis: GraphAnalysis, regions: int) -> tuple[float, float]:
    """The weight of the edges inside the first so many regions, and of all, with the heaviest as the unit."""
    pairs, weights = analysis.ordered.edges_or_arcs()
    ends, amounts = analysis.position_regions[pairs].T, np.abs(np.asarray(weights))
    is_inside = (ends[0] == ends[1]) & (ends[0] != NO_REGION) & (ends[0] < regions)
    shares = amounts / amounts.max()
    return float(shares[is_inside].sum()), float(shares.sum())


def arc_weights(graph: Graph, arcs: Ints) -> Floats:
    """For each of some arcs of a weighted graph, its weight and that of the arc back, or NaN."""
    place = (graph.vertex_count, 1)
    ways = np.asarray(graph.arc_weights)[np.searchsorted(graph.edges() @ place, np.sort(arcs) @ place)]
    return np.where((arcs[:, 0] < arcs[:, 1])[:, None], ways, ways[:, ::-1])
