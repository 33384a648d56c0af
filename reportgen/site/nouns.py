"""What a graph's own file calls its vertices."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.describe import GraphAnalysis
from reportgen.figures import mode_names
from reportgen.graph import Span

_PLURALS = {"person": "people", "woman": "women", "man": "men", "child": "children", "mouse": "mice"}
_UNCHANGING = ("species", "prey", "fish", "staff")
# Words in a heading that tell its two ends apart, or that say nothing about the vertices.
_FILLERS = re.compile(
    r"[a-z]|source|src|from|target|tgt|dst|to|first|second|left|right|start|end|in|out"
    r"|id|name|label|code|node|vertex|var|col|column|row"
)


@dataclass(frozen=True)
class Noun:
    one: str
    many: str

    @classmethod
    def of(cls, word: str) -> "Noun":
        """From either form. Only what looks like an English word is inflected."""
        word = word.lower() if word.istitle() else word
        if word in _UNCHANGING or not re.fullmatch("[a-z ]{3,}", word):
            return cls(word, word)
        for one, many in _PLURALS.items():
            if word in (one, many):
                return cls(one, many)
        if re.search("[^sui]s$", word):
            return cls(re.sub("(?<=ss)es$|(?<=[cs]h)es$|(?<=x)es$|s$", "", re.sub("ies$", "y", word)), word)
        if re.search("[^aeiou]y$", word):
            return cls(word, f"{word[:-1]}ies")
        return cls(word, word + ("es" if re.search("(s|x|ch|sh)$", word) else "s"))

    def counted(self, count: int) -> str:
        return f"{count:,} {self.one if count == 1 else self.many}"


VERTEX = Noun("vertex", "vertices")


@dataclass(frozen=True)
class Nouns:
    """`rows` is for the first `row_count` positions of a two-mode matrix, and for all of any other."""

    rows: Noun = VERTEX
    columns: Noun = VERTEX
    row_count: int | None = None

    @classmethod
    def of(cls, analysis: GraphAnalysis) -> "Nouns":
        modes = analysis.graph.modes
        if modes and analysis.row_count is not None:
            rows, columns = (Noun.of(_stem(name) or name) for name in mode_names(modes))
            if rows == columns:
                rows, columns = map(Noun.of, modes.names)
            return cls(rows, columns, analysis.row_count)
        one, other = map(_stem, analysis.graph.end_names)
        return cls(Noun.of(one), Noun.of(one)) if one and one == other else cls()

    def at(self, position: int) -> Noun:
        return self.rows if self.row_count is None or position < self.row_count else self.columns

    def counted(self, spans: Sequence[Span], between: str = " and ") -> str:
        """As "590 blogs", or "12 plants and 30 insects"."""
        return between.join(self.at(first).counted(last - first + 1) for first, last in spans)


def _stem(heading: str) -> str:
    """Both blog1 and BlogTo give blog."""
    words = re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z][a-z]|ID$|[A-Z]$)", " ", heading))
    return " ".join(word.lower() if word.istitle() else word for word in words if not _FILLERS.fullmatch(word.lower()))
