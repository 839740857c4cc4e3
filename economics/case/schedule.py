"""The three ways an input moves over time: constant (a plain number), inflating, or a table."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from economics.months import Month
from economics.volumes import Array


@dataclass(frozen=True)
class Inflating:
    value: float
    inflation_pct: float


@dataclass(frozen=True)
class Table:
    """Each value holds from its month until the next, and the last for ever. Months ascend."""

    months: tuple[Month, ...]
    values: tuple[float, ...]


Schedule: TypeAlias = float | Inflating | Table


def growth(inflation_pct: float | Array, month_count: int) -> Array:
    return (1 + inflation_pct / 100) ** (np.arange(month_count) / 12)


def by_month(schedule: Schedule, first: Month, month_count: int) -> Array:
    """The value in each month from `first`; NaN where a table has not yet started."""
    if isinstance(schedule, Inflating):
        return schedule.value * growth(schedule.inflation_pct, month_count)
    if isinstance(schedule, Table):
        started = np.searchsorted(schedule.months, np.arange(first, first + month_count), side="right")
        return np.array((np.nan, *schedule.values))[started]
    return np.full(month_count, schedule, dtype=np.float64)


def is_zero(schedule: Schedule) -> bool:
    if isinstance(schedule, Table):
        return not any(schedule.values)
    return not (schedule.value if isinstance(schedule, Inflating) else schedule)
