"""The matrices of a graph's page."""

from typing import Any

import numpy as np
from markupsafe import Markup

from reportgen import figures
from reportgen.describe import GraphAnalysis
from reportgen.describe.thresholds import other_thresholds
from reportgen.figures import weight_in_words
from reportgen.site.panel import Panel


def matrix_panel(analysis: GraphAnalysis, colours: figures.Colours) -> Panel:
    matrix = figures.OrderedMatrix(analysis, colours)
    shown = {
        "input": Markup(figures.input_matrix(analysis)),
        "matrix": Markup(matrix.for_page()),
        "has_all_weights": matrix.has_all_weights,
        "names_all": matrix.names_all,
        "cuts": _cuts(analysis, colours),
    }
    # A file more for each step would swell a long series.
    wanted = matrix.has_all_weights and analysis.graph.step is None
    weights = {"weights.svg": matrix.as_file(all_weights=True)} if wanted else {}
    return Panel(shown, {"matrix.svg": matrix.as_file(), **weights})


def _cuts(analysis: GraphAnalysis, colours: figures.Colours) -> list[dict[str, Any]]:
    # Weights that were derived, as those of a cohort's typical graph, cannot be cut by a flag.
    cuts = other_thresholds(analysis) if analysis.graph.weight_name in ("weight", "distance") else []
    drawings = figures.matrices_at_cuts(analysis, colours, [cut.graph for cut in cuts]) if cuts else []
    return [
        {
            "svg": Markup(svg),
            "share": f"{float(f'{100 * cut.graph.edge_count / cut.graph.possible_edges:.2g}'):g}%",
            "weakest": weight_in_words(cut.weakest),
            "density": cut.density and np.format_float_positional(cut.density, trim="-"),
            "held": cut.held if cut.graph.edge_count < analysis.graph.edge_count else None,
        }
        for cut, svg in zip(cuts, drawings, strict=True)
    ]
