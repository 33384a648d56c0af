"""The command that builds a page again, when run in the input folder. It names no absolute path."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from reportgen.pipeline.reading import Reading
from reportgen.pipeline.request import Request, absolute
from reportgen.settings import GRAPH_KEYS, Forces, Layer, Settings, departures
from reportgen.site.theme import BUILT_IN


def command_for(reading: Reading, group: Sequence[Reading], request: Request) -> tuple[str, ...]:
    """`group` has every file with which this one shares an order, itself included."""
    root = absolute(reading.source.root)
    if all(replace(other.settings, color_by=reading.settings.color_by) == reading.settings for other in group):
        inputs, given = [other.source.path for other in group], _own_settings(reading, group, request)
    else:  # Flags hold for all files, so leave the differences to reportgen.toml, as the build itself did.
        inputs, given = list(request.inputs), {k: v for k, v in request.chosen.items() if k in GRAPH_KEYS}
    theme = request.settings.theme
    if str(request.given_beside(reading.source.path).get("theme", Settings().theme)) != theme:
        given["theme"] = theme if theme in BUILT_IN else _theme_folder(Path(theme), root)
    return ("reportgen", "build", *(_relative(path, root) for path in inputs), *_flags(given))


def _own_settings(reading: Reading, group: Sequence[Reading], request: Request) -> dict[str, Any]:
    """All that is not a default, and the defaults that must overrule a reportgen.toml beside the files."""
    settings, given = reading.settings, departures(reading.settings)
    for other in group:
        for key, value in request.given_beside(other.source.path).items():
            idle = key == "color_by" and value not in reading.attributes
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
    return f"./{name}" if name in BUILT_IN else name


def _relative(path: Path, root: Path) -> str:
    """What lies elsewhere goes by its bare name: the report must not tell how its author's disk is laid out."""
    place = absolute(path)
    name = place.relative_to(root).as_posix() if place.is_relative_to(root) else place.name
    return f"./{name}" if name.startswith("-") else name
