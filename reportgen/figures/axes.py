"""Names along the rows and columns of a matrix, and the lines between its cells."""

from collections.abc import Sequence

from reportgen.figures.svg import BASELINE, PAPER, Node, label, node, number, round_ticks
from reportgen.figures.text import shorten, text_width

SMALLEST_NAME = 5.0
LARGEST_NAME = 11.0
LONGEST_NAME = 84.0


def name_size(cell: float) -> float | None:
    """The size of text beside cells of this size, or None if it would be too small to read."""
    size = round(min(LARGEST_NAME, 0.92 * cell), 1)
    return size if size >= SMALLEST_NAME else None


def name_room(names: Sequence[str], size: float) -> float:
    return max((text_width(shorten(name, size, LONGEST_NAME), size) for name in names), default=0.0)


def row_names(names: Sequence[str], first: int, x: float, top: float, cell: float, size: float) -> Node:
    """Names that end at `x`, for the rows from position `first` on."""
    texts = _names(names, first, x, top, cell, size)
    return node("g", *texts, text_anchor="end", font_size=size)


def column_names(names: Sequence[str], first: int, left: float, y: float, cell: float, size: float) -> Node:
    """Names that stand on `y`: upright if every one fits its column, else reading upwards."""
    if name_room(names, size) > cell - 1.5:
        return node("g", *_names(names, first, -y, left, cell, size), transform="rotate(-90)", font_size=size)
    texts = (
        label(shorten(name, size, LONGEST_NAME), round(left + (k + 0.5) * cell, 1), y - 1, data_position=first + k)
        for k, name in enumerate(names)
    )
    return node("g", *texts, text_anchor="middle", font_size=size)


def _names(names: Sequence[str], first: int, x: float, start: float, cell: float, size: float) -> list[Node]:
    baseline = start + cell / 2 + BASELINE * size
    return [
        label(shorten(name, size, LONGEST_NAME), round(x, 1), round(baseline + k * cell, 1), data_position=first + k)
        for k, name in enumerate(names)
    ]


def position_ticks(n: int, edge: float, origin: float, cell: float) -> list[Node]:
    """Round positions along both axes, for a matrix whose names do not fit."""
    places = {int(tick): origin + (tick + 0.5) * cell for tick in round_ticks(0, n - 1) if tick < 0.95 * n}
    marks = "".join(f"M{number(edge)} {number(at)}h3M{number(at)} {number(edge)}v3" for at in places.values())
    down = (label(f"{tick:,}", edge - 2, at + BASELINE * 9) for tick, at in places.items())
    across = (label(f"{tick:,}", at, edge - 3) for tick, at in places.items())
    return [
        node("path", d=marks, stroke="currentColor", stroke_width=0.6),
        node("g", *down, text_anchor="end", font_size=9, opacity=0.75),
        node("g", *across, text_anchor="middle", font_size=9, opacity=0.75),
    ]


def cell_borders(height: int, width: int, cell: float) -> Node | None:
    """Hairlines that make large cells countable, in cell units."""
    if cell < SMALLEST_NAME:
        return None
    lines = "M0 0" + f"m0 1h{width}m-{width} 0" * (height - 1) + "M0 0" + f"m1 0v{height}m0-{height}" * (width - 1)
    thickness = number(min(0.09, 0.9 / cell), 3)
    return node("path", d=lines, class_="rg-halo", fill="none", stroke=PAPER, stroke_width=thickness)
