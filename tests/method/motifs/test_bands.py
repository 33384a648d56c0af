from cmath import rect
from math import pi, tau

import numpy as np
import pytest

from reportgen.method.motifs import Link, Shape, band_of, radius_of
from reportgen.method.parameters import MIN_GLYPH_GAP
from tests.method.motifs.support import crosses_itself, inside, pattern, signed_area


def polygon_of(link, ring, diamond):
    band = band_of(link, ring, diamond)
    arc = [ring.point("rows", share) for share in np.linspace(*ring.attachment("rows", link.shared), 240)[1:-1]]
    return band.last + band.first[::-1] + arc


def random_link(rng):
    """Any sizes, any share of either boundary, any rotations, and often hardly a gap."""
    size, length, depth = rng.integers((3, 1, 2), (40, 40, 30)).tolist()
    first = int(rng.integers(-length + 1, size))
    clique, own, far = pattern((0, size - 1)), (first, first + length - 1), (100, 99 + depth)
    side = ("rows", "columns")[rng.integers(2)]
    other = pattern(own, far) if side == "rows" else pattern(far, own)
    distance = radius_of(clique) + radius_of(other) + MIN_GLYPH_GAP + rng.choice([0, 2, 10, 60])
    ring = Shape(clique, 0j, radius_of(clique), rng.uniform(-pi, pi))
    diamond = Shape(other, rect(distance, rng.uniform(0, tau)), radius_of(other), rng.uniform(-pi, pi))
    return Link(0, 1, side, (max(0, first), min(size - 1, own[1]))), ring, diamond


def interior(shape):
    rim = [rect(shape.radius, a) for a in np.linspace(0, tau, 60)]
    if not shape.is_ring:
        corners = np.array(shape.corners(shape.radius)) - shape.centre
        rim = np.linspace(corners, np.roll(corners, 1), 15).ravel()
    return shape.centre + np.outer((0.1, 0.6, 0.99), rim).ravel()


@pytest.mark.parametrize("seed", range(8))
def test_a_band_never_twists_or_covers_a_glyph(seed):
    rng = np.random.default_rng(seed)
    for _ in range(50):
        link, ring, diamond = random_link(rng)
        polygon = polygon_of(link, ring, diamond)
        assert not crosses_itself(polygon)
        assert signed_area(polygon) < 0
        assert not inside(interior(ring), polygon).any()
        assert not inside(interior(diamond), polygon).any()


def test_a_band_ends_exactly_at_its_attachments():
    link, ring, diamond = random_link(np.random.default_rng(0))
    band = band_of(link, ring, diamond)
    assert [band.first[0], band.last[0]] == [ring.point("rows", s) for s in ring.attachment("rows", link.shared)]
    shares = diamond.attachment(link.side, link.shared)
    assert [band.first[-1], band.last[-1]] == [diamond.point(link.side, share) for share in shares]


def facing(shared):
    clique, other = pattern((0, 11)), pattern(shared, (20, 24))
    ring = Shape(clique, 0j, radius_of(clique), -tau * (sum(shared) + 1) / 24)
    return Link(0, 1, "rows", shared), ring, Shape(other, 16 + 0j, radius_of(other), 1.25 * pi)


def test_boundaries_that_face_each_other_are_joined_by_a_trapezoid():
    band = band_of(*facing((2, 4)))
    assert len(band.first) == len(band.last) == 2


def test_a_band_embraces_an_attachment_of_more_than_half_the_ring():
    link, ring, diamond = facing((0, 10))
    polygon = polygon_of(link, ring, diamond)
    just_outside = [1.01 * ring.point("rows", (vertex + 0.5) / 12) for vertex in range(12)]
    assert inside(just_outside, polygon).tolist() == [True] * 11 + [False]
    assert not inside(interior(ring), polygon).any()


def test_the_check_for_twists_knows_a_bow_tie():
    assert crosses_itself([0, 1 + 1j, 1, 1j])
    assert not crosses_itself([0, 1, 1 + 1j, 1j])
