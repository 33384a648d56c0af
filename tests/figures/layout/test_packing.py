from itertools import combinations

import numpy as np
import pytest

from reportgen.figures.layout import Body, Connector, pack

FRAME = 520 + 520j


@pytest.mark.parametrize(("count", "groups"), [(1, 1), (5, 5), (12, 3), (60, 1), (60, 40)])
def test_bodies_keep_clear_of_each_other_within_the_frame(count, groups):
    rng = np.random.default_rng(count)
    bodies = [Body(rng.lognormal(1, 0.8), (25 + 7j) * (k < 8), k % groups) for k in range(count)]
    connectors = [Connector(0, k, 1.0) for k in range(1, count)]
    packing = pack(bodies, connectors, FRAME, 20, 0, [40 + 19j] * groups)
    discs = [(centre, packing.scale * body.radius) for centre, body in zip(packing.centres, bodies, strict=True)]
    assert all(abs(a - b) > r + s for (a, r), (b, s) in combinations(discs, 2))
    assert all(r <= min(c.real, c.imag) and max(c.real, c.imag) <= 520 - r for c, r in discs)
    assert packing.centres == pack(bodies, connectors, FRAME, 20, 0, [40 + 19j] * groups).centres


def test_unjoined_bodies_fill_half_the_frame():
    packing = pack([Body(8)] * 12, [], FRAME, 26, 0)
    assert 12 * np.pi * (8 * packing.scale) ** 2 > 0.5 * 520**2
