import re
from math import pi

import numpy as np
import pytest

from reportgen import figures
from reportgen.method.parameters import MAX_GLYPHS
from tests.figures.support import case, drawn, of_class, parse, texts
from tests.method.motifs.support import signed_area

ARRANGEMENTS = ("ring_motifs", "packed_motifs")


def corners_of(path):
    return np.array(re.findall(r"-?[\d.]+", path.get("d")), float).reshape(-1, 2) @ [1, 1j]


def area_of(mark):
    return pi * float(mark.get("r")) ** 2 if mark.tag == "circle" else abs(signed_area(corners_of(mark)))


def disc_of(mark):
    if mark.tag == "circle":
        return complex(float(mark.get("cx")), float(mark.get("cy"))), float(mark.get("r"))
    corners = corners_of(mark)
    return corners.mean(), abs(corners[0] - corners.mean())


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
@pytest.mark.parametrize("name", ["karate", "les-miserables", "linked", "crowded"])
def test_an_edge_has_the_same_coloured_area_in_every_glyph_and_none_overlap(name, arrangement):
    analysis, glyphs = case(name), of_class(parse(drawn(name)[arrangement]), "rg-pattern")
    assert [glyph[0].get("fill") for glyph in glyphs] == list(figures.assign_colours(analysis)[:MAX_GLYPHS])
    coloured = [area_of(glyph[0]) - sum(map(area_of, glyph[1:])) for glyph in glyphs]
    per_edge = np.divide(coloured, [p.edges for p in analysis.patterns[:MAX_GLYPHS]])
    assert per_edge == pytest.approx(np.median(per_edge), rel=0.04)
    discs = [disc_of(glyph[0]) for glyph in glyphs]
    assert all(abs(a - b) > r + s for k, (a, r) in enumerate(discs) for b, s in discs[:k])


def test_links_name_their_patterns_and_lie_below_every_glyph():
    root, links = parse(drawn("linked")["ring_motifs"]), case("linked").layout.links
    expected = [(f"{link.clique + 1} {link.other + 1}", "{} {}".format(*link.shared)) for link in links]
    order = list(root.iter())
    for part in ("rg-link", "rg-attachment"):
        assert [(mark.get("data-patterns"), mark.get("data-shared")) for mark in of_class(root, part)] == expected
        assert order.index(of_class(root, part)[-1]) < order.index(of_class(root, "rg-pattern")[0])


def members(p):
    return {*range(p.rows[0], p.rows[1] + 1), *range(p.columns[0], p.columns[1] + 1)}


@pytest.mark.parametrize("name", ["karate", "davis", "les-miserables", "complete", "classes"])
def test_in_the_papers_layout_each_glyph_has_its_number_and_each_member_can_be_read_off(name):
    analysis, root = case(name), parse(drawn(name)["ring_motifs"])
    written = {index: set() for index in range(len(analysis.patterns))}
    for group in of_class(root, "rg-names"):
        if not group.get("visibility"):
            words = " ".join(texts(group)[1:]) if "rg-list" in group.get("class") else ", ".join(texts(group))
            written[int(group.get("data-pattern")) - 1] |= set(re.split(", | × ", words))
    numbered = {text for badge in of_class(root, "rg-badge") if not badge.get("visibility") for text in texts(badge)}
    for index, p in enumerate(analysis.patterns):
        linked = (written[link.clique] for link in analysis.layout.links if link.other == index)
        names = {analysis.ordered.labels[position] for position in members(p)}
        assert written[index] <= names <= written[index].union(*linked)
        assert str(index + 1) in numbered


def test_names_run_round_a_ring_in_matrix_order():
    root = parse(drawn("complete")["ring_motifs"])
    centre, _ = disc_of(of_class(root, "rg-frame")[0])
    names = list(of_class(root, "rg-names")[0].iter("text"))
    assert [name.text for name in names] == list(case("complete").ordered.labels)
    places = np.array([complex(float(name.get("x")), float(name.get("y"))) for name in names]) - centre
    assert np.angle(places * 1j) % (2 * pi) == pytest.approx((np.arange(12) + 0.5) * pi / 6, abs=0.08)


def test_a_crowded_figure_says_what_it_leaves_out():
    sentence = f"The motifs show the heaviest {MAX_GLYPHS} of the {len(case('crowded').patterns)} patterns."
    assert all(sentence in texts(parse(drawn("crowded")[arrangement])) for arrangement in ARRANGEMENTS)


def test_the_drawing_for_a_page_is_the_file_without_its_key():
    whole, bare = map(parse, figures.ring_motif_pair(case("linked"), figures.assign_colours(case("linked"))))
    assert of_class(whole, "rg-list") and not of_class(bare, "rg-list")
    assert texts(of_class(whole, "rg-zoom")[0]) == texts(bare)
    assert float(bare.get("height")) < float(whole.get("height"))


@pytest.mark.parametrize("name", ["one-vertex", "no-edge", "no-pattern"])
def test_without_patterns_the_figure_says_so(name):
    for arrangement in ARRANGEMENTS:
        assert texts(parse(drawn(name)[arrangement])) == ["No pattern was found."]
