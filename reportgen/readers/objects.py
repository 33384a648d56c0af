"""Graphs that are already in memory: networkx, NumPy, SciPy and pandas."""

import sys
from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from reportgen.errors import InputError, NotAGraphError, UsageError
from reportgen.graph import Graph
from reportgen.readers import limits
from reportgen.readers.arrays import array_networks
from reportgen.readers.frames import frame_network, vertex_values
from reportgen.readers.matrices import sparse_network
from reportgen.readers.network import Network
from reportgen.readers.nodes.files import NodeFiles
from reportgen.readers.records import Records, loosely, text_of
from reportgen.readers.rules import graphs_of
from reportgen.readers.source import Source
from reportgen.settings import Settings
from reportgen.text import encodable

# The caller's own nodes in the order of a graph's vertices, each with its attributes.
NodeData = dict[Hashable, dict[Any, Any]]


def read_object(given: Any, name: str, settings: Settings) -> tuple[Graph, ...]:
    """One graph, or the steps that `window` cuts it into, by the same rules as a file."""
    node_files = NodeFiles(Source.of(Path(name)), settings)
    return graphs_of([node_files.describe(_network(given, settings))], name, settings)


def as_graph(given: Any, settings: Settings) -> Graph:
    if isinstance(given, Graph):
        return given
    name = encodable(text_of(given.name)) if _is_a(given, "networkx", "Graph") else ""
    graph, *others = read_object(given, name or "graph", settings)
    if others:
        raise UsageError("the window setting cuts this graph into a series. Pass it to build, as {name: graph}")
    return graph


def own_nodes(given: Any, graph: Graph) -> NodeData:
    """What the caller calls the vertices of the graph that was read from `given`. In a file, that is their ids."""
    nodes: Sequence[Hashable] = graph.ids
    if _is_a(given, "networkx", "Graph"):
        nodes = list(given)
    elif _is_a(given, "pandas", "DataFrame"):
        nodes = _values_named(graph.ids, vertex_values(given, graph))
    elif _is_sparse(given) or _is_array(given):
        lists_edges = graph.modes is None and np.shape(given) != (graph.vertex_count,) * 2
        nodes = _values_named(graph.ids, np.ravel(given).tolist()) if lists_edges else range(graph.vertex_count)
    columns = {"label": graph.labels} if graph.labels != graph.ids else {}
    texts = {**columns, **graph.attributes}.items()
    data = {node: {key: own[v] for key, own in texts if own[v] is not None} for v, node in enumerate(nodes)}
    if _is_a(given, "networkx", "Graph"):
        return {node: data[node] | attributes for node, attributes in given.nodes(data=True)}
    return data


def own_attributes(given: Any) -> dict[str, str]:
    """What a networkx graph says of itself, such as the group of its subject."""
    described = given.graph if _is_a(given, "networkx", "Graph") else {}
    texts = {text_of(key): text_of(value) for key, value in described.items() if np.isscalar(value) and key != "name"}
    return {encodable(key): encodable(text) for key, text in texts.items() if text}


def is_graph_object(given: Any) -> bool:
    """Whether it is surely meant as a graph, although iterating over it may give names."""
    return _is_a(given, "networkx", "Graph") or _is_a(given, "pandas", "DataFrame") or _is_sparse(given)


def _values_named(ids: Sequence[str], values: Sequence[Hashable]) -> Sequence[Hashable]:
    """The first of the values that is spelt like each id. Where two vertices would be one, all keep their ids."""
    by_text = {loosely(value): value for value in reversed(values)}
    nodes = [by_text.get(loosely(name), name) for name in ids]
    return nodes if len(set(nodes)) == len(ids) else ids


def _is_a(given: Any, library: str, kind: str) -> bool:
    # An object of a library that was never imported cannot be here, so there is no need to import it.
    return isinstance(given, getattr(sys.modules.get(library), kind, ()))


def _is_sparse(given: Any) -> bool:
    return "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(given)


def _is_array(given: Any) -> bool:
    return hasattr(given, "__array__") or isinstance(given, list | tuple)


def _network(given: Any, settings: Settings) -> Network:
    """The rows of a matrix are numbered from 0, as Python does."""
    if _is_a(given, "networkx", "Graph"):
        return _from_networkx(given, settings)
    if _is_a(given, "pandas", "DataFrame") and (network := frame_network(given, settings)):
        return network
    if _is_sparse(given):
        return sparse_network(given, settings.format == "two-mode", 0, settings.edge_threshold)
    if _is_array(given):
        return _from_array(given, settings)
    raise NotAGraphError(
        f"a {type(given).__name__} is not a graph. Pass a networkx graph, a NumPy or SciPy matrix, or a DataFrame"
    )


def _from_networkx(graph: Any, settings: Settings) -> Network:
    limits.VERTICES.check(len(graph))
    records = Records(graph.is_directed())
    for node, data in graph.nodes(data=True):
        records.add_vertex(node, {text_of(key): value for key, value in data.items()})
    for source, target, data in graph.edges(data=True):
        records.add_edge((source, target), {text_of(key): value for key, value in data.items()})
    network = records.network(settings)
    # networkx marks the rows of a two-mode graph with 0, and its columns with 1.
    marks = network.vertices.attributes.get("bipartite", ())
    is_column = np.array([mark == "1" for mark in marks])
    if set(marks) == {"0", "1"} and (is_column[network.pairs[:, 0]] != is_column[network.pairs[:, 1]]).all():
        network.is_column = is_column
    return network


def _from_array(given: Any, settings: Settings) -> Network:
    try:
        array = np.asarray(given)
        if array.dtype == object:
            array = array.astype(np.float64)
    except (ValueError, TypeError) as error:
        raise InputError("this is not a matrix of numbers with rows of equal length") from error
    if np.ma.is_masked(given):
        array = np.where(given.mask, np.nan, array)
    if array.ndim != 2:
        raise InputError(f"the array has the shape {array.shape}. Pass one square adjacency matrix at a time")
    return next(array_networks(array, settings, first=0))
