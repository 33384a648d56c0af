"""The time that the motifs and the node-link view take, and how large glyphs come out: python -m benchmarks.drawing"""

import re
import statistics
import sys
import time
import timeit
from collections.abc import Callable

import networkx

from benchmarks.support import DATA, Table, has_shared
from reportgen import figures
from reportgen.describe import GraphAnalysis
from reportgen.graph import Graph
from reportgen.method.analyze import analyze_graph
from reportgen.method.motifs import lay_out
from reportgen.readers import Source, as_graph, read_source
from reportgen.settings import Settings
from reportgen.site.sections.figure_panels import motif_panel

TARGET_MILLISECONDS = 100
TARGET_WIDENING = 2


def analysed(graph: Graph, settings: Settings) -> GraphAnalysis:
    return GraphAnalysis.of(graph, settings, analyze_graph(graph, settings))


def milliseconds(analysis: GraphAnalysis) -> float:
    """Of processor time, for both layouts of the motifs, the thumbnail and the network."""
    colours = figures.assign_colours(analysis)

    def draw() -> None:
        lay_out(analysis.patterns, analysis.settings.forces, analysis.settings.seed)
        motif_panel(analysis, colours)

    return 1000 * min(timeit.repeat(draw, timer=time.process_time, number=1, repeat=3))


def cell_width(analysis: GraphAnalysis, figure: Callable[[GraphAnalysis, figures.Colours], str]) -> float:
    """The length of one matrix cell in the figure, whose frame is always as wide."""
    radius = re.findall(r'data-place="\S+ \S+ (\S+)', figure(analysis, figures.assign_colours(analysis)))[0]
    glyph = analysis.layout.glyphs[0]
    assert glyph
    return float(radius) / glyph.radius


def main() -> int:
    settings = Settings()
    table = Table("drawing", "figure")
    networks = (networkx.random_geometric_graph(116, 0.35, dim=3, seed=seed) for seed in range(5))
    mean = statistics.mean(milliseconds(analysed(as_graph(network, settings), settings)) for network in networks)
    table.row("a geometric graph of 116 vertices, mean of 5", table.at_most(mean, TARGET_MILLISECONDS, "ms", 0))
    if has_shared():
        graph = read_source(Source.of(DATA / "primaryschool.csv"), Settings(window=3601))[0]
        packed = cell_width(analysed(graph, settings), figures.packed_motifs)
        paper = cell_width(analysed(graph, Settings(order="moran")), figures.ring_motifs)
        table.row(
            "SCH 1, glyphs' width against the paper's layout", table.at_least(packed / paper, TARGET_WIDENING, "×")
        )
    return int(table.misses > 0)


if __name__ == "__main__":
    sys.exit(main())
