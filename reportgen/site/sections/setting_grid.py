"""The grid of small matrices that shows what other values of σ and τ would find."""

from typing import Any

from markupsafe import Markup

from reportgen import figures
from reportgen.describe import GraphAnalysis
from reportgen.site.prose.method import order_flags, setting_flags

GRID_COLUMNS = 6


def setting_grid(analysis: GraphAnalysis, colours: tuple[str, ...], anchor: str) -> dict[str, Any] | None:
    choice = analysis.choice
    if choice is None or not analysis.graph.edge_count:
        return None
    drawn = figures.setting_grid(analysis, colours, f"{anchor}_")
    cells = [
        {
            "run": run,
            "svg": Markup(svg),
            "flags": [*order_flags(analysis.settings), *setting_flags(run)],
            "chosen": run.model == analysis.decomposition.model,
        }
        for run, svg in zip(choice.grid, drawn.cells, strict=True)
    ]
    # A chosen setting that lies between the grid's lines goes last, so that the columns stay those of τ.
    if choice.complete and len(cells) % GRID_COLUMNS:
        cells.sort(key=lambda cell: bool(cell["chosen"]))
    return {"sheet": Markup(drawn.sheet), "cells": cells, "complete": choice.complete}
