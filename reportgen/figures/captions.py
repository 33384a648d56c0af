"""The words that stand beside a glyph or a region in the packed motifs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import copysign, sqrt
from typing import Any, NamedTuple

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.svg import BASELINE, PAPER, WIDTH, Node, label, node, pair
from reportgen.figures.text import shorten, text_width, wrap
from reportgen.graph import Graph, Span

HEADING, MINOR_HEADING, DETAIL = 12.0, 9.5, 8.5
# Bold letters are at most this much wider than plain ones.
BOLD = 1.09
_LINE = 1.17
_LONGEST_NAME = 150
_LONGEST_LINE = 105
# So many patterns have large names, and so many any. In a crowd, it is half as many.
_MAIN_PATTERNS, _NAMED_PATTERNS, _CROWD = 12, 28, 24
# The shares of the figure that captions may take, with lists of members and without.
_ROOM_WITH_MEMBERS, _ROOM = 0.25, 0.14
# Members are listed among so many patterns, so many to a side, and mere numbers only in a graph of so many vertices.
_MOST_WITH_MEMBERS, _MOST_MEMBERS, _MOST_NUMBERS = 15, 12, 50


class Line(NamedTuple):
    text: str
    size: float
    bold: bool = False

    @property
    def width(self) -> float:
        return text_width(self.text, self.size) * (BOLD if self.bold else 1)


@dataclass(frozen=True)
class Caption:
    lines: tuple[Line, ...]

    @cached_property
    def half(self) -> complex:
        return complex(max(line.width for line in self.lines), _LINE * sum(line.size for line in self.lines)) / 2

    @property
    def area(self) -> float:
        return 4 * self.half.real * self.half.imag

    @property
    def name_alone(self) -> "Caption":
        return Caption(tuple(line for line in self.lines if line.bold))


def pattern_captions(
    analysis: GraphAnalysis, indices: Sequence[int], flows: Mapping[int, str], told: Mapping[int, str]
) -> dict[int, Caption]:
    """Names with their members if they have room, else names alone for as many of the heaviest patterns as do.

    `flows` has the sign between a directed diamond's sides, and `told` the name that stands over a pattern's box.
    """
    share = 2 if len(indices) > _CROWD else 1
    for with_members in (True, False) if len(indices) <= _MOST_WITH_MEMBERS else (False,):
        captions, left = {}, (_ROOM_WITH_MEMBERS if with_members else _ROOM) * WIDTH**2
        for rank, index in enumerate(indices[: _NAMED_PATTERNS // share]):
            size = HEADING if rank < _MAIN_PATTERNS // share else MINOR_HEADING
            lines = _lines(analysis, index, flows.get(index, "×"), size, with_members)
            if [line.text for line in lines] != [told.get(index)]:
                left -= Caption(lines).area
                if left < 0:
                    break
                captions[index] = Caption(lines)
        if left >= 0:
            break
    return captions


def _lines(analysis: GraphAnalysis, index: int, sign: str, size: float, with_members: bool) -> tuple[Line, ...]:
    pattern, name = analysis.patterns[index], analysis.names.patterns[index]
    sides = list(zip(name.sides or (name.short,), (pattern.rows, pattern.columns), strict=False))
    # Arrows point the way that one reads. Else the first mode comes first, or the smaller side, and so a star's hub.
    larger_first = _length(pattern.rows) > _length(pattern.columns) and analysis.row_count is None
    if sign == "←" or (sign != "→" and larger_first):
        sides.reverse()
    names = [shorten(short, size, _LONGEST_NAME) for short, _ in sides]
    if len(sides) == 2:
        names[1] = f"{sign.replace('←', '→')} {names[1]}"
    members = [_members(analysis.ordered, span, short) if with_members else [] for short, span in sides]
    if not members[0] and text_width(" ".join(names), size) <= _LONGEST_LINE:
        names, members = [" ".join(names)], members[-1:]
    width = max(sqrt(5 * DETAIL * max(text_width(" ".join(words), DETAIL) for words in members)), 80)
    return tuple(
        line
        for heading, words in zip(names, members, strict=True)
        for line in (Line(heading, size, True), *(Line(text, DETAIL) for text in wrap(words, DETAIL, width)))
    )


def _length(span: Span) -> int:
    return span[1] - span[0] + 1


def _members(graph: Graph, span: Span, name: str) -> list[str]:
    """The best-tied members that the name does not tell. A few of very many would tell nothing."""
    first, last = span
    by_ties = first + np.argsort(-np.diff(graph.indptr[first : last + 2]), kind="stable")[: _MOST_MEMBERS + 2]
    leader = name.rpartition(" +")[0] or name
    members = [member for member in map(graph.labels.__getitem__, by_ties) if leader not in (member, f"#{member}")]
    if _length(span) > 3 * _MOST_MEMBERS or (graph.vertex_count > _MOST_NUMBERS and all(map(str.isdigit, members))):
        return []
    words = [shorten(member, DETAIL, _LONGEST_NAME) for member in members]
    if len(words) > _MOST_MEMBERS:
        words[_MOST_MEMBERS - 3 :] = ["…"]
    return [f"{word}," for word in words[:-1]] + words[-1:]


def draw_caption(caption: Caption, centre: complex, beside: complex, **hooks: Any) -> Node:
    """Its lines are set flush with the side that faces `beside`, and it shrinks towards that side under zoom."""
    anchor = foot_of(caption, centre, beside)
    texts, y = [], (centre - caption.half - anchor).imag
    for line in caption.lines:
        weight = "bold" if line.bold else None
        texts.append(
            label(line.text, 0, y + line.size * (_LINE / 2 + BASELINE), font_size=line.size, font_weight=weight)
        )
        y += _LINE * line.size
    across = round((anchor - centre).real / caption.half.real)
    return steady(anchor, *texts, text_anchor=(None, "middle", "end")[across + 1], **hooks)


def foot_of(caption: Caption, centre: complex, beside: complex) -> complex:
    """The middle of the caption's side, or its corner, that faces what it stands beside."""
    towards, half = beside - centre, caption.half
    across, down = (
        copysign(own, way) * (abs(way) > own) for way, own in ((towards.real, half.real), (towards.imag, half.imag))
    )
    return centre + complex(across, down)


def steady(anchor: complex, *texts: Node, **attributes: Any) -> Node:
    """Text about an anchor, which soon stops growing under zoom."""
    return node("g", *texts, transform=f"translate({pair(anchor)})", class_="rg-caption", **attributes)


def haloed(*words: Node) -> Node:
    """With a rim of paper, which keeps text legible over lines and bands."""
    rim: dict[str, Any] = {"stroke": PAPER, "stroke_width": 2.4, "stroke_linejoin": "round", "paint_order": "stroke"}
    return node("g", *words, class_="rg-halo", **rim)
