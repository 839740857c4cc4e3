"""A column of daily, weekly, monthly or yearly prices as a table by month."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

import numpy as np

from economics.case.catalogue import ASSUMPTIONS
from economics.case.schedule import Table
from economics.case.values import read_number
from economics.files.inputs.price_columns import PriceColumn
from economics.files.inputs.price_dates import THEREAFTER, period_in
from economics.files.tabular.cells import fold
from economics.files.tabular.date_doubts import doubt_of_order
from economics.files.tabular.dates import DateError, order_stated_in, parse_dates
from economics.files.tabular.numbers import detect_decimal, parse_number
from economics.months import Month, format_month
from economics.problems import InputError, Problem, count_of, name_some
from economics.volumes import BBL_PER_M3, GJ_PER_MMBTU

PER_MCF = "$/Mcf"
PRICE_UNITS = {
    "oil_price": {"$/bbl": 1.0, "$/m³": 1 / BBL_PER_M3, "$/gal": 42.0},
    "gas_price": {"$/MMBtu": 1.0, PER_MCF: 1.0, "$/GJ": GJ_PER_MMBTU, "$/therm": 10.0, "$/MWh": 0.293071},
}
"""What turns each unit into the case's. A price per Mcf is also divided by the gas's calorific value."""

_YEAR_MARKS = ({(6, 30)}, {(12, 31)})
"""The month and day with which publishers date a year's average."""


@dataclass(frozen=True)
class Prices:
    table: Table
    notes: Sequence[str]
    """What was averaged, filled or converted."""


class _Date(NamedTuple):
    month: Month
    day: int
    months_covered: int = 1


def read_prices(
    column: PriceColumn,
    key: str,
    unit: str,
    *,
    heat_value: float = 1.0,
    date_order: str | None = None,
    decimal: str | None = None,
) -> Prices:
    """`key` is oil_price or gas_price, and `unit` one of its PRICE_UNITS. Raises InputError."""
    quotes = _quotes(column, key, _dates(column, date_order), decimal)
    factor = (
        PRICE_UNITS[key][unit] / (heat_value if unit == PER_MCF else 1) / (100 if column.is_in_cents else 1)
    )
    by_month = defaultdict(list)
    for date, price in sorted(quotes.items()):
        by_month[date.month].append(price * factor)
    table = Table(tuple(by_month), tuple(float(f"{fmean(prices):.10g}") for prices in by_month.values()))

    notes = [*column.notes, *_notes(quotes)]
    if doubt := doubt_of_order([date for _, date, _ in column.rows]):
        notes.append(f"The column of dates {doubt}")
    if currency := column.other_currency:
        notes.append(
            f"The file says '{currency}'. Prices are taken to be in the case's currency, and not converted."
        )
    if factor != 1:
        stated = unit.replace("$", "cents") if column.is_in_cents else unit
        notes.append(f"Prices in {stated} are multiplied by {factor:.6g} to give {ASSUMPTIONS[key].unit}.")
    return Prices(table, notes)


def _refusal(column: PriceColumn, row: int, message: str) -> InputError:
    return InputError(Problem(message, column.file, column.sheet.place(row, column.header)))


def _dates(column: PriceColumn, order: str | None) -> list[_Date]:
    is_open_ended = len(column.rows) > 1 and fold(column.rows[-1][1]) in THEREAFTER
    rows = column.rows[:-1] if is_open_ended else column.rows
    periods = [period_in(date) for _, date, _ in rows]
    spelt = [row for row, period in zip(rows, periods, strict=True) if not period]
    try:
        months, days = parse_dates(
            np.fromiter((date for _, date, _ in spelt), object),
            order or order_stated_in(column.date_header),
            monthly="month" in fold(column.date_header).split(),
        )
    except DateError as error:
        raise _refusal(
            column, spelt[error.index][0], error.with_cure("Set the date order to dmy or mdy")
        ) from None
    dates = [*map(_Date, months.tolist(), days.tolist())]
    if len(dates) > 1 and {(date.month % 12 + 1, date.day) for date in dates} in _YEAR_MARKS:
        dates = [_Date(date.month - date.month % 12, 0, 12) for date in dates]
    read = iter(dates)
    dates = [_Date(period[0], 0, period[1]) if period else next(read) for period in periods]
    return [*dates, _Date(max(dates).month + max(dates).months_covered, 0)] if is_open_ended else dates


def _quotes(column: PriceColumn, key: str, dates: Sequence[_Date], decimal: str | None) -> dict[_Date, float]:
    decimal = decimal or detect_decimal(price for _, _, price in column.rows) or column.decimal
    quotes: dict[_Date, float] = {}
    finer = {
        (length, date.month // length) for date in dates for length in (3, 12) if date.months_covered < length
    }
    for date, (row, _, cell) in zip(dates, column.rows, strict=True):
        try:
            price = read_number(ASSUMPTIONS[key], parse_number(cell, decimal))
        except ValueError as error:
            raise _refusal(column, row, str(error)) from None
        if (date.months_covered, date.month // date.months_covered) in finer:
            raise _refusal(
                column, row, "This period has prices for its parts too. Keep the whole or the parts."
            )
        if quotes.setdefault(date, price) != price:
            message = f"An earlier row has another price for this date, {quotes[date]:g}. Keep one series in a column."
            raise _refusal(column, row, message)
    return quotes


def _notes(quotes: dict[_Date, float]) -> Iterator[str]:
    covered = {date.month: date.months_covered for date in sorted(quotes)}
    if len(quotes) > len(covered):
        yield f"{count_of(len(quotes), 'price')} are averaged to {count_of(len(covered), 'month')}."
    if 12 in covered.values():
        yield "A yearly price holds from January."
    steps = {later - month for month, later in pairwise(covered)}
    is_regular = len(steps) == 1 and len(covered) > 2  # quarterly, say
    gaps = [gap for month, later in pairwise(covered) for gap in range(month + covered[month], later)]
    if gaps and not is_regular:
        listed = name_some(map(format_month, gaps))
        yield f"There is no price for {count_of(len(gaps), 'month')} ({listed}), so the one before holds."
    if zero := sorted({date.month for date, price in quotes.items() if price == 0}):
        yield f"A price of 0 is kept, in {name_some(map(format_month, zero))}. If it is missing, empty the cell."
    if negative := sorted({date.month for date, price in quotes.items() if price < 0}):
        yield f"Negative prices are kept, in {name_some(map(format_month, negative))}."
