"""What a file says, before the reading rules make a simple graph of it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Attributes, Ints
from reportgen.readers import limits
from reportgen.readers.values import Floats, LineOf
from reportgen.text import distinct, encodable


@dataclass(frozen=True)
class Vertices:
    ids: tuple[str, ...]
    labels: tuple[str, ...]
    attributes: Attributes

    @classmethod
    def named(
        cls,
        names: Sequence[str],
        labels: Sequence[str | None] | None = None,
        attributes: Mapping[str, Iterable[str | None]] | None = None,
    ) -> "Vertices":
        """Equal names stay different vertices: their ids get a number. A missing label is the name."""
        limits.VERTICES.check(len(names))
        names = list(map(encodable, names))
        shown = names if labels is None else [encodable(own or name) for own, name in zip(labels, names, strict=True)]
        columns = {
            encodable(key): tuple(encodable(value) if value else None for value in values)
            for key, values in (attributes or {}).items()
        }
        return cls(
            tuple(distinct(names)), tuple(shown), {key: column for key, column in columns.items() if any(column)}
        )

    @classmethod
    def numbered(cls, count: int, first: int = 1) -> "Vertices":
        limits.VERTICES.check(count)
        return cls.named([str(first + vertex) for vertex in range(count)])

    def __len__(self) -> int:
        return len(self.ids)


def no_line(_: int) -> None:
    return None


@dataclass
class Network:
    """Edges as listed, with loops and repeats: `pairs` holds positions in `vertices`.

    `directed` is None where the format cannot say. A NaN weight is one that the file marks as unknown.
    """

    vertices: Vertices
    pairs: Ints
    weights: Floats | None = None
    times: Sequence[str] | None = None
    directed: bool | None = None
    notes: list[str] = field(default_factory=list)
    line_of: LineOf = no_line
    in_series: bool = False
    step_title: str = ""
    # In a matrix, (i, j) and (j, i) are the two halves of one edge, not a repeat.
    from_matrix: bool = False
    signs_are_edges: bool = False
    # The pairs that could be joined, where that is not all of them: rows × columns of a two-mode matrix.
    possible_pairs: int | None = None
    # Guesses that the user should check. They join the notes on the page, and reach the terminal too.
    warnings: list[str] = field(default_factory=list)
    # What the file calls the two ends of a pair, such as ("prey", "predator") or ("plant", "insect").
    end_names: tuple[str, str] | None = None
    # Whether the pairs are the two columns of an edge table, which may show directions or two modes.
    from_edge_table: bool = False
    # Where the file declares two modes, which vertices are of the second.
    is_column: NDArray[np.bool_] | None = None

    @cached_property
    def is_binary(self) -> bool:
        """Whether the weights, if there are any, only say which pairs are edges."""
        weights, loops = self.weights, self.pairs[:, 0] == self.pairs[:, 1]
        return weights is None or bool(((weights == 0) | (weights == 1) | loops).all())
