"""The outer rows of a matrix that are no vertices: sums, effort, abundance, remarks. For columns, transpose it."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Floats
from reportgen.readers.parameters import (
    MARGIN_TOTAL_TOLERANCE,
    MAX_BLANK_CELL_SHARE,
    MAX_MARGINS,
    MAX_NAME_WORDS,
    MIN_OUTLIER_LARGER_SHARE,
    MIN_OUTLIER_ZERO_SHARE,
    MIN_SUM_FIT,
)
from reportgen.readers.raw_matrices import is_whole
from reportgen.readers.text import vocabulary


def margins_in(values: Floats, names: Sequence[str], others: Sequence[str]) -> list[int]:
    """`others` are the columns' names."""
    found = sorted({*_remarks(values, names, others), *_traits(values, names, others)})
    blank, is_summed = _blank_rows(values), False
    for row, name in enumerate(names):
        if row in found or 0 < row < len(names) - MAX_MARGINS - blank.sum():
            continue
        is_named = vocabulary.is_margin(name)
        is_last = all(blank[n] or vocabulary.is_margin(names[n]) for n in range(row + 1, len(names))) and row > 0
        rest = np.delete(values[:row], [n for n in found if n < row], axis=0) if row else values[1:]
        # Sums are checked, since a firm may be called Total. Without that word, chance must be ruled out.
        is_telling = (values[row] > 1).sum() > 3 and np.count_nonzero(rest > 0) > len(others) + 1
        if (is_named or is_telling or (is_last and (values[row] > 1).sum() > 1)) and _is_sum(values[row], rest):
            found.append(row)
            is_summed = row > 0
        elif is_summed and name not in others and (values[row] > 0).all():
            found.append(row)
    return sorted(found)


def _blank_rows(values: Floats) -> NDArray[np.bool_]:
    return np.asarray(np.isnan(values).all(axis=1))


def _remarks(values: Floats, names: Sequence[str], others: Sequence[str]) -> Iterator[int]:
    blank = _blank_rows(values)
    zeros_written = (values == 0).any() and np.isnan(values[~blank]).sum() < MAX_BLANK_CELL_SHARE * values.size
    for row in np.flatnonzero(blank).tolist():
        name, is_outer = names[row], row == 0 or blank[row:].all()
        if not name or (
            name not in others
            and (len(name.split()) > MAX_NAME_WORDS or (is_outer and (zeros_written or ": " in name)))
        ):
            yield row


def _traits(values: Floats, names: Sequence[str], others: Sequence[str]) -> Iterator[int]:
    """The rows that say something of each column: its number, its size, how long it was watched."""
    extra = set(names) - set(others) if set(others) <= set(names) else set()
    outliers = list(outliers_in(values)) if len(extra) == 1 else []
    has_places = {"x", "y", "z"} <= set(map(vocabulary.word_of, extra))
    for row, name in enumerate(names):
        word, own = vocabulary.word_of(name), values[row]
        may_number = not name or (word in vocabulary.ROW_NUMBERS and name not in others and len(own) > 3)
        is_numbering = may_number and (np.diff(own) == 1).all()
        # Among variables that are on both sides, Abundance is one like any other.
        is_effort = names != others and (vocabulary.EFFORT.fullmatch(name) or (row, name) in ((0, "N"), (0, "n")))
        is_described = name in extra or (name not in others and (own > 1).all())
        is_trait = is_described and word in vocabulary.TRAITS + vocabulary.PROPERTIES
        is_beside_square = name in extra and (row in outliers or (has_places and word in ("x", "y", "z")))
        if is_numbering or is_effort or is_trait or is_beside_square:
            yield row


def outliers_in(values: Floats) -> Iterator[int]:
    """The first or last row, if it is full among rows with many zeros, and its numbers are of another size or kind.

    A honey bee may look like that too, so this alone is only a warning.
    """
    for row in (0, len(values) - 1) if min(values.shape) > 3 else ():
        if not (values[row] > 0).all():
            continue
        own, rest = values[row], np.nan_to_num(np.delete(values, row, axis=0))
        is_larger = (own > rest.max(axis=0)).mean() >= MIN_OUTLIER_LARGER_SHARE
        if (rest == 0).mean() > MIN_OUTLIER_ZERO_SHARE and (is_larger or (is_whole(rest) and not is_whole(own))):
            yield row


def _is_sum(stated: Floats, rows: Floats) -> bool:
    """A total below another total counts everything twice, and some people count the edges instead."""
    rows = np.nan_to_num(rows, posinf=0, neginf=0)
    sums = np.array([rows.sum(axis=0), 2 * rows.sum(axis=0), np.count_nonzero(rows, axis=0)])
    fits = np.isclose(np.nan_to_num(stated), sums, rtol=MARGIN_TOTAL_TOLERANCE)
    fits[:, -1] |= np.isnan(stated[-1])
    counts = (sums[2] > 0) | (stated > 0)
    return len(rows) > 1 and bool(counts.any() and fits[:, counts].mean(axis=1).max() > MIN_SUM_FIT)
