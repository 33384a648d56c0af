"""The command that builds a page again, when run in the input folder. It names no absolute path."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from reportgen.dataset import Dataset
from reportgen.pipeline.inputs.request import Request, absolute, is_above_home
from reportgen.readers import Source
from reportgen.settings import BUILT_IN_THEMES, COMPARISON_KEYS, GRAPH_KEYS, Forces, Layer, Settings, departures


def command_for(dataset: Dataset, group: Sequence[Dataset], request: Request) -> tuple[str, ...]:
    """`group` has every file with which this one shares an order, itself included."""
    if any(replace(other.settings, color_by=dataset.settings.color_by) != dataset.settings for other in group):
        # Flags hold for all files, so leave the differences to reportgen.toml, as the build itself did.
        return command_for_all(dataset, request)
    inputs = dict.fromkeys(_input(other.source) for other in group)
    return _command(inputs, _own_settings(dataset, group, request), dataset, request)


def command_for_all(dataset: Dataset, request: Request) -> tuple[str, ...]:
    """The whole build, as run in this file's input folder."""
    return _command(request.inputs, {k: v for k, v in request.chosen.items() if k in GRAPH_KEYS}, dataset, request)


def comparison_flags(settings: Settings) -> Iterator[str]:
    for key in COMPARISON_KEYS:
        if (value := getattr(settings, key)) is not None:
            yield from (f"--{key}", value if isinstance(value, str) else ",".join(value))


def _command(inputs: Iterable[Path], given: dict[str, Any], dataset: Dataset, request: Request) -> tuple[str, ...]:
    root = request.folder_of_inputs or _input_folder(dataset.source, request)
    if given.get("nodes"):
        given["nodes"] = _way_to(Path(given["nodes"]), root)
    theme = request.settings.theme
    if str(request.given_beside(dataset.source.path).get("theme", Settings().theme)) != theme:
        given["theme"] = theme if theme in BUILT_IN_THEMES else _theme_folder(Path(theme), root)
    return ("reportgen", "build", *(_relative(path, root) for path in inputs), *_flags(given))


def _input(source: Source) -> Path:
    return source.archive.path if source.archive else source.path


def _input_folder(source: Source, request: Request) -> Path:
    if source.archive is None:
        return absolute(source.root)
    archive = absolute(source.archive.path)
    folders = (absolute(path) for path in request.inputs if path.is_dir())
    return next((folder for folder in folders if archive.is_relative_to(folder)), archive.parent)


def _own_settings(dataset: Dataset, group: Sequence[Dataset], request: Request) -> dict[str, Any]:
    """All that is not a default, and the defaults that must overrule a reportgen.toml beside the files."""
    settings, given = dataset.settings, departures(dataset.settings)
    for other in group:
        for key, value in request.given_beside(other.source.path).items():
            idle = key == "color_by" and value not in dataset.attributes
            # A reportgen.toml that the command will read gives its node table again, also from within an archive.
            if key == "nodes" and value == settings.nodes and other is dataset:
                given.pop(key, None)
            if key in GRAPH_KEYS and value != getattr(settings, key) and not idle:
                given[key] = getattr(settings, key)
    return given


def _flags(given: Layer) -> Iterator[str]:
    for key in (*GRAPH_KEYS, "theme"):
        flag, value = key.replace("_", "-"), given.get(key)
        if isinstance(value, bool):
            yield f"--{flag}" if value else f"--no-{flag}"
        elif value is not None or (key == "color_by" and key in given):
            yield from (f"--{flag}", _spelled(value))


def _spelled(value: Any) -> str:
    if isinstance(value, Forces | dict):
        forces = asdict(value) if isinstance(value, Forces) else value
        return ",".join(f"{name}={_spelled(constant)}" for name, constant in forces.items())
    return "" if value is None else str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _theme_folder(folder: Path, root: Path) -> str:
    name = _relative(folder, root)
    return f"./{name}" if name in BUILT_IN_THEMES else name


def _way_to(file: Path, root: Path) -> str:
    """A file near the input folder is reached through "..". From further away, that would spell out its whole path."""
    above = next((folder for folder in root.parents if file.is_relative_to(folder)), None)
    if file.is_relative_to(root) or above is None or is_above_home(above):
        return _relative(file, root)
    return Path(os.path.relpath(file, root)).as_posix()


def _relative(path: Path, root: Path) -> str:
    """What lies elsewhere goes by its bare name: the report must not tell how its author's disk is laid out."""
    place = absolute(path)
    name = place.relative_to(root).as_posix() if place.is_relative_to(root) else place.name
    return f"./{name}" if name.startswith("-") else name
