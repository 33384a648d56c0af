"""One build from start to end."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from reportgen.cohorts import Cohort
from reportgen.pipeline.cache import Cache
from reportgen.pipeline.command import command_for, command_for_cohort
from reportgen.pipeline.composing import Outline, compose
from reportgen.pipeline.examining import examine_all, groups_sharing_order, input_graphs, shared_orders
from reportgen.pipeline.executor import Executor, InProcess
from reportgen.pipeline.gathering import Roster, gather_cohorts, graph_tables, require_cohort
from reportgen.pipeline.inputs import find_inputs
from reportgen.pipeline.pool import WorkerPool
from reportgen.pipeline.progress import Progress
from reportgen.pipeline.publish import Destination
from reportgen.pipeline.reading import Reading, read_all, settle_colours
from reportgen.pipeline.request import Request
from reportgen.pipeline.stages import Stages
from reportgen.readers import Discovery
from reportgen.runtime import cache_folder, cores
from reportgen.settings import Settings
from reportgen.site import Failure, Note, Report, cohort_words, heading_of

DEFAULT_TITLE = "Graph patterns"


@dataclass(frozen=True)
class BuildResult:
    """What `build` did.

    Attributes
    ----------
    index : pathlib.Path
        The page to open.
    graphs : int
        How many graphs the report has.
    failures : tuple
        For each input that failed, its `source` and a `message`. The report lists them too.
    skipped : tuple of str
        A line for each file that is no graph.
    cohorts : tuple
        Each cohort, with its `members`, their `densities` in its patterns, and the `comparison` of its groups.

    Examples
    --------
    >>> import networkx as nx
    >>> import reportgen
    >>> result = reportgen.build({"ring": nx.cycle_graph(5), "blank": nx.Graph()}, "site", jobs=1)
    >>> result.graphs, [failure.source for failure in result.failures]
    (1, ['blank'])
    """

    index: Path
    graphs: int
    failures: tuple[Failure, ...]
    skipped: tuple[str, ...]
    cohorts: tuple[Cohort, ...] = field(default=(), compare=False)


def run_build(request: Request, out: Path, progress: Progress, *, in_process: bool = False) -> BuildResult:
    settings, destination = request.settings, Destination(out)
    found = find_inputs(request, destination, progress)
    with stages_for(settings, progress, in_process) as (local, main):
        readings, failures = read_all(found.sources, request, local)
        readings = settle_colours(readings, request.chosen.get("color_by"), progress)
        tables = graph_tables(found.side_tables, settings)
        rosters = gather_cohorts(readings, found.sources, tables, settings, progress)
        skipped = _skipped(found, rosters, progress)
        # A reportgen.toml's comparison is for the whole folder, and must not stop the build of one file in it.
        if readings and request.chosen.get("compare"):
            require_cohort(rosters, settings)
        blank = _blank_report(request, found, failures, destination.single_file)
        outline = Outline(blank, readings, rosters, _commands(readings, rosters, request))
        return replace(write_report(outline, destination, main), skipped=skipped)


@contextmanager
def stages_for(settings: Settings, progress: Progress, in_process: bool) -> Iterator[tuple[Stages, Stages]]:
    """One for the work that needs this machine's files, and one for the rest, which a cluster takes if there is one."""
    cache = Cache(cache_folder() if settings.cache else None)
    with ExitStack() as stack:
        stack.callback(cache.trim)
        local = stack.enter_context(closing(InProcess() if in_process else WorkerPool(settings.jobs or cores())))
        remote = stack.enter_context(closing(_cluster(settings.scheduler, progress))) if settings.scheduler else None
        yield Stages(local, cache, progress), Stages(remote or local, cache, progress)


def write_report(outline: Outline, destination: Destination, stages: Stages) -> BuildResult:
    """All that follows reading."""
    graphs = input_graphs(outline.readings)
    report, files = compose(outline, examine_all(graphs, shared_orders(graphs, stages), stages), stages)
    cohorts = tuple(each.cohort for each in report.cohorts)
    for cohort in cohorts:
        for sentence in cohort_words.in_brief(cohort):
            stages.progress.note(f"{cohort.name}: {sentence}")
    stages.progress.stage("Writing", 0)
    destination.publish(files)
    count = sum(len(chapter.analyses) for chapter in report.chapters)
    return BuildResult(destination.index, count, report.failures, (), cohorts)


def _cluster(address: str, progress: Progress) -> Executor:
    from reportgen.pipeline.cluster import Cluster

    progress.stage(f"Connecting to {address}", 0)
    return Cluster(address, progress.note)


def _skipped(found: Discovery, rosters: Sequence[Roster], progress: Progress) -> tuple[str, ...]:
    """Only now is it known which tables go unused, so their lines are told here."""
    tables = {name for roster in rosters for name in roster.tables}
    used = {line for source, line in found.side_tables.items() if source.name in tables}
    skipped = tuple(line for line in found.skipped if line not in used)
    for line in skipped:
        if line in found.side_tables.values():
            progress.note(line)
    return skipped


def _blank_report(request: Request, found: Discovery, failures: Sequence[Failure], single_file: bool) -> Report:
    path, root = found.introduction, found.introduction_root
    introduction = Note(path, root) if path and root else None
    title = request.settings.title or (introduction and heading_of(introduction)) or DEFAULT_TITLE
    return Report(title, request.settings.theme, (), tuple(failures), introduction, single_file)


def _commands(
    readings: Sequence[Reading], rosters: Sequence[Roster], request: Request
) -> dict[Reading | Roster, tuple[str, ...]]:
    partners = {reading: {reading: None} for reading in readings}
    for group in groups_sharing_order(input_graphs(readings)):
        files = dict.fromkeys(each.reading for each in group)
        for reading in files:
            partners[reading] = files | partners[reading]
    commands: dict[Reading | Roster, tuple[str, ...]] = {}
    for reading in readings:
        commands[reading] = command_for(reading, list(partners[reading]), request)
    overruling = ("--cohorts",) if request.chosen.get("cohorts") else ()
    for roster in rosters:
        comparison = ("--compare", roster.compare) if roster.compare else ()
        commands[roster] = (*command_for_cohort(next(iter(roster.members)), request), *overruling, *comparison)
    return commands
