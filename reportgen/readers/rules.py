"""The reading rules that all formats share: weights, loops, repeats, directions, time windows and series."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

import numpy as np

from reportgen.errors import InputError
from reportgen.graph import Graph, Ints, Step
from reportgen.readers import limits
from reportgen.readers.cutting import CutRule, Remarks, cut_graph, refuse_unusable, rule_for
from reportgen.readers.directions import direction_advice, is_directed
from reportgen.readers.modes import modes_of
from reportgen.readers.network import Network
from reportgen.readers.oddities import oddities
from reportgen.readers.values import Moments, moments_in
from reportgen.settings import Settings
from reportgen.text import counted, quoted

# A series keeps no more than this many of the pairs that fell short of its cut.
_MOST_WEAKER_PAIRS = 5_000_000


def graphs_of(networks: Iterable[Network], title: str, settings: Settings) -> tuple[Graph, ...]:
    """One graph, or the numbered steps of a series."""
    rule = CutRule(settings.edge_threshold, settings.density)
    if not rule.cuts:
        networks = list(_within_limits(networks))
        rule = rule_for(networks, settings.distances, title)
    graphs: list[Graph] = []
    size = weaker = 0
    for network in networks:
        for graph in _graphs_in(network, rule, settings):
            weaker += len(graph.threshold.weaker) if graph.threshold else 0
            graphs.append(graph if weaker <= _MOST_WEAKER_PAIRS else _without_weaker_pairs(graph))
            size += graph.vertex_count + graph.edge_count
            limits.STEPS.check(len(graphs))
            limits.SERIES_SIZE.check(size)
    if not graphs:
        raise InputError("it holds no graph")
    if len(graphs) == 1 and graphs[0].step is None:
        return (replace(graphs[0], name=title),)
    return tuple(
        replace(graph, name=f"{title} {number}", step=replace(graph.step or Step(0), number=number))
        for number, graph in enumerate(graphs, 1)
    )


def _within_limits(networks: Iterable[Network]) -> Iterator[Network]:
    size = 0
    for count, network in enumerate(networks, 1):
        size += len(network.vertices) + len(network.pairs) // 2
        limits.STEPS.check(count)
        limits.SERIES_SIZE.check(size)
        yield network


def _without_weaker_pairs(graph: Graph) -> Graph:
    cut = graph.threshold
    return replace(graph, threshold=cut and replace(cut, weaker=cut.weaker[:0].copy(), weights=cut.weights[:0].copy()))


def _graphs_in(network: Network, rule: CutRule, settings: Settings) -> Iterator[Graph]:
    if not network.vertices:
        raise InputError("it holds no vertices and no edges")
    refuse_unusable(network, rule, bool(settings.distances))
    vertices, directed = network.vertices, is_directed(network, settings.directed)
    modes, mode_notes = modes_of(network)
    warnings = (*network.warnings, *oddities(network))
    edgeless = replace(
        Graph.from_edges(vertices.ids, (), labels=vertices.labels, attributes=vertices.attributes),
        notes=(*network.notes, *warnings, *mode_notes),
        warnings=warnings,
        end_names=network.end_names or Graph.end_names,
        modes=modes,
        distances=bool(settings.distances),
        weight_name="distance" if settings.distances else Graph.weight_name,
        from_edge_table=network.from_edge_table,
    )
    advice = direction_advice(network) if settings.directed is None and not directed else ()
    for rows, notes, step in _parts(network, settings):
        blank = replace(edgeless, notes=(*edgeless.notes, *notes), step=step)
        graph, pairs = cut_graph(blank, network, rows, rule, directed)
        limits.EDGES.check(graph.edge_count)
        yield replace(_changes(network, pairs, graph), advice=list(advice)).added_to(graph)


def _parts(network: Network, settings: Settings) -> Iterator[tuple[slice | Ints, list[str], Step | None]]:
    """For each graph that the network holds: its rows of `pairs`, what to say of them, and its step."""
    if network.times is not None and len(network.pairs) and settings.window is not None:
        yield from _windows(network, moments_in(network.times, network.line_of, settings.date_order), settings.window)
        return
    notes = []
    if network.times is not None:
        notes.append("The edges have times. This graph is the union of them all; --window cuts them into a series.")
    elif settings.window is not None and not network.in_series:
        notes.append("The edges have no single times, so they were not cut into windows.")
    yield slice(None), notes, Step(0, title=network.step_title) if network.in_series or network.step_title else None


def _windows(network: Network, moments: Moments, length: float) -> Iterator[tuple[Ints, list[str], Step]]:
    order = np.argsort(moments.seconds, kind="stable")
    seconds = moments.seconds[order]
    starts = [0]
    while starts[-1] < len(seconds):
        limits.STEPS.check(len(starts))
        opening = float(seconds[starts[-1]])
        # In decimals, so that 0.3 is not less than 0.2 after 0.1.
        closing = max(float(Decimal(str(opening)) + Decimal(str(length))), np.nextafter(opening, np.inf))
        starts.append(int(np.searchsorted(seconds, closing)))
    limits.SERIES_SIZE.check((len(starts) - 1) * len(network.vertices))
    for first, stop in pairwise(starts):
        step = Step(0, moments.shown(order[first]), moments.shown(order[stop - 1]))
        note = (
            f"The contacts were cut into windows of {length:.10g} seconds. This one holds "
            f"{counted(stop - first, 'contact')}, from {step.start} to {step.end}, and all the file's vertices."
        )
        yield order[first:stop], [note], step


def _changes(network: Network, pairs: Ints, graph: Graph) -> Remarks:
    """What became of the directions, repeats and loops among the pairs that were kept."""
    proper, directed = pairs.compress(pairs[:, 0] != pairs[:, 1], axis=0), graph.directions is not None
    distinct = _distinct_count(proper, graph.vertex_count) if directed or network.from_matrix else graph.edge_count
    remarks = Remarks(notes=list(_on_directions(network, proper, graph, distinct)))
    if repeats := len(proper) - distinct:
        either_way = "" if directed or network.directed is False else " (in either direction)"
        weight = "" if graph.weights is None else ", keeping the strongest weight"
        remarks.losses.append(f"{counted(repeats, 'repeated edge')}{either_way} merged{weight}.")
    if loops := len(pairs) - len(proper):
        meaning = "on the diagonal" if network.from_matrix else "from a vertex to itself"
        # Nobody takes the diagonal of a matrix of similarities for edges.
        told = remarks.notes if network.from_matrix and graph.threshold else remarks.losses
        told.append(f"{counted(loops, 'self-loop')} ({meaning}) dropped.")
    return remarks


def _on_directions(network: Network, pairs: Ints, graph: Graph, distinct: int) -> Iterator[str]:
    if graph.directions is not None:
        tail, head = map(quoted, graph.end_names) if network.end_names else graph.end_names
        by_place = network.from_matrix and not network.end_names
        way = "from its row to its column" if by_place else f"from {tail} to {head}"
        yield f"Each edge runs {way}. Patterns are found without regard to that; --no-directed drops it."
    elif network.from_matrix:
        below = int((pairs[:, 0] > pairs[:, 1]).sum())
        if distinct < 2 * graph.edge_count and 0 < below < len(pairs):
            yield "The matrix is not symmetric. Directions were dropped: an entry on either side makes an edge."
        elif distinct < 2 * graph.edge_count:
            yield "Only one triangle of the matrix has entries; they were read as edges without direction."
    elif network.directed:
        yield "Directions were dropped: an edge either way joins the two vertices."
    elif network.directed is None and len(pairs) and graph.modes is None:
        yield "Edges were read without direction."


def _distinct_count(pairs: Ints, n: int) -> int:
    return int(np.count_nonzero(np.diff(np.sort(pairs[:, 0] * n + pairs[:, 1]), prepend=-1)))
