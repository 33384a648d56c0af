"""Files with named parts: the sheets of a workbook, the variables of a MATLAB file, the matrices of a DL file."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from reportgen.errors import InputError
from reportgen.text import quoted, some_of


def chosen_part(wanted: str, names: Collection[str], noun: str) -> str:
    """The part that --sheet names, in its own spelling or another case."""
    matches = [name for name in names if name == wanted] or [n for n in names if n.casefold() == wanted.casefold()]
    if len(matches) != 1:
        known = some_of([quoted(name) for name in names], most=20) or "none"
        raise InputError(f"it has no {noun} called {quoted(wanted)}, which --sheet names. It has: {known}")
    return matches[0]


def series_warning(names: Collection[str], nouns: str) -> str:
    parts = some_of([quoted(name) for name in names])
    return f"The {nouns} {parts} were read as the steps of one series. --sheet NAME reads one by itself."


@contextmanager
def in_part(noun: str, name: str, has_others: bool = False) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        remedy = f". To read another {noun} by itself, give --sheet NAME" if has_others else ""
        raise InputError(f"in the {noun} {quoted(name)}, {error.cause}{remedy}", line=error.line) from error


@contextmanager
def suggesting_parts(names: Collection[str]) -> Iterator[None]:
    """A fault that shows only once the parts are read as a series may lie in a part that nobody wants."""
    try:
        yield
    except InputError as error:
        if not names or "--sheet" in error.cause or error.source:
            raise
        remedy = f"To read one of its parts, such as {some_of([quoted(name) for name in names])}, give --sheet NAME"
        raise InputError(f"{error.cause}. {remedy}", line=error.line) from error
