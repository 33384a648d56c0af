"""The data that a graph page's scripts work from."""

import base64
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.describe import GraphAnalysis
from reportgen.graph import Graph, Ints
from reportgen.site.listing import Names

MOST_EDGES = 800_000
# The most weights that a page holds: of all pairs, the weaker ones included, and else of the edges alone.
_MOST_OF_ALL_WEIGHTS, _MOST_EDGE_WEIGHTS = 50_000, 150_000


def payload(analysis: GraphAnalysis, names: Names) -> dict[str, Any]:
    graph = analysis.ordered
    return {
        "names": names.all,
        "ids": None if list(graph.ids) == names.all else graph.ids,
        "separator": names.separator,
        "edges": packed_edges(graph) if graph.edge_count <= MOST_EDGES else None,
        "patterns": [(*pattern.rows, *pattern.columns, pattern.edges) for pattern in analysis.patterns],
        "directions": _packed_directions(graph) if graph.edge_count <= MOST_EDGES else None,
        "weights": _weights(graph),
    }


def packed_edges(graph: Graph) -> str:
    rows, columns = graph.edges().T
    return _packed_cells(rows, columns - rows, graph.vertex_count)


def _packed_cells(rows: Ints, places: Ints, n: int) -> str:
    """Row by row, the steps from 0 to each of its rising places and then a 0, as LEB128 numbers in base64."""
    previous = np.where(np.diff(rows, prepend=-1) > 0, 0, np.roll(places, 1))
    steps = np.zeros(len(rows) + n, np.int64)
    steps[np.arange(len(rows)) + rows] = places - previous
    shifted = steps[:, None] >> np.arange(0, n.bit_length() + 1, 7)
    digits = (shifted & 127) | (shifted > 127) * 128
    needed = shifted > 0
    needed[:, 0] = True
    return _base64(digits[needed].astype(np.uint8))


def _packed_directions(graph: Graph) -> str | None:
    """Two bits for each edge, the first edge in the lowest."""
    if graph.directions is None:
        return None
    fours = np.pad(graph.directions, (0, -graph.edge_count % 4)).reshape(-1, 4)
    return _base64((fours @ (1, 4, 16, 64)).astype(np.uint8))


def _weights(graph: Graph) -> dict[str, str] | None:
    """The cells that have a weight, by their column counted from 1, and the weights in single precision."""
    if graph.weights is None or graph.edge_count > _MOST_EDGE_WEIGHTS:
        return None
    if graph.threshold and graph.edge_count + len(graph.threshold.weaker) <= _MOST_OF_ALL_WEIGHTS:
        graph = graph.before_threshold()
    pairs, weights = graph.edges_or_arcs()
    reading = np.argsort(pairs @ (graph.vertex_count, 1))
    with np.errstate(over="ignore"):
        values = np.asarray(weights)[reading].astype("<f4")
    cells = _packed_cells(pairs[reading, 0], pairs[reading, 1] + 1, graph.vertex_count)
    return {"name": graph.weight_name, "cells": cells, "values": _base64(values)}


def _base64(array: NDArray[Any]) -> str:
    return base64.b64encode(array.tobytes()).decode()
