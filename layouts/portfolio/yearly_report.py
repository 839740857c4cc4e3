"""The yearly report, laid out as the page that it prints on."""

from dash import html

from economics import __version__
from economics.reports import yearly
from economics.reports.table import Table, show_amount
from layouts.controls import Node, button, hint, row, spacer
from layouts.page import Page
from layouts.portfolio.report_frame import export_menu, not_ready, notes, plain_table
from layouts.portfolio.reserves import chosen_rates


def body(page: Page) -> Node:
    if waiting := not_ready(page, "yearly"):
        return waiting
    rates = chosen_rates(page)
    heading, volumes, money, indicators, profile = yearly.tables(page.saved.evaluate(), page.scope, rates)
    facts = [part for subject, value in heading.rows for part in (html.Dt(str(subject)), html.Dd(str(value)))]
    sheet = [
        row(html.H2(heading.title), spacer(), hint(f"Wellworth {__version__}")),
        html.Dl(facts),
        _section("volumes", volumes),
        _section("money", money),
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


def _with_units(indicators: Table) -> Table:
    rows = [
        [label, show_amount(value if isinstance(value, float) else None, str(unit))]
        for label, value, unit in indicators.rows
    ]
    return Table(indicators.title, indicators.columns[:2], rows, indicators.notes)
