"""The tables of an analysis, as rows of plain Python values. `nodes` are the caller's own, in matrix order."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.describe.edge_stats import pattern_edge_stats
from reportgen.describe.vertex_findings import vertex_findings
from reportgen.method.patterns import edge_patterns

Nodes = Sequence[Hashable]
Rows = Iterator[dict[str, Any]]


def _number(index: int) -> int | None:
    return index + 1 if index >= 0 else None


def _patterns(analysis: GraphAnalysis, _nodes: Nodes) -> Rows:
    columns = analysis.patterns, analysis.pattern_names, analysis.pattern_regions, pattern_edge_stats(analysis)
    for number, (pattern, name, regions, stats) in enumerate(zip(*columns, strict=True), 1):
        yield {
            "pattern": number,
            "name": name,
            "kind": pattern.kind,
            "size": sum(map(len, pattern.members.values())),
            **{key: getattr(pattern, key) for key in ("cells", "edges", "density", "weight", "bits_saved", "weak")},
            "rows_region": _number(regions[0]),
            "columns_region": _number(regions[1]),
            **({} if stats.mean_weight is None else {"mean_weight": stats.mean_weight}),
            **({} if stats.direction is None else asdict(stats.direction)),
            "stands": pattern.stands,
            "comes_back": analysis.patterns_back[number - 1],
        }


def _members(analysis: GraphAnalysis, nodes: Nodes) -> Rows:
    labels = analysis.ordered.labels
    for number, pattern in enumerate(analysis.patterns, 1):
        for side, positions in pattern.members.items():
            for k in positions:
                yield {"pattern": number, "kind": pattern.kind, "side": side, "node": nodes[k], "label": labels[k]}


def _regions(analysis: GraphAnalysis, _nodes: Nodes) -> Rows:
    ends = analysis.position_communities[analysis.ordered.edges()]
    inside = np.bincount(ends[ends[:, 0] == ends[:, 1], 0] + 1, minlength=len(analysis.communities) + 1).tolist()
    columns = analysis.communities, analysis.names.regions, analysis.names.parts
    for number, (region, name, parts) in enumerate(zip(*columns, strict=True), 1):
        yield {
            "region": number,
            "name": name.text,
            "size": region.size,
            "edges": inside[number],
            "parts": [part.text for part in parts],
        }


def _nodes(analysis: GraphAnalysis, nodes: Nodes) -> Rows:
    patterns: dict[Hashable, list[int]] = {node: [] for node in nodes}
    for member in _members(analysis, nodes):
        patterns[member["node"]].append(member["pattern"])
    found = vertex_findings(analysis)
    for position, (node, label) in enumerate(zip(nodes, analysis.ordered.labels, strict=True)):
        own = {name: values[position] for name, values in found.items()}
        first = {"node": node, "label": label, "position": position, "region": own["region"]}
        yield first | {"patterns": patterns[node]} | own


def _edges(analysis: GraphAnalysis, nodes: Nodes) -> Rows:
    graph = analysis.ordered
    pairs, weights = graph.edges_or_arcs()
    place = (graph.vertex_count, 1)
    owners = edge_patterns(graph, analysis.patterns)[np.searchsorted(graph.edges() @ place, np.sort(pairs) @ place)]
    for k, ((source, target), owner) in enumerate(zip(pairs.tolist(), owners.tolist(), strict=True)):
        weight = {} if weights is None else {"weight": float(weights[k])}
        yield {"source": nodes[source], "target": nodes[target], "pattern": _number(owner), **weight}


def _hostile(analysis: GraphAnalysis, nodes: Nodes) -> Rows:
    if hostile := analysis.ordered.hostile:
        for (source, target), weight in zip(hostile.pairs.tolist(), hostile.weights.tolist(), strict=True):
            yield {"source": nodes[source], "target": nodes[target], "weight": weight}


TABLES: dict[str, Callable[[GraphAnalysis, Nodes], Rows]] = {
    "patterns": _patterns,
    "members": _members,
    "regions": _regions,
    "nodes": _nodes,
    "edges": _edges,
    "hostile": _hostile,
}
