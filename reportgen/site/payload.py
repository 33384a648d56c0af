"""The data that a graph page's scripts work from."""

import base64
from typing import Any

import numpy as np

from reportgen.analysis import Analysis
from reportgen.graph import Graph
from reportgen.site.listing import Names

MOST_EDGES = 800_000


def payload(analysis: Analysis, names: Names) -> dict[str, Any]:
    graph = analysis.ordered
    return {
        "names": names.all,
        "ids": None if list(graph.ids) == names.all else graph.ids,
        "separator": names.separator,
        "edges": packed_edges(graph) if graph.edge_count <= MOST_EDGES else None,
        "patterns": [(*pattern.rows, *pattern.columns, pattern.edges) for pattern in analysis.patterns],
    }


def packed_edges(graph: Graph) -> str:
    """Row by row, the steps from the diagonal to each later neighbour and then a 0, as LEB128 numbers in base64."""
    rows, columns = graph.edges().T
    previous = np.where(np.diff(rows, prepend=-1) > 0, rows, np.roll(columns, 1))
    steps = np.zeros(len(rows) + graph.vertex_count, np.int64)
    steps[np.arange(len(rows)) + rows] = columns - previous
    shifted = steps[:, None] >> np.arange(0, graph.vertex_count.bit_length() + 1, 7)
    digits = (shifted & 127) | (shifted > 127) * 128
    needed = shifted > 0
    needed[:, 0] = True
    return base64.b64encode(digits[needed].astype(np.uint8).tobytes()).decode()
