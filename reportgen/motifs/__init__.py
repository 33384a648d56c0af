"""Ring Motifs: patterns as glyphs and links, and their place in the plane. One matrix cell is the unit of length."""

from reportgen.motifs.glyphs import Glyph, Layout, Link, Shape, Side, shapes_of
from reportgen.motifs.layout import MAX_GLYPHS, lay_out, warm_up
from reportgen.motifs.packing import pack

__all__ = ["MAX_GLYPHS", "Glyph", "Layout", "Link", "Shape", "Side", "lay_out", "pack", "shapes_of", "warm_up"]
