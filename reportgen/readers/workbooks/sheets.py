"""Which sheets of a workbook hold graphs, and which one their vertices."""

import re
from dataclasses import replace
from itertools import pairwise

from reportgen.errors import InputError
from reportgen.readers.document import Document
from reportgen.readers.glance import has_recurring_names, is_plainly_graph
from reportgen.readers.network import Network
from reportgen.readers.nodes.joining import with_node_table
from reportgen.readers.nodes.recognition import is_node_table, lists_edges
from reportgen.readers.parts import chosen_part, in_part, series_doubt
from reportgen.readers.tables import NoGraphError, Table, table_network
from reportgen.readers.workbooks.cells import Sheet, sheets_in
from reportgen.settings import Settings
from reportgen.text import quoted, some_of

_NODE_SHEET = re.compile(r"\b(nodes?|node ?list|vertices|vertex)\b", re.IGNORECASE)
# The sheets that NodeXL adds to its Edges and Vertices. Some of them list pairs.
_NODEXL_SHEET = re.compile(r"Groups|Group (Vertices|Edges)|Overall Metrics|Misc|Word Pairs|Words|.*Top Items")


def read_workbook(document: Document, settings: Settings) -> list[Network]:
    everything = sheets_in(document)
    sheets = {name: sheet for name, sheet in everything.items() if sheet.visible and sheet.table.rows}
    wanted = settings.sheet and chosen_part(settings.sheet, everything, "sheet")
    if not sheets and not wanted:
        raise InputError("the workbook is empty")
    own = [name for name in sheets if not ("Edges" in sheets and _NODEXL_SHEET.fullmatch(name))]
    nodes = [name for name in own if name != wanted and len(sheets) > 1 and _holds_vertices(name, sheets[name].table)]
    candidates = [wanted] if wanted else _likely_graphs([name for name in own if name not in nodes] or own, sheets)
    networks, warnings = _networks({name: everything[name] for name in candidates}, settings)
    vertices = max((name for name in nodes if name not in networks), key=_is_named_for_nodes, default=None)
    unused = [quoted(name) for name in sheets if name not in networks and name != vertices]
    ids = [set(network.vertices.ids) for network in networks.values()]
    if any(2 * len(one & other) < min(len(one), len(other)) for one, other in pairwise(ids)):
        warnings.append(series_doubt(networks, "sheets"))
    for name, network in networks.items():
        network.notes.insert(1, f"This is the sheet {quoted(name)} of a workbook.")
        if vertices:
            network = networks[name] = _with_vertices(network, vertices, sheets[vertices])
        if unused:
            network.notes.append(f"Sheets not used: {some_of(unused)}.")
        network.warnings += warnings
        if len(networks) > 1:
            network.step_title = name
    return list(networks.values())


def sheet_of_vertices(document: Document) -> Table:
    """Of a workbook that is given as a node table."""
    sheets = {name: sheet for name, sheet in sheets_in(document).items() if sheet.visible and sheet.table.rows}
    if not sheets:
        return Table([], [])
    name = max(sheets, key=lambda name: (_holds_vertices(name, sheets[name].table), _is_named_for_nodes(name)))
    with in_part("sheet", name):
        return sheets[name].sound_table()


def _likely_graphs(names: list[str], sheets: dict[str, Sheet]) -> list[str]:
    tables = {name: sheets[name].table for name in names}
    plain = [name for name, table in tables.items() if is_plainly_graph(table) or has_recurring_names(table)]
    return plain or [name for name, table in tables.items() if table.width > 1] or names[:1]


def _networks(sheets: dict[str, Sheet], settings: Settings) -> tuple[dict[str, Network], list[str]]:
    """Beside a graph, a sheet that cannot be read is left out with a doubt, unless it is plainly a list of edges."""
    networks = {}
    warnings: list[str] = []
    faults: list[InputError] = []
    for name, sheet in sheets.items():
        try:
            with in_part("sheet", name, has_rivals=len(sheets) > 1):
                networks[name] = table_network(sheet.sound_table(), settings)
        except InputError as error:
            if isinstance(error.__cause__, NoGraphError):
                faults.append(error)
            elif sheet.table.rows and lists_edges(sheet.table):
                raise
            else:
                faults.insert(len(warnings), error)
                warnings.append(f"The sheet {quoted(name)} is left out, as it cannot be read. --sheet NAME tells why.")
    if not networks:
        raise faults[0]
    return networks, warnings


def _with_vertices(network: Network, name: str, sheet: Sheet) -> Network:
    """The edges stand without this sheet, so a fault in it is only a doubt."""
    called = f"The sheet {quoted(name)}"
    try:
        return with_node_table(network, sheet.sound_table().untitled(), called, _is_named_for_nodes(name))
    except InputError as error:
        return replace(network, warnings=[*network.warnings, f"{called} was not used: {error}."])


def _is_named_for_nodes(name: str) -> bool:
    return bool(_NODE_SHEET.search(name))


def _holds_vertices(name: str, table: Table) -> bool:
    return is_node_table(table.untitled()) or (_is_named_for_nodes(name) and not lists_edges(table))
