"""One colour for each track of a series, chosen with all its steps in view."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.colours import PALETTE, Colours, assign_colours, closeness_of
from reportgen.graph import Floats, Ints
from reportgen.series import TrackedStep

Tracks = Sequence[int]
_Clashes = tuple[Ints, Ints, Floats]

# So many patterns of a step should differ wherever they lie, and lighter ones only from those that are near.
_PROMINENT = 24
_NEAR = 0.01
# What it costs two tracks to share a colour in one step. Blocks that touch cost 1 more.
_SIDE_BY_SIDE = 0.01
_BOTH_HEAVY = 0.04
_ONE_AFTER_THE_OTHER = 0.004
_SWEEPS = 3


def series_colours(analyses: Sequence[GraphAnalysis], tracked: Sequence[TrackedStep]) -> list[Colours]:
    """The colours of each step's patterns. A track keeps its own, also across steps in which it is absent."""
    weights: Counter[int] = Counter()
    for analysis, tracked_step in zip(analyses, tracked, strict=True):
        weights.update(
            {key: pattern.weight for key, pattern in zip(tracked_step.tracks, analysis.patterns, strict=False)}
        )
    colours = _colour_tracks(analyses, [m.tracks for m in tracked], [weights[key] for key in range(len(weights))])
    return [
        assign_colours(analysis, {index: colours[key] for index, key in enumerate(tracked_step.tracks)})
        for analysis, tracked_step in zip(analyses, tracked, strict=True)
    ]


def _colour_tracks(analyses: Sequence[GraphAnalysis], steps: Sequence[Tracks], weights: Sequence[int]) -> list[str]:
    """Heaviest first, each track takes the colour that clashes least, and of several the one used least."""
    if not weights:
        return []
    from scipy.sparse import csr_array

    first, second, cost = map(np.concatenate, zip(*_clashes(analyses, steps), strict=True))
    one_way = csr_array((cost, (first, second)), shape=(len(weights), len(weights)))
    clashes = one_way + one_way.T
    unset = len(PALETTE)
    choices, use = np.full(len(weights), unset), [0] * (unset + 1)
    for track in sorted(range(len(weights)), key=lambda key: -weights[key]) * _SWEEPS:
        others = slice(*clashes.indptr[track : track + 2])
        costs = np.bincount(choices[clashes.indices[others]], clashes.data[others], unset).tolist()
        use[choices[track]] -= weights[track]
        choices[track] = min(range(unset), key=lambda choice: (costs[choice], use[choice]))
        use[choices[track]] += weights[track]
    return [PALETTE[choice] for choice in choices]


def _clashes(analyses: Sequence[GraphAnalysis], steps: Sequence[Tracks]) -> Iterator[_Clashes]:
    previous: Tracks = ()
    for analysis, tracks in zip(analyses, steps, strict=True):
        if tracks:
            yield _within(analysis, tracks)
            yield _across(previous, tracks)
            previous = tracks


def _within(analysis: GraphAnalysis, tracks: Tracks) -> _Clashes:
    costs = closeness_of(analysis)[: len(tracks), : len(tracks)]
    weights = np.array([pattern.weight for pattern in analysis.patterns[:_PROMINENT]])
    costs[:_PROMINENT, :_PROMINENT] += _SIDE_BY_SIDE + _BOTH_HEAVY * np.minimum.outer(weights, weights) / weights[0]
    first, second = np.nonzero(np.triu(costs >= _NEAR, 1))
    return np.take(tracks, first), np.take(tracks, second), costs[first, second]


def _across(previous: Tracks, tracks: Tracks) -> _Clashes:
    """A new pattern in the colour of one that has just gone would pass for it."""
    gone, new = np.setdiff1d(previous[:_PROMINENT], tracks), np.setdiff1d(tracks[:_PROMINENT], previous)
    first, second = np.repeat(gone, len(new)).astype(np.int64), np.tile(new, len(gone))
    return first, second, np.full(len(first), _ONE_AFTER_THE_OTHER)
