from itertools import combinations

import numpy as np
import pytest

from reportgen.figures.layout.tiling import BoxRequirements, tile

FRAME = 520 + 520j


@pytest.mark.parametrize("count", [1, 2, 7, 30])
def test_boxes_cover_the_frame_and_none_overlap(count):
    rng = np.random.default_rng(count)
    areas = rng.uniform(1, 6, count)
    areas *= 0.8 * 520**2 / areas.sum()
    boxes = tile(BoxRequirements(areas, np.sqrt(areas) / 2, np.sqrt(areas) / 2, np.zeros((count, count))), FRAME, rng)
    sizes = boxes[:, 2:] - boxes[:, :2]
    assert sizes.prod(axis=1).sum() == pytest.approx(520**2)
    assert (sizes.prod(axis=1) > 0.8 * areas).all() and (sizes.min(axis=1) > 0.45 * np.sqrt(areas)).all()
    for a, b in combinations(boxes, 2):
        assert (np.minimum(a[2:], b[2:]) - np.maximum(a[:2], b[:2])).min() < 1e-9


def test_connected_groups_get_boxes_that_touch():
    affinities = np.zeros((9, 9))
    affinities[0, 8] = affinities[8, 0] = 1
    boxes = tile(
        BoxRequirements(np.full(9, 25e3), np.full(9, 150.0), np.full(9, 150.0), affinities),
        FRAME,
        np.random.default_rng(0),
    )
    assert (np.minimum(boxes[0, 2:], boxes[8, 2:]) - np.maximum(boxes[0, :2], boxes[8, :2])).min() > -1e-9
