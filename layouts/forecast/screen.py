"""The Forecast screen: fit the whole case in one click, then step through its wells worst fit first."""

from functools import lru_cache

from dash import html

from economics.forecast.review import STATUSES, CaseReview
from economics.months import format_month
from economics.reports.forecast.fits import ranked_table
from economics.volumes import STREAMS
from economics.workspace.reviews import is_slow_to_review, review_of
from layouts.evaluation.screen import no_case
from layouts.forecast.well import well_view
from layouts.kit.controls import (
    Node,
    button,
    callout,
    card,
    choose,
    empty_state,
    hint,
    link_button,
    menu,
    open_dialog,
    row,
    send,
    spacer,
    switcher,
    upload_button,
)
from layouts.kit.grids import table_grid
from layouts.page import Page

_LONG_BEFORE_MONTHS = 6

_ranked_table = lru_cache(maxsize=4)(ranked_table)


def _summary(review: CaseReview) -> str:
    """How many wells were fitted, have stopped or are too young, and what became of the others."""
    always = ("fitted", "stopped", "too_few_points") if review.counts["none"] < len(review.wells) else ()
    listed = dict.fromkeys([*always, *(status for status in STATUSES if review.counts[status])])
    words = {"own": "on own decline", "type well": "on a type well", "no_volumes": "without volumes"}
    if review.silent_months:
        words["fitted"] = f"fitted ({len(review.silent_months):,} may have stopped)"
    return ", ".join(f"{review.counts[key]:,} {words.get(key, STATUSES[key].lower())}" for key in listed)


def chosen(page: Page, review: CaseReview) -> tuple[str, str]:
    """The well and the stream."""
    stream = page.view.one_of("stream", [review.main_stream, *review.streams])
    worst = str(_ranked_table(review, stream).rows[0][0])
    return page.view["well"] if page.view["well"] in review.wells else worst, stream


def toolbar(page: Page) -> Node:
    if not page.has_case or not page.saved.case.wells:
        return row(html.H1("Forecast"))
    saved = page.saved
    is_on = saved.case.assumptions.values.get("forecast") == "auto"
    fitting = (
        button("Turn automatic forecasts off", send("stop-forecasting"))
        if is_on
        else button("Forecast all wells", send("forecast-all"), symbol="graph-down", style="primary")
    )
    if is_slow_to_review(saved):
        return row(html.H1("Forecast"), fitting)
    exports = {
        "Every well's curves and EUR (Excel)": send("export-forecasts"),
        "This well, month by month (Excel)": send("export-well-forecast"),
    }
    return row(
        html.H1("Forecast"),
        fitting,
        html.Span(_summary(review_of(saved)), className="hint", role="status"),
        spacer(),
        menu("Export", "download", exports),
        look="nowrap",
    )


def body(page: Page) -> Node:
    if not page.has_case:
        return no_case()
    saved = page.saved
    if not saved.case.wells:
        return empty_state(
            "This case has no wells",
            "A forecast is fitted to a well's history. Import some, or add wells from the library.",
            upload_button("Import a file", send("import-files"), style="primary"),
            button("Add wells", open_dialog("add-wells")),
        )
    if is_slow_to_review(saved):
        start = button("Fit them", send("fit-case"), style="primary")
        return empty_state(
            f"{len(saved.case.wells):,} wells are waiting", "Fitting takes a few seconds.", start
        )
    review = review_of(saved)
    name, stream = chosen(page, review)
    columns = [
        _list_card(review, name, stream),
        html.Div([*well_view(page, review, review.wells[name], stream)], className="stack"),
    ]
    return [html.Div(columns, className="columns fill"), _start_offer(review)]


def _list_card(review: CaseReview, name: str, stream: str) -> Node:
    streams = {key: STREAMS[key].label for key in review.streams}
    grid = table_grid(
        "forecast-wells", _ranked_table(review, stream), on_row=choose("well"), chosen=name, widest_text=126
    )
    steps = [
        button("Previous", None, symbol="chevron-up", data_step=-1),
        button("Next", None, symbol="chevron-down", data_step=1),
    ]
    return card(
        "Worst fit first",
        row(switcher("stream", streams, stream)) if streams else None,
        grid,
        hint("A well keeps its place while you edit it."),
        tools=steps,
        look="well-list",
    )


def _start_offer(review: CaseReview) -> Node:
    month, start = review.first_forecast_month, review.case.evaluation_start
    if month is None or month - start < _LONG_BEFORE_MONTHS:
        return None
    message = (
        f"The evaluation starts in {format_month(start)}, so its NPV counts oil and gas already produced."
    )
    offer = link_button(f"Start it in {format_month(month)}, after the history", send("start-after-history"))
    return callout(html.P([message, offer]), "info")
