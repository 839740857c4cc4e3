"""Turning an input from one kind of schedule into another, and editing a table by period."""

from collections.abc import Mapping, Sequence

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Resolved
from economics.case.schedule import Inflating, Schedule, Table, by_month
from economics.months import Month
from economics.volumes import Array


def effective_by_month(key: str, values: Resolved, first: Month, count: int) -> Array:
    """What the engine uses, general inflation included."""
    value = values[key]
    if ASSUMPTIONS[key].is_cost and not isinstance(value, Inflating | Table):
        value = Inflating(value, values["inflation_pct"])
    return by_month(value, first, count)


def first_value(schedule: Schedule, first: Month) -> float:
    if isinstance(schedule, Table):
        return float(by_month(schedule, max(first, schedule.months[0]), 1)[0])
    return schedule.value if isinstance(schedule, Inflating) else schedule


def as_table(key: str, values: Resolved, first: Month, count: int) -> Table:
    """The same value in every month as now."""
    if isinstance(value := values[key], Table):
        return value
    monthly = effective_by_month(key, values, first, count).tolist()
    steps = {
        first + index: value
        for index, value in enumerate(monthly)
        if not index or value != monthly[index - 1]
    }
    return Table(tuple(steps), tuple(steps.values()))


def with_periods(
    entries: Mapping[Month, float], changes: Sequence[tuple[range, float | None]]
) -> dict[Month, float]:
    """Each period loses its entries, and gets its new value, if any, in its first month."""
    cleared = {month for period, _ in changes for month in period}
    kept = {month: value for month, value in entries.items() if month not in cleared}
    return dict(sorted((kept | {period[0]: value for period, value in changes if value is not None}).items()))
