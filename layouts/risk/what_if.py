"""Sliders that run the case again as they move."""

from dash import html

from economics.case.inputs import Input
from economics.engine.indicators import HEADLINE_INDICATORS, INDICATORS
from economics.reports.risk.options import checked
from economics.reports.risk.sensitivity import signed
from economics.reports.risk.what_if import MULTIPLIERS
from economics.reports.table import MISSING, show_amount
from economics.studies.sensitivity import WhatIf
from layouts.evaluation.scores import indicator_text
from layouts.kit.charts import BLUE, INK, figure, graph, line, period_axis, periods
from layouts.kit.controls import Node, attributes, button, card, go, row, send
from layouts.page import Page
from layouts.portfolio.report_frame import tile
from layouts.risk.figures import money_axis
from layouts.risk.outcomes import drawn

_MOST_WELLS_REDRAWN_WHILE_MOVING = 300


def reset(page: Page) -> Node:
    return button("Reset", go(**dict.fromkeys(MULTIPLIERS, "")), symbol="arrow-counterclockwise")


def body(page: Page) -> Node:
    is_live = len(page.hierarchy.wells_in(page.scope)) <= _MOST_WELLS_REDRAWN_WHILE_MOVING
    sliders = html.Div(
        [_slider(page, declared, is_live) for declared in MULTIPLIERS.values()], className="sliders"
    )
    return [html.Div(sliders, className="pane"), drawn(page, "what-if", _results)]


def _slider(page: Page, declared: Input, is_live: bool) -> Node:
    """assets/sliders.js puts the range input in, so that no late reply can move it under the user's hand."""
    value = checked(declared, page.view[declared.key])
    track = attributes(
        data_slider=send("choose", key=declared.key) | {"latest": declared.key},
        data_value=f"{value:g}",
        data_label=declared.label,
        data_sends="input" if is_live else "change",
    )
    heading = row(
        html.Span(declared.label, className="control-label"), html.B(signed(round(100 * value - 100, 6)))
    )
    return html.Div([heading, html.Div(**track)])


def _results(found: WhatIf) -> Node:
    base, changed = found.scores
    tiles = []
    for key in HEADLINE_INDICATORS:
        (before, _), (shown, note) = (indicator_text(each, key, compact=True) for each in (base, changed))
        remark = f"Base: {'none' if before == MISSING else before}. {note or ''}".rstrip(". ")
        exact = show_amount(changed.values[key], INDICATORS[key].unit)
        tiles.append(tile(key, INDICATORS[key].label, shown, remark, exact))
    months = periods(found.timeline.months)
    traces = [
        line("Base", months, found.cumulative[0], INK, dash="dot", unit="$"),
        line("What if", months, found.cumulative[1], BLUE, unit="$"),
    ]
    drawing = figure(traces, xaxis=period_axis(False), yaxis=money_axis("Cash flow", found.cumulative))
    return [
        html.Div(tiles, className="tiles"),
        card("Cumulative cash flow", graph("what-if", drawing), look="fill"),
    ]
