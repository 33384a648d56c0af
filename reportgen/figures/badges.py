"""Patterns' numbers, beside their blocks and glyphs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportgen.figures.colours import ink_on
from reportgen.figures.room import Box, Room, boxes
from reportgen.figures.svg import BASELINE, PAPER, Node, label, node, pair, shown_from
from reportgen.method.patterns import Pattern

HEIGHT = 14.0
ZOOMS = (1, 2, 4, 8, 16)


@dataclass(frozen=True)
class Badge:
    """A pattern's number in a box of twice `half`, at `offset` from `anchor`, shown from `zoom` on.

    Under zoom it keeps its size on the screen, and so shrinks towards its anchor.
    """

    index: int
    anchor: complex
    offset: complex
    half: complex
    zoom: int = 1

    def box(self, zoom: int = 1) -> Box:
        return Box(self.anchor + self.offset / zoom, (self.half + 0.4 + 0.4j) / zoom)


def digits_half(index: int, size: float = 10) -> complex:
    """Half the size of a bare number."""
    return size * complex(0.29 * len(str(index + 1)), 0.42)


def pill_half(index: int) -> complex:
    return complex(max(HEIGHT, 5.6 * len(str(index + 1)) + 5), HEIGHT) / 2


def place_badges(wishes: Sequence[Sequence[Badge]], room: Room) -> list[Badge]:
    """Grant each list of wishes its first that is free, at the lowest zoom at which there is one."""
    placed: dict[int, Badge] = {}
    for zoom in ZOOMS:
        if len(placed) == len(wishes):
            break
        left = replace(room)
        left.take(boxes(badge.box(zoom) for badge in placed.values()))
        for k, wished in enumerate(wishes):
            options = [] if k in placed else [badge for badge in wished if badge.zoom <= zoom]
            spots = boxes(badge.box(zoom) for badge in options)
            if options and (free := left.free(spots)).any():
                first = int(free.argmax())
                placed[k] = replace(options[first], zoom=zoom)
                left.take(spots[first : first + 1])
    return list(placed.values())


def hooks(part: str, index: int, pattern: Pattern) -> Mapping[str, Any]:
    """The attributes by which a page finds the parts of one pattern."""
    return {"class_": f"rg-{part} rg-weak" if pattern.weak else f"rg-{part}", "data_pattern": index + 1}


def draw_badge(badge: Badge, pattern: Pattern, colour: str) -> Node:
    """Filled with the pattern's colour, or hollow if the pattern is weak."""
    half = badge.half
    corner = badge.offset - half + 0.5 + 0.5j
    look = {"class_": "rg-paper", "fill": PAPER, "stroke": colour} if pattern.weak else {"fill": colour}
    pill = node("rect", x=corner.real, y=corner.imag, width=2 * half.real - 1, height=HEIGHT - 1, rx=6.5, **look)
    return draw_number(badge, pattern, None if pattern.weak else ink_on(colour), pill)


def draw_number(badge: Badge, pattern: Pattern, ink: str | None, ground: Node | None = None, size: int = 10) -> Node:
    x, y = badge.offset.real, badge.offset.imag + BASELINE * size
    text = label(str(badge.index + 1), x, y, fill=ink, font_size=None if size == 10 else size)
    place = f"translate({pair(badge.anchor, 1 if badge.zoom == 1 else 2)})"
    return node("g", ground, text, transform=place, **hooks("badge", badge.index, pattern), **shown_from(badge.zoom))


def badge_layer(*badges: Node) -> Node | None:
    return node("g", *badges, text_anchor="middle", font_weight="bold") if badges else None
