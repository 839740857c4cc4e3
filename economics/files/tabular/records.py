"""The one table of a file whose headers are known beforehand, without its title, units, totals and notes."""

import math
import re
from collections import defaultdict
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from economics.files.tabular.cells import (
    HEADER_SEARCH_ROWS,
    Cells,
    Indexes,
    Mask,
    Sheet,
    cell_text,
    column_letters,
    fold,
    hints_at_totals,
    is_total,
    may_be_total,
    name_rows,
)
from economics.files.tabular.date_spellings import looks_like_date
from economics.files.tabular.numbers import detect_decimal, is_number, parse_number, quoted
from economics.files.tabular.tables import read_sheets
from economics.files.tabular.text import code_page_warnings
from economics.problems import InputError, Problem, name_some

_UNIT = re.compile(
    r"(?:(?:ft|feet|k|mm?|usd|cad|eur|nok|mm?usd|m{0,2}(?:bbl|stb|s?cf|btu|boe)s?|(?:e[36])?s?m3|gj|d|days?|months?"
    r"|mo|yr|years?|pct|percent|fraction|per|kwh|kg|t|h|x|well|stages?|b[ow]pd|mm?cfd|thousands?|millions?|000s?"
    r"|text|number|date|yyyy mm(?: dd)?|(?:dd mm|mm dd) (?:yy)?yy|units?|unitless|dimensionless|exponent)(?: |$))*"
)
_SCALE = re.compile(r"\b(thousands?|millions?|000s|m{1,2}usd|kusd)\b|\$ ?(mm?|k|'?000)\b|\b(mm?|k) ?\$", re.I)
_NOTE = re.compile(r"[*#]|[^:]+: \S|(\S+ ){4}")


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
    percentages: dict[int, set[int]]
    """By column, the numbers of the rows that hold 0.125 and show 12.5%."""
    warnings: list[str]


def read_records(content: bytes, name: str, *, known: Collection[str]) -> Records:
    """The table under the row that names the most `known` columns."""
    sheet, header_row, warnings = _find_header(content, name, known)
    rows = sheet.filled_rows[sheet.filled_rows > header_row]
    sheet.check_row_lengths(header_row, rows, name)
    header = sheet.cells[header_row]
    used = (header != "") | (sheet.cells != "")[rows].any(axis=0)
    headers = [cell_text(cell) or f"Column {column_letters(i)}" for i, cell in enumerate(header) if used[i]]
    units = [""] * len(headers)
    if rows.size and _is_units_row(sheet.cells[rows[0]][used]):
        units, rows = [*map(cell_text, sheet.cells[rows[0]][used])], rows[1:]
    title = " ".join(cell_text(cell) for cell in sheet.cells[:header_row].flat if cell != "")
    if scale := _SCALE.search(title):
        warnings.append(f"The title says {quoted(scale[0])}, but every number was read as it stands.")
    rows = _data_rows(sheet, header_row, rows, int(np.argmax(used)), warnings)
    if not rows.size:
        warnings.append("There are no rows under the header.")
    cells = sheet.cells[rows][:, used]
    # A well named "1.1" says nothing about the decimal mark.
    decimal = detect_decimal(cells[:, [fold(header) != "name" for header in headers]].flat)
    if sheet.guessed_encoding:
        warnings += code_page_warnings([*map(str, cells.flat)])
    percentages, places = defaultdict(set), np.cumsum(used).tolist()
    for row, column in sheet.percentages:
        if column < len(used) and used[column]:
            percentages[places[column] - 1].add(row + 1)
    return Records(
        headers, cells, (rows + 1).tolist(), decimal, sheet.delimiter, units, dict(percentages), warnings
    )


def _find_header(content: bytes, name: str, known: Collection[str]) -> tuple[Sheet, int, list[str]]:
    names = {fold(column) for column in known}
    found = []
    for sheet in sorted(read_sheets(content, name, with_percentages=True), key=lambda sheet: sheet.hidden):
        top = sheet.filled_rows[:HEADER_SEARCH_ROWS].tolist()
        counts = [len(names.intersection(map(fold, sheet.cells[row]))) for row in top]
        found.append((max(counts), sheet, top[counts.index(max(counts))]))
    count, sheet, row = max(found, key=lambda candidate: candidate[0])
    if not count:
        message = f"No header row was found. Add one that names the columns, such as {name_some(known)}."
        raise InputError(Problem(message, name))
    others = [other.name for rival, other, _ in found if other is not sheet and rival >= min(count, 2)]
    if others and sheet.is_of_archive:
        message = f"The archive holds {name_some([sheet.name, *others])}. Unpack it, and choose one."
        raise InputError(Problem(message, name))
    return sheet, row, [f"Only sheet {sheet.name} was read, not {name_some(others)}."] * bool(others)


def _is_units_row(row: Cells) -> bool:
    if any(is_number(cell) and fold(cell) != "000" for cell in row):
        return False
    is_unit = [bool(_UNIT.fullmatch(fold(cell))) for cell in row]
    is_unnamed = fold(row[0]) in ("", "text", "unit", "units", "uom") or (
        is_unit[0] and len(fold(row[0])) > 2
    )
    return is_unnamed and any(cell != "" and fits for cell, fits in zip(row[1:], is_unit[1:], strict=True))


def _data_rows(sheet: Sheet, header_row: int, rows: Indexes, first: int, warnings: list[str]) -> Indexes:
    """`first` is the table's first column."""
    if rows.size < 2:
        return rows
    filled = (sheet.cells != "")[rows]
    labels = sheet.cells[rows, np.argmax(filled, axis=1)]
    totals = np.zeros(len(rows), bool)
    if hints_at_totals(labels):
        totals[:] = [*map(is_total, labels)]
        _find_subtotals(sheet, rows, labels, totals, warnings)
    headers = labels == sheet.cells[header_row, first]
    headers[headers] = (sheet.cells[rows[headers]] == sheet.cells[header_row]).all(axis=1)
    # A lone cell may be a well that inherits everything, so a note must stand apart, and read as one.
    notes, is_lone = np.zeros(len(rows), bool), filled.sum(axis=1) == 1
    end = len(rows) - int(np.argmin(is_lone[::-1]))
    for index in range(end, len(rows)):
        is_apart = notes[index - 1] or totals[index - 1] or rows[index] > rows[index - 1] + 1
        text = cell_text(labels[index])
        notes[index] = is_apart and bool(_NOTE.match(text) or any(map(looks_like_date, text.split())))
    for reason, skipped in (("of totals", totals), ("with the header again", headers), ("of notes", notes)):
        if skipped.any():
            warnings.append(f"Skipped {name_rows(rows[skipped] + 1)} {reason}: {quoted(labels[skipped][0])}.")
    return rows[~(totals | headers | notes)]


def _find_subtotals(sheet: Sheet, rows: Indexes, labels: Cells, totals: Mask, warnings: list[str]) -> None:
    """Marks a row such as Total Delaware in `totals`, if one of its numbers is the sum of the rows above it."""
    doubtful, start = [], 0
    for index in np.flatnonzero(np.fromiter(map(may_be_total, labels), bool, len(labels)) | totals).tolist():
        above = sheet.cells[rows[start:index]].T
        totals[index] = totals[index] or (
            index - start > 1 and any(map(_is_sum, sheet.cells[rows[index]], above))
        )
        doubtful += [] if totals[index] else [labels[index]]
        start = index + 1
    if doubtful:
        warnings.append(f"Read as data: {name_some(map(quoted, doubtful))}. Remove any row that is a total.")


def _is_sum(cell: object, above: Cells) -> bool:
    for decimal in ".,":
        with suppress(ValueError):
            parts = [parse_number(part, decimal) for part in above if part != ""]
            if np.count_nonzero(parts) > 1 and math.isclose(
                parse_number(cell, decimal), sum(parts), rel_tol=1e-4
            ):
                return True
    return False
