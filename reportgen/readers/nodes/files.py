"""The files that describe a source's vertices: its own node table, the one of --nodes, and lists of names beside it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path, PurePosixPath

from reportgen.errors import InputError
from reportgen.graph import Graph
from reportgen.readers.detection import WORKBOOKS, format_of
from reportgen.readers.document import Document
from reportgen.readers.network import Network
from reportgen.readers.nodes.arrays import ARRAY_FORMATS, table_of_names
from reportgen.readers.nodes.joining import named_in_order, with_node_table, with_shared_table
from reportgen.readers.nodes.recognition import is_name_list
from reportgen.readers.pairing import closest_in_name, is_named_for_nodes
from reportgen.readers.source import Source
from reportgen.readers.tables import Table
from reportgen.readers.tables.delimited import table_in
from reportgen.readers.values import is_number
from reportgen.readers.workbooks import sheet_of_vertices
from reportgen.settings import Settings
from reportgen.text import encodable, quoted, some_of


class NodeFiles:
    """Reads each file once, however many steps a series has."""

    def __init__(self, source: Source, settings: Settings) -> None:
        self._source, self._shared = source, Path(settings.nodes) if settings.nodes else None
        self._load = cache(lambda path: load_table(path, settings.encoding))

    def describe(self, network: Network) -> Network:
        if path := self._source.nodes:
            with self._blaming(path):
                table, notes = self._load(path)
                network = with_node_table(network, table, _called(path), is_named_for_nodes(path))
                network.notes += notes
        if path := self._shared:
            with self._blaming(path):
                table, notes = self._load(path)
                network = with_shared_table(network, table, _called(path))
                network.notes += notes
        return self._named_from_beside(network)

    def _named_from_beside(self, network: Network) -> Network:
        fitting = {}
        for path in self._source.label_files:
            try:
                named = named_in_order(network, self._load(path)[0], _called(path))
            except InputError:  # Nobody asked for this file, so its faults are not the graph's.
                continue
            if named:
                fitting[path] = named
        closest = closest_in_name(self._source.path, list(fitting))
        if len(closest) > 1:
            rivals = some_of([quoted(encodable(path.name)) for path in closest])
            doubt = f"Each of {rivals} has a name for every vertex, so none was used. Choose one with --nodes."
            return replace(network, warnings=[*network.warnings, doubt])
        return fitting[closest[0]] if closest else network

    @contextmanager
    def _blaming(self, path: Path) -> Iterator[None]:
        folder = PurePosixPath(self._source.name).parent if path == self._source.nodes else PurePosixPath()
        try:
            yield
        except InputError as error:
            raise InputError(error.cause, str(folder / encodable(path.name)), error.line) from error


def load_table(path: Path, encoding: str | None) -> tuple[Table, list[str]]:
    """A table with one thing in each row, and what is to be said of its text."""
    document = Document.load(path, encoding)
    kind = format_of(document) if document.data.strip() else "csv"
    if kind in ARRAY_FORMATS:
        return table_of_names(document, kind), []
    table = sheet_of_vertices(document) if kind in WORKBOOKS else table_in(document)
    if not table.rows:
        raise InputError("this node table is empty. Fill it, or move it away from its edge table")
    if len(table.rows) == 1 and is_name_list(table):
        table = Table([[name] for name in table.rows[0]], [table.lines[0]] * len(table.rows[0]))
    elif table.spaced and _is_split_names(table):
        table = replace(table, rows=[[" ".join(row)] for row in table.rows])
    return table if is_name_list(table) else table.untitled(), [f"In the node table: {n}" for n in document.notes]


def node_file_match(graph: Graph, nodes: str) -> str | None:
    """The graph's note on how many vertices the file of --nodes matched, if it matched any."""
    return next((note for note in graph.notes if note.startswith(f"{_called(Path(nodes))} matched ")), None)


def _is_split_names(table: Table) -> bool:
    """Whether the spaces are within names, as in "Left amygdala", since the first words make no column of ids."""
    words = table.column(0)
    uneven = len(set(map(len, table.rows))) > 1 or len(set(words)) < len(words)
    return uneven and not any(map(is_number, words))


def _called(path: Path) -> str:
    return f"The node table {quoted(encodable(path.name))}"
