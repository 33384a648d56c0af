"""Patterns, regions and parts as blocks of the matrix, and their outlines."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from reportgen.describe import GraphAnalysis
from reportgen.describe.edge_stats import pattern_edge_stats
from reportgen.figures.cells import Block, CellGrid, Cells, SquareGrid, outline
from reportgen.figures.colours import Colours
from reportgen.figures.limits import MAX_BLOCKS
from reportgen.figures.svg import PAPER, Node, node, number, numbers
from reportgen.figures.text import part_mark
from reportgen.method.patterns import Pattern

# A block is drawn at least this large in the figure's units, or it would vanish in a large matrix.
MIN_BLOCK_SIDE = 1.5
# The opacity of a pattern's colour between its edges, so that the missing ones show as part of it.
BLOCK_TINT = 0.2
# The outline of a pattern, of one that is weak or has tiny cells, and of a region.
_LINE_WIDTH, _THIN_LINE_WIDTH, _REGION_LINE_WIDTH = 1.5, 1.0, 1.1
_PART_LINE_WIDTH, _PART_RIM_WIDTH, _PART_LINE_OPACITY = 0.6, 1.1, 0.7
_WEAK_DASHES = (3, 2)
_SQUARE = SquareGrid(1, 1)


def pattern_blocks(analysis: GraphAnalysis, grid: CellGrid) -> list[tuple[Block, ...]]:
    """For each marked pattern, the blocks in which its edges show."""
    patterns = analysis.patterns[:MAX_BLOCKS]
    if not grid.shows_arcs(analysis.graph):
        return [grid.blocks(pattern) for pattern in patterns]
    cells = grid.cells(analysis.ordered)
    senders = (stats.direction.sender if stats.direction else None for stats in pattern_edge_stats(analysis))
    return [_blocks_of_arcs(grid.blocks(p), sender, cells) for p, sender in zip(patterns, senders, strict=False)]


def _blocks_of_arcs(sides: tuple[Block, ...], sender: int | None, cells: Cells) -> tuple[Block, ...]:
    """The side of the diagonal with the senders' rows, or else the part of each side that holds arcs."""
    if sender is not None and len(sides) == 2:
        return (sides[sender],)
    held: dict[Block, Block] = {}
    for side in sides:
        (top, bottom), (left, right) = side
        within = slice(*cells.rows.searchsorted((top, bottom + 1)))
        inside = (left <= cells.columns[within]) & (cells.columns[within] <= right)
        rows, columns = cells.rows[within][inside], cells.columns[within][inside]
        if len(rows):
            held[side] = (int(rows[0]), int(rows[-1])), (int(columns.min()), int(columns.max()))
    return tuple(held.values() if len(held) == 2 else held)


def region_blocks(analysis: GraphAnalysis, grid: CellGrid) -> dict[int, Block]:
    """By index, for the regions that have one."""
    return {index: block for index, region in enumerate(analysis.regions) if (block := grid.region_block(region))}


def part_blocks(analysis: GraphAnalysis, grid: CellGrid) -> dict[str, Block]:
    """By mark, for the parts that have one."""
    return {
        part_mark(index, k): block
        for index, region in enumerate(analysis.regions)
        for k, part in enumerate(region.parts)
        if (block := grid.region_block(part))
    }


def block_frame(
    pattern: Pattern, colour: str, cell: float, tint: float, grid: CellGrid = _SQUARE, blocks: tuple[Block, ...] = ()
) -> Node:
    """A tinted and outlined block, dashed if the pattern is weak. If enlarged, it has its true outline as data."""
    thickness = _LINE_WIDTH if cell >= 1 and not pattern.weak else _THIN_LINE_WIDTH
    drawn, exact = (_outline(blocks or grid.blocks(pattern), grid, min_side) for min_side in (MIN_BLOCK_SIDE / cell, 0))
    return node(
        "path",
        class_="rg-frame",
        d=drawn,
        data_exact=None if exact == drawn else exact,
        fill=colour,
        fill_opacity=tint,
        stroke="currentColor" if pattern.weak else colour,
        stroke_width=number(thickness / cell, 3),
        stroke_dasharray=numbers(*(length / cell for length in _WEAK_DASHES), digits=3) if pattern.weak else None,
    )


def tinted_blocks(blocks: Sequence[tuple[Block, ...]], colours: Colours, grid: CellGrid, cell: float) -> list[Node]:
    """One path for each colour, for small figures. Opacity and stroke width come from the group around them."""
    outlines: dict[str, str] = defaultdict(str)
    for own, colour in zip(blocks, colours, strict=False):
        outlines[colour] += _outline(own, grid, 1 / cell)
    return [node("path", d=d, fill=colour, stroke=colour) for colour, d in outlines.items()]


def region_outlines(regions: dict[int, Block], grid: CellGrid, cell: float) -> Node | None:
    paths = [
        node("path", class_="rg-region", data_region=index + 1, d=outline(grid.corners(*block)))
        for index, block in regions.items()
    ]
    style = {"fill": "none", "stroke": "currentColor", "stroke_width": number(_REGION_LINE_WIDTH / cell, 3)}
    return node("g", *paths, class_="rg-regions", **style) if paths else None


def part_outlines(parts: dict[str, Block], grid: CellGrid, cell: float) -> Node | None:
    """With a rim of paper, since a part's cells are often full and as dark as its outline."""
    if not parts:
        return None
    outlines = {mark: outline(grid.corners(*block)) for mark, block in parts.items()}
    rim = number(_PART_RIM_WIDTH / cell, 3)
    return node(
        "g",
        node("path", class_="rg-halo", d="".join(outlines.values()), stroke=PAPER, stroke_width=rim),
        *(node("path", class_="rg-part", data_part=mark, d=d) for mark, d in outlines.items()),
        class_="rg-parts",
        fill="none",
        stroke="currentColor",
        stroke_opacity=_PART_LINE_OPACITY,
        stroke_width=number(_PART_LINE_WIDTH / cell, 3),
    )


@lru_cache(maxsize=2048)
def _outline(blocks: tuple[Block, ...], grid: CellGrid, min_side: float) -> str:
    """Cached, since the cells of a grid have many blocks in common."""
    return outline(*(grid.corners(*block, min_side) for block in blocks))
