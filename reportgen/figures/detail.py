"""One pattern's submatrix, large enough to see each cell."""

from math import ceil

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures import axes
from reportgen.figures.cells import cell_path, cell_picture, cells_per_pixel, pooled
from reportgen.figures.colours import Colours
from reportgen.figures.limits import FINE_PIXELS
from reportgen.figures.matrix import TINT
from reportgen.figures.svg import WIDTH, Node, document, node, numbers
from reportgen.graph import Graph, Ints
from reportgen.method.patterns import Pattern

_LARGEST_CELL = 14.0
_SMALLEST_CELL = 2.0
# Beyond this many black cells a picture takes fewer bytes than a path.
_MOST_DRAWN = 600


def pattern_detail(analysis: GraphAnalysis, colours: Colours, index: int) -> str:
    """Cells are square, except that the short side of a long block is stretched until its names fit."""
    graph, pattern, colour = analysis.ordered, analysis.patterns[index], colours[index]
    down, across = (graph.labels[first : last + 1] for first, last in (pattern.rows, pattern.columns))
    tall, wide = _cell_size(len(down), len(across)), _cell_size(len(across), len(down))
    row_size, column_size = axes.name_size(tall), axes.name_size(wide)
    left = ceil(axes.name_room(down, row_size)) + 5 if row_size else 2
    top = ceil(max(axes.name_room(across, column_size), column_size)) + 5 if column_size else 2
    block = node(
        "g",
        node("rect", width=len(across), height=len(down), fill=colour, opacity=TINT),
        _cells(graph, pattern, colour),
        axes.cell_borders(len(down), len(across), min(tall, wide)),
        transform=f"matrix({numbers(wide, 0, 0, tall, left, top, digits=5)})",
    )
    return document(
        "detail",
        f"Pattern {index + 1}, a {pattern.kind}: {pattern.edges:,} of {pattern.cells:,} possible edges",
        ceil(left + wide * len(across)) + 2,
        ceil(top + tall * len(down)) + 2,
        block,
        axes.row_names(down, pattern.rows[0], left - 3, top, tall, row_size) if row_size else None,
        axes.column_names(across, pattern.columns[0], left, top - 3, wide, column_size) if column_size else None,
    )


def _cell_size(count: int, other_count: int) -> float:
    square = min(_LARGEST_CELL, WIDTH / max(count, other_count))
    return max(square, min(10.0, WIDTH / 4 / count), min(_SMALLEST_CELL, FINE_PIXELS / count))


def _cells(graph: Graph, pattern: Pattern, colour: str) -> Node | None:
    rows, columns = _black_cells_within(graph, pattern)
    if len(rows) <= _MOST_DRAWN:
        return cell_path(rows, columns, colour)
    height, width = (last - first + 1 for first, last in (pattern.rows, pattern.columns))
    step = cells_per_pixel(min(height, width), FINE_PIXELS)
    return cell_picture(pooled(rows, columns, height, width, step), step, colour, image_rendering="pixelated")


def _black_cells_within(graph: Graph, pattern: Pattern) -> tuple[Ints, Ints]:
    (top, bottom), (left, right) = pattern.rows, pattern.columns
    starts = graph.indptr[top : bottom + 2]
    rows = np.repeat(np.arange(bottom + 1 - top), np.diff(starts))
    columns = graph.indices[starts[0] : starts[-1]]
    inside = (left <= columns) & (columns <= right)
    return rows[inside], columns[inside] - left
