"""A price deck by month or by year."""

from collections.abc import Mapping

import numpy as np

from economics.case import schedule
from economics.case.price_decks import DECK_PRICES
from economics.case.schedule import Inflating, Schedule, by_month
from economics.months import Month, first_day
from economics.reports.presentation import shown
from economics.reports.table import Column, Table, cells
from economics.volumes import Array


def deck_months(prices: Mapping[str, Schedule], start: Month, end: Month) -> range:
    """Whole years that cover these months and every price of the deck."""
    typed = [month for each in prices.values() if isinstance(each, schedule.Table) for month in each.months]
    first, last = min([start, *typed]), max([end, *typed])
    return range(first - first % 12, last - last % 12 + 12)


def deck_values(price: Schedule | None, months: range, start: Month, yearly: bool = False) -> Array:
    """NaN where there is no price. An escalating one counts from `start`; a year is its months' mean."""
    monthly = np.full(len(months), np.nan)
    if price is not None:
        first = start if isinstance(price, Inflating) else months.start
        monthly[first - months.start :] = by_month(price, first, months.stop - first)
    if not yearly:
        return monthly
    years: Array = np.ma.masked_invalid(monthly.reshape(-1, 12)).mean(axis=1).filled(np.nan)
    return years


def deck_table(name: str, prices: Mapping[str, Schedule], start: Month, end: Month) -> Table:
    """Reads back as a price file."""
    months = deck_months(prices, start, end)
    columns = [
        Column(key, DECK_PRICES[key].label, shown().input_unit(key, DECK_PRICES[key].unit)) for key in prices
    ]
    values = [cells(deck_values(each, months, start).tolist()) for each in prices.values()]
    rows = [
        [first_day(month), *row]
        for month, *row in zip(months, *values, strict=True)
        if any(cell is not None for cell in row)
    ]
    return Table(name, [Column("month", "Month", kind="month"), *columns], rows)
