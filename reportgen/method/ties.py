"""A graph as the default method sees it: pairs with a strength, and random copies that keep what is not claimed.

    the graph is                 a copy keeps
    without weights              each vertex's degree, and the two modes
    directed                     each vertex's numbers of outgoing, incoming and mutual ties
    with weights or hostility    the same, with the strengths and their signs shuffled
    cut from correlations        the matrix's eigenvalues, with random eigenvectors

Correlations are transitive, so even those of noise form groups that rewired copies lack (Zalesky, Fornito and Bullmore,
"On the use of correlation as a measure of network connectivity", 2012).
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import BOTH, Floats, Graph, HostilePairs, Ints, Modes, Threshold
from reportgen.method.null_models import Chance, Claim, CopiesKeep, can_be_rewired, rewired
from reportgen.method.parameters import EDGE_STRENGTH, MAX_NEGATIVE_EIGENVALUE_SHARE, MIN_CORRELATION_FILL
from reportgen.weights import backbone_degree, in_backbone, magnitudes, strengths, sums_by

_RESCALINGS = 4
# A matrix from fewer samples than vertices has many eigenvalues that only rounding keeps from 0.
_NEGLIGIBLE_EIGENVALUE = 1e-3


@dataclass(frozen=True, eq=False)
class Ties:
    """`graph` joins the pairs of `source` that are edges or hostile, without directions.

    For each of its edges, `strengths` is negative for hostility, and `weights` is the plain size of a friendly tie, or
    1 where weights do not add up.
    """

    source: Graph
    graph: Graph
    strengths: Floats
    weights: Floats

    @classmethod
    def of(cls, source: Graph) -> "Ties":
        pairs, _ = source.edges_or_arcs()
        signed, amounts = _arc_strengths(source)
        if source.hostile:
            pairs = np.concatenate((pairs, source.hostile.pairs))
            hostility = strengths(-source.hostile.weights) + EDGE_STRENGTH
            signed = np.append(signed, -hostility / hostility.mean())
            amounts = np.append(amounts, np.zeros(len(source.hostile.pairs)))
        graph, n = _bare(source).with_edges(pairs), source.vertex_count
        edge_of = np.searchsorted(graph.edges() @ (n, 1), np.sort(pairs) @ (n, 1))
        summed, weights = (sums_by(edge_of, values, graph.edge_count) for values in (signed, amounts))
        # Liking one way and enmity the other may cancel out.
        summed = np.where(summed == 0, 1e-9, summed)
        return cls(source, graph, summed / (np.abs(summed).mean() if len(summed) else 1), weights)

    @classmethod
    def among(cls, graph: Graph, whole: Graph, members: Ints) -> "Ties":
        """Those inside a community. `whole` is the graph before any cut.

        A backbone is taken afresh, so that what all members share does not hide what sets them apart.
        """
        inner = _induced(whole, members)
        if graph.threshold is None:
            return cls.of(inner)
        edge_count = int(np.isin(graph.edges(), members).all(axis=1).sum())
        return cls.of(_cut(inner, graph.threshold, edge_count))

    @classmethod
    def of_correlations(cls, graph: Graph) -> "Ties | None":
        """The backbone of |r|, however the graph was cut from its correlation matrix. None for any other graph.

        Under one cut for all pairs, even a brain's matrix does not stand out from its copies.
        """
        if not graph.threshold or not are_correlations(graph):
            return None
        backbone = replace(graph.threshold, per_vertex=backbone_degree(graph.vertex_count))
        ties = cls.of(_cut(replace(graph, signed=True).before_threshold(), backbone, 0))
        return ties if ties.copies_keep == "eigenvalues" else None

    def leaks(self, labels: Ints, inside: Floats) -> NDArray[np.bool_]:
        """For each group, whether most of its weight leads elsewhere: of all its ties, or of those that it sends.

        `inside` is the weight of the ties within each.
        """
        ends, sent = (sums_by(labels + 1, own, len(inside) + 1)[1:] for own in self._vertex_weights)
        return np.asarray(np.maximum(ends / 2, sent) > 2 * inside * (1 + 1e-9))

    @cached_property
    def _vertex_weights(self) -> tuple[Floats, Floats]:
        """For each vertex, the weight of its ties, and of the arcs that it sends."""
        source, n = self.source, self.graph.vertex_count
        ends = sums_by(self.graph.edges().ravel(), np.repeat(self.weights, 2), n)
        return ends, sums_by(
            source.arcs()[0][:, 0], _arc_strengths(source)[1], n
        ) if source.directions_matter else ends / 2

    @property
    def friendly(self) -> Graph:
        """`graph` without the hostile pairs."""
        return self.graph.with_edges(self.graph.edges()[self.strengths > 0])

    @property
    def has_copies(self) -> bool:
        """False where the degrees fix the edges, and there are no strengths to shuffle."""
        return can_be_rewired(self.graph) or bool((self.strengths != self.strengths[:1]).any())

    @property
    def copies_keep(self) -> CopiesKeep:
        if self._eigenvalues is not None:
            return "eigenvalues"
        return "degrees" if self.source.weights is None and self.source.hostile is None else "degrees and weights"

    def described(self, chance: Chance, claim: Claim) -> Chance:
        """A check against these copies, with what it scored and what they keep."""
        keeps_directions = self.source.directions_matter
        return replace(chance, claim=claim, copies_keep=self.copies_keep, keeps_directions=keeps_directions)

    def random_copy(self, random: np.random.Generator) -> "Ties":
        if (eigenvalues := self._eigenvalues) is not None and self.source.threshold:
            return Ties.of(_cut(self._correlations(eigenvalues, random), self.source.threshold, self.source.edge_count))
        copy, shuffle = rewired(self._with_directions, random), random.permutation(self.graph.edge_count)
        if copy.directions is not None:
            # A mutual tie has the strength of two arcs, so it takes that of another mutual one.
            was_mutual = np.asarray(self._with_directions.directions)[shuffle] == BOTH
            shuffle[np.argsort(copy.directions == BOTH, kind="stable")] = shuffle[np.argsort(was_mutual, kind="stable")]
        graph = _bare(copy)
        return Ties(graph, graph, self.strengths[shuffle], self.weights[shuffle])

    @cached_property
    def _with_directions(self) -> Graph:
        """`graph` with the directions of the source, if they matter."""
        source = self.source
        if not source.directions_matter:
            return self.graph
        arcs = [source.arcs()[0], *([source.hostile.pairs] if source.hostile else [])]
        return self.graph.with_pairs(np.concatenate(arcs), None, directed=True)

    @cached_property
    def _eigenvalues(self) -> Floats | None:
        """The positive ones, falling. None unless the edges were cut from what could be a correlation matrix."""
        source = self.source
        if source.threshold is None or not are_correlations(source) or not len(source.threshold.weaker):
            return None
        whole, matrix = source.before_threshold(), np.eye(source.vertex_count)
        matrix[tuple(whole.edges().T[::-1])] = whole.weights
        values = np.asarray(np.linalg.eigvalsh(matrix), np.float64)
        is_valid = -values[values < 0].sum() <= MAX_NEGATIVE_EIGENVALUE_SHARE * len(values)
        return values[values > _NEGLIGIBLE_EIGENVALUE][::-1].astype(np.float64) if is_valid else None

    def _correlations(self, eigenvalues: Floats, random: np.random.Generator) -> Graph:
        source, n = self.source, self.source.vertex_count
        loadings = random.normal(size=(n, len(eigenvalues)))
        # Scaling back to a unit diagonal evens the eigenvalues out, so the two are restored in turns.
        for _ in range(_RESCALINGS):
            loadings = np.linalg.qr(loadings)[0] * np.sqrt(eigenvalues)
            loadings /= np.sqrt(np.square(loadings).sum(axis=1, keepdims=True))
        pairs = source.possible_pairs()
        # Rounded, since the last digits depend on the threads of the linear algebra.
        values = (loadings @ loadings.T)[tuple(pairs.T)].round(6)
        # Random eigenvectors give half the correlations a negative sign, which a matrix without any has not chosen.
        keeps_signs = source.threshold is not None and (source.threshold.weights < 0).any() and not source.signed
        return _bare(source).with_pairs(pairs, values if keeps_signs else np.abs(values), directed=False)


def without_weights(graph: Graph) -> Graph:
    """Its directions and hostile pairs stay."""
    hostile = graph.hostile and HostilePairs(graph.hostile.pairs, np.full(len(graph.hostile.pairs), -1.0))
    return replace(graph, weights=None, arc_weights=None, threshold=None, hostile=hostile)


def _arc_strengths(graph: Graph) -> tuple[Floats, Floats]:
    """The strength and the plain size of each row of `edges_or_arcs()`."""
    pairs, weights = graph.edges_or_arcs()
    if weights is None or not len(pairs):
        return np.ones(len(pairs)), np.ones(len(pairs))
    # The pairs below a cut say what a usual weight is.
    amounts = magnitudes(graph, np.append(weights, graph.threshold.weights if graph.threshold else ()))
    amounts = amounts / (amounts.max() or 1)
    own = (amounts if are_correlations(graph) else strengths(amounts) + EDGE_STRENGTH)[: len(pairs)]
    return own / (own.mean() or 1), np.ones(len(pairs)) if graph.distances else amounts[: len(pairs)]


def are_correlations(graph: Graph) -> bool:
    """Whether the weights are symmetric, lie from −1 to 1, and have signs or were cut from a full matrix."""
    if graph.weights is None or graph.is_directed or graph.modes or graph.distances:
        return False
    weaker = len(graph.threshold.weaker) if graph.threshold else 0
    is_full = weaker and graph.edge_count + weaker > MIN_CORRELATION_FILL * graph.pair_count
    return bool((graph.signed or is_full) and np.abs(graph.weights).max(initial=0) <= 1)


def _bare(graph: Graph) -> Graph:
    return Graph(graph.ids, graph.ids, graph.indptr, graph.indices, modes=graph.modes)


def _induced(graph: Graph, members: Ints) -> Graph:
    place = np.full(graph.vertex_count, -1)
    place[members] = np.arange(len(members))

    def inside(pairs: Ints, weights: Floats | None) -> tuple[Ints, Floats | None]:
        kept = (place[pairs] >= 0).all(axis=1)
        return place[pairs[kept]], None if weights is None else weights[kept]

    blank = replace(
        Graph.from_edges([graph.ids[vertex] for vertex in members.tolist()], ()),
        modes=graph.modes and Modes(graph.modes.is_column[members]),
        signed=graph.signed,
        distances=graph.distances,
    )
    inner = blank.with_pairs(*inside(*graph.edges_or_arcs()), graph.is_directed)
    pairs, weights = inside(graph.hostile.pairs, graph.hostile.weights) if graph.hostile else ((), None)
    return replace(inner, hostile=HostilePairs(np.asarray(pairs), np.asarray(weights)) if len(pairs) else None)


def _cut(whole: Graph, like: Threshold, edge_count: int) -> Graph:
    """Its backbone if that is what `like` kept, or else so many of its strongest pairs."""
    pairs, weights = whole.edges_or_arcs()
    if weights is None or not len(pairs):
        return whole
    if like.per_vertex:
        kept = in_backbone(whole, pairs, magnitudes(whole, weights))
    else:
        kept = whole.reaches(weights, whole.threshold_for(edge_count)[0])
    threshold = replace(like, weaker=pairs[~kept].astype(np.int32), weights=weights[~kept])
    graph = whole.with_pairs(pairs[kept], weights[kept], whole.is_directed)
    return replace(graph, threshold=threshold, hostile=whole.hostile)
