"""What joins patterns besides the paper's links: members that diamonds share, and edges that no pattern covers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from reportgen.graph import Ints, Span
from reportgen.method.motifs import Link, Overlap, Side
from reportgen.method.patterns import Pattern

# An overlap needs this share of the smaller side in members that nothing drawn so far accounts for.
LEAST_SHARE = 1 / 3
# A leftover tie needs so many edges, and this share of those of the strongest.
LEAST_EDGES = 2
LEAST_STRENGTH = 0.1
MOST_TIES = 10


@dataclass(frozen=True)
class TieCount:
    """So many edges run between two patterns, or two regions, given by index."""

    one: int
    other: int
    edges: int


def overlaps_between(patterns: Mapping[int, Pattern]) -> list[Overlap]:
    """Between diamonds, the largest first, and in a crowd about one for every two diamonds.

    Members do not count that lie in one of the rings, or whose two diamonds a chain of overlaps already joins.
    """
    sides: list[tuple[tuple[int, Side], Span]] = []
    in_no_ring = np.ones(max((p.columns[1] + 1 for p in patterns.values()), default=0), bool)
    for index, pattern in patterns.items():
        if pattern.kind == "clique":
            in_no_ring[pattern.rows[0] : pattern.rows[1] + 1] = False
        else:
            sides += [((index, "rows"), pattern.rows), ((index, "columns"), pattern.columns)]
    candidates = []
    for (a, (_, one)), (b, (_, other)) in combinations(enumerate(sides), 2):
        first, last = max(one[0], other[0]), min(one[1], other[1])
        if first <= last:
            lengths = one[1] - one[0] + 1, other[1] - other[0] + 1
            candidates.append((-((last - first + 1) ** 2) / max(lengths), a, b, first, last, min(lengths)))
    # For each side and position, the side that stands for all those joined to it there.
    leaders = np.repeat(np.arange(len(sides), dtype=np.int16)[:, None], len(in_no_ring), axis=1)
    overlaps: list[Overlap] = []
    for _, a, b, first, last, shorter in sorted(candidates):
        shared = leaders[:, first : last + 1]
        unaccounted = np.count_nonzero((shared[a] != shared[b]) & in_no_ring[first : last + 1])
        if unaccounted >= LEAST_SHARE * shorter and len(overlaps) < len(sides) // 4 + 3:
            overlaps.append(Overlap((sides[a][0], sides[b][0]), (first, last)))
            shared[:] = np.where(shared == shared[b], shared[a], shared)
    return overlaps


def home_patterns(patterns: Mapping[int, Pattern], vertex_count: int) -> Ints:
    """For each position its clique, or else the heaviest pattern that holds it, or else -1."""
    homes = np.full(vertex_count, -1, np.int64)
    for index in sorted(patterns, key=lambda index: (patterns[index].kind == "clique", -index)):
        for first, last in (patterns[index].rows, patterns[index].columns):
            homes[first : last + 1] = index
    return homes


def leftover_ties(homes: Ints, leftover: Ints, links: Sequence[Link | Overlap]) -> list[TieCount]:
    """The strongest ties, by the edges in `leftover`, between home patterns that no link joins."""
    ends = np.sort(homes[leftover], axis=1)
    ends = ends[(ends[:, 0] >= 0) & (ends[:, 0] != ends[:, 1])]
    base = int(homes.max(initial=0)) + 1
    pairs, counts = np.unique(ends[:, 0] * base + ends[:, 1], return_counts=True)
    linked = {frozenset(index for index, _ in link.ends) for link in links}
    ties = (
        TieCount(pair // base, pair % base, count) for pair, count in zip(pairs.tolist(), counts.tolist(), strict=True)
    )
    return strongest(
        [tie for tie in ties if frozenset((tie.one, tie.other)) not in linked],
        min(2 * len(np.unique(ends)) // 3 + 1, MOST_TIES),
    )


def strongest(ties: Sequence[TieCount], most: int) -> list[TieCount]:
    least = max(LEAST_EDGES, LEAST_STRENGTH * max((tie.edges for tie in ties), default=0))
    return sorted((tie for tie in ties if tie.edges >= least), key=lambda tie: -tie.edges)[:most]
