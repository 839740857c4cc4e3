"""Tables from CSV and Excel files, whatever their encoding, separator or title."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from economics.files.tabular.archives import ZIP_SIGNATURE, zipped_tables
from economics.files.tabular.cells import (
    HEADER_SEARCH_ROWS,
    MAX_FILE_BYTES,
    Cells,
    Sheet,
    cell_text,
    check_cell_count,
    column_letters,
    fold,
    is_total,
)
from economics.files.tabular.delimited import read_text_tables
from economics.files.tabular.numbers import detect_decimal
from economics.files.tabular.text import code_page_warnings
from economics.files.tabular.workbook import OLD_EXCEL_SIGNATURE, read_workbook
from economics.problems import InputError, Problem, name_some

# Units that change a number, such as m or $MM, are not here: such a row is kept, and refused as data.
_UNIT_WORDS = re.compile(
    r"(?:(?:ft|feet|usd|bbl|stb|ms?cf|mmbtu|boe|d|days?|months?|mo|yr|years?|pct|percent|per|kwh|kg m3"
    r"|stages?|bopd|mcfd|text|date|yyyy mm(?: dd)?|(?:dd mm|mm dd) (?:yy)?yy|units?)(?: |$))*"
)


@dataclass(frozen=True)
class Records:
    """The rows under a header. An empty cell is "", and text stays text."""

    headers: list[str]
    cells: Cells
    row_numbers: list[int]
    decimal: str | None
    """The decimal mark that the table's numbers prove, to pass to `parse_number`."""
    delimiter: str
    units: list[str]
    """What a row of units says under each header."""
    warnings: list[str]


def check_file_size(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        message = (
            f"The file is {size / 1e6:,.1f} MB, over the limit of {MAX_FILE_BYTES / 1e6:,.0f} MB. "
            "Split it, or leave out the columns and wells that you do not need."
        )
        raise InputError(Problem(message, name))


def read_sheets(content: bytes, name: str) -> list[Sheet]:
    """The sheets that hold anything; a text file is one, and so is each in an archive.

    The content decides the format, not the name.
    """
    check_file_size(len(content), name)
    members = zipped_tables(content, name) or {name: content}
    sheets: list[Sheet] = []
    cell_count = 0
    for member, data in members.items():
        is_workbook = data.startswith((ZIP_SIGNATURE, OLD_EXCEL_SIGNATURE))
        for sheet in (read_workbook if is_workbook else read_text_tables)(data, member):
            sheets.append(
                replace(sheet, name=f"{member} {sheet.name}".strip()) if len(members) > 1 else sheet
            )
            cell_count += sheet.cells.size
        check_cell_count(cell_count, 1, name)
    filled = [sheet for sheet in sheets if any(cell != "" for cell in sheet.cells.flat)]
    if not filled:
        raise InputError(Problem("The file is empty. Give it a header row and rows of data.", name))
    return filled


def read_records(content: bytes, name: str, *, known: Collection[str]) -> Records:
    """The table under the row that names the most `known` columns, without rows of units or totals."""
    names = {fold(column) for column in known}
    found = [
        (len(names.intersection(map(fold, sheet.cells[row]))), sheet, int(row))
        for sheet in sorted(read_sheets(content, name), key=lambda sheet: sheet.hidden)
        for row in sheet.filled_rows[:HEADER_SEARCH_ROWS]
    ]
    count, sheet, header_row = max(found, key=lambda candidate: candidate[0])
    if not count:
        message = f"No header row was found. Add one that names the columns, such as {name_some(known)}."
        raise InputError(Problem(message, name))
    rows = sheet.filled_rows
    rows = rows[rows > header_row]
    sheet.check_row_lengths(header_row, rows, name)
    header = sheet.cells[header_row]
    used = (header != "") | (sheet.cells[rows] != "").any(axis=0)
    headers = [cell_text(cell) or f"Column {column_letters(i)}" for i, cell in enumerate(header) if used[i]]
    units, warnings = [""] * len(headers), []
    if rows.size and _is_units_row(sheet.cells[rows[0]]):
        units, rows = [*map(cell_text, sheet.cells[rows[0]][used])], rows[1:]
    if rows.size > 1 and is_total(label := next(cell for cell in sheet.cells[rows[-1]] if cell != "")):
        warnings.append(f"Skipped row {rows[-1] + 1} ({label}) as a row of totals.")
        rows = rows[:-1]
    cells = sheet.cells[rows][:, used]
    # A well named "1.1" says nothing about the decimal mark.
    decimal = detect_decimal(cells[:, [fold(header) != "name" for header in headers]].flat)
    if sheet.guessed_encoding:
        warnings += code_page_warnings([*map(str, cells.flat)])
    return Records(headers, cells, (rows + 1).tolist(), decimal, sheet.delimiter, units, warnings)


def _is_units_row(row: Cells) -> bool:
    return bool((row[1:] != "").any()) and all(_UNIT_WORDS.fullmatch(fold(cell)) for cell in row)
