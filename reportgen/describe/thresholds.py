"""A weighted graph at lower and higher thresholds, in the same order: which patterns depend on the threshold?"""

from dataclasses import dataclass, replace

import numpy as np

from reportgen.describe.analysis import GraphAnalysis
from reportgen.graph import Graph
from reportgen.method.patterns import edge_patterns

# Times as many edges as the graph has: those tried first, and those that stand in where there are no more pairs.
_FACTORS = (1 / 2, 2, 1 / 4, 4, 1 / 8, 3 / 4)
_MAX_OTHER_THRESHOLDS = 4


@dataclass(frozen=True, eq=False)
class OtherThreshold:
    """`density` builds this graph, or is None for the analysis's own. `held` patterns keep half their edges or more."""

    graph: Graph
    density: float | None
    weakest: float
    held: int


def other_thresholds(analysis: GraphAnalysis) -> list[OtherThreshold]:
    """From the strongest cut to the weakest, the graph's own among them. Empty where the weights allow no other."""
    own = analysis.ordered
    if own.weights is None or not own.edge_count:
        return []
    whole, possible = own.before_threshold(), own.possible_edges
    weakest, size = own.threshold_for(own.edge_count)
    cuts = {size: OtherThreshold(own, None, weakest, len(analysis.patterns))}
    pairs, weights = whole.edges_or_arcs()
    for factor in _FACTORS:
        density = float(f"{factor * own.edge_count / possible:.2g}")
        if len(cuts) > _MAX_OTHER_THRESHOLDS or density > 1 or not round(density * possible):
            continue
        weakest, size = whole.threshold_for(round(density * possible))
        if size not in cuts:
            kept = own.reaches(np.asarray(weights), weakest)
            signs = np.sign(np.asarray(weights)[kept]) if own.signed else None
            graph = replace(own.with_pairs(pairs[kept], signs, own.is_directed), hostile=own.hostile)
            cuts[size] = OtherThreshold(graph, density, weakest, _held(graph, analysis))
    return [cuts[size] for size in sorted(cuts)] if len(cuts) > 1 else []


def _held(graph: Graph, analysis: GraphAnalysis) -> int:
    edges = np.bincount(edge_patterns(graph, analysis.patterns) + 1, minlength=len(analysis.patterns) + 1)[1:]
    return int((2 * edges >= [pattern.edges for pattern in analysis.patterns]).sum())
