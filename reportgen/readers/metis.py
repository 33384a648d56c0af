"""METIS graphs: a line of sizes, then on line k the neighbours of vertex k."""

import numpy as np

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.document import Document
from reportgen.readers.limits import CUT_SHORT
from reportgen.readers.network import Network, Vertices
from reportgen.readers.values import whole_number
from reportgen.settings import Settings
from reportgen.text import counted, quoted

_OTHERWISE = "If this is a plain list of edges, use --format edgelist"


def is_metis(document: Document) -> bool:
    """Whether the first line announces just the neighbours that follow."""
    try:
        _network(document)
    except InputError:
        return False
    return True


def read_metis(document: Document, _settings: Settings) -> list[Network]:
    return [_network(document)]


def _network(document: Document) -> Network:
    lines = [(number, line) for number, line in enumerate(document.lines(), 1) if not line.startswith("%")]
    first = next((row for row, (_, line) in enumerate(lines) if line.strip()), None)
    sizes = [] if first is None else _numbers(*lines[first])
    if first is None or not 2 <= len(sizes) <= 4:
        raise InputError(f"a METIS file starts with its numbers of vertices and edges. {_OTHERWISE}")
    # The three digits of the format say whether there are vertex sizes, vertex weights and edge weights.
    count, edge_count, digits, constraints = *sizes, *(0, 1)[len(sizes) - 2 :]
    skipped, stride = digits // 100 % 10 + digits // 10 % 10 * constraints, 1 + digits % 10
    vertices, body = Vertices.numbered(count), lines[first + 1 :]
    limits.EDGES.check(edge_count)
    weights: dict[tuple[int, int], int] = {}
    for vertex, (number, line) in enumerate(body):
        values = _numbers(number, line)[skipped:]
        if (values and vertex >= count) or len(values) % stride or not all(1 <= v <= count for v in values[::stride]):
            raise InputError(f"this is no list of neighbours among {count:,} vertices. {_OTHERWISE}", line=number)
        limits.ENTRIES.check(len(weights) + len(values))
        weights |= {(vertex, values[k] - 1): values[k + stride - 1] for k in range(0, len(values), stride)}
    pairs = [pair for pair in weights if pair[0] < pair[1] and pair[::-1] in weights]
    if not 2 * len(pairs) == len(weights) == 2 * edge_count:
        advice = CUT_SHORT if len(body) < count else _OTHERWISE
        cause = f"the first line announces {counted(edge_count, 'edge')}, but {len(pairs):,} are listed at both ends"
        raise InputError(f"{cause}. {advice}", line=lines[first][0])
    own = np.array([weights[pair] for pair in pairs], np.float64) if stride > 1 else None
    return Network(vertices, np.array(pairs, np.int64).reshape(-1, 2), own, directed=False)


def _numbers(number: int, line: str) -> list[int]:
    values = [value for value in map(whole_number, line.split()) if value is not None]
    if len(values) < len(line.split()):
        raise InputError(f"METIS has only whole numbers, not {quoted(line)}. {_OTHERWISE}", line=number)
    return values
