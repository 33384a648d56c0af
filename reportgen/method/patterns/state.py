"""The state of one run of detection: the matrix, the noise model, the filters, and the patterns chosen so far.

Those are indexed, so that the cells that they take are quick to find.
"""

from typing import NamedTuple

import numpy as np

from reportgen.graph import Ints
from reportgen.kernel import kernel_helper, lean_kernel
from reportgen.method.patterns.matrix import (
    BOTTOM,
    BOX_SIZE,
    EDGES,
    LEFT,
    RIGHT,
    TOP,
    WEIGHT,
    Matrix,
    Window,
    axis_along,
    cell_count,
    copy_box,
    is_clique,
    length,
    new_window,
    next_line,
)
from reportgen.method.patterns.noise_models import NoiseTest, noise_test
from reportgen.method.patterns.pattern import NoiseModel

COUNT, FREE_CELLS, FREE_EDGES, HEAVIEST = range(4)
_END = -1


class ChosenPatterns(NamedTuple):
    """The first `totals[COUNT]` boxes of `table` are the patterns.

    Span 2p is pattern p's rows and span 2p + 1 its columns. A span is listed, through `heads` and `links`, on the
    first level whose buckets are as long as it is, in the bucket where it starts; level k has buckets of 4^(k + 1).
    """

    n: int
    split: int
    table: Ints
    heads: Ints
    links: Ints
    totals: Ints

    @property
    def patterns(self) -> Ints:
        return self.table[: self.totals[COUNT]]


def none_chosen(matrix: Matrix) -> ChosenPatterns:
    capacity = matrix.edges // 2 + 1  # a pattern has weight, hence two edges or more
    heads = np.full((max(1, (matrix.n.bit_length() + 1) // 2), matrix.n // 4 + 1), _END, np.int64)
    totals = np.array([0, matrix.possible_pairs, matrix.edges, 0], np.int64)
    table, links = np.empty((capacity, BOX_SIZE), np.int64), np.empty(2 * capacity, np.int64)
    return ChosenPatterns(matrix.n, matrix.split, table, heads, links, totals)


@lean_kernel
def replace_patterns(chosen: ChosenPatterns, table: Ints) -> None:
    """Choose just these disjoint boxes, which must not be a view of the chosen ones."""
    for slot in range(chosen.totals[COUNT] - 1, -1, -1):
        lift(chosen, slot)
    chosen.totals[COUNT] = chosen.totals[HEAVIEST] = 0
    for k in range(len(table)):
        put(chosen, k, table[k])


@kernel_helper
def put(chosen: ChosenPatterns, slot: int, box: Ints) -> None:
    """Put a box in a slot that was lifted, or in the first unused one."""
    copy_box(box, chosen.table[slot])
    chosen.totals[COUNT] = max(chosen.totals[COUNT], slot + 1)
    chosen.totals[HEAVIEST] = max(chosen.totals[HEAVIEST], box[WEIGHT])
    chosen.totals[FREE_CELLS] -= cell_count(box)
    chosen.totals[FREE_EDGES] -= box[EDGES]
    for side in range(1 if is_clique(box) else 2):
        level, bucket = _place_of(box, 2 * side)
        chosen.links[2 * slot + side] = chosen.heads[level, bucket]
        chosen.heads[level, bucket] = 2 * slot + side


@kernel_helper
def lift(chosen: ChosenPatterns, slot: int) -> None:
    """Free a pattern's cells. Its slot must be filled again."""
    box = chosen.table[slot]
    chosen.totals[FREE_CELLS] += cell_count(box)
    chosen.totals[FREE_EDGES] += box[EDGES]
    for side in range(1 if is_clique(box) else 2):
        level, bucket = _place_of(box, 2 * side)
        span, before = 2 * slot + side, chosen.heads[level, bucket]
        if before == span:
            chosen.heads[level, bucket] = chosen.links[span]
            continue
        while chosen.links[before] != span:
            before = chosen.links[before]
        chosen.links[before] = chosen.links[span]


@kernel_helper
def _place_of(box: Ints, axis: int) -> tuple[int, int]:
    level = 0
    while 4 << 2 * level < length(box, axis):
        level += 1
    return level, box[axis] >> 2 * level + 2


@kernel_helper
def first_taken(chosen: ChosenPatterns, line: int, start: int) -> int:
    """The first position from `start` on where a pattern or its mirror image covers the line, else n.

    Cells between two vertices of one mode count as covered.
    """
    found = chosen.n
    if chosen.split:
        if (line < chosen.split) == (start < chosen.split):
            return start
        found = chosen.n if line < chosen.split else chosen.split
    for level in range(len(chosen.heads)):
        own_bucket = line >> 2 * level + 2
        for bucket in range(max(own_bucket - 1, 0), own_bucket + 1):
            span = chosen.heads[level, bucket]
            while span != _END:
                slot, axis = span >> 1, LEFT * (span & 1)
                across = axis_along(axis)
                on_line = chosen.table[slot, axis] <= line <= chosen.table[slot, axis + 1]
                if on_line and chosen.table[slot, across + 1] >= start:
                    found = min(found, chosen.table[slot, across])
                    if found <= start:
                        return start
                span = chosen.links[span]
    return found


@kernel_helper
def is_free(chosen: ChosenPatterns, box: Ints) -> bool:
    axis = TOP if length(box, TOP) <= length(box, LEFT) else LEFT
    for line in range(box[axis], box[axis + 1] + 1):
        if first_taken(chosen, line, box[axis_along(axis)]) <= box[axis_along(axis) + 1]:
            return False
    return True


@kernel_helper
def fits_matrix(chosen: ChosenPatterns, box: Ints, border: int) -> bool:
    """Whether the border can move outward without leaving the matrix, or a biclique meeting the diagonal."""
    if not is_clique(box) and (border == BOTTOM or border == LEFT):  # noqa: SIM109 (kernels compile this quicker)
        if chosen.split:
            return box[BOTTOM] + 1 < chosen.split if border == BOTTOM else box[LEFT] > chosen.split
        return box[BOTTOM] + 1 < box[LEFT]
    return 0 <= next_line(box, border) < chosen.n


@kernel_helper
def has_room(chosen: ChosenPatterns, box: Ints, border: int) -> bool:
    """Whether the border can move outward into free cells."""
    if not fits_matrix(chosen, box, border):
        return False
    line, across = next_line(box, border), axis_along(border)
    if is_clique(box):
        return first_taken(chosen, line, min(line, box[LEFT])) > max(line, box[RIGHT])
    return first_taken(chosen, line, box[across]) > box[across + 1]


class Filters(NamedTuple):
    min_weight: float = 0.0
    min_share: float = 0.0


class Detector(NamedTuple):
    matrix: Matrix
    test: NoiseTest
    filters: Filters
    chosen: ChosenPatterns
    window: Window


def new_detector(matrix: Matrix, model: NoiseModel, filters: Filters) -> Detector:
    return Detector(matrix, noise_test(model, matrix.n), filters, none_chosen(matrix), new_window(matrix))


@kernel_helper
def passes_filters(detector: Detector, box: Ints) -> bool:
    """A pattern needs weight; a biclique or star also needs the least that the user asks for."""
    weight, heaviest = box[WEIGHT], detector.chosen.totals[HEAVIEST]
    if weight == 0 or is_clique(box):
        return weight > 0
    return weight >= detector.filters.min_weight and (heaviest == 0 or weight / heaviest >= detector.filters.min_share)
