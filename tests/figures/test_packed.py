import re
from collections import Counter
from functools import cache

import numpy as np
import pytest

from reportgen import figures
from reportgen.figures import legend_for, motif_views
from reportgen.figures.band_cover import BandCover
from reportgen.figures.captions import Caption, Line
from reportgen.figures.numbering import room_between
from reportgen.figures.packed import _claim
from reportgen.figures.packer import Packer
from reportgen.figures.region_map import RegionMap
from reportgen.figures.room import Box, boxes
from reportgen.method.motifs import Link, Shape, band_of
from reportgen.method.parameters import MAX_GLYPHS
from tests.figures.regional import REGIONAL, cut_into, regional
from tests.figures.support import case, drawn, of_class, owner, parse, planted, texts
from tests.figures.test_documents import assert_stands_alone
from tests.method.motifs.support import inside, pattern


@cache
def views(name):
    return motif_views(regional(name), figures.assign_colours(regional(name)))


def places(root):
    """Each glyph's centre, radius and rotation, by its pattern's index."""
    rows = {
        int(g.get("data-pattern")) - 1: map(float, g.get("data-place").split()) for g in of_class(root, "rg-pattern")
    }
    return {index: (complex(x, y), radius, rotation) for index, (x, y, radius, rotation) in rows.items()}


def words(root, **hook):
    ((key, value),) = hook.items()
    return [texts(caption) for caption in of_class(root, "rg-caption") if caption.get(f"data-{key}") == str(value)]


@pytest.mark.parametrize("name", REGIONAL)
def test_every_view_stands_alone(name):
    for svg in (views(name).first, views(name).thumbnail, *views(name).opened.values()):
        assert_stands_alone(svg)


def test_unlinked_rings_are_over_twice_as_wide_as_on_the_diagonal():
    packed, paper = (places(parse(drawn("classes")[figure]))[0][1] for figure in ("packed_motifs", "ring_motifs"))
    assert packed > 2 * paper


def test_each_glyph_lies_in_the_named_box_of_its_region():
    root = parse(views("classes").first)
    boxes = {int(box.get("data-region")) - 1: box for box in of_class(root, "rg-box")}
    # The two diamonds go with their larger sides.
    for index, region in enumerate([0, 1, 2, 3, 4, 5, 1, 5]):
        centre, radius, _ = places(root)[index]
        x, y, width, height = (float(boxes[region].get(key)) for key in ("x", "y", "width", "height"))
        assert x <= centre.real - radius < centre.real + radius <= x + width
        assert y <= centre.imag - radius < centre.imag + radius <= y + height
    assert [words(root, region=k) for k in (1, 6)] == [[["A", "1A"]], [["F", "3B"]]]
    assert words(root, pattern=1) == [] and words(root, pattern=7) == [["1A × 1B"]]


def test_a_small_graph_names_every_pattern_and_its_members():
    analysis, root = case("les-miserables"), parse(drawn("les-miserables")["packed_motifs"])
    for index, p in enumerate(analysis.patterns):
        (lines,) = words(root, pattern=index + 1)
        members = {label for first, last in p.sides for label in analysis.ordered.labels[first : last + 1]}
        written = set(re.findall("[A-Z][A-Za-z]+[0-9]?", " ".join(lines)))
        assert written <= members and len(written) >= min(len(members), 9)


@pytest.mark.parametrize(
    "analysis", [lambda: case("les-miserables"), lambda: case("karate"), lambda: regional("classes")]
)
def test_no_band_runs_under_an_unrelated_glyph(analysis):
    motifs = Packer(analysis()).by_region(range(len(analysis().patterns)))
    assert motifs.links
    for link in motifs.links:
        band = band_of(link, motifs.shapes[link.clique], motifs.shapes[link.other])
        for index, shape in motifs.shapes.items():
            core = shape.centre + 0.6 * shape.radius * np.exp(1j * np.arange(12) * np.pi / 6)
            assert index in (link.clique, link.other) or not inside(core, band.first + band.last[::-1]).any()


def test_the_map_of_bands_agrees_with_their_outlines():
    motifs = Packer(case("les-miserables")).by_region(range(len(case("les-miserables").patterns)))
    bands = [band_of(link, motifs.shapes[link.clique], motifs.shapes[link.other]) for link in motifs.links]
    centres = (np.arange(2, 520, 12)[:, None] + 1j * np.arange(2, 520, 12)).ravel()
    covered = np.any([inside(centres, band.first + band.last[::-1]) for band in bands], axis=0)
    shares = BandCover(motifs.links, motifs.shapes).shares(boxes(Box(centre, 2 + 2j) for centre in centres))
    assert covered.any() and shares.tolist() == covered.tolist()


def test_a_caption_leaves_the_side_that_a_band_covers():
    ring, diamond = Shape(pattern((0, 5)), 260 + 120j, 50, 0), Shape(pattern((0, 5), (9, 12)), 260 + 420j, 60, -0.8)
    shapes, caption = {0: ring, 1: diamond}, Caption((Line("Valjean +6", 12, True),))
    places = [
        _claim(caption, 260 + 190j, ring, room_between(shapes), BandCover(links, shapes), boxes([]))[1]
        for links in ([], [Link(0, 1, "rows", (0, 5))])
    ]
    assert places[0].imag > 170 > places[1].imag


def test_a_thin_line_counts_the_edges_between_two_cliques_that_no_pattern_covers():
    analysis, lines = regional("classes"), of_class(parse(views("classes").first), "rg-tie")
    leftover = (edge for edge in analysis.graph.edges().tolist() if owner(analysis.patterns, *edge) is None)
    counts = Counter(f"{u // 20 + 1} {v // 20 + 1}" for u, v in leftover)
    told = [int(line[0].text.split()[0]) for line in lines]
    assert told == [counts[line.get("data-patterns")] for line in lines] == sorted(counts.values())[::-1][: len(lines)]
    assert len(lines) >= 3


def test_diamonds_that_share_members_are_joined():
    overlaps = of_class(parse(drawn("davis")["packed_motifs"]), "rg-overlap")
    assert overlaps
    for band in overlaps:
        first, last = map(int, band.get("data-shared").split())
        for number in band.get("data-patterns").split():
            assert any(a <= first <= last <= b for a, b in case("davis").patterns[int(number) - 1].sides)


@pytest.mark.parametrize("figure", [figures.packed_motifs, figures.ring_motifs])
def test_arrows_point_from_the_sending_side_to_the_receiving(figure):
    root = parse(figure(regional("food-web"), figures.PALETTE[:3]))
    for index, senses in enumerate([{1}, {-1}, {1, -1}]):
        centre, _, rotation = places(root)[index]
        to_columns = -np.exp(1j * (rotation - np.pi / 4))
        strokes = [part.split() for part in of_class(root, "rg-direction")[index].get("d").split("M")]
        tips = [complex(float(stroke[2]), float(stroke[3])) for stroke in strokes if len(stroke) == 6]
        assert {np.sign(((tip - centre) / to_columns).real) for tip in tips} == senses


def test_a_directed_caption_reads_from_the_sender():
    root = parse(views("food-web").first)
    headings = [[int(n) for n in re.findall(r"(\d+) \+", " ".join(*words(root, pattern=k)))] for k in (1, 2)]
    assert [sender < receiver for sender, receiver in headings] == [True, False]
    assert "↔" in " ".join(*words(root, pattern=3))


def test_the_key_explains_the_marks_that_a_graph_can_have():
    classes, web = ({heading for _, heading, _ in legend_for(regional(name))} for name in ("classes", "food-web"))
    assert classes - web == {"Clique", "Star", "Link", "Region"} and web - classes == {"Direction"}
    assert {"Shared members", "Leftover ties"} <= classes


def test_a_large_graph_starts_with_its_regions_and_their_ties():
    analysis, root = regional("large"), parse(views("large").first)
    assert [square.get("data-region") for square in of_class(root, "rg-square")] == ["1", "2", "3"]
    assert not of_class(root, "rg-pattern")
    between = Counter((u // 200, v // 200) for u, v in analysis.graph.edges().tolist() if u // 200 != v // 200)
    expected = {f"{count} edges between {'ABC'[a]} and {'ABC'[b]}" for (a, b), count in between.items()}
    assert {line[0].text for line in of_class(root, "rg-region-ties")[0]} == expected


def test_a_weak_tie_between_regions_is_drawn_if_nothing_else_connects_them():
    heavy = [pattern((0, 9), (20, 29)), pattern((40, 49), (60, 69))]
    analysis = cut_into(planted([*heavy, pattern((39, 39), (50, 54), density=0.2)], 80), 20)
    assert {(tie.one, tie.other, tie.edges) for tie in RegionMap.of(analysis, [1] * 4).ties} == {
        (0, 1, 100),
        (2, 3, 100),
        (1, 2, 1),
    }


def test_each_region_opens_to_its_own_patterns_and_so_to_more_than_one_figure_holds():
    patterns = regional("large").patterns
    opened = {region: set(places(parse(svg))) for region, svg in views("large").opened.items()}
    assert opened == {r: {k for k, p in enumerate(patterns) if p.rows[0] // 200 == r} for r in range(3)}
    assert sum(map(len, opened.values())) > MAX_GLYPHS and not views("large").omission


def test_opened_regions_say_what_they_leave_out(monkeypatch):
    monkeypatch.setattr("reportgen.figures.packed._ALL_OPENED", 60)
    cut = motif_views(regional("large"), figures.assign_colours(regional("large")))
    assert cut.omission == "Opened, they show 60 of the 90 patterns."
    assert words(parse(cut.opened[0]), region=1)[0][1].endswith(": the heaviest 20 of 30")
