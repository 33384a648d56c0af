"""Reports on graphs that come from no file: with no notes, no reportgen.toml and no command to build them again."""

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePath
from typing import Any

from reportgen.cohorts import GraphTable
from reportgen.describe import GraphAnalysis
from reportgen.errors import InputError, NotAGraphError, UsageError
from reportgen.pipeline.build import DEFAULT_TITLE, BuildResult, stages_for, write_report
from reportgen.pipeline.composing import Outline
from reportgen.pipeline.doubts import require_match
from reportgen.pipeline.gathering import gather_cohorts, require_cohort
from reportgen.pipeline.progress import Progress
from reportgen.pipeline.publish import Destination
from reportgen.pipeline.reading import Reading, settle_colours
from reportgen.pipeline.request import check_usable
from reportgen.readers import Source, own_attributes, read_object, text_of
from reportgen.settings import GRAPH_KEYS, Settings
from reportgen.site import Chapter, Failure, Report, assemble, check_theme, plan_site, render_job
from reportgen.text import encodable, quoted

# Cohorts are told by the places of their files, so each name gets a place. None is ever opened.
_ROOT = Path(os.path.abspath("/"))  # noqa: PTH100


class NamedGraphs:
    """A mapping of names to graphs, read. One that cannot be is a failure, as a file would be."""

    def __init__(self, given: Mapping[Any, Any], settings: Settings) -> None:
        if not given:
            raise UsageError("there is no input: the mapping has no graph")
        check_usable(settings)
        self._settings = settings
        self._failures: list[Failure] = []
        self._attributes: dict[str, dict[str, str]] = {}
        own, readings = Settings(**{key: getattr(settings, key) for key in GRAPH_KEYS}), []
        self._sources = _sources(list(given))
        for source, graph in zip(self._sources, given.values(), strict=True):
            try:
                readings.append(Reading(source, own, read_object(graph, source.title, own)))
                self._attributes[source.name] = own_attributes(graph)
            except NotAGraphError as error:
                raise NotAGraphError(error.cause, source.name) from None
            except InputError as error:
                self._failures.append(Failure(source.name, str(InputError(error.cause, source.name, error.line))))
        self.graphs = [graph for reading in readings for graph in reading.graphs]
        require_match(settings.nodes, self.graphs)
        self._readings = settle_colours(readings, settings.color_by, Progress())

    def build(self, out: Path) -> BuildResult:
        settings, destination = self._settings, _prepared(out, self._settings)
        rosters = gather_cohorts(self._readings, self._sources, self._tables(), settings, Progress())
        if self._readings and settings.compare:
            require_cohort(rosters, settings)
        title, failures = settings.title or DEFAULT_TITLE, tuple(self._failures)
        blank = Report(title, settings.theme, (), failures, single_file=destination.single_file)
        with stages_for(settings, Progress(), settings.jobs == 1) as (_, stages):
            return write_report(Outline(blank, self._readings, rosters, {}), destination, stages)

    def _tables(self) -> list[GraphTable]:
        """The graphs' own attributes, as the table that would lie beside their files."""
        columns = list(dict.fromkeys(key for own in self._attributes.values() for key in own))
        rows = [[name, *(own.get(key, "") for key in columns)] for name, own in self._attributes.items()]
        return [GraphTable("the graphs' attributes", PurePath(_ROOT), ("name", *columns), rows)] if columns else []


def save_analysis(analysis: GraphAnalysis, settings: Settings, out: Path) -> Path:
    destination, name = _prepared(out, settings), analysis.graph.name
    chapter = Chapter(name, name, _ROOT, (), (analysis,), ("",))
    title = settings.title or DEFAULT_TITLE
    plan = plan_site(Report(title, settings.theme, (chapter,), single_file=destination.single_file))
    destination.publish(assemble(plan, [render_job(job) for job in plan.jobs], []))
    return destination.index


def _prepared(out: Path, settings: Settings) -> Destination:
    check_theme(settings.theme)
    destination = Destination(out)
    destination.prepare()
    return destination


def _sources(keys: Sequence[Any]) -> list[Source]:
    """A graph is called by the last part of its name, unless another has that too."""
    names = list(map(_name_of, keys))
    if repeated := [name for name, count in Counter(names).items() if count > 1]:
        raise UsageError(f"two graphs have the name {quoted(repeated[0])}. Give each its own")
    endings = [name.rpartition("/")[2] for name in names]
    uses = Counter(endings)
    return [
        Source(_ROOT / name, _ROOT, name, ending if uses[ending] == 1 else name)
        for name, ending in zip(names, endings, strict=True)
    ]


def _name_of(key: Any) -> str:
    """A slash parts a folder from what is in it, and so do the items of a tuple, such as pandas' groupby gives."""
    text = encodable("/".join(map(text_of, key)) if isinstance(key, tuple) else text_of(key))
    parts = [part for part in text.split("/") if part.strip() not in ("", ".", "..")]
    if not parts or not text.isprintable():
        raise UsageError(f"{key!r} cannot be the name of a graph. Give it one in letters or digits")
    return "/".join(parts)
