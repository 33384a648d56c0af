"""Whether groups of graphs differ in their patterns: a permutation test.

A pattern's statistic is the share of its densities' variance that lies between the groups. Its p is how often, under
the design's relabellings, the largest statistic of any pattern reaches it, which allows for the number of patterns.

Source: the single-step test of Westfall and Young, "Resampling-Based Multiple Testing".
"""

from dataclasses import dataclass

import numpy as np

from reportgen.cohorts.design import Design
from reportgen.cohorts.parameters import MIN_EDGE_GAP, MIN_SIGNIFICANT_EDGE_GAP, PERMUTATIONS, SIGNIFICANCE_LEVEL
from reportgen.graph import Floats, Ints

# Relabellings that are level with the true one must count, however their sums round.
_ROUNDING = 1e-9
_STATISTICS_AT_ONCE = 2**20


@dataclass(frozen=True, eq=False)
class Comparison:
    """`means` has a row for each group. For each pattern, `explained` is the share of its densities' variance that
    lies between the groups, and `p` allows for the number of patterns. No data could give less than `least_p`."""

    design: Design
    permutations: int
    means: Floats
    explained: Floats
    p: Floats
    least_p: float
    mean_edges: Floats
    edges_differ: bool

    @property
    def is_exhaustive(self) -> bool:
        return self.permutations < PERMUTATIONS

    @property
    def ranking(self) -> list[int]:
        """The patterns, those that set the groups apart best coming first."""
        return np.argsort(-self.explained.round(9), kind="stable").tolist()

    @property
    def differing(self) -> list[int]:
        return [pattern for pattern in self.ranking if self.p[pattern] <= SIGNIFICANCE_LEVEL]


def compare(densities: Floats, edge_counts: Ints, design: Design, seed: int) -> Comparison:
    """`densities` and `edge_counts` have an entry for every member, also for those that the design leaves out."""
    relabellings, groups = design.relabellings(seed), range(len(design.groups))
    explained, p = _tested(densities[design.graphs], design.labels, relabellings)
    means = np.array([densities[design.graphs_in(group)].mean(axis=0) for group in groups])
    mean_edges = np.array([edge_counts[design.graphs_in(group)].mean() for group in groups])
    (edges_p,) = _tested(edge_counts[design.graphs, None].astype(float), design.labels, relabellings)[1]
    gap = np.ptp(mean_edges) / max(mean_edges.max(), 1)
    edges_differ = gap >= (MIN_SIGNIFICANT_EDGE_GAP if edges_p <= SIGNIFICANCE_LEVEL else MIN_EDGE_GAP)
    least_p = (1 + _renamings(design.labels, relabellings)) / (1 + len(relabellings))
    return Comparison(design, len(relabellings), means, explained, p, least_p, mean_edges, bool(edges_differ))


def _renamings(labels: Ints, relabellings: Ints) -> int:
    """How many relabellings only swap the names of whole groups. Those are always level with the true one."""
    first_of_own_group = np.unique(labels, return_index=True)[1][labels]
    return int((relabellings == relabellings[:, first_of_own_group]).all(axis=1).sum())


def _tested(values: Floats, labels: Ints, relabellings: Ints) -> tuple[Floats, Floats]:
    """Each column's statistic, and p = (1 + relabellings whose largest statistic reaches it) / (1 + relabellings)."""
    centred = np.where(np.ptp(values, axis=0) > 0, values - values.mean(axis=0), 0)
    lengths = np.linalg.norm(centred, axis=0)
    standard = centred / np.where(lengths > 0, lengths, 1)
    (observed,) = _explained(standard, labels[None])
    batches = np.array_split(relabellings, 1 + len(relabellings) * max(values.shape) // _STATISTICS_AT_ONCE)
    largest = np.sort(np.concatenate([_explained(standard, batch).max(axis=1, initial=0) for batch in batches]))
    reaching = len(largest) - largest.searchsorted(observed - _ROUNDING)
    return observed, (1 + reaching) / (1 + len(largest))


def _explained(standard: Floats, labellings: Ints) -> Floats:
    """For columns of mean 0 and length 1, the share of variance between groups is Σ (a group's sum)² / its size."""
    explained = np.zeros((len(labellings), standard.shape[1]))
    for group in range(int(labellings.max(initial=0)) + 1):
        inside = (labellings == group).astype(float)
        explained += (inside @ standard) ** 2 / inside.sum(axis=1, keepdims=True)
    return explained
