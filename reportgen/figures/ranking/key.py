"""The two colours that a ranking's figures share, and their key."""

from collections.abc import Iterable

from reportgen.figures.svg import BASELINE, WIDTH, Node, label, node
from reportgen.figures.text import text_width

# Both show on light and on dark paper, and stay apart under each kind of colour blindness.
ALONG_COLOUR, AGAINST_COLOUR, NEITHER_COLOUR = "#2a86c8", "#e2620a", "#9aa2ac"
# A phone shows this at 8 pixels.
FONT_SIZE = 12
_LINE_HEIGHT, _SWATCH, _SWATCH_GAP, _ENTRY_GAP = 20, 11, 5, 14


def colour_key(entries: Iterable[tuple[str, str]], left: float, top: float) -> tuple[Node, float]:
    """Each colour with its words, and the y at which they end."""
    marks: list[Node] = []
    x, y = left, top + _LINE_HEIGHT / 2 + 2
    for colour, words in entries:
        width = _SWATCH + _SWATCH_GAP + text_width(words, FONT_SIZE)
        if x + width > WIDTH:
            x, y = left, y + _LINE_HEIGHT
        marks.append(node("rect", x=x, y=y - _SWATCH / 2, width=_SWATCH, height=_SWATCH, fill=colour))
        marks.append(label(words, x + _SWATCH + _SWATCH_GAP, y + BASELINE * FONT_SIZE))
        x += width + _ENTRY_GAP
    return node("g", *marks, font_size=FONT_SIZE), y + _LINE_HEIGHT / 2
