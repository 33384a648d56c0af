"""The second arrangement: groups of linked glyphs in rows, the largest first, with no regard to the matrix."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import sqrt

from reportgen.motifs.glyphs import Glyph, Layout, linked_groups
from reportgen.patterns.pattern import Pattern

# Each glyph keeps this much room around it, in cells and as a share of its radius.
PADDING = 1.5
PADDING_SHARE = 0.15
ASPECT = 1.3


@dataclass(frozen=True)
class _Group:
    glyphs: dict[int, Glyph]
    corner: complex
    size: complex

    @classmethod
    def around(cls, glyphs: dict[int, Glyph]) -> "_Group":
        padded = [(glyph, glyph.radius * (1 + PADDING_SHARE) + PADDING) for glyph in glyphs.values()]
        low = complex(min(g.x - reach for g, reach in padded), min(g.y - reach for g, reach in padded))
        high = complex(max(g.x + reach for g, reach in padded), max(g.y + reach for g, reach in padded))
        return cls(glyphs, low, high - low)


def pack(patterns: Sequence[Pattern], layout: Layout) -> Layout:
    """Each group keeps the shape that the forces gave it. Its size is the number of its patterns' cells."""
    groups = sorted(_groups(layout), key=lambda group: -sum(patterns[index].cells for index in group.glyphs))
    glyphs = list(layout.glyphs)
    top = 0.0
    for row in _rows(groups):
        left, height = 0.0, max(group.size.imag for group in row)
        for group in row:
            shift = complex(left, top + (height - group.size.imag) / 2) - group.corner
            for index, glyph in group.glyphs.items():
                glyphs[index] = replace(glyph, x=glyph.x + shift.real, y=glyph.y + shift.imag)
            left += group.size.real
        top += height
    return Layout(tuple(glyphs), layout.links)


def _groups(layout: Layout) -> list[_Group]:
    members: dict[int, dict[int, Glyph]] = defaultdict(dict)
    for index, group in enumerate(linked_groups(len(layout.glyphs), layout.links)):
        if glyph := layout.glyphs[index]:
            members[group][index] = glyph
    return [_Group.around(glyphs) for glyphs in members.values()]


def _rows(groups: Sequence[_Group]) -> list[list[_Group]]:
    area = sum(group.size.real * group.size.imag for group in groups)
    width = max([sqrt(ASPECT * area), *(group.size.real for group in groups)])
    rows: list[list[_Group]] = []
    room = 0.0
    for group in groups:
        if group.size.real > room:
            rows.append([])
            room = width
        rows[-1].append(group)
        room -= group.size.real
    return rows
