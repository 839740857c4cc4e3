"""A&D candidate screening: asking prices against value and the highest bid."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from dash import html

from economics.case.parts.acquisition import BUYER_TAX
from economics.case.parts.screening import ASKING, FILTERS, TERMS
from economics.reports.table import Table, text
from economics.studies.applications import screening
from economics.studies.applications.candidates import Screened, asking_prices, candidates, within
from economics.studies.applications.columns import input_column
from layouts.kit.charts import BLUE, ORANGE, Figure, as_text, figure, graph, line
from layouts.kit.controls import Node, callout, hint, send
from layouts.kit.grids import Entry, edit_grid, table_grid
from layouts.page import Page
from layouts.portfolio.applications.guide import (
    cautions,
    fields,
    guide,
    results,
    settings_of,
    side_by_side,
    step,
)
from layouts.portfolio.case_cautions import purchase_cautions
from layouts.portfolio.figures import amount_axis, bars, names_axis

STUDY = "screening"

_MOST_PLOTTED = 20
_VALUE = ("candidate", "rank", "flowing_boe", "reserves_boe", "npv")
_AT_ASKING = (
    "asking_price",
    "npv_at_asking",
    "irr_at_asking_pct",
    "asking_per_flowing_boe",
    "asking_per_boe",
)
_BID = ("bid", "headroom", "bid_per_flowing_boe", "bid_per_boe")


def body(page: Page) -> Node:
    return guide(
        page,
        STUDY,
        "What is each well or package worth, and what can you bid?",
        purchase_cautions(page),
        side_by_side(
            step(
                1,
                "Choose the candidates and your terms",
                fields(page, STUDY, TERMS.values()),
                fields(page, "acquisition", BUYER_TAX.values()),
                hint("The tax settings are shared with A&D cash flow, so a bid earns the same return there."),
                look="wide",
            ),
            step(2, "Type or paste the asking prices", _asking_grid(page)),
        ),
        step(
            3,
            "Rank and filter",
            fields(page, STUDY, FILTERS.values()),
            results(page, STUDY, lambda screened: _ranking(within(screened, page.hierarchy, page.scope))),
        ),
    )


def _asking_grid(page: Page) -> Node:
    asking = asking_prices(settings_of(page, STUDY))
    names = dict.fromkeys((*candidates(page.saved.case), *asking))
    rows = {name: [Entry(name), Entry(asking.get(name))] for name in names}
    columns = [text("name", "Candidate"), input_column(ASKING["price"])]
    action = send("set-asking-prices")
    return edit_grid(page, "asking-prices", columns, rows, action, height=150, sortable=len(rows) > 20)


def _ranking(screened: Screened) -> Node:
    table = screening.ranking_table(screened)
    summary = " ".join([table.notes[0], *screened.notes])
    if not table.rows:
        advice = "Select all wells above, loosen a filter, or type the asking prices that it tests."
        return callout(f"{table.notes[0]} {advice}", "info")
    remarks = Table(
        "", table.only(["candidate", "remark"]).columns, [[row[0], row[-1]] for row in table.rows if row[-1]]
    )
    sums = [row] if (row := screening.sum_row(screened)) else []
    table = replace(table, rows=[*table.rows, *sums], notes=[])

    def grid(name: str, keys: Sequence[str], height: int) -> Node:
        return table_grid(f"screening-{name}", table.only(keys), height=height, footer=len(sums))

    chart = graph("bid-chart", _bids_figure(screened), height=280)
    if np.isnan(screened.figures["asking_price"]).all():
        shown = [grid("value", [*_VALUE, *(key for key in _BID if key != "headroom")], 340), chart]
    else:
        bids = html.Div(grid("bids", ["candidate", *_BID], 280), className="wide")
        shown = [grid("value", [*_VALUE, *_AT_ASKING], 340), side_by_side(bids, chart)]
    return [
        cautions(screened.warnings),
        shown,
        table_grid("screening-remarks", remarks, height=150) if remarks.rows else None,
        hint(summary),
    ]


def _bids_figure(screened: Screened) -> Figure:
    ranked = screened.ranked
    places = ranked[:_MOST_PLOTTED]
    names = [as_text(screened.names[place]) for place in places]
    bids, asking = (screened.figures[key][places] for key in ("bid", "asking_price"))
    traces = [bars(f"Highest bid at {screened.settings['hurdle_pct']:g}%", names, bids, BLUE)]
    if not np.isnan(asking).all():
        diamond = {"color": ORANGE, "symbol": "diamond", "size": 11, "line": {"color": "white", "width": 1}}
        traces.append(line("Asking price", names, asking, ORANGE, unit="$", mode="markers", marker=diamond))
    title = f"The first {len(places)} of {len(ranked):,}" if places != ranked else ""
    xaxis = names_axis(len(names), title) | {"tickfont": {"size": 11}}
    return figure(traces, xaxis=xaxis, yaxis=amount_axis("$", traces), showlegend=True)
