"""One colour for each pattern, such that neighbours differ."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.graph import Floats, Ints
from reportgen.method.motifs import Layout
from reportgen.method.patterns import Pattern

Colours = tuple[str, ...]

# Six of Okabe and Ito's colours and three more that stay apart from them under each kind of colour blindness.
PALETTE = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#8c50fa", "#e6d250", "#8c466e")
# A matrix marks this many patterns. Lighter ones take the palette's colours in turn.
MAX_BLOCKS = 500


def assign_colours(analysis: GraphAnalysis, fixed: Mapping[int, str] | None = None) -> Colours:
    """`fixed` gives some patterns' colours by index."""
    return _least_conflict(len(analysis.patterns), closeness_of(analysis), fixed or {}, ())


def closeness_of(analysis: GraphAnalysis) -> Floats:
    """How near each two marked patterns are: 1 for blocks that touch, and more if their glyphs are near or linked."""
    closeness = _closeness_in_matrix(_spans(analysis.patterns[:MAX_BLOCKS]))
    _add_closeness_in_layout(closeness, analysis.layout)
    return closeness


def colours_like(patterns: Sequence[Pattern], models: Sequence[Pattern], colours: Colours) -> Colours:
    """Colours for other patterns of the same matrix: each model hands its own to the one that covers it best."""
    spans = _spans(patterns[:MAX_BLOCKS])
    fixed: dict[int, str] = {}
    if patterns and models:
        others = _spans(models[:MAX_BLOCKS])
        common = np.maximum(-_gaps(others, spans), 0).prod(axis=2)
        likeness = common / (_areas(others)[:, None] + _areas(spans) - common)
        for model in np.flatnonzero(likeness.max(axis=1) >= 0.25).tolist():
            fixed.setdefault(int(likeness[model].argmax()), colours[model])
    return _least_conflict(len(patterns), _closeness_in_matrix(spans), fixed, colours[: len(PALETTE)])


def ink_on(colour: str) -> str:
    """Black or white, whichever has more contrast on this colour."""
    channels = (value / 255 for value in bytes.fromhex(colour[1:]))
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return "#000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 else "#fff"


def _spans(patterns: Sequence[Pattern]) -> Ints:
    """Indexed by pattern, then rows or columns, then first or last."""
    return np.array([(pattern.rows, pattern.columns) for pattern in patterns], dtype=np.int64).reshape(-1, 2, 2)


def _areas(spans: Ints) -> Ints:
    return (spans[..., 1] - spans[..., 0] + 1).prod(axis=1)


def _gaps(these: Ints, those: Ints) -> Ints:
    """The rows and the columns between each two patterns; negative where they have some in common."""
    return np.maximum(these[:, None, :, 0], those[:, :, 0]) - np.minimum(these[:, None, :, 1], those[:, :, 1]) - 1


def _closeness_in_matrix(spans: Ints) -> Floats:
    return 1 / (1.0 + np.maximum(_gaps(spans, spans).max(axis=2), 0)) ** 2


def _add_closeness_in_layout(closeness: Floats, layout: Layout) -> None:
    glyphs = [glyph for glyph in layout.glyphs if glyph]
    centres, radii = np.array([glyph.centre for glyph in glyphs]), np.array([glyph.radius for glyph in glyphs])
    gaps = np.abs(centres[:, None] - centres) - radii[:, None] - radii
    closeness[: len(glyphs), : len(glyphs)] += 1 / np.maximum(gaps / 2, 1) ** 2
    for link in layout.links:
        closeness[link.clique, link.other] += 1
        closeness[link.other, link.clique] += 1


def _least_conflict(count: int, closeness: Floats, fixed: Mapping[int, str], avoid: Collection[str]) -> Colours:
    """From the heaviest down, each pattern takes the colour whose other bearers are farthest away.

    Those in `avoid` come after all others that are still unused.
    """
    conflict = np.zeros((len(PALETTE), len(closeness)))
    conflict[[colour in avoid for colour in PALETTE]] = 1e-15
    for index, colour in sorted(fixed.items()):
        if colour in PALETTE and index < len(closeness):
            conflict[PALETTE.index(colour)] += closeness[index]
    colours = [fixed.get(index, PALETTE[index % len(PALETTE)]) for index in range(count)]
    for index in range(len(closeness)):
        if index not in fixed:
            choice = int(conflict[:, index].argmin())
            conflict[choice] += closeness[index]
            colours[index] = PALETTE[choice]
    return tuple(colours)
