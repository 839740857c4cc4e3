"""A&D candidate screening: asking prices against value and the highest bid."""

from dataclasses import replace

from economics.case.parts.acquisition import BUYER_TAX
from economics.case.parts.screening import ASKING, FILTERS, TERMS
from economics.reports.table import text
from economics.studies import screening
from economics.studies.columns import input_column
from economics.studies.screening import Screened
from layouts.charts import BLUE, ORANGE, Figure, as_text, axis, figure, graph, points
from layouts.controls import Node, callout, hint, send
from layouts.grids import Entry, edit_grid, table_grid
from layouts.page import Page
from layouts.portfolio.guide import cautions, fields, guide, results, settings_of, side_by_side, step

STUDY = "screening"

_MOST_PLOTTED = 20
_ALWAYS = ("candidate", "rank", "flowing_boe", "reserves_boe", "npv")
_AT_ASKING = (
    "asking_price",
    "npv_at_asking",
    "irr_at_asking_pct",
    "asking_per_flowing_boe",
    "asking_per_boe",
)
_BID = ("bid", "headroom", "bid_per_flowing_boe", "bid_per_boe", "remark")


def body(page: Page) -> Node:
    return guide(
        page,
        STUDY,
        "What is each well or package worth, and what can you bid?",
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
        step(3, "Rank and filter", fields(page, STUDY, FILTERS.values()), results(page, STUDY, _ranking)),
    )


def _asking_grid(page: Page) -> Node:
    asking = screening.asking_prices(settings_of(page, STUDY))
    names = dict.fromkeys((*screening.candidates(page.saved.case), *asking))
    rows = {name: [Entry(name), Entry(asking.get(name))] for name in names}
    columns = [text("name", "Candidate"), input_column(ASKING["price"])]
    action = send("set-asking-prices")
    return edit_grid(page, "asking-prices", columns, rows, action, height=150, sortable=len(rows) > 20)


def _ranking(screened: Screened) -> Node:
    table = screening.ranking_table(screened)
    if not table.rows:
        return callout(f"{table.notes[0]} Loosen a filter, or type the asking prices that it tests.", "info")
    used = {column.key for place, column in enumerate(table.columns) if any(row[place] for row in table.rows)}
    priced = "asking_price" in used
    keys = [*_ALWAYS, *(_AT_ASKING if priced else ()), *(key for key in _BID if key in used or key == "bid")]
    shown = replace(table.only(keys), notes=[])
    value = shown.only([key for key in keys if key not in _BID])
    bids = shown.only(["candidate", "rank", *_BID])
    chart = graph("bid-chart", _bids_figure(screened), height=230)
    return [
        cautions(screened.warnings),
        table_grid("screening-value", value if priced else shown, height=300),
        side_by_side(table_grid("screening-bids", bids, height=230), chart) if priced else chart,
        hint(" ".join([table.notes[0], *screened.notes])),
    ]


def _bids_figure(screened: Screened) -> Figure:
    ranked = screened.ranked
    places = ranked[:_MOST_PLOTTED]
    shared = {"x": [as_text(screened.names[place]) for place in places], "yhoverformat": "$,.0f"}
    bids = {
        "type": "bar",
        "name": f"Highest bid at {screened.settings['hurdle_pct']:g}%",
        "y": points(screened.figures["bid"][places]),
        "marker": {"color": BLUE},
    }
    asking = {
        "type": "scatter",
        "mode": "markers",
        "name": "Asking price",
        "y": points(screened.figures["asking_price"][places]),
        "marker": {"color": ORANGE, "symbol": "diamond", "size": 11, "line": {"color": "white", "width": 1}},
    }
    title = f"The first {len(places)} of {len(ranked):,}" if places != ranked else ""
    return figure([bids | shared, asking | shared], xaxis=axis(title, type="category"), yaxis=axis("$"))
