"""The time that the published selection takes on each ordered graph of the school data."""

import statistics
import sys
import timeit
from functools import partial

from benchmarks.support import DATA, Table, require_shared
from reportgen.method.ordering import order_graph
from reportgen.method.patterns import PatternOptions, find_patterns, warm_up
from reportgen.readers import Source, read_source
from reportgen.settings import Settings

TARGET_MILLISECONDS = 30
RUNS = {
    "σ 0.5, τ 0.9": Settings(sigma=0.5, tau=0.9),
    "σ 0.2, τ 0.93, 1% filter": Settings(sigma=0.2, tau=0.93, min_share=0.01),
    "σ 0.1, τ 0.95, 1% filter": Settings(sigma=0.1, tau=0.95, min_share=0.01),
}


def main() -> None:
    require_shared()
    warm_up()
    graphs = read_source(Source.of(DATA / "primaryschool.csv"), Settings(window=3601))
    ordered = [graph.reordered(order_graph(graph, solver="search").order) for graph in graphs]
    table = Table("detection per SCH graph", "mean", "slowest")
    for name, settings in RUNS.items():
        times = [
            1000 * min(timeit.repeat(partial(find_patterns, g, PatternOptions.of(settings)), number=1, repeat=3))
            for g in ordered
        ]
        table.row(name, f"{statistics.mean(times):.1f} ms", table.at_most(max(times), TARGET_MILLISECONDS, "ms"))
    sys.exit(bool(table.misses))


if __name__ == "__main__":
    main()
