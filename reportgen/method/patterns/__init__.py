"""The paper's steps 2 and 3: noisy cliques, bicliques and stars, as rectangles of an ordered matrix.

noise_models.py tests a rectangle, enumeration.py finds the candidates (step 2), and selection.py chooses among them
(step 3). refinement.py and grid_search.py are our own additions. find.py is the way in.
"""

from reportgen.method.patterns.find import PatternOptions, find_patterns, warm_up
from reportgen.method.patterns.pattern import (
    Decomposition,
    GridSearchResult,
    Kind,
    NoiseModel,
    Pattern,
    Precision,
    edge_patterns,
)

__all__ = [
    "Decomposition",
    "GridSearchResult",
    "Kind",
    "NoiseModel",
    "Pattern",
    "PatternOptions",
    "Precision",
    "edge_patterns",
    "find_patterns",
    "warm_up",
]
