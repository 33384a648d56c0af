"""What a report is made from."""

from dataclasses import dataclass
from pathlib import Path

from reportgen.cohorts import Cohort
from reportgen.describe import GraphAnalysis


@dataclass(frozen=True)
class Note:
    """A Markdown file. Its pictures may come only from inside `root`, the input folder."""

    path: Path
    root: Path


@dataclass(frozen=True)
class Chapter:
    """One input file: one graph, or the steps of a series (their `graph.step` is set).

    `source` is the file's name within the input folder, with forward slashes, and `command` the words of the call
    that builds it again. Each of `keys` changes whenever anything in its analysis does.
    """

    name: str
    source: str
    path: Path
    command: tuple[str, ...]
    analyses: tuple[GraphAnalysis, ...]
    keys: tuple[str, ...]
    note: Note | None = None


@dataclass(frozen=True)
class CohortChapter:
    """A cohort, whose members are chapters too. `key` changes whenever anything in it does."""

    cohort: Cohort
    key: str
    tables: tuple[str, ...]
    command: tuple[str, ...]


@dataclass(frozen=True)
class Failure:
    source: str
    message: str


@dataclass(frozen=True)
class Report:
    title: str
    theme: str
    chapters: tuple[Chapter, ...]
    failures: tuple[Failure, ...] = ()
    introduction: Note | None = None
    single_file: bool = False
    cohorts: tuple[CohortChapter, ...] = ()
