"""The errors and percentages of an .xls file."""

import io

import xlrd

from economics.files.tabular.workbooks.marks import Marks, percent_styles


def xls_marks(content: bytes, with_percentages: bool) -> dict[str, Marks]:
    book = xlrd.open_workbook(
        file_contents=content,
        logfile=io.StringIO(),
        formatting_info=with_percentages,
        ragged_rows=True,
        ignore_workbook_corruption=True,
    )
    formats = {key: each.format_str for key, each in book.format_map.items() if each.format_str}
    styles = (
        percent_styles([each.format_key for each in book.xf_list], formats) if with_percentages else set()
    )
    return {sheet.name: _sheet_marks(sheet, styles) for sheet in book.sheets()}


def _sheet_marks(sheet: xlrd.sheet.Sheet, styles: set[int]) -> Marks:
    marks = Marks()
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                code = int(sheet.cell_value(row, column))
                marks.errors[row, column] = xlrd.error_text_from_code.get(code, "#ERROR!")
            elif styles and sheet.cell_xf_index(row, column) in styles:
                marks.percentages.add((row, column))
    return marks
