import re

import numpy as np
import pytest

from reportgen import figures
from reportgen.figures.limits import MAX_NETWORK_LINES, MAX_NETWORK_VERTICES
from tests.figures.regional import REGIONAL, regional
from tests.figures.support import (
    assert_stands_alone,
    case,
    numbers_in,
    of_class,
    owner,
    parse,
    planted,
    texts,
    with_seed,
)
from tests.method.motifs.support import pattern


def drawing(analysis):
    return parse(figures.node_link(analysis, figures.assign_colours(analysis)))


def centres(root):
    def centre(dot):
        if dot.tag == "circle":
            return complex(float(dot.get("cx")), float(dot.get("cy")))
        return complex(float(dot.get("x")), float(dot.get("y"))) + float(dot.get("width")) / 2 * (1 + 1j)

    return np.array([centre(dot) for dot in of_class(root, "rg-dots")[0]])


def strokes(path):
    """The points of each part of a path that moves to a point and then draws relative lines."""
    parts = (np.array(re.findall(r"-?[\d.]+", part), float) for part in path.get("d").split("M")[1:])
    return [part.view(complex).cumsum() for part in parts]


def nearest(dots, point):
    return int(np.abs(dots - point).argmin())


@pytest.mark.parametrize("name", REGIONAL)
def test_it_stands_alone_with_each_dot_in_the_frame(name):
    analysis = regional(name)
    svg = figures.node_link(analysis, figures.assign_colours(analysis))
    assert_stands_alone(svg)
    dots = centres(parse(svg))
    assert len(set(dots)) == analysis.graph.vertex_count
    assert dots.view(float).min() > 0 and dots.view(float).max() < 520


def test_each_edge_is_a_line_between_its_dots_in_its_patterns_colour():
    analysis = regional("classes")
    root, colours = drawing(analysis), figures.assign_colours(analysis)
    dots, lines = centres(root), {}
    for group in of_class(root, "rg-lines"):
        index = int(group.get("data-pattern", 0)) - 1
        assert group[0].get("stroke") == colours[index] if index >= 0 else group[0].get("stroke") not in colours
        lines |= {
            tuple(nearest(dots, end) for end in line): index if index >= 0 else None for line in strokes(group[0])
        }
    assert lines == {(u, v): owner(analysis.patterns, u, v) for u, v in analysis.graph.edges().tolist()}


def test_regions_lie_apart_and_are_named():
    root = drawing(regional("classes"))
    dots = centres(root)
    middles = dots.reshape(6, 20).mean(axis=1)
    assert np.mean([nearest(middles, dot) == v // 20 for v, dot in enumerate(dots)]) > 0.9
    assert {"A: 1A", "B: 1B", "C: 2A", "D: 2B", "E: 3A", "F: 3B"} <= set(texts(root))


def test_the_vertices_of_highest_degree_are_named():
    assert {"Valjean", "Gavroche", "Marius", "Javert"} <= set(texts(drawing(case("les-miserables"))))


def test_each_arc_has_a_head_at_its_target_and_the_second_mode_is_square():
    analysis = regional("food-web")
    root = drawing(analysis)
    dots = centres(root)
    heads = [nearest(dots, head[0]) for group in of_class(root, "rg-lines") for head in strokes(group[1])]
    assert sorted(heads) == sorted(analysis.graph.arcs()[0][:, 1].tolist())
    assert [dot.tag for dot in of_class(root, "rg-dots")[0]] == ["circle"] * 18 + ["rect"] * 18


def test_a_seed_gives_one_drawing():
    analysis = regional("classes")
    other = with_seed(analysis, 1)
    assert list(centres(drawing(analysis))) == list(centres(drawing(analysis))) != list(centres(drawing(other)))


def test_two_thousand_vertices_are_drawn_and_too_many_are_not():
    cliques = [pattern((start, start + 19), density=0.3) for start in range(0, 2000, 20)]
    assert len(centres(drawing(planted(cliques, 2000)))) == 2000
    assert figures.node_link(planted(cliques[:1], MAX_NETWORK_VERTICES + 1), figures.PALETTE[:1]) is None
    assert figures.node_link(case("no-edge"), ()) is None


def test_a_sample_of_the_edges_is_called_one():
    analysis = planted([pattern((0, 359))], 360)
    assert 2 * MAX_NETWORK_LINES < analysis.graph.edge_count == 64_620 <= 3 * MAX_NETWORK_LINES
    root = drawing(analysis)
    assert sum(len(strokes(group[0])) for group in of_class(root, "rg-lines")) == 64_620 // 3
    assert numbers_in(" ".join(texts(of_class(root, "rg-footnote")[0]))) == [3]
