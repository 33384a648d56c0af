import numpy as np
import pytest

from reportgen.method.ordering import order_graph
from reportgen.method.ordering.tsp import search
from reportgen.method.ordering.tsp.instance import instance_of, rows_of
from reportgen.method.ordering.tsp.search import LocalSearch
from reportgen.runtime import TaskContext
from tests.method.ordering.reference import clustered_matrix, tour_score
from tests.method.ordering.tsp.support import candidates_of
from tests.support import graph_of, random_matrix


@pytest.mark.parametrize("n", [4, 5, 9, 40, 150])
def test_from_any_tour_the_local_search_keeps_a_tour_that_never_gets_worse(n):
    instance = instance_of(graph_of(random_matrix(n, n, min(0.6, 8 / n))))
    count, dense, rng = instance.city_count, instance.similarities(), np.random.default_rng(n)
    start = rng.permutation(count)
    local_search = LocalSearch(rows_of(instance), candidates_of(instance), start, 5, np.zeros(count, bool))
    list(local_search.descend())
    scores = [tour_score(dense, start), tour_score(dense, local_search.cities)]
    for seed in range(100):
        local_search.kick(rng.integers(count, size=5), seed)
        assert sorted(local_search.cities) == list(range(count))
        scores.append(tour_score(dense, local_search.cities))
    assert scores == sorted(scores)
    assert n < 9 or scores[-1] > scores[0]


def test_kicks_leave_the_links_of_fixed_cities_alone():
    instance = instance_of(graph_of(clustered_matrix(0, 90, 9)))
    count = instance.city_count
    local_search = LocalSearch(rows_of(instance), candidates_of(instance), np.arange(count), 20, np.arange(count) >= 45)
    local_search.kick(np.tile(np.arange(45), 5), seed=0)
    place = np.argsort(local_search.cities)
    gaps = np.abs(place - np.roll(place, -1))
    assert np.isin(gaps[44:], (1, count - 1)).all()
    assert not np.isin(gaps[:44], (1, count - 1)).all()


def test_threads_change_nothing_and_kicking_halves_helps(monkeypatch):
    monkeypatch.setattr(search, "SPLIT_TOUR_CITIES", 100)
    monkeypatch.setattr("reportgen.method.ordering.tsp.neighbours.CITIES_AT_ONCE", 64)
    graph, said = graph_of(clustered_matrix(3, 600, 12)), []
    alone = order_graph(graph, solver="search")
    together = order_graph(graph, solver="search", context=TaskContext(threads=3, say=said.append))
    assert alone.order.tolist() == together.order.tolist()
    assert alone.ordered_i > order_graph(graph, solver="search", effort=1e-6).ordered_i
    assert any("improving" in line for line in said)
