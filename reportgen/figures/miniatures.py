"""Small matrices: the thumbnail, and the grid of settings."""

from dataclasses import dataclass

from reportgen.analysis import Analysis
from reportgen.figures.blocks import tinted_blocks
from reportgen.figures.cells import black_cells, cell_path, matrix_picture
from reportgen.figures.colours import Colours, colours_like
from reportgen.figures.precision import bar_parts
from reportgen.figures.svg import Node, drawing, node, number, numbers, tooltip
from reportgen.figures.text import counted
from reportgen.graph import Graph
from reportgen.patterns.pattern import Decomposition

THUMBNAIL = 160
_MOST_VERTICES_DRAWN = 256
_MOST_EDGES_DRAWN = 2500
_MOST_THUMBNAIL_BLOCKS = 100
_MOST_GRID_BLOCKS = 300


@dataclass(frozen=True)
class Grid:
    """`sheet` holds the matrix, and must stand once in any page that shows `cells`."""

    sheet: str
    cells: tuple[str, ...]


def matrix_thumbnail(analysis: Analysis, colours: Colours) -> str:
    n = max(analysis.ordered.vertex_count, 1)
    blocks = tinted_blocks(analysis.patterns[:_MOST_THUMBNAIL_BLOCKS], colours, THUMBNAIL / n)
    marked = node("g", *blocks, **_block_look(n))
    title = f"Ordered matrix of {analysis.graph.name}"
    return drawing("thumbnail", title, THUMBNAIL, THUMBNAIL, *_plain(analysis.ordered), marked, viewBox=f"0 0 {n} {n}")


def setting_grid(analysis: Analysis, colours: Colours, prefix: str) -> Grid:
    """A cell for each run of `analysis.choice.grid`. A pattern like one of the chosen run has that one's colour."""
    name = f"{prefix}-grid-matrix"
    matrix = node("defs", node("g", *_plain(analysis.ordered), id=name))
    sheet = node("svg", matrix, class_="rg-sheet", width=0, height=0, aria_hidden="true")
    runs = analysis.choice.grid if analysis.choice else ()
    # Neighbouring settings often find the same patterns.
    distinct = {run.patterns: run for run in runs}
    cells = {patterns: _grid_cell(analysis, colours, run, name) for patterns, run in distinct.items()}
    return Grid(sheet.tostring(), tuple(cells[run.patterns] for run in runs))


def _grid_cell(analysis: Analysis, colours: Colours, run: Decomposition, matrix_id: str) -> str:
    """Only for use in a page, so it does without all that a document needs to stand alone."""
    n, patterns = max(analysis.ordered.vertex_count, 1), run.patterns[:_MOST_GRID_BLOCKS]
    own_colours = colours if run.patterns == analysis.patterns else colours_like(patterns, analysis.patterns, colours)
    setting = node("g", *tinted_blocks(patterns, own_colours, THUMBNAIL / n), class_="rg-setting")
    cell = node(
        "svg",
        tooltip(counted(len(run.patterns), "pattern")),
        node("use", href=f"#{matrix_id}"),
        node("g", setting, **_block_look(n)),
        node("g", *bar_parts(run.precision, False, 100, 7, 104), transform=f"scale({number(n / 100)})"),
        class_="rg rg-cell",
        role="img",
        fill="currentColor",
        viewBox=numbers(0, 0, n, 1.11 * n),
    )
    return cell.tostring()


def _block_look(n: int) -> dict[str, str]:
    return {"fill_opacity": ".6", "stroke_width": number(1.2 * n / THUMBNAIL)}


def _plain(graph: Graph) -> list[Node | None]:
    n = graph.vertex_count
    drawn = n <= _MOST_VERTICES_DRAWN and graph.edge_count <= _MOST_EDGES_DRAWN
    cells = cell_path(*black_cells(graph), opacity=0.65) if drawn else matrix_picture(graph, THUMBNAIL + 40)
    return [node("rect", width=n, height=n, opacity=0.05), cells]
