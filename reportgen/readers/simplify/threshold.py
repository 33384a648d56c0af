"""Which weighted pairs become edges: all but those of weight 0, those past a threshold, or the strongest share.

A full matrix, with a weight for nearly every pair, gets a density unasked if its weights are plainly similarities.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from reportgen.errors import InputError
from reportgen.graph import Floats, Graph, Ints, Threshold
from reportgen.readers.parameters import (
    DENSE_GRAPH_SHARE,
    DENSITY_TOLERANCE,
    FULL_MATRIX_FILL,
    FULL_SIGNED_MATRIX_FILL,
    HIGH_DIAGONAL_QUANTILE,
    MAX_COMPARED_VERTICES,
    MAX_DEFAULT_DEGREE,
    MAX_DEFAULT_DENSITY,
    MAX_EQUAL_WEIGHT_SHARE,
    MAX_RATING_VALUES,
    MIN_CLEAR_CORRELATION,
    MIN_COMPARED_VERTICES,
    MIN_DEFAULT_DEGREE,
    MIN_DENSE_GRAPH_VERTICES,
    MIN_FULL_MATRIX_VERTICES,
    USUAL_DENSITY,
)
from reportgen.readers.raw_graph import RawGraph
from reportgen.readers.text.vocabulary import names_distances
from reportgen.text import counted, quoted

Rows = NDArray[np.bool_]


@dataclass(frozen=True)
class ThresholdRule:
    """At most one of `threshold` and `density`. `why` tells how the density was chosen, where it was not given."""

    threshold: float | None = None
    density: float | None = None
    why: str = ""

    @property
    def is_set(self) -> bool:
        return self.threshold is not None or self.density is not None


@dataclass
class GraphMessages:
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


def default_threshold_rule(raw_graphs: Sequence[RawGraph], distances: bool | None, title: str) -> ThresholdRule:
    """For a file's graphs, where the user gave no threshold: one density for them all if any is a full matrix."""
    full = [raw for raw in raw_graphs if _needs_threshold(raw, distances)]
    if not full:
        return ThresholdRule()
    middle = sorted(full, key=lambda raw: len(raw.vertices))[len(full) // 2]
    density, reason = density_for(len(middle.vertices), _pair_count(middle))
    similar = (n.weights is not None and _holds_similarities(n, n.weights) for n in full)
    if distances is None and (names_distances(title) or not any(similar)):
        raise InputError(
            "nearly every pair has a weight, and these may be distances. If small weights are the strong ones, say so "
            f"with --distances. If large ones are, keep the strongest pairs with --density {density:g}, or those above "
            "a weight with --edge-threshold"
        )
    shared = " Every step has the same." if len(raw_graphs) > 1 else ""
    why = (
        f"Nearly every pair has a weight, so only the {'closest' if distances else 'strongest'} {_percent(density)} "
        f"are edges. That {reason}.{shared} Choose another share with --density, as in --density {density * 2:g}."
    )
    return ThresholdRule(density=density, why=why)


def _needs_threshold(raw: RawGraph, distances: bool | None) -> bool:
    weights = raw.weights
    if weights is None:
        return False
    proper = raw.pairs[:, 0] != raw.pairs[:, 1]
    if distances:
        needed = len(raw.vertices) > 2 and _covers_share(raw, proper & np.isfinite(weights), FULL_MATRIX_FILL)
    elif not raw.signs_are_edges and (weights[proper] < 0).any():
        # Correlations may have gaps, as for an area without a signal, or be given as whole percentages.
        graded = weights != (0 if len(np.unique(weights)) > MAX_RATING_VALUES else np.floor(weights))
        needed = _covers_share(raw, proper & graded, FULL_SIGNED_MATRIX_FILL)
    else:
        fractional = proper & (weights != np.floor(weights))
        needed = len(raw.vertices) >= MIN_FULL_MATRIX_VERTICES and _covers_share(raw, fractional, FULL_MATRIX_FILL)
    if needed:
        check_weights(raw, ThresholdRule(density=1), bool(distances))
        _refuse_equal(weights[proper])
    return needed


def apply_threshold(
    blank: Graph, raw: RawGraph, rows: slice | Ints, rule: ThresholdRule, directed: bool
) -> tuple[Graph, Ints]:
    """`blank` with the edges that some rows of `raw.pairs` give it, and the pairs that were kept."""
    pairs, messages = raw.pairs[rows], GraphMessages()
    ranks = rule.threshold is None and (rule.density is not None or blank.distances)
    if raw.weights is None or (ranks and raw.is_binary):
        if rule.threshold is not None:
            messages.notes.append("The edges have no weights, so the edge threshold was not applied.")
        elif ranks and (blank.distances or not rule.why):
            flag = "--distances" if blank.distances else "--density"
            messages.warnings.append(f"The edges have no weights, or all the same, so {flag} was not applied.")
        pairs = pairs if raw.weights is None else pairs[raw.weights[rows] != 0]
        return messages.added_to(blank.with_pairs(pairs, None, directed)), pairs
    weights = raw.weights[rows]
    kept = _kept(blank, raw, pairs, weights, rule, messages)
    joined = pairs.compress(kept, axis=0)
    if raw.is_binary:
        return messages.added_to(blank.with_pairs(joined, None, directed)), joined
    graph = blank.with_pairs(joined, _finite(joined, weights[kept], messages), directed)
    if rule.is_set and graph.weights is not None:
        short = ~kept & np.isfinite(weights)
        graph = replace(
            graph, threshold=_threshold_of(graph, blank.with_pairs(pairs[short], weights[short], directed), rule)
        )
    elif graph.vertex_count >= MIN_DENSE_GRAPH_VERTICES and graph.edge_count > DENSE_GRAPH_SHARE * graph.possible_edges:
        messages.advice += _density_advice(graph)
    return messages.added_to(graph), joined


def _kept(
    blank: Graph, raw: RawGraph, pairs: Ints, weights: Floats, rule: ThresholdRule, messages: GraphMessages
) -> Rows:
    if rule.threshold is not None:
        kept = weights < rule.threshold if blank.distances else weights > rule.threshold
        dropped, side = int((~kept).sum()), "below" if blank.distances else "above"
        listed = dropped and not raw.from_matrix and raw.possible_pairs is None
        fate = f"; {counted(dropped, 'listed edge')} fell short" if listed else ""
        messages.notes.append(
            f"A pair is joined if it has a weight {side} the threshold of {rule.threshold:.10g}{fate}."
        )
        return kept
    kept = weights < np.inf if blank.distances else weights != 0
    if dropped := int((~kept).sum()):
        messages.losses.append(
            f"{counted(dropped, 'edge')} with weight {'infinity' if blank.distances else 0} dropped."
        )
    if rule.density is not None:
        weakest = _weakest_kept(blank.with_pairs(pairs[kept], weights[kept], False), rule.density, messages)
        messages.warnings += filter(None, [rule.why])
        return kept & (weights <= weakest if blank.distances else weights >= weakest)
    if (weights[kept] < 0).any():
        messages.notes.append("Every entry but 0 counts as an edge, the negative ones too.")
    return kept


def _weakest_kept(whole: Graph, density: float, messages: GraphMessages) -> float:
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
    messages.notes.append(
        f"A pair is joined if it has a weight of {weakest:.6g} or {'less' if whole.distances else 'more'}: "
        f"{size:,} of {counted(possible, 'pair')}."
    )
    if abs(size - wanted) > max(DENSITY_TOLERANCE * wanted, 1):
        cause = "no more have a weight" if wanted > whole.edge_count else "pairs of equal weight all stay or all go"
        messages.warnings.append(
            f"The edges are {_percent(size / possible)} of the pairs, not {_percent(density)}: {cause}."
        )
    if weakest < 0 < whole.weights.max() and not whole.distances:
        messages.warnings.append(
            "At this density some edges have a negative weight. A lower --density leaves them out."
        )
    return weakest


def _finite(pairs: Ints, weights: Floats, messages: GraphMessages) -> Floats | None:
    infinite = np.isinf(weights) & (pairs[:, 0] != pairs[:, 1])
    if not infinite.any():
        return weights
    finite = weights[np.isfinite(weights)]
    fate = "They stand at the end of the range of the others" if len(finite) else "The weights were dropped"
    messages.warnings.append(f"Some weights are infinite. {fate}; if they mean no edge, remove them from the file.")
    return weights.clip(finite.min(), finite.max()) if len(finite) else None


def _threshold_of(graph: Graph, short: Graph, rule: ThresholdRule) -> Threshold:
    """`short` has the listed pairs that fell short. Some of them are edges all the same, by a stronger listing."""
    (pairs, weights), (edges, _) = (each.edges_or_arcs() for each in (short, graph))
    cell = (graph.vertex_count, 1)
    weaker = ~np.isin(pairs @ cell, edges @ cell)
    return Threshold(rule.density, pairs[weaker].astype(np.int32), np.asarray(weights)[weaker], rule.why)


def _density_advice(graph: Graph) -> list[str]:
    density, _ = density_for(graph.vertex_count, graph.possible_edges)
    if graph.weights is None:
        return []
    if np.unique(graph.weights, return_counts=True)[1].max() > MAX_EQUAL_WEIGHT_SHARE * graph.edge_count:
        return []
    share = graph.edge_count / graph.possible_edges
    if share < 2 * density:
        return []
    otherwise = (
        "; add --distances if small weights are the strong ones"
        if share > FULL_MATRIX_FILL and not graph.distances
        else ""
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


def check_weights(raw: RawGraph, rule: ThresholdRule, distances: bool) -> None:
    pairs, weights = raw.pairs, raw.weights
    if weights is None:
        return

    def refuse_first(faulty: Rows, complaint: str) -> None:
        for row in np.flatnonzero(faulty & (pairs[:, 0] != pairs[:, 1]))[:1].tolist():
            one, other = (quoted(raw.vertices.labels[vertex]) for vertex in pairs[row])
            line = raw.line_of(row)
            raise InputError(f"the weight between {one} and {other} {complaint.format(weights[row])}", line=line)

    refuse_first(
        np.isnan(weights),
        "is marked as unknown, so they may or may not be joined. Give it a number, or remove the edge",
    )
    if rule.threshold is not None or distances:
        return
    if raw.from_matrix or rule.is_set:
        refuse_first(
            np.isinf(weights),
            "is infinite. If that means no edge, write 0 there, or give --distances if small weights are the strong "
            "ones; if it is an edge, give --edge-threshold",
        )
    if not raw.signs_are_edges and not rule.is_set:
        refuse_first(
            weights < 0,
            "is negative ({:g}). Say which weights make an edge: the positive ones with --edge-threshold 0, or the "
            "strongest with --density",
        )


# ---- Full matrices: what the weights may mean, and how many pairs to keep


def _pair_count(raw: RawGraph) -> int:
    n = len(raw.vertices)
    return raw.possible_pairs or n * (n - 1) // 2


def _covers_share(raw: RawGraph, rows: NDArray[np.bool_], share: float) -> bool:
    """Whether these rows of `pairs` list over this share of all pairs."""
    needed = share * _pair_count(raw)
    if rows.sum() <= needed:
        return False
    u, v = raw.pairs[rows].T
    cells = np.sort((np.minimum(u, v) * len(raw.vertices) + np.maximum(u, v))[u != v])
    return bool(np.count_nonzero(np.diff(cells, prepend=-1)) > needed)


def density_for(vertex_count: int, pair_count: int) -> tuple[float, str]:
    """A density and the reason for it. It depends on the size alone, so graphs on the same vertices share it."""
    partners = 2 * pair_count / vertex_count
    if USUAL_DENSITY * partners > MAX_DEFAULT_DEGREE:
        density = float(f"{MAX_DEFAULT_DEGREE / partners:.1g}")
        return density, f"leaves each vertex of so large a matrix about {density * partners:.0f} ties"
    density = min(round(20 * MIN_DEFAULT_DEGREE / partners) / 20, MAX_DEFAULT_DENSITY)
    if density <= USUAL_DENSITY:
        return USUAL_DENSITY, "is usual for a matrix of this size: enough to show groups, too few to blur them"
    return density, f"leaves each vertex about {density * partners:.0f} ties, as a small matrix needs to show groups"


def _holds_similarities(raw: RawGraph, weights: Floats) -> bool:
    """Whether it is plain that large weights are the strong ones."""
    loops = raw.pairs[:, 0] == raw.pairs[:, 1]
    n, others = len(raw.vertices), weights[~loops]
    high_diagonal = 2 * loops.sum() > n and np.median(weights[loops]) >= np.quantile(others, HIGH_DIAGONAL_QUANTILE)
    # Neither is proof: some programs put a huge distance on the diagonal, and a distance's logarithm may be negative.
    hinted = bool(high_diagonal or (others < 0).any())
    if raw.possible_pairs or (hinted and n < MIN_COMPARED_VERTICES):
        return hinted
    return _agreement_with_rows(raw, weights) > (-MIN_CLEAR_CORRELATION if hinted else MIN_CLEAR_CORRELATION)


def _agreement_with_rows(raw: RawGraph, weights: Floats) -> float:
    """The correlation between a pair's weight and how alike its two rows are.

    Vertices that are close have like rows, so it is positive for similarities and negative for distances.
    """
    step = -(-len(raw.vertices) // MAX_COMPARED_VERTICES)
    sampled = (raw.pairs % step == 0).all(axis=1) & (raw.pairs[:, 0] != raw.pairs[:, 1])
    u, v = (raw.pairs[sampled] // step).T
    matrix = np.full((-(-len(raw.vertices) // step),) * 2, np.nan)
    # Ranks, since a few huge weights would decide everything.
    matrix[u, v] = matrix[v, u] = np.searchsorted(np.sort(weights[sampled]), weights[sampled])
    with np.errstate(all="ignore"):
        means = np.nansum(matrix, axis=1) / (~np.isnan(matrix)).sum(axis=1)
        likeness = np.nan_to_num(np.corrcoef(np.nan_to_num(matrix - means[:, None])))
        return float(np.nan_to_num(np.corrcoef(matrix[u, v], likeness[u, v])[0, 1])) if len(u) > 1 else 0.0
