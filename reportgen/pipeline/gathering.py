"""Which files form cohorts, and what the tables beside them say. A wrong --compare ends the build here."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import PurePath, PurePosixPath

from reportgen import cohorts
from reportgen.cohorts import Design, GraphTable, Member, TableMatch
from reportgen.errors import InputError
from reportgen.pipeline.progress import Progress
from reportgen.pipeline.reading import Reading
from reportgen.readers import Source, read_side_table
from reportgen.settings import SettingError, Settings
from reportgen.text import counted, listed

DEFAULT_NAME = "Cohort"
_FILES_NAMED = 10
_WORD = re.compile(r"[^\W_]+")
_WORD_OR_GAP = re.compile(r"[^\W\d_]+|\d+|.")
_BEFORE_A_NUMBER = re.compile(r"((^|[\W_])sub(j|ject)?)?[\W_]*$", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Roster:
    """A cohort before any analysis: its files, the `tables` that describe them, and the attribute to `compare`."""

    name: str
    members: dict[Reading, Member]
    tables: tuple[str, ...]
    notes: tuple[str, ...]
    compare: str | None = None


def gather_cohorts(
    readings: Sequence[Reading],
    sources: Sequence[Source],
    tables: Iterable[GraphTable],
    settings: Settings,
    progress: Progress,
) -> list[Roster]:
    """`sources` also has the files that could not be read."""
    singles = [reading for reading in readings if len(reading.graphs) == 1 and reading.graphs[0].step is None]
    paths = {reading: _location(reading.source) for reading in readings}
    found = (
        cohorts.find_cohorts([r.graphs[0] for r in singles], [paths[r] for r in singles]) if settings.cohorts else []
    )
    if not found:
        return []
    groups = [[singles[k] for k in group] for group in found]
    vertices = [frozenset().union(*(reading.graphs[0].ids for reading in group)) for group in groups]
    matches = [match for table in tables if (match := cohorts.match_table(table, list(paths.values()), vertices))]
    outsiders = [reading for reading in singles if not any(reading in group for group in groups)]
    read = {reading.source for reading in readings}
    unread = [source for source in sources if source not in read]
    rosters = []
    for name, group in zip(_names(groups), groups, strict=True):
        own_paths, files = [paths[reading] for reading in group], [reading.source for reading in group]
        own = [match for match in matches if not match.rows.keys().isdisjoint(own_paths)]
        members = cohorts.describe_members([f.title for f in files], [f.name for f in files], own_paths, own)
        notes = (*(note for match in own for note in _unmatched(match, group)), *_left_out(group, outsiders, unread))
        rosters.append(Roster(name, dict(zip(group, members, strict=True)), tuple(m.table.name for m in own), notes))
    rosters = _with_comparison(rosters, settings.compare) if settings.compare else rosters
    for roster in rosters:
        for note in roster.notes:
            progress.note(f"{roster.name}: {note}")
    return rosters


def require_cohort(rosters: Sequence[Roster], settings: Settings) -> None:
    """For a call that asks for a comparison."""
    if not settings.cohorts:
        raise SettingError("compare", "needs a cohort, and cohorts are turned off. Give --cohorts")
    if not rosters:
        raise SettingError(
            "compare",
            "needs a cohort: three or more files, each with one graph, on the same vertices. Vertices that are only "
            "numbered count as the same if the graphs share more edges than chance gives. Where nearly every pair is "
            "an edge, keep the strongest with --density",
        )


def graph_tables(sources: Iterable[Source], settings: Settings) -> Iterator[GraphTable]:
    """Each is read only when it is asked for. One that cannot be read stays among the skipped files."""
    for source in sources:
        with suppress(InputError):
            table = read_side_table(source, settings.encoding)
            yield GraphTable(source.name, _location(source).parent, table.header, table.rows)


def _location(source: Source) -> PurePath:
    """Where the user sees the file: not behind a link, nor in the scratch folder of its archive."""
    archive = source.archive
    path = archive.path / source.path.relative_to(archive.folder) if archive else source.path
    return PurePath(os.path.abspath(path))  # noqa: PTH100


def _names(groups: Sequence[Sequence[Reading]]) -> list[str]:
    """A cohort is called after its folder within the input, else after the words with which its files' names begin."""
    names = []
    for group in groups:
        folder = cohorts.common_folder([PurePosixPath(reading.source.name) for reading in group])
        parts = zip(*(_WORD_OR_GAP.findall(reading.source.title) for reading in group), strict=False)
        start = "".join(same[0] for same in takewhile(lambda part: len(set(part)) == 1, parts))
        words = _BEFORE_A_NUMBER.sub("", start)
        names.append(str(folder) if folder.name else words if len(words) > 2 else DEFAULT_NAME)
    names = _told_apart(names, list(map(_common_words, groups)))
    return [f"{name} {names[: k + 1].count(name)}" if names.count(name) > 1 else name for k, name in enumerate(names)]


def _common_words(group: Sequence[Reading]) -> list[str]:
    first, *others = (_WORD.findall(reading.source.name) for reading in group)
    return [word for word in dict.fromkeys(first) if all(word in own for own in others)]


def _told_apart(names: Sequence[str], words: Sequence[Sequence[str]]) -> list[str]:
    """Namesakes get the words that only their own files all have, such as the name of an atlas."""
    longer = []
    for name, own in zip(names, words, strict=True):
        namesakes = [theirs for other, theirs in zip(names, words, strict=True) if other == name]
        longer.append(" ".join([name, *(word for word in own if not all(word in theirs for theirs in namesakes))]))
    return longer


def _unmatched(match: TableMatch, group: Sequence[Reading]) -> Iterator[str]:
    paths = {reading.source.name: _location(reading.source) for reading in group}
    in_reach = {name: path for name, path in paths.items() if path.is_relative_to(match.table.folder)} or paths
    if files := [name for name, path in in_reach.items() if path not in match.rows]:
        yield f"{match.table.name} has no row for {counted(len(files), 'file')}: {some_files(files)}."
    if rows := match.idle_rows:
        yield f"{match.table.name} has {counted(len(rows), 'row')} for which no graph was read: {some_files(rows)}."
    if files := [name for name, path in paths.items() if len(match.rows.get(path, ())) > 1]:
        yield f"{match.table.name} has several rows for {some_files(files)}. Only what they agree on is used."


def _left_out(group: Sequence[Reading], outsiders: Sequence[Reading], unread: Sequence[Source]) -> Iterator[str]:
    forms = {cohorts.name_pattern(_location(reading.source)) for reading in group}
    vertices = set[str]().union(*(cohorts.vertex_names(reading.graphs[0]) for reading in group))
    alike = [
        f"{reading.source.name} ({counted(reading.graphs[0].vertex_count, 'vertex', 'vertices')})"
        for reading in outsiders
        if cohorts.name_pattern(_location(reading.source)) in forms
    ]
    if alike:
        yield (
            f"Named like the others, but not on the same {len(vertices):,} vertices or with no edges in common beyond "
            f"chance, and so left out of the cohort: {some_files(alike)}."
        )
    if failed := [source.name for source in unread if cohorts.name_pattern(_location(source)) in forms]:
        yield f"Left out, since they could not be read: {some_files(failed)}."


def _with_comparison(rosters: Sequence[Roster], attribute: str) -> list[Roster]:
    """It is enough that one cohort can be compared. The others say why they cannot."""
    settled, errors = [], []
    for roster in rosters:
        members = list(roster.members.values())
        lacking = [member.source for member in members if attribute not in member.attributes]
        try:
            design = Design.of(members, attribute)
        except SettingError as error:
            errors.append((len(lacking) == len(members), error))
            settled.append(replace(roster, notes=(*roster.notes, not_compared(error))))
            continue
        settled.append(replace(roster, notes=(*roster.notes, *_doubts(design, lacking)), compare=attribute))
    if len(errors) == len(rosters):
        nearest = min(errors, key=lambda error: error[0])[1]
        apart = (
            f". Groups are compared within a cohort, and these files form {len(rosters)} separate cohorts "
            f"({some_files([roster.name for roster in rosters])}): they are on other vertices, or unrelated"
        )
        raise SettingError("compare", nearest.complaint + apart * (len(rosters) > 1))
    return settled


def _doubts(design: Design, lacking: Sequence[str]) -> Iterator[str]:
    if lacking:
        yield (
            f"The comparison leaves out {counted(len(lacking), 'graph')} with no {design.attribute}: "
            f"{some_files(lacking)}."
        )
    spellings = Counter(group.casefold() for group in design.groups)
    if alike := [f"“{group}”" for group in design.groups if spellings[group.casefold()] > 1]:
        yield f"{some_files(alike)} are compared as different groups. If they are not, spell them alike."


def not_compared(error: SettingError) -> str:
    return f"No groups were compared, since --compare {error.complaint}."


def some_files(names: Sequence[str]) -> str:
    more = len(names) - _FILES_NAMED
    return listed([*names[:_FILES_NAMED], f"{more:,} more"] if more > 1 else names)
