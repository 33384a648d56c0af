"""A block of values with the names around it: the facts by which rules judge a matrix."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.graph import Floats
from reportgen.readers.parameters import (
    CORNER_SIDE,
    GRID_SAMPLE_CELLS,
    MAX_RESPELT_ROWS,
    MIN_GRID_SAMPLE_ROWS,
    SAMPLE_ROWS,
)
from reportgen.readers.tables.layout import MatrixLayout
from reportgen.readers.tables.table import Row, Table, is_counter, value_in


@dataclass(frozen=True)
class Grid:
    table: Table
    layout: MatrixLayout

    @cached_property
    def body(self) -> Table:
        return self.layout.region.body(self.table)

    @cached_property
    def rows(self) -> Row:
        parts = zip(*map(self.body.column, self.layout.name_columns), strict=True)
        return [" ".join(filter(None, name)) for name in parts]

    @cached_property
    def columns(self) -> Row:
        header = self.layout.region.header
        return [header[position] for position in self.layout.value_columns] if header else []

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.body), len(self.layout.value_columns)

    def cells_of(self, row: Row) -> Row:
        positions = self.layout.value_columns
        if len(row) <= positions[-1]:
            missing, left = [""] * (positions[-1] + 1 - len(row)), positions[0]
            row = row[:left] + missing + row[left:] if self.layout.ragged == "upper" else row + missing
        return [row[position] for position in positions]

    def values_of(self, rows: list[Row]) -> Floats:
        """NaN for whatever is missing or no number."""
        try:
            return np.array(list(map(self.cells_of, rows)), np.float64)
        except ValueError:
            return np.array([list(map(value_in, self.cells_of(row))) for row in rows], np.float64)

    @cached_property
    def corner(self) -> Floats:
        side = min(*self.shape, CORNER_SIDE)
        return self.values_of(self.body.rows[:side])[:, :side]

    @cached_property
    def sample(self) -> Floats:
        """Rows from all over the block."""
        count = min(MIN_GRID_SAMPLE_ROWS + GRID_SAMPLE_CELLS // self.shape[1], SAMPLE_ROWS)
        return self.values_of(self.body.rows[:: len(self.body) // count + 1])

    @cached_property
    def is_named(self) -> bool:
        """On both sides, and by more than a numbering of each."""
        return bool(self.rows and self.columns) and not (are_placeholders(self.rows) and are_placeholders(self.columns))

    @cached_property
    def partners(self) -> list[int | None]:
        """For each column, the row of the same name. Equal names pair off in order; a respelt one must be unique."""
        rows, columns = self.rows, self.columns
        spellings = ((str, str), (_bare, _bare), (_bare, _unannotated), (_unannotated, _bare), (_number, str))
        alike = (any(a(row) == b(column) for a, b in spellings) for row, column in zip(rows, columns, strict=False))
        if self.is_named and len(rows) == len(columns) and all(alike):
            return list(range(len(rows)))
        partners: list[int | None] = [None] * len(columns)
        for row_key, column_key in spellings[: 1 if len(rows) > MAX_RESPELT_ROWS else None] if self.is_named else ():
            free = defaultdict(list)
            for row in sorted(set(range(len(rows))).difference(partners)):
                free[row_key(rows[row])].append(row)
            wanted = [column_key(name) if row is None else "" for name, row in zip(columns, partners, strict=True)]
            for column, key in enumerate(wanted):
                if key and free[key] and (row_key is str or len(free[key]) == wanted.count(key) == 1):
                    partners[column] = free[key].pop(0)
        return partners

    @property
    def shared(self) -> Row:
        return [self.rows[row] for row in self.partners if row is not None]

    @property
    def captions(self) -> tuple[Row, Row]:
        """The texts that may say what the rows are, and the columns. A corner may have both: "prey \\ predator"."""
        bands, named = self.table.rows[: self.layout.region.top], self.layout.name_columns
        corners = [re.split(r"\s*[\\/]\s*", cell) for row in bands for n, cell in enumerate(row) if n in named]
        beside = [{*self.body.column(n)} - {""} for n in range(self.layout.value_columns[0]) if n not in named]
        above = [{*row[1:]} - {""} for row in (*self.table.titles, *bands)]
        rows, columns = ([min(texts) for texts in lines if len(texts) == 1] for lines in (beside, above))
        return rows + [parts[0] for parts in corners], columns + [parts[1] for parts in corners if parts[1:]]

    def changed(self, **fields: object) -> "Grid":
        return Grid(self.table, replace(self.layout, **fields))  # type: ignore[arg-type]


def are_placeholders(names: Row) -> bool:
    """As 1, 2, 3 or V1, V2, V3: what programs write where there are no names."""
    return is_counter([re.sub(r"^(Var|V|X|Column ?|\[,?)|,?\]$", "", name) for name in names[:SAMPLE_ROWS]])


def _bare(name: str) -> str:
    """A name as it may have become in a header: R makes "1st aid" X1st.aid. Case tells only short names apart."""
    bare = re.sub(r"[\W_]+", ".", re.sub(r"^X(?=[\W\d_])", "", name)).strip(".") or name
    return bare.casefold() if len(bare) > 2 else bare


def _number(name: str) -> str:
    """Ecopath calls a row "3 pike" and its column 3."""
    return re.sub(r"^(\d+)\.? .*", r"\1", name)


def _unannotated(name: str) -> str:
    """Without a sample size in brackets, or the .1 that R and pandas put after a repeated name."""
    return _bare(re.sub(r"\s*[(\[][^(\[]*[)\]]$|(?<=.)\.\d$", "", name))
