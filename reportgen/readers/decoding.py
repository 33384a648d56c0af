"""Bytes to text: by byte-order mark, by flag, by declaration, as UTF-8, or in the code page that makes sense."""

import codecs
import re

from reportgen.errors import InputError
from reportgen.readers.code_pages import guess_code_page
from reportgen.readers.limits import CUT_SHORT
from reportgen.text import encodable, quoted

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)""")
_WAY_OUT = "Save it as UTF-8, or name its encoding with --encoding"


def decode(data: bytes, chosen: str | None, declared: str | None = None) -> tuple[str, str | None]:
    """The text, and a note unless it is plain UTF-8. A byte-order mark is proof, so it overrules the flag."""
    if marked := _marked(data):
        return _strictly(data, marked), None if marked == "utf-8" else f"The text is encoded as {marked[:6].upper()}."
    if chosen:
        return _strictly(data, chosen), f"The text was read in the encoding {chosen}, as asked."
    if wide := _unmarked_utf16(data):
        return _strictly(data, wide), "The text was taken to be encoded as UTF-16."
    if declared := declared or _declared(data):
        return _strictly(data, declared), f"The text is encoded as {declared}, as the file declares."
    try:
        return data.decode("utf-8"), None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if _mostly_utf8(data):
            if error.reason == "unexpected end of data":
                raise InputError(f"the text ends in the middle of a letter. {CUT_SHORT}", line=line) from error
            raise InputError(f"the text mixes UTF-8 with another encoding. {_WAY_OUT}", line=line) from error
    page, example = guess_code_page(data, line)
    return _strictly(data, page), (
        f"The text is not UTF-8. Its encoding was guessed to be {page}, which gives {quoted(example)}; "
        "if that looks wrong, name another with --encoding."
    )


def decode_roughly(data: bytes, chosen: str | None) -> str:
    """Never fails: good enough to tell the format."""
    try:
        return data.decode(_marked(data) or chosen or _unmarked_utf16(data) or "utf-8", "replace").lstrip("\ufeff")
    except (LookupError, ValueError):
        return data.decode("utf-8", "replace")


def _marked(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:2000:2], data[1:2000:2]
    for zeros, letters, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if len(zeros) >= 2 and zeros.count(0) > 0.15 * len(zeros) and letters.count(0) < 0.1 * zeros.count(0):
            return name
    return None


def _declared(data: bytes) -> str | None:
    """An XML file's encoding. A declaration that can be read byte by byte is not in UTF-16, whatever it says."""
    match = _DECLARED.match(data[:400])
    name = match[1].decode() if match else "utf"
    return None if name.lower().startswith(("utf", "us-ascii", "ascii")) or data.isascii() else name


def _mostly_utf8(data: bytes) -> bool:
    """Whether some words beyond ASCII are sound UTF-8. In a legacy code page that is a rare accident."""
    words = set(re.findall(rb"[\x80-\xff]+", data[: 1 << 22]))
    sound = sum("\ufffd" not in word.decode("utf-8", "replace") for word in words)
    return sound >= 0.34 * len(words)


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return encodable(data.decode(encoding)).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = decode_roughly(data[: error.start], encoding).count("\n") + 1
        advice = CUT_SHORT if error.end == len(data) and encoding.startswith("utf") else _WAY_OUT
        raise InputError(f"the text is not valid {encoding}. {advice}", line=line) from error
    except (LookupError, ValueError) as error:
        raise InputError(f"{quoted(encoding)} is not a known text encoding. {_WAY_OUT}") from error
