"""Graphs that are already in memory: networkx, NumPy and SciPy."""

import sys
from typing import Any

import numpy as np

from reportgen.errors import InputError, UsageError
from reportgen.graph import Graph
from reportgen.readers import limits
from reportgen.readers.arrays import array_networks
from reportgen.readers.matrices import dense_network, sparse_network
from reportgen.readers.network import Network, Vertices
from reportgen.readers.records import Records, text_of
from reportgen.readers.rules import graphs_of
from reportgen.readers.wording import encodable
from reportgen.settings import Settings


def as_graph(given: Any, settings: Settings) -> Graph:
    """One graph by the same rules as a file. The rows of a matrix are numbered from 0, as Python does."""
    if isinstance(given, Graph):
        return given
    # An object of a library that was never imported cannot be here, so there is no need to import it.
    networkx, sparse = sys.modules.get("networkx"), sys.modules.get("scipy.sparse")
    name = "graph"
    if networkx and isinstance(given, networkx.Graph):
        networks, name = [_from_networkx(given, settings)], encodable(text_of(given.name)) or name
    elif sparse and sparse.issparse(given):
        networks = [sparse_network(given, settings.format == "two-mode", 0, settings.edge_threshold)]
    elif hasattr(given, "__array__") or isinstance(given, list | tuple):
        networks = [_from_array(given, settings)]
    else:
        raise UsageError(
            f"a {type(given).__name__} is not a graph. Pass a networkx graph, a NumPy array or a SciPy sparse matrix"
        )
    graphs = graphs_of(networks, name, settings)
    if len(graphs) > 1:
        raise UsageError("the window setting cuts this graph into a series. Pass one graph at a time")
    return graphs[0]


def _from_networkx(graph: Any, settings: Settings) -> Network:
    limits.VERTICES.check(len(graph))
    records = Records(graph.is_directed())
    for node, data in graph.nodes(data=True):
        records.add_vertex(node, {text_of(key): value for key, value in data.items()})
    for source, target, data in graph.edges(data=True):
        records.add_edge((source, target), {text_of(key): value for key, value in data.items()})
    return records.network(settings)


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
    if hasattr(given, "columns") and hasattr(given, "index") and array.dtype.kind in "biuf":
        rows, columns = [text_of(name) for name in given.index], [text_of(name) for name in given.columns]
        position = {name: column for column, name in enumerate(columns)}
        if sorted(rows) == sorted(columns):
            aligned = array if rows == columns else array[:, [position[name] for name in rows]]
            return dense_network(aligned, Vertices.named(rows), settings.edge_threshold)
    return next(array_networks(array, settings, first=0))
