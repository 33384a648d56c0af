"""Text to a table: comments, quotes, and the attribute dictionaries that networkx puts after an edge."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress, islice

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.document import Document
from reportgen.readers.limits import CUT_SHORT
from reportgen.readers.tables import separators
from reportgen.readers.tables.comments import MARKS, claims_in, comments_in, is_marked
from reportgen.readers.tables.separators import SPACES, WIDE_SPACES, cells_in, separator_of, split_dictionary, words_in
from reportgen.readers.tables.table import SAMPLE_ROWS, Row, Table
from reportgen.text import counted

# With the line of each.
Rows = tuple[list[Row], Sequence[int]]

_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", SPACES: "spaces", WIDE_SPACES: "runs of spaces"}
_PADDING = " \t\n\x0b\x0c\0\xa0\u200b\u2002\u2003\u2009\u202f\u3000\ufeff"
_WEIGHT = re.compile(r"""[{ ]['"](?:[Ww]eight|value)['"]: (?:np\.\w+\()?['"]?([^,'")}]+)""")


def table_in(document: Document, separator: str | None = None) -> Table:
    lines = document.lines()
    if declared := re.fullmatch(r'"?sep=([^"\w])"?[,;\t]*\s*', lines[0], re.IGNORECASE):
        separator, lines[0] = declared[1], ""
    sample = sample_of(lines)
    parts = list(map(split_dictionary, sample))
    has_dictionaries = bool(sample) and all(dictionary for _, dictionary in parts)
    separator = separator or separator_of([ends for ends, _ in parts] if has_dictionaries else sample)
    text, spaced = document.text, separator in (SPACES, WIDE_SPACES)
    # Aligned columns have several spaces to a cell.
    marks = text.count("\t") + text.count(" ") - 3 * text.count("  ") // 2 if spaced else text.count(separator)
    limits.CELLS.check(marks + len(lines))
    # Comments are nearly always at the top, so the rest need not be searched line by line.
    comments = comments_in(lines, document.line_at(max(0, *map(text.rfind, MARKS))), separator, sample)
    limits.EDGES.check(len(lines) - lines.count("") - len(comments) - 1)
    if has_dictionaries:
        lines = _with_weights(lines, separator, comments)
    rows, numbers = _split(lines, separator, comments, text)
    table = Table(rows, numbers, spaced=spaced, has_quotes='"' in document.head)
    top = tuple(line for number, line in comments.items() if not numbers or number < numbers[0])
    claims = claims_in("\n".join(top[:20]))
    is_konect = claims.directed is not None and top[0].startswith("%")
    table = replace(table, comments=top, claims=claims, known_edges=has_dictionaries or is_konect)
    table = replace(table, last_line_open=len(lines) in numbers[-1:])
    table = table.noting(f"Cells are separated by {_NAMES.get(separator, separator)}.")
    return (table.noting(f"{counted(len(comments), 'comment line')} left out.") if comments else table).trimmed()


def sample_of(lines: list[str]) -> list[str]:
    """The first lines that are neither blank nor marked as comments; of a wide matrix, fewer."""
    filled = (line for line in lines if line.strip(_PADDING + ",;"))
    sample = list(islice((line for line in filled if not is_marked(line)), SAMPLE_ROWS))
    sample = sample or list(islice((line for line in lines if re.match(r"[#%]\w", line)), SAMPLE_ROWS))
    return sample[: max(6, 200_000 // max(map(len, sample), default=1))]


def _with_weights(lines: list[str], separator: str, comments: dict[int, str]) -> list[str]:
    """Each "a b {'weight': 2}" as "a b 2"."""
    result = []
    for number, line in enumerate(lines, 1):
        if line.strip() and number not in comments:
            line, dictionary = split_dictionary(line)
            if not dictionary:
                raise InputError(f"this edge's {{…}} is missing or not closed. {CUT_SHORT}", line=number)
            if len(cells_in(line, separator)) != 2:
                raise InputError("it is unclear where one name ends. Put tabs between the names", line=number)
            if weight := _WEIGHT.search(dictionary):
                line += separator + weight[1]
        result.append(line)
    return result


def _split(lines: list[str], separator: str, comments: dict[int, str], text: str) -> Rows:
    if '"' in text and separator not in (SPACES, WIDE_SPACES):
        rows, numbers = _split_quoted(lines, separator, comments)
    else:
        filled, numbers = _filled(lines, comments)
        rows = _split_plain(filled, separator, text)
    if _may_be_padded(text, separator):
        rows = [[cell.strip(_PADDING) for cell in row] for row in rows]
    return (rows, numbers) if all(map(any, rows)) else ([*filter(any, rows)], [*compress(numbers, map(any, rows))])


def _may_be_padded(text: str, separator: str) -> bool:
    pads = [] if separator == SPACES else [f" {separator}", f"{separator} ", " \n", "\n "]
    pads += ['" ', ' "', '\n",'] if '"' in text else []
    pads += [space for space in _PADDING if space not in (" ", "\n", separator)]
    return text.startswith(" ") or text.endswith(" ") or any(pad in text for pad in pads)


def _filled(lines: list[str], comments: dict[int, str]) -> tuple[list[str], Sequence[int]]:
    """The lines that are neither empty nor comments, and their numbers. In a large file they are mostly one stretch."""
    top, stop = max(comments, default=0), len(lines) - (not lines[-1])
    if top == len(comments) and all(stretch := lines[top:stop]):
        return stretch, range(top + 1, stop + 1)
    numbers = [number for number, line in enumerate(lines, 1) if line and number not in comments]
    return [lines[number - 1] for number in numbers], numbers


def _split_plain(lines: list[str], separator: str, text: str) -> list[Row]:
    if separator == WIDE_SPACES:
        return [re.split(r"\s{2,}|\t", line.strip()) for line in lines]
    if separator == SPACES:
        if " # " in text or "\t# " in text:
            lines = [line.partition(" # ")[0].partition("\t# ")[0] for line in lines]
        simple = text.isascii() and '"' not in text and "(" not in text
        return list(map(str.split if simple else words_in, lines))
    rows = [line.split(separator) for line in lines]
    if separator == "\t" and " " in text:
        # Lists of numbers often mix tabs and spaces. A group of three digits may be thousands.
        mixed = (row for row, line in enumerate(lines) if " " in line and separators.NUMBERS.fullmatch(line))
        for row in mixed:
            if len(rows[row]) == 1 or not re.search(r"\d \d{3}\b|\t\t", lines[row]):
                rows[row] = lines[row].split()
    # Several tabs in a row are one separator where they only line the columns up.
    sample = [row for row in rows[:SAMPLE_ROWS] if any(row)] if separator == "\t" and "\t\t" in text else []
    if len({len(row) for row in sample}) > 1 and len({sum(map(bool, row)) for row in sample}) == 1:
        return [list(filter(None, row)) for row in rows]
    return rows


def _split_quoted(lines: list[str], separator: str, comments: dict[int, str]) -> Rows:
    try:
        return _csv_rows(lines, separator, comments)
    except InputError as error:
        refusal = error
    # People leave spaces after a closing quote, and R's write.table writes \" for a quote inside a name.
    after_quote = re.compile(rf'" ++(?={re.escape(separator)}|$)')
    try:
        return _csv_rows([after_quote.sub('"', line.replace('\\"', '""')) for line in lines], separator, comments)
    except InputError:
        # Programs that write tabs seldom quote, so there a stray quote is part of a name.
        if separator != "\t" or (CUT_SHORT in refusal.cause and any('"\t' in line for line in lines)):
            raise refusal from None
    filled, numbers = _filled(lines, comments)
    return [line.split(separator) for line in filled], numbers


def _csv_rows(lines: list[str], separator: str, comments: dict[int, str]) -> Rows:
    rows: list[Row] = []
    numbers: list[int] = []

    def feed() -> Iterator[str]:
        for number, line in enumerate(lines, 1):
            if len(numbers) == len(rows):
                if number in comments:
                    continue
                numbers.append(number)
            yield line + "\n"

    try:
        for row in csv.reader(feed(), delimiter=separator, skipinitialspace=True, strict=True):
            rows.append(row)
    except csv.Error as error:
        goes_on = 'a quoted cell goes on after its closing quote. Write a quote inside a name twice, as in "a ""b"""'
        is_open = f"a quote opens here and never closes. {CUT_SHORT}, or close the quote"
        raise InputError(goes_on if "expected after" in str(error) else is_open, line=numbers[-1]) from error
    return rows, numbers
