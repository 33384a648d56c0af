"""The sizes at which a matrix starts to leave things out, and the sentences that say so."""

from reportgen.describe import GraphAnalysis
from reportgen.figures.cell_grid import CellGrid
from reportgen.figures.colours import MAX_BLOCKS
from reportgen.graph import Graph

MAX_VECTOR_CELLS = 400 * 400
MAX_VECTOR_FILLED = 48_000
# The side of a large matrix's picture, and of the finer one that takes its place under zoom.
PICTURE_PIXELS = 560
FINE_PIXELS = 2048


def needs_picture(graph: Graph, grid: CellGrid) -> bool:
    filled = graph.edge_count * (2 if grid.is_square else 1)
    return grid.height * grid.width > MAX_VECTOR_CELLS or filled > MAX_VECTOR_FILLED


def is_pictured(analysis: GraphAnalysis) -> bool:
    """Whether the matrix is an embedded picture."""
    return needs_picture(analysis.graph, CellGrid.of(analysis))


def picture_omissions(analysis: GraphAnalysis) -> tuple[str, ...]:
    down, across = CellGrid.of(analysis).steps(PICTURE_PIXELS)
    if not is_pictured(analysis) or down == across == 1:
        return ()
    held = "edges" if analysis.graph.weights is None else "edges, and the stronger ones,"
    return (f"Each dot of the matrix stands for {down} × {across} cells, and is stronger the more {held} they hold.",)


def block_omissions(analysis: GraphAnalysis) -> tuple[str, ...]:
    count = len(analysis.patterns)
    return (f"The matrix marks the heaviest {MAX_BLOCKS} of the {count:,} patterns.",) if count > MAX_BLOCKS else ()


def omissions(analysis: GraphAnalysis) -> tuple[str, ...]:
    return picture_omissions(analysis) + block_omissions(analysis)
