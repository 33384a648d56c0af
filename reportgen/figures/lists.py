"""The key below the paper's layout: the members whose names do not fit around their glyph."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.figures.badges import digits_half
from reportgen.figures.room import Box
from reportgen.figures.svg import BASELINE, WIDTH, Node, label, node
from reportgen.figures.text import shorten, text_width, wrap
from reportgen.graph import Span
from reportgen.method.patterns import Pattern

SIZE = 9.0
_LINE = 10.5
_MOST_NAMES = 64
_LONGEST = 180
_TALLEST_KEY = 390
_BAR = 3.5


@dataclass(frozen=True)
class MemberList:
    """From the left of the box: a bar in the pattern's colour, its number, and the lines."""

    index: int
    lines: list[str]
    box: Box


def lists_below(
    indices: Sequence[int], patterns: Sequence[Pattern], labels: Sequence[str], top: float
) -> list[MemberList]:
    """A key in lines across the figure, for as many of the heaviest patterns as it has room for."""
    lists, corner = [], complex(4, top)
    for index in indices:
        lines = wrap(_words(patterns[index], labels), SIZE, WIDTH - 8 - _indent(index))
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


def draw_list(members: MemberList, colour: str) -> Node:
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
    )
