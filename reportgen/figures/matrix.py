"""The adjacency matrix: as it came, and ordered with its patterns."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any

import numpy as np

from reportgen.analysis import Analysis
from reportgen.figures import axes, limits
from reportgen.figures.attribute import MakeUp, make_up
from reportgen.figures.badges import badge_layer, draw_badge, hooks
from reportgen.figures.blocks import block_badges, frame
from reportgen.figures.cells import black_cells, cell_path, matrix_picture
from reportgen.figures.colours import MAX_BLOCKS, Colours
from reportgen.figures.svg import WIDTH, Node, document, footnote, node, number, numbers, shown_from, window
from reportgen.figures.text import counted
from reportgen.graph import Graph
from reportgen.patterns.pattern import Pattern

_STRIP = 8
_GAP = 3
# Outlines on the matrix's border reach this far beyond it.
_BLEED = 1.5
_TICK_ROOM = 36
_FINE_ZOOM = 2
TINT = 0.2


@dataclass(frozen=True)
class _Plot:
    """The square of cells starts at `origin` in x and y. Names end at `edge`; `name_size` is None if none fit."""

    graph: Graph
    edge: float
    origin: float
    name_size: float | None

    @classmethod
    def of(cls, graph: Graph, strip: bool) -> "_Plot":
        between = _GAP + strip * (_STRIP + _GAP)

        def size_beside(edge: float) -> float | None:
            return axes.name_size((WIDTH - 2 - edge - between) / max(graph.vertex_count, 1))

        if largest := size_beside(0):
            edge = max(ceil(axes.name_room(graph.labels, largest)) + 2, 16)
            if size := size_beside(edge):
                return cls(graph, edge, edge + between, size)
        return cls(graph, _TICK_ROOM, _TICK_ROOM + between, None)

    @property
    def side(self) -> float:
        return WIDTH - 2 - self.origin

    @property
    def cell(self) -> float:
        return self.side / max(self.graph.vertex_count, 1)

    def plane(self, *children: Node | None) -> Node:
        """A group in which a cell is the unit."""
        place = f"translate({numbers(self.origin, self.origin)})scale({number(self.cell, 8)})"
        return node("g", *children, class_="rg-plane", transform=place)

    def ground(self) -> Node:
        n = self.graph.vertex_count
        return node("rect", width=n, height=n, opacity=0.05 if self.cell >= axes.SMALLEST_NAME else 0.02)

    def borders(self) -> Node | None:
        return axes.cell_borders(self.graph.vertex_count, self.graph.vertex_count, self.cell)

    def surround(self) -> list[Node]:
        names, size = self.graph.labels, self.name_size
        if size:
            written = [
                axes.row_names(names, 0, self.edge, self.origin, self.cell, size),
                axes.column_names(names, 0, self.origin, self.edge, self.cell, size),
            ]
        else:
            written = axes.position_ticks(len(names), self.edge, self.origin, self.cell)
        square: dict[str, Any] = {"x": self.origin, "y": self.origin, "width": self.side, "height": self.side}
        rim = node("rect", **square, fill="none", stroke="currentColor", stroke_width=0.6, opacity=0.45)
        return [node("g", *written, class_="rg-axes"), rim]

    def hooks(self) -> dict[str, Any]:
        return {
            "data_view": numbers(self.origin, self.origin, self.side, self.side),
            "data_size": self.graph.vertex_count,
            "data_cell": number(self.cell, 8),
            "data_label_x": self.edge,
            "data_label_y": self.edge,
        }


def input_matrix(analysis: Analysis) -> str:
    graph = analysis.graph
    plot = _Plot.of(graph, strip=False)
    pictured = limits.needs_picture(graph)
    cells = matrix_picture(graph, limits.PICTURE_PIXELS) if pictured else cell_path(*black_cells(graph))
    note, bottom = footnote(limits.picture_omissions(graph), plot.origin, WIDTH)
    title = f"Adjacency matrix of {graph.name} in the order of the input: {_sizes(graph)}"
    plane = plot.plane(plot.ground(), cells, plot.borders())
    return document("input", title, WIDTH, bottom, plane, *plot.surround(), note)


def ordered_matrix(analysis: Analysis, colours: Colours) -> str:
    graph, patterns, attribute = analysis.ordered, analysis.patterns[:MAX_BLOCKS], make_up(analysis)
    plot = _Plot.of(graph, strip=attribute is not None)
    cells = (_pictured if limits.needs_picture(graph) else _drawn)(plot, patterns, colours)
    badges = block_badges(graph, patterns, plot.origin * (1 + 1j), plot.cell)
    zoomable = node(
        "g",
        plot.plane(plot.ground(), *cells, node("g", class_="rg-overlay", **_overlay_look(plot.cell))),
        badge_layer(*(draw_badge(badge, patterns[badge.index], colours[badge.index]) for badge in badges)),
        class_="rg-zoom",
    )
    start, side = plot.origin - _BLEED, plot.side + 2 * _BLEED
    key, bottom = attribute.legend(plot.origin, WIDTH) if attribute else (None, WIDTH)
    note, bottom = footnote(limits.picture_omissions(graph) + limits.block_omissions(analysis), plot.origin, bottom)
    title = f"Ordered matrix of {graph.name}: {_sizes(graph)}, {counted(len(analysis.patterns), 'pattern')}"
    strips = _strips(plot, attribute) if attribute else []
    parts = (*plot.surround(), window(start, start, side, side, zoomable), *strips, key, note)
    return document("matrix", title, WIDTH, bottom, *parts, **plot.hooks())


def _sizes(graph: Graph) -> str:
    return f"{counted(graph.vertex_count, 'vertex', 'vertices')}, {counted(graph.edge_count, 'edge')}"


def _overlay_look(cell: float) -> dict[str, Any]:
    return {"fill_opacity": 0.4, "stroke_width": number(1.5 / cell, 3)}


def _drawn(plot: _Plot, patterns: Sequence[Pattern], colours: Colours) -> list[Node | None]:
    """Each edge in its pattern's colour, or in ink if it has none."""
    rows, columns = black_cells(plot.graph)
    painted = np.full((plot.graph.vertex_count,) * 2, -1, np.int16)
    for index, pattern in enumerate(patterns):
        down, across = (slice(first, last + 1) for first, last in (pattern.rows, pattern.columns))
        painted[down, across] = painted[across, down] = index
    owners = painted[rows, columns]

    def edges(index: int, colour: str, name: str) -> Node | None:
        return cell_path(rows[owners == index], columns[owners == index], colour, class_=name)

    filled = [
        node("g", edges(index, colours[index], "rg-edges"), **hooks("pattern", index, pattern))
        for index, pattern in enumerate(patterns)
    ]
    # The outlines come last, so that the lines between the cells do not cut them.
    return [edges(-1, "currentColor", "rg-rest"), *filled, plot.borders(), *_framed(plot, patterns, colours, TINT)]


def _pictured(plot: _Plot, patterns: Sequence[Pattern], colours: Colours) -> list[Node | None]:
    """Pictures of all edges, with the patterns as translucent blocks over them."""
    graph = plot.graph
    sharp = {"image_rendering": "pixelated"}
    if graph.vertex_count <= limits.PICTURE_PIXELS:
        pictures = [matrix_picture(graph, limits.PICTURE_PIXELS, **sharp)]
    else:
        pictures = [
            matrix_picture(graph, limits.PICTURE_PIXELS, data_zoom_to=_FINE_ZOOM),
            matrix_picture(graph, limits.FINE_PIXELS, **sharp, **shown_from(_FINE_ZOOM)),
        ]
    return [*pictures, *_framed(plot, patterns, colours, 0.4)]


def _framed(plot: _Plot, patterns: Sequence[Pattern], colours: Colours, tint: float) -> list[Node]:
    """The heaviest on top."""
    return [
        node("g", frame(pattern, colours[index], plot.cell, tint), **hooks("pattern", index, pattern))
        for index, pattern in reversed(list(enumerate(patterns)))
    ]


def _strips(plot: _Plot, attribute: MakeUp) -> list[Node]:
    near, cells, cell = plot.edge + _GAP, attribute.strip(), number(plot.cell, 8)
    above = node("g", *cells, transform=f"matrix({cell} 0 0 {numbers(_STRIP, plot.origin, near)})")
    beside = node("g", *cells, transform=f"matrix(0 {cell} {numbers(_STRIP, 0, near, plot.origin)})")
    return [
        window(plot.origin, near, plot.side, _STRIP, node("g", above, class_="rg-zoom-x")),
        window(near, plot.origin, _STRIP, plot.side, node("g", beside, class_="rg-zoom-y")),
    ]
