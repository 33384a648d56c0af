"""The paper's layout at the size of a figure, with the members' names around their glyphs where they fit."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from reportgen.figures.fitting import closed_up, fitted
from reportgen.figures.names import GlyphLabels, place_names, written
from reportgen.figures.numbering import GlyphNumbers, padded, room_between
from reportgen.figures.room import Room, boxes
from reportgen.figures.svg import WIDTH
from reportgen.figures.text import text_width
from reportgen.method.motifs import Link, Shape

_MARGIN = 6.0
# A ring gives each vertex about 2.5 cells of its boundary, so below this scale names do not fit around it.
_SMALLEST_NAMED_CELL = 3.0
# The spreads and sizes of text with which to try to write every name around its glyph.
_ATTEMPTS = ((1.15, 10.0), (1.45, 9.0), (1.9, 9.0), (2.5, 8.5))
_PLAIN_SPREAD = 1.2
_MOST_NAMES_AROUND = 260
_MOST_GLYPHS_WITH_NAMES_AROUND = 16
_LEAST_NAMED_SHARE = 0.7


@dataclass
class Scene:
    """`room` has all that is taken so far."""

    shapes: dict[int, Shape]
    outlines: dict[int, Shape]
    links: Sequence[Link]
    room: Room
    numbers: GlyphNumbers
    names: dict[int, GlyphLabels] = field(default_factory=dict)

    @classmethod
    def numbered(cls, sized: Sequence[Shape], links: Sequence[Link]) -> "Scene":
        shapes = dict(enumerate(sized))
        outlines = padded(shapes, links)
        room = room_between(outlines)
        numbers = GlyphNumbers.placed(shapes, outlines, room)
        room.take(boxes(badge.box(badge.zoom) for badge in numbers.beside))
        return cls(shapes, outlines, links, room, numbers)

    def add_names(self, labels: Sequence[str], size: float, spare: float) -> bool:
        """Whether at most `spare` members go unnamed.

        Rings come first, so that a diamond need not repeat a name that stands at the other end of its link.
        """
        for index, shape in sorted(self.shapes.items(), key=lambda item: not item[1].is_ring):
            spans = (link.shared for link in self.links if link.other == index and link.clique in self.names)
            told = {position for first, last in spans for position in range(first, last + 1)}
            names = place_names(shape, self.outlines[index], labels, told, size, replace(self.room))
            if names is not None:
                self.names[index] = GlyphLabels(index, size, names)
                self.room.take(boxes(name.box for name in names))
            elif (spare := spare - shape.member_count) < 0:
                return False
        return True

    def unnamed(self) -> list[int]:
        return [index for index in self.shapes if index not in self.names]


def compose(shapes: Sequence[Shape], links: Sequence[Link], labels: Sequence[str]) -> Scene:
    """Names go around the glyphs if most of them fit there."""
    shapes = closed_up(shapes, links)
    scene = _with_names_around(shapes, links, labels)
    return scene or Scene.numbered(fitted(shapes, WIDTH, _PLAIN_SPREAD, np.full(len(shapes), 3 * _MARGIN)), links)


def _with_names_around(shapes: Sequence[Shape], links: Sequence[Link], labels: Sequence[str]) -> Scene | None:
    """The tightest attempt that names every glyph, or else the tightest that names most members."""
    members = sum(shape.member_count for shape in shapes)
    if members > _MOST_NAMES_AROUND or len(shapes) > _MOST_GLYPHS_WITH_NAMES_AROUND:
        return None
    longest, fallback = np.array([_longest_name(shape, labels) for shape in shapes]), None
    for spread, size in _ATTEMPTS:
        sized = fitted(shapes, WIDTH, spread, size * (longest + 1.5) + _MARGIN)
        if sized[0].radius / shapes[0].radius < _SMALLEST_NAMED_CELL:
            break
        scene = Scene.numbered(sized, links)
        if scene.add_names(labels, size, spare=0 if fallback else (1 - _LEAST_NAMED_SHARE) * members):
            if not scene.unnamed():
                return scene
            fallback = scene
    return fallback


def _longest_name(shape: Shape, labels: Sequence[str]) -> float:
    members = (label for first, last in map(shape.span, shape.sides) for label in labels[first : last + 1])
    return max(text_width(written(label), 1) for label in members)
