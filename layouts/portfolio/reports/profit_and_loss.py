"""The asset P&L."""

from dash import html

from economics.reports.portfolio.asset_pnl import CONVENTIONS, statement, statement_table
from economics.reports.table import show_amount
from layouts.kit.controls import Node, card, choose, select
from layouts.page import Page
from layouts.portfolio.report_frame import export_menu, notes, plain_table, tile


def body(page: Page) -> Node:
    conventions = page.view.one_of("conventions", CONVENTIONS)
    evaluation = page.saved.evaluate()
    found = statement(evaluation, page.scope, conventions)
    table, index = statement_table(found), found.profitability_index
    amounts = {
        "npv": (f"NPV at {evaluation.case.discount_rate_pct:g}%", found.npv),
        "investment": (found.investment_label, found.investment),
        "net_income": ("Net income", float(found.amounts["net_income"].sum())),
    }
    tiles = [
        tile(key, label, show_amount(value, "$", compact=True), exact=show_amount(value, "$"))
        for key, (label, value) in amounts.items()
    ]
    reason = "There is no investment." if index is None else ""
    tiles.insert(1, tile("profitability_index", "Profitability index", show_amount(index, "×"), reason))
    tools = [
        select("Conventions", CONVENTIONS, conventions, choose("conventions")),
        export_menu("pnl", conventions=conventions),
    ]
    return [
        html.Div(tiles, className="tiles"),
        card(
            "Profit and loss",
            plain_table("pnl", table, look="statement"),
            notes(table),
            tools=tools,
            look="fill",
        ),
    ]
