"""What the reports share: their export menu, plain tables, and the wait for a large case."""

import json
from typing import Any
from weakref import WeakKeyDictionary

from dash import html

from economics.reports.table import Table
from economics.workspace.cases import SavedCase
from layouts.controls import Node, attributes, button, empty_state, hint, menu, send
from layouts.page import Page

_MOST_WELLS_DRAWN_AT_ONCE = 500
_PREPARED: WeakKeyDictionary[SavedCase, set[str]] = WeakKeyDictionary()


def not_ready(page: Page, report: str, **options: Any) -> Node:
    """What to show in place of a report: None if it can be drawn now."""
    if not page.saved.case.wells:
        return empty_state("This case has no wells", "Import production, or add wells under Well inputs.")
    key = _key(page, report, options)
    if len(page.saved.case.wells) <= _MOST_WELLS_DRAWN_AT_ONCE or key in _PREPARED.get(page.saved, ()):
        return None
    # assets/reports.js presses the button, which stays for a user who has cancelled.
    action = send("prepare-report", report=report, options=options)
    start = button("Work it out", action, style="primary", data_press=key)
    return empty_state(
        "This report is not worked out yet", "With this many wells it takes a few seconds.", start
    )


def mark_prepared(page: Page, report: str, options: dict[str, Any]) -> None:
    _PREPARED.setdefault(page.saved, set()).add(_key(page, report, options))


def _key(page: Page, report: str, options: dict[str, Any]) -> str:
    return json.dumps([page.saved.item.id, page.saved.item.revision, page.scope, report, options])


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
