"""Type curves: the mean, P90, P50 and P10 rates of chosen wells, by month on production.

A well counts at every age that it has, or would have, reached by the latest month of the data. So one that
has died counts as zero, and a young one is left out of the ages ahead of it. Dropping the dead would
flatter the tail; counting them beyond the ages of the living wells drilled with them would depress it.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from economics.forecast.arps import Curve, Decline, cumulative, percent_from_nominal, rate
from economics.forecast.fitting import (
    DEFAULT_TERMINAL_PCT,
    LEAST_POINTS,
    STEEPEST_PCT,
    STOPPED_AFTER_MONTHS,
    FitSettings,
    History,
    fit_declines,
)
from economics.forecast.points import Indices, Mask
from economics.months import AVERAGE_MONTH_DAYS, DAYS_PER_YEAR, Month, days_in, format_month
from economics.problems import InputError, Problem, count_of, name_some, suggest
from economics.volumes import HYDROCARBONS, STREAMS, Array, Volumes

STATISTICS = ("mean", "p90", "p50", "p10")
ALIGNMENTS = ("first", "peak")

_GAS_PER_BOE = 6.0
"""Only decides which stream is the main one."""


@dataclass(frozen=True)
class Analog:
    name: str
    volumes: Volumes
    lateral_length_ft: float = 0.0


@dataclass(frozen=True, eq=False)
class TypeCurves:
    """Every array runs by month on production, and every rate is per day."""

    well_count: Indices
    rates: Mapping[str, Mapping[str, Array]]
    """By stream, then statistic. P90 is the low value."""
    wells: Mapping[str, Mapping[str, Array]]
    """By stream, then well, aligned and scaled. Each runs for as long as its well is counted."""
    notes: tuple[str, ...] = ()
    """Sentences for the user on how wells were counted."""

    @property
    def reliable_months(self) -> int:
        """How long at least half of the wells are counted. Declines are fitted to these months."""
        return int(np.count_nonzero(2 * self.well_count >= self.well_count[0]))

    def declines(
        self, statistic: str = "mean", *, terminal_pct: float = DEFAULT_TERMINAL_PCT
    ) -> dict[str, Decline]:
        """A decline for each stream with volume, from the start of the type well's first month.

        Over `reliable_months` each gives the type curve's own volume, ramp-up included.
        """
        if statistic not in STATISTICS:
            raise InputError(Problem(f"'{statistic}' is not a type curve. {suggest(statistic, STATISTICS)}"))
        months = self.reliable_months
        if months < LEAST_POINTS:
            message = (
                f"Most of these wells have only {count_of(months, 'month')} of history, and a decline needs "
                f"{LEAST_POINTS}. Choose older wells."
            )
            raise InputError(Problem(message))
        declines = {}
        for stream, by_statistic in self.rates.items():
            rates, mean = by_statistic[statistic][:months], by_statistic["mean"][:months]
            if rates.sum() > 0:
                tail = _tail(rates, terminal_pct, stream)
                # Percentiles close in as the wells get fewer. That bend is no well's, so b is the mean's.
                shape = tail if statistic == "mean" else _tail(mean, terminal_pct, stream)
                declines[stream] = _decline(rates, tail and replace(tail, b=(shape or tail).b))
        return declines


def build_type_curves(
    analogs: Sequence[Analog],
    *,
    align: Literal["first", "peak"] = "first",
    lateral_length_ft: float | None = None,
    month_length: str = "calendar",
) -> TypeCurves:
    """Align wells on their first or peak month, and scale them in proportion to `lateral_length_ft`.

    All streams of a well are aligned on its main one's peak, and months before the peak are left out.
    """
    if problems := list(_problems(analogs, align, lateral_length_ft)):
        raise InputError(problems)
    spans = {analog.name: span for analog in analogs if (span := analog.volumes.active_span())}
    producers = [analog for analog in analogs if analog.name in spans]
    data_end = max(analog.volumes.last_month for analog in producers)
    dead = [name for name, (_, last) in spans.items() if data_end - last >= STOPPED_AFTER_MONTHS]
    streams = [stream for stream in STREAMS if any(a.volumes.total(stream) for a in producers)]

    origins = [
        _peak_month(analog.volumes, month_length) if align == "peak" else spans[analog.name][0]
        for analog in producers
    ]
    recorded = np.array([analog.volumes.last_month + 1 for analog in producers]) - origins
    had_it_lived = np.minimum(data_end + 1 - np.array(origins), recorded.max())
    ages = np.where(np.isin(list(spans), dead), had_it_lived, recorded)
    counted = np.arange(recorded.max()) < ages[:, None]

    tables = {stream: np.zeros(counted.shape) for stream in streams}
    for row, (analog, origin) in enumerate(zip(producers, origins, strict=True)):
        scale = 1.0 if lateral_length_ft is None else lateral_length_ft / analog.lateral_length_ft
        days = days_in(origin, int(recorded[row]), month_length)
        for stream in tables.keys() & analog.volumes.streams.keys():
            tables[stream][row, : len(days)] = analog.volumes.streams[stream][-len(days) :] * scale / days

    return TypeCurves(
        counted.sum(axis=0),
        {stream: _statistics(table, counted) for stream, table in tables.items()},
        {
            stream: {name: table[row, : ages[row]] for row, name in enumerate(spans)}
            for stream, table in tables.items()
        },
        tuple(_notes(analogs, list(spans), dead, ages, data_end)),
    )


def _problems(analogs: Sequence[Analog], align: str, lateral_length_ft: float | None) -> Iterator[Problem]:
    producers = [analog for analog in analogs if analog.volumes.active_span()]
    if not producers:
        yield Problem("A type curve needs wells with history. Choose at least one that has produced.")
    if align not in ALIGNMENTS:
        yield Problem(f"Wells cannot be aligned on '{align}'. {suggest(align, ALIGNMENTS)}")
    if repeated := [name for name, count in Counter(a.name for a in analogs).items() if count > 1]:
        yield Problem(f"Chosen more than once: {name_some(repeated)}. Choose each well once.")
    if lateral_length_ft is None:
        return
    if not 0 < lateral_length_ft < math.inf:
        yield Problem("The lateral length to scale to must be above 0. Enter one, or turn scaling off.")
    if unknown := [analog.name for analog in producers if not analog.lateral_length_ft > 0]:
        yield Problem(
            f"No lateral length to scale from for {name_some(unknown)}. "
            "Give each well its lateral length (lateral_length_ft), or turn scaling off."
        )


def main_product(wells: Sequence[Volumes]) -> str | None:
    """The hydrocarbon with most BOE, if there is any."""
    boe = {
        stream: sum(each.total(stream) for each in wells) / (_GAS_PER_BOE if stream == "gas" else 1)
        for stream in HYDROCARBONS
    }
    return max(boe, key=boe.__getitem__) if max(boe.values()) > 0 else None


def _peak_month(volumes: Volumes, month_length: str) -> Month:
    """The month of the highest rate of the main product, or of an injector's largest stream."""
    main = volumes.streams[main_product([volumes]) or max(volumes.streams, key=volumes.total)]
    return volumes.first_month + int(np.argmax(main / days_in(volumes.first_month, len(main), month_length)))


def _statistics(table: Array, counted: Mask) -> dict[str, Array]:
    p90, p50, p10 = np.nanpercentile(np.where(counted, table, np.nan), [10, 50, 90], axis=0)
    return {"mean": table.sum(axis=0) / counted.sum(axis=0), "p90": p90, "p50": p50, "p10": p10}


def _notes(
    analogs: Sequence[Analog], producers: list[str], dead: list[str], ages: Indices, data_end: Month
) -> Iterator[str]:
    if dead:
        yield (
            f"Stopped, or with no records, in the {STOPPED_AFTER_MONTHS} months to {format_month(data_end)}, "
            f"and counted as zero since: {count_of(len(dead), 'well')} ({name_some(dead)})."
        )
    if young := int(np.count_nonzero(ages < ages.max())):
        yield f"Younger wells ({young:,} of {len(ages):,}) are not counted at ages they have not reached."
    if never := sorted({analog.name for analog in analogs} - set(producers)):
        yield f"Left out for having no volumes: {name_some(never)}."


def _tail(rates: Array, terminal_pct: float, stream: str) -> Decline | None:
    """The forecast that follows `rates`."""
    from_peak = FitSettings(start=min(int(rates.argmax()), len(rates) // 2, len(rates) - LEAST_POINTS))
    history = History(0, rates * AVERAGE_MONTH_DAYS, from_peak, stream in HYDROCARBONS)
    return fit_declines([history], month_length="average", terminal_pct=terminal_pct)[0].decline


def _decline(rates: Array, tail: Decline | None) -> Decline:
    """The decline from time 0 that gives the same volume as `rates` and ends at the rate of `tail`."""
    volumes, years = rates * AVERAGE_MONTH_DAYS, len(rates) / 12
    if tail:
        b, terminal_pct = tail.b, tail.terminal_pct
        di = _di_for(volumes.sum() / tail.qi, years, b, float(tail.curve.terminal))
    else:
        # Died out, or too patchy to fit: the exponential from the top rate that holds this volume in all.
        b, terminal_pct = 0.0, 0.0
        di = float(rates.max() * DAYS_PER_YEAR / volumes.sum())
    di_pct = min(percent_from_nominal(di, "secant", b), STEEPEST_PCT)
    unit_volume = cumulative(Decline(1.0, di_pct, b, terminal_pct=terminal_pct).curve, years)
    return Decline(float(volumes.sum() / unit_volume), di_pct, b, terminal_pct=terminal_pct)


def _di_for(days_at_last_rate: float, years: float, b: float, terminal: float) -> float:
    """The nominal Di at which the volume over `years` is that many days of the rate at their end."""
    low, high = terminal, 200.0 if b > 0.1 else 500 / max(years, 2.5)  # no steeper than a float can follow
    for _ in range(50):
        curve = Curve(1.0, (low + high) / 2, b, terminal)
        if cumulative(curve, years) > days_at_last_rate * rate(curve, years):
            high = (low + high) / 2
        else:
            low = (low + high) / 2
    return low
