"""What the values of a table's columns say about them, where no header does."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

from reportgen.errors import InputError
from reportgen.readers import vocabulary
from reportgen.readers.tables.table import SAMPLE_ROWS, Row, Table, is_counter
from reportgen.readers.values import is_date, is_number, number_in
from reportgen.readers.wording import counted

_PROFILE_ROWS = 20_000
# Unix times since 1973; no weight and few ids are so large.
_EPOCH = 1e8


@dataclass
class Column:
    table: Table
    position: int
    name: str

    @property
    def word(self) -> str:
        return vocabulary.word_of(self.name)

    @cached_property
    def cells(self) -> list[str]:
        """All of a small table; of a large one, rows from all over it."""
        rows = self.table.rows[:: len(self.table.rows) // _PROFILE_ROWS + 1]
        return [row[self.position] if self.position < len(row) else "" for row in rows]

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells) - {""}

    @cached_property
    def _some(self) -> list[str]:
        return [cell for cell in self.cells if cell][:SAMPLE_ROWS]

    @cached_property
    def kind(self) -> Literal["empty", "number", "date", "text"]:
        """What most cells are, so that one faulty cell is reported rather than changing the reading."""
        if not self._some:
            return "empty"
        if 2 * sum(map(is_date, self._some)) > len(self._some):
            return "date"
        numbers = sum(number_in(cell) is not None for cell in self._some)
        return "number" if 2 * numbers > len(self._some) else "text"

    @cached_property
    def numbers(self) -> list[float]:
        return [value for value in map(number_in, self.cells) if value is not None and value == value]

    @property
    def has_numbers(self) -> bool:
        return any(map(is_number, self._some))

    @property
    def is_rising(self) -> bool:
        return len(self.values) > 1 and all(a <= b for a, b in pairwise(self.numbers))

    @property
    def is_fractional(self) -> bool:
        return self.kind == "number" and any(value % 1 for value in self.numbers)

    @property
    def is_index(self) -> bool:
        return len(self.cells) > 2 and is_counter(self.table.column(self.position, SAMPLE_ROWS))

    @property
    def is_time_of_day(self) -> bool:
        return self.kind == "date" and re.match(r"\d+:", self._some[0]) is not None

    @property
    def is_timestamp(self) -> bool:
        """Unix times, or seconds that rise all through a long list."""
        if self.kind != "number" or not self.numbers:
            return False
        return min(self.numbers) >= _EPOCH or (len(self.values) > 50 and self.is_rising and not self.is_fractional)


def profile(body: Table, names: Row | None) -> list[Column]:
    names = names or [""] * max(map(len, body.rows[:SAMPLE_ROWS]))
    return [Column(body, position, name) for position, name in enumerate(names)]


def guess_ends(columns: list[Column], body: Table, windowed: bool) -> tuple[int, int, int | None]:
    """The columns of the two ends, and that of the time if it comes before them."""
    if body.known_edges:
        return 0, 1, None
    filled = [column for column in columns if column.kind != "empty"]
    if len(filled) > 2 and any(column.name for column in filled):
        filled = _without_named_extras(filled)
    if len(filled) < 2:
        raise InputError(
            "there is only one column, and an edge needs two names. Separate them by commas, semicolons or tabs",
            line=body.lines[0],
        )
    source, target, time = (filled[0], filled[1], None) if len(filled) == 2 else _among(filled, windowed, body)
    if _is_no_graph(source, target, len(filled)):
        raise _unclear("this looks like a table of measurements or of vertices, not of edges", body, len(columns))
    return source.position, target.position, time and time.position


def _without_named_extras(columns: list[Column]) -> list[Column]:
    first = columns[0]
    if first.word in ("", "id", "index", "no", "nr", "row", "unnamed0", "edge", "edgeid", "x") and (
        len(first.values) == len(first.cells) and (not first.word or _overlap(*columns[1:3]) > _overlap(*columns[:2]))
    ):
        columns = columns[1:]
    rest = [column for column in columns if column.word not in vocabulary.WEIGHTS + vocabulary.TIMES]
    return rest if len(rest) >= 2 else columns


def _overlap(one: Column, other: Column) -> float:
    return len(one.values & other.values) / len(one.values | other.values)


def _among(columns: list[Column], windowed: bool, body: Table) -> tuple[Column, Column, Column | None]:
    first, second, third = columns[:3]
    if first.kind == "date":
        return second, third, first
    if all(re.fullmatch(r"[-<>=→↔–—]+", cell) for cell in second.values):
        return first, third, None
    if third.kind == "text":
        return _among_names(columns, windowed, body)
    if first.kind == second.kind == third.kind == "number":
        if _starts_with_time(first, second, third, windowed, body):
            return second, third, first
        if sum(column.kind == "number" and not column.name for column in columns) > 4:
            raise _unclear("this may be a list of edges, or a matrix that is not square", body, len(columns))
    elif second.kind != "text" and first.kind == "text" and _overlap(second, third) > 0.3:
        raise _unclear("it is unclear which columns hold the two ends of an edge", body, len(columns))
    return first, second, None


def _among_names(columns: list[Column], windowed: bool, body: Table) -> tuple[Column, Column, Column | None]:
    """The two ends share names, which a column of types or relations does not."""
    first, second, third = columns[:3]
    front, apart, back = _overlap(first, second), _overlap(first, third), _overlap(second, third)
    more_names = len(columns) > 3 and columns[3].kind == "text"
    if first.kind == "number" and second.kind == "text" and (back or windowed or first.is_timestamp):
        return second, third, first if first.is_rising or first.is_timestamp or windowed else None
    if front > 3 * max(apart, back) or first.kind == second.kind == "number":
        return first, second, None
    if apart > 3 * max(front, back) and not more_names:
        return first, third, None
    if back > 3 * max(front, apart) and not more_names and not body.spaced:
        return second, third, None
    if not (front or apart or back or body.spaced) and len(third.values) < min(len(first.values), len(second.values)):
        return first, second, None
    raise _unclear("it is unclear which columns hold the two ends of an edge", body, len(columns))


def _starts_with_time(first: Column, second: Column, third: Column, windowed: bool, body: Table) -> bool:
    """Tell "t i j" from "i j weight". A sorted list of edges rises in its first column too."""
    if not (first.numbers and second.numbers) or (third.is_fractional and not second.is_fractional):
        return False
    front, back = _overlap(first, second), _overlap(second, third)
    contact_loops = sum(i == j for i, j in zip(second.cells, third.cells, strict=True))
    if contact_loops > 0.02 * len(first.cells) and (front or not first.is_timestamp):
        if front == 0 and back > 0.5 and first.is_rising:
            return _only_if(windowed, body)
        return False
    if not front and (back > 0.3 or (first.is_timestamp and not second.is_timestamp)):
        return True
    if not first.is_rising or (len(third.values) == 1 and front) or (third.is_timestamp and front):
        return False
    pairs = list(zip(first.cells, second.cells, strict=True))
    odd_edges = len(pairs) - len({pair for pair in pairs if pair[0] != pair[1]})
    if back > 2 * front or (odd_edges and back >= min(front, 0.5) and back) or first.is_fractional:
        return True
    if front and (front >= back or contact_loops):
        return windowed and back > 0.5 and not third.is_rising
    if not front and not back:
        # Nothing recurs. Times are larger than ids, and ratings smaller.
        if min(first.numbers) > max(second.numbers + third.numbers) and len(third.values) > 1:
            return windowed or min(third.numbers) >= min(second.numbers)
        if max(third.numbers, default=0) < min(second.numbers) or len(third.values) == 1:
            return False
    return _only_if(windowed, body)


def _only_if(windowed: bool, body: Table) -> bool:
    if not windowed:
        raise InputError(
            "the rows may be edges with a weight, or contacts that start with a time. "
            "Say which with --columns 1,2,weight=3 or --columns 2,3,time=1",
            line=body.lines[0],
        )
    return True


def _is_no_graph(source: Column, target: Column, width: int) -> bool:
    rows = len(source.cells)
    unique = len(source.values) == rows and source.values.isdisjoint(target.values) and rows == len(source.table.rows)
    if source.kind == "date" or target.kind == "date":
        return True
    if source.is_fractional != target.is_fractional and source.values.isdisjoint(target.values):
        return True
    if source.is_fractional and target.is_fractional:
        return rows > 2 and len(source.values | target.values) > 1.5 * rows
    if not source.name or (vocabulary.is_heading(source.name) and vocabulary.is_heading(target.name)):
        return source.word in vocabulary.IDS and target.word in vocabulary.LABELS and unique
    return unique and rows > 2 and (width > 2 or source.word in vocabulary.IDS or source.kind != target.kind)


def _unclear(cause: str, body: Table, width: int) -> InputError:
    return InputError(
        f"{cause}. Name the two of its {counted(width, 'column')} that hold an edge's ends, as in --columns 1,2; "
        "or, for a matrix, use --format matrix or --format two-mode",
        line=body.lines[0],
    )
