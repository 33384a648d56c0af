"""What the index's search works from: each graph's vertices in matrix order, with its patterns, regions and parts."""

import base64
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures import part_mark, region_letter
from reportgen.site.exports.json_files import dump
from reportgen.site.limits import MAX_SEARCH_CHARS
from reportgen.text import utf8


@dataclass(frozen=True)
class SearchData:
    """`packed` is JSON, deflated and in base64. The graphs named in `left_out` were too large for it."""

    packed: str
    left_out: list[str]


@dataclass(frozen=True)
class SearchedGraph:
    """The search lists it as `title`. Graphs of one cohort or series have its name as their `within`."""

    analysis: GraphAnalysis
    name: str
    title: str
    href: str
    within: str


def search_data(graphs: Sequence[SearchedGraph]) -> SearchData:
    by_size = sorted(range(len(graphs)), key=lambda k: (graphs[k].analysis.graph.vertex_count, k))
    kept, named, room = len(graphs), True, MAX_SEARCH_CHARS
    while len(packed := _packed([graphs[k] for k in sorted(by_size[:kept])], named)) > room and kept:
        # The patterns' names go first, and then the largest graphs.
        sizes = np.cumsum([graphs[k].analysis.graph.vertex_count for k in by_size[:kept]])
        kept = kept if named else min(int(sizes.searchsorted(0.95 * sizes[-1] * room / len(packed))), kept - 1)
        named = False
    return SearchData(packed, [graphs[k].name for k in sorted(by_size[kept:])])


def _packed(searched: Sequence[SearchedGraph], named: bool) -> str:
    vertices: dict[tuple[str, str], int] = {}
    graphs = []
    for graph in searched:
        ordered = graph.analysis.ordered
        numbers = [vertices.setdefault(pair, len(vertices)) for pair in zip(ordered.ids, ordered.labels, strict=True)]
        graphs.append({"within": graph.within, "steps": np.diff(numbers, prepend=0).tolist()} | _findings(graph, named))
    content = {
        "ids": [own_id for own_id, _ in vertices],
        "labels": [0 if label == own_id else label for own_id, label in vertices],
        "graphs": graphs,
    }
    return base64.b64encode(zlib.compress(utf8(dump(content, separators=(",", ":"))))).decode()


def _findings(graph: SearchedGraph, named: bool) -> dict[str, Any]:
    analysis = graph.analysis
    return {
        "name": graph.title,
        "href": graph.href,
        "patterns": [(*pattern.rows, *pattern.columns) for pattern in analysis.patterns],
        "names": analysis.pattern_names if named else (),
        "regions": [
            (f"{region_letter(index)} ({name})", region.spans)
            for index, (region, name) in enumerate(zip(analysis.regions, analysis.region_names, strict=True))
        ],
        "parts": [
            (part_mark(index, k), name.text, part.spans)
            for index, region in enumerate(analysis.regions)
            for k, (part, name) in enumerate(zip(region.parts, analysis.names.parts[index], strict=True))
        ],
    }
