"""Glyphs and what joins them as SVG, for shapes that are already in a figure's units."""

from cmath import rect
from collections.abc import Iterator, Mapping, Sequence
from math import pi, sqrt
from statistics import median
from typing import Any

import numpy as np

from reportgen.figures.badges import hooks
from reportgen.figures.colours import Colours
from reportgen.figures.layout.ties import TieCount
from reportgen.figures.room import Box
from reportgen.figures.svg import PAPER, WIDTH, Node, node, number, numbers, pair, tooltip
from reportgen.method.motifs import Link, Overlap, Points, Shape, band_of
from reportgen.text import counted

_WIDEST_TIE, _THINNEST_TIE = 2.6, 0.7
# How far the middle of a tie may swing aside, as shares of its length, the straightest first.
_BENDS = np.array([0, 0.08, -0.08, 0.16, -0.16, 0.26, -0.26])
_ALONG = np.linspace(0.05, 0.95, 19)[:, None]


def attachment_width(shapes: Mapping[int, Shape], links: Sequence[Link]) -> float:
    """How far a thickened outline stands out from its glyph: less among small glyphs."""
    typical = median(shapes[link.other].radius for link in links) if links else 0
    return round(max(0.8, min(typical / 7, 2.6)), 1)


def motif_marks(
    shapes: Mapping[int, Shape], links: Sequence[Link], colours: Colours, hooked: bool = True
) -> list[Node | None]:
    """Links lie below all glyphs, whose holes are opaque, so no link shows in any hole.

    Marks that are not `hooked` are mere examples, which a page's scripts must not take for the graph's patterns.
    """

    def mark(tag: str, found_by: Mapping[str, Any], *children: Node, **attributes: Any) -> Node:
        return node(tag, *children, **attributes, **(found_by if hooked else {}))

    bands = (mark("g", _link_hooks("link", link), node("path", d=band_path(link, shapes))) for link in links)
    glyphs = (
        mark("g", _glyph_hooks(index, shape), *_glyph_marks(shape, colours[index], _outline(shape)))
        for index, shape in shapes.items()
    )
    # The glyph hides the inner half of the line, so that none of its colour is lost.
    thickness = 2 * attachment_width(shapes, links)
    attachments = (mark("path", _link_hooks("attachment", link), d=_attachment_path(link, shapes)) for link in links)
    return [
        node("g", *bands, fill_opacity=min(0.22, 1 / sqrt(len(links)) / 1.3)) if links else None,
        node("g", *attachments, fill="none", stroke="currentColor", stroke_width=thickness) if links else None,
        *glyphs,
    ]


def overlap_marks(overlaps: Sequence[Overlap], shapes: Mapping[int, Shape], hooked: bool = True) -> Node | None:
    """Paler than a link, and with dotted edges."""
    bands = (node("path", d=band_path(o, shapes), **(_link_hooks("overlap", o) if hooked else {})) for o in overlaps)
    dotted = {"stroke": "currentColor", "stroke_opacity": 0.5, "stroke_width": 0.6, "stroke_dasharray": "1 2"}
    return node("g", *bands, fill_opacity=0.06, **dotted) if overlaps else None


def tie_marks(ties: Sequence[TieCount], shapes: Mapping[int, Shape], words: Points, hooked: bool = True) -> Node | None:
    """A line is as wide as its tie is strong, compared with the first. It ends under its two glyphs."""
    discs = {index: (shape.centre, shape.radius) for index, shape in shapes.items()}
    lines = (
        node(
            "path",
            tooltip(f"{counted(tie.edges, 'edge')} between patterns {tie.one + 1} and {tie.other + 1}")
            if hooked
            else None,
            d=curve_between(tie.one, tie.other, discs, words)[0],
            stroke_width=max(_WIDEST_TIE * tie.edges / max(ties[0].edges, 8), _THINNEST_TIE),
            **({"class_": "rg-tie", "data_patterns": f"{tie.one + 1} {tie.other + 1}"} if hooked else {}),
        )
        for tie in ties
    )
    return node("g", *lines, fill="none", stroke="currentColor", stroke_opacity=0.55) if ties else None


def curve_between(
    one: int, other: int, discs: Mapping[int, tuple[complex, float]], words: Points
) -> tuple[str, complex]:
    """A path from centre to centre, and the middle of what shows of it.

    Where that helps, it bends around the other discs and the upright boxes of `words`.
    """
    (start, first_radius), (end, last_radius) = discs[one], discs[other]
    centres, radii = np.array([disc for index, disc in discs.items() if index not in (one, other)] or [(0j, -9)]).T
    controls = (start + end) / 2 + 2j * _BENDS * (end - start)

    def points(share: Any) -> Any:
        return (1 - share) ** 2 * start + 2 * share * (1 - share) * controls + share**2 * end

    along = points(_ALONG)[..., None]
    hidden = np.maximum(radii.real + 3 - np.abs(along - centres), 0).sum(axis=(0, 2))
    struck = (np.abs((along - words[:, 0]).real) < words[:, 1].real) & (
        np.abs((along - words[:, 0]).imag) < words[:, 1].imag
    )
    outside = np.abs(along.view(float) - WIDTH / 2) > WIDTH / 2 - 4
    best = int((hidden + 5 * struck.sum(axis=(0, 2)) + 50 * outside.sum(axis=(0, 2)) + 20 * np.abs(_BENDS)).argmin())
    middle = points(0.5 + (first_radius - last_radius) / abs(end - start) / 2)[best]
    return f"M{pair(start)}Q{pair(complex(controls[best]))} {pair(end)}", complex(middle)


def arrow_reach(diamond: Shape) -> float:
    """How far the arrows stand out from a diamond's sides. They stay within its circle unless it is tiny."""
    return max(2.5, min(0.28 * diamond.radius, 8))


def direction_marks(shapes: Mapping[int, Shape], flows: Mapping[int, str], hooked: bool = True) -> Iterator[Node]:
    """An arrow along each of the two sides without vertices, from the set that sends to the set that receives."""
    for index, shape in shapes.items():
        if index not in flows:
            continue
        onward, reach = -rect(1, shape.normal("rows", 0)), arrow_reach(shape)
        tips = {"→": (onward,), "←": (-onward,), "↔": (onward, -onward)}[flows[index]]
        length, path = 0.5 * shape.radius, ""
        for aside in (1j * onward, -1j * onward):
            middle = shape.centre + (shape.radius / sqrt(2) + 0.58 * reach) * aside
            path += f"M{pair(middle - length * onward)} {pair(middle + length * onward)}"
            for way in tips:
                tip, barb = middle + length * way, -0.75 * reach * way
                path += f"M{pair(tip + barb * rect(1, pi / 6))} {pair(tip)} {pair(tip + barb * rect(1, -pi / 6))}"
        found_by = {"class_": "rg-direction", "data_pattern": index + 1} if hooked else {}
        yield node("path", d=path, fill="none", stroke="currentColor", stroke_width=0.4 + reach / 8, **found_by)


def region_box(box: Box, **attributes: Any) -> Node:
    corner, size = box.centre - box.half, 2 * box.half
    look = {"class_": "rg-box", "fill_opacity": 0.03, "stroke": "currentColor", "stroke_opacity": 0.3}
    place = {"x": corner.real, "y": corner.imag, "width": size.real, "height": size.imag}
    return node("rect", rx=min(8, size.real / 6), **place, **(look | attributes))


def miniature(shapes: Mapping[int, Shape], links: Sequence[Link], colours: Colours) -> Node:
    """Glyphs to be shown very small, where a line does for a link, and a thin ring needs a rim to be seen."""
    lines = "".join(f"M{pair(shapes[link.clique].centre, 0)} {pair(shapes[link.other].centre, 0)}" for link in links)
    joined = (
        node("path", d=lines, stroke="currentColor", stroke_opacity=0.2, stroke_width=min(8, 24 / sqrt(len(links))))
        if links
        else None
    )
    return node(
        "g",
        joined,
        *(
            mark
            for index, s in shapes.items()
            for mark in _glyph_marks(s, colours[index], {"stroke": colours[index]}, 0)
        ),
        stroke_width=7,
    )


def _glyph_hooks(index: int, shape: Shape) -> dict[str, Any]:
    place = numbers(shape.centre.real, shape.centre.imag, shape.radius, shape.rotation)
    return {**hooks("pattern", index, shape.pattern), "data_place": place}


def _glyph_marks(shape: Shape, colour: str, outline: dict[str, Any], digits: int = 2) -> list[Node]:
    marks = [_figure(shape, shape.radius, digits, fill=colour, **outline)]
    if shape.hole > 0:
        marks.append(_figure(shape, shape.hole, digits, class_="rg-paper", fill=PAPER))
    return marks


def _outline(shape: Shape) -> dict[str, Any]:
    """A thin ring has no line around it, which would outweigh its colour."""
    thick = shape.radius - shape.hole >= 4
    look = {"class_": "rg-frame", "stroke": "currentColor", "stroke_width": 0.6 if thick else 0}
    dashed = (
        {"stroke_width": 1, "stroke_dasharray": "3 2.5"} if thick else {"stroke_width": 0.6, "stroke_dasharray": 1.5}
    )
    return look | dashed if shape.pattern.weak else look


def _figure(shape: Shape, radius: float, digits: int, **attributes: Any) -> Node:
    if shape.is_ring:
        x, y, r = (number(length, digits) for length in (shape.centre.real, shape.centre.imag, radius))
        return node("circle", cx=x, cy=y, r=r, **attributes)
    return node("path", d=f"M{' '.join(pair(corner, digits) for corner in shape.corners(radius))}z", **attributes)


def band_path(link: Link | Overlap, shapes: Mapping[int, Shape]) -> str:
    one, other = (shapes[index] for index, _ in link.ends)
    band = band_of(link, one, other)
    edges = " ".join(map(pair, band.last + band.first[::-1]))
    return f"M{edges}{_arc(one, *one.attachment('rows', link.shared)) if one.is_ring else ''}z"


def _attachment_path(link: Link, shapes: Mapping[int, Shape]) -> str:
    ring, diamond = shapes[link.clique], shapes[link.other]
    start, end = ring.attachment("rows", link.shared)
    segment = " ".join(pair(diamond.point(link.side, share)) for share in diamond.attachment(link.side, link.shared))
    return f"M{pair(ring.point('rows', start), 2)}{_arc(ring, start, end)}M{segment}"


def _arc(ring: Shape, start: float, end: float) -> str:
    """Clockwise, in parts of at most 120°: rounding would throw an arc of half or nearly a whole circle far off."""
    parts, radius = int(3 * (end - start)) + 1, number(ring.radius)
    stops = (ring.point("rows", start + (end - start) * k / parts) for k in range(1, parts + 1))
    return "".join(f"A{radius} {radius} 0 0 1 {pair(stop, 2)}" for stop in stops)


def _link_hooks(part: str, link: Link | Overlap) -> dict[str, str]:
    patterns, shared = " ".join(str(index + 1) for index, _ in link.ends), f"{link.shared[0]} {link.shared[1]}"
    return {"class_": f"rg-{part}", "data_patterns": patterns, "data_shared": shared}
