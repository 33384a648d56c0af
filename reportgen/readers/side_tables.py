"""The tables of an input folder that are no graphs, such as participants.tsv."""

from dataclasses import dataclass

from reportgen.errors import InputError
from reportgen.readers.nodes.files import load_table
from reportgen.readers.source import Source
from reportgen.text import distinct, encodable


@dataclass(frozen=True)
class SideTable:
    """`header` is the first row, whatever that holds. Every row is as long as it, with "" for an empty cell."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


def read_side_table(source: Source, encoding: str | None = None) -> SideTable:
    """Raises only InputError."""
    try:
        table, _ = load_table(source.path, encoding)
    except InputError as error:
        raise InputError(encodable(error.cause), source.name, error.line) from error
    width = max(map(len, table.rows))
    header, *rows = (tuple(row + [""] * (width - len(row))) for row in table.rows)
    return SideTable(tuple(distinct(header)), tuple(rows))
