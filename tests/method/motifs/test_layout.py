from cmath import phase
from math import isfinite

import numpy as np
import pytest

from reportgen.method.motifs import Layout, lay_out, shapes_of
from reportgen.method.motifs.layout import separated
from reportgen.method.parameters import MAX_GLYPHS, MIN_GLYPH_GAP
from reportgen.settings import Forces
from tests.method.motifs.support import least_gap, pattern, random_patterns

ROUNDING = 0.002


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    "forces",
    [Forces(), Forces(repulsion=0, attraction=50), Forces(margin=0, gravity=1000), Forces(gravity=0, repulsion=1000)],
)
def test_no_two_glyphs_overlap_whatever_the_constants(seed, forces):
    patterns = random_patterns(seed, n=90, rectangles=30)
    layout = lay_out(patterns, forces, seed)
    assert all(isfinite(value) for glyph in layout.glyphs for value in vars(glyph).values())
    assert least_gap(layout.glyphs) >= MIN_GLYPH_GAP - ROUNDING


def test_the_last_pass_parts_a_heap_and_leaves_the_largest_in_place():
    radii = np.linspace(1, 9, 30)
    centres = separated(np.zeros(30, complex), radii)
    gaps = np.abs(centres[:, None] - centres) - radii[:, None] - radii
    assert gaps[np.triu_indices(30, 1)].min() >= MIN_GLYPH_GAP - 1e-9
    assert centres[-1] == 0


def test_without_patterns_the_layout_is_empty():
    assert lay_out([], Forces(), 0) == Layout((), ())


def test_glyphs_with_room_stay_at_their_patterns_centres():
    layout = lay_out([pattern((0, 19)), pattern((40, 59)), pattern((22, 29), (70, 79))], Forces(), 0)
    assert [glyph.centre for glyph in layout.glyphs] == pytest.approx([10 + 10j, 50 + 50j, 75 + 26j], abs=0.05)


@pytest.mark.parametrize("shared", [(0, 1), (5, 7), (0, 11)])
def test_a_linked_pair_settles_face_to_face(shared):
    patterns = [pattern((0, 11)), pattern(shared, (30, 34))]
    layout = lay_out(patterns, Forces(), 0)
    ring, diamond = shapes_of(patterns, layout)
    for own, partner in ((ring, diamond), (diamond, ring)):
        middle = own.point("rows", np.mean(own.attachment("rows", shared)))
        assert phase((middle - own.centre) / (partner.centre - own.centre)) == pytest.approx(0, abs=0.05)
    # Attraction 1, less the diamond's gravity of 1/5, balances the cubed repulsion.
    balance = (ring.radius + diamond.radius + 3) / 0.8 ** (1 / 3)
    assert abs(ring.centre - diamond.centre) == pytest.approx(balance, rel=0.03)


def test_a_crowded_figure_keeps_the_heaviest_glyphs():
    patterns = random_patterns(0, n=300, rectangles=200)
    layout = lay_out(patterns, Forces(), 0)
    assert 50 <= MAX_GLYPHS < len(patterns) == len(layout.glyphs)
    assert all(layout.glyphs[:MAX_GLYPHS]) and not any(layout.glyphs[MAX_GLYPHS:])
    assert layout.links and all(max(link.clique, link.other) < MAX_GLYPHS for link in layout.links)


def test_specks_in_a_vast_matrix_are_drawn_together_in_their_order():
    layout = lay_out([pattern((start, start + 9)) for start in range(0, 80_000, 16_000)], Forces(), 0)
    xs = [glyph.x for glyph in layout.glyphs]
    assert xs == sorted(xs)
    assert xs[-1] - xs[0] < 40 * layout.glyphs[0].radius


def test_a_seed_gives_one_layout():
    patterns = random_patterns(1, n=3000, rectangles=30)
    assert lay_out(patterns, Forces(), 5) == lay_out(patterns, Forces(), 5) != lay_out(patterns, Forces(), 6)
