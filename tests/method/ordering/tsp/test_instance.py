import numpy as np
import pytest
from hypothesis import given

from reportgen.graph import Graph
from reportgen.method.ordering.moran import score_of
from reportgen.method.ordering.tsp.instance import instance_of, rows_of, similarities
from tests.method.ordering.reference import matrices, tour_score
from tests.support import graph_of, random_matrix


@given(matrices(most=12))
def test_a_tours_score_and_length_differ_from_its_orders_score_by_constants(matrix):
    graph, rng = graph_of(matrix), np.random.default_rng(0)
    instance = instance_of(graph)
    offsets = set()
    for tour in (rng.permutation(instance.city_count) for _ in range(6)):
        score = score_of(graph, instance.order_of(tour))
        offsets.add(
            (score - tour_score(instance.similarities(), tour), 2 * score + tour_score(instance.distances(), tour))
        )
    assert len(offsets) == 1
    assert instance.distances().min() >= 0


@given(matrices(most=12))
def test_cities_are_the_different_rows(matrix):
    city_of = instance_of(graph_of(matrix)).city_of
    assert ((city_of[:, None] == city_of) == (matrix[:, None] == matrix).all(axis=2)).all()


@given(matrices(most=12))
def test_both_directions_of_a_tour_give_the_order_that_starts_earlier(matrix):
    instance = instance_of(graph_of(matrix))
    tour = np.random.default_rng(0).permutation(instance.city_count)
    order = instance.order_of(tour)
    assert order[0] < order[-1]
    assert order.tolist() == instance.order_of(tour[::-1]).tolist()


@pytest.mark.parametrize("density", [0.03, 0.5])
def test_sparse_similarities_match_the_matrix_product_also_beside_a_hub(density):
    matrix = random_matrix(1, 80, density)
    matrix[0, 1:70] = matrix[1:70, 0] = True
    instance = instance_of(graph_of(matrix))
    us, vs = np.nonzero(~np.eye(instance.city_count, dtype=bool))
    assert (similarities(rows_of(instance), us, vs) == instance.similarities()[us, vs]).all()


def test_scores_at_the_size_limit_stay_exact():
    n, side = 200_000, 600
    edges = np.column_stack((np.repeat(np.arange(side), side), np.tile(np.arange(side, 2 * side), side)))
    graph = Graph.from_edges([""] * n, edges)
    m, instance = 2 * side * side, instance_of(graph)
    assert score_of(graph, np.arange(n)) == n * n * 2 * (side - 1) * side + m * side
    assert instance.masses.tolist() == [n * n * side, n * n * side, 0, 0]
