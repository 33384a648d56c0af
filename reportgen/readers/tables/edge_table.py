"""A table with an edge in each row."""

import re
from dataclasses import replace

import numpy as np

from reportgen.errors import InputError
from reportgen.graph import Ints
from reportgen.readers import limits, vocabulary
from reportgen.readers.column_choice import parse_columns
from reportgen.readers.matrices import two_mode_vertices
from reportgen.readers.network import Network, Vertices
from reportgen.readers.tables.claims import Claims, claims_of
from reportgen.readers.tables.doubts import doubts_about
from reportgen.readers.tables.header import split_header
from reportgen.readers.tables.interactions import with_ends_apart
from reportgen.readers.tables.numbering import numbered
from reportgen.readers.tables.profile import profile
from reportgen.readers.tables.roles import Roles, covers_all_pairs, describe, roles_of
from reportgen.readers.tables.spellings import lookalikes, respellings
from reportgen.readers.tables.table import Row, Table
from reportgen.readers.values import Floats, is_number, number_in, numbers_in
from reportgen.readers.wording import CUT_SHORT, counted, quoted
from reportgen.settings import Settings

TOTALS = re.compile(r"(grand )?totals?:?|sum:?|summe|gesamt", re.IGNORECASE)


def edge_network(table: Table, settings: Settings) -> Network:
    choice = parse_columns(settings.columns) if settings.columns else None
    claims, table = claims_of(table, settings.header)
    names, body = split_header(table, settings.header, choice)
    limits.EDGES.check(len(body.rows))
    if not body.rows:
        raise InputError("there is a header, but no edges below it", line=table.lines[0])
    claims.check(body)
    body = _without_totals(_without_footer(body))
    names, body = with_ends_apart(names, body)
    if not choice:
        _check_widths(names, body)
    columns = profile(body, names)
    roles = roles_of(names, body, columns, choice, settings)
    _check_last_row(body)
    notes = [*body.notes, describe(roles, names, body.width)]
    if not choice:
        notes += doubts_about(names, body, columns, roles)
    if settings.format == "two-mode":
        claims = replace(claims, two_mode=True)
    vertices, pairs = _vertices_and_pairs(body, roles, claims, notes)
    edges = pairs[:, 1] >= 0
    if not edges.all():
        notes.append(f"{counted(int((~edges).sum()), 'row')} with one name only read as a vertex without an edge.")
        body, pairs = body.without(set(np.flatnonzero(~edges).tolist()), ""), pairs[edges]
    weights = _weights(body, roles, settings, notes)
    times = None if roles.time is None else _times(body, roles.time)
    return Network(vertices, pairs, weights, times, claims.directed, notes, body.lines.__getitem__)


def _without_footer(body: Table) -> Table:
    """After an empty row may come a remark, or a second table."""
    if body.lines[-1] - body.lines[0] < len(body.rows):
        return body
    gaps = (np.flatnonzero(np.diff(body.lines) > 1) + 1).tolist()
    for row in gaps[:1000]:
        words = list(map(vocabulary.word_of, body.rows[row][:2]))
        if words[0] in ("id", "node", "nodeid") and words[-1] in vocabulary.LABELS:
            cause = "a table of vertices starts here, below the edges. Save it as a file or a sheet of its own"
            raise InputError(cause, line=body.lines[row])
    if not gaps or len(body.rows) - gaps[-1] > 5:
        return body
    footer, rest = body.rows[gaps[-1] :], body.rows[: gaps[-1]]
    names = {cell for row in rest for cell in row[:2]}
    longest = max(len(name.split()) for name in names)
    opening = footer[0][0]
    is_remark = (
        opening.endswith(":") or len(opening.split()) > longest + 1 or (body.spaced and len(footer[0]) > body.width + 1)
    )
    if not is_remark or is_number(opening) or any(not names.isdisjoint(filter(None, row[:2])) for row in footer):
        return body
    note = f"The remark below the table was left out: {quoted(' '.join(footer[0]).strip())}."
    return body.without(set(range(gaps[-1], len(body.rows))), note)


def _without_totals(body: Table) -> Table:
    last = body.rows[-1]
    texts = [cell for cell in last if cell and not is_number(cell)]
    if len(body.rows) > 1 and len(texts) == 1 and TOTALS.fullmatch(texts[0]):
        above = body.rows[-2]
        pairs = list(zip(above, last, strict=False))
        has_gap = len(last) < len(above) or any(cell and not own for cell, own in pairs)
        if has_gap or any(own == texts[0] and is_number(cell) for cell, own in pairs):
            return body.without({len(body.rows) - 1}, "The row of totals at the end was left out.")
    return body


def _check_widths(names: Row | None, body: Table) -> None:
    """A row with more cells than the others has a separator inside a name, which would shift the columns."""
    width = len(names) if names else body.width
    widths = set(map(len, body.rows))
    if widths == {width} or body.known_edges or (not names and widths == {2, 3} and _has_optional_weights(body)):
        return
    for row, line in zip(body.rows, body.lines, strict=True):
        too_short = len(row) < width and not names
        if too_short or any(row[width:]) or (body.spaced and len(row) < width - 1):
            if too_short and line == body.lines[-1]:
                advice = CUT_SHORT
            elif names:
                advice = "Put names that hold a separator in double quotes"
            else:
                advice = (
                    "Put names that hold a separator in double quotes. To read two columns only, use --columns 1,2; "
                    "if a row lists a vertex and all its neighbours, use --format adjlist"
                )
            others = "the header has" if names else "most rows have"
            cause = f"the row {quoted(' '.join(row))} has {counted(len(row), 'cell')}, but {others} {width}. {advice}"
            raise InputError(cause, line=line)


def _has_optional_weights(body: Table) -> bool:
    thirds = {row[2] for row in body.rows if len(row) == 3}
    names = {cell for row in body.rows for cell in row[:2]}
    if any(number_in(cell) is None for cell in thirds):
        return False
    return not any(map(is_number, names)) or not any(cell.isdigit() for cell in thirds)


def _check_last_row(body: Table) -> None:
    if not body.last_line_open or len(body.rows) < 2:
        return
    *others, last = body.rows[-200:]
    filled_above = all(len(row) == len(others[0]) and row[-1] for row in others)
    if filled_above and not body.known_edges and (len(last) < len(others[0]) or not last[-1]):
        raise InputError(f"the last row, {quoted(' '.join(last))}, stops early. {CUT_SHORT}", line=body.lines[-1])


def _vertices_and_pairs(body: Table, roles: Roles, claims: Claims, notes: list[str]) -> tuple[Vertices, Ints]:
    """A row with a source only has -1 for its target."""
    sources, targets = body.column(roles.source), body.column(roles.target)
    if "" in sources or "" in targets:
        _check_half_rows(body, roles, sources, targets)
    if claims.two_mode:
        (left, rows), (right, columns) = numbered(sources), numbered(targets)
        notes.append("The graph is two-mode: the two columns name different vertices, even where their ids are equal.")
        return two_mode_vertices(left, right), np.column_stack((rows, np.where(columns < 0, -1, columns + len(left))))
    ends = [""] * (2 * len(sources))
    ends[0::2], ends[1::2] = sources, targets
    ids, positions = numbered(ends)
    if spellings := respellings(ids, sources, targets, notes):
        ids, positions = numbered([spellings.get(end, end) for end in ends])
    notes.extend(lookalikes(ids))
    if unlisted := claims.unlisted(ids):
        notes.append(
            f"{counted(len(unlisted), 'vertex', 'vertices')} with no edge added, as the file's size line says."
        )
    return Vertices.named(ids + unlisted), positions.reshape(-1, 2)


def _check_half_rows(body: Table, roles: Roles, sources: list[str], targets: list[str]) -> None:
    for row, line, source, target in zip(body.rows, body.lines, sources, targets, strict=True):
        lone = source and len(row) > roles.target and sum(map(bool, row)) == 1 and any(targets)
        if not ((source and target) or lone):
            raise InputError(
                f"the row {quoted(' '.join(filter(None, row)))} has no name in column "
                f"{(roles.target if source else roles.source) + 1}, and an edge needs two. Fill it in or remove the "
                "row; if the names are in other columns, use --columns",
                line=line,
            )


def _weights(body: Table, roles: Roles, settings: Settings, notes: list[str]) -> Floats | None:
    if roles.weight is None:
        return None
    cells = body.column(roles.weight)
    way_out = f"Correct it, or leave the weights out with --columns {roles.source + 1},{roles.target + 1}"
    if blanks := cells.count(""):
        if covers_all_pairs(body.column(roles.source), body.column(roles.target)):
            cause = "every pair is listed and this one has no weight, so it may or may not be an edge"
            raise InputError(f"{cause}. {way_out}", line=body.lines[cells.index("")])
        notes.append(f"{counted(blanks, 'edge')} without a weight counted as weight 1.")
        cells = [cell or "1" for cell in cells]
    weights = numbers_in(cells, body.lines.__getitem__, "weight", way_out, exact=settings.edge_threshold is not None)
    for row in np.flatnonzero(np.isnan(weights))[:1].tolist():
        raise InputError(f"the weight {quoted(cells[row])} is not a number. {way_out}", line=body.lines[row])
    return weights


def _times(body: Table, position: int) -> list[str]:
    """With the time of day added, where that stands in the next column."""
    times, clocks = body.column(position), body.column(position + 1)
    if times and re.fullmatch(r"\d{4}-\d\d-\d\d", times[0]) and re.fullmatch(r"\d\d?:\d\d(:[\d.]+)?", clocks[0]):
        return [f"{day}T{'0' * (clock[1:2] == ':')}{clock}" for day, clock in zip(times, clocks, strict=True)]
    return times
