"""The precision bar: all vertex pairs, by whether they are joined and whether a pattern covers them."""

from dataclasses import astuple, replace
from typing import Any

from reportgen.describe import GraphAnalysis
from reportgen.figures.svg import BASELINE, PAPER, WIDTH, Node, document, drawing, label, node, number
from reportgen.figures.text import text_width
from reportgen.method.patterns import Precision

RED = "#d7263d"
# In the order of Precision's fields.
_WORDS = (
    ("other pair", "without an edge"),
    ("edge", "missing from patterns"),
    ("edge", "in patterns"),
    ("edge", "outside patterns"),
)
_LOOKS: tuple[dict[str, Any], ...] = (
    {"class_": "rg-paper", "fill": PAPER},
    {"opacity": 0.22},
    {"opacity": 0.72},
    {"fill": RED},
)
_SIZE = 13
# With less than this share of the bar, the other parts are too thin to compare.
_LEAST_SHARE = 0.15


def shown_precision(analysis: GraphAnalysis) -> Precision:
    """Where the matrix is a two-mode rectangle, only the pairs of a row and a column count."""
    precision, rows = analysis.decomposition.precision, analysis.row_count
    if rows is None:
        return precision
    pairs = rows * (analysis.graph.vertex_count - rows)
    return replace(precision, white_outside=pairs - analysis.graph.edge_count - precision.white_inside)


def white_hides_the_rest(precision: Precision) -> bool:
    pairs = sum(astuple(precision))
    return 0 < pairs - precision.white_outside < _LEAST_SHARE * pairs


def default_bar(analysis: GraphAnalysis) -> str:
    precision = shown_precision(analysis)
    return precision_bar(precision, white=not white_hides_the_rest(precision))


def precision_bar(precision: Precision, white: bool = True) -> str:
    """The bar with its counts. Without `white` it leaves out the pairs that have no edge and lie in no pattern."""
    counts = astuple(precision)
    bar = node("g", *bar_parts(precision, white, WIDTH - 4, 18), _rim(0, 0, WIDTH - 4, 18), transform="translate(2 2)")
    rooms = [max(text_width(f"{count:,}", _SIZE) for count in column) for column in (counts[:2], counts[2:])]
    key = node("g", font_size=_SIZE)
    for part, count in enumerate(counts):
        x, room, y = (2, 300)[part // 2], rooms[part // 2], 35 + 19 * (part % 2)
        drawn = white or part > 0
        if drawn:
            key.add(node("rect", x=x, y=y - 6, width=12, height=12, **_LOOKS[part]))
            key.add(_rim(x, y - 6, 12, 12))
        y_text = y + BASELINE * _SIZE
        key.add(label(f"{count:,}", x + 18 + room, y_text, text_anchor="end", font_weight="bold"))
        noun, rest = _WORDS[part]
        key.add(label(f"{noun}{'s' * (count != 1)} {rest if drawn else '(not drawn)'}", x + 23 + room, y_text))
    return document("precision", f"Precision: {precision_words(precision)}", WIDTH, 64, bar, key)


def precision_strip(precision: Precision, white: bool = False) -> str:
    """The bar alone. It stretches to whatever size a page gives it."""
    parts = bar_parts(precision, white, 160, 10)
    return drawing("strip", precision_words(precision), 160, 10, *parts, preserveAspectRatio="none")


def precision_words(precision: Precision) -> str:
    return (
        f"{precision.black_inside:,} edges inside patterns, {precision.black_outside:,} outside, "
        f"{precision.white_inside:,} missing"
    )


def bar_parts(precision: Precision, white: bool, width: float, height: float, top: float = 0) -> list[Node]:
    """Parts in true proportion, except that none that holds anything is thinner than a hairline."""
    counts = {part: count for part, count in enumerate(astuple(precision)) if count and (white or part > 0)}
    total = sum(counts.values())
    shares = {part: max(count / total, 0.002) for part, count in counts.items()}
    parts, done = [], 0.0
    for part, share in shares.items():
        start, done = done, done + share * width / sum(shares.values())
        box = f"M{number(start, 1)} {number(top)}H{number(done, 1)}v{number(height)}H{number(start, 1)}"
        parts.append(node("path", d=box, **_LOOKS[part]))
    return parts


def _rim(x: float, y: float, width: float, height: float) -> Node:
    return node("rect", x=x, y=y, width=width, height=height, fill="none", stroke="currentColor", stroke_width=0.5)
