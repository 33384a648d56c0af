"""Matrices in the typical graph's order: of one member, of a group, and of the difference between groups."""

from collections.abc import Iterator, Sequence
from math import ceil

import numpy as np

from reportgen.cohorts import Cohort, pair_positions
from reportgen.figures.cells import cells_per_pixel, shade_picture
from reportgen.figures.colours import Colours, ink_on
from reportgen.figures.svg import BASELINE, Node, document, drawing, label, node, number
from reportgen.figures.text import region_letter, shorten, text_width
from reportgen.graph import Floats
from reportgen.method.patterns import Pattern

# Okabe and Ito's vermilion and a blue, which stay apart under each kind of colour blindness and on a dark page.
MORE, FEWER = "#d55e00", "#2b83cc"
_SIDE = 330
_MARGIN = 18
_FONT = 11.5
_TITLE_FONT = 13
_KEY_STEPS = 5
_PIXELS = 420
_ALWAYS_NUMBERED = 4
_MOST_OUTLINES = 60
_MINIATURE = 120

# Left, top, right and bottom.
_Box = tuple[float, float, float, float]


class CohortMatrices:
    """A two-mode matrix is its rectangle, with the cells stretched to fill the square."""

    def __init__(self, cohort: Cohort, colours: Colours) -> None:
        typical = cohort.typical
        self._cohort, self._colours = cohort, colours
        self._left = typical.row_count or 0
        self._height = typical.row_count or typical.graph.vertex_count
        self._width = typical.graph.vertex_count - self._left
        self._is_pooled = max(self._height, self._width) > _PIXELS
        self._cells = pair_positions(cohort.aligned, typical) - (0, self._left)

    def member(self, index: int, pixels: int) -> str:
        edges = np.zeros(len(self._cells))
        edges[self._cohort.aligned.edges[index]] = 1
        title = f"{self._cohort.members[index].name} in the typical order"
        ground = node("rect", width=_MINIATURE, height=_MINIATURE, opacity=0.05)
        return drawing("member", title, _MINIATURE, _MINIATURE, ground, *self._pictures(edges, _MINIATURE, pixels))

    def group(self, name: str, shares: Floats) -> str:
        ends = ("sparse", "dense") if self._is_pooled else ("edge in no graph", "in all")
        key = _key(*ends, [(None, step / _KEY_STEPS) for step in range(_KEY_STEPS + 1)])
        return self._framed("group", name, [*self._pictures(shares, _SIDE, _PIXELS), *key], ())

    def difference(self, name: str, differences: Floats, outlined: Sequence[int]) -> str:
        """The shades reach as far as the largest difference, since that of large groups is small."""
        reach = max(ceil(round(10 * float(np.abs(differences).max(initial=0)), 6)), 1) / 10
        ends = ("sparser", "denser") if self._is_pooled else (f"−{reach:.0%}", f"+{reach:.0%} of the graphs")
        steps = range(-_KEY_STEPS, _KEY_STEPS + 1)
        key = _key(*ends, [(MORE if k > 0 else FEWER, abs(k) / _KEY_STEPS) for k in steps])
        pictures = self._pictures(differences / reach, _SIDE, _PIXELS, signed=True)
        return self._framed("difference", name, [*pictures, *key], outlined)

    def _pictures(self, values: Floats, side: int, pixels: int, signed: bool = False) -> list[Node]:
        """Where a dot stands for several cells it has their mean, and the means are stretched to the full range."""
        down, across = (cells_per_pixel(length, pixels) for length in (self._height, self._width))
        shape = (ceil(self._height / down), ceil(self._width / across))
        dots = (self._cells // (down, across)) @ (shape[1], 1)
        means = np.bincount(dots, values, shape[0] * shape[1]).reshape(shape) / (down * across)
        means = means if self._left else means + means.T
        if down * across > 1 and means.any():
            means = np.clip(means / np.quantile(np.abs(means[means != 0]), 0.99), -1, 1)
        layers = {MORE: means, FEWER: -means} if signed else {None: means}
        # Sharp dots that are smaller than the screen's would drop whole rows.
        look = {"width": side, "height": side, "image_rendering": "pixelated" if max(shape) <= 1.05 * side else None}
        return [shade_picture(np.maximum(layer, 0), colour, 1, **look) for colour, layer in layers.items()]

    def _framed(self, kind: str, name: str, content: Sequence[Node], outlined: Sequence[int]) -> str:
        frame = node("rect", width=_SIDE, height=_SIDE, fill="none", stroke="currentColor", stroke_opacity=0.35)
        # The first are drawn last, so that no outline crosses their numbers.
        parts = (*content, frame, *self._regions(), *reversed(list(self._outlines(outlined[:_MOST_OUTLINES]))))
        top = _TITLE_FONT + 8 + _MARGIN * bool(self._cohort.typical.regions)
        title = shorten(name, 1.1 * _TITLE_FONT, _SIDE)
        return document(
            kind,
            name,
            _SIDE + _MARGIN + 2,
            top + _SIDE + _MARGIN + 4,
            label(title, _MARGIN, _TITLE_FONT + 1, font_size=_TITLE_FONT, font_weight="bold", text_anchor="start"),
            node("g", *parts, transform=f"translate({_MARGIN} {top})"),
            font_size=_FONT,
            text_anchor="middle",
        )

    def _x(self, position: float) -> float:
        return _SIDE * (position - self._left) / self._width

    def _y(self, position: float) -> float:
        return _SIDE * position / self._height

    def _regions(self) -> Iterator[Node]:
        lines = []
        for index, region in enumerate(self._cohort.typical.regions):
            letter = region_letter(index)
            room = max(text_width(letter, _FONT), _FONT) + 3
            for first, last in region.spans:
                if first >= self._left and self._x(last + 1) - self._x(first) >= room:
                    lines += [f"M{number(self._x(edge))} 0v{_SIDE}" for edge in (first, last + 1)]
                    yield label(letter, self._x((first + last + 1) / 2), -5, font_weight="bold")
                if first < self._height and self._y(last + 1) - self._y(first) >= room:
                    lines += [f"M0 {number(self._y(edge))}h{_SIDE}" for edge in (first, last + 1)]
                    middle = self._y((first + last + 1) / 2) + BASELINE * _FONT
                    yield label(letter, -_MARGIN / 2, middle, font_weight="bold")
        if lines:
            yield node("path", d="".join(dict.fromkeys(lines)), stroke="currentColor", stroke_opacity=0.2)

    def _outlines(self, patterns: Sequence[int]) -> Iterator[Node]:
        """A number stands beside its block, so as not to hide it, and only where there is room.

        The first few are those that the page tells of, so theirs may lie over other blocks.
        """
        boxes = [self._box(self._cohort.typical.patterns[index]) for index in patterns]
        badges: list[_Box] = []
        for index, (left, top, right, bottom) in zip(patterns, boxes, strict=True):
            outline = node("rect", x=left, y=top, width=right - left, height=bottom - top, fill="none")
            badge = self._badge(index, (left, top, right, bottom), boxes, badges)
            if badge is None and index in patterns[:_ALWAYS_NUMBERED]:
                badge = self._badge(index, (left, top, right, bottom), [], badges)
            yield node("g", node("g", outline, stroke="currentColor", stroke_width=0.7), badge, data_pattern=index + 1)

    def _box(self, pattern: Pattern) -> _Box:
        (top, bottom), (left, right) = pattern.rows, pattern.columns
        return self._x(left), self._y(top), self._x(right + 1), self._y(bottom + 1)

    def _badge(self, index: int, block: _Box, blocks: Sequence[_Box], taken: list[_Box]) -> Node | None:
        text, colour = str(index + 1), self._colours[index]
        width, height = text_width(text, _FONT) + 5, _FONT + 3
        left, top, right, bottom = block
        middle_x, middle_y = (left + right - width) / 2, (top + bottom - height) / 2
        for x, y in (
            (right + 1, middle_y),
            (middle_x, top - height - 1),
            (left - width - 1, middle_y),
            (middle_x, bottom + 1),
        ):
            box = (x, y, x + width, y + height)
            if min(box) >= 0 and max(box) <= _SIDE and not any(_overlap(box, other) for other in (*blocks, *taken)):
                taken.append(box)
                ground = node("rect", x=x, y=y, width=width, height=height, rx=height / 2, fill=colour)
                baseline = y + height / 2 + BASELINE * _FONT
                return node("g", ground, label(text, x + width / 2, baseline, fill=ink_on(colour), font_weight="bold"))
        return None


def _key(low: str, high: str, shades: Sequence[tuple[str | None, float]]) -> list[Node]:
    """A row of shades between two words, below the matrix."""
    left, width, top = text_width(low, _FONT) + 3, 90 / len(shades), _SIDE + 7
    cells = (
        node("rect", x=left + k * width, y=top, width=width, height=9, fill=colour, opacity=opacity)
        for k, (colour, opacity) in enumerate(shades)
    )
    ends = (label(low, 0, top + 9), label(high, left + 96, top + 9))
    return [*cells, node("g", *ends, text_anchor="start", opacity=0.75)]


def _overlap(one: _Box, other: _Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]
