"""One graph, in the caller's process."""

import os
from typing import Any

from reportgen.api.arguments import PathName, chosen_settings, warn_of_reading
from reportgen.api.result import Analysis
from reportgen.errors import NotAGraphError, UsageError
from reportgen.graph import Graph
from reportgen.method.analyze import analyze_graph
from reportgen.pipeline.doubts import require_match
from reportgen.pipeline.reading import require_attribute
from reportgen.pipeline.request import Request, as_path, check_usable
from reportgen.readers import as_graph, own_nodes, read_source
from reportgen.runtime import TaskContext, cores
from reportgen.settings import GRAPH_KEYS, Layer, Settings
from reportgen.text import quoted, some_of


def analyze(graph: Any, settings: Settings | None = None, **overrides: Any) -> Analysis:
    """Find the regions and the noisy cliques, bicliques and stars of one graph.

    The adjacency matrix is ordered so that similar vertices are neighbours. Patterns are then the dense blocks of that
    matrix, and are laid out as Ring Motifs [1]_.

    Parameters
    ----------
    graph : networkx graph, matrix, pandas.DataFrame or path
        A networkx graph keeps its directions, its edge attribute ``weight``, and the two modes of its node attribute
        ``bipartite``. A matrix is a NumPy array, a SciPy sparse matrix, or a DataFrame with names for its rows and
        columns. Any other DataFrame is a table of edges, read as the same table in a file would be. A path is read as
        by `build`, with the node table and the reportgen.toml beside it.
    settings : Settings, optional
        By default, everything is chosen for the graph.
    **overrides
        Fields of `Settings`, which win over `settings`.

    Returns
    -------
    Analysis
        The order, regions and patterns, in terms of the caller's own nodes.

    Raises
    ------
    InputError
        If `graph` cannot be taken as a graph.
    UsageError
        If a setting is wrong, or `graph` holds several graphs.

    Warns
    -----
    ReadingWarning
        If edges were dropped or merged, or if something had to be guessed.

    See Also
    --------
    build : Write a report on many graphs.

    Notes
    -----
    With ``order="moran"``, the order is the paper's: it maximises Moran's I [2]_,

    .. math:: I = \\frac{n}{2(n - 1)} \\left(\\frac{B}{m} + \\frac{W}{n^2 - m}\\right) - 1

    where the n × n matrix has m filled cells, and B and W count the pairs of adjacent cells that are both filled and
    both empty. That is a travelling salesperson problem, which is solved exactly for small graphs and by
    Lin–Kernighan moves [3]_ for large ones. The default order first gives each Leiden community [4]_ one stretch, and
    then fits order and patterns to each other. Unless `sigma` is given, the noise that a pattern may have is that
    which describes the graph in the fewest bits [5]_.

    The same graph and settings, which include a `seed`, always give the same result. The first call after installing
    compiles the kernels.

    Examples
    --------
    >>> import networkx as nx
    >>> import reportgen
    >>> G = nx.complete_graph("abcdef")
    >>> G.add_edges_from(nx.complete_graph("uvwxyz").edges)
    >>> G.remove_edge("a", "b")
    >>> analysis = reportgen.analyze(G)
    >>> for pattern in analysis.patterns:
    ...     print(pattern.kind, sorted(analysis.members(pattern)), pattern.edges, "of", pattern.cells)
    clique ['u', 'v', 'w', 'x', 'y', 'z'] 15 of 15
    clique ['a', 'b', 'c', 'd', 'e', 'f'] 14 of 15

    The paper's own pipeline, at a level of noise that you give:

    >>> analysis = reportgen.analyze(nx.karate_club_graph(), order="moran", sigma=0.5, tau=0.95)
    >>> analysis.ordering.optimal
    True

    References
    ----------
    .. [1] J. Wulms, W. Meulemans and B. Speckmann, "Noisy Graph Patterns via Ordered Matrices".
       https://arxiv.org/abs/2601.11171
    .. [2] N. van Beusekom, W. Meulemans and B. Speckmann, "Simultaneous Matrix Orderings for Graph Collections",
       IEEE Transactions on Visualization and Computer Graphics 28(1), 1–10. https://doi.org/10.1109/TVCG.2021.3114773
    .. [3] S. Lin and B. W. Kernighan, "An Effective Heuristic Algorithm for the Traveling-Salesman Problem",
       Operations Research 21(2), 498–516, 1973. https://doi.org/10.1287/opre.21.2.498
    .. [4] V. A. Traag, L. Waltman and N. J. van Eck, "From Louvain to Leiden: guaranteeing well-connected
       communities", Scientific Reports 9, 5233, 2019. https://doi.org/10.1038/s41598-019-41695-z
    .. [5] J. Rissanen, "Modeling by shortest data description", Automatica 14(5), 465–471, 1978.
       https://doi.org/10.1016/0005-1098(78)90005-5
    """
    chosen = chosen_settings(settings, overrides)
    if isinstance(graph, str | os.PathLike):
        own, used = _read_file(graph, chosen)
    else:
        used = Settings(**chosen)
        check_usable(used)
        own = as_graph(graph, used)
    if chosen.get("color_by"):
        require_attribute(chosen["color_by"], set(own.attributes))
    require_match(chosen.get("nodes"), [own])
    warn_of_reading([own])
    findings = analyze_graph(own, used, None, TaskContext(used.jobs or cores()))
    return Analysis(graph=own, settings=used, **vars(findings), _node_data=own_nodes(graph, own))


def _read_file(name: PathName, chosen: Layer) -> tuple[Graph, Settings]:
    if not os.path.exists(os.path.expanduser(name)):  # noqa: PTH110, PTH111 (Path raises for names that none can have)
        raise NotAGraphError(f"there is no file {quoted(os.fspath(name))}. Give the path of a graph, or a graph itself")
    request = Request([as_path(name)], chosen)
    found = request.discover()
    if not found.sources:
        raise NotAGraphError(f"there is no graph in {os.fspath(name)}. {' '.join(found.skipped)}".strip())
    if len(found.sources) > 1:
        names = some_of([source.name for source in found.sources])
        raise UsageError(f"{os.fspath(name)} holds several graphs: {names}. Give one of them, or pass all to build")
    own = request.settings_for(found.sources[0].path)
    graph, *others = read_source(found.sources[0], own)
    if others:
        raise UsageError(f"{os.fspath(name)} holds a series of {len(others) + 1:,} graphs. Pass it to build")
    given = vars(request.settings) | {key: getattr(own, key) for key in GRAPH_KEYS}
    if own.color_by not in graph.attributes:  # A reportgen.toml may ask it of all files, for the sake of some.
        given["color_by"] = None
    return graph, Settings(**given)
