"""The value of --columns."""

import csv
from dataclasses import dataclass

from reportgen.errors import UsageError
from reportgen.readers.wording import quoted


@dataclass(frozen=True)
class ColumnChoice:
    """Each is a name in the header, or a number counted from 1."""

    source: str
    target: str
    weight: str | None = None
    time: str | None = None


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
