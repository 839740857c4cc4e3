"""Sheets as an .xlsx file. openpyxl makes the frame, but cannot save a formula together with its value."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from io import BytesIO
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.worksheet import Worksheet

from economics.audit.sheets import FIRST_ROW, ROW_ABOVE, ROW_BELOW, Cell, Column, Look, Sheet
from economics.audit.terms import Term
from economics.files.export.excel import with_cells
from economics.files.export.excel_cells import text_cell
from economics.progress import Progress

DIFFERS = "Differs"

# Each look's size, weight, slant, colour and fill. Inputs and fixed values differ in more than colour.
_LOOKS: dict[Look, tuple[int, bool, bool, str, str]] = {
    "plain": (11, False, False, "000000", ""),
    "bold": (11, True, False, "000000", ""),
    "input": (11, False, False, "0000FF", "FFF9DB"),
    "fixed": (11, False, True, "404040", "E3E3E3"),
    "title": (14, True, False, "1F3A5F", ""),
    "section": (11, True, False, "1F3A5F", ""),
    "header": (11, True, False, "FFFFFF", "1F3A5F"),
    "name": (9, False, False, "595959", ""),
    "note": (10, False, True, "595959", ""),
}


def names_used(sheets: Sequence[Sheet]) -> set[str]:
    return {name for sheet in sheets for text in sheet.formulas() for name in re.findall(r"\w+", text)}


def write(sheets: Sequence[Sheet], progress: Progress | None = None) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "Wellworth"
    book.calculation.fullCalcOnLoad = True
    used, filled = names_used(sheets), []
    for done, sheet in enumerate(sheets):
        if progress:
            progress(done, len(sheets))
        target = book.create_sheet(sheet.title)
        _lay_out(target, sheet)
        names = target.defined_names if sheet.has_own_names else book.defined_names
        for name, cells in sheet.names.items():
            if name in used or not name.endswith("_all"):
                names[name] = DefinedName(name, attr_text=f"'{sheet.title}'!{cells}")
        filled.append((target, _sheet_data(sheet, _Styles(target))))
    book.save(frame := BytesIO())
    return with_cells(frame, {target.path[1:]: data for target, data in filled})


def _lay_out(target: Worksheet, sheet: Sheet) -> None:
    target.freeze_panes = sheet.frozen_at
    target.sheet_view.showGridLines = bool(sheet.columns)
    target.page_setup.orientation = "landscape"
    for place, width in sheet.widths.items():
        target.column_dimensions[get_column_letter(place)].width = width
    for cells in sheet.checks:
        red = Font(bold=True, color="FFC00000")
        target.conditional_formatting.add(cells, CellIsRule("equal", [f'"{DIFFERS}"'], font=red))


class _Styles:
    def __init__(self, sheet: Worksheet) -> None:
        self._sheet = sheet
        self._ids: dict[tuple[Look, str, bool], int] = {}

    def of(self, look: Look, number_format: str, to_the_right: bool) -> int:
        key = (look, number_format, to_the_right)
        if key not in self._ids:
            size, bold, italic, colour, fill = _LOOKS[look]
            cell = SheetCell(self._sheet, 1, 1)
            cell.font = Font("Calibri", size, bold=bold, italic=italic, color=f"FF{colour}")
            cell.fill = PatternFill("solid", start_color=f"FF{fill}") if fill else PatternFill()
            cell.number_format = number_format
            side = "center" if look == "header" else "right" if to_the_right else "left"
            cell.alignment = Alignment(side, "center", wrap_text=look == "header", indent=int(side == "left"))
            self._ids[key] = cell.style_id
        return self._ids[key]


def _sheet_data(sheet: Sheet, styles: _Styles) -> tuple[bytes, str]:
    """The `sheetData` element, and the range that it covers."""
    rows: dict[int, dict[int, str]] = defaultdict(dict)
    for (row, place), cell in sheet.cells.items():
        rows[row][place] = _loose_cell(f"{get_column_letter(place)}{row}", cell, styles)
    for place, column in sheet.columns.items():
        for row, xml in enumerate(_column_cells(get_column_letter(place), column, styles), start=FIRST_ROW):
            rows[row][place] = xml
    parts = []
    for row, cells in sorted(rows.items()):
        height = f' ht="{sheet.heights[row]}" customHeight="1"' if row in sheet.heights else ""
        parts.append(f'<row r="{row}"{height}>{"".join(cells[place] for place in sorted(cells))}</row>')
    extent = f"A1:{get_column_letter(max(max(cells) for cells in rows.values()))}{max(rows)}"
    return f"<sheetData>{''.join(parts)}</sheetData>".encode(), extent


def _loose_cell(address: str, cell: Cell, styles: _Styles) -> str:
    content = cell.content
    if isinstance(content, str):
        to_the_right = cell.look == "name" or cell.number_format != "General"
        return text_cell(address, content, styles.of(cell.look, "General", to_the_right))
    style = styles.of(cell.look, cell.number_format, True)
    if isinstance(content, Term):
        return _cell(address, style, f"<f>{escape(content.text)}</f>", content.value)
    return _cell(address, style, "", content)


def _column_cells(letter: str, column: Column, styles: _Styles) -> Iterator[str]:
    style = styles.of(column.look, column.number_format, True)
    formula = f"<f>{escape(column.formula)}</f>" if column.formula else ""
    has_neighbours = ROW_ABOVE in formula or ROW_BELOW in formula
    for row, value in enumerate(column.values.tolist(), start=FIRST_ROW):
        own = formula.format(above=row - 1, below=row + 1) if has_neighbours else formula
        if row == FIRST_ROW and column.first_formula:
            own = f"<f>{escape(column.first_formula)}</f>"
        yield _cell(f"{letter}{row}", style, own, value)


def _cell(address: str, style: int, formula: str, value: float | str) -> str:
    if isinstance(value, str) or not math.isfinite(value):
        word = escape(value) if isinstance(value, str) else ""
        return f'<c r="{address}" s="{style}" t="str">{formula}<v>{word}</v></c>'
    return f'<c r="{address}" s="{style}">{formula}<v>{repr(float(value) + 0.0).removesuffix(".0")}</v></c>'
