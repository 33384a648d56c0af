"""Members written out as a list, where their names do not fit around their glyph."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import ceil, hypot, inf, sqrt

import numpy as np

from reportgen.figures.badges import digits_half
from reportgen.figures.room import Box, Room
from reportgen.figures.svg import BASELINE, WIDTH, Node, label, node
from reportgen.figures.text import shorten, text_width, wrap
from reportgen.motifs import Shape
from reportgen.patterns.pattern import Pattern, Span

SIZE = 9.0
_LINE = 10.5
_MOST_NAMES = 64
_LONGEST = 180
# Lists stand beside their glyphs if they are this few, take this little of the figure, and find room this near.
_MOST_BESIDE = 12
_MOST_AREA = 0.22 * WIDTH**2
_FARTHEST = 30
_TALLEST_KEY = 390
_BAR = 3.5
_PIXEL = 4
_PADDING = 3


@dataclass(frozen=True)
class MemberList:
    """From the left of the box: a bar in the pattern's colour, its number, and the lines."""

    index: int
    lines: list[str]
    box: Box


def lists_beside(
    indices: Sequence[int], shapes: Sequence[Shape], labels: Sequence[str], room: Room
) -> list[MemberList] | None:
    """Each list in the free place nearest to its glyph, or None if they would crowd the drawing."""
    if len(indices) > _MOST_BESIDE:
        return None
    words = {index: _words(shapes[index].pattern, labels) for index in indices}
    if sum(map(_area, words.values())) > _MOST_AREA:
        return None
    # Whoever comes first may take another's only place, so more than one order is tried.
    downwards = sorted(indices, key=lambda index: shapes[index].centre.imag)
    placings = (_placed(order, words, shapes, room) for order in (indices, downwards, downwards[::-1]))
    return next(filter(None, placings), None)


def _placed(
    order: Sequence[int], words: Mapping[int, list[str]], shapes: Sequence[Shape], room: Room
) -> list[MemberList] | None:
    spaces, lists = _Spaces(room), []
    for index in order:
        options = []
        for lines in _wrappings(words[index]):
            size = _size(index, lines)
            cost, corner = spaces.nearest(size, shapes[index].centre)
            options.append((cost, MemberList(index, lines, Box(corner + size / 2, size / 2))))
        cost, best = min(options, key=lambda option: option[0])
        if cost == inf or _gap(best.box, shapes[index]) > _FARTHEST:
            return None
        spaces.take(best.box.centre - best.box.half, best.box.centre + best.box.half)
        lists.append(best)
    return lists


def _gap(box: Box, shape: Shape) -> float:
    apart = box.centre - shape.centre
    return hypot(max(abs(apart.real) - box.half.real, 0), max(abs(apart.imag) - box.half.imag, 0)) - shape.radius


def lists_below(indices: Sequence[int], shapes: Sequence[Shape], labels: Sequence[str], top: float) -> list[MemberList]:
    """A key in lines across the figure, for as many of the heaviest patterns as it has room for."""
    lists, corner = [], complex(4, top)
    for index in indices:
        lines = wrap(_words(shapes[index].pattern, labels), SIZE, WIDTH - 8 - _indent(index))
        size = _size(index, lines)
        if corner.real > 4 and (len(lines) > 1 or corner.real + size.real > WIDTH - 4):
            corner = complex(4, corner.imag + _LINE + 4.5)
        if corner.imag + size.imag > top + _TALLEST_KEY:
            break
        lists.append(MemberList(index, lines, Box(corner + size / 2, size / 2)))
        # A list of one line leaves the rest of its line to the next.
        corner += size.real + 8 if len(lines) == 1 else 1j * (size.imag + 1.5)
    return lists


def _size(index: int, lines: Sequence[str]) -> complex:
    return complex(_indent(index) + max(text_width(line, SIZE) for line in lines), _LINE * len(lines) + 3)


def _area(words: Sequence[str]) -> float:
    return _LINE * sum(text_width(f"{word} ", SIZE) for word in words)


def _indent(index: int) -> float:
    return _BAR + 2 * digits_half(index).real + 7


def _words(pattern: Pattern, labels: Sequence[str]) -> list[str]:
    """A biclique's two sets stand either side of a multiplication sign, the smaller first."""
    if pattern.kind == "clique":
        return _side_words(pattern.rows, labels)
    few, many = sorted((_side_words(pattern.rows, labels), _side_words(pattern.columns, labels)), key=len)
    return [*few[:-1], f"{few[-1]} ×", *many]


def _side_words(span: Span, labels: Sequence[str]) -> list[str]:
    names = labels[span[0] : span[1] + 1]
    words = [shorten(name, SIZE, _LONGEST) for name in names[:_MOST_NAMES]]
    if len(names) > _MOST_NAMES:
        words.append(f"and {len(names) - _MOST_NAMES:,} more")
    return [f"{word}," for word in words[:-1]] + words[-1:]


def _wrappings(words: list[str]) -> list[list[str]]:
    """A squat block of text and a wide one."""
    widths = (max(least, sqrt(aspect * _area(words))) for least, aspect in ((80, 2.5), (150, 9)))
    return [wrap(words, SIZE, width) for width in widths]


class _Spaces:
    """A coarse map of the room, in which all free places for a box are found at once."""

    def __init__(self, room: Room) -> None:
        self._low, size = room.low, (room.high - room.low) / _PIXEL
        self._used = np.zeros((int(size.imag), int(size.real)), bool)
        self._sums: np.ndarray | None = None
        for low, high in room.occupied().tolist():
            self.take(low, high)

    def take(self, low: complex, high: complex) -> None:
        start = (low - self._low - _PADDING * (1 + 1j)) / _PIXEL
        end = (high - self._low + _PADDING * (1 + 1j)) / _PIXEL
        self._used[max(0, int(start.imag)) : ceil(end.imag), max(0, int(start.real)) : ceil(end.real)] = True
        self._sums = None

    def nearest(self, size: complex, target: complex) -> tuple[float, complex]:
        """The cost and the top left corner of the free place nearest to the target. Without one, the cost is inf."""
        if self._sums is None:
            self._sums = np.zeros(np.add(self._used.shape, 1), np.int32)
            self._sums[1:, 1:] = self._used.cumsum(axis=0, dtype=np.int32).cumsum(axis=1)
        sums, height, width = self._sums, ceil(size.imag / _PIXEL), ceil(size.real / _PIXEL)
        columns = sums[height:] - sums[:-height]
        free = columns[:, width:] == columns[:, :-width]
        if not free.any():
            return inf, 0j
        offset = target - self._low - size / 2
        down = _distances(free.shape[0], offset.imag, size.imag)
        across = _distances(free.shape[1], offset.real, size.real)
        cost = np.where(free, down[:, None] ** 2 + across**2, np.inf)
        row, column = divmod(int(cost.argmin()), free.shape[1])
        return float(cost[row, column]), self._low + _PIXEL * complex(column, row)


def _distances(count: int, ideal: float, length: float) -> np.ndarray:
    """From the target to the box's near side, and a little more the farther the box is off centre."""
    off_centre = np.abs(np.arange(count) * _PIXEL - ideal)
    return np.maximum(off_centre - length / 2, 0) + 0.3 * off_centre


def draw_list(members: MemberList, colour: str, until_zoom: int | None = None) -> Node:
    corner, height = members.box.centre - members.box.half, 2 * members.box.half.imag
    x, y = corner.real + _indent(members.index), corner.imag + 1.5 + _LINE / 2 + BASELINE * SIZE
    return node(
        "g",
        node("rect", x=corner.real, y=corner.imag + 1, width=_BAR, height=height - 2, fill=colour),
        label(str(members.index + 1), corner.real + _BAR + 3, y, font_size=10, font_weight="bold"),
        *(label(line, x, y + _LINE * row) for row, line in enumerate(members.lines)),
        class_="rg-names rg-list",
        font_size=SIZE,
        data_pattern=members.index + 1,
        data_zoom_to=until_zoom,
    )
