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
_LEAST_STEP = np.log(1.15)
_STEP_UP_SDS, _STEP_DOWN_SDS = 3.5, 5.0
"""Drops are mostly passing curtailments, so they need more proof."""
_SETTLED = 3
"""Months at a new level before it is believed."""
_PLATEAU = 6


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

    def only(self, rows: Indices) -> "Points":
        return Points._make(part[rows] for part in self)

    def since(self, starts: Indices) -> Mask:
        """Each row's points from its column in `starts`."""
        return self.present & (np.arange(self.present.shape[1]) >= starts[:, None])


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
    scatter = roughness(points)[:, None] + 1e-9
    step = _last_step(points, scatter)
    return _peak(points, scatter, step), step > 0


def _windows(table: Array, first: int, count: int) -> Array:
    """For each column, the `count` values from `first` columns away. The edges stand in beyond."""
    width = table.shape[1]
    padded = table[:, np.clip(np.arange(first, width + first + count - 1), 0, width - 1)]
    return sliding_window_view(padded, count, axis=1)


def _middle(windows: Array) -> Array:
    return np.sort(windows)[..., windows.shape[-1] // 2]


def _peak(points: Points, scatter: Array, since: Indices) -> Indices:
    """The first month from `since` at the top rate, to within the scatter, or the first after a plateau."""
    columns = np.arange(points.month.shape[1])
    left = points.counts[:, None] - columns
    allowed = (columns >= since[:, None]) & (left >= _SETTLED)
    # Medians of five find the peak despite a pair of spikes; medians of three then place it.
    broad = np.where(allowed & (left >= 5), _middle(_windows(points.log_rate, 0, 5)), -np.inf)
    near_top = broad >= broad.max(axis=1, keepdims=True) - scatter
    allowed &= columns <= np.where(near_top, columns, 0).max(axis=1, keepdims=True) + 2
    level = np.where(allowed, _middle(_windows(points.log_rate, 0, 3)), -np.inf)
    top = level.max(axis=1, keepdims=True) - scatter
    at_top = level >= top
    first = np.argmax((columns >= at_top.argmax(axis=1)[:, None]) & (points.log_rate >= top), axis=1)

    last = np.where(at_top, columns, 0).max(axis=1)
    latest = row_median(points.log_rate, points.present & (left <= _SETTLED))
    has_fallen = latest < top[:, 0] - np.maximum(_STEP_UP_SDS * scatter[:, 0], _LEAST_STEP)
    start = np.where((last - first >= _PLATEAU) & has_fallen, last + 2, first)
    # A stream that is flat or still rising may peak at its very end, so it is given a longer window.
    least = np.where(has_fallen, _SETTLED, np.clip((points.counts - since) // 2, _SETTLED, 12))
    return np.minimum(start, points.counts - least)


def _last_step(points: Points, scatter: Array) -> Indices:
    """The column of the last lasting jump or drop away from the trend, as after a refrac; 0 with none."""
    log_rate, years = points.log_rate, points.begin - points.begin[:, :1]
    columns = np.arange(log_rate.shape[1])
    allowed = (columns >= 2 * _SETTLED) & (columns <= points.counts[:, None] - _SETTLED)

    # Two forecasts of each month from those before it: the trend of nine, and the last three.
    # A step has to clear both.
    elapsed = np.maximum(np.diff(years, prepend=0), 1 / 13)
    slopes = np.diff(log_rate, prepend=log_rate[:, :1]) / elapsed
    slope = np.minimum(_middle(_windows(slopes, -_LOOK_BACK, _LOOK_BACK)), 0)[..., None]
    ago = years[..., None] - _windows(years, -_LOOK_BACK, _LOOK_BACK)
    carried = _windows(log_rate, -_LOOK_BACK, _LOOK_BACK) + slope * ago
    ranked, recent = np.sort(carried), _middle(carried[..., -_SETTLED:])
    # The third highest is the median of the good months when four were curtailed.
    trend, good_trend = ranked[..., _LOOK_BACK // 2], ranked[..., -3]

    following = np.sort(_windows(log_rate, 0, _SETTLED))
    lowest, level = following[..., 0], following[..., 1]
    expected, jump = np.maximum(good_trend, recent), np.maximum(_LEAST_STEP, _STEP_UP_SDS * scatter)
    jumped = (np.minimum(level, log_rate) > expected + jump) & (lowest > expected + jump / 2)
    # A steep hyperbola outruns any straight trend, so the rate must really rise, unless it was shut in.
    jumped &= (log_rate > _windows(log_rate, -_SETTLED, _SETTLED).max(axis=2)) | (elapsed > 0.3)

    # A drop counts only if the rate never comes back.
    drop = np.minimum(trend, recent) - np.maximum(level, log_rate)
    rebound = np.where(points.present & (columns >= _SETTLED), level - recent, -np.inf)
    best_rebound = np.maximum.accumulate(rebound[:, ::-1], axis=1)[:, ::-1]
    dropped = (drop > np.maximum(_LEAST_STEP, _STEP_DOWN_SDS * scatter)) & (best_rebound < drop / 2)

    stepped = allowed & (jumped | dropped)
    onset = stepped & ~np.roll(stepped, 1, axis=1)
    return np.where(onset, columns, 0).max(axis=1)
