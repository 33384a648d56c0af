"""One colour for each track of a series, chosen with all its steps in view.

This is the colouring of colours.py, on tracks. Two tracks conflict by their proximity, summed over the steps that they
share, and slightly if one follows the other. The objective is the least total conflict among tracks of one colour. In
each of a few sweeps, from the heaviest down, a track takes the colour that conflicts least.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.colours import PALETTE, Colours, assign_colours, pattern_proximity
from reportgen.graph import Floats, Ints
from reportgen.series import TrackedStep

# The track of each pattern of one step.
_Tracks = Sequence[int]
# Pairs of tracks, as the first and the second of each, and what it costs them to share a colour.
_Conflicts = tuple[Ints, Ints, Floats]

# So many patterns of a step should differ wherever they lie, and lighter ones only from those that are near.
_PROMINENT = 24
_MIN_CONFLICT = 0.01
# What it costs two prominent tracks to share a colour in one step, and up to how much more by the lighter one's weight.
# Blocks that touch cost 1 more.
_SAME_STEP_COST, _BOTH_HEAVY_COST = 0.01, 0.04
# What it costs a new track to have the colour of one that has just gone.
_SUCCESSOR_COST = 0.004
# Later sweeps let a heavy track give way to those that chose after it.
_SWEEPS = 3


def series_colours(analyses: Sequence[GraphAnalysis], tracked: Sequence[TrackedStep]) -> list[Colours]:
    """The colours of each step's patterns. A track keeps its own, also across steps in which it is absent."""
    weights: Counter[int] = Counter()
    for analysis, tracked_step in zip(analyses, tracked, strict=True):
        weights.update(
            {
                track_id: pattern.weight
                for track_id, pattern in zip(tracked_step.tracks, analysis.patterns, strict=False)
            }
        )
    colours = _colour_tracks(
        analyses,
        [tracked_step.tracks for tracked_step in tracked],
        [weights[track_id] for track_id in range(len(weights))],
    )
    return [
        assign_colours(analysis, {index: colours[track_id] for index, track_id in enumerate(tracked_step.tracks)})
        for analysis, tracked_step in zip(analyses, tracked, strict=True)
    ]


def _colour_tracks(analyses: Sequence[GraphAnalysis], steps: Sequence[_Tracks], weights: Sequence[int]) -> list[str]:
    """Heaviest first, each track takes the colour that conflicts least, and of several the one used least."""
    if not weights:
        return []
    from scipy.sparse import csr_array

    first, second, cost = map(np.concatenate, zip(*_conflicts(analyses, steps), strict=True))
    one_way = csr_array((cost, (first, second)), shape=(len(weights), len(weights)))
    conflicts = one_way + one_way.T
    unset = len(PALETTE)
    choices, use = np.full(len(weights), unset), [0] * (unset + 1)
    for track in sorted(range(len(weights)), key=lambda track_id: -weights[track_id]) * _SWEEPS:
        others = slice(*conflicts.indptr[track : track + 2])
        costs = np.bincount(choices[conflicts.indices[others]], conflicts.data[others], unset).tolist()
        use[choices[track]] -= weights[track]
        choices[track] = min(range(unset), key=lambda choice: (costs[choice], use[choice]))
        use[choices[track]] += weights[track]
    return [PALETTE[choice] for choice in choices]


def _conflicts(analyses: Sequence[GraphAnalysis], steps: Sequence[_Tracks]) -> Iterator[_Conflicts]:
    previous: _Tracks = ()
    for analysis, tracks in zip(analyses, steps, strict=True):
        if tracks:
            yield _conflicts_within(analysis, tracks)
            yield _conflicts_across(previous, tracks)
            previous = tracks


def _conflicts_within(analysis: GraphAnalysis, tracks: _Tracks) -> _Conflicts:
    costs = pattern_proximity(analysis)[: len(tracks), : len(tracks)]
    weights = np.array([pattern.weight for pattern in analysis.patterns[:_PROMINENT]])
    costs[:_PROMINENT, :_PROMINENT] += (
        _SAME_STEP_COST + _BOTH_HEAVY_COST * np.minimum.outer(weights, weights) / weights[0]
    )
    first, second = np.nonzero(np.triu(costs >= _MIN_CONFLICT, 1))
    return np.take(tracks, first), np.take(tracks, second), costs[first, second]


def _conflicts_across(previous: _Tracks, tracks: _Tracks) -> _Conflicts:
    """A new pattern in the colour of one that has just gone would pass for it."""
    gone, new = np.setdiff1d(previous[:_PROMINENT], tracks), np.setdiff1d(tracks[:_PROMINENT], previous)
    first, second = np.repeat(gone, len(new)).astype(np.int64), np.tile(new, len(gone))
    return first, second, np.full(len(first), _SUCCESSOR_COST)
