"""The Inputs sheet: one cell for each value, at the level that sets it, shared by all who inherit it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from economics.audit.sheets import CENTS, FRACTION, MONTH, Sheet, serial
from economics.audit.terms import LOOKUP, NIL, ONE, Term
from economics.audit.timeline import TimelineSheet
from economics.case.catalogue import ASSUMPTIONS, CURRENCY_KEYS
from economics.case.currencies import RATE
from economics.case.hierarchy import Hierarchy, Level, Resolved, Scope, origin
from economics.case.inputs import Input
from economics.case.model import Consolidation
from economics.case.schedule import Inflating, Table
from economics.case.settings import DISCOUNTING, SETTINGS
from economics.files.export.excel_cells import free_format
from economics.reports.presentation import shown

_ALWAYS_SHOWN = (
    *("oil_price", "gas_price", "oil_opex", "gas_opex", "fixed_opex", "abandonment_cost"),
    *("royalty_pct", "income_tax_pct", "working_interest_pct"),
)
"""Any other input that is left at 0, or at a factor of 1, stays out of the formulas."""

_DEFAULT = Level("default", (), {})
_LABEL, _LEVEL, _FROM, _VALUE, _UNIT, _INFLATION, _NAME = range(1, 8)
_HEADER_ROW = 4


@dataclass(frozen=True)
class _Entry:
    declared: Input
    name: str
    level: str
    value: Any

    @property
    def unit(self) -> str:
        return shown().input_unit(self.declared.key, self.declared.unit)


class InputSheet(Sheet):
    def __init__(self, timeline: TimelineSheet, holders: Sequence[Sequence[Level]]) -> None:
        """`holders` are the levels of each well."""
        super().__init__("Inputs", {1: 32, 2: 34, 3: 11, 4: 15, 5: 16, 6: 20, 7: 36}, f"A{_HEADER_ROW + 1}")
        self.timeline = timeline
        self._holders = holders
        self._levels: dict[str, list[Level]] = {}
        self._terms: dict[str, Term] = {}
        self._entries: list[_Entry] = []
        prices = self._sources("oil_price")
        if len(prices) > 1 and len({level.values.get("oil_price") for level in prices}) == 1:
            # Wells that each state the same price still share the one cell `oil_price`.
            self._levels["oil_price"] = [Level("every well alike", ("wells",), prices[0].values)]
        for level in self._levels["oil_price"]:
            self.term("oil_price", level)

    def term(self, key: str, level: Level) -> Term:
        """What stands in a month's formula for the value that a level gives an input."""
        sources = self._sources(key)
        if key == "oil_price" and len(sources) == 1:
            level = sources[0]
        if all(level.path != each.path for each in sources):
            sources.append(level)
        place = [each.path for each in sources].index(level.path)
        name = f"{key}_{place + 1}" if place else key
        if name not in self._terms:
            declared = ASSUMPTIONS[key]
            self._add(_Entry(declared, name, level.label, level.values.get(key, declared.default)))
        return self._terms[name]

    def exchange_rate(self, code: str | None) -> Term:
        timeline = self.timeline.timeline
        if code is None or code == timeline.currency:
            return ONE
        if (name := f"{code.lower()}_rate") not in self._terms:
            declared = replace(RATE, unit=f"{timeline.currency} per {code}")
            self._add(_Entry(declared, name, "the case", dict(timeline.exchange_rates)[code]))
        return self._terms[name]

    def cost_index(self, inflation_pct: Term) -> Term:
        name = inflation_pct.text.replace("inflation_pct", "cost_index")
        growth = self.timeline.growth(inflation_pct)
        return self.timeline[name] or self.timeline.column(name, "Cost index", growth, FRACTION)

    def lay_out(self, used: set[str]) -> None:
        """Lists the inputs that some formula uses, with all oil prices together near the top."""
        self.put(1, 1, "Inputs", "title")
        self.put(
            2, 1, "Change a shaded cell, and every well that inherits it follows. 12.5 means 12.5%.", "note"
        )
        self.put_header(
            _HEADER_ROW, "Input", "Set on", "From", "Value", "Unit", "Inflation (% a year)", "Name"
        )
        row = _HEADER_ROW + 1
        for declared, setting in (
            (SETTINGS["discount_rate_pct"], self.timeline.discount_rate_pct),
            (DISCOUNTING["discount_date"], self.timeline.discount_date),
        ):
            if setting:
                row = self._put_entry(row, _Entry(declared, setting.text, "the case", setting.value))
        entries, first_price = self._entries, row
        prices = [entry for entry in entries if entry.declared.key == "oil_price"]
        for entry in prices:
            row = self._put_entry(row, entry)
        if prices:
            self.name("oil_prices", _VALUE, first_price, row - 1)
        order = [RATE.key, *ASSUMPTIONS]
        for entry in sorted(entries, key=lambda e: (isinstance(e.value, Table), order.index(e.declared.key))):
            if entry not in prices and (entry.name in used or isinstance(entry.value, Table | Inflating)):
                row = self._put_entry(row, entry)

    def _add(self, entry: _Entry) -> None:
        self._entries.append(entry)
        self._terms[entry.name] = self._by_month(entry)

    def _sources(self, key: str) -> list[Level]:
        """The levels in force, the case's first: it gets the input's plain name."""
        if key not in self._levels:
            found = (origin(levels, key) or _DEFAULT for levels in self._holders)
            listed = {level.path: level for level in found if level.path or key in _ALWAYS_SHOWN}
            self._levels[key] = sorted(listed.values(), key=lambda level: len(level.path))
        return self._levels[key]

    def _by_month(self, entry: _Entry) -> Term:
        name, timeline = entry.name, self.timeline
        match entry.value:
            case Inflating(start, inflation_pct):
                growth = timeline.growth(Term(f"{name}_inflation_pct", inflation_pct))
                formula = Term(f"{name}_at_start", start) * growth
            case Table(months, values):
                dates = Term(f"{name}_dates", np.array([*map(serial, months)]))
                formula = LOOKUP(timeline.month_start, dates, Term(f"{name}_table", np.array(values)))
            case _:
                return Term(name, entry.value)
        label = f"{entry.declared.label} ({entry.unit})"
        form = CENTS if "$" in entry.declared.unit else FRACTION
        return timeline.column(f"{name}_by_month", label, formula, form)

    def _put_entry(self, row: int, entry: _Entry) -> int:
        """Returns the next free row."""
        name, values = entry.name, [entry.value]
        match entry.value:
            case Inflating(start, inflation_pct):
                self.put(row, _INFLATION, inflation_pct, "input")
                self.name(f"{name}_inflation_pct", _INFLATION, row)
                name, values = f"{name}_at_start", [start]
            case Table(months, dated):
                for each, month in enumerate(months, start=row):
                    self.put(each, _FROM, serial(month), "input", MONTH)
                self.name(f"{name}_dates", _FROM, row, row + len(months) - 1)
                name, values = f"{name}_table", [*dated]
            case tuple(shares):
                values = [*shares]
        self.name(name, _VALUE, row, row + len(values) - 1 if len(values) > 1 else None)
        for each, value in enumerate(values, start=row):
            self.put(each, _LABEL, entry.declared.label)
            self.put(each, _LEVEL, entry.level[0].upper() + entry.level[1:])
            self.put(
                each, _VALUE, value, "input", MONTH if entry.declared.kind == "month" else free_format(value)
            )
            self.put(each, _UNIT, entry.unit)
            self.put(each, _NAME, name, "note")
        return row + len(values)


class Assumed:
    """The assumptions of one well or consolidation, as terms. Percentages come as fractions."""

    def __init__(self, inputs: InputSheet, values: Resolved, levels: dict[str, Level | None]) -> None:
        self.values = values
        self._inputs = inputs
        self._levels = levels

    @classmethod
    def of_well(cls, inputs: InputSheet, values: Resolved, levels: Sequence[Level]) -> "Assumed":
        return cls(inputs, values, {key: origin(levels, key) for key in values})

    @classmethod
    def of_consolidation(cls, inputs: InputSheet, hierarchy: Hierarchy, own: Consolidation) -> "Assumed":
        """Its own values, else its wells' where they agree, else the case's."""
        values, disputed = hierarchy.resolve_consolidation(own)
        nearest, case = hierarchy.levels(Scope("consolidation", own.name))
        member = hierarchy.levels(Scope("well", own.wells[0])) if own.wells else []
        levels = {key: origin([nearest, *([] if key in disputed else member), case], key) for key in values}
        return cls(inputs, values, levels)

    def __getitem__(self, key: str) -> Term:
        declared, level = ASSUMPTIONS[key], self._levels.get(key)
        is_percent = key.endswith("_pct")
        if level is None and key not in _ALWAYS_SHOWN:
            if not declared.default:
                return NIL
            if declared.default == (100 if is_percent else 1):
                return ONE
        amount = self.as_written(key)
        follows_inflation = declared.is_cost and not isinstance(self.values[key], Table | Inflating)
        if follows_inflation and self._levels.get("inflation_pct"):
            amount *= self._inputs.cost_index(self.as_written("inflation_pct"))
        if key in CURRENCY_KEYS:
            amount *= self.exchange_rate(CURRENCY_KEYS[key])
        return amount / 100 if is_percent else amount

    def exchange_rate(self, currency_key: str) -> Term:
        return self._inputs.exchange_rate(self.values[currency_key])

    def as_written(self, key: str) -> Term:
        return self._inputs.term(key, self._levels.get(key) or _DEFAULT)

    def rule(self, key: str) -> tuple[str, str]:
        """A choice's label, and that of the value in force."""
        return ASSUMPTIONS[key].label, ASSUMPTIONS[key].describe(self.values[key])
