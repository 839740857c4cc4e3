"""Finding the columns of dated prices in a CSV or Excel file, and what their headings say about them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from economics.files.tabular.cells import HEADER_SEARCH_ROWS, Sheet, cell_text, column_letters, fold, is_total
from economics.files.tabular.date_spellings import MONTH_NUMBERS, looks_like_date, month_number, serial_date
from economics.files.tabular.numbers import is_number
from economics.files.tabular.tables import read_sheets
from economics.months import FIRST_YEAR, LAST_YEAR
from economics.problems import InputError, Problem

_PRODUCT_WORDS = {
    "oil_price": r"oil|crude|wti|brent|cushing|dubai|wcs|barrels?|bbl|stb",
    "gas_price": r"gas|henry hub|hh|aeco|nbp|ttf|waha|mmbtu|million btu|ms?cf",
}
_UNIT_WORDS = {
    "$/bbl": r"barrels?|bbl|stb",
    "$/m³": r"s?m3|cubic met(er|re)",
    "$/gal": r"gal|gallons?",
    "$/tonne": r"tonnes?|tons?",
    "$/MMBtu": r"mmbtu|million btu",
    "$/Mcf": r"ms?cf|thousand cubic feet",
    "$/GJ": r"gj|gigajoules?",
    "$/therm": r"therms?",
    "$/MWh": r"mwh",
}
_NO_PRICE = frozenset(("", "na", "n a", "nd", "nan", "null", "w"))
"""As `fold` leaves them, which makes "" of dashes and dots too. W is the EIA's "withheld"."""
_MONTH_HEADERS = ("month", "mo", "mes", "monat", "mois")
_DATE_HEADERS = {"date", "fecha", "data", "dato", "datum", "period", "year", *_MONTH_HEADERS}


@dataclass(frozen=True)
class PriceColumn:
    file: str
    sheet: Sheet
    header: str
    headings: tuple[str, ...]
    """The header, and then any other text that may say what the prices are."""
    rows: Sequence[tuple[int, object, object]]
    """Each row's number, date and price, for the rows that have a price."""

    @property
    def product(self) -> str:
        """oil_price or gas_price; "" if the file does not say."""
        return _stated(_PRODUCT_WORDS, self.headings)

    @property
    def unit(self) -> str:
        return _stated(_UNIT_WORDS, self.headings)

    @property
    def is_in_cents(self) -> bool:
        return any(re.search(r"\b(cents|pence)\b|¢", heading.casefold()) for heading in self.headings)


def price_columns(content: bytes, name: str) -> list[PriceColumn]:
    sheets = sorted(read_sheets(content, name), key=lambda sheet: sheet.hidden)
    if columns := [column for sheet in sheets for column in _columns_of(sheet, name)]:
        return columns
    if columns := [column for sheet in sheets for column in _columns_of(_by_date_header(sheet), name)]:
        return columns
    message = "No prices were found. Give a column of dates or years, with the prices beside it."
    raise InputError(Problem(message, name))


def year_in(cell: object) -> int | None:
    """2028, or a trader's "Cal 2028"."""
    match = re.fullmatch(r"(?:cal\W*)?(\d{4})", cell_text(cell).casefold(), re.ASCII)
    return int(match[1]) if match and FIRST_YEAR <= int(match[1]) <= LAST_YEAR else None


def _stated(words: Mapping[str, str], headings: Sequence[str]) -> str:
    for heading in headings:
        found = [key for key, pattern in words.items() if re.search(rf"\b({pattern})\b", fold(heading))]
        if found:
            return found[0] if len(found) == 1 else ""
    return ""


def _is_date(cell: object) -> bool:
    return bool(
        year_in(cell)
        or looks_like_date(cell)
        or re.fullmatch(r"(19|20)\d{4}(\d\d)?|\d\d\.(19|20)\d\d", cell_text(cell))
    )


def _first_price(sheet: Sheet) -> tuple[int, int] | None:
    """The row and column of the first date that has a number to its right."""
    for row in sheet.filled_rows[:HEADER_SEARCH_ROWS].tolist():
        cells = sheet.cells[row]
        column = next((place for place, cell in enumerate(cells) if _is_date(cell)), None)
        if column is not None and any(map(is_number, cells[column + 1 :])):
            return row, column
    return None


def _by_date_header(sheet: Sheet) -> Sheet:
    """With the dates first and spelled out, where only a header tells them: in a later column, or as serials."""
    for row in sheet.filled_rows[:HEADER_SEARCH_ROWS].tolist():
        headed = [place for place, cell in enumerate(sheet.cells[row]) if fold(cell) in _DATE_HEADERS]
        if headed:
            dates = np.array([serial_date(cell) or cell for cell in sheet.cells[:, headed[0]]], dtype=object)
            return replace(sheet, cells=np.column_stack([dates, np.delete(sheet.cells, headed[0], axis=1)]))
    return sheet


def _columns_of(sheet: Sheet, file: str) -> Iterator[PriceColumn]:
    if not (corner := _first_price(sheet)):
        return
    (first, dated), cells, filled = corner, sheet.cells, sheet.filled_rows
    above = [row for row in filled[filled < first].tolist() if not _is_date(cells[row, dated])][::-1]
    rows = [row for row in filled[filled >= first].tolist() if not is_total(cells[row, dated])]
    if above:
        sheet.check_row_lengths(
            max(above, key=lambda row: (cells[row] != "").sum()), filled[filled >= first], file
        )
    titles = [" ".join(map(cell_text, cells[row])) for row in above if (cells[row] != "").sum() == 1]
    titles.append(" ".join(cell for cell in cells[first] if isinstance(cell, str) and not is_number(cell)))
    places = range(dated + 1, cells.shape[1])
    stacks = {place: [text for row in above if (text := cell_text(cells[row, place]))] for place in places}
    headers = {place: _header(stacks[place], place) for place in places}

    months = {
        place: MONTH_NUMBERS[fold(text)] for place, text in headers.items() if fold(text) in MONTH_NUMBERS
    }
    if len(months) == 12:  # a row for each year, and a column for each month
        listed = [
            (row + 1, f"{cell_text(cells[row, dated])}-{month:02d}", cells[row, place])
            for row in rows
            for place, month in months.items()
        ]
        yield PriceColumn(file, sheet, "Price", tuple(titles), _priced(listed))
        return

    dates: list[object] = [cells[row, dated] for row in rows]
    if year_in(dates[0]) and fold(headers[dated + 1]) in _MONTH_HEADERS:
        numbers = [month_number(cells[row, dated + 1]) for row in rows]
        dates = [f"{cell_text(year)}-{month or 0:02d}" for year, month in zip(dates, numbers, strict=True)]
        del headers[dated + 1]
    for place, header in headers.items():
        priced = _priced([(row + 1, date, cells[row, place]) for row, date in zip(rows, dates, strict=True)])
        if any(is_number(price) for _, _, price in priced):
            yield PriceColumn(file, sheet, header, (*stacks[place], *titles), priced)


def _header(texts: Sequence[str], place: int) -> str:
    """Of the texts above a column, nearest first, the one that is more than a unit."""
    named = (text for text in texts if not re.fullmatch(r"\(?(\W|usd|us\W)\s*/\s*\w+\)?", text.casefold()))
    return next(named, texts[0] if texts else f"Column {column_letters(place)}")


def _priced(rows: Sequence[tuple[int, object, object]]) -> list[tuple[int, object, object]]:
    return [row for row in rows if fold(row[2]) not in _NO_PRICE]
