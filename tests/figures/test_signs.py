from dataclasses import replace

import numpy as np
import pytest

from reportgen import figures
from reportgen.figures.cells import Cells
from reportgen.figures.signs import NEGATIVE_COLOUR
from reportgen.figures.svg import INK
from tests.figures.matrix.support import filled, matrix_root, with_signs
from tests.figures.support import assert_stands_alone, cells_of, of_class, opacity_of, parse, texts
from tests.figures.vision import VISIONS, lab

COLOURS = ("#0072b2",)


def drawn_in(root, colour):
    return {cell for path in root.iter("path") if path.get("stroke") == colour for cell in cells_of(path)}


def pictured(image):
    return set(map(tuple, np.argwhere(opacity_of(image)).tolist()))


def by_sign(weights):
    return [{cell for cell, weight in weights.items() if sign * weight > 0} for sign in (1, -1)]


@pytest.mark.parametrize("vision", VISIONS)
@pytest.mark.parametrize(("paper", "ink"), [("#ffffff", INK), ("#15191e", "#e3e7ec")])
def test_no_negative_shade_looks_like_a_positive_one(vision, paper, ink):
    def shades(colour):
        below, above = (np.array(list(bytes.fromhex(each[1:]))) for each in (paper, colour))
        mixed = (below + opacity * (above - below) for opacity in np.linspace(0.35, 1, 6))
        return lab(["#" + channels.round().astype(np.uint8).tobytes().hex() for channels in mixed], vision)

    assert np.linalg.norm(shades(NEGATIVE_COLOUR)[:, None] - shades(ink), axis=2).min() > 15


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("hostile", [False, True])
def test_every_matrix_tells_the_signs_by_colour(hostile, directed):
    analysis, weights = with_signs(hostile=hostile, directed=directed)
    whole = figures.ordered_matrix(analysis, COLOURS), figures.input_matrix(analysis)
    for svg in (*whole, figures.matrix_thumbnail(analysis, COLOURS)):
        assert_stands_alone(svg)
        assert [drawn_in(parse(svg), colour) for colour in ("currentColor", NEGATIVE_COLOUR)] == by_sign(weights)
    assert all(("hostile" in " ".join(texts(parse(svg)))) == hostile for svg in whole)
    inside = {cell for pair in by_sign(weights)[1] if max(pair) < 8 for cell in (pair, pair[::-1])}
    assert drawn_in(parse(figures.pattern_detail(analysis, COLOURS, 0)), NEGATIVE_COLOUR) == inside


@pytest.mark.parametrize("hostile", [False, True])
def test_cells_are_shaded_by_size_and_only_edges_lie_in_a_pattern(hostile):
    analysis, weights = with_signs(hostile=hostile)
    root = matrix_root(analysis)
    assert filled(root) == {cell: {0.2: 0.35, 0.8: 1}[abs(weight)] for cell, weight in weights.items()}
    assert texts(of_class(root, "rg-shades")[0]) == ["weight", "−0.8", "±0.2", "0.8"]
    assert any(drawn_in(group, NEGATIVE_COLOUR) for group in of_class(root, "rg-pattern")) != hostile


def test_weights_of_one_size_have_a_key_of_their_signs():
    root = matrix_root(with_signs(hostile=True, weights=(1, -1))[0])
    assert texts(of_class(root, "rg-shades")[0]) == ["weight", "positive", "negative"]


def test_a_weight_below_zero_is_only_a_weak_one_unless_the_graph_is_signed():
    analysis, _ = with_signs()
    assert NEGATIVE_COLOUR not in figures.input_matrix(replace(analysis, graph=replace(analysis.graph, signed=False)))


def test_a_picture_has_a_layer_for_each_sign():
    analysis, weights = with_signs(450, hostile=True)
    assert [pictured(image) for image in matrix_root(analysis).iter("image")] == by_sign(weights)


def test_a_dot_of_several_cells_takes_the_sign_that_prevails():
    cells = Cells(np.array([0, 0, 1, 2, 2, 3]), np.array([0, 1, 0, 2, 3, 2]), None, np.array([1, 1, 0, 1, 0, 0], bool))
    layers = parse(cells.picture((4, 4), (2, 2)).tostring()).iter("image")
    assert [pictured(image) for image in layers] == [{(1, 1)}, {(0, 0)}]


@pytest.mark.parametrize("hostile", [False, True])
def test_the_network_has_a_dashed_line_for_each_negative_tie(hostile):
    analysis, weights = with_signs(hostile=hostile)
    lines = [group[0] for group in of_class(parse(figures.node_link(analysis, COLOURS)), "rg-lines")]
    assert all((line.get("stroke") == NEGATIVE_COLOUR) == ("stroke-dasharray" in line.attrib) for line in lines)
    counts = [
        sum(line.get("d").count("M") for line in lines if ("stroke-dasharray" in line.attrib) == k) for k in (0, 1)
    ]
    assert counts == [len(cells) // 2 for cells in by_sign(weights)]
