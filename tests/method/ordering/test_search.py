import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.graph import Graph
from reportgen.method.ordering import light_order, morans_i, order_graph
from reportgen.method.ordering.tsp import search
from reportgen.method.ordering.tsp.instance import instance_of, rows_of
from reportgen.method.ordering.tsp.neighbours import (
    CandidateLimits,
    best_partners,
    column_index,
    find_candidates,
    plain_ranking,
)
from reportgen.method.ordering.tsp.search import LocalSearch
from reportgen.method.ordering.tsp.tour import ONE_TOUR, REMOVED_TWICE, STATE, SUBTOURS, outcome, tour_of
from reportgen.runtime import ALONE, TaskContext
from tests.method.ordering.reference import clustered_matrix, matrices, tour_score
from tests.support import graph_of, random_matrix


def candidates_of(instance, width=8):
    return find_candidates(
        instance, CandidateLimits(width, exits=2, passes=2, reach=50), np.random.default_rng(0), ALONE
    )


@given(matrices(least=6, most=25))
def test_partners_are_the_best_of_those_that_share_a_column(matrix):
    instance = instance_of(graph_of(matrix))
    count, dense = instance.virtual, instance.similarities()
    potentials = np.random.default_rng(0).integers(3 * instance.unit, size=count + 1)
    sources, targets, values = best_partners(
        instance, column_index(instance, count), plain_ranking(potentials), 3, ALONE, ""
    )
    for city in range(count):
        offers = [dense[city, v] - potentials[v] for v in range(count) if v != city and dense[city, v]]
        assert (values - potentials[targets])[sources == city].tolist() == sorted(offers, reverse=True)[:3]


def test_a_hub_does_not_make_the_scan_quadratic():
    n = 3000
    wheel = Graph.from_edges([""] * n, [(0, v) for v in range(1, n)] + [(v, v + 1) for v in range(1, n - 1)])
    assert column_index(instance_of(wheel), reach=50).steps <= 60 * n


def test_candidates_are_other_cities_by_rising_true_cost_and_no_city_fills_every_list():
    instance = instance_of(graph_of(random_matrix(2, 400, 0.02)))
    potentials, partners, costs = candidates_of(instance)
    cities = np.arange(instance.city_count)[:, None]
    assert (partners != cities).all()
    assert (costs == potentials[cities] + potentials[partners] - instance.similarities()[cities, partners]).all()
    assert (np.diff(costs) >= 0).all()
    assert np.bincount(partners.ravel())[: instance.virtual].max() < 100


def test_the_lists_of_tight_clusters_have_exits():
    cluster = np.arange(120) // 30
    matrix = np.where(cluster[:, None] == cluster, random_matrix(0, 120, 0.9), random_matrix(1, 120, 0.02))
    partners = candidates_of(instance_of(graph_of(matrix))).partners[:120]
    assert (np.append(cluster, -1)[partners] != cluster[:, None]).any(axis=1).all()


@given(st.integers(4, 12), st.integers(2, 5), st.integers(0, 9999))
def test_the_outcome_of_an_exchange_is_what_making_it_gives(count, links, seed):
    rng = np.random.default_rng(seed)
    order, cuts = rng.permutation(count), rng.integers(count, size=links)
    ends = np.concatenate([rng.permutation([order[cut - 1], order[cut]]) for cut in cuts])
    pairs = rng.permutation(2 * links).reshape(-1, 2)
    state = np.zeros(1, STATE).view(np.recarray)[0]
    state.ends[: 2 * links], state.mate[pairs[:, 0]], state.mate[pairs[:, 1]] = ends, pairs[:, 1], pairs[:, 0]
    tour = tour_of(order, np.zeros(count, np.int64))
    tour = tour._replace(cities=tour.cities.view(np.recarray), pieces=tour.pieces.view(np.recarray))

    after = [{order[k - 1], order[k]} for k in range(count) if k not in cuts] + [set(ends[pair]) for pair in pairs]
    reached = {0}
    for _ in range(count):
        reached = reached.union(*(link for link in after if link & reached))
    expected = REMOVED_TWICE if len(set(cuts)) < links else ONE_TOUR if len(reached) == count else SUBTOURS
    assert outcome(tour, state, links) == expected


@pytest.mark.parametrize("n", [4, 5, 9, 40, 150])
def test_from_any_tour_the_improver_keeps_a_tour_that_never_gets_worse(n):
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


def test_the_light_order_is_seeded_and_near_the_best():
    graph = graph_of(random_matrix(5, 200, 0.04))
    order = light_order(graph, seed=1)
    assert order.tolist() == light_order(graph, seed=1).tolist()
    assert order.tolist() != light_order(graph, seed=2).tolist()
    assert morans_i(graph.reordered(order)) > order_graph(graph).ordered_i - 0.005
