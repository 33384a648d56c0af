import numpy as np
import pytest

from reportgen.describe.tiers import tiers_of


def heaps(*sizes, spread=0.08):
    random = np.random.default_rng(0)
    return np.concatenate([random.normal(level, spread, size) for level, size in enumerate(sizes)])


@pytest.mark.parametrize("sizes", [(5, 5), (7, 9, 7, 5), (30_000, 45_000, 5000)])
def test_heaps_of_levels_are_cut_at_their_gaps(sizes):
    tiers = tiers_of(heaps(*sizes))
    assert tuple(np.bincount(tiers.indices)) == sizes
    assert all(tiers.at_gap)


@pytest.mark.parametrize(("length", "count"), [(0.6, 3), (2.4, 4), (500, 6)])
def test_a_continuum_is_cut_into_even_bands(length, count):
    tiers = tiers_of(np.linspace(0, length, 1200))
    assert np.bincount(tiers.indices) == pytest.approx([1200 / count] * count, abs=20)
    assert not any(tiers.at_gap)


def test_a_long_stretch_beside_a_gap_is_cut_too():
    assert tiers_of(np.r_[np.zeros(30), np.linspace(1, 2.5, 90)]).at_gap == (True, False, False)


def test_stragglers_make_no_tier():
    assert tiers_of(heaps(2000, 2000, 8)).count == 2


def test_more_heaps_than_tiers_are_not_said_to_be_cut_at_their_gaps():
    assert tiers_of(heaps(*[20] * 9)).at_gap == (False,) * 5


def test_one_level_is_one_tier():
    assert tiers_of(np.zeros(4)).indices.tolist() == [0] * 4
