"""The yearly report, laid out as the page that it prints on."""

from dataclasses import replace

from dash import html

from economics import __version__
from economics.reports.portfolio import yearly
from economics.reports.table import Table, show_amount
from layouts.kit.controls import Node, button, hint, row, spacer
from layouts.page import Page
from layouts.portfolio.report_frame import export_menu, notes, plain_table
from layouts.portfolio.reports.reserves import chosen_rates


def body(page: Page) -> Node:
    rates = chosen_rates(page)
    heading, volumes, money, indicators, profile = yearly.tables(page.saved.evaluate(), page.scope, rates)
    facts = [part for subject, value in heading.rows for part in (html.Dt(str(subject)), html.Dd(str(value)))]
    sheet = [
        row(html.H2(heading.title), spacer(), hint(f"Wellworth {__version__}")),
        html.Dl(facts),
        _section("volumes", volumes),
        _section("money", _fitted(money)),
        html.Div(
            [_section("indicators", _with_units(indicators)), _section("pv", profile)], className="columns"
        ),
    ]
    tools = row(
        hint("Choose a well or a group above. The report prints on one A4 or Letter page."),
        spacer(),
        button("Print", None, symbol="printer", style="primary", data_print="true"),
        export_menu("yearly", rates=rates),
    )
    return [tools, html.Div(html.Article(sheet, className="report-page"), className="scrolling")]


def _section(name: str, table: Table) -> Node:
    return html.Section([row(html.H3(table.title), spacer(), notes(table)), plain_table(name, table)])


def _fitted(money: Table) -> Table:
    """In thousands or millions, once whole dollars would be too wide for the page."""
    largest = max(abs(cell) for cells in money.rows for cell in cells if isinstance(cell, float))
    if largest < 1e9:
        return money
    scale, unit = (1e3, "$000") if largest < 1e12 else (1e6, "$MM")
    columns = [replace(column, unit=unit) if column.unit else column for column in money.columns]
    rows = [[cell / scale if isinstance(cell, float) else cell for cell in cells] for cells in money.rows]
    return replace(money, columns=columns, rows=rows)


def _with_units(indicators: Table) -> Table:
    rows = [
        [label, show_amount(value if isinstance(value, float) else None, str(unit))]
        for label, value, unit in indicators.rows
    ]
    return Table(indicators.title, indicators.columns[:2], rows, indicators.notes)
