"""A first look at a file in the input folder: a graph, a node table, or plainly something else."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen.errors import InputError
from reportgen.readers.formats.delimited import table_in
from reportgen.readers.formats.detection import detect_format, format_by_signature, unsupported_kind
from reportgen.readers.formats.json import json_kind, load_json
from reportgen.readers.formats.numpy import is_sparse
from reportgen.readers.formats.registry import ARRAY_FORMATS, SUFFIXES, WORKBOOKS
from reportgen.readers.formats.variables import Variables
from reportgen.readers.formats.workbooks import sheets_in
from reportgen.readers.parameters import (
    CLASSIFIED_LINES,
    MAX_NAME_LENGTH,
    MAX_SIDE_ARRAY_BYTES,
    MAX_SIDE_TABLE_BYTES,
    MAX_SIDE_WORKBOOK_BYTES,
)
from reportgen.readers.raw_matrices import may_be_graph
from reportgen.readers.tables.decision import is_no_graph
from reportgen.readers.tables.recognition import (
    has_recurring_names,
    is_name_list,
    is_node_table,
    is_plainly_graph,
    lists_edges,
)
from reportgen.readers.tables.table import Table
from reportgen.readers.text.document import HEAD_BYTES, Document
from reportgen.readers.text.file_names import suffix_of
from reportgen.readers.text.values import is_number
from reportgen.readers.text.vocabulary import word_list

NOT_A_GRAPH = "not a graph"
NO_MATRIX = "it holds no square matrix and no ties. If its rows and columns are vertices, use --format two-mode"

_TEMPORARY_FILES = re.compile(
    r"~\$.*|.*~|#.*#|.*\.(lock|lck|tmp|bak|swp|orig|part|crdownload)|thumbs\.db|desktop\.ini", re.IGNORECASE
)
_PROJECT_FILES = re.compile(
    r"(licen[cs]e|copying|readme|changelog)([-_. ].*)?|(notice|authors|citation|requirements.*)(\.txt)?"
    r"|makefile|dockerfile|cname|(meta|ent)\..*",
    re.IGNORECASE,
)
_OTHER_SUFFIXES = word_list(
    ".py .pyc .ipynb .r .rmd .qmd .rproj .m .jl .sh .bat .ps1 .js .ts .c .h .cpp .java .sql .do .css .html .htm .j2 "
    ".jinja .md .markdown .rst .tex .bib .cff .log .toml .yaml .yml .ini .cfg .pdf .doc .docx .odt .rtf .ppt .pptx "
    ".png .jpg .jpeg .gif .svg .webp .bmp .tif .tiff .eps .ico .mp3 .mp4 .mov .woff .woff2 .ttf .exe .so .dll .md5 "
    ".sha256 .clu .vec .circles .feat .egofeat .featnames .node_labels .node_attrs"
)
_PROJECTS = {".gephi": "Gephi", ".cys": "Cytoscape"}


@dataclass(frozen=True)
class FileClassification:
    """`reason` says why a file is skipped. A text table is known to hold vertices, or edges, or neither.

    One that `is_aside` is sound but no graph, as a list of names or of participants is.
    """

    reason: str | None = None
    is_table: bool = False
    holds_vertices: bool = False
    holds_edges: bool = False
    is_aside: bool = False
    header: tuple[str, ...] = ()
    # The first column, where it tells the rows apart and no other column refers to it.
    keys: tuple[str, ...] = ()


def classify_file(path: Path) -> FileClassification:
    """A file that may be a graph is never skipped, so that a fault in it is reported."""
    if reason := skip_reason_by_name(path):
        return FileClassification(reason)
    try:
        return _by_content(path)
    except InputError:
        return FileClassification()


def skip_reason_by_name(path: Path) -> str | None:
    suffix = suffix_of(path.name)
    if _TEMPORARY_FILES.fullmatch(path.name):
        return "a lock, backup or system file"
    if suffix in _PROJECTS:
        return f"a {_PROJECTS[suffix]} project. Export the graph as GraphML"
    is_project_file = suffix not in SUFFIXES and _PROJECT_FILES.fullmatch(path.name)
    return NOT_A_GRAPH if is_project_file or suffix in _OTHER_SUFFIXES else None


def _by_content(path: Path) -> FileClassification:
    start = Document.peek(path)
    marked, named = format_by_signature(start), start.suffix in SUFFIXES
    if marked == "json" or start.suffix == ".json":
        return FileClassification(
            NOT_A_GRAPH if start.suffix not in (".dyjson", ".cyjs") and _is_other_json(start) else None
        )
    size = path.stat().st_size
    if marked in ARRAY_FORMATS and size <= MAX_SIDE_ARRAY_BYTES:
        return _of_arrays(ARRAY_FORMATS[marked](Document.load(path)))
    if marked in WORKBOOKS and size <= MAX_SIDE_WORKBOOK_BYTES:
        return _of_workbook(Document.load(path))
    if marked:
        return FileClassification(is_table=marked in WORKBOOKS)
    if unsupported := unsupported_kind(start):
        return FileClassification(None if named else unsupported)
    if not start.head.strip():
        return FileClassification(None if named else "it is empty")
    # Only the whole file can tell whether a .graph is METIS.
    if detect_format(start) != "csv" or start.suffix == ".graph":
        return FileClassification()
    table = _first_rows(start)
    if not table.rows:
        return FileClassification(None if named or len(start.data) == HEAD_BYTES else NOT_A_GRAPH)
    # The first rows of a large graph may look like anything, so only the whole table is set aside.
    small = size <= MAX_SIDE_TABLE_BYTES
    classified = _of_table(table, aside=_is_aside(table) and small and _is_aside(table_in(Document.load(path))))
    tabular = named or classified.holds_vertices or is_plainly_graph(table) or has_recurring_names(table)
    return classified if tabular or _is_even(table) else replace(classified, reason=NOT_A_GRAPH)


def _of_arrays(variables: Variables) -> FileClassification:
    if is_sparse(variables) or any(map(may_be_graph, variables.values())):
        return FileClassification()
    only_lists = all(array.ndim < 2 for array in variables.values())
    return FileClassification("it holds no matrix" if only_lists else NO_MATRIX, is_table=True, is_aside=True)


def _of_workbook(document: Document) -> FileClassification:
    sheets = [sheet for sheet in sheets_in(document).values() if sheet.table.rows]
    if not sheets or any(sheet.uncomputed_cell for sheet in sheets):
        return FileClassification(is_table=True)
    aside = all(_is_aside(sheet.table) for sheet in sheets)
    return _of_table(sheets[0].table, aside) if aside or len(sheets) == 1 else FileClassification(is_table=True)


def _is_aside(table: Table) -> bool:
    return is_name_list(table) or is_no_graph(table)


def _of_table(table: Table, aside: bool) -> FileClassification:
    untitled = table.without_title()
    return FileClassification(
        None, True, is_node_table(untitled), lists_edges(table), aside, (*untitled.rows[0],), _keys(table)
    )


def _keys(table: Table) -> tuple[str, ...]:
    first, second = table.column(0), table.column(1)
    all_numbers = all(map(is_number, first[1:] + second[1:])) and any(map(is_number, table.rows[0]))
    return tuple(first) if len(set(first)) == len(first) and set(first).isdisjoint(second) and not all_numbers else ()


def _is_even(table: Table) -> bool:
    """Rows of two or three short names, and no sentence among them."""
    widths = set(map(len, table.rows))
    prose = any(
        row[-1].endswith((".", "!", "?")) or row[0].endswith(":") or len(row[0]) > MAX_NAME_LENGTH for row in table.rows
    )
    return len(widths) == 1 and 2 <= min(widths) <= 3 and not prose and (len(table.rows) > 1 or not table.spaced)


def _is_other_json(start: Document) -> bool:
    if len(start.data) == HEAD_BYTES:
        return False
    return json_kind(load_json(start)) is None and not re.search(r'"nodes"\s*:\s*[\[{]', start.head)


def _first_rows(start: Document) -> Table:
    lines = start.head.split("\n")
    whole = lines[:-1] if len(start.data) == HEAD_BYTES and len(lines) > 1 else lines
    return table_in(Document("\n".join(whole[:CLASSIFIED_LINES]).encode("utf-8", "replace")))
