"""A table with a vertex in each row, joined to the network of its edge table."""

from dataclasses import replace

import numpy as np

from reportgen.errors import InputError
from reportgen.readers import limits, vocabulary
from reportgen.readers.network import Network, Vertices
from reportgen.readers.records import labelled_vertices, loosely
from reportgen.readers.tables.cell_lists import list_mark
from reportgen.readers.tables.table import SAMPLE_ROWS, Row, Table
from reportgen.readers.values import is_number, number_in
from reportgen.readers.wording import CUT_SHORT, counted, distinct, quoted


def is_node_table(table: Table) -> bool:
    """By its content alone: a header that starts with Id or the like, over ids that are not the ends of edges."""
    names, rows = table.rows[0], table.after(1)
    position = vocabulary.position_of(vocabulary.IDS, names[:2])
    if position is None or (position and names[0]) or lists_edges(table):
        return False
    ids = rows.column(position, SAMPLE_ROWS)
    others = [set(rows.column(other, SAMPLE_ROWS)) for other in range(position + 1, min(len(names), position + 3))]
    labelled = vocabulary.position_of(vocabulary.LABELS + vocabulary.TRAITS, names[position + 1 :]) is not None
    if len(set(ids)) < len(ids) or not set(names[position + 1 :]).isdisjoint(ids):
        return False
    if labelled:
        return True
    cells = [cell for row in rows.rows[:SAMPLE_ROWS] for cell in row[position + 1 : 50]]
    absent = sum(not cell or number_in(cell) == 0 for cell in cells)
    two_mode = len(others) > 1 and absent > 0.2 * len(cells) and None not in map(number_in, cells)
    joins_ids = any(len(other.intersection(ids)) > 1 or list_mark(other, ids) for other in others[:1])
    numbers_edges = len(others) > 1 and len(others[0] & others[1]) > 0.3 * len(others[0] | others[1])
    return not (two_mode or joins_ids or numbers_edges)


def lists_edges(table: Table) -> bool:
    """Whether one of the first rows is the header of an edge table."""
    names = table.rows[0]
    hinted = vocabulary.hinted_ends(names)
    if hinted and (len(names) == 2 or all(vocabulary.is_heading(names[end]) or len(names[end]) == 1 for end in hinted)):
        return True
    return any(vocabulary.named_ends(row) for row in table.rows[:30])


def with_node_table(network: Network, table: Table, called: str, by_name: bool = True) -> Network:
    """The vertices as the table declares them, then any others that the edges name.

    A table that merely lies beside the edges, and is not theirs `by_name`, must have every vertex.
    """
    limits.VERTICES.check(len(table.rows) - 1)
    ends = network.vertices.ids
    names, body = _split_header(table, ends)
    _check_widths(names, body)
    key = _id_column(names, body, ends)
    rows = {} if key is None else _rows_by_id(body, key)
    position = {loosely(name): vertex for vertex, name in enumerate(rows)} | {name: v for v, name in enumerate(rows)}
    strangers = [end for end in ends if end not in position and loosely(end) not in position]
    if strangers and network.from_matrix and len(body.rows) == len(ends) and all(map(str.isdigit, ends)):
        return _by_position(network, names, body, called)
    if key is None or (strangers and (network.from_matrix or not by_name)):
        note = f"{called} was not used: it has no row for the vertex {quoted(strangers[0])}."
        return replace(network, notes=[*network.notes, note])
    position |= {name: vertex for vertex, name in enumerate(strangers, len(rows))}
    cells = [*rows.values(), *([] for _ in strangers)]
    vertices = labelled_vertices([*rows, *strangers], _attributes(names, cells, key))
    notes = [f"{called} gave the vertices, their labels and their attributes, by its column {quoted(names[key])}."]
    if strangers:
        count = counted(len(strangers), "vertex", "vertices")
        notes.append(f"{count} of the edges not found in it, such as {quoted(strangers[0])}, added.")
    moved = np.array([position[end if end in position else loosely(end)] for end in ends], np.int64)
    return replace(network, vertices=vertices, pairs=moved[network.pairs], notes=network.notes + notes)


def _attributes(names: Row, rows: list[Row], key: int | None) -> dict[str, list[str]]:
    return {
        name: [row[column] if column < len(row) else "" for row in rows]
        for column, name in enumerate(distinct(names))
        if column != key and names[column]
    }


def _by_position(network: Network, names: Row, body: Table, called: str) -> Network:
    vertices: Vertices = labelled_vertices(network.vertices.ids, _attributes(names, body.rows, None))
    note = f"{called} gave the vertices' labels and attributes, row by row in the order of the matrix."
    return replace(network, vertices=vertices, notes=[*network.notes, note])


def _split_header(table: Table, ends: tuple[str, ...]) -> tuple[Row, Table]:
    first, rest = table.rows[0], table.after(1)
    commented = table.comments[-1].lstrip("#% ").replace(",", " ").split() if table.comments else []
    worded = vocabulary.position_of(vocabulary.IDS + vocabulary.LABELS, first) is not None
    if first[0] not in ends or (worded and len(first) > 1 and rest.column(0).count(first[0]) > 0):
        over_numbers = not is_number(first[0]) and all(map(is_number, rest.column(0, SAMPLE_ROWS)))
        if worded or over_numbers or not first[0] or vocabulary.is_heading(first[0]):
            return [""] * (rest.width == len(first) + 1 and table.has_quotes) + first, rest
        if not is_number(first[0]) and len(first) > 1 and not commented and set(first).isdisjoint(ends):
            if all(map(is_number, rest.column(1, SAMPLE_ROWS))) and not is_number(first[1]):
                return first, rest
            if len(set(rest.column(0)) - set(ends)) == 0:
                raise InputError(
                    f"the first row, {quoted(', '.join(first))}, may be a header or a vertex. "
                    "Give the table a header whose first column is called Id",
                    line=table.lines[0],
                )
    if len(commented) == table.width and vocabulary.position_of(vocabulary.IDS, commented) is not None:
        return commented, table
    names = [f"column {number}" for number in range(1, table.width + 1)]
    second = table.column(1)
    if len(names) > 1 and 2 * len(set(second)) > len(second) and not all(map(is_number, second)):
        names[1] = "label"
    return names, table


def _check_widths(names: Row, body: Table) -> None:
    for row, line in zip(body.rows, body.lines, strict=True):
        cut = body.last_line_open and line == body.lines[-1] and len(row) < len(names) == len(body.rows[0])
        if cut or any(row[len(names) :]):
            advice = CUT_SHORT if cut else "Put names that hold a separator in double quotes"
            cause = f"this row has {counted(len(row), 'cell')}, but the table has {counted(len(names), 'column')}"
            raise InputError(f"{cause}. {advice}", line=line)


def _id_column(names: Row, body: Table, ends: tuple[str, ...]) -> int | None:
    """The column called Id, unless another one holds all the names that the edges use and it does not."""
    words = [vocabulary.word_of(name) for name in names]
    likely = [words.index(word) for word in vocabulary.IDS if word in words] or [int(not names[0] and len(names) > 1)]
    wanted = set(map(loosely, ends))
    for column in dict.fromkeys([*likely, *range(min(len(names), 3))]):
        cells = body.column(column)
        if wanted <= set(map(loosely, cells)) and (column in likely or len(set(cells)) == len(cells)):
            return column
    return next((column for column in likely if not wanted.isdisjoint(map(loosely, body.column(column)))), None)


def _rows_by_id(body: Table, key: int) -> dict[str, Row]:
    rows: dict[str, Row] = {}
    for name, row, line in zip(body.column(key), body.rows, body.lines, strict=True):
        if not name:
            raise InputError(f"the vertex {quoted(' '.join(row).strip())} has no id. Give it one", line=line)
        if rows.setdefault(name, row) != row:
            raise InputError(f"two different rows have the id {quoted(name)}. Give each its own", line=line)
    return rows
