"""What negative weights say about the communities: which have two opposed sides, and which oppose each other."""

from dataclasses import dataclass

import numpy as np

from reportgen.describe.analysis import GraphAnalysis
from reportgen.describe.parameters import (
    MAX_MISFIT_SHARE,
    MIN_CYCLES,
    MIN_HOSTILE_SHARE_OF_CAMPS,
    MIN_HOSTILITY_BETWEEN_CAMPS,
    MIN_NEGATIVE_SHARE,
    MIN_OPPOSING_SHARE,
    MIN_OPPOSING_TIES,
    SIDE_STEPS,
)
from reportgen.graph import Floats, Ints
from reportgen.method.communities import NO_REGION
from reportgen.weights import sums_by


@dataclass(frozen=True, eq=False)
class OpposedSides:
    """A community in two: the positions of its larger and its smaller side, each with its strongest members first.

    Of its `edges`, `negative` are so, and `fitting` are negative between the sides or positive within one.
    """

    community: int
    sides: tuple[Ints, Ints]
    edges: int
    negative: int
    fitting: int


@dataclass(frozen=True)
class OpposedPair:
    """Two communities, and the ties of each sign between them."""

    one: int
    other: int
    negative: int
    positive: int


@dataclass(frozen=True)
class NegativeTies:
    """Hostile pairs, or else a signed graph's negative edges. In a directed graph each arc is a tie.

    Of the `count`, some lie `inside` a community and some `between` two. The rest have an end in none. The `opposed`
    communities come by falling number of negative ties.
    """

    are_hostile: bool
    count: int
    positive_count: int
    inside: int
    between: int
    opposed: tuple[OpposedPair, ...]

    def make_camps(self, communities: int) -> bool:
        """Whether hostility is what sets the first so many communities apart."""
        at_odds = {end for pair in self.opposed for end in (pair.one, pair.other)}
        return (
            self.are_hostile
            and communities > 1
            and at_odds >= set(range(communities))
            and self.count >= MIN_HOSTILE_SHARE_OF_CAMPS * (self.count + self.positive_count)
            and self.between >= MIN_HOSTILITY_BETWEEN_CAMPS * self.count
        )


def negative_ties(analysis: GraphAnalysis) -> NegativeTies | None:
    """None where there are none."""
    graph = analysis.ordered
    positive, weights = graph.edges_or_arcs()
    if graph.hostile:
        negative = graph.hostile.pairs
    elif graph.signed and weights is not None:
        negative, positive = positive[weights < 0], positive[weights >= 0]
    else:
        return None
    if not len(negative):
        return None
    against, along = (_between_communities(analysis, pairs) for pairs in (negative, positive))
    opposed = (
        OpposedPair(one, other, count, along.get((one, other), 0))
        for (one, other), count in against.items()
        if one != other and count >= max(MIN_OPPOSING_TIES, MIN_OPPOSING_SHARE * (count + along.get((one, other), 0)))
    )
    inside = sum(count for (one, other), count in against.items() if one == other)
    return NegativeTies(
        graph.hostile is not None,
        len(negative),
        len(positive),
        inside,
        sum(against.values()) - inside,
        tuple(sorted(opposed, key=lambda pair: -pair.negative)),
    )


def _between_communities(analysis: GraphAnalysis, pairs: Ints) -> dict[tuple[int, int], int]:
    ends, count = np.sort(analysis.position_communities[pairs]), len(analysis.communities)
    cells, counts = np.unique(ends[ends[:, 0] != NO_REGION] @ (count, 1), return_counts=True)
    return {divmod(cell, count): ties for cell, ties in zip(cells.tolist(), counts.tolist(), strict=True)}


def opposed_sides(analysis: GraphAnalysis) -> tuple[OpposedSides, ...]:
    """The communities of a signed graph whose negative edges are a real share, and nearly all run between two sides."""
    graph, communities = analysis.ordered, analysis.position_communities
    if not graph.signed or graph.weights is None:
        return ()
    ends = communities[graph.edges()]
    is_inside = (ends[:, 0] == ends[:, 1]) & (ends[:, 0] != NO_REGION)
    edges, weights, homes = graph.edges()[is_inside], graph.weights[is_inside], ends[is_inside, 0]
    is_negative = weights < 0
    if not is_negative.any():
        return ()
    weights = weights / np.abs(weights).max()
    strengths = sums_by(edges.ravel(), np.abs(weights).repeat(2), graph.vertex_count)
    leaning = _leaning(edges, weights, strengths)
    misfits = (leaning[edges].prod(axis=1) < 0) != is_negative
    counts = (
        np.bincount(homes[chosen], minlength=len(analysis.communities))
        for chosen in (slice(None), is_negative, misfits, misfits & is_negative)
    )
    found = []
    for index, (total, negative, misfit, negative_misfit) in enumerate(np.column_stack(tuple(counts)).tolist()):
        members = np.array(analysis.communities[index].positions)
        members = members[np.argsort(-strengths[members], kind="stable")]
        smaller, larger = sorted((members[leaning[members] == sign] for sign in (-1, 1)), key=len)
        cycles = total - len(smaller) - len(larger) + 1
        if (
            len(smaller) > 1
            and negative >= MIN_NEGATIVE_SHARE * total
            and cycles >= MIN_CYCLES
            and misfit <= MAX_MISFIT_SHARE * cycles
            and negative_misfit <= MAX_MISFIT_SHARE * negative
        ):
            # Of two equal sides, that of the strongest member is the first.
            turned = len(smaller) == len(larger) and members[0] in smaller
            sides = (smaller, larger) if turned else (larger, smaller)
            found.append(OpposedSides(index, sides, total, negative, total - misfit))
    return tuple(found)


def _leaning(edges: Ints, weights: Floats, strengths: Floats) -> Floats:
    """1 or −1 for each vertex with an edge: the signs of the slowest mode of a random walk that carries a sign."""
    from scipy.sparse import coo_array

    n = len(strengths)
    ties = coo_array((np.tile(weights, 2), tuple(np.concatenate((edges, edges[:, ::-1])).T)), (n, n)).tocsr()
    is_tied = strengths > 0
    leaning, totals = np.random.default_rng(0).normal(size=n) * is_tied, np.where(is_tied, strengths, 1)
    for _ in range(SIDE_STEPS):
        leaning = (leaning + ties @ leaning / totals) / 2
    return np.asarray(np.sign(leaning))
