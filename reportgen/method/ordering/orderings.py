"""The orders that a graph can be given for its Moran's I, alone or together with other graphs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.graph import Graph, Ints, MatrixShape
from reportgen.method.ordering.moran import morans_i, morans_i_of_score, score_of
from reportgen.method.ordering.tsp.instance import instance_of, shared_instance
from reportgen.method.ordering.tsp.solvers import solve, solve_lightly
from reportgen.runtime import ALONE, TaskContext
from reportgen.settings import OrderName, SolverName


@dataclass(frozen=True, eq=False)
class Ordering:
    """`order[k]` is the input vertex at position k. Every value of Moran's I is None without edges.

    `optimal` means proven best for this graph. Under a shared or a fitted order, `own_i` is what the graph reaches
    when it is ordered for its own Moran's I alone. Where the order has a two-mode graph's rows before its columns,
    `row_count` says how many those are. An order that `is_imposed` comes from the file or from other graphs.
    """

    order: Ints
    input_i: float | None
    ordered_i: float | None
    upper_bound: float | None = None
    optimal: bool = False
    own_i: float | None = None
    kind: OrderName = "moran"
    is_imposed: bool = False
    row_count: int | None = None

    @property
    def shape(self) -> MatrixShape:
        return MatrixShape(len(self.order), self.row_count)

    @property
    def lost_to_sharing(self) -> float | None:
        """The Moran's I that the graph gives up for an order that it shares. None under any other order."""
        if self.kind != "shared" or self.own_i is None or self.ordered_i is None:
            return None
        return max(self.own_i - self.ordered_i, 0)


def input_ordering(graph: Graph) -> Ordering:
    """The vertices as they come."""
    value = morans_i(graph)
    return Ordering(np.arange(graph.vertex_count), value, value)


def order_graph(
    graph: Graph, *, solver: SolverName = "auto", effort: float = 1.0, seed: int = 0, context: TaskContext = ALONE
) -> Ordering:
    """The order of highest Moran's I that the solver finds, and the input order if it finds none higher."""
    if not graph.edge_count:
        return input_ordering(graph)
    instance = instance_of(graph)
    tour, shortfall = solve(instance, solver, effort, seed, context)
    found, given = instance.order_of(tour), np.arange(graph.vertex_count)
    found_score, given_score = score_of(graph, found), score_of(graph, given)
    best_score = max(found_score, given_score)
    bound = None if shortfall is None else max(best_score, found_score + shortfall)
    return Ordering(
        order=found if found_score > given_score else given,
        input_i=morans_i_of_score(graph, given_score),
        ordered_i=morans_i_of_score(graph, best_score),
        upper_bound=None if bound is None else morans_i_of_score(graph, bound),
        optimal=bound == best_score,
    )


def light_order(graph: Graph, seed: int) -> Ints:
    """A quick, good order, for comparing a graph with its rewired copies on equal terms."""
    if not graph.edge_count:
        return np.arange(graph.vertex_count)
    instance = instance_of(graph)
    return instance.order_of(solve_lightly(instance, seed))


def shared_order(
    graphs: Sequence[Graph],
    *,
    solver: SolverName = "auto",
    effort: float = 1.0,
    seed: int = 0,
    context: TaskContext = ALONE,
) -> tuple[str, ...]:
    """The ids, which all the graphs have in common, in the order of highest mean Moran's I."""
    ids = graphs[0].ids
    aligned = [graph if graph.ids == ids else graph.reordered(_order_of(graph, ids)) for graph in graphs]
    with_edges = [graph for graph in aligned if graph.edge_count]
    if not with_edges:
        return ids
    instance = shared_instance(with_edges)
    return tuple(ids[vertex] for vertex in instance.order_of(solve(instance, solver, effort, seed, context).tour))


def imposed_ordering(graph: Graph, ids: Sequence[str], own: Ordering) -> Ordering:
    """The graph in the order of `ids`, beside what it reaches alone."""
    order = _order_of(graph, ids)
    value = morans_i_of_score(graph, score_of(graph, order))
    if value is None or own.ordered_i is None:
        return Ordering(order, None, None)
    # An unproven order of its own may lose to the shared one, and then nothing was given up.
    return Ordering(order, own.input_i, value, own.upper_bound, value == own.upper_bound, max(own.ordered_i, value))


def ordering_beside(graph: Graph, order: Ints, own: Ints) -> Ordering:
    """The graph in `order`, beside an order `own` that was searched for Moran's I alone."""
    given, value, best = (score_of(graph, each) for each in (np.arange(graph.vertex_count), order, own))
    input_i, ordered_i, own_i = (morans_i_of_score(graph, score) for score in (given, value, max(best, value)))
    return Ordering(order, input_i, ordered_i, own_i=own_i)


def warm_up() -> None:
    """Compile every kernel, or load it from disk."""
    light_order(Graph.from_edges("abcde", [(v, v + 1) for v in range(4)]), seed=0)


def _order_of(graph: Graph, ids: Sequence[str]) -> Ints:
    vertex_of = {name: vertex for vertex, name in enumerate(graph.ids)}
    return np.array([vertex_of[name] for name in ids], np.int64)
