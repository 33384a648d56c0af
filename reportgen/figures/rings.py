"""The Ring Motif figures: laid out by the forces, packed by size, and as a thumbnail."""

from math import ceil, floor

import numpy as np

from reportgen.analysis import Analysis
from reportgen.figures.badges import ZOOMS, badge_layer, draw_number
from reportgen.figures.colours import Colours, ink_on
from reportgen.figures.fitting import closed_up, fitted
from reportgen.figures.limits import glyph_omissions
from reportgen.figures.lists import draw_list, lists_below
from reportgen.figures.marks import band_path, glyph_marks, motif_marks
from reportgen.figures.miniatures import THUMBNAIL
from reportgen.figures.names import draw_names
from reportgen.figures.room import boxes
from reportgen.figures.scene import Scene, add_names_for_zoom, compose
from reportgen.figures.svg import WIDTH, Node, document, drawing, footnote, label, node, numbers, window
from reportgen.figures.text import counted
from reportgen.motifs import pack, shapes_of

_PADDING = 10
_LEAST_HEIGHT = 160
_MOST_GLYPHS_WITH_KEY = 40


def ring_motifs(analysis: Analysis, colours: Colours) -> str:
    return ring_motif_pair(analysis, colours)[0]


def ring_motif_pair(analysis: Analysis, colours: Colours) -> tuple[str, str]:
    """The figure as it stands alone, and its drawing without key and footnote, for a page that has a table."""
    title = _title("Ring Motifs", analysis)
    if not analysis.patterns:
        return (_nothing("motifs", title),) * 2
    scene = compose(shapes_of(analysis.patterns, analysis.layout), analysis.layout.links, analysis.ordered.labels)
    add_names_for_zoom(scene, analysis.ordered.labels)
    drawn, height = _drawn(scene, colours)
    below, bottom = _key_and_footnote(scene, analysis, colours, height)
    view = numbers(0, 0, WIDTH, height)
    bare = document("motifs", title, WIDTH, height, drawn, data_view=view)
    return bare if bottom == height else document("motifs", title, WIDTH, bottom, drawn, *below, data_view=view), bare


def packed_motifs(analysis: Analysis, colours: Colours) -> str:
    """For use without the matrix. It has no names that wait for zoom."""
    title = _title("Ring Motifs, packed by size,", analysis)
    if not analysis.patterns:
        return _nothing("packed", title)
    layout = pack(analysis.patterns, analysis.layout, analysis.settings.forces)
    scene = compose(shapes_of(analysis.patterns, layout), layout.links, analysis.ordered.labels)
    drawn, height = _drawn(scene, colours)
    below, bottom = _key_and_footnote(scene, analysis, colours, height)
    return document("packed", title, WIDTH, bottom, drawn, *below)


def motif_thumbnail(analysis: Analysis, colours: Colours) -> str:
    title = f"Ring Motifs of {analysis.graph.name}"
    shapes = shapes_of(analysis.patterns, analysis.layout)
    if not shapes:
        return drawing("thumbnail", f"{title}: no pattern", THUMBNAIL, THUMBNAIL)
    links = analysis.layout.links
    shapes = fitted(closed_up(shapes, links), THUMBNAIL, 1.1, np.full(len(shapes), 4.0))
    bands = node("g", *(node("path", d=band_path(link, shapes)) for link in links), fill_opacity=0.25)
    glyphs = (mark for shape, colour in zip(shapes, colours, strict=False) for mark in glyph_marks(shape, colour, {}))
    return drawing("thumbnail", title, THUMBNAIL, THUMBNAIL, bands, *glyphs)


def _title(heading: str, analysis: Analysis) -> str:
    glyphs, links = sum(map(bool, analysis.layout.glyphs)), len(analysis.layout.links)
    return f"{heading} of {analysis.graph.name}: {counted(glyphs, 'glyph')}, {counted(links, 'link')}"


def _nothing(kind: str, title: str) -> str:
    words = label("No pattern was found.", WIDTH / 2, 85, text_anchor="middle", font_size=14, opacity=0.75)
    view = numbers(0, 0, WIDTH, _LEAST_HEIGHT)
    return document(kind, title, WIDTH, _LEAST_HEIGHT, node("g", words, class_="rg-zoom"), data_view=view)


def _drawn(scene: Scene, colours: Colours) -> tuple[Node, int]:
    """The scene, moved to the top of the figure, and its height."""
    top, height = _extent(scene)
    parts = (*motif_marks(scene.shapes, scene.links, colours), *_words(scene, colours))
    zoomable = node("g", node("g", *parts, transform=f"translate(0 {-top})"), class_="rg-zoom")
    return window(0, 0, WIDTH, height, zoomable), height


def _key_and_footnote(scene: Scene, analysis: Analysis, colours: Colours, top: int) -> tuple[list[Node | None], float]:
    """The members that found no room in the drawing, what is left out, and the y at which that ends."""
    unnamed = scene.unnamed() if len(scene.shapes) <= _MOST_GLYPHS_WITH_KEY else []
    lists = lists_below(unnamed, scene.shapes, analysis.ordered.labels, top)
    key = [draw_list(members, colours[members.index]) for members in lists]
    end = max((ceil((members.box.centre + members.box.half).imag) + 4 for members in lists), default=top)
    rest = len(unnamed) - len(lists)
    cut = [f"There is no room here for the members of {counted(rest, 'lighter pattern')}."] if rest else []
    note, bottom = footnote([*cut, *glyph_omissions(analysis)], 4, end)
    return [*key, note], bottom


def _extent(scene: Scene) -> tuple[int, int]:
    """The top and the height of all that is drawn. A link may swing out a little beyond its glyph."""
    rims = [shape.centre.imag + sign * 1.15 * shape.radius for shape in scene.shapes for sign in (-1, 1)]
    room = scene.room_at(1)
    room.take(boxes(members.box for members in scene.lists))
    ys = [*room.occupied().imag.ravel().tolist(), *rims]
    height = max(ceil(max(ys) - min(ys)) + 2 * _PADDING, _LEAST_HEIGHT)
    return floor((min(ys) + max(ys) - height) / 2), height


def _words(scene: Scene, colours: Colours) -> list[Node | None]:
    patterns = [shape.pattern for shape in scene.shapes]
    inscribed = (
        draw_number(
            item.badge,
            patterns[item.badge.index],
            None if item.in_hole else ink_on(colours[item.badge.index]),
            size=item.size,
        )
        for item in scene.inscriptions
    )
    # These are bare, since a coloured disc would pass for a clique.
    beside = (draw_number(badge, patterns[badge.index], None) for badge in scene.badges)
    return [
        *(draw_names(group) for group in scene.names if group.names),
        *(draw_list(members, colours[members.index], until_zoom=ZOOMS[1]) for members in scene.lists),
        badge_layer(*inscribed, *beside),
    ]
