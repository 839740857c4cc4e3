"""Values typed or pasted into a grid of wells."""

from collections import defaultdict
from typing import Any

from callbacks.actions import action, save_input
from callbacks.typed import GridCell, decimal_mark, grid_cells, typed_value
from economics.case.document import Document
from economics.case.editing.edits import entries, with_entries
from economics.case.editing.wells import with_cells, with_wells_renamed
from economics.case.values import KeyPath
from economics.problems import InputError, Problem
from layouts.evaluation.wells_grid import NEW_ROW, WELL_COLUMNS
from layouts.forecast.parts import stream_parameters
from layouts.page import Page, scope_key

_NAME_HEADERS = ("name", "well", "well name", "entity")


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
        if len(line) > 1 and name is not None and row is None and name.casefold() in _NAME_HEADERS:
            raise InputError(
                Problem("The block starts with a header row. Paste it without, or import it as a table.")
            )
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
        wells[row] = with_cells(
            wells[row], dict(read_cell(cell.column, cell.text, mark, wells[row]["name"]) for cell in line)
        )

    changed = with_wells_renamed({**document, "wells": wells}, renamed)
    selected = page.scope
    save_input(page, "Edit the wells", with_library_type_wells(page, changed))
    if selected.kind == "well" and selected.name in renamed:
        page.go(scope=scope_key(selected._replace(name=renamed[selected.name])))


def _is_number(cell: GridCell) -> bool:
    declared = WELL_COLUMNS[cell.column].declared
    return declared is not None and declared.kind in ("number", "integer")


def read_cell(key: str, text: str, mark: str | None, well: str) -> tuple[KeyPath, Any]:
    column = WELL_COLUMNS[key]
    if column.path == ("group",):
        return column.path, [name.strip() for name in text.split(";") if name.strip()]
    if column.declared is None or column.path == ("well_type",):
        return column.path, text or None
    # The grid shows a choice by its label, so a block that is copied back has labels.
    by_label = {label.casefold(): word for word, label in column.declared.choices.items()}
    place = ", ".join(filter(None, (well, column.label)))
    declared = stream_parameters(str(column.path[1]))["qi"] if key.endswith("_qi") else column.declared
    return column.path, typed_value(declared, by_label.get(text.casefold(), text), mark, place)


def with_library_type_wells(page: Page, document: Document) -> Document:
    wanted = {well.get("type_well") for well in document["wells"]} - entries(document, "type_wells").keys()
    stocked = [
        page.workspace.document(item) for item in page.workspace.items("type_well") if item.name in wanted
    ]
    return with_entries(document, "type_wells", stocked)
