"""Applies a reading with an edge in each row. What does not fit it is an error, never a reason to read otherwise."""

from itertools import chain
from operator import itemgetter

import numpy as np

from reportgen.errors import InputError
from reportgen.graph import Ints
from reportgen.readers import limits
from reportgen.readers.dates import spreadsheet_date
from reportgen.readers.limits import CUT_SHORT
from reportgen.readers.matrices import two_mode_vertices
from reportgen.readers.network import Network, Vertices
from reportgen.readers.numbering import numbered
from reportgen.readers.tables.columns import covers_all_pairs
from reportgen.readers.tables.reading import EdgeReading
from reportgen.readers.tables.spellings import respellings
from reportgen.readers.tables.table import Row, Table
from reportgen.readers.values import Floats, numbers_in, wants_weights
from reportgen.settings import Settings
from reportgen.text import counted, quoted, some_of


def edge_network(table: Table, reading: EdgeReading, settings: Settings) -> Network:
    frame, body = reading.frame, reading.frame.body(table)
    _check(body, len(frame.header) if frame.header and not settings.columns else None)
    ends = _ends(body, reading)
    network = _joined(body, reading, ends)
    kind = "an edge" if reading.time is None else "a contact"
    network.notes[:0] = [f"Read as {kind} list.", *table.notes, *frame.notes, _columns_note(reading, body.width)]
    network.warnings[:0] = frame.warnings
    network.directed, network.from_edge_table = reading.directed, True
    if frame.header and reading.relation is None:
        network.end_names = (frame.header[reading.source], frame.header[reading.target])
    if lone := _rows_with_one_name(body, reading, ends, network.pairs):
        network.warnings.append(f"No edge in {counted(len(lone), 'row')} with one name, as line {body.lines[lone[0]]}.")
        body, network.pairs = body.without(set(lone)), np.delete(network.pairs, lone, axis=0)
    network.line_of = body.lines.__getitem__
    if reading.weight is not None:
        network.weights = _weights(body, reading, body.column(reading.weight), settings, network.notes)
    if reading.time is not None:
        network.times = _times(body, reading, body.column(reading.time))
    return network


def _columns_note(reading: EdgeReading, width: int) -> str:
    roles, called = reading.roles, reading.frame.called
    parts = [f"Each edge joins the vertices in {reading.ends_called}"]
    parts += [f"column {called(position)} is its {role}" for role, position in roles.items()]
    used = (reading.source, reading.target, reading.clock, *roles.values())
    unused = [called(position) for position in range(len(reading.frame.header or range(width))) if position not in used]
    return "; ".join(parts) + (f". Not used: column{'s' * (len(unused) > 1)} {some_of(unused)}." if unused else ".")


def _check(body: Table, width: int | None) -> None:
    limits.VERTICES.check(body.claims.vertex_count)
    limits.EDGES.check(max(body.claims.edge_count, len(body)))
    if len(body) < body.claims.edge_count:
        cause = f"the top of the file announces {body.claims.edge_count:,} edges, but there are only {len(body):,}"
        raise InputError(f"{cause}. {CUT_SHORT}; or, if you shortened it, remove that line", line=body.lines[-1])
    # A row with more cells than the header has a separator inside a name, which would shift the columns.
    if width and body.widths != {width}:
        for row, line in zip(body.rows, body.lines, strict=True):
            if any(row[width:]) or (body.spaced and len(row) < width - 1):
                raise InputError(body.misfit(row, line, width), line=line)
    *others, last = body.rows[-200:]
    are_full = others and all(len(row) == len(others[0]) and row[-1] for row in others)
    if are_full and body.last_line_open and not body.known_edges and (len(last) < len(others[0]) or not last[-1]):
        raise InputError(f"the last row, {quoted(' '.join(last))}, stops early. {CUT_SHORT}", line=body.lines[-1])


def _ends(body: Table, reading: EdgeReading) -> Row:
    """The source and the target of each row in turn."""
    if reading.relation is not None:
        cells = zip(body.column(reading.source), body.column(reading.relation), strict=True)
        return [end for cell, word in cells for end in cell.partition(f" ({word}) ")[::2]]
    reach = max(reading.source, reading.target)
    rows = body.rows if min(body.widths) > reach else (row + [""] * reach for row in body.rows)
    return list(chain.from_iterable(map(itemgetter(reading.source, reading.target), rows)))


def _rows_with_one_name(body: Table, reading: EdgeReading, ends: Row, pairs: Ints) -> list[int]:
    lone: list[int] = np.flatnonzero(pairs.min(axis=1) < 0).tolist() if pairs.min() < 0 else []
    for row in lone:
        cells, (source, target) = body.rows[row], ends[2 * row : 2 * row + 2]
        stands_alone = source and len(cells) > reading.target and sum(map(bool, cells)) == 1 and len(lone) < len(body)
        if not ((source and target) or (stands_alone and reading.relation is None)):
            place = f"column {(reading.target if source else reading.source) + 1}"
            cause = f"the row {quoted(' '.join(filter(None, cells)))} lacks a name in {place}, and an edge needs two"
            raise InputError(f"{cause}. Fill it in, write - for no partner, or remove the row", line=body.lines[row])
    return lone


def _joined(body: Table, reading: EdgeReading, ends: Row) -> Network:
    """A missing end is -1."""
    if reading.two_mode:
        (left, rows), (right, columns) = numbered(ends[0::2], reading.gaps), numbered(ends[1::2], reading.gaps)
        pairs = np.column_stack((rows, np.where(columns < 0, -1, columns + len(left))))
        note = "The graph is two-mode: the two columns name different vertices, even where their ids are equal."
        is_column = np.arange(len(left) + len(right)) >= len(left)
        return Network(two_mode_vertices(left, right), pairs, notes=[note], is_column=is_column)
    notes: list[str] = []
    ids, positions = numbered(ends, reading.gaps)
    if spellings := respellings(ids, ends, notes):
        ids, positions = numbered([spellings.get(end, end) for end in ends], reading.gaps)
    claimed = dict.fromkeys(map(str, range(1, body.claims.vertex_count + 1)))
    if len(ids) < len(claimed) and claimed.keys() >= set(ids):
        notes.append(f"{counted(len(claimed) - len(ids), 'vertex', 'vertices')} with no edge added, by the size line.")
        ids = list(dict.fromkeys(ids) | claimed)
    return Network(Vertices.named(ids), positions.reshape(-1, 2), notes=notes)


def _weights(body: Table, reading: EdgeReading, cells: Row, settings: Settings, notes: list[str]) -> Floats:
    way_out = "Correct it, or leave weights out with --columns " + reading.frame.flagged(reading.source, reading.target)
    if blanks := cells.count("") + cells.count("-"):
        if covers_all_pairs(body.column(reading.source), body.column(reading.target)):
            cause = "every pair is listed and this one has no weight, so it may or may not be an edge"
            raise InputError(f"{cause}. {way_out}", line=body.lines[cells.index("" if "" in cells else "-")])
        notes.append(f"{counted(blanks, 'edge')} without a weight counted as weight 1.")
        cells = ["1" if cell in ("", "-") else cell for cell in cells]
    weights = numbers_in(cells, body.lines.__getitem__, "weight", way_out, exact=wants_weights(settings))
    for row in np.flatnonzero(np.isnan(weights))[:1].tolist():
        raise InputError(f"the weight {quoted(cells[row])} is not a number. {way_out}", line=body.lines[row])
    return weights


def _times(body: Table, reading: EdgeReading, cells: Row) -> Row:
    if reading.time_in_days:
        return list(map(spreadsheet_date, cells))
    if reading.clock is None:
        return cells
    clocks = zip(cells, body.column(reading.clock), strict=True)
    return [f"{day}{'T' if day[4:5] == '-' else ' '}{'0' * (clock[1:2] == ':')}{clock}" for day, clock in clocks]
