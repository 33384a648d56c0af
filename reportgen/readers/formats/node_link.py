"""Node-link JSON, as written for d3, networkx, sigma, graphology, vis.js and the JSON Graph Format."""

import re
from collections.abc import Hashable, Iterator
from typing import Any

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.raw_graph import RawGraph, RawGraphBuilder
from reportgen.readers.text import vocabulary
from reportgen.readers.text.column_choice import parse_columns
from reportgen.readers.text.values import normalized_id, text_of
from reportgen.settings import Settings
from reportgen.text import counted, quoted

Fields = dict[str, Any]
Edge = tuple[Hashable, Hashable, Fields]

_NODE_KEYS = ("nodes", "vertices")
_EDGE_KEYS = ("links", "edges", "arcs", "adjacency")
_ID_FIELDS = ("id", "Id", "ID", "_id", "key", "node_id")
_NESTED = ("attributes", "metadata", "properties", "data")


def is_node_link(content: Any, with_edges: bool = False) -> bool:
    keys = _EDGE_KEYS if with_edges else _NODE_KEYS + _EDGE_KEYS
    return isinstance(content, dict) and any(isinstance(_member(content, (key,)), list | dict) for key in keys)


def is_plain_edges(content: Any) -> bool:
    """A bare list of edges, or an object that gives each vertex's neighbours."""
    if isinstance(content, list) and content:
        first = content[0]
        return len(first) in (2, 3) if isinstance(first, list) else isinstance(first, dict) and bool(_end_keys(first))
    if not isinstance(content, dict) or not all(isinstance(near, list | dict) for near in content.values()):
        return False
    if _is_edge_columns(content):
        return True
    named = [text_of(other) for near in content.values() for other in near]
    return 2 * sum(other in content for other in named) > len(named)


def from_node_link(content: Any, settings: Settings) -> RawGraph:
    if isinstance(content, list) or (not is_node_link(content) and _is_edge_columns(content)):
        content = {"edges": content}
    elif not is_node_link(content):
        content = {"adjacency": content}
    nodes = _nodes(_member(content, (*_NODE_KEYS, "items")))
    keys = node_keys(nodes)
    edges = list(_edges(content, keys, settings.columns))
    options = content.get("options")
    # graphology's mixed graphs mark the edges that have no direction, and the JSON Graph Format marks either kind.
    kind = options.get("type") if isinstance(options, dict) else None
    directed = content.get("directed", kind in ("directed", "mixed") if kind else None)
    builder = RawGraphBuilder(None if directed is None else bool(directed))
    for key, node in zip(keys, nodes, strict=True):
        builder.add_vertex(key, {name: value for name, value in node.items() if name != _id_field(node)})
    if not nodes and isinstance(content.get("adjacency"), dict):
        for key in (*content["adjacency"], *(target for _, target, _ in edges)):
            builder.update_vertex(key, {})
    alias = _aliases(nodes, keys, edges, builder.notes)
    for source, target, fields in edges:
        own = False if fields.get("undirected") is True else fields.get("directed")
        ends = alias.get(source, source), alias.get(target, target)
        builder.add_edge(ends, fields, directed=own if isinstance(own, bool) else None)
    return builder.build(settings)


def key_of(value: Any) -> Hashable:
    """An id as a key. networkx writes tuples as lists, and a running d3 layout puts whole nodes in its links."""
    if isinstance(value, dict):
        value = next((value[field] for field in ("id", "index", "name") if field in value), value)
    return value if type(value) in (str, int, float) else text_of(value)


def node_keys(nodes: list[Fields]) -> list[Hashable]:
    """The nodes' ids; where they have none, their names; and where those repeat, their positions."""
    fields = [_id_field(node) for node in nodes]
    if any(fields):
        if None in fields:
            raise InputError(f"node {fields.index(None) + 1} has no id, though others have. Give it one")
        return [key_of(node[field]) for node, field in zip(nodes, fields, strict=True) if field]
    names = _names(nodes)
    return list(names if all(names) and len(set(names)) == len(names) else range(len(nodes)))


def _names(nodes: list[Fields]) -> list[str]:
    return [text_of(_member(node, ("name", "label"))) for node in nodes]


def _id_field(node: Fields) -> str | None:
    return next((field for field in _ID_FIELDS if node.get(field) is not None), None)


def _member(content: Fields, keys: tuple[str, ...]) -> Any:
    return next((content[form] for key in keys for form in (key, key.title()) if form in content), None)


def _flat(fields: Fields) -> Fields:
    for key in _NESTED:
        if isinstance(fields.get(key), dict):
            fields = fields[key] | {name: value for name, value in fields.items() if name != key}
    return fields


def _is_edge_columns(content: Fields) -> bool:
    ends = vocabulary.named_ends(list(content))
    columns = [column for column in content.values() if isinstance(column, list | dict)]
    # In an object of neighbours, a vertex may be called "source" too; but then others name it.
    named = (text_of(other) in content for column in columns for other in column)
    return ends is not None and len(columns) == len(content) and not any(named)


def _rows_of(table: Fields) -> list[Fields]:
    """pandas and R may write a table column by column."""
    columns = [list(column.values()) if isinstance(column, dict) else column for column in table.values()]
    if len(set(map(len, columns))) > 1:
        raise InputError(f"the columns {quoted(', '.join(table))} differ in length. Export the file again")
    return [dict(zip(table, row, strict=True)) for row in zip(*columns, strict=True)]


def _nodes(listed: Any) -> list[Fields]:
    if listed is None:
        return []
    if not isinstance(listed, list | dict):
        raise InputError('"nodes" must be a list')
    limits.VERTICES.check(len(listed))
    if isinstance(listed, dict) and listed and all(isinstance(column, list) for column in listed.values()):
        return _rows_of(listed)
    if isinstance(listed, dict):
        return [
            (_flat(node) if isinstance(node, dict) else {"label": node}) | {"id": key} for key, node in listed.items()
        ]
    return [_node(node) for node in listed]


def _node(node: Any) -> Fields:
    if isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict):
        return node[1] | {"id": node[0]}
    if not isinstance(node, dict):
        return {"id": node}
    # The node's own id is what the links name. One among its attributes is only data.
    own, fields = _id_field(node), _flat(node)
    if own is None:
        return fields
    return {f"attribute {name}" if name in _ID_FIELDS and name not in node else name: v for name, v in fields.items()}


def _edges(content: Fields, keys: list[Hashable], columns: str | None) -> Iterator[Edge]:
    lists = {name: listed for name in _EDGE_KEYS if (listed := _member(content, (name,))) is not None}
    if not lists:
        raise InputError('it has "nodes" but no "links" or "edges". Add that list, even if it is empty')
    for name, listed in lists.items():
        if not isinstance(listed, list | dict):
            raise InputError(f'"{name}" must be a list')
        limits.EDGES.check(len(listed))
        if name == "adjacency":
            yield from _adjacent(listed, keys)
        elif isinstance(listed, dict) and _is_edge_columns(listed):
            yield from _listed(_rows_of(listed), columns)
        else:
            yield from _listed(list(listed.values()) if isinstance(listed, dict) else listed, columns)


def _listed(edges: list[Any], columns: str | None) -> Iterator[Edge]:
    ends = None
    for number, edge in enumerate(edges, 1):
        if isinstance(edge, list) and len(edge) in (2, 3):
            extra = edge[2] if len(edge) == 3 else {}
            yield key_of(edge[0]), key_of(edge[1]), extra if isinstance(extra, dict) else {"weight": extra}
            continue
        fields = dict(_flat(edge)) if isinstance(edge, dict) else {}
        ends = ends or _end_keys(fields, columns)
        if ends is None or fields.get(ends[0]) is None or fields.get(ends[1]) is None:
            raise InputError(
                f"edge {number}, {quoted(text_of(edge))}, lacks a source or a target. "
                "If they go by other names, give those with --columns SOURCE,TARGET"
            )
        yield key_of(fields.pop(ends[0])), key_of(fields.pop(ends[1])), fields


def _end_keys(edge: Fields, columns: str | None = None) -> tuple[str, str] | None:
    if columns and (choice := parse_columns(columns)).source in edge and choice.target in edge:
        return choice.source, choice.target
    names = list(edge)
    ends = vocabulary.named_ends(names) or vocabulary.hinted_ends(names)
    return ends and (names[ends[0]], names[ends[1]])


def _adjacent(adjacency: list[Any] | Fields, keys: list[Hashable]) -> Iterator[Edge]:
    by_name = isinstance(adjacency, dict)
    if not by_name and len(adjacency) != len(keys):
        raise InputError(f'"adjacency" has {counted(len(adjacency), "list")} for {counted(len(keys), "node")}')
    for source, near in adjacency.items() if isinstance(adjacency, dict) else zip(keys, adjacency, strict=True):
        if isinstance(near, dict):
            for target, data in near.items():
                yield source, target, data if isinstance(data, dict) else {"weight": data}
        elif isinstance(near, list) and all(by_name or isinstance(other, dict) for other in near):
            for other in near:
                yield (
                    source,
                    text_of(key_of(other)) if by_name else key_of(other),
                    other if isinstance(other, dict) else {},
                )
        else:
            raise InputError(f'the "adjacency" of {quoted(source)} must be a list of objects such as {{"id": 3}}')


def _aliases(
    nodes: list[Fields], keys: list[Hashable], edges: list[Edge], notes: list[str]
) -> dict[Hashable, Hashable]:
    """Links may name their ends by position in the node list, or by name, rather than by id."""
    ends = dict.fromkeys(end for edge in edges for end in edge[:2])
    if not nodes or not ends:
        return {}
    has_ids = _id_field(nodes[0]) is not None
    known = set(map(normalized_id, keys))
    if has_ids and any(normalized_id(end) in known for end in ends):
        return {}
    names = _names(nodes)
    by_name = set(names).issuperset(ends)
    if by_name and len(set(names)) < len(names):
        raise InputError("the links name their ends, but two nodes have the same name. Give the nodes ids")
    if by_name:
        return dict(zip(names, keys, strict=True))
    positions = {end: int(text) for end in ends if re.fullmatch(r"-?\d{1,18}", text := text_of(end))}
    if len(positions) < len(ends):
        return {}
    for end, position in positions.items():
        if not 0 <= position < len(keys):
            number = next(number for number, edge in enumerate(edges, 1) if end in edge[:2])
            raise InputError(
                f"link {number} points at {position}, which is neither a node's id nor a position in the list of "
                f"{counted(len(keys), 'node')} (0 to {len(keys) - 1}). Correct or remove the link"
            )
    notes.append("The links' numbers were read as positions in the list of nodes, counted from 0.")
    return {end: keys[position] for end, position in positions.items()}
