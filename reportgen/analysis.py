"""One graph through ordering, pattern detection and layout."""

from dataclasses import dataclass, field

from reportgen.chance import Chance, check_chance
from reportgen.graph import Graph
from reportgen.motifs import Layout, lay_out
from reportgen.ordering import Ordering, imposed_ordering, input_ordering, order_graph
from reportgen.patterns import Choice, Decomposition, Pattern, decompose
from reportgen.settings import Settings
from reportgen.workbench import ALONE, Workbench


@dataclass(frozen=True, eq=False)
class Findings:
    """All that is costly to compute. It depends on the edges and the settings, not on any name."""

    ordering: Ordering
    decomposition: Decomposition
    choice: Choice | None
    chance: Chance | None
    layout: Layout


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """`graph` has the vertices in input order, `ordered` in matrix order; patterns refer to the latter.

    `choice` is None where the setting was given, and `chance` where the graph was not checked.
    """

    graph: Graph
    settings: Settings
    ordering: Ordering
    decomposition: Decomposition
    choice: Choice | None
    chance: Chance | None
    layout: Layout
    ordered: Graph = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "ordered", self.graph.reordered(self.ordering.order))

    @classmethod
    def of(cls, graph: Graph, settings: Settings, findings: Findings) -> "Analysis":
        return cls(graph, settings, **vars(findings))

    @property
    def patterns(self) -> tuple[Pattern, ...]:
        return self.decomposition.patterns


def examine(
    graph: Graph, settings: Settings, shared_ids: tuple[str, ...] | None = None, bench: Workbench = ALONE
) -> Findings:
    """Order the graph (as `shared_ids`, if given), find its patterns, check them against chance and lay them out."""
    if settings.order == "input":
        ordering = input_ordering(graph)
    else:
        ordering = order_graph(graph, solver=settings.solver, effort=settings.effort, seed=settings.seed, bench=bench)
    if shared_ids is not None:
        ordering = imposed_ordering(graph, shared_ids, ordering)
    decomposition, choice = decompose(graph.reordered(ordering.order), settings, bench)
    chance = check_chance(graph, decomposition, settings, bench)
    bench.say("layout")
    layout = lay_out(decomposition.patterns, settings.forces, settings.seed)
    return Findings(ordering, decomposition, choice, chance, layout)
