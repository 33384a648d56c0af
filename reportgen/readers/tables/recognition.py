"""Quick tests of what a table holds, without choosing a layout: edges, vertices, a list of names, or prose."""

from reportgen.readers.parameters import (
    HEADER_SEARCH_ROWS,
    MAX_ATTRIBUTE_ZERO_SHARE,
    MAX_EDGE_LIST_WIDTH,
    MAX_NAME_WORDS,
    MIN_END_OVERLAP,
    MIN_REGULAR_ROW_SHARE,
    SAMPLE_ROWS,
)
from reportgen.readers.tables.table import Table, list_mark, value_in
from reportgen.readers.text import vocabulary
from reportgen.readers.text.values import is_number, number_in


def is_plainly_graph(table: Table) -> bool:
    """Whether the start of a table has a header for edges, or is rows of numbers."""
    if not table.rows:
        return False
    table = table.without_title()
    if table.known_edges or any(map(vocabulary.is_edge_header, table.rows[:HEADER_SEARCH_ROWS])):
        return True
    rows = [row for row in table.rows[1:SAMPLE_ROWS] if len(row) > 1]
    numeric = sum(all(value_in(cell) is not None for cell in row[row[0] != "" and len(row) > 2 :][:2]) for row in rows)
    return numeric >= MIN_REGULAR_ROW_SHARE * len(table.rows[1:SAMPLE_ROWS]) > 0


def has_recurring_names(table: Table) -> bool:
    """Whether the rows have one width and are linked up by their first two cells, as edges are and prose is not."""
    rows = table.without_title().rows[:SAMPLE_ROWS] if table.rows else []
    even = [row for row in rows if len(row) >= 2 and abs(len(row) - table.width) <= (table.width <= 3)]
    names = [cell for row in even for cell in row[: 2 + (table.width == 3)]]
    has_long_names = any(len(name.split()) > MAX_NAME_WORDS for name in names)
    wordy = has_long_names or (table.spaced and table.width > MAX_EDGE_LIST_WIDTH)
    return len(even) >= MIN_REGULAR_ROW_SHARE * len(rows) and not wordy and len(set(names)) < len(names)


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
    two_mode = len(others) > 1 and absent > MAX_ATTRIBUTE_ZERO_SHARE * len(cells) and None not in map(number_in, cells)
    joins_ids = any(len(other.intersection(ids)) > 1 or list_mark(other, ids) for other in others[:1])
    numbers_edges = len(others) > 1 and len(others[0] & others[1]) > MIN_END_OVERLAP * len(others[0] | others[1])
    return not (two_mode or joins_ids or numbers_edges)


def lists_edges(table: Table) -> bool:
    """Whether one of the first rows is the header of an edge table."""
    names = table.rows[0]
    hinted = vocabulary.hinted_ends(names)
    if hinted and (len(names) == 2 or all(vocabulary.is_heading(names[end]) or len(names[end]) == 1 for end in hinted)):
        return True
    return any(vocabulary.named_ends(row) for row in table.rows[:HEADER_SEARCH_ROWS])


def is_name_list(table: Table) -> bool:
    """One column, or one row that is too long to be an edge."""
    if len(table.rows) == 1:
        return len(table.rows[0]) > 3 and not any(map(is_number, table.rows[0]))
    return all(len(row) == 1 for row in table.rows)
