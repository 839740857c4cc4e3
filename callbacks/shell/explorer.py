"""The Case Explorer: making, renaming, copying and deleting cases, and filling them from the library."""

from collections.abc import Iterable

from callbacks.actions import DIALOGS, Form, action, editing, save
from callbacks.plans.screen import put_plan
from callbacks.shell.navigation import open_case
from economics.case.document import Document
from economics.case.editing import edits
from economics.case.editing.forecasts import without_well
from economics.case.editing.moved_declines import with_moved_declines
from economics.case.hierarchy import Scope
from economics.forecast.rigs import schedule_case
from economics.problems import InputError, Problem, count_of, name_some
from economics.workspace.cases import blank_case, checked_name, covering_data
from economics.workspace.library import library_wells, save_library_wells
from economics.workspace.starter import add_example
from economics.workspace.store import Item, Kind
from layouts.kit.dialog_frame import name_dialog
from layouts.page import Page, scope_key
from layouts.shell import dialogs

DIALOGS.update(
    {
        "name-case": lambda page: name_dialog(page, "case"),
        "add-wells": dialogs.add_wells,
        "consolidation": dialogs.consolidation,
    }
)


@action("create-case")
def create_case(page: Page, form: Form) -> None:
    name = checked_name(page.workspace, "case", form["title"])
    with editing(page, f"Create the case {name}") as edit:
        case = edit.create("case", blank_case(name))
    page.dialog = {}
    open_case(page, case)
    page.go(ribbon="", tab="")


@action("rename-case")
def rename_case(page: Page, form: Form) -> None:
    saved = page.saved
    name = checked_name(page.workspace, "case", form["title"], saved.item)
    save(page, f"Rename {saved.item.name} to {name}", {**saved.document, "name": name})
    page.dialog = {}


@action("duplicate-case")
def duplicate_case(page: Page) -> None:
    saved = page.saved
    name = edits.free_name(f"{saved.item.name} copy", (item.name for item in page.workspace.items("case")))
    with editing(page, f"Duplicate {saved.item.name}") as edit:
        copy = edit.create("case", {**saved.document, "name": name})
    open_case(page, copy)


@action("delete-case")
def delete_case(page: Page) -> None:
    item = page.saved.item
    with editing(page, f"Delete the case {item.name}") as edit:
        edit.delete(item)
    page.go(scope="", menu="")
    page.say(f"Deleted {item.name}. Undo brings it back.")


@action("open-example")
def open_example(page: Page, name: str) -> None:
    with editing(page, "Open an example") as edit:
        case = add_example(page.workspace, edit, name)
    open_case(page, case)


@action("add-to-case")
def add_to_case(page: Page, case: int, item: dict[str, str]) -> None:
    """`item` is a well, a type well or a plan by name, or `wells` with the text that their names contain."""
    open_case(page, case)
    kind, name = item["kind"], item["name"]
    if kind in ("well", "wells"):
        stocked = library_wells(page.workspace)
        _add_wells(page, [name] if kind == "well" else [each for each in stocked if name in each.casefold()])
    elif kind == "plan":
        put_plan(page, _stocked(page, "plan", name))
    else:
        type_well = page.workspace.document(_stocked(page, "type_well", name))
        _add(page, f"a well of type {name}", edits.with_well_of_type(page.saved.document, type_well))


@action("add-wells")
def add_wells(page: Page, form: Form) -> None:
    if not form["wells"]:
        raise InputError(Problem("No well is ticked. Tick some, or the box at the top for all."))
    _add_wells(page, form["wells"])
    page.dialog = {}


@action("remove-from-case")
def remove_from_case(page: Page, kind: str, name: str) -> None:
    document = page.saved.document
    changed = without_well(document, name) if kind == "well" else edits.without_consolidation(document, name)
    save(page, f"Remove {name} from {page.saved.item.name}", changed)
    page.say(f"Removed {name}. Undo brings it back.")


@action("save-consolidation")
def save_consolidation(page: Page, renaming: str | None, form: Form) -> None:
    document, name = page.saved.document, form["title"].strip()
    if not name or (name != renaming and name in edits.entries(document, "consolidations")):
        raise InputError(Problem("Give the consolidation a name of its own."))
    if not form["wells"]:
        raise InputError(Problem("No well is ticked. Tick the wells that belong together."))
    planned = schedule_case(page.saved.case)
    save(
        page,
        f"Save the consolidation {name}",
        edits.with_consolidation(document, name, form["wells"], renaming),
    )
    page.dialog = {}
    page.go(scope=scope_key(Scope("consolidation", name)), shared="", well_type="")
    still_planned = schedule_case(page.saved.case)
    if undated := [well for well in planned if well not in still_planned]:
        cure = "Set their spud dates, or Undo."
        page.say(f"No plan dates {name_some(undated)} any more. {cure}", "warning")


@action("delete-library-well")
def delete_library_well(page: Page, name: str) -> None:
    kept = {key: well for key, well in library_wells(page.workspace).items() if key != name}
    with editing(page, f"Delete {name} from the library") as edit:
        save_library_wells(page.workspace, edit, kept)
    page.say(f"Deleted {name} from the library. Cases keep their copies.")


def _stocked(page: Page, kind: Kind, name: str) -> Item:
    item = page.workspace.named(kind, name)
    if item is None:
        raise InputError(Problem(f"{name} is no longer in the library."))
    return item


def _add_wells(page: Page, names: Iterable[str]) -> None:
    stocked = library_wells(page.workspace)
    wells = [stocked[name] for name in names if name in stocked]
    what = wells[0]["name"] if len(wells) == 1 else count_of(len(wells), "well")
    _add(page, what, with_moved_declines(page.hierarchy, edits.with_volumes_of(page.saved.document, wells)))


def _add(page: Page, what: str, document: Document) -> None:
    saved = page.saved
    save(page, f"Add {what} to {saved.item.name}", covering_data(saved, document))
    unchanged = page.saved.item == saved.item
    page.say(f"{saved.item.name} already has {what}." if unchanged else f"Added {what} to {saved.item.name}.")
