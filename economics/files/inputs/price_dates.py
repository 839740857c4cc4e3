"""Finding the dates of a sheet of prices: in one column, or as years beside months or quarters."""

import re
from typing import NamedTuple

import numpy as np

from economics.files.tabular.cells import HEADER_SEARCH_ROWS, Cells, Sheet, cell_text, fold
from economics.files.tabular.date_spellings import looks_like_date, month_number, serial_date
from economics.files.tabular.numbers import is_number
from economics.months import FIRST_YEAR, LAST_YEAR, Month, month_of

THEREAFTER = ("thereafter", "flat thereafter", "and thereafter", "life", "remaining")

_HEADERS = {
    "delivery": r"(contract|delivery|futures?|forward)( (month|date|period))?",
    "date": r"(\w+ )?(date|fecha|period)( .*)?|data|dato|datum|periodo|periode",
    "year": r"year|yr|ano|anio|ar|jahr",
    "quarter": r"quarter|qtr|trimestre|kvartal",
    "month": r"month|mo|mes|maned|monat|mois",
    "day": r"day|dia|dag",
}
_YEAR = re.compile(
    r"(?:cal\W*)?(\d{4})(?:\.0)? ?(?:[aef+]|(?:and|&) (?:thereafter|beyond|after)|onwards?)?|cal\W*(\d\d)",
    re.ASCII,
)
_QUARTERS = (
    re.compile(r"(?:q(?P<quarter>[1-4])|(?P<before>[1-4])q)\W*(?P<year>(?:\d\d){1,2})", re.ASCII),
    re.compile(r"(?P<year>\d{4})\W*q(?P<quarter>[1-4])(?P<before>)", re.ASCII),
)


class Dates(NamedTuple):
    cells: Cells
    """One for each row of the sheet."""
    first_row: int
    columns: list[int]
    """Those that hold no prices."""


def find_dates(sheet: Sheet) -> Dates | None:
    return _under_headers(sheet) or _before_numbers(sheet)


def later_dates(sheet: Sheet, dates: Dates) -> list[int]:
    """In tables side by side, the columns of dates after the first table's. They have its header."""
    rows = sheet.filled_rows[sheet.filled_rows < dates.first_row][-2:]
    headers = {fold(cell) for cell in sheet.cells[rows][:, dates.columns].flat} - {""}
    below = sheet.cells[dates.first_row :][:HEADER_SEARCH_ROWS]
    return [
        column
        for column in range(max(dates.columns) + 1, below.shape[1])
        if headers.intersection(map(fold, sheet.cells[rows, column])) and any(map(is_date, below[:, column]))
    ]


def period_in(cell: object) -> tuple[Month, int] | None:
    """The first month and the length of 2028, 2028E, a trader's "Cal 2028", or Q1 2028."""
    text = cell_text(cell).casefold()
    if (match := _YEAR.fullmatch(text)) and FIRST_YEAR <= (
        year := int(match[1] or f"20{match[2]}")
    ) <= LAST_YEAR:
        return month_of(year, 1), 12
    for match in filter(None, (pattern.fullmatch(text) for pattern in _QUARTERS)):
        year = int(match["year"]) + (2000 if len(match["year"]) == 2 else 0)
        if FIRST_YEAR <= year <= LAST_YEAR:
            return month_of(year, 3 * int(match["quarter"] or match["before"]) - 2), 3
    return None


def is_date(cell: object) -> bool:
    return bool(
        period_in(cell)
        or looks_like_date(cell)
        or re.fullmatch(r"(19|20)\d{4}(\d\d)?|\d\d\.(19|20)\d\d", cell_text(cell))
    )


def _under_headers(sheet: Sheet) -> Dates | None:
    top = sheet.filled_rows[:HEADER_SEARCH_ROWS].tolist()
    for index, row in enumerate(top):
        texts = [*map(fold, sheet.cells[row])]
        headed = {
            role: columns[0]
            for role, pattern in _HEADERS.items()
            if (columns := [column for column, text in enumerate(texts) if re.fullmatch(pattern, text)])
        }
        for cells in _readings(sheet.cells, headed):
            below = (
                each
                for each in top[index + 1 : index + 4]
                if is_date(cells[each]) or serial_date(cells[each])
            )
            if (first := next(below, None)) is not None:
                # Numbers before the dates count rows, unless there are no others.
                after = max(headed.values()) + 1
                before = range(min(headed.values()) if any(map(is_number, sheet.cells[first, after:])) else 0)
                return Dates(cells, first, [*before, *headed.values()])
    return None


def _readings(cells: Cells, headed: dict[str, int]) -> list[Cells]:
    """The ways that the headed columns may give dates, best first."""
    whole = [
        cells[:, headed[role]]
        for role in ("delivery", "date", "month", "quarter", "day", "year")
        if role in headed
    ]
    part = next((role for role in ("month", "quarter") if role in headed), None)
    if "year" not in headed or not part:
        return whole
    days = cells[:, headed["day"]] if "day" in headed else [""] * len(cells)
    rows = zip(cells[:, headed["year"]], cells[:, headed[part]], days, strict=True)
    joined = np.fromiter((_joined(part, *map(cell_text, row)) for row in rows), object)
    return [joined, *whole[:-1]]


def _joined(part: str, year: str, within: str, day: str) -> str:
    """A row that is no date is returned as it stands, to be refused or known for a total."""
    if part == "quarter" and re.fullmatch(r"[qQ]?[1-4]", within):
        return f"{year} Q{within[-1]}"
    if part == "month" and (month := month_number(within)):
        return f"{year or '?'}-{month:02d}-{day}".rstrip("-")
    return f"{year}: {within}" if year and within else year or within


def _before_numbers(sheet: Sheet) -> Dates | None:
    """The column of the first date that has a number to its right."""
    for row in sheet.filled_rows[:HEADER_SEARCH_ROWS].tolist():
        cells = sheet.cells[row]
        column = next((place for place, cell in enumerate(cells) if is_date(cell)), None)
        if column is not None and any(map(is_number, cells[column + 1 :])):
            return Dates(sheet.cells[:, column], row, [*range(column + 1)])
    return None
