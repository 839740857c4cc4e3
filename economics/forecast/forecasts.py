"""Which decline each well follows: its own, its type well's, or one fitted to its history."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeAlias
from weakref import WeakKeyDictionary

from economics.case.model import Analogs, Case, Declines
from economics.case.resolve import ResolvedWell
from economics.forecast.fitting import Fit, FitSettings, History, fit_declines
from economics.forecast.type_curves import Analog, TypeCurves, build_type_curves
from economics.memory import collector_paused
from economics.problems import InputError, Problem, name_some
from economics.progress import Progress
from economics.volumes import HYDROCARBONS, Volumes

_FitKey: TypeAlias = tuple[str, FitSettings, int, str, float]

# Changing a price must not refit a thousand wells, so a fit is kept for as long as its volumes are.
_FITS: WeakKeyDictionary[Volumes, dict[_FitKey, Fit]] = WeakKeyDictionary()


def attach_declines(
    case: Case, wells: Sequence[ResolvedWell], progress: Progress | None = None
) -> list[ResolvedWell]:
    type_wells = type_well_declines(case, wells)
    fits = fit_wells(filter(is_fitted_automatically, wells), case.month_length, progress)

    def attach(resolved: ResolvedWell) -> ResolvedWell:
        well = resolved.well
        if well.type_well:
            return resolved.following(type_wells[well.type_well], "type well")
        if fitted := fitted_declines(fits.get(well.name, {})):
            return resolved.following(fitted, "fitted")
        return resolved

    with collector_paused():
        return [well if well.decline else attach(well) for well in wells]


def is_fitted_automatically(resolved: ResolvedWell) -> bool:
    well = resolved.well
    if well.volumes is None or well.decline or well.type_well:
        return False
    return not resolved.has_imported_forecast and resolved.assumptions["forecast"] == "auto"


def fitted_declines(fits: dict[str, Fit]) -> Declines:
    """No curves at all for a producer whose oil and gas cannot be forecast: water alone would keep it live."""
    declines = {stream: fit.decline for stream, fit in fits.items() if fit.decline}
    produced = any(fit.status != "no_volumes" for stream, fit in fits.items() if stream in HYDROCARBONS)
    if produced and not any(stream in declines for stream in HYDROCARBONS):
        return {stream: decline for stream, decline in declines.items() if stream.endswith("_injection")}
    return declines


def fit_wells(
    wells: Iterable[ResolvedWell], month_length: str, progress: Progress | None = None
) -> dict[str, dict[str, Fit]]:
    """A fit for each stream of each well that has history."""
    wanted: list[tuple[str, Volumes, _FitKey]] = []
    for resolved in wells:
        volumes, end = resolved.well.volumes, resolved.history_end
        if volumes is None or end is None:
            continue
        for stream in volumes.streams:
            window = resolved.well.fit.get(stream, FitSettings())
            terminal_pct = resolved.assumptions["forecast_terminal_pct"]
            key = (stream, window, end - volumes.first_month + 1, month_length, terminal_pct)
            wanted.append((resolved.name, volumes, key))

    pending: dict[float, list[tuple[Volumes, _FitKey]]] = defaultdict(list)
    for _, volumes, key in wanted:
        if key not in _FITS.setdefault(volumes, {}):
            pending[key[-1]].append((volumes, key))
    for terminal_pct, batch in pending.items():
        histories = [
            History(volumes.first_month, volumes.streams[stream][:months], window, stream in HYDROCARBONS)
            for volumes, (stream, window, months, *_) in batch
        ]
        fitted = fit_declines(
            histories, month_length=month_length, terminal_pct=terminal_pct, progress=progress
        )
        for (volumes, key), fit in zip(batch, fitted, strict=True):
            _FITS[volumes][key] = fit

    fits: dict[str, dict[str, Fit]] = defaultdict(dict)
    for name, volumes, key in wanted:
        fits[name][key[0]] = _FITS[volumes][key]
    return dict(fits)


def count_unfitted(wells: Iterable[ResolvedWell]) -> int:
    """The wells of which no fit at all is kept."""
    return sum(not _FITS.get(each.well.volumes) for each in wells if each.well.volumes)


def type_well_declines(case: Case, wells: Sequence[ResolvedWell]) -> dict[str, Declines]:
    declines = {}
    for index, type_well in enumerate(case.type_wells):
        declines[type_well.name] = type_well.decline
        if type_well.analogs and not type_well.decline:
            try:
                curves = type_curves(type_well.analogs, wells, case.month_length)
                declines[type_well.name] = curves.declines(type_well.analogs.statistic)
            except InputError as error:
                path = ("type_wells", index, "analogs")
                raise InputError(replace(problem, path=path) for problem in error.problems) from None
    return declines


def type_curves(analogs: Analogs, wells: Sequence[ResolvedWell], month_length: str) -> TypeCurves:
    """From history alone: an imported forecast is somebody's opinion, not evidence."""
    wanted = set(analogs.wells)
    histories = {well.name: (well, _history(well)) for well in wells if well.name in wanted}
    if lacking := [name for name, (_, history) in histories.items() if history is None]:
        raise InputError(
            Problem(f"There is no history for {name_some(lacking)}. Choose wells that have some.")
        )
    return build_type_curves(
        [
            Analog(name, history, well.assumptions["lateral_length_ft"])
            for name, (well, history) in histories.items()
            if history
        ],
        align="peak" if analogs.align == "peak" else "first",
        lateral_length_ft=analogs.lateral_length_ft,
        month_length=month_length,
    )


def _history(well: ResolvedWell) -> Volumes | None:
    volumes, end = well.well.volumes, well.history_end
    if volumes is None or end is None:
        return None
    months = end - volumes.first_month + 1
    return Volumes(
        volumes.first_month, {stream: values[:months] for stream, values in volumes.streams.items()}
    )
