"""An order and its patterns, fitted to each other in rounds. This is our own addition to the paper's pipeline.

Moran's I compares a row only with the next, so its best order leaves a vertex with a noisy row outside its own group.
Each round moves vertices to the patterns that explain their rows best (reassignment.py, bisection.py), orders them
anew for Moran's I without breaking a pattern or a community, and finds patterns again. The objective is the net bits
(description_length.py).
"""

from dataclasses import dataclass
from math import ceil, inf

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Graph, Ints
from reportgen.method.communities import NO_REGION
from reportgen.method.fitting.bisection import spectral_bisect
from reportgen.method.fitting.reassignment import reassign_vertices
from reportgen.method.ordering import order_of_pieces, order_within_runs
from reportgen.method.parameters import FIT_KICKS_PER_CITY, IDLE_FIT_ROUNDS, MAX_FIT_ROUNDS, THOROUGH_FIT_MAX_EDGES
from reportgen.method.patterns import Decomposition, NoiseModel, PatternOptions, find_patterns
from reportgen.method.patterns.pattern import Boxes
from reportgen.runtime import TaskContext


@dataclass(frozen=True, eq=False)
class Fit:
    """`communities` has each vertex's, and the patterns of the `decomposition` refer to `order`."""

    order: Ints
    communities: Ints
    decomposition: Decomposition

    @property
    def score(self) -> float:
        """Net bits. Where the patterns save nothing, having fewer of them would only seem better."""
        return self.decomposition.net_gain if self.decomposition.gain > 0 else -inf


def best_fit(graph: Graph, first: Fit, effort: float, seed: int, context: TaskContext) -> Fit:
    """The round with the most net bits."""
    best = last = first
    idle, patience = 0, effort * (1 if graph.edge_count > THOROUGH_FIT_MAX_EDGES else IDLE_FIT_ROUNDS)
    for done in range(ceil(effort * MAX_FIT_ROUNDS) if first.decomposition.patterns else 0):
        context.say(f"fitting the order to the patterns, round {done + 1}")
        last = fit_round(graph, last, seed + done, context)
        best, idle = (last, 0) if last.score > best.score else (best, idle + 1)
        if idle >= patience:
            break
    return best


def first_fit(
    graph: Graph, order: Ints | None, communities: Ints, seed: int, context: TaskContext, model: NoiseModel
) -> Fit:
    """The communities in their row, each searched from `order`, or afresh."""
    zones = CommunityModeIndex(graph, int(communities.max(initial=NO_REGION)) + 1).zones_of(communities)
    used, runs = np.unique(zones, return_inverse=True)
    if order is None or len(used) > 1:
        start = np.argsort(runs, kind="stable") if order is None else order[np.argsort(runs[order], kind="stable")]
        order = order_within_runs(graph, start, runs, FIT_KICKS_PER_CITY, seed, context)
    return Fit(order, communities, _patterns_from((), graph.reordered(order), model))


@dataclass(frozen=True)
class CommunityModeIndex:
    """A zone is a community's vertices of one mode. Zones count up along the order; those of no region come last."""

    graph: Graph
    communities: int

    @property
    def facing(self) -> Ints:
        """For each zone, the one to which its edges within the community lead."""
        each = self.communities + 1
        return np.roll(np.arange(self.graph.mode_count * each), each)

    def zones_of(self, communities: Ints) -> Ints:
        zones = np.where(communities == NO_REGION, self.communities, communities)
        return zones + (self.communities + 1) * self.graph.vertex_modes

    def communities_of(self, zones: Ints) -> Ints:
        within = zones % (self.communities + 1)
        return np.where(within == self.communities, NO_REGION, within)


def fit_round(graph: Graph, old: Fit, seed: int, context: TaskContext, *, quick: bool = False) -> Fit:
    """One round: reassign the vertices, order them anew, and find patterns, both from the old ones and afresh."""
    index = CommunityModeIndex(graph, int(old.communities.max()) + 1)
    zones = index.zones_of(old.communities)
    ordered = graph.reordered(old.order)
    run_of, run_zones, sides = reassign_vertices(ordered, zones[old.order], old.decomposition.patterns, index.facing)
    run_of, sides = spectral_bisect(ordered, run_of, sides)
    order, runs = old.order[np.argsort(run_of, kind="stable")], run_of[np.argsort(old.order)]
    boxes, zones, kicks = _boxes_over(sides, runs[order]), run_zones[runs // 2], 0 if quick else FIT_KICKS_PER_CITY
    corners = order[boxes]
    if not quick:
        order = order_of_pieces(graph, order, zones, _inside_a_side(boxes, len(order)), kicks, seed, context)
    runs[order] = np.cumsum(np.diff(runs[order], prepend=-1) != 0)
    order = order_within_runs(graph, order, runs, kicks, seed, context)
    kept, ordered = _boxes_over(_upright(runs[corners]), runs[order]).tolist(), graph.reordered(order)
    tried = context.map(
        lambda start: _patterns_from(start, ordered, old.decomposition.model),
        [kept] if quick or graph.edge_count > THOROUGH_FIT_MAX_EDGES else [kept, []],
    )
    return Fit(order, index.communities_of(zones), max(tried, key=lambda decomposition: decomposition.net_gain))


def by_falling_degree(graph: Graph, fit: Fit) -> Fit:
    """A two-mode graph with its best-tied rows and columns first, as far as its patterns can stay whole."""
    boxes, places = np.array(fit.decomposition.boxes, np.int64).reshape(-1, 4), np.arange(graph.vertex_count)
    piece, degrees = np.cumsum(np.append(0, ~_inside_a_side(boxes, len(places)))), graph.degrees[fit.order]
    sizes = np.bincount(piece)
    off_centre = places - (np.bincount(piece, places) / sizes)[piece]
    direction = np.where(np.bincount(piece, off_centre * degrees) > 0, -1, 1)[piece]
    zones = CommunityModeIndex(graph, 0).zones_of(fit.communities)[fit.order]
    moved = np.lexsort((direction * places, piece, -(np.bincount(piece, degrees) / sizes)[piece], zones))
    order, kept = fit.order[moved], _upright(np.argsort(moved)[boxes]).tolist()
    return Fit(order, fit.communities, _patterns_from(kept, graph.reordered(order), fit.decomposition.model))


def _patterns_from(start: Boxes, ordered: Graph, model: NoiseModel) -> Decomposition:
    return find_patterns(ordered, PatternOptions(model, split=ordered.shape.columns.start, start=start))


def _boxes_over(sides: Ints, run_at: Ints) -> Ints:
    """From boxes in runs to boxes in positions. Those with a side that is now empty are left out."""
    is_last = np.array([0, 1, 0, 1])
    boxes = np.searchsorted(run_at, sides + is_last) - is_last
    return boxes[(boxes[:, ::2] <= boxes[:, 1::2]).all(axis=1)]


def _inside_a_side(boxes: Ints, n: int) -> NDArray[np.bool_]:
    """Whether positions k and k + 1 lie in one side of a box."""
    opening, closing = (np.bincount(ends.ravel(), minlength=n) for ends in (boxes[:, ::2], boxes[:, 1::2]))
    return np.cumsum(opening - closing)[:-1] > 0


def _upright(boxes: Ints) -> Ints:
    """A piece that moved or turned may have left a box's sides, or their ends, the wrong way round."""
    spans = np.sort(boxes.reshape(-1, 2, 2))
    return np.where(spans[:, :1, :1] <= spans[:, 1:, :1], spans, spans[:, ::-1]).reshape(-1, 4)
