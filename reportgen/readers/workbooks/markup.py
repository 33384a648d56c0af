"""What only a workbook's XML tells: formulas never computed, error values, merged cells in .ods, and its extent.

calamine reports none of these, and takes memory for a sheet's whole rectangle before its size can be asked.
"""

import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat
from zipfile import ZipFile

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.document import Document
from reportgen.readers.values import whole_number
from reportgen.text import quoted

Cell = tuple[int, int]
Span = tuple[Cell, Cell]

# A cell that has content. Some writers give every tag a prefix.
_CELL = rb"""<(?:\w+:)?c\s(?:[^>]*?\s)?r=["']([A-Za-z]{1,7})(\d{1,12})["'][^>]*+>(?<!/>)"""
_FORMULA = re.compile(_CELL + rb"\s*<(?:\w+:)?f\b[^>]*+>(?:[^<]*+</(?:\w+:)?f>)?\s*(?:<(?:\w+:)?v>([^<]*+))?")
_ERROR = re.compile(_CELL + rb"(?:<f\b[^>]*+>(?:[^<]*+</f>)?)?<v>(#[^<]{1,20})<")


@dataclass
class Markup:
    """Rows and columns count from 0."""

    uncomputed_cell: str | None = None
    errors: dict[Cell, str] = field(default_factory=dict)
    merged: list[Span] = field(default_factory=list)


def markup_of(document: Document) -> dict[str, Markup]:
    """By sheet. An .xls file has none."""
    if not document.data.startswith(b"PK"):
        return {}
    with document.archive() as archive:
        if "content.xml" in archive.namelist():
            return _OpenDocument(archive.read("content.xml")).sheets
        return _excel_sheets(archive)


def _excel_sheets(archive: ZipFile) -> dict[str, Markup]:
    parts = {name.lower(): name for name in archive.namelist()}
    book, links = (_elements(archive, parts.get(name)) for name in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels"))
    targets = {own.get("Id"): posixpath.join("/xl", own.get("Target", "")) for _, own in links}
    # XlsxWriter stores 0 for each formula, and asks that all be computed on opening.
    placeholders = any(own.get("fullCalcOnLoad") in ("1", "true") for _, own in book)
    sheets = {}
    for own in (own for tag, own in book if tag == "sheet"):
        target = posixpath.normpath(targets.get(own.get("id"), "")).lstrip("/").lower()
        if part := parts.get(target) or parts.get(target.removeprefix("xl/")):
            sheets[own.get("name", "")] = _excel_sheet(archive.read(part), placeholders)
    return sheets


def _excel_sheet(content: bytes, placeholders: bool) -> Markup:
    limits.CELLS.check(content.count(b"<c "))
    letters, digits = set(), set()
    for cell in re.finditer(_CELL, content):
        letters.add(cell[1])
        digits.add(cell[2])
    if letters:
        rows, columns = list(map(int, digits)), list(map(_column_number, letters))
        limits.CELLS.check((max(rows) - min(rows) + 1) * (max(columns) - min(columns) + 1))
    markup = Markup()
    if re.search(rb"[<:]f[\s>]", content):
        # A formula whose result is the empty text says so by its type.
        formulas = [cell for cell in _FORMULA.finditer(content) if cell[3] or b't="str"' not in cell[0]]
        all_zero = placeholders and all(cell[3] in (None, b"", b"0") for cell in formulas)
        blank = next((cell for cell in formulas if all_zero or not cell[3]), None)
        markup.uncomputed_cell = None if blank is None else (blank[1] + blank[2]).decode()
    for cell in _ERROR.finditer(content) if b't="e"' in content else ():
        markup.errors[int(cell[2]) - 1, _column_number(cell[1])] = cell[3].decode("utf-8", "replace")
    return markup


class _OpenDocument:
    """In content.xml, a row or cell may stand for many by being repeated."""

    def __init__(self, content: bytes) -> None:
        self.sheets: dict[str, Markup] = {}
        self._sheet = Markup()
        self._row = self._next_row = self._column = self._width = self._earlier_cells = self._cells = 0
        _parse(content, self._start)

    def _start(self, tag: str, own: dict[str, str]) -> None:
        if tag == "table":
            self._sheet = self.sheets[own.get("name", "")] = Markup()
            self._next_row = self._width = 0
            self._earlier_cells = self._cells
        elif tag == "table-row":
            self._row, self._column = self._next_row, 0
            self._next_row += _count(own, "number-rows-repeated")
        elif tag in ("table-cell", "covered-table-cell"):
            place = self._row, self._column
            self._column += _count(own, "number-columns-repeated")
            if "value-type" in own or "formula" in own:
                self._filled(place, own)

    def _filled(self, place: Cell, own: dict[str, str]) -> None:
        self._width = max(self._width, self._column)
        self._cells = self._earlier_cells + self._width * self._next_row
        limits.CELLS.check(self._cells)
        if own.get("value-type") == "error":
            self._sheet.errors[place] = "#ERROR"
        last = place[0] + _count(own, "number-rows-spanned") - 1, place[1] + _count(own, "number-columns-spanned") - 1
        if last != place:
            self._sheet.merged.append((place, last))


def _count(own: dict[str, str], name: str) -> int:
    return whole_number(own.get(name, "1")) or 1


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


def _elements(archive: ZipFile, part: str | None) -> list[tuple[str, dict[str, str]]]:
    elements: list[tuple[str, dict[str, str]]] = []
    if part:
        _parse(archive.read(part), lambda tag, own: elements.append((tag, own)))
    return elements


def _parse(content: bytes, start: Callable[[str, dict[str, str]], None]) -> None:
    """Calls `start` with each tag and its attributes, all without their prefixes."""

    def refuse_entity(name: str, *_: object) -> None:
        raise InputError(f"the workbook uses the XML entity {quoted(name)}, which is not read. Save it again")

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse_entity
    parser.StartElementHandler = lambda tag, own: start(
        tag.rpartition(":")[2], {name.rpartition(":")[2]: value for name, value in own.items()}
    )
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError) as error:
        cause = f"the workbook is damaged ({quoted(error)}). Open it in a spreadsheet program and save it again"
        raise InputError(cause) from error
