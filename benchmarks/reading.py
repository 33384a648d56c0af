"""Reading time by format and size: a million edges in 5 s, growing linearly."""

import json
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from benchmarks.support import Table
from reportgen.readers import Source, read_source
from reportgen.settings import Settings

Edges = list[list[int]]

SMALL, LARGE = 100_000, 1_000_000
MEAN_DEGREE = 20
RUNS = 3
SECONDS = 5
# Ten times the edges; the rest is for the processor's caches, which hold the small graph only.
GROWTH = 20


def rows(template: str, edges: Edges) -> str:
    return "".join(template.format(u, v, row % 7 + 1, row // 50 * 20) for row, (u, v) in enumerate(edges))


def nodes(template: str, n: int) -> str:
    return "".join(map(template.format, range(1, n + 1)))


def node_link(n: int, edges: Edges) -> str:
    links = [{"source": u, "target": v} for u, v in edges]
    return json.dumps({"nodes": [{"id": v} for v in range(1, n + 1)], "links": links})


def xml(root: str, n: int, edges: Edges) -> str:
    body = nodes('<node id="{}"/>\n', n) + rows('<edge source="{}" target="{}"/>\n', edges)
    return f"<{root}><graph>\n{body}</graph></{root}>"


def gml(n: int, edges: Edges) -> str:
    return "graph [\n" + nodes("node [ id {} ]\n", n) + rows("edge [ source {} target {} ]\n", edges) + "]"


def matrix_market(n: int, edges: Edges) -> str:
    return f"%%MatrixMarket matrix coordinate pattern general\n{n} {n} {len(edges)}\n" + rows("{} {}\n", edges)


# Each format's text, and its target in seconds. Large graphs come as tables; the wordy formats need only be linear.
FORMATS: dict[str, tuple[Callable[[int, Edges], str], float | None]] = {
    "edge list": (lambda n, edges: "# a comment\n" + rows("{} {}\n", edges), SECONDS),
    "CSV with names and weights": (lambda n, edges: "source,target,weight\n" + rows("v{},v{},{}\n", edges), SECONDS),
    "CSV in quotes": (lambda n, edges: '"from","to"\n' + rows('"v{}","v{}"\n', edges), SECONDS),
    "contact list": (lambda n, edges: rows("{3}\t{0}\t{1}\n", edges), SECONDS),
    "Matrix Market": (matrix_market, SECONDS),
    "Pajek": (lambda n, edges: f"*Vertices {n}\n*Edges\n" + rows("{} {}\n", edges), None),
    "SIF": (lambda n, edges: rows("{} pp {}\n", edges), None),
    "node-link JSON": (node_link, None),
    "GraphML": (lambda n, edges: xml("graphml", n, edges), None),
    "GEXF": (lambda n, edges: xml("gexf", n, edges), None),
    "GML": (gml, None),
    "DOT": (lambda n, edges: "graph {\n" + rows("{} -- {};\n", edges) + "}", None),
}


def seconds_to_read(write: Callable[[int, Edges], str], edge_count: int, path: Path) -> float:
    n = 2 * edge_count // MEAN_DEGREE
    edges = np.random.default_rng(0).integers(1, n + 1, (edge_count, 2))
    path.write_text(write(n, edges.tolist()))
    seconds = []
    for _ in range(RUNS):
        began = time.process_time()
        (graph,) = read_source(Source.of(path), Settings())
        seconds.append(time.process_time() - began)
    proper = np.sort(edges[edges[:, 0] != edges[:, 1]], axis=1)
    assert graph.edge_count == len(np.unique(proper[:, 0] * (n + 1) + proper[:, 1]))
    return statistics.median(seconds)


def main(chosen: list[str]) -> int:
    table = Table("format", f"{SMALL:,} edges", f"{LARGE:,} edges", "growth")
    with tempfile.TemporaryDirectory() as folder:
        for name in chosen or FORMATS:
            write, target = FORMATS[name]
            small, large = (seconds_to_read(write, count, Path(folder, "graph.txt")) for count in (SMALL, LARGE))
            growth = table.at_most(large / small, GROWTH, "×")
            table.row(name, f"{small:.2f} s", table.at_most(large, target, "s"), growth)
    return int(table.misses > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
