"""Tables as an Excel workbook."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from economics.case.hierarchy import Scope
from economics.engine.evaluation import TOTAL, Evaluation
from economics.files.export.excel_cells import Styles, sheet_data, storable
from economics.files.export.excel_chart import add_cash_flow_chart, add_comparison_charts
from economics.reports.evaluation.case_report import CASH_FLOW, case_tables
from economics.reports.evaluation.incremental import COMPARISON
from economics.reports.presentation import Presentation, showing
from economics.reports.presented import presented
from economics.reports.table import Table

MOST_ROWS = 1_048_575
"""Excel's limit, less the header."""

_LONGEST_SHEET_NAME = 31
_NOT_IN_SHEET_NAME = re.compile(r"[\[\]:*?/\\\s]+")
_ROWS_MEASURED = 200
_CELLS = re.compile(rb"<sheetData\s*/>|<sheetData>.*</sheetData>", re.DOTALL)
_DIMENSION = re.compile(rb'(?<=<dimension ref=")[^"]*')


def workbook(tables: Sequence[Table]) -> bytes:
    """A sheet for each table. Notes are a comment on A1, where they disturb neither a filter nor pandas."""
    return _write(tables)


def case_workbook(evaluation: Evaluation, scope: Scope = TOTAL) -> bytes:
    with showing(Presentation.of(evaluation.case)):
        return _write(case_tables(evaluation, scope), charted=CASH_FLOW)


def _write(tables: Sequence[Table], charted: str | None = None) -> bytes:
    book = Workbook()
    book.properties.creator = "Wellworth"
    if tables:
        book.remove(book.worksheets[0])
    filled: list[tuple[Worksheet, bytes, str]] = []
    for table in (part for whole in tables for part in _split(presented(whole))):
        sheet = book.create_sheet(sheet_name(table.title, book.sheetnames))
        extent = f"A1:{get_column_letter(len(table.columns) or 1)}{len(table.rows) + 1}"
        _lay_out(sheet, table, extent)
        if table.title == charted:
            add_cash_flow_chart(sheet, table)
        if table.title == COMPARISON:
            add_comparison_charts(sheet, table)
        filled.append((sheet, sheet_data(table, Styles(sheet)), extent))
    book.save(frame := BytesIO())
    # A sheet learns its path in the archive only when it is saved.
    return with_cells(frame, {sheet.path[1:]: (cells, extent) for sheet, cells, extent in filled})


def with_cells(frame: BytesIO, sheets: dict[str, tuple[bytes, str]]) -> bytes:
    """A copy of the workbook that openpyxl saved, with each sheet's cells put in."""
    output = BytesIO()
    with ZipFile(frame) as source, ZipFile(output, "w", ZIP_DEFLATED, compresslevel=3) as target:
        for path in source.namelist():
            content = source.read(path)
            if path in sheets:
                cells, extent = sheets[path]
                before, after = _CELLS.split(_DIMENSION.sub(extent.encode(), content))
                content = before + cells + after
            target.writestr(path, content)
    return output.getvalue()


def _split(table: Table) -> Iterator[Table]:
    """A table that is too long for one sheet goes on in the next."""
    for first in range(0, len(table.rows) or 1, MOST_ROWS):
        bold_rows = [row - first for row in table.bold_rows]
        yield replace(table, rows=table.rows[first : first + MOST_ROWS], bold_rows=bold_rows)


def sheet_name(title: str, taken: Sequence[str]) -> str:
    base = _NOT_IN_SHEET_NAME.sub(" ", title).strip("' ") or "Table"
    unavailable = {"history", *(name.casefold() for name in taken)}  # Excel keeps "History" for itself
    name, copy = storable(base, _LONGEST_SHEET_NAME), 1
    while name.casefold() in unavailable:
        copy += 1
        name = f"{storable(base, _LONGEST_SHEET_NAME - len(f' ({copy})'))} ({copy})"
    return name


def _lay_out(sheet: Worksheet, table: Table, extent: str) -> None:
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = extent
    sheet.print_title_rows = "1:1"
    sheet.page_setup.orientation = "landscape"
    for place, column in enumerate(table.columns):
        sheet.column_dimensions[get_column_letter(place + 1)].width = _width(table, place)
        if remarks := "\n".join(filter(None, [column.help, *(table.notes if place == 0 else ())])):
            height = min(60 + len(remarks) // 2, 400)
            sheet.cell(1, place + 1).comment = Comment(storable(remarks), "Wellworth", height, 340)


def _width(table: Table, place: int) -> int:
    """In characters. Excel shows #### for a number that does not fit, so the extremes are always measured."""
    column, cells = table.columns[place], [row[place] for row in table.rows]
    numbers = [cell for cell in cells if isinstance(cell, float | int)] or [0]
    measured = [*cells[:: len(cells) // _ROWS_MEASURED + 1], min(numbers), max(numbers)]
    widest = max(len(column.show(cell)) for cell in measured)
    # The header wraps, but not within a word.
    header = max(len(column.header) // 2, *map(len, column.header.split()), 8)
    return min(max(widest, header) + 4, 40 if place == 0 else 100 if column.kind == "text" else 45)
