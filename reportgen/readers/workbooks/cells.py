"""A workbook's sheets as tables of text, with what each cell shows."""

import io
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import Any

from reportgen.errors import InputError
from reportgen.readers import limits
from reportgen.readers.document import Document
from reportgen.readers.records import text_of
from reportgen.readers.tables import Table
from reportgen.readers.tables.table import Row
from reportgen.readers.workbooks.markup import Markup, Span, markup_of
from reportgen.text import quoted

_RESAVE = "Open it in a spreadsheet program and save it again, without a password"


@dataclass(frozen=True)
class Sheet:
    table: Table
    visible: bool
    uncomputed_cell: str | None

    def sound_table(self) -> Table:
        if self.uncomputed_cell:
            raise InputError(
                f"the formula in cell {self.uncomputed_cell} was never computed. "
                "Open the workbook in Excel or LibreOffice, have it recalculate, and save it again"
            )
        return self.table


def sheets_in(document: Document) -> dict[str, Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    markups = markup_of(document)
    sheets = {}
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(document.data))
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                markup = markups.get(about.name, Markup())
                table = _table(book.get_sheet_by_name(about.name), markup)
                sheets[about.name] = Sheet(table, about.visible == SheetVisibleEnum.Visible, markup.uncomputed_cell)
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    # A panic in calamine's Rust comes as a BaseException that cannot be imported.
    except BaseException as error:
        raise InputError(f"the workbook is damaged or locked ({quoted(error)}). {_RESAVE}") from error
    return sheets


def _table(sheet: Any, markup: Markup) -> Table:
    if sheet.start is None:
        return Table([], [])
    top, left = sheet.start
    limits.LINES.check(sheet.height)
    limits.CELLS.check(sheet.height * sheet.width)
    rows = [[cell.strip() if type(cell) is str else _shown(cell) for cell in row] for row in sheet.to_python()]
    for (row, column), text in markup.errors.items():
        if 0 <= row - top < len(rows) and 0 <= column - left < sheet.width:
            rows[row - top][column - left] = text
    merged = [
        ((first[0] - top, first[1] - left), (min(last[0] - top, len(rows) - 1), min(last[1] - left, sheet.width - 1)))
        for first, last in markup.merged or sheet.merged_cell_ranges or ()
        if 0 <= first[0] - top < len(rows) and 0 <= first[1] - left < sheet.width
    ]
    _fill(rows, merged)
    lines = [line for line, row in enumerate(rows, top + 1) if any(row)]
    return Table(list(filter(any, rows)), lines).trimmed()


def _fill(rows: list[Row], merged: list[Span]) -> None:
    """A merged cell shows its value in all that it spans, but for a title, which has its rows to itself."""
    limits.CELLS.check(sum(abs(last[0] - first[0] + 1) * len(rows[0]) for first, last in merged if last[0] > first[0]))
    filled = [sum(map(bool, row)) for row in rows] if merged else []
    for (top, left), (bottom, right) in merged:
        for row in range(top, bottom + 1):
            if filled[row] > (row == top):
                rows[row][left : right + 1] = [rows[top][left]] * (right + 1 - left)


def _shown(value: object) -> str:
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return value.isoformat() if isinstance(value, date | time) else text_of(value)
