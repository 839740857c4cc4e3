"""Reserves by product and category, and the present-value profile."""

import numpy as np
from dash import html

from economics.problems import InputError
from economics.reports.portfolio import reserves
from economics.reports.portfolio.pv_profile import DEFAULT_RATES, pv_table, read_rates
from economics.reports.table import Table
from layouts.kit.charts import BLUE, ORANGE, Figure, axis, figure, graph, line
from layouts.kit.controls import Node, card, send, text_input
from layouts.page import Page
from layouts.portfolio.figures import amount_axis
from layouts.portfolio.report_frame import export_menu, notes, plain_table

_RATES_FIELD = "rates"


def body(page: Page) -> Node:
    evaluation, rates = page.saved.evaluate(), chosen_rates(page)
    products, categories = reserves.tables(evaluation, page.scope)
    profile, error = pv_table(evaluation, page.scope, rates), page.errors.get(_RATES_FIELD)
    entry = text_input(
        "Discount rates (%)",
        error.typed if error else ", ".join(f"{rate:g}" for rate in rates),
        {**send("set-rates"), "field": _RATES_FIELD},
        invalid=bool(error),
        class_name="rates",
    )
    return html.Div(
        [
            card(
                "Reserves",
                plain_table("products", products, look="products"),
                plain_table("categories", categories),
                tools=[notes(products), export_menu("reserves", "pv-profile", rates=rates)],
            ),
            card(
                profile.title,
                html.P(error.message, className="field-error", role="alert") if error else None,
                html.Div(
                    [
                        plain_table("pv", profile, look="narrow"),
                        graph("pv-chart", _figure(profile)),
                    ],
                    className="columns fill",
                ),
                tools=[entry],
                look="profile",
            ),
        ],
        className="scrolling stack",
    )


def chosen_rates(page: Page) -> list[float]:
    try:
        return read_rates(page.view["rates"])
    except InputError:
        return [*DEFAULT_RATES]


def _figure(profile: Table) -> Figure:
    rates, before, after = np.array(profile.rows, dtype=float).T
    traces = [
        line("Before tax", rates.tolist(), before, ORANGE, dash="dash", unit="$", mode="lines+markers"),
        line("After tax", rates.tolist(), after, BLUE, unit="$", mode="lines+markers"),
    ]
    return figure(traces, xaxis=axis("Discount rate", ticksuffix="%"), yaxis=amount_axis("NPV ($)", traces))
