"""How sure a grouping is: what comes back when the same graph is fitted again with other seeds.

This tells of the search, and of groupings that are about equally good. It does not tell what other data would give.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Floats, Graph, Ints
from reportgen.method.budget import affordable_passes
from reportgen.method.communities import NO_REGION
from reportgen.method.parameters import MAX_REPEATS, MIN_SHARED_EDGES, PASSES_PER_REPEAT
from reportgen.method.patterns import Pattern, edge_patterns


@dataclass(frozen=True, eq=False)
class Repeat:
    """What one fit found. `labels` has each vertex's community, and the `patterns` refer to the `order`."""

    order: Ints
    labels: Ints
    patterns: tuple[Pattern, ...]


@dataclass(frozen=True, eq=False)
class Stability:
    """In how many of the `repeats` the vertex at each position came back to its community, and each pattern came back.

    A vertex in no community counts as always coming back. `repeats` is 0 where the graph is too large for any.
    """

    repeats: int
    members: Ints
    patterns: Ints

    def shares(self, counts: Ints) -> list[float]:
        return [round(count / self.repeats, 3) for count in counts.tolist()]

    @property
    def unsure_members(self) -> NDArray[np.bool_]:
        """Those that stayed away from most repeats."""
        return 2 * self.members < self.repeats

    @property
    def unsure_patterns(self) -> NDArray[np.bool_]:
        return 2 * self.patterns < self.repeats


def stability_of(graph: Graph, shown: Repeat, repeat: Callable[[int], Repeat]) -> Stability:
    """`repeat` gives the fit of that number. None is made once the rest could not change what is unsure."""
    members, patterns = np.zeros(graph.vertex_count, np.int64), np.zeros(len(shown.patterns), np.int64)
    affordable = min(affordable_passes(graph) // PASSES_PER_REPEAT, MAX_REPEATS)
    owners, done = _edge_owners(graph, shown), 0
    while done < affordable:
        found, done = repeat(done), done + 1
        members += _members_back(shown.labels, found.labels)
        patterns += _best_overlaps(owners, _edge_owners(graph, found), len(patterns)) >= MIN_SHARED_EDGES
        back = np.append(members, patterns)
        if ((2 * back >= affordable) | (2 * (done - back) > affordable)).all():
            break
    return Stability(done, members[shown.order], patterns)


def _members_back(labels: Ints, others: Ints) -> NDArray[np.bool_]:
    """A member comes back if it is in the community of the repeat that has most of its own.

    Where the repeat has joined two communities, only the one with more members there comes back.
    """
    shared = np.zeros((labels.max() + 2, others.max() + 2), np.int64)
    np.add.at(shared, (labels, others), 1)
    shared[NO_REGION] = shared[:, NO_REGION] = 0
    is_match = (shared.argmax(axis=1)[labels] == others) & (shared.argmax(axis=0)[others] == labels)
    return np.asarray(is_match | (labels == NO_REGION))


def _edge_owners(graph: Graph, found: Repeat) -> Ints:
    """For each of the graph's own `edges()`, the pattern that covers it, or -1."""
    ordered = graph.reordered(found.order)
    cells = np.sort(found.order[ordered.edges()]) @ (graph.vertex_count, 1)
    return edge_patterns(ordered, found.patterns)[np.argsort(cells)]


def _best_overlaps(owners: Ints, others: Ints, count: int) -> Floats:
    """For each of `count` patterns, the greatest Dice's coefficient of its edges with those of one of the others."""
    best, covered = np.zeros(count), (owners >= 0) & (others >= 0)
    (own, other), shared = np.unique(np.stack((owners[covered], others[covered])), axis=1, return_counts=True)
    np.maximum.at(best, own, 2 * shared / (np.bincount(owners + 1)[own + 1] + np.bincount(others + 1)[other + 1]))
    return best
