"""Graphs in memory: networkx, NumPy and SciPy."""

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from reportgen.errors import InputError, UsageError
from reportgen.readers import as_graph
from reportgen.settings import Settings
from tests.readers.support import sketch
from tests.support import matrix_of, random_matrix

MATRIX = random_matrix(1, 6, 0.5)
STACK = np.array([random_matrix(seed, 6, 0.5) for seed in range(4)])


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_networkx_graphs_of_every_class(kind):
    given = kind(name="toy")
    given.add_node("lone", club="x")
    given.add_edges_from([(1, (0, 1)), ((0, 1), 1), ("1", "1"), (1, "1", {"weight": np.float32(0)})])
    graph = as_graph(given, Settings())
    assert (graph.name, graph.ids) == ("toy", ("lone", "1", "(0, 1)", "1 (2)"))
    assert graph.edges().tolist() == [[1, 2]]
    assert graph.attributes == {"club": ("x", None, None, None)}
    assert (graph.directions is not None) == given.is_directed()


@pytest.mark.parametrize("kind", [np.array, np.ndarray.tolist, sparse.csr_array, sparse.lil_matrix, sparse.dok_array])
def test_matrices_in_memory_follow_the_rules_for_files(kind):
    signed = np.where(MATRIX, 0.8, -0.3)
    assert as_graph(kind(signed), Settings()).threshold.why
    graph = as_graph(kind(signed), Settings(edge_threshold=0.5))
    assert (matrix_of(graph) == MATRIX).all()
    assert graph.ids == tuple("012345")


def test_a_sparse_matrix_is_summed_but_not_changed():
    given = sparse.coo_array(([1, -1, 0, 2], ([0, 0, 0, 1], [1, 1, 2, 2])), shape=(3, 3))
    assert sketch(as_graph(given, Settings())) == "1-2 0"
    assert given.nnz == 4


def test_masked_and_single_precision_cells_are_not_above_their_own_value():
    assert as_graph(np.ma.masked_equal([[0, 7], [7, 0]], 7), Settings()).edge_count == 0
    assert as_graph(np.full((2, 2), 0.1, np.float32), Settings(edge_threshold=0.1)).edge_count == 0


@pytest.mark.parametrize("given", [nx.Graph(), np.ones((3, 4)), STACK, np.zeros((0, 0)), [[0, 1], [1]], np.ones(3)])
def test_objects_that_are_not_one_graph_are_refused(given):
    with pytest.raises(InputError):
        as_graph(given, Settings())


def test_other_types_are_a_wrong_call():
    with pytest.raises(UsageError, match="networkx"):
        as_graph({"a": ["b"]}, Settings())
