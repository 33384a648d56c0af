"""The graph as GraphML, with each vertex's position and patterns, and each edge's pattern, weight and direction."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from reportgen.describe import GraphAnalysis
from reportgen.graph import Ints
from reportgen.site.exports.csv_files import tie_columns, vertex_columns

Columns = dict[str, Sequence[str | None]]
_EDGE_TYPES = {"pattern": "int", "direction": "string", "hostile": "boolean"}
# The types of what was found of a vertex. Its region has always been text.
_FOUND_TYPES = {"region": "string", "level": "double", "comes_back": "double"}
# All but NameChar of XML 1.0, fifth edition.
_NOT_IN_TOKEN = re.compile(
    "[^-.0-9:A-Z_a-z\xb7\xc0-\xd6\xd8-\xf6\xf8-\u037d\u037f-\u1fff\u200c\u200d\u203f\u2040\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff]"
)
_SPECIAL = re.compile('[&<>"\x00-\x1f\ufffe\uffff]')


def graphml(analysis: GraphAnalysis, edge_patterns: Ints) -> str:
    return "\n".join(_lines(analysis, edge_patterns))


def _lines(analysis: GraphAnalysis, edge_patterns: Ints) -> Iterator[str]:
    graph = analysis.ordered
    ids = _tokens(graph.ids)
    (columns, types), (pairs, edge_data) = _columns(analysis, ids), tie_columns(graph, edge_patterns)
    keys = [f"e{k or ''}" for k in range(len(edge_data))]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for k, name in enumerate(columns):
        # The schema wants a name token here too, but programs find an attribute by the name that the input gave it.
        yield f'<key id="v{k}" for="node" attr.name="{_xml(name)}" attr.type="{types.get(name, "string")}"/>'
    for key, name in zip(keys, edge_data, strict=True):
        yield f'<key id="{key}" for="edge" attr.name="{name}" attr.type="{_EDGE_TYPES.get(name, "double")}"/>'
    yield '<graph edgedefault="undirected">'
    for vertex, *values in zip(ids, *columns.values(), strict=True):
        data = "".join(f'<data key="v{k}">{_xml(text)}</data>' for k, text in enumerate(values) if text is not None)
        yield f'<node id="{vertex}">{data}</node>'
    marked = (
        [text and f'<data key="{key}">{text}</data>' for text in edge_data[name]]
        for key, name in zip(keys, edge_data, strict=True)
    )
    for u, v, data in zip(*pairs.T.tolist(), map("".join, zip(*marked, strict=True)), strict=True):
        yield f'<edge source="{ids[u]}" target="{ids[v]}"' + (f">{data}</edge>" if data else "/>")
    yield "</graph>\n</graphml>\n"


def _tokens(ids: Sequence[str]) -> list[str]:
    """The schema wants an id to be an XML name token. One that is stays as it is; in the others `_` stands in."""
    taken = set(ids)
    tokens, last_tried = [], Counter[str]()
    for own in ids:
        token = stem = _NOT_IN_TOKEN.sub("_", own) or "_"
        while token != own and token in taken:
            last_tried[stem] += 1
            token = f"{stem}_{last_tried[stem] + 1}"
        taken.add(token)
        tokens.append(token)
    return tokens


def _columns(analysis: GraphAnalysis, tokens: Sequence[str]) -> tuple[Columns, dict[str, str]]:
    """The vertices' attributes, and the types of those that may not be text."""
    graph = analysis.ordered
    memberships: list[list[str]] = [[] for _ in graph.ids]
    for number, pattern in enumerate(analysis.patterns, 1):
        for positions in pattern.members.values():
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
    # Names that came later give way to the input's attributes, which programs may already read.
    types = {"position": "int"}

    def add(name: str, texts: Sequence[str | None], kind: str) -> None:
        while name in columns:
            name += "_"
        columns[name], types[name] = texts, kind

    for name, found in vertex_columns(analysis).items():
        if any(found):
            own_name = "matrix_region" if name == "region" else name
            add(own_name, [text or None for text in found], _FOUND_TYPES.get(name, "int"))
    if tuple(tokens) != graph.ids:
        add("input_id", graph.ids, "string")
    return columns, types


def _xml(text: str) -> str:
    """XML 1.0 cannot hold most control characters even as references, so those are spelt out."""
    return _SPECIAL.sub(lambda m: f"&#{ord(m[0])};" if m[0] in '&<>"\t\n\r' else f"\\u{ord(m[0]):04x}", text)
