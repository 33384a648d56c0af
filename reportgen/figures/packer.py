"""What the packed motifs show of some patterns, and where each part goes in the figure."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import sqrt

from reportgen.describe import GraphAnalysis
from reportgen.describe.edge_stats import pattern_edge_stats
from reportgen.figures.captions import BOLD, Caption, pattern_captions
from reportgen.figures.layout import Body, pack
from reportgen.figures.layout.packing import Join, join_of
from reportgen.figures.layout.ties import TieCount, home_patterns, leftover_ties, overlaps_between
from reportgen.figures.room import Box
from reportgen.figures.svg import WIDTH
from reportgen.figures.text import region_letter, text_width
from reportgen.graph import Ints
from reportgen.method.communities import NO_REGION
from reportgen.method.motifs import Link, Overlap, Shape, links_between, radius_of, upright
from reportgen.method.patterns import edge_patterns

FRAME = WIDTH * (1 + 1j)
REGION_NAME = 13.0
HEADING_HEIGHT = 19.0
# A region's name may ask for so wide a box, or with many regions for this divided by the root of their number.
_WIDEST_HEADING, _ROOM_FOR_HEADINGS = 130, 340
_LARGEST_RADIUS, _LARGEST_CELL = 130, 45
_OVERLAP_WEIGHT, _TIE_WEIGHT = 0.5, 0.35


@dataclass(frozen=True)
class PackedMotifs:
    """Shapes, captions and flows go by pattern, and boxes by region. Lengths are the figure's."""

    shapes: dict[int, Shape]
    links: Sequence[Link]
    overlaps: Sequence[Overlap]
    ties: Sequence[TieCount]
    flows: dict[int, str]
    captions: dict[int, tuple[Caption, complex]]
    boxes: dict[int, Box]


@dataclass(frozen=True)
class Packer:
    """Packs any choice of one analysis's patterns."""

    analysis: GraphAnalysis

    def by_region(self, indices: Sequence[int]) -> PackedMotifs:
        """Each pattern lies in the box of the region that holds its larger side. Without regions there is no box."""
        return self._packed({index: self._region_of(index) for index in indices})

    def within(self, region: int, indices: Sequence[int]) -> PackedMotifs:
        return self._packed(dict.fromkeys(indices, region))

    def _packed(self, regions: dict[int, int]) -> PackedMotifs:
        analysis, groups = self.analysis, sorted(set(regions.values()))
        patterns = {index: analysis.patterns[index] for index in regions}
        shapes = {
            index: Shape(pattern, 0j, radius_of(pattern), upright(pattern)) for index, pattern in patterns.items()
        }
        links, overlaps = links_between(patterns), overlaps_between(patterns)
        homes = home_patterns(patterns, analysis.graph.vertex_count)
        ties = leftover_ties(homes, self._leftover, [*links, *overlaps])
        told = {index: analysis.names.regions[region].short for index, region in regions.items() if region != NO_REGION}
        captions = pattern_captions(analysis, list(regions), self._flows, told)
        body_of = {index: body for body, index in enumerate(shapes)}
        bodies = [
            Body(s.radius, captions[k].half if k in captions else 0j, groups.index(regions[k]), rotation=s.rotation)
            for k, s in shapes.items()
        ]
        joins = [
            *(join_of(link, shapes, body_of, 1.0) for link in links),
            *(join_of(overlap, shapes, body_of, _OVERLAP_WEIGHT) for overlap in overlaps),
            *(Join(body_of[t.one], body_of[t.other], _TIE_WEIGHT * (1 + t.edges / ties[0].edges) / 2) for t in ties),
        ]
        largest = min(_LARGEST_RADIUS / max(body.radius for body in bodies), _LARGEST_CELL)
        widest = min(_WIDEST_HEADING, _ROOM_FOR_HEADINGS / sqrt(len(groups)))
        headings = [self._heading_size(region, widest) for region in groups]
        packing = pack(bodies, joins, FRAME, largest, analysis.settings.seed, headings)
        placed = {
            index: replace(shape, centre=centre, radius=packing.scale * shape.radius, rotation=rotation)
            for (index, shape), centre, rotation in zip(shapes.items(), packing.centres, packing.rotations, strict=True)
        }
        corners = packing.boxes.view(complex).tolist()
        boxes = {
            group: Box((low + high) / 2, (high - low) / 2) for group, (low, high) in zip(groups, corners, strict=True)
        }
        beside = {index: (caption, packing.captions[body_of[index]]) for index, caption in captions.items()}
        return PackedMotifs(placed, links, overlaps, ties, self._flows, beside, boxes if analysis.regions else {})

    def _region_of(self, index: int) -> int:
        pattern, regions = self.analysis.patterns[index], self.analysis.pattern_regions[index]
        sizes = (last - first for first, last in (pattern.rows, pattern.columns))
        return max(zip(regions, sizes, strict=True), key=lambda side: (side[0] != NO_REGION, side[1]))[0]

    def _heading_size(self, region: int, widest: float) -> complex:
        if not self.analysis.regions:
            return 0j
        name = (
            "No region"
            if region == NO_REGION
            else f"{region_letter(region)} {self.analysis.names.regions[region].short}"
        )
        return complex(min(BOLD * text_width(name, REGION_NAME) + 16, widest), HEADING_HEIGHT)

    @cached_property
    def _flows(self) -> dict[int, str]:
        return flows_of(self.analysis)

    @cached_property
    def _leftover(self) -> Ints:
        graph = self.analysis.ordered
        return graph.edges()[edge_patterns(graph, self.analysis.patterns) < 0]


def flows_of(analysis: GraphAnalysis) -> dict[int, str]:
    """Which way most of each diamond's edges run, as an arrow that is read from its rows to its columns."""
    flows = {}
    for index, (pattern, ties) in enumerate(zip(analysis.patterns, pattern_edge_stats(analysis), strict=True)):
        if ties.direction and pattern.kind != "clique":
            half = pattern.edges / 2
            flows[index] = "→" if ties.direction.forward > half else "←" if ties.direction.backward > half else "↔"
    return flows
