import networkx as nx
import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.graph import Graph, Modes
from reportgen.method.analyze import analyze_graph
from reportgen.settings import Settings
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
