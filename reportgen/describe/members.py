"""The members of a region or pattern, ranked by their strength within it."""

from collections.abc import Sequence

import numpy as np

from reportgen.describe.directions import DirectionCounts
from reportgen.graph import BACKWARD, FORWARD, Floats, Graph, Ints, Span
from reportgen.method.patterns import Pattern
from reportgen.weights import magnitudes, sums_by


class MemberRanking:
    """Members come by falling strength in their group, then in the whole graph.

    If the ranking is `weighted`, a vertex's strength is the sum of its weights. Else it is its number of edges.
    """

    def __init__(self, ordered: Graph, *, weighted: bool) -> None:
        self._graph, self._owners = ordered, np.repeat(np.arange(ordered.vertex_count), ordered.degrees)
        # Each array has a value for each entry of the adjacency lists. Of two, the first is for what the owner sends.
        self._amounts, self._one_way = np.ones(len(ordered.indices)), tuple[Floats, ...]()
        edges, is_first = ordered.entry_edges()
        if ordered.directions_matter:
            ways = np.asarray(ordered.directions)[edges]
            only = ways == FORWARD, ways == BACKWARD
            self._one_way = tuple(np.where(is_first, *each).astype(np.float64) for each in (only, only[::-1]))
        self._each_way = self._one_way
        if weighted and ordered.weights is not None and ordered.edge_count:
            arcs = ordered.arc_weights if ordered.directions_matter else None
            weights = ordered.weights[:, None] if arcs is None else arcs
            amounts, given = np.zeros(weights.shape), ~np.isnan(weights)
            amounts[given] = magnitudes(ordered, weights[given])
            amounts = amounts[edges] / (amounts.max() or 1)
            self._amounts = amounts.sum(axis=1)
            self._each_way = tuple(
                np.where(is_first, amounts[:, k], amounts[:, 1 - k]) for k in (0, 1) if arcs is not None
            )
        self._strengths = sums_by(self._owners, self._amounts, ordered.vertex_count)

    def of_group(self, spans: Sequence[Span]) -> Ints:
        members = np.concatenate([np.arange(first, last + 1) for first, last in spans])
        return self._falling(members, np.concatenate([self._sums(span, spans, self._amounts) for span in spans]))

    def sending_side(self, pattern: Pattern) -> int | None:
        """0 for the rows and 1 for the columns, if clearly most edges run from that side to the other alone."""
        if pattern.kind == "clique" or not self._one_way:
            return None
        forward, backward = (int(self._sums(pattern.rows, [pattern.columns], way).sum()) for way in self._one_way)
        return DirectionCounts(forward, backward, pattern.edges - forward - backward).sender

    def of_sides(self, pattern: Pattern) -> list[Ints]:
        """A clique's one side, or the rows and the columns. Where one side sends, only what runs that way counts.

        Else a vertex that receives from all could head a list of senders.
        """
        sides, sender = pattern.sides, self.sending_side(pattern)
        ranked = []
        for k, (first, last) in enumerate(sides):
            amounts = self._amounts if sender is None else self._each_way[k != sender]
            ranked.append(
                self._falling(np.arange(first, last + 1), self._sums((first, last), [sides[-1 - k]], amounts))
            )
        return ranked

    def _sums(self, span: Span, into: Sequence[Span], amounts: Floats) -> Floats:
        """For each vertex of `span`, over its edges `into` those spans."""
        own = slice(self._graph.indptr[span[0]], self._graph.indptr[span[1] + 1])
        others = self._graph.indices[own]
        inside = np.any([(first <= others) & (others <= last) for first, last in into], axis=0)
        return sums_by(self._owners[own] - span[0], amounts[own] * inside, span[1] - span[0] + 1)

    def _falling(self, members: Ints, strengths: Floats) -> Ints:
        return members[np.lexsort((-self._strengths[members], -strengths))]
