"""Finding the columns of dated prices in a CSV or Excel file, and what their headings say about them."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from economics.files.inputs.price_dates import THEREAFTER, Dates, find_dates, is_date, later_dates
from economics.files.tabular.cells import (
    HEADER_SEARCH_ROWS,
    Sheet,
    cell_text,
    column_letters,
    fold,
    is_total,
    name_rows,
    spread,
)
from economics.files.tabular.date_spellings import MONTH_NUMBERS
from economics.files.tabular.numbers import detect_decimal, is_number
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
_ANY_UNIT = re.compile(
    r"(?:[$€£](?: ?(?:us|c|cdn|can))?|\b(?:usd|cad|eur|nok|dollars|price))\s*(?:/|per )\s*(?!month|day|year|unit)(\w+)",
    re.IGNORECASE,
)
_MULTIPLE_OF_UNIT = re.compile(
    r"(?:/|per )\s*((?:10[\d,^³]*|thousand|million|mil) ?(?:s?m[3³]|bbl|barrels|cubic met\w+))", re.IGNORECASE
)
_CENTS = re.compile(r"\b(cents|pence)\b|¢|(?<!\$)(?<!\$ )\b(p|c|gbp?x)/", re.IGNORECASE)
_NOT_A_PRICE = re.compile(
    r"\b((volumes?|vol|production|bopd)\b(?!.*(price|weighted))|differentials?|diff|basis|offset|discount|change|chg"
    r"|opex|revenue)\b"
)
_OTHER_CURRENCY = re.compile(
    r"[€£]|\b(?i:C|CA|CAN|CDN|A|R)\$|\$ ?(?i:C|CAN|CDN)\b"
    r"|\b(?:p(?=/)|(?i:eur|euros?|gbp|pence|cad|aud|nok|kr|brl|mxn|ars|cop|rub|cny)\b)"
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
    decimal: str | None = None
    """The mark that the sheet's other prices prove."""

    @property
    def product(self) -> str:
        """oil_price or gas_price; "" if the file does not say."""
        return _stated(_PRODUCT_WORDS, self.headings) if self.is_price else ""

    @property
    def is_price(self) -> bool:
        """Not a volume or a differential that stands beside the prices."""
        return not _NOT_A_PRICE.search(fold(self.header.partition("(")[0]))

    @property
    def unit(self) -> str:
        """One that is not known here is returned too, so that none is assumed in its place."""
        if multiple := next(filter(None, map(_MULTIPLE_OF_UNIT.search, self.headings[:2])), None):
            return f"$/{multiple[1]}"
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
    stacks = _stacks(sheet, above, places)
    headers = {place: _header(stacks[place], place) for place in places}
    counts = Counter(headers.values())
    headers = {
        place: " ".join(stacks[place][:2][::-1]) if counts[text] > 1 else text
        for place, text in headers.items()
    }
    decimal = detect_decimal(cells[rows[:2_000]][:, places].flat)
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
        yield PriceColumn(file, sheet, "Price", tuple(titles), _priced(listed), notes=notes, decimal=decimal)
        return
    later = later_dates(sheet, dates)
    for series, own_rows in _series(sheet, above, rows).items():
        beside = " ".join(
            cell for cell in cells[own_rows[0]] if isinstance(cell, str) and not is_number(cell)
        )
        for place, header in headers.items():
            nearer = max((column for column in later if column <= place), default=None)
            days, listed_rows = (
                (dates.cells, own_rows)
                if nearer is None
                else (cells[:, nearer], _rows_under(sheet, nearer, rows[0]))
            )
            priced = _priced([(row + 1, days[row], cells[row, place]) for row in listed_rows])
            if place != nearer and any(is_number(price) for _, _, price in priced):
                headings = (*filter(None, [series]), *stacks[place], *titles, beside)
                yield PriceColumn(
                    file, sheet, f"{series} {header}".strip(), headings, priced, date_header, notes, decimal
                )


def _rows_under(sheet: Sheet, column: int, first: int) -> list[int]:
    return [
        row for row in sheet.filled_rows.tolist() if row >= first and not is_total(sheet.cells[row, column])
    ]


def _stacks(sheet: Sheet, above: list[int], places: list[int]) -> dict[int, list[str]]:
    """The texts above each column, nearest first. Over names that repeat, a cell spans those to its right."""
    lines = [[cell_text(cell) for cell in sheet.cells[row, places]] for row in above]
    if lines[1:] and len({*filter(None, lines[0])}) < sum(map(bool, lines[0])):
        lines[1] = spread(lines[1])
    return {place: [line[at] for line in lines if line[at]] for at, place in enumerate(places)}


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
