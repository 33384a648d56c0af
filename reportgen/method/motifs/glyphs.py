"""Glyphs, links, and where a pattern's vertices lie on its glyph.

Points are complex numbers. As in the matrix, y runs down, so a growing angle turns clockwise.
"""

from cmath import rect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import pi, sqrt, tau
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Span
from reportgen.method.patterns import Pattern

Points = NDArray[np.complex128]
Side = Literal["rows", "columns"]
# Two patterns by index, each with one of its sides.
Ends = tuple[tuple[int, Side], tuple[int, Side]]

# A link leaves this share of a vertex's slot free at each end, so that links to neighbouring vertices stay apart.
INSET = 0.1


@dataclass(frozen=True)
class Glyph:
    """`rotation` is the angle from the centre to where the pattern's first row starts on the boundary."""

    x: float
    y: float
    radius: float
    rotation: float

    @property
    def centre(self) -> complex:
        return complex(self.x, self.y)


@dataclass(frozen=True)
class Link:
    """The positions that a clique shares with one side of a biclique or star. Both are indices of patterns."""

    clique: int
    other: int
    side: Side
    shared: Span

    @property
    def ends(self) -> Ends:
        return (self.clique, "rows"), (self.other, self.side)


@dataclass(frozen=True)
class Overlap:
    """The positions that a side of one biclique or star shares with a side of another."""

    ends: Ends
    shared: Span


@dataclass(frozen=True)
class Layout:
    """A glyph for each pattern, or None where it is left out of a crowded figure."""

    glyphs: tuple[Glyph | None, ...]
    links: tuple[Link, ...]


@dataclass(frozen=True)
class Shape:
    """A pattern's ring or diamond, somewhere in the plane and at any scale.

    A place on the boundary is a side and the share of the way along it. A ring has one side, the whole circle.
    """

    pattern: Pattern
    centre: complex
    radius: float
    rotation: float

    @property
    def is_ring(self) -> bool:
        return self.pattern.kind == "clique"

    @property
    def hole(self) -> float:
        """The hole's radius. Its area is to the glyph's as the missing edges are to the cells."""
        return self.radius * sqrt(1 - self.pattern.density)

    @property
    def sides(self) -> tuple[Side, ...]:
        return ("rows",) if self.is_ring else ("rows", "columns")

    @property
    def member_count(self) -> int:
        return sum(last - first + 1 for first, last in map(self.span, self.sides))

    def span(self, side: Side) -> Span:
        return self.pattern.rows if side == "rows" else self.pattern.columns

    def corners(self, radius: float) -> list[complex]:
        """A diamond's corners, anticlockwise. Rows run from the first to the second, columns on from the third."""
        return [self.centre + rect(radius, self.rotation - k * pi / 2) for k in range(4)]

    def point(self, side: Side, share: float) -> complex:
        if self.is_ring:
            return self.centre + rect(self.radius, self.rotation + tau * share)
        first_corner = rect(self.radius if side == "rows" else -self.radius, self.rotation)
        return self.centre + first_corner * complex(1 - share, -share)

    def normal(self, side: Side, share: float) -> float:
        """The angle that points straight out of the boundary."""
        if self.is_ring:
            return self.rotation + tau * share
        return self.rotation - pi / 4 + (0 if side == "rows" else pi)

    def attachment(self, side: Side, shared: Span) -> tuple[float, float]:
        """Where a link for these positions starts and ends, as shares of the side."""
        first, last = self.span(side)
        slots = last - first + 1
        return (shared[0] - first + INSET) / slots, (shared[1] - first + 1 - INSET) / slots

    def slot(self, side: Side, position: int) -> float:
        """The middle of a vertex's slot, as a share of the side."""
        first, last = self.span(side)
        return (position - first + 0.5) / (last - first + 1)


def radius_of(pattern: Pattern) -> float:
    """The radius at which the glyph's area is the pattern's number of cells."""
    return sqrt(pattern.cells / (pi if pattern.kind == "clique" else 2))


def upright(pattern: Pattern) -> float:
    """The rotation of a glyph without links: a ring starts at twelve o'clock, and a diamond stands on its corner."""
    return -pi / 2 if pattern.kind == "clique" else pi


def links_between(patterns: Mapping[int, Pattern]) -> tuple[Link, ...]:
    cliques = [(index, pattern.rows) for index, pattern in patterns.items() if pattern.kind == "clique"]
    links = []
    for other, pattern in patterns.items():
        if pattern.kind == "clique":
            continue
        sides: dict[Side, Span] = {"rows": pattern.rows, "columns": pattern.columns}
        for side, (first, last) in sides.items():
            links += [
                Link(clique, other, side, (max(first, start), min(last, end)))
                for clique, (start, end) in cliques
                if start <= last and first <= end
            ]
    return tuple(links)


def linked_groups(count: int, links: Sequence[Link]) -> list[list[int]]:
    """The sets of glyphs that reach each other through links, each in rising order."""
    group_of = [{glyph} for glyph in range(count)]
    for link in links:
        merged = group_of[link.clique] | group_of[link.other]
        for glyph in merged:
            group_of[glyph] = merged
    return [sorted(group) for glyph, group in enumerate(group_of) if glyph == min(group)]


def shapes_of(patterns: Sequence[Pattern], layout: Layout) -> list[Shape]:
    """The glyphs that are drawn. They come first in a layout, so a shape has its pattern's index."""
    pairs = zip(patterns, layout.glyphs, strict=True)
    return [Shape(pattern, glyph.centre, glyph.radius, glyph.rotation) for pattern, glyph in pairs if glyph]
