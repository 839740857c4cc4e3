"""Forecast accuracy: fit the start of each history, predict what follows, and compare with plain curve_fit.

python benchmarks/hindcast.py [DATA_FOLDER]
"""

import argparse
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import OptimizeWarning, curve_fit  # type: ignore[import-untyped]

from economics.files.production.reader import read_production
from economics.forecast.arps import Decline, cumulative
from economics.forecast.fitting import History, fit_declines
from economics.months import DAYS_PER_YEAR, Month, days_in, month_of
from economics.volumes import Array

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
VACA_MUERTA = "argentina_vaca_muerta_field_units.csv"
NORWAY = "sodir_field_production_monthly.csv"
VOLVE = "volve_production_data.xlsx"


class Trial(NamedTuple):
    first_month: Month
    past: Array
    future: Array


def parse_folder(description: str | None) -> Path:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", nargs="?", type=Path, default=DATA, help="the public production files")
    folder: Path = parser.parse_args().folder
    if not (folder / VACA_MUERTA).exists():
        parser.error(f"{folder} has no {VACA_MUERTA}. Name the folder that does.")
    return folder


def read_histories(path: Path, stream: str) -> list[History]:
    """Each well's stream from its first month with volume."""
    histories = []
    for well in read_production(path.read_bytes(), path.name).wells.values():
        if (producing := np.flatnonzero(well.streams[stream] > 0)).size:
            histories.append(
                History(well.first_month + int(producing[0]), well.streams[stream][producing[0] :])
            )
    return histories


def synthetic_histories(
    count: int, months: int, di_pct: tuple[float, float], b: tuple[float, float]
) -> list[History]:
    """Arps curves with a partial first month, 3% to 20% noise, and downtime in one month in twelve."""
    random = np.random.default_rng(0)
    histories = []
    for _ in range(count):
        curve = Decline(500, random.uniform(*di_pct), random.uniform(*b)).curve
        volumes = np.diff(cumulative(curve, np.arange(months + 1) / 12))
        volumes *= random.lognormal(0, random.uniform(0.03, 0.2), months)
        volumes *= np.where(random.random(months) < 1 / 12, random.uniform(-0.5, 0.8, months).clip(0), 1)
        volumes[0] *= random.uniform(0.1, 1)
        histories.append(History(month_of(2020, 1), volumes))
    return histories


def split(histories: Sequence[History], fitted: Sequence[int], predicted: int) -> list[Trial]:
    """A trial at each cut that leaves enough history after it, and some volume to measure error against."""
    return [
        Trial(history.first_month, history.volumes[:cut], future)
        for history in histories
        for cut in fitted
        if len(future := history.volumes[cut : cut + predicted]) == predicted and future.sum() > 0
    ]


def _hyperbola(months: Array, qi: float, di: float, b: float) -> Array:
    return qi / (1 + b * di * months) ** (1 / b)


def plain_forecast(past: Array, months: int) -> float:
    """The baseline: least squares on monthly volumes from the peak month, with b from 0 to 2."""
    declining = past[past.argmax() :]
    times = np.arange(len(declining) + months, dtype=float)
    with warnings.catch_warnings(action="ignore", category=OptimizeWarning):
        try:
            parameters, _ = curve_fit(
                _hyperbola,
                times[: len(declining)],
                declining,
                p0=(declining[0], 0.1, 1.0),
                bounds=((0, 1e-6, 1e-3), (np.inf, 10, 2)),
                maxfev=5000,
            )
        except RuntimeError:
            return float(past[-1] * months)
    return float(_hyperbola(times[len(declining) :], *parameters).sum())


def own_forecasts(trials: Sequence[Trial]) -> Iterator[float]:
    """A history that gets no curve counts as a forecast of nothing."""
    fits = fit_declines([History(trial.first_month, trial.past) for trial in trials])
    for trial, fit in zip(trials, fits, strict=True):
        years = days_in(trial.first_month + len(trial.past), len(trial.future)).sum() / DAYS_PER_YEAR
        yield float(cumulative(fit.decline.curve, years)) if fit.decline else 0.0


def report(name: str, histories: Sequence[History], fitted: Sequence[int], predicted: int) -> None:
    trials = split(histories, fitted, predicted)
    actual = np.array([trial.future.sum() for trial in trials])
    own = np.array(list(own_forecasts(trials)))
    plain = np.array([plain_forecast(trial.past, predicted) for trial in trials])
    own_error, plain_error = (np.median(np.abs(forecast / actual - 1)) for forecast in (own, plain))
    own_sum, plain_sum = (forecast.sum() / actual.sum() - 1 for forecast in (own, plain))
    print(
        f"| {name} | {', '.join(map(str, fitted))} | {predicted} | {len(trials)} | {own_error:.1%} "
        f"| {plain_error:.1%} | {own_error / plain_error:.2f} | {own_sum:+.0%} | {plain_sum:+.0%} |"
    )


def main() -> None:
    folder = parse_folder(__doc__)
    print("| Data | Months fitted | Predicted | Trials | Median error | Baseline | Ratio | Sum | Baseline |")
    print("|---|---|--:|--:|--:|--:|--:|--:|--:|")
    shale_oil = read_histories(folder / VACA_MUERTA, "oil")
    for fitted, predicted in ((18, 18), (9, 18), (12, 24), (24, 12)):
        report("Vaca Muerta oil", shale_oil, [fitted], predicted)
    report("Vaca Muerta gas", read_histories(folder / VACA_MUERTA, "gas"), [18], 18)
    fields = read_histories(folder / NORWAY, "oil")
    report("Norwegian fields, oil", fields, [18], 18)
    report("Norwegian fields, oil", fields, [60, 120, 240], 36)
    report("Norwegian fields, gas", read_histories(folder / NORWAY, "gas"), [60, 120, 240], 36)
    report("Volve wells, oil", read_histories(folder / VOLVE, "oil"), [18, 36, 54, 72], 12)
    report("Synthetic, steep", synthetic_histories(300, 36, di_pct=(55, 85), b=(0.7, 1.5)), [18], 18)
    report("Synthetic, slow", synthetic_histories(300, 36, di_pct=(10, 45), b=(0, 0.6)), [18], 18)


if __name__ == "__main__":
    main()
