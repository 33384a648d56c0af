"""The value of --columns."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.errors import InputError, UsageError
from reportgen.readers.text.vocabulary import position_of, word_of
from reportgen.text import counted, quoted, some_of


@dataclass(frozen=True)
class ColumnChoice:
    """Each is a name in the header, or a number counted from 1."""

    source: str
    target: str
    weight: str | None = None
    time: str | None = None

    def positions(self, names: Sequence[str], count: int) -> list[int | None]:
        """Of the four fields, among `count` columns that have these names, or none."""
        fields = (self.source, self.target, self.weight, self.time)
        positions = [_position(wanted, names, count) if wanted else None for wanted in fields]
        if positions[0] == positions[1]:
            raise InputError("--columns names the same column twice")
        return positions


def _position(wanted: str, names: Sequence[str], count: int) -> int:
    position = names.index(wanted) if wanted in names else position_of([word_of(wanted)], names)
    if position is None and wanted.isdecimal() and len(wanted) < 9 and 1 <= int(wanted) <= count:
        position = int(wanted) - 1
    if position is None:
        known = some_of([quoted(name) for name in names], 12) if names else "without names"
        raise InputError(
            f"there is no column {quoted(wanted)}, which --columns asks for. "
            f"The table has {counted(count, 'column')}, {known}; numbers count from 1"
        )
    return position


def parse_columns(text: str) -> ColumnChoice:
    """Read SOURCE,TARGET[,weight=W][,time=T]. A name with a comma goes in double quotes."""
    parts = [part.strip() for part in next(csv.reader([" ".join(text.splitlines())], skipinitialspace=True), [])]
    extras = {role.strip().lower(): name.strip() for role, _, name in (part.partition("=") for part in parts[2:])}
    sound = len(parts) == 2 + len(extras) and set(extras) <= {"weight", "time"} and all([*parts, *extras.values()])
    if not sound or parts[0] == parts[1]:
        raise UsageError(
            f"--columns {quoted(text)} is not of the form SOURCE,TARGET[,weight=W][,time=T], "
            "with two different columns, each given by its name or its number from 1"
        )
    return ColumnChoice(parts[0], parts[1], **extras)
