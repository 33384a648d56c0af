"""Collects a graph from formats that declare vertices and edges one by one, each with its attributes."""

import json
import math
import numbers
import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

import numpy as np

from reportgen.errors import InputError
from reportgen.graph import Ints
from reportgen.readers import limits, vocabulary
from reportgen.readers.column_choice import parse_columns
from reportgen.readers.network import Network, Vertices
from reportgen.readers.values import Floats, number_in
from reportgen.settings import Settings
from reportgen.text import counted, quoted, some_of


def text_of(value: object) -> str:
    """Any id or attribute as text. Whole numbers have no decimals, however they were stored."""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, float | np.floating):
        return "" if math.isnan(value) else str(int(value)) if float(value).is_integer() else str(value)
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False, default=str, skipkeys=True)
    if isinstance(value, frozenset | set):
        return "{" + ", ".join(sorted(map(text_of, value))) + "}"
    if isinstance(value, tuple):
        return "(" + ", ".join(map(text_of, value)) + ")"
    if isinstance(value, bytes):
        return value.decode("utf-8", "replace")
    return "" if value is None else str(value)


def loosely(key: object) -> str:
    """What two spellings of an id share if they differ in type, outer spaces or the way accents are stored."""
    return unicodedata.normalize("NFC", text_of(key).strip())


class Records:
    """Edges may come before the vertices that they name."""

    def __init__(self, directed: bool | None = False) -> None:
        self.directed = directed
        self.notes: list[str] = []
        self._positions: dict[Hashable, int] = {}
        self._vertex_data: defaultdict[str, dict[int, Any]] = defaultdict(dict)
        self._ends: list[Hashable] = []
        self._edge_data: defaultdict[str, dict[int, Any]] = defaultdict(dict)
        self._lines: list[int | None] = []
        self._both_ways: list[int] = []

    def add_vertex(self, key: Hashable, attributes: Mapping[str, Any], line: int | None = None) -> None:
        if key in self._positions:
            raise InputError(f"two vertices have the id {quoted(text_of(key))}. Give each its own", line=line)
        self.update_vertex(key, attributes)

    def update_vertex(self, key: Hashable, attributes: Mapping[str, Any]) -> None:
        position = self._positions.setdefault(key, len(self._positions))
        limits.VERTICES.check(position + 1)
        for name, value in attributes.items():
            self._vertex_data[name][position] = value

    def has_vertex(self, key: Hashable) -> bool:
        return key in self._positions

    def add_edge(
        self,
        ends: tuple[Hashable, Hashable],
        attributes: Mapping[str, Any],
        line: int | None = None,
        directed: bool | None = None,
    ) -> None:
        """`directed` is for formats in which each edge may say so. One arc makes the graph directed."""
        row = len(self._lines)
        if directed:
            self.directed = True
        elif directed is False:
            self._both_ways.append(row)
        limits.EDGES.check(row + 1)
        self._ends += ends
        self._lines.append(line)
        for name, value in attributes.items():
            if value is not None and not (isinstance(value, str) and not value):
                self._edge_data[name][row] = value

    def network(self, settings: Settings) -> Network:
        pairs = self._pairs()
        choice = parse_columns(settings.columns) if settings.columns else None
        weights = self._weights(choice.weight if choice else None, settings)
        times = self._times(choice.time if choice else None, settings.window)
        network = Network(self._vertices(), pairs, weights, times, self.directed, self.notes, self._lines.__getitem__)
        return both_ways(network, self._both_ways)

    def _pairs(self) -> Ints:
        if not self._positions:
            for key in dict.fromkeys(self._ends):
                self.update_vertex(key, {})
        try:
            return self._looked_up(self._positions)
        except KeyError:
            strangers = [key for key in dict.fromkeys(self._ends) if key not in self._positions]
            return self._looked_up(self._positions | self._respelt(strangers))

    def _looked_up(self, positions: dict[Hashable, int]) -> Ints:
        return np.fromiter(map(positions.__getitem__, self._ends), np.int64, len(self._ends)).reshape(-1, 2)

    def _respelt(self, strangers: list[Hashable]) -> dict[Hashable, int]:
        spellings = defaultdict(list)
        for key, position in self._positions.items():
            spellings[loosely(key)].append(position)
        for key in strangers:
            if len(spellings[loosely(key)]) != 1:
                row = self._ends.index(key) // 2
                raise InputError(
                    f"edge {row + 1} names the vertex {quoted(text_of(key))}, which is not among the "
                    f"{counted(len(self._positions), 'vertex', 'vertices')} declared. Declare it, or remove the edge",
                    line=self._lines[row],
                )
        return {key: spellings[loosely(key)][0] for key in strangers}

    def _vertices(self) -> Vertices:
        count = len(self._positions)
        limits.CELLS.check(count * len(self._vertex_data))
        columns = {name: [text_of(data.get(v)) for v in range(count)] for name, data in self._vertex_data.items()}
        return labelled_vertices([text_of(key) for key in self._positions], columns)

    def _edge_attribute(self, chosen: str | None, words: Sequence[str]) -> str | None:
        names = list(self._edge_data)
        if chosen in names:
            return chosen
        if chosen:
            words = [vocabulary.word_of(chosen)]
        position = vocabulary.position_of(words, names)
        if chosen and position is None and self._lines:
            known = some_of([quoted(name) for name in names]) or "none"
            raise InputError(f"no edge has the attribute {quoted(chosen)} that --columns names. They have: {known}")
        return None if position is None else names[position]

    def _weights(self, chosen: str | None, settings: Settings) -> Floats | None:
        name = self._edge_attribute(chosen, vocabulary.WEIGHTS)
        values = {row: _weight_in(value) for row, value in self._edge_data[name].items()} if name else {}
        if name is None or (not chosen and all(value is None for value in values.values())):
            if settings.edge_threshold is not None or settings.density is not None or settings.distances:
                self._refuse_other_numbers()
            return None
        for row in (row for row, value in values.items() if value is None):
            shown = quoted(text_of(self._edge_data[name][row]))
            raise InputError(f"the weight {shown} of edge {row + 1} is not a number. Correct it", line=self._lines[row])
        weights = np.ones(len(self._lines))
        weights[list(values)] = list(values.values())
        if vocabulary.word_of(name) != "weight":
            self.notes.append(f"The edge attribute {quoted(name)} was read as the weight.")
        if missing := len(weights) - len(values):
            self.notes.append(f"{counted(missing, 'edge')} without a weight counted as weight 1.")
        return weights

    def _refuse_other_numbers(self) -> None:
        for name, data in self._edge_data.items():
            if vocabulary.word_of(name) not in vocabulary.NOT_WEIGHTS and None not in map(_weight_in, data.values()):
                raise InputError(
                    f"edges are to be picked by weight, but no edge attribute is called so. If {quoted(name)} or "
                    "another holds the weights, say so with --columns source,target,weight=NAME"
                )

    def _times(self, chosen: str | None, window: float | None) -> list[str] | None:
        # The start of an interval is not the moment of a contact, unless the user says so.
        name = self._edge_attribute(chosen, [word for word in vocabulary.TIMES if not word.startswith("start")])
        if name is None or (window is None and len(self._edge_data[name]) < len(self._lines)):
            return None
        return [text_of(self._edge_data[name].get(row)) for row in range(len(self._lines))]


def both_ways(network: Network, rows: Sequence[int]) -> Network:
    """Among arcs, the edges in these rows have no direction, so each is listed the other way too."""
    if not network.directed or not rows:
        return network
    if len(rows) == len(network.pairs):
        return replace(network, directed=False)
    picks = np.concatenate((np.arange(len(network.pairs)), rows))
    return replace(
        network,
        pairs=np.concatenate((network.pairs, network.pairs[list(rows), ::-1])),
        weights=None if network.weights is None else network.weights[picks],
        times=None if network.times is None else [network.times[row] for row in picks],
        notes=[*network.notes, f"{counted(len(rows), 'edge')} without a direction read as running both ways."],
        line_of=lambda row: network.line_of(int(picks[row])),
    )


def labelled_vertices(ids: Sequence[str], columns: Mapping[str, Sequence[str]]) -> Vertices:
    """Vertices labelled by the column that is named like a label. The other columns are their attributes."""
    attributes = {name: column for name, column in columns.items() if any(column)}
    names = list(attributes)
    position = vocabulary.position_of(vocabulary.LABELS, names)
    if position is None:
        return Vertices.named(ids, None, attributes)
    labels = attributes[names[position]]
    # Labels that repeat may be classes, which are worth colouring by.
    if 2 * len(set(labels)) > len(labels):
        del attributes[names[position]]
    return Vertices.named(ids, [label if label.strip() else None for label in labels], attributes)


def _weight_in(value: Any) -> float | None:
    if isinstance(value, str):
        return number_in(value.strip())
    if isinstance(value, int) and abs(value) > 1e300:
        return math.inf if value > 0 else -math.inf
    return float(value) if isinstance(value, float | int | numbers.Real | np.bool_ | Decimal) else None
