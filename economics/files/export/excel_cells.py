"""A table's cells as worksheet XML.

openpyxl makes everything else in the workbook. Cells are written here because that is several times faster,
keeps every digit of a number, and has no way to turn a user's text into a formula.
"""

import math
import re
from collections.abc import Iterator, Sequence
from datetime import date
from xml.sax.saxutils import escape

from openpyxl.cell import Cell as SheetCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from economics.progress import cancellable
from economics.reports.table import Cell, Column, Table

LONGEST_TEXT = 32_767
"""Excel's limit for a cell, in UTF-16 units."""

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_DAY_ZERO = date(1899, 12, 30).toordinal()
# Excel has no dates before 1900, and counts a 29 February in that year.
_FIRST_DATE = date(1900, 3, 1)


def storable(text: str, longest: int = LONGEST_TEXT) -> str:
    """With U+FFFD for each character that XML forbids, and cut short with "…" if it is too long."""
    text = _NOT_XML.sub("\ufffd", text)
    units = text.encode("utf-16-le")
    if len(units) <= 2 * longest:
        return text
    return units[: 2 * longest - 2].decode("utf-16-le", "ignore") + "…"


class Styles:
    """Registers each look with the workbook once, and gives its number."""

    def __init__(self, sheet: Worksheet) -> None:
        self._sheet = sheet
        self._ids: dict[tuple[str, bool, str], int] = {}

    def body(self, number_format: str, bold: bool, align: str) -> int:
        look = (number_format, bold, align)
        if look not in self._ids:
            cell = self._blank(Alignment(horizontal=align, indent=int(align == "left")), bold)
            cell.number_format = number_format
            self._ids[look] = cell.style_id
        return self._ids[look]

    def header(self, align: str) -> int:
        # At the top, the filter's button does not cover it.
        alignment = Alignment(horizontal=align, vertical="top", wrap_text=True, indent=int(align == "left"))
        cell = self._blank(alignment, True, "FFFFFFFF")
        cell.fill = PatternFill("solid", start_color="FF1F3A5F")
        return cell.style_id

    def _blank(self, alignment: Alignment, bold: bool, colour: str = "FF000000") -> SheetCell:
        cell = SheetCell(self._sheet, 1, 1)
        cell.font, cell.alignment = Font(name="Calibri", size=11, bold=bold, color=colour), alignment
        return cell


def sheet_data(table: Table, styles: Styles) -> bytes:
    """The `sheetData` element: the header in row 1, and the table's rows beneath."""
    letters = [get_column_letter(place + 1) for place in range(len(table.columns))]
    header = "".join(
        text_cell(f"{letter}1", column.header, styles.header(_alignment(column)))
        for letter, column in zip(letters, table.columns, strict=True)
    )
    bold_rows = set(table.bold_rows)
    bold = [place in bold_rows for place in range(len(table.rows))]
    columns = [
        _column(letters[place], column, [row[place] for row in table.rows], bold, styles)
        for place, column in enumerate(table.columns)
    ]
    rows = "".join(
        f'<row r="{number}">{"".join(cells)}</row>'
        for number, cells in enumerate(cancellable(zip(*columns, strict=True)), start=2)
    )
    return f'<sheetData><row r="1" ht="48" customHeight="1">{header}</row>{rows}</sheetData>'.encode()


def _column(
    letter: str, column: Column, cells: Sequence[Cell], bold: Sequence[bool], styles: Styles
) -> Iterator[str]:
    align, fixed = _alignment(column), _fixed_format(column)
    date_format = "yyyy-mm-dd" if column.kind == "day" else "yyyy-mm"
    for row, (cell, is_bold) in enumerate(zip(cells, bold, strict=True), start=2):
        if cell is None or cell == "":
            yield ""
        elif isinstance(cell, str) or (isinstance(cell, date) and cell.toordinal() < _FIRST_DATE.toordinal()):
            yield text_cell(f"{letter}{row}", column.show(cell), styles.body("General", is_bold, align))
        elif isinstance(cell, date):
            style = styles.body(date_format, is_bold, align)
            yield f'<c r="{letter}{row}" s="{style}"><v>{cell.toordinal() - _DAY_ZERO}</v></c>'
        elif math.isfinite(cell):
            style = styles.body(fixed or free_format(cell), is_bold, align)
            number = repr(float(cell) + 0.0).removesuffix(".0")
            yield f'<c r="{letter}{row}" s="{style}"><v>{number}</v></c>'
        else:
            yield ""


def text_cell(address: str, text: str, style: int) -> str:
    # Excel would read a name like "_x0041_" as "A", and an XML parser a bare CR as a line feed.
    stored = escape(_LIKE_AN_ESCAPE.sub("_x005F_", storable(text))).replace("\r", "&#13;")
    return f'<c r="{address}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{stored}</t></is></c>'


def _alignment(column: Column) -> str:
    return "right" if column.kind == "number" else "left"


def _fixed_format(column: Column) -> str:
    """Empty for a column that shows as many places as each number has."""
    if column.kind != "number":
        return "General"  # a year takes no thousands separator
    return "" if column.decimals < 0 else f"#,##0.{'0' * column.decimals}".removesuffix(".")


def free_format(number: float) -> str:
    if abs(number) < 1000:
        return "General"
    return "#,##0" if number == round(number) else "#,##0.0###"
