"""The CSV files: patterns.csv, order.csv and edges.csv of a graph, and densities.csv of a cohort."""

import re
from collections.abc import Callable, Iterable
from math import isnan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.cohorts import Cohort, attribute_names
from reportgen.describe import GraphAnalysis
from reportgen.describe.vertex_findings import vertex_findings
from reportgen.figures import hostile_graph
from reportgen.graph import BACKWARD, BOTH, FORWARD, Graph, Ints
from reportgen.site.exports.json_files import COHORT_DIGITS
from reportgen.text import distinct

_DIRECTIONS = {FORWARD: "forward", BACKWARD: "backward", BOTH: "both"}
_FORMULA = re.compile(r"'*(\s*[=+\-@＝＋－＠]|[\t\r])")
_NUMBER = re.compile(r"'*[+-]([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def escape_formula(text: str) -> str:
    """Put an apostrophe before what a spreadsheet would run.

    Apostrophes already there are looked past, so removing one from whatever this would change restores the text.
    """
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def csv_files(analysis: GraphAnalysis, edge_patterns: Ints) -> dict[str, str]:
    graph = analysis.ordered
    ids = [csv_field(text) for text in graph.ids]
    vertices = [f"{field},{csv_field(label)}" for field, label in zip(ids, graph.labels, strict=True)]
    members = (
        f"{number},{pattern.kind},{side},{vertices[position]}"
        for number, pattern in enumerate(analysis.patterns, 1)
        for side, positions in pattern.members.items()
        for position in positions
    )
    found = vertex_columns(analysis)
    places = zip(map(str, range(graph.vertex_count)), vertices, *found.values(), strict=True)
    pairs, own = tie_columns(graph, edge_patterns)
    columns = dict.fromkeys(("pattern", "weight", "direction"), [""] * len(pairs)) | own
    ends = ([ids[vertex] for vertex in end] for end in pairs.T.tolist())
    return {
        "patterns.csv": _table("pattern,kind,side,id,label", members),
        "order.csv": _table(",".join(("position,id,label", *found)), map(",".join, places)),
        "edges.csv": _table(
            ",".join(("source", "target", *columns)), map(",".join, zip(*ends, *columns.values(), strict=True))
        ),
    }


def vertex_columns(analysis: GraphAnalysis) -> dict[str, list[str]]:
    """What was found of each vertex, as text that is empty where it has no value."""
    found = vertex_findings(analysis)
    return {name: ["" if value is None else _number(value) for value in values] for name, values in found.items()}


def tie_columns(graph: Graph, edge_patterns: Ints) -> tuple[Ints, dict[str, list[str]]]:
    """The edges and then the hostile pairs, with what is known of each in the same form."""
    columns = {"pattern": _spelt(edge_patterns + 1, lambda number: str(number or ""))} | _edge_columns(graph)
    if (hostile := hostile_graph(graph)) is None:
        return graph.edges(), columns
    theirs = _edge_columns(hostile) | {"hostile": ["true"] * hostile.edge_count}
    return np.concatenate((graph.edges(), hostile.edges())), {
        name: columns.get(name, [""] * graph.edge_count) + theirs.get(name, [""] * hostile.edge_count)
        for name in columns | theirs
    }


def _edge_columns(graph: Graph) -> dict[str, list[str]]:
    columns = {}
    if graph.weights is not None:
        columns["weight"] = _spelt(graph.weights, _number)
    if graph.directions is not None:
        columns["direction"] = _spelt(graph.directions, _DIRECTIONS.__getitem__)
    if graph.arc_weights is not None:
        columns["forward_weight"], columns["backward_weight"] = (_spelt(way, _number) for way in graph.arc_weights.T)
    return columns


def _spelt(values: NDArray[Any], spell: Callable[[Any], str]) -> list[str]:
    """Each distinct value is spelt once."""
    distinct, which = np.unique(values, return_inverse=True)
    return list(np.array(list(map(spell, distinct.tolist())), object)[which])


def _number(value: float) -> str:
    return "" if isnan(value) else repr(value).removesuffix(".0")


def csv_field(text: str) -> str:
    # Quoted once per vertex rather than by csv.writer once per edge; it would also leave semicolons unquoted.
    text = escape_formula(text)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _table(header: str, rows: Iterable[str]) -> str:
    return "\n".join((header, *rows, ""))


def densities_csv(cohort: Cohort) -> str:
    attributes = attribute_names(cohort.members)
    patterns = [f"pattern_{number}" for number in range(1, len(cohort.typical.patterns) + 1)]
    # Our own columns keep their names, and an attribute of the same name gives way.
    weights = cohort.densities[:, :0] if cohort.weights is None else cohort.weights
    weighed = [f"weight_{number}" for number in range(1, weights.shape[1] + 1)]
    own_names = ["graph", *patterns, *weighed]
    rows = [["graph", *distinct([*own_names, *attributes])[len(own_names) :], *patterns, *weighed]]
    for member, densities, own in zip(cohort.members, cohort.densities.round(COHORT_DIGITS), weights, strict=True):
        numbers = (*map(repr, densities.tolist()), *(f"{weight:.{COHORT_DIGITS}g}" for weight in own))
        rows.append([member.source, *(member.attributes.get(name, "") for name in attributes), *numbers])
    return "".join(",".join(map(csv_field, row)) + "\n" for row in rows)
