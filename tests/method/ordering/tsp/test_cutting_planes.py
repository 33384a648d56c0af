from itertools import permutations

import numpy as np

from reportgen.method.ordering.tsp.cutting_planes import broken_cuts


def test_cuts_hold_for_every_tour_and_the_prism_breaks_a_blossom():
    us, vs = np.triu_indices(6, 1)
    shares = np.where(vs - us == 3, 1, np.where(us // 3 == vs // 3, 0.5, 0))
    cuts = broken_cuts(6, us, vs, shares)
    assert cuts
    for cut in cuts:
        row = (cut.handle[us] != cut.handle[vs]).astype(int)
        row[cut.teeth] = -1
        assert row @ shares < cut.least
        for tour in permutations(range(6)):
            place = np.argsort(tour)
            assert row @ np.isin(np.abs(place[us] - place[vs]), (1, 5)) >= cut.least


def test_a_thin_border_is_found_in_a_connected_solution():
    us, vs = np.triu_indices(10, 1)
    inside = us // 5 == vs // 5
    cuts = broken_cuts(10, us, vs, np.where(inside, 0.45, 0.04))
    assert any(np.ptp(cut.handle[:5] * 1) == 0 and cut.handle.sum() == 5 and cut.least == 2 for cut in cuts)
