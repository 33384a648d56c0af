"""The first view of a large graph's motifs: a square for each region, and lines for the edges between regions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import sqrt

from reportgen.describe import GraphAnalysis
from reportgen.figures.captions import DETAIL, HEADING, MINOR_HEADING, Caption, Line, draw_caption, haloed, steady
from reportgen.figures.layout import Body, pack
from reportgen.figures.layout.packing import Join
from reportgen.figures.layout.ties import TieCount, strongest
from reportgen.figures.marks import curve_between, region_box
from reportgen.figures.packer import FRAME
from reportgen.figures.room import Box, Room, boxes
from reportgen.figures.svg import BASELINE, PAPER, WIDTH, Node, label, node, number, pair, tooltip
from reportgen.figures.text import region_letter, shorten, text_width
from reportgen.text import counted

MOST_REGIONS = 40
_MAIN_REGIONS, _NAMED_REGIONS = 10, 22
# A name may be so long, or have its share of the figure's width if that is more.
_LONGEST_NAME = 135
# One square would take this share of the figure and many take less. None is narrower than this share of the largest.
_FILL, _SMALLEST = 0.42, 0.13
_WIDEST_TIE, _THINNEST_TIE = 13.0, 0.8
_MOST_COUNTED_TIES = 6
# A large graph can spare the time for a more thorough search than its glyphs get.
_SWEEPS = 600


@dataclass(frozen=True)
class RegionMap:
    """A square for each of the largest regions, with its caption and where that stands, and the strongest ties."""

    squares: list[Box]
    captions: list[tuple[Caption, complex]]
    ties: list[TieCount]

    @classmethod
    def of(cls, analysis: GraphAnalysis, pattern_counts: Sequence[int]) -> "RegionMap":
        sizes = [region.size for region in analysis.regions[: len(pattern_counts)]]
        radii = [max(sqrt(size / sizes[0]), _SMALLEST) for size in sizes]
        captions = [_caption(analysis, region, count) for region, count in enumerate(pattern_counts)]
        ties = _main_ties(analysis, len(sizes))
        bodies = [Body(radius, caption.half, flat=radius) for radius, caption in zip(radii, captions, strict=True)]
        joins = [
            Join(
                tie.one, tie.other, 0.4 + 0.8 * tie.edges / ties[0].edges, width=0.03, length=max(28, 130 / len(sizes))
            )
            for tie in ties
        ]
        largest = WIDTH * sqrt(_FILL / len(radii) ** 0.2 / sum(4 * radius**2 for radius in radii))
        packing = pack(bodies, joins, FRAME, largest, analysis.settings.seed, sweeps=_SWEEPS)
        squares = [
            Box(at, packing.scale * radius * (1 + 1j)) for at, radius in zip(packing.centres, radii, strict=True)
        ]
        return cls(squares, list(zip(captions, packing.captions, strict=True)), ties)

    def draw(self, previews: Mapping[int, Node], with_words: bool) -> list[Node]:
        """`previews` are drawings as large as the figure, which each region's square shows in small."""
        discs = {region: (square.centre, 1.15 * square.half.real) for region, square in enumerate(self.squares)}
        words = boxes(Box(centre, caption.half) for caption, centre in self.captions)
        lines, middles = [], []
        for tie in self.ties:
            path, middle = curve_between(tie.one, tie.other, discs, words)
            width = max(_WIDEST_TIE * tie.edges / self.ties[0].edges, _THINNEST_TIE)
            title = f"{counted(tie.edges, 'edge')} between {region_letter(tie.one)} and {region_letter(tie.other)}"
            lines.append(node("path", tooltip(title) if with_words else None, d=path, stroke_width=width))
            middles.append(middle)
        ties = node("g", *lines, class_="rg-region-ties", fill="none", stroke="currentColor", stroke_opacity=0.33)
        squares = [
            _square(square, previews.get(k), k + 1 if with_words else None) for k, square in enumerate(self.squares)
        ]
        return [ties, *squares, *([haloed(*self._words(middles))] if with_words else ())]

    def _words(self, tie_middles: Sequence[complex]) -> list[Node]:
        room, words = Room(0j, FRAME, boxes(self.squares)), []

        def claim(box: Box) -> bool:
            if free := bool(room.free(boxes([box]))[0]):
                room.take(boxes([box]))
            return free

        for region, (caption, centre) in enumerate(self.captions):
            if claim(Box(centre, caption.half)):
                words.append(draw_caption(caption, centre, self.squares[region].centre, data_region=region + 1))
        for tie, middle in zip(self.ties[:_MOST_COUNTED_TIES], tie_middles, strict=False):
            count = f"{tie.edges:,}"
            if claim(Box(middle, complex(text_width(count, MINOR_HEADING), MINOR_HEADING + 2) / 2)):
                text = label(count, 0, BASELINE * MINOR_HEADING)
                words.append(steady(middle, text, text_anchor="middle", font_size=MINOR_HEADING))
        return words


def _caption(analysis: GraphAnalysis, region: int, patterns: int) -> Caption:
    letter, name = region_letter(region), analysis.names.regions[region]
    if region >= _NAMED_REGIONS:
        return Caption((Line(letter, MINOR_HEADING, True),))
    size = HEADING if region < _MAIN_REGIONS else MINOR_HEADING
    room = max(_LONGEST_NAME, 0.8 * WIDTH / len(analysis.regions))
    text = name.text if name.value and text_width(name.text, size) <= room else name.short
    lines = [Line(f"{letter}: {shorten(text, size, room)}", size, True)]
    if region < _MAIN_REGIONS:
        # A name after members already says how many there are.
        members = [counted(analysis.regions[region].size, "vertex", "vertices")] * bool(name.value)
        lines.append(Line(", ".join([*members, counted(patterns, "pattern")]), DETAIL))
    return Caption(tuple(lines))


def _main_ties(analysis: GraphAnalysis, count: int) -> list[TieCount]:
    """The strongest, and those of a maximum spanning forest, so that no part looks cut off that is not."""
    edges = analysis.region_edges.tolist()
    ties = [
        TieCount(one, other, edges[one][other]) for one, other in combinations(range(count), 2) if edges[one][other]
    ]
    ties.sort(key=lambda tie: -tie.edges)
    kept, parts = set(strongest(ties, count)), list(range(count))
    for tie in ties:
        if (one := parts[tie.one]) != (other := parts[tie.other]):
            kept.add(tie)
            parts = [one if part == other else part for part in parts]
    return [tie for tie in ties if tie in kept]


def _square(square: Box, preview: Node | None, region_number: int | None) -> Node:
    corner, side = square.centre - square.half, 2 * square.half.real
    small = preview and node("g", preview, transform=f"translate({pair(corner)})scale({number(side / WIDTH, 4)})")
    ground = region_box(square, class_="rg-paper", fill=PAPER, fill_opacity=None, stroke=None)
    hooks = {"class_": "rg-square", "data_region": region_number} if region_number else {}
    return node("g", ground, region_box(square), small, **hooks)
