"""Description length: the bits that it takes to write a graph down. Fewer are better.

Refinement, the choice of σ and τ, and the fitting of the order all minimise it. Logarithms are to base 2.

    block(cells, edges) = log(cells + 1) + log C(cells, edges)
    bits = Σ over patterns [corners · log n + block(its cells, its edges)] + block(all other cells, all other edges)

That count takes the order as free. Net bits also pay for saying which vertices lie in which patterns, and are what two
orders are compared by. Communities have a count of their own, in communities/partition.py.

Source: Rissanen, "Modeling by shortest data description" (1978).
"""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import accumulate, pairwise
from operator import xor
from random import Random

from reportgen.graph import Span
from reportgen.kernel import kernel_helper

# Smaller differences are rounding: log-gamma of billions of cells keeps about five decimals.
NEGLIGIBLE = 1e-3


@kernel_helper
def block_bits(cells: int, edges: int) -> float:
    """log(cells + 1) + log C(cells, edges): how many cells are edges, and which."""
    ways = math.lgamma(cells + 1.0) - math.lgamma(edges + 1.0) - math.lgamma(cells - edges + 1.0)
    return (math.log(cells + 1.0) + ways) / math.log(2.0)


@kernel_helper
def own_bits(n: int, corners: int, cells: int, edges: int) -> float:
    """corners · log n + block(cells, edges): where a pattern lies, and what is in it."""
    return corners * math.log(float(n)) / math.log(2.0) + block_bits(cells, edges)


@kernel_helper
def least_saving(n: int) -> float:
    """What a pattern must save to be taken on its merits: the price of one position.

    The order is taken as free, but it was fitted to this graph, which lends a few bits to blocks made by chance.
    """
    return math.log(float(n)) / math.log(2.0)


class MembershipCost:
    """The price of an order: log(n! / (n₁! · n₂! · …)) over the classes of positions that lie in the same sides.

    It is summed over the stretches between consecutive `borders`, which no side may cross. A class goes by the XOR
    of a random number for its stretch and for each of its sides (Zobrist hashing).
    """

    def __init__(self, sides: Sequence[Span], borders: Sequence[int]) -> None:
        self._stretches = [(start, stop - 1) for start, stop in pairwise(borders) if start < stop]
        self._uses = Counter([*sides, *self._stretches])
        random = Random(0)
        self._mark = {side: random.getrandbits(60) for side in self._uses}
        toggled: defaultdict[int, int] = defaultdict(int)
        for (first, last), mark in self._mark.items():
            toggled[first] ^= mark
            toggled[last + 1] ^= mark
        cuts = sorted(toggled)
        self._piece_at = {cut: piece for piece, cut in enumerate(cuts)}
        self._lengths = [stop - start for start, stop in pairwise(cuts)]
        self._classes = list(accumulate((toggled[cut] for cut in cuts[:-1]), xor))
        self._sizes: Counter[int] = Counter()
        for key, length in zip(self._classes, self._lengths, strict=True):
            self._sizes[key] += length

    @property
    def bits(self) -> float:
        orders = sum(_log_factorial(last - first + 1) for first, last in self._stretches)
        return orders - sum(map(_log_factorial, self._sizes.values()))

    def price(self, sides: Sequence[Span]) -> float:
        """The bits that a pattern's sides add."""
        sizes, changes = self._sizes, self._changes(self._moves(sides))
        return sum(
            [_log_factorial(sizes.get(key, 0) + by) - _log_factorial(sizes.get(key, 0)) for key, by in changes.items()]
        )

    def remove(self, sides: Sequence[Span]) -> None:
        moves = self._moves(sides)
        self._sizes.update(self._changes(moves))
        self._uses.subtract(sides)
        for piece, key in moves.items():
            self._classes[piece] = key

    def _moves(self, sides: Sequence[Span]) -> dict[int, int]:
        """The class that each of their pieces would have without these sides."""
        return {
            piece: self._classes[piece] ^ self._mark[first, last]
            for first, last in sides
            if self._uses[first, last] == 1
            for piece in range(self._piece_at[first], self._piece_at[last + 1])
        }

    def _changes(self, moves: dict[int, int]) -> dict[int, int]:
        changes: defaultdict[int, int] = defaultdict(int)
        for piece, key in moves.items():
            changes[self._classes[piece]] -= self._lengths[piece]
            changes[key] += self._lengths[piece]
        return changes


@cache
def _log_factorial(count: int) -> float:
    return math.lgamma(count + 1) / math.log(2)
