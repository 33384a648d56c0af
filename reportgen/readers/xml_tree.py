"""XML as a stream of small elements. Entities are refused, so nothing outside the file is ever reached."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from xml.parsers import expat

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.document import Document
from reportgen.readers.limits import CUT_SHORT
from reportgen.readers.network import Network
from reportgen.readers.records import Records
from reportgen.settings import Settings
from reportgen.text import quoted

_CHUNK = 1 << 24


@dataclass(slots=True)
class Element:
    """`tag` has no namespace prefix, since writers differ in those."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"]
    pieces: list[str]

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def required(self, name: str) -> str:
        if name not in self.attributes:
            raise InputError(f"this <{self.tag}> has no {name}. Add it, or export the file again", line=self.line)
        return self.attributes[name]

    def descendants(self, tag: str) -> list["Element"]:
        return [found for child in self.children for found in ([child] if child.tag == tag else child.descendants(tag))]


Visitor = Callable[[Element, list[Element]], bool]


class GraphReader(ABC):
    """What GraphML and GEXF share: attributes are declared once, with defaults, and a file may hold several graphs."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.networks: list[Network] = []
        self.records = Records()
        # Both by "node" or "edge" first.
        self.names: dict[tuple[str, str], str] = {}
        self.defaults: defaultdict[str, dict[str, str]] = defaultdict(dict)

    def read(self, document: Document, root: str) -> list[Network]:
        _walk(document, root, self.visit)
        return self.networks

    @abstractmethod
    def visit(self, element: Element, around: list[Element]) -> bool:
        """Take an element that has just closed, or leave it to its parent by returning False."""

    def declare(self, domain: str, declaration: Element, name: str | None) -> None:
        identifier = declaration.required("id")
        self.names[domain, identifier] = name or identifier
        for default in declaration.descendants("default"):
            self.defaults[domain][name or identifier] = default.text.strip()

    def finish_graph(self) -> None:
        self.networks.append(self.records.network(self.settings))
        self.records = Records()

    def note(self, note: str) -> None:
        if note not in self.records.notes:
            self.records.notes.append(note)


def _walk(document: Document, root: str, visit: Visitor) -> None:
    """Call `visit` with each element as it closes, and those around it. One that it accepts is then forgotten."""
    parser = expat.ParserCreate("utf-8")
    around: list[Element] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], attributes, parser.CurrentLineNumber + skipped, [], [])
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
        advice = CUT_SHORT if finished else "Correct it, or export the file again"
        cause = f"the XML is not well formed ({expat.ErrorString(error.code)}). {advice}"
        raise InputError(cause, line=error.lineno + skipped) from error
