"""Bytes to text: by byte-order mark, by flag, by declaration, as UTF-8, or in the code page that makes sense.

General detectors need running text and call a short list of French names Baltic or Chinese. So a legacy code page is a
candidate only if it spells each word in the letters of one language, and the detector merely chooses among those.
"""

import codecs
import re
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from reportgen.errors import InputError
from reportgen.readers.limits import TRUNCATED
from reportgen.readers.parameters import (
    CODE_PAGE_SAMPLE_WORDS,
    MAX_UTF16_OPPOSITE_ZEROS,
    MIN_CODE_PAGE_FIT,
    MIN_COHERENCE_LEAD,
    MIN_HANGUL_LETTERS,
    MIN_UTF8_WORD_SHARE,
    MIN_UTF16_ZERO_SHARE,
)
from reportgen.text import encodable, quoted

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)""")
_REMEDY = "Save it as UTF-8, or name its encoding with --encoding"
_SIGNS = "€£¥§©®°±µ²³¼½¾·×÷«»‘’‚“”„–—…•™№¡¿ºª´\xa0"
_WESTERN = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúüñ", "áâãàçéêíóôõú", "àèéìíòóùúïüç", "åæøéóü", "åäöéšž", "áðéíóúýþæö")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß")
_RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
_CYRILLIC = (_RUSSIAN, _RUSSIAN + "ґєіїў", "абвгдђежзијклљмнњопрстћуфхцчџшѓќѕ")
# Final letters inside a word, others at its end, and Cyrillic that cannot be pronounced.
_MISSPELT = re.compile("[ςךםןףץ].|..[σכמנצ]$|^[ъыьЪЫЬ]|[бвгджзклмнпртфхцчшщ]{4}")


def decode(data: bytes, chosen: str | None, declared: str | None = None) -> tuple[str, str | None]:
    """The text, and a note unless it is plain UTF-8. A byte-order mark is proof, so it overrules the flag."""
    if marked := _encoding_by_mark(data):
        return _decode_strictly(
            data, marked
        ), None if marked == "utf-8" else f"The text is encoded as {marked[:6].upper()}."
    if chosen:
        return _decode_strictly(data, chosen), f"The text was read in the encoding {chosen}, as asked."
    if wide := _unmarked_utf16(data):
        return _decode_strictly(data, wide), "The text was taken to be encoded as UTF-16."
    if declared := declared or _declared_encoding(data):
        return _decode_strictly(data, declared), f"The text is encoded as {declared}, as the file declares."
    try:
        return data.decode("utf-8"), None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if _mostly_utf8(data):
            if error.reason == "unexpected end of data":
                raise InputError(f"the text ends in the middle of a letter. {TRUNCATED}", line=line) from error
            raise InputError(f"the text mixes UTF-8 with another encoding. {_REMEDY}", line=line) from error
    page, example = _guess_code_page(data, line)
    return _decode_strictly(data, page), (
        f"The text is not UTF-8. Its encoding was guessed to be {page}, which gives {quoted(example)}; "
        "if that looks wrong, name another with --encoding."
    )


def decode_roughly(data: bytes, chosen: str | None) -> str:
    """Never fails: good enough to tell the format."""
    try:
        return data.decode(_encoding_by_mark(data) or chosen or _unmarked_utf16(data) or "utf-8", "replace").lstrip(
            "\ufeff"
        )
    except (LookupError, ValueError):
        return data.decode("utf-8", "replace")


def _encoding_by_mark(data: bytes) -> str | None:
    return next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:2000:2], data[1:2000:2]
    for zeros, letters, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if (
            len(zeros) >= 2
            and zeros.count(0) > MIN_UTF16_ZERO_SHARE * len(zeros)
            and letters.count(0) < MAX_UTF16_OPPOSITE_ZEROS * zeros.count(0)
        ):
            return name
    return None


def _declared_encoding(data: bytes) -> str | None:
    """An XML file's encoding. A declaration that can be read byte by byte is not in UTF-16, whatever it says."""
    match = _DECLARED.match(data[:400])
    name = match[1].decode() if match else "utf"
    return None if name.lower().startswith(("utf", "us-ascii", "ascii")) or data.isascii() else name


def _mostly_utf8(data: bytes) -> bool:
    """Whether some words beyond ASCII are sound UTF-8. In a legacy code page that is a rare accident."""
    words = set(re.findall(rb"[\x80-\xff]+", data[: 1 << 22]))
    sound = sum("\ufffd" not in word.decode("utf-8", "replace") for word in words)
    return sound >= MIN_UTF8_WORD_SHARE * len(words)


def _decode_strictly(data: bytes, encoding: str) -> str:
    try:
        return encodable(data.decode(encoding)).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = decode_roughly(data[: error.start], encoding).count("\n") + 1
        advice = TRUNCATED if error.end == len(data) and encoding.startswith("utf") else _REMEDY
        raise InputError(f"the text is not valid {encoding}. {advice}", line=line) from error
    except (LookupError, ValueError) as error:
        raise InputError(f"{quoted(encoding)} is not a known text encoding. {_REMEDY}") from error


# ---- Legacy code pages


def _spelt_in(alphabets: tuple[str, ...], latin: bool, word: str) -> bool:
    if re.search(r"[^\W\d_ºªµ²³¼½¾][£¥§©±³¼½¾¿¡]|[£¥±³¼½¾][^\W\d_]", word):
        return False
    if re.search("[¥§©®°±µ²³¼½¾·×÷¡¿ºª´][^\x00-\x7f]{2}|[^\x00-\x7f]{2}[¥§±µ²³¼½¾·×÷¡¿´]", word):
        return False
    for part in re.split(f"[{_SIGNS}\\x00-@[-`{{-\\x7f]+", word):
        non_ascii = [letter for letter in part if not letter.isascii()]
        if not non_ascii:
            continue
        if not any(set("".join(non_ascii).replace("İ", "ı").lower()) <= set(alphabet) for alphabet in alphabets):
            return False
        if re.search(r"[^\x00-\x7f]{4}|^[^\x00-\x7f]{3}$", part) if latin else len(non_ascii) < len(part):
            return False
        if any(a.islower() and a != "ß" and b.isupper() and not b.isascii() for a, b in pairwise(part)):
            return False
        if _MISSPELT.search(part):
            return False
    return True


def _common_in(encoding: str, ranges: tuple[tuple[int, int], ...], word: str) -> bool:
    """Whether the word keeps to the part of a double-byte standard that holds the everyday characters."""
    codes = [letter.encode(encoding, "replace") for letter in word if not letter.isascii()]
    if re.search(r"[A-Za-z][^\x00-\x7f]|[^\x00-\x7f][a-z]", word) and len(codes) < 2:
        return False
    return all(len(code) == 2 and any(low <= code[0] <= high for low, high in ranges) for code in codes)


_PAGES: dict[str, Callable[[str], bool]] = {
    "cp1252": partial(_spelt_in, _WESTERN, True),
    "cp1250": partial(_spelt_in, _CENTRAL, True),
    "cp1254": partial(_spelt_in, ("çğıöşüâîû",), True),
    "mac_roman": partial(_spelt_in, _WESTERN, True),
    "cp850": partial(_spelt_in, _WESTERN, True),
    "cp1251": partial(_spelt_in, _CYRILLIC, False),
    "koi8_r": lambda word: _spelt_in((_RUSSIAN,), False, word) and not word.isupper(),
    "cp1253": partial(_spelt_in, ("αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋΐ",), False),
    "cp1255": partial(_spelt_in, ("".join(map(chr, range(0x5D0, 0x5EB))),), False),
    "cp1256": partial(_spelt_in, ("".join(map(chr, range(0x621, 0x64B))) + "پچژگک",), False),
    "cp932": partial(_common_in, "cp932", ((0x81, 0x83), (0x88, 0x98))),
    "cp949": partial(_common_in, "euc_kr", ((0xA1, 0xA1), (0xB0, 0xC8))),
    "gbk": partial(_common_in, "gb2312", ((0xA1, 0xA3), (0xB0, 0xD7))),
    "cp950": partial(_common_in, "big5", ((0xA1, 0xA1), (0xA4, 0xC6))),
}


def _guess_code_page(data: bytes, line: int) -> tuple[str, str]:
    """The code page, and a word as it reads in it. `line` is the first that is not UTF-8."""
    words = _non_ascii_words(data)
    decoded = {page: [word.decode(page, "replace") for word in words] for page in _PAGES}
    scores = {page: sum(map(_PAGES[page], decoded[page])) / len(words) for page in _PAGES}
    best = max(scores.values())
    candidates = [page for page in _PAGES if scores[page] == best]
    if best >= MIN_CODE_PAGE_FIT and (page := _choose_code_page(candidates, decoded, b" ".join(words))):
        return page, decoded[page][0]
    # Names may mix the letters of several Western languages.
    if best < MIN_CODE_PAGE_FIT and all(_spelt_in(("".join(_WESTERN),), True, word) for word in decoded["cp1252"]):
        return "cp1252", decoded["cp1252"][0]
    examples = "; ".join(f"{page} gives {quoted(decoded[page][0], 20)}" for page in candidates[:4])
    raise InputError(
        f"the text is not UTF-8, and its encoding cannot be told ({examples}). "
        f"Save it as UTF-8, or name the encoding, as in --encoding {candidates[0]}",
        line=line,
    )


def _non_ascii_words(data: bytes) -> list[bytes]:
    """A sample of the words with bytes beyond ASCII. The second byte of a Japanese letter may be any from @ up."""
    start = re.search(rb"[\x80-\xff]", data)
    offset = max(start.start() - 40, 0) if start else 0
    words = re.findall(rb"[@-\xff]{1,200}", data[offset : offset + (1 << 20)])
    return list(dict.fromkeys(word for word in words if not word.isascii()))[:CODE_PAGE_SAMPLE_WORDS]


def _choose_code_page(candidates: list[str], decoded: dict[str, list[str]], sample: bytes) -> str | None:
    first = candidates[0]
    # Western Windows is by far the commonest, so it gets the benefit of the doubt.
    if first == "cp1252" or all(decoded[page] == decoded[first] for page in candidates):
        return first
    if first == "cp949" and len(set("".join(decoded[first]))) >= MIN_HANGUL_LETTERS:
        return first
    from charset_normalizer import from_bytes

    coherence = dict.fromkeys(candidates, 0.0)
    for page in candidates:
        if match := from_bytes(sample, cp_isolation=[page]).best():
            coherence[page] = match.coherence
    winner, runner_up = sorted(candidates, key=coherence.__getitem__, reverse=True)[:2]
    return winner if coherence[winner] >= coherence[runner_up] + MIN_COHERENCE_LEAD else None
