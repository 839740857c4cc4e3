"""Excel stores a cell that shows 12.5% as 0.125, and only its format tells."""

import io
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from economics.files.tabular import old_excel
from economics.files.tabular.archives import ZIP_SIGNATURE
from economics.files.tabular.cells import fold
from economics.files.tabular.workbook import OLD_EXCEL_SIGNATURE

_Rows: TypeAlias = Iterable[Sequence[tuple[object, str]]]
"""Each cell's value and number format."""

_LITERAL_TEXT = re.compile(r'"[^"]*"|[\\_*].')


def percent_rows(content: bytes, headers: Sequence[str]) -> dict[str, set[int]] | None:
    """By header, the rows whose number is shown as a percentage. None where the formats cannot be read."""
    if not content.startswith((ZIP_SIGNATURE, OLD_EXCEL_SIGNATURE)):
        return {}
    sheets = _formatted_sheets if content.startswith(ZIP_SIGNATURE) else old_excel.formatted_sheets
    try:
        found = [_under_headers(rows, headers) for rows in sheets(content)]
    except Exception:  # .xlsb and .ods each fail in their own way
        return None
    return max(found, key=lambda each: each[0])[1]


def _formatted_sheets(content: bytes) -> Iterator[_Rows]:
    from openpyxl import load_workbook

    workbook = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    for sheet in sorted(workbook, key=lambda sheet: sheet.sheet_state != "visible"):
        sheet.reset_dimensions()  # some programs state them wrongly
        yield ([(cell.value, cell.number_format or "") for cell in row] for row in sheet.iter_rows())


def _under_headers(sheet: _Rows, headers: Sequence[str]) -> tuple[int, dict[str, set[int]]]:
    """How many of the headers the sheet's best row has, and the percentages beneath that row."""
    by_folded = {fold(header): header for header in headers}
    columns: dict[int, str] = {}
    rows: dict[str, set[int]] = defaultdict(set)
    for number, cells in enumerate(sheet, start=1):
        if len(columns) < len(by_folded):
            texts = {index: fold(value) for index, (value, _) in enumerate(cells) if isinstance(value, str)}
            named = {index: by_folded[text] for index, text in texts.items() if text in by_folded}
            if len(named) > len(columns):
                columns, rows = named, defaultdict(set)
        for index, header in columns.items():
            if index < len(cells) and _is_percentage(*cells[index]):
                rows[header].add(number)
    return len(columns), dict(rows)


def _is_percentage(value: object, number_format: str) -> bool:
    return (
        "%" in number_format
        and isinstance(value, int | float)
        and "%" in _LITERAL_TEXT.sub("", number_format)
    )
