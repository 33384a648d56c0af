"""Many graphs on the same vertices: what they share, which are unusual, and how groups of them differ.

detection.py finds them, and metadata.py what tables say of them. cohort.py holds the result: the typical graph
(typical.py) and the test of its groups (design.py, comparison.py).
"""

from reportgen.cohorts.alignment import AlignedGraphs, vertex_names
from reportgen.cohorts.cohort import Cohort
from reportgen.cohorts.comparison import Comparison, compare
from reportgen.cohorts.contrasts import Contrast, Shift, contrasts
from reportgen.cohorts.design import Design, Member, attribute_names
from reportgen.cohorts.detection import find_cohorts, name_pattern
from reportgen.cohorts.metadata import GraphTable, TableMatch, common_folder, describe_members, match_table
from reportgen.cohorts.parameters import MIN_COHORT_SIZE, SIGNIFICANCE_LEVEL
from reportgen.cohorts.typical import pair_positions, typical_graph, with_mean_weights

__all__ = [
    "MIN_COHORT_SIZE",
    "SIGNIFICANCE_LEVEL",
    "AlignedGraphs",
    "Cohort",
    "Comparison",
    "Contrast",
    "Design",
    "GraphTable",
    "Member",
    "Shift",
    "TableMatch",
    "attribute_names",
    "common_folder",
    "compare",
    "contrasts",
    "describe_members",
    "find_cohorts",
    "match_table",
    "name_pattern",
    "pair_positions",
    "typical_graph",
    "vertex_names",
    "with_mean_weights",
]
