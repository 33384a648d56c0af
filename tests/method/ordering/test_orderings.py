import random
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.errors import UsageError
from reportgen.graph import Graph
from reportgen.method.ordering import imposed_ordering, input_ordering, light_order, morans_i, order_graph, shared_order
from reportgen.method.ordering.tsp import solvers
from tests.method.ordering.reference import (
    best_mean_by_brute_force,
    clustered_matrix,
    in_order,
    matrices,
    morans_i_by_cells,
)
from tests.support import graph_of, random_matrix

SOLVERS = ("auto", "search", "exact", "python-tsp")


@pytest.fixture(scope="module")
def python_tsp():
    pytest.importorskip("python_tsp", reason="the python-tsp extra is not installed")


@given(matrices())
def test_the_order_is_the_best_of_all_permutations(matrix):
    ordering = order_graph(graph_of(matrix))
    assert sorted(ordering.order) == list(range(len(matrix)))
    assert ordering.order[0] < ordering.order[-1]
    assert ordering.ordered_i == pytest.approx(best_mean_by_brute_force([matrix]))
    assert ordering.ordered_i == pytest.approx(morans_i_by_cells(in_order(matrix, ordering.order)))
    assert ordering.input_i == pytest.approx(morans_i_by_cells(matrix))
    assert (ordering.optimal, ordering.upper_bound) == (True, ordering.ordered_i)


@settings(max_examples=40)
@given(matrices(least=7, most=10))
def test_the_search_and_the_proof_agree_with_held_karp(python_tsp, matrix):
    held_karp = order_graph(graph_of(matrix), solver="python-tsp")
    assert held_karp.optimal
    assert order_graph(graph_of(matrix), solver="exact").ordered_i == held_karp.ordered_i
    assert order_graph(graph_of(matrix), solver="search", effort=5).ordered_i == held_karp.ordered_i


@pytest.mark.parametrize("n", [0, 1, 2, 5])
@pytest.mark.parametrize("solver", SOLVERS)
def test_without_edges_the_input_order_stays_and_has_no_morans_i(n, solver):
    graph = graph_of(np.zeros((n, n)))
    ordering = order_graph(graph, solver=solver)
    assert ordering.order.tolist() == light_order(graph, 0).tolist() == list(range(n))
    assert (ordering.input_i, ordering.ordered_i, ordering.upper_bound, morans_i(graph)) == (None,) * 4
    assert not ordering.optimal
    assert shared_order([graph, graph], solver=solver) == graph.ids


@pytest.mark.parametrize("n", [2, 3, 4, 30])
def test_a_complete_graph_keeps_its_order(n):
    ordering = order_graph(graph_of(~np.eye(n, dtype=bool)))
    assert ordering.order.tolist() == list(range(n))
    assert ordering.optimal


def test_isolated_vertices_stay_together_and_in_input_order():
    ordering = order_graph(Graph.from_edges([""] * 5000, np.argwhere(clustered_matrix(0, 40, 8)) * 100))
    places = np.flatnonzero((ordering.order % 100 > 0) | (ordering.order >= 4000))
    assert places[-1] - places[0] + 1 == len(places)
    assert (np.diff(ordering.order[places]) > 0).all()
    assert ordering.optimal


def test_the_search_and_the_input_order_claim_no_proof():
    graph = graph_of(random_matrix(0, 30, 0.2))
    for ordering in (order_graph(graph, solver="search"), input_ordering(graph)):
        assert (ordering.optimal, ordering.upper_bound) == (False, None)
        assert ordering.ordered_i == morans_i(graph.reordered(ordering.order))


def test_python_tsp_is_seeded_and_leaves_the_global_generator_alone(python_tsp):
    graph, before = graph_of(random_matrix(0, 40, 0.2)), random.getstate()
    first, again, other = (order_graph(graph, solver="python-tsp", seed=seed) for seed in (1, 1, 2))
    assert random.getstate() == before
    assert first.order.tolist() == again.order.tolist() != other.order.tolist()
    assert first.input_i < first.ordered_i <= order_graph(graph, solver="python-tsp", seed=1, effort=4).ordered_i
    assert not first.optimal


@pytest.mark.parametrize(
    ("limit", "message"),
    [("PYTHON_TSP_SECONDS", "did not finish within"), ("PYTHON_TSP_MAX_CITIES", "this one has 40")],
)
def test_python_tsp_refuses_past_its_limits(python_tsp, monkeypatch, limit, message):
    monkeypatch.setattr(solvers, limit, -1)
    with pytest.raises(UsageError, match=message):
        order_graph(graph_of(random_matrix(0, 40, 0.2)), solver="python-tsp")


def test_a_missing_python_tsp_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "python_tsp.exact", None)
    with pytest.raises(UsageError, match="pip install --no-deps python-tsp"):
        order_graph(graph_of(random_matrix(0, 8, 0.5)), solver="python-tsp")


@settings(max_examples=30)
@given(st.lists(matrices(least=6, most=6), min_size=1, max_size=4))
def test_the_shared_order_has_the_highest_mean_whatever_order_each_graph_came_in(series):
    rng = np.random.default_rng(0)
    graphs = [graph_of(matrix).reordered(rng.permutation(6)) for matrix in (np.zeros((6, 6)), *series)]
    ids = shared_order(graphs)
    values = [imposed_ordering(graph, ids, order_graph(graph)).ordered_i for graph in graphs]
    assert values[0] is None
    assert np.mean(values[1:]) == pytest.approx(best_mean_by_brute_force(series))


def test_an_imposed_order_tells_what_it_gave_up():
    graph = graph_of(clustered_matrix(0, 30, 6))
    own = order_graph(graph)
    worse = imposed_ordering(graph, graph.ids[::-1], own)
    assert worse.order.tolist() == list(range(29, -1, -1))
    assert (worse.ordered_i, worse.own_i, worse.upper_bound) == (own.input_i, own.ordered_i, own.upper_bound)
    assert not worse.optimal
    assert imposed_ordering(graph, graph.reordered(own.order).ids, own).optimal
