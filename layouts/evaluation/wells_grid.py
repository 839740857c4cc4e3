"""A grid with a row for each well, to type or paste many wells' inputs at once."""

from collections.abc import Sequence
from functools import lru_cache

from dash import html

from economics.case.document import Document, value_at
from economics.case.hierarchy import Scope
from economics.case.origins import DEFAULT, SET_HERE, Origins
from economics.case.resolve import ResolvedWell, resolve_wells
from economics.case.settings import WELL_TYPE
from economics.files.inputs.columns import Column as InputColumn
from economics.files.inputs.columns import columns_of
from economics.problems import count_of
from economics.reports.table import Column, Table, text
from economics.volumes import STREAMS
from economics.workspace.cases import SavedCase
from layouts.kit.controls import Node, button, hint, icon_button, open_dialog, row, select, send, spacer
from layouts.kit.grids import Entry, edit_grid, table_grid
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
    page: Page, name: str, keys: Sequence[str], *, height: int | None, origins: bool = False
) -> Node:
    """The selected wells. `keys` are columns of a table of wells; `origins` shows where values come from."""
    scope = page.scope if page.scope.kind == "set" else page.input_scope
    rows = _rows(page.saved, scope, tuple(keys))
    headers = [_header(key) for key in ("name", *keys)]
    if origins:
        cells = [
            [entry.note or (SET_HERE if entry.value is not None else None) for entry in each[1:]]
            for each in rows.values()
        ]
        named = [[each[0].value, *notes] for each, notes in zip(rows.values(), cells, strict=True)]
        return table_grid(
            f"{name}-origins", Table("Origins", [text(each.key, each.label) for each in headers], named)
        )
    rows = {**rows, NEW_ROW: [Entry(None)] * len(headers)}
    return edit_grid(
        page, name, headers, rows, send("set-wells"), fixed=0, height=height, sortable=len(rows) > 20
    )


def column_label(key: str) -> str:
    return _header(key).header


def _header(key: str) -> Column:
    column = WELL_COLUMNS[key]
    declared = column.declared
    if declared is None:
        return Column(key, _TEXT_LABELS[key], kind="text")
    help = f"{declared.help} One of: {', '.join(declared.choices)}." if declared.choices else declared.help
    is_number = declared.kind in ("number", "integer")
    unit = f"{STREAMS[str(column.path[1])].unit}/d" if declared.key == "qi" else declared.unit
    return Column(key, column.label, unit, "number" if is_number else "text", help, places=-1)


@lru_cache(maxsize=2)
def _rows(saved: SavedCase, scope: Scope, keys: tuple[str, ...]) -> dict[str, list[Entry]]:
    """By each well's place in the case."""
    listed, origins = set(saved.hierarchy.wells_in(scope)), Origins(saved.hierarchy)
    columns = [WELL_COLUMNS[key] for key in keys]
    wells = zip(resolve_wells(saved.hierarchy), saved.document.get("wells", []), strict=True)
    return {
        str(index): [Entry(well.name), *(_entry(column, well, written, origins) for column in columns)]
        for index, (well, written) in enumerate(wells)
        if well.name in listed
    }


def _entry(column: InputColumn, well: ResolvedWell, written: Document, origins: Origins) -> Entry:
    declared = column.declared
    if declared and column.path[0] == "assumptions":
        value, source = well.assumptions[declared.key], origins.of(well, declared.key)
        if value is not None and (declared.kind == "month" or not isinstance(value, int | float)):
            value = declared.describe(value)
        return Entry(value) if source == SET_HERE else Entry(value, own=False, note=source)
    own = value_at(written, column.path)
    if declared and own is None and column.path[0] == "decline" and value_at(written, column.path[:2]):
        return Entry(declared.default, own=False, note=DEFAULT)
    if column.path == ("well_type",):
        return Entry(WELL_TYPE.describe(well.well.well_type), bool(own), "" if own else DEFAULT)
    return Entry("; ".join(own) if isinstance(own, list) else own)
