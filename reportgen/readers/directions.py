"""Whether a network's pairs are arcs, and which way a matrix's run."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.readers.network import Network
from reportgen.readers.vocabulary import end_named
from reportgen.text import quoted, some_of

# Two weights of a pair that differ by less than this share of the largest weight were only rounded differently.
_ROUNDING = 1e-6


class Arrow(NamedTuple):
    """Which way a matrix's arcs run, and what its captions call their two ends."""

    transposed: bool
    end_names: tuple[str, str] | None
    doubt: str


def arrow_in(row_captions: Sequence[str], column_captions: Sequence[str]) -> Arrow | None:
    """None where the captions are silent, or contradict each other."""
    rows, columns = ({end: text for text in own if (end := end_named(text))} for own in (row_captions, column_captions))
    forward, transposed = "source" in rows or "target" in columns, "target" in rows or "source" in columns
    if forward == transposed:
        return None
    ends = rows | columns
    doubt = f"Edges run from the columns to the rows, because of {some_of(list(map(quoted, ends.values())))}."
    names = ends.get("source", "source"), ends.get("target", "target")
    return Arrow(transposed, names if transposed or len(ends) == 2 else None, doubt)


def is_directed(network: Network, given: bool | None) -> bool:
    if given is not None:
        return given
    return bool(network.directed) or (network.from_matrix and _is_lopsided(network))


def direction_advice(network: Network) -> tuple[str, ...]:
    """A list of plain edges has each pair once, or each pair twice. A list of contacts has them any way round."""
    if network.directed is not None or network.times is not None:
        return ()
    ties = _are_ties(network)
    tails, heads = network.pairs[:, 0][ties], network.pairs[:, 1][ties]
    n = len(network.vertices)
    # The last bit tells which way round a pair stands, so its two ways are neighbours once sorted.
    arcs = np.sort(2 * (np.minimum(tails, heads) * n + np.maximum(tails, heads)) + (tails > heads))
    arcs = arcs[np.diff(arcs, prepend=-1) > 0]
    mutual = int((np.diff(arcs >> 1) == 0).sum())
    if not 0 < 2 * mutual < len(arcs):
        return ()
    return (
        f"The file lists {mutual:,} of its {len(arcs) - mutual:,} pairs both ways round, and the others one way. "
        "If its edges run from the first vertex to the second, --directed shows that.",
    )


def _are_ties(network: Network) -> NDArray[np.bool_]:
    proper = network.pairs[:, 0] != network.pairs[:, 1]
    return np.asarray(proper if network.weights is None else proper & (network.weights != 0))


def _is_lopsided(network: Network) -> bool:
    """Whether a matrix is neither symmetric nor a triangle."""
    weights = np.ones(len(network.pairs)) if network.weights is None else network.weights
    filled = _are_ties(network)
    (rows, columns), weights, n = network.pairs[filled].T, weights[filled], len(network.vertices)
    below = int((rows > columns).sum())
    if below in (0, len(rows)):
        return False
    cells, mirrored = rows * n + columns, columns * n + rows
    here, there = np.argsort(cells), np.argsort(mirrored)
    if not np.array_equal(cells[here], mirrored[there]):
        return True
    rounding = _ROUNDING * np.abs(weights[np.isfinite(weights)]).max(initial=0)
    with np.errstate(over="ignore"):
        return not np.allclose(weights[here], weights[there], atol=rounding)
