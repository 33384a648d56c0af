"""Where one group departs from the others. Only the patterns are tested; the rest describes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from reportgen.cohorts.cohort import Cohort
from reportgen.cohorts.comparison import Comparison
from reportgen.cohorts.parameters import MAX_CONTRASTED_VALUES, MIN_COUNT_CHANGE, MIN_RELATIVE_CHANGE
from reportgen.cohorts.typical import pair_positions
from reportgen.describe.attributes import NO_VALUE, Attribute
from reportgen.graph import Floats, Ints

Key = TypeVar("Key")


@dataclass(frozen=True)
class Shift:
    """A mean over the graphs of a group, and over the others."""

    own: float
    others: float

    @property
    def is_notable(self) -> bool:
        return abs(self.own - self.others) >= max(MIN_COUNT_CHANGE, MIN_RELATIVE_CHANGE * max(self.own, self.others))

    @property
    def surprise(self) -> float:
        """The difference of two counts, in units of their noise."""
        return abs(self.own - self.others) / (self.own + self.others) ** 0.5


@dataclass(frozen=True, eq=False)
class Contrast:
    """`own` and `others` have, for each of the cohort's pairs, the share of the graphs that have it.

    `patterns` are the densities of those that differ and in which this group is the odd one out. `vertices` are
    degrees by position, and `ties` edge counts by vertex attribute and two of its values. The largest come first.
    """

    group: int
    own: Floats
    others: Floats
    patterns: dict[int, Shift]
    vertices: dict[int, Shift]
    ties: dict[tuple[Attribute, str, str], Shift]


def contrasts(cohort: Cohort, comparison: Comparison, groups: Sequence[int]) -> list[Contrast]:
    design, typical = comparison.design, cohort.typical
    positions, found = pair_positions(cohort.aligned, typical), []
    for group in groups:
        sides = (design.graphs_in(group), design.graphs[design.labels != group])
        own, others = shares = [cohort.aligned.shares(side) for side in sides]
        densities = [cohort.densities[side].mean(axis=0) for side in sides]
        patterns = {
            pattern: Shift(float(densities[0][pattern]), float(densities[1][pattern]))
            for pattern in comparison.differing
            if len(design.groups) == 2 or odd_one_out(comparison.means[:, pattern]) == group
        }
        cells = [pattern.cells for pattern in typical.patterns]
        # Size counts for a little: a few cells easily differ by much, and thousands by nothing worth telling.
        ranking = sorted(patterns, key=lambda k: -abs(patterns[k].own - patterns[k].others) * cells[k] ** 0.25)
        degrees = (np.bincount(positions.ravel(), side.repeat(2), typical.graph.vertex_count) for side in shares)
        ties = {key: shift for a in typical.names.attributes for key, shift in _ties(a, positions, own, others).items()}
        found.append(
            Contrast(
                group,
                own,
                others,
                {pattern: patterns[pattern] for pattern in ranking},
                _notable(dict(enumerate(map(Shift, *(own.tolist() for own in degrees))))),
                _notable(ties),
            )
        )
    return found


def odd_one_out(means: Floats) -> int | None:
    """The group at either end, if it is further from its neighbour than any other two neighbours are."""
    rising = np.argsort(means, kind="stable")
    widest = int(np.diff(means[rising]).argmax())
    return int(rising[0]) if widest == 0 else int(rising[-1]) if widest == len(means) - 2 else None


def _ties(
    attribute: Attribute, positions: Ints, own: Floats, others: Floats
) -> dict[tuple[Attribute, str, str], Shift]:
    count = len(attribute.values)
    if count > MAX_CONTRASTED_VALUES:
        return {}
    ends = np.sort(attribute.codes[positions], axis=1)
    known = (ends != NO_VALUE).all(axis=1)
    totals = (np.bincount(ends[known] @ (count, 1), side[known], count**2).tolist() for side in (own, others))
    keys = ((attribute, one, other) for one in attribute.values for other in attribute.values)
    return dict(zip(keys, map(Shift, *totals), strict=True))


def _notable(shifts: dict[Key, Shift]) -> dict[Key, Shift]:
    return dict(sorted((item for item in shifts.items() if item[1].is_notable), key=lambda item: -item[1].surprise))
