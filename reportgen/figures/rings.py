"""The Ring Motifs in the paper's layout, and the frame that all drawings of motifs share."""

from collections.abc import Sequence
from math import ceil, floor

from reportgen.describe import GraphAnalysis
from reportgen.figures.colours import Colours
from reportgen.figures.lists import draw_list, lists_below
from reportgen.figures.marks import direction_marks, motif_marks
from reportgen.figures.names import draw_names
from reportgen.figures.packer import flows_of
from reportgen.figures.scene import Scene, compose
from reportgen.figures.svg import WIDTH, Node, document, footnote, label, node, numbers, window
from reportgen.method.motifs import shapes_of
from reportgen.method.parameters import MAX_GLYPHS
from reportgen.text import counted

_PADDING = 10
_LEAST_HEIGHT = 160
_MOST_GLYPHS_WITH_KEY = 40


def ring_motifs(analysis: GraphAnalysis, colours: Colours) -> str:
    return ring_motif_pair(analysis, colours)[0]


def ring_motif_pair(analysis: GraphAnalysis, colours: Colours) -> tuple[str, str]:
    """The figure as it stands alone, and its drawing without key and footnote, for a page that has a table."""
    shapes, links = shapes_of(analysis.patterns, analysis.layout), analysis.layout.links
    title = motif_title("Ring Motifs, placed as in the matrix,", analysis, len(shapes), len(links))
    if not shapes:
        return (no_motifs(title),) * 2
    scene = compose(shapes, links, analysis.ordered.labels)
    top, height = _extent(scene)
    parts = (
        *motif_marks(scene.shapes, links, colours),
        *direction_marks(scene.shapes, flows_of(analysis)),
        *(draw_names(group) for group in scene.names.values() if group.names),
        scene.numbers.draw(scene.shapes, colours),
    )
    drawn = window(
        0, 0, WIDTH, height, node("g", node("g", *parts, transform=f"translate(0 {-top})"), class_="rg-zoom")
    )
    below, bottom = _key_and_footnote(scene, analysis, colours, height)
    view = numbers(0, 0, WIDTH, height)
    bare = document("motifs", title, WIDTH, height, drawn, data_view=view, data_top=top)
    return bare if bottom == height else document("motifs", title, WIDTH, bottom, drawn, *below, data_view=view), bare


def motif_title(heading: str, analysis: GraphAnalysis, glyphs: int, links: int) -> str:
    return f"{heading} of {analysis.graph.name}: {counted(glyphs, 'glyph')}, {counted(links, 'link')}"


def glyph_omission(analysis: GraphAnalysis) -> str:
    count = len(analysis.patterns)
    return f"The motifs show the heaviest {MAX_GLYPHS} of the {count:,} patterns." if count > MAX_GLYPHS else ""


def no_motifs(title: str) -> str:
    words = label("No pattern was found.", WIDTH / 2, 85, text_anchor="middle", font_size=14, opacity=0.75)
    view = numbers(0, 0, WIDTH, _LEAST_HEIGHT)
    return document("motifs", title, WIDTH, _LEAST_HEIGHT, node("g", words, class_="rg-zoom"), data_view=view)


def square_figure(kind: str, title: str, parts: Sequence[Node | None], omission: str) -> str:
    """A drawing that a page can zoom into, with small print below if it leaves something out."""
    note, bottom = footnote([omission], 4, WIDTH)
    drawn = window(0, 0, WIDTH, WIDTH, node("g", *parts, class_="rg-zoom"))
    return document(kind, title, WIDTH, bottom, drawn, note, data_view=numbers(0, 0, WIDTH, WIDTH))


def _key_and_footnote(
    scene: Scene, analysis: GraphAnalysis, colours: Colours, top: int
) -> tuple[list[Node | None], float]:
    """The members that found no room in the drawing, what is left out, and the y at which that ends."""
    unnamed = scene.unnamed() if len(scene.shapes) <= _MOST_GLYPHS_WITH_KEY else []
    lists = lists_below(unnamed, analysis.patterns, analysis.ordered.labels, top)
    key = [draw_list(members, colours[members.index]) for members in lists]
    end = max((ceil((members.box.centre + members.box.half).imag) + 4 for members in lists), default=top)
    rest = len(unnamed) - len(lists)
    cut = [f"There is no room here for the members of {counted(rest, 'lighter pattern')}."] if rest else []
    note, bottom = footnote([*cut, glyph_omission(analysis)], 4, end)
    return [*key, note], bottom


def _extent(scene: Scene) -> tuple[int, int]:
    """The top and the height of all that is drawn. A link may swing out a little beyond its glyph."""
    rims = [shape.centre.imag + sign * 1.15 * shape.radius for shape in scene.shapes.values() for sign in (-1, 1)]
    ys = [*scene.room.occupied().imag.ravel().tolist(), *rims]
    height = max(ceil(max(ys) - min(ys)) + 2 * _PADDING, _LEAST_HEIGHT)
    return floor((min(ys) + max(ys) - height) / 2), height
