"""Which lines of a text table are comments. A name may start with # too, and its edges must not vanish."""

import re
from collections import Counter

from reportgen.errors import InputError
from reportgen.readers import vocabulary
from reportgen.readers.tables.separators import SPACES, cells_in, split_dictionary
from reportgen.readers.tables.table import Claims, Row
from reportgen.readers.values import is_number
from reportgen.text import quoted

MARKS = ("#", "%", "//")


def is_marked(line: str) -> bool:
    return line.lstrip(" \t").startswith(MARKS)


def claims_in(comments: str) -> Claims:
    if konect := re.match(r"%\s*(sym|asym|bip)\b", comments):
        sizes = re.search(r"^%\s*(\d{1,18})\s+(\d{1,18})\s+\d+\s*$", comments, re.MULTILINE)
        return Claims(konect[1] == "asym", konect[1] == "bip", *map(int, sizes.groups() if sizes else ()))
    snap = re.search(r"^#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})", comments, re.MULTILINE)
    return Claims("# Directed" in comments or None, edge_count=int(snap[1])) if snap else Claims()


def comments_in(lines: list[str], last: int, separator: str, sample: list[str]) -> dict[int, str]:
    """The comment lines by number, none of them after line `last`. `sample` has some that are not."""

    def cells_of(line: str) -> Row:
        ends, dictionary = split_dictionary(line)
        return cells_in(ends, separator) + ["1"] * bool(dictionary)

    marked = {number: line.strip() for number, line in enumerate(lines[:last], 1) if is_marked(line)}
    rows = [cells for line in sample[-20:] if (cells := cells_of(line))]
    if not rows or all(is_number(cell) for row in rows[1:] or rows for cell in row[:2]):
        return marked
    widths = {len(row) for row in rows} - {1}
    fitting = {number: cells for number, line in marked.items() if len(cells := cells_of(line)) in widths}
    if not fitting:
        return marked
    plain = {number: cells_of(line) for number, line in enumerate(lines, 1) if line and number not in marked}
    top = min(plain, default=0)
    rows = [*plain.values(), *fitting.values()]
    names, targets = Counter(cell for row in rows for cell in row[:2]), {cell for row in rows for cell in row[1:2]}
    has_tags = any(name.startswith("#") for name in targets)

    def is_row(cells: Row, line: int) -> bool:
        """Tells a row from a comment that happens to have as many cells, by the names in the other rows."""
        first, bare = cells[0], cells[0].lstrip("#%/ ")
        if first in targets or not bare or (line < top and vocabulary.is_edge_header([bare, *cells[1:]])):
            return first in targets
        fits = names[cells[1]] > 1 or (len(cells) > 2 and is_number(cells[-1]))
        if first.lstrip("#%/")[0].isspace():
            return fits and bare not in names
        if first[0] == "#" and bare in names and not has_tags:
            cause = f"{quoted(first)} may be a name, or the start of an edge that is commented out"
            raise InputError(f"{cause}. Put a name in double quotes, or a space after the # of a comment", line=line)
        return fits or has_tags or names[first] > 1 or not (separator == SPACES and line < top)

    return {n: line for n, line in marked.items() if not (n in fitting and is_row(fitting[n], n))}
