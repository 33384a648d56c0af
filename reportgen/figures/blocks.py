"""Patterns as blocks of the matrix: their outlines, and where their numbers go."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from reportgen.figures.badges import Badge, pill_half, place_badges
from reportgen.figures.cells import black_cells, cells_per_pixel, pooled
from reportgen.figures.colours import Colours
from reportgen.figures.room import Room
from reportgen.figures.svg import Node, node, number
from reportgen.graph import Graph
from reportgen.patterns.pattern import Pattern, Span

Corners = tuple[complex, complex]

# A block is drawn at least this large in the figure's units, or it would vanish in a large matrix.
_LEAST_SIDE = 1.5
# With more patterns than this, only the block above the diagonal gets a number.
_MOST_NUMBERED_TWICE = 15
# So many blocks at most are numbered without zoom, and as many more for each further unit of zoom.
_NUMBERED_UNZOOMED = 30
_ALWAYS_NUMBERED = 5
# On the map of what a number would hide, a pixel with edges counts 1 and a pixel of a block this much.
_BLOCK_WORTH = 4
_MAP_PIXELS = 128


def _corners(rows: Span, columns: Span, least: float) -> list[Corners]:
    """The top left and bottom right corner, in cells, of a block and, off the diagonal, of its mirror image."""
    (top, bottom), (left, right) = (_at_least(first, last + 1, least) for first, last in (rows, columns))
    above = complex(left, top), complex(right, bottom)
    return [above] if rows[0] == columns[0] else [above, (complex(top, left), complex(bottom, right))]


def _at_least(start: float, end: float, least: float) -> tuple[float, float]:
    extra = max(0, round((least - (end - start)) / 2))
    return start - extra, end + extra


@lru_cache(maxsize=2048)
def _outline(rows: Span, columns: Span, least: float) -> str:
    """Cached, since the cells of a grid have many blocks in common."""
    return "".join(
        f"M{low.real:.0f} {low.imag:.0f}H{high.real:.0f}V{high.imag:.0f}H{low.real:.0f}z"
        for low, high in _corners(rows, columns, least)
    )


def tinted_blocks(patterns: Sequence[Pattern], colours: Colours, cell: float) -> list[Node]:
    """One path for each colour, for small figures. Opacity and stroke width come from the group around them."""
    outlines: dict[str, str] = defaultdict(str)
    for pattern, colour in zip(patterns, colours, strict=False):
        outlines[colour] += _outline(pattern.rows, pattern.columns, 1 / cell)
    return [node("path", d=d, fill=colour, stroke=colour) for colour, d in outlines.items()]


def frame(pattern: Pattern, colour: str, cell: float, tint: float) -> Node:
    """A tinted and outlined block, dashed if the pattern is weak."""
    thickness = 1.5 if cell >= 1 and not pattern.weak else 1.0
    return node(
        "path",
        class_="rg-frame",
        d=_outline(pattern.rows, pattern.columns, _LEAST_SIDE / cell),
        fill=colour,
        fill_opacity=tint,
        stroke="currentColor" if pattern.weak else colour,
        stroke_width=number(thickness / cell, 3),
        stroke_dasharray=f"{number(3 / cell, 3)} {number(2 / cell, 3)}" if pattern.weak else None,
    )


def block_badges(graph: Graph, patterns: Sequence[Pattern], origin: complex, cell: float) -> list[Badge]:
    """Each number touches its block, where it hides the fewest edges and other blocks."""
    coverage, few = _Coverage(graph, patterns, cell), len(patterns) <= _MOST_NUMBERED_TWICE

    def wishes(index: int, low: complex, high: complex) -> list[Badge]:
        half, least_zoom = pill_half(index), 1 + index // _NUMBERED_UNZOOMED
        spots = [(coverage.hidden(sum(spot), half), *spot) for spot in _spots(low * cell, high * cell, half)]
        # In a crowd, a number that would hide other blocks waits for zoom.
        crowded = not few and index >= _ALWAYS_NUMBERED
        return [
            Badge(index, origin + anchor, offset, half, max(least_zoom, 1 + (crowded and hidden > _BLOCK_WORTH / 2)))
            for hidden, anchor, offset in sorted(spots, key=lambda spot: spot[0])
        ]

    wished = [
        wishes(index, low, high)
        for side in range(2 if few else 1)
        for index, pattern in enumerate(patterns)
        for low, high in _corners(pattern.rows, pattern.columns, _LEAST_SIDE / cell)[side : side + 1]
    ]
    return place_badges(wished, Room(origin, origin + graph.vertex_count * cell * (1 + 1j)))


def _spots(low: complex, high: complex, half: complex) -> list[tuple[complex, complex]]:
    """Anchors and offsets: at the middle of each side of the block, at the ends of its sides, and inside it."""
    middle, across, down = (low + high) / 2, half.real + 1.5, half.imag + 1.5
    right, above, left, below = complex(across), -1j * down, complex(-across), 1j * down
    top_right, bottom_left = complex(high.real, low.imag), complex(low.real, high.imag)
    return [
        (complex(high.real, middle.imag), right),
        (complex(middle.real, low.imag), above),
        (complex(low.real, middle.imag), left),
        (complex(middle.real, high.imag), below),
        (top_right, right + below),
        (top_right, above + left),
        (bottom_left, left + above),
        (bottom_left, below + right),
        (low, right + below),
    ]


class _Coverage:
    """How much a box would hide, from a coarse map of the edges and blocks."""

    def __init__(self, graph: Graph, patterns: Sequence[Pattern], cell: float) -> None:
        n = graph.vertex_count
        step = cells_per_pixel(n, _MAP_PIXELS)
        worth = np.minimum(pooled(*black_cells(graph), n, n, step), 1)
        for pattern in patterns:
            rows, columns = (slice(first // step, last // step + 1) for first, last in (pattern.rows, pattern.columns))
            worth[rows, columns] = worth[columns, rows] = _BLOCK_WORTH
        self._sums = np.pad(worth.cumsum(axis=0).cumsum(axis=1), (1, 0)).tolist()
        self._pixel = step * cell

    def hidden(self, centre: complex, half: complex) -> float:
        """The mean worth of what lies under a box."""
        low, high = centre - 0.8 * half, centre + 0.8 * half
        last, sums = len(self._sums) - 2, self._sums
        left, top, right, bottom = (
            max(0, min(int(at / self._pixel), last)) for at in (low.real, low.imag, high.real, high.imag)
        )
        total = sums[bottom + 1][right + 1] - sums[top][right + 1] - sums[bottom + 1][left] + sums[top][left]
        return float(total / ((bottom + 1 - top) * (right + 1 - left)))
