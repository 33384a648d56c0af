"""What the calls share: their settings, and the warnings about what was read."""

import os
import warnings
from collections.abc import Iterable

from reportgen.errors import ReadingWarning, UsageError
from reportgen.graph import Graph
from reportgen.settings import Layer, Settings, departures, merged

PathName = str | os.PathLike[str]


def chosen_settings(settings: Settings | None, overrides: Layer) -> Layer:
    if not isinstance(settings, Settings | None):
        raise UsageError(f"settings must be a Settings, not a {type(settings).__name__}. Single ones go as keywords")
    return merged([departures(settings or Settings()), overrides])


def warn_of_reading(graphs: Iterable[Graph]) -> None:
    """Each remark once, under the first graph that has it. Call it from the public function, to blame its caller."""
    first_with: dict[str, str] = {}
    for graph in graphs:
        for remark in (*graph.losses, *graph.warnings):
            first_with.setdefault(remark, graph.name)
    for remark, name in first_with.items():
        warnings.warn(f"{name}: {remark}", ReadingWarning, stacklevel=3)
