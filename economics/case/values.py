"""Reading one value of a case: a number, a date, a choice or a row of numbers.

The catalogue decides a value's type, so text such as "20e6" and the number itself read alike.
"""

import math
import re
from collections.abc import Mapping
from itertools import pairwise
from numbers import Real
from typing import Any, TypeAlias

from economics.case.currencies import CURRENCIES
from economics.case.inputs import LARGEST, Input
from economics.case.settings import MOST_MONTHS
from economics.files.tabular.numbers import AmbiguousNumberError, parse_amount, parse_number
from economics.months import Month, parse_day, parse_month

KeyPath: TypeAlias = tuple[str | int, ...]

_NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_SMALLEST = 1e-30
"""Anything nearer to 0 is read as 0, since dividing by it could overflow."""


def shown(raw: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(raw, Mapping | list | tuple):
        return "A set of keys" if isinstance(raw, Mapping) else "A list"
    text = "" if raw is None else str(raw).replace("\n", " ")  # a problem takes one line
    return f"'{text[:40]}{'…' * (len(text) > 40)}'" if text else "An empty value"


def read_number(declared: Input, raw: object) -> float:
    if isinstance(raw, str):
        text = raw.strip().removesuffix("%" if declared.unit == "%" else "").rstrip()
        value = float(text) if _NUMBER.fullmatch(text) else _as_people_write(declared, text)
    elif isinstance(raw, float | Real) and not isinstance(raw, bool):
        value = math.inf if isinstance(raw, int) and abs(raw) > 1e300 else float(raw)
    else:
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(
            f"{shown(raw)} is not a number. Write digits with a decimal point, as in 1250.5 or 8e6."
        )
    if abs(value) > LARGEST:
        raise ValueError(f"{value:g} is too large. Check the number and its unit.")
    if abs(value) < _SMALLEST:
        value = 0.0
    if not declared.allows(value):
        cure = "Write a cost as a positive amount." if declared.is_cost else f"Use {declared.allowed_range}"
        unit = "" if declared.is_cost else f" ({declared.unit})." if declared.unit else "."
        raise ValueError(f"{value:,.10g} is out of range. {cure}{unit}")
    return value


def read_month(raw: object) -> Month:
    """In any spelling that can only mean one month."""
    try:
        return parse_month(raw)
    except ValueError:
        # Imported here, since it brings pandas, and few case files need it.
        from economics.files.tabular.dates import DateError, parse_months

        try:
            return int(parse_months([raw if isinstance(raw, str) else ""])[0])
        except DateError as error:
            if error.needs_order:
                raise ValueError(error.with_cure("Name the month")) from None
        raise


def _as_people_write(declared: Input, text: str) -> float:
    """8,000,000, 70,5 or $8.5MM. What could mean two things is refused with the reason."""
    try:
        return (parse_amount if declared.is_in_whole_units else parse_number)(text)
    except AmbiguousNumberError:
        raise
    except ValueError:
        return math.nan


def read_plain(declared: Input, raw: Any) -> Any:
    """A value that does not vary over time. Raises ValueError with the cure."""
    match declared.kind:
        case "month":
            return read_month(raw)
        case "day":
            return parse_day(raw)
        case "flag":
            if str(raw).casefold() not in _FLAGS:
                raise ValueError(f"{shown(raw)} is neither true nor false. Write one of the two.")
            return _FLAGS[str(raw).casefold()]
        case "choice":
            word = re.sub(r"[\s-]+", "_", str(raw).strip().casefold())
            word = declared.aliases.get(word, word)
            if word not in declared.choices and declared.choices is CURRENCIES:
                raise ValueError(
                    f"{shown(raw)} is not a currency. Use its ISO code, such as USD, CAD or EUR."
                )
            if word not in declared.choices:
                raise ValueError(f"{shown(raw)} is not a choice. Use one of: {', '.join(declared.choices)}.")
            return word
        case "fractions":
            listed = raw if isinstance(raw, list | tuple) else [raw]
            fractions = tuple(read_number(declared, share) for share in listed)
            if abs(sum(fractions) - 1) > 1e-6:
                raise ValueError(f"The fractions add up to {sum(fractions):.8g}. Make them add up to 1.")
            if len(fractions) > MOST_MONTHS:
                raise ValueError(f"There are too many fractions. Give at most {MOST_MONTHS:,}.")
            return fractions
        case "row" | "rows":
            return _read_rows(declared, raw)
        case "integer":
            value = read_number(declared, raw)
            if not value.is_integer():
                raise ValueError(f"{value:g} is not a whole number. Round it.")
            return int(value)
    return read_number(declared, raw)


def needs_no_reading(declared: Input, raw: object) -> bool:
    """A positive number within its bounds, or a choice spelled as declared: nearly all of a large case."""
    if type(raw) is float:
        return declared.kind == "number" and declared.low < raw <= declared.high and raw > _SMALLEST
    return type(raw) is str and declared.kind == "choice" and raw in declared.choices


def _read_rows(declared: Input, raw: Any) -> tuple[Any, ...]:
    """From lists, or from text as in "2.4, 5; 3, 8.6"."""
    if isinstance(raw, str):
        raw = [re.findall(r"[^\s,\[\]]+", row) for row in re.split(r"[;\]]", raw) if row.strip(" ,[")]
    is_nested = isinstance(raw, list | tuple) and raw and all(isinstance(row, list | tuple) for row in raw)
    rows, names = raw if is_nested else [raw], ", ".join(column.label for column in declared.columns)
    is_one = declared.kind == "row"
    if (is_one and len(rows) > 1) or any(
        not isinstance(row, list | tuple) or len(row) != len(declared.columns) for row in rows
    ):
        shape = f"{'Give' if is_one else 'Each row needs'} {len(declared.columns)} numbers"
        raise ValueError(f"{shape} ({names}), as in {declared.describe(declared.default)}.")
    read = tuple(tuple(map(read_number, declared.columns, row)) for row in rows)
    if any(later[0] <= earlier[0] for earlier, later in pairwise(read)):
        raise ValueError(
            f"The first number ({declared.columns[0].label}) must rise from row to row. Sort them."
        )
    return read[0] if is_one else read
