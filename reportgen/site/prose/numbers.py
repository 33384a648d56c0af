"""Numbers as a page writes them. Rounding never flatters."""


def number(value: float) -> str:
    return f"{round(value):,}".replace("-", "−")


def decimals(value: float | None, places: int = 2) -> str:
    return "–" if value is None else f"{value:z,.{places}f}".replace("-", "−")


def significant(value: float | None) -> str:
    """Three digits, or all that stand before the point."""
    if value is None:
        return ""
    return number(value) if 100 <= abs(value) < 1e9 else f"{value:z.3g}".replace("-", "−")


def amount(value: float) -> str:
    """A weight in a sentence, as "1.8 million"."""
    for size, word in ((1e12, "trillion"), (1e9, "billion"), (1e6, "million")):
        if size <= abs(value) < 1000 * size:
            return f"{decimals(value / size, 1).removesuffix('.0')} {word}"
    return significant(value)


def percent(part: float, whole: float) -> str:
    """Rounded, but never onto none, half or all from the side that would flatter."""
    if part in (0, whole):
        return "100%" if part else "0%"
    rounded = min(round(100 * part / whole), 49 if 2 * part < whole else 100)
    return {0: "under 1%", 100: "over 99%"}.get(rounded, f"{rounded}%")
