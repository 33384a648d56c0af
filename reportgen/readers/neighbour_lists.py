"""Formats with a vertex and its neighbours on each line: SIF, and networkx's adjacency lists."""

import re
from collections import Counter

from reportgen.errors import InputError
from reportgen.readers.document import Document
from reportgen.readers.limits import CUT_SHORT
from reportgen.readers.network import Network
from reportgen.readers.records import Records
from reportgen.readers.tables.cell_lists import list_mark, parts_of
from reportgen.readers.tables.delimited import sample_of
from reportgen.readers.tables.separators import SPACES, TUPLE, cells_in, words_in
from reportgen.settings import Settings
from reportgen.text import quoted


def read_sif(document: Document, settings: Settings) -> list[Network]:
    """As in Cytoscape, spaces belong to the names if there is a tab anywhere in the file."""
    records, lines = Records(directed=None), document.lines()
    tabbed = any("\t" in line.strip() for line in lines)
    for number, line in enumerate(lines, 1):
        cells = (
            [cell.strip().replace("\xa0", " ") for cell in line.split("\t") if cell.strip()]
            if tabbed
            else words_in(line)
        )
        if not cells or re.match(r"#+( |$)", line):
            continue
        if len(cells) == 2:
            advice = CUT_SHORT if number == len(lines) else "If this is a plain list of edges, use --format edgelist"
            raise InputError(f"{quoted(line)} has a source and a relation, but no target. {advice}", line=number)
        _add(records, cells[0], cells[2:], number)
    return [records.network(settings)]


def read_adjacency_list(document: Document, settings: Settings) -> list[Network]:
    records, lines = Records(directed=None), document.lines()
    sample = sample_of(lines)
    separator = _separator(sample)
    rows: list[tuple[list[str], int]] = []
    for number, line in enumerate(lines, 1):
        # networkx starts with the command that wrote the file, then "# GMT …".
        if re.match(r"#+(\s|$)", line) or (number == 1 and line[:1] == "#" and document.head.count("\n# GMT ")):
            continue
        if re.fullmatch(r"\S+ \{(\}|'.*)", line) and rows and len(rows[0][0]) == 2 and rows[0][0][1].isdigit():
            raise InputError("networkx's multi-line adjacency lists are not read. Save it as GraphML", line=number)
        line = re.sub(r"^([^\s:]+):(\s+|$)", rf"\1{separator or ' '}", line)
        if cells := list(filter(None, cells_in(line, separator or SPACES))):
            rows.append((cells, number))
    if separator is None and (joined := _joined_names([cells for cells, _ in rows])):
        rows = [([name for cell in cells for name in joined.get(cell, [cell])], number) for cells, number in rows]
        records.notes.append("No-break spaces were read as separators.")
    if settings.header:
        rows = rows[1:]
        records.notes.append("The first row was left out as a header.")
    if mark := list_mark({cell for cells, _ in rows for cell in cells[1:]}, {cells[0] for cells, _ in rows}):
        records.notes.append(f"Cells with several names were split at {quoted(mark)}.")
    for cells, _ in rows:
        records.update_vertex(cells[0], {})
    for cells, number in rows:
        _add(records, cells[0], [name for cell in cells[1:] for name in parts_of(cell, mark)], number)
    return [records.network(settings)]


def _joined_names(rows: list[list[str]]) -> dict[str, list[str]]:
    """The words that no-break spaces separate, rather than hold together as in a first and a last name.

    They do where all parts are names elsewhere. One is enough in a word that would be a vertex without an edge.
    """
    uses = Counter(cell for cells in rows for cell in cells)
    parts = {cell: cell.split() for cell in uses if len(cell.split()) > 1 and " " not in cell}
    if all(len(cells) == 1 for cells in rows):
        return parts
    alone = {cells[0] for cells in rows if len(cells) == 1 and uses[cells[0]] == 1}
    return {cell: own for cell, own in parts.items() if (any if cell in alone else all)(name in uses for name in own)}


def _separator(lines: list[str]) -> str | None:
    """Where lists within cells have a mark of their own, the one between cells is in more lines, or once in each."""
    marks = [mark for mark in "\t;," if _separates(mark, lines)]
    counts = {mark: [line.count(mark) for line in lines] for mark in marks}
    return max(marks, key=lambda mark: (mark == "\t", -counts[mark].count(0), max(counts[mark]) == 1), default=None)


def _separates(mark: str, lines: list[str]) -> bool:
    """Whether the mark is in every line that names more than one vertex, rather than in a name."""
    lines = [re.sub(rf'{TUPLE}|"[^"]*+"', "x", line) for line in lines]
    with_mark = [line for line in lines if mark in line]
    if mark == "\t" or not with_mark:
        return bool(with_mark)
    words = {word for line in with_mark for word in line.split() if mark in word}
    in_one_name = len(words) == 1 and any(" " in line.strip() for line in with_mark)
    return not in_one_name and all(mark in line or len(line.split()) < 2 for line in lines)


def _add(records: Records, source: str, targets: list[str], line: int) -> None:
    for name in (source, *targets):
        if not records.has_vertex(name):
            records.add_vertex(name, {})
    for target in targets:
        records.add_edge((source, target), {}, line)
