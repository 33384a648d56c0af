"""Regions' outlines and names on the matrix, and patterns' numbers: each label touches its block and hides little."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.badges import ZOOMS, Badge, badge_layer, draw_badge, pill_half, place_badges
from reportgen.figures.blocks import LEAST_SIDE, Block
from reportgen.figures.cell_grid import CellGrid, Cells, Corners, outline
from reportgen.figures.colours import Colours
from reportgen.figures.plot import LEGIBLE, Plot
from reportgen.figures.room import Room
from reportgen.figures.svg import BASELINE, PAPER, Node, label, node, number, pair, shown_from
from reportgen.figures.text import region_letter, shorten, text_width

# With more patterns than this, only one block of each gets a number.
_MOST_NUMBERED_TWICE = 15
# So many blocks at most are numbered without zoom, and as many more for each further unit of zoom.
_NUMBERED_UNZOOMED, _NUMBERED_AMONG_REGIONS = 30, 15
_ALWAYS_NUMBERED = 5
# The share of the window that a page gives to a chosen region.
_FILLED = 0.85
# So many regions at most are named, and so many lettered, without zoom.
_NAMED_REGIONS, _LETTERED_UNZOOMED, _MOST_LETTERED = 14, 26, 200
_FEW_REGIONS = 6
_NAME, _NAME_ROOM, _NAME_HEIGHT = 12, 170, 16
# On the map of what a label would hide, a pixel with edges counts 1 and a pixel of a block this much.
_BLOCK_WORTH = 4
_INSIDE_BONUS, _ASTRAY = 0.4, 1.0
# A cell is fine below this size, and a block large if its area is this many times that of a quarter of the label.
_FINE_CELL, _LARGE = 3, 80
_MAP_PIXELS = 128
# On a phone, a page enlarges labels about their anchors by up to this much.
_GROWTH = 1.18


@dataclass(frozen=True)
class _RegionLabel(Badge):
    name: str = ""


def region_blocks(analysis: GraphAnalysis, grid: CellGrid) -> dict[int, Block]:
    """By index. In a rectangle, a region of rows alone, or of columns alone, has no block."""
    spans = {index: sorted(region.spans) for index, region in enumerate(analysis.regions)}
    return {index: (own[0], own[-1]) for index, own in spans.items() if grid.is_square or len(own) == 2}


def region_outlines(regions: dict[int, Block], grid: CellGrid, cell: float) -> Node | None:
    paths = [
        node("path", class_="rg-region", data_region=index + 1, d=outline(grid.corners(*block)))
        for index, block in regions.items()
    ]
    look = {"fill": "none", "stroke": "currentColor", "stroke_width": number(1.1 / cell, 3)}
    return node("g", *paths, class_="rg-regions", **look) if paths else None


def block_labels(
    analysis: GraphAnalysis, colours: Colours, plot: Plot, cells: Cells, blocks: Sequence[tuple[Block, ...]]
) -> Node | None:
    regions, few = region_blocks(analysis, plot.grid), len(blocks) <= _MOST_NUMBERED_TWICE
    spots = _Spots(plot, cells, [block for own in blocks for block in own])
    largest = list(regions.values())[:_LETTERED_UNZOOMED]
    zooms = _number_zooms(analysis, plot, regions, len(blocks))

    def numbered(index: int, block: Block) -> list[Badge]:
        half, least_zoom = pill_half(index), zooms[index]
        # In a crowd, a number that would hide other blocks waits for zoom.
        crowded = not few and index >= _ALWAYS_NUMBERED
        return [
            Badge(index, anchor, offset, half, max(least_zoom, 1 + (crowded and hidden > _BLOCK_WORTH / 2)))
            for hidden, anchor, offset in spots.around(block, half)
        ]

    def named(index: int, block: Block) -> list[Badge]:
        wishes: list[Badge] = []
        name = analysis.names.regions[index]
        # Among many regions, a member's mere number is not worth the cells that it covers.
        is_told = index < _NAMED_REGIONS and (name.value or not name.is_led_by_a_number or len(regions) <= _FEW_REGIONS)
        for text in [shorten(name.short, _NAME, _NAME_ROOM), ""] if is_told else [""]:
            half = complex(_letter_width(index) + text_width(text, _NAME) + 4 * bool(text) + 6, _NAME_HEIGHT) / 2
            if plot.foot:
                middle = plot.cell * sum(plot.grid.corners(*block)).real / 2
                below = plot.origin + complex(middle, plot.size.imag)
                wishes.append(_RegionLabel(index, below, 1j * (half.imag + 2), half, 1, text))
            for _, anchor, offset in spots.around(block, half, largest):
                # In a table that is read cell by cell, a name may hide no edge. Then the letter has to do.
                if not text or plot.least_pitch < LEGIBLE or not spots.hidden(anchor + offset - plot.origin, half):
                    wishes.append(_RegionLabel(index, anchor, offset, half, 1 + index // _LETTERED_UNZOOMED, text))
        return wishes

    wished = [named(index, block) for index, block in regions.items() if index < _MOST_LETTERED]
    wished += [
        numbered(k, block) for side in range(1 + few) for k, own in enumerate(blocks) for block in own[side : side + 1]
    ]
    grown = [[_scaled(badge, _GROWTH) for badge in wishes] for wishes in wished]
    room = Room(plot.origin, plot.origin + plot.size + 1j * plot.foot)
    placed = (_scaled(badge, 1 / _GROWTH) for badge in place_badges(grown, room))
    return badge_layer(
        *(
            _draw_region_label(badge)
            if isinstance(badge, _RegionLabel)
            else draw_badge(badge, analysis.patterns[badge.index], colours[badge.index])
            for badge in placed
        )
    )


def _number_zooms(analysis: GraphAnalysis, plot: Plot, regions: dict[int, Block], count: int) -> list[int]:
    """From which zoom on each pattern may be numbered. A region's heaviest are, once it fills the window."""
    at_once = _NUMBERED_AMONG_REGIONS if regions and plot.cell < 1 else _NUMBERED_UNZOOMED
    zooms, heavier = [1 + index // at_once for index in range(count)], Counter[int]()
    for index, (region, other) in enumerate(analysis.pattern_regions[:count]):
        if region == other and region in regions and heavier[region] < _NUMBERED_UNZOOMED:
            heavier[region] += 1
            share = max(
                (last + 1 - first) / side
                for (first, last), side in zip(regions[region], (plot.grid.height, plot.grid.width), strict=True)
            )
            zooms[index] = min(zooms[index], max(zoom for zoom in ZOOMS if zoom <= max(2, _FILLED / share)))
    return zooms


def _scaled(badge: Badge, factor: float) -> Badge:
    return replace(badge, offset=badge.offset * factor, half=badge.half * factor)


def _letter_width(index: int) -> float:
    return text_width(region_letter(index), _NAME)


def _draw_region_label(badge: _RegionLabel) -> Node:
    corner, baseline = badge.offset - badge.half, badge.offset.imag + BASELINE * _NAME
    letter = _letter_width(badge.index)
    ground = {"x": corner.real, "y": corner.imag, "width": 2 * badge.half.real, "height": _NAME_HEIGHT, "rx": 2}
    return node(
        "g",
        node(
            "rect", **ground, class_="rg-paper", fill=PAPER, fill_opacity=0.88, stroke="currentColor", stroke_width=0.5
        ),
        label(region_letter(badge.index), corner.real + 3 + letter / 2, baseline),
        label(badge.name, corner.real + 7 + letter, baseline, text_anchor="start", font_weight="normal")
        if badge.name
        else None,
        class_="rg-region-label",
        data_region=badge.index + 1,
        font_size=_NAME,
        transform=f"translate({pair(badge.anchor, 2)})",
        **shown_from(badge.zoom),
    )


class _Spots:
    """Where a label could go, and how much it would hide there, from a coarse map of the edges and blocks."""

    def __init__(self, plot: Plot, cells: Cells, blocks: Sequence[Block]) -> None:
        grid = plot.grid
        down, across = grid.steps(_MAP_PIXELS)
        held = grid.pool(cells, _MAP_PIXELS)
        # In a dense matrix every pixel has edges, and those with few are the place to go.
        worth = np.minimum(held / max(held.mean(), 1), 1)
        for (top, bottom), columns in blocks:
            left, right = (position - grid.first_column for position in columns)
            worth[top // down : bottom // down + 1, left // across : right // across + 1] = _BLOCK_WORTH
        self._plot, self._pixel = plot, complex(across * grid.aspect, down) * plot.cell
        self._sums = np.pad(worth.cumsum(axis=0).cumsum(axis=1), (1, 0)).tolist()

    def around(
        self, block: Block, half: complex, regions: Sequence[Block] = ()
    ) -> list[tuple[float, complex, complex]]:
        """The cost, the anchor and the offset of each spot, the best first.

        The label of one of the `regions` would rather stand inside it, and outside the others. Where cells are too
        small to be read one by one, so would the number of a large block.
        """
        low, high = self._corners(block)
        size, fine = high - low, self._plot.least_pitch < _FINE_CELL
        spots = dict.fromkeys(_anchors((low, high), half), 0.0)
        if size.real > 2.2 * half.real and size.imag > 6 * half.imag:
            if regions:
                spots |= dict.fromkeys(_inner_anchors((low, high), half), _INSIDE_BONUS)
            elif fine and size.real * size.imag > _LARGE * half.real * half.imag:
                spots |= dict.fromkeys(_inner_anchors((low, high), half), _BLOCK_WORTH)
        others = [self._corners(other) for other in regions if other != block]

        def cost(centre: complex) -> float:
            astray = any(a.real < centre.real < b.real and a.imag < centre.imag < b.imag for a, b in others)
            return self.hidden(centre, half) + astray * _ASTRAY

        origin = self._plot.origin
        scored = ((cost(anchor + offset) - bonus, origin + anchor, offset) for (anchor, offset), bonus in spots.items())
        return sorted(scored, key=lambda spot: spot[0])

    def _corners(self, block: Block) -> Corners:
        low, high = self._plot.grid.corners(*block, LEAST_SIDE / self._plot.cell)
        return low * self._plot.cell, high * self._plot.cell

    def hidden(self, centre: complex, half: complex) -> float:
        """The mean worth of what lies under a box."""
        low, high, sums = centre - 0.8 * half, centre + 0.8 * half, self._sums
        left, right = (max(0, min(int(x / self._pixel.real), len(sums[0]) - 2)) for x in (low.real, high.real))
        top, bottom = (max(0, min(int(y / self._pixel.imag), len(sums) - 2)) for y in (low.imag, high.imag))
        total = sums[bottom + 1][right + 1] - sums[top][right + 1] - sums[bottom + 1][left] + sums[top][left]
        return float(total / ((bottom + 1 - top) * (right + 1 - left)))


def _anchors(block: Corners, half: complex) -> list[tuple[complex, complex]]:
    """Anchors and offsets: at the middle of each side of the block, at the ends of its sides, and inside it."""
    low, high = block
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


def _inner_anchors(block: Corners, half: complex) -> list[tuple[complex, complex]]:
    (low, high), inward = block, half + 2 + 2j
    return [
        (complex(high.real, low.imag), -inward.conjugate()),
        (complex(low.real, high.imag), inward.conjugate()),
        (complex(high.real, (low + high).imag / 2), -inward.real + 0j),
        (complex(low.real, (low + high).imag / 2), inward.real + 0j),
        (low, inward),
        (high, -inward),
    ]
