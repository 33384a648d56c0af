"""Edge tables that would read without a fault, though their author may have meant another graph."""

from reportgen.errors import InputError
from reportgen.readers import vocabulary
from reportgen.readers.tables.cell_lists import list_mark
from reportgen.readers.tables.profile import Column
from reportgen.readers.tables.roles import Roles, lists_all_pairs
from reportgen.readers.tables.table import SAMPLE_ROWS, Row, Table
from reportgen.readers.wording import quoted

_ANSWERS = {"y", "n", "t", "f", "j", "x", "ja", "nein", "oui", "non", "si", "sí", "no", "present", "absent", ""}


def doubts_about(names: Row | None, body: Table, columns: list[Column], roles: Roles) -> list[str]:
    """Notes for the slight ones. Raises InputError for the others."""
    if not body.known_edges:
        _refuse_lists_in_cells(names, body, roles)
    if roles.weight is not None:
        return []
    unused = [column for column in columns if column.position not in (roles.source, roles.target, roles.time)]
    unknown = [column for column in unused if column.word not in vocabulary.NOT_WEIGHTS and column.values]
    flags = [column for column in unused if column.word in vocabulary.FLAGS]
    if flags and not unknown and lists_all_pairs(roles, columns):
        unknown = flags
    if len(unknown) != 1:
        return []
    return _doubts_about_column(unknown[0], roles, columns)


def _doubts_about_column(column: Column, roles: Roles, columns: list[Column]) -> list[str]:
    """The one column that is left over may say which of the listed pairs are tied."""
    ends = f"--columns {roles.source + 1},{roles.target + 1}"
    called = f"column {quoted(column.name) if column.name else column.position + 1}"
    weighted = f"{ends},weight={column.position + 1}"
    if column.kind == "number" and column.name and not column.is_index and 0 in column.numbers:
        if set(column.numbers) != {0, 1}:
            return [f"Rows with 0 in {called} are edges too. If they should not be, use {weighted}."]
        raise InputError(
            f"{called} holds 0 and 1, and may say which pairs are tied. If so, use {weighted}; "
            f"if every row is an edge, use {ends}"
        )
    answers = {cell.casefold() for cell in column.cells}
    if len(answers) == 2 and answers <= _ANSWERS and lists_all_pairs(roles, columns):
        raise InputError(
            f"every pair is listed, and {called} may say which are tied. If so, write it as 1 and 0; "
            f"if every row is an edge, use {ends}"
        )
    return []


def _refuse_lists_in_cells(names: Row | None, body: Table, roles: Roles) -> None:
    sources, targets = (body.column(position, 50 * SAMPLE_ROWS) for position in (roles.source, roles.target))
    if mark := list_mark(targets, sources):
        row = next(row for row, cell in enumerate(targets) if mark in cell)
        keep = "" if body.width == 2 else "keep only these two columns and "
        raise InputError(
            f"{quoted(targets[row])} seems to be several names in one cell. If so, {keep}use --format adjlist"
            f"{' --header' * bool(names)}; if it is one name, use --columns {roles.source + 1},{roles.target + 1}",
            line=body.lines[row],
        )
