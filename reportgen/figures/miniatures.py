"""Small matrices: the thumbnail, the grid of settings, and the graph at other cuts."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.describe import GraphAnalysis
from reportgen.figures.block_labels import region_blocks
from reportgen.figures.blocks import both_sides, pattern_blocks, tinted_blocks
from reportgen.figures.cell_grid import CellGrid, outline
from reportgen.figures.cells import cell_path
from reportgen.figures.colours import Colours, colours_like
from reportgen.figures.precision import bar_parts
from reportgen.figures.svg import Node, drawing, node, number, numbers, tooltip
from reportgen.graph import Graph
from reportgen.method.patterns import Decomposition
from reportgen.text import counted

THUMBNAIL = 160
_LONGEST_SIDE_DRAWN = 256
_MOST_CELLS_DRAWN = 5000
_MOST_THUMBNAIL_REGIONS = 30
_MOST_THUMBNAIL_BLOCKS = 100
_MOST_GRID_BLOCKS = 300


@dataclass(frozen=True)
class SettingGrid:
    """`sheet` holds the matrix, and must stand once in any page that shows `cells`."""

    sheet: str
    cells: tuple[str, ...]


def matrix_thumbnail(analysis: GraphAnalysis, colours: Colours) -> str:
    grid = CellGrid.of(analysis)
    side = _side(grid)
    blocks = tinted_blocks(pattern_blocks(analysis, grid)[:_MOST_THUMBNAIL_BLOCKS], colours, grid, THUMBNAIL / side)
    regions = list(region_blocks(analysis, grid).values())[:_MOST_THUMBNAIL_REGIONS]
    look = {"fill": "none", "stroke": "currentColor", "stroke_width": number(0.6 * side / THUMBNAIL, 3)}
    return drawing(
        "thumbnail",
        f"Ordered matrix of {analysis.graph.name}",
        THUMBNAIL,
        THUMBNAIL,
        *_plain(analysis.ordered, grid),
        node("g", *blocks, **_block_look(side)),
        node("path", d=outline(*(grid.corners(*block) for block in regions)), **look) if regions else None,
        viewBox=numbers((grid.extent.real - side) / 2, (grid.height - side) / 2, side, side),
    )


def matrices_at_cuts(analysis: GraphAnalysis, colours: Colours, graphs: Sequence[Graph]) -> list[str]:
    """Other edges on the ordered vertices, under the outlines of the patterns."""
    grid = CellGrid.of(analysis)
    side, extent = _side(grid), grid.extent
    blocks = tinted_blocks(pattern_blocks(analysis, grid)[:_MOST_THUMBNAIL_BLOCKS], colours, grid, THUMBNAIL / side)
    marked = node("g", *blocks, fill_opacity=0.1, stroke_width=number(0.8 * side / THUMBNAIL, 3))
    size, box = extent * THUMBNAIL / side, numbers(0, 0, extent.real, extent.imag)
    return [
        drawing(
            "other-cut",
            counted(graph.edge_count, "edge"),
            size.real,
            size.imag,
            *_plain(graph, grid),
            marked,
            viewBox=box,
        )
        for graph in graphs
    ]


def setting_grid(analysis: GraphAnalysis, colours: Colours, prefix: str) -> SettingGrid:
    """A cell for each run of `analysis.choice.grid`. A pattern like one of the chosen run has that one's colour."""
    name = f"{prefix}-grid-matrix"
    matrix = node("defs", node("g", *_plain(analysis.ordered, CellGrid.of(analysis)), id=name))
    sheet = node("svg", matrix, class_="rg-sheet", width=0, height=0, aria_hidden="true")
    runs = analysis.choice.grid if analysis.choice else ()
    # Neighbouring settings often find the same patterns.
    distinct = {run.patterns: run for run in runs}
    cells = {patterns: _grid_cell(analysis, colours, run, name) for patterns, run in distinct.items()}
    return SettingGrid(sheet.tostring(), tuple(cells[run.patterns] for run in runs))


def _grid_cell(analysis: GraphAnalysis, colours: Colours, run: Decomposition, matrix_id: str) -> str:
    """Only for use in a page, so it does without all that a document needs to stand alone."""
    grid, patterns = CellGrid.of(analysis), run.patterns[:_MOST_GRID_BLOCKS]
    side, blocks = _side(grid), [both_sides(pattern, grid) for pattern in patterns]
    own_colours = colours if run.patterns == analysis.patterns else colours_like(patterns, analysis.patterns, colours)
    setting = node("g", *tinted_blocks(blocks, own_colours, grid, THUMBNAIL / side), class_="rg-setting")
    cell = node(
        "svg",
        tooltip(counted(len(run.patterns), "pattern")),
        node("use", href=f"#{matrix_id}"),
        node("g", setting, **_block_look(side)),
        node(
            "g",
            *bar_parts(run.precision, False, 100, 7, 100 * grid.height / side + 4),
            transform=f"scale({number(side / 100, 4)})",
        ),
        class_="rg rg-cell",
        role="img",
        fill="currentColor",
        viewBox=numbers(0, 0, side, grid.height + 0.11 * side),
    )
    return cell.tostring()


def _side(grid: CellGrid) -> float:
    return max(grid.extent.real, grid.height)


def _block_look(side: float) -> dict[str, str]:
    return {"fill_opacity": ".6", "stroke_width": number(1.2 * side / THUMBNAIL)}


def _plain(graph: Graph, grid: CellGrid) -> list[Node | None]:
    cells = grid.cells(graph)
    drawn = max(grid.height, grid.width) <= _LONGEST_SIDE_DRAWN and len(cells.rows) <= _MOST_CELLS_DRAWN
    filled = cell_path(cells.rows, cells.columns, opacity=0.65) if drawn else grid.picture(cells, THUMBNAIL + 40)
    return [node("rect", width=grid.extent.real, height=grid.height, opacity=0.05), grid.stretched(filled)]
