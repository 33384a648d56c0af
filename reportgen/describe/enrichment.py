"""Which values are commoner in a group than chance makes them, allowing for all attributes, values and groups tried.

Chance shuffles an attribute among the vertices of a mode that have a value, so a value's count in a group is
hypergeometric. The correction is Benjamini and Hochberg's. It expects false findings only at the p-values that a count
can reach, so the many small groups that could never beat chance cost the others nothing. They can still speak
together: an attribute that follows a whole partition is no noise either.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache, reduce
from math import ceil, lgamma, log

import numpy as np

from reportgen.describe.attributes import NO_VALUE, Attribute
from reportgen.describe.parameters import (
    FALSE_DISCOVERY_RATE,
    MIN_MEMBERS_WITH_VALUE,
    MIN_SHARE_OF_SECOND_VALUE,
    PARTITION_SHARE_OF_LEVEL,
)
from reportgen.graph import Floats, Ints

# A number for each mode.
_ByMode = tuple[int, ...]


class Enrichment:
    """The values that beat chance in each group. At most `level` of all graphs get any from noise.

    `partition` and `modes` have a number for each vertex.
    """

    def __init__(
        self, attributes: Sequence[Attribute], groups: Sequence[Ints], partition: Ints, modes: Ints, level: float
    ) -> None:
        distinct = {_key(members): members for members in groups} if attributes else {}
        self._found: dict[bytes, dict[Attribute, list[int]]] = {key: {} for key in distinct}
        for attribute in attributes:
            own_level = level / len(attributes)
            findings, false_shares = _findings(attribute, distinct, modes)
            is_no_noise = (false_shares <= own_level * (1 - PARTITION_SHARE_OF_LEVEL)).any() or (
                _log_bayes_factor(attribute, partition, modes) >= -log(own_level * PARTITION_SHARE_OF_LEVEL)
            )
            last = np.flatnonzero(false_shares <= FALSE_DISCOVERY_RATE).max(initial=-1) if is_no_noise else -1
            for key, code in findings[: last + 1]:
                self._found[key].setdefault(attribute, []).append(code)

    def of(self, members: Ints) -> dict[Attribute, list[int]]:
        """The codes of those values, by attribute."""
        return self._found.get(_key(members), {})


def _key(members: Ints) -> bytes:
    return np.sort(members).astype(np.int64).tobytes()


def _findings(attribute: Attribute, groups: dict[bytes, Ints], modes: Ints) -> tuple[list[tuple[bytes, int]], Floats]:
    """Groups with a value's code, by rising p-value, and the share of those up to each that chance would give."""
    shape = (len(attribute.values), int(modes.max(initial=0)) + 1)

    def tally(members: Ints) -> Ints:
        known = members[attribute.codes[members] != NO_VALUE]
        cells = attribute.codes[known] * shape[1] + modes[known]
        return np.bincount(cells, minlength=shape[0] * shape[1]).reshape(shape)

    totals = tally(np.arange(len(modes)))
    population, holders = totals.sum(axis=0).tolist(), [tuple(row) for row in totals.tolist()]
    log_factorials = np.log(np.arange(len(modes) + 1).clip(1)).cumsum()

    @cache
    def tails(drawn: _ByMode, having: _ByMode) -> Floats:
        """The chance of each count or more."""
        each = (_hypergeometric(*mode, log_factorials) for mode in zip(population, having, drawn, strict=True))
        return reduce(np.convolve, each)[::-1].cumsum()[::-1]

    tried, observed = Counter[tuple[_ByMode, int]](), []
    for key, members in groups.items():
        counts = tally(members)
        drawn, sums = tuple(counts.sum(axis=0).tolist()), counts.sum(axis=1)
        least = max(MIN_MEMBERS_WITH_VALUE, ceil(MIN_SHARE_OF_SECOND_VALUE * attribute.applies[members].sum()))
        tried[drawn, least] += 1
        observed += [(tails(drawn, holders[c])[sums[c]], key, c) for c in np.flatnonzero(sums >= least).tolist()]
    observed.sort()
    p_values = np.array([p for p, _, _ in observed])
    # Chance brings a test to a p-value or below as often as the nearest one below that it can reach.
    steps, values_with = np.zeros(len(observed) + 1), Counter(holders)
    for (drawn, least), group_count in tried.items():
        for having, value_count in values_with.items():
            if min(sum(drawn), sum(having)) >= least:
                reached = tails(drawn, having)[least:][::-1]
                rises = np.diff(reached, prepend=0) * group_count * value_count
                np.add.at(steps, p_values.searchsorted(reached * (1 - 1e-9)), rises)
    return [(key, code) for _, key, code in observed], steps.cumsum()[:-1] / np.arange(1, len(observed) + 1)


def _log_bayes_factor(attribute: Attribute, partition: Ints, modes: Ints) -> float:
    """For a mix of values of its own in each group, from a Dirichlet prior, against shuffled values.

    Under shuffling the factor's mean is at most 1, so it reaches 1 / p with a chance of at most p.
    """
    prior, evidence = 1 / len(attribute.values), 0.0
    for mode in np.unique(modes):
        known = (modes == mode) & (attribute.codes != NO_VALUE)
        codes, groups = attribute.codes[known].tolist(), partition[known].tolist()
        cells = Counter(zip(groups, codes, strict=True))
        evidence += sum(lgamma(prior + count) - lgamma(prior) for count in cells.values()) + lgamma(len(codes) + 1)
        evidence -= sum(lgamma(count + 1) for margin in (groups, codes) for count in Counter(margin).values())
    return evidence


def _hypergeometric(population: int, having: int, drawn: int, log_factorials: Floats) -> Floats:
    """The chance of each count from 0 to the largest."""

    def log_choices(n: int, k: Ints | int) -> Floats:
        return np.asarray(log_factorials[n] - log_factorials[k] - log_factorials[n - k])

    counts = np.arange(max(drawn + having - population, 0), min(drawn, having) + 1)
    ways = log_choices(having, counts) + log_choices(population - having, drawn - counts)
    return np.concatenate((np.zeros(counts[0]), np.exp(ways - log_choices(population, drawn))))
