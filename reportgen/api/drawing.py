"""The figures of an analysis, by the names of their files in a report."""

from collections.abc import Callable

from reportgen import figures
from reportgen.describe import GraphAnalysis
from reportgen.errors import UsageError
from reportgen.figures import shown_precision
from reportgen.text import suggestion

FIGURES: dict[str, Callable[[GraphAnalysis, figures.Colours], str | None]] = {
    "matrix": figures.ordered_matrix,
    "input": lambda analysis, _colours: figures.input_matrix(analysis),
    "motifs": figures.ring_motifs,
    "motifs-packed": figures.packed_motifs,
    "network": figures.node_link,
    "precision": lambda analysis, _colours: figures.precision_bar(shown_precision(analysis)),
}


def draw(analysis: GraphAnalysis, figure: str) -> str:
    if figure not in FIGURES:
        raise UsageError(f"there is no figure {figure!r}. {suggestion(str(figure), FIGURES)}")
    svg = FIGURES[figure](analysis, figures.assign_colours(analysis))
    if svg is None:
        raise UsageError(f'a graph this large, or without edges, has no figure {figure!r}. Take "matrix"')
    return svg
