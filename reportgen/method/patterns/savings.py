"""The description length of rectangles: the bits that one box saves, or a table of them."""

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Ints
from reportgen.kernel import kernel_helper, lean_kernel
from reportgen.method.description_length import block_bits, own_bits
from reportgen.method.patterns.matrix import EDGES, Matrix, cell_count, corner_count


@kernel_helper
def bits_with(n: int, box: Ints, free_cells: int, free_edges: int) -> float:
    """The bits of the free cells once the box, which lies among them, is a pattern."""
    cells, edges = cell_count(box), box[EDGES]
    return own_bits(n, corner_count(box), cells, edges) + block_bits(free_cells - cells, free_edges - edges)


@kernel_helper
def saving(n: int, box: Ints, free_cells: int, free_edges: int) -> float:
    """block(free cells) − [own bits + block(free cells without the box)]."""
    return block_bits(free_cells, free_edges) - bits_with(n, box, free_cells, free_edges)


@kernel_helper
def is_sparser(box: Ints, free_cells: int, free_edges: int) -> bool:
    """A gap in a dense graph saves bits too, but it is no pattern."""
    return box[EDGES] / cell_count(box) < free_edges / free_cells


def total_saving(matrix: Matrix, table: Ints) -> float:
    """The bits that the boxes save together, among the pairs that could be tied."""
    return measure_boxes(matrix, matrix.possible_pairs, table, np.empty(len(table), np.int64), np.empty(len(table)))


def savings_of(matrix: Matrix, table: Ints) -> NDArray[np.float64]:
    """What each box adds to that total."""
    savings = np.empty(len(table))
    measure_boxes(matrix, matrix.possible_pairs, table, np.empty(len(table), np.int64), savings)
    return savings


@lean_kernel
def measure_boxes(matrix: Matrix, pairs: int, table: Ints, cells: Ints, savings: NDArray[np.float64]) -> float:
    """Write each box's cells and saving, and return what they save together."""
    n, free_cells, free_edges = matrix.n, pairs, matrix.edges
    saved = block_bits(free_cells, free_edges)
    for k in range(len(table)):
        cells[k] = cell_count(table[k])
        free_cells, free_edges = free_cells - cells[k], free_edges - table[k, EDGES]
        saved -= own_bits(n, corner_count(table[k]), cells[k], table[k, EDGES])
    for k in range(len(table)):
        savings[k] = saving(n, table[k], free_cells + cells[k], free_edges + table[k, EDGES])
    return saved - block_bits(free_cells, free_edges)
