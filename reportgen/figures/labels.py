"""Placing labels so that none is printed over anything else, and the badges that bear patterns' numbers.

Placement is greedy over fixed candidates. Labels come in order of importance, each with a few candidate boxes, the best
first. A label takes the first box that is free, and reserves it in a `LabelSpace`. Badges keep their size on the screen
under zoom, so one that finds no free box tries again at each further zoom. So important labels show soonest.

Boxes may be turned, and are tested against each other by the separating axis theorem. Points are complex numbers.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.figures.colours import ink_on
from reportgen.figures.svg import BASELINE, PAPER, WIDTH, Node, label, node, pair, shown_from
from reportgen.method.motifs import Points
from reportgen.method.patterns import Pattern

_Flags = NDArray[np.bool_]

# The zooms at which a page reveals further labels.
ZOOMS = (1, 2, 4, 8, 16)
# Labels keep this far from the sides of a figure, and a badge claims this much more than it covers.
_FIGURE_MARGIN, _BADGE_MARGIN = 1, 0.4
_BADGE_HEIGHT, _BADGE_FONT_SIZE = 14.0, 10
# A pill is so wide for each digit, and so much wider.
_PILL_DIGIT_WIDTH, _PILL_PADDING = 5.6, 5
# Half the width and height of a bold digit, in em.
_HALF_DIGIT = 0.29 + 0.42j


class Box(NamedTuple):
    """A rectangle: its centre, half its width and height, and the unit vector along its width."""

    centre: complex
    half: complex
    axis: complex = 1 + 0j


def boxes(items: Iterable[Box]) -> Points:
    """A row for each box."""
    return np.array(list(items), dtype=complex).reshape(-1, 3)


def _bounding_halves(rows: Points) -> Points:
    """Half the width and height of the upright rectangle around each box."""
    half, across, down = rows[:, 1], np.abs(rows[:, 2].real), np.abs(rows[:, 2].imag)
    return half.real * across + half.imag * down + 1j * (half.real * down + half.imag * across)


def overlaps(these: Points, those: Points) -> _Flags:
    """For each pair of boxes, whether none of their four axes separates them."""
    between = those[:, 0] - these[:, :1]
    turn = those[:, 2] * these[:, 2:].conj()
    cosine, sine = np.abs(turn.real), np.abs(turn.imag)

    def meet_along(axis: Points, own: Points, other: Points) -> _Flags:
        offset = between * axis.conj()
        return (np.abs(offset.real) < own.real + other.real * cosine + other.imag * sine) & (
            np.abs(offset.imag) < own.imag + other.real * sine + other.imag * cosine
        )

    return meet_along(these[:, 2:], these[:, 1:2], those[:, 1]) & meet_along(those[:, 2], those[:, 1], these[:, 1:2])


@dataclass
class LabelSpace:
    """The rectangle from `low` to `high`, less some boxes and discs. A disc is a row of centre and radius."""

    low: complex
    high: complex
    taken: Points = field(default_factory=lambda: np.empty((0, 3), complex))
    discs: Points = field(default_factory=lambda: np.empty((0, 2), complex))

    @classmethod
    def of_figure(cls) -> "LabelSpace":
        """All of a square figure."""
        return cls(_FIGURE_MARGIN * (1 + 1j), (WIDTH - _FIGURE_MARGIN) * (1 + 1j))

    def reserve(self, rows: Points) -> None:
        if len(rows):
            self.taken = np.concatenate((self.taken, rows))

    def is_free(self, rows: Points) -> _Flags:
        extent = _bounding_halves(rows)
        before, after = rows[:, 0] - extent - self.low, self.high - rows[:, 0] - extent
        free = np.minimum(np.minimum(before.real, before.imag), np.minimum(after.real, after.imag)) >= 0
        if len(near := self._taken_near(rows)):
            free &= ~overlaps(rows, near).any(axis=1)
        if len(self.discs):
            offset = (self.discs[:, 0] - rows[:, :1]) * rows[:, 2:].conj()
            across = np.maximum(np.abs(offset.real) - rows[:, 1:2].real, 0)
            down = np.maximum(np.abs(offset.imag) - rows[:, 1:2].imag, 0)
            free &= (np.hypot(across, down) >= self.discs[:, 1].real).all(axis=1)
        return free

    def _taken_near(self, rows: Points) -> Points:
        middle = rows[len(rows) // 2, 0]
        radius = (np.abs(rows[:, 0] - middle) + np.abs(rows[:, 1])).max()
        return self.taken[np.abs(self.taken[:, 0] - middle) < radius + np.abs(self.taken[:, 1])]

    def occupied(self) -> Points:
        """Upright boxes around all that is taken, as rows of the top left and the bottom right corner."""
        centres = np.concatenate((self.taken[:, 0], self.discs[:, 0]))
        extents = np.concatenate((_bounding_halves(self.taken), self.discs[:, 1] * (1 + 1j)))
        return np.column_stack((centres - extents, centres + extents))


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
        return Box(self.anchor + self.offset / zoom, (self.half + _BADGE_MARGIN * (1 + 1j)) / zoom)


def digits_half(index: int, size: float = _BADGE_FONT_SIZE) -> complex:
    """Half the size of a bare number."""
    return size * complex(_HALF_DIGIT.real * len(str(index + 1)), _HALF_DIGIT.imag)


def pill_half(index: int) -> complex:
    """Half the size of a number on a coloured ground."""
    return complex(max(_BADGE_HEIGHT, _PILL_DIGIT_WIDTH * len(str(index + 1)) + _PILL_PADDING), _BADGE_HEIGHT) / 2


def place_badges(candidates: Sequence[Sequence[Badge]], space: LabelSpace, zooms: Sequence[int] = ZOOMS) -> list[Badge]:
    """From each list of candidates, the first that is free, at the lowest zoom at which there is one."""
    placed: dict[int, Badge] = {}
    for zoom in zooms:
        if len(placed) == len(candidates):
            break
        left = replace(space)
        left.reserve(boxes(badge.box(zoom) for badge in placed.values()))
        for k, own in enumerate(candidates):
            options = [] if k in placed else [badge for badge in own if badge.zoom <= zoom]
            spots = boxes(badge.box(zoom) for badge in options)
            if options and (free := left.is_free(spots)).any():
                first = int(free.argmax())
                placed[k] = replace(options[first], zoom=zoom)
                left.reserve(spots[first : first + 1])
    return list(placed.values())


def pattern_hooks(part: str, index: int, pattern: Pattern) -> Mapping[str, Any]:
    """The attributes by which a page finds the parts of one pattern."""
    return {"class_": f"rg-{part} rg-weak" if pattern.weak else f"rg-{part}", "data_pattern": index + 1}


def draw_badge(badge: Badge, pattern: Pattern, colour: str) -> Node:
    """Filled with the pattern's colour, or hollow if the pattern is weak."""
    half = badge.half
    corner = badge.offset - half + 0.5 + 0.5j
    style = {"class_": "rg-paper", "fill": PAPER, "stroke": colour} if pattern.weak else {"fill": colour}
    width, height = 2 * half.real - 1, _BADGE_HEIGHT - 1
    pill = node("rect", x=corner.real, y=corner.imag, width=width, height=height, rx=height / 2, **style)
    return draw_number(badge, pattern, None if pattern.weak else ink_on(colour), pill)


def draw_number(
    badge: Badge, pattern: Pattern, ink: str | None, background: Node | None = None, size: int = _BADGE_FONT_SIZE
) -> Node:
    x, y = badge.offset.real, badge.offset.imag + BASELINE * size
    text = label(str(badge.index + 1), x, y, fill=ink, font_size=None if size == _BADGE_FONT_SIZE else size)
    place = f"translate({pair(badge.anchor, 1 if badge.zoom == 1 else 2)})"
    return node(
        "g", background, text, transform=place, **pattern_hooks("badge", badge.index, pattern), **shown_from(badge.zoom)
    )


def badge_layer(*badges: Node) -> Node | None:
    return node("g", *badges, text_anchor="middle", font_weight="bold") if badges else None
