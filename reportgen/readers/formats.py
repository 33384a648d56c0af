"""Reading one source: tell its format, call that reader, and apply the reading rules."""

import gc
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from reportgen.errors import InputError, UsageError
from reportgen.graph import Graph
from reportgen.readers.archives import is_archive, unpack
from reportgen.readers.detection import format_of, marked_format
from reportgen.readers.document import Document
from reportgen.readers.dot import read_dot
from reportgen.readers.gexf import read_gexf
from reportgen.readers.gml import read_gml
from reportgen.readers.graphml import read_graphml
from reportgen.readers.json_files import read_json
from reportgen.readers.matlab import read_matlab
from reportgen.readers.matrix_market import read_matrix_market
from reportgen.readers.metis import read_metis
from reportgen.readers.neighbour_lists import read_adjacency_list, read_sif
from reportgen.readers.network import Network
from reportgen.readers.nodes.files import NodeFiles
from reportgen.readers.numpy_files import read_npy, read_npz
from reportgen.readers.pajek import read_pajek
from reportgen.readers.parts import offering_parts
from reportgen.readers.rules import graphs_of
from reportgen.readers.source import Source
from reportgen.readers.tables import table_network
from reportgen.readers.tables.delimited import table_in
from reportgen.readers.ucinet import read_ucinet
from reportgen.readers.workbooks import read_workbook
from reportgen.settings import Settings
from reportgen.text import encodable, quoted

Reader = Callable[[Document, Settings], Iterable[Network]]


def _read_table(document: Document, settings: Settings) -> list[Network]:
    return [table_network(table_in(document, "\t" if settings.format == "tsv" else None), settings)]


# These say what a table or an array means, and leave open what kind of file holds it.
_SHAPES = ("edgelist", "contacts", "matrix", "two-mode")
# A reader with no title here finds out more, and says so itself.
_READERS: dict[str, tuple[Reader, str | None]] = {
    "csv": (_read_table, None),
    "tsv": (_read_table, None),
    "xlsx": (read_workbook, None),
    "xls": (read_workbook, None),
    "ods": (read_workbook, None),
    "mat": (read_matlab, "a MATLAB file"),
    "dl": (read_ucinet, "UCINET DL"),
    "metis": (read_metis, "a METIS graph"),
    "adjlist": (read_adjacency_list, "an adjacency list"),
    "npy": (read_npy, "a NumPy array"),
    "npz": (read_npz, "a NumPy archive (.npz)"),
    "graphml": (read_graphml, "GraphML"),
    "gexf": (read_gexf, "GEXF"),
    "gml": (read_gml, "GML"),
    "pajek": (read_pajek, "a Pajek network"),
    "mtx": (read_matrix_market, "Matrix Market"),
    "dot": (read_dot, "Graphviz DOT"),
    "sif": (read_sif, "SIF"),
    "json": (read_json, None),
    "dyjson": (read_json, None),
}
FORMATS = (*_SHAPES, *_READERS)


def read_source(source: Source, settings: Settings) -> tuple[Graph, ...]:
    """The file's graph, or the steps of its series. Raises only InputError."""
    parts: dict[str, None] = {}
    with _blaming(source.name), _collector_paused(), offering_parts(parts):
        return graphs_of(_networks(source, settings, parts), source.title, settings)


def _networks(source: Source, settings: Settings, parts: dict[str, None]) -> Iterator[Network]:
    """Adds to `parts` the name of each sheet or variable that is one of several."""
    if is_archive(source.path):
        unpack(source.path)  # Only one that cannot be unpacked is found as a source, and this says why.
    document = Document.load(source.path, settings.encoding)
    reader, title = _READERS[_format(document, settings.format)]
    for network in map(NodeFiles(source, settings).describe, reader(document, settings)):
        parts.update(dict.fromkeys(filter(None, [network.step_title])))
        notes = [*([f"Read as {title}."] if title else []), *document.notes, *network.notes]
        yield replace(network, notes=sorted(notes, key=lambda note: not note.startswith("Read as ")))


def _format(document: Document, chosen: str | None) -> str:
    if chosen is None:
        return format_of(document)
    if chosen in _SHAPES:
        return marked_format(document) or "csv"
    if chosen not in _READERS:
        raise InputError(f"{quoted(chosen)} is not a format. --format takes {', '.join(FORMATS)}")
    return chosen


@contextmanager
def _blaming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(encodable(error.cause), error.source or name, error.line) from error
    except UsageError as error:
        raise InputError(str(error), name) from error
    except MemoryError as error:
        raise InputError("there is not enough memory to read it. Split it, or keep only a part", name) from error


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes millions of small lists and no cycles. Searching them for cycles would double its time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
