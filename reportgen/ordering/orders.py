"""The orders that a graph can be given, each with its Moran's I."""

from collections.abc import Sequence

import numpy as np

from reportgen.graph import Graph, Ints
from reportgen.ordering.instance import instance_of, shared_instance
from reportgen.ordering.moran import morans_i, morans_i_of_score, score_of
from reportgen.ordering.result import Ordering
from reportgen.ordering.search import full_plan, light_plan, search
from reportgen.settings import SolverName
from reportgen.workbench import ALONE, Workbench


def input_ordering(graph: Graph) -> Ordering:
    """The vertices as they come."""
    value = morans_i(graph)
    return Ordering(np.arange(graph.vertex_count), value, value)


def order_graph(
    graph: Graph, *, solver: SolverName = "auto", effort: float = 1.0, seed: int = 0, bench: Workbench = ALONE
) -> Ordering:
    """The order of highest Moran's I that the solver finds."""
    if not graph.edge_count:
        return input_ordering(graph)
    instance = instance_of(graph)
    order = instance.order_of(
        search(instance, full_plan(instance, effort), seed, bench)[0]
        if instance.city_count > 3
        else np.arange(instance.city_count)
    )
    return Ordering(order, morans_i(graph), morans_i_of_score(graph, score_of(graph, order)))


def light_order(graph: Graph, seed: int) -> Ints:
    """A quick, good order, for comparing a graph with its rewired copies on equal terms."""
    if not graph.edge_count:
        return np.arange(graph.vertex_count)
    instance = instance_of(graph)
    return instance.order_of(
        search(instance, light_plan(instance), seed, ALONE)[0]
        if instance.city_count > 3
        else np.arange(instance.city_count)
    )


def shared_order(
    graphs: Sequence[Graph],
    *,
    solver: SolverName = "auto",
    effort: float = 1.0,
    seed: int = 0,
    bench: Workbench = ALONE,
) -> tuple[str, ...]:
    """The ids, which all the graphs have in common, in the order of highest mean Moran's I."""
    ids = graphs[0].ids
    aligned = [graph if graph.ids == ids else graph.reordered(_order_of(graph, ids)) for graph in graphs]
    with_edges = [graph for graph in aligned if graph.edge_count]
    if not with_edges:
        return ids
    instance = shared_instance(with_edges)
    return tuple(
        ids[vertex]
        for vertex in instance.order_of(
            search(instance, full_plan(instance, effort), seed, bench)[0]
            if instance.city_count > 3
            else np.arange(instance.city_count)
        )
    )


def imposed_ordering(graph: Graph, ids: Sequence[str], own: Ordering) -> Ordering:
    """The graph in the order of `ids`, beside what it reaches alone."""
    order = _order_of(graph, ids)
    value = morans_i_of_score(graph, score_of(graph, order))
    if value is None or own.ordered_i is None:
        return Ordering(order, None, None)
    # An unproven order of its own may lose to the shared one, and then nothing was given up.
    return Ordering(order, own.input_i, value, own.upper_bound, value == own.upper_bound, max(own.ordered_i, value))


def warm_up() -> None:
    """Compile every kernel, or load it from disk."""
    order_graph(Graph.from_edges("abcdefgh", [(v, v + 1) for v in range(7)]))


def _order_of(graph: Graph, ids: Sequence[str]) -> Ints:
    vertex_of = {name: vertex for vertex, name in enumerate(graph.ids)}
    return np.array([vertex_of[name] for name in ids], np.int64)
