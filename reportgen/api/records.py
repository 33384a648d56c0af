"""The tables of an analysis, as rows of plain Python values. `nodes` are the caller's own, in matrix order."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.describe.edge_stats import pattern_edge_stats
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
        }


def _members(analysis: GraphAnalysis, nodes: Nodes) -> Rows:
    labels = analysis.ordered.labels
    for number, pattern in enumerate(analysis.patterns, 1):
        for side, positions in pattern.members.items():
            for k in positions:
                yield {"pattern": number, "kind": pattern.kind, "side": side, "node": nodes[k], "label": labels[k]}


def _regions(analysis: GraphAnalysis, _nodes: Nodes) -> Rows:
    for k, (region, name) in enumerate(zip(analysis.regions, analysis.region_names, strict=True)):
        yield {"region": k + 1, "name": name, "size": region.size, "edges": int(analysis.region_edges[k, k])}


def _nodes(analysis: GraphAnalysis, nodes: Nodes) -> Rows:
    patterns: dict[Hashable, list[int]] = {node: [] for node in nodes}
    for member in _members(analysis, nodes):
        patterns[member["node"]].append(member["pattern"])
    columns = nodes, analysis.ordered.labels, map(_number, analysis.position_regions.tolist())
    for position, (node, label, region) in enumerate(zip(*columns, strict=True)):
        yield {"node": node, "label": label, "position": position, "region": region, "patterns": patterns[node]}


def _edges(analysis: GraphAnalysis, nodes: Nodes) -> Rows:
    graph = analysis.ordered
    pairs, weights = graph.edges_or_arcs()
    place = (graph.vertex_count, 1)
    owners = edge_patterns(graph, analysis.patterns)[np.searchsorted(graph.edges() @ place, np.sort(pairs) @ place)]
    for k, ((source, target), owner) in enumerate(zip(pairs.tolist(), owners.tolist(), strict=True)):
        weight = {} if weights is None else {"weight": float(weights[k])}
        yield {"source": nodes[source], "target": nodes[target], "pattern": _number(owner), **weight}


TABLES: dict[str, Callable[[GraphAnalysis, Nodes], Rows]] = {
    "patterns": _patterns,
    "members": _members,
    "regions": _regions,
    "nodes": _nodes,
    "edges": _edges,
}
