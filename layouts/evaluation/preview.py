"""The eye preview: the selected wells' production against the three dates."""

from dash import html

from economics.months import format_month
from economics.problems import InputError
from economics.reports.evaluation.profiles import whole_life_profile
from economics.volumes import STREAMS
from layouts.evaluation.figures import cumulative_traces, rate_traces
from layouts.kit import charts
from layouts.kit.controls import Node, button, hint, row, send, spacer, switcher
from layouts.page import Page

_PHASES = {"": "Oil", "gas": "Gas"}
_MEASURES = {"": "Rate", "cumulative": "Cumulative"}


def eye_preview(page: Page) -> Node:
    is_open = bool(page.view["eye"])
    eye = button(
        "Preview",
        send("panel", eye="" if is_open else "open"),
        symbol="eye-slash" if is_open else "eye",
        aria_pressed=str(is_open).lower(),
    )
    cover = button("Fit dates to the data", send("cover-data"), symbol="arrows-expand-vertical")
    if not is_open:
        return row(eye, cover, look="padded")
    phase, measure = page.view.one_of("phase", _PHASES), page.view.one_of("measure", _MEASURES)
    switches = (
        switcher("phase", _PHASES, phase, action="panel"),
        switcher("measure", _MEASURES, measure, action="panel"),
    )
    return html.Div(
        [row(eye, cover, spacer(), *switches, look="padded"), _chart(page, phase or "oil", bool(measure))]
    )


def _chart(page: Page, stream: str, cumulative: bool) -> Node:
    case, names = page.saved.case, set(page.hierarchy.wells_in(page.input_scope))
    try:
        wells = [well for well in page.saved.forecast_wells() if well.name in names]
    except InputError as error:
        return hint(str(error))
    profile, unit = whole_life_profile(case, wells, stream), STREAMS[stream].unit
    if not profile.volumes.any():
        return hint(f"These wells have no {stream}.")
    x, shown = charts.periods(profile.starts), slice(None)
    traces = (
        cumulative_traces(profile, shown, x, charts.STREAM_COLOURS[stream])
        if cumulative
        else rate_traces(profile, shown, x, stream)
    )

    dates = [
        ("Evaluation start", case.evaluation_start, charts.BLUE),
        ("Evaluation end", case.evaluation_end, charts.BLUE),
    ]
    if starts := [well.production_start for well in wells if "production_start" in well.assumptions]:
        dates.append(("Production start", min(starts), charts.ORANGE))
    marks = [
        charts.marker_line(format_month(month), label, colour, 1 - 0.08 * place)
        for place, (label, month, colour) in enumerate(dates)
    ]
    marks[1][1]["xanchor"] = "right"
    figure = charts.figure(
        [trace | charts.spanning(False) for trace in traces],
        barmode="relative",
        bargap=0.15,
        xaxis=charts.period_axis(False),
        yaxis=charts.axis(
            f"Cumulative {stream} ({unit})" if cumulative else f"{STREAMS[stream].label} rate ({unit}/d)"
        ),
        shapes=[shape for shape, _ in marks],
        annotations=[note for _, note in marks],
    )
    return charts.graph("eye-chart", figure, height=280)
