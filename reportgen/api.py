"""The Python API."""

import os
from collections.abc import Iterable
from typing import Any

from reportgen import analysis, figures
from reportgen.errors import UsageError
from reportgen.pipeline.build import BuildResult, run_build
from reportgen.pipeline.executor import cores
from reportgen.pipeline.inputs import check_usable
from reportgen.pipeline.progress import Progress
from reportgen.pipeline.reading import require_attribute
from reportgen.pipeline.request import Request, as_path
from reportgen.readers import as_graph
from reportgen.settings import Layer, Settings, departures, merged
from reportgen.workbench import Workbench

PathName = str | os.PathLike[str]


class Analysis(analysis.Analysis):
    """One graph's order, patterns and layout. As the last value of a notebook's cell, it shows its figures."""

    def __repr__(self) -> str:
        sizes = f"{self.graph.vertex_count} vertices, {self.graph.edge_count} edges, {len(self.patterns)} patterns"
        return f"<Analysis of {self.graph.name!r}: {sizes}>"

    def _repr_html_(self) -> str:
        return figures.notebook_html(self)


def analyze(graph: Any, settings: Settings | None = None, **overrides: Any) -> Analysis:
    """Order a graph by Moran's I, find its noisy cliques, bicliques and stars, and lay them out as Ring Motifs.

    `graph` is a networkx graph, or an adjacency matrix of NumPy or SciPy. Keywords are fields of `Settings`, and win
    over `settings`. Raises `InputError` for what cannot be taken as a graph, and `UsageError` for a wrong setting.

    >>> result = analyze(networkx.karate_club_graph(), sigma=0.5, tau=0.95)
    >>> first, last = result.patterns[0].rows
    >>> members = result.ordered.labels[first : last + 1]

    The method is that of Wulms, Meulemans and Speckmann, "Noisy Graph Patterns via Ordered Matrices".
    """
    chosen = Settings(**_chosen(settings, overrides))
    check_usable(chosen)
    own = as_graph(graph, chosen)
    if chosen.color_by is not None:
        require_attribute(chosen.color_by, set(own.attributes))
    findings = analysis.examine(own, chosen, None, Workbench(chosen.jobs or cores()))
    return Analysis(own, chosen, **vars(findings))


def build(
    inputs: PathName | Iterable[PathName], out: PathName = "site", settings: Settings | None = None, **overrides: Any
) -> BuildResult:
    """Write the report on some folders or files of graphs, as `reportgen build` does, but in silence.

    Keywords win over the fields of `settings` that are not at their default, and those over reportgen.toml. An input
    that fails is listed in the result. Raises `UsageError` for a wrong call, and when nothing could be built.

    >>> build("data", "site", edge_threshold=0.5).index
    PosixPath('site/index.html')
    """
    names = inputs if isinstance(inputs, Iterable) and not isinstance(inputs, str | bytes) else [inputs]
    request = Request([as_path(name) for name in names], _chosen(settings, overrides))
    return run_build(request, as_path(out), Progress(), in_process=request.settings.jobs == 1)


def _chosen(settings: Settings | None, overrides: Layer) -> Layer:
    if not isinstance(settings, Settings | None):
        raise UsageError(f"settings must be a Settings, not a {type(settings).__name__}. Single ones go as keywords")
    return merged([departures(settings or Settings()), overrides])
