"""An order and its patterns, fitted to each other in rounds. This is our own addition to the paper's pipeline.

Moran's I compares a row only with the next, so its best order leaves a vertex with a noisy row outside its own group.
Each round moves vertices to the patterns that explain their rows best (reassignment.py, bisection.py), orders them
anew for Moran's I without breaking a pattern or a community, and finds patterns again. The objective is the net bits
(description_length.py).
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import ceil, inf

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Graph, Ints
from reportgen.method.budget import affordable_passes
from reportgen.method.communities import NO_REGION
from reportgen.method.fitting.bisection import spectral_bisect
from reportgen.method.fitting.reassignment import reassign_vertices
from reportgen.method.ordering import order_of_pieces, order_within_runs
from reportgen.method.parameters import FIT_KICKS_PER_CITY, IDLE_FIT_ROUNDS, MAX_FIT_ROUNDS
from reportgen.method.patterns import Decomposition, NoiseModel, PatternOptions, find_patterns
from reportgen.method.patterns.pattern import Boxes
from reportgen.runtime import ALONE, TaskContext


@dataclass(frozen=True, eq=False)
class Fit:
    """`cells` has each vertex's community or part, and the patterns of the `decomposition` refer to `order`."""

    order: Ints
    cells: Ints
    decomposition: Decomposition

    @classmethod
    def of(cls, ordered: Graph, order: Ints, cells: Ints, start: Boxes, model: NoiseModel) -> "Fit":
        """With the patterns that are found from the boxes of `start`. `ordered` is the graph in that order."""
        options = PatternOptions(model, split=ordered.shape.columns.start, start=start, with_directions=True)
        return cls(order, cells, find_patterns(ordered, options))

    @property
    def score(self) -> float:
        """Net bits. Where the patterns save nothing, having fewer of them would only seem better."""
        return self.decomposition.net_gain if self.decomposition.gain > 0 else -inf


@dataclass(frozen=True, eq=False)
class Fitter:
    """Fits the orders of one graph, whose weights are the strengths of its edges, if it has any.

    `spoilt_cells` says which cells would no longer be communities or parts, if the vertices had the given ones. Then a
    vertex changes its cell only if that spoils none. Cells that come from weights or hostility do not change at all,
    since the patterns cannot see those.
    """

    graph: Graph
    seed: int
    context: TaskContext = ALONE
    spoilt_cells: Callable[[Ints], NDArray[np.bool_]] | None = None

    def first_fit(self, order: Ints | None, cells: Ints, model: NoiseModel) -> Fit:
        """The cells in their row, each searched from `order`, or afresh."""
        graph = self.graph
        runs = np.unique(CellModeIndex.of(graph, cells).zones_of(cells), return_inverse=True)[1]
        if order is None or runs.any() or graph.directions_matter or graph.weights is not None:
            start = np.argsort(runs, kind="stable") if order is None else order[np.argsort(runs[order], kind="stable")]
            order = order_within_runs(graph, start, runs, FIT_KICKS_PER_CITY, self.seed, self.context)
        return Fit.of(graph.reordered(order), order, cells, (), model)

    def best_fit(self, first: Fit, effort: float) -> Fit:
        """The round with the most net bits."""
        best = last = first
        idle, patience = 0, effort * (IDLE_FIT_ROUNDS if affordable_passes(self.graph) > 1 else 1)
        for done in range(ceil(effort * MAX_FIT_ROUNDS) if first.decomposition.patterns else 0):
            self.context.say(f"fitting the order to the patterns, round {done + 1}")
            last = replace(self, seed=self.seed + done).fit_round(last)
            best, idle = (last, 0) if last.score > best.score else (best, idle + 1)
            if idle >= patience:
                break
        return best

    def fit_round(self, old: Fit, *, quick: bool = False) -> Fit:
        """One round: reassign the vertices, order them anew, and find patterns, both from the old ones and afresh."""
        graph, seed, context = self.graph, self.seed, self.context
        index, ordered = CellModeIndex.of(graph, old.cells), graph.reordered(old.order)
        run_of, run_zones, sides = self._reassigned(old, ordered, index)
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
            lambda start: Fit.of(ordered, order, index.cells_of(zones), start, old.decomposition.model),
            [kept, []] if affordable_passes(graph) > 1 and not quick else [kept],
        )
        return max(tried, key=lambda fit: fit.decomposition.net_gain)

    def _reassigned(self, old: Fit, ordered: Graph, index: "CellModeIndex") -> tuple[Ints, Ints, Ints]:
        """As `reassign_vertices` gives them. The cells that it spoils are closed, and it is run again."""
        zones, cell_of = index.zones_of(old.cells)[old.order], index.cells_of(np.arange(len(index.facing)))
        closed = np.full(len(cell_of), bool(self.spoilt_cells) and self.graph.weights is not None)
        while True:
            run_of, run_zones, sides = reassign_vertices(
                ordered, zones, old.decomposition.patterns, index.facing, closed
            )
            if not self.spoilt_cells or closed.all():
                return run_of, run_zones, sides
            cells = cell_of[run_zones[run_of]][np.argsort(old.order)]
            spoilt = np.append(self.spoilt_cells(cells), False)[cell_of]
            if not (spoilt & ~closed).any():
                return run_of, run_zones, sides
            closed |= spoilt


@dataclass(frozen=True)
class CellModeIndex:
    """A zone is a cell's vertices of one mode. Zones count up along the order; those of no region come last."""

    graph: Graph
    cell_count: int

    @classmethod
    def of(cls, graph: Graph, cells: Ints) -> "CellModeIndex":
        return cls(graph, int(cells.max(initial=NO_REGION)) + 1)

    @property
    def facing(self) -> Ints:
        """For each zone, the one to which its edges within the cell lead."""
        each = self.cell_count + 1
        return np.roll(np.arange(self.graph.mode_count * each), each)

    def zones_of(self, cells: Ints) -> Ints:
        zones = np.where(cells == NO_REGION, self.cell_count, cells)
        return zones + (self.cell_count + 1) * self.graph.vertex_modes

    def cells_of(self, zones: Ints) -> Ints:
        within = zones % (self.cell_count + 1)
        return np.where(within == self.cell_count, NO_REGION, within)


def by_falling_degree(graph: Graph, fit: Fit) -> Fit:
    """A two-mode graph with its best-tied rows and columns first, as far as its patterns can stay whole."""
    piece, places, degrees = _pieces(fit), np.arange(graph.vertex_count), graph.degrees[fit.order]
    sizes = np.bincount(piece)
    off_centre = places - (np.bincount(piece, places) / sizes)[piece]
    direction = np.where(np.bincount(piece, off_centre * degrees) > 0, -1, 1)[piece]
    keys = (direction * places, piece, -(np.bincount(piece, degrees) / sizes)[piece], graph.vertex_modes[fit.order])
    return _moved(graph, fit, np.lexsort(keys), fit.cells)


def gathered_in_cells(graph: Graph, fit: Fit, cells: Ints) -> Fit:
    """The same patterns, with each piece that they hold together in the cell of most of its vertices."""
    piece, count = _pieces(fit), int(cells.max()) + 2
    votes, tallies = np.unique(piece * count + cells[fit.order] + 1, return_counts=True)
    winners = votes[np.lexsort((-tallies, votes // count))][np.diff(votes // count, prepend=-1) != 0]
    gathered = (winners % count - 1)[piece][np.argsort(fit.order)]
    zones = CellModeIndex.of(graph, cells).zones_of(gathered)
    return _moved(graph, fit, np.argsort(zones[fit.order], kind="stable"), gathered)


def _pieces(fit: Fit) -> Ints:
    """For each position, its piece: a stretch that the sides of patterns hold together, or a free vertex."""
    boxes = np.array(fit.decomposition.boxes, np.int64).reshape(-1, 4)
    return np.cumsum(np.append(0, ~_inside_a_side(boxes, len(fit.order))))


def _moved(graph: Graph, fit: Fit, positions: Ints, cells: Ints) -> Fit:
    """With its positions in this sequence, which keeps each piece whole."""
    boxes, order = np.array(fit.decomposition.boxes, np.int64).reshape(-1, 4), fit.order[positions]
    kept = _upright(np.argsort(positions)[boxes]).tolist()
    return Fit.of(graph.reordered(order), order, cells, kept, fit.decomposition.model)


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
