"""A grid with a row for each well, to type or paste many wells' inputs at once."""

from collections.abc import Sequence

from dash import html

from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import Document, value_at
from economics.case.hierarchy import Resolved
from economics.case.model import Well
from economics.files.wells_table import Column as InputColumn
from economics.files.wells_table import columns_of
from economics.problems import count_of
from economics.reports.table import Column
from economics.volumes import STREAMS
from layouts.controls import Node, button, hint, icon_button, open_dialog, row, select, send, spacer
from layouts.grids import Entry, edit_grid
from layouts.page import Page

WELL_COLUMNS = columns_of("wells")
NEW_ROW = "new"

_TEXT_LABELS = {"name": "Well", "api": "API", "group": "Groups", "type_well": "Type well"}
_COLUMN_SETS = {
    "": ("Identity", ("api", "well_type", "group", "type_well")),
    **{
        stream: (
            f"{STREAMS[stream].label} decline",
            tuple(f"{stream}_{key}" for key in ("qi", "di_pct", "di_type", "b", "terminal_pct")),
        )
        for stream in STREAMS
    },
}


def wells_menu(page: Page) -> Node:
    chosen = page.view.one_of("columns", _COLUMN_SETS)
    sets = select(
        "Columns",
        {key: label for key, (label, _) in _COLUMN_SETS.items()},
        chosen,
        send("panel-choose", key="columns"),
    )
    consolidations = [
        row(
            html.B(each.name),
            hint(f"{'A plan' if each.plan else 'A consolidation'} of {count_of(len(each.wells), 'well')}"),
            spacer(),
            button("Its inputs", send("show-input", key="shared_opex", scope=f"consolidation:{each.name}")),
            icon_button("pencil", f"Edit {each.name}", open_dialog("consolidation", renaming=each.name)),
        )
        for each in page.saved.case.consolidations
    ]
    return [
        row(
            hint("Type a name in the last row to add a well. Separate groups with a semicolon."),
            spacer(),
            sets,
            look="padded nowrap",
        ),
        wells_grid(page, "wells-grid", _COLUMN_SETS[chosen][1], height=330),
        row(
            html.H3("Consolidations"),
            spacer(),
            button("New consolidation", open_dialog("consolidation"), symbol="plus"),
            look="padded",
        ),
        *(
            consolidations
            or [hint("A consolidation's wells share facilities, a fixed cost, an economic limit and tax.")]
        ),
    ]


def wells_grid(
    page: Page, name: str, keys: Sequence[str], *, height: int | None, names: Sequence[str] | None = None
) -> Node:
    """`keys` are columns of a table of wells. By default it lists the selected wells."""
    saved, hierarchy = page.saved, page.hierarchy
    listed = set(hierarchy.wells_in(page.input_scope) if names is None else names)
    columns = [WELL_COLUMNS[key] for key in keys]
    rows = {
        str(index): [Entry(well.name), *_entries(columns, well, written, hierarchy.resolve(well))]
        for index, (well, written) in enumerate(
            zip(saved.case.wells, saved.document.get("wells", []), strict=True)
        )
        if well.name in listed
    }
    rows[NEW_ROW] = [Entry(None)] * (len(keys) + 1)
    headers = [_header(key) for key in ("name", *keys)]
    return edit_grid(
        page, name, headers, rows, send("set-wells"), fixed=0, height=height, sortable=len(rows) > 20
    )


def _header(key: str) -> Column:
    declared = WELL_COLUMNS[key].declared
    if declared is None:
        return Column(key, _TEXT_LABELS[key], kind="text")
    help = f"{declared.help} One of: {', '.join(declared.choices)}." if declared.choices else declared.help
    is_number = declared.kind in ("number", "integer")
    return Column(key, declared.label, declared.unit, "number" if is_number else "text", help, places=-1)


def _entries(
    columns: Sequence[InputColumn], well: Well, written: Document, resolved: Resolved
) -> list[Entry]:
    entries = []
    for column in columns:
        own, declared = value_at(written, column.path), column.declared
        if declared and declared.key in ASSUMPTIONS and column.path[0] == "assumptions":
            value = resolved[declared.key]
            shown = (
                value
                if isinstance(value, float | int) and declared.kind != "month"
                else declared.describe(value)
                if value is not None
                else None
            )
            entries.append(Entry(value if declared.kind == "choice" else shown, own is not None))
        elif column.path == ("well_type",):
            entries.append(Entry(well.well_type, own is not None))
        else:
            entries.append(Entry("; ".join(own) if isinstance(own, list) else own))
    return entries
