from itertools import combinations

import numpy as np
import pytest

from reportgen.figures.layout import Body, pack
from reportgen.figures.layout.packing import Join, join_of
from reportgen.figures.layout.tiling import Demands, tile
from reportgen.method.motifs import Link, Overlap, Shape, band_of, radius_of
from tests.method.motifs.support import crosses_itself, pattern

FRAME = 520 + 520j


@pytest.mark.parametrize("count", [1, 2, 7, 30])
def test_boxes_cover_the_frame_and_none_overlap(count):
    rng = np.random.default_rng(count)
    areas = rng.uniform(1, 6, count)
    areas *= 0.8 * 520**2 / areas.sum()
    boxes = tile(Demands(areas, np.sqrt(areas) / 2, np.sqrt(areas) / 2, np.zeros((count, count))), FRAME, rng)
    sizes = boxes[:, 2:] - boxes[:, :2]
    assert sizes.prod(axis=1).sum() == pytest.approx(520**2)
    assert (sizes.prod(axis=1) > 0.8 * areas).all() and (sizes.min(axis=1) > 0.45 * np.sqrt(areas)).all()
    for a, b in combinations(boxes, 2):
        assert (np.minimum(a[2:], b[2:]) - np.maximum(a[:2], b[:2])).min() < 1e-9


def test_tied_groups_get_boxes_that_touch():
    ties = np.zeros((9, 9))
    ties[0, 8] = ties[8, 0] = 1
    boxes = tile(Demands(np.full(9, 25e3), np.full(9, 150.0), np.full(9, 150.0), ties), FRAME, np.random.default_rng(0))
    assert (np.minimum(boxes[0, 2:], boxes[8, 2:]) - np.maximum(boxes[0, :2], boxes[8, :2])).min() > -1e-9


@pytest.mark.parametrize(("count", "groups"), [(1, 1), (5, 5), (12, 3), (60, 1), (60, 40)])
def test_bodies_keep_clear_of_each_other_within_the_frame(count, groups):
    rng = np.random.default_rng(count)
    bodies = [Body(rng.lognormal(1, 0.8), (25 + 7j) * (k < 8), k % groups) for k in range(count)]
    joins = [Join(0, k, 1.0) for k in range(1, count)]
    packing = pack(bodies, joins, FRAME, 20, 0, [40 + 19j] * groups)
    discs = [(centre, packing.scale * body.radius) for centre, body in zip(packing.centres, bodies, strict=True)]
    assert all(abs(a - b) > r + s for (a, r), (b, s) in combinations(discs, 2))
    assert all(r <= min(c.real, c.imag) and max(c.real, c.imag) <= 520 - r for c, r in discs)
    assert packing.centres == pack(bodies, joins, FRAME, 20, 0, [40 + 19j] * groups).centres


def test_unjoined_bodies_fill_half_the_frame():
    packing = pack([Body(8)] * 12, [], FRAME, 26, 0)
    assert 12 * np.pi * (8 * packing.scale) ** 2 > 0.5 * 520**2


@pytest.mark.parametrize(
    ("first", "link"),
    [
        (pattern((0, 11)), Link(0, 1, "rows", (3, 5))),
        (pattern((0, 5), (40, 44)), Overlap(((0, "rows"), (1, "rows")), (3, 5))),
    ],
)
def test_a_joined_pair_turns_face_to_face_and_its_band_does_not_twist(first, link):
    shapes = {k: Shape(p, 0j, radius_of(p), 1.0) for k, p in enumerate([first, pattern((3, 5), (30, 34))])}
    bodies = [Body(shape.radius, rotation=shape.rotation) for shape in shapes.values()]
    packing = pack(bodies, [join_of(link, shapes, {0: 0, 1: 1}, 1.0)], FRAME, 12, 0)
    one, other = (
        Shape(s.pattern, packing.centres[k], packing.scale * s.radius, packing.rotations[k]) for k, s in shapes.items()
    )
    for own, partner in ((one, other), (other, one)):
        outward = np.exp(1j * own.normal("rows", np.mean(own.attachment("rows", (3, 5)))))
        assert abs(np.angle(outward / (partner.centre - own.centre))) < 0.5
    band = band_of(link, one, other)
    assert not crosses_itself(band.first + band.last[::-1])
