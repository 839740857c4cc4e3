"""What an update or a roll changes: before it is saved, in a dialog, and afterwards."""

from dataclasses import replace
from typing import Any

from dash import html

from economics.reports.routine.review import Review
from layouts.kit.controls import Node, button, callout, row, send, spacer, switcher
from layouts.kit.dialog_frame import dialog
from layouts.kit.grids import table_grid
from layouts.page import Page
from layouts.portfolio.report_frame import money_tile, tile


def review_dialog(page: Page, review: Review, submit: str, *tools: Node) -> Node:
    content = review_view(page, review, "review", send("export-review"), *tools, height=250)
    return dialog(page, review.title, *content, submit=(submit, send("save-review")), size="large")


def review_view(
    page: Page, review: Review, name: str, export: dict[str, Any], *tools: Node, height: int | None = None
) -> list[Node]:
    tabs = {str(index): table.title for index, table in enumerate(review.tables)}
    tab = page.view.one_of(name, tabs)
    table = review.tables[int(tab)]
    cautions = html.Div(callout([*map(html.P, review.cautions)]), className="notices")
    return [
        _tiles(review),
        cautions if review.cautions else None,
        row(
            switcher(name, tabs, tab, "tabs"),
            spacer(),
            *tools,
            button("Export the changes", export, symbol="download"),
        ),
        table_grid(name, replace(table, notes=[]), height=height),
    ]


def _tiles(review: Review) -> Node:
    before, after = review.npvs.values()
    amounts = {**review.npvs, "NPV change": None if before is None or after is None else after - before}
    tiles = [money_tile(label, label, amount) for label, amount in amounts.items()]
    tiles += [tile(label, label, f"{count:,}") for label, count in review.counts.items()]
    return html.Div(tiles, className="tiles review-tiles")
