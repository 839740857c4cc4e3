"""Break-even prices, and the wells ranked as a supply curve."""

from dataclasses import replace

import numpy as np
from dash import html

from economics.reports.risk import breakeven as report
from economics.studies.breakeven import BreakEven
from economics.volumes import Array
from layouts.kit.charts import (
    BLUE,
    INK,
    ORANGE,
    Figure,
    Trace,
    as_text,
    axis,
    figure,
    graph,
    in_millions,
    line,
)
from layouts.kit.controls import Node, card, hint
from layouts.kit.grids import table_grid
from layouts.page import Page
from layouts.portfolio.report_frame import notes, tile
from layouts.risk.figures import money_axis
from layouts.risk.outcomes import drawn

_MOST_BARS = 300
_MOST_BARS_LABELLED = 25


def body(page: Page) -> Node:
    return drawn(page, "breakeven", _results)


def _results(found: BreakEven) -> Node:
    unit, [table] = report.unit_of(found), report.tables_of(found)
    prices = {name: price for name in report.ranked(found) if (price := found.wells[name].price) is not None}
    remark = found.total.note or f"NPV at {found.rate_pct:g}% is 0"
    tiles = [
        tile(
            "breakeven",
            f"Break-even {found.product} price",
            report.show_price(found.total.price, unit),
            remark,
        ),
        tile(
            "price",
            "The case's price",
            report.show_price(found.case_price, unit),
            "First month, mean of the wells",
        ),
    ]
    if found.curve is not None:
        chart = graph("npv-by-price", _npv_by_price(found, *found.curve))
        return [
            html.Div(tiles, className="tiles"),
            card("NPV at a flat price", chart, notes(table), look="fill"),
        ]

    paying, unsolved = (
        sum(price <= found.case_price for price in prices.values()),
        len(found.wells) - len(prices),
    )
    remark = f"{unsolved:,} with no break-even" * bool(unsolved)
    tiles.append(
        tile("paying", "Wells that break even below it", f"{paying:,} of {len(found.wells):,}", remark)
    )
    nothing = hint("No well has a break-even price for this product. The table says why.")
    curve = graph("supply-curve", _supply_curve(found, prices)) if prices else nothing
    grid = table_grid("breakeven", replace(table, bold_rows=[], notes=[]), footer=1)
    return [
        html.Div(tiles, className="tiles"),
        card("Supply curve", curve, look="fill"),
        html.Div([grid, notes(table)], className="pane fill"),
    ]


def _npv_by_price(found: BreakEven, prices: Array, npv: Array) -> Figure:
    marked = {"The case's price": (found.case_price, INK), "Break-even": (found.total.price, ORANGE)}
    # Traces, unlike shapes, follow the units that are being shown.
    ends = np.array([min(npv.min(), 0), max(npv.max(), 0)])
    marks = [
        line(name, [price, price], ends, colour, dash="dash", hoverinfo="skip")
        for name, (price, colour) in marked.items()
        if price is not None
    ]
    return figure(
        [line("NPV", prices.round(4).tolist(), npv, BLUE, unit="$"), *marks],
        xaxis=axis(f"{found.product.title()} price ({report.unit_of(found)})", hoverformat=",.2f"),
        yaxis=money_axis("NPV", ends),
    )


def _supply_curve(found: BreakEven, prices: dict[str, float]) -> Figure:
    widths = np.array([found.wi_boe[name] for name in prices])
    wells = {
        "name": "Wells",
        "showlegend": False,
        "y": [round(price, 4) for price in prices.values()],
        "text": [*map(as_text, prices)],
        "hovertemplate": "%{text}: %{y:,.2f}<extra></extra>",
    }
    wells |= _bars(widths, prices, found.case_price) if len(prices) <= _MOST_BARS else _steps(widths)
    ends = [0.0, float(widths.sum())]
    level = line("The case's price", ends, np.full(2, found.case_price), INK, dash="dash", hoverinfo="skip")
    # A few marginal wells must not flatten all the others.
    ceiling = 3 * max(abs(found.case_price), abs(float(np.median([*prices.values()]))))
    low, high = min(*prices.values(), 0), max(*prices.values(), found.case_price)
    span = [1.05 * max(low, -ceiling), 1.08 * min(high, ceiling)]
    return figure(
        [wells, level],
        hovermode="closest",
        xaxis=axis("Cumulative working interest volume (BOE)", **in_millions(*ends)),
        yaxis=axis(f"Break-even ({report.unit_of(found)})", range=span),
    )


def _bars(widths: Array, prices: dict[str, float], case_price: float) -> Trace:
    is_few = len(prices) <= _MOST_BARS_LABELLED
    return {
        "type": "bar",
        "x": (np.cumsum(widths) - widths / 2).round(1).tolist(),
        "width": widths.round(1).tolist(),
        "textposition": "inside" if is_few else "none",
        "marker": {
            "color": [BLUE if price <= case_price else ORANGE for price in prices.values()],
            "line": {"color": "white", "width": int(is_few)},
        },
    }


def _steps(widths: Array) -> Trace:
    """One outline, since thousands of bars take seconds to draw."""
    return {
        "type": "scatter",
        "mode": "lines",
        "x": np.cumsum(widths).round(1).tolist(),
        "line": {"shape": "vh", "color": BLUE},
        "fill": "tozeroy",
    }
