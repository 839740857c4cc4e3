"""Lines by month, for a block of wells or for a sum of them, and their roll-up to years."""

from collections.abc import Callable
from typing import Self

import numpy as np

from economics.engine.amounts import Amount, is_nil, plus, ratio, spread
from economics.engine.lines import FLOWS, LINES
from economics.engine.timeline import Timeline
from economics.months import Month
from economics.volumes import Array

_ROUNDING = 1e-12


class Ledger(dict[str, Amount]):
    """A line that is absent is 0."""

    def __missing__(self, key: str) -> float:
        return 0.0

    def total_up(self, *keys: str) -> None:
        """Set each of these lines to the sum of its parts."""
        for key in keys:
            self[key] = plus(*(self[part] for part in LINES[key].parts))

    def add(self, other: Self) -> None:
        for key, amount in other.items():
            self[key] = plus(self[key], amount)

    def summed(self, shape: tuple[int, int]) -> "Ledger":
        """The wells of a block as one row."""
        # Twice as fast as a sum. Unlike @, dot lets other threads run however short its result is.
        ones = np.ones(shape[0])
        return self.mapped(lambda amount: ones.dot(spread(amount, shape)))

    def over_life(self, shape: tuple[int, int]) -> "Ledger":
        """The months of a block as one number for each well."""
        ones = np.ones(shape[1])
        return self.mapped(lambda amount: spread(amount, shape).dot(ones))

    def mapped(self, change: Callable[[Amount], Amount]) -> "Ledger":
        """The lines that are present, changed. A total with one part is that same array, and is done once."""
        distinct = {id(amount): amount for amount in self.values() if not is_nil(amount)}
        changed = {identity: change(amount) for identity, amount in distinct.items()}
        return Ledger({key: changed[id(amount)] for key, amount in self.items() if id(amount) in changed})

    def row(self, index: int, shape: tuple[int, int]) -> "Ledger":
        return Ledger({key: np.broadcast_to(amount, shape)[index] for key, amount in self.items()})

    def less(self, other: Self) -> "Ledger":
        """The difference, without the rounding left by summing the same wells in another order."""
        difference = Ledger()
        for key in {*self, *other}:
            gap = self[key] - other[key]
            difference[key] = np.where(np.abs(gap) > _ROUNDING * np.abs(self[key]), gap, 0.0)
        return difference


def period_starts(timeline: Timeline, yearly: bool) -> list[Month]:
    """The first month of each month, or of each calendar year, in the evaluation."""
    return [month for month in timeline.months if not yearly or month % 12 == 0 or month == timeline.start]


def by_period(monthly: Amount, timeline: Timeline, yearly: bool) -> Array:
    """Sums along the last axis."""
    amounts = np.zeros(timeline.count) + monthly  # which also turns -0.0 into 0.0
    if not yearly:
        return amounts
    return np.add.reduceat(amounts, np.array(period_starts(timeline, yearly)) - timeline.start, axis=-1)


def tabulate(ledger: Ledger, timeline: Timeline, yearly: bool = False) -> dict[str, Array]:
    """Every line by month or calendar year. A price or unit cost comes from the period's own totals."""
    table = {key: by_period(ledger[key], timeline, yearly) for key in FLOWS}
    for key, line in LINES.items():
        if line.kind == "running":
            table[key] = np.cumsum(table[line.of[0]])
        elif line.kind == "ratio":
            table[key] = ratio(table[line.of[0]], table[line.of[1]])
    return {key: table[key] for key in LINES}


def lines_in_use(table: dict[str, Array]) -> list[str]:
    return [key for key, line in LINES.items() if line.headline or np.nan_to_num(table[key]).any()]
