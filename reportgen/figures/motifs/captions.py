"""The words that stand beside a glyph or a region in the packed motifs: what they say, and how they are set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import copysign, sqrt
from typing import Any, NamedTuple

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.limits import (
    MAX_CAPTION_MEMBERS,
    MAX_CAPTIONS,
    MAX_GLYPHS_WITH_MEMBERS,
    MAX_UNCROWDED_GLYPHS,
    MAX_VERTICES_LISTED_BY_NUMBER,
)
from reportgen.figures.svg import BASELINE, WIDTH, Node, anchored_text, label
from reportgen.figures.text import BOLD_WIDTH, shorten, text_width, wrap
from reportgen.graph import Graph, Span

HEADING_SIZE, MINOR_HEADING_SIZE, DETAIL_SIZE = 12.0, 9.5, 8.5
# In em.
_LINE_HEIGHT = 1.17
# A name is cut at this width. The names of a diamond's two sides share a line if that is no wider than the other.
_MAX_NAME_WIDTH, _MAX_JOINED_WIDTH = 150, 105
# So many patterns have large names, or half as many in a crowd.
_MAIN_PATTERNS = 12
# The shares of the figure that captions may take, with lists of members and without.
_MAX_AREA_WITH_MEMBERS, _MAX_AREA = 0.25, 0.14
# A list of members is wrapped into a block about so many times as wide as high, but not narrower than this.
_LIST_ASPECT, _MIN_LIST_WIDTH = 5, 80
# A side of more members has no list, since a few of very many would tell nothing. A list that is cut keeps so many.
_MAX_LISTED_SIDE, _MEMBERS_IF_CUT = 3 * MAX_CAPTION_MEMBERS, MAX_CAPTION_MEMBERS - 3


class CaptionLine(NamedTuple):
    text: str
    size: float
    bold: bool = False

    @property
    def width(self) -> float:
        return text_width(self.text, self.size) * (BOLD_WIDTH if self.bold else 1)


@dataclass(frozen=True)
class Caption:
    lines: tuple[CaptionLine, ...]

    @cached_property
    def half(self) -> complex:
        return complex(max(line.width for line in self.lines), _LINE_HEIGHT * sum(line.size for line in self.lines)) / 2

    @property
    def area(self) -> float:
        return 4 * self.half.real * self.half.imag

    @property
    def name_alone(self) -> "Caption":
        return Caption(tuple(line for line in self.lines if line.bold))


def pattern_captions(
    analysis: GraphAnalysis, indices: Sequence[int], flows: Mapping[int, str], box_names: Mapping[int, str]
) -> dict[int, Caption]:
    """Names with their members if they have room, else names alone for as many of the heaviest patterns as do.

    `flows` has the sign between a directed diamond's sides, and `box_names` the name that stands over a pattern's box.
    """
    share = 2 if len(indices) > MAX_UNCROWDED_GLYPHS else 1
    for with_members in (True, False) if len(indices) <= MAX_GLYPHS_WITH_MEMBERS else (False,):
        captions, left = {}, (_MAX_AREA_WITH_MEMBERS if with_members else _MAX_AREA) * WIDTH**2
        for rank, index in enumerate(indices[: MAX_CAPTIONS // share]):
            size = HEADING_SIZE if rank < _MAIN_PATTERNS // share else MINOR_HEADING_SIZE
            lines = _lines(analysis, index, flows.get(index, "×"), size, with_members)
            if [line.text for line in lines] != [box_names.get(index)]:
                left -= Caption(lines).area
                if left < 0:
                    break
                captions[index] = Caption(lines)
        if left >= 0:
            break
    return captions


def _lines(analysis: GraphAnalysis, index: int, sign: str, size: float, with_members: bool) -> tuple[CaptionLine, ...]:
    pattern, name = analysis.patterns[index], analysis.names.patterns[index]
    sides = list(zip(name.sides or (name.short,), (pattern.rows, pattern.columns), strict=False))
    # Arrows point the way that one reads. Else the first mode comes first, or the smaller side, and so a star's hub.
    columns_first = analysis.shape.names_columns_first(pattern.rows, pattern.columns)
    if sign == "←" or (sign != "→" and columns_first):
        sides.reverse()
    names = [shorten(short, size, _MAX_NAME_WIDTH) for short, _ in sides]
    if len(sides) == 2:
        names[1] = f"{sign.replace('←', '→')} {names[1]}"
    members = [_members(analysis.ordered, span, short) if with_members else [] for short, span in sides]
    if not members[0] and text_width(" ".join(names), size) <= _MAX_JOINED_WIDTH:
        names, members = [" ".join(names)], members[-1:]
    length = max(text_width(" ".join(words), DETAIL_SIZE) for words in members)
    width = max(sqrt(_LIST_ASPECT * DETAIL_SIZE * length), _MIN_LIST_WIDTH)
    return tuple(
        line
        for heading, words in zip(names, members, strict=True)
        for line in (
            CaptionLine(heading, size, True),
            *(CaptionLine(text, DETAIL_SIZE) for text in wrap(words, DETAIL_SIZE, width)),
        )
    )


def _length(span: Span) -> int:
    return span[1] - span[0] + 1


def _members(graph: Graph, span: Span, name: str) -> list[str]:
    """The members of highest degree that the name does not tell."""
    first, last = span
    by_degree = first + np.argsort(-np.diff(graph.indptr[first : last + 2]), kind="stable")[: MAX_CAPTION_MEMBERS + 2]
    leader = name.rpartition(" +")[0] or name
    members = [member for member in map(graph.labels.__getitem__, by_degree) if leader not in (member, f"#{member}")]
    if _length(span) > _MAX_LISTED_SIDE or (
        graph.vertex_count > MAX_VERTICES_LISTED_BY_NUMBER and all(map(str.isdigit, members))
    ):
        return []
    words = [shorten(member, DETAIL_SIZE, _MAX_NAME_WIDTH) for member in members]
    if len(words) > MAX_CAPTION_MEMBERS:
        words[_MEMBERS_IF_CUT:] = ["…"]
    return [f"{word}," for word in words[:-1]] + words[-1:]


def draw_caption(caption: Caption, centre: complex, beside: complex, **hooks: Any) -> Node:
    """Its lines are set flush with the side that faces `beside`, and it shrinks towards that side under zoom."""
    anchor = caption_anchor(caption, centre, beside)
    texts, y = [], (centre - caption.half - anchor).imag
    for line in caption.lines:
        weight = "bold" if line.bold else None
        texts.append(
            label(line.text, 0, y + line.size * (_LINE_HEIGHT / 2 + BASELINE), font_size=line.size, font_weight=weight)
        )
        y += _LINE_HEIGHT * line.size
    across = round((anchor - centre).real / caption.half.real)
    return anchored_text(anchor, *texts, text_anchor=(None, "middle", "end")[across + 1], **hooks)


def caption_anchor(caption: Caption, centre: complex, beside: complex) -> complex:
    """The middle of the caption's side, or its corner, that faces what it stands beside."""
    towards, half = beside - centre, caption.half
    across, down = (
        copysign(own, way) * (abs(way) > own) for way, own in ((towards.real, half.real), (towards.imag, half.imag))
    )
    return centre + complex(across, down)
