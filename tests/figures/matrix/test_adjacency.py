import numpy as np
import pytest

from reportgen import figures
from reportgen.figures.limits import MAX_BLOCKS
from tests.figures.matrix.support import two_mode
from tests.figures.support import (
    black,
    case,
    cells_of,
    drawn,
    numbers_in,
    of_class,
    opacity_of,
    owner,
    parse,
    planted,
    texts,
)
from tests.method.motifs.support import pattern


def test_the_input_matrix_has_the_edges_in_the_order_of_the_input():
    (plane,) = of_class(parse(drawn("karate")["input_matrix"]), "rg-plane")
    assert cells_of(plane.find("g/path")) == black(case("karate").graph) != black(case("karate").ordered)


@pytest.mark.parametrize("name", ["karate", "les-miserables", "complete", "classes"])
def test_each_edge_is_painted_once_in_its_patterns_colour(name):
    analysis, root = case(name), parse(drawn(name)["ordered_matrix"])
    colours = figures.assign_colours(analysis)
    paths = of_class(root, "rg-edges") + of_class(root, "rg-rest")
    painted = sorted((cell, path.get("stroke")) for path in paths for cell in cells_of(path))
    owners = ((cell, owner(analysis.patterns, *cell)) for cell in black(analysis.ordered))
    assert painted == sorted((cell, "currentColor" if k is None else colours[k]) for cell, k in owners)


def test_a_large_matrix_is_a_picture_in_which_every_edge_shows():
    analysis, root = case("crowded"), parse(drawn("crowded")["ordered_matrix"])
    assert figures.is_rasterised(analysis) and not figures.is_rasterised(case("classes"))
    coarse, fine = (opacity_of(image) for image in root.iter("image"))
    assert set(map(tuple, np.argwhere(fine).tolist())) == black(analysis.ordered)
    assert set(map(tuple, np.argwhere(coarse).tolist())) == {(r // 3, c // 3) for r, c in black(analysis.ordered)}
    assert coarse[coarse > 0].min() > 0.4
    assert "3 × 3 cells" in " ".join(texts(root)) and "3 × 3 cells" in figures.omissions(analysis)[0]


def test_a_vast_matrix_says_what_it_leaves_out():
    analysis = planted([pattern((start, start + 3)) for start in range(0, 87_000, 100)], 87_000)
    svg = figures.ordered_matrix(analysis, figures.assign_colours(analysis))
    assert len(of_class(parse(svg), "rg-frame")) == MAX_BLOCKS
    (footnote,) = of_class(parse(svg), "rg-footnote")
    assert numbers_in(" ".join(texts(footnote)))[-2:] == [MAX_BLOCKS, 870]
    assert len(figures.omissions(analysis)) == 2 and not figures.omissions(case("karate"))


def test_the_matrix_as_given_and_the_thumbnail_are_rectangles_too():
    analysis = two_mode(18, 14)
    expected = {(u, v - 18) for u, v in analysis.graph.edges().tolist()}
    assert cells_of(of_class(parse(figures.input_matrix(analysis)), "rg-plane")[0].find("g/path")) == expected
    assert cells_of(parse(figures.matrix_thumbnail(analysis, ("#0072b2",))).find("g/path")) == expected
