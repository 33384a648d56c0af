"""Which columns of an edge table hold the two ends, the weight and the time."""

from dataclasses import dataclass, replace

from reportgen.errors import InputError
from reportgen.readers import vocabulary
from reportgen.readers.column_choice import ColumnChoice
from reportgen.readers.tables.profile import Column, guess_ends
from reportgen.readers.tables.table import Row, Table
from reportgen.readers.wording import counted, listed, quoted
from reportgen.settings import Settings

_ACTORS = ("user", "person", "actor", "author", "member", "student", "customer", "plant")
_NEIGHBOURS = ("friend", "neighbo", "choice", "nomin", "alter")
_EVENTS = ("item", "movie", "film", "event", "paper", "product", "group", "club", "course", "pollinator")


@dataclass(frozen=True)
class Roles:
    source: int
    target: int
    weight: int | None = None
    time: int | None = None


def roles_of(
    names: Row | None, body: Table, columns: list[Column], choice: ColumnChoice | None, settings: Settings
) -> Roles:
    if choice:
        return _chosen(choice, names, columns, settings)
    if settings.format == "contacts" and not (names and vocabulary.position_of(vocabulary.TIMES, names) is not None):
        if len(columns) < 3:
            raise InputError("a contact list needs three columns: a time and two names. Check --format")
        return Roles(1, 2, time=0)
    ends = (vocabulary.named_ends(names) or vocabulary.hinted_ends(names)) if names else None
    _refuse_neighbour_lists(columns, ends, body)
    if ends:
        return _with_extras(Roles(*ends), columns, settings, by_position=False)
    # Said to be edges, three columns of numbers do not start with a time.
    plain = settings.format == "edgelist" and not names and all(column.kind == "number" for column in columns[:3])
    if plain and len(columns) > 1:
        return _with_extras(Roles(0, 1), columns, settings, by_position=True)
    source, target, time = guess_ends(columns, body, settings.window is not None)
    _refuse_two_id_spaces(columns[source], columns[target])
    return _with_extras(Roles(source, target, time=time), columns, settings, by_position=True)


def describe(roles: Roles, names: Row | None, width: int) -> str:
    def called(position: int) -> str:
        return quoted(names[position]) if names and position < len(names) and names[position] else str(position + 1)

    parts = [f"Each edge joins the vertices in columns {called(roles.source)} and {called(roles.target)}"]
    for role, position in (("weight", roles.weight), ("time", roles.time)):
        if position is not None:
            parts.append(f"column {called(position)} is its {role}")
    used = (roles.source, roles.target, roles.weight, roles.time)
    unused = [called(position) for position in range(len(names) if names else width) if position not in used]
    rest = f" Not used: {'column' if len(unused) == 1 else 'columns'} {listed(unused)}." if unused else ""
    return f"{'; '.join(parts)}.{rest}"


def _chosen(choice: ColumnChoice, names: Row | None, columns: list[Column], settings: Settings) -> Roles:
    def find(wanted: str) -> int:
        if names and wanted in names:
            return names.index(wanted)
        position = vocabulary.position_of([vocabulary.word_of(wanted)], names or [])
        if position is None and wanted.isdecimal() and len(wanted) < 9 and 1 <= int(wanted) <= len(columns):
            position = int(wanted) - 1
        if position is None:
            known = listed([quoted(name) for name in names], 12) if names else "without names"
            raise InputError(
                f"there is no column {quoted(wanted)}, which --columns asks for. "
                f"The table has {counted(len(columns), 'column')}, {known}; numbers count from 1"
            )
        return position

    weight, time = (find(name) if name else None for name in (choice.weight, choice.time))
    roles = Roles(find(choice.source), find(choice.target), weight, time)
    if roles.source == roles.target:
        raise InputError("--columns names the same column twice")
    # A column that is not named is not used, unless another flag cannot do without it.
    if roles.time is None and settings.window is not None:
        roles = replace(roles, time=_time(roles, columns, settings, by_position=False))
    if roles.weight is None and settings.edge_threshold is not None:
        roles = replace(roles, weight=_weight(roles, columns, settings, by_position=False))
    return roles


def _with_extras(roles: Roles, columns: list[Column], settings: Settings, by_position: bool) -> Roles:
    if roles.time is None:
        roles = replace(roles, time=_time(roles, columns, settings, by_position))
    return replace(roles, weight=_weight(roles, columns, settings, by_position))


def _spare(roles: Roles, columns: list[Column]) -> list[Column]:
    used = (roles.source, roles.target, roles.weight, roles.time)
    return [column for column in columns if column.position not in used and column.kind != "empty"]


def _named(words: tuple[str, ...], columns: list[Column]) -> list[Column]:
    return [column for word in words for column in columns if column.word == word]


def _time(roles: Roles, columns: list[Column], settings: Settings, by_position: bool) -> int | None:
    spare = _spare(roles, columns)
    named = _named(vocabulary.TIMES, spare)
    # Of "date" and "time", the time of day alone would fold the days together.
    named.sort(key=lambda column: column.is_time_of_day)
    candidates = [column for column in named if column.kind != "text" or settings.window is not None]
    candidates += [column for column in spare if column.kind == "date"]
    if by_position:
        candidates += [column for column in spare if not column.name and column.is_timestamp]
    if candidates or settings.window is None:
        return candidates[0].position if candidates else None
    numbers = [column for column in spare if column.kind == "number" and not _is_known(column) and not column.is_index]
    if (len(numbers) == 1 and numbers[0].is_rising) or (numbers and not numbers[-1].name and numbers[-1].position == 3):
        return numbers[-1].position
    if numbers:
        raise InputError(
            "--window needs the time of each edge, and it is unclear which column has it. "
            f"Name it, as in --columns {roles.source + 1},{roles.target + 1},time={numbers[-1].position + 1}"
        )
    return None


def _is_known(column: Column) -> bool:
    return column.word in vocabulary.WEIGHTS or (column.word in vocabulary.NOT_WEIGHTS and column.word != "year")


def _weight(roles: Roles, columns: list[Column], settings: Settings, by_position: bool) -> int | None:
    spare = _spare(roles, columns)
    for column in _named(vocabulary.WEIGHTS, spare):
        if column.kind == "number" or (column.word.endswith("weight") and column.has_numbers):
            return column.position
    numbers = [
        column
        for column in spare
        if column.kind == "number" and column.word not in vocabulary.NOT_WEIGHTS and not column.is_index
    ]
    third = [column for column in numbers if column.position == roles.target + 1]
    # After "t i j" come facts about the two vertices, not weights.
    contacts = roles.time is not None and roles.time < roles.source
    # pandas writes 0 above the values of a stacked matrix.
    placed = by_position or any(column.name == "0" for column in third)
    if placed and third and not contacts and (not third[0].name or len(numbers) == 1):
        return third[0].position
    if not numbers or (settings.edge_threshold is None and not lists_all_pairs(roles, columns)):
        return None
    if len(numbers) == 1:
        return numbers[0].position
    ends = f"{roles.source + 1},{roles.target + 1}"
    raise InputError(
        "several columns hold numbers, and none is called weight. "
        f"Name the one that says which pairs are joined, as in --columns {ends},weight={numbers[0].position + 1}"
    )


def lists_all_pairs(roles: Roles, columns: list[Column]) -> bool:
    """Then a column of numbers must be what tells the joined pairs from the others."""
    source, target = columns[roles.source], columns[roles.target]
    return roles.time is None and covers_all_pairs(source.cells, target.cells)


def covers_all_pairs(sources: list[str], targets: list[str]) -> bool:
    left, right = set(sources), set(targets)
    count = len(left | right)
    possible = len(left) * len(right) if left.isdisjoint(right) else count * (count - 1) // 2
    if min(len(left), len(right)) < 3 or len(sources) < possible:
        return False
    return len({frozenset(pair) for pair in zip(sources, targets, strict=True) if pair[0] != pair[1]}) >= possible


def _refuse_neighbour_lists(columns: list[Column], ends: tuple[int, int] | None, body: Table) -> None:
    """As "name, friend1, friend2", or "ann: bo"."""
    first = columns[0]
    if ends and min(ends) > 0 and columns[ends[0]].word.endswith("1"):
        named = columns[ends[0]].values | columns[ends[1]].values
        # Row numbers may equal the ids by chance, so they count only beside a word such as "friend".
        keyed = first.kind == "text" or columns[ends[0]].word.startswith(_NEIGHBOURS)
        doubt = keyed and len(first.values) == len(first.cells) and 2 * len(named & first.values) > len(named)
    else:
        doubt = not ends and body.spaced and all(name.endswith(":") for name in first.values)
    if doubt:
        flags = "--format adjlist --header" if first.name else "--format adjlist"
        raise InputError(
            f"each row seems to list a vertex and its neighbours. If so, use {flags}; if not, use --columns",
            line=body.lines[0],
        )


def _refuse_two_id_spaces(source: Column, target: Column) -> None:
    kinds = source.word.startswith(_ACTORS) and target.word.startswith(_EVENTS)
    kinds |= source.word.startswith(_EVENTS) and target.word.startswith(_ACTORS)
    if kinds and source.kind == target.kind == "number" and (shared := source.values & target.values):
        flag = f"--columns {source.position + 1},{target.position + 1}"
        raise InputError(
            f"{quoted(source.name)} and {quoted(target.name)} both have the number {min(shared)}. If that is one "
            f"vertex, say {flag}. If the columns number different things, say {flag} --format two-mode"
        )
