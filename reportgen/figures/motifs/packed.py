"""The packed motifs: glyphs fill their frame, in a named box for each region. Large graphs open region by region."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from reportgen.describe import GraphAnalysis
from reportgen.figures.colours import Colours
from reportgen.figures.limits import (
    MAX_MAP_REGIONS,
    MAX_OPENED_GLYPHS,
    MIN_OPENED_GLYPHS,
    OPENED_GLYPH_BUDGET,
    glyph_omission,
    region_omission,
)
from reportgen.figures.motifs.captions import caption_anchor, draw_caption
from reportgen.figures.motifs.marks import (
    bundle_marks,
    direction_marks,
    miniature,
    motif_marks,
    motif_title,
    no_motifs,
    overlap_marks,
    region_box,
)
from reportgen.figures.motifs.packed_labels import PackedLabels, PlacedCaption, RegionHeading, place_packed_labels
from reportgen.figures.motifs.packed_layout import REGION_NAME_SIZE, MotifPacker, PackedLayout
from reportgen.figures.motifs.region_map import RegionMap
from reportgen.figures.svg import (
    THUMBNAIL_SIDE,
    WIDTH,
    Node,
    anchored_text,
    drawing,
    label,
    node,
    pair,
    with_halo,
    zoomable_figure,
)
from reportgen.method.parameters import MAX_GLYPHS
from reportgen.text import counted

# A graph with so many vertices starts with its regions even where it has only half of MAX_GLYPHS patterns.
_LARGE_GRAPH = 1000
# In the thumbnail, a region's square is too small for more of its glyphs.
_THUMBNAIL_GLYPHS_PER_REGION = 4
# From the top of a region's heading down to its baseline.
_HEADING_BASELINE = 12
_LEADER_WIDTH = 1.5


@dataclass(frozen=True)
class MotifViews:
    """`first` shows the glyphs, or the regions if they open to the drawings in `opened`. `omission` may be empty."""

    first: str
    opened: dict[int, str]
    thumbnail: str
    omission: str = ""


def packed_motifs(analysis: GraphAnalysis, colours: Colours) -> str:
    return motif_views(analysis, colours).first


def motif_views(analysis: GraphAnalysis, colours: Colours) -> MotifViews:
    count, title = len(analysis.patterns), f"Ring Motifs of {analysis.graph.name}"
    if not count:
        empty = drawing("thumbnail", f"{title}: no pattern", THUMBNAIL_SIDE, THUMBNAIL_SIDE)
        return MotifViews(no_motifs(title), {}, empty)
    if _starts_with_regions(analysis):
        return _region_views(analysis, colours)
    layout = MotifPacker(analysis).by_region(range(min(count, MAX_GLYPHS)))
    omission = glyph_omission(analysis)
    frames = [region_box(box) for box in layout.boxes.values()]
    thumbnail = _thumbnail(title, *frames, miniature(layout.shapes, layout.links, colours))
    return MotifViews(_figure(analysis, layout, colours, omission=omission), {}, thumbnail, omission)


def _starts_with_regions(analysis: GraphAnalysis) -> bool:
    limit = MAX_GLYPHS // 2 if analysis.graph.vertex_count > _LARGE_GRAPH else MAX_GLYPHS
    return len(analysis.regions) > 1 and len(analysis.patterns) > limit


def _region_views(analysis: GraphAnalysis, colours: Colours) -> MotifViews:
    """The map of regions, and a drawing of each region's own patterns."""
    held = _patterns_by_region(analysis)
    limit = _glyphs_per_region([len(own) for own in held.values()])
    packer = MotifPacker(analysis)
    layouts = {region: packer.within(region, own[:limit]) for region, own in held.items() if own}
    overview = RegionMap.of(analysis, [len(own) for own in held.values()])

    opened, previews, small_previews = {}, {}, {}
    for region, layout in layouts.items():
        remark = f": the heaviest {limit} of {len(held[region]):,}" if len(held[region]) > limit else ""
        opened[region] = _figure(analysis, layout, colours, remark)
        previews[region] = miniature(layout.shapes, layout.links, colours)
        heaviest = dict(islice(layout.shapes.items(), _THUMBNAIL_GLYPHS_PER_REGION))
        small_previews[region] = miniature(heaviest, (), colours)
    shown = {index for layout in layouts.values() for index in layout.shapes}
    omission = region_omission(analysis, len(held), len(shown))
    title = f"{counted(len(held), 'region')} of {analysis.graph.name}, and their ties"
    first = zoomable_figure("motifs", title, overview.draw(previews, with_labels=True), omission)
    return MotifViews(first, opened, _thumbnail(title, *overview.draw(small_previews, with_labels=False)), omission)


def _patterns_by_region(analysis: GraphAnalysis) -> dict[int, list[int]]:
    """For each region of the map, the patterns that have a side in it, the heaviest first."""
    held: dict[int, list[int]] = {region: [] for region in range(min(len(analysis.regions), MAX_MAP_REGIONS))}
    for index, regions in enumerate(analysis.pattern_regions):
        for region in held.keys() & regions:
            held[region].append(index)
    return held


def _glyphs_per_region(pattern_counts: Sequence[int]) -> int:
    """The highest limit that keeps all opened regions together within their budget."""
    for limit in range(MAX_OPENED_GLYPHS, MIN_OPENED_GLYPHS, -1):
        if sum(min(count, limit) for count in pattern_counts) <= OPENED_GLYPH_BUDGET:
            return limit
    return MIN_OPENED_GLYPHS


def _thumbnail(title: str, *marks: Node | None) -> str:
    return drawing("thumbnail", title, THUMBNAIL_SIDE, THUMBNAIL_SIDE, *marks, viewBox=f"0 0 {WIDTH} {WIDTH}")


def _figure(
    analysis: GraphAnalysis, layout: PackedLayout, colours: Colours, remark: str = "", omission: str = ""
) -> str:
    """`remark` follows the name of each region."""
    labels = place_packed_labels(layout, analysis, remark)
    title = motif_title("Ring Motifs", analysis, len(layout.shapes), len(layout.links))
    return zoomable_figure("motifs", title, _draw(layout, labels, colours), omission)


def _draw(layout: PackedLayout, labels: PackedLabels, colours: Colours) -> list[Node | None]:
    """From the back to the front."""
    shapes = layout.shapes
    captions = (
        draw_caption(placed.caption, placed.centre, shapes[index].centre, data_pattern=index + 1)
        for index, placed in labels.captions.items()
    )
    leaders = (
        _draw_leader(index, placed, shapes[index].centre, colours[index])
        for index, placed in labels.captions.items()
        if not placed.in_hole
    )
    return [
        *(region_box(box, data_region=region + 1 or None) for region, box in layout.boxes.items()),
        bundle_marks(layout.bundles, shapes, labels.text_boxes),
        *leaders,
        overlap_marks(layout.overlaps, shapes),
        *motif_marks(shapes, layout.links, colours),
        *direction_marks(shapes, layout.flows),
        with_halo(*map(_draw_heading, labels.headings), *captions),
        labels.numbers.draw(shapes, colours),
    ]


def _draw_leader(index: int, placed: PlacedCaption, glyph: complex, colour: str) -> Node:
    """A line in the glyph's colour, which says whose caption this is."""
    path = f"M{pair(caption_anchor(placed.caption, placed.centre, glyph))} {pair(glyph)}"
    return node("path", d=path, stroke=colour, stroke_width=_LEADER_WIDTH, class_="rg-stalk", data_pattern=index + 1)


def _draw_heading(heading: RegionHeading) -> Node:
    texts = []
    if heading.letter:
        texts.append(label(heading.letter, 0, _HEADING_BASELINE, font_weight="bold"))
    if heading.name:
        texts.append(label(heading.name, heading.indent, _HEADING_BASELINE))
    return anchored_text(heading.corner, *texts, font_size=REGION_NAME_SIZE, data_region=heading.region + 1 or None)
