"""Dates in any usual spelling. A column is read as a whole, since one date rarely shows its order."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from itertools import takewhile

import numpy as np

from economics.files.tabular.cells import Cells, Indexes, cell_text, distinct, fold
from economics.files.tabular.date_spellings import MONTH_NUMBERS, Spelling, read_spelling
from economics.files.tabular.numbers import CellError, quoted
from economics.months import FIRST_YEAR, LAST_YEAR, month_of

DATE_ORDERS = ("dmy", "mdy")

_MONTH_THEN_YEAR = re.compile(r"([1-9]|1[0-2])(19[5-9]\d|20\d\d)")
_YEAR_THEN_MONTH = re.compile(r"(19[5-9]\d|20\d\d)([1-9]|1[0-2])")
_NUMBER_THEN_NAME = re.compile(r"(\d\d)\W?([a-z]{3,})\.?")
_SET_ORDER = "Set the date order to dmy or mdy (--date-order), or write dates as 2027-01-15."


class DateError(CellError):
    """A date that cannot be read, or that could be read in two ways."""

    @property
    def needs_order(self) -> bool:
        return _SET_ORDER in str(self)

    def with_cure(self, cure: str) -> str:
        """The message, where the order is set in another way than for a production file."""
        return str(self).replace(_SET_ORDER.partition(",")[0], cure)


def parse_months(values: Iterable[object], order: str | None = None) -> Indexes:
    """The month of each value. `order` is "dmy" or "mdy". Raises DateError."""
    return parse_dates(np.fromiter(values, object), order)[0]


def parse_dates(cells: Cells, order: str | None = None, *, monthly: bool = False) -> tuple[Indexes, Indexes]:
    """Each cell's month, and its day of the month or 0. `monthly` says that a row is known to be a month."""
    codes, values = distinct(cells)
    try:
        spellings = _spell_together(values) or [_spell(value, index) for index, value in enumerate(values)]
        _refuse_missing_years(spellings, values)
        spellings = _with_centuries(_in_order(spellings, values, order, monthly))
        for index, spelling in enumerate(spellings):
            _check(spelling, values[index], index)
    except DateError as error:
        raise DateError(str(error), int(np.argmax(codes == error.index))) from None
    months = np.array([month_of(spelling.year, spelling.month) for spelling in spellings], dtype=np.int64)
    days = np.array([spelling.day or 0 for spelling in spellings], dtype=np.int64)
    return months[codes], days[codes]


def order_stated_in(header: str) -> str | None:
    """As in "Date (dd/mm/yyyy)"."""
    words = fold(header)
    return "dmy" if re.search("dd mm.*yy", words) else "mdy" if "mm dd yy" in words else None


def order_proved_by(cells: Iterable[object]) -> str | None:
    """The order that a day over 12 shows, if all such dates agree."""
    spellings = [s for s in map(read_spelling, cells) if s and s.separator in ("/", "-") and not s.short_year]
    orders = {"dmy" if s.month > 12 else "mdy" for s in spellings if max(s.month, s.day or 0) > 12}
    return orders.pop() if len(orders) == 1 else None


def _spell_together(values: Cells) -> list[Spelling] | None:
    """Months that only their column tells from other things: 12027 and 20271 from serials, 27-Jan from a day."""
    texts = [cell_text(value).lower() for value in values]
    if len(texts) < 2:
        return None
    if pairs := _all_match(_MONTH_THEN_YEAR, texts):
        is_monthly = len({month for month, _ in pairs}) > 1  # 42005 to 42099 are days of 2015.
        return [Spelling(int(year), int(month)) for month, year in pairs] if is_monthly else None
    if (pairs := _all_match(_YEAR_THEN_MONTH, texts)) and min(map(len, texts)) == 5:
        if max(map(len, texts)) == 5:
            cause = (
                f"{quoted(texts[0])} could be a year and a month, or Excel's number for a day of the 1950s."
            )
            raise DateError(f"{cause} Write it as 2027-01.", 0)
        return [Spelling(int(year), int(month)) for year, month in pairs]
    if (pairs := _all_match(_NUMBER_THEN_NAME, texts)) and all(name in MONTH_NUMBERS for _, name in pairs):
        months = {12 * int(year) + MONTH_NUMBERS[name] - 1 for year, name in pairs}
        if len({year for year, _ in pairs}) > 1 and max(months) - min(months) < len(months):
            return [Spelling(int(year), MONTH_NUMBERS[name], short_year=True) for year, name in pairs]
    return None


def _all_match(pattern: re.Pattern[str], texts: list[str]) -> list[tuple[str, str]]:
    matches = [*takewhile(bool, map(pattern.fullmatch, texts))]
    return [(match[1], match[2]) for match in matches if match] if len(matches) == len(texts) else []


def _spell(value: object, index: int) -> Spelling:
    if spelling := read_spelling(value):
        return spelling
    text = cell_text(value)
    if re.fullmatch(r"(19|20)\d\d", text):
        raise DateError(f"{quoted(text)} is a year with no month. Write both, as in {text}-01.", index)
    if (match := _NUMBER_THEN_NAME.fullmatch(text.lower())) and match[2] in MONTH_NUMBERS:
        raise DateError(
            f"{quoted(text)} could be a year and a month, or a day with no year. Write it as 2027-01.", index
        )
    what = f"{quoted(text)} is not a date" if text else "The date is missing"
    raise DateError(f"{what}. Write it as 2027-01 or 2027-01-15.", index)


def _in_order(spellings: list[Spelling], values: Cells, order: str | None, monthly: bool) -> list[Spelling]:
    unsettled = {index: spelling for index, spelling in enumerate(spellings) if spelling.separator}
    if not unsettled:
        return spellings
    if not order:
        _refuse_year_first(unsettled, values)
    if (order or _detect_order(unsettled, values, monthly)) == "mdy":
        return spellings
    return [replace(s, month=s.day or 0, day=s.month) if s.separator else s for s in spellings]


def _detect_order(spellings: dict[int, Spelling], values: Cells, monthly: bool) -> str:
    day_first = next((index for index, s in spellings.items() if s.month > 12), None)
    month_first = next((index for index, s in spellings.items() if (s.day or 0) > 12), None)
    if day_first is not None and month_first is not None and day_first != month_first:
        raise DateError(
            f"{quoted(values[day_first])} has the day first but {quoted(values[month_first])} has the "
            "month first. Write all dates the same way, as in 2027-01-15.",
            max(day_first, month_first),
        )
    if day_first is not None or month_first is not None:
        return "mdy" if day_first is None else "dmy"
    doubtful = next((index for index, s in spellings.items() if s.month != s.day), None)
    # No country writes the month first with points.
    if doubtful is None or all(s.separator == "." for s in spellings.values()):
        return "dmy"
    # The first of each month, year after year, is not the first twelve days of each January.
    firsts, seconds = {s.month for s in spellings.values()}, {s.day for s in spellings.values()}
    if (monthly or len({s.year for s in spellings.values()}) > 1) and (len(firsts) == 1) != (
        len(seconds) == 1
    ):
        return "dmy" if len(firsts) == 1 else "mdy"
    raise DateError(
        f"{quoted(values[doubtful])} is ambiguous: it could have the day first or the month first, "
        f"and no other date settles it. {_SET_ORDER}",
        doubtful,
    )


def _refuse_year_first(spellings: dict[int, Spelling], values: Cells) -> None:
    """24-01-31 is a date with the day first, too; but then the years jump about."""
    if not all(s.short_year and (s.day or 0) <= 12 and 1 <= s.year <= 31 for s in spellings.values()):
        return
    firsts, lasts = [s.month for s in spellings.values()], [s.year for s in spellings.values()]
    index, example = next(iter(spellings.items()))
    lead = np.ptp(lasts) - np.ptp(firsts)
    if max(firsts) > 12 and (lead >= 0 if example.separator == "-" else lead >= 3 and np.ptp(firsts) > 0):
        raise DateError(f"{quoted(values[index])} could have the year first or last. {_SET_ORDER}", index)


def _refuse_missing_years(spellings: list[Spelling], values: Cells) -> None:
    """01/15 and Jan-15 are taken as January 2015, unless the column looks like days with no year."""
    pairs = {index: s for index, s in enumerate(spellings) if s.short_year and s.day is None}
    years, months = {s.year for s in pairs.values()}, {s.month for s in pairs.values()}
    if not pairs or not all(1 <= year <= 31 for year in years):
        return
    example = values[index := next(iter(pairs))]
    is_bare = max(years) <= 12 and len(months) < 12 and not re.search("[a-zA-Z]", str(example))
    if is_bare or len(years) > 6 >= len(months):
        message = (
            f"{quoted(example)} could be a month and a year, or a day with no year. Write it as 2027-01."
        )
        raise DateError(message, index)


def _with_centuries(spellings: list[Spelling]) -> list[Spelling]:
    """Two-digit years run on from the one after their widest gap, so 98 to 03 and 27 to 66 both work."""
    years = sorted({s.year for s in spellings if s.short_year})
    if not years:
        return spellings
    start = max(zip(years, years[-1:] + years, strict=False), key=lambda pair: (pair[0] - pair[1]) % 100)[0]
    # A run through 00 is more often an old well's history than a forecast into the next century.
    first = start + (2000 if start < (50 if start == years[0] else 35) else 1900)
    return [replace(s, year=first + (s.year - start) % 100) if s.short_year else s for s in spellings]


def _check(spelling: Spelling, value: object, index: int) -> None:
    if not FIRST_YEAR <= spelling.year <= LAST_YEAR:
        raise DateError(
            f"{quoted(value)} is out of range. Use a year from {FIRST_YEAR} to {LAST_YEAR}.", index
        )
    try:
        date(spelling.year, spelling.month, 1 if spelling.day is None else spelling.day)
    except ValueError:
        cure = "Correct it, or the date order." if spelling.separator else "Correct it."
        raise DateError(f"{quoted(cell_text(value))} is not a date in the calendar. {cure}", index) from None
