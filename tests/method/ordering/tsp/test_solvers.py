import random
import sys

import pytest
from hypothesis import given, settings

from reportgen.errors import UsageError
from reportgen.method.ordering import order_graph
from reportgen.method.ordering.tsp import solvers
from tests.method.ordering.reference import (
    clustered_matrix,
    matrices,
)
from tests.support import graph_of, random_matrix


@pytest.fixture(scope="module")
def python_tsp():
    pytest.importorskip("python_tsp", reason="the python-tsp extra is not installed")


@settings(max_examples=40)
@given(matrices(least=7, most=10))
def test_the_search_and_the_proof_agree_with_held_karp(python_tsp, matrix):
    held_karp = order_graph(graph_of(matrix), solver="python-tsp")
    assert held_karp.optimal
    assert order_graph(graph_of(matrix), solver="exact").ordered_i == held_karp.ordered_i
    assert order_graph(graph_of(matrix), solver="search", effort=5).ordered_i == held_karp.ordered_i


@pytest.mark.parametrize("seed", range(6))
def test_a_graph_too_large_for_the_proof_gets_a_true_bound(seed, monkeypatch):
    graph = graph_of(clustered_matrix(seed, 60, 8) if seed % 2 else random_matrix(seed, 50, 0.03 + 0.2 * seed))
    best = order_graph(graph).ordered_i
    monkeypatch.setitem(solvers.PROOF_BUDGETS, "exact", ((10, 1e9),))
    ordering = order_graph(graph, solver="exact")
    assert best <= ordering.upper_bound < best + 0.06
    assert ordering.optimal == (ordering.upper_bound == ordering.ordered_i)
    monkeypatch.setitem(solvers.BOUND_BUDGETS, "exact", 1)
    ordering = order_graph(graph, solver="exact")
    assert (ordering.upper_bound, ordering.optimal) == (None, False)


def test_python_tsp_is_seeded_and_leaves_the_global_generator_alone(python_tsp):
    graph, before = graph_of(random_matrix(0, 40, 0.2)), random.getstate()
    first, again, other = (order_graph(graph, solver="python-tsp", seed=seed) for seed in (1, 1, 2))
    assert random.getstate() == before
    assert first.order.tolist() == again.order.tolist() != other.order.tolist()
    assert first.input_i < first.ordered_i <= order_graph(graph, solver="python-tsp", seed=1, effort=4).ordered_i
    assert not first.optimal


@pytest.mark.parametrize(
    ("limit", "message"),
    [("PYTHON_TSP_SECONDS", "-1 seconds"), ("PYTHON_TSP_MAX_CITIES", r"\b40\b")],
)
def test_python_tsp_refuses_past_its_limits(python_tsp, monkeypatch, limit, message):
    monkeypatch.setattr(solvers, limit, -1)
    with pytest.raises(UsageError, match=message):
        order_graph(graph_of(random_matrix(0, 40, 0.2)), solver="python-tsp")


def test_a_missing_python_tsp_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "python_tsp.exact", None)
    with pytest.raises(UsageError, match="pip install --no-deps python-tsp"):
        order_graph(graph_of(random_matrix(0, 8, 0.5)), solver="python-tsp")
