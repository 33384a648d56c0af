"""Which weighted pairs become edges: all but those of weight 0, those past a threshold, or the strongest share."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from reportgen.errors import InputError
from reportgen.graph import Graph, Ints, Threshold
from reportgen.readers.full_matrix import density_for, fills, holds_similarities, possible_pairs
from reportgen.readers.network import Network
from reportgen.readers.values import Floats
from reportgen.readers.vocabulary import names_distances
from reportgen.text import counted, quoted

_SMALLEST_FULL_MATRIX = 10
# Whole numbers with no more values than this are ratings, such as friend and foe.
_MOST_GRADES = 11
_MOST, _NEARLY_ALL = 0.7, 0.9
# A weighted graph this dense, and this large, hides its groups.
_CROWDED, _SMALLEST_CROWD = 0.5, 20

Rows = NDArray[np.bool_]


@dataclass(frozen=True)
class CutRule:
    """At most one of `threshold` and `density`. `why` tells how the density was chosen, where it was not given."""

    threshold: float | None = None
    density: float | None = None
    why: str = ""

    @property
    def cuts(self) -> bool:
        return self.threshold is not None or self.density is not None


@dataclass
class Remarks:
    """What to add to a graph's notes, by kind."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    advice: list[str] = field(default_factory=list)
    losses: list[str] = field(default_factory=list)

    def added_to(self, graph: Graph) -> Graph:
        return replace(
            graph,
            notes=(*graph.notes, *self.notes, *self.losses, *self.warnings, *self.advice),
            warnings=(*graph.warnings, *self.warnings),
            advice=(*graph.advice, *self.advice),
            losses=(*graph.losses, *self.losses),
        )


def rule_for(networks: Sequence[Network], distances: bool | None, title: str) -> CutRule:
    """For a file's networks, where the user gave no cut: one density for them all if any is a full matrix."""
    full = [network for network in networks if _needs_a_cut(network, distances)]
    if not full:
        return CutRule()
    middle = sorted(full, key=lambda network: len(network.vertices))[len(full) // 2]
    density, reason = density_for(len(middle.vertices), possible_pairs(middle))
    similar = (n.weights is not None and holds_similarities(n, n.weights) for n in full)
    if distances is None and (names_distances(title) or not any(similar)):
        raise InputError(
            "nearly every pair has a weight, and these may be distances. If small weights are the strong ones, say so "
            f"with --distances. If large ones are, keep the strongest pairs with --density {density:g}, or those above "
            "a weight with --edge-threshold"
        )
    shared = " Every step has the same." if len(networks) > 1 else ""
    why = (
        f"Nearly every pair has a weight, so only the {'closest' if distances else 'strongest'} {_percent(density)} "
        f"are edges. That {reason}.{shared} Choose another share with --density, as in --density {density * 2:g}."
    )
    return CutRule(density=density, why=why)


def _needs_a_cut(network: Network, distances: bool | None) -> bool:
    weights = network.weights
    if weights is None:
        return False
    proper = network.pairs[:, 0] != network.pairs[:, 1]
    if distances:
        needed = len(network.vertices) > 2 and fills(network, proper & np.isfinite(weights), _NEARLY_ALL)
    elif not network.signs_are_edges and (weights[proper] < 0).any():
        # Correlations may have gaps, as for an area without a signal, or be given as whole percentages.
        graded = weights != (0 if len(np.unique(weights)) > _MOST_GRADES else np.floor(weights))
        needed = fills(network, proper & graded, _MOST)
    else:
        fractional = proper & (weights != np.floor(weights))
        needed = len(network.vertices) >= _SMALLEST_FULL_MATRIX and fills(network, fractional, _NEARLY_ALL)
    if needed:
        refuse_unusable(network, CutRule(density=1), bool(distances))
        _refuse_equal(weights[proper])
    return needed


def cut_graph(blank: Graph, network: Network, rows: slice | Ints, rule: CutRule, directed: bool) -> tuple[Graph, Ints]:
    """`blank` with the edges that some rows of the network's pairs give it, and the pairs that were kept."""
    pairs, remarks = network.pairs[rows], Remarks()
    ranks = rule.threshold is None and (rule.density is not None or blank.distances)
    if network.weights is None or (ranks and network.is_binary):
        if rule.threshold is not None:
            remarks.notes.append("The edges have no weights, so the edge threshold was not applied.")
        elif ranks and (blank.distances or not rule.why):
            flag = "--distances" if blank.distances else "--density"
            remarks.warnings.append(f"The edges have no weights, or all the same, so {flag} was not applied.")
        pairs = pairs if network.weights is None else pairs[network.weights[rows] != 0]
        return remarks.added_to(blank.with_pairs(pairs, None, directed)), pairs
    weights = network.weights[rows]
    kept = _kept(blank, network, pairs, weights, rule, remarks)
    joined = pairs.compress(kept, axis=0)
    if network.is_binary:
        return remarks.added_to(blank.with_pairs(joined, None, directed)), joined
    graph = blank.with_pairs(joined, _finite(joined, weights[kept], remarks), directed)
    if rule.cuts and graph.weights is not None:
        short = ~kept & np.isfinite(weights)
        graph = replace(graph, threshold=_cut(graph, blank.with_pairs(pairs[short], weights[short], directed), rule))
    elif graph.vertex_count >= _SMALLEST_CROWD and graph.edge_count > _CROWDED * graph.possible_edges:
        remarks.advice += _density_advice(graph)
    return remarks.added_to(graph), joined


def _kept(blank: Graph, network: Network, pairs: Ints, weights: Floats, rule: CutRule, remarks: Remarks) -> Rows:
    if rule.threshold is not None:
        kept = weights < rule.threshold if blank.distances else weights > rule.threshold
        dropped, side = int((~kept).sum()), "below" if blank.distances else "above"
        listed = dropped and not network.from_matrix and network.possible_pairs is None
        fate = f"; {counted(dropped, 'listed edge')} fell short" if listed else ""
        remarks.notes.append(
            f"A pair is joined if it has a weight {side} the threshold of {rule.threshold:.10g}{fate}."
        )
        return kept
    kept = weights < np.inf if blank.distances else weights != 0
    if dropped := int((~kept).sum()):
        remarks.losses.append(f"{counted(dropped, 'edge')} with weight {'infinity' if blank.distances else 0} dropped.")
    if rule.density is not None:
        weakest = _weakest_kept(blank.with_pairs(pairs[kept], weights[kept], False), rule.density, remarks)
        remarks.warnings += filter(None, [rule.why])
        return kept & (weights <= weakest if blank.distances else weights >= weakest)
    if (weights[kept] < 0).any():
        remarks.notes.append("Every entry but 0 counts as an edge, the negative ones too.")
    return kept


def _weakest_kept(whole: Graph, density: float, remarks: Remarks) -> float:
    possible = whole.possible_edges
    wanted, asked = round(density * possible), f"--density {density:g}"
    if whole.weights is None or not whole.edge_count:
        return 0.0
    if not wanted:
        raise InputError(
            f"{asked} of {counted(possible, 'pair')} leaves no edge. Give a density of {1.05 / possible:.2g} or more"
        )
    if wanted < whole.edge_count:
        _refuse_equal(whole.weights)
    weakest, size = whole.threshold_for(wanted)
    remarks.notes.append(
        f"A pair is joined if it has a weight of {weakest:.6g} or {'less' if whole.distances else 'more'}: "
        f"{size:,} of {counted(possible, 'pair')}."
    )
    if abs(size - wanted) > max(0.2 * wanted, 1):
        cause = "no more have a weight" if wanted > whole.edge_count else "pairs of equal weight all stay or all go"
        remarks.warnings.append(
            f"The edges are {_percent(size / possible)} of the pairs, not {_percent(density)}: {cause}."
        )
    if weakest < 0 < whole.weights.max() and not whole.distances:
        remarks.warnings.append("At this density some edges have a negative weight. A lower --density leaves them out.")
    return weakest


def _finite(pairs: Ints, weights: Floats, remarks: Remarks) -> Floats | None:
    infinite = np.isinf(weights) & (pairs[:, 0] != pairs[:, 1])
    if not infinite.any():
        return weights
    finite = weights[np.isfinite(weights)]
    fate = "They stand at the end of the range of the others" if len(finite) else "The weights were dropped"
    remarks.warnings.append(f"Some weights are infinite. {fate}; if they mean no edge, remove them from the file.")
    return weights.clip(finite.min(), finite.max()) if len(finite) else None


def _cut(graph: Graph, short: Graph, rule: CutRule) -> Threshold:
    """`short` has the listed pairs that fell short. Some of them are edges all the same, by a stronger listing."""
    (pairs, weights), (edges, _) = (each.edges_or_arcs() for each in (short, graph))
    cell = (graph.vertex_count, 1)
    weaker = ~np.isin(pairs @ cell, edges @ cell)
    return Threshold(rule.density, pairs[weaker].astype(np.int32), np.asarray(weights)[weaker], rule.why)


def _density_advice(graph: Graph) -> list[str]:
    density, _ = density_for(graph.vertex_count, graph.possible_edges)
    # Where the strongest pairs are tied with most of the others, no density would thin the graph out.
    if graph.weights is None or np.unique(graph.weights, return_counts=True)[1].max() > 0.75 * graph.edge_count:
        return []
    share = graph.edge_count / graph.possible_edges
    if share < 2 * density:
        return []
    otherwise = (
        "; add --distances if small weights are the strong ones" if share > _NEARLY_ALL and not graph.distances else ""
    )
    return [
        f"The edges are {share:.0%} of all pairs, and weak ones count as much as strong ones in finding patterns. "
        f"--density {density:g} keeps the strongest {_percent(density)}, which may show more{otherwise}."
    ]


def _percent(share: float) -> str:
    return f"{100 * share:.3g}%"


def _refuse_equal(weights: Floats) -> None:
    if weights.min() == weights.max():
        raise InputError(
            f"all weights are equal ({weights[0]:g}), so no pair is stronger than another. Check the file; or make "
            "every weighted pair an edge with --density 1, or with an --edge-threshold below that weight"
        )


def refuse_unusable(network: Network, rule: CutRule, distances: bool) -> None:
    pairs, weights = network.pairs, network.weights
    if weights is None:
        return

    def refuse_first(faulty: Rows, complaint: str) -> None:
        for row in np.flatnonzero(faulty & (pairs[:, 0] != pairs[:, 1]))[:1].tolist():
            one, other = (quoted(network.vertices.labels[vertex]) for vertex in pairs[row])
            line = network.line_of(row)
            raise InputError(f"the weight between {one} and {other} {complaint.format(weights[row])}", line=line)

    refuse_first(
        np.isnan(weights),
        "is marked as unknown, so they may or may not be joined. Give it a number, or remove the edge",
    )
    if rule.threshold is not None or distances:
        return
    if network.from_matrix or rule.cuts:
        refuse_first(
            np.isinf(weights),
            "is infinite. If that means no edge, write 0 there, or give --distances if small weights are the strong "
            "ones; if it is an edge, give --edge-threshold",
        )
    if not network.signs_are_edges and not rule.cuts:
        refuse_first(
            weights < 0,
            "is negative ({:g}). Say which weights make an edge: the positive ones with --edge-threshold 0, or the "
            "strongest with --density",
        )
