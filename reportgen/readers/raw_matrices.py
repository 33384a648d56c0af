"""Dense and sparse matrices, from any format, as raw graphs.

`from_array` first tells what a NumPy array stands for: a matrix, a two-mode matrix, a list of edges or a series.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.errors import InputError
from reportgen.graph import Floats, Ints
from reportgen.readers import limits
from reportgen.readers.parameters import MAX_EDGE_LIST_WIDTH, MAX_TWO_MODE_FILL, MIN_TWO_MODE_SIDE
from reportgen.readers.raw_graph import RawGraph, Vertices
from reportgen.readers.simplify.full_matrix import density_for
from reportgen.readers.text.values import text_of
from reportgen.settings import Settings
from reportgen.text import counted

_UNNAMED = "The matrix has no names"
Matrix = NDArray[Any]
_CELLS_PER_BLOCK = 1 << 22


# ---- Arrays of any shape


def from_array(array: Matrix, settings: Settings, first: int = 1, last_axis: bool = False) -> Iterator[RawGraph]:
    """Rows are numbered from `first`. A cube that may be stacked either way is so along its first or `last_axis`."""
    two_mode = settings.format == "two-mode"
    if array.ndim == 2 and not two_mode and _lists_edges(array):
        yield _from_edge_array(array if array.shape[1] == 2 else array.T)
        return
    check_real(array.dtype)
    if array.ndim not in (2, 3) or not array.size:
        raise InputError(f"the array has the shape {array.shape}. It must be a square matrix, or a 3-D stack of them")
    stack, notes = (array[np.newaxis], []) if array.ndim == 2 else _time_first(array, two_mode, last_axis)
    limits.STEPS.check(len(stack))
    shape = stack.shape[1:]
    if shape[0] != shape[1] and not two_mode and not looks_two_mode(stack[0]):
        raise InputError(
            f"the array has the shape {array.shape}, so it is not a square adjacency matrix. "
            "If its rows and its columns are different vertices, say so with --format two-mode"
        )
    two_mode = two_mode or shape[0] != shape[1]
    vertices = numbered_vertices(shape, two_mode, first)
    notes.append(numbering_note(first))
    for matrix in stack:
        raw = from_dense_matrix(matrix, vertices, settings)
        raw.notes[:0] = notes
        raw.in_series = array.ndim == 3
        yield raw


def may_be_graph(array: Matrix) -> bool:
    """False for what is plainly something else: a list, a time series, coordinates, an image."""
    if array.ndim not in (2, 3) or not array.size:
        return False
    if not isinstance(array, np.ndarray) or (array.ndim == 2 and _lists_edges(array)):
        return True
    if array.dtype.kind in "US":
        return False
    # A few columns may be edges with their weights.
    has_ids = array.ndim == 2 and array.shape[1] <= MAX_EDGE_LIST_WIDTH and is_whole(array[:, :2])
    return 0 in np.diff(array.shape) or has_ids or (array.dtype.kind in "biuf" and looks_two_mode(array))


def numbering_note(first: int) -> str:
    return f"{_UNNAMED}, so its vertices are numbered from {first}."


def without_numbering(notes: list[str]) -> list[str]:
    """For a matrix that has been given names since."""
    return [note for note in notes if not note.startswith(_UNNAMED)]


def _lists_edges(array: Matrix) -> bool:
    if min(array.shape) != 2 or max(array.shape) == 2:
        return False
    return array.dtype.kind in "US" or (array.dtype.kind in "iuf" and is_whole(array) and not is_binary(array))


def _from_edge_array(ends: Matrix) -> RawGraph:
    limits.EDGES.check(len(ends))
    if ends.dtype.kind == "f" and not np.isfinite(ends).all():
        raise InputError("the array lists edges, but some of their ends are NaN or infinite. Remove those")
    names, seen, positions = np.unique(ends.ravel(), return_index=True, return_inverse=True)
    order = np.argsort(seen)
    vertices = Vertices.named([text_of(name) for name in names[order].tolist()])
    note = "The array is two wide, so it was read as a list of edges."
    return RawGraph(vertices, np.argsort(order)[positions].reshape(-1, 2), notes=[note])


def _time_first(array: Matrix, two_mode: bool, last_axis: bool) -> tuple[Matrix, list[str]]:
    """NumPy users stack matrices along the first axis, MATLAB users along the last."""
    depth, height, width = array.shape
    last = last_axis if two_mode else depth == height != width
    if depth == height == width:
        by_first, by_last = (all(map(is_symmetric, stack)) for stack in (array, np.moveaxis(array, 2, 0)))
        last = last_axis if by_first == by_last else by_last
    if depth != height and height != width and not two_mode:
        raise InputError(
            f"the array has the shape {array.shape}, so it is not a stack of square matrices. "
            f"If rows and columns are different vertices, with time {'last' if last_axis else 'first'}, "
            "say so with --format two-mode"
        )
    note = f"The array is a series of matrices along its {'last' if last else 'first'} axis."
    return np.moveaxis(array, 2, 0) if last else array, [note]


# ---- Matrices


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


def from_matrix_entries(cells: Ints, values: Floats | None, shape: tuple[int, ...], vertices: Vertices) -> RawGraph:
    """The graph of a matrix's entries. It is two-mode if there is a vertex for each row and each column."""
    notes = []
    if values is not None and (unknown := np.isnan(values)).any():
        notes.append(_unknown_note(int(unknown.sum())))
        cells, values = cells[~unknown], values[~unknown]
    if len(vertices) == shape[0] == shape[1]:
        return RawGraph(vertices, cells, values, directed=False, notes=notes, from_matrix=True)
    notes.append(
        f"The matrix is two-mode: its {counted(shape[0], 'row')} and {counted(shape[1], 'column')} are different "
        "vertices, and each edge joins a row to a column."
    )
    pairs = cells + np.array([0, shape[0]])
    is_column = np.arange(len(vertices)) >= shape[0]
    return RawGraph(
        vertices, pairs, values, directed=False, notes=notes, possible_pairs=shape[0] * shape[1], is_column=is_column
    )


def from_dense_matrix(matrix: Matrix, vertices: Vertices, settings: Settings) -> RawGraph:
    """Looks at a block of rows at a time, so that a large matrix is never copied whole."""
    one_mode = len(vertices) == matrix.shape[0] == matrix.shape[1]
    distances = settings.distances and not is_binary(matrix)
    zeros = _zero_distances(matrix, one_mode) if distances else None
    found, values, total, unknown = [np.empty((0, 2), np.int64)], [np.empty(0)], 0, 0
    height = max(_CELLS_PER_BLOCK // max(matrix.shape[1], 1), 1)
    for top in range(0, len(matrix), height):
        block = matrix[top : top + height]
        gaps = np.isnan(block)
        kept = _listed(block, settings, whole=matrix.size <= limits.MAX_CELLS_KEPT_WHOLE) & ~gaps
        if zeros is not None:
            kept |= zeros[top : top + height]
        total, unknown = total + int(kept.sum()), unknown + int(gaps.sum())
        if total > limits.ENTRIES.maximum and settings.edge_threshold is None:
            _ask_for_threshold(matrix, settings)
        limits.ENTRIES.check(total)
        found.append(np.argwhere(kept) + np.array([top, 0]))
        values.append(_as_weights(block[kept], settings.edge_threshold))
    raw = from_matrix_entries(np.concatenate(found), np.concatenate(values), matrix.shape, vertices)
    if one_mode:
        unknown -= int(np.isnan(matrix.diagonal()).sum())
    if unknown:
        raw.notes.append(_unknown_note(unknown))
    if distances:
        raw.notes.append(f"A cell of 0 was read as {'no edge' if zeros is None else 'the shortest distance'}.")
    return raw


def _ask_for_threshold(matrix: Matrix, settings: Settings) -> None:
    """Only a threshold thins a matrix out while it is read. It is no use where all weights are equal."""
    sample = matrix[:: max(matrix.size // _CELLS_PER_BLOCK * 4, 1)].astype(np.float64)
    sample = sample[np.isfinite(sample)]
    share = settings.density or density_for(sum(matrix.shape) // 2, matrix.size // 2)[0]
    if len(sample) and not is_binary(sample):
        weight = np.quantile(sample, share if settings.distances else 1 - share)
        raise InputError(
            f"too large: it has over {limits.ENTRIES.maximum:,} weights. In place of a density, give a weight to cut "
            f"at: --edge-threshold {weight:.3g} keeps about {100 * share:.3g}% of the pairs"
        )


def _listed(block: Matrix, settings: Settings, whole: bool) -> NDArray[np.bool_]:
    """The cells that may be edges and, if the matrix is small enough to keep `whole`, the other weights too."""
    threshold, filled = settings.edge_threshold, np.asarray(block != 0)
    if threshold is None:
        return filled
    with np.errstate(over="ignore"):
        passing = filled & (block < threshold) if settings.distances else block > threshold
        if settings.negative in ("strong", "opposed"):
            passing |= block < (-threshold if settings.negative == "strong" else 0)
    # Two cells that fall short may pass together.
    return passing | filled if whole or settings.repeats == "sum" else passing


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
            for limit in (-threshold, threshold):
                weights[(values == limit) & np.isfinite(weights)] = limit
    return weights


def from_sparse_matrix(matrix: Any, two_mode: bool, first: int, threshold: float | None) -> RawGraph:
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
    return from_matrix_entries(cells[kept], _as_weights(values[kept], threshold), matrix.shape, vertices)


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
    """Whether a rectangle is one of edges or counts, rather than of measurements or of edges with their data."""
    edges = int(np.count_nonzero(matrix > 0))
    if min(matrix.shape) < 2 or not 0 < edges < matrix.size or (matrix < 0).any():
        return False
    return is_binary(matrix) or (min(matrix.shape) >= MIN_TWO_MODE_SIDE and edges <= MAX_TWO_MODE_FILL * matrix.size)


def _unknown_note(count: int) -> str:
    return f"{counted(count, 'cell')} with no number (empty, NA or NaN) read as no edge."
