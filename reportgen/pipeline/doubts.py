"""What the readers want the user to check, gathered into a few lines however many files there are."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from reportgen.graph import Graph
from reportgen.readers import node_file_match
from reportgen.settings import SettingError, Settings
from reportgen.text import counted, quoted

MOST_LINES = 6
_PARTICULARS = re.compile(r"“[^”]*”|\d+([.,]\d+)*")


def gathered(files: Mapping[str, tuple[Sequence[Graph], Settings]]) -> list[str]:
    """How well --nodes matched, then each kind of doubt once, with the first file that has it."""
    matches = [
        (name, match)
        for name, (graphs, settings) in files.items()
        for graph in graphs
        if settings.nodes and (match := node_file_match(graph, settings.nodes))
    ]
    doubts = [(name, doubt) for name, (graphs, _) in files.items() for graph in graphs for doubt in graph.warnings]
    lines = [f"Check {line}" for line in _by_kind(doubts)]
    if len(lines) > MOST_LINES:
        lines[MOST_LINES - 1 :] = [f"Check {len(lines) - MOST_LINES + 1} more kinds of doubt with reportgen inspect."]
    return [*_by_kind(matches), *lines]


def require_match(nodes: str | None, graphs: Sequence[Graph]) -> None:
    if nodes and graphs and not any(node_file_match(graph, nodes) for graph in graphs):
        name = quoted(Path(nodes).name)
        reason = next((f" {doubt}" for doubt in graphs[0].warnings if name in doubt), "")
        way_out = "Its first column must hold the vertices' ids, or it needs one row for each row of a matrix"
        raise SettingError("nodes", f"fits no graph.{reason} {way_out}")


def _by_kind(remarks: Sequence[tuple[str, str]]) -> Iterator[str]:
    """Remarks that differ only in their numbers and quoted names are of one kind."""
    kinds: dict[str, dict[str, str]] = {}
    for name, remark in remarks:
        kinds.setdefault(_PARTICULARS.sub("", remark), {}).setdefault(name, remark)
    for by_file in kinds.values():
        (name, remark), *others = by_file.items()
        likewise = "" if len(set(by_file.values())) == 1 else "likewise "
        yield (
            f"{name} (and {likewise}{counted(len(others), 'other file')}): {remark}" if others else f"{name}: {remark}"
        )
