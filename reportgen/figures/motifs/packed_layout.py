"""What the packed motifs show of some patterns, and where each part goes in the figure.

Glyphs become the bodies of layout/packing.py, and links, overlaps and bundles its connectors.
"""

from cmath import phase, rect
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import pi, sin, sqrt

from reportgen.describe import GraphAnalysis
from reportgen.figures.labels import Box
from reportgen.figures.layout import Body, Connector, pack
from reportgen.figures.motifs.captions import Caption, pattern_captions
from reportgen.figures.motifs.connections import (
    EdgeBundle,
    flow_arrows,
    leftover_bundles,
    overlaps_between,
    primary_patterns,
)
from reportgen.figures.svg import WIDTH
from reportgen.figures.text import BOLD_WIDTH, region_letter, text_width
from reportgen.graph import Ints
from reportgen.method.communities import NO_REGION
from reportgen.method.motifs import Link, Overlap, Shape, links_between, radius_of, upright
from reportgen.method.patterns import edge_patterns

FRAME = WIDTH * (1 + 1j)
REGION_NAME_SIZE = 13.0
NO_REGION_NAME = "No region"
# The strip that is kept free for a heading at the top of a box, and how much wider than its text it should be.
_HEADING_HEIGHT, _HEADING_PADDING = 19.0, 16
# A heading may ask for so wide a box, or with many regions for this divided by the root of their number.
_MAX_HEADING_WIDTH, _HEADING_WIDTH_BUDGET = 130, 340
# A lone glyph, or a tiny one, is not blown up to fill the figure.
_MAX_RADIUS, _MAX_CELL = 130, 45
# How much it matters that each kind is short and clear. The weakest bundle counts half as much as the strongest.
_LINK_WEIGHT, _OVERLAP_WEIGHT, _BUNDLE_WEIGHT = 1.0, 0.5, 0.35


@dataclass(frozen=True)
class PackedLayout:
    """Shapes, captions and flows go by pattern, and boxes by region. Lengths are the figure's."""

    shapes: dict[int, Shape]
    links: Sequence[Link]
    overlaps: Sequence[Overlap]
    bundles: Sequence[EdgeBundle]
    flows: dict[int, str]
    captions: dict[int, tuple[Caption, complex]]
    boxes: dict[int, Box]


@dataclass(frozen=True)
class MotifPacker:
    """Packs any choice of one analysis's patterns."""

    analysis: GraphAnalysis

    def by_region(self, indices: Sequence[int]) -> PackedLayout:
        """Each pattern lies in the box of the region that holds its larger side. Without regions there is no box."""
        return self._packed({index: self._region_of(index) for index in indices})

    def within(self, region: int, indices: Sequence[int]) -> PackedLayout:
        return self._packed(dict.fromkeys(indices, region))

    def _packed(self, regions: dict[int, int]) -> PackedLayout:
        """`regions` has the patterns to show, each with the region whose box it goes in."""
        analysis, groups = self.analysis, sorted(set(regions.values()))
        patterns = {index: analysis.patterns[index] for index in regions}
        shapes = {
            index: Shape(pattern, 0j, radius_of(pattern), upright(pattern)) for index, pattern in patterns.items()
        }
        links, overlaps = links_between(patterns), overlaps_between(patterns)
        primary = primary_patterns(patterns, analysis.graph.vertex_count)
        bundles = leftover_bundles(primary, self._leftover, [*links, *overlaps])
        box_names = {k: analysis.names.regions[region].short for k, region in regions.items() if region != NO_REGION}
        captions = pattern_captions(analysis, list(regions), self._flows, box_names)

        body_of = {index: body for body, index in enumerate(shapes)}
        bodies = [
            Body(s.radius, captions[k].half if k in captions else 0j, groups.index(regions[k]), rotation=s.rotation)
            for k, s in shapes.items()
        ]
        connectors = [
            *(connector_for(link, shapes, body_of, _LINK_WEIGHT) for link in links),
            *(connector_for(overlap, shapes, body_of, _OVERLAP_WEIGHT) for overlap in overlaps),
            *_bundle_connectors(bundles, body_of),
        ]
        max_scale = min(_MAX_RADIUS / max(body.radius for body in bodies), _MAX_CELL)
        widest = min(_MAX_HEADING_WIDTH, _HEADING_WIDTH_BUDGET / sqrt(len(groups)))
        headings = [self._heading_size(region, widest) for region in groups]
        packing = pack(bodies, connectors, FRAME, max_scale, analysis.settings.seed, headings)

        placed = {
            index: replace(shape, centre=centre, radius=packing.scale * shape.radius, rotation=rotation)
            for (index, shape), centre, rotation in zip(shapes.items(), packing.centres, packing.rotations, strict=True)
        }
        corners = packing.boxes.view(complex).tolist()
        boxes = {
            group: Box((low + high) / 2, (high - low) / 2) for group, (low, high) in zip(groups, corners, strict=True)
        }
        beside = {index: (caption, packing.captions[body_of[index]]) for index, caption in captions.items()}
        return PackedLayout(placed, links, overlaps, bundles, self._flows, beside, boxes if analysis.regions else {})

    def _region_of(self, index: int) -> int:
        pattern, regions = self.analysis.patterns[index], self.analysis.pattern_regions[index]
        sizes = (last - first for first, last in (pattern.rows, pattern.columns))
        return max(zip(regions, sizes, strict=True), key=lambda side: (side[0] != NO_REGION, side[1]))[0]

    def _heading_size(self, region: int, widest: float) -> complex:
        if not self.analysis.regions:
            return 0j
        name = (
            NO_REGION_NAME
            if region == NO_REGION
            else f"{region_letter(region)} {self.analysis.names.regions[region].short}"
        )
        return complex(min(BOLD_WIDTH * text_width(name, REGION_NAME_SIZE) + _HEADING_PADDING, widest), _HEADING_HEIGHT)

    @cached_property
    def _flows(self) -> dict[int, str]:
        return flow_arrows(self.analysis)

    @cached_property
    def _leftover(self) -> Ints:
        graph = self.analysis.ordered
        return graph.edges()[edge_patterns(graph, self.analysis.patterns) < 0]


def connector_for(
    link: Link | Overlap, shapes: Mapping[int, Shape], body_of: Mapping[int, int], weight: float
) -> Connector:
    """A link between shapes at scale 1, as the packing sees it."""
    ports, widths = [], []
    for index, side in link.ends:
        shape = shapes[index]
        start, end = shape.attachment(side, link.shared)
        if shape.is_ring:
            # The mean of the normals: a link round the whole ring may leave in any direction.
            angle = pi * (end - start)
            port = rect(sin(angle) / angle, shape.normal(side, (start + end) / 2))
            widths.append(shape.radius * sin(min(angle, pi / 2)))
        else:
            port = rect(1 / sqrt(2), phase(shape.point(side, 0.25 + (start + end) / 4) - shape.centre))
            widths.append(shape.radius * (end - start) / sqrt(2))
        ports.append(port * rect(1, -shape.rotation))
    (one, _), (other, _) = link.ends
    return Connector(body_of[one], body_of[other], weight, (ports[0], ports[1]), (2 * max(widths) + min(widths)) / 3)


def _bundle_connectors(bundles: Sequence[EdgeBundle], body_of: Mapping[int, int]) -> Iterator[Connector]:
    for bundle in bundles:
        weight = _BUNDLE_WEIGHT * (1 + bundle.edges / bundles[0].edges) / 2
        yield Connector(body_of[bundle.one], body_of[bundle.other], weight)
