"""A glance at the start of a file that may be no table at all, such as notes or a log."""

from reportgen.readers import vocabulary
from reportgen.readers.tables import Table
from reportgen.readers.tables.grid import value_in
from reportgen.readers.tables.table import SAMPLE_ROWS


def is_plainly_graph(table: Table) -> bool:
    """Whether the start of a table has a header for edges, or is rows of numbers."""
    if not table.rows:
        return False
    table = table.untitled()
    if table.known_edges or any(map(vocabulary.is_edge_header, table.rows[:30])):
        return True
    rows = [row for row in table.rows[1:SAMPLE_ROWS] if len(row) > 1]
    numeric = sum(all(value_in(cell) is not None for cell in row[row[0] != "" and len(row) > 2 :][:2]) for row in rows)
    return numeric >= 0.8 * len(table.rows[1:SAMPLE_ROWS]) > 0


def has_recurring_names(table: Table) -> bool:
    """Whether the rows have one width and are linked up by their first two cells, as edges are and prose is not."""
    rows = table.untitled().rows[:SAMPLE_ROWS] if table.rows else []
    even = [row for row in rows if len(row) >= 2 and abs(len(row) - table.width) <= (table.width <= 3)]
    names = [cell for row in even for cell in row[: 2 + (table.width == 3)]]
    wordy = any(len(name.split()) > 6 for name in names) or (table.spaced and table.width > 4)
    return len(even) >= 0.8 * len(rows) and not wordy and len(set(names)) < len(names)
