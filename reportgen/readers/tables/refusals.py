"""The message for a table that cannot be read without a flag."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from reportgen.errors import InputError
from reportgen.readers.limits import CUT_SHORT
from reportgen.readers.tables.decision import Refusal
from reportgen.readers.tables.reading import EdgeReading, ListReading, MatrixReading, Reading
from reportgen.readers.tables.table import NoGraphError
from reportgen.settings import Settings


def error_for(refusal: Refusal, settings: Settings, is_readable: Callable[[Settings], bool]) -> InputError:
    """Each way out is tried before it is offered. If damage blocks them all, the damage is what must be told."""
    ways, damage = {}, []
    for reading in refusal.rivals[:4]:
        flags = _flags_for(reading, refusal.rivals)
        switches = {True: "--header", False: "--no-header"}
        written = " ".join(switches.get(value) or f"--{name} {value}" for name, value in flags.items())
        try:
            is_list = isinstance(reading, ListReading)
            if CUT_SHORT not in refusal.cause if is_list else is_readable(replace(settings, **flags)):
                ways[written] = f"For {_in_words(reading)}, use {written}"
        except InputError as error:
            damage.append(error)
    if damage and not ways and not refusal.no_graph:
        return damage[0]
    if refusal.objected and any(isinstance(rival, EdgeReading) for rival in refusal.rivals):
        ways[""] = "If other columns hold the ends of edges, name those with --columns"
    message = ". ".join([refusal.cause, *ways.values()])
    return (NoGraphError if refusal.no_graph else InputError)(message, line=refusal.line)


def _flags_for(reading: Reading, rivals: Sequence[Reading]) -> dict[str, Any]:
    """The settings that choose it, as few as tell it from its rivals."""
    frame, alike = reading.frame, [rival for rival in rivals if type(rival) is type(reading)]
    if isinstance(reading, ListReading):
        return {"format": "adjlist"} | ({"header": True} if frame.header else {})
    if isinstance(reading, MatrixReading):
        return {"format": "matrix" if reading.column_rows else "two-mode"}
    flags: dict[str, Any] = {"header": bool(frame.header)} if len({rival.frame.header for rival in alike}) > 1 else {}
    if flags and len(rivals) == 2:
        return flags
    extras = "".join(f",{role}={frame.flagged(column)}" for role, column in reading.roles.items())
    flags["columns"] = frame.flagged(reading.source, reading.target) + extras
    return flags | ({"format": "two-mode"} if reading.two_mode else {})


def _in_words(reading: Reading) -> str:
    if isinstance(reading, ListReading):
        return "a vertex and its neighbours in each row"
    if isinstance(reading, MatrixReading):
        return f"a matrix whose rows and columns are {'the same' if reading.column_rows else 'different'} vertices"
    extras = "".join(f", the {role} in {reading.frame.called(column)}" for role, column in reading.roles.items())
    return f"edges {'between two kinds of vertex ' * reading.two_mode}in {reading.ends_called}{extras}"
