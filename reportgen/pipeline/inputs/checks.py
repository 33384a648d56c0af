"""The settings that only the readers, the disk or the graphs themselves can show to be wrong."""

import importlib.util
import os
from collections.abc import Sequence
from pathlib import Path

from reportgen.graph import Graph
from reportgen.readers import (
    FORMATS,
    node_file_match,
    parse_columns,
)
from reportgen.settings import (
    SettingError,
    Settings,
)
from reportgen.text import quoted, suggestion


def check_usable(settings: Settings) -> None:
    """What can be refused before any file is read."""
    if settings.format is not None and settings.format not in FORMATS:
        raise SettingError("format", f"{settings.format!r} is unknown. {suggestion(settings.format, FORMATS)}")
    if settings.columns is not None:
        parse_columns(settings.columns)
    if settings.nodes is not None and not os.path.isfile(settings.nodes):  # noqa: PTH113
        raise SettingError("nodes", f"names {settings.nodes}, which is not a file. Check its spelling and its folder")
    if settings.solver == "python-tsp" and importlib.util.find_spec("python_tsp") is None:
        raise SettingError("solver", "python-tsp is not installed: add it with pip install --no-deps python-tsp")


def require_node_match(nodes: str | None, graphs: Sequence[Graph]) -> None:
    if nodes and graphs and not any(node_file_match(graph, nodes) for graph in graphs):
        name = quoted(Path(nodes).name)
        reason = next((f" {warning}" for warning in graphs[0].warnings if name in warning), "")
        way_out = "Its first column must hold the vertices' ids, or it needs one row for each row of a matrix"
        raise SettingError("nodes", f"fits no graph.{reason} {way_out}")


def require_attribute(name: str, known: set[str]) -> None:
    if name not in known:
        hint = suggestion(name, sorted(known))
        nearest = f" {hint}" if hint.endswith("?") else ""
        raise SettingError("color_by", f"names {name!r}, which no graph has.{nearest} {attributes_on_offer(known)}")


def attributes_on_offer(attributes: set[str]) -> str:
    if not attributes:
        return "The vertices have no attributes."
    return f"The vertices have: {', '.join(sorted(attributes))}."
