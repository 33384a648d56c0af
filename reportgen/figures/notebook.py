"""An analysis as a notebook shows it."""

from html import escape

from reportgen.describe import GraphAnalysis
from reportgen.figures.colours import assign_colours
from reportgen.figures.matrix import ordered_matrix
from reportgen.figures.motifs import ring_motifs
from reportgen.figures.precision import default_precision_bar
from reportgen.figures.text import clean
from reportgen.text import counted


def notebook_html(analysis: GraphAnalysis) -> str:
    """A line of summary, and the figures side by side where there is room."""
    colours = assign_colours(analysis)
    matrix, motifs = ordered_matrix(analysis, colours), ring_motifs(analysis, colours)
    bar = default_precision_bar(analysis)
    return (
        f"<div><p><strong>{escape(clean(analysis.graph.name))}</strong>: {_summary(analysis)}</p>"
        '<div style="display:flex;flex-wrap:wrap;gap:16px;align-items:flex-start">'
        f'{matrix}<div style="display:grid">{motifs}{bar}</div></div></div>'
    )


def _summary(analysis: GraphAnalysis) -> str:
    covered, edges = analysis.decomposition.precision.black_inside, counted(analysis.graph.edge_count, "edge")
    if analysis.ranking and analysis.ranking.leads:
        return f'{edges}, with a ranking that beats chance, which svg("ranking") and svg("tiers") show.'
    if analysis.structureless and analysis.graph.edge_count:
        return f"no structure was found among {edges}. Any pattern in the figures may be chance."
    if not analysis.patterns:
        return f"no pattern among {edges}."
    summary = f"{counted(len(analysis.patterns), 'pattern')} with {covered:,} of the {edges}."
    if not analysis.chance or not analysis.chance.failed:
        return summary
    if standing := len(analysis.decomposition.standing):
        return (
            f"{summary} {counted(standing, 'pattern is', 'patterns are')} beyond chance, and nothing else stands out."
        )
    return f"{summary} It does not stand out from random copies of it, so this may be chance."
