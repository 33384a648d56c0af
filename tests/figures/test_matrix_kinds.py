"""The matrix with regions, weights, directions and two modes."""

import re
from dataclasses import replace

import numpy as np
import pytest

from reportgen import figures
from reportgen.describe.thresholds import other_thresholds
from reportgen.method.communities import Region
from reportgen.readers import as_graph
from reportgen.settings import Settings
from tests.figures.support import as_two_mode, cells_of, of_class, opacity_of, parse, planted, texts
from tests.figures.test_matrix import blocks_of
from tests.method.motifs.support import pattern


def drawn(analysis):
    return parse(figures.ordered_matrix(analysis, figures.assign_colours(analysis)))


def filled(root):
    """The opacity of each filled cell."""
    paths = of_class(root, "rg-edges") + of_class(root, "rg-rest")
    return {cell: float(path.get("stroke-opacity", 1)) for path in paths for cell in cells_of(path)}


def with_pairs(analysis, pairs, weights=None, directed=False):
    return replace(analysis, graph=analysis.graph.with_pairs(pairs, weights, directed))


def two_mode(height, width):
    analysis = planted([pattern((0, 3), (height + 2, height + 8), 0.8)], height + width)
    return as_two_mode(analysis, height, ("plant", "insect"))


def signed(n=24):
    rng = np.random.default_rng(0)
    matrix = np.where(np.equal.outer(*[np.arange(n) < 8] * 2), 0.6, -0.4) + np.triu(rng.uniform(-0.2, 0.2, (n, n)))
    matrix = np.triu(matrix, 1) + np.triu(matrix, 1).T + np.eye(n)
    graph = as_graph(matrix, Settings(density=0.3))
    return matrix, replace(planted([pattern((0, 7))], n), graph=graph)


@pytest.mark.parametrize("n", [60, 3000, 80_000])
def test_regions_are_outlined_and_named_at_any_size(n):
    spans = [(n // 3, n - 1), (0, n // 3 - 1)]
    analysis = replace(planted([pattern((0, 7))], n), regions=tuple(Region((span,)) for span in spans))
    root = drawn(analysis)
    assert [blocks_of(path) for path in of_class(root, "rg-region")] == [{(span, span)} for span in spans]
    names = [name.short for name in analysis.names.regions]
    assert [texts(label) for label in of_class(root, "rg-region-label")] == [["A", names[0]], ["B", names[1]]]


@pytest.mark.parametrize("distances", [False, True])
def test_stronger_edges_are_darker_and_the_key_gives_the_range(distances):
    analysis = planted([pattern((0, 7))], 20, noise=30)
    edges = analysis.graph.edges()
    analysis = replace(analysis, graph=replace(analysis.graph, distances=distances))
    root = drawn(with_pairs(analysis, edges, np.linspace(2, 9, len(edges))))
    shades = [filled(root)[u, v] for u, v in edges.tolist()]
    assert shades == sorted(shades, reverse=distances) and len(set(shades)) == 6 and min(shades) > 0.3
    assert texts(of_class(root, "rg-shades")[0])[1:] == (["9", "2"] if distances else ["2", "9"])


def test_all_weights_show_with_the_negative_ones_apart():
    matrix, analysis = signed()
    root = parse(figures.OrderedMatrix(analysis, ("#0072b2",)).as_file(all_weights=True))
    positive, negative = map(opacity_of, root.iter("image"))
    np.fill_diagonal(matrix, 0)
    assert positive - negative == pytest.approx(matrix / matrix.max(), abs=0.04)
    assert len(of_class(root, "rg-frame")) == 1 and not filled(root)


def test_each_other_cut_is_what_its_density_builds():
    matrix, analysis = signed()
    cuts = other_thresholds(analysis)
    assert [cut.density for cut in cuts] == [0.038, 0.075, 0.15, None, 0.6]
    for cut in cuts:
        built = as_graph(matrix, Settings(density=cut.density or 0.3))
        assert (cut.graph.edges().tolist(), cut.weakest) == (built.edges().tolist(), built.weights.min())
    assert cuts[0].held == 0 and not other_thresholds(planted([pattern((0, 7))], 20))


def test_an_arc_fills_its_own_cell_and_only_that_side_is_outlined():
    block = pattern((0, 3), (8, 12))
    analysis = planted([block], 20)
    arcs = np.concatenate((analysis.graph.edges()[:, ::-1], [[15, 16], [16, 15], [0, 8]]))
    analysis = with_pairs(analysis, arcs, directed=True)
    root = drawn(replace(analysis, graph=replace(analysis.graph, end_names=("prey", "predator"))))
    assert set(filled(root)) == set(map(tuple, arcs.tolist()))
    assert blocks_of(of_class(root, "rg-frame")[0]) == {(block.columns, block.rows)}
    assert texts(of_class(root, "rg-titles")[0]) == ["from prey", "to predator"]


def test_a_block_whose_arcs_run_both_ways_has_a_part_on_each_side():
    analysis = planted([pattern((0, 3), (8, 13))], 20)
    arcs = np.array([(u, v) if v < 11 else (v, u) for u, v in analysis.graph.edges().tolist()])
    (frame,) = of_class(drawn(with_pairs(analysis, arcs, directed=True)), "rg-frame")
    assert blocks_of(frame) == {((0, 3), (8, 10)), ((11, 13), (0, 3))}


@pytest.mark.parametrize(("height", "width"), [(18, 14), (25, 79), (79, 25), (102, 645)])
def test_two_modes_make_a_rectangle_whose_rows_are_all_named(height, width):
    analysis = two_mode(height, width)
    root = parse(figures.OrderedMatrix(analysis, ("#0072b2",)).for_page())
    assert set(filled(root)) == {(u, v - height) for u, v in analysis.graph.edges().tolist()}
    rows, columns = of_class(root, "rg-axes")[0]
    assert texts(rows) == list(analysis.graph.labels[:height]) and float(rows.get("font-size")) >= 7
    assert (texts(columns) == list(analysis.graph.labels[height:])) == (width < 100)
    assert texts(of_class(root, "rg-titles")[0]) == [f"plant ({height})", f"insect ({width})"]
    x, _, across, down = map(float, root.get("data-view").split())
    aspect = across / width / (down / height)
    left, right = map(float, re.match(r"M([\d.]+) 0H([\d.]+)V4", of_class(root, "rg-frame")[0].get("d")).groups())
    assert (left, right) == pytest.approx((2 * aspect, 9 * aspect), abs=0.02) and x + across < float(root.get("width"))


def test_the_matrix_as_given_and_the_thumbnail_are_rectangles_too():
    analysis = two_mode(18, 14)
    expected = {(u, v - 18) for u, v in analysis.graph.edges().tolist()}
    assert cells_of(of_class(parse(figures.input_matrix(analysis)), "rg-plane")[0].find("g/path")) == expected
    assert cells_of(parse(figures.matrix_thumbnail(analysis, ("#0072b2",))).find("g/path")) == expected


@pytest.mark.parametrize(
    ("ends", "titles"),
    [
        (("source", "target"), ["from", "to"]),
        (("From", "To"), ["from", "to"]),
        (("prey", "eater"), ["from prey", "to eater"]),
    ],
)
def test_the_axes_name_the_ends_only_where_the_file_does(ends, titles):
    analysis = with_pairs(planted([pattern((0, 7))], 20), np.array([[0, 1], [5, 2]]), directed=True)
    root = drawn(replace(analysis, graph=replace(analysis.graph, end_names=ends)))
    assert texts(of_class(root, "rg-titles")[0]) == titles


def test_a_mode_without_a_name_is_not_called_columns_beside_one_that_has():
    analysis = two_mode(10, 20)
    modes = replace(analysis.graph.modes, names=("plant", "columns"))
    root = drawn(replace(analysis, graph=replace(analysis.graph, modes=modes)))
    assert texts(of_class(root, "rg-titles")[0]) == ["plant (10)", "others (20)"]


def test_a_wide_table_names_its_regions_below_the_cells():
    regions = Region(((0, 11), (20, 139))), Region(((12, 19), (140, 219)))
    root = drawn(replace(two_mode(20, 200), regions=regions))
    _, top, _, height = map(float, root.get("data-view").split())
    labels = of_class(root, "rg-region-label")
    assert [len(texts(label)) for label in labels] == [2, 2]
    for label in labels:
        assert float(label.get("transform").split()[1][:-1]) + float(label[0].get("y")) > top + height
