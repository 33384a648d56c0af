"""Building SVG. A figure uses presentation attributes only, so it stands alone, and a page's CSS still overrides it."""

from collections.abc import Iterable, Sequence
from functools import cache
from math import ceil, floor, log10
from typing import Any
from xml.etree import ElementTree

from svgwrite.base import BaseElement
from svgwrite.params import Parameter

from reportgen.figures.text import clean, wrap

INK = "#1c2128"
PAPER = "#fff"
FONT = "Helvetica,Arial,'Liberation Sans',sans-serif"
WIDTH = 520
THUMBNAIL_SIDE = 160
# From the middle of a line of text down to its baseline, in em. Not all renderers know dominant-baseline.
BASELINE = 0.35
# The opacity of text that explains or measures, and should not compete with the data.
MUTED = 0.75

_FONT_SIZE = 10
_FOOTNOTE_LINE_HEIGHT, _FOOTNOTE_MARGIN, _FOOTNOTE_DESCENT = 13, 4, 5
_HALO: dict[str, Any] = {"stroke": PAPER, "stroke_width": 2.4, "stroke_linejoin": "round", "paint_order": "stroke"}


class _Unchecked:
    """Stands in for a Drawing(debug=False), from which svgwrite's elements take their settings."""

    _parameter = Parameter(debug=False)


class Node(BaseElement):
    """An SVG element. `node`, `label` and `tooltip` make them."""

    def __init__(self, tag: str, content: str | None = None) -> None:
        super().__init__(factory=_Unchecked)
        self.elementname, self.content = tag, content

    def get_xml(self) -> Any:
        element = super().get_xml()
        element.text = self.content
        return element

    def tostring(self) -> str:
        """As svgwrite's, without its slow detour through bytes."""
        return ElementTree.tostring(self.get_xml(), encoding="unicode")


def number(value: float, digits: int = 2) -> str:
    return f"{round(value, digits) + 0.0:.10g}"


def pair(point: complex, digits: int = 1) -> str:
    return f"{number(point.real, digits)} {number(point.imag, digits)}"


def numbers(*values: float, digits: int = 2) -> str:
    return " ".join(number(value, digits) for value in values)


def node(tag: str, *children: Node | None, **attributes: Any) -> Node:
    """`class_` becomes class and `stroke_width` stroke-width. What is None is left out."""
    return _filled(Node(tag), children, attributes)


def label(content: str, x: float | None, y: float | None, **attributes: Any) -> Node:
    return _filled(Node("text", clean(content)), (), {"x": x, "y": y, **attributes})


def tooltip(content: str) -> Node:
    return Node("title", clean(content))


def _filled(element: Node, children: Iterable[Node | None], attributes: dict[str, Any]) -> Node:
    element.elements = [child for child in children if child is not None]
    element.attribs = {
        _attribute_name(key): number(value) if isinstance(value, float) else value
        for key, value in attributes.items()
        if value is not None
    }
    return element


@cache
def _attribute_name(keyword: str) -> str:
    return keyword.rstrip("_").replace("_", "-")


def document(
    kind: str, title: str, width: float, height: float, *children: Node | None, paper: bool = True, **attributes: Any
) -> str:
    defaults = {
        "xmlns": "http://www.w3.org/2000/svg",
        "class_": f"rg rg-{kind}",
        "role": "img",
        "width": width,
        "height": height,
        "viewBox": numbers(0, 0, width, height),
        "color": INK,
        "fill": "currentColor",
        "font_family": FONT,
        "font_size": _FONT_SIZE,
        "text_rendering": "geometricPrecision",
    }
    background = node("rect", class_="rg-paper", width=width, height=height, fill=PAPER) if paper else None
    return node("svg", tooltip(title), background, *children, **(defaults | attributes)).tostring()


def drawing(kind: str, title: str, width: float, height: float, *children: Node | None, **attributes: Any) -> str:
    """A small document with no text and no background."""
    textless = dict.fromkeys(("font_family", "font_size", "text_rendering"))
    return document(kind, title, width, height, *children, paper=False, **(textless | attributes))


def zoomable_figure(kind: str, title: str, parts: Sequence[Node | None], omission: str) -> str:
    """A drawing that a page can zoom into, with small print below if it leaves something out."""
    note, bottom = footnote([omission], _FOOTNOTE_MARGIN, WIDTH)
    drawn = clipped(0, 0, WIDTH, WIDTH, node("g", *parts, class_="rg-zoom"))
    return document(kind, title, WIDTH, bottom, drawn, note, data_view=numbers(0, 0, WIDTH, WIDTH))


def clipped(x: float, y: float, width: float, height: float, *children: Node | None) -> Node:
    """Clip to a rectangle without changing coordinates. Unlike a clip path, this needs no id."""
    return node("svg", *children, x=x, y=y, width=width, height=height, viewBox=numbers(x, y, width, height))


def shown_from(zoom: int) -> dict[str, Any]:
    """The attributes of something that a page's script reveals at this zoom."""
    return {"data_zoom_from": zoom, "visibility": "hidden"} if zoom > 1 else {}


def anchored_text(anchor: complex, *texts: Node, **attributes: Any) -> Node:
    """Text about an anchor, which soon stops growing under zoom."""
    return node("g", *texts, transform=f"translate({pair(anchor)})", class_="rg-caption", **attributes)


def with_halo(*texts: Node) -> Node:
    """With a rim of paper, which keeps text legible over lines and bands."""
    return node("g", *texts, class_="rg-halo", **_HALO)


def footnote(sentences: Iterable[str], x: float, top: float) -> tuple[Node | None, float]:
    """Small print below a figure, and the y at which it ends."""
    lines = wrap(" ".join(sentences).split(), _FONT_SIZE, WIDTH - x - _FOOTNOTE_MARGIN)
    if not lines:
        return None, top
    texts = (label(line, x, top + _FOOTNOTE_LINE_HEIGHT * row) for row, line in enumerate(lines, 1))
    bottom = top + _FOOTNOTE_LINE_HEIGHT * len(lines) + _FOOTNOTE_DESCENT
    return node("g", *texts, class_="rg-footnote", opacity=MUTED), bottom


def round_ticks(low: float, high: float, about: int = 5) -> list[float]:
    """The multiples of 1, 2 or 5 times a power of ten that cut the range into about so many parts."""
    if high <= low:
        return [low]
    rough = (high - low) / about
    power = 10.0 ** floor(log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= 0.8 * rough)
    return [round(k * step, 12) for k in range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)]
