import re
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import reportgen
from benchmarks.check_site import net_bits
from benchmarks.planted import f1, plant
from reportgen.method.analyze import analyze_graph
from reportgen.method.ordering import morans_i
from reportgen.runtime import TaskContext
from reportgen.settings import Settings
from tests.method.patterns import definitions
from tests.method.patterns.examples import boxes_of, matrices, with_blocks
from tests.method.support import analysed, from_networkx, members, two_mode
from tests.support import graph_of, matrix_of, random_matrix

LES_MISERABLES = from_networkx(nx.les_miserables_graph())


@settings(max_examples=40)
@given(matrices(1, 45))
def test_patterns_are_valid_and_disjoint_and_the_figures_follow_the_definitions(matrix):
    analysis = analysed(graph_of(matrix))
    ordered, found = matrix_of(analysis.ordered), analysis.decomposition
    assert sorted(analysis.ordering.order) == list(range(len(matrix)))
    assert all(definitions.is_valid(ordered, box, found.model) for box in boxes_of(found))
    assert not any(definitions.overlap(a, b) for a, b in combinations(boxes_of(found), 2))
    assert all(len(region.spans) == 1 for region in analysis.regions)
    assert analysis.ordering.ordered_i == morans_i(analysis.ordered)
    result = {"vertices": ordered, "edges": analysis.graph.edges(), "patterns": list(map(vars, found.patterns))}
    assert found.net_bits == pytest.approx(net_bits(result), abs=0.01)


def test_karate_mostly_has_its_two_factions_and_no_clique_with_both_leaders():
    """About one seed in fifteen puts both leaders in one loose clique."""
    club = nx.karate_club_graph()
    faction = {str(v + 1) for v in club if club.nodes[v]["club"] == "Mr. Hi"}
    beyond_chance = with_factions = with_leaders_apart = 0
    for seed in range(8):
        analysis = analysed(from_networkx(club), seed=seed)
        beyond_chance += analysis.chance.beyond_chance
        misplaced = [len(members(analysis, region.spans) ^ faction) for region in analysis.regions]
        with_factions += len(misplaced) == 2 and min(misplaced) <= 2
        cliques = [members(analysis, p.sides) for p in analysis.patterns if p.kind == "clique"]
        with_leaders_apart += not any({"1", "34"} <= clique for clique in cliques)
    assert beyond_chance == 8
    assert with_factions >= 7
    assert with_leaders_apart >= 5


def test_two_sparse_camps_are_regions_though_no_pattern_pays():
    misplaced = []
    for seed in range(3):
        analysis = analysed(from_networkx(nx.planted_partition_graph(2, 200, 0.04, 0.005, seed=seed)), seed=seed)
        assert analysis.decomposition.net_bits < 0
        camps = [np.mean([int(v) <= 200 for v in members(analysis, region.spans)]) for region in analysis.regions]
        assert len(camps) == 2
        misplaced.append(max(min(camps), 1 - max(camps)))
    # In about one graph of thirty, a region has more strangers than this.
    assert np.median(misplaced) <= 0.05


def test_small_components_come_last_and_are_no_region():
    parts = [nx.planted_partition_graph(2, 150, 0.06, 0.005, seed=1), *[nx.path_graph(2)] * 5, nx.empty_graph(4)]
    analysis = analysed(from_networkx(nx.disjoint_union_all(parts)))
    assert {int(v) for v in analysis.ordered.ids[-14:]} == set(range(301, 315))
    assert (analysis.position_regions[-14:] == -1).all()
    assert len(analysis.regions) == 2


def test_noisy_planted_patterns_are_recovered_and_each_region_stays_whole():
    matrix, truth = plant(300, 200, 0.6, 0.02)
    analysis, covered = analysed(graph_of(matrix)), np.zeros_like(truth)
    for top, bottom, left, right in boxes_of(analysis.decomposition):
        covered[np.ix_(analysis.ordering.order[top : bottom + 1], analysis.ordering.order[left : right + 1])] = True
    assert f1(truth, covered) > 0.93
    assert analysis.decomposition.net_bits > analysis.unfitted_net_bits
    assert {len(region.spans) for region in analysis.regions} == {1}


@pytest.mark.parametrize(
    ("n", "patterns", "extra_edges"),
    [
        pytest.param(12, [(0, 5, 6, 11)], [], id="K6,6"),
        pytest.param(60, [(20, 25, 26, 31)], [], id="K6,6 among isolated vertices"),
        pytest.param(10, [(0, 4, 0, 4), (5, 9, 5, 9)], [(4, 4, 5, 5)], id="two 5-cliques and an edge"),
        pytest.param(6, [(0, 2, 0, 2), (3, 5, 3, 5)], [], id="two triangles"),
        pytest.param(24, [(k, k + 2, k, k + 2) for k in range(0, 24, 3)], [], id="eight triangles"),
        pytest.param(9, [(0, 8, 0, 8)], [], id="complete"),
        pytest.param(30, [(0, 0, 1, 29)], [], id="star"),
        pytest.param(4, [], [], id="no edge"),
    ],
)
def test_small_graphs_have_the_patterns_of_the_papers_order(n, patterns, extra_edges):
    graph = graph_of(with_blocks(n, *patterns, *extra_edges))
    fitted, published = analysed(graph), analysed(graph, order="moran")
    sides = [{frozenset(frozenset(members(a, [s])) for s in p.sides) for p in a.patterns} for a in (fitted, published)]
    assert sides[0] == sides[1]
    assert len(fitted.patterns) == len(patterns)


@pytest.mark.parametrize("order", ["regions", "moran"])
def test_of_two_triangles_and_an_edge_one_or_both_are_found(order):
    """Some of the orders with the highest Moran's I tear one triangle apart, and the seed chooses among them."""
    graph = graph_of(with_blocks(6, (0, 2, 0, 2), (3, 5, 3, 5), (2, 2, 3, 3)))
    counts = set()
    for seed in range(12):
        analysis = analysed(graph, order=order, seed=seed)
        assert all(members(analysis, p.sides) in (set("123"), set("456")) for p in analysis.patterns)
        assert analysis.regions == ()
        counts.add(len(analysis.patterns))
    assert counts in ({2}, {1, 2})


def test_neither_the_order_of_the_vertices_nor_the_threads_change_anything():
    first = analysed(LES_MISERABLES)
    shuffled = LES_MISERABLES.reordered(np.random.default_rng(0).permutation(77))
    other = analyze_graph(shuffled, Settings(), context=TaskContext(threads=3))
    assert shuffled.reordered(other.ordering.order).ids == first.ordered.ids
    assert (other.regions, other.decomposition, other.chance) == (first.regions, first.decomposition, first.chance)
    assert first.regions


def test_the_flags_of_a_grid_cell_build_that_cell():
    page = analysed(LES_MISERABLES)
    for cell in (*page.choice.grid[::11], page.decomposition):
        built = analysed(LES_MISERABLES, order="regions", sigma=cell.model.sigma, tau=cell.model.tau, refine=True)
        assert (built.ordered.ids, built.decomposition) == (page.ordered.ids, cell)


@pytest.mark.parametrize("order", ["regions", "moran"])
@pytest.mark.parametrize(("n", "density"), [(240, 0.05), (100, 0.03), (60, 0.3)])
def test_a_random_graph_has_no_structure(order, n, density):
    analysis = analysed(graph_of(random_matrix(7, n, density)), order=order, solver="search")
    assert analysis.structureless
    assert analysis.regions == ()
    assert all(pattern.weak for pattern in analysis.patterns)


def test_the_page_says_what_was_given_up_and_gives_the_flags_of_both_orders(tmp_path):
    novel = nx.les_miserables_graph()
    fitted, published = reportgen.analyze(novel), reportgen.analyze(novel, order="moran")
    page = fitted.save(tmp_path / "report.html").read_text("utf-8")
    given_up = fitted.ordering.own_i - fitted.ordering.ordered_i
    assert given_up == pytest.approx(published.ordering.ordered_i - fitted.ordering.ordered_i, abs=0.01)
    assert f" {given_up:.3f} " in page
    assert {"regions", "moran"} <= set(re.findall(r"--order (\w+)", re.sub("<[^>]*>", "", page)))


@pytest.mark.parametrize(
    ("given", "tolerance"), [({}, 0), ({"order": "regions", "sigma": 0.3}, 8)], ids=["default", "published selection"]
)
def test_planted_blocks_of_two_modes_are_found_inside_the_rectangle(given, tolerance):
    misplaced = []
    for seed in range(5):
        random = np.random.default_rng(seed)
        rows, columns = random.permutation(40) % 3, random.permutation(60) % 3
        graph = two_mode(random.random((40, 60)) < np.where(rows[:, None] == columns, 0.8, 0.05))
        analysis = analysed(graph.reordered(random.permutation(100)), seed=seed, **given)
        assert analysis.ordered.modes.is_column.tolist() == [False] * 40 + [True] * 60
        assert all(pattern.rows[1] < 40 <= pattern.columns[0] for pattern in analysis.patterns)
        assert analysis.chance.beyond_chance
        blocks = [{f"v{k}" for k in np.flatnonzero(np.append(rows, columns) == block)} for block in range(3)]
        found = [members(analysis, pattern.sides) for pattern in analysis.patterns[:3]]
        misplaced.append(max(min(len(block ^ own) for own in found) for block in blocks))
    # About one table in twenty does worse.
    assert np.median(misplaced) <= tolerance


@pytest.mark.parametrize("order", ["regions", "moran"])
def test_a_random_table_is_seldom_beyond_chance(order):
    """One or two in a hundred beat their four copies by luck."""
    lucky = 0
    for seed, (shape, density) in enumerate([((40, 60), 0.3), ((15, 90), 0.15), ((30, 30), 0.7)] * 2):
        graph = two_mode(np.random.default_rng(seed).random(shape) < density)
        lucky += analysed(graph, order=order, solver="search", seed=seed).chance.beyond_chance
    assert lucky <= 1


def test_blocks_that_a_wide_table_has_by_luck_are_not_beyond_chance():
    assert analysed(two_mode(np.random.default_rng(14).random((20, 200)) < 0.3)).structureless


def test_the_southern_women_are_mostly_beyond_chance():
    graph = two_mode(nx.to_numpy_array(nx.davis_southern_women_graph())[:18, 18:])
    assert sum(analysed(graph, seed=seed).chance.beyond_chance for seed in range(8)) >= 7


def test_a_table_that_its_degrees_explain_has_its_best_connected_rows_and_columns_first():
    """About one such table in ten beats its four copies by luck, and is then not sorted by degree."""
    correlations = []
    for seed in range(6):
        random = np.random.default_rng(seed)
        rows, columns = (random.permutation(np.geomspace(1, *end)) for end in ((0.1, 25), (0.05, 70)))
        analysis = analysed(two_mode(random.random((25, 70)) < np.outer(rows, columns)), seed=seed)
        if not analysis.chance.beyond_chance:
            sides = np.split(analysis.ordered.degrees, [25])
            correlations.append([np.corrcoef(degrees, np.arange(len(degrees)))[0, 1] for degrees in sides])
    assert len(correlations) >= 3
    assert (np.median(correlations, axis=0) < -0.6).all()


@pytest.mark.parametrize(("cliques", "regions"), [([(0, 5, 0, 5), (24, 29, 24, 29)], 2), ([(24, 29, 24, 29)], 0)])
def test_isolated_vertices_come_last_with_and_without_regions(cliques, regions):
    analysis, joined = analysed(graph_of(with_blocks(30, *cliques))), 6 * len(cliques)
    assert len(analysis.regions) == regions
    assert analysis.ordered.degrees.tolist() == [5] * joined + [0] * (30 - joined)
