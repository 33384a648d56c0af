"""Other methods' communities, as one partition for each of their levels. Their libraries are GPL, and optional."""

import csv
import json
import random
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from benchmarks.agreement import Partition
from reportgen.weights import strengths

Edges = list[tuple[str, str, float]]
# Apart from this environment's paths, and without graph-tool's warnings that it cannot draw.
SYSTEM_PYTHON = ("/usr/bin/python3", "-I", "-W", "ignore")
INFOMAP_TRIALS = 10


@dataclass(frozen=True)
class EdgeTable:
    edges: Edges
    directed: bool

    @classmethod
    def read(cls, path: Path, *, directed: bool) -> "EdgeTable":
        _, *rows = csv.reader(path.read_text("utf-8").splitlines())
        return cls([(row[0], row[1], float(row[2]) if row[2:] else 1.0) for row in rows], directed)

    @property
    def has_correlations(self) -> bool:
        weights = [weight for _, _, weight in self.edges]
        return min(weights) < 0 and not all(weight.is_integer() for weight in weights)

    def positive(self) -> Edges:
        return [edge for edge in self.edges if edge[2] > 0]

    def strengths(self) -> Edges:
        """As reportgen takes them: a negative whole number is no tie, and a negative correlation a strong one."""
        ties = self.edges if self.has_correlations else self.positive()
        values = strengths(np.abs([weight for _, _, weight in ties])).tolist()
        return [(source, target, value) for (source, target, _), value in zip(ties, values, strict=True)]


Peer = Callable[[EdgeTable], list[Partition]]


def _leiden(edges: Edges) -> dict[str, int]:
    import igraph

    random.seed(0)  # igraph draws from Python's generator.
    graph = igraph.Graph.TupleList(edges, weights=True)
    found = graph.community_leiden("modularity", weights="weight", n_iterations=10)
    return dict(zip(graph.vs["name"], found.membership, strict=True))


def leiden(table: EdgeTable) -> list[Partition]:
    return [_leiden(table.positive())]


def leiden_twice(table: EdgeTable) -> list[Partition]:
    """With reportgen's chances: its strengths, and a second level inside each community."""
    edges = table.strengths()
    communities = _leiden(edges)
    inside: dict[int, Edges] = {}
    for edge in edges:
        if communities[edge[0]] == communities[edge[1]]:
            inside.setdefault(communities[edge[0]], []).append(edge)
    parts = {vertex: part for own in inside.values() for vertex, part in _leiden(own).items()}
    return [communities, {vertex: (community, parts.get(vertex)) for vertex, community in communities.items()}]


def map_equation(table: EdgeTable) -> list[Partition]:
    import infomap

    edges = table.positive()
    ids = sorted({vertex for edge in edges for vertex in edge[:2]})
    number = {vertex: k for k, vertex in enumerate(ids)}
    links = [(number[source], number[target], weight) for source, target, weight in edges]
    paths = infomap.run(links, directed=table.directed, num_trials=INFOMAP_TRIALS, seed=1).multilevel_modules()
    depths = range(1, max(map(len, paths.values())) + 1)
    return [{ids[k]: tuple(path[:depth]) for k, path in paths.items()} for depth in depths]


def block_model(table: EdgeTable) -> list[Partition]:
    distribution = "real-normal" if table.has_correlations else "real-exponential"
    given = json.dumps({"directed": table.directed, "distribution": distribution, "edges": table.strengths()})
    command = [*SYSTEM_PYTHON, str(Path(__file__).with_name("block_model.py"))]
    return json.loads(subprocess.run(command, input=given, stdout=subprocess.PIPE, text=True, check=True).stdout)


def _has_graph_tool() -> bool:
    command = [*SYSTEM_PYTHON, "-c", "import graph_tool"]
    return Path(command[0]).exists() and not subprocess.run(command, capture_output=True, check=False).returncode


def installed_peers(*, slow: bool) -> dict[str, Peer]:
    """By their column's heading. Says which are left out."""
    peers: dict[str, Peer] = {}
    if find_spec("igraph"):
        peers |= {"Leiden on weights": leiden, "Leiden on strengths, two levels": leiden_twice}
    else:
        print("\nLeft out: Leiden, which needs `pip install igraph`.")
    if find_spec("infomap"):
        peers["Infomap"] = map_equation
    else:
        print("\nLeft out: Infomap, which needs `pip install infomap`.")
    if slow and _has_graph_tool():
        peers["nested block model"] = block_model
    elif slow:
        print(f"\nLeft out: the nested block model, which needs graph-tool in {SYSTEM_PYTHON[0]}.")
    return peers
