"""Which graphs form a cohort."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from reportgen.cohorts import AlignedGraphs
from reportgen.graph import Graph, Modes
from tests.cohorts.support import as_edge_list, chances, cohorts_among, drawn

BLOCKS = chances(60, 0.05, (range(15), 0.8), (range(15, 27), 0.8), (range(40, 50), 0.8))


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def several(count, chance, rng, shuffled=False):
    return [drawn(chance, rng, shuffled) for _ in range(count)]


def two_mode(chance, rng):
    rows, columns = chance.shape
    edges = np.argwhere(rng.random(chance.shape) < chance) + np.array([0, rows])
    graph = Graph.from_edges([str(v + 1) for v in range(rows + columns)], edges)
    return replace(graph, modes=Modes(np.arange(rows + columns) >= rows))


def test_three_graphs_are_a_cohort_and_two_are_not(rng):
    assert cohorts_among(several(3, BLOCKS, rng)) == [[0, 1, 2]]
    assert cohorts_among(several(2, BLOCKS, rng)) == []


UNRELATED = {
    "sparse": lambda rng: drawn(chances(200, 0.008), rng),
    "dense": lambda rng: drawn(chances(40, 0.7), rng),
    "blocks in other places": lambda rng: drawn(BLOCKS, rng, shuffled=True),
    "hubs at the low numbers": lambda rng: Graph.from_edges(
        list(map(str, range(150))), list(nx.barabasi_albert_graph(150, 3, int(rng.integers(10**6))).edges)
    ),
    "two modes": lambda rng: two_mode(np.full((20, 30), 0.3), rng),
    "the same vertices isolated": lambda rng: drawn(chances(60, 0, (range(45), 0.5)), rng),
}


@pytest.mark.parametrize("count", [3, 10, 60])
@pytest.mark.parametrize("make", UNRELATED.values(), ids=UNRELATED)
def test_unrelated_graphs_that_are_numbered_alike_are_none(make, count, rng):
    assert cohorts_among([make(rng) for _ in range(count)]) == []


def test_real_names_need_no_edges_in_common(rng):
    names = ("Ada", "Ben", "Cleo", "Dan", "Eve", "Finn", "Gus", "Hana")
    graphs = [replace(graph, ids=names, labels=names) for graph in several(3, chances(8, 0.4), rng)]
    assert cohorts_among(graphs) == [[0, 1, 2]]


def test_one_faint_clique_in_common_is_enough_for_many_graphs(rng):
    assert cohorts_among(several(40, chances(116, 0.1, (range(12), 0.7)), rng)) == [list(range(40))]


def test_two_mode_graphs_with_blocks_in_common_are_a_cohort(rng):
    chance = np.kron(np.eye(2), np.full((10, 15), 0.6)) + 0.1
    assert cohorts_among([two_mode(chance, rng) for _ in range(4)]) == [[0, 1, 2, 3]]


def test_two_studies_that_are_numbered_alike_are_two_cohorts(rng):
    order = rng.permutation(60)
    graphs = several(12, BLOCKS, rng) + several(9, BLOCKS[np.ix_(order, order)], rng)
    assert cohorts_among(graphs) == [list(range(12)), list(range(12, 21))]


def test_a_study_on_more_vertices_does_not_split_one_whose_files_lack_a_few(rng):
    larger = several(9, chances(79, 0.05, (range(0, 79, 4), 0.8), (range(1, 79, 4), 0.8)), rng)
    smaller = [as_edge_list(graph, [5, 9] * (k % 2)) for k, graph in enumerate(several(8, BLOCKS, rng))]
    assert cohorts_among(larger + smaller) == [list(range(9)), list(range(9, 17))]


def test_groups_that_differ_in_a_whole_clique_are_one_cohort(rng):
    other = chances(60, 0.05, (range(15), 0.8), (range(27, 40), 0.8), (range(40, 50), 0.8))
    assert cohorts_among(several(8, BLOCKS, rng) + several(8, other, rng)) == [list(range(16))]


@pytest.mark.parametrize(("name", "joins"), [("sub-9.csv", True), ("odd.csv", True), ("other/odd.csv", False)])
def test_a_shuffled_graph_stays_in_the_cohort_that_its_file_belongs_to(rng, name, joins):
    graphs = [*several(5, BLOCKS, rng), drawn(BLOCKS, rng, shuffled=True)]
    assert cohorts_among(graphs, [*(f"sub-{k}.csv" for k in range(5)), name]) == [list(range(5 + joins))]


def test_an_edge_list_may_lack_a_few_vertices_but_not_half(rng):
    lacking = [(0, 7), (59,), (3, 20, 41), (57, 58, 59), range(30)]
    graphs = [as_edge_list(drawn(BLOCKS, rng), list(without)) for without in lacking]
    assert cohorts_among(graphs) == [[0, 1, 2, 3]]
    aligned = AlignedGraphs.of(graphs[:4])
    assert aligned.vertices.ids == tuple(str(v + 1) for v in range(60))
    for k, graph in enumerate(graphs[:4]):
        degrees = dict(zip(graph.ids, graph.degrees.tolist(), strict=True))
        assert aligned.degrees(k).tolist() == [degrees.get(name, 0) for name in aligned.vertices.ids]


def test_a_matrix_without_names_that_lacks_a_row_is_not_on_the_same_vertices(rng):
    graphs = [*several(4, BLOCKS, rng), drawn(BLOCKS[1:, 1:], rng)]
    assert cohorts_among(graphs) == [[0, 1, 2, 3]]


def test_vertices_are_matched_by_label_where_each_file_numbers_them_anew(rng):
    first = drawn(BLOCKS, rng)
    first = replace(first, labels=tuple(f"region {name}" for name in first.ids))
    graphs = [replace(first.reordered(rng.permutation(60)), ids=first.ids) for _ in range(3)]
    assert cohorts_among(graphs) == [[0, 1, 2]]
    assert (AlignedGraphs.of(graphs).common_edges == first.edge_count).all()
