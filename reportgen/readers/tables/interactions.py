"""Cytoscape's table of edges, which has both ends in one cell: "ann (likes) bo"."""

from dataclasses import replace

from reportgen.errors import InputError
from reportgen.readers import vocabulary
from reportgen.readers.tables.table import Row, Table
from reportgen.readers.wording import quoted


def with_ends_apart(names: Row | None, body: Table) -> tuple[Row | None, Table]:
    """With two columns for the ends added on the right, if this is such a table."""
    name = vocabulary.position_of(("name", "sharedname"), names or [])
    kind = vocabulary.position_of(("interaction", "sharedinteraction"), names or [])
    if not names or name is None or kind is None or vocabulary.named_ends(names):
        return names, body
    cells = zip(body.column(name), body.column(kind), strict=True)
    ends = [cell.split(f" ({relation}) ") for cell, relation in cells]
    if all(len(pair) == 1 for pair in ends):
        return names, body
    rows = []
    for row, pair, line in zip(body.rows, ends, body.lines, strict=True):
        if len(pair) != 2 or len(row) != len(names):
            cause = f"the row {quoted(' '.join(row))} has no name of the form “source (interaction) target”. Correct it"
            raise InputError(cause, line=line)
        rows.append(row + pair)
    note = f"The columns “source” and “target” were made from the column {quoted(names[name])}."
    return [*names, "source", "target"], replace(body, rows=rows).noting(note)
