"""Members written out as a list near their glyph, where their names do not fit around it."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, sqrt

import numpy as np

from reportgen.figures.badges import Badge, badge_layer, draw_badge, half_size
from reportgen.figures.names import written
from reportgen.figures.room import Box, Room, boxes
from reportgen.figures.svg import BASELINE, Node, label, node
from reportgen.figures.text import text_width, wrap
from reportgen.motifs import Shape
from reportgen.patterns.pattern import Pattern, Span

SIZE = 9.0
_LINE = 10.5
_MOST_NAMES = 64
_PIXEL = 4
_PADDING = 3


@dataclass(frozen=True)
class MemberList:
    """The pattern's number stands at the top left of the box, and the lines to the right of it."""

    index: int
    lines: list[str]
    box: Box


def place_lists(indices: Sequence[int], shapes: Sequence[Shape], labels: Sequence[str], room: Room) -> list[MemberList]:
    """Each list takes the free place nearest to its glyph. One that finds none is left out."""
    spaces = _Spaces(room)
    lists = []
    for index in indices:
        shape, words = shapes[index], _words(shapes[index].pattern, labels)
        options = []
        for lines in _wrappings(words):
            size = complex(_indent(index) + max(text_width(line, SIZE) for line in lines), _LINE * len(lines) + 3)
            if nearest := spaces.nearest(size, shape.centre):
                options.append((nearest[0], MemberList(index, lines, Box(nearest[1] + size / 2, size / 2))))
        if options:
            lists.append(min(options, key=lambda option: option[0])[1])
            spaces.take(lists[-1].box.centre - lists[-1].box.half, lists[-1].box.centre + lists[-1].box.half)
    room.take(boxes(members.box for members in lists))
    return lists


def _indent(index: int) -> float:
    return 2 * half_size(index).real + 3


def _words(pattern: Pattern, labels: Sequence[str]) -> list[str]:
    """A biclique's two sets stand either side of a multiplication sign."""
    rows = _side_words(pattern.rows, labels)
    return rows if pattern.kind == "clique" else [*rows, "×", *_side_words(pattern.columns, labels)]


def _side_words(span: Span, labels: Sequence[str]) -> list[str]:
    names = labels[span[0] : span[1] + 1]
    words = [written(name) for name in names[:_MOST_NAMES]]
    if len(names) > _MOST_NAMES:
        words.append(f"and {len(names) - _MOST_NAMES:,} more")
    return [f"{word}," for word in words[:-1]] + words[-1:]


def _wrappings(words: list[str]) -> list[list[str]]:
    """A squat block of text and a wide one."""
    area = _LINE * sum(text_width(f"{word} ", SIZE) for word in words)
    return [wrap(words, SIZE, min(480, max(least, sqrt(ratio * area)))) for least, ratio in ((80, 2.5), (150, 9))]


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

    def nearest(self, size: complex, target: complex) -> tuple[float, complex] | None:
        """The distance to the target, and the top left corner, of the best free place."""
        if self._sums is None:
            self._sums = np.zeros(np.add(self._used.shape, 1), np.int32)
            self._sums[1:, 1:] = self._used.cumsum(axis=0, dtype=np.int32).cumsum(axis=1)
        sums, height, width = self._sums, ceil(size.imag / _PIXEL), ceil(size.real / _PIXEL)
        columns = sums[height:] - sums[:-height]
        free = columns[:, width:] == columns[:, :-width]
        if not free.any():
            return None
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


def draw_list(members: MemberList, pattern: Pattern, colour: str) -> Node:
    corner = members.box.centre - members.box.half
    x, y = corner.real + _indent(members.index), corner.imag + half_size(members.index).imag + BASELINE * SIZE
    lines = (label(line, x, y + _LINE * row) for row, line in enumerate(members.lines))
    badge = draw_badge(Badge(members.index, corner + half_size(members.index), 0), pattern, colour)
    return node(
        "g",
        badge_layer(badge),
        node("g", *lines, font_size=SIZE),
        class_="rg-names rg-list",
        data_pattern=members.index + 1,
    )
