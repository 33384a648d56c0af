from collections import Counter

import pytest

from reportgen import figures
from reportgen.figures import motif_views
from reportgen.figures.limits import MAX_OPENED_GLYPHS, OPENED_GLYPH_BUDGET
from reportgen.method.parameters import MAX_GLYPHS
from tests.figures.motifs.support import places, views, words
from tests.figures.regional import REGIONAL, cut_into, regional
from tests.figures.support import assert_stands_alone, case, drawn, numbers_in, of_class, owner, parse, planted
from tests.method.motifs.support import pattern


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


def test_each_region_opens_to_its_own_patterns_and_so_to_more_than_one_figure_holds():
    patterns = regional("large").patterns
    opened = {region: set(places(parse(svg))) for region, svg in views("large").opened.items()}
    assert opened == {r: {k for k, p in enumerate(patterns) if p.rows[0] // 200 == r} for r in range(3)}
    assert sum(map(len, opened.values())) > MAX_GLYPHS and not views("large").omission


@pytest.mark.parametrize(("regions", "shown"), [(2, MAX_OPENED_GLYPHS), (24, OPENED_GLYPH_BUDGET // 24)])
def test_opened_regions_say_what_they_leave_out(regions, shown):
    held = MAX_OPENED_GLYPHS + 2
    triangles = [pattern((3 * k, 3 * k + 2)) for k in range(regions * held)]
    analysis = cut_into(planted(triangles, 3 * len(triangles)), 3 * held)
    cut = motif_views(analysis, figures.assign_colours(analysis))
    assert [len(places(parse(svg))) for svg in cut.opened.values()] == [shown] * regions
    assert numbers_in(cut.omission) == [regions * shown, regions * held]
    ((_, heading),) = words(parse(cut.opened[0]), region=1)
    assert numbers_in(heading)[-2:] == [shown, held]
