"""Following patterns from step to step by the members that they share.

A thread is one pattern through time. It keeps its colour, also across steps in which it is absent.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from reportgen.analysis import Analysis
from reportgen.figures import assign_colours

FOLLOWED = 200
REMEMBERED = 60
LIKENESS_TO_PERSIST = 0.25
LIKENESS_TO_RETURN = 0.6


@dataclass(frozen=True)
class Change:
    """`before` indexes the previous step's patterns and `after` this step's."""

    kind: Literal["appear", "return", "split", "merge", "end"]
    before: int | None
    after: int | None


@dataclass(frozen=True)
class Moment:
    """One step: the thread of each of its heaviest patterns, all its colours, and what changed on the way to it."""

    threads: tuple[int, ...]
    colours: tuple[str, ...]
    changes: tuple[Change, ...]


class _Members(NamedTuple):
    """Sets of vertices as bits, since a series compares many pairs of patterns."""

    rows: int
    columns: int
    size: int


class _Overlap(NamedTuple):
    same_shape: bool
    likeness: float
    before: int
    after: int


def follow_patterns(analyses: Sequence[Analysis]) -> tuple[Moment, ...]:
    follower = _Follower()
    return tuple(follower.step(analysis) for analysis in analyses)


class _Follower:
    def __init__(self) -> None:
        self.bit_of: dict[str, int] = {}
        self.colour_of: dict[int, str] = {}
        self.absent: dict[int, _Members] = {}
        self.members: list[_Members] = []
        self.previous: Moment | None = None

    def step(self, analysis: Analysis) -> Moment:
        members = self._members(analysis)
        old_threads = self.previous.threads if self.previous else ()
        overlaps = sorted(_overlaps(self.members, members), key=_closest_first)
        persisting = _one_to_one([o for o in overlaps if o.likeness >= LIKENESS_TO_PERSIST])
        returning = self._returning(members, persisting)
        known = {after: old_threads[before] for after, before in persisting.items()} | returning
        fresh = itertools.count(len(self.colour_of))
        threads = tuple(known[k] if k in known else next(fresh) for k in range(len(members)))

        fixed = {after: self.colour_of[thread] for after, thread in known.items()}
        colours = assign_colours(analysis, fixed, avoid=self.previous.colours if self.previous else ())
        self.colour_of.update(zip(threads, colours, strict=False))
        changes = _changes(overlaps, persisting, returning, len(old_threads), len(members)) if self.previous else ()

        self.absent.update(zip(old_threads, self.members, strict=True))
        self.absent = dict([item for item in self.absent.items() if item[0] not in threads][-REMEMBERED:])
        self.members, self.previous = members, Moment(threads, colours, tuple(changes))
        return self.previous

    def _members(self, analysis: Analysis) -> list[_Members]:
        bits = [self.bit_of.setdefault(vertex, len(self.bit_of)) for vertex in analysis.ordered.ids]
        spans = ((pattern.rows, pattern.columns) for pattern in analysis.patterns[:FOLLOWED])
        sides = ([sum(1 << bit for bit in bits[first : last + 1]) for first, last in pair] for pair in spans)
        return [_Members(rows, columns, (rows | columns).bit_count()) for rows, columns in sides]

    def _returning(self, members: list[_Members], persisting: dict[int, int]) -> dict[int, int]:
        threads, new = list(self.absent), [k for k in range(len(members)) if k not in persisting]
        overlaps = _overlaps(list(self.absent.values()), [members[k] for k in new])
        alike = [o for o in overlaps if o.same_shape and o.likeness >= LIKENESS_TO_RETURN]
        return {new[after]: threads[before] for after, before in _one_to_one(sorted(alike, key=_closest_first)).items()}


def _overlaps(old: list[_Members], new: list[_Members]) -> Iterator[_Overlap]:
    """The pairs that share, side by side, at least half the members of the smaller; likeness is Jaccard's index."""
    for (before, a), (after, b) in itertools.product(enumerate(old), enumerate(new)):
        shared = 0
        for one, other in ((a.rows & b.rows, a.columns & b.columns), (a.rows & b.columns, a.columns & b.rows)):
            if one and other:
                shared = max(shared, (one | other).bit_count())
        if 2 * shared >= min(a.size, b.size):
            same_shape = (a.rows == a.columns) == (b.rows == b.columns)
            yield _Overlap(same_shape, shared / (a.size + b.size - shared), before, after)


def _closest_first(overlap: _Overlap) -> tuple[bool, float]:
    # When two cliques merge, the biclique between them has all the members, but a clique should carry on.
    return not overlap.same_shape, -overlap.likeness


def _one_to_one(overlaps: list[_Overlap]) -> dict[int, int]:
    matched: dict[int, int] = {}
    for overlap in overlaps:
        if overlap.after not in matched and overlap.before not in matched.values():
            matched[overlap.after] = overlap.before
    return matched


def _changes(
    overlaps: list[_Overlap], persisting: dict[int, int], returning: dict[int, int], old: int, new: int
) -> Iterator[Change]:
    closest_last = overlaps[::-1]
    parent, heir = {o.after: o.before for o in closest_last}, {o.before: o.after for o in closest_last}
    for after in sorted(set(range(new)) - persisting.keys()):
        if after in parent:
            yield Change("split", parent[after], after)
        else:
            yield Change("return" if after in returning else "appear", None, after)
    for before in sorted(set(range(old)) - set(persisting.values())):
        if before not in heir:
            yield Change("end", before, None)
        elif heir[before] in persisting or parent[heir[before]] != before:
            yield Change("merge", before, heir[before])
