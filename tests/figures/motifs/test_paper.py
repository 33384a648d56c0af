import re
from math import pi

import numpy as np
import pytest

from reportgen import figures
from tests.figures.motifs.support import disc_of
from tests.figures.support import case, drawn, of_class, parse, texts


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


def test_the_drawing_for_a_page_is_the_file_without_its_lists():
    whole, bare = map(parse, figures.ring_motif_pair(case("linked"), figures.assign_colours(case("linked"))))
    assert of_class(whole, "rg-list") and not of_class(bare, "rg-list")
    assert texts(of_class(whole, "rg-zoom")[0]) == texts(bare)
    assert float(bare.get("height")) < float(whole.get("height"))
