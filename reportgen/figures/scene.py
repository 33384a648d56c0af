"""Where the numbers and names of a motif figure go."""

from cmath import phase, rect
from collections.abc import Container, Sequence
from dataclasses import dataclass, field, replace
from math import pi, sqrt, tau

import numpy as np

from reportgen.figures import names as naming
from reportgen.figures.badges import ZOOMS, Badge, digits_half, place_badges
from reportgen.figures.fitting import closed_up, fitted
from reportgen.figures.lists import MemberList, lists_beside
from reportgen.figures.marks import attachment_width
from reportgen.figures.names import Names, place_names
from reportgen.figures.room import Box, Room, boxes
from reportgen.figures.svg import WIDTH
from reportgen.figures.text import text_width
from reportgen.motifs import Link, Shape

_MARGIN = 6.0
_NUMBER_GAP = 1.5
_OUTLINE = 0.6
_TALLEST = WIDTH + 60
# A ring gives each vertex about 2.5 cells of its boundary, so below this scale names do not fit around it.
_SMALLEST_NAMED_CELL = 3.0
# The spreads and sizes of text with which to try to write every name around its glyph.
_ATTEMPTS = ((1.15, 10.0), (1.45, 9.0), (1.9, 9.0), (2.5, 8.5))
_PLAIN_SPREAD = 1.2
_NAME_SIZE = 9.0
_MOST_NAMES_AROUND = 260
_MOST_GLYPHS_WITH_NAMES_AROUND = 16
_SHARES_AROUND = (1, 0.7)
_MOST_NAMES_FOR_ZOOM = 2000


@dataclass(frozen=True)
class Inscription:
    """A number written on its glyph: in the hole, or else on the colour."""

    badge: Badge
    in_hole: bool
    size: int


@dataclass
class Scene:
    """`padded` has the shapes with room for their thickened outlines, which is what text must keep clear of."""

    shapes: list[Shape]
    padded: list[Shape]
    links: Sequence[Link]
    room: Room
    inscriptions: list[Inscription] = field(default_factory=list)
    badges: list[Badge] = field(default_factory=list)
    names: list[Names] = field(default_factory=list)
    lists: list[MemberList] = field(default_factory=list)

    def named(self) -> set[int]:
        """The glyphs whose names stand around them without zoom."""
        return {group.index for group in self.names if group.zoom == 1}

    def room_at(self, zoom: int) -> Room:
        """A copy of `room` in which the numbers beside the glyphs, which shrink under zoom, are taken too."""
        room = replace(self.room)
        room.take(boxes(badge.box(max(zoom, badge.zoom)) for badge in self.badges))
        return room

    def write(self, index: int, labels: Sequence[str], skipped: Container[int], size: float, zoom: int) -> bool:
        """Add a glyph's names if they all fit. At the last zoom, some are better than none."""
        names, complete = place_names(self.shapes[index], self.padded[index], labels, skipped, size, self.room_at(zoom))
        if accepted := complete or zoom == ZOOMS[-1]:
            self.names.append(Names(index, size, zoom, names))
            self.room.take(boxes(name.box for name in names))
        return accepted

    def unnamed(self) -> list[int]:
        return sorted(set(range(len(self.shapes))) - self.named() - {members.index for members in self.lists})


def compose(shapes: Sequence[Shape], links: Sequence[Link], labels: Sequence[str]) -> Scene:
    """Names go around the glyphs if most of them fit there. The rest are listed beside the glyphs if there is room."""
    shapes = closed_up(shapes, links)
    scene = _with_names_around(shapes, links, labels)
    scene = scene or _numbered(fitted(shapes, WIDTH, _PLAIN_SPREAD, np.full(len(shapes), 3 * _MARGIN)), links)
    _add_lists(scene, labels)
    return scene


def _with_names_around(shapes: Sequence[Shape], links: Sequence[Link], labels: Sequence[str]) -> Scene | None:
    """The tightest attempt that names every glyph, or else the tightest that names most members."""
    counts = [_member_count(shape) for shape in shapes]
    if sum(counts) > _MOST_NAMES_AROUND or len(shapes) > _MOST_GLYPHS_WITH_NAMES_AROUND:
        return None
    longest = np.array([_longest_name(shape, labels) for shape in shapes])
    for least_share in _SHARES_AROUND:
        for spread, size in _ATTEMPTS:
            sized = fitted(shapes, WIDTH, spread, size * (longest + 1.5) + _MARGIN)
            if sized[0].radius / shapes[0].radius < _SMALLEST_NAMED_CELL:
                break
            scene = _numbered(sized, links)
            if _add_names(scene, labels, size, spare=(1 - least_share) * sum(counts)):
                return scene
    return None


def _member_count(shape: Shape) -> int:
    return sum(last - first + 1 for first, last in map(shape.span, shape.sides))


def _longest_name(shape: Shape, labels: Sequence[str]) -> float:
    members = (label for first, last in map(shape.span, shape.sides) for label in labels[first : last + 1])
    return max(text_width(naming.written(label), 1) for label in members)


def _padded(shapes: Sequence[Shape], links: Sequence[Link]) -> list[Shape]:
    linked, width = {index for link in links for index in (link.clique, link.other)}, attachment_width(shapes, links)
    rims = (width if index in linked else _OUTLINE for index in range(len(shapes)))
    return [
        replace(shape, radius=shape.radius + rim * (1 if shape.is_ring else sqrt(2)))
        for shape, rim in zip(shapes, rims, strict=True)
    ]


def _numbered(shapes: list[Shape], links: Sequence[Link]) -> Scene:
    padded = _padded(shapes, links)
    room = Room(
        1 + 1j,
        (WIDTH - 1) * (1 + 1j),
        boxes(
            Box(shape.centre, shape.radius / sqrt(2) * (1 + 1j), rect(1, shape.rotation + pi / 4))
            for shape in padded
            if not shape.is_ring
        ),
        np.array([(shape.centre, shape.radius) for shape in padded if shape.is_ring], complex).reshape(-1, 2),
    )
    scene, wishes = Scene(shapes, padded, links, room), []
    for index, shape in enumerate(shapes):
        if inscription := _inscription(index, shape):
            scene.inscriptions.append(inscription)
        else:
            wishes.append(_beside(index, padded[index]))
    scene.badges = place_badges(wishes, room)
    return scene


def _inscription(index: int, shape: Shape) -> Inscription | None:
    """A number may not hide a hole, so it goes inside the hole, or on the colour beside it."""
    narrowing = 1 if shape.is_ring else 1 / sqrt(2)
    inner, outer = narrowing * shape.hole, narrowing * shape.radius
    for size in (13, 10):
        half = digits_half(index, size)
        needed = abs(half) + 0.5
        if inner >= needed or (inner == 0 and outer >= needed):
            return Inscription(Badge(index, shape.centre, 0, half), inner > 0, size)
        if outer - inner >= 2 * needed:
            sides_without_vertices = (rect(1, shape.rotation + pi / 4 + k * pi) for k in range(2))
            upward = -1j if shape.is_ring else min(sides_without_vertices, key=lambda side: side.imag)
            return Inscription(Badge(index, shape.centre + (inner + outer) / 2 * upward, 0, half), False, size)
    return None


def _beside(index: int, shape: Shape) -> list[Badge]:
    """Places around the glyph: first a diamond's two sides that have no vertices, or the gaps between a ring's."""
    if shape.is_ring:
        slots = _member_count(shape)
        turns = sorted({round(k * slots / 8) / slots % 1 for k in range(8)})
        spots = [rect(shape.radius, shape.rotation + tau * turn) for turn in turns]
        spots.sort(key=lambda spot: spot.imag - spot.real)
    else:
        spots = [rect(shape.radius / sqrt(2) ** (k % 2), shape.rotation + k * pi / 4) for k in (1, 5, 0, 2, 4, 6, 3, 7)]
    half, badges = digits_half(index), []
    for spot in spots:
        outward = rect(1, phase(spot))
        clearance = abs(outward.real) * (half.real + 0.5) + abs(outward.imag) * (half.imag + 0.5)
        badges.append(Badge(index, shape.centre + spot + _NUMBER_GAP * outward, clearance * outward, half))
    return badges


def _add_names(scene: Scene, labels: Sequence[str], size: float, spare: float) -> bool:
    """Whether at most `spare` members go unnamed.

    Rings come first, so that a diamond need not repeat a name that stands at the other end of its link.
    """
    for index in sorted(range(len(scene.shapes)), key=lambda index: not scene.shapes[index].is_ring):
        named = scene.named()
        spans = (link.shared for link in scene.links if link.other == index and link.clique in named)
        told = {position for first, last in spans for position in range(first, last + 1)}
        if not scene.write(index, labels, told, size, 1):
            spare -= _member_count(scene.shapes[index])
            if spare < 0:
                return False
    return True


def _add_lists(scene: Scene, labels: Sequence[str]) -> None:
    unnamed = scene.unnamed()
    if not unnamed:
        return
    room = replace(scene.room_at(1), high=complex(scene.room.high.real, _TALLEST))
    room.take(boxes(box for link in scene.links for box in _along(link, scene.shapes)))
    scene.lists = lists_beside(unnamed, scene.shapes, labels, room) or []


def _along(link: Link, shapes: Sequence[Shape]) -> list[Box]:
    """Small boxes that roughly cover a link."""
    ring, diamond = shapes[link.clique], shapes[link.other]
    covering = []
    for near, far in zip(ring.attachment("rows", link.shared), diamond.attachment(link.side, link.shared), strict=True):
        start, end = ring.point("rows", near), diamond.point(link.side, far)
        steps = int(abs(end - start) / 12) + 1
        covering += [Box(start + (end - start) * k / steps, 2 + 2j) for k in range(steps + 1)]
    return covering


def add_names_for_zoom(scene: Scene, labels: Sequence[str]) -> None:
    """Write the names that are still missing around each glyph, small enough to fit. Lists give way to them."""
    shown = {group.index: {name.position for name in group.names} for group in scene.names}
    budget = _MOST_NAMES_FOR_ZOOM
    # In a crowd, one glyph's large names would push its neighbours' to a far deeper zoom.
    zooms = ZOOMS[1:] if len(scene.shapes) <= _MOST_GLYPHS_WITH_NAMES_AROUND else ZOOMS[2:]
    for index, shape in enumerate(scene.shapes):
        told = shown.get(index, set())
        if 0 < _member_count(shape) - len(told) <= budget:
            for zoom in zooms:
                if scene.write(index, labels, told, round(_NAME_SIZE / zoom, 2), zoom):
                    break
            budget -= len(scene.names[-1].names)
