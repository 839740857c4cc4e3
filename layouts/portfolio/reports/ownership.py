"""Ownership in one view: the interests to edit, their payout, and gross beside net."""

from dataclasses import replace

from dash import html

from economics.problems import InputError
from economics.reports.portfolio.ownership import ownership
from layouts.evaluation.wells_grid import wells_grid
from layouts.kit.controls import Node, card, hint, switcher
from layouts.kit.grids import table_grid
from layouts.notices import problems_card
from layouts.page import Page
from layouts.portfolio.report_frame import export_menu, notes, plain_table

_INPUTS = (
    "working_interest_pct",
    "working_interest_after_payout_pct",
    "net_revenue_interest_pct",
    "royalty_pct",
    "royalty_interest_pct",
    "capital_interest_pct",
    "payout_multiple",
    "reversion_balance",
)
_PAYOUT = (
    "well",
    "payout_month",
    "payout_balance",
    "net_revenue_interest_pct",
    "net_revenue_interest_after_payout_pct",
)
_WITHOUT_PAYOUT = ("well", "working_interest_pct", "net_revenue_interest_pct")
_TABS = {"": "Gross, working interest and net", "interests": "Interests in force", "wells": "Shares by well"}


def body(page: Page) -> Node:
    advice = hint(
        "Type or paste. Grey values are inherited. Give royalties or a net revenue interest, not both."
    )
    grid = wells_grid(page, "ownership-grid", _INPUTS, height=196)
    try:
        results = _results(page)
    except InputError as error:  # the grid stays, since it is where the cure is typed
        results = problems_card(page, error.problems)
    return [card("Interests", grid, tools=[advice, export_menu("ownership")]), results]


def _results(page: Page) -> Node:
    found, tab = ownership(page.saved.evaluate(), page.scope), page.view.one_of("shares", _TABS)
    if tab:
        content = table_grid(f"ownership-{tab}", found.well_shares if tab == "wells" else found.interests)
    else:
        shares = found.shares.only([column.key for column in found.shares.columns[:-1]])
        reverts = any(row[0] is not None for row in found.interests.only(["payout_balance"]).rows)
        interests = found.interests.only(_PAYOUT if reverts else _WITHOUT_PAYOUT)
        halves = [
            plain_table("shares", shares, look="fitted"),
            table_grid("payout", replace(interests, notes=[])),
        ]
        content = [html.Div(halves, className="columns fill"), notes(shares)]
    return html.Div([switcher("shares", _TABS, tab, "tabs"), content], className="pane fill")
