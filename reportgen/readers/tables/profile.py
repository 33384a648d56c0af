"""What the values of a table's columns say about them, where no header does."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from operator import eq, lt
from statistics import median
from typing import Literal

from reportgen.errors import InputError
from reportgen.readers import vocabulary
from reportgen.readers.tables.table import SAMPLE_ROWS, Row, Table, is_counter
from reportgen.readers.values import is_date, number_in
from reportgen.readers.wording import counted

_PROFILE_ROWS = 10_000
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
        return any(re.search(r"\d", cell) for cell in self._some)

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
    if body.known_edges and len(columns) > 1:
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
    return source.position, target.position, time.position if time else None


def _without_named_extras(columns: list[Column]) -> list[Column]:
    first = columns[0]
    if first.word in ("", "id", "index", "no", "nr", "row", "unnamed0", "edge", "edgeid", "x") and (
        len(first.values) == len(first.cells) and (not first.word or _holds_ends(*columns[1:3]))
    ):
        columns = columns[1:]
    rest = [column for column in columns if column.word not in vocabulary.WEIGHTS + vocabulary.TIMES]
    return rest if len(rest) >= 2 else columns


def _holds_ends(one: Column, other: Column) -> bool:
    return _overlap(one, other) > 0.3 or (vocabulary.is_heading(one.name) and vocabulary.is_heading(other.name))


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
    if first.kind == "number" and second.kind == "text" and (back or windowed or _is_clock(first)):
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


def _is_clock(column: Column) -> bool:
    return column.is_timestamp or (column.is_rising and max(column.numbers) > 2 * len(column.values))


def _starts_with_time(first: Column, second: Column, third: Column, windowed: bool, body: Table) -> bool:
    """Tell "t i j" from "i j weight". A sorted list of edges rises in its first column too."""
    if not (first.numbers and second.numbers and third.numbers):
        return False
    if _has_decimals(third) and not _has_decimals(second):
        return False
    verdict = _times_by_range(first, second, third)
    if verdict is None:
        verdict = _times_by_pairs(first, second, third)
    if verdict is None and not windowed:
        raise InputError(
            "the rows may be edges with a weight, or contacts that start with a time. "
            "Say which with --columns 1,2,weight=3 or --columns 2,3,time=1",
            line=body.lines[0],
        )
    return verdict is not False


def _times_by_range(first: Column, second: Column, third: Column) -> bool | None:
    """Times soon leave the range of the ids, whereas both ends of an edge keep to it."""
    if min(first.numbers) >= _EPOCH > max(second.numbers):
        return True
    front, back = _overlap(first, second), _overlap(second, third)
    if _loops(second, third) > 0.02 * len(first.cells):
        return None if back > 0.5 and not front else False
    ids, times = second.numbers + third.numbers, set(first.numbers)
    low, high = min(ids), max(ids)
    beyond = sum(not low <= time <= high for time in times) / len(times)
    if not first.is_rising:
        return beyond > 0.9 and (back > 0.3 or (len(times) == 1 and back > 0))
    if beyond >= 0.5 and (max(times) > high or not front) and (first.is_fractional or back > front):
        return True
    if beyond >= 0.5 and max(times) > 2 * high and back and len(third.values) > len(second.values) / 2:
        return True
    if 2 * max(third.numbers) < min(second.numbers) or third.values == {"1"}:
        return False
    return True if (max(times) > 2 * high or beyond == 1) and _are_alike(second, third) else None


def _times_by_pairs(first: Column, second: Column, third: Column) -> bool | None:
    """Edges seldom loop or repeat, and contacts never loop. Both often have the smaller id first."""
    front, back = _overlap(first, second), _overlap(second, third)
    pairs = list(zip(first.cells, second.cells, strict=True))
    odd_edges = len(pairs) > len({pair for pair in pairs if pair[0] != pair[1]})
    if _loops(second, third) > 0.002 * len(pairs):
        return False if front else None
    if not odd_edges and front and (_is_below(first, second) or _is_below(second, first)):
        return None if back > front and _is_below(second, third) else False
    if len(pairs) >= 20 and back and _is_below(second, third) and max(third.numbers) < 2 * max(second.numbers):
        return True
    if len(third.values) > 50 and _are_alike(second, third) and 2 * back > front:
        return True if back > 2 * front or (odd_edges and back > front) else None
    if first.is_index and front and back:
        return True if len(pairs) > len(second.values | third.values) + 1 else None
    if not front:
        return True if back > 0.3 else False if max(third.numbers) < max(second.numbers) / 2 else None
    if back and odd_edges and back >= min(front, 0.2):
        return True if back >= min(front, 0.5) else None
    return False if front >= back or len(third.values) == 1 else None


def _are_alike(one: Column, other: Column) -> bool:
    """As two columns of ids are. Weights are mostly small, even where a few are as large as the ids."""
    sizes = [median(one.numbers) + 1, median(other.numbers) + 1]
    return max(sizes) <= 3 * min(sizes) and 2 * max(other.numbers) >= max(one.numbers)


def _has_decimals(column: Column) -> bool:
    return any("." in cell or "," in cell for cell in column.values)


def _loops(one: Column, other: Column) -> int:
    return sum(map(eq, one.cells, other.cells))


def _is_below(one: Column, other: Column) -> bool:
    return all(map(lt, one.numbers, other.numbers))


def _is_no_graph(source: Column, target: Column, width: int) -> bool:
    rows = len(source.cells)
    unique = len(source.values) == rows and source.values.isdisjoint(target.values) and rows == len(source.table.rows)
    if source.kind == "date" or target.kind == "date" or _has_lost_an_end(source, target):
        return True
    if width > 3 and source.kind == target.kind == "number" and _loops(source, target) > max(1, 0.25 * rows):
        return True
    if width > 2 and rows > 2 and source.name and source.values | target.values <= {"0", "1"}:
        return True
    if source.is_fractional != target.is_fractional and source.values.isdisjoint(target.values):
        return True
    if source.is_fractional and target.is_fractional:
        return width > 3 or (rows > 2 and len(source.values | target.values) > 1.5 * rows)
    if not source.name or (vocabulary.is_heading(source.name) and vocabulary.is_heading(target.name)):
        return source.word in vocabulary.IDS and target.word in vocabulary.LABELS and unique
    return (
        unique
        and rows > 2
        and (
            (width > 2 and 2 * len(target.values) > rows) or source.word in vocabulary.IDS or source.kind != target.kind
        )
    )


def _has_lost_an_end(source: Column, target: Column) -> bool:
    words = {source.word, target.word}
    return bool(words & {"source", "target"}) and bool(words & {*vocabulary.WEIGHTS, *vocabulary.NOT_WEIGHTS})


def _unclear(cause: str, body: Table, width: int) -> InputError:
    return InputError(
        f"{cause}. Name the two of its {counted(width, 'column')} that hold an edge's ends, as in --columns 1,2; "
        "or, for a matrix, use --format matrix or --format two-mode",
        line=body.lines[0],
    )
