"""The paper's step 3, pattern selection: disjoint patterns of high total weight.

The weight of a pattern is its number of black-black adjacencies. Cliques come first: their disjoint set of greatest
weight is found exactly, by dynamic programming over right ends. Bicliques and stars are then taken greedily by falling
weight, skipping any that overlap a chosen pattern.

Source: Wulms, Meulemans and Speckmann, "Noisy Graph Patterns via Ordered Matrices" (arXiv 2601.11171), section 3.3.
"""

import math

import numpy as np

from reportgen.graph import Floats, Ints
from reportgen.kernel import kernel_helper, lean_kernel
from reportgen.method.description_length import own_bits
from reportgen.method.patterns.enumeration import earliest_starts, grow_candidates
from reportgen.method.patterns.matrix import EDGES, OUTWARD, TOP, WEIGHT, cell_count, move_border, open_window
from reportgen.method.patterns.noise_models import SMALLEST_CLIQUE, is_valid_pattern
from reportgen.method.patterns.savings import is_sparser
from reportgen.method.patterns.state import (
    COUNT,
    FREE_CELLS,
    FREE_EDGES,
    Detector,
    first_taken,
    is_free,
    passes_filters,
    put,
)


def select_as_published(detector: Detector) -> None:
    add_cliques(detector, earliest_starts(detector), by_bits=False)
    take_greedily(detector, grow_candidates(detector, filling=False))


@lean_kernel
def take_greedily(detector: Detector, candidates: Ints) -> int:
    """Take each candidate that passes the filters and overlaps nothing; return how many did."""
    before = detector.chosen.totals[COUNT]
    for k in range(len(candidates)):
        if passes_filters(detector, candidates[k]) and is_free(detector.chosen, candidates[k]):
            put(detector.chosen, detector.chosen.totals[COUNT], candidates[k])
    return detector.chosen.totals[COUNT] - before


def add_cliques(detector: Detector, starts: Ints, *, by_bits: bool) -> None:
    """Add the cliques in the free cells that have the greatest weight together, or that save the most bits."""
    _add_cliques(detector, starts, by_bits, np.zeros(detector.matrix.n + 1), np.empty(detector.matrix.n, np.int64))


@lean_kernel
def _add_cliques(detector: Detector, starts: Ints, by_bits: bool, best: Floats, chosen_start: Ints) -> None:
    """best[end + 1] = max(best[end], best[start] + value(start..end)) over the valid cliques start..end."""
    matrix, chosen, window = detector.matrix, detector.chosen, detector.window
    first_free = 0
    for end in range(matrix.n):
        best[end + 1], chosen_start[end] = best[end], -1
        while first_free <= end and first_taken(chosen, end, first_free) <= end:
            first_free += 1
        first = max(starts[end], first_free)
        if end + 1 - first < SMALLEST_CLIQUE:
            continue
        open_window(matrix, window, end, end, end, end)
        for start in range(end - 1, first - 1, -1):
            move_border(matrix, window, TOP, OUTWARD)
            if window.box[WEIGHT] > 0 and is_valid_pattern(matrix, detector.test, window):
                total = best[start] + (_rough_saving(detector) if by_bits else window.box[WEIGHT])
                if total > best[end + 1]:
                    best[end + 1], chosen_start[end] = total, start
    end = matrix.n - 1
    while end >= 0:
        start = chosen_start[end]
        if start >= 0:
            open_window(matrix, window, start, end, start, end)
            put(chosen, chosen.totals[COUNT], window.box)
            end = start
        end -= 1


@kernel_helper
def _rough_saving(detector: Detector) -> float:
    """The window's saving if the free cells kept their density, which makes the savings of cliques add up."""
    box, free_cells, free_edges = (
        detector.window.box,
        detector.chosen.totals[FREE_CELLS],
        detector.chosen.totals[FREE_EDGES],
    )
    if is_sparser(box, free_cells, free_edges):
        return 0.0
    density = (free_edges + 0.5) / (free_cells + 1)
    cells, edges = cell_count(box), box[EDGES]
    as_free = -(edges * math.log(density) + (cells - edges) * math.log(1 - density)) / math.log(2.0)
    return as_free - own_bits(detector.matrix.n, 2, cells, edges)
