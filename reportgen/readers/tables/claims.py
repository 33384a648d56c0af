"""What the lines above a list of edges say about it: those of KONECT and SNAP, or a bare line of sizes."""

import re
from dataclasses import dataclass, replace

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.tables.table import Table
from reportgen.readers.values import whole_number
from reportgen.readers.wording import CUT_SHORT

_KONECT = re.compile(r"%\s*(sym|asym|bip)\b")


@dataclass(frozen=True)
class Claims:
    directed: bool | None = None
    two_mode: bool = False
    edge_count: int = 0
    # Only where the vertices are known to be numbered from 1.
    vertex_count: int = 0

    def check(self, body: Table) -> None:
        limits.VERTICES.check(self.vertex_count)
        limits.EDGES.check(self.edge_count)
        if len(body.rows) < self.edge_count:
            raise InputError(
                f"the top of the file announces {self.edge_count:,} edges, but there are only {len(body.rows):,}. "
                f"{CUT_SHORT}; or, if you shortened it, remove that line",
                line=body.lines[-1],
            )

    def unlisted(self, ids: list[str]) -> list[str]:
        numbers = dict.fromkeys(map(str, range(1, self.vertex_count + 1)))
        listed = set(ids)
        return [number for number in numbers if number not in listed] if listed <= numbers.keys() else []


def is_konect(table: Table) -> bool:
    return bool(table.comments and _KONECT.match(table.comments[0]))


def claims_of(table: Table, header: bool | None) -> tuple[Claims, Table]:
    comments = "\n".join(table.comments[:20])
    if konect := _KONECT.match(comments):
        sizes = re.search(r"^%\s*(\d{1,18})\s+(\d{1,18})\s+\d+\s*$", comments, re.MULTILINE)
        edges, vertices = map(int, sizes.groups()) if sizes else (0, 0)
        return Claims(konect[1] == "asym", konect[1] == "bip", edges, vertices), replace(table, known_edges=True)
    if snap := re.search(r"^#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})", comments, re.MULTILINE):
        return Claims(True if "# Directed" in comments else None, edge_count=int(snap[1])), table
    if header is None and _starts_with_sizes(table):
        note = f"The first line, {' '.join(table.rows[0])}, was read as the size of the graph, not as an edge."
        return Claims(), table.after(1).noting(note)
    return Claims(), table


def _starts_with_sizes(table: Table) -> bool:
    """As "34 78" or "34 34 78" above 78 edges, or a lone count."""
    first, rows = table.rows[0], len(table.rows) - 1
    sizes = [whole_number(cell) for cell in first]
    if None in sizes or len(first) > 3 or rows < 3 or (len(first) > 1 and sizes[-1] != rows):
        return False
    ids = {cell for row in table.rows[1:] for cell in row[:2]}
    if len(first) == 1:
        return table.width > 1 and sizes[0] in (rows, len(ids))
    if len(first) != table.width:
        return sizes[0] is not None and sizes[0] >= len(ids)
    return sizes[0] == len(ids) and (first[0] == first[1] if len(first) == 3 else rows > 4 and first[1] not in ids)
