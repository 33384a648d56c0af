"""The best order in which given runs of vertices stay whole, and stay in their sequence.

It is one tour through all cities, so that each run's ends suit its neighbours. Extra columns, heavier than all real
ones, hold the runs: one is black in a run, and one in each two consecutive runs. A tour that breaks a run or their
sequence loses one of those, and the search takes no loss.

Unlike the paper's order, it sees directions and weights. A vertex's row has its outgoing and its incoming edges side by
side, and its heavier edges once more.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Graph, Ints, joined_ranges
from reportgen.method.ordering.tsp.instance import Instance, merged_instance, rows_of, similarities
from reportgen.method.ordering.tsp.neighbours import Candidates, find_candidates
from reportgen.method.ordering.tsp.search import fitting_plan, improved
from reportgen.method.ordering.tsp.solvers import TRIVIAL_CITIES
from reportgen.runtime import TaskContext

# The weight of a real column. The exact one, n², would overflow beside the extra columns.
_UNIT = 4096
_LOOSE = -1


def order_within_runs(graph: Graph, order: Ints, runs: Ints, kicks: float, seed: int, context: TaskContext) -> Ints:
    """Improve `order`, along which `runs`, the run of each vertex, never falls. `kicks` is per city."""
    return order[_best_path(graph, order, runs[order], np.full(len(order), _LOOSE), kicks, seed, context)]


def order_of_pieces(
    graph: Graph, order: Ints, runs: Ints, joined: NDArray[np.bool_], kicks: float, seed: int, context: TaskContext
) -> Ints:
    """The same, but positions k and k + 1 stay side by side where `joined[k]`: such pieces move and turn as a whole."""
    opens, closes = np.append(True, ~joined), np.append(~joined, True)
    piece, ends = np.cumsum(opens) - 1, np.flatnonzero(opens | closes)
    pairs = np.where((opens & closes)[ends], _LOOSE, piece[ends])
    path = ends[_best_path(graph, order[ends], runs[order[ends]], pairs, kicks, seed, context)]
    first_met = np.unique(piece[path], return_index=True)[1]
    direction = np.where(opens[path[first_met]], 1, -1)
    return order[np.lexsort((direction[piece] * np.arange(len(order)), first_met[piece]))]


def _best_path(
    graph: Graph, vertices: Ints, runs: Ints, pairs: Ints, kicks: float, seed: int, context: TaskContext
) -> Ints:
    """An order of the places in `vertices`. Two that have the same number in `pairs` are neighbours, and stay so."""
    runs = np.cumsum(np.diff(runs, prepend=runs[:1]) > 0)
    if not graph.edge_count:
        return np.arange(len(vertices))
    held, apart, bonus = _instances(graph, vertices, runs, pairs)
    if held.city_count <= TRIVIAL_CITIES:
        return np.arange(len(vertices))
    city_runs = runs[np.unique(held.city_of, return_index=True)[1]]
    rng, plan = np.random.default_rng(seed), fitting_plan(held, kicks)
    candidates = _repriced(find_candidates(apart, plan.limits, rng, context, city_runs), held, bonus)
    tour = improved(held, candidates, np.arange(held.city_count), plan, rng, context)
    path = np.roll(tour, -int(np.argmax(tour == held.virtual)))[1:]
    path = path if city_runs[path[0]] <= city_runs[path[-1]] else path[::-1]
    return np.argsort(np.argsort(path)[held.city_of], kind="stable")


def _rows(graph: Graph) -> tuple[Ints, Ints, int]:
    """Where each vertex's black columns start, those columns, and the number of all columns."""
    n, flows = graph.vertex_count, graph.flows()
    layers = [flows, flows[:, ::-1]] if graph.directions_matter else [flows]
    if graph.weights is not None:
        heavy = graph.edges()[graph.weights > np.median(graph.weights)]
        layers.append(np.concatenate((heavy, heavy[:, ::-1])))
    width = n * len(layers)
    cells = np.sort(np.concatenate([layer @ (width, 1) + n * k for k, layer in enumerate(layers)]))
    return np.searchsorted(cells, np.arange(n + 1) * width), cells % width, width


def _instances(graph: Graph, vertices: Ints, runs: Ints, pairs: Ints) -> tuple[Instance, Instance, int]:
    """The instance with the extra columns, one whose runs share no column, and the weight of an extra column."""
    starts, black, n = _rows(graph)
    degrees, paired = np.diff(starts)[vertices], pairs != _LOOSE
    stops = np.cumsum(degrees)
    real = black[joined_ranges(starts[vertices], starts[vertices + 1])]
    extra = n + np.column_stack((2 * runs, 2 * runs + 1, 2 * runs + 2, 2 * runs[-1] + 3 + pairs))
    wanted = np.column_stack((np.ones((len(runs), 3), np.bool_), paired))
    columns = np.insert(real, np.repeat(stops, 3 + paired), extra[wanted])
    bonus = 2 * _UNIT * (2 * len(black) + 1)
    weights = np.append(np.full(n, _UNIT), np.full(columns.max() + 1 - n, bonus))
    ends = np.rint(_UNIT * len(black) / (graph.vertex_count * n) * degrees).astype(np.int64)
    outermost = (runs == 0) | (runs == runs[-1])
    indptr = np.append(0, np.cumsum(degrees + 3 + paired))
    held = merged_instance(indptr, columns, weights, ends + bonus * outermost, _UNIT)
    is_real, first = held.columns < n, np.unique(held.city_of, return_index=True)[1]
    owners = np.repeat(runs[first], np.diff(held.indptr)[:-1])
    used, own = np.unique((owners * n + held.columns)[is_real], return_inverse=True)
    apart = replace(
        held,
        indptr=np.append(0, np.cumsum(is_real))[held.indptr],
        columns=own.astype(np.int32),
        weights=np.full(len(used), _UNIT),
        ends=np.append(ends[first], 0),
    )
    return held, apart, bonus


def _repriced(candidates: Candidates, held: Instance, bonus: int) -> Candidates:
    """The lists at their costs with the extra columns, which leave a link inside a run as dear as it was."""
    potentials = candidates.potentials + 3 * bonus // 2
    partners = candidates.partners
    sources = np.repeat(np.arange(len(partners)), partners.shape[1])
    shared = similarities(rows_of(held), sources, partners.ravel()).reshape(partners.shape)
    costs = potentials[:, None] + potentials[partners] - shared
    rising = np.argsort(costs, axis=1, kind="stable")
    return Candidates(potentials, np.take_along_axis(partners, rising, 1), np.take_along_axis(costs, rising, 1))
