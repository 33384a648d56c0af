"""Stage 1: each source becomes a dataset or a failure, and the user hears what to check."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.dataset import Dataset, Failure
from reportgen.pipeline.analyze import datasets_sharing_order
from reportgen.pipeline.execution.runner import Runner
from reportgen.pipeline.inputs.base import Inputs
from reportgen.pipeline.inputs.checks import attributes_on_offer, require_attribute, require_node_match
from reportgen.pipeline.progress import Progress
from reportgen.readers import Source, node_file_match
from reportgen.text import counted

# However many files there are, their warnings take no more of the terminal.
MAX_WARNING_LINES = 6
_PARTICULARS = re.compile(r"“[^”]*”|\d+([.,]\d+)*")


def read_datasets(inputs: Inputs, sources: Sequence[Source], runner: Runner) -> tuple[list[Dataset], list[Failure]]:
    datasets, failures = inputs.load(sources, runner)
    datasets = _with_fitting_nodes(datasets, inputs.chosen.get("nodes"))
    for line in warning_lines(datasets):
        runner.progress.note(line)
    datasets = _with_known_colours(datasets, inputs.chosen.get("color_by"), runner.progress)
    partners = datasets_sharing_order(datasets)
    return [replace(each, command=inputs.command(each, partners[each])) for each in datasets], failures


def warning_lines(datasets: Sequence[Dataset]) -> list[str]:
    """How --nodes matched, how weights were read, and the warnings: each kind once, with the first file to have it."""
    matches = [
        (dataset.source.name, match)
        for dataset in datasets
        for graph in dataset.graphs
        if dataset.settings.nodes and (match := node_file_match(graph, dataset.settings.nodes))
    ]
    warnings = [(each.source.name, text) for each in datasets for graph in each.graphs for text in graph.warnings]
    announcements = [
        (each.source.name + (f", step {graph.step.number}" if graph.step else ""), text)
        for each in datasets
        for graph in each.graphs
        for text in graph.announcements
    ]
    lines = [f"Check {line}" for line in _by_kind(warnings)]
    if (rest := len(lines) - MAX_WARNING_LINES + 1) > 1:
        lines[MAX_WARNING_LINES - 1 :] = [f"Check {rest} more kinds of doubt with reportgen inspect."]
    return [*_by_kind(matches), *_by_kind(announcements, "graph"), *lines]


def _by_kind(remarks: Sequence[tuple[str, str]], noun: str = "file") -> Iterator[str]:
    """Remarks that differ only in their numbers and quoted names are of one kind."""
    kinds: dict[str, dict[str, str]] = {}
    for name, remark in remarks:
        kinds.setdefault(_PARTICULARS.sub("", remark), {}).setdefault(name, remark)
    for by_file in kinds.values():
        (name, remark), *others = by_file.items()
        likewise = "" if len(set(by_file.values())) == 1 else "likewise "
        rest = f" (and {likewise}{counted(len(others), f'other {noun}')})" if others else ""
        yield f"{name}{rest}: {remark}"


def _with_fitting_nodes(datasets: Sequence[Dataset], chosen: str | None) -> list[Dataset]:
    """Drop `nodes` for the files that it does not fit. The call's own choice must fit one file at least."""
    require_node_match(chosen, [graph for dataset in datasets for graph in dataset.graphs])
    return [
        replace(dataset, settings=replace(dataset.settings, nodes=None))
        if (nodes := dataset.settings.nodes) and not any(node_file_match(graph, nodes) for graph in dataset.graphs)
        else dataset
        for dataset in datasets
    ]


def _with_known_colours(datasets: Sequence[Dataset], chosen: str | None, progress: Progress) -> list[Dataset]:
    """Drop `color_by` for the files without that attribute. The call's own choice must suit one file at least."""
    if chosen and datasets:
        require_attribute(chosen, {name for dataset in datasets for name in dataset.attributes})
    settled = []
    for dataset in datasets:
        wanted, own = dataset.settings.color_by, dataset.attributes
        if wanted is not None and wanted not in own:
            progress.note(f"{dataset.source.name} has no attribute {wanted!r}. {attributes_on_offer(own)}")
            dataset = replace(dataset, settings=replace(dataset.settings, color_by=None))
        settled.append(dataset)
    return settled
