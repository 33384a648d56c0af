"""Whether a table of edges has a header, and where."""

import re

from reportgen.errors import InputError
from reportgen.readers import vocabulary
from reportgen.readers.column_choice import ColumnChoice
from reportgen.readers.tables.table import SAMPLE_ROWS, Row, Table, is_counter
from reportgen.readers.values import is_date, is_number, number_in
from reportgen.readers.wording import counted, quoted

_TITLE_ROWS = 30
_YEAR = re.compile(r"(19|20)\d\d")


def split_header(table: Table, header: bool | None, choice: ColumnChoice | None) -> tuple[Row | None, Table]:
    """The column names, if there are any, and the rows of data."""
    if header is False or table.known_edges:
        return None, table
    row = _worded_header(table, choice)
    if row is None:
        if not header and (commented := _commented_header(table, choice)):
            return commented, table.noting("The column names were taken from a comment line.")
        table = _below_loose_title(table)
        if not header and not _first_row_is_header(table):
            return None, table.noting("There is no header: the first row is an edge.")
        row = 0
    table = table.below_title(row).trimmed() if row else table
    names, body = table.rows[0], table.after(1)
    body = body.noting(f"The row {quoted(', '.join(filter(None, names)))} was read as a header.")
    if body.rows and all(re.fullmatch(r":?-{3,}:?|", cell) for cell in body.rows[0]):
        body = body.after(1)
    if body.rows.count(names) > 0 and not _names_are_vertices(names, body):
        again = {row for row, cells in enumerate(body.rows) if cells == names}
        body = body.without(again, f"The header is repeated {counted(len(again), 'time')}; those rows were left out.")
    return _aligned(names, body), body


def _names_are_vertices(names: Row, body: Table) -> bool:
    return any(row != names and not set(names[:2]).isdisjoint(row[:2]) for row in body.rows)


def _has_words(row: Row, choice: ColumnChoice | None) -> bool:
    if choice and not choice.source.isdigit():
        return {vocabulary.word_of(choice.source), vocabulary.word_of(choice.target)} <= set(
            map(vocabulary.word_of, row)
        )
    return vocabulary.named_ends(row) is not None


def _worded_header(table: Table, choice: ColumnChoice | None) -> int | None:
    """The first row with header words, unless the rows above it are edges themselves."""
    for position, row in enumerate(table.rows[:_TITLE_ROWS]):
        if _has_words(row, choice) or (position and _is_twin_headings(row, table, position)):
            if table.spaced and len(row) > table.width and position + 1 < len(table.rows):
                # A title such as "Flights from Oslo to Rome".
                continue
            below = {cell for cells in table.rows[position + 1 : SAMPLE_ROWS] for cell in cells[:2]} - {""}
            above = [cells for cells in table.rows[:position] if len(cells) == len(row) and all(cells[:2])]
            is_data = any(not below.isdisjoint(cells[:2]) or not below for cells in above)
            return None if is_data else position
    return None


def _is_twin_headings(row: Row, table: Table, position: int) -> bool:
    ends = vocabulary.hinted_ends(row)
    above = table.rows[position - 1]
    return ends is not None and all(vocabulary.is_heading(row[end]) for end in ends) and not all(above)


def _commented_header(table: Table, choice: ColumnChoice | None) -> Row | None:
    for comment in reversed(table.comments[-3:]):
        text = comment.lstrip("#%/ ")
        for names in (re.split(r"[\t,;|]", text), text.split()):
            names = [name.strip() for name in names]
            worded = _has_words(names, choice) or vocabulary.hinted_ends(names)
            if len(names) == table.width and worded:
                return names
    return None


def _below_loose_title(table: Table) -> Table:
    """A title in a table of spaces or commas falls apart into cells; it has another number of them."""
    width, count = table.width, 0
    rows = table.rows[:SAMPLE_ROWS]
    while count < min(len(rows) - 2, 10) and len(rows[count]) != width and not is_number(rows[count][0]):
        count += 1
    if not count or any(len(row) != width for row in rows[count:]):
        return table
    names = {cell for row in rows[count:] for cell in row[:2]}
    short_header = count == 1 and len(rows[0]) == width - 1 and table.has_quotes
    numbers = all(map(is_number, names - set(rows[count])))
    set_off = table.lines[count] > table.lines[count - 1] + 1
    if short_header or not (numbers or set_off) or any(not names.isdisjoint(row[:2]) for row in rows[:count]):
        return table
    return table.below_title(count)


def _is_value(cell: str) -> bool:
    return number_in(cell) is not None or is_date(cell)


def _first_row_is_header(table: Table) -> bool:
    first, rest = table.rows[0], table.after(1)
    if not rest.rows:
        return _reads_like_header(first)
    if not first[0] and all(first[1:]) and len(first) > 2 and all(rest.column(0)):
        return True
    if len(first) == rest.width - 1 and table.has_quotes:
        return True
    columns = [rest.column(position, SAMPLE_ROWS) for position in range(min(len(first), 20))]
    valued = [position for position, cells in enumerate(columns) if any(cells) and all(map(_is_value, cells))]
    later = {cell for row in rest.rows for cell in row[:3]} if not all(map(is_number, first)) else set(first)
    texts = [cell for cell in first[:3] if cell and not _is_value(cell)]
    if any(cell in later for cell in texts):
        return False
    if any(not _is_value(first[position]) for position in valued):
        return _is_header_over_numbers(table, valued)
    if first == ["0", "1", "2"][: len(first)] and not any(map(_is_value, columns[0] + columns[1 % len(columns)])):
        return True
    if first == ["0", "1", "2"][: len(first)] and not table.spaced and _is_unlike_the_rest(columns):
        raise _undecided(table)
    if _numbers_head_columns(table, columns):
        return True
    if valued or not texts:
        return False
    if _is_like_the_rest(first, columns):
        return False
    if _reads_like_header(first):
        return True
    raise _undecided(table)


def _is_header_over_numbers(table: Table, valued: list[int]) -> bool:
    """In "hub 1" over "1 2", a name stands among the numbers. Only a cell that is itself a number tells."""
    first = table.rows[0]
    if any(is_number(first[position]) for position in valued if position < 2) and not _reads_like_header(first):
        raise _undecided(table)
    return True


def _numbers_head_columns(table: Table, columns: list[list[str]]) -> bool:
    """After two names that never recur: years, or the 0 that pandas writes above a nameless column of values."""
    first, values = table.rows[0], [cell for column in columns[2:] for cell in column]
    if not values or any(map(is_number, first[:2])) or _is_like_the_rest(first, columns):
        return False
    years = all(map(_YEAR.fullmatch, first[2:])) and not any(map(_YEAR.fullmatch, values))
    if not years and first[2:] != ["0"]:
        return False
    if not any(first[:2]) or _reads_like_header(first) or len(first) > 3:
        return True
    # A weight may look like a year, but a program that writes 1.0 would not write 0.
    if years or any(cell.endswith(".0") for cell in values):
        raise _undecided(table)
    return False


def _undecided(table: Table) -> InputError:
    return InputError(
        f"the first row, {quoted(', '.join(table.rows[0]))}, may be a header or an edge: it is unlike the other "
        "rows. Say which with --header or --no-header",
        line=table.lines[0],
    )


def _is_unlike_the_rest(columns: list[list[str]]) -> bool:
    """pandas heads nameless columns 0,1,2, which is also a common first edge."""
    ends = {cell for column in columns[:2] for cell in column}
    weights = set(columns[2]) if len(columns) > 2 else set()
    return len(columns[0]) > 2 and (ends.isdisjoint("012") or (bool(weights) and all("." in cell for cell in weights)))


def _is_like_the_rest(first: Row, columns: list[list[str]]) -> bool:
    """As n1, n2 over n3, n4, or a, b over c, d."""
    if len(first) < 2 or (vocabulary.hinted_ends(first[:2]) and len(first[0]) == 1):
        return False
    shapes = {_shape(cell) for column in columns[:2] for cell in column}
    return all(_shape(cell) in shapes for cell in first[:2])


def _shape(name: str) -> str:
    return re.sub(r"\d+", "0", name) if len(name) > 1 else "a"


def _reads_like_header(row: Row) -> bool:
    return vocabulary.hinted_ends(row) is not None or (len(row) > 1 and all(map(vocabulary.is_heading, row[:2])))


def _aligned(names: Row, body: Table) -> Row:
    """R leaves out the name of the row names' column; people leave out that of the weights."""
    if len(names) != body.width - 1 or any(len(row) != body.width for row in body.rows[:SAMPLE_ROWS]):
        return names
    first, second, last = (body.column(position, SAMPLE_ROWS) for position in (0, 1, len(names)))
    row_numbers = all(cell.isdigit() for cell in first) and len(set(first)) == len(first)
    if row_numbers and (body.has_quotes or not any(map(is_number, second)) or (len(names) > 2 and is_counter(first))):
        return ["", *names]
    if len(names) == 2 and all(map(is_number, last)) and not (row_numbers and first[:3] == ["1", "2", "3"]):
        return [*names, "weight"]
    return names
