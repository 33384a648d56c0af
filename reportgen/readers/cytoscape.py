"""Cytoscape JSON, from the desktop program, Cytoscape.js or networkx."""

from typing import Any

from reportgen.errors import InputError
from reportgen.readers.network import Network
from reportgen.readers.node_link import Fields, key_of
from reportgen.readers.records import Records, text_of
from reportgen.settings import Settings

_BOOKKEEPING = ("id", "SUID", "selected", "source", "target")


def is_cytoscape(content: Any) -> bool:
    if isinstance(content, dict):
        return isinstance(content.get("elements"), list | dict)
    return isinstance(content, list) and bool(content) and isinstance(content[0], dict) and "data" in content[0]


def cytoscape_network(content: Any, settings: Settings) -> Network:
    nodes, edges = _nodes_and_edges(content["elements"] if isinstance(content, dict) else content)
    directed = content.get("directed") if isinstance(content, dict) else None
    records = Records(None if directed is None else bool(directed))
    for number, node in enumerate(nodes, 1):
        if node.get("id") is None:
            raise InputError(f"node {number} has no id. Give it one")
        # networkx writes the id as text, and the node itself, which the edges use, as "value".
        value = node.get("value")
        own = value is not None and str(tuple(value) if isinstance(value, list) else value) == node["id"]
        data = {name: text for name, text in node.items() if name not in _BOOKKEEPING[:3]}
        if own:
            del data["value"]
        if text_of(data.get("shared_name")) == text_of(data.get("name")):
            data.pop("shared_name", None)
        records.add_vertex(key_of(value if own else node["id"]), data)
    for number, edge in enumerate(edges, 1):
        if edge.get("source") is None or edge.get("target") is None:
            raise InputError(f"edge {number} lacks a source or a target. Add it, or remove the edge")
        data = {name: value for name, value in edge.items() if name not in _BOOKKEEPING}
        records.add_edge((key_of(edge["source"]), key_of(edge["target"])), data)
    return records.network(settings)


def _nodes_and_edges(elements: list[Any] | Fields) -> tuple[list[Fields], list[Fields]]:
    if isinstance(elements, dict):
        return _data(elements.get("nodes", [])), _data(elements.get("edges", []))
    nodes: list[Fields] = []
    edges: list[Fields] = []
    for element, data in zip(elements, _data(elements), strict=True):
        is_edge = element.get("group") == "edges" or (element.get("group") != "nodes" and "target" in data)
        (edges if is_edge else nodes).append(data)
    return nodes, edges


def _data(elements: Any) -> list[Fields]:
    if not isinstance(elements, list) or not all(
        isinstance(element, dict) and isinstance(element.get("data"), dict) for element in elements
    ):
        raise InputError('Cytoscape\'s nodes and edges must be lists of objects, each with its "data"')
    return [element["data"] for element in elements]
