"""Dates that read well, but that a spreadsheet or a time zone has likely spoilt before they came here."""

import re
from collections.abc import Collection
from datetime import date

import numpy as np

from economics.files.tabular.cells import Cells, Indexes, distinct
from economics.files.tabular.date_spellings import read_spelling

_EVENING_IN_UTC = re.compile(r"[T ](1[2-9]|2[0-3]):[03]0:00(\.0+)? ?(Z|UTC|\+00(:?00)?)$")
_CURE = "Export the dates again, as in 2027-01-15."


def doubt_of_dates(cells: Cells, months: Indexes, days: Indexes) -> str:
    """The end of a sentence about the column, or "". `months` and `days` are what the cells were read as."""
    values = distinct(cells)[1]
    if doubt := doubt_of_order(values):
        return doubt
    distinct_days, years = np.unique(days), np.unique(months // 12)
    if not (months % 12).any() and len(years) > 1 and len(distinct_days) > 2 and distinct_days[-1] <= 12:
        return f"has only the first days of each January, so day and month may be swapped. {_CURE}"
    # Typed into a spreadsheet, Jan-21 becomes 21 January of the current year.
    is_run = 1 < len(distinct_days) == np.ptp(distinct_days) + 1 <= 15 and distinct_days[0] > 1
    if is_run and len(years) == 1 and len(np.unique(months)) > 2 and distinct_days[-1] < 28:
        return f"has the same few days in each month, so years may have become days, as Jan-21 does. {_CURE}"
    if distinct_days[0] >= 28 and all(_EVENING_IN_UTC.search(str(value)) for value in values):
        return f"has each month's last evening in UTC, which may be the first of the next month. {_CURE}"
    return ""


def doubt_of_order(values: Collection[object]) -> str:
    """Opened in the other date order, what fits is swapped and the rest stays text."""
    stored = [value for value in values if isinstance(value, date)]
    texts = [value for value in values if isinstance(value, str) and value]
    is_swappable = all(day.day <= 12 for day in stored) and any(day.day != day.month for day in stored)
    if is_swappable and texts and all(map(_fits_one_order, texts)):
        return (
            f"has some dates as text, so a spreadsheet may have swapped day and month in the others. {_CURE}"
        )
    return ""


def _fits_one_order(text: str) -> bool:
    spelling = read_spelling(text)
    return bool(spelling and spelling.separator and max(spelling.month, spelling.day or 0) > 12)
