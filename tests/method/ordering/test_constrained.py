from itertools import permutations, product

import numpy as np
import pytest

from reportgen.method.ordering import order_of_pieces, order_within_runs
from reportgen.method.ordering.moran import score_of
from reportgen.runtime import ALONE
from tests.support import graph_of, random_matrix


def test_runs_stay_whole_and_in_sequence_and_mostly_come_close_to_the_best():
    runs, shortfalls = np.repeat([0, 1, 2], [4, 2, 4]), []
    for seed in range(8):
        graph = graph_of(random_matrix(seed, 10, 0.4))
        order = order_within_runs(graph, np.arange(10), runs, 20, seed, ALONE)
        assert runs[order].tolist() == runs.tolist()
        every = product(*(permutations(np.flatnonzero(runs == run)) for run in range(3)))
        shortfalls.append(max(score_of(graph, np.concatenate(parts)) for parts in every) - score_of(graph, order))
    # One pair of neighbouring black cells scores n². Under one graph in a hundred falls short by more.
    assert sum(shortfall > 10 * 10 for shortfall in shortfalls) <= 1


@pytest.mark.parametrize("seed", range(8))
def test_pieces_move_whole_and_inside_their_runs(seed):
    graph, random = graph_of(random_matrix(seed, 80, 0.1)), np.random.default_rng(seed)
    start, joined = random.permutation(80), random.random(79) < 0.5
    runs = np.sort(random.integers(4, size=80))[np.argsort(start)]
    order = order_of_pieces(graph, start, runs, joined, 1, seed, ALONE)
    places = np.argsort(order)[start]
    assert (np.abs(np.diff(places))[joined] == 1).all()
    assert runs[order].tolist() == runs[start].tolist()
    assert score_of(graph, order) > score_of(graph, start)
