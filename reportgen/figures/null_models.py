"""The bits that a graph saves, beside those that its rewired copies save."""

from collections import Counter
from collections.abc import Callable, Sequence

from reportgen.figures.colours import PALETTE
from reportgen.figures.svg import WIDTH, Node, document, label, node, number, round_ticks
from reportgen.method.null_models import Chance
from reportgen.text import counted

_LEFT, _RIGHT = 30, WIDTH - 30
_FLOOR, _TALLEST_STACK = 78, 46
_DOT = 8


def null_plot(chance: Chance) -> str:
    """A dot for each copy, stacked where they meet, and a line for the graph."""
    values = (0.0, chance.bits_saved, *chance.copies_saved)
    low, high = min(values), max(*values, min(values) + 5)

    def x_of(bits: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (bits - low) / (high - low)

    copies = counted(chance.copies, "rewired copy", "rewired copies")
    own = f"this graph: {chance.bits_saved:,.0f} bits"
    line = f"M{number(x_of(chance.bits_saved))} 22V{_FLOOR}"
    key = node(
        "g",
        node("circle", cx=_LEFT + 4, cy=10, r=3.5, opacity=0.5),
        label(copies, _LEFT + 13, 14),
        node("path", d=f"M{_LEFT + 170} 3v14", stroke=PALETTE[0], stroke_width=3),
        label(own, _LEFT + 178, 14, font_weight="bold"),
    )
    return document(
        "null",
        f"Bits saved by {own}; by {copies}: at most {max(chance.copies_saved, default=0):,.0f}",
        WIDTH,
        116,
        key,
        *_axis(round_ticks(low, high), x_of),
        _dots([x_of(bits) for bits in chance.copies_saved]),
        node("path", d=line, stroke=PALETTE[0], stroke_width=3),
        font_size=12,
    )


def _axis(ticks: Sequence[float], x_of: Callable[[float], float]) -> list[Node]:
    marks = "".join(f"M{number(x_of(tick))} {_FLOOR}v4" for tick in ticks)
    texts = (label(f"{tick:,.0f}", x_of(tick), _FLOOR + 16) for tick in ticks)
    caption = label("bits saved by the patterns", WIDTH / 2, _FLOOR + 33)
    return [
        node("path", d=f"M{_LEFT} {_FLOOR}H{_RIGHT}{marks}", stroke="currentColor", stroke_width=0.7),
        node("g", *texts, caption, text_anchor="middle", opacity=0.75),
    ]


def _dots(xs: Sequence[float]) -> Node:
    """Each dot keeps its true x. Only its height depends on how many others are near."""
    tallest = max(Counter(x // _DOT for x in xs).values(), default=1)
    rise = min(_DOT, _TALLEST_STACK / tallest)
    heights: Counter[float] = Counter()
    dots = node("g", fill_opacity=0.5)
    for x in sorted(xs):
        dots.add(node("circle", cx=x, cy=_FLOOR - 5.0 - rise * heights[x // _DOT], r=3.5))
        heights[x // _DOT] += 1
    return dots
