"""Whether a table is a matrix, and which of its cells are names."""

import math
import re
from dataclasses import dataclass

import numpy as np

from reportgen.errors import InputError
from reportgen.readers import vocabulary
from reportgen.readers.matrices import is_binary, is_symmetric, is_whole
from reportgen.readers.tables.table import Row, Table, is_counter
from reportgen.readers.values import Floats, number_in

_SAMPLE = 40
# Lists of edges are seldom wider than two names, a weight and a time.
NARROW = 4


@dataclass(frozen=True)
class Layout:
    """`columns` are the names in the header, without the corner."""

    columns: Row | None
    row_names: bool


def value_in(cell: str) -> float | None:
    return 1.0 if cell in ("x", "X", "✓") else number_in(cell)


def bare_name(name: str) -> str:
    """A name as it may have become in a header: R makes "1st aid" X1st.aid."""
    return re.sub(r"^X(?=[\W\d_])|[\W_]+", "", name).casefold()


def layout_of(table: Table, header: bool | None, forced: bool) -> Layout | None:
    """None for a table that is better read as a list of edges."""
    first, width = table.rows[0], max(map(len, table.rows[: 50 * _SAMPLE]))
    if header is not False and (columns := _matching_header(table, bool(header))):
        return Layout(columns, True)
    cells = [cell for row in table.rows[1:_SAMPLE] for cell in row[1:_SAMPLE]]
    if not forced and (not cells or sum(value_in(cell) is None for cell in cells) > 0.1 * len(cells)):
        return None
    if header is None:
        header = _has_header(table, width)
    layout = _headed(table, width) if header else Layout(None, _has_row_names(table, width))
    if forced:
        return layout
    if header and (vocabulary.named_ends(first) or vocabulary.hinted_ends(first)):
        values = _corner(table, layout)
        square = len(table.rows) - 1 == len(layout.columns or [])
        ties = is_binary(values) and len(values) > 2 and (not vocabulary.named_ends(first) or not first[0])
        return layout if ties or (square and len(values) > 2 and _is_small_matrix(values)) else None
    return layout if width > NARROW or _is_narrow_matrix(table, layout, width) else None


def _is_name(cell: str) -> bool:
    return value_in(cell) is None


def _are_distinct(cells: list[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells)


def _matching_header(table: Table, certain: bool) -> Row | None:
    """The header's names, if the rows start with the same ones."""
    first = table.rows[0]
    if not 2 <= len(table.rows) <= len(first) + 2:
        return None
    names = [bare_name(row[0]) or row[0] for row in table.rows[1:]]
    values = [value_in(cell) for row in table.rows[1:_SAMPLE] for cell in row[1:_SAMPLE]]
    if values.count(None) > 0.25 * len(values):
        return None
    for columns in (first[1:], first):
        bare = [bare_name(name) or name for name in columns]
        if sorted(bare) != sorted(names):
            continue
        inner = _corner(table, Layout(columns, True))
        if certain or any(map(_is_name, columns)):
            return columns
        if not first[0] or _is_name(first[0]) or (columns is first and len(first) == table.width - 1 > 2):
            # A few edges under pandas' own numbers have the same names on both sides too.
            return (
                columns
                if len(columns) > 3 or _is_small_matrix(inner) or (len(inner) > 2 and is_symmetric(inner))
                else None
            )
        # All numbers: the first row of a symmetric matrix also equals its first column.
        numbered = len(columns) >= NARROW and _are_distinct(columns) and all(map(str.isdigit, columns))
        if numbered and columns is not first and (not is_whole(inner) or np.count_nonzero(inner == 0) > len(inner)):
            return columns
    return None


def _has_header(table: Table, width: int) -> bool:
    first, below = table.rows[0], table.after(1).column(0, _SAMPLE)
    if any(map(_is_name, first[1:])):
        return True
    if not _are_distinct(first[1:]) or len(first) < 3 or len(table.rows) < 2:
        return False
    if not first[0]:
        return _are_distinct(below)
    if _is_name(first[0]):
        return len(table.rows) != width - 1 and (is_counter(first[1:]) or not any(map(_is_name, below)))
    # pandas numbers the columns; elsewhere they may have any ids.
    if len(table.rows) == width + 1 and _are_distinct(first) and all(name.isdigit() for name in first):
        return width > NARROW or _is_small_matrix(_corner(table, Layout(first, False)))
    return False


def _headed(table: Table, width: int) -> Layout:
    first, names = table.rows[0], table.after(1).column(0)
    if len(first) == width - 1 and table.width == width:
        return Layout(first, True)
    named = not first[0] or any(map(_is_name, names[:_SAMPLE]))
    numbered = len(names) != width and len(names) > 2 and _are_distinct(names) and all(map(str.isdigit, names))
    return Layout(first[1:], True) if named or numbered else Layout(first, False)


def _has_row_names(table: Table, width: int) -> bool:
    names = table.column(0, _SAMPLE)
    if any(map(_is_name, names)):
        return True
    numbered = 2 < len(table.rows) == width - 1 and _are_distinct(names) and all(map(str.isdigit, names))
    return numbered and (_is_small_matrix(inner := _corner(table, Layout(None, True))) or is_symmetric(inner))


def _corner(table: Table, layout: Layout) -> Floats:
    """The values at the top left, with NaN for whatever is missing or no number."""
    top, left = int(layout.columns is not None), int(layout.row_names)
    rows = [row[left : left + _SAMPLE] for row in table.rows[top : top + _SAMPLE]]
    values = np.full((len(rows), max(map(len, rows), default=0)), math.nan)
    for target, row in zip(values, rows, strict=True):
        target[: len(row)] = [value_in(cell) for cell in row]
    return values


def _is_small_matrix(values: Floats) -> bool:
    diagonal = np.nan_to_num(values.diagonal())
    if values.shape[0] != values.shape[1]:
        return False
    return is_binary(values) or not diagonal.any() or (is_symmetric(values) and bool((diagonal == 1).all()))


def _is_narrow_named_matrix(table: Table, layout: Layout, values: Floats, width: int) -> bool:
    headed = layout.columns is not None
    names, height = table.column(0, _SAMPLE)[headed:], len(table.rows) - headed
    if height == width - 1 > 2 and _is_small_matrix(values):
        return headed or _are_distinct(names)
    if not headed or not _are_distinct(names):
        return False
    blank_corner, text = not table.rows[0][0] or len(table.rows[0]) < width, any(map(_is_name, names))
    if width < 3:
        return blank_corner and text and is_binary(values)
    # Counts have zeros in every column, which a vertex and a weight hardly do.
    ties = is_binary(values) or (
        text and bool((values == 0).any(axis=0).all()) and int(np.count_nonzero(values == 0)) > 2
    )
    return (blank_corner and text) or (ties and height > 2)


def _is_narrow_matrix(table: Table, layout: Layout, width: int) -> bool:
    values = _corner(table, layout)
    height, columns = len(table.rows) - (layout.columns is not None), width - layout.row_names
    if height < 2:
        return False
    if layout.row_names:
        return _is_narrow_named_matrix(table, layout, values, width)
    if columns < 2:
        return False
    if height != columns:
        top = values[:, :height]
        cut_short = 2 < height < columns and is_symmetric(top) and _is_small_matrix(top)
        return cut_short or (columns > 2 and is_binary(values) and not np.isnan(values).any())
    if _is_small_matrix(values) or not is_whole(values[:, :2]):
        return True
    ends = values[:, :2]
    if (columns > 2 and is_symmetric(values) and (ends[:, 0] == ends[:, 1]).any()) or (values[:, 2:] == 0).sum() > 1:
        raise InputError(
            f"this {height} × {columns} table of numbers may be a matrix or a list of edges. "
            "Say which with --format matrix or --format edgelist",
            line=table.lines[0],
        )
    return False
