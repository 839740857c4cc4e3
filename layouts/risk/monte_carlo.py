"""A Monte Carlo run: its headline figures, four charts and its tables."""

import numpy as np
from dash import html

from economics.case.parts.uncertainty import VARIABLES
from economics.engine.indicators import HEADLINE_INDICATORS, INDICATORS
from economics.problems import count_of
from economics.reports.risk import simulation as report
from economics.reports.table import show_amount, show_number
from economics.studies import spread
from economics.studies.monte_carlo import Simulation
from economics.volumes import Array
from layouts.kit.charts import (
    BLUE,
    INK,
    ORANGE,
    RED,
    Figure,
    axis,
    figure,
    graph,
    line,
    marker_line,
    period_axis,
    periods,
    tinted,
)
from layouts.kit.controls import Node, callout, card, choose, hint, select
from layouts.page import Page
from layouts.portfolio.report_frame import notes, plain_table, tile
from layouts.risk.figures import money_axis
from layouts.risk.outcomes import drawn
from layouts.risk.uncertain_inputs import any_chosen, nothing_uncertain

_TIGHT = {"l": 8, "r": 8, "t": 6, "b": 8}


def indicator_choice(page: Page) -> Node:
    choices = {key: INDICATORS[key].label for key in HEADLINE_INDICATORS}
    return select("Show", choices, page.view.one_of("indicator", choices), choose("indicator"))


def body(page: Page) -> Node:
    if not any_chosen(page):
        return nothing_uncertain()
    key = page.view.one_of("indicator", HEADLINE_INDICATORS)
    return drawn(page, "monte-carlo", lambda simulation: _results(simulation, key))


def _results(simulation: Simulation, key: str) -> Node:
    values, cautions = simulation.outcomes.indicators[key], report.cautions(simulation)

    def chart(title: str, name: str, drawing: Figure | None) -> Node:
        nothing = hint("No trial has this indicator.")
        return card(title, graph(name, drawing) if drawing else nothing)

    has_any = not np.isnan(values).all()
    charts = [
        chart("Histogram", "histogram", _histogram(values, key) if has_any else None),
        chart("Chance of exceeding", "exceedance", _exceedance(values, key) if has_any else None),
        chart("Cumulative cash flow", "fan", _fan(simulation)),
        chart("What drives the spread of NPV", "drivers", _drivers(simulation)),
    ]
    tables = [
        card(each.title, plain_table(each.title, each), notes(each)) for each in report.overview(simulation)
    ]
    return html.Div(
        [
            _tiles(simulation, key),
            callout(" ".join(cautions)) if cautions else None,
            html.Div(charts, className="risk-charts"),
            *tables,
        ],
        className="scrolling stack",
    )


def _tiles(simulation: Simulation, key: str) -> Node:
    indicator, found = INDICATORS[key], spread.summary(simulation.outcomes.indicators[key])
    error, base = (
        show_amount(each, indicator.unit, compact=True)
        for each in (found["standard_error"], simulation.base[key])
    )
    remarks = {
        "p90": "90% of trials exceed it",
        "p50": f"Base: {base}",
        "p10": "10% of trials exceed it",
    }
    tiles = [
        tile(
            name,
            f"{label} {indicator.label}",
            show_amount(found[name], indicator.unit, compact=True),
            remarks.get(name, f"Standard error {error}"),
            show_amount(found[name], indicator.unit),
        )
        for name, label in report.STATISTICS.items()
    ]
    loss = show_amount(100 * spread.probability_of_loss(simulation), "%")
    remark = f"NPV below 0, of {count_of(simulation.trials, 'trial')}"
    return html.Div([*tiles, tile("loss", "Chance of a loss", loss, remark)], className="tiles")


def _spread_figure(trace: dict[str, object], values: Array, key: str, **yaxis: object) -> Figure:
    indicator, found, present = INDICATORS[key], spread.summary(values), values[~np.isnan(values)]
    title = f"{indicator.label} ({indicator.unit})"
    steps = 8 if np.abs(present).max() < 1e8 else 5  # longer labels need more room
    marks = [
        marker_line(found[name] or 0.0, label, *((ORANGE, 0.9) if name == "mean" else (INK, 1.0)))
        for name, label in report.STATISTICS.items()
    ]
    return figure(
        [trace],
        margin=_TIGHT,
        hovermode="closest",
        bargap=0.05,
        xaxis=money_axis(indicator.label, present, most_steps=steps)
        if indicator.unit == "$"
        else axis(title),
        yaxis=axis("Trials (%)", **yaxis),
        shapes=[shape for shape, _ in marks],
        annotations=[note | {"bgcolor": tinted("#ffffff", 0.75)} for _, note in marks],
    )


def _histogram(values: Array, key: str) -> Figure:
    present = values[~np.isnan(values)]
    low, high = present.min(), present.max()
    span = (low, high) if high - low > 1e-9 * abs(high) else (low - abs(low) / 100, high + abs(high) / 100)
    counts, edges = np.histogram(present, int(np.clip(present.size**0.5, 5, 50)), span)
    middles = (edges[1:] + edges[:-1]) / 2
    bars = {
        "type": "bar",
        "name": "Trials",
        "x": middles.tolist(),
        "y": (100 * counts / values.size).tolist(),
        "marker": {"color": [tinted(RED if middle < 0 else BLUE, 0.65) for middle in middles]},
        "hovertemplate": "About %{x:,.4~r}: %{y:.1f}% of trials<extra></extra>",
    }
    return _spread_figure(bars, values, key, range=[0, 125 * int(counts.max()) / values.size])


def _exceedance(values: Array, key: str) -> Figure:
    amounts, chances = spread.exceedance(values)
    hover = "%{y:.0f}% of trials exceed %{x:,.4~r}<extra></extra>"
    curve = line("Exceedance", amounts.tolist(), chances, BLUE, hovertemplate=hover)
    return _spread_figure(curve, values, key, range=[0, 112], dtick=25)


def _fan(simulation: Simulation) -> Figure:
    bands, months = spread.fan(simulation), periods(simulation.months)
    edge = tinted(BLUE, 0.45)
    traces = [
        line("P10", months, bands["p10"], edge, unit="$"),
        line("P90", months, bands["p90"], edge, unit="$", fill="tonexty", fillcolor=tinted(BLUE, 0.14)),
        line("P50", months, bands["p50"], BLUE, unit="$"),
        line("Mean", months, bands["mean"], ORANGE, dash="dash", unit="$"),
    ]
    amounts = money_axis("Cash flow", bands["p90"], bands["p10"], most_steps=6)
    return figure(traces, xaxis=period_axis(False), yaxis=amounts)


def _drivers(simulation: Simulation) -> Figure:
    found = spread.drivers(simulation)[:8]
    bars = {
        "type": "bar",
        "name": "Drivers",
        "orientation": "h",
        "y": [VARIABLES[each.key] for each in found],
        "x": [round(each.rank_correlation, 2) for each in found],
        "text": [show_number(each.rank_correlation, 2).replace("-", "−") for each in found],
        "textposition": "outside",
        "cliponaxis": False,
        "marker": {"color": [BLUE if each.rank_correlation > 0 else ORANGE for each in found]},
    }
    across = axis("Rank correlation with NPV", range=[-1.15, 1.15], dtick=0.5)
    return figure([bars], margin=_TIGHT, hovermode=False, xaxis=across, yaxis=axis(autorange="reversed"))
