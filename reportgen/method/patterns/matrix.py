"""The ordered matrix as sparse rows, and a window that slides over it.

The window is a rectangle that keeps its counts of edges and of black-black adjacencies, so that moving one of its
borders costs one row.
"""

from typing import NamedTuple

import numpy as np

from reportgen.graph import Graph, Ints
from reportgen.kernel import kernel_helper

# A box is a rectangle with its counts, and a table an array of boxes.
# Its first four fields are its borders. An axis goes by its first border: TOP for the rows, LEFT for the columns.
TOP, BOTTOM, LEFT, RIGHT, EDGES, WEIGHT = range(6)
BOX_SIZE = 6
OUTWARD, INWARD = 1, -1


class SparseRows(NamedTuple):
    """Row u holds the rising columns `columns[starts[u]:starts[u + 1]]`."""

    starts: Ints
    columns: Ints


class Matrix(NamedTuple):
    """Row u of `pairs` holds the columns where rows u and u + 1 are both black.

    The matrix is symmetric, so it serves for columns too. `chain[u]` counts the edges (v, v + 1) with v < u.
    In the rectangle of a two-mode graph the columns begin at position `split`, which is otherwise 0.
    """

    n: int
    edges: int
    black: SparseRows
    pairs: SparseRows
    chain: Ints
    split: int

    @property
    def possible_pairs(self) -> int:
        return self.split * (self.n - self.split) if self.split else self.n * (self.n - 1) // 2


def matrix_of(graph: Graph, split: int = 0) -> Matrix:
    n, columns = graph.vertex_count, graph.indices
    rows = np.repeat(np.arange(n), graph.degrees)
    # Two black cells side by side in a row are, mirrored, two black cells one above the other.
    beside = (np.diff(columns) == 1) & (np.diff(rows) == 0)
    cells = np.sort(columns[:-1][beside] * n + rows[:-1][beside])
    pairs = SparseRows(np.searchsorted(cells, np.arange(n + 1) * n), cells % max(n, 1))
    chain = np.searchsorted(rows[columns == rows + 1], np.arange(n + 1))
    # Copies, since a read-only array from another process would compile every kernel again.
    return Matrix(n, graph.edge_count, SparseRows(graph.indptr.copy(), columns.copy()), pairs, chain, split)


@kernel_helper
def seek(rows: SparseRows, row: int, column: int) -> int:
    """The index of the row's first entry at or after the column."""
    low, high = rows.starts[row], rows.starts[row + 1]
    while low < high:
        middle = (low + high) >> 1
        if rows.columns[middle] < column:
            low = middle + 1
        else:
            high = middle
    return low


@kernel_helper
def count_between(rows: SparseRows, row: int, low: int, high: int) -> int:
    return seek(rows, row, high + 1) - seek(rows, row, low)


class Window(NamedTuple):
    """`shared[u]` counts the black-black adjacencies between lines u and u + 1 inside the box.

    One array serves rows and columns, since their spans are equal or disjoint.
    """

    box: Ints
    shared: Ints


def new_window(matrix: Matrix) -> Window:
    return Window(np.zeros(BOX_SIZE, np.int64), np.zeros(matrix.n, np.int64))


@kernel_helper
def is_clique(box: Ints) -> bool:
    return box[TOP] == box[LEFT]


@kernel_helper
def axis_of(border: int) -> int:
    """The axis whose length this border sets."""
    return border & LEFT


@kernel_helper
def axis_along(border: int) -> int:
    """The axis that this border runs along."""
    return LEFT - axis_of(border)


@kernel_helper
def is_far(border: int) -> int:
    """1 for BOTTOM and RIGHT, which move outward to higher positions, else 0."""
    return border & 1


@kernel_helper
def length(box: Ints, axis: int) -> int:
    return box[axis + 1] - box[axis] + 1


@kernel_helper
def cell_count(box: Ints) -> int:
    height = length(box, TOP)
    return height * (height - 1) // 2 if is_clique(box) else height * length(box, LEFT)


@kernel_helper
def corner_count(box: Ints) -> int:
    """How many positions it takes to name the box."""
    if is_clique(box):
        return 2
    return 3 if box[TOP] == box[BOTTOM] or box[LEFT] == box[RIGHT] else 4


@kernel_helper
def copy_box(source: Ints, target: Ints) -> None:
    for field in range(BOX_SIZE):
        target[field] = source[field]


@kernel_helper
def next_line(box: Ints, border: int) -> int:
    """The row or column just outside a border."""
    return box[border] + (1 if is_far(border) else -1)


@kernel_helper
def move_border(matrix: Matrix, window: Window, border: int, way: int) -> None:
    """Move a border one line OUTWARD or INWARD. A clique stays square."""
    box, shared = window
    clique = is_clique(box)
    line = next_line(box, border) if way == OUTWARD else box[border]
    box[border] += way if is_far(border) else -way
    if clique:
        box[axis_along(border) + is_far(border)] = box[border]
    across = axis_along(border)
    low, high = box[across], box[across + 1]
    pair = line - is_far(border)
    if way == OUTWARD:
        shared[pair] = count_between(matrix.pairs, pair, low, high)
    adjacencies, previous = shared[pair], -2
    for entry in range(seek(matrix.black, line, low), matrix.black.starts[line + 1]):
        column = matrix.black.columns[entry]
        if column > high:
            break
        box[EDGES] += way
        if column == previous + 1:
            shared[previous] += way
            adjacencies += 1
        previous = column
    box[WEIGHT] += way * adjacencies * (2 if clique else 1)


@kernel_helper
def open_window(matrix: Matrix, window: Window, top: int, bottom: int, left: int, right: int) -> None:
    box = window.box
    box[TOP] = box[BOTTOM] = top
    box[LEFT] = box[RIGHT] = left
    box[EDGES], box[WEIGHT] = count_between(matrix.black, top, left, left), 0
    while box[BOTTOM] < bottom or box[RIGHT] < right:
        move_border(matrix, window, BOTTOM if box[BOTTOM] < bottom else RIGHT, OUTWARD)
