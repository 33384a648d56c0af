"""The bits that a graph saves, beside those that its random copies save."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from reportgen.figures.colours import PALETTE
from reportgen.figures.svg import MUTED, WIDTH, Node, document, label, node, number, round_ticks
from reportgen.method.null_models import Chance
from reportgen.text import counted

_HEIGHT, _FONT_SIZE = 116, 12
_LEFT, _RIGHT = 30, WIDTH - 30
# From the top down: the legend's middle, the top of the graph's line, the axis, and its ticks' and title's baselines.
_LEGEND_Y, _LINE_TOP, _AXIS_Y, _TICKS_Y, _TITLE_Y = 10, 22, 78, 94, 111
# Where the legend's second entry starts.
_LEGEND_LINE_X = _LEFT + 170
# The axis spans at least so many bits, so that its ticks are whole numbers.
_MIN_RANGE = 5
# Dots within one pitch form a stack, which is squeezed if it would reach the legend. It starts just above the axis.
_DOT_PITCH, _MAX_STACK_HEIGHT, _STACK_BOTTOM = 8, 46, _AXIS_Y - 5.0
_DOT_RADIUS, _DOT_OPACITY = 3.5, 0.5
_LINE_STYLE: dict[str, Any] = {"stroke": PALETTE[0], "stroke_width": 3}


def null_plot(chance: Chance) -> str:
    """A dot for each copy, stacked where they meet, and a line for the graph."""
    values = (0.0, chance.bits_saved, *chance.copies_saved)
    low, high = min(values), max(*values, min(values) + _MIN_RANGE)

    def x_of(bits: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (bits - low) / (high - low)

    centres = _stacked([x_of(bits) for bits in chance.copies_saved])
    copies = counted(chance.copies, "random copy", "random copies")
    own = f"this graph: {chance.bits_saved:,.0f} bits"
    return document(
        "null",
        f"Bits saved by {own}; by {copies}: at most {max(chance.copies_saved, default=0):,.0f}",
        WIDTH,
        _HEIGHT,
        _legend(copies, own),
        *_axis(round_ticks(low, high), x_of, chance.claim),
        node("g", *(node("circle", cx=x, cy=y, r=_DOT_RADIUS) for x, y in centres), fill_opacity=_DOT_OPACITY),
        node("path", d=f"M{number(x_of(chance.bits_saved))} {_LINE_TOP}V{_AXIS_Y}", **_LINE_STYLE),
        font_size=_FONT_SIZE,
    )


def _stacked(xs: Sequence[float]) -> list[tuple[float, float]]:
    """Each dot keeps its true x. Only its height depends on how many others are near."""
    tallest = max(Counter(x // _DOT_PITCH for x in xs).values(), default=1)
    rise = min(_DOT_PITCH, _MAX_STACK_HEIGHT / tallest)
    heights: Counter[float] = Counter()
    centres = []
    for x in sorted(xs):
        centres.append((x, _STACK_BOTTOM - rise * heights[x // _DOT_PITCH]))
        heights[x // _DOT_PITCH] += 1
    return centres


def _legend(copies: str, own: str) -> Node:
    baseline = _LEGEND_Y + 4
    return node(
        "g",
        node("circle", cx=_LEFT + 4, cy=_LEGEND_Y, r=_DOT_RADIUS, opacity=_DOT_OPACITY),
        label(copies, _LEFT + 13, baseline),
        node("path", d=f"M{_LEGEND_LINE_X} {_LEGEND_Y - 7}v14", **_LINE_STYLE),
        label(own, _LEGEND_LINE_X + 8, baseline, font_weight="bold"),
    )


def _axis(ticks: Sequence[float], x_of: Callable[[float], float], claim: str) -> list[Node]:
    marks = "".join(f"M{number(x_of(tick))} {_AXIS_Y}v4" for tick in ticks)
    texts = (label(f"{tick:,.0f}", x_of(tick), _TICKS_Y) for tick in ticks)
    caption = label(f"bits saved by the {claim}", WIDTH / 2, _TITLE_Y)
    return [
        node("path", d=f"M{_LEFT} {_AXIS_Y}H{_RIGHT}{marks}", stroke="currentColor", stroke_width=0.7),
        node("g", *texts, caption, text_anchor="middle", opacity=MUTED),
    ]
