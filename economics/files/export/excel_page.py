"""Several small tables on one sheet, which prints on one page."""

from collections.abc import Sequence
from io import BytesIO

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from economics.files.export.excel_cells import storable
from economics.reports.presented import presented
from economics.reports.table import Cell, Table

_RULE = Side("thin")
_MOST_COLUMNS_IN_HALF = 3
_RIGHT_HALF = 6


def page_workbook(tables: Sequence[Table]) -> bytes:
    """The first table is the heading, of subjects and their texts. Two narrow tables stand side by side."""
    heading, *body = map(presented, tables)
    book = Workbook()
    book.properties.creator = "Wellworth"
    sheet = book.worksheets[0]
    sheet.title = "Report"
    _put(sheet, 1, 1, heading.title).font = Font("Calibri", bold=True, size=14)
    for row, (subject, value) in enumerate(heading.rows, start=2):
        _put(sheet, row, 1, subject).font = Font("Calibri", 11, bold=True)
        _put(sheet, row, 2, value)

    top, half_free = 0, False
    for table in body:
        narrow = len(table.columns) <= _MOST_COLUMNS_IN_HALF
        beside = narrow and half_free
        top, half_free = top if beside else sheet.max_row + 2, narrow and not beside
        _put_table(sheet, top, _RIGHT_HALF if beside else 1, table)
    notes = [note for table in body for note in table.notes]
    for row, note in enumerate(notes, start=sheet.max_row + 2):
        _put(sheet, row, 1, note).font = Font("Calibri", italic=True, size=9)

    for column in range(1, sheet.max_column + 1):
        sheet.column_dimensions[get_column_letter(column)].width = 20
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_margins = PageMargins(left=0.5, right=0.5, top=0.5, bottom=0.5)
    book.save(output := BytesIO())
    return output.getvalue()


def _put_table(sheet: Worksheet, top: int, left: int, table: Table) -> None:
    _put(sheet, top, left, table.title).font = Font("Calibri", bold=True, size=12)
    sheet.row_dimensions[top + 1].height = 32
    for place, column in enumerate(table.columns):
        is_number = column.kind == "number"
        align = Alignment(
            horizontal="right" if is_number else "left", indent=int(place > 0 and not is_number)
        )
        header = _put(sheet, top + 1, left + place, column.header)
        header.font, header.border = Font("Calibri", 11, bold=True), Border(bottom=_RULE)
        header.alignment = Alignment(horizontal=align.horizontal, indent=align.indent, wrap_text=True)
        for index, row in enumerate(table.rows):
            cell = _put(sheet, top + 2 + index, left + place, row[place])
            cell.font, cell.alignment = Font("Calibri", 11, bold=index in table.bold_rows), align
            if is_number and column.decimals >= 0:
                cell.number_format = f"#,##0.{'0' * column.decimals}".removesuffix(".")


def _put(sheet: Worksheet, row: int, column: int, value: Cell) -> SheetCell:
    cell = sheet.cell(row, column, storable(value) if isinstance(value, str) else value)
    assert isinstance(cell, SheetCell)
    if isinstance(value, str):
        cell.data_type = "s"  # or a name that starts with = would be a formula
    return cell
