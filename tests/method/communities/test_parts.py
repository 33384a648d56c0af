"""Each part against a slow version written from the definition."""

import math
from collections import Counter
from itertools import groupby, permutations, product

import numpy as np
import pytest

from reportgen.method.communities.bisection import spectral_bisect
from reportgen.method.communities.leiden import drop_incohesive
from reportgen.method.communities.reassignment import reassign_vertices
from reportgen.method.description_length import MembershipCost
from reportgen.method.null_models import can_be_rewired, rewired
from reportgen.method.ordering import order_of_pieces, order_within_runs
from reportgen.method.ordering.moran import score_of
from reportgen.method.parameters import REASSIGNMENT_SWEEPS
from reportgen.method.patterns import Pattern
from reportgen.runtime import ALONE
from tests.method.communities.support import two_mode
from tests.support import graph_of, random_matrix


@pytest.mark.parametrize("seed", range(8))
def test_runs_stay_whole_and_in_sequence_and_come_close_to_the_best(seed):
    graph, runs = graph_of(random_matrix(seed, 10, 0.4)), np.repeat([0, 1, 2], [4, 2, 4])
    order = order_within_runs(graph, np.arange(10), runs, 20, seed, ALONE)
    every = product(*(permutations(np.flatnonzero(runs == run)) for run in range(3)))
    assert runs[order].tolist() == runs.tolist()
    assert score_of(graph, order) >= max(score_of(graph, np.concatenate(parts)) for parts in every) - 10 * 10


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


def seating_by_definition(n, sides):
    classes = Counter(frozenset(side for side in sides if side[0] <= k <= side[1]) for k in range(n))
    return math.log2(math.factorial(n) // math.prod(map(math.factorial, classes.values())))


@pytest.mark.parametrize("seed", range(10))
def test_the_price_of_a_patterns_seats_is_what_its_removal_saves(seed):
    random = np.random.default_rng(seed)
    patterns = [list(map(tuple, np.sort(random.choice(12, 4, replace=False)).reshape(2, 2).tolist())) for _ in range(6)]
    membership = MembershipCost([side for sides in patterns for side in sides], [0, 12])
    while patterns:
        before = seating_by_definition(12, [side for sides in patterns for side in sides])
        assert membership.bits == pytest.approx(before)
        dropped = patterns.pop()
        price = before - seating_by_definition(12, [side for sides in patterns for side in sides])
        assert membership.price(dropped) == pytest.approx(price, abs=1e-9)
        membership.remove(dropped)


def reseated_by_definition(matrix, zones, boxes):
    n, off_diagonal = len(matrix), ~np.eye(len(matrix), dtype=bool)
    block = np.where(zones[:, None] == zones, zones[:, None], -1)
    for k, (top, bottom, left, right) in enumerate(boxes):
        block[top : bottom + 1, left : right + 1] = block[left : right + 1, top : bottom + 1] = 100 + k
    black, cells = Counter(block[matrix].tolist()), Counter(block[off_diagonal].tolist())
    outer = (black[-1] + 0.5) / (cells[-1] + 1)
    density = {b: (black[b] + 0.5) / (cells[b] + 0.5 / outer) for b in zones.tolist()} | {-1: outer}
    density |= {b: (black[b] + 1) / (cells[b] + 2) for b in cells if b >= 100}
    kinds = [(zones[v], *(box[k] <= v <= box[k + 1] for box in boxes for k in (0, 2))) for v in range(n)]
    run_of = np.concatenate([[run] * len(list(own)) for run, (_, own) in enumerate(groupby(kinds))])
    first = np.unique(run_of, return_index=True)[1]
    chance, zone = np.vectorize(density.get)(block[np.ix_(first, first)]), zones[first]
    for vertex in list(range(n)) * REASSIGNMENT_SWEEPS:
        others, row, scores = run_of[off_diagonal[vertex]], matrix[vertex, off_diagonal[vertex]], {}
        degrees = matrix.sum(1)[off_diagonal[vertex]]
        surplus = np.bincount(zone[others], row - row.sum() * degrees / matrix.sum())
        for run in [run_of[vertex], *np.unique(others)]:
            if zone[run] == zone[run_of[vertex]] or surplus[zone[run]] > max(0, surplus[zone[run_of[vertex]]] / 2):
                likelihood = np.log(np.where(row, chance[run, others], 1 - chance[run, others])).sum()
                scores[run] = likelihood + np.log((others == run).sum() + 0.5)
        run_of[vertex] = max(scores, key=scores.get)
    return run_of


@pytest.mark.parametrize("seed", range(6))
def test_each_vertex_takes_the_run_that_makes_its_row_likeliest(seed):
    random, zones = np.random.default_rng(seed), np.repeat([0, 1], 30)
    boxes = [(2, 11, 2, 11), (8, 15, 20, 27), (4, 9, 40, 49), (45, 56, 45, 56)]
    chance = np.where(zones[:, None] == zones, 0.12, 0.03)
    for top, bottom, left, right in boxes:
        chance[top : bottom + 1, left : right + 1] = 0.7
    upper, order = np.triu(random.random((60, 60)) < chance, 1), np.arange(60)
    misplaced = random.choice(60, 12, replace=False)
    order[misplaced] = np.roll(misplaced, 1)
    matrix, patterns = (upper | upper.T)[np.ix_(order, order)], []
    for top, bottom, left, right in boxes:
        part = np.s_[top : bottom + 1, left : right + 1]
        cells, edges = (int(np.triu(each, 1)[part].sum()) for each in (np.ones((60, 60)), matrix))
        patterns.append(
            Pattern("clique" if top == left else "biclique", (top, bottom), (left, right), cells, edges, 1, 1)
        )
    run_of = reassign_vertices(graph_of(matrix), zones, patterns, np.arange(2))[0]
    assert run_of.tolist() == reseated_by_definition(matrix, zones, boxes).tolist()
    assert (np.diff(run_of) < 0).any()


@pytest.mark.parametrize("density", [0.1, 0.5, 0.9])
def test_a_copy_keeps_the_two_modes_and_every_degree(density):
    graph = two_mode(np.random.default_rng(0).random((30, 50)) < density)
    graph = graph.reordered(np.random.default_rng(1).permutation(80))
    copy = rewired(graph, np.random.default_rng(0))
    assert copy.degrees.tolist() == graph.degrees.tolist()
    assert (graph.modes.is_column[copy.edges()].sum(axis=1) == 1).all()
    kept = len(set(map(tuple, graph.edges())) & set(map(tuple, copy.edges()))) / graph.edge_count
    assert kept == pytest.approx(density, abs=0.08)


def test_a_table_can_be_rewired_just_where_another_has_its_margins():
    graphs = [two_mode(np.reshape(cells, (3, 3))) for cells in product((0, 1), repeat=9)]
    margins = Counter(graph.degrees.tobytes() for graph in graphs)
    assert all(can_be_rewired(graph) == (margins[graph.degrees.tobytes()] > 1) for graph in graphs)


def test_a_community_whose_ties_all_lead_outward_is_no_region():
    matrix = np.kron(np.array([[1, 0, 1], [0, 1, 0], [1, 0, 0]]), np.ones((5, 5)))
    labels = np.repeat([0, 1, 2], 5)
    assert drop_incohesive(graph_of(matrix), labels)[5:].tolist() == [1] * 5 + [-1] * 5


@pytest.mark.parametrize(
    ("within", "across", "sides", "parted"),
    [(0.03, 0.6, [0, 0, 1, 1], True), (0.6, 0.03, [0, 1, 0, 1], True), (0.3, 0.3, [0, 1, 0, 1], False)],
    ids=["a biclique", "two groups", "one group"],
)
def test_a_loose_clique_is_halved_where_it_has_two_kinds_of_member(within, across, sides, parted):
    random = np.random.default_rng(0)
    kinds = random.permutation(30) % 2
    upper = np.triu(random.random((30, 30)) < np.where(kinds[:, None] == kinds, within, across), 1)
    run_of, found = spectral_bisect(graph_of(upper | upper.T), np.zeros(30, int), np.zeros((1, 4), int))
    assert found.tolist() == [sides]
    assert (run_of ^ run_of[0]).tolist() == (parted * (kinds ^ kinds[0])).tolist()
