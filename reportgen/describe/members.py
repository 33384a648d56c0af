"""The members of a region or pattern, ranked by their edges within it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from reportgen.describe.directions import DirectionCounts
from reportgen.graph import Graph, Ints, Span
from reportgen.method.patterns import Pattern


class MemberRanking:
    """Members come by falling number of edges in their group, then in the whole graph."""

    def __init__(self, ordered: Graph) -> None:
        self._graph, self._degrees = ordered, ordered.degrees
        # For each entry of the adjacency lists, whether its edge only runs to that neighbour, and only comes from it.
        self._one_way: tuple[NDArray[np.bool_], ...] = ()
        if ordered.directions_matter:
            n, (tails, heads) = ordered.vertex_count, ordered.arcs()[0].T
            entries = np.repeat(np.arange(n), self._degrees) * n + ordered.indices
            sends, receives = (np.isin(entries, arcs) for arcs in (tails * n + heads, heads * n + tails))
            self._one_way = (~receives, ~sends)

    def of_group(self, spans: Sequence[Span]) -> Ints:
        members = np.concatenate([np.arange(first, last + 1) for first, last in spans])
        return self._falling(members, np.concatenate([self._edges_into(span, spans) for span in spans]))

    def sending_side(self, pattern: Pattern) -> int | None:
        """0 for the rows and 1 for the columns, if clearly most edges run from that side to the other alone."""
        if pattern.kind == "clique" or not self._one_way:
            return None
        forward, backward = (int(self._edges_into(pattern.rows, [pattern.columns], way).sum()) for way in self._one_way)
        return DirectionCounts(forward, backward, pattern.edges - forward - backward).sender

    def of_sides(self, pattern: Pattern) -> list[Ints]:
        """A clique's one side, or the rows and the columns. Where one side sends, only arcs that run that way count.

        Else a vertex that receives from all could head a list of senders.
        """
        sides, sender = pattern.sides, self.sending_side(pattern)
        ranked = []
        for k, (first, last) in enumerate(sides):
            edges = self._edges_into(
                (first, last), [sides[-1 - k]], None if sender is None else self._one_way[k != sender]
            )
            ranked.append(self._falling(np.arange(first, last + 1), edges))
        return ranked

    def _edges_into(self, span: Span, into: Sequence[Span], counts: NDArray[np.bool_] | None = None) -> Ints:
        starts = self._graph.indptr[span[0] : span[1] + 2]
        others = self._graph.indices[starts[0] : starts[-1]]
        inside = np.any([(first <= others) & (others <= last) for first, last in into], axis=0)
        if counts is not None:
            inside &= counts[starts[0] : starts[-1]]
        return np.diff(np.concatenate(([0], inside.cumsum()))[starts - starts[0]])

    def _falling(self, members: Ints, edges: Ints) -> Ints:
        return members[np.lexsort((-self._degrees[members], -edges))]
