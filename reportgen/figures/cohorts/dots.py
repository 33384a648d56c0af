"""Dot plots with a dot for each graph: of a pattern's densities by group, and of the graphs' likeness to the rest."""

from math import floor

import numpy as np

from reportgen.cohorts import Cohort, Comparison
from reportgen.figures.svg import BASELINE, MUTED, Node, document, label, node, number, round_ticks
from reportgen.figures.text import shorten, text_width
from reportgen.graph import Floats

_WIDTH, _FONT_SIZE = 300, 11
_AXIS_HEIGHT, _GRIDLINE_OPACITY = _FONT_SIZE + 6, 0.18
# The lanes of a few groups spread out to fill this height.
_LANE_HEIGHT, _MIN_HEIGHT = 17, 54
# The groups' names and a gap stand to the left of the lanes, and their means to the right.
_MAX_NAME_WIDTH, _NAME_GAP, _MEANS_WIDTH = 76, 9, 40
# The bar at a group's mean ends this far inside its lane.
_MEAN_INSET, _MEAN_LINE_WIDTH = 2, 1.5
# The plot of likeness has one lane, and margins for the text of its outer ticks.
_LIKENESS_HEIGHT, _LIKENESS_MARGIN = 40, 16
# The more dots in a lane, the smaller: the size of up to so many, and that of any more.
_DOT_SIZES, _MIN_DOT_SIZE = ((15, 5), (80, 3.5)), 2
_DOT_OPACITY = 0.85
# Its multiples, modulo 1, spread evenly for any number of dots.
_GOLDEN_RATIO = (5**0.5 - 1) / 2


def dot_plot(cohort: Cohort, comparison: Comparison, pattern: int, colour: str) -> str:
    """A lane for each group, from no edge to all, with a bar at the mean."""
    design = comparison.design
    names = [shorten(group, _FONT_SIZE, _MAX_NAME_WIDTH) for group in design.groups]
    left = round(max(text_width(name, _FONT_SIZE) for name in names)) + _NAME_GAP
    lane = max(_LANE_HEIGHT, _MIN_HEIGHT // len(names))
    length, bottom = _WIDTH - left - _MEANS_WIDTH, lane * len(names)
    parts = _axis({left + length * share: f"{share:.0%}" for share in (0, 0.5, 1)}, bottom)
    for group, (name, mean) in enumerate(zip(names, comparison.means[:, pattern].tolist(), strict=True)):
        middle = lane * (group + 0.5)
        baseline = middle + BASELINE * _FONT_SIZE
        parts += [
            label(name, 0, baseline),
            _dots(left + length * cohort.densities[design.graphs_in(group), pattern], middle, lane - 2, colour),
            node(
                "path",
                d=f"M{number(left + length * mean, 1)} {middle - lane / 2 + _MEAN_INSET:g}v{lane - 2 * _MEAN_INSET}",
                stroke="currentColor",
                stroke_width=_MEAN_LINE_WIDTH,
            ),
            label(f"{mean:.0%}", _WIDTH - 1, baseline, text_anchor="end"),
        ]
    means = ", ".join(f"{name} {mean:.0%}" for name, mean in zip(names, comparison.means[:, pattern], strict=True))
    title = f"Density of pattern {pattern + 1} in each graph. Means: {means}"
    return document("dots", title, _WIDTH, bottom + _AXIS_HEIGHT, *parts, font_size=_FONT_SIZE)


def likeness_plot(cohort: Cohort, colour: str, outlier_colour: str) -> str:
    lowest = min(floor(10 * float(cohort.likeness.min()) + 0.2) / 10, 0)
    left, length, lane = _LIKENESS_MARGIN, _WIDTH - 2 * _LIKENESS_MARGIN, _LIKENESS_HEIGHT
    xs = left + length * (cohort.likeness - lowest) / (1 - lowest)
    ticks = {left + length * (tick - lowest) / (1 - lowest): number(tick) for tick in round_ticks(lowest, 1)}
    apart = np.isin(np.arange(len(xs)), cohort.outliers)
    dots = [_dots(xs[own], lane / 2, lane, c) for own, c in ((~apart, colour), (apart, outlier_colour)) if own.any()]
    title = "Each graph's mean correlation with the others"
    return document("dots", title, _WIDTH, lane + _AXIS_HEIGHT, *_axis(ticks, lane), *dots, font_size=_FONT_SIZE)


def _axis(ticks: dict[float, str], bottom: int) -> list[Node]:
    lines = "".join(f"M{number(x, 1)} 0v{bottom + 2}" for x in ticks)
    texts = (label(text, x, bottom + _FONT_SIZE + 2) for x, text in ticks.items())
    return [
        node("path", d=lines, stroke="currentColor", stroke_opacity=_GRIDLINE_OPACITY),
        node("g", *texts, text_anchor="middle", opacity=MUTED, font_size=_FONT_SIZE - 1),
    ]


def _dots(xs: Floats, middle: float, lane: float, colour: str) -> Node:
    """Round caps on strokes of no length. Neighbours in value are set far apart across the lane."""
    size = next((size for count, size in _DOT_SIZES if len(xs) <= count), _MIN_DOT_SIZE)
    ys = middle + (lane - size - 2) * ((np.arange(len(xs)) * _GOLDEN_RATIO + 0.5) % 1 - 0.5)
    points = [f"M{x:.4g} {y:.3g}h0" for x, y in zip(np.sort(xs).tolist(), ys.tolist(), strict=True)]
    return node(
        "path", d="".join(points), stroke=colour, stroke_width=size, stroke_linecap="round", opacity=_DOT_OPACITY
    )
