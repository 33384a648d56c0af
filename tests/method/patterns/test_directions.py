import numpy as np

from reportgen.method.patterns import Pattern
from reportgen.method.patterns.directions import direction_bits, split_by_direction
from tests.method.support import analysed, members, weighted


def chain():
    """The first ten send to the last ten, and those to the ten in the middle."""
    matrix = np.zeros((30, 30))
    matrix[:10, 20:] = matrix[20:, 10:20] = 1
    return matrix


def biclique(rows):
    return Pattern("biclique", rows, (20, 29), 0, 0, 1, 1.0)


def test_a_biclique_is_cut_between_those_who_send_and_those_who_receive():
    graph = weighted(chain(), directed=True)
    assert split_by_direction(graph, [biclique((0, 19))]) == [(0, 9, 20, 29), (10, 19, 20, 29)]
    assert abs(direction_bits(graph, [biclique((0, 19))])) < 2
    assert 195 < direction_bits(graph, [biclique((0, 9)), biclique((10, 19))]) < 202


def test_directions_that_are_random_cut_nothing():
    upper, forward = np.triu(chain() + chain().T), np.random.default_rng(0).random((30, 30)) < 0.5
    graph = weighted(upper * forward + (upper * ~forward).T, directed=True)
    assert split_by_direction(graph, [biclique((0, 19))]) == [(0, 19, 20, 29)]


def test_the_default_order_tells_prey_from_predators_where_the_papers_cannot():
    shuffle = np.random.default_rng(0).permutation(30)
    graph = weighted(chain()[np.ix_(shuffle, shuffle)], directed=True)
    found = analysed(graph)
    levels = {frozenset(str(k + 1) for k in np.flatnonzero(shuffle // 10 == level)) for level in range(3)}
    assert {frozenset(members(found, [side])) for pattern in found.patterns for side in pattern.sides} == levels
    assert len(analysed(graph, order="moran").patterns) == 1
