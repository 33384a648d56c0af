"""A DataFrame of pandas: a matrix with names, or a table that is read as it would be from a file."""

from collections.abc import Hashable
from dataclasses import replace
from itertools import combinations
from typing import Any

import numpy as np

from reportgen.graph import Graph
from reportgen.readers import limits, vocabulary
from reportgen.readers.matrices import dense_network, is_symmetric
from reportgen.readers.network import Network, Vertices
from reportgen.readers.records import loosely, text_of
from reportgen.readers.tables import Table, table_network
from reportgen.settings import Settings

_WIDEST_EDGE_TABLE = 4


def frame_network(frame: Any, settings: Settings) -> Network | None:
    """None if it is a bare array, with names for neither its rows nor its columns."""
    frame = _flat(frame)
    rows, columns = _texts(frame.index), _texts(frame.columns)
    numeric = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    told = settings.columns or settings.format in ("edgelist", "contacts")
    if not told and settings.format != "two-mode" and len(rows) == len(columns):
        if sorted(rows) == sorted(columns) and (matrix := _numbers(frame)) is not None:
            position = {name: column for column, name in enumerate(columns)}
            aligned = matrix if rows == columns else matrix[:, [position[name] for name in rows]]
            return dense_network(aligned, Vertices.named(rows), settings)
        if numeric and not vocabulary.named_ends(columns) and _is_one_mode(frame):
            return dense_network(_numbers(frame), Vertices.named(_texts(_vertex_names(frame))), settings)
    if numeric and not told and not _has_names(frame.index) and not _has_names(frame.columns):
        return None
    with_index = numeric and not told and _has_names(frame.index) and not vocabulary.named_ends(columns)
    header = settings.header if with_index else _has_names(frame.columns)
    table = _table(frame, rows if with_index else None, columns if with_index or header else None)
    return table_network(table, replace(settings, header=header))


def vertex_values(frame: Any, graph: Graph) -> list[Hashable]:
    """The frame's own values for the vertices of the graph that was read from it, among others."""
    frame = _flat(frame)
    if not graph.from_edge_table:
        return [*frame.index, *frame.columns]
    position = {loosely(name): vertex for vertex, name in enumerate(graph.ids)}
    # The ends are the two columns whose rows are the edges. Another may look the same, as a weight 3 does a vertex "3".
    values = [column.tolist() for _, column in frame.items()]
    vertices = [np.array([position.get(loosely(value), -1) for value in own]) for own in values]
    place = (graph.vertex_count, 1)
    edges = graph.edges() @ place

    def rows_that_are_edges(pair: tuple[int, int]) -> int:
        return int(np.isin(np.sort(np.column_stack([vertices[k] for k in pair])) @ place, edges).sum())

    candidates = [k for k, own in enumerate(vertices) if (own >= 0).any()]
    ends = max(combinations(candidates, 2), key=rows_that_are_edges, default=())
    return [value for k in ends for value in values[k]]


def _flat(frame: Any) -> Any:
    """groupby leaves the two ends of each edge in the index, beside a column of weights."""
    return frame.reset_index(allow_duplicates=True) if frame.index.nlevels == 2 and frame.shape[1] == 1 else frame


def _has_names(axis: Any) -> bool:
    """Row numbers are no names, also after a filter has left gaps in them."""
    return axis.name is not None or axis.dtype.kind not in "iu"


def _is_one_mode(square: Any) -> bool:
    """Names on both sides that differ may be two kinds of vertex, and a few rows under a header a list of edges."""
    matrix = _numbers(square)
    may_list_edges = len(matrix) <= _WIDEST_EDGE_TABLE and matrix.diagonal().any()
    return is_symmetric(matrix) or (_has_names(square.index) != _has_names(square.columns) and not may_list_edges)


def _vertex_names(square: Any) -> Any:
    return square.columns if _has_names(square.columns) and not _has_names(square.index) else square.index


def _numbers(frame: Any) -> Any:
    """None if a cell is no number. Cells keep their type where they share one, for the sake of thresholds."""
    matrix = frame.to_numpy()
    try:
        return matrix if matrix.dtype.kind in "biuf" else frame.to_numpy(np.float64, na_value=np.nan)
    except (ValueError, TypeError):
        return None


def _texts(values: Any) -> list[str]:
    return [text_of(value) for value in values]


def _table(frame: Any, row_names: list[str] | None, header: list[str] | None) -> Table:
    limits.CELLS.check(frame.size)
    columns = [_cells(column) for _, column in frame.items()]
    rows = ([header] if header else []) + [list(row) for row in zip(*columns, strict=True)]
    if row_names is not None:
        rows = [[name, *row] for name, row in zip([text_of(frame.index.name), *row_names], rows, strict=True)]
    lines = [line for line, row in enumerate(rows, 1) if any(row)]
    return Table([rows[line - 1] for line in lines], lines)


def _cells(column: Any) -> list[str]:
    values = column.astype("Int8") if column.dtype.kind == "b" else column
    return ["" if gap else text_of(value).strip() for value, gap in zip(values, column.isna(), strict=True)]
