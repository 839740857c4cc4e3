"""Pivot tables."""

from dataclasses import replace

from economics.reports.portfolio.breakdown import CATEGORY
from economics.reports.portfolio.pivot import DEFAULT_LINES, MEASURES, Pivot, dimensions_of
from economics.reports.presented import presented
from economics.reports.table import Table
from layouts.kit.controls import (
    Node,
    button,
    callout,
    card,
    choose,
    hint,
    open_dialog,
    row,
    select,
    send,
    spacer,
)
from layouts.kit.dialog_frame import dialog
from layouts.kit.grids import picker_grid, table_grid
from layouts.page import Page
from layouts.portfolio.report_frame import export_menu

_MOST_ROWS = 3000
_MOST_COLUMNS = 120


def body(page: Page) -> Node:
    dimensions, lines = dimensions_of(page.hierarchy), _lines(page)
    first = page.view.one_of("by", {CATEGORY.key: "", **dimensions})
    others = {"": "Nothing", **{key: label for key, label in dimensions.items() if key != first}}
    second = page.view.one_of("then", others)
    by = [first, second] if second else [first]
    layouts = {"": "All lines, nested", **{key: f"{MEASURES[key].label}, across" for key in lines}}
    across = page.view.one_of("across", layouts) if second else ""
    controls = row(
        select("Rows", dimensions, first, choose("by")),
        select("Then by", others, second, choose("then")),
        select("Show", layouts, across, choose("across")) if second else None,
        button(f"Lines ({len(lines)})", open_dialog("pivot-lines"), symbol="list-check"),
        spacer(),
        export_menu("pivot", by=by, lines=lines),
    )
    return card("Pivot", controls, _grid(page, by, across), look="fill")


def lines_dialog(page: Page) -> Node:
    chosen = page.dialog.get("lines", [_headers()[key] for key in _lines(page)])
    return dialog(
        page,
        "Lines of the pivot",
        hint("Any indicator or ledger line. Type in the filter to find one."),
        picker_grid("lines", [*line_keys()], chosen, "Line"),
        submit=("Show", send("set-pivot-lines")),
    )


def line_keys() -> dict[str, str]:
    """By the header that the picker shows."""
    return {header: key for key, header in _headers().items()}


def _headers() -> dict[str, str]:
    columns = presented(Table("", [*MEASURES.values()], [])).columns
    return {key: column.header for key, column in zip(MEASURES, columns, strict=True)}


def _lines(page: Page) -> list[str]:
    return [key for key in page.view.listed("lines") if key in MEASURES] or [*DEFAULT_LINES]


def _grid(page: Page, by: list[str], across: str) -> Node:
    pivot = Pivot(page.saved.evaluate(), page.scope, by)
    table = pivot.across(across) if across else pivot.nested(_lines(page))
    if len(table.rows) <= _MOST_ROWS and len(table.columns) <= _MOST_COLUMNS:
        return table_grid("pivot", table)
    rows = [*table.rows[:-1][:_MOST_ROWS], table.rows[-1]]
    bold = [*(place for place in table.bold_rows if place < _MOST_ROWS), len(rows) - 1]
    shown = replace(table, rows=rows, bold_rows=bold).only(
        [each.key for each in table.columns[:_MOST_COLUMNS]]
    )
    advice = "This pivot is too large to show whole. Its totals count everything, and Export has every cell."
    return [callout(advice, "info"), table_grid("pivot", shown)]
