"""The levels of a ranking gathered in a few tiers: at their gaps, and in even bands where they have none."""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil

import numpy as np

from reportgen.describe.analysis import GraphAnalysis
from reportgen.describe.parameters import (
    BAND_LENGTH,
    MAX_GAP_SHARE,
    MAX_TIER_LENGTH,
    MAX_TIERS,
    MIN_GAP_DEPTH,
    MIN_PEAK_SHARE,
    TIER_WINDOW,
)
from reportgen.graph import Floats, Ints

NO_TIER = -1
# The places at which a gap is looked for.
_PLACES = 1000
# A stretch is as long as its middle 80%, and its bands divide all but its outermost vertices.
_BULK, _BANDED = (0.1, 0.9), (0.02, 0.98)


@dataclass(frozen=True, eq=False)
class Tiers:
    """`indices` has each vertex's tier from 0 on, or NO_TIER. `at_gap` says of each border whether it is a gap."""

    indices: Ints
    at_gap: tuple[bool, ...]

    @property
    def count(self) -> int:
        return len(self.at_gap) + 1


def position_tiers(analysis: GraphAnalysis) -> Tiers | None:
    """None unless a ranking beats chance. A vertex without a tie is in no tier."""
    if not analysis.ranking or not analysis.ranking.beyond_chance:
        return None
    graph = analysis.ordered
    is_tied = graph.degrees > 0
    tiers, indices = tiers_of(analysis.ranking.levels[is_tied]), np.full(graph.vertex_count, NO_TIER, np.int64)
    indices[is_tied] = tiers.indices
    return Tiers(indices, tiers.at_gap)


def tiers_of(levels: Floats) -> Tiers:
    rising = np.sort(levels)
    places = np.linspace(rising[0], rising[-1], _PLACES)
    near = rising.searchsorted(places + TIER_WINDOW / 2) - rising.searchsorted(places - TIER_WINDOW / 2)
    gaps = _gaps(places, near, MIN_PEAK_SHARE * len(levels))
    if len(gaps) >= MAX_TIERS:
        gaps = []
    stretches = np.split(rising, rising.searchsorted(gaps))
    bands = np.array([_band_count(stretch, is_all=not gaps) for stretch in stretches])
    while bands.sum() > MAX_TIERS:
        bands[bands.argmax()] -= 1
    even = (
        border
        for stretch, count in zip(stretches, bands.tolist(), strict=True)
        for border in np.interp(np.arange(1, count), (0, count), np.quantile(stretch, _BANDED)).tolist()
    )
    borders = sorted([*gaps, *even])
    used, indices = np.unique(np.searchsorted(borders, levels, side="right"), return_inverse=True)
    # An empty band is a gap too.
    return Tiers(
        indices, tuple(above > below + 1 or borders[below] in gaps for below, above in pairwise(used.tolist()))
    )


def _gaps(places: Floats, near: Ints, min_peak: float) -> list[float]:
    """The deepest valley in the numbers of vertices `near` the places, and then those on either side of it."""
    if not len(near):
        return []
    peak = np.minimum(np.maximum.accumulate(near), np.maximum.accumulate(near[::-1])[::-1])
    depth = (peak - near) / np.sqrt(np.maximum(peak + near, 1)) * (near <= MAX_GAP_SHARE * peak) * (peak >= min_peak)
    first = int(depth.argmax())
    if depth[first] < MIN_GAP_DEPTH:
        return []
    middle = first + int((depth[first:] < depth[first]).argmax()) // 2
    before, after = slice(middle), slice(middle + 1, None)
    return [
        *_gaps(places[before], near[before], min_peak),
        float(places[middle]),
        *_gaps(places[after], near[after], min_peak),
    ]


def _band_count(stretch: Floats, is_all: bool) -> int:
    """A ranking without any gap still gets a start, a middle and an end."""
    length = float(np.ptp(np.quantile(stretch, _BULK)))
    return min(ceil(length / BAND_LENGTH), MAX_TIERS) if length > MAX_TIER_LENGTH else 3 if is_all else 1
