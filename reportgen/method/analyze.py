"""One graph through the method: order it, find its patterns, check them against chance, and lay them out.

What differs between the values of --order is in one class each. They are listed in `ORDER_METHODS`.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from reportgen.graph import Graph, Ints
from reportgen.method.communities import Region, regions_along
from reportgen.method.fitting import fit_order, fit_score, quick_fit_score
from reportgen.method.motifs import Layout, lay_out
from reportgen.method.null_models import Chance, can_be_rewired, compare_with_copies
from reportgen.method.ordering import (
    Ordering,
    imposed_ordering,
    input_ordering,
    light_order,
    order_graph,
    ordering_beside,
)
from reportgen.method.parameters import (
    ALWAYS_CHECKED_VERTICES,
    CHANCE_MARGIN,
    CHECK_MAX_EDGES,
    CHECK_MAX_VERTICES,
    QUICK_CHECK_COPIES,
    TWO_MODE_CHANCE_MARGIN,
)
from reportgen.method.patterns import Decomposition, NoiseModel, PatternOptions, find_patterns
from reportgen.method.ranking import Ranking, find_ranking
from reportgen.runtime import ALONE, TaskContext
from reportgen.settings import OrderName, Settings

_NOT_LAID_OUT = Layout((), ())


@dataclass(frozen=True, eq=False)
class Findings:
    """All that is costly to compute. It depends on the edges, ids, modes and settings, not on any label.

    Patterns and regions refer to the positions of the `ordering`, and regions come by falling size. `chance` is None
    where the graph was not checked. Beside a fitted order, `unfitted_net_bits` is what the same setting gives in the
    order of highest Moran's I.
    """

    ordering: Ordering
    decomposition: Decomposition
    chance: Chance | None = None
    layout: Layout = _NOT_LAID_OUT
    communities: tuple[Region, ...] = ()
    ranking: Ranking | None = None
    unfitted_net_bits: float | None = None

    @property
    def regions(self) -> tuple[Region, ...]:
        """The communities if the order keeps each of them whole, so that they can be drawn. Else none."""
        return () if self.ordering.is_imposed else self.communities


def analyze_graph(
    graph: Graph, settings: Settings, shared_ids: tuple[str, ...] | None = None, context: TaskContext = ALONE
) -> Findings:
    """`shared_ids` is the order that the graph shares with others, if it does."""
    method = ORDER_METHODS[settings.used_order](settings, shared_ids, context)
    found = method.findings(graph)
    ordering = replace(found.ordering, kind=settings.used_order, is_imposed=method.is_imposed)
    chance, decomposition = found.chance, found.decomposition
    if chance and chance.rewirable and not chance.beyond_chance and decomposition.net_gain <= 0:
        decomposition = decomposition.as_chance()
    context.say("layout")
    layout = lay_out(decomposition.patterns, settings.forces, settings.seed)
    ranking = find_ranking(graph, settings.seed, weighted=settings.weights)
    ranking = ranking and replace(ranking, levels=ranking.levels[ordering.order], leads=ranking.beyond_chance)
    return replace(found, ordering=ordering, decomposition=decomposition, layout=layout, ranking=ranking)


class OrderMethod(ABC):
    """How one kind of order is found with its patterns, and how a graph and its random copies are scored under it."""

    # Whether the order comes from outside the graph's own edges. The check against chance then judges another order.
    is_imposed = False

    def __init__(self, settings: Settings, shared_ids: tuple[str, ...] | None, context: TaskContext) -> None:
        self.settings, self.shared_ids, self.context = settings, shared_ids, context
        self.options = PatternOptions.of(settings)

    @abstractmethod
    def findings(self, graph: Graph) -> Findings:
        """All but the layout."""

    @abstractmethod
    def score(self, graph: Graph) -> float:
        """The bits that the graph saves, for the test that --null-models asks for."""

    @abstractmethod
    def quick_score(self, graph: Graph, model: NoiseModel) -> float:
        """The same for the quick check. `model` is that of the patterns that were found."""

    def margin(self, graph: Graph) -> float:
        """The bits by which the graph must beat every copy."""
        return graph.vertex_count * CHANCE_MARGIN

    def is_worth_checking(self, graph: Graph, found: Decomposition) -> bool:
        """The quick check runs where it costs little."""
        n = graph.vertex_count
        return n <= ALWAYS_CHECKED_VERTICES or (n <= CHECK_MAX_VERTICES and graph.edge_count <= CHECK_MAX_EDGES)

    def check_chance(self, graph: Graph, found: Decomposition) -> Chance | None:
        """The test if `null_models` asks for it, else the quick check where that is worth its cost, else None."""
        if graph.edge_count == 0:
            return None
        if not can_be_rewired(graph):
            return Chance(False, found.bits_saved, ())
        margin, seed = self.margin(graph), self.settings.seed
        if copies := self.settings.null_models:
            return compare_with_copies(graph, self.score, margin, copies, seed, self.context, with_p=True)
        if not self.is_worth_checking(graph, found):
            return None
        score = partial(self.quick_score, model=found.model)
        return compare_with_copies(graph, score, margin, QUICK_CHECK_COPIES, seed, self.context)


class MoranOrder(OrderMethod):
    """The paper's pipeline: the order of highest Moran's I, and then the patterns in it."""

    def ordering(self, graph: Graph) -> Ordering:
        settings = self.settings
        return order_graph(
            graph, solver=settings.solver, effort=settings.effort, seed=settings.seed, context=self.context
        )

    def findings(self, graph: Graph) -> Findings:
        ordering = self.ordering(graph)
        decomposition = find_patterns(graph.reordered(ordering.order), self.options, self.context)
        return Findings(ordering, decomposition, self.check_chance(graph, decomposition))

    def score(self, graph: Graph) -> float:
        # Without the proof, which would take long and change little.
        order = order_graph(graph, solver="search", effort=self.settings.effort, seed=self.settings.seed).order
        return find_patterns(graph.reordered(order), replace(self.options, appendix=False)).bits_saved

    def quick_score(self, graph: Graph, model: NoiseModel) -> float:
        ordered = graph.reordered(light_order(graph, self.settings.seed))
        return find_patterns(ordered, PatternOptions(model)).bits_saved


class InputOrder(MoranOrder):
    """The same in the order of the file. Copies have no such order, so the check still sorts the graph and them."""

    is_imposed = True

    def ordering(self, graph: Graph) -> Ordering:
        return input_ordering(graph)


class SharedOrder(MoranOrder):
    """The same in one order for all graphs on the same vertices. A graph that has no partner keeps its own."""

    is_imposed = True

    def ordering(self, graph: Graph) -> Ordering:
        own = super().ordering(graph)
        return own if self.shared_ids is None else imposed_ordering(graph, self.shared_ids, own)


class RegionsOrder(OrderMethod):
    """The default: communities stay whole, and the order and the patterns are fitted to each other."""

    def findings(self, graph: Graph) -> Findings:
        # All is done on the vertices sorted by id, so that no result depends on the order of a file's rows.
        by_id = np.array(sorted(range(graph.vertex_count), key=lambda v: (len(graph.ids[v]), graph.ids[v])), np.int64)
        canonical = Graph(graph.ids, graph.ids, graph.indptr, graph.indices, modes=graph.modes).reordered(by_id)
        found = self._fitted(graph, canonical, by_id, failed_check=False)
        chance = self.check_chance(canonical, found.decomposition)
        if (found.regions or graph.modes) and chance and not chance.beyond_chance:
            found = self._fitted(graph, canonical, by_id, failed_check=True)
        return replace(found, chance=chance)

    def score(self, graph: Graph) -> float:
        # At the setting of the fit, not the user's: the verdict shapes the order, which all settings must share.
        return fit_score(graph, fit_order(graph, self.settings.effort, self.settings.seed).fit)

    def quick_score(self, graph: Graph, model: NoiseModel) -> float:
        return quick_fit_score(graph, self.settings.seed)

    def margin(self, graph: Graph) -> float:
        return graph.vertex_count * (TWO_MODE_CHANCE_MARGIN if graph.modes else CHANCE_MARGIN)

    def is_worth_checking(self, graph: Graph, found: Decomposition) -> bool:
        # Without net bits, only the check can tell whether the page has anything to claim.
        return super().is_worth_checking(graph, found) or found.net_gain <= 0

    def _fitted(self, graph: Graph, canonical: Graph, by_id: Ints, *, failed_check: bool) -> Findings:
        settings = self.settings
        fit, unfitted = fit_order(canonical, settings.effort, settings.seed, self.context, failed_check=failed_check)
        options = self.options.after_fitting(fit.decomposition)
        decomposition = find_patterns(canonical.reordered(fit.order), options, self.context)
        unfitted_net_bits = None
        if decomposition.refined and not (settings.min_weight or settings.min_share):
            unfitted_net_bits = find_patterns(
                canonical.reordered(unfitted), PatternOptions(decomposition.model)
            ).net_bits
        ordering = ordering_beside(graph, by_id[fit.order], by_id[unfitted])
        return Findings(
            replace(ordering, row_count=graph.shape.row_count),
            decomposition,
            communities=regions_along(fit.communities[fit.order]),
            unfitted_net_bits=unfitted_net_bits,
        )


class RankOrder(MoranOrder):
    """A directed graph by its levels."""

    is_imposed = True

    def ordering(self, graph: Graph) -> Ordering:
        ranking = find_ranking(graph, self.settings.seed, weighted=self.settings.weights)
        order = np.argsort(ranking.levels, kind="stable") if ranking else np.arange(graph.vertex_count)
        return ordering_beside(graph, order, light_order(graph, self.settings.seed))


ORDER_METHODS: dict[OrderName, type[OrderMethod]] = {
    "moran": MoranOrder,
    "input": InputOrder,
    "shared": SharedOrder,
    "regions": RegionsOrder,
    "rank": RankOrder,
}
