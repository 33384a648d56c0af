"""Dense and sparse matrices, from any format, as networks."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.errors import InputError
from reportgen.graph import Ints
from reportgen.readers import limits
from reportgen.readers.full_matrix import density_for
from reportgen.readers.network import Network, Vertices
from reportgen.readers.values import Floats
from reportgen.settings import Settings
from reportgen.text import counted

Matrix = NDArray[Any]
_BLOCK_CELLS = 1 << 22
_MOST_KEPT_WHOLE = 1200 * 1200


def two_mode_vertices(rows: Sequence[str], columns: Sequence[str]) -> Vertices:
    """The rows, then the columns. Where the two share names, each name says which it is."""
    if not set(rows).isdisjoint(columns):
        rows, columns = [f"row {name}" for name in rows], [f"column {name}" for name in columns]
    return Vertices.named([*rows, *columns], None, {"mode": ["row"] * len(rows) + ["column"] * len(columns)})


def numbered_vertices(shape: tuple[int, ...], two_mode: bool, first: int = 1) -> Vertices:
    if not two_mode:
        return Vertices.numbered(shape[0], first)
    limits.VERTICES.check(sum(shape))
    return two_mode_vertices(*(Vertices.numbered(side, first).ids for side in shape))


def entry_network(cells: Ints, values: Floats | None, shape: tuple[int, ...], vertices: Vertices) -> Network:
    """The network of a matrix's entries. It is two-mode if there is a vertex for each row and each column."""
    notes = []
    if values is not None and (unknown := np.isnan(values)).any():
        notes.append(_unknown_note(int(unknown.sum())))
        cells, values = cells[~unknown], values[~unknown]
    if len(vertices) == shape[0] == shape[1]:
        return Network(vertices, cells, values, directed=False, notes=notes, from_matrix=True)
    notes.append(
        f"The matrix is two-mode: its {counted(shape[0], 'row')} and {counted(shape[1], 'column')} are different "
        "vertices, and each edge joins a row to a column."
    )
    pairs = cells + np.array([0, shape[0]])
    is_column = np.arange(len(vertices)) >= shape[0]
    return Network(
        vertices, pairs, values, directed=False, notes=notes, possible_pairs=shape[0] * shape[1], is_column=is_column
    )


def dense_network(matrix: Matrix, vertices: Vertices, settings: Settings) -> Network:
    """Looks at a block of rows at a time, so that a large matrix is never copied whole."""
    one_mode = len(vertices) == matrix.shape[0] == matrix.shape[1]
    distances = settings.distances and not is_binary(matrix)
    zeros = _zero_distances(matrix, one_mode) if distances else None
    found, values, total, unknown = [np.empty((0, 2), np.int64)], [np.empty(0)], 0, 0
    height = max(_BLOCK_CELLS // max(matrix.shape[1], 1), 1)
    for top in range(0, len(matrix), height):
        block = matrix[top : top + height]
        gaps = np.isnan(block)
        kept = _listed(block, settings, whole=matrix.size <= _MOST_KEPT_WHOLE) & ~gaps
        if zeros is not None:
            kept |= zeros[top : top + height]
        total, unknown = total + int(kept.sum()), unknown + int(gaps.sum())
        if total > limits.ENTRIES.most and settings.edge_threshold is None:
            _ask_for_threshold(matrix, settings)
        limits.ENTRIES.check(total)
        found.append(np.argwhere(kept) + np.array([top, 0]))
        values.append(_as_weights(block[kept], settings.edge_threshold))
    network = entry_network(np.concatenate(found), np.concatenate(values), matrix.shape, vertices)
    if one_mode:
        unknown -= int(np.isnan(matrix.diagonal()).sum())
    if unknown:
        network.notes.append(_unknown_note(unknown))
    if distances:
        network.notes.append(f"A cell of 0 was read as {'no edge' if zeros is None else 'the shortest distance'}.")
    return network


def _ask_for_threshold(matrix: Matrix, settings: Settings) -> None:
    """Only a threshold thins a matrix out while it is read. It is no use where all weights are equal."""
    sample = matrix[:: max(matrix.size // _BLOCK_CELLS * 4, 1)].astype(np.float64)
    sample = sample[np.isfinite(sample)]
    share = settings.density or density_for(sum(matrix.shape) // 2, matrix.size // 2)[0]
    if len(sample) and not is_binary(sample):
        weight = np.quantile(sample, share if settings.distances else 1 - share)
        raise InputError(
            f"too large: it has over {limits.ENTRIES.most:,} weights. In place of a density, give a weight to cut at: "
            f"--edge-threshold {weight:.3g} keeps about {100 * share:.3g}% of the pairs"
        )


def _listed(block: Matrix, settings: Settings, whole: bool) -> NDArray[np.bool_]:
    """The cells that may be edges and, if the matrix is small enough to keep `whole`, the other weights too."""
    threshold, filled = settings.edge_threshold, np.asarray(block != 0)
    if threshold is None:
        return filled
    with np.errstate(over="ignore"):
        passing = filled & (block < threshold) if settings.distances else block > threshold
    return passing | filled if whole else passing


def _zero_distances(matrix: Matrix, one_mode: bool) -> NDArray[np.bool_] | None:
    """The cells that say that two vertices coincide. Where most pairs have a 0, it means no edge instead."""
    zeros = np.asarray(matrix == 0)
    if one_mode:
        zeros &= zeros.T | np.isnan(matrix.T)
        np.fill_diagonal(zeros, False)
    return zeros if 2 * zeros.sum() < np.count_nonzero(~np.isnan(matrix)) - one_mode * len(matrix) else None


def _as_weights(values: Matrix, threshold: float | None) -> Floats:
    """A float32 0.1 must not come out above a threshold of 0.1, so the two are compared in the values' own type."""
    weights = values.astype(np.float64)
    if threshold is not None:
        with np.errstate(over="ignore"):
            weights[(values == threshold) & np.isfinite(weights)] = threshold
    return weights


def sparse_network(matrix: Any, two_mode: bool, first: int, threshold: float | None) -> Network:
    """From a SciPy matrix, which is left as it is."""
    if len(matrix.shape) != 2:
        raise InputError(f"the sparse array has {counted(len(matrix.shape), 'dimension')}. An adjacency matrix has 2")
    vertices = numbered_vertices(matrix.shape, two_mode or matrix.shape[0] != matrix.shape[1], first)
    limits.ENTRIES.check(matrix.nnz)
    check_real(matrix.dtype)
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    cells, values = np.column_stack((entries.row, entries.col)).astype(np.int64), entries.data
    kept = (values != 0) | (threshold is not None and threshold < 0)
    return entry_network(cells[kept], _as_weights(values[kept], threshold), matrix.shape, vertices)


def check_real(dtype: np.dtype[Any]) -> None:
    if dtype.kind not in "biuf":
        raise InputError(f"the array holds values of type {dtype}. An adjacency matrix needs real numbers or booleans")


def is_symmetric(matrix: Matrix) -> bool:
    with np.errstate(all="ignore"):
        return matrix.shape[0] == matrix.shape[1] and bool(np.allclose(matrix, matrix.T, equal_nan=True))


def is_binary(matrix: Matrix) -> bool:
    return bool(((matrix == 0) | (matrix == 1) | np.isnan(matrix)).all())


def is_whole(matrix: Matrix) -> bool:
    return matrix.dtype.kind != "f" or bool(((matrix == np.floor(matrix)) | np.isnan(matrix)).all())


def looks_two_mode(matrix: Matrix) -> bool:
    """Whether a rectangle is one of ties or counts, rather than of measurements or of edges with their data."""
    ties = int(np.count_nonzero(matrix > 0))
    if min(matrix.shape) < 2 or not 0 < ties < matrix.size or (matrix < 0).any():
        return False
    return is_binary(matrix) or (min(matrix.shape) >= 5 and ties <= 0.75 * matrix.size)


def _unknown_note(count: int) -> str:
    return f"{counted(count, 'cell')} with no number (empty, NA or NaN) read as no edge."
