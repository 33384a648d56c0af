"""Dates and times of day as people write them. A column keeps to one spelling, which settles day and month."""

import re
from collections.abc import Callable, Sequence
from datetime import UTC, datetime, timedelta

from reportgen.errors import InputError
from reportgen.text import quoted

# English, German, French and Spanish, whole or cut short.
_MONTH_NAMES = (
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
)
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}
_NAME = f"(?P<m>{'|'.join(_MONTHS)})\\.?"
_DAY = r"(?P<d>\d\d?)(?:st|nd|rd|th|\.)?"
_YEAR = r"(?P<y>\d{4}|\d\d)"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
_CLOCK = r"(?P<H>\d{1,4}):(?P<M>[0-5]\d)(?::(?P<S>[0-5]\d(?:[.,]\d+)?))?(?:\s?(?P<half>[ap])\.?m\.?)?"
_ZONE = r"(?: ?(?:Z|UTC|GMT))?(?: ?(?P<sign>[-+])(?P<zH>\d\d):?(?P<zM>\d\d)?)?(?: \(\w+\))?"
_TIME = rf"(?:(?:T|,? +| at ){_CLOCK}{_ZONE})?"

# In the order in which they are tried. Those called dmy and mdy are the values of --date-order.
_SPELLINGS = [
    (order, re.compile(pattern.replace(" ", r"\s"), re.IGNORECASE))
    for order, pattern in (
        ("", r"(?P<y>\d{4})(?P<mark>[-/.])(?P<m>\d\d?)(?P=mark)(?P<d>\d\d?)" + _TIME),
        ("", r"(?P<y>\d{4})[-/](?P<m>0\d|1[012])"),
        ("", r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)T(?P<H>\d\d)(?P<M>\d\d)(?P<S>\d\d(?:\.\d+)?)?" + _ZONE),
        ("", rf"{_WEEKDAY}{_DAY}[-/ ]?{_NAME}[-/, ]*{_YEAR}{_TIME}"),
        ("", rf"{_WEEKDAY}{_NAME}[-/ ]+{_DAY}[-/, ]+{_YEAR}{_TIME}"),
        ("", rf"{_WEEKDAY}{_NAME} +{_DAY} {_CLOCK}{_ZONE} (?P<y>\d{{4}})"),
        ("", rf"{_NAME}[-/ ](?P<y>\d{{4}})"),
        ("", _CLOCK),
        ("dmy", rf"(?P<d>\d\d?)(?P<mark>[-/]|\.(?=\d\d\.|\d\.\d{{4}}))(?P<m>\d\d?)(?P=mark){_YEAR}{_TIME}"),
        ("mdy", rf"(?P<m>\d\d?)(?P<mark>[-/]|\.(?=\d\d\.|\d\.\d{{4}}))(?P<d>\d\d?)(?P=mark){_YEAR}{_TIME}"),
        ("ymd", r"(?P<y>\d\d)-(?P<m>\d\d)-(?P<d>\d\d)" + _TIME),
    )
]
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


def is_date(text: str) -> bool:
    return 3 < len(text) < 50 and any(spelling.fullmatch(text) for _, spelling in _SPELLINGS)


def is_clock(text: str) -> bool:
    return re.fullmatch(_CLOCK, text, re.IGNORECASE) is not None


def is_spreadsheet_day(text: str) -> bool:
    """Whether this may be a day from 1927 to 2119 as spreadsheets count them, since 1900."""
    return re.fullmatch(r"[1-7]\d{4}([.,]\d+)?", text) is not None


def spreadsheet_date(text: str) -> str:
    """In ISO form, if it is such a day."""
    if not is_spreadsheet_day(text):
        return text
    seconds = round(float(text.replace(",", ".")) * 86_400)
    return (_SPREADSHEET_EPOCH + timedelta(seconds=seconds)).isoformat().removesuffix("T00:00:00")


def seconds_of(cells: Sequence[str], line_of: Callable[[int], int | None], order: str | None) -> dict[str, float]:
    """Each distinct date in seconds since 1970, by the one spelling that fits them all."""
    distinct = list(dict.fromkeys(cells))
    spellings = [(own, pattern) for own, pattern in _SPELLINGS if pattern.fullmatch(cells[0])]
    if order:
        spellings = [(own, pattern) for own, pattern in spellings if own in ("", order)]
    tried = {own: _leading_seconds(distinct, pattern) for own, pattern in spellings}
    fitting = {own: seconds for own, seconds in tried.items() if len(seconds) == len(distinct)}
    if not fitting:
        misfit = distinct[max(map(len, tried.values()), default=0)]
        like = "is no date" if misfit == cells[0] else f"is no date in the spelling of {quoted(cells[0])}"
        raise InputError(
            f"the time {quoted(misfit)} {like}{f' with --date-order {order}' if order else ''}. "
            "Write all times in one way, such as 2024-03-01 09:30",
            line=line_of(cells.index(misfit)),
        )
    first, *others = fitting.values()
    # No country puts the month first between full stops.
    if not re.match(r"\d+\.", cells[0]):
        for cell in distinct:
            if any(other[cell] != first[cell] for other in others):
                flags = " or ".join(f"--date-order {own}" for own in fitting if own != "ymd")
                raise InputError(
                    f"in {quoted(cell)}, the day or the month may come first, and no other date tells. "
                    f"Say which with {flags}{'; or write the year in full' * ('ymd' in fitting)}",
                    line=line_of(cells.index(cell)),
                )
    return first


def _leading_seconds(cells: list[str], spelling: re.Pattern[str]) -> dict[str, float]:
    """As far as the spelling fits."""
    seconds = {}
    for cell in cells:
        match = spelling.fullmatch(cell)
        if match is None:
            break
        try:
            seconds[cell] = _seconds(match.groupdict(""))
        except (ValueError, KeyError):
            break
    return seconds


def _seconds(parts: dict[str, str]) -> float:
    def number(key: str) -> float:
        return float(parts.get(key, "").replace(",", ".") or 0)

    hours = number("H") % 12 + 12 * (parts["half"] in "pP") if parts.get("half") else number("H")
    zone = (3600 * number("zH") + 60 * number("zM")) * (-1 if parts.get("sign") == "-" else 1)
    clock = 3600 * hours + 60 * number("M") + number("S") - zone
    if "y" not in parts:
        return clock
    if hours > 24:
        raise ValueError(hours)
    # As in POSIX, two digits stand for 1969 to 2068.
    year = int(parts["y"]) if len(parts["y"]) == 4 else 1969 + (int(parts["y"]) - 69) % 100
    month = int(parts["m"]) if parts["m"].isdigit() else _MONTHS[parts["m"].lower()]
    return datetime(year, month, int(parts.get("d", 1)), tzinfo=UTC).timestamp() + clock
