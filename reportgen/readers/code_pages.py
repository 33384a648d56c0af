"""Which legacy code page a file is in.

General detectors need running text and call a short list of French names Baltic or Chinese. So a page is a candidate
only if it spells each word in the letters of one language, and the detector merely chooses among the candidates.
"""

import re
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from reportgen.errors import InputError
from reportgen.text import quoted

_SIGNS = "€£¥§©®°±µ²³¼½¾·×÷«»‘’‚“”„–—…•™№¡¿ºª´\xa0"
_WESTERN = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúüñ", "áâãàçéêíóôõú", "àèéìíòóùúïüç", "åæøéóü", "åäöéšž", "áðéíóúýþæö")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß")
_RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
_CYRILLIC = (_RUSSIAN, _RUSSIAN + "ґєіїў", "абвгдђежзијклљмнњопрстћуфхцчџшѓќѕ")
# Final letters inside a word, others at its end, and Cyrillic that cannot be pronounced.
_MISSPELT = re.compile("[ςךםןףץ].|..[σכמנצ]$|^[ъыьЪЫЬ]|[бвгджзклмнпртфхцчшщ]{4}")


def _spelt_in(alphabets: tuple[str, ...], latin: bool, word: str) -> bool:
    if re.search(r"[^\W\d_ºªµ²³¼½¾][£¥§©±³¼½¾¿¡]|[£¥±³¼½¾][^\W\d_]", word):
        return False
    if re.search("[¥§©®°±µ²³¼½¾·×÷¡¿ºª´][^\x00-\x7f]{2}|[^\x00-\x7f]{2}[¥§±µ²³¼½¾·×÷¡¿´]", word):
        return False
    for part in re.split(f"[{_SIGNS}\\x00-@[-`{{-\\x7f]+", word):
        foreign = [letter for letter in part if not letter.isascii()]
        if not foreign:
            continue
        if not any(set("".join(foreign).replace("İ", "ı").lower()) <= set(alphabet) for alphabet in alphabets):
            return False
        if re.search(r"[^\x00-\x7f]{4}|^[^\x00-\x7f]{3}$", part) if latin else len(foreign) < len(part):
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


def guess_code_page(data: bytes, line: int) -> tuple[str, str]:
    """The code page, and a word as it reads in it. `line` is the first that is not UTF-8."""
    words = _foreign_words(data)
    readings = {page: [word.decode(page, "replace") for word in words] for page in _PAGES}
    scores = {page: sum(map(_PAGES[page], readings[page])) / len(words) for page in _PAGES}
    best = max(scores.values())
    candidates = [page for page in _PAGES if scores[page] == best]
    if best >= 0.8 and (page := _choose(candidates, readings, b" ".join(words))):
        return page, readings[page][0]
    # Names may mix the letters of several Western languages.
    if best < 0.8 and all(_spelt_in(("".join(_WESTERN),), True, word) for word in readings["cp1252"]):
        return "cp1252", readings["cp1252"][0]
    examples = "; ".join(f"{page} gives {quoted(readings[page][0], 20)}" for page in candidates[:4])
    raise InputError(
        f"the text is not UTF-8, and its encoding cannot be told ({examples}). "
        f"Save it as UTF-8, or name the encoding, as in --encoding {candidates[0]}",
        line=line,
    )


def _foreign_words(data: bytes) -> list[bytes]:
    """A sample of the words with bytes beyond ASCII. The second byte of a Japanese letter may be any from @ up."""
    start = re.search(rb"[\x80-\xff]", data)
    offset = max(start.start() - 40, 0) if start else 0
    words = re.findall(rb"[@-\xff]{1,200}", data[offset : offset + (1 << 20)])
    return list(dict.fromkeys(word for word in words if not word.isascii()))[:500]


def _choose(candidates: list[str], readings: dict[str, list[str]], sample: bytes) -> str | None:
    first = candidates[0]
    # Western Windows is by far the commonest, so it gets the benefit of the doubt.
    if first == "cp1252" or all(readings[page] == readings[first] for page in candidates):
        return first
    # Two in five Chinese letters lie beyond the codes of Hangul, so a longer Chinese text would have shown one.
    if first == "cp949" and len(set("".join(readings[first]))) >= 10:
        return first
    from charset_normalizer import from_bytes

    coherence = dict.fromkeys(candidates, 0.0)
    for page in candidates:
        if match := from_bytes(sample, cp_isolation=[page]).best():
            coherence[page] = match.coherence
    winner, runner_up = sorted(candidates, key=coherence.__getitem__, reverse=True)[:2]
    return winner if coherence[winner] >= coherence[runner_up] + 0.2 else None
