"""The vertices' attributes as categories, and how well each agrees with the groups that were found."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite

import numpy as np
from numpy.typing import NDArray

from reportgen.describe.parameters import (
    AGREEMENT_SHUFFLES,
    MAX_CODES,
    MAX_LABEL_PARTS,
    MAX_NUMBERS_AS_CATEGORIES,
    MIN_LABEL_PART_SHARE,
    MIN_VERTICES_PER_CODE,
)
from reportgen.graph import Graph, Ints

NO_VALUE = -1
_MISSING = ("", "na", "n/a", "nan")
_BETWEEN_PARTS = re.compile(r"[_.:/|-]+")


@dataclass(frozen=True, eq=False)
class Attribute:
    """`codes` has each vertex's index among the `values`, or NO_VALUE.

    `applies` is false for the vertices of a mode that has no value at all, such as the votes beside senators' parties.
    """

    name: str
    values: tuple[str, ...]
    codes: Ints
    applies: NDArray[np.bool_]
    from_labels: bool = False


def written_values(values: Sequence[str | None]) -> list[str]:
    return [(value or "").strip() for value in values]


def as_number(value: str) -> float | None:
    try:
        number = float(value)
    except ValueError:
        return None
    return number + 0.0 if isfinite(number) else None


def quantities(counts: Counter[str]) -> dict[str, float] | None:
    """The number that each value stands for, unless the values are categories."""
    measured = {value: as_number(value) for value in counts if value.lower() not in _MISSING}
    known = {value: number for value, number in measured.items() if number is not None}
    distinct = set(known.values())
    if len(known) < len(measured) or len(distinct) <= MAX_NUMBERS_AS_CATEGORIES:
        return None
    few = len(distinct) <= min(MAX_CODES, sum(counts[value] for value in known) / MIN_VERTICES_PER_CODE)
    return None if few and all(number.is_integer() for number in distinct) else known


def categorical(graph: Graph) -> list[Attribute]:
    """The attributes that sort the vertices into categories, and the parts of their labels that do."""
    own = (_coded(graph, name, written_values(values)) for name, values in sorted(graph.attributes.items()))
    parts = (_coded(graph, name, values, from_labels=True) for name, values in _label_parts(graph).items())
    return [attribute for attribute in (*own, *parts) if attribute]


def _coded(graph: Graph, name: str, values: list[str], from_labels: bool = False) -> Attribute | None:
    counts = Counter(value for value in values if value.lower() not in _MISSING)
    if not 2 <= len(counts) <= counts.total() / 2 or quantities(counts):
        return None
    index = {value: k for k, value in enumerate(sorted(counts))}
    codes = np.array([index.get(value, NO_VALUE) for value in values], np.int64)
    applies = np.ones(len(codes), bool)
    # A mode with a single value has none that could tell its vertices apart.
    for mode in graph.mode_masks:
        if len(set(codes[mode].tolist()) - {NO_VALUE}) < 2:
            applies[mode], codes[mode] = False, NO_VALUE
    return Attribute(name, tuple(index), codes, applies, from_labels) if applies.any() else None


def _label_parts(graph: Graph) -> dict[str, list[str]]:
    """Labels such as 7Networks_LH_Vis_1 are small tables of their own. Parts that are numbers only count things off."""
    split = [_BETWEEN_PARTS.split(label) for label in graph.labels]
    parts_in_most = sorted(map(len, split))[len(split) // 10] if split else 0
    columns = {}
    for k in range(min(parts_in_most, MAX_LABEL_PARTS) if parts_in_most > 1 else 0):
        column = [parts[k] if len(parts) > max(k, 1) and not parts[k].isdigit() else "" for parts in split]
        if (
            sum(map(bool, column)) >= MIN_LABEL_PART_SHARE * len(column)
            and (name := f"part {k + 1} of the name") not in graph.attributes
        ):
            columns[name] = column
    return columns


def agreement(attribute: Attribute, groups: Ints) -> float:
    """Adjusted mutual information (Vinh, Epps and Bailey 2010): 1 if the two are the same, near 0 if unrelated.

    (MI - E[MI]) / (√(H₁ H₂) - E[MI]), over the vertices that have a value and a group, times their share of those that
    could have a value. E[MI] is the mean over a few seeded shuffles.
    """
    grouped = (groups >= 0) & attribute.applies
    known = grouped & (attribute.codes != NO_VALUE)
    codes, groups = attribute.codes[known], groups[known]
    own, theirs = _entropy(codes), _entropy(groups)
    if not own or not theirs:
        return 0.0

    def information(values: Ints) -> float:
        return own + theirs - _entropy(groups * len(attribute.values) + values)

    random = np.random.default_rng(0)
    expected = sum(information(random.permutation(codes)) for _ in range(AGREEMENT_SHUFFLES)) / AGREEMENT_SHUFFLES
    room = (own * theirs) ** 0.5 - expected
    return float((information(codes) - expected) / room * known.sum() / grouped.sum()) if room > 1e-9 else 0.0


def _entropy(codes: Ints) -> float:
    shares = np.unique(codes, return_counts=True)[1] / max(len(codes), 1)
    return float(-(shares * np.log(shares)).sum())
