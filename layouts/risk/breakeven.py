"""Break-even prices, and the wells ranked as a supply curve."""

import numpy as np
from dash import html

from economics.reports.risk import breakeven as report
from economics.studies.breakeven import BreakEven
from layouts.kit.charts import BLUE, INK, ORANGE, Figure, as_text, axis, figure, graph, line
from layouts.kit.controls import Node, card, hint
from layouts.kit.grids import table_grid
from layouts.page import Page
from layouts.portfolio.report_frame import tile
from layouts.risk.outcomes import drawn

_MOST_BARS_LABELLED = 25


def body(page: Page) -> Node:
    return drawn(page, "breakeven", _results)


def _results(found: BreakEven) -> Node:
    unit = report.unit_of(found)
    prices = {name: price for name in report.ranked(found) if (price := found.wells[name].price) is not None}
    paying = sum(price <= found.case_price for price in prices.values())
    remark = found.total.note or f"NPV at {found.rate_pct:g}% is 0"
    unsolved = len(found.wells) - len(prices)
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
        tile(
            "paying",
            "Wells that break even below it",
            f"{paying:,} of {len(found.wells):,}",
            f"{unsolved:,} with no break-even" * bool(unsolved),
        ),
    ]
    nothing = hint("No well has a break-even price for this product. The table says why.")
    curve = graph("supply-curve", _supply_curve(found, prices)) if prices else nothing
    return [
        html.Div(tiles, className="tiles"),
        card("Supply curve", curve, look="fill"),
        html.Div(table_grid("breakeven", report.tables_of(found)[0], height=220), className="pane"),
    ]


def _supply_curve(found: BreakEven, prices: dict[str, float]) -> Figure:
    widths, is_few = np.array([found.wi_boe[name] for name in prices]), len(prices) <= _MOST_BARS_LABELLED
    bars = {
        "type": "bar",
        "name": "Wells",
        "showlegend": False,
        "x": (np.cumsum(widths) - widths / 2).round(1).tolist(),
        "width": widths.round(1).tolist(),
        "y": [round(price, 4) for price in prices.values()],
        "text": [*map(as_text, prices)],
        "textposition": "inside" if is_few else "none",
        "hovertemplate": "%{text}: %{y:,.2f}<extra></extra>",
        "marker": {
            "color": [BLUE if price <= found.case_price else ORANGE for price in prices.values()],
            "line": {"color": "white", "width": int(is_few)},
        },
    }
    ends = [0.0, float(widths.sum())]
    level = line("The case's price", ends, np.full(2, found.case_price), INK, dash="dash", hoverinfo="skip")
    # A few marginal wells must not flatten all the others.
    ceiling = 3 * max(abs(found.case_price), abs(float(np.median([*prices.values()]))))
    low, high = min(*prices.values(), 0), max(*prices.values(), found.case_price)
    span = [1.05 * max(low, -ceiling), 1.08 * min(high, ceiling)]
    return figure(
        [bars, level],
        hovermode="closest",
        xaxis=axis("Cumulative working interest volume (BOE)"),
        yaxis=axis(f"Break-even ({report.unit_of(found)})", range=span),
    )
