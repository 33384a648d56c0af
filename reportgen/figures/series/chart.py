"""Edges, Moran's I and coverage over the steps of a series, one panel each."""

import itertools
from collections.abc import Callable, Sequence

from reportgen.describe import GraphAnalysis
from reportgen.figures.series.axis import LEFT, RIGHT, StepAxis
from reportgen.figures.svg import Node, label, node, number, round_ticks

PANEL = 62
GAP = 22
TOP = 8
MOST_DOTS = 120


def series_chart(analyses: Sequence[GraphAnalysis]) -> str:
    axis = StepAxis.of(analyses)
    edges = [float(a.graph.edge_count) for a in analyses]
    morans_i = [a.ordering.ordered_i for a in analyses]
    coverage = [a.decomposition.precision.black_inside / m if m else None for a, m in zip(analyses, edges, strict=True)]
    lowest_i = min((i for i in morans_i if i is not None), default=0)
    panels = [
        _panel(axis, "Edges", "ties at each step", edges, _count_ticks(max(edges)), "{:,.0f}".format),
        _panel(axis, "Moran's I", "how well it sorts into blocks", morans_i, _i_ticks(lowest_i), "{:g}".format),
        _panel(axis, "Coverage", "edges inside patterns", coverage, [0, 0.5, 1], "{:.0%}".format),
    ]
    placed = [node("g", panel, transform=f"translate(0 {TOP + k * (PANEL + GAP)})") for k, panel in enumerate(panels)]
    height = TOP + len(panels) * (PANEL + GAP) - GAP + 4
    return axis.figure("chart", "Edges, Moran's I and coverage at each step", height, *placed)


def _count_ticks(highest: float) -> list[float]:
    stride = max(round_ticks(0, max(highest, 2), 3)[1], 1)
    return [k * stride for k in range(max(int(-(-highest // stride)), 1) + 1)]


def _i_ticks(lowest: float) -> list[float]:
    return [-1, 0, 1] if lowest < 0 else [0, 0.5, 1]


def _panel(
    axis: StepAxis,
    name: str,
    meaning: str,
    values: Sequence[float | None],
    ticks: list[float],
    written: Callable[[float], str],
) -> Node:
    def y(value: float) -> float:
        return PANEL * (ticks[-1] - value) / (ticks[-1] - ticks[0])

    points = [None if v is None else f"{number(axis.x(k))} {number(y(v))}" for k, v in enumerate(values)]
    runs = [list(filter(None, run)) for known, run in itertools.groupby(points, key=bool) if known]
    dotted = [point for run in runs for point in run if len(values) <= MOST_DOTS or len(run) == 1]
    line = {"fill": "none", "stroke": "currentColor", "stroke_linecap": "round", "stroke_linejoin": "round"}
    rules = "".join(f"M{LEFT} {number(y(tick))}H{RIGHT}" for tick in ticks)
    return node(
        "g",
        label(name, 0, 22, font_size=12, font_weight="bold"),
        label(meaning, 0, 37, opacity=0.75),
        *(label(written(tick), LEFT - 6, y(tick) + 3.5, text_anchor="end", opacity=0.75) for tick in ticks),
        node("path", d=rules, stroke="currentColor", stroke_width=0.6, opacity=0.2),
        node("path", d="".join("M" + "L".join(run) for run in runs), stroke_width=1.3, **line) if runs else None,
        node("path", d="".join(f"M{point}h0" for point in dotted), stroke_width=4, **line) if dotted else None,
    )
