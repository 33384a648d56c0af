import re
from dataclasses import astuple

import numpy as np
import pytest

from reportgen import figures
from reportgen.figures.colours import MAX_BLOCKS
from reportgen.method.patterns import Precision
from tests.figures.support import black, case, cells_of, drawn, of_class, opacity_of, owner, parse, planted, texts
from tests.method.motifs.support import pattern


def blocks_of(path):
    """Each rectangle's rows and columns."""
    corners = (map(int, block) for block in re.findall(r"M(\d+) (\d+)H(\d+)V(\d+)", path.get("d")))
    return {((top, bottom - 1), (left, right - 1)) for left, top, right, bottom in corners}


def mirrored(patterns):
    return {block for p in patterns for block in ((p.rows, p.columns), (p.columns, p.rows))}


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


@pytest.mark.parametrize("name", ["karate", "awkward"])
def test_patterns_are_outlined_and_numbered_on_both_sides_and_weak_ones_dashed(name):
    patterns, root = case(name).patterns, parse(drawn(name)["ordered_matrix"])
    groups = {g.get("data-pattern"): g for g in of_class(root, "rg-pattern") if of_class(g, "rg-frame")}
    numbers = [text for badge in of_class(root, "rg-badge") if not badge.get("visibility") for text in texts(badge)]
    assert len(groups) == len(patterns)
    for number, p in enumerate(patterns, 1):
        group = groups[str(number)]
        assert blocks_of(group[0]) == mirrored([p])
        assert numbers.count(str(number)) == len(mirrored([p]))
        assert ("rg-weak" in group.get("class")) == ("stroke-dasharray" in group[0].attrib) == p.weak


def test_the_hooks_tell_where_each_cell_is():
    root = parse(drawn("karate")["ordered_matrix"])
    x, y, width, _ = map(float, root.get("data-view").split())
    cell, (plane,) = float(root.get("data-cell")), of_class(root, "rg-plane")
    assert list(map(float, re.findall(r"[\d.]+", plane.get("transform")))) == [x, y, cell]
    assert cell * int(root.get("data-size")) == pytest.approx(width)
    for name in of_class(root, "rg-axes")[0][0]:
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


def test_a_large_matrix_is_a_picture_in_which_every_edge_shows():
    analysis, root = case("crowded"), parse(drawn("crowded")["ordered_matrix"])
    assert figures.is_pictured(analysis) and not figures.is_pictured(case("classes"))
    coarse, fine = (opacity_of(image) for image in root.iter("image"))
    assert set(map(tuple, np.argwhere(fine).tolist())) == black(analysis.ordered)
    assert set(map(tuple, np.argwhere(coarse).tolist())) == {(r // 3, c // 3) for r, c in black(analysis.ordered)}
    assert coarse[coarse > 0].min() > 0.4
    assert "3 × 3 cells" in " ".join(texts(root)) and "3 × 3 cells" in figures.omissions(analysis)[0]


def test_a_vast_matrix_says_what_it_leaves_out():
    analysis = planted([pattern((start, start + 3)) for start in range(0, 87_000, 100)], 87_000)
    svg = figures.ordered_matrix(analysis, figures.assign_colours(analysis))
    assert len(of_class(parse(svg), "rg-frame")) == MAX_BLOCKS
    assert f"heaviest {MAX_BLOCKS} of the 870 patterns" in " ".join(texts(parse(svg)))
    assert len(figures.omissions(analysis)) == 2 and not figures.omissions(case("karate"))


@pytest.mark.parametrize(
    "shown", [pattern((3, 9), density=0.7), pattern((2, 2), (5, 900), 0.5), pattern((4, 70), (80, 171), 0.5)]
)
def test_a_patterns_detail_has_every_cell(shown):
    analysis = planted([shown], 1000, noise=500)
    root = parse(figures.pattern_detail(analysis, ("#0072b2",), 0))
    image = root.find("g/image")
    cells = cells_of(root.find("g/path")) if image is None else map(tuple, np.argwhere(opacity_of(image)).tolist())
    expected = {(r, c) for r, c in black(analysis.ordered) if shown.kind == "clique" or r < c}
    assert {(r + shown.rows[0], c + shown.columns[0]) for r, c in cells} == {
        cell for cell in expected if owner([shown], *cell) == 0
    }
    assert str(shown.rows[0]) in texts(root) or shown.kind == "biclique"


def test_the_grid_draws_the_matrix_once_and_each_settings_patterns_over_it():
    analysis = case("les-miserables")
    colours = figures.assign_colours(analysis)
    grid = figures.setting_grid(analysis, colours, "p7")
    matrix = parse(grid.sheet).find("defs/g")
    assert matrix.get("id").startswith("p7") and cells_of(matrix.find("g/path")) == black(analysis.ordered)
    assert len(grid.cells) >= 30 and len(set(grid.cells)) > 1
    for cell, run in zip(map(parse, grid.cells), analysis.choice.grid, strict=True):
        assert cell.find("use").get("href") == "#" + matrix.get("id")
        colour_of = {block: path.get("fill") for path in of_class(cell, "rg-setting")[0] for block in blocks_of(path)}
        assert set(colour_of) == mirrored(run.patterns)
        for p, colour in zip(analysis.patterns, colours, strict=True):
            assert colour_of.get((p.rows, p.columns), colour) == colour


def test_a_given_setting_has_no_grid():
    assert figures.setting_grid(case("karate"), figures.assign_colours(case("karate")), "p").cells == ()


def widths(svg):
    ends = (re.match(r"M([\d.]+) [\d.]+H([\d.]+)", path.get("d")).groups() for path in parse(svg).iter("path"))
    return np.array([float(end) - float(start) for start, end in ends])


@pytest.mark.parametrize("white", [True, False])
def test_the_precision_bar_is_in_proportion_and_prints_its_counts(white):
    precision = Precision(2658, 140, 1940, 60)
    counts = np.array(astuple(precision)[not white :])
    for svg in (figures.precision_bar(precision, white), figures.precision_strip(precision, white)):
        assert widths(svg) / widths(svg).sum() == pytest.approx(counts / counts.sum(), abs=0.001)
    assert {"2,658", "140", "1,940", "60"} <= set(texts(parse(figures.precision_bar(precision, white))))


def test_a_tiny_part_of_the_bar_stays_visible_and_an_empty_one_is_absent():
    assert widths(figures.precision_bar(Precision(10**9, 0, 5, 1)))[1:] == pytest.approx([1, 1], abs=0.15)
    assert len(widths(figures.precision_bar(Precision(0, 0, 0, 0)))) == 0
