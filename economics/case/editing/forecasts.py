"""Changes to how a case's wells are forecast. Each returns a new document."""

from dataclasses import replace

from economics.case.document import Document, with_value, write_declines
from economics.case.editing.edits import entries, with_entries, without_values, without_wells
from economics.case.hierarchy import Hierarchy
from economics.case.model import Declines
from economics.case.parse import parse_case
from economics.case.resolve import resolve_wells
from economics.forecast.fitting import FitSettings
from economics.forecast.forecasts import fit_wells, type_well_declines
from economics.forecast.review import WellReview
from economics.months import format_month
from economics.problems import InputError, Problem

_FORECAST = ("assumptions", "forecast")


def with_automatic_forecasts(document: Document) -> Document:
    """A well or group that says `forecast: none` keeps its word."""
    return dict(with_value(document, _FORECAST, "auto"))


def without_automatic_forecasts(document: Document, hierarchy: Hierarchy) -> Document:
    levels = [level for level in hierarchy.all_levels() if level.values.get("forecast") == "auto"]
    return without_values(document, [(*level.path, "forecast") for level in levels])


def with_own_declines(document: Document, well: WellReview, declines: Declines) -> Document:
    """A well with a decline is not fitted, so `declines` has to hold every stream that is to go on."""
    return _with_keys(document, well, decline=write_declines(declines))


def with_automatic_fit(document: Document, well: WellReview) -> Document:
    """Its windows stay."""
    entry = entries(document, "wells")[well.resolved.name]
    if well.resolved.assumptions["forecast"] != "auto":
        entry = with_value(entry, _FORECAST, "auto")
    return _with_keys(document, well, decline=None, type_well=None, assumptions=entry.get("assumptions"))


def without_forecast(document: Document, well: WellReview) -> Document:
    entry = entries(document, "wells")[well.resolved.name]
    return with_entries(document, "wells", [with_value(entry, _FORECAST, "none")])


def with_type_well(document: Document, well: WellReview, type_well: Document) -> Document:
    """A copy that the case has already is kept, since other wells may follow it."""
    if type_well["name"] not in entries(document, "type_wells"):
        document = with_entries(document, "type_wells", [type_well])
    return _with_keys(document, well, decline=None, type_well=type_well["name"])


def with_curve(type_well: Document, document: Document) -> Document:
    """One that the case builds from its wells, with that curve written out."""
    if "decline" in type_well:
        return type_well
    keys = ("month_length", "assumptions", "groups", "type_wells", "wells", "consolidations")
    case = parse_case({key: document[key] for key in keys if key in document})
    declines = type_well_declines(case, resolve_wells(Hierarchy(case)))
    return {**type_well, "decline": write_declines(declines[type_well["name"]])}


def without_well(document: Document, name: str) -> Document:
    """A type well that was built from it keeps the curve that it has."""
    type_wells = document.get("type_wells", [])
    built = [each for each in type_wells if name in each.get("analogs", {}).get("wells", [])]
    kept = with_entries(document, "type_wells", [with_curve(each, document) for each in built])
    return without_wells(kept, [name])


def with_window(document: Document, well: WellReview, stream: str, window: FitSettings) -> Document:
    """A stream with its own decline is refitted, or the window would change nothing."""
    _check_window(well, window)
    written = {
        "start": None if window.start is None else format_month(window.start),
        "end": None if window.end is None else format_month(window.end),
        "exclude": [*map(format_month, sorted(window.exclude))],
    }
    resolved = well.resolved
    windows = {**entries(document, "wells")[resolved.name].get("fit", {}), stream: written}
    document = _with_keys(document, well, fit=windows)
    if not resolved.well.decline:
        return document
    changed = replace(resolved, well=replace(resolved.well, fit={**resolved.well.fit, stream: window}))
    fit = fit_wells([changed], well.month_length)[resolved.name][stream]
    if fit.decline is None:
        raise InputError(Problem(fit.note))
    return with_own_declines(document, well, {**resolved.decline, stream: fit.decline})


def _check_window(well: WellReview, window: FitSettings) -> None:
    volumes = well.resolved.well.volumes
    if volumes is None or not well.fits:
        raise InputError(Problem("This well is not being fitted. Fit it first."))
    if window.start is not None and window.end is not None and window.end < window.start:
        raise InputError(Problem("The fitting window ends before it starts. Move one of its months."))
    # A month that a case file brought is let be, so that it does not block every other change.
    known = {month for old in well.resolved.well.fit.values() for month in (old.start, old.end, *old.exclude)}
    for month in {window.start, window.end, *window.exclude} - known:
        if month is not None and not volumes.first_month <= month <= volumes.last_month:
            span = f"{format_month(volumes.first_month)} to {format_month(volumes.last_month)}"
            raise InputError(
                Problem(f"{format_month(month)} is outside the history. Use a month from {span}.")
            )


def _with_keys(document: Document, well: WellReview, **keys: object) -> Document:
    entry = entries(document, "wells")[well.resolved.name]
    for key, value in keys.items():
        entry = with_value(entry, (key,), value)
    return with_entries(document, "wells", [entry])
