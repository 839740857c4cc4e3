"""The assumptions of a block of wells, a column at a time. A value that all share stays a number or a row."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress, repeat
from operator import itemgetter
from typing import Any, TypeAlias

import numpy as np

from economics.case.catalogue import ASSUMPTIONS, CURRENCY_KEYS
from economics.case.currency_checks import missing_rate
from economics.case.hierarchy import Resolved
from economics.case.model import Dated
from economics.case.schedule import Inflating, Table, by_month, growth
from economics.engine.amounts import Amount, Mask, is_nil, spread
from economics.engine.timeline import Timeline
from economics.problems import InputError, Problem
from economics.volumes import Array

Rows: TypeAlias = Mask | slice


class Block:
    def __init__(self, rows: Sequence[Resolved], timeline: Timeline) -> None:
        self.rows = rows
        self.timeline = timeline
        self.shape = (len(rows), timeline.count)
        self._set_somewhere = set().union(*rows)
        self._amounts: dict[str, Amount] = {}

    def __getitem__(self, key: str) -> Amount:
        """A numeric assumption, with schedules, inflation and exchange rates applied. Percentages come as fractions."""
        if key not in self._amounts:
            amount = self._amount(key)
            if key in CURRENCY_KEYS:
                amount = self.exchanged(amount, CURRENCY_KEYS[key])
            self._amounts[key] = amount / 100 if key.endswith("_pct") else amount
        return self._amounts[key]

    def exchanged(self, amount: Amount, currency_key: str) -> Amount:
        """In the reporting currency, at each month's rate, from the currency that this assumption names."""
        if currency_key not in self._set_somewhere or is_nil(amount):
            return amount
        rates: Amount = 1.0
        for code, wells in self.choices(currency_key):
            rate = self.timeline.exchange_rate(code or self.timeline.currency)
            if rate is None:
                raise InputError(Problem(missing_rate(code, self.timeline.currency)))
            rates = rate if wells.all() else np.where(wells[:, None], rate, rates)
        return amount * rates

    def is_set(self, key: str) -> Mask:
        if key not in self._set_somewhere:
            return np.zeros(len(self.rows), dtype=bool)
        return np.array([key in row for row in self.rows])

    def column(self, key: str) -> Array:
        """One value a well, of an assumption that does not vary over time."""
        return np.full((len(self.rows), 1), self[key])[:, 0]

    def choices(self, key: str) -> Iterator[tuple[Any, Mask]]:
        """Each value in use, with the wells that use it."""
        if key not in self._set_somewhere:
            yield ASSUMPTIONS[key].default, np.ones(len(self.rows), dtype=bool)
            return
        values = [row[key] for row in self.rows]
        if _all_alike(values):
            yield values[0], np.ones(len(values), dtype=bool)
            return
        for value in dict.fromkeys(values):
            yield value, np.array([each == value for each in values])

    def choose(self, key: str, /, **amounts: Amount) -> Amount:
        chosen: Amount = 0.0
        for value, wells in self.choices(key):
            chosen = amounts[value] if wells.all() else np.where(wells[:, None], amounts[value], chosen)
        return chosen

    def by_choice(self, key: str, work: Callable[[Any, Rows], Amount]) -> Amount:
        """What `work` gives for each value in use, on the rows that use it."""
        choices = [*self.choices(key)]
        if len(choices) == 1:
            return work(choices[0][0], slice(None))
        amount = np.zeros(self.shape)
        for value, rows in choices:
            amount[rows] = work(value, rows)
        return amount

    def only(self, wells: Mask) -> "Block":
        return Block([*compress(self.rows, wells)], self.timeline)

    def full(self, amount: Amount) -> Array:
        return spread(amount, self.shape)

    def dated(self, amounts: Iterable[Dated]) -> Amount:
        """One row of dated amounts for each well, without those outside the evaluation."""
        placed: Any = 0.0
        for row, by_date in filter(itemgetter(1), enumerate(amounts)):
            for month, amount in by_date.items():
                if month in self.timeline.months:
                    placed = np.zeros(self.shape) if is_nil(placed) else placed
                    placed[row, month - self.timeline.start] = amount
        return placed

    def _amount(self, key: str) -> Amount:
        declared = ASSUMPTIONS[key]
        default = declared.default or 0.0
        if key not in self._set_somewhere:
            return default
        values = [row.get(key, default) for row in self.rows]
        if _all_alike(values):
            values = values[:1]
        scheduled = [*map(isinstance, values, repeat((Inflating, Table)))]

        amount: Amount
        if any(scheduled):
            distinct = {value: place for place, value in enumerate(dict.fromkeys(values))}
            rows = np.array([by_month(value, self.timeline.start, self.timeline.count) for value in distinct])
            amount = rows[[distinct[value] for value in values]] if len(distinct) > 1 else rows[0]
        else:
            amount = np.array(values, dtype=np.float64)[:, None] if len(values) > 1 else float(values[0])

        if not declared.is_cost or all(scheduled) or is_nil(amount) or is_nil(self["inflation_pct"]):
            return amount
        inflation = growth(self["inflation_pct"] * 100, self.timeline.count)
        if any(scheduled):
            inflation = np.where(np.array(scheduled)[:, None], 1.0, inflation)
        return amount * inflation


def _all_alike(values: list[Any]) -> bool:
    return bool(values) and values[0] == values[-1] and values.count(values[0]) == len(values)
