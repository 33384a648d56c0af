"""The second arrangement: groups of linked glyphs in rows, the largest first, with no regard to the matrix."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import sqrt

import numpy as np

from reportgen.motifs.arranging import arranged
from reportgen.motifs.glyphs import Glyph, Layout, Link, Shape, linked_groups, shapes_of
from reportgen.patterns.pattern import Pattern
from reportgen.settings import Forces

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


def pack(patterns: Sequence[Pattern], layout: Layout, forces: Forces) -> Layout:
    """A group's size is the number of its patterns' cells."""
    shapes = shapes_of(patterns, layout)
    members = linked_groups(len(shapes), layout.links)
    members.sort(key=lambda group: -sum(patterns[index].cells for index in group))
    groups = [_on_its_own(group, shapes, layout.links, forces) for group in members]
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


def _on_its_own(group: list[int], shapes: Sequence[Shape], links: Sequence[Link], forces: Forces) -> _Group:
    """Let the forces close the gaps that other groups' glyphs held open."""
    if len(group) == 1:
        shape = shapes[group[0]]
        return _Group.around({group[0]: Glyph(0.0, 0.0, shape.radius, shape.rotation)})
    place = {index: k for k, index in enumerate(group)}
    inner = [replace(link, clique=place[link.clique], other=place[link.other]) for link in links if link.other in place]
    glyphs = arranged([shapes[index] for index in group], inner, forces, np.random.default_rng(0), restart=False)
    return _Group.around(dict(zip(group, glyphs, strict=True)))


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
