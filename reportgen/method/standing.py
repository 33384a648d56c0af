"""Which patterns are beyond chance by themselves. One clique is lost in the sum of a large graph's bits.

Let each pair be tied independently, with the chance that gives each vertex its degrees on average (the β-model). Then
a pattern's cells hold as many edges as they do with a probability of at most 2^−bits, where

    bits = cells · KL(its density ‖ the density that the degrees give)

by Hoeffding's bound. Naming its members costs the logarithm of the number of such patterns that there could be. So with
k bits to spare, the chance that any pattern does as well is about 2^−k, however it was searched for.
"""

import math
from dataclasses import replace

import numpy as np

from reportgen.graph import BOTH, FORWARD, Graph, Ints, Span
from reportgen.method.description_length import block_bits
from reportgen.method.parameters import STANDING_MARGIN
from reportgen.method.patterns import Decomposition, Pattern
from reportgen.method.ties import are_correlations

_FITTING_ROUNDS = 40


def with_standing(ordered: Graph, found: Decomposition) -> Decomposition:
    """Correlations are not independent, so no pattern among them stands."""
    if are_correlations(ordered) or not found.patterns:
        return found
    spare = spare_bits(ordered, found.patterns)
    patterns = (
        replace(pattern, stands=pattern.bits_saved > 0 and bits >= STANDING_MARGIN)
        for pattern, bits in zip(found.patterns, spare, strict=True)
    )
    return replace(found, patterns=tuple(patterns))


def spare_bits(ordered: Graph, patterns: tuple[Pattern, ...]) -> list[float]:
    """Each pattern's bits given the degrees, less the price of naming its members."""
    layers = [_DegreeModel(ordered.vertex_count, arcs, both_ways) for arcs, both_ways in _layers(ordered) if len(arcs)]

    def spare(pattern: Pattern) -> float:
        expected = sum(layer.expected_edges(pattern.rows, pattern.columns) for layer in layers)
        bits = pattern.cells * _divergence(pattern.density, expected / pattern.cells)
        return bits - sum(_naming_bits(ordered.vertex_count, side) for side in pattern.sides)

    return list(map(spare, patterns))


def _layers(graph: Graph) -> list[tuple[Ints, bool]]:
    """The kinds of tie of which a vertex keeps its number, as arcs, and whether each tie is listed both ways."""
    edges = graph.edges()
    if graph.modes:
        return [(np.where(graph.modes.is_column[edges[:, :1]], edges[:, ::-1], edges), False)]
    directions = np.full(len(edges), BOTH) if graph.directions is None else graph.directions
    mutual, one_way = edges[directions == BOTH], np.where((directions == FORWARD)[:, None], edges, edges[:, ::-1])
    return [(np.concatenate((mutual, mutual[:, ::-1])), True), (one_way[directions != BOTH], False)]


class _DegreeModel:
    """An arc from u to v has the odds x_u · y_v. Vertices of one degree share their factor, so the tables are small."""

    def __init__(self, n: int, arcs: Ints, both_ways: bool) -> None:
        (sent, self._senders), (received, self._receivers) = (
            np.unique(np.bincount(ends, minlength=n), return_inverse=True) for ends in arcs.T
        )
        self._both_ways, sending, receiving = both_ways, np.bincount(self._senders), np.bincount(self._receivers)
        pairs = np.outer(sending, receiving)
        np.subtract.at(pairs, (self._senders, self._receivers), 1)
        x, y = sent / math.sqrt(len(arcs)), received / math.sqrt(len(arcs))
        for _ in range(_FITTING_ROUNDS):
            x = sent * sending / np.maximum((pairs / (1 + np.outer(x, y))) @ y, 1e-300)
            y = received * receiving / np.maximum(x @ (pairs / (1 + np.outer(x, y))), 1e-300)
        self._chances = 1 - 1 / (1 + np.outer(x, y))

    def expected_edges(self, rows: Span, columns: Span) -> float:
        """Between two sides, or where they are the same, inside one."""
        these, those = (slice(first, last + 1) for first, last in (rows, columns))
        if rows == columns:
            loops = self._chances[self._senders[these], self._receivers[these]].sum()
            return float(self._arcs(these, these) - loops) / (1 + self._both_ways)
        return self._arcs(these, those) + (0 if self._both_ways else self._arcs(those, these))

    def _arcs(self, tails: slice, heads: slice) -> float:
        sending, receiving = np.bincount(self._senders[tails]), np.bincount(self._receivers[heads])
        one, other = sending.nonzero()[0], receiving.nonzero()[0]
        return float(sending[one] @ self._chances[one[:, None], other] @ receiving[other])


def _divergence(density: float, usual: float) -> float:
    """0 unless the density is the higher."""
    if density <= usual:
        return 0.0
    gaps = (1 - density) * math.log2((1 - density) / (1 - usual)) if density < 1 else 0.0
    return density * math.log2(density / usual) + gaps


def _naming_bits(n: int, side: Span) -> float:
    """Its size, and which of the n vertices are in it."""
    return block_bits(n, side[1] - side[0] + 1)
