"""Pieces of notes and messages, and users' text made fit to leave the readers."""

import re
from collections.abc import Iterable, Sequence

CUT_SHORT = "The file seems cut short: copy or download it again"

_SURROGATE = re.compile("[\ud800-\udfff]")


def encodable(text: str) -> str:
    """The text with each lone surrogate, which UTF-8 cannot hold, replaced by U+FFFD."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def quoted(value: object, most: int = 60) -> str:
    """A value as it stands in a message: on one line, short, and harmless to a terminal."""
    text = str(value)
    shown = "".join(letter if letter.isprintable() else " " for letter in text[:most])
    return f"“{shown}{'…' if len(text) > most else ''}”"


def listed(words: Sequence[str], most: int = 6) -> str:
    shown = [*words[:most], f"{len(words) - most:,} more"] if len(words) > most else list(words)
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))


def counted(count: int, one: str, many: str | None = None) -> str:
    return f"1 {one}" if count == 1 else f"{count:,} {many or one + 's'}"


def distinct(names: Iterable[str]) -> list[str]:
    """The names, with " (2)", " (3)" and so on after those that came before."""
    result = list(names)
    taken = set(result)
    if len(taken) == len(result):
        return result
    copies: dict[str, int] = {}
    for position, name in enumerate(result):
        if name in copies:
            while result[position] in taken:
                copies[name] += 1
                result[position] = f"{name} ({copies[name]})"
            taken.add(result[position])
        else:
            copies[name] = 1
    return result
