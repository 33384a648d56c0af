"""The default order: which fits are tried, and which of them is taken.

The order is fitted with each community in one stretch, its region, if the communities beat chance and show more than
the patterns do. Otherwise it has no regions, and the fit with the most net bits is taken.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from reportgen.graph import Graph, Ints
from reportgen.method.communities import NO_REGION, beat_chance, community_bits, drop_incohesive, find_communities
from reportgen.method.fitting.rounds import Fit, best_fit, by_falling_degree, first_fit, fit_round
from reportgen.method.ordering import light_order
from reportgen.method.parameters import (
    FEW_PATTERNS,
    FIT_TAU,
    LOOSE_FIT_MARGIN,
    LOOSE_FIT_SIGMA,
    MAX_PATTERNS_PER_COMMUNITY,
    MIN_PATTERN_COVERAGE,
    QUICK_FULL_FIT_MAX_EDGES,
    QUICK_ROUND_MAX_EDGES,
    SECOND_START_MAX_EDGES,
    STRICT_FIT_SIGMA,
    TWO_MODE_FREE_BITS,
)
from reportgen.method.patterns import NoiseModel, edge_patterns
from reportgen.runtime import ALONE, TaskContext

# The order is fitted at these settings and not at the user's, so that any setting can be built on the same order.
LOOSE, STRICT = NoiseModel("local", LOOSE_FIT_SIGMA, FIT_TAU), NoiseModel("local", STRICT_FIT_SIGMA, FIT_TAU)


class FittedOrder(NamedTuple):
    """`unfitted` is the order that a light search finds for Moran's I alone."""

    fit: Fit
    unfitted: Ints


def fit_order(
    graph: Graph, effort: float, seed: int, context: TaskContext = ALONE, *, failed_check: bool = False
) -> FittedOrder:
    """After a `failed_check` against chance there are no regions, and a two-mode graph is sorted by degree."""
    none = np.full(graph.vertex_count, NO_REGION)
    context.say("communities")
    steps = (lambda: light_order(graph, seed), lambda: find_communities(graph, seed))
    unfitted, communities = context.map(lambda work: work(), steps)
    real = not failed_check and beat_chance(graph, communities, seed)

    def fitted(start: Ints, model: NoiseModel) -> Fit:
        return best_fit(graph, first_fit(graph, unfitted, start, seed, context, model), effort, seed, context)

    all_but_isolated = np.where(graph.degrees > 0, 0, NO_REGION)
    usable = real or (communities.max(initial=NO_REGION) != NO_REGION and graph.edge_count <= SECOND_START_MAX_EDGES)
    start = communities if usable else all_but_isolated
    fits = [fitted(start, LOOSE)]
    if len(fits[0].decomposition.patterns) <= FEW_PATTERNS:
        strict = fitted(start, STRICT)
        if fits[0].decomposition.net_gain <= strict.decomposition.net_gain + LOOSE_FIT_MARGIN * graph.vertex_count:
            fits = [strict]
    if real:
        with_regions = replace(fits[0], communities=drop_incohesive(graph, fits[0].communities))
        if _regions_add_to_patterns(graph, with_regions):
            return FittedOrder(with_regions, unfitted)
    if usable:
        fits.insert(0, fitted(all_but_isolated, fits[0].decomposition.model))
    best = replace(max(fits, key=lambda fit: fit.score), communities=none)
    return FittedOrder(by_falling_degree(graph, best) if failed_check and graph.modes else best, unfitted)


def quick_fit_score(graph: Graph, seed: int) -> float:
    """The score of a quick fit, which is the same for a graph and its copies."""
    communities = find_communities(graph, seed, quick=True)
    fit = first_fit(graph, None, communities, seed, ALONE, LOOSE)
    if graph.edge_count <= QUICK_FULL_FIT_MAX_EDGES:
        fit = best_fit(graph, fit, 1, seed, ALONE)
    elif graph.edge_count <= QUICK_ROUND_MAX_EDGES:
        fit = fit_round(graph, fit, seed, ALONE, quick=True)
    return fit_score(graph, replace(fit, communities=communities))


def fit_score(graph: Graph, fit: Fit) -> float:
    """The bits that patterns and regions save, by which a graph is compared with its copies."""
    saved = fit.decomposition.gain
    if graph.modes:
        saved = min(saved, fit.decomposition.net_gain + TWO_MODE_FREE_BITS * graph.vertex_count)
    return saved + max(0.0, community_bits(graph, fit.communities))


def _regions_add_to_patterns(graph: Graph, fit: Fit) -> bool:
    """They do not where the patterns are few, and each region is little else than one of them."""
    count = len(np.unique(fit.communities[fit.communities != NO_REGION]))
    if count < 2 or not 0 < len(fit.decomposition.patterns) <= min(FEW_PATTERNS, MAX_PATTERNS_PER_COMMUNITY * count):
        return count >= 2
    ordered = graph.reordered(fit.order)
    one, other = fit.communities[fit.order][ordered.edges()].T
    inner = (one == other) & (one != NO_REGION)
    held = np.zeros((one.max() + 1, len(fit.decomposition.patterns) + 1))
    np.add.at(held, (one[inner], edge_patterns(ordered, fit.decomposition.patterns)[inner] + 1), 1)
    return bool(held[:, 1:].max(axis=1, initial=0).sum() < MIN_PATTERN_COVERAGE * inner.sum())
