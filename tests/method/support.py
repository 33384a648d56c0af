from dataclasses import replace

import networkx as nx
import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.graph import Graph, HostilePairs, Modes, Threshold
from reportgen.method.analyze import analyze_graph
from reportgen.settings import Settings
from reportgen.weights import backbone_degree, in_backbone
from tests.support import graph_of


def analysed(graph, **settings):
    return GraphAnalysis.of(graph, Settings(**settings), analyze_graph(graph, Settings(**settings)))


def from_networkx(network):
    return graph_of(nx.to_numpy_array(network, weight=None))


def two_mode(table):
    rows, columns = table.shape
    graph = Graph.from_edges([f"v{k}" for k in range(rows + columns)], np.argwhere(table) + np.array([0, rows]))
    return Graph(graph.ids, graph.ids, graph.indptr, graph.indices, modes=Modes(np.arange(rows + columns) >= rows))


def members(analysis, spans):
    return {vertex for first, last in spans for vertex in analysis.ordered.ids[first : last + 1]}


def weighted(matrix, directed=False, **details):
    """A cell that is not 0 is an edge, or an arc from its row to its column."""
    pairs = np.argwhere(matrix if directed else np.triu(matrix, 1))
    blank = replace(Graph.from_edges([str(k + 1) for k in range(len(matrix))], ()), **details)
    return blank.with_pairs(pairs, matrix[tuple(pairs.T)].astype(float), directed)


def backbone(matrix):
    """Of a full, symmetric matrix, as the readers give it."""
    whole = weighted(matrix, signed=bool((matrix < 0).any()))
    pairs, weights = whole.edges_or_arcs()
    kept = in_backbone(whole, pairs, np.abs(weights))
    cut = Threshold(None, pairs[~kept].astype(np.int32), weights[~kept], per_vertex=backbone_degree(len(matrix)))
    return replace(whole.with_pairs(pairs[kept], weights[kept], False), threshold=cut)


def with_hostility(matrix):
    pairs = np.argwhere(np.triu(matrix < 0))
    return replace(weighted(matrix.clip(0)), hostile=HostilePairs(pairs, matrix[tuple(pairs.T)].astype(float)))


def together(n, size):
    """Which pairs lie in one group, where each `size` consecutive vertices form one."""
    return np.equal.outer(np.arange(n) // size, np.arange(n) // size)


def groups_of(labels):
    return {frozenset(np.flatnonzero(labels == label).tolist()) for label in set(labels.tolist()) - {-1}}
