"""A table of vertices, joined to a graph by id, by label, or row by row where the vertices have only numbers."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reportgen.readers.nodes.table import NodeTable, node_table
from reportgen.readers.parameters import MIN_ATLAS_REGIONS, MIN_MIRROR_CORRELATION, MIN_MIRROR_LEAD
from reportgen.readers.raw_graph import RawGraph, Vertices, labelled_vertices
from reportgen.readers.raw_matrices import without_numbering
from reportgen.readers.tables.table import Row, Table
from reportgen.readers.text import vocabulary
from reportgen.readers.text.values import normalized_id
from reportgen.text import counted, quoted

# A vertex of the result: its id, its position in the graph if it has one, and its row if it has one.
Entry = tuple[str, int | None, Row]

_PLACEHOLDER = re.compile(r"(row |column )?(?:V|Var|X)?([0-9]{1,7})")


def with_node_table(raw: RawGraph, table: Table, called: str, by_name: bool = True) -> RawGraph:
    """For a graph's own table: the vertices as it declares them, then any others that the edges name.

    A table that merely lies beside the edges, and is not theirs `by_name`, must have every vertex.
    """
    ids = raw.vertices.ids
    if named := named_in_order(raw, table, called):
        return named
    nodes = node_table(table, ids)
    key = nodes.id_column(ids)
    rows = {} if key is None else nodes.rows_by_id(key)
    found = _found(ids, rows)
    unmatched = [vertex for vertex, name in enumerate(found) if name is None]
    if key is None or (unmatched and (raw.from_matrix or not by_name)):
        return _unused(raw, called, f"it has no row for the vertex {quoted(ids[(unmatched or [0])[0]])}")
    notes = [f"{called} gave the vertices, their labels and their attributes, by its {_column(nodes, key)}."]
    if unmatched:
        count = counted(len(unmatched), "vertex", "vertices")
        notes.append(f"{count} of the edges not found in it, such as {quoted(ids[unmatched[0]])}, added.")
    return _described(raw, nodes, _in_table_order(ids, found, rows), key, called, notes)


def with_shared_table(raw: RawGraph, table: Table, called: str) -> RawGraph:
    """For a table that may serve many graphs: it describes those of their vertices that it has."""
    ids, labels = raw.vertices.ids, raw.vertices.labels
    if named := named_in_order(raw, table, called, any_numbers=True):
        return named
    nodes = node_table(table, (*ids, *labels))
    # Labels come first, since numbers may agree by chance.
    keyed = [(key, names) for names in (labels, ids) if (key := nodes.id_column(names)) is not None]
    if not keyed:
        size = f"{counted(len(nodes.body.rows), 'row')} for {counted(len(ids), 'vertex', 'vertices')}"
        return _unused(raw, called, f"it has {size}, and none for a vertex such as {quoted(labels[0])}")
    tries = [(key, rows := nodes.rows_by_id(key), _found(names, rows)) for key, names in keyed]
    key, rows, found = min(tries, key=lambda attempt: attempt[2].count(None))
    matched = len(ids) - found.count(None)
    spare = len(rows) - len(set(found) - {None})
    if _sides(raw) and labels == ids and spare:
        return _unused(raw, called, f"it has {counted(len(rows), 'row')}, and the matrix {len(ids):,} vertices")
    if "0" in ids and "1" in rows and rows.keys() == set(map(str, range(1, len(rows) + 1))):
        return _unused(raw, called, f"it numbers {len(rows):,} vertices from 1, and the graph {len(ids):,} from 0")
    notes = [
        f"{called} matched {matched:,} of {counted(len(ids), 'vertex', 'vertices')}, by its {_column(nodes, key)}."
    ]
    entries: list[Entry] = [(ids[v], v, rows[name] if name else []) for v, name in enumerate(found)]
    # Only a list of edges cannot name its isolated vertices; and most rows of a table for many graphs are others'.
    if raw.from_edge_table and raw.is_column is None and spare < matched:
        entries = _in_table_order(ids, found, rows)
        notes += [f"{counted(spare, 'other row')} of it added as isolated vertices."] if spare else []
    elif spare:
        notes.append(f"{counted(spare, 'other row')} of it left out.")
    if all(map(str.isdigit, labels)):
        nodes = nodes.labelled(key)
    lacking = np.array([name is None for name in found])
    fills_a_mode = raw.is_column is not None and len(set(lacking ^ raw.is_column)) == 1
    raw = _described(raw, nodes, entries, key, called, notes)
    if lacking.any() and not fills_a_mode:
        missing = f"{len(ids) - matched:,} of the vertices, such as {quoted(labels[found.index(None)])}"
        raw.warnings.append(f"{called} has no row for {missing}.")
    return raw


def named_in_order(raw: RawGraph, table: Table, called: str, any_numbers: bool = False) -> RawGraph | None:
    """Row k for vertex k of a matrix without names, or with `any_numbers` of any graph that counts from 0 or 1.

    None where the table has another length, or names the very numbers that the vertices have.
    """
    ids = raw.vertices.ids
    for side in _sides(raw) or ([_by_number(raw.vertices)] if any_numbers else []):
        is_half = any_numbers and len(side) == len(ids) and 0 <= len(table.rows) - len(side) / 2 <= 1
        if not side or not (is_half or 0 <= len(table.rows) - len(side) <= 2):
            continue
        nodes = node_table(table, (), len(side) // 2 if is_half else len(side))
        key = nodes.id_column(ids)
        if (len(nodes.body.rows) != len(side) and not is_half) or (
            key is not None and set(nodes.body.column(key)) == set(ids)
        ):
            continue
        rows = nodes.body.rows
        if all(row[0].isdecimal() for row in rows) and _is_count([int(row[0]) for row in rows]):
            rows = sorted(rows, key=lambda row: int(row[0]))
        elif not _sides(raw) and nodes.id_column(ids) is not None:
            continue
        nodes = replace(nodes, body=replace(nodes.body, rows=rows)).labelled(None)
        if not (whole := nodes if len(rows) == len(side) else _for_both_hemispheres(nodes, raw, side)):
            continue
        own = dict(zip(side, whole.body.rows, strict=True))
        size = f"{len(side):,} of {counted(len(ids), 'vertex', 'vertices')}"
        note = f"{called} matched {size}, row by row in the order of their numbers."
        entries: list[Entry] = [(name, vertex, own.get(vertex, [])) for vertex, name in enumerate(ids)]
        return _described(raw, whole, entries, None, called, [note])
    return None


def _sides(raw: RawGraph) -> list[list[int]]:
    """The vertices of a matrix without names: all of them, and of a two-mode one its rows and its columns too."""
    marks = [_PLACEHOLDER.fullmatch(label) for label in raw.vertices.labels]
    sides: dict[str | None, list[int]] = {}
    for vertex, mark in enumerate(marks):
        if mark is None or int(mark[2]) != len(sides.setdefault(mark[1], [])) + 1:
            return []
        sides[mark[1]].append(vertex)
    if None in sides:
        return [sides[None]] if raw.from_matrix and len(sides) == 1 else []
    unequal = len(set(map(len, sides.values()))) == 2
    return [list(range(len(marks))), *(sides.values() if unequal else ())]


def _by_number(vertices: Vertices) -> list[int]:
    """The vertices by their numbers, if they count up from 0 or 1."""
    if not all(label.isdecimal() and len(label) < 8 for label in vertices.labels):
        return []
    numbers = list(map(int, vertices.labels))
    return sorted(range(len(numbers)), key=numbers.__getitem__) if _is_count(numbers) else []


def _is_count(numbers: list[int]) -> bool:
    first = min(numbers, default=0)
    return first <= 1 and sorted(numbers) == list(range(first, first + len(numbers)))


def _found(names: Sequence[str], rows: dict[str, Row]) -> list[str | None]:
    """For each name, the id of its row."""
    spellings = {normalized_id(name): name for name in rows}
    return [name if name in rows else spellings.get(normalized_id(name)) for name in names]


def _in_table_order(ids: Sequence[str], found: list[str | None], rows: dict[str, Row]) -> list[Entry]:
    vertex_of = {name: vertex for vertex, name in reversed(list(enumerate(found)))}
    others = [vertex for vertex, name in enumerate(found) if name is None or vertex_of[name] != vertex]
    return [*((name, vertex_of.get(name), row) for name, row in rows.items()), *((ids[v], v, []) for v in others)]


def _described(
    raw: RawGraph, nodes: NodeTable, entries: list[Entry], key: int | None, called: str, notes: list[str]
) -> RawGraph:
    """The graph on these vertices. What the table does not say of them stays as it was."""
    old, places = raw.vertices, [place for _, place, _ in entries]
    new = labelled_vertices([name for name, _, _ in entries], nodes.attributes([row for _, _, row in entries], key))
    labels = [
        old.labels[place] if label == name and place is not None and old.labels[place] != old.ids[place] else label
        for name, label, place in zip(new.ids, new.labels, places, strict=True)
    ]
    kept = {name: tuple(None if v is None else own[v] for v in places) for name, own in old.attributes.items()}
    moved = np.empty(len(old), np.int64)
    moved[[place for place in places if place is not None]] = [v for v, place in enumerate(places) if place is not None]
    is_column = raw.is_column
    return replace(
        raw,
        vertices=Vertices(new.ids, tuple(labels), {**kept, **new.attributes}),
        pairs=moved[raw.pairs],
        is_column=None if is_column is None else np.array([v is not None and is_column[v] for v in places]),
        notes=without_numbering(raw.notes) + notes,
        warnings=[*raw.warnings, *(f"{called}: {warning}" for warning in nodes.warnings)],
    )


def _column(nodes: NodeTable, key: int) -> str:
    name = nodes.header[key]
    return f"column {key + 1}" if name in ("", f"column {key + 1}") else f"column {quoted(name)}"


def _unused(raw: RawGraph, called: str, reason: str) -> RawGraph:
    return replace(raw, warnings=[*raw.warnings, f"{called} was not used: {reason}."])


def _for_both_hemispheres(nodes: NodeTable, raw: RawGraph, order: list[int]) -> NodeTable | None:
    """For an atlas that lists each region once, and a brain that has each on both sides.

    The table with each row twice, if the vertices in this order are one side and then the other, or alternate.
    """
    half = len(nodes.body.rows)
    if 2 * half != len(order) or half < MIN_ATLAS_REGIONS:
        return None
    weights = None if raw.weights is None else np.repeat(np.nan_to_num(raw.weights, posinf=0, neginf=0), 2)
    strengths = np.bincount(raw.pairs.ravel(), weights, len(raw.vertices))[order]
    ranks = np.searchsorted(np.sort(strengths), strengths)
    with np.errstate(all="ignore"):
        in_halves, in_turn = (np.corrcoef(*sides)[0, 1] for sides in (ranks.reshape(2, -1), ranks.reshape(-1, 2).T))
    if not (max(in_halves, in_turn) > MIN_MIRROR_CORRELATION and abs(in_halves - in_turn) > MIN_MIRROR_LEAD):
        return None
    label, width = vocabulary.position_of(vocabulary.LABELS, nodes.header), len(nodes.header)
    rows = []
    for vertex in range(2 * half):
        side, region = divmod(vertex, half) if in_halves > in_turn else divmod(vertex, 2)[::-1]
        cells = [*nodes.body.rows[region], *[""] * width][:width]
        rows.append([*(f"{cell} ({side + 1})" if n == label else cell for n, cell in enumerate(cells)), str(side + 1)])
    layout = "the second half of the vertices mirrors the first" if in_halves > in_turn else "they come in like pairs"
    warning = f"it has a row for every two vertices, and {layout}, so each row was used for both sides, called 1 and 2."
    return NodeTable([*nodes.header, "side"], replace(nodes.body, rows=rows), (*nodes.warnings, warning))
