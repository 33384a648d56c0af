"""Patterns as blocks of the matrix, and their outlines."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from reportgen.describe import GraphAnalysis
from reportgen.figures.cell_grid import CellGrid, Cells, outline
from reportgen.figures.colours import MAX_BLOCKS, Colours
from reportgen.figures.svg import Node, node, number
from reportgen.graph import Span
from reportgen.method.patterns import Pattern

# The rows and the columns of a rectangle of the matrix.
Block = tuple[Span, Span]

# A block is drawn at least this large in the figure's units, or it would vanish in a large matrix.
LEAST_SIDE = 1.5
# In a directed graph, a side of the diagonal that holds less than this share of a pattern's edges is not outlined.
_LEAST_SHARE = 0.2
_SQUARE = CellGrid(1, 1)


def both_sides(pattern: Pattern, grid: CellGrid) -> tuple[Block, ...]:
    """A pattern's block and, in a square, its mirror image."""
    block = pattern.rows, pattern.columns
    return (block, block[::-1]) if grid.is_square and pattern.rows != pattern.columns else (block,)


def pattern_blocks(analysis: GraphAnalysis, grid: CellGrid) -> list[tuple[Block, ...]]:
    """For each marked pattern, the blocks in which its edges show."""
    patterns = analysis.patterns[:MAX_BLOCKS]
    if analysis.graph.directions is None or not grid.is_square:
        return [both_sides(pattern, grid) for pattern in patterns]
    cells = grid.cells(analysis.ordered)
    return [_blocks_of_arcs(pattern, both_sides(pattern, grid), cells) for pattern in patterns]


def _blocks_of_arcs(pattern: Pattern, sides: tuple[Block, ...], cells: Cells) -> tuple[Block, ...]:
    """The one side of the diagonal that holds the arcs, or else the part of each side that does."""
    held: dict[Block, Block] = {}
    for side in sides:
        (top, bottom), (left, right) = side
        within = slice(*cells.rows.searchsorted((top, bottom + 1)))
        inside = (left <= cells.columns[within]) & (cells.columns[within] <= right)
        rows, columns = cells.rows[within][inside], cells.columns[within][inside]
        if len(rows) >= _LEAST_SHARE * pattern.edges > 0:
            held[side] = (int(rows[0]), int(rows[-1])), (int(columns.min()), int(columns.max()))
    return tuple(held.values() if len(held) == 2 else held)


@lru_cache(maxsize=2048)
def _outline(blocks: tuple[Block, ...], grid: CellGrid, least: float) -> str:
    """Cached, since the cells of a grid have many blocks in common."""
    return outline(*(grid.corners(*block, least) for block in blocks))


def tinted_blocks(blocks: Sequence[tuple[Block, ...]], colours: Colours, grid: CellGrid, cell: float) -> list[Node]:
    """One path for each colour, for small figures. Opacity and stroke width come from the group around them."""
    outlines: dict[str, str] = defaultdict(str)
    for own, colour in zip(blocks, colours, strict=False):
        outlines[colour] += _outline(own, grid, 1 / cell)
    return [node("path", d=d, fill=colour, stroke=colour) for colour, d in outlines.items()]


def frame(
    pattern: Pattern, colour: str, cell: float, tint: float, grid: CellGrid = _SQUARE, blocks: tuple[Block, ...] = ()
) -> Node:
    """A tinted and outlined block, dashed if the pattern is weak. If enlarged, it has its true outline as data."""
    thickness = 1.5 if cell >= 1 and not pattern.weak else 1.0
    drawn, exact = (_outline(blocks or both_sides(pattern, grid), grid, least) for least in (LEAST_SIDE / cell, 0))
    return node(
        "path",
        class_="rg-frame",
        d=drawn,
        data_exact=None if exact == drawn else exact,
        fill=colour,
        fill_opacity=tint,
        stroke="currentColor" if pattern.weak else colour,
        stroke_width=number(thickness / cell, 3),
        stroke_dasharray=f"{number(3 / cell, 3)} {number(2 / cell, 3)}" if pattern.weak else None,
    )
