import re
from dataclasses import replace

import numpy as np
import pytest

from reportgen import figures
from tests.figures.matrix.support import filled, matrix_root, two_mode, with_pairs
from tests.figures.support import case, drawn, of_class, parse, planted, texts
from tests.method.motifs.support import pattern


def test_the_hooks_tell_where_each_cell_is():
    root = parse(drawn("karate")["ordered_matrix"])
    x, y, width, _ = map(float, root.get("data-view").split())
    cell, (plane,) = float(root.get("data-cell")), of_class(root, "rg-plane")
    assert list(map(float, re.findall(r"[\d.]+", plane.get("transform")))) == [x, y, cell]
    assert cell * int(root.get("data-size")) == pytest.approx(width)
    names = of_class(root, "rg-axes")[0][0]
    assert len(names) == case("karate").graph.vertex_count
    for name in names:
        position = int(name.get("data-position"))
        assert name.text == case("karate").ordered.labels[position]
        assert position < (float(name.get("y")) - y) / cell < position + 1


def test_where_not_all_names_fit_the_best_connected_vertices_are_named():
    graph, root = case("classes").ordered, parse(drawn("classes")["ordered_matrix"])
    rows, columns = of_class(root, "rg-axes")[0]
    named = [int(name.get("data-position")) for name in rows.iter("text")]
    assert texts(rows) == texts(columns) == [graph.labels[position] for position in named]
    assert graph.degrees.argmax() in named and graph.degrees[named].min() >= np.median(graph.degrees)
    assert np.diff([float(name.get("y")) for name in rows.iter("text")]).min() > float(rows.get("font-size"))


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
    root = matrix_root(replace(analysis, graph=replace(analysis.graph, end_names=ends)))
    assert texts(of_class(root, "rg-titles")[0]) == titles


def test_a_mode_without_a_name_is_not_called_columns_beside_one_that_has():
    analysis = two_mode(10, 20)
    modes = replace(analysis.graph.modes, names=("plant", "columns"))
    root = matrix_root(replace(analysis, graph=replace(analysis.graph, modes=modes)))
    assert texts(of_class(root, "rg-titles")[0]) == ["plant (10)", "others (20)"]
