"""AG Grid tables: one to read, and one to type or paste into."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import compress
from typing import Any

from dash import html
from dash_ag_grid import AgGrid

from economics.reports.presentation import shown
from economics.reports.presented import as_entered, presented
from economics.reports.table import Cell, Column, Table, text
from layouts.kit.controls import Node, attributes, hint
from layouts.page import Page

_ROW_HEIGHT = 26
_WIDEST = 420
_SMALLEST_WINDOW_HEIGHT = 768
_OPTIONS = {
    "theme": {"function": "gridTheme(themeQuartz)"},
    "rowHeight": _ROW_HEIGHT,
    "animateRows": False,
    "tooltipShowDelay": 400,
    "suppressFieldDotNotation": True,
    "suppressMovableColumns": True,
    "stopEditingWhenCellsLoseFocus": True,  # or a click on Apply would miss the open edit
    "enterNavigatesVerticallyAfterEdit": True,
    "tabToNextCell": {"function": "alongRow(params)"},
}
_COLUMN = {
    "cellDataType": False,
    "wrapHeaderText": True,
    "autoHeaderHeight": True,
    "comparator": {"function": "inOrder"},
}


@dataclass(frozen=True)
class Entry:
    """A cell of an editable grid. One that is not `own` shows an inherited or carried value, in grey."""

    value: float | str | None
    own: bool = True
    note: str = ""
    """Shown on hover."""


def table_grid(
    name: str,
    table: Table,
    *,
    height: int | None = None,
    on_row: dict[str, Any] | None = None,
    on_cell: dict[str, Any] | None = None,
    footer: int = 0,
    chosen: str | None = None,
    in_sight: str = "",
    widest_text: int = _WIDEST,
) -> Node:
    """Sortable. With no height it fills its parent; `on_row` gets the clicked row's first cell as `value`.

    The last `footer` rows stay in sight beneath the others, and are not sorted. The row whose first cell is
    `chosen` is marked, and the grid keeps its scroll as that changes. `on_cell` takes over in every column
    but the first, and gets the row's first cell as `row` and the column's key as `column`. The column
    whose key is `in_sight` stays at the right edge. Text wider than `widest_text` pixels is cut short.
    """
    table, bold = presented(table), set(table.bold_rows)
    rows = [
        {
            **{str(place): cell for place, cell in enumerate(_shown(table, cells))},
            **({"bold": True} if index in bold else {}),
            **({"chosen": True} if chosen is not None and cells[0] == chosen else {}),
        }
        for index, cells in enumerate(table.rows)
    ]
    columns = [
        {
            **_column(
                column, str(place), [cells[place] for cells in table.rows], bool(bold or footer), widest_text
            ),
            "pinned": "left" if not place else "right" if column.key == in_sight else None,
            **({"context": {"key": column.key}} if on_cell and place else {}),
            **({"cellClassRules": {"explainable": "true"}} if on_cell and place else {}),
        }
        for place, column in enumerate(table.columns)
    ]
    grid = AgGrid(
        id=_grid_id(name, columns),
        columnDefs=columns,
        rowData=rows[: len(rows) - footer],
        defaultColDef={**_COLUMN, "sortable": not bold},
        rowClassRules={"total-row": "params.data.bold", "chosen-row": "params.data.chosen"},
        dashGridOptions={
            **_OPTIONS,
            "enableCellTextSelection": not on_row,
            "suppressScrollOnNewData": chosen is not None,
            "pinnedBottomRowData": [{**row, "bold": True} for row in rows[len(rows) - footer :]],
        },
        eventListeners={
            **{event: ["rowChosen(params)"] for event in ("cellClicked", "cellKeyDown")},
            **{event: ["showChosen(params)"] for event in ("firstDataRendered", "rowDataUpdated")},
        },
        style={"height": "100%"},
    )
    return _framed(
        grid, height, len(rows), [hint(note) for note in table.notes], data_row=on_row, data_cell=on_cell
    )


def edit_grid(
    page: Page,
    name: str,
    columns: Sequence[Column],
    rows: Mapping[str, Sequence[Entry]],
    action: dict[str, Any],
    *,
    fixed: int = 1,
    height: int | None = 300,
    sortable: bool = False,
    computed: Sequence[str] = (),
    ordered_by: str = "",
) -> Node:
    """`rows` are by id. See `callbacks.typed.grid_cells`.

    The first `fixed` columns and the `computed` ones cannot be typed into. Dragging a row types its new
    position into the column `ordered_by`.
    """
    columns = [
        replace(column, unit=shown().money(column.unit), places=column.decimals)
        if column.key in computed
        else as_entered(column)
        for column in columns
    ]
    data = [
        {
            "id": row_id,
            **{
                column.key: entry.value
                for column, entry in zip(columns, entries, strict=True)
                if entry.value is not None
            },
            **{
                f"{column.key}?": entry.note
                for column, entry in zip(columns, entries, strict=True)
                if entry.note
            },
            "grey": [
                column.key
                for column, entry in zip(columns, entries, strict=True)
                if not entry.own and entry.value is not None
            ],
        }
        for row_id, entries in rows.items()
    ]
    definitions = [
        {
            **_column(column, column.key, [entries[place].value for entries in rows.values()]),
            "tooltipField": f"{column.key}?",
            "editable": place >= fixed and column.key not in computed,
            "rowDrag": column.key == ordered_by,
            "pinned": "left" if place < max(fixed, 1) else None,
            "cellClassRules": {
                "inherited": "params.data.grey.includes(params.colDef.field)",
                "computed": str(column.key in computed).lower(),
            },
        }
        for place, column in enumerate(columns)
    ]
    error = page.errors.get(name)
    grid = AgGrid(
        id=_grid_id(name, definitions),
        columnDefs=definitions,
        rowData=data,
        getRowId="params.data.id",
        defaultColDef={**_COLUMN, "sortable": sortable, "filter": sortable},
        dashGridOptions={**_OPTIONS, "readOnlyEdit": True},
        eventListeners={
            "cellEditRequest": ["cellTyped(params)"],
            "rowDragEnd": [f"rowMoved(params, '{ordered_by}')"],
        },
        style={"height": "100%"},
    )
    below = [html.P(error.message, className="field-error", role="alert")] if error else []
    return _framed(grid, height, len(data), below, data_cells={**action, "field": name})


def picker_grid(
    name: str, choices: Sequence[str] | Table, chosen: Sequence[str], label: str = "Well"
) -> Node:
    """Tick boxes for any number of names. In a dialog, the ticked ones are its form's `name`.

    A table has the names in its first column, and beside them what to sort and filter by.
    """
    table = (
        presented(choices) if isinstance(choices, Table) else Table("", [text("id", label)], [*zip(choices)])
    )
    fields = ["id", *(column.key for column in table.columns[1:])]
    columns = [
        {
            **_column(column, field, [cells[place] for cells in table.rows]),
            "filter": "agNumberColumnFilter" if column.kind == "number" else True,
            "floatingFilter": True,
            "maxWidth": None,
        }
        for place, (field, column) in enumerate(zip(fields, table.columns, strict=True))
    ]
    grid = AgGrid(
        id=f"pick-{name}",
        columnDefs=columns,
        rowData=[dict(zip(fields, _shown(table, cells), strict=True)) for cells in table.rows],
        getRowId="params.data.id",
        selectedRows={"ids": [*chosen]},
        defaultColDef=_COLUMN,
        dashGridOptions={
            **_OPTIONS,
            "rowSelection": {
                "mode": "multiRow",
                "selectAll": "filtered",
                "enableClickSelection": True,
                "enableSelectionWithoutKeys": True,
            },
        },
        style={"height": "100%"},
    )
    return _framed(grid, 340, len(table.rows) + 1, [], data_picks=name)


def without_empty_columns(table: Table) -> Table:
    """So that they do not push the others out of sight."""
    filled = (
        any(cells[place] not in (None, "") for cells in table.rows) for place in range(len(table.columns))
    )
    return table.only([column.key for column in compress(table.columns, filled)]) if table.rows else table


def _shown(table: Table, cells: Sequence[Cell]) -> list[Cell]:
    """Numbers stay numbers, to be sorted; the browser formats them."""
    return [
        column.show(cell) if isinstance(cell, date) else cell
        for column, cell in zip(table.columns, cells, strict=True)
    ]


def _grid_id(name: str, columns: Sequence[Mapping[str, Any]]) -> str:
    # A grid with other columns is another grid: it must not keep the old one's sorting and widths.
    return f"{name}-{abs(hash(tuple(column['headerName'] for column in columns))):x}"


def _framed(grid: AgGrid, height: int | None, rows: int, below: list[Node], **actions: Any) -> Node:
    """A `height` is for the smallest window, and grows with a taller one."""
    allowed = f"max({height}px, {100 * (height or 0) / _SMALLEST_WINDOW_HEIGHT:.0f}vh)"
    style = (
        {"height": f"min({allowed}, {_ROW_HEIGHT * max(rows, 2) + 64}px)", "flex": "none"} if height else {}
    )
    frame = html.Div(grid, className="grid", style=style, **attributes(data_grid=grid.id, **actions))
    return html.Div([frame, *below], className="grid-box" if height else "grid-box fill")


def _column(
    column: Column, field: str, cells: Sequence[Any], has_bold: bool = False, widest: int = _WIDEST
) -> dict[str, Any]:
    sample = [cell for cell in (*cells[:: max(len(cells) // 200, 1)], *cells[-1:]) if cell is not None]
    longest_cell = max((len(column.show(cell)) for cell in sample), default=0)
    longest_cell += has_bold and column.kind == "number"  # bold digits are wider
    words = [
        len(word) + 0.15 * sum(map(str.isupper, word)) + 0.5 * word.count("m")
        for word in column.header.split()
    ]
    header_line = max([len(column.header) // 2 - 1, *words, 4])
    needed = int(16 + 7.6 * max(longest_cell, header_line) + 12 * (longest_cell > 12))
    width = min(needed, widest if column.kind == "text" else _WIDEST)
    definition = {
        "field": field,
        "headerName": column.header,
        "headerTooltip": column.help or None,
        "minWidth": width,
        "initialWidth": max(width, 110) if field in ("0", "name") else width,
        "flex": width,
        "maxWidth": max(2 * width, 220) if column.kind != "text" or longest_cell < 40 else None,
    }
    if column.kind == "number":
        formatter = {"function": f"showNumber(params, {column.decimals})"}
        return {**definition, "type": "rightAligned", "valueFormatter": formatter}
    if needed <= width:
        return definition
    is_name = column.key in ("name", "well")
    return {**definition, "tooltipField": field, **({"cellRenderer": "LongName"} if is_name else {})}
