"""What the reports share: their export menu, plain tables and tiles."""

from typing import Any

from dash import html

from economics.reports.presented import presented
from economics.reports.table import Table
from layouts.kit.controls import Node, attributes, hint, menu, send


def export_menu(*reports: str, **options: Any) -> Node:
    """`options` go to the reports that take them."""
    kinds = {"Excel workbook": "xlsx", "CSV files (zip)": "csv"}
    return menu(
        "Export",
        "download",
        {
            label: send("export-report", reports=reports, kind=kind, options=options)
            for label, kind in kinds.items()
        },
    )


def plain_table(name: str, table: Table, *, look: str = "") -> Node:
    """A short table, shown whole. Unlike a grid, it prints."""
    table = presented(table)
    looks = ["figure" if column.kind == "number" else "" for column in table.columns]
    head = [
        html.Th(column.header, className=align, scope="col", title=column.help or None)
        for column, align in zip(table.columns, looks, strict=True)
    ]
    rows = [
        html.Tr(
            [
                html.Td(column.show(cell), className=align)
                for column, cell, align in zip(table.columns, cells, looks, strict=True)
            ],
            className="total" if place in table.bold_rows else "",
        )
        for place, cells in enumerate(table.rows)
    ]
    return html.Div(
        html.Table([html.Thead(html.Tr(head)), html.Tbody(rows)]),
        className=f"report-table {look}",
        **attributes(data_table=name),
    )


def notes(table: Table) -> Node:
    return hint(" ".join(table.notes)) if table.notes else None


def tile(key: str, label: str, figure: str, note: str = "", exact: str | None = None) -> Node:
    parts = [html.Span(label, className="tile-label"), html.Strong(figure, title=exact)]
    return html.Div(
        [*parts, html.Span(note, className="tile-note")], className="tile", **attributes(data_indicator=key)
    )
