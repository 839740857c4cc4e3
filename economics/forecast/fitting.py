"""Automatic forecasts: a modified Arps decline for each monthly history.

`points` decides where each decline starts and `regression` fits it, with the help of `priors`. This module
screens the histories beforehand and words the results. The method is described in docs/forecasts.md.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from economics.forecast.arps import Curve, Decline, nominal_from, percent_from_nominal, rate
from economics.forecast.points import Indices, Mask, Points, decline_starts, pick, table_width
from economics.forecast.regression import Regression, regress
from economics.months import DAYS_PER_YEAR, Month, days_before, format_month
from economics.problems import InputError, Problem, count_of
from economics.volumes import Array

DEFAULT_TERMINAL_PCT = 6.0
LEAST_POINTS = 4
STOPPED_AFTER_MONTHS = 6
STEEPEST_PCT = 99.9999

_POINTS_PER_BATCH = 32_000
"""Small enough for a batch's arrays to stay in the processor's cache."""
_FLAT = 0.005
"""A yearly decline below this is none."""
_CLEARLY_WORSE = 1.4
"""The ratio of misfits at which a history rules out the terminal decline."""

Status: TypeAlias = Literal["fitted", "stopped", "too_few_points", "no_volumes"]


@dataclass(frozen=True)
class FitSettings:
    """The user's window, inclusive, and excluded months. With no `start`, the fit finds its own."""

    start: Month | None = None
    end: Month | None = None
    exclude: frozenset[Month] = frozenset()


@dataclass(frozen=True, eq=False)
class History:
    """One stream's monthly volumes, through the well's last dated month."""

    first_month: Month
    volumes: Array
    settings: FitSettings = FitSettings()
    depletes: bool = True
    """False for water and injection, which get no terminal decline and may stay flat for ever."""


@dataclass(frozen=True, eq=False)
class Fit:
    status: Status
    decline: Decline | None
    """The forecast. Its time 0 is the start of the month after the history's last."""
    curve: Curve | None
    """For drawing over the history. Its time 0 is the start of month `start`."""
    start: Month | None
    end: Month | None
    used: Mask
    """The months of the history that shaped the curve."""
    error_pct: float | None
    """The median gap between curve and history in the window's producing months."""
    r_squared: float | None
    """Of log rates in the used months; None for a constant rate."""
    note: str


class _Screened(NamedTuple):
    position: int
    history: History
    offsets: Indices
    """The producing months that the user allows, counted from the history's first."""
    uptime: float
    idle_months: int


def fit_declines(
    histories: Sequence[History],
    *,
    month_length: str = "calendar",
    terminal_pct: float = DEFAULT_TERMINAL_PCT,
    progress: Callable[[int, int], None] | None = None,
) -> list[Fit]:
    """A fit for each history, in order. `progress` is told the number done and the total."""
    if not 0 <= terminal_pct < 100:
        message = f"A terminal decline of {terminal_pct:g}% is out of range. Use at least 0 and below 100."
        raise InputError(Problem(message))
    fits: dict[int, Fit] = {}
    by_width: dict[int, list[_Screened]] = defaultdict(list)
    for position, history in enumerate(histories):
        screened = _screen(position, history)
        if isinstance(screened, Fit):
            fits[position] = screened
        else:
            by_width[table_width(len(screened.offsets))].append(screened)

    for width, group in by_width.items():
        size = max(_POINTS_PER_BATCH // width, 1)
        for first in range(0, len(group), size):
            fits |= _fit_batch(group[first : first + size], month_length, float(terminal_pct))
            if progress:
                progress(len(fits), len(histories))
    if progress and not by_width:
        progress(len(fits), len(histories))
    return [fits[position] for position in range(len(histories))]


def _screen(position: int, history: History) -> _Screened | Fit:
    """The months to fit, or the verdict on a history that cannot be fitted."""
    volumes, settings, first = history.volumes, history.settings, history.first_month
    producing = (volumes > 0) & (volumes < np.inf)
    if not producing.any():
        return _unfitted(history, "no_volumes", "There are no volumes to fit.")

    allowed = np.ones(len(volumes), dtype=bool)
    if settings.start is not None:
        allowed[: max(settings.start - first, 0)] = False
    if settings.end is not None:
        allowed[max(settings.end - first + 1, 0) :] = False
    if settings.exclude:
        allowed[[month - first for month in settings.exclude if 0 <= month - first < len(volumes)]] = False
    offsets = (producing & allowed).nonzero()[0]

    # Only idle months that the user allows count, so ending the window early revives a shut-in well.
    last = int(producing.nonzero()[0][-1])
    idle_months = int(np.count_nonzero(allowed[last + 1 :]))
    if idle_months >= STOPPED_AFTER_MONTHS:
        note = (
            f"Nothing has flowed since {format_month(first + last)}, so there is no forecast. "
            "If it will flow again, end the fitting window at that month."
        )
        return _unfitted(history, "stopped", note)
    if len(offsets) < LEAST_POINTS:
        narrowed = len(offsets) < np.count_nonzero(producing)
        cure = "Widen the window, or use a type well." if narrowed else "Use a type well or enter a decline."
        note = f"A fit needs {LEAST_POINTS} months with volume, and this has {len(offsets)}. {cure}"
        return _unfitted(history, "too_few_points", note)
    unbroken = offsets[-1] - offsets[0] < len(offsets)
    uptime = 1.0 if unbroken else _uptime(producing[allowed])
    return _Screened(position, history, offsets, uptime, idle_months)


def _uptime(producing: Mask) -> float:
    """The share of recent months with volume, if stopping is a habit; 1 for the odd shut-in."""
    recent = producing[producing.argmax() :][-24:]
    restarts = np.count_nonzero(recent[1:] & ~recent[:-1])
    share = np.count_nonzero(recent) / len(recent)
    return float(share) if restarts >= 4 and share <= 0.75 else 1.0


def _unfitted(history: History, status: Status, note: str) -> Fit:
    return Fit(status, None, None, None, None, np.zeros(len(history.volumes), dtype=bool), None, None, note)


def _fit_batch(batch: Sequence[_Screened], month_length: str, terminal_pct: float) -> dict[int, Fit]:
    histories = [item.history for item in batch]
    points = Points.gather(
        [item.offsets + item.history.first_month for item in batch],
        [item.history.volumes[item.offsets] for item in batch],
        month_length,
    )
    starts, restarted = decline_starts(points)
    automatic = np.array([history.settings.start is None for history in histories])
    starts, restarted = starts * automatic, restarted & automatic
    depletes = np.array([history.depletes for history in histories])
    floor = nominal_from(terminal_pct, "tangent", 0) * depletes
    result, terminal = _regress_with_floor(points, starts, depletes, floor)

    after = np.array([history.first_month + len(history.volumes) for history in histories])
    years = days_before(after, month_length) / DAYS_PER_YEAR - pick(points.begin, starts)
    flat = (result.di < _FLAT) & (terminal == 0)
    di = np.where(flat, 0, np.maximum(result.di, terminal))
    b = np.where(di > terminal, result.b, 0)
    last_rate = rate(Curve(result.qi, result.di, result.b, 0), points.end[:, -1] - pick(points.begin, starts))
    qi = np.where(flat, last_rate, result.qi) * np.array([item.uptime for item in batch])
    qi_now = rate(Curve(qi, di, b, terminal), years)
    di_now = np.maximum(di / (1 + b * di * years), terminal)

    fits = {}
    for row, item in enumerate(batch):
        curve = Curve(float(qi[row]), float(di[row]), float(b[row]), float(terminal[row]))
        now = curve._replace(qi=float(qi_now[row]), di=float(di_now[row]))
        offsets, first_month = item.offsets, item.history.first_month
        start = first_month + int(offsets[starts[row]])
        used = np.zeros(len(item.history.volumes), dtype=bool)
        used[offsets] = result.used[row, : len(offsets)]
        own_pct = terminal_pct if item.history.depletes else 0.0
        r_squared = None if math.isnan(result.r_squared[row]) else float(result.r_squared[row])
        sentences = [
            f"The rate changed level, so the fit starts in {format_month(start)}." if restarted[row] else "",
            _trend_note(curve, r_squared, own_pct),
            _evidence_note(result.used[row, starts[row] : len(offsets)]),
            _downtime_note(item),
        ]
        fits[item.position] = Fit(
            status="fitted",
            decline=_forecast(now, own_pct),
            curve=curve,
            start=start,
            end=first_month + int(offsets[-1]),
            used=used,
            error_pct=100 * math.expm1(result.misfit[row]),
            r_squared=r_squared,
            note=" ".join(filter(None, sentences)),
        )
    return fits


def _regress_with_floor(
    points: Points, starts: Indices, depletes: Mask, floor: Array
) -> tuple[Regression, Array]:
    """The fits, and the terminal decline of each: `floor`, unless its history is clearly slower than that."""
    result = regress(points, starts, depletes, np.zeros_like(floor))
    span = points.end[:, -1] - pick(points.begin, starts)
    di_last = result.di / (1 + result.b * result.di * span)
    terminal = np.where(di_last < _FLAT, 0, np.minimum(di_last, floor))

    near = np.flatnonzero(di_last < 1.5 * floor)
    if near.size:
        floored = regress(points.only(near), starts[near], depletes[near], floor[near])
        plausible = floored.recent_misfit < _CLEARLY_WORSE * result.recent_misfit[near] + 1e-4
        rows = near[plausible]
        for kept, replacement in zip(result, floored, strict=True):
            kept[rows] = replacement[plausible]
        terminal[rows] = floor[rows]
    return result, terminal


def _forecast(now: Curve, terminal_pct: float) -> Decline:
    """The curve from now on, as a case file has it."""
    qi, di, b, terminal = map(float, now)
    if terminal == 0 and terminal_pct > 0:
        # No plateau lasts for ever, and the history cannot tell when this one ends.
        return Decline(qi, terminal_pct, terminal_pct=terminal_pct)
    if terminal < nominal_from(terminal_pct, "tangent", 0):
        terminal_pct = percent_from_nominal(terminal, "tangent", 0)
    di_pct = min(percent_from_nominal(di, "secant", b), STEEPEST_PCT)
    return Decline(qi, di_pct, b, terminal_pct=terminal_pct)


def _trend_note(curve: Curve, r_squared: float | None, terminal_pct: float) -> str:
    if curve.di == 0 or (curve.terminal == 0 and terminal_pct > 0):
        outlook = f"falls at the terminal {terminal_pct:g}% a year" if terminal_pct else "is flat"
        return f"The rate is not declining; the forecast {outlook}."
    if r_squared is not None and r_squared < 0.1:
        return "The history shows no clear decline, so this one is largely assumed."
    return ""


def _evidence_note(used_in_window: Mask) -> str:
    if len(used_in_window) < 6:
        return f"The curve rests on only {len(used_in_window)} months; compare it with a type well."
    if (strays := int(used_in_window[::-1].argmax())) >= 2:
        return f"The last {strays} months with volume lie far off the curve and were left out. Check them."
    return ""


def _downtime_note(item: _Screened) -> str:
    if item.uptime < 1:
        return f"It flows in {item.uptime:.0%} of months, and the curve is scaled to match."
    if item.idle_months:
        return f"It has been idle for {count_of(item.idle_months, 'month')} and is taken to resume."
    return ""
