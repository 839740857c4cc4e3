"""Finding the columns of dated prices in a CSV or Excel file, and what their headings say about them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from economics.files.inputs.price_dates import THEREAFTER, Dates, find_dates, is_date
from economics.files.tabular.cells import (
    HEADER_SEARCH_ROWS,
    Sheet,
    cell_text,
    column_letters,
    fold,
    is_total,
    name_rows,
)
from economics.files.tabular.date_spellings import MONTH_NUMBERS
from economics.files.tabular.numbers import is_number
from economics.files.tabular.tables import read_sheets
from economics.problems import InputError, Problem

_PRODUCT_WORDS = {
    "oil_price": r"oil|crude|wti|brent|cushing|dubai|wcs|barrels?|bbl|stb|petroleo|oleo|crudo|olje(pris)?",
    "gas_price": r"gas|henry hub|hh|aeco|nbp|ttf|waha|mmbtu|million btu|ms?cf|gass(pris)?",
}
_UNIT_WORDS = {
    "$/bbl": r"barrels?|bbl|stb|barril|fat",
    "$/m³": r"s?m3|cubic met(er|re)",
    "$/gal": r"gal|gallons?",
    "$/tonne": r"tonnes?|tons?",
    "$/MMBtu": r"mmbtu|million btu|dth",
    "$/Mcf": r"ms?cf|thousand cubic feet",
    "$/GJ": r"gj|gigajoules?",
    "$/therm": r"therms?",
    "$/MWh": r"mwh",
}
_ANY_UNIT = re.compile(r"(?:[$€£]|\b(?:usd|cad|eur|nok|dollars))\s*(?:/|per )\s*(\w+)", re.IGNORECASE)
_CENTS = re.compile(r"\b(cents|pence)\b|¢|\b(p|c|gbp?x)/", re.IGNORECASE)
_OTHER_CURRENCY = re.compile(
    r"[€£]|\b(?:C|CA|CDN|A|R)\$|\b(?:p(?=/)|(?i:eur|euros?|gbp|pence|cad|aud|nok|kr|brl|mxn|ars|cop|rub|cny)\b)"
)
_SERIES = ("product", "commodity", "benchmark", "series", "hub", "producto", "produto", "produkt")
_NO_PRICE = frozenset(("", "na", "n a", "nd", "null", "w"))
"""As `fold` leaves them, which makes "" of dashes and dots too. W is the EIA's "withheld"."""


@dataclass(frozen=True)
class PriceColumn:
    file: str
    sheet: Sheet
    header: str
    headings: tuple[str, ...]
    """The header, and then any other text that may say what the prices are."""
    rows: Sequence[tuple[int, object, object]]
    """Each row's number, date and price, for the rows that have a price."""
    date_header: str = ""
    notes: tuple[str, ...] = ()

    @property
    def product(self) -> str:
        """oil_price or gas_price; "" if the file does not say."""
        return _stated(_PRODUCT_WORDS, self.headings)

    @property
    def unit(self) -> str:
        """One that is not known here is returned too, so that none is assumed in its place."""
        other = _ANY_UNIT.search(self.header)
        if other and not _stated(_UNIT_WORDS, [self.header]):
            return "$/bbl" if other[1].casefold() in ("b", "bl", "bo") else f"$/{other[1]}"
        return _stated(_UNIT_WORDS, self.headings)

    @property
    def is_in_cents(self) -> bool:
        return any(map(_CENTS.search, self.headings))

    @property
    def other_currency(self) -> str:
        """How the file names a currency that is not the US dollar, if it does."""
        texts = (*self.headings, *(cell_text(price) for _, _, price in self.rows[:1]))
        return next((found[0] for text in texts if (found := _OTHER_CURRENCY.search(text))), "")


def price_columns(content: bytes, name: str) -> list[PriceColumn]:
    sheets = sorted(read_sheets(content, name), key=lambda sheet: sheet.hidden)
    if columns := [each for sheet in sheets for each in _rows_of(sheet, name) or _columns_of(sheet, name)]:
        return columns
    message = "No prices were found. Give a column of dates or years, with the prices beside it."
    raise InputError(Problem(message, name))


def _stated(words: Mapping[str, str], headings: Sequence[str]) -> str:
    for heading in headings:
        found = [key for key, pattern in words.items() if re.search(rf"\b({pattern})\b", fold(heading))]
        if found:
            return found[0] if len(found) == 1 else ""
    return ""


def _rows_of(sheet: Sheet, file: str) -> list[PriceColumn]:
    """Where the dates run across, and each row below them is a named price."""
    cells, filled = sheet.cells, sheet.filled_rows.tolist()
    top = next((row for row in filled[:HEADER_SEARCH_ROWS] if sum(map(is_date, cells[row, 1:])) > 1), None)
    if top is None or any(is_date(cell) for cell in cells[filled[:HEADER_SEARCH_ROWS], 0]):
        return []
    start = next(place for place, cell in enumerate(cells[top]) if is_date(cell))
    if any(map(is_date, cells[top + 1 : top + 4, start])):  # Two columns of dates, not a row of them.
        return []
    places = [place for place in range(start, cells.shape[1]) if not is_total(cells[top, place])]
    titles = [cell_text(cell) for cell in cells[:top].flat if cell != ""]
    columns = []
    for row in [row for row in filled if row > top]:
        header = " ".join(cell_text(cell) for cell in cells[row, :start] if cell != "") or f"Row {row + 1}"
        priced = _priced([(row + 1, cells[top, place], cells[row, place]) for place in places])
        if any(is_number(price) for _, _, price in priced):
            columns.append(PriceColumn(file, sheet, header, (header, *titles), priced))
    return columns


def _columns_of(sheet: Sheet, file: str) -> Iterator[PriceColumn]:
    if not (dates := find_dates(sheet)):
        return
    cells, places = (
        sheet.cells,
        [place for place in range(sheet.cells.shape[1]) if place not in dates.columns],
    )
    above, rows, notes = _parts(sheet, dates, places)
    if above:
        sheet.check_row_lengths(max(above, key=lambda row: (cells[row] != "").sum()), np.array(rows), file)
    titles = [" ".join(map(cell_text, cells[row])).strip() for row in above if (cells[row] != "").sum() == 1]
    titles.append(" ".join(cell for cell in cells[rows[0]] if isinstance(cell, str) and not is_number(cell)))
    stacks = {place: [text for row in above if (text := cell_text(cells[row, place]))] for place in places}
    headers = {place: _header(stacks[place], place) for place in places}
    date_header = " ".join(cell_text(cell) for cell in cells[above[:2]][:, dates.columns].flat)

    months = {
        place: MONTH_NUMBERS[fold(text)] for place, text in headers.items() if fold(text) in MONTH_NUMBERS
    }
    if len(months) == 12:  # a row for each year, and a column for each month
        listed = [
            (row + 1, f"{cell_text(dates.cells[row])}-{month:02d}", cells[row, place])
            for row in rows
            for place, month in months.items()
        ]
        yield PriceColumn(file, sheet, "Price", tuple(titles), _priced(listed), notes=notes)
        return
    for series, own_rows in _series(sheet, above, rows).items():
        for place, header in headers.items():
            priced = _priced([(row + 1, dates.cells[row], cells[row, place]) for row in own_rows])
            if any(is_number(price) for _, _, price in priced):
                headings = (*filter(None, [series]), *stacks[place], *titles[: -1 if series else None])
                yield PriceColumn(
                    file, sheet, f"{series} {header}".strip(), headings, priced, date_header, notes
                )


def _series(sheet: Sheet, above: list[int], rows: list[int]) -> dict[str, list[int]]:
    """The rows by what a column such as Product says of them; all under "" if none tells them apart."""
    series: dict[str, list[int]] = {}
    for place in [
        place for top in above[:2] for place, cell in enumerate(sheet.cells[top]) if fold(cell) in _SERIES
    ][:1]:
        for row in rows:
            series.setdefault(cell_text(sheet.cells[row, place]), []).append(row)
    return series if len(series) > 1 else {"": rows}


def _parts(sheet: Sheet, dates: Dates, places: list[int]) -> tuple[list[int], list[int], tuple[str, ...]]:
    """The rows above the prices, nearest first; those of the prices; and a note of any numbers left out."""

    def has_number(row: int) -> bool:
        return any(map(is_number, sheet.cells[row, places]))

    filled = sheet.filled_rows.tolist()
    start = filled.index(dates.first_row)
    while start > 1 and has_number(
        filled[start - 1]
    ):  # Its date will be refused, rather than its price lost.
        start -= 1
    end = len(filled)
    while not (is_date(cell := dates.cells[filled[end - 1]]) or is_number(cell) or fold(cell) in THEREAFTER):
        end -= 1
    # Footnotes stand apart.
    end = next(
        (index for index in range(end, len(filled)) if filled[index] > filled[index - 1] + 1), len(filled)
    )
    rows = [row for row in filled[start:end] if not is_total(dates.cells[row])]
    skipped = np.array([row + 1 for row in {*filled[start:]} - {*rows} if has_number(row)])
    above = [row for row in filled[:start] if not is_date(dates.cells[row])][::-1]
    return above, rows, (f"Skipped {name_rows(skipped)} of totals or notes.",) if skipped.size else ()


def _header(texts: Sequence[str], place: int) -> str:
    """Of the texts above a column, nearest first, the one that is more than a unit."""
    named = (text for text in texts if not re.fullmatch(r"\(?(\W|usd|us\W)\s*/\s*\w+\)?", text.casefold()))
    return next(named, texts[0] if texts else f"Column {column_letters(place)}")


def _priced(rows: Sequence[tuple[int, object, object]]) -> list[tuple[int, object, object]]:
    return [row for row in rows if fold(row[2]) not in _NO_PRICE]
