"""Members' names around a glyph, each at its vertex's slot."""

from cmath import phase, rect
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import degrees, radians, sqrt, tau
from typing import NamedTuple

import numpy as np

from reportgen.figures.room import Box, Room, boxes, overlaps
from reportgen.figures.svg import BASELINE, Node, label, node, number, pair
from reportgen.figures.text import shorten, text_width
from reportgen.method.motifs import Points, Shape, Side

# In em: a name's greatest length, the height of its line, and its distance from the glyph.
LONGEST = 10.0
LINE = 1.08
GAP = 0.45
# To make room, a ring's names may stand this many em further out, and a diamond's spread to this many times its side.
_LIFT = 1.3
_FAN = 3.0
_MOST_UPRIGHT = 24


class SlotLabel(NamedTuple):
    """A line runs from the `slot` on the boundary to the `foot` of the name."""

    position: int
    text: str
    slot: complex
    foot: complex
    box: Box


@dataclass(frozen=True)
class GlyphLabels:
    """The names around one pattern's glyph."""

    index: int
    size: float
    names: list[SlotLabel]


class _Slot(NamedTuple):
    position: int
    text: str
    point: complex
    outward: complex


def written(name: str) -> str:
    return shorten(name, 1, LONGEST)


def place_names(
    shape: Shape, padded: Shape, labels: Sequence[str], skipped: Container[int], size: float, room: Room
) -> list[SlotLabel] | None:
    """The names around the padded shape but for the skipped positions, or None unless all fit. It uses up the room."""
    names: list[SlotLabel] = []
    for side in shape.sides:
        first, last = shape.span(side)
        wanted = {position: labels[position] for position in range(first, last + 1) if position not in skipped}
        fitting = _fit_side(padded, side, wanted, size, room) if wanted else []
        if len(fitting) < len(wanted):
            return None
        room.take(boxes(name.box for name in fitting))
        names += [name._replace(slot=shape.point(side, shape.slot(side, name.position))) for name in fitting]
    return names


def _has_slots_for(shape: Shape, side: Side, size: float) -> bool:
    """Whether names of this size could stand next to each other along the side."""
    return _pitch(shape, side) * (1 + _LIFT * size / shape.radius if shape.is_ring else _FAN) >= LINE * size


def _pitch(shape: Shape, side: Side) -> float:
    first, last = shape.span(side)
    return shape.radius * (tau if shape.is_ring else sqrt(2)) / (last - first + 1)


def _fit_side(shape: Shape, side: Side, wanted: Mapping[int, str], size: float, room: Room) -> list[SlotLabel]:
    """The first arrangement that is free, if any is."""
    if not _has_slots_for(shape, side, size):
        return []
    shares = {position: shape.slot(side, position) for position in wanted}
    slots = [
        _Slot(position, written(wanted[position]), shape.point(side, share), rect(1, shape.normal(side, share)))
        for position, share in shares.items()
    ]
    arrangements = _arrangements(shape, slots, _pitch(shape, side), size)
    return next((names for names, rows in arrangements if room.free(rows).all()), [])


def _arrangements(
    shape: Shape, slots: list[_Slot], pitch: float, size: float
) -> Iterator[tuple[list[SlotLabel], Points]]:
    """Ways to write the names clear of each other, the easiest to read first."""
    upright_feet = []
    if len(slots) <= _MOST_UPRIGHT and (pitch >= LINE * size or len(slots) == 1):
        upright_feet.append([slot.point + GAP * size * slot.outward for slot in slots])
    if len(slots) <= _MOST_UPRIGHT and not shape.is_ring:
        upright_feet += [
            _diamond_feet(slots, pitch, size, spacing) for spacing in (1.15, 1.5) if spacing * size > pitch
        ]
    for feet in upright_feet:
        names = [_upright(slot, foot, size) for slot, foot in zip(slots, feet, strict=True)]
        rows = boxes(name.box for name in names)
        if len(rows) == 1 or np.count_nonzero(overlaps(rows, rows)) == len(rows):
            yield names, rows
    feet = _ring_feet(shape, slots, pitch, size) if shape.is_ring else _diamond_feet(slots, pitch, size, LINE)
    names = [_outward(slot, foot, size) for slot, foot in zip(slots, feet, strict=True)]
    yield names, boxes(name.box for name in names)


def _ring_feet(shape: Shape, slots: list[_Slot], pitch: float, size: float) -> list[complex]:
    lift = max(GAP * size, shape.radius * (LINE * size / pitch - 1))
    return [slot.point + lift * slot.outward for slot in slots]


def _diamond_feet(slots: list[_Slot], pitch: float, size: float, spacing: float) -> list[complex]:
    """On a line along the side, at least `spacing` em apart."""
    middle, stretch = (slots[0].point + slots[-1].point) / 2, max(1, spacing * size / pitch)
    lift = GAP * size + 0.3 * (stretch - 1) * abs(slots[0].point - middle)
    return [middle + stretch * (slot.point - middle) + lift * slot.outward for slot in slots]


def _half(text: str, size: float) -> complex:
    return complex(text_width(text, size), size) / 2


def _upright(slot: _Slot, foot: complex, size: float) -> SlotLabel:
    half, outward = _half(slot.text, size), slot.outward
    # A long name starts at its foot, unless it stands straight above or below the glyph.
    eagerness = 1.3 if half.real < size else 6
    across, down = max(-1, min(eagerness * outward.real, 1)), max(-1, min(1.3 * outward.imag, 1))
    centre = foot + complex(across * half.real, down * half.imag)
    return SlotLabel(slot.position, slot.text, slot.point, foot, Box(centre, half))


def _outward(slot: _Slot, foot: complex, size: float) -> SlotLabel:
    half = _half(slot.text, size)
    return SlotLabel(
        slot.position, slot.text, slot.point, foot, Box(foot + half.real * slot.outward, half, slot.outward)
    )


def draw_names(group: GlyphLabels) -> Node:
    # A name that points at its slot from close by needs no line.
    led = (name for name in group.names if name.box.axis == 1 or abs(name.foot - name.slot) > 0.8 * group.size)
    lines = "".join(f"M{pair(name.slot)} {pair(0.85 * name.foot + 0.15 * name.slot)}" for name in led)
    return node(
        "g",
        node("path", d=lines, stroke="currentColor", stroke_width=group.size / 18, opacity=0.6) if lines else None,
        *(_draw_name(name, group.size) for name in group.names),
        class_="rg-names",
        data_pattern=group.index + 1,
        font_size=group.size,
    )


def _draw_name(name: SlotLabel, size: float) -> Node:
    """Anchored at the end next to the glyph, since widths are only estimates. Never upside down."""
    centre, half, axis = name.box
    along = axis if axis.real >= 0 else -axis
    away = ((centre - name.foot) / along).real
    end = 0 if abs(away) < 0.95 * half.real else 1 if away > 0 else -1
    angle = round(degrees(phase(along)), 1)
    at = (centre - end * half.real * along) / rect(1, radians(angle)) + 1j * BASELINE * size
    return label(
        name.text,
        round(at.real, 1),
        round(at.imag, 1),
        transform=f"rotate({number(angle)})" if angle else None,
        text_anchor=("end", "middle", None)[end + 1],
        data_position=name.position,
    )
