"""A pattern, and the decomposition of a matrix into patterns."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from reportgen.graph import Graph, Ints, Span, joined_ranges
from reportgen.method.description_length import MembershipCost
from reportgen.settings import ModelName

Kind = Literal["clique", "biclique", "star"]
# Rectangles of the matrix as top, bottom, left and right.
Box = tuple[int, int, int, int]
Boxes = Sequence[Box]


@dataclass(frozen=True)
class NoiseModel:
    """The local model has `sigma` and `tau`; the others have `threshold`."""

    name: ModelName
    sigma: float | None = None
    tau: float | None = None
    threshold: float | None = None


@dataclass(frozen=True)
class Pattern:
    """A rectangle of the ordered matrix, on or above the diagonal. Spans count from 0 and include both ends.

    It `stands` if it is beyond chance by itself, whatever the check of the whole graph says.
    """

    kind: Kind
    rows: Span
    columns: Span
    cells: int
    edges: int
    weight: int
    bits_saved: float
    by_chance: bool = False
    stands: bool = field(default=False, compare=False)

    @property
    def sides(self) -> tuple[Span, ...]:
        """A clique has one side, and the others have two."""
        return (self.rows,) if self.kind == "clique" else (self.rows, self.columns)

    @property
    def members(self) -> dict[str, range]:
        """The positions of its vertices, by the side that they are on."""
        rows, columns = (range(first, last + 1) for first, last in (self.rows, self.columns))
        return {"both": rows} if self.kind == "clique" else {"rows": rows, "columns": columns}

    @property
    def density(self) -> float:
        return self.edges / self.cells

    @property
    def weak(self) -> bool:
        """Naming the pattern costs at least as many bits as it saves, or chance makes its like."""
        return self.by_chance or self.bits_saved <= 0


@dataclass(frozen=True)
class Precision:
    """The vertex pairs, by whether they are joined (black) and whether a pattern covers them."""

    white_outside: int
    white_inside: int
    black_inside: int
    black_outside: int


@dataclass(frozen=True)
class Decomposition:
    """Disjoint patterns by falling weight. `bits_saved` is measured against having no pattern at all.

    The matrix has `size` rows. Where it is two-mode and its columns begin at `split`, `gain` counts the bits saved in
    that rectangle alone; in a fitted order it includes the bits of the directions; elsewhere it equals `bits_saved`.
    The method chooses by `gain` and `net_gain`, which its comments call
    bits and net bits too; `bits_saved` and `net_bits` are what result.json gives.
    `by_chance` says that chance explains the whole graph.
    `grid_search` is None where the noise model was given.
    """

    model: NoiseModel
    refined: bool
    patterns: tuple[Pattern, ...]
    precision: Precision
    bits_saved: float
    size: int = 0
    split: int = 0
    gain: float = 0.0
    by_chance: bool = False
    grid_search: "GridSearchResult | None" = field(default=None, compare=False, repr=False)

    @cached_property
    def net_bits(self) -> float:
        """The bits saved, less the price of saying which vertices lie in which patterns."""
        return self.bits_saved - MembershipCost(self._sides, [0, self.size]).bits

    @cached_property
    def net_gain(self) -> float:
        """The same for `gain`. The mode of each vertex is known, and costs nothing."""
        return round(self.gain - MembershipCost(self._sides, [0, self.split, self.size]).bits, 3)

    @property
    def boxes(self) -> Boxes:
        return [(*pattern.rows, *pattern.columns) for pattern in self.patterns]

    @property
    def _sides(self) -> list[Span]:
        return [side for pattern in self.patterns for side in pattern.sides]

    def as_chance(self) -> "Decomposition":
        """With all put down to chance but the patterns that stand."""
        patterns = tuple(replace(pattern, by_chance=not pattern.stands) for pattern in self.patterns)
        return replace(self, by_chance=not self.standing, patterns=patterns)

    @property
    def standing(self) -> list[int]:
        """The indices of the patterns that stand."""
        return [index for index, pattern in enumerate(self.patterns) if pattern.stands]

    @property
    def weight(self) -> int:
        return sum(pattern.weight for pattern in self.patterns)


@dataclass(frozen=True)
class GridSearchResult:
    """How σ, and τ unless it was given, were chosen.

    `grid` holds the runs to show, by σ and then τ, the chosen one among them: the paper's appendix if it is
    `complete`, and else, as on a large graph, just the settings that were run.
    `fallback` says that no setting saved any bits, and `by_net_bits` that the price of the order counted too.
    """

    compared: int
    tau_given: bool
    fallback: bool
    complete: bool
    grid: tuple[Decomposition, ...]
    by_net_bits: bool = False


def edge_patterns(ordered: Graph, patterns: Sequence[Pattern]) -> Ints:
    """For each row of `ordered.edges()`, the index of the pattern that covers it, or -1."""
    n, edges = ordered.vertex_count, ordered.edges()
    owners = np.full(len(edges), -1, np.int64)
    if not patterns:
        return owners
    top, bottom, left, right = np.array([(*p.rows, *p.columns) for p in patterns]).T
    # Each row of each pattern is one stretch of the sorted edges.
    index = np.repeat(np.arange(len(patterns)), bottom - top + 1)
    row = joined_ranges(top, bottom + 1)
    cells = edges[:, 0] * n + edges[:, 1]
    first, stop = np.searchsorted(cells, row * n + left[index]), np.searchsorted(cells, row * n + right[index] + 1)
    owners[joined_ranges(first, stop)] = np.repeat(index, stop - first)
    return owners
