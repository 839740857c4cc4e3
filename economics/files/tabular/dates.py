"""Dates in any usual spelling. A column is read as a whole, since one date rarely shows its order."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np

from economics.files.tabular.cells import Cells, Indexes, cell_text, distinct, fold, without_accents
from economics.files.tabular.numbers import CellError, quoted
from economics.months import FIRST_YEAR, LAST_YEAR, month_of

DATE_ORDERS = ("dmy", "mdy")

# English, Spanish, Portuguese, Norwegian, German and French.
_MONTH_NAMES = (
    "january enero janeiro januar janvier janv",
    "february febrero fevereiro februar fevrier fevr",
    "march marzo marco mars marz mrz",
    "april abril avril",
    "may mayo maio mai",
    "june junio junho juni juin",
    "july julio julho juli juillet juil",
    "august agosto aout",
    "september septiembre setiembre setembro septembre sept",
    "october octubre outubro oktober octobre",
    "november noviembre novembro novembre",
    "december diciembre dezembro desember dezember decembre",
)
MONTH_NUMBERS = {
    spelling: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for spelling in (name, name[:3])
    if spelling != "jui"
}
_FILLERS = frozenset(
    [
        "de",
        "del",
        "of",
        "st",
        "nd",
        "rd",
        "th",
        "m",
        "mon",
        "tue",
        "tues",
        "wed",
        "thu",
        "thur",
        "thurs",
        "fri",
        "sat",
        "sun",
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ]
)
_TIME = re.compile(
    r"(?:t|[\s,:]+)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.? ?m\.?)?"
    r"\s*(?:z|utc|gmt)?\s*(?:[-+]\d\d:?(?:\d\d)?)?$"
)
_EXCEL_EPOCH = date(1899, 12, 30)
# 1927 to 2146. A smaller number is far more often a year or a count of days.
_SERIALS = (10_000, 90_000)
_SET_ORDER = "Set the date order to dmy or mdy (--date-order), or write dates as 2027-01-15."


class DateError(CellError):
    """A date that cannot be read, or that could be read in two ways."""


@dataclass(frozen=True)
class _Spelling:
    year: int
    month: int
    day: int | None = None
    short_year: bool = False
    separator: str = ""
    """Set when day and month are bare numbers, whose order is open. They are held month first."""


def parse_months(values: Iterable[object], order: str | None = None) -> Indexes:
    """The month of each value. `order` is "dmy" or "mdy". Raises DateError."""
    return parse_dates(np.fromiter(values, object), order)[0]


def parse_dates(cells: Cells, order: str | None = None, *, monthly: bool = False) -> tuple[Indexes, Indexes]:
    """Each cell's month, and its day of the month or 0. `monthly` says that a row is known to be a month."""
    codes, values = distinct(cells)
    try:
        spellings = [_spell(value, index) for index, value in enumerate(values)]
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


def serial_date(value: object) -> date | None:
    """The day that Excel gives this number."""
    text = cell_text(value)
    is_serial = len(text) == 5 and text.isdecimal() and _SERIALS[0] <= int(text) <= _SERIALS[1]
    return _EXCEL_EPOCH + timedelta(int(text)) if is_serial else None


def can_be_date(value: object) -> bool:
    return _read_spelling(value) is not None


def looks_like_date(value: object) -> bool:
    """Whether a cell is spelled as a date. A bare number is not, though it may be read as one."""
    text = cell_text(value)
    if re.fullmatch(r"[-+]?\d*[.,]?\d*|\d{1,2}\W\d{1,2}", text) or not (spelling := _read_spelling(value)):
        return False
    in_range = spelling.short_year or FIRST_YEAR <= spelling.year <= LAST_YEAR
    return in_range and 1 <= spelling.month <= (31 if spelling.separator else 12)


def month_number(value: object) -> int | None:
    """1 to 12, for a cell that holds a month without a year."""
    text = without_accents(cell_text(value)).lower().rstrip(".")
    if match := re.fullmatch(r"(0?[1-9]|1[0-2])(?:[.,]0+)?", text):
        return int(match[1])
    return MONTH_NUMBERS.get(text)


def _spell(value: object, index: int) -> _Spelling:
    if spelling := _read_spelling(value):
        return spelling
    text = cell_text(value)
    if re.fullmatch(r"(19|20)\d\d", text):
        raise DateError(f"{quoted(text)} is a year with no month. Write both, as in {text}-01.", index)
    what = f"{quoted(text)} is not a date" if text else "The date is missing"
    raise DateError(f"{what}. Write it as 2027-01 or 2027-01-15.", index)


def _read_spelling(value: object) -> _Spelling | None:
    if isinstance(value, date) and value == value:  # pandas' NaT is a date that differs from itself.
        return _Spelling(value.year, value.month, value.day)
    text = without_accents(cell_text(value)).lower()
    if len(text) > 60:
        return None
    text = _TIME.sub("", text)
    if match := re.fullmatch(r"(\d{5,8})(?:[.,]\d+)?(?:t?\d{6}z?)?", text, re.ASCII):
        return _from_digits(match[1])
    # As a number, 2020.1 may be January, October or a tenth of the way through the year.
    if isinstance(value, float) or re.fullmatch(r"\d{4}[.,]\d|\d{1,2}[.,]\d{1,3}|-.*", text):
        return None
    parts = [part for part in re.findall(r"[0-9]+|[^\W\d_]+", text) if part not in _FILLERS]
    numbers = [part for part in parts if part.isascii() and part.isdigit()]
    names = [part for part in parts if part not in numbers]
    if not names:
        return _from_numbers(numbers, next((mark for mark in "/-." if mark in text), " "))
    if len(names) > 1 or names[0] not in MONTH_NUMBERS:
        return None
    return _from_named_month(MONTH_NUMBERS[names[0]], numbers, name_first=parts[0] == names[0])


def _from_digits(digits: str) -> _Spelling | None:
    """An Excel serial, 202701, 012027, 20270115 or 15012027."""
    if len(digits) == 5:
        day = serial_date(digits)
        return _Spelling(day.year, day.month, day.day) if day else None
    if len(digits) == 7:
        return None
    if FIRST_YEAR <= int(digits[:4]) <= LAST_YEAR and int(digits[4:6]) <= 12:
        return _Spelling(int(digits[:4]), int(digits[4:6]), int(digits[6:]) if digits[6:] else None)
    return _from_numbers([part for part in (digits[:2], digits[2:-4], digits[-4:]) if part], " ")


def _from_numbers(parts: list[str], separator: str) -> _Spelling | None:
    numbers = list(map(int, parts))
    match [max(len(part), 2) for part in parts]:
        case [4, 2] | [4, 2, 2]:
            return _Spelling(numbers[0], numbers[1], numbers[2] if numbers[2:] else None)
        case [2, 4]:
            return _Spelling(numbers[1], numbers[0])
        case [2, 2] if len(parts[1]) == 2:
            return _Spelling(numbers[1], numbers[0], short_year=True)
        case [2, 2, 2 | 4] if len(parts[2]) > 1:
            return _Spelling(numbers[2], numbers[0], numbers[1], len(parts[2]) == 2, separator)
    return None


def _from_named_month(month: int, parts: list[str], *, name_first: bool) -> _Spelling | None:
    numbers = list(map(int, parts))
    match [len(part) for part in parts]:
        case [4]:
            return _Spelling(numbers[0], month)
        case [2] if name_first:
            return _Spelling(numbers[0], month, short_year=True)
        case [4, 1 | 2]:
            return _Spelling(numbers[0], month, numbers[1])
        case [1 | 2, 2 | 4]:
            return _Spelling(numbers[1], month, numbers[0], short_year=len(parts[1]) == 2)
    return None


def _in_order(spellings: list[_Spelling], values: Cells, order: str | None, monthly: bool) -> list[_Spelling]:
    unsettled = {index: spelling for index, spelling in enumerate(spellings) if spelling.separator}
    if not unsettled:
        return spellings
    if not order:
        _refuse_year_first(unsettled, values)
    if (order or _detect_order(unsettled, values, monthly)) == "mdy":
        return spellings
    return [replace(s, month=s.day or 0, day=s.month) if s.separator else s for s in spellings]


def _detect_order(spellings: dict[int, _Spelling], values: Cells, monthly: bool) -> str:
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


def _refuse_year_first(spellings: dict[int, _Spelling], values: Cells) -> None:
    """24-01-31 is a date with the day first, too; but then the years jump about."""
    if not all(s.short_year and (s.day or 0) <= 12 and 1 <= s.year <= 31 for s in spellings.values()):
        return
    firsts, lasts = [s.month for s in spellings.values()], [s.year for s in spellings.values()]
    index, example = next(iter(spellings.items()))
    lead = np.ptp(lasts) - np.ptp(firsts)
    if max(firsts) > 12 and (lead >= 0 if example.separator == "-" else lead >= 3 and np.ptp(firsts) > 0):
        raise DateError(f"{quoted(values[index])} could have the year first or last. {_SET_ORDER}", index)


def _refuse_missing_years(spellings: list[_Spelling], values: Cells) -> None:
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


def _with_centuries(spellings: list[_Spelling]) -> list[_Spelling]:
    """Two-digit years run on from the one after their widest gap, so 98 to 03 and 27 to 66 both work."""
    years = sorted({s.year for s in spellings if s.short_year})
    if not years:
        return spellings
    start = max(zip(years, years[-1:] + years, strict=False), key=lambda pair: (pair[0] - pair[1]) % 100)[0]
    first = start + (2000 if start < 50 else 1900)
    return [replace(s, year=first + (s.year - start) % 100) if s.short_year else s for s in spellings]


def _check(spelling: _Spelling, value: object, index: int) -> None:
    if not FIRST_YEAR <= spelling.year <= LAST_YEAR:
        raise DateError(
            f"{quoted(value)} is out of range. Use a year from {FIRST_YEAR} to {LAST_YEAR}.", index
        )
    try:
        date(spelling.year, spelling.month, 1 if spelling.day is None else spelling.day)
    except ValueError:
        cure = "Correct it, or the date order." if spelling.separator else "Correct it."
        raise DateError(f"{quoted(cell_text(value))} is not a date in the calendar. {cure}", index) from None
