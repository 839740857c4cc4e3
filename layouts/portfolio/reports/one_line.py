"""The one-line summary."""

from dataclasses import replace

from economics.reports.portfolio.one_line import one_line_table
from economics.reports.table import Table
from layouts.kit.controls import Node, card, hint, send
from layouts.kit.grids import table_grid
from layouts.page import Page
from layouts.portfolio.report_frame import export_menu


def body(page: Page) -> Node:
    evaluation = page.saved.evaluate()
    table = _without_empty_columns(one_line_table(evaluation, page.scope))
    closing = len(table.rows) - len(evaluation.wells_in(page.scope))
    return card(
        table.title,
        table_grid("one-line", replace(table, bold_rows=[]), on_row=send("report-on-well"), footer=closing),
        tools=[hint("Click a heading to sort, or a well for its yearly report."), export_menu("one-line")],
        look="fill",
    )


def _without_empty_columns(table: Table) -> Table:
    used = [
        column.key
        for place, column in enumerate(table.columns)
        if column.unit not in ("$", "bbl", "Mcf") or any(row[place] for row in table.rows)
    ]
    return table.only(used)
