"""Which graphs on the same numbered vertices share more edges than chance gives.

Chance is Chung and Lu's model, in which a graph has the pair uv with a chance in proportion to deg u · deg v. So two
graphs are not related for both having their hubs at the low numbers, nor for both having two modes. The graphs are
clustered by average linkage on their correlations, and the largest branches that beat chance are taken.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.cohorts.alignment import AlignedGraphs
from reportgen.cohorts.parameters import (
    DEVIATIONS_BY_NUMBERING,
    FALSE_COHORT_RATE,
    MIN_COHORT_SIZE,
    MIN_CORRELATION_RATIO_ACROSS,
    MIN_DEVIATIONS_ACROSS,
)
from reportgen.graph import Floats


@dataclass(frozen=True)
class EdgeOverlap:
    """For each two graphs, their common edges beyond chance: as a correlation, and in standard deviations."""

    correlation: Floats
    deviations: Floats

    @classmethod
    def of(cls, aligned: AlignedGraphs) -> "EdgeOverlap":
        expected = _expected_common_edges(aligned)
        excess = aligned.common_edges - expected
        # The edges of a graph that its degrees do not account for. A star and a complete graph have none.
        free = np.maximum(excess.diagonal(), 1.0)
        free_share = free / np.maximum(aligned.edge_counts, 1)
        # The term in the excess is Bernstein's: a few common edges of two very sparse graphs prove little.
        variance = expected * np.outer(free_share, free_share) + np.abs(excess) / 3
        correlation = np.clip(excess / np.sqrt(np.outer(free, free)), -1, 1)
        deviations = excess / np.sqrt(np.maximum(variance, 1e-9))
        np.fill_diagonal(correlation, 1)
        np.fill_diagonal(deviations, 0)
        return cls(correlation, deviations)

    def without(self, pairs: NDArray[np.bool_]) -> "EdgeOverlap":
        """As if these pairs of graphs shared just what chance gives."""
        return EdgeOverlap(np.where(pairs, 0, self.correlation), np.where(pairs, 0, self.deviations))

    def clusters(self) -> list[list[int]]:
        """The largest branches of the graphs' dendrogram that hold together."""
        from scipy.cluster.hierarchy import linkage

        count = len(self.correlation)
        merges = linkage(1 - self.correlation[np.triu_indices(count, 1)], "average")[:, :2].astype(int).tolist()
        leaves = [[graph] for graph in range(count)]
        for left, right in merges:
            leaves.append(leaves[left] + leaves[right])
        clusters, branches = [], [len(leaves) - 1]
        while branches:
            if len(leaves[branch := branches.pop()]) < MIN_COHORT_SIZE:
                continue
            left, right = merges[branch - count]
            if self._belong_together(leaves[left], leaves[right]) and self._beats_chance(leaves[branch]):
                clusters.append(sorted(leaves[branch]))
            else:
                branches += [left, right]
        return sorted(clusters)

    def _belong_together(self, these: list[int], those: list[int]) -> bool:
        # Graphs that are alike repeat each other's evidence, so each side counts as the sum of its graphs.
        sums = [float(self.correlation[np.ix_(side, side)].sum()) for side in (these, those)]
        deviations = self.deviations[np.ix_(these, those)].sum() / math.sqrt(math.prod(max(s, 1) for s in sums))
        sizes = (len(these), len(those))
        within = min((total - k) / (k * (k - 1)) for total, k in zip(sums, sizes, strict=True) if k > 1)
        across = self.correlation[np.ix_(these, those)].mean()
        return bool(deviations >= MIN_DEVIATIONS_ACROSS and across >= MIN_CORRELATION_RATIO_ACROSS * within)

    def _beats_chance(self, graphs: list[int]) -> bool:
        """The dendrogram picks the most alike of all sets of this size, and the bar rises with their number."""
        pairs = math.comb(len(graphs), 2)
        mean = self.deviations[np.ix_(graphs, graphs)].sum() / 2 / pairs
        choices = math.log(math.comb(len(self.deviations), len(graphs)))
        return bool(mean >= DEVIATIONS_BY_NUMBERING + math.sqrt(2 * (choices - math.log(FALSE_COHORT_RATE)) / pairs))


def _expected_common_edges(aligned: AlignedGraphs) -> Floats:
    """m₁ m₂ S(d₁d₂) / (S(d₁) S(d₂)), for edge counts m and degrees d, where S(w) = Σ w_u w_v over possible edges."""
    degrees = np.array([aligned.degrees(graph) for graph in range(len(aligned.edges))], float)
    if modes := aligned.vertices.modes:
        rows, columns = degrees[:, ~modes.is_column], degrees[:, modes.is_column]
        alone, together = rows.sum(axis=1) * columns.sum(axis=1), (rows @ rows.T) * (columns @ columns.T)
    else:
        squares = degrees**2
        alone = (degrees.sum(axis=1) ** 2 - squares.sum(axis=1)) / 2
        together = ((degrees @ degrees.T) ** 2 - squares @ squares.T) / 2
    scale = aligned.edge_counts / np.maximum(alone, 1)
    return together * np.outer(scale, scale)
