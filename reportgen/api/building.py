"""A whole report."""

from collections.abc import Iterable, Mapping
from typing import Any

from reportgen.api.arguments import PathName, chosen_settings, warn_of_reading
from reportgen.errors import UsageError
from reportgen.pipeline.build import BuildResult, run_build
from reportgen.pipeline.in_memory import NamedGraphs
from reportgen.pipeline.progress import Progress
from reportgen.pipeline.request import Request, as_path
from reportgen.readers import is_graph_object
from reportgen.settings import Settings


def build(
    inputs: PathName | Iterable[PathName] | Mapping[Any, Any],
    out: PathName = "site",
    settings: Settings | None = None,
    **overrides: Any,
) -> BuildResult:
    """Write the report on some graphs, as ``reportgen build`` does, but print nothing.

    Parameters
    ----------
    inputs : path, paths, or mapping
        Folders or files; or a mapping of names to graphs in memory: networkx graphs, matrices or DataFrames.
    out : path
        A folder, or a name that ends in .html for one file. Only what reportgen wrote is ever replaced.
    settings : Settings, optional
        Its fields that are not at their default win over reportgen.toml.
    **overrides
        Fields of `Settings`, which win over both.

    Returns
    -------
    BuildResult
        Check its `failures`: an input that fails raises nothing, as long as another was built.

    Raises
    ------
    UsageError
        If the call is wrong, or nothing could be built.

    Warns
    -----
    ReadingWarning
        If edges of a graph in memory were dropped or merged, or something had to be guessed.

    See Also
    --------
    analyze : Work with one graph's results. Its notes and references describe the method.

    Notes
    -----
    Three or more graphs on the same vertices form a cohort. To compare its groups, give them names such as
    ``"patients/sub-01"`` and pass ``compare="folder"``; or give networkx graphs an attribute, such as
    ``G.graph["genotype"]``, and pass its name.

    It works in a notebook, and in a script without a ``__main__`` guard. With ``jobs=1`` it starts no worker.

    Examples
    --------
    >>> import networkx as nx
    >>> import reportgen
    >>> graphs = {"karate": nx.karate_club_graph(), "families": nx.florentine_families_graph()}
    >>> result = reportgen.build(graphs, "report.html", title="Two classics", jobs=1)
    >>> print(result.index, result.graphs, result.failures)
    report.html 2 ()
    """
    chosen = chosen_settings(settings, overrides)
    if isinstance(inputs, Mapping):
        named = NamedGraphs(inputs, Settings(**chosen))
        warn_of_reading(named.graphs)
        return named.build(as_path(out))
    if is_graph_object(inputs):
        raise UsageError(f"a {type(inputs).__name__} goes to analyze, or to build with a name: build({{name: graph}})")
    names = inputs if isinstance(inputs, Iterable) and not isinstance(inputs, str | bytes) else [inputs]
    request = Request([as_path(name) for name in names], chosen)
    return run_build(request, as_path(out), Progress(), in_process=request.settings.jobs == 1)
