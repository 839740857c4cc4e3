"""Reading the values of a case document, collecting every problem instead of stopping at the first.

The catalogue decides a value's type, so text such as "20e6" and the number itself read alike.
"""

import math
import re
from collections.abc import Collection, Mapping
from itertools import pairwise
from numbers import Integral, Real
from typing import Any, TypeAlias

from economics.case.currencies import CURRENCIES
from economics.case.inputs import LARGEST, Input
from economics.case.schedule import Inflating, Table
from economics.case.settings import DATED_AMOUNT, INFLATION, MOST_MONTHS
from economics.files.tabular.numbers import AmbiguousNumberError, parse_amount, parse_number
from economics.months import Month, format_month, parse_day, parse_month
from economics.problems import Problem, suggest

KeyPath: TypeAlias = tuple[str | int, ...]

MAPPING = (dict, Mapping)
"""For `isinstance`, which knows a dict several times sooner than a Mapping."""

SPLIT_NUMBER = "A comma splits a number here. Write it as in 1250000.5."

_NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_SCHEDULE_KEYS = ("value", "inflation_pct", "table")
_MOST_SUGGESTIONS = 200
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


class Reader:
    """Each method returns what it could read, or None or nothing, and notes what it could not."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.fault_count = 0
        """With those that go unsaid."""
        self.unreadable: set[KeyPath] = set()
        """Places that hold the wrong kind of thing. Whatever is then missing from them goes unsaid."""

    def refuse(self, path: KeyPath, message: str) -> None:
        self.fault_count += 1
        if not any(path[:depth] in self.unreadable for depth in range(len(path) + 1)):
            self.problems.append(Problem(message, path=path))

    def refuse_whole(self, path: KeyPath, message: str) -> None:
        self.refuse(path, message)
        self.unreadable.add(path)

    def refuse_unknown(self, path: KeyPath, what: str, word: object, known: Collection[str]) -> None:
        # Looking for the nearest name is slow, and a file with this many faults has a deeper one.
        is_early = self.fault_count * max(len(known) / 100, 1) < _MOST_SUGGESTIONS
        cure = suggest(word, known) if is_early else "Check the spelling."
        self.refuse(path, f"There is no {what} {shown(word)}. {cure}")

    def mapping(self, raw: object, path: KeyPath, known: Collection[str]) -> dict[str, Any]:
        """The known keys that have a value. An empty value inherits, as a missing one does."""
        if raw is None:
            return {}
        if not isinstance(raw, MAPPING):
            self.refuse_whole(path, f"{shown(raw)} is not a set of keys. Write {{{next(iter(known))}: ...}}.")
            return {}
        keys = {}
        for key, value in raw.items():
            if value is None and str(key).isdigit():
                self.refuse((*path, str(key)), SPLIT_NUMBER)
            elif key not in known:
                self.refuse_unknown((*path, str(key)), "key", key, known)
            elif value is not None:
                keys[key] = value
        return keys

    def sequence(self, raw: object, path: KeyPath) -> list[Any]:
        if isinstance(raw, list | tuple):
            return list(raw)
        if raw is not None:
            self.refuse_whole(
                path, f"{shown(raw)} is not a list. Put the entries in [ ], or each after a dash."
            )
        return []

    def text(self, raw: object, path: KeyPath) -> str:
        is_name = isinstance(raw, (str, Integral)) or (isinstance(raw, float) and math.isfinite(raw))
        if is_name and not isinstance(raw, bool) and (name := str(raw).strip()):
            return name
        fault = "A name is missing here" if raw is None else f"{shown(raw)} is not a name"
        self.refuse(path, f"{fault}. Write one, as text.")
        return ""

    def names(self, raw: object, path: KeyPath) -> tuple[str, ...]:
        listed = [raw] if isinstance(raw, str | int) else self.sequence(raw, path)
        return tuple(self.text(name, (*path, index)) for index, name in enumerate(listed))

    def value(self, declared: Input, raw: object, path: KeyPath) -> Any:
        if isinstance(raw, Mapping):
            if declared.varies:
                return self._schedule(declared, raw, path)
            self.refuse(path, f"{declared.label} cannot vary over time. Write a single value.")
            return None
        try:
            return read_plain(declared, raw)
        except ValueError as error:
            self.refuse(path, str(error))
            return None

    def values(self, catalogue: Mapping[str, Input], raw: Mapping[str, Any], path: KeyPath) -> dict[str, Any]:
        """Those of `raw` that the catalogue declares and that can be read."""
        read = {}
        for key, value in raw.items():
            if key not in catalogue:
                continue
            if not needs_no_reading(catalogue[key], value):
                value = self.value(catalogue[key], value, (*path, key))
            if value is not None:
                read[key] = value
        return read

    def require(self, keys: Collection[str], raw: Mapping[str, Any], path: KeyPath) -> None:
        for key in keys:
            if key not in raw:
                self.refuse((*path, key), f"'{key}' is missing. Add it.")

    def dated(self, raw: object, path: KeyPath, declared: Input = DATED_AMOUNT) -> dict[Month, float]:
        """Amounts by month. Those dated on different days of one month are added, but not a table's values."""
        if not isinstance(raw, Mapping):
            if raw is not None:
                self.refuse(
                    path, f"{shown(raw)} has no date. Write months and values, as in {{2027-01: 900}}."
                )
            return {}
        amounts: dict[Month, float] = {}
        for day, amount in raw.items():
            try:
                if str(day).isdigit() and amount is None:
                    raise ValueError(SPLIT_NUMBER)
                month = read_month(day)
                if month in amounts and declared is not DATED_AMOUNT:
                    raise ValueError(f"{format_month(month)} has two values. Keep one.")
                amounts[month] = amounts.get(month, 0.0) + read_number(declared, amount)
            except ValueError as error:
                self.refuse((*path, str(day)), str(error))
        return dict(sorted(amounts.items()))

    def _schedule(self, declared: Input, raw: Mapping[str, Any], path: KeyPath) -> Inflating | Table | None:
        before = self.fault_count
        form = {key: value for key, value in raw.items() if value is not None or key not in _SCHEDULE_KEYS}
        if set(form) == {"table"} and isinstance(form["table"], Mapping) and form["table"]:
            table = self.dated(form["table"], (*path, "table"), declared)
            return Table(tuple(table), tuple(table.values())) if self.fault_count == before else None
        if "value" in form and "table" not in form and not isinstance(form["value"], Mapping):
            form = self.mapping(raw, path, _SCHEDULE_KEYS)
            start = self.value(declared, form["value"], (*path, "value"))
            inflation = self.value(INFLATION, form.get("inflation_pct", 0), (*path, "inflation_pct"))
            return Inflating(start, inflation) if self.fault_count == before else None
        self.refuse(
            path, "Write a number, {value: 70, inflation_pct: 2} or {table: {2027-01: 70, 2028-01: 65}}."
        )
        return None
