"""Once the ends are settled, what the other columns say of an edge: its time, its weight, its direction."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.readers import vocabulary
from reportgen.readers.dates import is_clock, is_spreadsheet_day
from reportgen.readers.tables.columns import Column, Profile, covers_all_pairs, named
from reportgen.readers.tables.reading import EdgeReading
from reportgen.readers.values import is_gap, wants_weights
from reportgen.text import quoted

_DASHES = ("-", "–", "—")
# A reading, with the caveat that keeps it from being taken without its flag.
Variants = Iterator[tuple[EdgeReading, str]]


def completed(reading: EdgeReading, profile: Profile, by_position: bool) -> Variants:
    """The reading with its other fields filled in: several, where that can be done in several ways."""
    for sided, one in _kinds_of_end(reading, profile):
        for timed, two in _times(sided, profile, by_position):
            for whole, three in _weights(timed, profile, by_position):
                yield _with_time_spelling(whole, profile), one or two or three


def _kinds_of_end(reading: EdgeReading, profile: Profile) -> Variants:
    (source, target), claims = profile.ends(reading), profile.body.claims
    pairs = [pair for pair in profile.heading_pairs if (pair.source, pair.target) == (reading.source, reading.target)]
    types = {cell.casefold() for column in named(("type",), profile.columns) for cell in column.values}
    directed = True if types == {"directed"} or any(pair.directed for pair in pairs) else claims.directed
    are_numbers = all(cell.isdigit() or is_gap(cell) for cell in source.values | target.values)
    gaps = (*_DASHES, "NA", "NaN", "nan") if are_numbers else _DASHES
    reading = replace(reading, gaps=gaps, directed=False if types == {"undirected"} else directed)
    yield replace(reading, two_mode=claims.two_mode or profile.settings.format == "two-mode"), ""
    may_differ = are_numbers and not profile.settings.columns and any(pair.two_kinds for pair in pairs)
    if may_differ and source.values & target.values:
        yield replace(reading, two_mode=True), f"{reading.ends_called} share numbers, but may number different things"


def _times(reading: EdgeReading, profile: Profile, by_position: bool) -> Variants:
    windowed = profile.settings.window is not None
    spare = profile.spare(reading) if reading.time is None and (windowed or not profile.settings.columns) else []
    found = [column for column in named(vocabulary.TIMES, spare) if column.kind != "text" or windowed]
    found += [c for c in spare if c.kind == "date" or (by_position and not c.name and c.is_timestamp)]
    # Of "date" and "time", the time of day alone would fold the days together.
    found.sort(key=lambda column: is_clock(column.some[0]))
    numbers = [c for c in spare if windowed and c.kind == "number" and (not c.is_known or c.word == "year")]
    found += [c for c in numbers[-1:] if (len(numbers) == 1 and c.is_rising) or (not c.name and c.position == 3)]
    caveat = "" if found else "--window needs the time of each edge, and it is unclear which column has it"
    yield from [(replace(reading, time=c.position), caveat) for c in found[:1] or numbers[:3]] or [(reading, "")]


def _weights(reading: EdgeReading, profile: Profile, by_position: bool) -> Variants:
    wanted, (source, target) = wants_weights(profile.settings), profile.ends(reading)
    spare = profile.spare(reading) if reading.weight is None and (wanted or not profile.settings.columns) else []
    numbers = [c for c in spare if c.kind == "number" and not c.is_index and c.word not in vocabulary.NOT_WEIGHTS]
    found = [column for column in named(vocabulary.WEIGHTS, spare) if _weighs(column, wanted)]
    # After "t i j" come facts about the two vertices. pandas writes 0 above the values of a stacked matrix.
    if reading.time is None or reading.time > reading.source:
        third = [c for c in numbers if c.position == reading.target + 1 and c.word not in vocabulary.WEIGHTS]
        found += [c for c in third if (by_position or c.name == "0") and (not c.name or len(numbers) == 1)]
    # Then some column must be what tells the joined pairs from the others.
    all_pairs = bool(spare) and not found and reading.time is None and covers_all_pairs(source.cells, target.cells)
    if found or (numbers and (wanted or all_pairs)):
        caveat = "" if found or len(numbers) == 1 else "several columns hold numbers, and none is called weight"
        yield from ((replace(reading, weight=column.position), caveat) for column in found[:1] or numbers[:3])
        return
    left = [c for c in spare if c.word not in vocabulary.NOT_WEIGHTS] or named(vocabulary.FLAGS, spare) * all_pairs
    counts = [c for c in left[:1] if c.kind == "number" and len(c.values) > 2 and 5 * c.numbers.count(0) > len(c.cells)]
    is_telling = (len(left) == 1 or counts) and not profile.settings.columns
    yield from _beside_one_column(reading, left[0], all_pairs) if is_telling else [(reading, "")]


def _weighs(column: Column, wanted: bool) -> bool:
    """A faulty weight is reported. A score that most rows lack, as in BioGRID, is a remark."""
    if column.word.endswith("weight"):
        return column.kind == "number" or any(letter.isdigit() for cell in column.some for letter in cell)
    return column.kind == "number" and (wanted or 2 * column.cells.count("-") < len(column.cells))


def _beside_one_column(reading: EdgeReading, column: Column, all_pairs: bool) -> Variants:
    """The only column left over, or the first if it has many zeros, may say which pairs are tied."""
    answers, called = {cell.casefold() for cell in column.cells}, f"column {reading.frame.called(column.position)}"
    if column.name and column.kind == "number" and set(column.numbers) == {0, 1}:
        caveat = f"{called} holds 0 and 1, and may say which pairs are tied"
        yield from ((replace(reading, weight=column.position), caveat), (reading, caveat))
    elif column.name and column.kind == "number" and 0 in column.numbers and not column.is_index:
        ends, weight = reading.frame.flagged(reading.source, reading.target), reading.frame.flagged(column.position)
        doubt = f"Rows with 0 in {called} are edges too. To drop them, use --columns {ends},weight={weight}."
        yield replace(reading, frame=reading.frame.doubting(doubt)), ""
    else:
        is_answer = all_pairs and len(answers) == 2 and answers <= vocabulary.ANSWERS
        yield reading, f"all pairs are listed. If {called} says which are tied, write it as 1 and 0" * is_answer


def _with_time_spelling(reading: EdgeReading, profile: Profile) -> EdgeReading:
    if reading.time is None or profile.settings.window is None:
        return reading
    time, *after = profile.columns[reading.time : reading.time + 2]
    if time.kind == "date" and ":" not in time.some[0] and after and any(map(is_clock, after[0].some[:1])):
        return replace(reading, clock=reading.time + 1)
    in_one_window = time.is_fractional and max(time.numbers) - min(time.numbers) < profile.settings.window
    if time.some and all(map(is_spreadsheet_day, time.some)) and ("dat" in time.word or in_one_window):
        doubt = f"Times such as {quoted(time.some[0])} were read as days since 1900, as spreadsheets count them."
        return replace(reading, time_in_days=True, frame=reading.frame.doubting(doubt))
    return reading
