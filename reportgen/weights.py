"""What weights mean: how large a tie is, how strong the method takes it to be, and which ties form the backbone."""

import math

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Floats, Graph, Ints


def magnitudes(graph: Graph, weights: Floats) -> Floats:
    """Some of the graph's weights as amounts that are not negative, and larger for a stronger tie."""
    if not len(weights):
        return weights
    if graph.distances:
        lengths = weights - min(weights.min(), 0)
        return 1 / (1 + lengths / _typical(lengths))
    if graph.signed or weights.min() >= 0:
        return np.abs(weights)
    # A cut has let in weights below 0, as the weakest ties.
    above_lowest = weights / 2 - weights.min() / 2
    return above_lowest / _typical(above_lowest) + 1


def strengths(amounts: Floats) -> Floats:
    """log(1 + amount / median amount). Raw amounts would let a few heavy pairs decide everything."""
    if not amounts.any():
        return np.ones(len(amounts))
    with np.errstate(divide="ignore"):
        return np.asarray(np.logaddexp(0, np.log(amounts) - math.log(_typical(amounts))))


def backbone_degree(partners: int) -> int:
    """How many pairs a vertex keeps, of so many that it could have."""
    return max(round(math.sqrt(partners)), 1)


def in_backbone(graph: Graph, pairs: Ints, amounts: Floats) -> NDArray[np.bool_]:
    """Which pairs or arcs are among the √n strongest of one of their two vertices. So no vertex is left out.

    With two modes, n counts the other mode. Pairs that tie for a vertex's last place all stay or all go, whichever
    comes nearer to √n, but its strongest always stay. A pair counts once, however often it is listed.
    """
    n = graph.vertex_count
    sizes = np.bincount(graph.vertex_modes, minlength=graph.mode_count)[::-1]
    wanted = np.array([backbone_degree(size) for size in sizes.tolist()])[graph.vertex_modes]
    plain = Graph(graph.ids, graph.ids, graph.indptr, graph.indices).with_pairs(pairs, amounts, directed=False)
    owners, values = plain.edges().T.ravel(), np.tile(np.asarray(plain.weights), 2)
    falling = np.lexsort((-values, owners))
    owners, values = owners[falling], values[falling]
    # A vertex may stop after each of its distinct values.
    stops = np.flatnonzero((np.diff(owners, append=n) != 0) | (np.diff(values, append=-1) != 0))
    owners, kept = owners[stops], stops + 1 - plain.indptr[owners[stops]]
    nearest = np.lexsort((np.abs(kept - wanted[owners]), owners))
    nearest = nearest[np.diff(owners[nearest], prepend=-1) != 0]
    weakest = np.full(n, np.inf)
    weakest[owners[nearest]] = values[stops[nearest]]
    return np.asarray(amounts >= weakest[pairs].min(axis=1))


def sums_by(bins: Ints, values: Floats, count: int = 0) -> Floats:
    """The sum of the values in each of at least `count` bins."""
    return np.bincount(bins, values, count).astype(np.float64)


def _typical(amounts: Floats) -> float:
    positive = amounts[amounts > 0]
    return float(np.quantile(positive, 0.5, method="lower")) if len(positive) else 1.0
