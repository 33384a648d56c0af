"""Where a matrix lies in its figure, and what stands around it: names, the axes' titles, the attribute's strips."""

from dataclasses import dataclass
from heapq import nlargest
from math import ceil, floor
from typing import Any

from reportgen.describe.names import shared_prefix
from reportgen.figures import axes
from reportgen.figures.attribute import AttributeComposition, strip_group
from reportgen.figures.cell_grid import CellGrid
from reportgen.figures.svg import BASELINE, WIDTH, Node, label, node, number, numbers, pair, window
from reportgen.figures.text import end_names, mode_names, shorten, text_width
from reportgen.graph import Graph

# The smallest text that a page shows at 8 pixels. A file of its own can be enlarged, so it names more.
LEGIBLE = 7.0
_STRIP = 8
_GAP = 3
_FOOT = 23
_TITLE, _TITLE_ROOM = 12, 17
_LANDMARK = 8.0
# Past so many cells a side, a few names may take no more than this from the matrix.
_MANY_CELLS, _LONGEST_AMONG_MANY = 400, 60
# On a phone a page writes the names again at this size, for which short ones get room.
_ON_A_PHONE, _ROOM_ON_A_PHONE = 12, 42
# A rectangle that is wide, or has few columns, can spare more room for names.
_LONGEST_IN_TABLE, _FEW_COLUMNS = 120.0, 30
# A rectangle's cells may come out this much larger than their natural size, to fill the figure.
_SLACK = 1.15


@dataclass(frozen=True)
class _Axis:
    """The names of some rows or columns, from position `first` on. Unless it `names_all`, it names landmarks."""

    first: int
    count: int
    size: float
    room: float
    names_all: bool
    fits_upright: bool


@dataclass(frozen=True)
class Plot:
    """The cells start at `origin`, and the names end at `edge`. `cell` is the height of a cell."""

    graph: Graph
    grid: CellGrid
    prefix: str
    rows: _Axis
    columns: _Axis
    edge: complex
    origin: complex
    cell: float
    has_strips: bool

    @classmethod
    def of(cls, graph: Graph, grid: CellGrid, strip: bool, smallest: float = LEGIBLE) -> "Plot":
        prefix, width = shared_prefix(graph.labels), WIDTH * (1 + grid.is_wide)
        before, between = 2 + _TITLE_ROOM * bool(_titles(graph, grid)), _GAP + strip * (_STRIP + _GAP)
        longest = (
            _LONGEST_IN_TABLE
            if grid.is_wide or (not grid.is_square and grid.width <= _FEW_COLUMNS)
            else axes.LONGEST_NAME
        )

        def cell_beside(room: float) -> float:
            filling = (width - 2 - before - room - between) / grid.extent.real
            return filling if grid.is_square else min(filling, _SLACK * grid.natural_cell.imag)

        def axis(first: int, count: int, pitch: float) -> _Axis:
            names = nlargest(200, graph.labels[first : first + count], key=len)
            ems = max((text_width(name.removeprefix(prefix)[:100], 1) for name in names), default=1) or 1
            # Long names are set smaller before they are cut.
            size = floor(10 * min(axes.LARGEST_NAME, 0.98 * pitch, max(longest / ems, LEGIBLE + 0.5))) / 10
            size, names_all = (size, True) if size >= smallest else (_LANDMARK, False)
            most = longest if count <= _MANY_CELLS else _LONGEST_AMONG_MANY
            room = max(min(ceil(ems * size), most), min(ceil(ems * _ON_A_PHONE), _ROOM_ON_A_PHONE))
            return _Axis(first, count, size, room, names_all, names_all and ems * size <= pitch - 1.5)

        # Less room for the names gives larger cells, which allow larger names: start from the most they could take.
        roomiest = axis(0, grid.height, cell_beside(0)).room
        rows = axis(0, grid.height, cell_beside(roomiest))
        cell = cell_beside(rows.room)
        columns = rows if grid.is_square else axis(grid.first_column, grid.width, cell * grid.aspect)
        edge = complex(before + rows.room, before + (columns.size + 3 if columns.fits_upright else columns.room))
        return cls(graph, grid, prefix, rows, columns, edge, edge + between * (1 + 1j), cell, strip)

    @property
    def size(self) -> complex:
        return self.grid.extent * self.cell

    @property
    def width(self) -> float:
        return WIDTH * (1 + self.grid.is_wide)

    @property
    def foot(self) -> float:
        """The room below a wide table for its regions' names, each of which would cover a great many cells."""
        return _FOOT * self.grid.is_wide

    @property
    def bottom(self) -> float:
        return ceil((self.origin + self.size).imag + 1.5 + self.foot)

    def plane(self, *children: Node | None) -> Node:
        """A group in which a cell's height is the unit."""
        place = f"translate({pair(self.origin, 2)})scale({number(self.cell, 8)})"
        return node("g", *children, class_="rg-plane", transform=place)

    def ground(self) -> Node:
        extent, opacity = self.grid.extent, 0.05 if self.least_pitch >= axes.SMALLEST_NAME else 0.02
        return node("rect", class_="rg-ground", width=extent.real, height=self.grid.height, opacity=opacity)

    def borders(self) -> Node | None:
        """In the unit of `CellGrid.stretched`."""
        return axes.cell_borders(self.grid.height, self.grid.width, self.least_pitch)

    def surround(self) -> list[Node | None]:
        box: dict[str, Any] = {
            "x": self.origin.real,
            "y": self.origin.imag,
            "width": self.size.real,
            "height": self.size.imag,
        }
        rim = node("rect", **box, fill="none", stroke="currentColor", stroke_width=0.6, opacity=0.45)
        return [node("g", self._names(down=True), self._names(down=False), class_="rg-axes"), self._axis_titles(), rim]

    def strips(self, attribute: AttributeComposition | None) -> list[Node]:
        """Without an attribute they are empty, for a page's script to paint."""
        near, (x, y), size = self.edge + _GAP * (1 + 1j), (self.origin.real, self.origin.imag), self.size

        def strip(axis: _Axis, matrix: str, zooms: str) -> Node:
            span = axis.first, axis.first + axis.count - 1
            cells = attribute.strip(span) if attribute else [strip_group(span)]
            return node("g", node("g", *cells, transform=f"matrix({matrix})"), class_=zooms)

        above = f"{number(self.cell * self.grid.aspect, 8)} 0 0 {numbers(_STRIP, x, near.imag)}"
        beside = f"0 {number(self.cell, 8)} {numbers(_STRIP, 0, near.real, y)}"
        return [
            window(x, near.imag, size.real, _STRIP, strip(self.columns, above, "rg-zoom-x")),
            window(near.real, y, _STRIP, size.imag, strip(self.rows, beside, "rg-zoom-y")),
        ]

    def hooks(self) -> dict[str, Any]:
        before = 2 + _TITLE_ROOM * bool(_titles(self.graph, self.grid))
        return {
            "data_view": f"{pair(self.origin, 2)} {pair(self.size, 2)}",
            "data_size": self.graph.vertex_count,
            "data_first_column": self.grid.first_column,
            "data_cell": number(self.cell, 8),
            "data_label_x": self.edge.real,
            "data_label_y": self.edge.imag,
            "data_label_start": before,
            "data_prefix_length": len(self.prefix),
        }

    @property
    def least_pitch(self) -> float:
        return self.cell * min(self.grid.aspect, 1)

    def _names(self, down: bool) -> Node:
        axis, pitch = (self.rows, self.cell) if down else (self.columns, self.cell * self.grid.aspect)
        start, edge = (self.origin.imag, self.edge.real) if down else (self.origin.real, self.edge.imag)
        degrees = self.graph.degrees[axis.first : axis.first + axis.count]
        shown = range(len(degrees)) if axis.names_all else axes.landmarks(degrees, pitch)
        middles = {axis.first + k: start + (k + 0.5) * pitch for k in shown}
        upright = not down and axis.fits_upright

        def name(position: int, middle: float) -> Node:
            text = shorten(self.graph.labels[position].removeprefix(self.prefix), axis.size, axis.room)
            # The last name on an axis must not hang out of the figure.
            baseline = min(middle + BASELINE * axis.size, start + axis.count * pitch - 0.1 * axis.size)
            x, y = (middle, edge - 2) if upright else (edge - 1 if down else 1 - edge, baseline)
            return label(text, round(x, 1), round(y, 1), data_position=position)

        ticks = "".join(
            f"M{numbers(edge, at, digits=1)}h3" if down else f"M{numbers(-edge, at, digits=1)}h-3"
            for at in middles.values()
        )
        return node(
            "g",
            *map(name, middles, middles.values()),
            None if axis.names_all else node("path", d=ticks, stroke="currentColor", stroke_width=0.6),
            font_size=axis.size,
            text_anchor="end" if down else "middle" if upright else None,
            transform=None if down or upright else "rotate(-90)",
        )

    def _axis_titles(self) -> Node | None:
        if not (titles := _titles(self.graph, self.grid)):
            return None
        middle, room = self.origin + self.size / 2, self.size + self.origin - 2 * _TITLE_ROOM * (1 + 1j)
        down, across = (
            shorten(title, 1.1 * _TITLE, min(side, 300))
            for title, side in zip(titles, (room.imag, room.real), strict=True)
        )
        return node(
            "g",
            label(
                down, -min(middle.imag, self.bottom - text_width(down, _TITLE) * 0.55), _TITLE, transform="rotate(-90)"
            ),
            label(across, middle.real, _TITLE),
            class_="rg-titles",
            font_size=_TITLE,
            font_weight="bold",
            text_anchor="middle",
        )


def _titles(graph: Graph, grid: CellGrid) -> tuple[str, str] | None:
    if graph.modes and not grid.is_square:
        rows, columns = mode_names(graph.modes)
        return f"{rows} ({grid.height:,})", f"{columns} ({grid.width:,})"
    if graph.directions is None:
        return None
    tail, head = end_names(graph) or ("", "")
    return f"from {tail}".strip(), f"to {head}".strip()
