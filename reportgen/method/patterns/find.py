"""The one entry for finding the patterns of an ordered matrix."""

from dataclasses import dataclass, field, replace
from functools import partial
from itertools import combinations

import numpy as np

from reportgen.graph import Graph, Ints
from reportgen.method.parameters import (
    FULL_GRID_MAX_EDGES,
    FULL_GRID_MAX_FITTED_EDGES,
    FULL_GRID_MAX_VERTICES,
    USUAL_SIGMA,
    USUAL_TAU,
    USUAL_THRESHOLD,
)
from reportgen.method.patterns.directions import direction_bits, split_by_direction
from reportgen.method.patterns.grid_search import grid_for, search_grid
from reportgen.method.patterns.matrix import LEFT, TOP, WEIGHT, Matrix, matrix_of
from reportgen.method.patterns.pattern import Boxes, Decomposition, Kind, NoiseModel, Pattern, Precision
from reportgen.method.patterns.refinement import refine, take_valid, with_net_bits
from reportgen.method.patterns.savings import measure_boxes, total_saving
from reportgen.method.patterns.selection import select_as_published
from reportgen.method.patterns.state import Detector, Filters, new_detector
from reportgen.runtime import ALONE, TaskContext
from reportgen.settings import Settings


@dataclass(frozen=True)
class PatternOptions:
    """What to look for. Without a `model`, a grid search chooses σ, and τ too unless `tau` is given.

    Patterns are `refined`, beginning with the valid boxes of `start`, or else selected as in the paper. In the
    rectangle of a two-mode graph the columns begin at position `split`. `fitted_sigma` is that of the patterns to which
    a finished order was fitted. With `appendix`, a grid search also runs the settings of the paper's appendix.
    `with_directions`, the gain of a directed graph's patterns includes what they tell of the directions.
    """

    model: NoiseModel | None = None
    tau: float | None = None
    refined: bool = True
    filters: Filters = field(default_factory=Filters)
    split: int = 0
    start: Boxes = ()
    fitted_sigma: float | None = None
    appendix: bool = True
    with_directions: bool = False

    @classmethod
    def of(cls, settings: Settings) -> "PatternOptions":
        model = _given_model(settings)
        refined = model is None if settings.refine is None else settings.refine
        return cls(model, settings.tau, refined, Filters(float(settings.min_weight), float(settings.min_share)))

    def after_fitting(self, fitted: Decomposition) -> "PatternOptions":
        """For the order that was fitted to these patterns."""
        return replace(
            self, split=fitted.split, start=fitted.boxes, fitted_sigma=fitted.model.sigma, with_directions=True
        )

    @property
    def is_order_fitted(self) -> bool:
        return self.fitted_sigma is not None


def find_patterns(ordered: Graph, options: PatternOptions, context: TaskContext = ALONE) -> Decomposition:
    """The disjoint cliques, bicliques and stars of a graph whose vertices are in matrix order."""
    matrix = matrix_of(ordered, options.split)
    run = partial(_refined, ordered, matrix, options) if options.refined else partial(_as_published, matrix, options)
    if options.model:
        context.say("patterns")
        return run(options.model)
    most_edges = FULL_GRID_MAX_FITTED_EDGES if options.is_order_fitted else FULL_GRID_MAX_EDGES
    large = ordered.vertex_count > FULL_GRID_MAX_VERTICES or ordered.edge_count > most_edges
    grid = grid_for(options.tau, options.fitted_sigma, large=large)
    return search_grid(run, grid, appendix=options.appendix and not large, context=context)


def warm_up() -> None:
    """Compile the kernels, or load them."""
    options = PatternOptions(NoiseModel("local", USUAL_SIGMA, USUAL_TAU), start=[(0, 2, 0, 2)])
    find_patterns(Graph.from_edges("abcd", list(combinations(range(4), 2))), options)


def _given_model(settings: Settings) -> NoiseModel | None:
    if settings.model != "local":
        return NoiseModel(settings.model, threshold=settings.threshold or USUAL_THRESHOLD)
    if settings.sigma is None:
        return None
    return NoiseModel("local", settings.sigma, settings.tau or USUAL_TAU)


def _as_published(matrix: Matrix, options: PatternOptions, model: NoiseModel) -> Decomposition:
    detector = new_detector(matrix, model, options.filters)
    if matrix.edges:
        select_as_published(detector)
    return _decomposition(matrix, detector.chosen.patterns, model, refined=False)


def _refined(ordered: Graph, matrix: Matrix, options: PatternOptions, model: NoiseModel) -> Decomposition:
    """The boxes of the start stay as they are if that has more net bits than refining them."""
    sees_directions = options.with_directions and ordered.directions_matter

    def starting_from(boxes: Boxes) -> Detector:
        detector = new_detector(matrix, model, options.filters)
        if boxes:
            take_valid(detector, boxes)
        return detector

    def chosen_by(detector: Detector) -> Decomposition:
        table = detector.chosen.patterns
        # While an order is being fitted, patterns without net bits stay: they may yet grow.
        found = _decomposition(matrix, with_net_bits(matrix, table) if options.is_order_fitted else table, model, True)
        return replace(found, gain=found.gain + direction_bits(ordered, found.patterns)) if sees_directions else found

    detector = starting_from(options.start)
    as_given = chosen_by(detector) if options.start else None
    if matrix.edges:
        refine(detector)
    refined = chosen_by(detector)
    if sees_directions and len(boxes := split_by_direction(ordered, refined.patterns)) > len(refined.patterns):
        refined = max(refined, chosen_by(starting_from(boxes)), key=lambda found: found.net_gain)
    return as_given if as_given and as_given.net_gain > max(refined.net_gain, 0) else refined


def _decomposition(matrix: Matrix, table: Ints, model: NoiseModel, refined: bool) -> Decomposition:
    table = table[np.lexsort((table[:, LEFT], table[:, TOP], -table[:, WEIGHT]))]
    cells, savings, pairs = np.empty(len(table), np.int64), np.empty(len(table)), matrix.n * (matrix.n - 1) // 2
    saved = measure_boxes(matrix, pairs, table, cells, savings)
    patterns = tuple(
        Pattern(_kind(top, bottom, left, right), (top, bottom), (left, right), size, edges, weight, round(bits, 3))
        for (top, bottom, left, right, edges, weight), size, bits in zip(
            table.tolist(), cells.tolist(), savings.tolist(), strict=True
        )
    )
    inside, covered = sum(p.cells for p in patterns), sum(p.edges for p in patterns)
    missed = matrix.edges - covered
    precision = Precision(pairs - inside - missed, inside - covered, covered, missed)
    gain = total_saving(matrix, table) if matrix.split else saved
    return Decomposition(model, refined, patterns, precision, round(saved, 3), matrix.n, matrix.split, round(gain, 3))


def _kind(top: int, bottom: int, left: int, right: int) -> Kind:
    if top == left:
        return "clique"
    return "star" if top == bottom or left == right else "biclique"
