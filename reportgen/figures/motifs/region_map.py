"""The first view of a large graph's motifs: a square for each region, and lines for the edges between regions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import sqrt

from reportgen.describe import GraphAnalysis
from reportgen.figures.labels import Box, LabelSpace, boxes
from reportgen.figures.layout import Body, Connector, pack
from reportgen.figures.limits import MAX_MAP_EDGE_COUNTS, MAX_MAP_NAMED_REGIONS
from reportgen.figures.motifs.captions import (
    DETAIL_SIZE,
    HEADING_SIZE,
    MINOR_HEADING_SIZE,
    Caption,
    CaptionLine,
    draw_caption,
)
from reportgen.figures.motifs.connections import EdgeBundle, strongest_bundles
from reportgen.figures.motifs.marks import curve_between, region_box
from reportgen.figures.motifs.packed_layout import FRAME
from reportgen.figures.svg import (
    BASELINE,
    PAPER,
    WIDTH,
    Node,
    anchored_text,
    label,
    node,
    number,
    pair,
    tooltip,
    with_halo,
)
from reportgen.figures.text import region_letter, shorten, text_width
from reportgen.text import counted

# The largest regions have larger captions, which also give their size.
_MAIN_REGIONS = 10
# A name may be so wide. If that is more, the names may divide this share of the figure's width among them.
_MAX_NAME_WIDTH, _NAMES_SHARE = 135, 0.8
# One square would take this share of the figure. Many take less, by this power of their number.
_FILL, _FILL_FALLOFF = 0.42, 0.2
# No square is narrower than this share of the largest.
_MIN_SQUARE = 0.13
# Lines bend around a square as if it were a disc of so many times half its side.
_DISC_RATIO = 1.15
_MIN_BUNDLE_WIDTH, _MAX_BUNDLE_WIDTH, _BUNDLE_OPACITY = 0.8, 13.0, 0.33
# In the packing, a bundle has this weight, and up to this much more by its edges. Half its width is this at scale 1.
_BUNDLE_WEIGHT, _BUNDLE_EXTRA_WEIGHT, _BUNDLE_HALF_WIDTH = 0.4, 0.8, 0.03
# So much of a line should show, for its count. Few regions have this divided by their number.
_MIN_LINE_LENGTH, _LINE_LENGTH_BUDGET = 28, 130
# A large graph can spare the time for a more thorough search than its glyphs get.
_SWEEPS = 600


@dataclass(frozen=True)
class RegionMap:
    """A square for each of the largest regions, and the strongest bundles with the path data of their `curves`.

    `captions` by region, and `counts` of the bundles' edges, are those that found room, each with its centre.
    """

    squares: list[Box]
    bundles: list[EdgeBundle]
    curves: list[str]
    captions: dict[int, tuple[Caption, complex]]
    counts: list[tuple[str, complex]]

    @classmethod
    def of(cls, analysis: GraphAnalysis, pattern_counts: Sequence[int]) -> "RegionMap":
        sizes = [region.size for region in analysis.regions[: len(pattern_counts)]]
        captions = [_caption(analysis, region, count) for region, count in enumerate(pattern_counts)]
        bundles = _main_bundles(analysis, len(sizes))
        squares, centres = _pack_squares(sizes, captions, bundles, analysis.settings.seed)

        discs = {region: (square.centre, _DISC_RATIO * square.half.real) for region, square in enumerate(squares)}
        caption_boxes = [Box(centre, caption.half) for caption, centre in zip(captions, centres, strict=True)]
        curves = [curve_between(bundle.one, bundle.other, discs, boxes(caption_boxes)) for bundle in bundles]

        space = LabelSpace(0j, FRAME, boxes(squares))
        shown = {k: (captions[k], box.centre) for k, box in enumerate(caption_boxes) if _reserve_if_free(space, box)}
        counts = []
        for bundle, (_, middle) in zip(bundles[:MAX_MAP_EDGE_COUNTS], curves, strict=False):
            count = f"{bundle.edges:,}"
            half = complex(text_width(count, MINOR_HEADING_SIZE), MINOR_HEADING_SIZE + 2) / 2
            if _reserve_if_free(space, Box(middle, half)):
                counts.append((count, middle))
        return cls(squares, bundles, [path for path, _ in curves], shown, counts)

    def draw(self, previews: Mapping[int, Node], with_labels: bool) -> list[Node]:
        """`previews` are drawings as large as the figure, which each region's square shows in small."""
        squares = (
            _draw_square(square, previews.get(k), k + 1 if with_labels else None)
            for k, square in enumerate(self.squares)
        )
        return [self._draw_bundles(with_labels), *squares, *([self._draw_labels()] if with_labels else ())]

    def _draw_bundles(self, with_tooltips: bool) -> Node:
        lines = []
        for bundle, path in zip(self.bundles, self.curves, strict=True):
            width = max(_MAX_BUNDLE_WIDTH * bundle.edges / self.bundles[0].edges, _MIN_BUNDLE_WIDTH)
            ends = f"{region_letter(bundle.one)} and {region_letter(bundle.other)}"
            title = tooltip(f"{counted(bundle.edges, 'edge')} between {ends}") if with_tooltips else None
            lines.append(node("path", title, d=path, stroke_width=width))
        return node(
            "g", *lines, class_="rg-region-ties", fill="none", stroke="currentColor", stroke_opacity=_BUNDLE_OPACITY
        )

    def _draw_labels(self) -> Node:
        texts = [
            draw_caption(caption, centre, self.squares[region].centre, data_region=region + 1)
            for region, (caption, centre) in self.captions.items()
        ]
        for count, centre in self.counts:
            text = label(count, 0, BASELINE * MINOR_HEADING_SIZE)
            texts.append(anchored_text(centre, text, text_anchor="middle", font_size=MINOR_HEADING_SIZE))
        return with_halo(*texts)


def _pack_squares(
    sizes: Sequence[int], captions: Sequence[Caption], bundles: Sequence[EdgeBundle], seed: int
) -> tuple[list[Box], list[complex]]:
    """Squares whose areas go by the regions' sizes, and the centres of their captions."""
    radii = [max(sqrt(size / sizes[0]), _MIN_SQUARE) for size in sizes]
    bodies = [Body(radius, caption.half, flat=radius) for radius, caption in zip(radii, captions, strict=True)]
    length = max(_MIN_LINE_LENGTH, _LINE_LENGTH_BUDGET / len(sizes))
    weights = (_BUNDLE_WEIGHT + _BUNDLE_EXTRA_WEIGHT * bundle.edges / bundles[0].edges for bundle in bundles)
    connectors = [
        Connector(bundle.one, bundle.other, weight, width=_BUNDLE_HALF_WIDTH, length=length)
        for bundle, weight in zip(bundles, weights, strict=True)
    ]
    largest = WIDTH * sqrt(_FILL / len(radii) ** _FILL_FALLOFF / sum(4 * radius**2 for radius in radii))
    packing = pack(bodies, connectors, FRAME, largest, seed, sweeps=_SWEEPS)
    squares = [Box(at, packing.scale * radius * (1 + 1j)) for at, radius in zip(packing.centres, radii, strict=True)]
    return squares, packing.captions


def _reserve_if_free(space: LabelSpace, box: Box) -> bool:
    rows = boxes([box])
    if free := bool(space.is_free(rows)[0]):
        space.reserve(rows)
    return free


def _caption(analysis: GraphAnalysis, region: int, patterns: int) -> Caption:
    letter, name = region_letter(region), analysis.names.regions[region]
    if region >= MAX_MAP_NAMED_REGIONS:
        return Caption((CaptionLine(letter, MINOR_HEADING_SIZE, True),))
    size = HEADING_SIZE if region < _MAIN_REGIONS else MINOR_HEADING_SIZE
    max_width = max(_MAX_NAME_WIDTH, _NAMES_SHARE * WIDTH / len(analysis.regions))
    text = name.text if name.value and text_width(name.text, size) <= max_width else name.short
    lines = [CaptionLine(f"{letter}: {shorten(text, size, max_width)}", size, True)]
    if region < _MAIN_REGIONS:
        # A name after members already says how many there are.
        members = [counted(analysis.regions[region].size, "vertex", "vertices")] * bool(name.value)
        lines.append(CaptionLine(", ".join([*members, counted(patterns, "pattern")]), DETAIL_SIZE))
    return Caption(tuple(lines))


def _main_bundles(analysis: GraphAnalysis, count: int) -> list[EdgeBundle]:
    """The strongest, and those of a maximum spanning forest, so that no part looks cut off that is not."""
    edges = analysis.region_edges.tolist()
    bundles = [
        EdgeBundle(one, other, edges[one][other]) for one, other in combinations(range(count), 2) if edges[one][other]
    ]
    bundles.sort(key=lambda bundle: -bundle.edges)
    kept, parts = set(strongest_bundles(bundles, count)), list(range(count))
    for bundle in bundles:
        if (one := parts[bundle.one]) != (other := parts[bundle.other]):
            kept.add(bundle)
            parts = [one if part == other else part for part in parts]
    return [bundle for bundle in bundles if bundle in kept]


def _draw_square(square: Box, preview: Node | None, region_number: int | None) -> Node:
    corner, side = square.centre - square.half, 2 * square.half.real
    small = preview and node("g", preview, transform=f"translate({pair(corner)})scale({number(side / WIDTH, 4)})")
    background = region_box(square, class_="rg-paper", fill=PAPER, fill_opacity=None, stroke=None)
    hooks = {"class_": "rg-square", "data_region": region_number} if region_number else {}
    return node("g", background, region_box(square), small, **hooks)
