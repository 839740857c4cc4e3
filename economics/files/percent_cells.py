"""Excel stores a cell that shows 12.5% as 0.125, and only its format tells."""

import io
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from economics.files.cells import fold
from economics.files.workbook import OLD_EXCEL_SIGNATURE, ZIP_SIGNATURE

_LITERAL_TEXT = re.compile(r'"[^"]*"|[\\_*].')


def percent_rows(content: bytes, headers: Sequence[str]) -> dict[str, set[int]] | None:
    """By header, the rows whose number is shown as a percentage. None where the formats cannot be read."""
    if not content.startswith((ZIP_SIGNATURE, OLD_EXCEL_SIGNATURE)):
        return {}
    from openpyxl import load_workbook

    try:
        workbook = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        sheets = sorted(workbook, key=lambda sheet: sheet.sheet_state != "visible")
        found = [_under_headers(sheet, headers) for sheet in sheets]
    except Exception:  # .xls, .xlsb and .ods each fail in their own way
        return None
    return max(found, key=lambda each: each[0])[1]


def _under_headers(sheet: Any, headers: Sequence[str]) -> tuple[int, dict[str, set[int]]]:
    """How many of the headers the sheet's best row has, and the percentages beneath that row."""
    by_folded = {fold(header): header for header in headers}
    columns: dict[int, str] = {}
    rows: dict[str, set[int]] = defaultdict(set)
    sheet.reset_dimensions()  # some programs state them wrongly
    for number, cells in enumerate(sheet.iter_rows(), start=1):
        if len(columns) < len(by_folded):
            texts = {
                index: fold(cell.value) for index, cell in enumerate(cells) if isinstance(cell.value, str)
            }
            named = {index: by_folded[text] for index, text in texts.items() if text in by_folded}
            if len(named) > len(columns):
                columns, rows = named, defaultdict(set)
        for index, header in columns.items():
            if index < len(cells) and _is_percentage(cells[index]):
                rows[header].add(number)
    return len(columns), dict(rows)


def _is_percentage(cell: Any) -> bool:
    return isinstance(cell.value, int | float) and "%" in _LITERAL_TEXT.sub("", cell.number_format or "")
