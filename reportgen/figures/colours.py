"""One colour for each pattern, such that neighbours differ.

This is greedy graph colouring with a fixed palette and weighted conflicts. Each two patterns have a proximity, which
falls with the square of the gap between their blocks and between their glyphs, and rises by 1 if a link joins them. The
objective is the least total proximity among patterns of one colour. From the heaviest down, each pattern takes the
colour that adds least to it.
"""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.limits import MAX_BLOCKS
from reportgen.graph import Floats, Ints
from reportgen.method.motifs import Layout
from reportgen.method.patterns import Pattern

Colours = tuple[str, ...]

# Six of Okabe and Ito's colours and three more that stay apart from them under each kind of colour blindness.
PALETTE = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#8c50fa", "#e6d250", "#8c466e")
# Blocks of two decompositions count as one pattern, and share a colour, from this Jaccard index of their cells on.
_MIN_JACCARD = 0.25
# Glyphs within so many cells of each other are as near as blocks that touch.
_TOUCHING_GAP = 2
# The luminance at which black and white have the same contrast ratio.
_MID_LUMINANCE = 0.179


def assign_colours(analysis: GraphAnalysis, fixed: Mapping[int, str] | None = None) -> Colours:
    """`fixed` gives some patterns' colours by index."""
    return _greedy_colouring(len(analysis.patterns), pattern_proximity(analysis), fixed or {}, ())


def pattern_proximity(analysis: GraphAnalysis) -> Floats:
    """How near each two marked patterns are: 1 for blocks that touch, and more if their glyphs are near or linked."""
    proximity = _proximity_in_matrix(_spans(analysis.patterns[:MAX_BLOCKS]))
    _add_proximity_in_layout(proximity, analysis.layout)
    return proximity


def matching_colours(patterns: Sequence[Pattern], references: Sequence[Pattern], colours: Colours) -> Colours:
    """Colours for other patterns of the same matrix: each reference hands its own to the one that covers it best."""
    spans = _spans(patterns[:MAX_BLOCKS])
    fixed: dict[int, str] = {}
    if patterns and references:
        others = _spans(references[:MAX_BLOCKS])
        common = np.maximum(-_gaps(others, spans), 0).prod(axis=2)
        jaccard = common / (_areas(others)[:, None] + _areas(spans) - common)
        for reference in np.flatnonzero(jaccard.max(axis=1) >= _MIN_JACCARD).tolist():
            fixed.setdefault(int(jaccard[reference].argmax()), colours[reference])
    return _greedy_colouring(len(patterns), _proximity_in_matrix(spans), fixed, colours[: len(PALETTE)])


def ink_on(colour: str) -> str:
    """Black or white, whichever has more contrast on this colour."""
    channels = (value / 255 for value in bytes.fromhex(colour[1:]))
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return "#000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > _MID_LUMINANCE else "#fff"


def _spans(patterns: Sequence[Pattern]) -> Ints:
    """Indexed by pattern, then rows or columns, then first or last."""
    return np.array([(pattern.rows, pattern.columns) for pattern in patterns], dtype=np.int64).reshape(-1, 2, 2)


def _areas(spans: Ints) -> Ints:
    return (spans[..., 1] - spans[..., 0] + 1).prod(axis=1)


def _gaps(these: Ints, those: Ints) -> Ints:
    """The rows and the columns between each two patterns; negative where they have some in common."""
    return np.maximum(these[:, None, :, 0], those[:, :, 0]) - np.minimum(these[:, None, :, 1], those[:, :, 1]) - 1


def _proximity_in_matrix(spans: Ints) -> Floats:
    return 1 / (1.0 + np.maximum(_gaps(spans, spans).max(axis=2), 0)) ** 2


def _add_proximity_in_layout(proximity: Floats, layout: Layout) -> None:
    glyphs = [glyph for glyph in layout.glyphs if glyph]
    centres, radii = np.array([glyph.centre for glyph in glyphs]), np.array([glyph.radius for glyph in glyphs])
    gaps = np.abs(centres[:, None] - centres) - radii[:, None] - radii
    proximity[: len(glyphs), : len(glyphs)] += 1 / np.maximum(gaps / _TOUCHING_GAP, 1) ** 2
    for link in layout.links:
        proximity[link.clique, link.other] += 1
        proximity[link.other, link.clique] += 1


def _greedy_colouring(count: int, proximity: Floats, fixed: Mapping[int, str], avoid: Collection[str]) -> Colours:
    """From the heaviest down, each pattern takes the colour whose other bearers are farthest away.

    Those in `avoid` come after all others that are still unused.
    """
    conflict = np.zeros((len(PALETTE), len(proximity)))
    conflict[[colour in avoid for colour in PALETTE]] = 1e-15
    for index, colour in sorted(fixed.items()):
        if colour in PALETTE and index < len(proximity):
            conflict[PALETTE.index(colour)] += proximity[index]
    colours = [fixed.get(index, PALETTE[index % len(PALETTE)]) for index in range(count)]
    for index in range(len(proximity)):
        if index not in fixed:
            choice = int(conflict[:, index].argmin())
            conflict[choice] += proximity[index]
            colours[index] = PALETTE[choice]
    return tuple(colours)
