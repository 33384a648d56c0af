"""The cells of a matrix: a square of all vertices, or the rectangle of a two-mode graph's rows and columns."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.cells import black_cells, cells_per_pixel, pooled, pooled_shades, shade_picture
from reportgen.figures.svg import Node, node, number
from reportgen.graph import Floats, Graph, Ints, Span

# The top left and the bottom right corner of a block, with a cell's height as the unit.
Corners = tuple[complex, complex]

# A rectangle's proportions, in the units of a figure.
_USUAL_SIDE, _WIDE_SIDE, _LEAST_SIDE = 400, 885, 260
_LARGEST_CELL, _ROOMY_CELL, _NAMED_CELL = 26, 13, 7.2
# A rectangle grows tall enough to name so many rows, and wide where it has more columns than it could name.
_MOST_ROWS_NAMED, _MOST_COLUMNS_NAMED = 110, 55


@dataclass(frozen=True, eq=False)
class Cells:
    """The filled cells in reading order, counted from the grid's corner."""

    rows: Ints
    columns: Ints
    weights: Floats | None = None


@dataclass(frozen=True)
class CellGrid:
    """The columns start at position `first_column`, which is 0 in a square."""

    height: int
    width: int
    first_column: int = 0

    @classmethod
    def of(cls, analysis: GraphAnalysis) -> "CellGrid":
        n, rows = analysis.graph.vertex_count, analysis.row_count
        return cls(rows, n - rows, rows) if rows else cls(max(n, 1), max(n, 1))

    @property
    def is_square(self) -> bool:
        return not self.first_column

    @property
    def is_wide(self) -> bool:
        """Whether it takes the room of two figures."""
        return self.width > max(_MOST_COLUMNS_NAMED, 1.5 * self.height)

    @property
    def natural_cell(self) -> complex:
        """The width and height at which a rectangle's cell reads best."""
        tallest = max(_USUAL_SIDE, _NAMED_CELL * self.height * (self.height <= _MOST_ROWS_NAMED))
        wide = min((_WIDE_SIDE if self.is_wide else _USUAL_SIDE) / self.width, _LARGEST_CELL)
        tall = min(tallest / self.height, _LARGEST_CELL)
        return complex(
            min(wide, max(tall, _ROOMY_CELL, _LEAST_SIDE / self.width)),
            min(tall, max(wide, _ROOMY_CELL, _LEAST_SIDE / self.height)),
        )

    @property
    def aspect(self) -> float:
        """A cell's width, with its height as the unit."""
        return 1.0 if self.is_square else self.natural_cell.real / self.natural_cell.imag

    @property
    def extent(self) -> complex:
        return complex(self.width * self.aspect, self.height)

    def stretched(self, *children: Node | None, **attributes: Any) -> Node:
        """A group in which a cell is the unit both ways."""
        scale = None if self.aspect == 1 else f"scale({number(self.aspect, 8)} 1)"
        return node("g", *children, transform=scale, **attributes)

    def corners(self, rows: Span, columns: Span, least: float = 0) -> Corners:
        """A block of positions, enlarged where a side is shorter than `least`."""
        top, bottom = _at_least(rows[0], rows[1] + 1, least)
        left, right = _at_least(columns[0] - self.first_column, columns[1] + 1 - self.first_column, least / self.aspect)
        return complex(left * self.aspect, top), complex(right * self.aspect, bottom)

    def cells(self, graph: Graph) -> Cells:
        """In a square, an arc fills the cell in the row that it leaves and the column that it enters."""
        if not self.is_square:
            rows, columns = graph.edges().T
            return Cells(rows, columns - self.first_column, graph.weights)
        if graph.weights is None and graph.directions is None:
            return Cells(*black_cells(graph))
        arcs, weights = graph.arcs()
        reading = np.argsort(arcs @ (self.width, 1))
        return Cells(arcs[reading, 0], arcs[reading, 1], None if weights is None else weights[reading])

    def steps(self, pixels: int) -> tuple[int, int]:
        """The rows and the columns to a dot of a picture."""
        return cells_per_pixel(self.height, pixels), cells_per_pixel(self.width, pixels * (1 + self.is_wide))

    def pool(self, cells: Cells, pixels: int, worth: Floats | None = None) -> Floats:
        """How many filled cells each dot holds, or their total `worth`."""
        down, across = self.steps(pixels)
        height, width = -(-self.height // down), -(-self.width // across)
        return pooled(cells.rows // down, cells.columns // across, height, width, 1, worth)

    def picture(self, cells: Cells, pixels: int, opacities: Floats | None = None, **attributes: Any) -> Node:
        held = self.pool(cells, pixels, opacities)
        return self.shaded(held if self.steps(pixels) == (1, 1) else pooled_shades(held), pixels, **attributes)

    def shaded(self, shades: Any, pixels: int, colour: str | None = None, **attributes: Any) -> Node:
        (down, across), (height, width) = self.steps(pixels), shades.shape
        return shade_picture(shades, colour, width=width * across, height=height * down, **attributes)


def _at_least(start: int, end: int, least: float) -> tuple[int, int]:
    extra = max(0, round((least - (end - start)) / 2))
    return start - extra, end + extra


def outline(*blocks: Corners) -> str:
    return "".join(
        f"M{number(low.real)} {low.imag:.0f}H{number(high.real)}V{high.imag:.0f}H{number(low.real)}z"
        for low, high in blocks
    )
