"""An analysis as SVG. Each figure is text that serves both inside a page and as a file of its own."""

from reportgen.figures.attribute import AttributeComposition, attribute_compositions, shown_composition
from reportgen.figures.cohorts import FEWER, MORE, CohortMatrices, dot_plot, likeness_plot
from reportgen.figures.colours import PALETTE, Colours, assign_colours, ink_on
from reportgen.figures.detail import pattern_detail
from reportgen.figures.key import legend, legend_for, legend_items
from reportgen.figures.limits import is_pictured, omissions
from reportgen.figures.matrix import OrderedMatrix, input_matrix, ordered_matrix
from reportgen.figures.miniatures import SettingGrid, matrices_at_cuts, matrix_thumbnail, setting_grid
from reportgen.figures.node_link import line_omission, node_link
from reportgen.figures.notebook import notebook_html
from reportgen.figures.null_models import null_plot
from reportgen.figures.packed import motif_thumbnail, motif_views, packed_motifs
from reportgen.figures.precision import (
    default_bar,
    precision_bar,
    precision_strip,
    shown_precision,
    white_hides_the_rest,
)
from reportgen.figures.rings import glyph_omission, ring_motif_pair, ring_motifs
from reportgen.figures.series import series_chart, series_colours, series_timeline
from reportgen.figures.shades import weight_in_words
from reportgen.figures.text import end_names, mode_names, region_letter

__all__ = [
    "FEWER",
    "MORE",
    "PALETTE",
    "AttributeComposition",
    "CohortMatrices",
    "Colours",
    "OrderedMatrix",
    "SettingGrid",
    "assign_colours",
    "attribute_compositions",
    "default_bar",
    "dot_plot",
    "end_names",
    "glyph_omission",
    "ink_on",
    "input_matrix",
    "is_pictured",
    "legend",
    "legend_for",
    "legend_items",
    "likeness_plot",
    "line_omission",
    "matrices_at_cuts",
    "matrix_thumbnail",
    "mode_names",
    "motif_thumbnail",
    "motif_views",
    "node_link",
    "notebook_html",
    "null_plot",
    "omissions",
    "ordered_matrix",
    "packed_motifs",
    "pattern_detail",
    "precision_bar",
    "precision_strip",
    "region_letter",
    "ring_motif_pair",
    "ring_motifs",
    "series_chart",
    "series_colours",
    "series_timeline",
    "setting_grid",
    "shown_composition",
    "shown_precision",
    "weight_in_words",
    "white_hides_the_rest",
]
