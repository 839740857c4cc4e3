"""The summary dashboard."""

import numpy as np
from dash import html

from economics.reports.portfolio import dashboard
from economics.reports.portfolio.breakdown import ADJUSTMENTS, CATEGORY
from economics.reports.remembered import score_of
from economics.reports.table import Table
from layouts.evaluation.scores import headline
from layouts.kit import charts
from layouts.kit.charts import Figure, as_text, figure, graph
from layouts.kit.controls import Node, button, card, empty_state, go, hint, link_button, send
from layouts.page import Page
from layouts.portfolio.figures import amount_axis, bars, names_axis, years_axis
from layouts.portfolio.report_frame import export_menu, notes, plain_table

_CATEGORY_COLOURS = dict(zip(CATEGORY.choices.values(), ("#7f8c9a", *charts.SERIES), strict=False))


def body(page: Page) -> Node:
    evaluation = page.saved.evaluate()
    categories, production, years, ranked = dashboard.summaries(evaluation, page.scope)
    if len(years.rows) == 1:  # the total alone
        advice = "Nothing in this selection is produced or paid. Check the prices, the costs and the dates."
        return empty_state("There is no cash flow", advice, button("Open Validation", go(part="validation")))
    unsorted = categories.rows[0][0] == CATEGORY.describe(CATEGORY.default)
    set_them = hint(
        ["No well has a category yet.", link_button("Set them", send("show-input", key=CATEGORY.key))]
    )
    charted = [
        card(
            "Working-interest production",
            graph("dashboard-production", _production(production)),
        ),
        card("Cash flow", graph("dashboard-cash", _cash_flow(years))),
    ]
    best = graph("dashboard-wells", _ranking(ranked), on_point=send("pick-well"))
    return html.Div(
        [
            headline(score_of(evaluation, page.scope), evaluation.case.discount_rate_pct, page.scope),
            card(
                "Reserves and value by category",
                plain_table("categories", categories),
                tools=[set_them if unsorted else None, export_menu("dashboard")],
            ),
            html.Div(charted, className="columns"),
            card(ranked.title, best, tools=[notes(ranked)], look="ranking"),
        ],
        className="scrolling stack dashboard",
    )


def _production(table: Table) -> Figure:
    years = [int(column.key) for column in table.columns[2:]]
    traces = [
        bars(str(label), years, np.array(volumes, dtype=float), _CATEGORY_COLOURS[str(label)], "BOE")
        for label, _, *volumes in table.rows[:-1]
        if label not in ADJUSTMENTS
    ]
    yaxis = amount_axis("BOE a year", traces, stacked=True)
    return figure(traces, barmode="relative", showlegend=True, xaxis=years_axis(len(years)), yaxis=yaxis)


def _cash_flow(table: Table) -> Figure:
    years, ebitda, capex, cash_flow = np.array(table.rows[:-1], dtype=float).reshape(-1, 4).T
    traces = [
        bars("EBITDA", years.tolist(), ebitda, charts.GREEN),
        bars("CAPEX", years.tolist(), capex, charts.RED),
        charts.line("Cash flow after tax", years.tolist(), cash_flow, charts.INK, unit="$"),
    ]
    yaxis = amount_axis("$ a year", traces, stacked=True)
    return figure(traces, barmode="relative", xaxis=years_axis(len(years)), yaxis=yaxis)


def _ranking(table: Table) -> Figure:
    names, npvs = [str(name) for name, _ in table.rows], np.array([npv for _, npv in table.rows], dtype=float)
    traces = [bars("NPV", map(as_text, names), npvs, charts.BLUE) | {"customdata": names}]
    margin = {"l": 8, "r": 8, "t": 8, "b": 8}
    return figure(traces, xaxis=names_axis(len(names)), yaxis=amount_axis("NPV ($)", traces), margin=margin)
