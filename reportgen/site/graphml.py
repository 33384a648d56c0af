"""The graph as GraphML, with each vertex's position and patterns, and each edge's pattern."""

import re
from collections.abc import Iterator, Sequence

from reportgen.analysis import Analysis
from reportgen.graph import Ints
from reportgen.site.tables import sides

Columns = dict[str, Sequence[str | None]]
_SPECIAL = re.compile('[&<>"\x00-\x1f\ufffe\uffff]')


def graphml(analysis: Analysis, edge_patterns: Ints) -> str:
    return "\n".join(_lines(analysis, edge_patterns))


def _lines(analysis: Analysis, edge_patterns: Ints) -> Iterator[str]:
    graph, columns = analysis.ordered, _columns(analysis)
    ids = [_xml(text) for text in graph.ids]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for k, name in enumerate(columns):
        kind = "int" if name == "position" else "string"
        yield f'<key id="v{k}" for="node" attr.name="{_xml(name)}" attr.type="{kind}"/>'
    yield '<key id="e" for="edge" attr.name="pattern" attr.type="int"/>\n<graph edgedefault="undirected">'
    for vertex, *values in zip(ids, *columns.values(), strict=True):
        data = "".join(f'<data key="v{k}">{_xml(text)}</data>' for k, text in enumerate(values) if text is not None)
        yield f'<node id="{vertex}">{data}</node>'
    for u, v, number in zip(*graph.edges().T.tolist(), (edge_patterns + 1).tolist(), strict=True):
        rest = f'><data key="e">{number}</data></edge>' if number else "/>"
        yield f'<edge source="{ids[u]}" target="{ids[v]}"{rest}'
    yield "</graph>\n</graphml>\n"


def _columns(analysis: Analysis) -> Columns:
    graph = analysis.ordered
    memberships: list[list[str]] = [[] for _ in graph.ids]
    for number, pattern in enumerate(analysis.patterns, 1):
        for positions in sides(pattern).values():
            for position in positions:
                memberships[position].append(str(number))
    columns: Columns = {
        "label": graph.labels,
        "position": [str(position) for position in range(graph.vertex_count)],
        "patterns": [" ".join(numbers) for numbers in memberships],
    }
    for name, values in graph.attributes.items():
        while name in columns:
            name = f"input_{name}"
        columns[name] = values
    return columns


def _xml(text: str) -> str:
    """XML 1.0 cannot hold most control characters even as references, so those are spelt out."""
    return _SPECIAL.sub(lambda m: f"&#{ord(m[0])};" if m[0] in '&<>"\t\n\r' else f"\\u{ord(m[0]):04x}", text)
