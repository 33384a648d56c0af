"""The figures of a ranking: matrix.py sorts the matrix by level, and tiers.py shows the tiers and the ties between."""

from reportgen.figures.ranking.matrix import ranking_matrix
from reportgen.figures.ranking.tiers import tier_figure

__all__ = ["ranking_matrix", "tier_figure"]
