"""One colour for each thread of a series, chosen with all its steps in view."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.analysis import Analysis
from reportgen.figures.colours import PALETTE, closeness_of
from reportgen.graph import Ints
from reportgen.motifs.forces import Floats

Threads = Sequence[int]
_Clashes = tuple[Ints, Ints, Floats]

# So many patterns of a step should differ wherever they lie, and lighter ones only from those that are near.
_PROMINENT = 24
_NEAR = 0.01
# What it costs two threads to share a colour in one step. Blocks that touch cost 1 more.
_SIDE_BY_SIDE = 0.01
_BOTH_HEAVY = 0.04
_ONE_AFTER_THE_OTHER = 0.004
_SWEEPS = 3


def colour_threads(analyses: Sequence[Analysis], steps: Sequence[Threads], weights: Sequence[int]) -> list[str]:
    """Heaviest first, each thread takes the colour that clashes least, and of several the one used least."""
    if not weights:
        return []
    from scipy.sparse import csr_array

    first, second, cost = map(np.concatenate, zip(*_clashes(analyses, steps), strict=True))
    one_way = csr_array((cost, (first, second)), shape=(len(weights), len(weights)))
    clashes = one_way + one_way.T
    unset = len(PALETTE)
    choices, use = np.full(len(weights), unset), [0] * (unset + 1)
    for thread in sorted(range(len(weights)), key=lambda key: -weights[key]) * _SWEEPS:
        others = slice(*clashes.indptr[thread : thread + 2])
        costs = np.bincount(choices[clashes.indices[others]], clashes.data[others], unset).tolist()
        use[choices[thread]] -= weights[thread]
        choices[thread] = min(range(unset), key=lambda choice: (costs[choice], use[choice]))
        use[choices[thread]] += weights[thread]
    return [PALETTE[choice] for choice in choices]


def _clashes(analyses: Sequence[Analysis], steps: Sequence[Threads]) -> Iterator[_Clashes]:
    previous: Threads = ()
    for analysis, threads in zip(analyses, steps, strict=True):
        if threads:
            yield _within(analysis, threads)
            yield _across(previous, threads)
            previous = threads


def _within(analysis: Analysis, threads: Threads) -> _Clashes:
    costs = closeness_of(analysis)[: len(threads), : len(threads)]
    weights = np.array([pattern.weight for pattern in analysis.patterns[:_PROMINENT]])
    costs[:_PROMINENT, :_PROMINENT] += _SIDE_BY_SIDE + _BOTH_HEAVY * np.minimum.outer(weights, weights) / weights[0]
    first, second = np.nonzero(np.triu(costs >= _NEAR, 1))
    return np.take(threads, first), np.take(threads, second), costs[first, second]


def _across(previous: Threads, threads: Threads) -> _Clashes:
    """A new pattern in the colour of one that has just gone would pass for it."""
    gone, new = np.setdiff1d(previous[:_PROMINENT], threads), np.setdiff1d(threads[:_PROMINENT], previous)
    first, second = np.repeat(gone, len(new)).astype(np.int64), np.tile(new, len(gone))
    return first, second, np.full(len(first), _ONE_AFTER_THE_OTHER)
