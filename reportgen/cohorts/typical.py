"""The typical graph of a cohort, and how each graph measures against it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reportgen.cohorts.alignment import AlignedGraphs, vertex_names
from reportgen.describe import GraphAnalysis
from reportgen.graph import SHARE_OF_GRAPHS, Floats, Graph, Ints
from reportgen.method.patterns import edge_patterns
from reportgen.text import natural_key


def typical_graph(aligned: AlignedGraphs, name: str, seed: int) -> Graph:
    """The pairs that are tied in the most graphs, as many as an average graph has. A weight is a share of the graphs.

    Among pairs with the same share, a seeded draw decides: to take the first would make stars that are not there.
    It is made in the order of the vertices' names, so that the order of the files' rows does not count.
    """
    shares = aligned.shares(range(len(aligned.edges)))
    keys = [natural_key(name) for name in vertex_names(aligned.vertices)]
    ranks = np.argsort(sorted(range(len(keys)), key=keys.__getitem__))
    tie_breaks = np.empty(len(shares), np.int64)
    tie_breaks[np.lexsort(np.sort(ranks[aligned.pairs]).T[::-1])] = np.random.default_rng(seed).permutation(len(shares))
    kept = np.sort(np.lexsort((tie_breaks, -shares))[: round(float(aligned.edge_counts.mean()))])
    graph = aligned.vertices.with_edges(aligned.pairs[kept])
    return replace(graph, name=name, weights=shares[kept], weight_name=SHARE_OF_GRAPHS)


def with_mean_weights(typical: Graph, aligned: AlignedGraphs) -> Graph:
    """What its communities are found in: each edge has its mean weight over the graphs, with 0 where one lacks it."""
    if aligned.weights is None:
        return typical
    means, cell = np.zeros(len(aligned.pairs)), (typical.vertex_count, 1)
    for edges, weights in zip(aligned.edges, aligned.weights, strict=True):
        means[edges] += weights / len(aligned.edges)
    return replace(typical, weights=means[np.searchsorted(aligned.pairs @ cell, typical.edges() @ cell)])


def pair_positions(aligned: AlignedGraphs, typical: GraphAnalysis) -> Ints:
    """Each of the pairs as its row and column in the typical graph's matrix, above the diagonal."""
    return np.sort(np.argsort(typical.ordering.order)[aligned.pairs], axis=1)


def pattern_densities(aligned: AlignedGraphs, typical: GraphAnalysis) -> Floats:
    """A row for each graph, with its density in each pattern of the typical graph."""
    return _pattern_means(aligned, typical, [None] * len(aligned.edges))


def pattern_weights(aligned: AlignedGraphs, typical: GraphAnalysis) -> Floats | None:
    """The same with the mean weight of the pattern's pairs, where a pair without an edge has 0.

    None where weights are absent, turned off, or all the same and so nothing but the densities again.
    """
    if aligned.weights is None or not typical.settings.uses_weights:
        return None
    extremes = {extreme(own) for own in aligned.weights if len(own) for extreme in (np.min, np.max)}
    return _pattern_means(aligned, typical, aligned.weights) if len(extremes) > 1 else None


def _pattern_means(aligned: AlignedGraphs, typical: GraphAnalysis, amounts: Sequence[Floats | None]) -> Floats:
    positions, count = pair_positions(aligned, typical), len(typical.patterns)
    owners = np.empty(len(positions), np.int64)
    owners[np.lexsort(positions.T[::-1])] = edge_patterns(typical.ordered.with_edges(positions), typical.patterns)
    graphs = zip(aligned.edges, amounts, strict=True)
    sums = np.array([np.bincount(owners[edges] + 1, own, count + 1)[1:] for edges, own in graphs])
    return sums / np.array([pattern.cells for pattern in typical.patterns], float)
