"""Whether a network has two kinds of vertex, and what they are called."""

import re

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Attributes, Ints, Modes
from reportgen.readers.network import Network
from reportgen.readers.vocabulary import word_of
from reportgen.text import quoted

# Headings and values that do not say what the vertices are.
_NO_NAME = re.compile(
    r"(source|src|from|target|tgt|dst|to|node|vertex|id|name|label|row|column|col|var|level|mode|[a-z])?"
    r"s?(node)?(id)?[0-9ab]*|true|false|yes|no"
)
# Fewer vertices than this in a mode make a star, not a table.
_SMALLEST_INFERRED_MODE = 2

Sides = NDArray[np.bool_]


def modes_of(network: Network) -> tuple[Modes | None, list[str]]:
    """The modes, if there are two, and a note where the file did not declare them."""
    pairs, count = network.pairs, len(network.vertices)
    declared = network.is_column is not None or network.possible_pairs is not None
    is_column = network.is_column
    if is_column is None or len(is_column) != count or not _parts(is_column, pairs):
        is_column = _second_ends(pairs, count) if declared or network.from_edge_table else None
    attribute, values, by_value = _parting_attribute(network.vertices.attributes, pairs, is_column)
    if by_value is not None and not (declared and is_column is not None):
        # The attribute also places the vertices that have no edge.
        is_column = by_value
    if is_column is None or min(is_column.sum(), (~is_column).sum()) < (1 if declared else _SMALLEST_INFERRED_MODE):
        return None, []
    rows, columns = map(_name_among, network.end_names or ("", ""), values, Modes.names)
    modes = Modes(is_column, (rows, columns) if rows != columns else Modes.names)
    if declared:
        return modes, []
    if by_value is None:
        return modes, ["The graph is two-mode: no name stands in both columns."]
    one, other = map(quoted, values)
    return modes, [f"The graph is two-mode: by the attribute {quoted(attribute)}, every edge joins {one} to {other}."]


def _name_among(heading: str, value: str, fallback: str) -> str:
    return next((name for name in (heading, value) if not _NO_NAME.fullmatch(word_of(name))), fallback)


def _parts(is_column: Sides, pairs: Ints) -> bool:
    return bool((is_column[pairs[:, 0]] != is_column[pairs[:, 1]]).all())


def _second_ends(pairs: Ints, count: int) -> Sides | None:
    """The vertices at the second end of the pairs, unless one of them is also at a first end."""
    is_column = np.zeros(count, np.bool_)
    is_column[pairs[:, 1]] = True
    return None if is_column[pairs[:, 0]].any() else is_column


def _parting_attribute(
    attributes: Attributes, pairs: Ints, is_column: Sides | None
) -> tuple[str, tuple[str, str], Sides | None]:
    """An attribute whose two values every edge joins, the value of the rows and of the columns, and the columns.

    Where the columns are known, it must agree with them. Else the rows have the value of the first vertex.
    """
    for name, values in attributes.items() if len(pairs) else ():
        kinds = list(dict.fromkeys(values))
        if len(kinds) != 2 or kinds[0] is None or kinds[1] is None:
            continue
        sides, names = np.array([value == kinds[1] for value in values]), (kinds[0], kinds[1])
        if is_column is not None and sides[pairs[0, 0]] != is_column[pairs[0, 0]]:
            sides, names = ~sides, (kinds[1], kinds[0])
        if _parts(sides, pairs) and (is_column is None or (sides[pairs] == is_column[pairs]).all()):
            return name, names, sides
    return "", ("", ""), None
