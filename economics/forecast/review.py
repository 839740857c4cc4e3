"""Each well's forecast as an engineer reviews it: where it comes from, and how well it follows the history."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from economics.case.model import Case, Declines
from economics.case.resolve import ResolvedWell
from economics.forecast.arps import Curve, Decline, advance, cumulative, percent_from_nominal
from economics.forecast.fitting import STEEPEST_PCT, STOPPED_AFTER_MONTHS, Fit, FitSettings
from economics.forecast.forecasts import Progress, attach_declines, fit_wells
from economics.forecast.type_curves import main_product
from economics.months import DAYS_PER_YEAR, Month, days_before, days_in
from economics.volumes import HYDROCARBONS, STREAMS, Array

STATUSES = {
    "fitted": "Fitted",
    "own": "Own decline",
    "too_few_points": "Too young",
    "stopped": "Stopped",
    "none": "Not forecast",
    "type well": "Type well",
    "imported": "Imported",
    "no_volumes": "No volumes",
}


class Quality(NamedTuple):
    """As in a Fit."""

    error_pct: float | None = None
    r_squared: float | None = None


@dataclass(frozen=True, eq=False)
class WellReview:
    resolved: ResolvedWell
    fits: Mapping[str, Fit]
    """With the user's windows, even for a well that follows its own decline."""
    month_length: str

    @property
    def status(self) -> str:
        """One of STATUSES."""
        well = self.resolved
        if well.has_imported_forecast:
            return "imported"
        if well.decline_source or not self.fits:
            return well.decline_source or "none"
        found = {fit.status for stream, fit in self.fits.items() if stream in HYDROCARBONS}
        found = (found - {"no_volumes"}) or {fit.status for fit in self.fits.values()}
        return next((status for status in ("too_few_points", "stopped") if status in found), "no_volumes")

    def status_of(self, stream: str) -> str:
        if self.status != "fitted" or stream in self.resolved.decline:
            return self.status
        status = self.fits[stream].status if stream in self.fits else "no_volumes"
        return "none" if status == "fitted" else status

    def window(self, stream: str) -> FitSettings:
        return self.resolved.well.fit.get(stream, FitSettings())

    def follows_fit(self, stream: str) -> bool:
        """Also true of a stream that was frozen by an edit to another."""
        fit = self.fits.get(stream)
        return bool(fit and fit.decline and fit.decline == self.resolved.decline.get(stream))

    def declines_ahead(self) -> Declines:
        """From the forecast's first month, as a well's own are. A type well's start in the well's first."""
        well = self.resolved
        years = float(self._years(well.decline_origin, well.decline_start, 0)[0])
        return {stream: _advanced(each, years) if years else each for stream, each in well.decline.items()}

    def dated_rates(self, stream: str) -> Array:
        """For each dated month, history and imported forecast alike."""
        volumes = self.resolved.well.volumes
        if volumes is None or stream not in volumes.streams:
            return np.zeros(0)
        return volumes.streams[stream] / days_in(volumes.first_month, volumes.month_count, self.month_length)

    def forecast_rates(self, stream: str, last_month: Month) -> Array:
        """For each month from the decline's start."""
        well = self.resolved
        if stream not in well.decline or last_month < well.decline_start:
            return np.zeros(0)
        count = last_month - well.decline_start + 1
        return self._rates(well.decline[stream].curve, well.decline_origin, well.decline_start, count)

    def curve_over_history(self, stream: str) -> Array:
        """For each dated month; NaN where the curve does not reach. A well's own decline is run backwards."""
        well, fit = self.resolved, self.fits.get(stream)
        volumes = well.well.volumes
        if volumes is None or well.has_imported_forecast or stream not in well.decline:
            return np.full(volumes.month_count if volumes else 0, np.nan)
        curve, origin = well.decline[stream].curve, well.decline_origin
        start = fit.start if fit and fit.start is not None else volumes.first_month
        if fit and fit.curve and self.follows_fit(stream):
            curve, origin = fit.curve, start
        rates = self._rates(curve, origin, volumes.first_month, volumes.month_count)
        return np.where(
            (np.arange(len(rates)) >= start - volumes.first_month) & np.isfinite(rates), rates, np.nan
        )

    def quality(self, stream: str) -> Quality:
        fit, volumes = self.fits.get(stream), self.resolved.well.volumes
        if not (fit and volumes and stream in self.resolved.decline) or fit.start is None or fit.end is None:
            return Quality()
        if self.follows_fit(stream):
            return Quality(fit.error_pct, fit.r_squared)
        actual, curve = self.dated_rates(stream), self.curve_over_history(stream)
        months = volumes.first_month + np.arange(len(actual))
        compared = (actual > 0) & (months >= fit.start) & (months <= fit.end)
        compared &= ~np.isin(months, [*self.window(stream).exclude])
        logs, used = np.log(actual[compared]), fit.used[compared]
        with np.errstate(all="ignore"):  # a month that the curve does not reach is infinitely far off
            gaps = np.abs(logs - np.log(np.nan_to_num(curve[compared])))
            figures = 100 * np.expm1(np.median(gaps)), 1 - np.mean(np.square(gaps[used])) / np.var(logs[used])
        error_pct, r_squared = (float(each) if np.isfinite(each) else None for each in figures)
        return Quality(error_pct, None if fit.r_squared is None else r_squared)

    def _years(self, origin: Month, first: Month, count: int) -> Array:
        days = days_before(np.array([origin, *range(first, first + count + 1)]), self.month_length)
        return (days[1:] - days[0]) / DAYS_PER_YEAR

    def _rates(self, curve: Curve, origin: Month, first: Month, count: int) -> Array:
        years = self._years(origin, first, count)
        with np.errstate(all="ignore"):  # run backwards, a hyperbola becomes infinite
            return np.diff(cumulative(curve, years)) / (np.diff(years) * DAYS_PER_YEAR)


class CaseReview:
    def __init__(self, case: Case, wells: Sequence[ResolvedWell], progress: Progress | None = None) -> None:
        self.case = case
        fits = fit_wells(filter(is_compared_with_fit, wells), case.month_length, progress)
        self.wells = {
            well.name: WellReview(well, fits.get(well.name, {}), case.month_length)
            for well in attach_declines(case, wells)
        }

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(well.status for well in self.wells.values())

    @cached_property
    def streams(self) -> list[str]:
        wells = [each.resolved for each in self.wells.values()]
        found = {stream for well in wells for stream in well.decline}
        found |= {stream for well in wells if well.well.volumes for stream in well.well.volumes.streams}
        return [stream for stream in STREAMS if stream in found]

    @cached_property
    def main_stream(self) -> str:
        dated = [volumes for each in self.wells.values() if (volumes := each.resolved.well.volumes)]
        return main_product(dated) or next(iter(self.streams), "oil")

    @cached_property
    def first_forecast_month(self) -> Month | None:
        """The month after the case's history, if any well with history is forecast."""
        wells = [each.resolved for each in self.wells.values() if each.resolved.history_end is not None]
        if not any(well.decline or well.has_imported_forecast for well in wells):
            return None
        return max(well.history_end or 0 for well in wells) + 1

    @cached_property
    def silent_months(self) -> dict[str, int]:
        """Of each fitted well that type curves count as dead: the months from its last volume to the latest well's.

        Many files have no rows for a well that has stopped, and a fit cannot tell that from a late report.
        """
        gaps = {
            name: (self.first_forecast_month or 0) - 1 - span[1]
            for name, well in self.wells.items()
            if well.status == "fitted"
            and (volumes := well.resolved.well.volumes)
            and (span := volumes.active_span())
        }
        return {name: gap for name, gap in gaps.items() if gap >= STOPPED_AFTER_MONTHS}

    def label_of(self, well: WellReview, stream: str) -> str:
        status = well.status_of(stream)
        return (
            "Stopped?"
            if status == "fitted" and well.resolved.name in self.silent_months
            else STATUSES[status]
        )

    def worst_first(self, stream: str) -> list[WellReview]:
        """By the error of the untouched fit, so that a well keeps its place while it is being mended."""
        windowed = [each.resolved for each in self.wells.values() if each.fits and each.resolved.well.fit]
        untouched = fit_wells(
            (replace(each, well=replace(each.well, fit={})) for each in windowed), self.case.month_length
        )
        places = {status: place for place, status in enumerate(STATUSES)}

        def rank(well: WellReview) -> tuple[float, int]:
            fit = untouched.get(well.resolved.name, well.fits).get(stream)
            if fit and fit.error_pct is not None:
                return -fit.error_pct, 0
            return 1, places[fit.status if fit else well.status_of(stream)]

        return sorted(self.wells.values(), key=rank)


def is_compared_with_fit(resolved: ResolvedWell) -> bool:
    well = resolved.well
    if well.volumes is None or resolved.has_imported_forecast:
        return False
    return bool(well.decline) or (resolved.assumptions["forecast"] == "auto" and not well.type_well)


def _advanced(decline: Decline, years: float) -> Decline:
    now = advance(decline.curve, years)
    di_pct = min(percent_from_nominal(float(now.di), "secant", decline.b), STEEPEST_PCT)
    return replace(decline, qi=float(now.qi), di_pct=di_pct, di_type="secant")
