"""GraphML, also as yEd writes it, and GEXF 1.0 to 1.3. A dynamic GEXF graph is read as the union of all its moments.

The XML is read as a stream of small elements. Entities are refused, so nothing outside the file is ever reached.
"""

import math
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from xml.parsers import expat

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.limits import TRUNCATED
from reportgen.readers.raw_graph import UNION_NOTE, RawGraph, RawGraphBuilder
from reportgen.readers.text.document import Document
from reportgen.readers.text.values import number_in
from reportgen.settings import Settings
from reportgen.text import quoted

_CHUNK = 1 << 24
_NESTED_GRAPHS = "Graphs nested in a vertex were flattened: the group and its members are all vertices."
_NESTED_VERTICES = "Vertices nested in a vertex were flattened: the group and its members are all vertices."
_GEXF_TIMES = frozenset(("start", "end", "startopen", "endopen", "timestamps", "intervals"))
_GEXF_EDGE_DATA = frozenset(("weight", "timestamp", "start"))


def read_graphml(document: Document, settings: Settings) -> list[RawGraph]:
    return _GraphmlReader(settings).read(document, "graphml")


def read_gexf(document: Document, settings: Settings) -> list[RawGraph]:
    return _GexfReader(settings).read(document, "gexf")


@dataclass(slots=True)
class _Element:
    """`tag` has no namespace prefix, since writers differ in those."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["_Element"]
    pieces: list[str]

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def required(self, name: str) -> str:
        if name not in self.attributes:
            raise InputError(f"this <{self.tag}> has no {name}. Add it, or export the file again", line=self.line)
        return self.attributes[name]

    def descendants(self, tag: str) -> list["_Element"]:
        return [found for child in self.children for found in ([child] if child.tag == tag else child.descendants(tag))]


_Visitor = Callable[[_Element, list[_Element]], bool]


class _XmlReader(ABC):
    """What GraphML and GEXF share: attributes are declared once, with defaults, and a file may hold several graphs."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.raw_graphs: list[RawGraph] = []
        self.builder = RawGraphBuilder()
        # Both by "node" or "edge" first.
        self.names: dict[tuple[str, str], str] = {}
        self.defaults: defaultdict[str, dict[str, str]] = defaultdict(dict)

    def read(self, document: Document, root: str) -> list[RawGraph]:
        _walk(document, root, self.visit)
        return self.raw_graphs

    @abstractmethod
    def visit(self, element: _Element, around: list[_Element]) -> bool:
        """Take an element that has just closed, or leave it to its parent by returning False."""

    def declare(self, domain: str, declaration: _Element, name: str | None) -> None:
        identifier = declaration.required("id")
        self.names[domain, identifier] = name or identifier
        for default in declaration.descendants("default"):
            self.defaults[domain][name or identifier] = default.text.strip()

    def finish_graph(self) -> None:
        self.raw_graphs.append(self.builder.build(self.settings))
        self.builder = RawGraphBuilder()

    def note(self, note: str) -> None:
        if note not in self.builder.notes:
            self.builder.notes.append(note)


def _walk(document: Document, root: str, visit: _Visitor) -> None:
    """Call `visit` with each element as it closes, and those around it. One that it accepts is then forgotten."""
    parser = expat.ParserCreate("utf-8")
    around: list[_Element] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        element = _Element(name.rpartition(":")[2], attributes, parser.CurrentLineNumber + skipped, [], [])
        if not around and element.tag.lower() != root:
            raise InputError(f"it starts with <{element.tag}>, not <{root}>. Check --format", line=element.line)
        around.append(element)
        limits.NESTING.check(len(around), element.line)

    def end(_: str) -> None:
        element = around.pop()
        if not visit(element, around) and around:
            around[-1].children.append(element)

    def text(piece: str) -> None:
        if not around[-1].tag.startswith(("graph", "nodes", "edges")):
            around[-1].pieces.append(piece)

    def refuse_entity(name: str, *_: object) -> None:
        raise InputError(
            f"it uses the XML entity {quoted(name)}. Entities can reach other files, so they are not read: "
            "write the text out in full",
            line=parser.CurrentLineNumber + skipped,
        )

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    content = document.text.lstrip()
    skipped = document.line_at(len(document.text) - len(content)) - 1
    limits.CELLS.check(content.count("<"))
    finished = False
    try:
        for offset in range(0, len(content), _CHUNK):
            parser.Parse(content[offset : offset + _CHUNK].encode(), False)
        finished = True
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        advice = TRUNCATED if finished else "Correct it, or export the file again"
        cause = f"the XML is not well formed ({expat.ErrorString(error.code)}). {advice}"
        raise InputError(cause, line=error.lineno + skipped) from error


# ---- GraphML


class _GraphmlReader(_XmlReader):
    def visit(self, element: _Element, around: list[_Element]) -> bool:
        parent = around[-1].tag if around else ""
        if element.tag == "edge" and parent == "graph":
            self._edge(element, around[-1])
        elif element.tag == "node" and parent == "graph":
            self.builder.add_vertex(element.required("id"), self._data(element), element.line)
        elif element.tag == "key" and len(around) == 1:
            domain = element.attributes.get("for", "all")
            for tag in ("node", "edge") if domain == "all" else (domain,):
                self.declare(tag, element, element.attributes.get("attr.name"))
        elif element.tag == "graph" and len(around) == 1:
            self.finish_graph()
        elif element.tag == "graph" and parent in ("node", "edge"):
            self.note(_NESTED_GRAPHS)
        elif element.tag in ("hyperedge", "locator") and parent in ("graph", "node"):
            raise InputError(f"a <{element.tag}> cannot be read. List the edges pair by pair", line=element.line)
        elif element.tag in ("node", "edge") and not any(outer.tag == "data" for outer in around):
            raise InputError(f"this <{element.tag}> is not directly in a <graph>. Move it there", line=element.line)
        else:
            return False
        return True

    def _edge(self, edge: _Element, graph: _Element) -> None:
        directed = edge.attributes.get("directed") or graph.attributes.get("edgedefault")
        data = self._data(edge)
        # Some hand-written files give the weight as an XML attribute.
        if "weight" in edge.attributes:
            data.setdefault("weight", edge.attributes["weight"])
        ends = edge.required("source"), edge.required("target")
        self.builder.add_edge(ends, data, edge.line, directed in ("true", "1", "directed"))

    def _data(self, owner: _Element) -> dict[str, str]:
        values = dict(self.defaults[owner.tag])
        for data in owner.children:
            if data.tag != "data":
                continue
            if not data.children:
                key = data.required("key")
                values[self.names.get((owner.tag, key), key)] = data.text
            elif drawn := _drawn_label(data):
                values["label"] = drawn
        return values


def _drawn_label(data: _Element) -> str | None:
    """The first text that yEd or yEd Live draws on a shape."""
    labels = [*data.descendants("NodeLabel"), *data.descendants("Label.Text"), *data.descendants("Label")]
    texts = (label.text.strip() or label.attributes.get("Text") for label in labels)
    return next(filter(None, texts), None)


# ---- GEXF


def _sort_value(text: str) -> float:
    number = number_in(text)
    return -math.inf if number is None or math.isnan(number) else number


class _GexfReader(_XmlReader):
    def visit(self, element: _Element, around: list[_Element]) -> bool:
        if element.tag == "edge" and len(around) > 1:
            self._edge(element, around[1])
        elif element.tag == "node":
            self._node(element, around)
        elif element.tag == "attribute" and around:
            self.declare(around[-1].attributes.get("class", "node"), element, element.attributes.get("title"))
        elif element.tag == "graph":
            self.finish_graph()
        else:
            return False
        return True

    def _node(self, node: _Element, around: list[_Element]) -> None:
        data = self.defaults["node"] | dict(self._values(node))
        if "label" in node.attributes:
            data["label"] = node.attributes["label"]
        if any(outer.tag == "node" for outer in around):
            self.note(_NESTED_VERTICES)
        self.builder.add_vertex(node.required("id"), data, node.line)

    def _edge(self, edge: _Element, graph: _Element) -> None:
        own = edge.attributes
        directed = (own.get("type") or graph.attributes.get("defaultedgetype")) == "directed"
        data = self.defaults["edge"] | {key: value for key, value in own.items() if key in _GEXF_EDGE_DATA}
        if not _GEXF_TIMES.isdisjoint(own):
            self.note(UNION_NOTE)
        if edge.children:
            data = self._with_children(edge, data)
        self.builder.add_edge((edge.required("source"), edge.required("target")), data, edge.line, directed)

    def _with_children(self, edge: _Element, data: dict[str, str]) -> dict[str, str]:
        if any(child.tag in ("spells", "slices") for child in edge.children):
            self.note(UNION_NOTE)
        values = self._values(edge)
        if any(title.lower() == "weight" for title, _ in values):
            data = {title: value for title, value in data.items() if title.lower() != "weight"}
        # A weight that changes over time makes an edge if it is ever high enough, so the highest value comes last.
        return data | dict(sorted(values, key=lambda pair: _sort_value(pair[1])))

    def _values(self, owner: _Element) -> list[tuple[str, str]]:
        values = [value.attributes for value in owner.descendants("attvalue")]
        keys = [value.get("for") or value.get("id", "") for value in values]
        return [
            (self.names.get((owner.tag, key), key), value.get("value", ""))
            for key, value in zip(keys, values, strict=True)
        ]
