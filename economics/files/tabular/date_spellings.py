"""The ways of spelling one date."""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from economics.files.tabular.cells import cell_text, without_accents
from economics.months import FIRST_YEAR, LAST_YEAR

# English, Spanish, Portuguese, Norwegian, German and French.
_MONTH_NAMES = (
    "january enero janeiro januar janvier janv",
    "february febrero fevereiro februar fevrier fevr",
    "march marzo marco mars marz mrz",
    "april abril avril",
    "may mayo maio mai",
    "june junio junho juni juin",
    "july julio julho juli juillet juil jly",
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
_FILLER = re.compile(
    r"del?|of|st|nd|rd|th|m|o|kl|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?"
    r"|lunes|martes|miercoles|jueves|viernes|sabado|domingo|segunda|terca|quarta|quinta|sexta|feira"
    r"|(man|tirs|ons|tors|fre|lor|son)dag"
)
_TIME = re.compile(
    r"(?:t|[\s,:]+)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.? ?m\.?)?"
    r"\s*(?:z|utc|gmt|[a-z]{1,2}[sde]t)?\s*(?:[-+]\d\d:?(?:\d\d)?)?(?= \d{4}$|$)"
    r"|(?<=\d) \d\d\.\d\d\.\d\d(?:\.\d+)?(?: [ap]m)?$"
)
_EXCEL_EPOCH = date(1899, 12, 30)
# 1927 to 2146. A smaller number is far more often a year or a count of days.
_SERIALS = (10_000, 90_000)


@dataclass(frozen=True)
class Spelling:
    year: int
    month: int
    day: int | None = None
    short_year: bool = False
    separator: str = ""
    """Set when day and month are bare numbers, whose order is open. They are held month first."""


def serial_date(value: object) -> date | None:
    """The day that Excel gives this number."""
    text = cell_text(value)
    is_serial = len(text) == 5 and text.isdecimal() and _SERIALS[0] <= int(text) <= _SERIALS[1]
    return _EXCEL_EPOCH + timedelta(int(text)) if is_serial else None


def can_be_date(value: object) -> bool:
    return read_spelling(value) is not None


def looks_like_date(value: object) -> bool:
    """Whether a cell is spelled as a date. A bare number is not, though it may be read as one."""
    text = cell_text(value)
    if re.fullmatch(r"[-+]?\d*[.,]?\d*|\d{1,2}\W\d{1,2}", text) or not (spelling := read_spelling(value)):
        return False
    in_range = spelling.short_year or FIRST_YEAR <= spelling.year <= LAST_YEAR
    return in_range and 1 <= spelling.month <= (31 if spelling.separator else 12)


def month_number(value: object) -> int | None:
    """1 to 12, for a cell that holds a month without a year."""
    text = without_accents(cell_text(value)).lower().rstrip(".")
    if match := re.fullmatch(r"(0?[1-9]|1[0-2])(?:[.,]0+)?", text):
        return int(match[1])
    if match := re.fullmatch(r"(\d\d?)\W*([a-z]+)", text):  # 01-Jan, which sorts
        return int(match[1]) if MONTH_NUMBERS.get(match[2]) == int(match[1]) else None
    return MONTH_NUMBERS.get(text)


def read_spelling(value: object) -> Spelling | None:
    if isinstance(value, date) and value == value:  # pandas' NaT is a date that differs from itself.
        return Spelling(value.year, value.month, value.day)
    text = without_accents(cell_text(value)).lower()
    if len(text) > 60:
        return None
    text = _TIME.sub("", text)
    if match := re.fullmatch(r"(\d{5,8})(?:[.,]\d+)?(?:t?\d{6}z?)?", text, re.ASCII):
        return _from_digits(match[1])
    # As a number, 2020.1 may be January, October or a tenth of the way through the year.
    if isinstance(value, float) or re.fullmatch(r"\d{4}[.,]\d|\d{1,2}[.,]\d{1,3}|-.*", text):
        return None
    parts = [part for part in re.findall(r"[0-9]+|[^\W\d_]+", text) if not _FILLER.fullmatch(part)]
    numbers = [part for part in parts if part.isascii() and part.isdigit()]
    names = [part for part in parts if part not in numbers]
    if not names:
        return _from_numbers(numbers, next((mark for mark in "/-." if mark in text), " "))
    if len(names) > 1 or names[0] not in MONTH_NUMBERS:
        return None
    return _from_named_month(MONTH_NUMBERS[names[0]], numbers, name_first=parts[0] == names[0])


def _from_digits(digits: str) -> Spelling | None:
    """An Excel serial, 202701, 012027, 20270115 or 15012027."""
    if len(digits) == 5:
        day = serial_date(digits)
        return Spelling(day.year, day.month, day.day) if day else None
    if len(digits) == 7:  # A spreadsheet has dropped the zero of 01312027.
        return _from_numbers([digits[0], digits[1:3], digits[3:]], " ") if digits[3] in "12" else None
    if FIRST_YEAR <= int(digits[:4]) <= LAST_YEAR and int(digits[4:6]) <= 12:
        return Spelling(int(digits[:4]), int(digits[4:6]), int(digits[6:]) if digits[6:] else None)
    return _from_numbers([part for part in (digits[:2], digits[2:-4], digits[-4:]) if part], " ")


def _from_numbers(parts: list[str], separator: str) -> Spelling | None:
    numbers = list(map(int, parts))
    match [max(len(part), 2) for part in parts]:
        case [4, 2] | [4, 2, 2]:
            return Spelling(numbers[0], numbers[1], numbers[2] if numbers[2:] else None)
        case [2, 4]:
            return Spelling(numbers[1], numbers[0])
        case [2, 2] if len(parts[1]) == 2:
            return Spelling(numbers[1], numbers[0], short_year=True)
        case [2, 2, 2 | 4] if len(parts[2]) > 1:
            return Spelling(numbers[2], numbers[0], numbers[1], len(parts[2]) == 2, separator)
    return None


def _from_named_month(month: int, parts: list[str], *, name_first: bool) -> Spelling | None:
    numbers = list(map(int, parts))
    match [len(part) for part in parts]:
        case [4]:
            return Spelling(numbers[0], month)
        case [2] if name_first:
            return Spelling(numbers[0], month, short_year=True)
        case [4, 1 | 2]:
            return Spelling(numbers[0], month, numbers[1])
        case [1 | 2, 2 | 4]:
            return Spelling(numbers[1], month, numbers[0], short_year=len(parts[1]) == 2)
    return None
