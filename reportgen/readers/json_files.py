"""JSON, and which kind of graph it holds."""

import json
import re
from collections.abc import Iterable
from typing import Any

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.cytoscape import cytoscape_network, is_cytoscape
from reportgen.readers.document import Document
from reportgen.readers.dyjson import dyjson_networks, matrix_network
from reportgen.readers.limits import CUT_SHORT
from reportgen.readers.network import Network
from reportgen.readers.node_link import is_node_link, is_plain_edges, node_link_network
from reportgen.settings import Settings
from reportgen.text import quoted

_COMMENTS = re.compile(r"(?:\s*+//[^\n]*+)*+")


def read_json(document: Document, settings: Settings) -> Iterable[Network]:
    content = _unwrapped(load_json(document))
    kind = kind_of(content)
    if kind is None:
        raise InputError(
            'this JSON holds no graph. It needs "nodes" with "links" or "edges" (node-link), "elements" (Cytoscape), '
            'or "nodes" with "times" (dyjson)'
        )
    document.notes.insert(0, f"Read as {kind}.")
    if kind == "a dyjson series":
        return dyjson_networks(content, settings)
    if kind == "Cytoscape JSON":
        return [cytoscape_network(content, settings)]
    if kind == "a matrix in JSON":
        return [matrix_network(content, settings)]
    graphs = content if kind == "a list of node-link graphs in JSON" else [content]
    limits.STEPS.check(len(graphs))
    return (node_link_network(graph, settings) for graph in graphs)


def kind_of(content: Any) -> str | None:
    content = _unwrapped(content)
    if isinstance(content, dict) and "times" in content and "nodes" in content and not is_node_link(content, True):
        return "a dyjson series"
    if is_cytoscape(content):
        return "Cytoscape JSON"
    if _is_matrix(content.get("matrix") if isinstance(content, dict) else content):
        return "a matrix in JSON"
    if is_node_link(content) or is_plain_edges(content):
        return "node-link JSON"
    if isinstance(content, list) and content and all(is_node_link(graph, True) for graph in content):
        return "a list of node-link graphs in JSON"
    return None


def load_json(document: Document) -> Any:
    text = document.text
    limits.CELLS.check(text.count(",") + 2 * text.count("{") + 2 * text.count("["))
    comments = _COMMENTS.match(text)
    if comments and comments[0]:
        text = "\n" * comments[0].count("\n") + text[comments.end() :]
    try:
        return json.loads(text, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        ended = error.msg.startswith("Unterminated") or not re.search(r"[\]}]", text[error.pos :])
        advice = CUT_SHORT if ended and error.msg != "Extra data" else "Correct it, or export the file again"
        cause = f"the JSON is not valid at column {error.colno} ({error.msg.removesuffix(' at')}). {advice}"
        raise InputError(cause, line=error.lineno) from error
    except InputError:
        raise
    except RecursionError as error:
        raise InputError("the JSON is nested too deeply to be a graph") from error
    except ValueError as error:
        raise InputError("the JSON holds a number with thousands of digits. Write it in quotes") from error


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON parsers keep only the last of a repeated key, which would lose edges without a word."""
    result = dict(pairs)
    if len(result) < len(pairs):
        for key, value in pairs:
            if value is not result[key] and value != result[key]:
                raise InputError(f"an object in the JSON has the key {quoted(key)} twice. Keep one, or merge them")
    return result


def _unwrapped(content: Any) -> Any:
    """JSON Graph Format and others put the graph under a key."""
    if isinstance(content, dict) and not is_node_link(content) and "elements" not in content:
        for key in ("graph", "graphs", "network", "data"):
            inner = content.get(key)
            if is_node_link(inner) or (key == "graphs" and isinstance(inner, list)):
                return inner
    return content


def _is_matrix(rows: Any) -> bool:
    """A square of numbers. A very small one might be a list of edges, unless its diagonal is empty."""
    if not isinstance(rows, list) or not rows or not all(isinstance(row, list) for row in rows):
        return False
    if len(rows[0]) > 3:
        return not any(isinstance(value, str) for value in rows[0])
    return all(len(row) == len(rows) and row[i] == 0 for i, row in enumerate(rows)) or (
        len(rows) == 3 and all(len(row) == 3 for row in rows) and rows == [list(c) for c in zip(*rows, strict=True)]
    )
