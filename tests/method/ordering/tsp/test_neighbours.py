import numpy as np
from hypothesis import given

from reportgen.graph import Graph
from reportgen.method.ordering.tsp.instance import instance_of
from reportgen.method.ordering.tsp.neighbours import (
    best_partners,
    column_index,
    plain_ranking,
)
from reportgen.runtime import ALONE
from tests.method.ordering.reference import matrices
from tests.method.ordering.tsp.support import candidates_of
from tests.support import graph_of, random_matrix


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
