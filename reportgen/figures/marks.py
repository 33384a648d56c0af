"""Glyphs, links and attachments as SVG, for shapes that are already in a figure's units."""

from collections.abc import Mapping, Sequence
from statistics import median
from typing import Any

from reportgen.figures.badges import hooks
from reportgen.figures.colours import Colours
from reportgen.figures.svg import PAPER, Node, node, number, pair
from reportgen.motifs import Link, Shape
from reportgen.motifs.bands import band_of


def attachment_width(shapes: Sequence[Shape], links: Sequence[Link]) -> float:
    """How far a thickened outline stands out from its glyph: less among small glyphs."""
    typical = median(shapes[link.other].radius for link in links) if links else 0
    return round(max(0.8, min(typical / 7, 2.6)), 1)


def motif_marks(
    shapes: Sequence[Shape], links: Sequence[Link], colours: Colours, hooked: bool = True
) -> list[Node | None]:
    """Links lie below all glyphs, whose holes are opaque, so no link shows in any hole.

    Marks that are not `hooked` are mere examples, which a page's scripts must not take for the graph's patterns.
    """

    def mark(tag: str, found_by: Mapping[str, Any], *children: Node, **attributes: Any) -> Node:
        return node(tag, *children, **attributes, **(found_by if hooked else {}))

    bands = (mark("g", _link_hooks("link", link), node("path", d=band_path(link, shapes))) for link in links)
    glyphs = (
        mark("g", hooks("pattern", index, shape.pattern), *glyph_marks(shape, colours[index], _outline(shape)))
        for index, shape in enumerate(shapes)
    )
    # The glyph hides the inner half of the line, so that none of its colour is lost.
    thickness = 2 * attachment_width(shapes, links)
    attachments = (mark("path", _link_hooks("attachment", link), d=_attachment_path(link, shapes)) for link in links)
    return [
        node("g", *bands, fill_opacity=0.22 if len(links) < 30 else 0.14) if links else None,
        node("g", *attachments, fill="none", stroke="currentColor", stroke_width=thickness) if links else None,
        *glyphs,
    ]


def glyph_marks(shape: Shape, colour: str, outline: dict[str, Any]) -> list[Node]:
    marks = [_figure(shape, shape.radius, fill=colour, **outline)]
    if shape.hole > 0:
        marks.append(_figure(shape, shape.hole, class_="rg-paper", fill=PAPER))
    return marks


def _outline(shape: Shape) -> dict[str, Any]:
    """A thin ring has no line around it, which would outweigh its colour."""
    thick = shape.radius - shape.hole >= 4
    look = {"class_": "rg-frame", "stroke": "currentColor", "stroke_width": 0.6 if thick else 0}
    dashed = (
        {"stroke_width": 1, "stroke_dasharray": "3 2.5"} if thick else {"stroke_width": 0.6, "stroke_dasharray": 1.5}
    )
    return look | dashed if shape.pattern.weak else look


def _figure(shape: Shape, radius: float, **attributes: Any) -> Node:
    if shape.is_ring:
        return node("circle", cx=shape.centre.real, cy=shape.centre.imag, r=radius, **attributes)
    return node("path", d=f"M{' '.join(pair(corner, 2) for corner in shape.corners(radius))}z", **attributes)


def band_path(link: Link, shapes: Sequence[Shape]) -> str:
    ring = shapes[link.clique]
    band = band_of(link, ring, shapes[link.other])
    edges = " ".join(map(pair, band.last + band.first[::-1]))
    return f"M{edges}{_arc(ring, *ring.attachment('rows', link.shared))}z"


def _attachment_path(link: Link, shapes: Sequence[Shape]) -> str:
    ring, diamond = shapes[link.clique], shapes[link.other]
    start, end = ring.attachment("rows", link.shared)
    segment = " ".join(pair(diamond.point(link.side, share)) for share in diamond.attachment(link.side, link.shared))
    return f"M{pair(ring.point('rows', start), 2)}{_arc(ring, start, end)}M{segment}"


def _arc(ring: Shape, start: float, end: float) -> str:
    """Clockwise, in parts of at most 120°: rounding would throw an arc of half or nearly a whole circle far off."""
    parts, radius = int(3 * (end - start)) + 1, number(ring.radius)
    stops = (ring.point("rows", start + (end - start) * k / parts) for k in range(1, parts + 1))
    return "".join(f"A{radius} {radius} 0 0 1 {pair(stop, 2)}" for stop in stops)


def _link_hooks(part: str, link: Link) -> dict[str, str]:
    patterns, shared = f"{link.clique + 1} {link.other + 1}", f"{link.shared[0]} {link.shared[1]}"
    return {"class_": f"rg-{part}", "data_patterns": patterns, "data_shared": shared}
