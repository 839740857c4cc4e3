"""Calendar months as integers, so that date arithmetic is array arithmetic."""

import re
from datetime import date
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Month: TypeAlias = int
"""Months since January 1970, which is also numpy's `datetime64[M]`."""

DAYS_PER_YEAR = 365.25
AVERAGE_MONTH_DAYS = DAYS_PER_YEAR / 12
FIRST_YEAR, LAST_YEAR = 1850, 2250

_ISO_DATE = re.compile(r"(\d{4})-(\d{1,2})(?:-(\d{1,2})(?:[T ]\d\d:\d\d.*)?)?", re.ASCII)


def month_of(year: int, month: int) -> Month:
    return (year - 1970) * 12 + month - 1


def this_month() -> Month:
    today = date.today()
    return month_of(today.year, today.month)


def parse_day(value: object) -> date:
    """Read `2027-01-15`, or `2027-01` as the first of that month."""
    try:
        if isinstance(value, date):
            day = date(value.year, value.month, value.day)
        elif match := _ISO_DATE.fullmatch(str(value).strip()):
            day = date(int(match[1]), int(match[2]), int(match[3] or 1))
        else:
            raise ValueError
    except (TypeError, ValueError):  # pandas' NaT passes for a date, but has no year
        raise ValueError(f"'{value}' is not a date. Write year and month, as in 2027-01.") from None
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise ValueError(f"'{value}' is out of range. Use a year from {FIRST_YEAR} to {LAST_YEAR}.")
    return day


def parse_month(value: object) -> Month:
    day = parse_day(value)
    return month_of(day.year, day.month)


def first_day(month: Month) -> date:
    years, index = divmod(int(month), 12)
    return date(1970 + years, index + 1, 1)


def format_month(month: Month) -> str:
    years, index = divmod(int(month), 12)
    return f"{1970 + years:04d}-{index + 1:02d}"


def days_before(months: NDArray[np.int64], month_length: str = "calendar") -> NDArray[np.float64]:
    """Days from January 1970 to the start of each month."""
    if month_length == "average":
        return months.astype(np.float64) * AVERAGE_MONTH_DAYS
    return months.astype("datetime64[M]").astype("datetime64[D]").astype(np.float64)


def days_in(first: Month, count: int, month_length: str = "calendar") -> NDArray[np.float64]:
    """The lengths of `count` consecutive months."""
    return np.diff(days_before(np.arange(first, first + count + 1), month_length))
