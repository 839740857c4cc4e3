"""What calamine does not tell of an .xls file: which cells hold errors, and how numbers are shown."""

import io
from collections.abc import Iterator

import xlrd


def error_cells(content: bytes) -> dict[str, dict[tuple[int, int], str]]:
    """By sheet, each error's text by its row and column."""
    return {
        sheet.name: {
            (row, column): xlrd.error_text_from_code.get(int(sheet.cell_value(row, column)), "#ERROR!")
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        }
        for sheet in _open(content, with_formats=False).sheets()
    }


def formatted_sheets(content: bytes) -> Iterator[Iterator[list[tuple[object, str]]]]:
    """Each sheet's rows of values and number formats, visible sheets first."""
    book = _open(content, with_formats=True)
    formats = [getattr(book.format_map.get(each.format_key), "format_str", "") for each in book.xf_list]

    def rows(sheet: xlrd.sheet.Sheet) -> Iterator[list[tuple[object, str]]]:
        for row in range(sheet.nrows):
            yield [(cell.value, formats[cell.xf_index or 0] or "") for cell in sheet.row(row)]

    return map(rows, sorted(book.sheets(), key=lambda sheet: sheet.visibility != 0))


def _open(content: bytes, with_formats: bool) -> xlrd.Book:
    return xlrd.open_workbook(
        file_contents=content,
        logfile=io.StringIO(),
        formatting_info=with_formats,
        ragged_rows=True,
        ignore_workbook_corruption=True,
    )
