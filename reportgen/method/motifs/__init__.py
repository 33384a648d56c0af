"""The paper's step 4, Ring Motifs: patterns as glyphs and links in the plane. One cell is the unit of length."""

from reportgen.method.motifs.bands import band_of
from reportgen.method.motifs.glyphs import (
    Glyph,
    Layout,
    Link,
    Overlap,
    Points,
    Shape,
    Side,
    linked_groups,
    links_between,
    radius_of,
    shapes_of,
    upright,
)
from reportgen.method.motifs.layout import lay_out, warm_up

__all__ = [
    "Glyph",
    "Layout",
    "Link",
    "Overlap",
    "Points",
    "Shape",
    "Side",
    "band_of",
    "lay_out",
    "linked_groups",
    "links_between",
    "radius_of",
    "shapes_of",
    "upright",
    "warm_up",
]
