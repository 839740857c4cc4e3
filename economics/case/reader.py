"""Reading the keys, lists and schedules of a document, collecting every problem instead of stopping at the first."""

import math
from collections.abc import Collection, Mapping
from numbers import Integral
from typing import Any

from economics.case.inputs import Input
from economics.case.schedule import Inflating, Table
from economics.case.settings import DATED_AMOUNT, INFLATION
from economics.case.values import KeyPath, needs_no_reading, read_month, read_number, read_plain, shown
from economics.months import Month, format_month
from economics.problems import Problem, suggest

MAPPING = (dict, Mapping)
"""For `isinstance`, which knows a dict several times sooner than a Mapping."""

SPLIT_NUMBER = "A comma splits a number here. Write it as in 1250000.5."

_SCHEDULE_KEYS = ("value", "inflation_pct", "table")
_MOST_SUGGESTIONS = 200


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
