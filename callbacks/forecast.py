"""Fitting a case's wells, and mending their forecasts one by one."""

import re
from dataclasses import replace

from callbacks.actions import action, save
from callbacks.exports import offer_tables
from callbacks.jobs import start_job
from callbacks.typed import typed_value
from economics.case.document import Document
from economics.case.editing import forecasts as forecast_edits
from economics.case.editing.dates import FORECAST_MONTHS, with_dates
from economics.case.editing.edits import entries
from economics.case.hierarchy import Hierarchy
from economics.case.resolve import resolve_wells
from economics.case.settings import FIT_WINDOW
from economics.forecast.decline_edits import PARAMETERS, with_parameters
from economics.forecast.fitting import FitSettings
from economics.forecast.forecasts import Progress
from economics.forecast.review import CaseReview, WellReview
from economics.months import Month, format_month, parse_month
from economics.problems import InputError, Problem
from economics.reports.forecast.fits import fits_table, months_table
from economics.reports.forecast.forecasts import declines_table
from economics.reports.table import Table
from economics.workspace.cases import covering_data, readable_case
from economics.workspace.reviews import review_of
from layouts.forecast.parts import stream_parameters
from layouts.forecast.screen import chosen
from layouts.page import Page


@action("forecast-all")
def forecast_all(page: Page) -> None:
    saved = page.saved

    def fit(progress: Progress) -> Document:
        document = covering_data(saved, forecast_edits.with_automatic_forecasts(saved.document))
        case = readable_case(document)
        CaseReview(case, resolve_wells(Hierarchy(case)), progress)  # the fits are kept for the screen
        return document

    def finish(page: Page, document: Document) -> None:
        if page.saved.item != saved.item:
            raise InputError(Problem("The case changed while it was being fitted. Forecast it again."))
        save(page, "Forecast all wells", document)
        page.go(well="")

    start_job(page, "Fitting declines", fit, finish)


@action("fit-case")
def fit_case(page: Page) -> None:
    saved = page.saved
    start_job(
        page, "Fitting declines", lambda progress: review_of(saved, progress), lambda page, review: None
    )


@action("stop-forecasting")
def stop_forecasting(page: Page) -> None:
    saved = page.saved
    document = forecast_edits.without_automatic_forecasts(saved.document, saved.hierarchy)
    save(page, "Turn automatic forecasts off", covering_data(saved, document))


@action("start-after-history")
def start_after_history(page: Page) -> None:
    saved = page.saved
    if (month := review_of(saved).first_forecast_month) is not None:
        end = saved.case.evaluation_end if saved.case.evaluation_end >= month else month + FORECAST_MONTHS - 1
        save(page, "Start the evaluation after the history", with_dates(saved.document, (month, end)))
        page.say(f"The evaluation now runs from {format_month(month)} to {format_month(end)}.")


@action("set-decline")
def set_decline(page: Page, well: str, stream: str, key: str, value: str) -> None:
    review = _review(page, well)
    typed = typed_value(stream_parameters(stream)[key], value)
    declines = with_parameters(review.declines_ahead(), stream, {key: typed})
    if not declines and review.resolved.decline_source in ("fitted", "type well"):
        raise InputError(
            Problem("With no curve of its own, the well would get this one again. Type 0 instead.")
        )
    document = forecast_edits.with_own_declines(page.saved.document, review, declines)
    _save(page, review, f"Set {PARAMETERS[key].label} of {well}", document)


@action("fit-well")
def fit_well(page: Page, well: str) -> None:
    review = _review(page, well)
    _save(page, review, f"Fit {well}", forecast_edits.with_automatic_fit(page.saved.document, review))
    _forget_errors(page, "decline", well)


@action("stop-well")
def stop_well(page: Page, well: str) -> None:
    review = _review(page, well)
    _save(
        page,
        review,
        f"End the forecast of {well}",
        forecast_edits.without_forecast(page.saved.document, review),
    )


@action("drop-own-decline")
def drop_own_decline(page: Page, well: str) -> None:
    review = _review(page, well)
    document = forecast_edits.with_own_declines(page.saved.document, review, {})
    _save(page, review, f"Remove the decline of {well}", document)
    _forget_errors(page, "decline", well)


@action("use-type-well")
def use_type_well(page: Page, well: str, value: str) -> None:
    review, document = _review(page, well), page.saved.document
    item = page.workspace.named("type_well", value)
    type_well = page.workspace.document(item) if item else entries(document, "type_wells").get(value)
    if type_well is None:
        raise InputError(Problem(f"{value} is no longer in the library. Choose another type well."))
    document = forecast_edits.with_type_well(document, review, type_well)
    _save(page, review, f"Give {well} the type well {value}", document)


@action("set-window")
def set_window(page: Page, well: str, stream: str, key: str, value: str) -> None:
    window, month = _review(page, well).window(stream), _month(value)
    _set_window(
        page, well, stream, replace(window, start=month) if key == "start" else replace(window, end=month)
    )


@action("set-excluded")
def set_excluded(page: Page, well: str, stream: str, value: str) -> None:
    months = frozenset(month for word in re.split("[,;]", value) if (month := _month(word)) is not None)
    _set_window(page, well, stream, replace(_review(page, well).window(stream), exclude=months))


@action("toggle-point")
def toggle_point(page: Page, well: str, stream: str, value: str) -> None:
    window = _review(page, well).window(stream)
    _set_window(page, well, stream, replace(window, exclude=window.exclude ^ {parse_month(value)}))
    page.errors.pop(f"window/{well}/{stream}/exclude", None)


@action("reset-window")
def reset_window(page: Page, well: str, stream: str) -> None:
    _set_window(page, well, stream, FitSettings())
    _forget_errors(page, "window", well)


@action("export-forecasts")
def export_forecasts(page: Page) -> None:
    review = review_of(page.saved)
    wells = [each.resolved for each in review.wells.values()]
    offer_tables(
        page,
        f"{review.case.name} forecasts",
        lambda: [declines_table(review.case, wells), fits_table(review)],
    )


@action("export-well-forecast")
def export_well_forecast(page: Page) -> None:
    review = review_of(page.saved)
    name, _ = chosen(page, review)

    def tables() -> list[Table]:
        monthly = (months_table(review, name, stream) for stream in review.streams)
        return [declines_table(review.case, [review.wells[name].resolved]), *(t for t in monthly if t.rows)]

    offer_tables(page, f"{name} forecast", tables)


def _review(page: Page, well: str) -> WellReview:
    review = review_of(page.saved).wells.get(well)
    if review is None:
        raise InputError(Problem(f"{well} is no longer in this case. Choose another well."))
    return review


def _month(text: str) -> Month | None:
    written = typed_value(FIT_WINDOW["start"], text)
    return None if written is None else parse_month(written)


def _set_window(page: Page, well: str, stream: str, window: FitSettings) -> None:
    review = _review(page, well)
    document = forecast_edits.with_window(page.saved.document, review, stream, window)
    _save(page, review, f"Change the fitting window of {well}", document)
    if review.status == "own" and not review.follows_fit(stream):
        page.say("This stream was refitted. Undo brings your curve back.")


def _save(page: Page, review: WellReview, what: str, document: Document) -> None:
    """A well's first forecast may need a later evaluation end."""
    save(page, what, covering_data(page.saved, document) if review.status == "none" else document)
    page.go(well=review.resolved.name)


def _forget_errors(page: Page, form: str, well: str) -> None:
    page.errors = {
        name: error for name, error in page.errors.items() if not name.startswith(f"{form}/{well}/")
    }
