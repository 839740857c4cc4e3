"""The asset P&L."""

from typing import Any

from dash import html

from economics.reports.portfolio.asset_pnl import CONVENTIONS, statement, statement_table
from economics.reports.table import show_amount
from layouts.evaluation.explain import explain
from layouts.kit.controls import Node, card, choose, select
from layouts.page import Page
from layouts.portfolio.report_frame import export_menu, money_tile, notes, plain_table, tile


def body(page: Page) -> Node:
    conventions = page.view.one_of("conventions", CONVENTIONS)
    evaluation = page.saved.evaluate()
    found = statement(evaluation, page.scope, conventions)
    table, index = statement_table(found), found.profitability_index

    def opens(indicator: str) -> dict[str, Any] | None:
        """Explain follows the case's ledger, of which the simple model is no part."""
        return explain(page.scope, indicator=indicator) if conventions == "case" else None

    reason = "There is no investment." if index is None else ""
    tiles = [
        money_tile("npv", f"NPV at {evaluation.case.discount_rate_pct:g}%", found.npv, opens("npv")),
        tile(
            "profitability_index",
            "Profitability index",
            show_amount(index, "×"),
            reason,
            opens=opens("profitability_index"),
        ),
        money_tile("investment", found.investment_label, found.investment),
        money_tile("net_income", "Net income", float(found.amounts["net_income"].sum())),
    ]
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
