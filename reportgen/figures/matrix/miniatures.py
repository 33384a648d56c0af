"""Small matrices: the thumbnail, the grid of settings, and the graph at other cuts."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.describe import GraphAnalysis
from reportgen.figures.cells import CellGrid, outline
from reportgen.figures.colours import Colours, matching_colours
from reportgen.figures.limits import (
    MAX_GRID_BLOCKS,
    MAX_MINIATURE_VECTOR_FILLED,
    MAX_MINIATURE_VECTOR_SIDE,
    MAX_THUMBNAIL_BLOCKS,
    MAX_THUMBNAIL_REGIONS,
)
from reportgen.figures.matrix.blocks import pattern_blocks, region_blocks, tinted_blocks
from reportgen.figures.precision import bar_parts
from reportgen.figures.signs import negative_meaning
from reportgen.figures.svg import THUMBNAIL_SIDE, Node, drawing, node, number, numbers, tooltip
from reportgen.graph import Graph
from reportgen.method.patterns import Decomposition
from reportgen.text import counted

# A miniature's picture has somewhat more dots than the units at which it is shown.
_PIXELS = THUMBNAIL_SIDE + 40
# The edges are muted, so that the blocks' colours carry the figure.
_BACKGROUND_OPACITY, _EDGE_OPACITY, _BLOCK_OPACITY = 0.05, 0.65, ".6"
_BLOCK_LINE_WIDTH, _REGION_LINE_WIDTH = 1.2, 0.6
# At other cuts, and where they have signs, the edges are what matters, and the blocks recede.
_FAINT_BLOCK_OPACITY, _FAINT_BLOCK_LINE_WIDTH = 0.1, 0.8
# The precision bar below a cell of the grid, in hundredths of the cell's side.
_BAR_GAP, _BAR_HEIGHT = 4, 7


@dataclass(frozen=True)
class SettingGrid:
    """`sheet` holds the matrix, and must stand once in any page that shows `cells`."""

    sheet: str
    cells: tuple[str, ...]


def matrix_thumbnail(analysis: GraphAnalysis, colours: Colours) -> str:
    grid = CellGrid.of(analysis)
    side = _side(grid)
    blocks = tinted_blocks(pattern_blocks(analysis, grid)[:MAX_THUMBNAIL_BLOCKS], colours, grid, THUMBNAIL_SIDE / side)
    regions = list(region_blocks(analysis, grid).values())[:MAX_THUMBNAIL_REGIONS]
    style = {
        "fill": "none",
        "stroke": "currentColor",
        "stroke_width": number(_REGION_LINE_WIDTH * side / THUMBNAIL_SIDE, 3),
    }
    return drawing(
        "thumbnail",
        f"Ordered matrix of {analysis.graph.name}",
        THUMBNAIL_SIDE,
        THUMBNAIL_SIDE,
        *_uncoloured_matrix(analysis.ordered, grid),
        node("g", *blocks, **_block_style(analysis, side)),
        node("path", d=outline(*(grid.corners(*block) for block in regions)), **style) if regions else None,
        viewBox=numbers((grid.extent.real - side) / 2, (grid.height - side) / 2, side, side),
    )


def matrices_at_thresholds(analysis: GraphAnalysis, colours: Colours, graphs: Sequence[Graph]) -> list[str]:
    """Other edges on the ordered vertices, under the outlines of the patterns."""
    grid = CellGrid.of(analysis)
    side, extent = _side(grid), grid.extent
    blocks = tinted_blocks(pattern_blocks(analysis, grid)[:MAX_THUMBNAIL_BLOCKS], colours, grid, THUMBNAIL_SIDE / side)
    marked = node(
        "g",
        *blocks,
        fill_opacity=_FAINT_BLOCK_OPACITY,
        stroke_width=number(_FAINT_BLOCK_LINE_WIDTH * side / THUMBNAIL_SIDE, 3),
    )
    size, box = extent * THUMBNAIL_SIDE / side, numbers(0, 0, extent.real, extent.imag)
    return [
        drawing(
            "other-cut",
            counted(graph.edge_count, "edge"),
            size.real,
            size.imag,
            *_uncoloured_matrix(graph, grid),
            marked,
            viewBox=box,
        )
        for graph in graphs
    ]


def setting_grid(analysis: GraphAnalysis, colours: Colours, prefix: str) -> SettingGrid:
    """A cell for each run of `analysis.choice.grid`. A pattern like one of the chosen run has that one's colour."""
    name = f"{prefix}-grid-matrix"
    matrix = node("defs", node("g", *_uncoloured_matrix(analysis.ordered, CellGrid.of(analysis)), id=name))
    sheet = node("svg", matrix, class_="rg-sheet", width=0, height=0, aria_hidden="true")
    runs = analysis.choice.grid if analysis.choice else ()
    # Neighbouring settings often find the same patterns.
    distinct = {run.patterns: run for run in runs}
    cells = {patterns: _grid_cell(analysis, colours, run, name) for patterns, run in distinct.items()}
    return SettingGrid(sheet.tostring(), tuple(cells[run.patterns] for run in runs))


def _grid_cell(analysis: GraphAnalysis, colours: Colours, run: Decomposition, matrix_id: str) -> str:
    """Only for use in a page, so it does without all that a document needs to stand alone."""
    grid, patterns = CellGrid.of(analysis), run.patterns[:MAX_GRID_BLOCKS]
    side, blocks = _side(grid), [grid.blocks(pattern) for pattern in patterns]
    own_colours = (
        colours if run.patterns == analysis.patterns else matching_colours(patterns, analysis.patterns, colours)
    )
    setting = node("g", *tinted_blocks(blocks, own_colours, grid, THUMBNAIL_SIDE / side), class_="rg-setting")
    cell = node(
        "svg",
        tooltip(counted(len(run.patterns), "pattern")),
        node("use", href=f"#{matrix_id}"),
        node("g", setting, **_block_style(analysis, side)),
        node(
            "g",
            *bar_parts(run.precision, False, 100, _BAR_HEIGHT, 100 * grid.height / side + _BAR_GAP),
            transform=f"scale({number(side / 100, 4)})",
        ),
        class_="rg rg-cell",
        role="img",
        fill="currentColor",
        viewBox=numbers(0, 0, side, grid.height + (_BAR_GAP + _BAR_HEIGHT) / 100 * side),
    )
    return cell.tostring()


def _side(grid: CellGrid) -> float:
    return max(grid.extent.real, grid.height)


def _block_style(analysis: GraphAnalysis, side: float) -> dict[str, str]:
    opacity = number(_FAINT_BLOCK_OPACITY) if negative_meaning(analysis.graph) else _BLOCK_OPACITY
    return {"fill_opacity": opacity, "stroke_width": number(_BLOCK_LINE_WIDTH * side / THUMBNAIL_SIDE)}


def _uncoloured_matrix(graph: Graph, grid: CellGrid) -> list[Node | None]:
    cells = grid.signed_cells(graph)
    drawn = max(grid.height, grid.width) <= MAX_MINIATURE_VECTOR_SIDE and len(cells.rows) <= MAX_MINIATURE_VECTOR_FILLED
    filled = cells.paths(opacity=_EDGE_OPACITY) if drawn else [grid.picture(cells, _PIXELS)]
    background = node("rect", width=grid.extent.real, height=grid.height, opacity=_BACKGROUND_OPACITY)
    return [background, grid.stretched(*filled)]
