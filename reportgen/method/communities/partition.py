"""A partition of the vertices into groups, and the one objective by which it is judged.

Group r has the strength e_r inside, where the vertices' own strengths alone would put E_r. The rest, e_0 against E_0,
lies between groups. Then

    community bits = Σ e_r · log(e_r / E_r) / φ − log(n! / (n₁! · n₂! · …)) − 1.5 · (groups − 1) · log n

The sum is the likelihood of the degree-corrected planted partition. The rest pays for saying who is in which group, and
for each group's size and density. Strengths are not counts, so the sum is divided by their dispersion φ: uneven weights
are weaker evidence, and nearly equal ones stronger. Hostility adds a term of the same form where it avoids the groups.

Sources: Zhang and Peixoto, "Statistical inference of assortative community structures" (2020); Wedderburn,
"Quasi-likelihood functions, generalized linear models, and the Gauss-Newton method" (1974).
"""

import math
from functools import cached_property

import numpy as np

from reportgen.graph import Floats, Graph, Ints
from reportgen.method.communities.region import NO_REGION
from reportgen.method.parameters import MIN_DISPERSION
from reportgen.weights import sums_by

# Times log n, for each group: one for its size, and a half for its density.
_GROUP_COST = 1.5


class Layer:
    """Pairs with a positive strength each: the edges, or the hostile pairs."""

    def __init__(self, graph: Graph, pairs: Ints, strengths: Floats) -> None:
        self.pairs, self.strengths, self.total = pairs, strengths, float(strengths.sum())
        self.of_vertex = sums_by(pairs.ravel(), np.repeat(strengths, 2), graph.vertex_count)
        self._modes, self._mode_count = graph.vertex_modes, graph.mode_count

    def expected(self, labels: Ints, count: int) -> Floats:
        """For each two groups, the strength that chance puts between them, or on the diagonal inside one."""
        placed = labels != NO_REGION
        sums, squares = self._by_mode(self.of_vertex * placed, np.maximum(labels, 0), count)
        products = np.outer(sums[0], sums[-1])
        if self._mode_count == 1:
            return (products - np.diag(products.diagonal() + squares[0]) / 2) * self._scale
        return (products + products.T - np.diag(products.diagonal())) * self._scale

    @cached_property
    def dispersion(self) -> float:
        """Σ (strength − expected)² / Σ strength over all pairs. It is about 1 for a sparse graph without weights."""
        expected = self._scale * self.of_vertex[self.pairs].prod(axis=1)
        over_edges = (self.strengths * (self.strengths - 2 * expected)).sum()
        return max(
            float(over_edges + self._scale**2 * self._over_pairs(self.of_vertex**2)) / self.total, MIN_DISPERSION
        )

    @cached_property
    def _scale(self) -> float:
        """Times the product of two vertices' strengths, this is what chance puts between them."""
        return self.total / (self._over_pairs(self.of_vertex) or 1)

    def _over_pairs(self, values: Floats) -> float:
        """Σ values[u] · values[v] over the pairs that could be joined."""
        sums, squares = self._by_mode(values, np.zeros(len(values), np.int64), 1)
        return float((sums[0, 0] ** 2 - squares[0, 0]) / 2 if self._mode_count == 1 else sums.prod())

    def _by_mode(self, values: Floats, labels: Ints, count: int) -> tuple[Floats, Floats]:
        bins, size = self._modes * count + labels, self._mode_count * count
        return sums_by(bins, values, size).reshape(-1, count), sums_by(bins, values**2, size).reshape(-1, count)


class Partition:
    """`labels` count from 0, or are NO_REGION. Groups can be joined, which leaves their numbers unused.

    Each table has a value for each two groups, and on its diagonal that inside one.
    """

    def __init__(self, edges: Layer, hostile: Layer | None, labels: Ints) -> None:
        self.labels, self._count = labels.copy(), max(int(labels.max(initial=0)) + 1, 1)
        self.sizes = np.bincount(labels[labels != NO_REGION], minlength=self._count)
        self._layers = [edges, hostile] if hostile else [edges]
        self._tables: list[Floats] = []
        self._observed = [self.table(layer.pairs, layer.strengths) for layer in self._layers]
        self._expected = [layer.expected(labels, self._count) for layer in self._layers]
        self._tables += self._expected
        self._log_factorials = np.append(0, np.cumsum(np.log2(np.arange(1, self.sizes.sum() + 1))))

    @property
    def group_count(self) -> int:
        return int(np.count_nonzero(self.sizes))

    @property
    def between(self) -> Floats:
        """The table of the edges' strength."""
        return self._observed[0]

    def table(self, pairs: Ints, amounts: Floats) -> Floats:
        """The sums of some amounts. The table is kept up to date as groups are joined."""
        ends = self.labels[pairs]
        placed = (ends != NO_REGION).all(axis=1)
        one_way = sums_by(ends[placed] @ (self._count, 1), amounts[placed], self._count**2)
        one_way = one_way.reshape(self._count, -1)
        self._tables.append(one_way + one_way.T - np.diag(one_way.diagonal()))
        return self._tables[-1]

    def bits(self) -> float:
        """0 unless there are two groups or more."""
        if self.group_count < 2:
            return 0.0
        inside = _deviance(self.between.diagonal(), self._expected[0].diagonal()).sum() / self._layers[0].dispersion
        n, factorials = int(self.sizes.sum()), self._log_factorials
        cost = factorials[n] - factorials[self.sizes].sum() + _GROUP_COST * (self.group_count - 1) * math.log2(n)
        none = np.zeros(1, np.int64)
        return float(inside + self._bits_of_totals(none, none, joined=False)[0] - cost)

    def bits_per_tie(self) -> float:
        """What knowing the groups tells of where one unit of strength lies."""
        observed, expected = (np.append(t.diagonal(), np.triu(t, 1).sum()) for t in (self.between, self._expected[0]))
        return float(_deviance(observed, expected).sum() / observed.sum())

    def neighbours(self) -> tuple[Ints, Ints]:
        """The pairs of groups that an edge joins."""
        one, other = np.nonzero(np.triu(self.between, 1))
        return one, other

    def affinity(self, one: Ints, other: Ints) -> Floats:
        """The strength between these groups, less their hostility, against what chance gives."""
        net = self.between[one, other] - sum(hostility[one, other] for hostility in self._observed[1:])
        return np.asarray(net / self._expected[0][one, other])

    def gains(self, one: Ints, other: Ints) -> Floats:
        """The bits that it would add to join each of these pairs of groups."""
        observed, expected = self.between, self._expected[0]
        apart = _deviance(observed.diagonal(), expected.diagonal())
        together = _deviance(*(t[one, one] + t[other, other] + t[one, other] for t in (observed, expected)))
        totals = self._bits_of_totals(one, other, joined=True) - self._bits_of_totals(one, other, joined=False)
        factorials, sizes = self._log_factorials, self.sizes
        cheaper = factorials[sizes[one] + sizes[other]] - factorials[sizes[one]] - factorials[sizes[other]]
        inside = (together - apart[one] - apart[other]) / self._layers[0].dispersion
        return np.asarray(inside + totals + cheaper + _GROUP_COST * math.log2(sizes.sum()))

    def join(self, kept: int, gone: int) -> None:
        for table in self._tables:
            inside = table[kept, kept] + table[gone, gone] + table[kept, gone]
            table[kept] = table[:, kept] = table[kept] + table[gone]
            table[gone] = table[:, gone] = 0
            table[kept, kept] = inside
        self.sizes[kept], self.sizes[gone] = self.sizes[kept] + self.sizes[gone], 0
        self.labels[self.labels == gone] = kept

    def _bits_of_totals(self, one: Ints, other: Ints, *, joined: bool) -> Floats:
        """The terms that depend only on the sums over all groups: edges between groups, and hostility."""
        bits = np.zeros(len(one))
        for layer, *tables in zip(self._layers, self._observed, self._expected, strict=True):
            inside = [table.trace() + joined * table[one, other] for table in tables]
            outside = [np.triu(table).sum() - own for table, own in zip(tables, inside, strict=True)]
            own_bits = _deviance(*outside)
            if layer is not self._layers[0]:
                own_bits = (own_bits + _deviance(*inside)) * np.sign(inside[1] - inside[0])
            bits += own_bits / layer.dispersion
        return bits


def _deviance(observed: Floats, expected: Floats) -> Floats:
    """observed · log(observed / expected), where sums that should be 0 may have been rounded below it."""
    observed = np.maximum(observed, 0)
    return observed * np.log2(np.maximum(observed, 1e-9) / np.maximum(expected, 1e-9))
