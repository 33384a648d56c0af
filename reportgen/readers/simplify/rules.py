"""The reading rules that all formats share: weights, loops, repeats, directions, time windows and series."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

import numpy as np

from reportgen.errors import InputError
from reportgen.graph import Graph, Ints, Step
from reportgen.readers import limits
from reportgen.readers.raw_graph import RawGraph
from reportgen.readers.simplify.kinds import direction_advice, is_directed, modes_of
from reportgen.readers.simplify.suspect_values import suspect_value_warnings
from reportgen.readers.simplify.threshold import (
    GraphMessages,
    ThresholdRule,
    apply_threshold,
    check_weights,
    default_threshold_rule,
)
from reportgen.readers.text.values import Timestamps, timestamps_in
from reportgen.settings import Settings
from reportgen.text import counted, quoted


def simple_graphs(raw_graphs: Iterable[RawGraph], title: str, settings: Settings) -> tuple[Graph, ...]:
    """One graph, or the numbered steps of a series."""
    rule = ThresholdRule(settings.edge_threshold, settings.density)
    if not rule.is_set:
        raw_graphs = list(_within_limits(raw_graphs))
        rule = default_threshold_rule(raw_graphs, settings.distances, title)
    graphs: list[Graph] = []
    size = weaker = 0
    for raw in raw_graphs:
        for graph in _graphs_in(raw, rule, settings):
            weaker += len(graph.threshold.weaker) if graph.threshold else 0
            graphs.append(graph if weaker <= limits.MAX_WEAKER_PAIRS else _without_weaker_pairs(graph))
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


def _within_limits(raw_graphs: Iterable[RawGraph]) -> Iterator[RawGraph]:
    size = 0
    for count, raw in enumerate(raw_graphs, 1):
        size += len(raw.vertices) + len(raw.pairs) // 2
        limits.STEPS.check(count)
        limits.SERIES_SIZE.check(size)
        yield raw


def _without_weaker_pairs(graph: Graph) -> Graph:
    threshold = graph.threshold
    return replace(
        graph,
        threshold=threshold
        and replace(threshold, weaker=threshold.weaker[:0].copy(), weights=threshold.weights[:0].copy()),
    )


def _graphs_in(raw: RawGraph, rule: ThresholdRule, settings: Settings) -> Iterator[Graph]:
    if not raw.vertices:
        raise InputError("it holds no vertices and no edges")
    check_weights(raw, rule, bool(settings.distances))
    vertices, directed = raw.vertices, is_directed(raw, settings.directed)
    modes, mode_notes = modes_of(raw)
    warnings = (*raw.warnings, *suspect_value_warnings(raw))
    edgeless = replace(
        Graph.from_edges(vertices.ids, (), labels=vertices.labels, attributes=vertices.attributes),
        notes=(*raw.notes, *warnings, *mode_notes),
        warnings=warnings,
        end_names=raw.end_names or Graph.end_names,
        modes=modes,
        distances=bool(settings.distances),
        weight_name="distance" if settings.distances else Graph.weight_name,
        from_edge_table=raw.from_edge_table,
    )
    advice = direction_advice(raw) if settings.directed is None and not directed else ()
    for rows, notes, step in _steps(raw, settings):
        blank = replace(edgeless, notes=(*edgeless.notes, *notes), step=step)
        graph, pairs = apply_threshold(blank, raw, rows, rule, directed)
        limits.EDGES.check(graph.edge_count)
        yield replace(_simplification_messages(raw, pairs, graph), advice=list(advice)).added_to(graph)


def _steps(raw: RawGraph, settings: Settings) -> Iterator[tuple[slice | Ints, list[str], Step | None]]:
    """For each graph that `raw` holds: its rows of `pairs`, what to say of them, and its step."""
    if raw.times is not None and len(raw.pairs) and settings.window is not None:
        yield from _windows(raw, timestamps_in(raw.times, raw.line_of, settings.date_order), settings.window)
        return
    notes = []
    if raw.times is not None:
        notes.append("The edges have times. This graph is the union of them all; --window cuts them into a series.")
    elif settings.window is not None and not raw.in_series:
        notes.append("The edges have no single times, so they were not cut into windows.")
    yield slice(None), notes, Step(0, title=raw.step_title) if raw.in_series or raw.step_title else None


def _windows(raw: RawGraph, timestamps: Timestamps, length: float) -> Iterator[tuple[Ints, list[str], Step]]:
    order = np.argsort(timestamps.seconds, kind="stable")
    seconds = timestamps.seconds[order]
    starts = [0]
    while starts[-1] < len(seconds):
        limits.STEPS.check(len(starts))
        opening = float(seconds[starts[-1]])
        # In decimals, so that 0.3 is not less than 0.2 after 0.1.
        closing = max(float(Decimal(str(opening)) + Decimal(str(length))), np.nextafter(opening, np.inf))
        starts.append(int(np.searchsorted(seconds, closing)))
    limits.SERIES_SIZE.check((len(starts) - 1) * len(raw.vertices))
    for first, stop in pairwise(starts):
        step = Step(0, timestamps.shown(order[first]), timestamps.shown(order[stop - 1]))
        note = (
            f"The contacts were cut into windows of {length:.10g} seconds. This one holds "
            f"{counted(stop - first, 'contact')}, from {step.start} to {step.end}, and all the file's vertices."
        )
        yield order[first:stop], [note], step


def _simplification_messages(raw: RawGraph, pairs: Ints, graph: Graph) -> GraphMessages:
    """What became of the directions, repeats and loops among the pairs that were kept."""
    proper, directed = pairs.compress(pairs[:, 0] != pairs[:, 1], axis=0), graph.is_directed
    distinct = _distinct_count(proper, graph.vertex_count) if directed or raw.from_matrix else graph.edge_count
    messages = GraphMessages(notes=list(_direction_notes(raw, proper, graph, distinct)))
    if repeats := len(proper) - distinct:
        either_way = "" if directed or raw.directed is False else " (in either direction)"
        weight = "" if graph.weights is None else ", keeping the strongest weight"
        messages.losses.append(f"{counted(repeats, 'repeated edge')}{either_way} merged{weight}.")
    if loops := len(pairs) - len(proper):
        meaning = "on the diagonal" if raw.from_matrix else "from a vertex to itself"
        # Nobody takes the diagonal of a matrix of similarities for edges.
        told = messages.notes if raw.from_matrix and graph.threshold else messages.losses
        told.append(f"{counted(loops, 'self-loop')} ({meaning}) dropped.")
    return messages


def _direction_notes(raw: RawGraph, pairs: Ints, graph: Graph, distinct: int) -> Iterator[str]:
    if graph.is_directed:
        tail, head = map(quoted, graph.end_names) if raw.end_names else graph.end_names
        by_place = raw.from_matrix and not raw.end_names
        way = "from its row to its column" if by_place else f"from {tail} to {head}"
        yield f"Each edge runs {way}. Patterns are found without regard to that; --no-directed drops it."
    elif raw.from_matrix:
        below = int((pairs[:, 0] > pairs[:, 1]).sum())
        if distinct < 2 * graph.edge_count and 0 < below < len(pairs):
            yield "The matrix is not symmetric. Directions were dropped: an entry on either side makes an edge."
        elif distinct < 2 * graph.edge_count:
            yield "Only one triangle of the matrix has entries; they were read as edges without direction."
    elif raw.directed:
        yield "Directions were dropped: an edge either way joins the two vertices."
    elif raw.directed is None and len(pairs) and graph.modes is None:
        yield "Edges were read without direction."


def _distinct_count(pairs: Ints, n: int) -> int:
    return int(np.count_nonzero(np.diff(np.sort(pairs[:, 0] * n + pairs[:, 1]), prepend=-1)))
