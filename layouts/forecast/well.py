"""The Forecast screen's chosen well: its figures, its chart, and the controls of its curve."""

from dash import html

from economics.case.inputs import Input
from economics.case.settings import FIT_WINDOW
from economics.forecast.review import CaseReview, WellReview
from economics.months import format_month
from economics.reports.forecast.forecasts import recovery
from economics.reports.table import MISSING, show_amount, show_number
from economics.volumes import STREAMS
from layouts.forecast.figure import forecast_figure
from layouts.forecast.parts import decline_form, field_grid, is_log, scale_switcher, tile
from layouts.kit.charts import graph
from layouts.kit.controls import (
    Node,
    button,
    callout,
    card,
    empty_state,
    go,
    hint,
    row,
    select,
    send,
    spacer,
    switcher,
    text_input,
)
from layouts.kit.fields import compact_field
from layouts.page import Page

_SPANS = {"": "Near", "whole": "Whole life"}


def well_view(page: Page, review: CaseReview, well: WellReview, stream: str) -> Node:
    cards = [_decline_card(page, well, stream), _window_card(page, well, stream)]
    return [
        _tiles(review, well, stream),
        _chart_pane(page, review, well, stream),
        html.Div(cards, className="columns") if any(cards) else None,
    ]


def _tiles(review: CaseReview, well: WellReview, stream: str) -> Node:
    case, unit, end = review.case, STREAMS[stream].unit, well.resolved.history_end
    volumes = recovery(well.resolved, stream, case.evaluation_end, case.month_length)
    (error_pct, r_squared), fit = well.quality(stream), well.fits.get(stream)
    is_compared = fit and fit.curve and stream in well.resolved.decline
    lack = (
        "No fit" if not is_compared else "Constant rate" if well.follows_fit(stream) else "Curve is far off"
    )
    tiles = [
        tile("eur", "EUR", show_amount(volumes.eur, unit), "Before any limit"),
        tile(
            "history",
            "Produced",
            show_amount(volumes.history, unit),
            "No history" if end is None else f"To {format_month(end)}",
        ),
        tile(
            "remaining",
            "Remaining",
            show_amount(volumes.remaining, unit),
            f"To {format_month(case.evaluation_end)}",
        ),
        tile("error", "Fit error", show_amount(error_pct, "%"), lack if error_pct is None else "Median gap"),
        tile(
            "r_squared",
            "R²",
            MISSING if r_squared is None else show_number(r_squared, 2),
            lack if r_squared is None else "Of log rates",
        ),
    ]
    return html.Div(tiles, className="tiles small-figures")


def _chart_pane(page: Page, review: CaseReview, well: WellReview, stream: str) -> Node:
    name, span, last_month = well.resolved.name, page.view.one_of("span", _SPANS), review.case.evaluation_end
    if well.dated_rates(stream).any() or well.forecast_rates(stream, last_month).any():
        figure = forecast_figure(well, stream, last_month, log=is_log(page), whole=bool(span))
        chart = graph("forecast-chart", figure, on_point=send("toggle-point", well=name, stream=stream))
    else:
        chart = empty_state(
            f"This well has no {STREAMS[stream].label.lower()}", "Choose another stream or well."
        )
    tools = [switcher("span", _SPANS, span), scale_switcher(page)]
    return card(name, _verdict(page, review, well, stream), chart, tools=tools, look="fill")


def _verdict(page: Page, review: CaseReview, well: WellReview, stream: str) -> Node:
    """What the forecast rests on, if that needs saying, and the ways out."""
    resolved, fit, status = well.resolved, well.fits.get(stream), well.status_of(stream)
    has_history, note = resolved.history_end is not None, fit.note if fit else ""
    fit_it = send("fit-well", well=resolved.name)
    match status:
        case "imported":
            return _note("Its forecast was imported and is used as it is, so nothing is fitted.")
        case "too_few_points" | "stopped":
            if fit is None or fit.status != status:
                note = "Its oil and gas cannot be forecast, so no other stream is."
            if status == "stopped":
                return _note(f"Stopped. {note}", kind="warning")
            # A type well replaces every stream, which is no cure for one minor stream.
            offer = _type_well_offer(page, well) if well.status == status else None
            return _note(f"Too few points. {note}", offer, kind="warning")
        case "type well":
            age = ", entered at the well's age" * has_history
            back = button("Fit its history", fit_it) if has_history else None
            return _note(f"It follows the type well {resolved.well.type_well}{age}.", back)
        case "own":
            unfitted = ": none of its streams is fitted any more" * has_history
            return _note(f"It has its own decline{unfitted}.", _way_back(well))
        case "none" if not well.fits:
            offers = [button("Fit this well", fit_it) if has_history else None, _type_well_offer(page, well)]
            return _note("It has no forecast.", *offers)
    if status == "fitted" and (gap := review.silent_months.get(resolved.name)):
        warning = (
            f"Its last volume is {gap} months older than the latest well's, yet it is forecast to go on."
        )
        stop = button("It has stopped", send("stop-well", well=resolved.name))
        return _note(warning, stop, kind="warning")
    return _note(note) if note else None


def _note(message: str, *controls: Node, kind: str = "info") -> Node:
    return html.Div(callout(row(html.P(message), *controls, look="nowrap"), kind), className="verdict")


def _way_back(well: WellReview) -> Node:
    resolved = well.resolved
    if resolved.well.type_well:
        return button("Back to the type well", send("drop-own-decline", well=resolved.name))
    return button("Back to the automatic fit", send("fit-well", well=resolved.name)) if well.fits else None


def _type_well_offer(page: Page, well: WellReview) -> Node:
    stocked = [item.name for item in page.workspace.items("type_well")]
    names = [*stocked, *(each.name for each in page.saved.case.type_wells)]
    if not names:
        return button("Make a type well", go(screen="type-wells"))
    choices = {"": "Use a type well…", **{name: name for name in names}}
    action = send("use-type-well", well=well.resolved.name)
    return select("Use a type well", choices, "", action, look="unlabelled")


def _decline_card(page: Page, well: WellReview, stream: str) -> Node:
    resolved = well.resolved
    if resolved.has_imported_forecast and not resolved.decline:
        return None
    form = decline_form(page, resolved.name, well.declines_ahead(), stream, "set-decline", well=resolved.name)
    return card(f"{STREAMS[stream].label} decline from {format_month(resolved.decline_start)}", form)


def _window_card(page: Page, well: WellReview, stream: str) -> Node:
    fit, window, name = well.fits.get(stream), well.window(stream), well.resolved.name
    if fit is None or fit.status == "no_volumes":
        return None

    def bound(key: str, declared: Input) -> Node:
        action = send("set-window", well=name, stream=stream, key=key)
        return compact_field(page, f"window/{name}/{stream}/{key}", declared, getattr(window, key), action)

    field = f"window/{name}/{stream}/exclude"
    error = page.errors.get(field)
    excluded = text_input(
        "Excluded months",
        error.typed if error else ", ".join(map(format_month, sorted(window.exclude))),
        {**send("set-excluded", well=name, stream=stream), "field": field},
        look="stacked",
        placeholder="Click points, or type YYYY-MM, YYYY-MM",
        invalid=bool(error),
    )
    reset = send("reset-window", well=name, stream=stream)
    used = (
        f"The fit uses {fit.used.sum()} months of {format_month(fit.start)} to {format_month(fit.end)}."
        if fit.start is not None and fit.end is not None
        else "Leave a month empty to have it chosen for you."
    )
    return card(
        "Fitting window",
        field_grid(
            *(bound(key, declared) for key, declared in FIT_WINDOW.items()),
            row(spacer(), button("Reset", reset, disabled=stream not in well.resolved.well.fit)),
            excluded,
        ),
        html.P(error.message, className="field-error", role="alert") if error else hint(used),
        look="fit-window",
    )
