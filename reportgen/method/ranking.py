"""The ranking of a directed graph: a level for each vertex, so that edges run from low levels to high ones."""

from dataclasses import dataclass

import numpy as np

from reportgen.graph import Floats, Graph, Ints
from reportgen.weights import magnitudes, strengths


@dataclass(frozen=True, eq=False)
class Ranking:
    """`levels` start at 0, and a typical edge climbs by up to 1. A vertex without an edge has level 0.

    `share_forward` is the share of the pairs with a main way (see `main_ways`) in which that way leads to a higher
    level, and `copies_forward` has the same for each copy with random directions. The ranking `leads` the page where it
    tells more than the communities do.
    """

    levels: Floats
    share_forward: float
    copies_forward: tuple[float, ...]
    beyond_chance: bool
    leads: bool = False


def main_ways(graph: Graph, *, weighted: bool) -> tuple[Ints, Floats]:
    """Each pair as (from, to) along its main way, and the amounts that run along and against it.

    The main way is the only one or the heavier. Pairs that fell short of a cut count too.
    """
    whole = graph.before_threshold()
    arcs, weights = whole.arcs()
    amounts = magnitudes(whole, weights) if weighted and weights is not None else np.ones(len(arcs))
    plain = Graph(whole.ids, whole.ids, whole.indptr, whole.indices).with_pairs(arcs, amounts, directed=True)
    pairs, ways = plain.edges(), np.nan_to_num(np.asarray(plain.arc_weights))
    turned = (ways[:, 1] > ways[:, 0])[:, None]
    return np.where(turned, pairs[:, ::-1], pairs), np.where(turned, ways[:, ::-1], ways)


def find_ranking(graph: Graph, seed: int, *, weighted: bool) -> Ranking | None:
    """With a level for each vertex. None unless the graph has directions that tell the ends of its edges apart."""
    from scipy.sparse import coo_array, diags_array
    from scipy.sparse.linalg import cg

    if not graph.directions_matter or not graph.edge_count:
        return None
    n, (pairs, ways) = graph.vertex_count, main_ways(graph, weighted=weighted)
    ways = strengths(ways.ravel()).reshape(-1, 2)
    both = coo_array((ways.sum(1), tuple(pairs.T)), (n, n)).tocsr()
    both = both + both.T
    laplacian, net = diags_array(both.sum(1) + 1e-6) - both, ways[:, 0] - ways[:, 1]

    def solved(signs: Floats) -> tuple[Floats, float]:
        surplus = np.bincount(pairs[:, 1], signs * net, n) - np.bincount(pairs[:, 0], signs * net, n)
        levels = cg(laplacian, surplus)[0]
        forward = (signs * (levels[pairs[:, 1]] - levels[pairs[:, 0]]) > 0)[net > 0]
        return (levels - levels.min()).round(4), float(forward.mean()) if len(forward) else 0.0

    levels, share = solved(np.ones(len(net)))
    random = np.random.default_rng(seed)
    copies = tuple(solved(random.choice((-1.0, 1.0), len(net)))[1] for _ in range(19))
    return Ranking(levels, share, copies, share > max(copies) + 0.02)
