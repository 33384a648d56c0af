"""Telling a table of vertices, or a list of names, from a table of edges."""

from reportgen.readers import vocabulary
from reportgen.readers.tables import Table
from reportgen.readers.tables.cell_lists import list_mark
from reportgen.readers.tables.table import SAMPLE_ROWS
from reportgen.readers.values import is_number, number_in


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


def is_name_list(table: Table) -> bool:
    """One column, or one row that is too long to be an edge."""
    if len(table.rows) == 1:
        return len(table.rows[0]) > 3 and not any(map(is_number, table.rows[0]))
    return all(len(row) == 1 for row in table.rows)
