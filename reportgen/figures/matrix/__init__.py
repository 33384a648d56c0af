"""The adjacency matrix at every size. Start at adjacency.py, which puts the main figure together from:

axes.py           where the cells lie in the figure, and the names and strips around them
weights.py        weights as shades
blocks.py         the outlines of patterns, regions and parts
block_labels.py   their numbers and names

detail.py draws one pattern's cells, and miniatures.py the small matrices.
"""

from reportgen.figures.matrix.adjacency import OrderedMatrix, input_matrix, ordered_matrix
from reportgen.figures.matrix.detail import pattern_detail
from reportgen.figures.matrix.miniatures import SettingGrid, matrices_at_thresholds, matrix_thumbnail, setting_grid
from reportgen.figures.matrix.weights import format_weight

__all__ = [
    "OrderedMatrix",
    "SettingGrid",
    "format_weight",
    "input_matrix",
    "matrices_at_thresholds",
    "matrix_thumbnail",
    "ordered_matrix",
    "pattern_detail",
    "setting_grid",
]
