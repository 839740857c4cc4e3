"""Values typed or pasted into a grid of wells."""

from collections import defaultdict
from typing import Any

from callbacks.actions import action, save_input
from callbacks.typed import GridCell, decimal_mark, grid_cells, typed_value
from economics.case.document import Document
from economics.case.edits import entries, with_entries
from economics.case.values import KeyPath
from economics.case.well_edits import with_cells, with_wells_renamed
from economics.problems import InputError, Problem
from layouts.page import Page
from layouts.wells_grid import NEW_ROW, WELL_COLUMNS


@action("set-wells")
def set_wells(page: Page, cells: list[list[Any]], decimal: str | None = None) -> None:
    """A block that starts with known wells' names goes by them; any other goes by its place in the grid."""
    document, pasted = page.saved.document, grid_cells(cells)
    wells: list[Document] = [*document.get("wells", [])]
    place_of = {well["name"]: place for place, well in enumerate(wells)}
    mark = decimal_mark((cell.text for cell in pasted if _is_number(cell)), decimal)
    lines: dict[int, list[GridCell]] = defaultdict(list)
    for cell in pasted:
        lines[cell.line].append(cell)

    renamed = {}
    for line in lines.values():
        name = next((cell.text for cell in line if cell.column == "name"), None)
        row = None if line[0].row in (None, NEW_ROW) else int(line[0].row or 0)
        if name is not None and len(pasted) > 1:
            row = place_of.get(name)
        if not any(cell.text for cell in line) and row is None:
            continue
        if name == "" or (row is None and name is None):
            raise InputError(
                Problem("A well needs a name. Type it first, or paste the block with its names.")
            )
        if row is None:
            row = place_of[name] = len(wells)
            wells.append({"name": name})
        elif name is not None:
            renamed[wells[row]["name"]] = name
        wells[row] = with_cells(wells[row], dict(_read(cell, mark, wells[row]["name"]) for cell in line))

    changed = with_wells_renamed({**document, "wells": wells}, renamed)
    save_input(page, "Edit the wells", _with_library_type_wells(page, changed))


def _is_number(cell: GridCell) -> bool:
    declared = WELL_COLUMNS[cell.column].declared
    return declared is not None and declared.kind in ("number", "integer")


def _read(cell: GridCell, mark: str | None, well: str) -> tuple[KeyPath, Any]:
    column = WELL_COLUMNS[cell.column]
    if column.path == ("group",):
        return column.path, [name.strip() for name in cell.text.split(";") if name.strip()]
    if column.declared is None or column.path == ("well_type",):
        return column.path, cell.text or None
    return column.path, typed_value(column.declared, cell.text, mark, f"{well}, {column.declared.label}")


def _with_library_type_wells(page: Page, document: Document) -> Document:
    wanted = {well.get("type_well") for well in document["wells"]} - entries(document, "type_wells").keys()
    stocked = [
        page.workspace.document(item) for item in page.workspace.items("type_well") if item.name in wanted
    ]
    return with_entries(document, "type_wells", stocked)
