"""The ordinary drawing of a network: a dot for each vertex and a line for each edge."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, sqrt, tau
from typing import Any

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.attribute import shown_composition
from reportgen.figures.captions import BOLD, haloed, steady
from reportgen.figures.colours import MAX_BLOCKS, Colours
from reportgen.figures.layout import spring_layout
from reportgen.figures.layout.ties import home_patterns
from reportgen.figures.rings import square_figure
from reportgen.figures.room import Box, Room, boxes
from reportgen.figures.svg import BASELINE, PAPER, WIDTH, Node, label, node, pair, shown_from
from reportgen.figures.text import region_letter, shorten, text_width
from reportgen.graph import BACKWARD, FORWARD, Floats, Ints
from reportgen.method.motifs import Points
from reportgen.method.patterns import edge_patterns
from reportgen.text import counted

MOST_VERTICES = 5000
MOST_LINES = 30_000
# With more arcs than these, the arrowheads wait for this zoom.
_MOST_ARROWS, _ARROW_ZOOM = 2500, 4
_MARGIN = 24
_GREY = "#8b929b"
_REGION_NAME, _MAIN_NAME, _NAME = 13.0, 12.0, 9.0
_NAMED_REGIONS, _MAIN_NAMES, _MOST_NAMES = 16, 6, 42
_MOST_HIDDEN = 2
_LONGEST_NAME, _LONGEST_REGION_NAME = 130, 180
_AROUND = np.exp(1j * np.linspace(0, tau, 24, endpoint=False))


@dataclass(frozen=True)
class _Dots:
    """By position in the matrix."""

    centres: Points
    radii: Floats


def node_link(analysis: GraphAnalysis, colours: Colours) -> str | None:
    """None for a graph without edges, or with too many vertices to tell apart."""
    graph = analysis.ordered
    if not graph.edge_count or graph.vertex_count > MOST_VERTICES:
        return None
    owners = edge_patterns(graph, analysis.patterns)
    homes = home_patterns(dict(enumerate(analysis.patterns[:MAX_BLOCKS])), graph.vertex_count)
    dots = _placed(analysis, homes, owners)
    room = Room(1 + 1j, (WIDTH - 1) * (1 + 1j))
    outlines = [_outline(dots.centres[region.positions]) for region in analysis.regions[:_NAMED_REGIONS]]
    parts = [
        node("g", *(_draw_outline(corners, k) for k, corners in enumerate(outlines)), stroke_linejoin="round"),
        *_lines(analysis, colours, owners, dots),
        _draw_dots(analysis, colours, homes, dots),
        haloed(*_region_names(analysis, outlines, dots, room), *_vertex_names(analysis, dots, room)),
    ]
    sizes = f"{counted(graph.vertex_count, 'vertex', 'vertices')}, {counted(graph.edge_count, 'edge')}"
    return square_figure("node-link", f"The network of {graph.name}: {sizes}", parts, line_omission(analysis))


def line_omission(analysis: GraphAnalysis) -> str:
    stride = ceil(analysis.graph.edge_count / MOST_LINES)
    return f"One edge in {stride} is drawn." if stride > 1 else ""


def _placed(analysis: GraphAnalysis, homes: Ints, owners: Ints) -> _Dots:
    """Vertices without an edge stand in rows at the bottom."""
    graph = analysis.ordered
    degrees, tied = graph.degrees, graph.degrees > 0
    usual = min(4.5, max(1.2, 50 / sqrt(graph.vertex_count)))
    radii = np.clip(usual * (0.55 + 0.45 * np.sqrt(degrees / degrees[tied].mean())), 1.1, 2.2 * usual)
    pitch = 1.2 + 1.4 * usual
    row, column = np.divmod(np.arange(np.count_nonzero(~tied)), int((WIDTH - 2 * _MARGIN) / pitch))
    centres = np.empty(graph.vertex_count, complex)
    centres[~tied] = _MARGIN + pitch * column + 1j * (WIDTH - 6 - pitch * row)
    groups = analysis.position_regions if analysis.regions else homes
    edges = (np.cumsum(tied) - 1)[graph.edges()]
    unit = spring_layout(edges, groups[tied], owners >= 0, analysis.settings.seed)
    width, height = WIDTH - 2 * _MARGIN, WIDTH - 2 * _MARGIN - pitch * row.max(initial=0)
    centres[tied] = _MARGIN * (1 + 1j) + width * unit.real + 1j * height * unit.imag
    return _Dots(centres.round(1), radii.round(1))


def _lines(analysis: GraphAnalysis, colours: Colours, owners: Ints, dots: _Dots) -> Iterator[Node]:
    """Edges outside patterns come first, in grey. Then each pattern has a path, the heaviest on top."""
    graph = analysis.ordered
    drawn = np.arange(0, graph.edge_count, ceil(graph.edge_count / MOST_LINES))
    edges, owners = graph.edges()[drawn], np.where(owners[drawn] < MAX_BLOCKS, owners[drawn], -1)
    # Lines are finer and paler the more of the figure they would cover.
    cover = float(np.abs(np.diff(dots.centres[edges])).sum()) / WIDTH**2
    width = min(1.3, max(0.3, 0.4 / sqrt(cover + 1e-9)), 0.6 * float(dots.radii.mean()))
    opacity = min(0.8, max(0.3, 0.42 / (cover + 1e-9) ** 0.25))
    zoom = 1 if len(edges) <= _MOST_ARROWS else _ARROW_ZOOM
    for owner in sorted(set(owners.tolist()), key=lambda owner: (owner >= 0, -owner)):
        own, colour = owners == owner, colours[owner] if owner >= 0 else _GREY
        starts, ends = dots.centres[edges[own]].T
        lines = node(
            "path", d=_paths(starts, ends - starts), stroke=colour, stroke_width=width * (1 if owner >= 0 else 0.7)
        )
        heads = None
        if graph.directions is not None:
            ways = graph.directions[drawn][own]
            arcs = np.concatenate((edges[own][ways != BACKWARD], edges[own][ways != FORWARD, ::-1]))
            heads = node("path", d=_arrowheads(arcs, dots, zoom, 2.8 + 2.5 * width), fill=colour, **shown_from(zoom))
        hooks = {"data_pattern": owner + 1} if owner >= 0 else {}
        alpha = opacity * (1 if owner >= 0 else 0.65)
        yield node("g", lines, heads, class_="rg-lines", stroke_opacity=alpha, fill_opacity=alpha + 0.15, **hooks)


def _paths(starts: Points, *steps: Points) -> str:
    """From each start, one line after another."""
    rows = np.column_stack((starts, *steps)).view(float).round(1) + 0.0
    return ((f"M%g %gl{' '.join(['%g %g'] * len(steps))}" * len(rows)) % tuple(rows.ravel().tolist())).replace(
        " -", "-"
    )


def _arrowheads(arcs: Ints, dots: _Dots, zoom: int, length: float) -> str:
    starts, ends = dots.centres[arcs].T
    onward = np.exp(1j * np.angle(ends - starts)) / sqrt(zoom)
    tips = ends - (dots.radii[arcs[:, 1]] + 0.5) * onward
    return _paths(tips, length * onward * (-1 + 0.33j), length * onward * -0.66j)


def _draw_dots(analysis: GraphAnalysis, colours: Colours, homes: Ints, dots: _Dots) -> Node:
    """In matrix order, in the colour of the attribute or else of the home pattern. The second mode is square."""
    modes, attribute = analysis.ordered.modes, shown_composition(analysis)
    fills, classes = (list(attribute.colours.values()), attribute.classes) if attribute else ([*colours, _GREY], homes)
    squares = modes.is_column.tolist() if modes else [False] * len(homes)
    marks = (
        node("rect", x=at.real - r, y=at.imag - r, width=2 * r, height=2 * r, fill=fills[k])
        if square
        else node("circle", cx=at.real, cy=at.imag, r=r, fill=fills[k])
        for at, r, k, square in zip(dots.centres.tolist(), dots.radii.tolist(), classes.tolist(), squares, strict=True)
    )
    return node("g", *marks, class_="rg-dots rg-halo", stroke=PAPER, stroke_width=float(dots.radii.mean()) / 5)


def _outline(points: Points) -> Points:
    """The corners of a convex polygon around a region's vertices, but for those that stray far."""
    distances = np.abs(points - complex(np.median(points.real), np.median(points.imag)))
    points = points[distances <= 2.2 * np.median(distances) + 1]
    return points[list(dict.fromkeys((points * _AROUND[:, None].conj()).real.argmax(axis=1).tolist()))]


def _draw_outline(corners: Points, region: int) -> Node:
    look: dict[str, Any] = {"stroke": "currentColor", "stroke_width": 16, "opacity": 0.055}
    return node(
        "path", d=f"M{' '.join(map(pair, corners.tolist()))}z", class_="rg-area", data_region=region + 1, **look
    )


def _region_names(analysis: GraphAnalysis, outlines: list[Points], dots: _Dots, room: Room) -> Iterator[Node]:
    """Each at the rim of its outline, where it hides the fewest vertices."""
    for region, corners in enumerate(outlines):
        name = shorten(analysis.names.regions[region].short, _REGION_NAME, _LONGEST_REGION_NAME)
        text = f"{region_letter(region)}: {name}"
        half = complex(BOLD * text_width(text, _REGION_NAME), _REGION_NAME + 2) / 2
        rim = corners[(corners * _AROUND[:, None].conj()).real.argmax(axis=1)]
        spots = rim + 7 * _AROUND + half.real * _AROUND.real + 1j * half.imag * _AROUND.imag
        spots = spots.real.clip(half.real + 2, WIDTH - half.real - 2) + 1j * spots.imag.clip(
            half.imag + 2, WIDTH - half.imag - 2
        )
        rows = boxes(Box(spot, half) for spot in spots.tolist())
        strangers = analysis.position_regions != region
        costs = (
            _hidden(rows, dots.centres)
            + 2 * _hidden(rows, dots.centres[strangers], 12)
            + np.abs(spots - corners.mean()) / 25
        )
        if (free := room.free(rows)).any():
            best = int(np.where(free, costs, np.inf).argmin())
            room.take(rows[best : best + 1])
            words = label(text, 0, BASELINE * _REGION_NAME, font_size=_REGION_NAME, font_weight="bold")
            yield steady(complex(spots[best]), words, text_anchor="middle", data_region=region + 1)


def _vertex_names(analysis: GraphAnalysis, dots: _Dots, room: Room) -> Iterator[Node]:
    """The best-tied vertices of each region and of the graph, each on the side of its dot where it hides the fewest."""
    graph = analysis.ordered
    by_ties = np.argsort(-graph.degrees, kind="stable")[:_MOST_NAMES].tolist()
    leaders = [
        name.leaders[0] for name in (*analysis.names.regions[:_NAMED_REGIONS], *analysis.names.patterns[:_MAIN_NAMES])
    ]
    # In a crowd, names would bury the drawing.
    most = _MOST_NAMES if graph.vertex_count <= 150 and graph.edge_count <= 1000 else _MOST_NAMES // 2
    for rank, vertex in enumerate(list(dict.fromkeys([*by_ties[:_MAIN_NAMES], *leaders, *by_ties]))[:most]):
        size = _MAIN_NAME if rank < _MAIN_NAMES else _NAME
        text, centre, gap = (
            shorten(graph.labels[vertex], size, _LONGEST_NAME),
            dots.centres[vertex],
            dots.radii[vertex] + 1.5,
        )
        half = complex(text_width(text, size), size + 1) / 2
        offsets = [gap + half.real, -gap - half.real, -1j * (gap + half.imag), 1j * (gap + half.imag)]
        rows = boxes(Box(centre + offset, half) for offset in offsets)
        if text and (free := room.free(rows)).any():
            hidden = np.where(free, _hidden(rows, dots.centres, 1), np.inf)
            best = int(hidden.argmin())
            if rank >= _MAIN_NAMES and hidden[best] > _MOST_HIDDEN:
                continue
            room.take(np.array([rows[best], Box(centre, (gap - 1.6) * (1 + 1j))]))
            x, anchor = ((gap, None), (-gap, "end"), (0, "middle"), (0, "middle"))[best]
            y = offsets[best].imag + BASELINE * size
            yield steady(
                complex(centre),
                label(text, round(x, 1), round(y, 1), font_size=size, text_anchor=anchor, data_position=vertex),
            )


def _hidden(rows: Points, points: Points, margin: float = 2) -> Ints:
    """How many points lie in or near each upright box."""
    apart, half = points - rows[:, :1], rows[:, 1:2]
    return np.count_nonzero(
        (np.abs(apart.real) < half.real + margin) & (np.abs(apart.imag) < half.imag + margin), axis=1
    )
