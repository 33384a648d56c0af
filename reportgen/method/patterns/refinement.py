"""Refinement: the valid, disjoint patterns that describe the matrix in the fewest bits that we can find.

The published selection is one greedy pass, which leaves gaps, fragments and padded borders. This local search is our
own addition, and its objective is the description length (description_length.py). Each round

1. takes the cliques that save most in the free cells;
2. splits a clique into two cliques and the biclique between them, where some of these save more than the whole;
3. fills the free cells with bicliques and stars;
4. tightens each pattern, by moving its borders to where they cost the fewest bits;
5. prunes the patterns that save next to nothing.
"""

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Ints
from reportgen.kernel import kernel_helper, lean_kernel
from reportgen.method.description_length import NEGLIGIBLE, MembershipCost, block_bits, least_saving, own_bits
from reportgen.method.parameters import (
    BORDER_LOOKAHEAD,
    KEPT_IN_NOISE,
    KEPT_WITHOUT_NET_BITS,
    MAX_CANDIDATE_LOSS,
    MAX_REFINEMENT_ROUNDS,
    MIN_PATTERNS_SHOWN,
    MIN_WEIGHT_SHARE_SHOWN,
    PRUNING_RECHECK_RATIO,
)
from reportgen.method.patterns.enumeration import earliest_starts, grow_candidates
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
    Matrix,
    axis_of,
    cell_count,
    copy_box,
    count_between,
    is_clique,
    length,
    move_border,
    open_window,
)
from reportgen.method.patterns.noise_models import SMALLEST_CLIQUE, is_valid_pattern
from reportgen.method.patterns.pattern import Boxes
from reportgen.method.patterns.savings import bits_with, is_sparser, saving, savings_of, total_saving
from reportgen.method.patterns.selection import add_cliques, take_greedily
from reportgen.method.patterns.state import (
    COUNT,
    FREE_CELLS,
    FREE_EDGES,
    Detector,
    has_room,
    is_free,
    lift,
    passes_filters,
    put,
    replace_patterns,
)


def refine(detector: Detector) -> None:
    starts = earliest_starts(detector)
    _add_by_bits(detector, starts)
    strong, saved = detector.chosen.patterns.copy(), total_saving(detector.matrix, detector.chosen.patterns)
    _add_by_weight(detector, starts)
    if len(strong) >= MIN_PATTERNS_SHOWN and total_saving(detector.matrix, detector.chosen.patterns) <= saved:
        replace_patterns(detector.chosen, strong)


def take_valid(detector: Detector, boxes: Boxes) -> None:
    """Of these disjoint boxes, take those that are patterns worth keeping."""
    _take_valid(detector, np.array(boxes, np.int64).reshape(-1, 4))
    prune(detector, keep=MIN_PATTERNS_SHOWN)


@lean_kernel
def _take_valid(detector: Detector, boxes: Ints) -> None:
    for k in range(len(boxes)):
        open_window(detector.matrix, detector.window, boxes[k, TOP], boxes[k, BOTTOM], boxes[k, LEFT], boxes[k, RIGHT])
        if is_valid_pattern(detector.matrix, detector.test, detector.window) and passes_filters(
            detector, detector.window.box
        ):
            put(detector.chosen, detector.chosen.totals[COUNT], detector.window.box)


def _add_by_bits(detector: Detector, starts: Ints) -> None:
    """Add the patterns that save bits, each on its own."""
    for _ in range(MAX_REFINEMENT_ROUNDS):
        add_cliques(detector, starts, by_bits=True)
        split_cliques(detector)
        _tighten_all(detector)
        changed = take_and_tighten(detector, grow_candidates(detector, filling=True))
        prune(detector, keep=0)
        if not changed:
            break


def _add_by_weight(detector: Detector, starts: Ints) -> None:
    """Fill the free cells as the paper would, for the patterns of small graphs and those that only pay together."""
    add_cliques(detector, starts, by_bits=False)
    while take_greedily(detector, grow_candidates(detector, filling=True)):
        pass
    prune(detector, keep=MIN_PATTERNS_SHOWN)
    _tighten_all(detector)
    while prune(detector, keep=MIN_PATTERNS_SHOWN):
        _tighten_all(detector)


def _tighten_all(detector: Detector) -> None:
    while take_and_tighten(detector, detector.chosen.table[:0]):
        pass


def split_cliques(detector: Detector) -> None:
    table = np.empty((3 * len(detector.chosen.patterns), BOX_SIZE), np.int64)
    replace_patterns(detector.chosen, table[: _split_all(detector, table)])


@lean_kernel
def _split_all(detector: Detector, table: Ints) -> int:
    count = 0
    for slot in range(detector.chosen.totals[COUNT]):
        box = detector.chosen.table[slot]
        parts = _split(detector, box, table, count) if is_clique(box) else 0
        if parts == 0:
            copy_box(box, table[count])
        count += max(parts, 1)
    return count


@kernel_helper
def _split(detector: Detector, clique: Ints, table: Ints, count: int) -> int:
    """Write the parts that save bits after the table's first `count` boxes, and tell how many, or 0 if none is due."""
    n, box, first, last = detector.matrix.n, detector.window.box, clique[TOP], clique[BOTTOM]
    free_cells = detector.chosen.totals[FREE_CELLS] + cell_count(clique)
    free_edges = detector.chosen.totals[FREE_EDGES] + clique[EDGES]
    to_beat = saving(n, clique, free_cells, free_edges) + NEGLIGIBLE
    cut = _best_cut(detector, clique, free_cells, free_edges)
    parts, saved = 0, 0.0
    for part in range(3):
        top, bottom = (cut + 1, last) if part == 2 else (first, cut)
        left, right = (first, cut) if part == 1 else (cut + 1, last)
        open_window(detector.matrix, detector.window, top, bottom, left, right)
        if is_valid_pattern(detector.matrix, detector.test, detector.window) and passes_filters(detector, box):
            gain = saving(n, box, free_cells, free_edges)
            if gain > 0 and not is_sparser(box, free_cells, free_edges):
                copy_box(box, table[count + parts])
                parts, saved = parts + 1, saved + gain
                free_cells, free_edges = free_cells - cell_count(box), free_edges - box[EDGES]
    return parts if saved > to_beat else 0


@kernel_helper
def _best_cut(detector: Detector, clique: Ints, free_cells: int, free_edges: int) -> int:
    """The last vertex of the first half, judged as if every part were valid."""
    black, first, last = detector.matrix.black, clique[TOP], clique[BOTTOM]
    before, after = 0, clique[EDGES]
    best, best_cut = 0.0, first
    for cut in range(first, last):
        before += count_between(black, cut, first, cut)
        after -= count_between(black, cut, cut, last)
        height, width = cut + 1 - first, last - cut
        rest_cells, rest_edges, total = free_cells, free_edges, 0.0
        for corners, cells, edges in (
            (4, height * width, clique[EDGES] - before - after),
            (2, height * (height - 1) // 2, before),
            (2, width * (width - 1) // 2, after),
        ):
            gain = block_bits(rest_cells, rest_edges) - block_bits(rest_cells - cells, rest_edges - edges)
            gain -= own_bits(detector.matrix.n, corners, cells, edges)
            if gain > 0 and edges * float(rest_cells) > rest_edges * float(cells):
                rest_cells, rest_edges, total = rest_cells - cells, rest_edges - edges, total + gain
        if total > best:
            best, best_cut = total, cut
    return best_cut


@lean_kernel
def take_and_tighten(detector: Detector, candidates: Ints) -> int:
    """Take each free candidate that saves bits once tightened, then tighten every pattern. Return how many changed.

    A candidate is tightened before the next is taken, so that no fragment of its block stands in its way.
    """
    chosen, box = detector.chosen, detector.window.box
    changed, turn = 0, 0
    # One loop for both, as each call of `_tighten` is compiled anew.
    while turn < len(candidates) + chosen.totals[COUNT]:
        slot = turn - len(candidates)
        source = candidates[turn] if slot < 0 else chosen.table[slot]
        turn += 1
        if slot >= 0:
            lift(chosen, slot)
        elif not (is_free(chosen, source) and _is_promising(detector, source)):
            continue
        open_window(detector.matrix, detector.window, source[TOP], source[BOTTOM], source[LEFT], source[RIGHT])
        moved = _tighten(detector)
        if slot >= 0:
            put(chosen, slot, box)
            changed += moved
        elif _is_worth_taking(detector):
            put(chosen, chosen.totals[COUNT], box)
            changed += 1
    return changed


@kernel_helper
def _is_promising(detector: Detector, box: Ints) -> bool:
    """Most candidates are a few stray cells, which cost far more than tightening could win back."""
    free_cells, free_edges = detector.chosen.totals[FREE_CELLS], detector.chosen.totals[FREE_EDGES]
    return saving(detector.matrix.n, box, free_cells, free_edges) > -MAX_CANDIDATE_LOSS * least_saving(
        detector.matrix.n
    )


@kernel_helper
def _is_worth_taking(detector: Detector) -> bool:
    box, free_cells, free_edges = (
        detector.window.box,
        detector.chosen.totals[FREE_CELLS],
        detector.chosen.totals[FREE_EDGES],
    )
    if not passes_filters(detector, box) or is_sparser(box, free_cells, free_edges):
        return False
    return saving(detector.matrix.n, box, free_cells, free_edges) > least_saving(detector.matrix.n)


@kernel_helper
def _window_bits(detector: Detector) -> float:
    return bits_with(
        detector.matrix.n, detector.window.box, detector.chosen.totals[FREE_CELLS], detector.chosen.totals[FREE_EDGES]
    )


@kernel_helper
def _tighten(detector: Detector) -> bool:
    """Make the best move of one border until none lowers the bits, and tell whether there was one."""
    moved = False
    while True:
        bits = _window_bits(detector)
        best_bits, best_border, best_way, best_distance = bits - NEGLIGIBLE, 0, 0, 0
        for move in range(4 if is_clique(detector.window.box) else 8):
            border, way = move >> 1, OUTWARD if move & 1 else INWARD
            found_bits, distance = _best_move(detector, border, way, bits)
            if found_bits < best_bits:
                best_bits, best_border, best_way, best_distance = found_bits, border, way, distance
        if best_distance == 0:
            return moved
        moved = True
        for _ in range(best_distance):
            move_border(detector.matrix, detector.window, best_border, best_way)


@kernel_helper
def _best_move(detector: Detector, border: int, way: int, bits: float) -> tuple[float, int]:
    """The fewest bits of a valid pattern that moving this border reaches, and how far away. The window stays."""
    matrix, window, box = detector.matrix, detector.window, detector.window.box
    shortest = SMALLEST_CLIQUE if is_clique(box) else 1
    best_bits, best_distance, distance = bits, 0, 0
    while distance < best_distance + BORDER_LOOKAHEAD:
        if not (has_room(detector.chosen, box, border) if way == OUTWARD else length(box, axis_of(border)) > shortest):
            break
        move_border(matrix, window, border, way)
        distance += 1
        if is_valid_pattern(matrix, detector.test, window) and passes_filters(detector, box):
            moved_bits = _window_bits(detector)
            if moved_bits < best_bits:
                best_bits, best_distance = moved_bits, distance
    for _ in range(distance):
        move_border(matrix, window, border, -way)
    return best_bits, best_distance


def prune(detector: Detector, keep: int) -> bool:
    """From the lightest up, drop what saves too little, but spare notable patterns once `keep` or fewer remain."""
    table = detector.chosen.patterns
    table = table[np.argsort(-table[:, WEIGHT], kind="stable")]
    kept = np.ones(len(table), np.bool_)
    remaining = _mark_pruned(detector, table, keep, kept)
    replace_patterns(detector.chosen, table[kept])
    return remaining < len(table)


def with_net_bits(matrix: Matrix, table: Ints) -> Ints:
    """The table without the boxes that save fewer bits than it takes to say who their members are, lightest first."""
    if len(table) <= KEPT_IN_NOISE:
        return table
    table = table[np.argsort(-table[:, WEIGHT], kind="stable")]
    sides = [list({(top, bottom): 0, (left, right): 0}) for top, bottom, left, right in table[:, :4].tolist()]
    membership = MembershipCost([side for own in sides for side in own], [0, matrix.split, matrix.n])
    spared = KEPT_WITHOUT_NET_BITS if total_saving(matrix, table) > membership.bits else KEPT_IN_NOISE
    kept, prices, remaining = np.ones(len(table), np.bool_), np.full(len(table), np.inf), None
    # Each drop makes the free cells denser and other memberships dearer, so those that were close are looked at again.
    while remaining != kept.sum():
        remaining, savings = kept.sum(), np.full(len(table), np.inf)
        savings[kept] = savings_of(matrix, table[kept])
        for k in spared + np.flatnonzero((savings < PRUNING_RECHECK_RATIO * prices)[spared:])[::-1]:
            prices[k] = membership.price(sides[k])
            if prices[k] > savings[k]:
                membership.remove(sides[k])
                kept[k] = False
    return table[kept]


@lean_kernel
def _mark_pruned(detector: Detector, table: Ints, keep: int, kept: NDArray[np.bool_]) -> int:
    free_cells, free_edges = detector.chosen.totals[FREE_CELLS], detector.chosen.totals[FREE_EDGES]
    n, remaining, before = detector.matrix.n, len(table), -1
    # Each drop makes the free cells denser, so a pattern that was spared may no longer save enough.
    while remaining != before:
        before = remaining
        for k in range(len(table) - 1, -1, -1):
            box = table[k]
            if not kept[k]:
                continue
            cells, edges = free_cells + cell_count(box), free_edges + box[EDGES]
            spared = remaining <= keep and box[WEIGHT] / table[0, WEIGHT] >= MIN_WEIGHT_SHARE_SHOWN
            if not passes_filters(detector, box) or not (spared or saving(n, box, cells, edges) > least_saving(n)):
                kept[k], remaining, free_cells, free_edges = False, remaining - 1, cells, edges
    return remaining
