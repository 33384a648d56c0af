"""Dense and sparse matrices, from any format, as networks."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.errors import InputError
from reportgen.graph import Ints
from reportgen.readers import limits
from reportgen.readers.network import Network, Vertices
from reportgen.readers.values import Floats
from reportgen.readers.wording import counted

Matrix = NDArray[Any]
_BLOCK_CELLS = 1 << 22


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
    return Network(vertices, pairs, values, directed=False, notes=notes, possible_pairs=shape[0] * shape[1])


def dense_network(matrix: Matrix, vertices: Vertices, threshold: float | None) -> Network:
    """Looks at a block of rows at a time, so that a large matrix is never copied whole."""
    found, values, total, unknown = [np.empty((0, 2), np.int64)], [np.empty(0)], 0, 0
    height = max(_BLOCK_CELLS // max(matrix.shape[1], 1), 1)
    for top in range(0, len(matrix), height):
        block = matrix[top : top + height]
        gaps = np.isnan(block)
        # A float32 0.1 is not above 0.1: NumPy compares in the block's own type.
        with np.errstate(over="ignore"):
            kept = (block != 0) & ~gaps if threshold is None else block > threshold
        total, unknown = total + int(kept.sum()), unknown + int(gaps.sum())
        limits.ENTRIES.check(total)
        found.append(np.argwhere(kept) + np.array([top, 0]))
        values.append(block[kept].astype(np.float64))
    network = entry_network(np.concatenate(found), np.concatenate(values), matrix.shape, vertices)
    if network.from_matrix:
        unknown -= int(np.isnan(matrix.diagonal()).sum())
    if unknown:
        network.notes.append(_unknown_note(unknown))
    return network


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
    with np.errstate(over="ignore"):
        kept = values != 0 if threshold is None else ~(values <= threshold)
    return entry_network(cells[kept], values[kept].astype(np.float64), matrix.shape, vertices)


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
