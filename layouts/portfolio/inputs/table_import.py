"""The preview of a table of inputs: how each column was read, and what the import would change."""

from dash import html

from economics.case.settings import WELL_TYPE
from economics.files.inputs.columns import KINDS
from economics.files.inputs.wells_table import InputTable
from economics.problems import count_of, name_some
from economics.reports.table import Cell, Table, show_number, text
from economics.workspace.import_report import settings_table
from economics.workspace.table_import import TableImport
from layouts.importer import DATE_ORDERS, DECIMALS
from layouts.kit.controls import Node, button, callout, hint, row, select, send, spacer, upload_button
from layouts.kit.dialog_frame import dialog
from layouts.kit.grids import table_grid
from layouts.page import Page

_MOST_PROBLEMS = 6
_SAMPLE_ROWS = 3
_HOW_TO_HEAD = (
    "To have a column read, head it with the input's name and unit as on screen, such as Working interest (%). "
    "Download, under Well inputs, has templates."
)
_SPELLINGS = {"date_order": ("Dates", DATE_ORDERS), "decimal": ("Decimal mark", DECIMALS)}
_WELL_TYPE_LABELS = {str(code): f"{code}: {label}" for code, label in enumerate(WELL_TYPE.choices.values())}


def preview(page: Page, plan: TableImport) -> Node:
    table, kind = plan.table, page.dialog["kind"]
    problems = [
        html.P(f"{each.place}: {each.message}".lstrip(": ")) for each in table.problems[:_MOST_PROBLEMS]
    ]
    if (more := len(table.problems) - _MOST_PROBLEMS) > 0:
        problems.append(html.P(f"And {more:,} more, in the full report."))
    return dialog(
        page,
        f"Import {table.file}",
        row(
            select("The table holds", KINDS, kind, send("correct-table", key="kind")),
            *(_schedule_owner(page, table) if kind == "capital_schedules" else ()),
            spacer(),
            button("Full report", send("download-import-report"), symbol="download"),
            upload_button("Choose another file", send("import-table")),
        ),
        _spellings(page) if problems or page.dialog.keys() & _SPELLINGS else None,
        callout(problems, "danger") if problems else _outcome(plan, kind),
        _unmatched(plan),
        callout([html.P(each) for each in table.warnings]) if table.warnings else None,
        table_grid("table-columns", _columns_table(table), height=170 if plan.settings else 330)
        if table.columns
        else None,
        table_grid("table-settings", settings_table(plan), height=200) if plan.settings else None,
        hint(_HOW_TO_HEAD) if None in table.columns.values() else None,
        hint("An empty cell, or a column that is not there, leaves that input as it is."),
        submit=("Import", send("confirm-table")),
        can_submit=not problems,
        size="large",
    )


def _spellings(page: Page) -> Node:
    return row(
        *(
            select(label, options, page.dialog.get(key, ""), send("correct-table", key=key))
            for key, (label, options) in _SPELLINGS.items()
        )
    )


def _schedule_owner(page: Page, table: InputTable) -> list[Node]:
    choices = {
        "group": (
            "For",
            ("name",),
            {"": "The whole case", **{each.name: each.name for each in page.saved.case.groups}},
        ),
        "well_type": ("Well type", ("well_type",), {"": "Any", **WELL_TYPE.choices}),
    }
    return [
        select(label, options, page.dialog.get(key, ""), send("correct-table", key=key))
        for key, (label, path, options) in choices.items()
        if path not in table.headers
    ]


def _outcome(plan: TableImport, kind: str) -> Node:
    rows = len(plan.table.entries)
    if plan.settings:
        return callout(f"{count_of(rows, 'row')} will set {count_of(len(plan.settings), 'input')}.", "info")
    words = (
        f"{count_of(rows, kind[:-1])}: {rows - len(plan.added):,} to update and {len(plan.added):,} to add."
    )
    if kind == "wells":
        renamed = sum(name != filed for name, filed in plan.production.items())
        words += f" Matched to production: {len(plan.production):,}"
        words += f", {renamed:,} of them by API number or spelling." if renamed else "."
    if plan.new_groups:
        words += f" New groups: {name_some(plan.new_groups)}."
    return callout(words, "info")


def _unmatched(plan: TableImport) -> Node:
    lists = {
        "In the table but not in the production": plan.without_production,
        "In the production but not in the table": plan.not_in_table,
    }
    lines = [
        html.P([html.B(f"{title}: {count_of(len(names), 'well')}. "), name_some(names, 8)])
        for title, names in lists.items()
        if names
    ]
    return callout(lines) if lines else None


def _columns_table(table: InputTable) -> Table:
    samples = range(min(len(table.entries), _SAMPLE_ROWS))
    rows: list[list[Cell]] = []
    unread: list[list[Cell]] = []
    for header, column in table.columns.items():
        if column is None:
            unread.append([header, "Not read", None, *(None for _ in samples)])
            continue
        unit = column.declared.unit if column.declared else ""
        values = [table.cell(place, column.path) for place in samples]
        if column.declared is WELL_TYPE:
            values = [_WELL_TYPE_LABELS.get(value, value) for value in values]
        rows.append(
            [header, column.label, "%, from a fraction" if column.is_fraction else unit, *map(_shown, values)]
        )
    columns = [text("header", "Column"), text("input", "Read as"), text("unit", "Unit")]
    return Table(
        "Columns",
        [*columns, *(text(f"row {n}", f"Row {n}") for n in table.row_numbers[:_SAMPLE_ROWS])],
        [*unread, *rows],
    )


def _shown(value: object) -> str | None:
    if isinstance(value, list):
        return "; ".join(str(_shown(each)) for each in value)
    return show_number(value, -1) if isinstance(value, int | float) else None if value is None else str(value)
