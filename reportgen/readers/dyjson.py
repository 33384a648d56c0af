"""Matrices in JSON: the .dyjson series of MultiPiles, with a matrix for each time step, or a single one."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.matrices import dense_network
from reportgen.readers.network import Network, Vertices
from reportgen.readers.node_link import Fields, node_keys
from reportgen.readers.records import labelled_vertices, text_of
from reportgen.readers.values import Floats
from reportgen.settings import Settings
from reportgen.text import quoted


def dyjson_networks(content: Fields, settings: Settings) -> Iterator[Network]:
    vertices, times = _vertices(content["nodes"]), content["times"]
    if not isinstance(times, list):
        raise InputError('"times" must be a list of objects, each with a "matrix"')
    limits.STEPS.check(len(times))
    for number, step in enumerate(times, 1):
        fields = step if isinstance(step, dict) else {"matrix": step}
        matrix = _matrix(fields.get("matrix"), len(vertices), f"the matrix of step {number}")
        network = dense_network(matrix, vertices, settings)
        network.in_series = True
        if name := text_of(fields.get("name")):
            network.notes.insert(0, f"The file calls this step {quoted(name)}.")
        yield network


def matrix_network(content: Any, settings: Settings) -> Network:
    fields = content if isinstance(content, dict) else {"matrix": content}
    nodes = next((fields[key] for key in ("nodes", "labels", "names") if key in fields), None)
    vertices = Vertices.numbered(len(fields["matrix"])) if nodes is None else _vertices(nodes)
    return dense_network(_matrix(fields["matrix"], len(vertices), "the matrix"), vertices, settings)


def _vertices(listed: Any) -> Vertices:
    if not isinstance(listed, list):
        raise InputError('"nodes" must be a list')
    nodes = [node if isinstance(node, dict) else {"name": node} for node in listed]
    names = dict.fromkeys(name for node in nodes for name in node if name != "id")
    limits.CELLS.check(len(names) * len(nodes))
    columns = {name: [text_of(node.get(name)) for node in nodes] for name in names}
    return labelled_vertices([text_of(key) for key in node_keys(nodes)], columns)


def _matrix(rows: Any, size: int, where: str) -> Floats:
    if not isinstance(rows, list) or len(rows) != size:
        raise InputError(f"{where} must be a list of {size} rows, one for each node")
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or len(row) != size:
            raise InputError(f"row {number} of {where} must be a list of {size} numbers, one for each node")
    try:
        return np.array(rows, np.float64).reshape(size, size)
    except (ValueError, TypeError, OverflowError) as error:
        raise InputError(f"{where} holds something that is not a number. Correct it") from error
