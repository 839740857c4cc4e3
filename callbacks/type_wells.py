"""Making and editing the library's type wells, and putting them in a case."""

from dataclasses import replace
from typing import Any

from callbacks.actions import DIALOGS, Form, action, editing, save
from callbacks.exports import offer_tables
from callbacks.shell.explorer import add_to_case
from callbacks.typed import decimal_mark, grid_cells, typed_value
from economics.case.document import Document, with_value, write_type_well
from economics.case.editing.edits import entries, free_name, with_entries
from economics.case.hierarchy import Hierarchy
from economics.case.model import Analogs, TypeWell
from economics.case.settings import ANALOGS
from economics.forecast.decline_edits import PARAMETERS, with_parameters
from economics.problems import InputError, Problem
from economics.reports.forecast.type_wells import type_well_tables
from economics.workspace.cases import checked_name, covering_data, readable_case, save_case
from economics.workspace.store import Item
from economics.workspace.type_wells import read_type_well, type_well_from
from layouts.forecast.parts import stream_parameters
from layouts.page import Page
from layouts.screens import HOME
from layouts.type_wells import dialogs as type_well_dialogs
from layouts.type_wells.screen import LATERAL, analogs_field, built_from_open_case

DIALOGS.update(
    {
        "type-well-from-parameters": type_well_dialogs.from_parameters,
        "new-well": type_well_dialogs.new_well,
        "type-well-from-wells": type_well_dialogs.from_wells,
        "rename-type-well": type_well_dialogs.rename,
    }
)


@action("create-type-well")
def create_type_well(page: Page, form: Form) -> None:
    name = checked_name(page.workspace, "type_well", form["title"])
    _create(page, _typed_curve(name, form))


@action("create-well")
def create_well(page: Page, form: Form) -> None:
    """A development well with a decline of its own. Its prices and costs are asked for next."""
    saved, name = page.saved, " ".join(form["title"].split())
    if not name or name in entries(saved.document, "wells"):
        raise InputError(Problem("Give the well a name of its own."))
    well = {**write_type_well(_typed_curve(name, form)), "well_type": "development"}
    document = covering_data(saved, with_entries(saved.document, "wells", [well]))
    save(page, f"Add {name} to {saved.item.name}", document)
    page.dialog = {}
    page.go(screen=HOME, menu="time", ribbon="", tab="")
    page.say(f"Added {name}. Set its prices, costs and CAPEX, then Apply.")


def _typed_curve(name: str, form: Form) -> TypeWell:
    declared = stream_parameters(form["stream"])
    values = {
        key: typed_value(declared[key], form[key], place=declared[key].label)
        for key in type_well_dialogs.ASKED_PARAMETERS
    }
    if not values["qi"]:
        raise InputError(Problem("A curve needs a qi above 0. Type the rate per day at its start."))
    return TypeWell(name, with_parameters({}, form["stream"], values))


@action("build-type-well")
def build_type_well(page: Page, form: Form) -> None:
    name = checked_name(page.workspace, "type_well", form["title"])
    analogs = Analogs(_ticked(form), form["statistic"], form["align"])
    _create(page, type_well_from(page.hierarchy, name, analogs))


@action("duplicate-type-well")
def duplicate_type_well(page: Page, item: int) -> None:
    type_well = _type_well(page, item)
    taken = (each.name for each in page.workspace.items("type_well"))
    _create(page, replace(type_well, name=free_name(f"{type_well.name} copy", taken)))


@action("rename-type-well")
def rename_type_well(page: Page, item: int, form: Form) -> None:
    type_well = _type_well(page, item)
    name = checked_name(page.workspace, "type_well", form["title"], _item(page, item))
    _put(page, item, f"Rename {type_well.name} to {name}", replace(type_well, name=name))
    page.dialog = {}
    if name != type_well.name:
        page.say(f"Renamed. Cases and plans keep their copies as {type_well.name}.")


@action("delete-type-well")
def delete_type_well(page: Page, item: int) -> None:
    stored = _item(page, item)
    with editing(page, f"Delete the type well {stored.name}") as edit:
        edit.delete(stored)
    page.go(type_well="")
    page.say(f"Deleted {stored.name}. Cases and plans keep their copies, and Undo brings it back.")


@action("set-type-well")
def set_type_well(page: Page, item: int, stream: str, key: str, value: str) -> None:
    type_well = _type_well(page, item)
    typed = typed_value(stream_parameters(stream)[key], value)
    declines = with_parameters(type_well.decline, stream, {key: typed})
    if not declines:
        raise InputError(Problem("A type well needs a curve. Add another stream before removing this one."))
    _put(page, item, f"Set {PARAMETERS[key].label} of {type_well.name}", replace(type_well, decline=declines))


@action("set-analogs")
def set_analogs(page: Page, item: int, key: str, value: str) -> None:
    rebuild_type_well(page, item, **{key: typed_value(ANALOGS[key], value)})


@action("choose-analogs")
def choose_analogs(page: Page, item: int, form: Form) -> None:
    rebuild_type_well(page, item, wells=_ticked(form))
    page.dialog = {}


@action("rebuild-type-well")
def rebuild_type_well(page: Page, item: int, **changes: Any) -> None:
    rebuilt = _rebuilt(page.hierarchy, _type_well(page, item), **changes)
    _put(page, item, f"Rebuild {rebuilt.name}", rebuilt)


@action("set-laterals")
def set_laterals(page: Page, item: int, cells: list[list[Any]], decimal: str | None = None) -> None:
    """A scaled type well follows its wells' lengths. So does a scaling that was refused for want of them."""
    saved, type_well = page.saved, _type_well(page, item)
    document = _with_laterals(saved.document, cells, decimal)
    field = analogs_field(item, LATERAL.key)
    try:
        refused = page.errors.get(field)
        changes = {LATERAL.key: typed_value(ANALOGS[LATERAL.key], refused.typed)} if refused else {}
        rebuilt = _rebuilt(Hierarchy(readable_case(document)), type_well, **changes)
        page.errors.pop(field, None)
    except InputError:
        rebuilt = type_well  # some lengths are still to come, which the screen says
    with editing(page, "Set lateral lengths") as edit:
        save_case(edit, saved.item, document)
        if rebuilt.analogs and rebuilt.analogs.lateral_length_ft:
            edit.put(_item(page, item), write_type_well(rebuilt))


@action("add-type-well")
def add_type_well(page: Page, item: int) -> None:
    view = page.view
    add_to_case(page, page.saved.item.id, {"kind": "type_well", "name": _item(page, item).name})
    page.view = view


@action("update-type-well")
def update_type_well(page: Page, item: int) -> None:
    saved, stored = page.saved, _item(page, item)
    document = with_entries(saved.document, "type_wells", [page.workspace.document(stored)])
    save(page, f"Update {stored.name} in {saved.item.name}", document)
    page.say(f"{saved.item.name} now has the library's {stored.name}.")


@action("export-type-well")
def export_type_well(page: Page, item: int) -> None:
    type_well = _type_well(page, item)
    built, _ = built_from_open_case(page, type_well)
    offer_tables(
        page,
        type_well.name,
        lambda: type_well_tables(type_well, built.curves if built else None),
        source=None,
    )


def _item(page: Page, item: int) -> Item:
    stored = page.workspace.item("type_well", item)
    if stored is None:
        raise InputError(Problem("This type well is no longer in the library. Undo brings it back."))
    return stored


def _type_well(page: Page, item: int) -> TypeWell:
    return read_type_well(page.workspace.document(_item(page, item)))


def _create(page: Page, type_well: TypeWell) -> None:
    with editing(page, f"Create the type well {type_well.name}") as edit:
        item = edit.create("type_well", write_type_well(type_well))
    page.dialog = {}
    page.go(type_well=item, stream="")


def _put(page: Page, item: int, summary: str, type_well: TypeWell) -> None:
    with editing(page, summary) as edit:
        edit.put(_item(page, item), write_type_well(type_well))


def _ticked(form: Form) -> tuple[str, ...]:
    if not form["wells"]:
        raise InputError(Problem("No well is ticked. Tick some, or the box at the top for all."))
    return tuple(form["wells"])


def _rebuilt(hierarchy: Hierarchy, type_well: TypeWell, **changes: Any) -> TypeWell:
    return type_well_from(hierarchy, type_well.name, replace(type_well.analogs or Analogs(()), **changes))


def _with_laterals(document: Document, cells: list[list[Any]], decimal: str | None) -> Document:
    """A block with the wells' names goes by them; any other by its place in the grid."""
    pasted, wells = grid_cells(cells), entries(document, "wells")
    names = {cell.line: cell.text for cell in pasted if cell.column == "name"}
    lengths = [cell for cell in pasted if cell.column == LATERAL.key]
    if not lengths:
        raise InputError(
            Problem("Paste lengths into the second column, or names and lengths into the first.")
        )
    mark = decimal_mark((cell.text for cell in lengths), decimal)
    for cell in lengths:
        name = names.get(cell.line, cell.row)
        if name is None:
            raise InputError(
                Problem("The block has more rows than there are wells. Paste it with their names.")
            )
        if name not in wells:
            raise InputError(Problem(f"The case has no well named '{name}'. Check the spelling."))
        length = typed_value(LATERAL, cell.text, mark, name)
        wells[name] = with_value(wells[name], ("assumptions", LATERAL.key), length)
    return with_entries(document, "wells", wells.values())
