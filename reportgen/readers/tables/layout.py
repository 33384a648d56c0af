"""A layout: all that must be known to turn a table into a graph, as plain data. Rows and columns count from 0."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Literal, TypeVar

from reportgen.readers.tables.table import Table
from reportgen.text import quoted


@dataclass(frozen=True)
class DataRegion:
    """Which rows hold the data. The header has a name for each column of those rows."""

    top: int = 0
    header: tuple[str, ...] = ()
    left_out: frozenset[int] = frozenset()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def body(self, table: Table) -> Table:
        return (table.without(self.left_out) if self.left_out else table).after(self.top)

    def called(self, column: int) -> str:
        return quoted(self.header[column]) if any(self.header[column : column + 1]) else str(column + 1)

    def with_note(self, note: str) -> "DataRegion":
        return replace(self, notes=(*self.notes, note))

    def with_warning(self, warning: str, left_out: Iterable[int] = ()) -> "DataRegion":
        return replace(self, warnings=(*self.warnings, warning), left_out=self.left_out.union(left_out))

    def flagged(self, *columns: int) -> str:
        """As --columns takes them: by number, unless that is the name of another, as with pandas."""
        by_name = any(str(column + 1) in self.header for column in range(len(self.header)))
        return ",".join((by_name and self.header[column]) or str(column + 1) for column in columns)


@dataclass(frozen=True)
class EdgeLayout:
    """An edge in each row."""

    region: DataRegion
    source: int
    target: int
    weight: int | None = None
    time: int | None = None
    # The time of day, where it has a column of its own.
    clock: int | None = None
    time_in_days: bool = False
    # Cytoscape has both ends in one cell, around this column's word: "ann (likes) bo".
    relation: int | None = None
    # What stands in place of a name where there is none.
    gaps: tuple[str, ...] = ()
    directed: bool | None = None
    two_mode: bool = False

    @property
    def roles(self) -> dict[str, int]:
        return {role: column for role, column in (("weight", self.weight), ("time", self.time)) if column is not None}

    @property
    def ends_called(self) -> str:
        source, target = self.region.called(self.source), self.region.called(self.target)
        return f"column {source}" if self.source == self.target else f"columns {source} and {target}"


@dataclass(frozen=True)
class MatrixLayout:
    """A pair in each cell."""

    region: DataRegion
    name_columns: tuple[int, ...]
    value_columns: tuple[int, ...]
    # Rows may be short: at their end in a lower triangle, at their start in an upper one.
    ragged: Literal["lower", "upper"] | None = None
    # For each column, the row that is the same vertex, or None. Empty in a two-mode matrix.
    column_rows: tuple[int | None, ...] = ()
    named_by_columns: bool = False
    end_names: tuple[str, str] | None = None
    directed: bool = False
    # Whether arcs run from the column to the row.
    transposed: bool = False


@dataclass(frozen=True)
class AdjacencyListLayout:
    """A vertex and its neighbours in each row. Another reader applies this one, and only when asked to."""

    region: DataRegion


TableLayout = EdgeLayout | MatrixLayout | AdjacencyListLayout
# From a layout that only a flag can ask for, to one that the file or a flag declares.
Evidence = IntEnum("Evidence", "NONE POSITION VALUES HINT PLAIN DECLARED", start=0)


@dataclass(frozen=True)
class Proposal:
    """An objection rules a layout out. A caveat keeps it as an alternative, which is not taken without its flag."""

    layout: TableLayout
    evidence: Evidence
    objection: str = ""
    # Whether the objection shows the table to hold no graph at all.
    no_graph: bool = False
    caveat: str = ""
    line: int | None = None


Facts = TypeVar("Facts")


class Rules(list[Callable[[Facts], Iterable[Proposal]]]):
    def add(self, rule: Callable[[Facts], Iterable[Proposal]]) -> None:
        self.append(rule)
