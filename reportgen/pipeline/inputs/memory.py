"""Inputs that come from no file: they have no notes, no reportgen.toml and no command to build them again."""

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import Any

from reportgen.cohorts import GraphTable
from reportgen.dataset import Dataset, Failure
from reportgen.describe import GraphAnalysis
from reportgen.errors import InputError, NotAGraphError, UsageError
from reportgen.pipeline.execution.runner import Runner
from reportgen.pipeline.inputs.base import Inputs
from reportgen.pipeline.inputs.checks import check_usable
from reportgen.pipeline.progress import Progress
from reportgen.pipeline.publish import Destination
from reportgen.readers import Discovery, Source, own_attributes, read_object, text_of
from reportgen.settings import GRAPH_KEYS, Layer, Settings
from reportgen.text import encodable, quoted

# Cohorts are told by the places of their files, so each name gets a place. None is ever opened.
_ROOT = Path(os.path.abspath("/"))  # noqa: PTH100


@dataclass
class MemoryInputs(Inputs):
    """They are read at once, in the caller's process. `attributes` are each graph's own, by the name of its source."""

    settings: Settings
    chosen: Layer
    sources: list[Source]
    datasets: list[Dataset] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    attributes: dict[str, dict[str, str]] = field(default_factory=dict)

    @classmethod
    def of_graphs(cls, given: Mapping[Any, Any], chosen: Layer) -> "MemoryInputs":
        """A mapping of names to graphs. One that cannot be read is a failure, as a file would be."""
        settings = Settings(**chosen)
        if not given:
            raise UsageError("there is no input: the mapping has no graph")
        check_usable(settings)
        own = Settings(**{key: getattr(settings, key) for key in GRAPH_KEYS})
        inputs = cls(settings, vars(settings), _sources(list(given)))
        for source, graph in zip(inputs.sources, given.values(), strict=True):
            try:
                inputs.datasets.append(Dataset(source, own, read_object(graph, source.title, own)))
                inputs.attributes[source.name] = own_attributes(graph)
            except NotAGraphError as error:
                raise NotAGraphError(error.cause, source.name) from None
            except InputError as error:
                inputs.failures.append(Failure(source.name, str(InputError(error.cause, source.name, error.line))))
        return inputs

    @classmethod
    def of_analysis(cls, analysis: GraphAnalysis, settings: Settings) -> "MemoryInputs":
        """A graph that needs no analysing."""
        source = Source(_ROOT, _ROOT, analysis.graph.name, analysis.graph.name)
        return cls(settings, {}, [source], [Dataset(source, settings, (analysis.graph,), analyses=(analysis,))])

    def find(self, destination: Destination, progress: Progress) -> Discovery:
        return Discovery(tuple(self.sources))

    def load(self, sources: Sequence[Source], runner: Runner) -> tuple[list[Dataset], list[Failure]]:
        return self.datasets, self.failures

    def graph_tables(self, found: Discovery) -> list[GraphTable]:
        """The graphs' own attributes, as the table that would lie beside their files."""
        columns = list(dict.fromkeys(key for own in self.attributes.values() for key in own))
        rows = [[name, *(own.get(key, "") for key in columns)] for name, own in self.attributes.items()]
        return [GraphTable("the graphs' attributes", PurePath(_ROOT), ("name", *columns), rows)] if columns else []

    def command(self, dataset: Dataset, sharing_order: Sequence[Dataset]) -> tuple[str, ...]:
        return ()

    def cohort_command(self, member: Dataset) -> tuple[str, ...]:
        return ()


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
