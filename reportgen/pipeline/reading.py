"""The first stage: each input file becomes its graphs, or a failure."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from reportgen.graph import Graph
from reportgen.pipeline import task_functions
from reportgen.pipeline.cache import key_of
from reportgen.pipeline.doubts import gathered, require_match
from reportgen.pipeline.executor import Fault, Task
from reportgen.pipeline.progress import Progress
from reportgen.pipeline.request import Request
from reportgen.pipeline.stages import Stages
from reportgen.readers import Source, digest_of, node_file_match
from reportgen.settings import READING_KEYS, SettingError, Settings
from reportgen.site import Failure
from reportgen.text import suggestion

# The readers refuse such a file at once, which hashing it should not delay.
_LARGEST_HASHED = 2 * 10**9


@dataclass(frozen=True, eq=False)
class Reading:
    source: Source
    settings: Settings
    graphs: tuple[Graph, ...]

    @property
    def attributes(self) -> set[str]:
        return {name for graph in self.graphs for name in graph.attributes}


def read_all(sources: Sequence[Source], request: Request, stages: Stages) -> tuple[list[Reading], list[Failure]]:
    settings = [request.settings_for(source.path) for source in sources]
    tasks = [
        Task(source.name, partial(task_functions.read, source, own), _size(source.path), _key(source, own))
        for source, own in zip(sources, settings, strict=True)
    ]
    # A file that was saved again in the meantime must not be cached under its old content.
    outcomes = stages.run("Reading", tasks, is_current=lambda k: tasks[k].key == _key(sources[k], settings[k]))
    readings, failures = [], []
    for source, own, outcome in zip(sources, settings, outcomes, strict=True):
        if isinstance(outcome, Fault):
            place = "" if outcome.names_file else f"{source.name}: "
            failures.append(Failure(source.name, place + outcome.message))
        else:
            readings.append(Reading(source, own, outcome))
    readings = _settle_nodes(readings, request.chosen.get("nodes"))
    for line in gathered({reading.source.name: (reading.graphs, reading.settings) for reading in readings}):
        stages.progress.note(line)
    return readings, failures


def _settle_nodes(readings: list[Reading], chosen: str | None) -> list[Reading]:
    """Drop `nodes` for the files that it does not fit. The call's own choice must fit one file at least."""
    require_match(chosen, [graph for reading in readings for graph in reading.graphs])
    return [
        replace(reading, settings=replace(reading.settings, nodes=None))
        if (nodes := reading.settings.nodes) and not any(node_file_match(graph, nodes) for graph in reading.graphs)
        else reading
        for reading in readings
    ]


def settle_colours(readings: Sequence[Reading], chosen: str | None, progress: Progress) -> list[Reading]:
    """Drop `color_by` for the files without that attribute. The call's own choice must suit one file at least."""
    known = {name for reading in readings for name in reading.attributes}
    if chosen and readings:
        require_attribute(chosen, known)
    settled = []
    for reading in readings:
        wanted = reading.settings.color_by
        if wanted is not None and wanted not in reading.attributes:
            progress.note(f"{reading.source.name} has no attribute {wanted!r}. {_on_offer(reading.attributes)}")
            reading = replace(reading, settings=replace(reading.settings, color_by=None))
        settled.append(reading)
    return settled


def require_attribute(name: str, known: set[str]) -> None:
    if name not in known:
        hint = suggestion(name, sorted(known))
        nearest = f" {hint}" if hint.endswith("?") else ""
        raise SettingError("color_by", f"names {name!r}, which no graph has.{nearest} {_on_offer(known)}")


def _on_offer(attributes: set[str]) -> str:
    if not attributes:
        return "The vertices have no attributes."
    return f"The vertices have: {', '.join(sorted(attributes))}."


def files_of(source: Source, settings: Settings) -> list[Path]:
    """All that its graphs are read from."""
    shared = Path(settings.nodes) if settings.nodes else None
    return [path for path in (source.path, source.nodes, shared, *source.label_files) if path is not None]


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _key(source: Source, settings: Settings) -> str | None:
    contents = [(path.name, digest_of(path, _LARGEST_HASHED)) for path in files_of(source, settings)]
    if any(digest is None for _, digest in contents):
        return None
    # The file of --nodes counts by its name and content, wherever it lies.
    chosen = [bool(settings.nodes) if key == "nodes" else getattr(settings, key) for key in READING_KEYS]
    return key_of("reading", source.name, source.title, contents, bool(source.nodes), chosen)
