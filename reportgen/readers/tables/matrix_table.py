"""Applies a reading with a pair in each cell. What does not fit it is an error, never a reason to read otherwise."""

from itertools import zip_longest

import numpy as np

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.limits import CUT_SHORT
from reportgen.readers.matrices import dense_network, two_mode_vertices
from reportgen.readers.network import Network, Vertices
from reportgen.readers.tables.grid import TIE_MARKS, Grid
from reportgen.readers.tables.reading import MatrixReading
from reportgen.readers.tables.table import Row, Table
from reportgen.readers.values import Floats, numbers_in, wants_weights
from reportgen.settings import Settings
from reportgen.text import counted, quoted


def matrix_network(table: Table, reading: MatrixReading, settings: Settings) -> Network:
    grid = Grid(table, reading)
    _check(grid)
    values, (height, width) = _values(grid, settings), grid.shape
    rows, columns = grid.rows or [*Vertices.numbered(height).ids], grid.columns or [*Vertices.numbered(width).ids]
    notes = ["Read as an adjacency matrix.", *table.notes, *reading.frame.notes]
    if not reading.column_rows:
        network = dense_network(values, two_mode_vertices(rows, columns), settings)
    elif grid.rows or grid.columns:
        square, names = _square(values, columns if reading.named_by_columns else rows, columns, reading.column_rows)
        network = dense_network(square, Vertices.named(names), settings)
    else:
        square, _ = _square(values, rows, columns, reading.column_rows)
        network = dense_network(square, Vertices.numbered(len(square)), settings)
        notes.append("The matrix has no names, so its vertices are numbered from 1.")
    network.notes[:0], network.warnings[:0], network.end_names = notes, reading.frame.warnings, reading.end_names
    network.directed = reading.directed
    if reading.transposed:
        network.pairs = network.pairs[:, ::-1].copy()
    if again := sorted(set(network.vertices.ids) - set(network.vertices.labels)):
        network.warnings.append(f"Rows or columns of one name are different vertices, such as {quoted(again[0])}.")
    return network


def _check(grid: Grid) -> None:
    body, reading = grid.body, grid.reading
    limits.VERTICES.check(max(grid.shape))
    limits.CELLS.check(grid.shape[0] * grid.shape[1])
    left, width = reading.value_columns[0], len(reading.frame.header) or body.width
    for name, row, line in zip_longest(grid.rows, body.rows, body.lines):
        if name == "":
            raise InputError("this row of the matrix has no name. Give it one, or remove it", line=line)
        if (len(row) < width and not reading.ragged) or (any(row[width:]) and (grid.columns or not reading.ragged)):
            advice = CUT_SHORT if line == body.lines[-1] and len(row) < width else "Give it a value for each column"
            size = f"{counted(len(row) - left, 'value')}, but the matrix has {counted(width - left, 'column')}"
            raise InputError(f"{f'the row of {quoted(name)}' if name else 'this row'} has {size}. {advice}", line=line)
    if "" in grid.columns:
        number = reading.value_columns[grid.columns.index("")] + 1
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
    spelt, way_out = ["1" if cell in TIE_MARKS else cell for cell in cells], "Write a number there, with 0 for no edge"
    numbers = numbers_in(spelt, lambda n: lines[cells[n]], "matrix cell", way_out, exact=wants_weights(settings))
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
