"""Applies a layout with a pair in each cell. What does not fit it is an error, never a reason to read otherwise."""

from itertools import zip_longest

import numpy as np

from reportgen.errors import InputError
from reportgen.graph import Floats
from reportgen.readers import limits
from reportgen.readers.limits import TRUNCATED
from reportgen.readers.raw_graph import RawGraph, Vertices
from reportgen.readers.raw_matrices import from_dense_matrix, numbering_note, two_mode_vertices
from reportgen.readers.tables.layout import MatrixLayout
from reportgen.readers.tables.matrices.grid import Grid
from reportgen.readers.tables.table import EDGE_MARKS, Row, Table
from reportgen.readers.text.values import numbers_in, wants_weights
from reportgen.settings import Settings
from reportgen.text import counted, quoted


def read_matrix_table(table: Table, layout: MatrixLayout, settings: Settings) -> RawGraph:
    grid = Grid(table, layout)
    _check(grid)
    values, (height, width) = _values(grid, settings), grid.shape
    rows, columns = grid.rows or [*Vertices.numbered(height).ids], grid.columns or [*Vertices.numbered(width).ids]
    notes = ["Read as an adjacency matrix.", *table.notes, *layout.region.notes]
    if not layout.column_rows:
        raw = from_dense_matrix(values, two_mode_vertices(rows, columns), settings)
    elif grid.rows or grid.columns:
        square, names = _square(values, columns if layout.named_by_columns else rows, columns, layout.column_rows)
        raw = from_dense_matrix(square, Vertices.named(names), settings)
    else:
        square, _ = _square(values, rows, columns, layout.column_rows)
        raw = from_dense_matrix(square, Vertices.numbered(len(square)), settings)
        notes.append(numbering_note(1))
    raw.notes[:0], raw.warnings[:0], raw.end_names = notes, layout.region.warnings, layout.end_names
    raw.directed = layout.directed
    if layout.transposed:
        raw.pairs = raw.pairs[:, ::-1].copy()
    if again := sorted(set(raw.vertices.ids) - set(raw.vertices.labels)):
        raw.warnings.append(f"Rows or columns of one name are different vertices, such as {quoted(again[0])}.")
    return raw


def _check(grid: Grid) -> None:
    body, layout = grid.body, grid.layout
    limits.VERTICES.check(max(grid.shape))
    limits.CELLS.check(grid.shape[0] * grid.shape[1])
    left, width = layout.value_columns[0], len(layout.region.header) or body.width
    for name, row, line in zip_longest(grid.rows, body.rows, body.lines):
        if name == "":
            raise InputError("this row of the matrix has no name. Give it one, or remove it", line=line)
        if (len(row) < width and not layout.ragged) or (any(row[width:]) and (grid.columns or not layout.ragged)):
            advice = TRUNCATED if line == body.lines[-1] and len(row) < width else "Give it a value for each column"
            size = f"{counted(len(row) - left, 'value')}, but the matrix has {counted(width - left, 'column')}"
            raise InputError(f"{f'the row of {quoted(name)}' if name else 'this row'} has {size}. {advice}", line=line)
    if "" in grid.columns:
        number = layout.value_columns[grid.columns.index("")] + 1
        raise InputError(f"column {number} has no name. Give it one, or remove it", line=grid.table.lines[0])


def _values(grid: Grid, settings: Settings) -> Floats:
    try:
        return np.array([np.array(grid.cells_of(row), np.float64) for row in grid.body.rows])
    except ValueError:
        rows = list(map(grid.cells_of, grid.body.rows))
    # The distinct cells are read together, since one may show what a comma means in another.
    lines = {cell: line for row, line in zip(rows[::-1], grid.body.lines[::-1], strict=True) for cell in row}
    cells = sorted(lines, key=lines.__getitem__)
    if {"+", "-", "0"} <= lines.keys():
        raise InputError("the cells hold signs. Write + as 1, and - as -1 or 0", line=lines["-"])
    spelt, remedy = ["1" if cell in EDGE_MARKS else cell for cell in cells], "Write a number there, with 0 for no edge"
    numbers = numbers_in(spelt, lambda n: lines[cells[n]], "matrix cell", remedy, exact=wants_weights(settings))
    known = dict(zip(cells, numbers.tolist(), strict=True))
    return np.array([np.fromiter(map(known.__getitem__, row), np.float64) for row in rows])


def _square(values: Floats, rows: Row, columns: Row, column_rows: tuple[int | None, ...]) -> tuple[Floats, Row]:
    """With a row and a column for each vertex, and their names."""
    if column_rows == tuple(range(len(rows))):
        return values, rows
    extra = [name for name, row in zip(columns, column_rows, strict=True) if row is None]
    # A lower triangle starts with a column that has no row. That vertex comes before the rows.
    first, size = int(column_rows[:2] == (None, 0)), len(rows) + len(extra)
    limits.CELLS.check(size * size)
    square, places = np.zeros((size, size)), iter([*range(first), *range(first + len(rows), size)])
    square[first : first + len(rows), [next(places) if row is None else first + row for row in column_rows]] = values
    return square, [*extra[:first], *rows, *extra[first:]]
