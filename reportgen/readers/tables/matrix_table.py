"""A table that is an adjacency matrix: with or without names, whole or a triangle, one-mode or two-mode."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NoReturn

import numpy as np

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.matrices import (
    dense_network,
    is_binary,
    is_symmetric,
    is_whole,
    looks_two_mode,
    numbered_vertices,
    two_mode_vertices,
)
from reportgen.readers.network import Network, Vertices
from reportgen.readers.tables.edge_table import TOTALS
from reportgen.readers.tables.matrix_layout import Layout, bare_name, layout_of, value_in
from reportgen.readers.tables.table import SAMPLE_ROWS, Row, Table, is_counter
from reportgen.readers.values import Floats, numbers_in
from reportgen.readers.wording import CUT_SHORT, counted, quoted
from reportgen.settings import Settings

_OR_TWO_MODE = "If its rows and its columns are different vertices, say so with --format two-mode"


def matrix_network(table: Table, settings: Settings) -> Network | None:
    """None if the table is better read as a list of edges."""
    forced = settings.format in ("matrix", "two-mode")
    table = _without_remarks(_below_group_names(table))
    layout = layout_of(table, settings.header, forced)
    if layout is None:
        return None
    layout, body = _body(table, layout)
    names = body.column(0) if layout.row_names else None
    if not forced and _is_wide_edge_table(body, layout, names):
        return None
    values = _values(body, layout, settings)
    notes = list(body.notes)
    found = _arranged(values, names, layout.columns, settings, notes, body.lines[-1])
    if found is None:
        return None
    network = dense_network(*found, settings.edge_threshold)
    return replace(network, notes=notes + network.notes)


def _below_group_names(table: Table) -> Table:
    """A row of text with gaps, above a header with an empty corner."""
    if len(table.rows) < 4:
        return table
    groups, names = table.rows[:2]
    is_text = not any(cell and value_in(cell) is not None for cell in groups)
    return table.below_title(1) if is_text and not all(groups[1:]) and not names[0] and all(names[1:]) else table


def _without_remarks(table: Table) -> Table:
    """Columns of text on the right of a matrix that has names."""
    names, rows = table.rows[0], table.rows[1:SAMPLE_ROWS]
    if len(rows) < 2 or (names[0] and names[1:3] != [row[0] for row in rows[:2]]):
        return table
    width = len(names)
    while width > 3 and all(len(row) == len(names) for row in rows) and _is_text([row[width - 1] for row in rows]):
        width -= 1
    if width == len(names):
        return table
    note = f"Not used, as they hold text: the columns from {quoted(names[width])} on."
    return replace(table, rows=[row[:width] for row in table.rows]).noting(note)


def _is_text(cells: Row) -> bool:
    return any(cells) and all(value_in(cell) is None for cell in cells if cell)


def _body(table: Table, layout: Layout) -> tuple[Layout, Table]:
    if layout.columns is None:
        return layout, table
    body = table.after(1).noting("The first row was read as a header, with the names of the columns.")
    if not body.rows or not layout.columns:
        raise InputError(f"there is a header, but no matrix below it. {CUT_SHORT}", line=table.lines[0])
    margins = layout.row_names and _has_margins(layout.columns, body)
    if layout.row_names and len(body.rows) > 1 and (margins or TOTALS.fullmatch(body.rows[-1][0])):
        body = body.without({len(body.rows) - 1}, "The row of totals was left out.")
    if layout.row_names and len(layout.columns) > 1 and (margins or TOTALS.fullmatch(layout.columns[-1])):
        rows = [row[: len(layout.columns)] for row in body.rows]
        return Layout(layout.columns[:-1], True), replace(body, rows=rows).noting("The column of totals was left out.")
    return layout, body


def _has_margins(columns: Row, body: Table) -> bool:
    """Sums in the last row and column, under any name: pandas calls them All."""
    last = [value_in(cell) or 0 for cell in body.rows[-1][1:]]
    if len(last) < 4 or bare_name(columns[-1]) != bare_name(body.rows[-1][0]) or not 0 < sum(last[:-1]) == last[-1]:
        return False
    rows = ([value_in(cell) or 0 for cell in row[1:]] for row in body.rows[:SAMPLE_ROWS])
    return all(values and sum(values[:-1]) == values[-1] for values in rows)


def _is_wide_edge_table(body: Table, layout: Layout, names: Row | None) -> bool:
    """Rows of edges with several numbers each: their first names repeat, and there are no zeros to speak of."""
    width = len(layout.columns) if layout.columns else max(map(len, body.rows)) - layout.row_names
    if len(body.rows) == width:
        return layout.columns is None and names is None and _is_adjacency_list(body)
    if names is not None:
        return len(set(names)) < 0.9 * len(names)
    return len(body.rows) > width and not any(value_in(row[0]) == 0 == value_in(row[1]) for row in body.rows if row[1:])


def _is_adjacency_list(body: Table) -> bool:
    return len(set(map(len, body.rows))) > 2 and _triangle(body.rows, len(body.rows), 0) is None


def _triangle(rows: list[Row], size: int, left: int) -> list[int] | None:
    """Where each row's values start, if the rows get steadily longer or shorter."""
    lengths = [len(row) - left for row in rows]
    if len(rows) < 3 and size < 3 and left == 0:
        return None
    if lengths == list(range(lengths[0], lengths[0] + len(rows))) and lengths[0] <= 1 and lengths[-1] >= size - 1:
        return [0] * len(rows)
    if lengths == list(range(lengths[0], lengths[0] - len(rows), -1)) and lengths[-1] <= 1 and lengths[0] >= size - 1:
        return [size - length for length in lengths]
    return None


def _values(body: Table, layout: Layout, settings: Settings) -> Floats:
    left = int(layout.row_names)
    width = len(layout.columns) if layout.columns else max(map(len, body.rows)) - left
    limits.VERTICES.check(max(width, len(body.rows)))
    limits.CELLS.check(width * len(body.rows))
    starts = [0] * len(body.rows)
    if any(len(row) - left != width for row in body.rows):
        expected = width if layout.columns else body.width - left
        starts = _triangle(body.rows, width, left) or _refuse_ragged(body, expected, left)
    values = np.full((len(body.rows), width), math.nan)
    known: dict[str, float] = {}
    for target, row, start in zip(values, body.rows, starts, strict=True):
        cells = row[left:]
        if len(cells) > width:
            _refuse_ragged(body, width, left)
        try:
            target[start : start + len(cells)] = list(map(float, cells))
        except ValueError:
            known = known or _spelt_values(body, left, settings)
            target[start : start + len(cells)] = [known[cell] for cell in cells]
    return values


def _spelt_values(body: Table, left: int, settings: Settings) -> dict[str, float]:
    """The value of each distinct cell. They are read together, since one may show what a comma means in another."""
    lines = {cell: line for row, line in zip(body.rows[::-1], body.lines[::-1], strict=True) for cell in row[left:]}
    cells = sorted(lines, key=lines.__getitem__)
    numbers = numbers_in(
        ["1" if value_in(cell) == 1 and not cell[0].isdigit() else cell for cell in cells],
        lambda position: lines[cells[position]],
        "matrix cell",
        "Correct it; or, if this is a list of edges, name its columns with --columns",
        exact=settings.edge_threshold is not None,
    )
    return dict(zip(cells, numbers.tolist(), strict=True))


def _refuse_ragged(body: Table, width: int, left: int) -> NoReturn:
    row, line = next((row, line) for row, line in zip(body.rows, body.lines, strict=True) if len(row) - left != width)
    cut = line == body.lines[-1] and len(row) - left < width
    advice = CUT_SHORT if cut else "Give the row a value for each column"
    if not left and not cut:
        advice += "; or, if a row lists a vertex and its neighbours, use --format adjlist"
    which = f"the row of {quoted(row[0])}" if left else "this row"
    raise InputError(
        f"{which} has {counted(len(row) - left, 'value')}, but the matrix has {counted(width, 'column')}. {advice}",
        line=line,
    )


def _arranged(
    values: Floats, rows: Row | None, columns: Row | None, settings: Settings, notes: list[str], last_line: int
) -> tuple[Floats, Vertices] | None:
    """The matrix with its columns in the order of its rows, and the vertices."""
    height, width = values.shape
    if settings.format == "two-mode":
        return values, _two_mode(values, rows, columns)
    if rows and columns and (matched := _matched(values, rows, columns)):
        return matched
    if height == width and not rows and not columns:
        notes.append("The matrix has no names, so its vertices are numbered from 1.")
        values = _with_diagonal(values, settings, notes)
        return values, Vertices.numbered(len(values))
    if height == width and (settings.format == "matrix" or _is_one_mode(values, rows, columns)):
        if rows and columns:
            notes.append(
                "Rows and columns are named differently, but were read as the same vertices in the same order."
            )
        return values, Vertices.named(min(filter(None, (rows, columns)), key=_are_placeholders))
    _refuse_doubtful_two_mode(values, rows, columns, settings, last_line)
    if _is_two_mode(values, rows, columns, settings):
        return values, _two_mode(values, rows, columns)
    if (rows and not _are_placeholders(rows)) or (np.isfinite(values).all() and not is_whole(values[:, :2])):
        raise InputError(
            f"this {height} × {width} table of numbers is not a square matrix with the same names on both sides. "
            f"{_OR_TWO_MODE}; if it lists edges, name their columns with --columns"
        )
    return None


def _matched(values: Floats, rows: Row, columns: Row) -> tuple[Floats, Vertices] | None:
    for spelling in (str, bare_name, lambda name: bare_name(re.sub(r"\.\d+$", "", name))):
        row_keys, column_keys = list(map(spelling, rows)), list(map(spelling, columns))
        if row_keys == column_keys:
            return values, Vertices.named(rows)
        position = {key: column for column, key in enumerate(column_keys)}
        if len(position) == len(columns) and sorted(row_keys) == sorted(column_keys):
            return values[:, [position[key] for key in row_keys]], Vertices.named(rows)
    # A triangle may leave out its empty first or last row, and its empty column.
    lower, upper = np.isnan(np.triu(values, 1)), np.isnan(np.tril(values, -1))
    half = len(rows) * (len(rows) - 1) // 2
    for names in ([columns[0], *rows], [*rows, columns[-1]]):
        blank = lower.sum() >= half if names[1:] == rows else upper.sum() >= half
        if blank and len(set(names)) == len(names) > 3 and columns in (names, names[:-1], names[1:]):
            whole = np.full((len(names), len(names)), math.nan)
            top, left = names.index(rows[0]), names.index(columns[0])
            whole[top : top + len(rows), left : left + len(columns)] = values
            return whole, Vertices.named(names)
    return None


def _are_placeholders(names: Sequence[str]) -> bool:
    """As 1, 2, 3 or V1, V2, V3: what programs write where there are no names."""
    return is_counter([re.sub(r"^(V|X|Var|Column ?|\[,?)|,?\]$", "", name) for name in names])


def _is_one_mode(values: Floats, rows: Row | None, columns: Row | None) -> bool:
    """Of a square whose row and column names differ, or that has only one of the two."""
    if not rows or not columns or (_are_placeholders(rows) and _are_placeholders(columns)):
        return True
    empty_diagonal = not np.nan_to_num(values.diagonal()).any()
    if _are_placeholders(rows) or _are_placeholders(columns):
        return empty_diagonal or is_symmetric(values)
    return len(values) > 2 and is_symmetric(values) and (empty_diagonal or not is_binary(values))


def _with_diagonal(values: Floats, settings: Settings, notes: list[str]) -> Floats:
    """A nameless triangle without its diagonal has lost an empty row and an empty column."""
    size, gaps = len(values), np.isnan(values)
    lower, upper = gaps[np.triu_indices(size, 1)].all(), gaps[np.tril_indices(size, -1)].all()
    diagonal = values.diagonal()
    if size < 2 or not (lower or upper) or not np.nan_to_num(diagonal).any():
        return values
    if (diagonal == 1).all() and not is_whole(values):
        return values
    if settings.format != "matrix" or (diagonal == 1).all():
        raise InputError(
            "this is a triangle of numbers without names, and it is unclear whether it includes the diagonal. Write "
            "out the whole matrix; or use --format matrix if the diagonal is left out, or --format adjlist if a row "
            "lists a vertex and its neighbours"
        )
    notes.append("The triangle was taken to leave out the diagonal.")
    return np.pad(values, ((1, 0), (0, 1)) if lower else ((0, 1), (1, 0)), constant_values=math.nan)


def _refuse_doubtful_two_mode(
    values: Floats, rows: Row | None, columns: Row | None, settings: Settings, last_line: int
) -> None:
    height, width = values.shape
    shape = f"the matrix has {counted(height, 'row')} and {counted(width, 'column')}"
    if rows and columns and not (_are_placeholders(rows) and _are_placeholders(columns)):
        row_keys, column_keys = ({bare_name(name) or name for name in names} for names in (rows, columns))
        if not row_keys.isdisjoint(column_keys):
            lacking = [f"the column {quoted(name)} has no row" for name in columns if bare_name(name) not in row_keys]
            lacking += [f"the row {quoted(name)} has no column" for name in rows if bare_name(name) not in column_keys]
            advice = CUT_SHORT if row_keys < column_keys else "Give both the same names"
            cause = f"{shape}, and {lacking[0] if lacking else 'a name repeats'}. {advice}. {_OR_TWO_MODE}"
            raise InputError(cause, line=last_line)
    else:
        # The top of a square matrix gives itself away by its empty diagonal or its symmetry.
        side = min(height, width)
        square = values[:side, :side]
        if (is_symmetric(square) or not np.nan_to_num(square.diagonal()).any()) and height <= width + 1:
            advice = CUT_SHORT if height < width else "If its first row holds names, use --header"
            raise InputError(f"{shape}, so it is not square. {advice}. {_OR_TWO_MODE}", line=last_line)
    if settings.format == "matrix":
        raise InputError(f"{shape}, so it is not square. {_OR_TWO_MODE}", line=last_line)


def _is_two_mode(values: Floats, rows: Row | None, columns: Row | None, settings: Settings) -> bool:
    if not rows or not columns or _are_placeholders(rows):
        return looks_two_mode(values)
    some_absent = bool((np.nan_to_num(values) == 0).any())
    return settings.edge_threshold is not None or (some_absent and not (values < 0).any()) or is_binary(values)


def _two_mode(values: Floats, rows: Row | None, columns: Row | None) -> Vertices:
    if not rows and not columns:
        return numbered_vertices(values.shape, two_mode=True)
    height, width = values.shape
    return two_mode_vertices(rows or Vertices.numbered(height).ids, columns or Vertices.numbered(width).ids)
