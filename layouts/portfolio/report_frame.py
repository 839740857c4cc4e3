"""What the parts share: export menus, plain tables, tiles, and the view of a case with no wells."""

from typing import Any

from dash import html

from economics.reports.presented import presented
from economics.reports.table import Table, show_amount
from layouts.kit.controls import Node, attributes, empty_state, hint, icon, menu, send, upload_button


def export_menu(*reports: str, **options: Any) -> Node:
    """`options` go to the reports that take them."""
    return export_as("export-report", reports=reports, options=options)


def export_as(action: str, /, **parameters: Any) -> Node:
    """The action gets the chosen `kind` of file."""
    kinds = {"Excel workbook": "xlsx", "CSV files (zip)": "csv"}
    return menu(
        "Export", "download", {label: send(action, kind=kind, **parameters) for label, kind in kinds.items()}
    )


def no_wells(*more: Node) -> Node:
    return empty_state(
        "This case has no wells",
        "Import their production or a table of wells, or drag some here from the Library.",
        upload_button("Import production", send("import-files"), style="primary"),
        upload_button("Import a table", send("import-table")),
        *more,
    )


def listing(headers: list[Node], rows: list[Node], look: str = "") -> Node:
    """A header may be text, or a cell of its own."""
    cells = [html.Th(each) if isinstance(each, str) else each for each in headers]
    table = html.Table(
        [html.Thead(html.Tr(cells)), html.Tbody(rows)], className=f"plain-table listing {look}"
    )
    return html.Div(table, className="scrolling")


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


def tile(
    key: str,
    label: str,
    figure: str,
    note: str = "",
    exact: str | None = None,
    opens: dict[str, Any] | None = None,
) -> Node:
    parts = [
        html.Span([label, " ", icon("info-circle")] if opens else label, className="tile-label"),
        html.Strong(figure, className="negative" * figure.startswith("−"), title=exact),
        html.Span(note, className="tile-note", title=note or None),
    ]
    more = attributes(data_indicator=key, data_click=opens, type="button" if opens else None)
    return (html.Button if opens else html.Div)(parts, className="tile", **more)


def money_tile(key: str, label: str, amount: float | None, opens: dict[str, Any] | None = None) -> Node:
    return tile(
        key, label, show_amount(amount, "$", compact=True), exact=show_amount(amount, "$"), opens=opens
    )
