"""The paper's step 2, pattern enumeration: the candidates from which patterns are selected.

Every interval of the order is a candidate clique. Those that are too long to be valid are ruled out here, and the
selection tests the rest as it goes. A candidate biclique or star is grown greedily from every valid seed, for as long
as it stays valid.

The published growth ignores chosen patterns, so a candidate that touches one is lost. When `filling`, growth stops
at them instead, and a candidate claims seeds inside it, which wait for the next round: a dense block then costs its
edges a few times, and not once per seed.

Source: Wulms, Meulemans and Speckmann, "Noisy Graph Patterns via Ordered Matrices" (arXiv 2601.11171), section 3.2.
"""

from typing import NamedTuple

import numpy as np

from reportgen.graph import Floats, Ints
from reportgen.kernel import kernel_helper, lean_kernel
from reportgen.method.description_length import least_saving
from reportgen.method.parameters import WEAK_CANDIDATE_CLAIM
from reportgen.method.patterns.matrix import (
    BOTTOM,
    BOX_SIZE,
    EDGES,
    INWARD,
    LEFT,
    OUTWARD,
    RIGHT,
    TOP,
    WEIGHT,
    axis_along,
    copy_box,
    count_between,
    move_border,
    open_window,
    seek,
)
from reportgen.method.patterns.noise_models import (
    DENSITY,
    GLOBAL,
    LOCAL,
    SMALLEST_CLIQUE,
    SMALLEST_STAR,
    is_valid_pattern,
    is_valid_star,
)
from reportgen.method.patterns.savings import is_sparser, saving
from reportgen.method.patterns.state import (
    FREE_CELLS,
    FREE_EDGES,
    Detector,
    first_taken,
    fits_matrix,
    has_room,
    is_free,
)


class GrownBoxes(NamedTuple):
    """`found[0]` goes on rising when the table is full. Column c is claimed down to row `claimed[c]`."""

    filling: bool
    table: Ints
    found: Ints
    claimed: Ints


def grow_candidates(detector: Detector, *, filling: bool) -> Ints:
    """The candidates in the free cells, in the order in which the published selection takes them."""
    capacity = detector.matrix.edges
    while True:
        table = np.empty((capacity, BOX_SIZE), np.int64)
        count = _grow_all(
            detector, GrownBoxes(filling, table, np.zeros(1, np.int64), np.zeros(detector.matrix.n, np.int64))
        )
        if count <= capacity:
            break
        capacity = count
    top, bottom, left, right, _, weight = table[:count].T
    return table[np.lexsort((top < bottom, top, left, (top == bottom) | (left == right), -weight))]


@lean_kernel
def _grow_all(detector: Detector, grown: GrownBoxes) -> int:
    for line in range(detector.matrix.n):
        _grow_bicliques(detector, grown, line)
        for axis in range(TOP, LEFT + 1, 2):
            _grow_stars(detector, grown, line, axis)
    return grown.found[0]


@kernel_helper
def _keep(detector: Detector, grown: GrownBoxes) -> float:
    """Keep the window's box, and tell what share of its height and width it claims.

    One that saves no bits may hide a better one, so it claims only the seeds close to its own.
    """
    box, free_cells, free_edges = (
        detector.window.box,
        detector.chosen.totals[FREE_CELLS],
        detector.chosen.totals[FREE_EDGES],
    )
    if box[WEIGHT] == 0:
        return 0.0
    if grown.found[0] < len(grown.table):
        copy_box(box, grown.table[grown.found[0]])
    grown.found[0] += 1
    if not grown.filling:
        return 0.0
    saves = saving(detector.matrix.n, box, free_cells, free_edges) > least_saving(detector.matrix.n)
    return 1.0 if saves and not is_sparser(box, free_cells, free_edges) else WEAK_CANDIDATE_CLAIM


@kernel_helper
def _grow_bicliques(detector: Detector, grown: GrownBoxes, top: int) -> None:
    matrix, box = detector.matrix, detector.window.box
    left = _next_seed(detector, top, top + 2)
    while left + 1 < matrix.n:
        if min(grown.claimed[left], grown.claimed[left + 1]) <= top:
            open_window(matrix, detector.window, top, top + 1, left, left + 1)
            valid = is_valid_pattern(matrix, detector.test, detector.window) and is_free(detector.chosen, box)
            if valid and _grow_biclique(detector, grown.filling):
                share = _keep(detector, grown)
                for column in range(left, left + int(share * (box[RIGHT] - left)) + 1):
                    grown.claimed[column] = max(grown.claimed[column], top + int(share * (box[BOTTOM] - top)))
        left = _next_seed(detector, top, left + 1)


@kernel_helper
def _next_seed(detector: Detector, top: int, left: int) -> int:
    """The next left column of a 2 × 2 seed with a black cell, or under the local model with a black column."""
    local = detector.test.model == LOCAL
    rows = detector.matrix.pairs if local else detector.matrix.black
    found = detector.matrix.n
    for row in range(top, min(top + (1 if local else 2), detector.matrix.n)):
        entry = seek(rows, row, left)
        if entry < rows.starts[row + 1]:
            found = min(found, max(left, rows.columns[entry] - 1))
    return found


@kernel_helper
def _grow_biclique(detector: Detector, filling: bool) -> bool:
    """Grow by a row and a column, else a column, else a row. False where the candidate is lost to a clique."""
    matrix, window, box = detector.matrix, detector.window, detector.window.box
    while True:
        # A biclique meets a clique first with the corner nearest the diagonal.
        if not filling and first_taken(detector.chosen, box[BOTTOM], box[LEFT]) == box[LEFT]:
            return False
        if _extend(detector, RIGHT, filling):
            if _extend_if_valid(detector, BOTTOM, filling) or is_valid_pattern(matrix, detector.test, window):
                continue
            move_border(matrix, window, RIGHT, INWARD)
        if not _extend_if_valid(detector, BOTTOM, filling):
            return True


@kernel_helper
def _extend(detector: Detector, border: int, filling: bool) -> bool:
    box = detector.window.box
    possible = has_room(detector.chosen, box, border) if filling else fits_matrix(detector.chosen, box, border)
    if possible:
        move_border(detector.matrix, detector.window, border, OUTWARD)
    return possible


@kernel_helper
def _extend_if_valid(detector: Detector, border: int, filling: bool) -> bool:
    if not _extend(detector, border, filling):
        return False
    if is_valid_pattern(detector.matrix, detector.test, detector.window):
        return True
    move_border(detector.matrix, detector.window, border, INWARD)
    return False


@kernel_helper
def _grow_stars(detector: Detector, grown: GrownBoxes, hub: int, axis: int) -> None:
    """The stars whose hub is a row (axis TOP) or a column (axis LEFT); a column is read as its mirror image."""
    black, box = detector.matrix.black, detector.window.box
    start, limit = (hub + 1, detector.matrix.n) if axis == TOP else (0, min(hub, detector.matrix.split or hub))
    fewest = detector.test.quota[SMALLEST_STAR - 1] + 1 if detector.test.model == LOCAL else 1
    entry = seek(black, hub, start)
    while entry + fewest <= black.starts[hub + 1]:
        start = max(start, black.columns[entry + fewest - 1] + 1 - SMALLEST_STAR)
        if start + SMALLEST_STAR > limit:
            return
        if start <= black.columns[entry]:
            taken = first_taken(detector.chosen, hub, start)
            box[axis] = box[axis + 1] = hub
            box[axis_along(axis)] = start
            # One cell into a chosen pattern is enough to know that the published growth loses the star.
            end = _grow_star(detector, hub, start, min(limit, taken if grown.filling else taken + 1))
            box[axis_along(axis) + 1] = end
            share = _keep(detector, grown) if start <= end < taken else 0.0
            start += max(1, int(share * (end - start)))
        while entry < black.starts[hub + 1] and black.columns[entry] < start:
            entry += 1


@kernel_helper
def _grow_star(detector: Detector, hub: int, start: int, limit: int) -> int:
    """The star's last position before the limit, with its counts left in the window; -1 without a valid seed."""
    black, box = detector.matrix.black, detector.window.box
    entry, first_black = seek(black, hub, start), count_between(black, hub, start, start)
    end, edges, weight, previous = -1, 0, 0, 0
    for position in range(start, limit):
        cell = 1 if entry < black.starts[hub + 1] and black.columns[entry] == position else 0
        entry, edges, weight, previous = entry + cell, edges + cell, weight + cell * previous, cell
        cells = position + 1 - start
        if cells >= SMALLEST_STAR:
            if not is_valid_star(detector.test, cells, edges, weight, first_black + cell):
                break
            end, box[EDGES], box[WEIGHT] = position, edges, weight
    return end


def earliest_starts(detector: Detector) -> Ints:
    """For each right end, a position before which no valid clique starts."""
    matrix, test = detector.matrix, detector.test
    sizes = np.arange(matrix.n + 1)
    supply = np.diff(matrix.black.starts if test.model == DENSITY else matrix.pairs.starts)
    falling = np.sort(supply)[::-1]
    if test.model == LOCAL:
        good_pairs, need = test.quota[sizes - 1], test.need[sizes - 2]
        demand = (good_pairs * need).astype(np.float64)
        possible = falling[np.clip(good_pairs - 1, 0, matrix.n - 1)] >= need
    else:
        # The row sums that a clique of each size needs, rounded safely down. Other models get no such shortcut.
        pure = {DENSITY: sizes * (sizes - 1), GLOBAL: (sizes - 1) * (sizes - 2)}.get(test.model, 0 * sizes)
        demand = np.floor(test.threshold * pure)
        possible = np.cumsum(np.append(0, falling)) >= demand
    longest = int(sizes[possible].max(initial=0))
    starts = np.empty(matrix.n, np.int64)
    _bound_starts(np.cumsum(np.append(0, np.minimum(supply, longest))), demand, longest, starts)
    return starts


@lean_kernel
def _bound_starts(supplied: Ints, demand: Floats, longest: int, starts: Ints) -> None:
    """starts[end] is the first start for which the rows start..end supply what a clique of that size demands."""
    for end in range(len(starts)):
        size = min(longest, end + 1)
        while size >= SMALLEST_CLIQUE and supplied[end + 1] - supplied[end + 1 - size] < demand[size]:
            size -= 1
        starts[end] = end + 1 - size
