import numpy as np
import pytest

from reportgen.method.fitting.bisection import spectral_bisect
from tests.support import graph_of


def bisected(seed, within, across):
    """Of a loose clique with two kinds of member: the sides found, and each member's half and kind."""
    random = np.random.default_rng(seed)
    kinds = random.permutation(30) % 2
    upper = np.triu(random.random((30, 30)) < np.where(kinds[:, None] == kinds, within, across), 1)
    run_of, found = spectral_bisect(graph_of(upper | upper.T), np.zeros(30, int), np.zeros((1, 4), int))
    return found.tolist(), run_of ^ run_of[0], kinds ^ kinds[0]


@pytest.mark.parametrize(
    ("within", "across", "sides"),
    [(0.03, 0.6, [0, 0, 1, 1]), (0.6, 0.03, [0, 1, 0, 1])],
    ids=["a biclique", "two groups"],
)
def test_a_loose_clique_is_bisected_where_it_has_two_kinds_of_member(within, across, sides):
    outcomes = [bisected(seed, within, across) for seed in range(40)]
    assert all(found == [sides] for found, _, _ in outcomes)
    assert sum((halves == kinds).all() for _, halves, kinds in outcomes) >= 37


def test_a_loose_clique_of_one_kind_is_mostly_left_whole():
    outcomes = [bisected(seed, 0.3, 0.3) for seed in range(100)]
    assert sum(found == [[0, 1, 0, 1]] and not halves.any() for found, halves, _ in outcomes) >= 75
