"""The sizes at which figures start to leave things out, and the sentences that say so."""

from reportgen.analysis import Analysis
from reportgen.figures.cells import cells_per_pixel
from reportgen.figures.colours import MAX_BLOCKS
from reportgen.graph import Graph
from reportgen.motifs import MAX_GLYPHS

MAX_VECTOR_VERTICES = 400
MAX_VECTOR_EDGES = 20_000
# The side of a large matrix's picture, and of the finer one that takes its place under zoom.
PICTURE_PIXELS = 560
FINE_PIXELS = 2048


def needs_picture(graph: Graph) -> bool:
    return graph.vertex_count > MAX_VECTOR_VERTICES or graph.edge_count > MAX_VECTOR_EDGES


def is_pictured(analysis: Analysis) -> bool:
    """Whether the matrix is an embedded picture."""
    return needs_picture(analysis.graph)


def picture_omissions(graph: Graph) -> tuple[str, ...]:
    step = cells_per_pixel(graph.vertex_count, PICTURE_PIXELS)
    if not needs_picture(graph) or step == 1:
        return ()
    return (f"Each dot of the matrix stands for {step} × {step} cells, and is stronger the more edges they hold.",)


def block_omissions(analysis: Analysis) -> tuple[str, ...]:
    return _heaviest("The matrix marks", MAX_BLOCKS, analysis)


def glyph_omissions(analysis: Analysis) -> tuple[str, ...]:
    return _heaviest("The motifs show", MAX_GLYPHS, analysis)


def omissions(analysis: Analysis) -> tuple[str, ...]:
    return picture_omissions(analysis.graph) + block_omissions(analysis) + glyph_omissions(analysis)


def _heaviest(subject: str, limit: int, analysis: Analysis) -> tuple[str, ...]:
    count = len(analysis.patterns)
    return (f"{subject} the heaviest {limit} of the {count:,} patterns.",) if count > limit else ()
