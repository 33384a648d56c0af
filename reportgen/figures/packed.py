"""The packed motifs: glyphs fill their frame, in a named box for each region. Large graphs open region by region."""

from dataclasses import dataclass
from itertools import islice
from math import hypot, sqrt

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.band_cover import BandCover
from reportgen.figures.captions import BOLD, Caption, draw_caption, foot_of, haloed, steady
from reportgen.figures.colours import Colours
from reportgen.figures.layout.annealing import CAPTION_GAP
from reportgen.figures.marks import direction_marks, miniature, motif_marks, overlap_marks, region_box, tie_marks
from reportgen.figures.miniatures import THUMBNAIL
from reportgen.figures.numbering import RAISE, GlyphNumbers, padded, room_between
from reportgen.figures.packer import REGION_NAME, PackedMotifs, Packer
from reportgen.figures.region_map import MOST_REGIONS, RegionMap
from reportgen.figures.rings import glyph_omission, motif_title, no_motifs, square_figure
from reportgen.figures.room import Box, Room, boxes, overlaps
from reportgen.figures.svg import WIDTH, Node, drawing, label, node, pair
from reportgen.figures.text import region_letter, shorten, text_width
from reportgen.method.communities import NO_REGION
from reportgen.method.motifs import Points, Shape
from reportgen.method.parameters import MAX_GLYPHS
from reportgen.text import counted

# A graph with so many vertices starts with its regions even where it has only half of MAX_GLYPHS patterns.
_LARGE = 1000
# All opened regions together have about this many glyphs, for the page's size. Each one's limit lies between these.
_ALL_OPENED, _FEWEST_OPENED, _MOST_OPENED = 720, 18, 40
_IN_THUMBNAIL = 4
# Where a caption may stand, the best first.
_WAYS = (1j, -1j, 1, -1, *(corner / sqrt(2) for corner in (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)))
# To lose its members, or to lie astride two regions' frames, is as bad as having these shares under bands.
_WORTH_OF_MEMBERS, _ASTRIDE = 0.2, 0.15


@dataclass(frozen=True)
class MotifViews:
    """`first` shows the glyphs, or the regions if they open to the drawings in `opened`. `omission` may be empty."""

    first: str
    opened: dict[int, str]
    thumbnail: str
    omission: str = ""


def packed_motifs(analysis: GraphAnalysis, colours: Colours) -> str:
    return motif_views(analysis, colours).first


def motif_thumbnail(analysis: GraphAnalysis, colours: Colours) -> str:
    return motif_views(analysis, colours).thumbnail


def motif_views(analysis: GraphAnalysis, colours: Colours) -> MotifViews:
    count, title = len(analysis.patterns), f"Ring Motifs of {analysis.graph.name}"
    if not count:
        return MotifViews(no_motifs(title), {}, drawing("thumbnail", f"{title}: no pattern", THUMBNAIL, THUMBNAIL))
    packer = Packer(analysis)
    if len(analysis.regions) > 1 and count > (MAX_GLYPHS // 2 if analysis.graph.vertex_count > _LARGE else MAX_GLYPHS):
        return _by_regions(packer, colours)
    motifs = packer.by_region(range(min(count, MAX_GLYPHS)))
    omission = glyph_omission(analysis)
    frames = [region_box(box) for box in motifs.boxes.values()]
    thumbnail = _thumbnail(title, *frames, miniature(motifs.shapes, motifs.links, colours))
    return MotifViews(_draw(motifs, analysis, colours, omission=omission), {}, thumbnail, omission)


def _by_regions(packer: Packer, colours: Colours) -> MotifViews:
    analysis = packer.analysis
    held: dict[int, list[int]] = {region: [] for region in range(min(len(analysis.regions), MOST_REGIONS))}
    for index, regions in enumerate(analysis.pattern_regions):
        for region in held.keys() & regions:
            held[region].append(index)
    limits = range(_MOST_OPENED, _FEWEST_OPENED, -1)
    most = next((k for k in limits if sum(min(len(own), k) for own in held.values()) <= _ALL_OPENED), _FEWEST_OPENED)
    packed = {region: packer.within(region, own[:most]) for region, own in held.items() if own}
    opened = {}
    for region, motifs in packed.items():
        remark = f": the heaviest {most} of {len(held[region]):,}" if len(held[region]) > most else ""
        opened[region] = _draw(motifs, analysis, colours, remark)
    previews = {region: miniature(motifs.shapes, motifs.links, colours) for region, motifs in packed.items()}
    heaviest = {r: miniature(dict(islice(m.shapes.items(), _IN_THUMBNAIL)), (), colours) for r, m in packed.items()}
    overview = RegionMap.of(analysis, [len(own) for own in held.values()])
    shown = len({index for motifs in packed.values() for index in motifs.shapes})
    omission = _left_out(analysis, len(held), shown)
    title = f"{counted(len(held), 'region')} of {analysis.graph.name}, and their ties"
    first = square_figure("motifs", title, overview.draw(previews, with_words=True), omission)
    return MotifViews(first, opened, _thumbnail(title, *overview.draw(heaviest, with_words=False)), omission)


def _left_out(analysis: GraphAnalysis, regions: int, patterns: int) -> str:
    sentences = []
    if regions < len(analysis.regions):
        sentences.append(f"These are the largest {regions} of the {len(analysis.regions):,} regions.")
    if patterns < len(analysis.patterns):
        sentences.append(f"Opened, they show {patterns:,} of the {len(analysis.patterns):,} patterns.")
    return " ".join(sentences)


def _thumbnail(title: str, *marks: Node | None) -> str:
    return drawing("thumbnail", title, THUMBNAIL, THUMBNAIL, *marks, viewBox=f"0 0 {WIDTH} {WIDTH}")


def _draw(motifs: PackedMotifs, analysis: GraphAnalysis, colours: Colours, remark: str = "", omission: str = "") -> str:
    shapes, links = motifs.shapes, motifs.links
    room, cover, headings = room_between(shapes), BandCover([*links, *motifs.overlaps], shapes), []
    first_word = len(room.taken)
    for region, box in motifs.boxes.items():
        heading, taken = _heading(analysis, region, box, remark, cover)
        headings.append(heading)
        room.take(boxes([taken]))
    in_hole = {index for index, (caption, _) in motifs.captions.items() if _fits_hole(caption, shapes[index])}
    captions, stalks = [], []
    for index, (caption, centre) in motifs.captions.items():
        shape, hook = shapes[index], {"data_pattern": index + 1}
        if index in in_hole:
            captions.append(draw_caption(caption, shape.centre + 1j * (2 + caption.half.imag), shape.centre, **hook))
        elif claimed := _claim(caption, centre, shape, room, cover, boxes(motifs.boxes.values())):
            caption, place = claimed
            captions.append(draw_caption(caption, place, shape.centre, **hook))
            # A line in the glyph's colour says whose caption this is.
            stalk = f"M{pair(foot_of(caption, place, shape.centre))} {pair(shape.centre)}"
            stalks.append(node("path", d=stalk, stroke=colours[index], stroke_width=1.5, class_="rg-stalk", **hook))
    words = room.taken[first_word:]
    outlines = padded(shapes, links, motifs.flows)
    room.take(room_between(outlines).taken)
    parts = [
        *(region_box(box, data_region=region + 1 or None) for region, box in motifs.boxes.items()),
        tie_marks(motifs.ties, shapes, words),
        *stalks,
        overlap_marks(motifs.overlaps, shapes),
        *motif_marks(shapes, links, colours),
        *direction_marks(shapes, motifs.flows),
        haloed(*headings, *captions),
        GlyphNumbers.placed(shapes, outlines, room, in_hole).draw(shapes, colours),
    ]
    return square_figure("motifs", motif_title("Ring Motifs", analysis, len(shapes), len(links)), parts, omission)


def _fits_hole(caption: Caption, shape: Shape) -> bool:
    inner = shape.hole if shape.is_ring else shape.hole / sqrt(2)
    return hypot(caption.half.real, max(2 + 2 * caption.half.imag, 2 * RAISE)) + 2 <= inner


def _claim(
    caption: Caption, meant: complex, shape: Shape, room: Room, cover: BandCover, frames: Points
) -> tuple[Caption, complex] | None:
    """The free place that bands cover least, on the side that the packing `meant` if that is as good.

    Where bands would run through a list of members wherever it stood, the name stands alone.
    """
    ways = np.array([(meant - shape.centre) / abs(meant - shape.centre), *_WAYS])
    # A caption moves in where a diamond leaves room.
    corners = np.array(shape.corners(shape.radius))[:, None] - shape.centre
    near = np.full(len(ways), shape.radius) if shape.is_ring else (corners / ways).real.max(axis=0)
    reaches = CAPTION_GAP + np.column_stack((0.15 * shape.radius + 0.85 * near, np.full(len(ways), shape.radius)))
    options = []
    for words in dict.fromkeys((caption, caption.name_alone)):
        beyond = ways.real.round() * words.half.real + 1j * ways.imag.round() * words.half.imag
        spots = (shape.centre + ways[:, None] * reaches + beyond[:, None]).ravel()
        places = boxes(Box(spot, words.half) for spot in spots.tolist())
        faults = cover.shares(places) + _ASTRIDE * (overlaps(places, frames).sum(axis=1) > 1)
        costs = np.where(room.free(places), faults + 0.002 * np.arange(len(places)), np.inf)
        options.append((costs.min() + _WORTH_OF_MEMBERS * (words != caption), words, complex(spots[costs.argmin()])))
    cost, words, place = min(options, key=lambda option: option[0])
    if cost == np.inf:
        return None
    room.take(boxes([Box(place, words.half)]))
    return words, place


def _heading(analysis: GraphAnalysis, region: int, box: Box, remark: str, cover: BandCover) -> tuple[Node, Box]:
    """The region's letter and name at the top of its box, as far left as bands allow, and the room that they take."""
    if region == NO_REGION:
        letter, names = "", ["No region"]
    else:
        name = analysis.names.regions[region]
        letter, names = region_letter(region), [name.text + remark, name.short + remark]
    indent = BOLD * text_width(letter, REGION_NAME) + 5 * bool(letter)
    room = 2 * box.half.real - 12 - indent
    text = next((text for text in names if text_width(text, REGION_NAME) <= room), names[-1])
    text = shorten(text, REGION_NAME, room) if room > 2 * REGION_NAME else ""
    corner, half = box.centre - box.half + 7 + 4j, complex(indent + text_width(text, REGION_NAME), REGION_NAME + 2) / 2
    shifts = np.linspace(0, max(2 * (box.half.real - half.real) - 14, 0), 7)
    corner += float(
        shifts[(cover.shares(boxes(Box(corner + half + x, half) for x in shifts)) + shifts / 3000).argmin()]
    )
    texts = [label(letter, 0, 12, font_weight="bold")] * bool(letter) + [label(text, indent, 12)] * bool(text)
    return steady(corner, *texts, font_size=REGION_NAME, data_region=region + 1 or None), Box(corner + half, half)
