"""A production file to fill in. Its wells and volumes are made up."""

import csv
import io
from datetime import date

from openpyxl import Workbook
from openpyxl.styles import Font

_HEADERS = ("Well", "Date", "Oil (bbl)", "Gas (Mcf)", "Water (bbl)")
_ROWS = (
    ("Example 1", date(2025, 1, 1), 9000, 13500, 2000),
    ("Example 1", date(2025, 2, 1), 7400, 11400, 1900),
    ("Example 1", date(2025, 3, 1), 7100, 11200, 2100),
    ("Example 2", date(2025, 2, 1), 4800, 9100, 900),
    ("Example 2", date(2025, 3, 1), 4500, 8800, 1000),
)


def template_csv() -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows((_HEADERS, *_ROWS))
    # Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    return text.getvalue().encode("utf-8-sig")


def template_xlsx() -> bytes:
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title = "Production"
    sheet.freeze_panes = "A2"
    for row in (_HEADERS, *_ROWS):
        sheet.append(row)
    # Wells are text, so that an API number keeps its leading zero.
    for letter, number_format in zip("ABCDE", ("@", "yyyy-mm", "#,##0", "#,##0", "#,##0"), strict=True):
        sheet.column_dimensions[letter].width = 16
        sheet.column_dimensions[letter].number_format = number_format
        for cell in sheet[letter]:
            cell.number_format = number_format
        sheet[f"{letter}1"].font = Font(bold=True)
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()
