"""The noise models: the test of whether a rectangle counts as a clique, a biclique or a star (`is_valid_pattern`).

A model says how far a rectangle may fall short of all black. Under the local model, two consecutive rows are a good
pair if both are black in a share σ of the columns. A share τ of the row pairs must be good, and likewise of the column
pairs. Each other model has one level (`level_of`), which must reach a threshold.

Source: Wulms, Meulemans and Speckmann, "Noisy Graph Patterns via Ordered Matrices" (arXiv 2601.11171), section 2.
"""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from reportgen.graph import Ints
from reportgen.kernel import kernel_helper
from reportgen.method.patterns.matrix import (
    BOTTOM,
    EDGES,
    LEFT,
    TOP,
    WEIGHT,
    Matrix,
    Window,
    axis_along,
    count_between,
    is_clique,
    length,
)
from reportgen.method.patterns.pattern import NoiseModel

# Kernels know a model by its number.
LOCAL, GLOBAL, DENSITY, MORAN = range(4)
_NUMBERS = {"local": LOCAL, "global": GLOBAL, "density": DENSITY, "moran": MORAN}

# What the page says that a threshold means.
MEANINGS = {
    "global": "a pattern has at least that share of the neighbouring filled cells of a perfect one",
    "density": "at least that share of a pattern's pairs are tied",
    "moran": "Moran's I inside a pattern is at least that high",
}
SMALLEST_CLIQUE, SMALLEST_STAR = 3, 5


@kernel_helper
def level_of(model: int, cells: int, black: int, adjacencies: int, weight: int, rim: int) -> float:
    """What must reach the threshold. The local model has none: it tests each pair of rows.

    Of the rectangle's `cells`, `black` are edges; of its `adjacencies`, `weight` are black-black. `rim` counts the
    sides of black cells that face outward. Each level is one division of whole numbers, so it equals the threshold's
    float where the two are equal.
    """
    if model == DENSITY:
        return black / cells
    if model == GLOBAL:
        return weight / adjacencies
    if model == MORAN:
        # (cells / adjacencies) · Σ over adjacencies (x − μ)(y − μ) / Σ over cells (x − μ)², with μ = black / cells.
        if black == 0 or black == cells:
            return 1.0 if black else 0.0
        mixed = 4 * black - rim - 2 * weight
        blacks, whites = float(black), float(cells - black)
        both_white = adjacencies - weight - mixed
        covariance = weight * whites * whites - mixed * blacks * whites + both_white * blacks * blacks
        return covariance / (adjacencies * blacks * whites)
    raise ValueError("this noise model has no formula")


class NoiseTest(NamedTuple):
    """A noise model for the kernels.

    Across a width w, a pair of lines is good with `need[w]` adjacencies; of k pairs, `quota[k]` must be good.
    """

    model: int
    threshold: float
    need: Ints
    quota: Ints


def noise_test(model: NoiseModel, n: int) -> NoiseTest:
    size = max(n, SMALLEST_STAR) + 1
    need, quota = (_multiples_rounded_up(level or 1.0, size) for level in (model.sigma, model.tau))
    return NoiseTest(_NUMBERS[model.name], float(model.threshold or 1.0), need, quota)


@lru_cache(maxsize=32)
def _multiples_rounded_up(level: float, size: int) -> Ints:
    """In exact arithmetic on the level as it is written, since 0.07 × 100 exceeds 7 in floating point."""
    numerator, denominator = Fraction(str(level)).as_integer_ratio()
    return np.array([-(-numerator * k // denominator) for k in range(size)], np.int64)


@kernel_helper
def is_valid_pattern(matrix: Matrix, test: NoiseTest, window: Window) -> bool:
    """Whether the window is a pattern: at least its kind's smallest size, and within the noise allowed."""
    box = window.box
    height, width, clique = length(box, TOP), length(box, LEFT), is_clique(box)
    if clique and height < SMALLEST_CLIQUE:
        return False
    if min(height, width) == 1 and height * width < SMALLEST_STAR:
        return False
    if test.model == LOCAL:
        diagonal = 2 if clique else 0
        row_need, column_need = test.need[width - diagonal], test.need[height - diagonal]
        if box[WEIGHT] < row_need * test.quota[height - 1] + column_need * test.quota[width - 1]:
            return False
        if min(height, width) == 1:
            return True
        return _enough_good_pairs(test, window, TOP, row_need) and (
            clique or _enough_good_pairs(test, window, LEFT, column_need)
        )
    rim = 0 if test.model == DENSITY or test.model == GLOBAL else _rim(matrix, box)
    if clique:
        adjacencies = 2 * (height - 1) * (height - 2)
        return _meets_threshold(test, height * (height - 1), 2 * box[EDGES], adjacencies, box[WEIGHT], rim)
    return _meets_threshold(test, height * width, box[EDGES], 2 * height * width - height - width, box[WEIGHT], rim)


@kernel_helper
def is_valid_star(test: NoiseTest, cells: int, edges: int, weight: int, black_ends: int) -> bool:
    """The same test for a star, from its counts alone."""
    if test.model == LOCAL:
        return weight >= test.quota[cells - 1]
    return _meets_threshold(test, cells, edges, cells - 1, weight, 2 * edges + black_ends)


@kernel_helper
def _enough_good_pairs(test: NoiseTest, window: Window, axis: int, need: int) -> bool:
    first, last = window.box[axis], window.box[axis + 1]
    good = 0
    for pair in range(first, last):
        good += window.shared[pair] >= need
    return good >= test.quota[last - first]


@kernel_helper
def _rim(matrix: Matrix, box: Ints) -> int:
    """How many sides of the box's black cells face outward or the diagonal."""
    rim = 4 * (matrix.chain[box[BOTTOM]] - matrix.chain[box[TOP]]) if is_clique(box) else 0
    for border in range(4):
        across = axis_along(border)
        rim += count_between(matrix.black, box[border], box[across], box[across + 1])
    return rim


@kernel_helper
def _meets_threshold(test: NoiseTest, cells: int, black: int, adjacencies: int, weight: int, rim: int) -> bool:
    return level_of(test.model, cells, black, adjacencies, weight, rim) >= test.threshold
