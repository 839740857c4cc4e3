"""The summary dashboard."""

from typing import Any

import numpy as np
from dash import html

from economics.reports.portfolio import dashboard
from economics.reports.portfolio.breakdown import ADJUSTMENTS, CATEGORY
from economics.reports.remembered import score_of
from economics.reports.table import Table
from layouts.evaluation.results import headline
from layouts.kit import charts
from layouts.kit.charts import Figure, Trace, as_text, axis, figure, graph
from layouts.kit.controls import Node, card, hint, link_button, send
from layouts.notices import notices_strip
from layouts.page import Page
from layouts.portfolio.report_frame import export_menu, notes, plain_table

_CATEGORY_COLOURS = dict(zip(CATEGORY.choices.values(), ("#7f8c9a", *charts.SERIES), strict=False))
_CHART_HEIGHT = 178


def body(page: Page) -> Node:
    evaluation = page.saved.evaluate()
    categories, production, years, ranked = dashboard.summaries(evaluation, page.scope)
    unsorted = categories.rows[0][0] == CATEGORY.describe(CATEGORY.default)
    advice = hint(
        ["No well has a category yet.", link_button("Set them", send("show-input", key=CATEGORY.key))]
    )
    charted = [
        card(
            "Working-interest production",
            graph("dashboard-production", _production(production), height=_CHART_HEIGHT),
        ),
        card("Cash flow", graph("dashboard-cash", _cash_flow(years), height=_CHART_HEIGHT)),
    ]
    best = graph("dashboard-wells", _ranking(ranked), height=150, on_point=send("pick-well"))
    return html.Div(
        [
            headline(score_of(evaluation, page.scope), evaluation.case.discount_rate_pct, page.scope),
            card(
                "Reserves and value by category",
                plain_table("categories", categories),
                tools=[advice if unsorted else None, export_menu("dashboard")],
            ),
            html.Div(charted, className="columns"),
            card(ranked.title, best, tools=[notes(ranked)]),
            notices_strip(page),
        ],
        className="scrolling stack",
    )


def _bars(name: str, x: Any, y: Any, colour: str) -> Trace:
    values = charts.points([value or 0.0 for value in y])
    return {
        "type": "bar",
        "name": name,
        "x": [*x],
        "y": values,
        "marker": {"color": colour},
        "yhoverformat": ",.0f",
    }


def _year_axis(count: int) -> dict[str, Any]:
    return axis(showgrid=False, tickformat="d", dtick=1 if count < 9 else 2 if count < 16 else 5)


def _production(table: Table) -> Figure:
    years = [int(column.key) for column in table.columns[2:]]
    traces = [
        _bars(str(label), years, volumes, _CATEGORY_COLOURS[str(label)])
        for label, _, *volumes in table.rows[:-1]
        if label not in ADJUSTMENTS
    ]
    return figure(
        traces,
        barmode="relative",
        showlegend=True,
        xaxis=_year_axis(len(years)),
        yaxis=axis("BOE a year"),
    )


def _cash_flow(table: Table) -> Figure:
    years, ebitda, capex, cash_flow = np.array(table.rows[:-1], dtype=float).reshape(-1, 4).T
    traces = [
        _bars("EBITDA", years.tolist(), ebitda, charts.GREEN),
        _bars("CAPEX", years.tolist(), capex, charts.RED),
        charts.line("Cash flow after tax", years.tolist(), cash_flow, charts.INK, unit="$"),
    ]
    return figure(traces, barmode="relative", xaxis=_year_axis(len(years)), yaxis=axis("$ a year"))


def _ranking(table: Table) -> Figure:
    names = [str(name) for name, _ in table.rows]
    bars = _bars("NPV", map(as_text, names), (npv for _, npv in table.rows), charts.BLUE)
    return figure(
        [bars | {"customdata": names}],
        xaxis=axis(type="category", showgrid=False),
        yaxis=axis("NPV ($)"),
        margin={"l": 8, "r": 8, "t": 8, "b": 8},
    )
