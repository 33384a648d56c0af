"""Where the text of the packed motifs finally stands: regions' headings, glyphs' captions and their numbers.

The packing has kept room for each caption, but knows a band only as a straight strip. So each label tries a few places
near the one that was kept, and takes the free one that the true bands cover least. Headings go first, then captions
from the heaviest pattern down, and then numbers.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import hypot, sqrt
from typing import NamedTuple

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.labels import Box, LabelSpace, boxes, overlaps
from reportgen.figures.layout import CAPTION_GAP
from reportgen.figures.motifs.captions import Caption
from reportgen.figures.motifs.numbering import NUMBER_RAISE, GlyphNumbers, padded, space_between
from reportgen.figures.motifs.packed_layout import NO_REGION_NAME, REGION_NAME_SIZE, PackedLayout
from reportgen.figures.svg import WIDTH
from reportgen.figures.text import BOLD_WIDTH, region_letter, shorten, text_width
from reportgen.graph import Floats
from reportgen.method.communities import NO_REGION
from reportgen.method.motifs import Link, Overlap, Points, Shape, band_of

# The side of a pixel in the map of bands, and the number of them across the figure.
_PIXEL = 4
_SIDE = WIDTH // _PIXEL

# ---- Captions

# Where a caption may stand, the best first.
_DIRECTIONS = (1j, -1j, 1, -1, *(corner / sqrt(2) for corner in (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)))
# A caption may move in where a diamond leaves room: to this mean of the circle's radius and the diamond's extent.
_CIRCLE_SHARE, _DIAMOND_SHARE = 0.15, 0.85
# A place costs the share of it that is under bands. To lose the members, or to lie across two boxes, costs this.
_LOST_MEMBERS_COST, _TWO_BOXES_COST = 0.2, 0.15
# Each further place in the order costs this much more, which decides among equally good ones.
_RANK_COST = 0.002
# A caption in a hole starts this far below the middle, and keeps this far from the colour.
_HOLE_GAP = 2

# ---- Headings

# From a box's corner to its heading's, the part of its width that is not for text, and the gap after a letter.
_HEADING_INSET, _HEADING_PADDING, _LETTER_GAP = 7 + 4j, 12, 5
# A name needs more room than this, or the letter stands alone.
_MIN_NAME_WIDTH = 2 * REGION_NAME_SIZE
# So many places are tried along the top of a box. To move this far would be as bad as to lie wholly under bands.
_HEADING_PLACES, _SHIFT_PER_COST = 7, 3000


class RegionHeading(NamedTuple):
    """A letter from the top left `corner` on, and a name from `indent` further right. Either may be empty."""

    region: int
    letter: str
    name: str
    corner: complex
    indent: float
    half: complex


class PlacedCaption(NamedTuple):
    caption: Caption
    centre: complex
    in_hole: bool = False


@dataclass(frozen=True)
class PackedLabels:
    """Captions go by pattern. `text_boxes` has the headings and the captions beside glyphs, which lines bend around."""

    headings: list[RegionHeading]
    captions: dict[int, PlacedCaption]
    numbers: GlyphNumbers
    text_boxes: Points


class BandCoverage:
    """A coarse map of the bands, filled by the nonzero winding rule and kept as a summed-area table."""

    def __init__(self, links: Sequence[Link | Overlap], shapes: Mapping[int, Shape]) -> None:
        starts: list[complex] = []
        ends: list[complex] = []
        for link in links:
            band = band_of(link, *(shapes[index] for index, _ in link.ends))
            outline = band.first + band.last[::-1]
            following = outline[1:] + outline[:1]
            # All run the same way round, or two bands would cancel where they cross.
            if sum((a.conjugate() * b).imag for a, b in zip(outline, following, strict=True)) < 0:
                outline, following = following, outline
            starts += outline
            ends += following
        start, end = np.array(starts, complex) / _PIXEL, np.array(ends, complex) / _PIXEL
        lines = np.arange(_SIDE)[:, None] + 0.5
        rows, edges = np.nonzero((start.imag <= lines) != (end.imag <= lines))
        start, along = start[edges], (end - start)[edges]
        columns = (start.real + (rows + 0.5 - start.imag) * along.real / along.imag).round().clip(0, _SIDE)
        steps = np.zeros((_SIDE + 1, _SIDE + 2))
        np.add.at(steps, (rows + 1, columns.astype(int) + 1), np.sign(along.imag))
        self._sums = (steps.cumsum(axis=1) != 0).cumsum(axis=0).cumsum(axis=1)

    def shares(self, rows: Points) -> Floats:
        """How much of each upright box is covered."""
        corners = np.column_stack((rows[:, 0] - rows[:, 1], rows[:, 0] + rows[:, 1])).view(float) / _PIXEL
        left, top, right, bottom = corners.round().clip(0, _SIDE).astype(int).T
        covered = self._sums[bottom, right] - self._sums[top, right] - self._sums[bottom, left] + self._sums[top, left]
        return np.asarray(covered / np.maximum((right - left) * (bottom - top), 1))


def place_packed_labels(layout: PackedLayout, analysis: GraphAnalysis, remark: str = "") -> PackedLabels:
    """`remark` follows the name of each region. A caption that finds no free place is left out."""
    shapes, frames = layout.shapes, boxes(layout.boxes.values())
    space, bands = space_between(shapes), BandCoverage([*layout.links, *layout.overlaps], shapes)
    first_text = len(space.taken)

    headings = [_place_heading(analysis, region, box, remark, bands) for region, box in layout.boxes.items()]
    space.reserve(boxes(Box(heading.corner + heading.half, heading.half) for heading in headings))

    captions: dict[int, PlacedCaption] = {}
    for index, (caption, kept) in layout.captions.items():
        shape = shapes[index]
        if placed := _place_in_hole(caption, shape) or _place_beside(caption, kept, shape, space, bands, frames):
            captions[index] = placed
    text_boxes = space.taken[first_text:]

    outlines = padded(shapes, layout.links, layout.flows)
    space.reserve(space_between(outlines).taken)
    raised = {index for index, placed in captions.items() if placed.in_hole}
    return PackedLabels(headings, captions, GlyphNumbers.placed(shapes, outlines, space, raised), text_boxes)


def _place_heading(analysis: GraphAnalysis, region: int, box: Box, remark: str, bands: BandCoverage) -> RegionHeading:
    """The region's letter and name at the top of its box, as far left as bands allow."""
    if region == NO_REGION:
        letter, names = "", [NO_REGION_NAME]
    else:
        name = analysis.names.regions[region]
        letter, names = region_letter(region), [name.text + remark, name.short + remark]
    indent = BOLD_WIDTH * text_width(letter, REGION_NAME_SIZE) + _LETTER_GAP * bool(letter)
    max_width = 2 * box.half.real - _HEADING_PADDING - indent
    text = next((text for text in names if text_width(text, REGION_NAME_SIZE) <= max_width), names[-1])
    text = shorten(text, REGION_NAME_SIZE, max_width) if max_width > _MIN_NAME_WIDTH else ""

    corner = box.centre - box.half + _HEADING_INSET
    half = complex(indent + text_width(text, REGION_NAME_SIZE), REGION_NAME_SIZE + 2) / 2
    shifts = np.linspace(0, max(2 * (box.half.real - half.real) - 2 * _HEADING_INSET.real, 0), _HEADING_PLACES)
    costs = bands.shares(boxes(Box(corner + half + shift, half) for shift in shifts)) + shifts / _SHIFT_PER_COST
    return RegionHeading(region, letter, text, corner + float(shifts[costs.argmin()]), indent, half)


def _place_in_hole(caption: Caption, shape: Shape) -> PlacedCaption | None:
    """Below the glyph's number, if both fit."""
    inner = shape.hole if shape.is_ring else shape.hole / sqrt(2)
    if hypot(caption.half.real, max(_HOLE_GAP + 2 * caption.half.imag, 2 * NUMBER_RAISE)) + _HOLE_GAP > inner:
        return None
    return PlacedCaption(caption, shape.centre + 1j * (_HOLE_GAP + caption.half.imag), in_hole=True)


def _place_beside(
    caption: Caption, kept: complex, shape: Shape, space: LabelSpace, bands: BandCoverage, frames: Points
) -> PlacedCaption | None:
    """Reserve the free place that bands cover least, on the side that the packing `kept` if that is as good.

    Where bands would run through a list of members wherever it stood, the name stands alone.
    """
    directions = np.array([(kept - shape.centre) / abs(kept - shape.centre), *_DIRECTIONS])
    corners = np.array(shape.corners(shape.radius))[:, None] - shape.centre
    far = np.full(len(directions), shape.radius)
    near = far if shape.is_ring else (corners / directions).real.max(axis=0)
    distances = CAPTION_GAP + np.column_stack((_CIRCLE_SHARE * shape.radius + _DIAMOND_SHARE * near, far))
    options = []
    for text in dict.fromkeys((caption, caption.name_alone)):
        beyond = directions.real.round() * text.half.real + 1j * directions.imag.round() * text.half.imag
        centres = (shape.centre + directions[:, None] * distances + beyond[:, None]).ravel()
        candidates = boxes(Box(centre, text.half) for centre in centres.tolist())
        costs = bands.shares(candidates) + _TWO_BOXES_COST * (overlaps(candidates, frames).sum(axis=1) > 1)
        costs = np.where(space.is_free(candidates), costs + _RANK_COST * np.arange(len(candidates)), np.inf)
        best = PlacedCaption(text, complex(centres[costs.argmin()]))
        options.append((costs.min() + _LOST_MEMBERS_COST * (text != caption), best))
    cost, placed = min(options, key=lambda option: option[0])
    if cost == np.inf:
        return None
    space.reserve(boxes([Box(placed.centre, placed.caption.half)]))
    return placed
