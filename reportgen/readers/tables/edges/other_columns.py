"""Once the ends are settled, what the other columns say of an edge: its time, its weight, its direction."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.readers.parameters import MIN_ZERO_COUNT_SHARE
from reportgen.readers.tables.edges.columns import Column, Profile, columns_named, covers_all_pairs
from reportgen.readers.tables.layout import EdgeLayout
from reportgen.readers.text import vocabulary
from reportgen.readers.text.dates import is_clock, is_spreadsheet_day
from reportgen.readers.text.values import is_gap, wants_weights
from reportgen.text import quoted

_DASHES = ("-", "–", "—")
_SIGN_WORDS = ({"+", "-"}, {"+", "−"}, {"positive", "negative"}, {"pos", "neg"})
# A layout, with the caveat that keeps it from being taken without its flag.
Variants = Iterator[tuple[EdgeLayout, str]]


def completed_layouts(layout: EdgeLayout, profile: Profile, by_position: bool) -> Variants:
    """The layout with its other fields filled in: several, where that can be done in several ways."""
    for sided, one in _kinds_of_end(layout, profile):
        for timed, two in _times(sided, profile, by_position):
            for whole, three in _weights(timed, profile, by_position):
                yield _with_unused_signs(_with_time_spelling(whole, profile), profile), one or two or three


def _kinds_of_end(layout: EdgeLayout, profile: Profile) -> Variants:
    (source, target), metadata = profile.ends(layout), profile.body.metadata
    pairs = [pair for pair in profile.heading_pairs if (pair.source, pair.target) == (layout.source, layout.target)]
    types = {cell.casefold() for column in columns_named(("type",), profile.columns) for cell in column.values}
    directed = True if types == {"directed"} or any(pair.directed for pair in pairs) else metadata.directed
    are_numbers = all(cell.isdigit() or is_gap(cell) for cell in source.values | target.values)
    gaps = (*_DASHES, "NA", "NaN", "nan") if are_numbers else _DASHES
    layout = replace(layout, gaps=gaps, directed=False if types == {"undirected"} else directed)
    yield replace(layout, two_mode=metadata.two_mode or profile.settings.format == "two-mode"), ""
    may_differ = are_numbers and not profile.settings.columns and any(pair.two_kinds for pair in pairs)
    if may_differ and source.values & target.values:
        yield replace(layout, two_mode=True), f"{layout.ends_called} share numbers, but may number different things"


def _times(layout: EdgeLayout, profile: Profile, by_position: bool) -> Variants:
    windowed = profile.settings.window is not None
    spare = profile.spare(layout) if layout.time is None and (windowed or not profile.settings.columns) else []
    found = [column for column in columns_named(vocabulary.TIMES, spare) if column.kind != "text" or windowed]
    found += [c for c in spare if c.kind == "date" or (by_position and not c.name and c.is_timestamp)]
    # Of "date" and "time", the time of day alone would fold the days together.
    found.sort(key=lambda column: is_clock(column.some[0]))
    numbers = [c for c in spare if windowed and c.kind == "number" and (not c.is_known or c.word == "year")]
    found += [c for c in numbers[-1:] if (len(numbers) == 1 and c.is_rising) or (not c.name and c.position == 3)]
    caveat = "" if found else "--window needs the time of each edge, and it is unclear which column has it"
    yield from [(replace(layout, time=c.position), caveat) for c in found[:1] or numbers[:3]] or [(layout, "")]


def _weights(layout: EdgeLayout, profile: Profile, by_position: bool) -> Variants:
    wanted, (source, target) = wants_weights(profile.settings), profile.ends(layout)
    spare = profile.spare(layout) if layout.weight is None and (wanted or not profile.settings.columns) else []
    numbers = [c for c in spare if c.kind == "number" and not c.is_index and c.word not in vocabulary.NOT_WEIGHTS]
    found = [column for column in columns_named(vocabulary.WEIGHTS, spare) if _holds_weights(column, wanted)]
    # After "t i j" come facts about the two vertices. pandas writes 0 above the values of a stacked matrix.
    if layout.time is None or layout.time > layout.source:
        third = [c for c in numbers if c.position == layout.target + 1 and c.word not in vocabulary.WEIGHTS]
        found += [c for c in third if (by_position or c.name == "0") and (not c.name or len(numbers) == 1)]
    # Then some column must be what tells the joined pairs from the others.
    all_pairs = bool(spare) and not found and layout.time is None and covers_all_pairs(source.cells, target.cells)
    if found or (numbers and (wanted or all_pairs)):
        caveat = "" if found or len(numbers) == 1 else "several columns hold numbers, and none is called weight"
        yield from ((replace(layout, weight=column.position), caveat) for column in found[:1] or numbers[:3])
        return
    flags = columns_named(vocabulary.FLAGS, spare) if all_pairs else []
    left = [c for c in spare if c.word not in vocabulary.NOT_WEIGHTS] or flags
    counts = [
        c
        for c in left[:1]
        if c.kind == "number" and len(c.values) > 2 and c.numbers.count(0) > MIN_ZERO_COUNT_SHARE * len(c.cells)
    ]
    is_telling = (len(left) == 1 or counts) and not profile.settings.columns
    yield from _beside_one_column(layout, left[0], all_pairs) if is_telling else [(layout, "")]


def _holds_weights(column: Column, wanted: bool) -> bool:
    """A faulty weight is reported. A score that most rows lack, as in BioGRID, is a remark."""
    if column.word.endswith("weight"):
        return column.kind == "number" or any(letter.isdigit() for cell in column.some for letter in cell)
    return column.kind == "number" and (wanted or 2 * column.cells.count("-") < len(column.cells))


def _beside_one_column(layout: EdgeLayout, column: Column, all_pairs: bool) -> Variants:
    """The only column left over, or the first if it has many zeros, may say which pairs are edges."""
    answers, called = {cell.casefold() for cell in column.cells}, f"column {layout.region.called(column.position)}"
    if column.name and column.kind == "number" and set(column.numbers) == {0, 1}:
        caveat = f"{called} holds 0 and 1, and may say which pairs are tied"
        yield from ((replace(layout, weight=column.position), caveat), (layout, caveat))
    elif column.name and column.kind == "number" and 0 in column.numbers and not column.is_index:
        ends, weight = layout.region.flagged(layout.source, layout.target), layout.region.flagged(column.position)
        warning = f"Rows with 0 in {called} are edges too. To drop them, use --columns {ends},weight={weight}."
        yield replace(layout, region=layout.region.with_warning(warning)), ""
    else:
        is_answer = all_pairs and len(answers) == 2 and answers <= vocabulary.ANSWERS
        yield layout, f"all pairs are listed. If {called} says which are tied, write it as 1 and 0" * is_answer


def _with_unused_signs(layout: EdgeLayout, profile: Profile) -> EdgeLayout:
    """Foes would pass for friends if the column that tells them apart were left out in silence."""
    spare = [] if profile.settings.columns else profile.spare(layout)
    for column in spare:
        called, values = layout.region.called(column.position), {cell.casefold() for cell in column.cells} - {""}
        if values in _SIGN_WORDS:
            remedy = "write them as 1 and -1, in a column called weight"
        elif (
            column.kind == "number"
            and min(column.numbers, default=0) < 0
            and (column.word == "sign" or (layout.weight is None and len(spare) == 1))
        ):
            ends, weight = layout.region.flagged(layout.source, layout.target), layout.region.flagged(column.position)
            remedy = f"use --columns {ends},weight={weight}"
        else:
            continue
        warning = f"Column {called} has signs, but was not used. To tell negative ties from positive ones, {remedy}."
        return replace(layout, region=layout.region.with_warning(warning))
    return layout


def _with_time_spelling(layout: EdgeLayout, profile: Profile) -> EdgeLayout:
    if layout.time is None or profile.settings.window is None:
        return layout
    time, *after = profile.columns[layout.time : layout.time + 2]
    if time.kind == "date" and ":" not in time.some[0] and after and any(map(is_clock, after[0].some[:1])):
        return replace(layout, clock=layout.time + 1)
    in_one_window = time.is_fractional and max(time.numbers) - min(time.numbers) < profile.settings.window
    if time.some and all(map(is_spreadsheet_day, time.some)) and ("dat" in time.word or in_one_window):
        warning = f"Times such as {quoted(time.some[0])} were read as days since 1900, as spreadsheets count them."
        return replace(layout, time_in_days=True, region=layout.region.with_warning(warning))
    return layout
