"""The three CSV files of a graph."""

import re
from collections.abc import Iterable

from reportgen.analysis import Analysis
from reportgen.graph import Ints
from reportgen.patterns import Pattern

_FORMULA = re.compile(r"'*(\s*[=+\-@＝＋－＠]|[\t\r])")
_NUMBER = re.compile(r"'*[+-]([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def defused(text: str) -> str:
    """Put an apostrophe before what a spreadsheet would run.

    Apostrophes already there are looked past, so removing one from whatever this would change restores the text.
    """
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def sides(pattern: Pattern) -> dict[str, range]:
    """A pattern's members as matrix positions, by the side they are on."""
    rows, columns = (range(first, last + 1) for first, last in (pattern.rows, pattern.columns))
    return {"both": rows} if pattern.kind == "clique" else {"rows": rows, "columns": columns}


def csv_files(analysis: Analysis, edge_patterns: Ints) -> dict[str, str]:
    graph = analysis.ordered
    ids = [_field(text) for text in graph.ids]
    vertices = [f"{field},{_field(label)}" for field, label in zip(ids, graph.labels, strict=True)]
    members = (
        f"{number},{pattern.kind},{side},{vertices[position]}"
        for number, pattern in enumerate(analysis.patterns, 1)
        for side, positions in sides(pattern).items()
        for position in positions
    )
    edges = zip(*graph.edges().T.tolist(), (edge_patterns + 1).tolist(), strict=True)
    return {
        "patterns.csv": _table("pattern,kind,side,id,label", members),
        "order.csv": _table("position,id,label", (f"{position},{vertex}" for position, vertex in enumerate(vertices))),
        "edges.csv": _table("source,target,pattern", (f"{ids[u]},{ids[v]},{number or ''}" for u, v, number in edges)),
    }


def _field(text: str) -> str:
    # Quoted once per vertex rather than by csv.writer once per edge; it would also leave semicolons unquoted.
    text = defused(text)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _table(header: str, rows: Iterable[str]) -> str:
    return "\n".join((header, *rows, ""))
