"""The producing months of many histories as one table, and the choice of where each decline starts."""

from collections.abc import Sequence
from typing import NamedTuple, Self, TypeAlias

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from economics.months import DAYS_PER_YEAR, Month, days_before
from economics.volumes import Array

Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.int64]

SD_PER_MAD = 1.4826
"""A normal distribution's standard deviation over its median absolute deviation."""

_LOOK_BACK = 9
"""Months that set the trend before a step: a curtailment of up to four is outvoted."""
_LEAST_STEP = np.log(1.25)
_STEP_UP_SDS, _STEP_DOWN_SDS = 4.0, 5.0
_SETTLED = 3
"""Months at a new level before it is believed."""


class Points(NamedTuple):
    """A row per history and a column per producing month. Short rows repeat their last point."""

    month: Indices
    begin: Array
    """Years from January 1970 to the start of the month."""
    end: Array
    log_rate: Array
    present: Mask
    """False for the repeats."""

    @classmethod
    def gather(cls, months: Sequence[Indices], volumes: Sequence[Array], month_length: str) -> Self:
        counts = np.array([len(row) for row in months])[:, None]
        columns = np.arange(table_width(int(counts.max())))
        source = np.cumsum(counts)[:, None] - counts + np.minimum(columns, counts - 1)
        month = np.concatenate(months)[source]
        first: Month = int(month.min())
        edges = days_before(np.arange(first, month.max() + 2), month_length)
        begin, end = edges[month - first], edges[month - first + 1]
        log_rate = np.log(np.concatenate(volumes)[source] / (end - begin))
        return cls(month, begin / DAYS_PER_YEAR, end / DAYS_PER_YEAR, log_rate, columns < counts)

    @property
    def counts(self) -> Indices:
        return self.present.sum(axis=1)


def table_width(count: int) -> int:
    """The next of 8, 12, 16, 24, 32, 48, ...

    Rounding in a row's sums depends on its width. A width that follows from the history alone keeps each
    fit the same to the last digit, whichever wells are fitted with it.
    """
    power = max(1 << (count - 1).bit_length(), 8)
    return power * 3 // 4 if 8 < count <= power * 3 // 4 else power


def pick(table: NDArray, columns: Indices) -> NDArray:
    """One value from each row."""
    return table[np.arange(len(table)), columns]


def row_median(table: Array, counted: Mask) -> Array:
    """The median of each row's counted values; infinite where there are none."""
    ordered, counts = np.sort(np.where(counted, table, np.inf)), counted.sum(axis=1)
    return (pick(ordered, (counts - 1) // 2) + pick(ordered, counts // 2)) / 2


def roughness(points: Points) -> Array:
    """The month-to-month scatter of log rate, as a standard deviation, whatever the trend."""
    bend = np.abs(np.diff(points.log_rate, n=2))
    return row_median(bend, points.present[:, 2:]) * SD_PER_MAD / np.sqrt(6)


def decline_starts(points: Points) -> tuple[Indices, Mask]:
    """The column at which each row's present decline starts, and whether a step in rate started it."""
    scatter = roughness(points)[:, None]
    step = _last_step(points, scatter)
    peak = _peak(points, scatter, step)
    # A stream that is still rising peaks at its end, where there is nothing to fit.
    counts = points.counts
    least = np.clip((counts - step) // 2, _SETTLED, 12)
    return np.minimum(peak, counts - least), step > 0


def _median_of_three(table: Array) -> Array:
    """Column i is the median of columns i to i + 2, the last being repeated."""
    padded = np.concatenate([table, table[:, -1:], table[:, -1:]], axis=1)
    first, second, third = table, padded[:, 1:-1], padded[:, 2:]
    return np.maximum(np.minimum(first, second), np.minimum(np.maximum(first, second), third))


def _peak(points: Points, scatter: Array, since: Indices) -> Indices:
    """The first month from `since` that is at the top rate, to within the scatter. Spikes do not count."""
    columns = np.arange(points.month.shape[1])
    allowed = (columns >= since[:, None]) & (columns <= points.counts[:, None] - _SETTLED)
    level = np.where(allowed, _median_of_three(points.log_rate), -np.inf)
    top = level.max(axis=1, keepdims=True) - scatter - 1e-9
    reached = np.argmax(level >= top, axis=1)[:, None]
    return np.argmax((columns >= reached) & (points.log_rate >= top), axis=1)


def _looking_back(table: Array) -> Array:
    """For each column, the `_LOOK_BACK` before it; the first column stands in for any that are missing."""
    padded = np.concatenate([np.repeat(table[:, :1], _LOOK_BACK, axis=1), table[:, :-1]], axis=1)
    return sliding_window_view(padded, _LOOK_BACK, axis=1)


def _last_step(points: Points, scatter: Array) -> Indices:
    """The column of the last lasting jump or drop away from the trend, as after a refrac; 0 with none."""
    log_rate, years = points.log_rate, points.begin - points.begin[:, :1]
    columns, middle = np.arange(log_rate.shape[1]), _LOOK_BACK // 2
    change = np.diff(log_rate, prepend=log_rate[:, :1])
    slopes = change / np.maximum(np.diff(years, prepend=0), 1 / 13)
    slope = np.minimum(np.sort(_looking_back(slopes))[..., middle], 0)
    carried = _looking_back(log_rate) + slope[..., None] * (years[..., None] - _looking_back(years))
    trend = np.sort(carried)[..., middle]

    before = np.concatenate([log_rate[:, :3], _median_of_three(log_rate)[:, :-3]], axis=1)
    after = _median_of_three(log_rate)
    allowed = (columns >= 6) & (columns <= points.counts[:, None] - _SETTLED)
    # A jump has to clear the last three months as well as the trend, which lags a flattening hyperbola.
    up = np.minimum(after, log_rate) - np.maximum(trend, before + slope / 6)
    jumped = up > np.maximum(_LEAST_STEP, _STEP_UP_SDS * scatter)
    # A drop counts only if the rate never comes back.
    best_later = np.maximum.accumulate(np.where(allowed, after, -np.inf)[:, ::-1], axis=1)[:, ::-1]
    down = np.minimum(trend, before + slope / 6) - np.maximum(best_later, log_rate)
    dropped = down > np.maximum(_LEAST_STEP, _STEP_DOWN_SDS * scatter)

    stepped = allowed & (jumped | dropped)
    onset = stepped & ~np.roll(stepped, 1, axis=1)
    return np.where(onset, columns, 0).max(axis=1)
