import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.graph import Graph
from reportgen.method.ordering import imposed_ordering, input_ordering, light_order, morans_i, order_graph, shared_order
from tests.method.ordering.reference import (
    best_mean_by_brute_force,
    clustered_matrix,
    in_order,
    matrices,
    morans_i_by_cells,
)
from tests.support import graph_of, random_matrix

SOLVERS = ("auto", "search", "exact", "python-tsp")


@given(matrices())
def test_the_order_is_the_best_of_all_permutations(matrix):
    ordering = order_graph(graph_of(matrix))
    assert sorted(ordering.order) == list(range(len(matrix)))
    assert ordering.order[0] < ordering.order[-1]
    assert ordering.ordered_i == pytest.approx(best_mean_by_brute_force([matrix]))
    assert ordering.ordered_i == pytest.approx(morans_i_by_cells(in_order(matrix, ordering.order)))
    assert ordering.input_i == pytest.approx(morans_i_by_cells(matrix))
    assert (ordering.optimal, ordering.upper_bound) == (True, ordering.ordered_i)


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


def test_the_light_order_is_seeded_and_near_the_best():
    graph = graph_of(random_matrix(5, 200, 0.04))
    order = light_order(graph, seed=1)
    assert order.tolist() == light_order(graph, seed=1).tolist()
    assert order.tolist() != light_order(graph, seed=2).tolist()
    assert morans_i(graph.reordered(order)) > order_graph(graph).ordered_i - 0.005
