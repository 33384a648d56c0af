"""The costly stages: shared orders, and then each graph's findings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from reportgen.describe import GraphAnalysis
from reportgen.graph import Graph
from reportgen.method.analyze import Findings
from reportgen.pipeline import task_functions
from reportgen.pipeline.cache import key_of
from reportgen.pipeline.executor import Fault, Task
from reportgen.pipeline.reading import Reading
from reportgen.pipeline.stages import Stages
from reportgen.settings import ANALYSIS_KEYS, Settings

# The slowest to compile comes first. The check against chance orders every graph, also under `--order input`.
_COMPILED = (
    "method.patterns",
    "method.ordering",
    "figures.layout",
    "method.motifs",
    "method.communities",
    "method.null_models",
)
_WARM_UPS = tuple(Task(package, partial(task_functions.warm_up, package)) for package in _COMPILED)


@dataclass(frozen=True, eq=False)
class InputGraph:
    """One graph, with the file whose settings it has."""

    reading: Reading
    graph: Graph

    @property
    def settings(self) -> Settings:
        return self.reading.settings

    @property
    def cost(self) -> int:
        return self.graph.vertex_count + self.graph.edge_count

    @cached_property
    def edges_key(self) -> str:
        return key_of(self.graph.indptr.tobytes(), self.graph.indices.tobytes())


@dataclass(frozen=True)
class Examined:
    """`key` changes whenever anything in the analysis does."""

    analysis: GraphAnalysis
    key: str


SharedOrders = Mapping[InputGraph, tuple[str, ...] | Fault]


def input_graphs(readings: Sequence[Reading]) -> list[InputGraph]:
    return [InputGraph(reading, graph) for reading in readings for graph in reading.graphs]


def groups_sharing_order(graphs: Sequence[InputGraph]) -> list[list[InputGraph]]:
    """A graph that shares its vertices with no other keeps its own order."""
    groups: dict[frozenset[str], list[InputGraph]] = {}
    for each in graphs:
        if each.settings.order == "shared":
            groups.setdefault(frozenset(each.graph.ids), []).append(each)
    return [group for group in groups.values() if len(group) > 1]


def shared_orders(graphs: Sequence[InputGraph], stages: Stages) -> SharedOrders:
    groups = groups_sharing_order(graphs)
    orders = stages.run("Finding shared orders", [_order_task(group) for group in groups], _WARM_UPS)
    return {each: order for group, order in zip(groups, orders, strict=True) for each in group}


def examine_all(
    graphs: Sequence[InputGraph], shared: SharedOrders, stages: Stages, stage: str = "Finding patterns"
) -> dict[InputGraph, Examined | Fault]:
    """The outcomes are in the order of the graphs."""
    outcomes: dict[InputGraph, Examined | Fault] = {}
    tasks = {}
    for each in graphs:
        if isinstance(order := shared.get(each), Fault):
            outcomes[each] = order
        else:
            tasks[each] = _findings_task(each, order)
    for (each, task), findings in zip(tasks.items(), stages.run(stage, list(tasks.values()), _WARM_UPS), strict=True):
        outcomes[each] = findings if isinstance(findings, Fault) else _examined(each, task, findings)
    return {each: outcomes[each] for each in graphs}


def _examined(each: InputGraph, task: Task, findings: Findings) -> Examined:
    graph = each.graph
    names = (graph.ids, graph.labels, dict(graph.attributes), graph.name, graph.step, graph.notes)
    ties = (*graph.weights_and_directions_as_bytes(), graph.end_names, graph.modes, graph.threshold, graph.weight_name)
    return Examined(GraphAnalysis.of(graph, each.settings, findings), key_of(task.key, names, *ties, each.settings))


def _order_task(group: Sequence[InputGraph]) -> Task:
    # By content, so that the order does not depend on what the files are called.
    members = sorted(group, key=lambda each: (each.edges_key, each.graph.ids))
    settings = members[0].settings
    contents = [key_of(member.edges_key, member.graph.ids) for member in members]
    return Task(
        f"{group[0].graph.name} and {len(group) - 1} more",
        partial(task_functions.share_order, [member.graph for member in members], settings),
        sum(member.cost for member in members),
        key_of("shared order", contents, settings.solver, settings.effort, settings.seed),
    )


def _findings_task(each: InputGraph, shared_ids: tuple[str, ...] | None) -> Task:
    graph, settings = each.graph, each.settings
    vertices = (graph.ids, shared_ids, graph.modes and graph.modes.is_column.tobytes())
    key = key_of("findings", each.edges_key, vertices, [getattr(settings, name) for name in ANALYSIS_KEYS])
    return Task(graph.name, partial(task_functions.examine, graph, settings, shared_ids), each.cost, key)
