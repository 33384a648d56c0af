"""The Ring Motif figures: laid out by the forces, packed by size, and as a thumbnail."""

from math import ceil, floor

import numpy as np

from reportgen.analysis import Analysis
from reportgen.figures.badges import badge_layer, draw_badge, draw_number
from reportgen.figures.colours import Colours, ink_on
from reportgen.figures.fitting import closed_up, fitted
from reportgen.figures.limits import glyph_omissions
from reportgen.figures.lists import draw_list, lists_below
from reportgen.figures.marks import band_path, glyph_marks, motif_marks
from reportgen.figures.miniatures import THUMBNAIL
from reportgen.figures.names import draw_names
from reportgen.figures.scene import Scene, compose
from reportgen.figures.svg import WIDTH, Node, document, drawing, footnote, label, node, numbers, window
from reportgen.figures.text import counted
from reportgen.motifs import Layout, pack, shapes_of

_PADDING = 10
_LEAST_HEIGHT = 160
_MOST_GLYPHS_WITH_KEY = 40


def ring_motifs(analysis: Analysis, colours: Colours) -> str:
    return _figure(analysis, analysis.layout, colours, "motifs", "Ring Motifs")


def packed_motifs(analysis: Analysis, colours: Colours) -> str:
    layout = pack(analysis.patterns, analysis.layout, analysis.settings.forces)
    return _figure(analysis, layout, colours, "motifs rg-packed", "Ring Motifs, packed by size,")


def motif_thumbnail(analysis: Analysis, colours: Colours) -> str:
    title = f"Ring Motifs of {analysis.graph.name}"
    shapes = shapes_of(analysis.patterns, analysis.layout)
    if not shapes:
        return drawing("thumbnail", f"{title}: no pattern", THUMBNAIL, THUMBNAIL)
    links = analysis.layout.links
    shapes = fitted(closed_up(shapes, links), THUMBNAIL, 1, np.full(len(shapes), 4.0))
    bands = node("g", *(node("path", d=band_path(link, shapes)) for link in links), fill_opacity=0.25)
    glyphs = (mark for shape, colour in zip(shapes, colours, strict=False) for mark in glyph_marks(shape, colour, {}))
    return drawing("thumbnail", title, THUMBNAIL, THUMBNAIL, bands, *glyphs)


def _figure(analysis: Analysis, layout: Layout, colours: Colours, kind: str, heading: str) -> str:
    shapes = shapes_of(analysis.patterns, layout)
    title = f"{heading} of {analysis.graph.name}: {counted(len(shapes), 'glyph')}, {counted(len(layout.links), 'link')}"
    if not shapes:
        nothing = label("No pattern was found.", WIDTH / 2, 85, text_anchor="middle", font_size=14, opacity=0.75)
        view = numbers(0, 0, WIDTH, _LEAST_HEIGHT)
        return document(kind, title, WIDTH, _LEAST_HEIGHT, node("g", nothing, class_="rg-zoom"), data_view=view)
    scene = compose(shapes, layout.links, analysis.ordered.labels)
    top, height = _extent(scene)
    parts = (*motif_marks(scene.shapes, scene.links, colours), *_words(scene, colours))
    zoomable = node("g", node("g", *parts, transform=f"translate(0 {-top})"), class_="rg-zoom")
    below, bottom = _key_and_footnote(scene, analysis, colours, height)
    drawn = window(0, 0, WIDTH, height, zoomable)
    return document(kind, title, WIDTH, bottom, drawn, *below, data_view=numbers(0, 0, WIDTH, height))


def _key_and_footnote(scene: Scene, analysis: Analysis, colours: Colours, top: int) -> tuple[list[Node | None], float]:
    """The members that found no room in the drawing, what is left out, and the y at which that ends."""
    unnamed = scene.unnamed() if len(scene.shapes) <= _MOST_GLYPHS_WITH_KEY else []
    lists = lists_below(unnamed, scene.shapes, analysis.ordered.labels, top)
    key = [draw_list(members, analysis.patterns[members.index], colours[members.index]) for members in lists]
    end = max((ceil((members.box.centre + members.box.half).imag) + 4 for members in lists), default=top)
    rest = len(unnamed) - len(lists)
    cut = [f"There is no room here for the members of {counted(rest, 'lighter pattern')}."] if rest else []
    note, bottom = footnote([*cut, *glyph_omissions(analysis)], 4, end)
    return [*key, note], bottom


def _extent(scene: Scene) -> tuple[int, int]:
    """The top and the height of all that is drawn. A link may swing out a little beyond its glyph."""
    rims = [shape.centre.imag + sign * 1.15 * shape.radius for shape in scene.shapes for sign in (-1, 1)]
    ys = [*scene.room.occupied().imag.ravel().tolist(), *rims]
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
    beside = (draw_badge(badge, patterns[badge.index], colours[badge.index]) for badge in scene.badges)
    return [
        *(draw_names(group) for group in scene.names if group.names),
        *(draw_list(members, patterns[members.index], colours[members.index]) for members in scene.lists),
        badge_layer(*inscribed, *beside),
    ]
