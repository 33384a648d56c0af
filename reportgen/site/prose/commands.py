"""Flags and commands as a page shows them, so that they can be copied into a shell."""

import re
import shlex
from collections.abc import Sequence

from markupsafe import Markup


def with_flags(text: str) -> Markup:
    """A browser would break a line between the two hyphens of a flag."""
    parts = re.split(r"(?<!\S)(--[a-z][a-z-]{1,20})\b", text)
    flag = Markup('<span class="flag">{}</span>')
    return Markup("").join(flag.format(part) if k % 2 else part for k, part in enumerate(parts))


def command_line(words: Sequence[str]) -> str:
    """Quoted for a POSIX shell. A page cannot carry control characters, so words with any take the $'…' form."""
    return " ".join(_spelt_out(word) if not word.isprintable() else shlex.quote(word) for word in words)


def _spelt_out(word: str) -> str:
    content = word.encode("utf-8", "surrogateescape" if re.search("[\udc80-\udcff]", word) else "surrogatepass")
    return "$'" + "".join(chr(b) if 32 <= b < 127 and b not in b"'\\" else f"\\x{b:02x}" for b in content) + "'"
