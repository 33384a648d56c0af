"""Names in an edge table that are written in several ways."""

import re
import unicodedata
from collections import Counter

from reportgen.text import quoted


def respellings(ids: list[str], ends: list[str], notes: list[str]) -> dict[str, str]:
    """Ids are text, except where a program has plainly respelt them."""
    if all(re.fullmatch(r"\d\.\d{6,}e[-+]\d\d", name) and float(name).is_integer() for name in ids):
        notes.append("Ids in scientific notation were written as whole numbers.")
        return {name: str(int(float(name))) for name in ids}
    if bare := _without_brackets(ends):
        notes.append("The brackets around each pair of names were left out.")
        return bare
    decimals = {name: name[:-2] for name in ids if name.endswith(".0") and name[:-2].isdigit()}
    if len(set(decimals.values()).intersection(ids)) > 1:
        sides = sorted((set(ends[0::2]) - {""}, set(ends[1::2]) - {""}), key=decimals.keys().isdisjoint)
        if sides[0] == set(decimals) and all(name.isdigit() for name in sides[1]):
            notes.append("One column writes its ids with decimals, as 7.0; they were matched to the other's, as 7.")
            return decimals
    composed = {name: unicodedata.normalize("NFC", name).replace("\xa0", " ") for name in ids if not name.isascii()}
    copies = Counter(composed.get(name, name) for name in ids) if composed else Counter()
    if merged := {name: form for name, form in composed.items() if copies[form] > 1}:
        example = quoted(min(merged.values()))
        notes.append(f"Names that differ only in how an accent or a space is stored are one vertex, as {example}.")
    return merged


def _without_brackets(ends: list[str]) -> dict[str, str]:
    """A pair that a program printed, as (1,2) or ['a', 'b'], is cut at its comma with a bracket on either name."""
    opening, closing = ends[0][:1], {"(": ")", "[": "]", "{": "}"}.get(ends[0][:1])
    pairs = zip(ends[0::2], ends[1::2], strict=True) if closing else ()
    if not closing or not all(a[:1] == opening and a[-1:] != closing == b[-1:] for a, b in pairs):
        return {}
    bare = {name: name[1:] for name in ends[0::2]} | {name: name[:-1] for name in ends[1::2]}
    return {name: re.sub(r"""^(['"])(.*)\1$""", r"\2", inner.strip()) or name for name, inner in bare.items()}
