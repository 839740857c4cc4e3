"""The Dev Plan screen: making plans, setting their inputs, putting them in a case, and exporting them."""

from callbacks.actions import DIALOGS, Form, action, editing, save
from callbacks.exports import offer_tables
from callbacks.typed import typed_value
from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import Document, with_value
from economics.case.editing.dates import with_dates
from economics.case.editing.edits import entries, free_name, with_entries, without_wells
from economics.case.editing.plans import OWN, named, new_plan, with_locations
from economics.case.settings import PLAN
from economics.months import format_month, this_month
from economics.problems import InputError, Problem, count_of, name_some
from economics.reports.plans.report import plan_tables
from economics.workspace.cases import checked_name
from economics.workspace.plans import (
    checked_plan,
    dates_covering,
    newer_type_wells,
    plan_case,
    preview,
    put_in_case,
)
from economics.workspace.store import Item
from layouts.kit.dialog_frame import name_dialog
from layouts.page import Page
from layouts.plans import dialogs as plan_dialogs
from layouts.plans.compare import compared
from layouts.plans.dialogs import LOCATION_COUNT, open_plan
from layouts.plans.screen import COMPARE

DIALOGS.update(
    {
        "name-plan": lambda page: name_dialog(page, "plan"),
        "add-locations": plan_dialogs.add_locations,
        "remove-locations": plan_dialogs.remove_locations,
    }
)


def plan_document(page: Page) -> Document:
    return page.workspace.document(open_plan(page))


def save_plan(page: Page, summary: str, plan: Document) -> None:
    item = open_plan(page)
    with editing(page, summary) as edit:
        edit.put(item, checked_plan(plan))


def library_type_well(page: Page, name: str) -> Document:
    item = page.workspace.named("type_well", name)
    if item is None:
        known = name_some((each.name for each in page.workspace.items("type_well")), 8)
        cure = f"Use one of: {known}." if known else "Make it under Type Wells."
        raise InputError(Problem(f"The library has no type well '{name}'. {cure}"))
    return page.workspace.document(item)


@action("open-plan")
def show_plan(page: Page, value: object) -> None:
    page.errors.clear()
    page.go(plan=value)


@action("create-plan")
def create_plan(page: Page, form: Form) -> None:
    name = checked_name(page.workspace, "plan", form["title"])
    start = max(page.saved.case.evaluation_start, this_month()) if page.has_case else this_month()
    with editing(page, f"Create the plan {name}") as edit:
        show_plan(page, edit.create("plan", checked_plan(new_plan(name, start))))
    page.dialog = {}
    page.go(tab="")


@action("rename-plan")
def rename_plan(page: Page, form: Form) -> None:
    item = open_plan(page)
    name = checked_name(page.workspace, "plan", form["title"], item)
    save_plan(page, f"Rename {item.name} to {name}", named(plan_document(page), name))
    page.dialog = {}


@action("duplicate-plan")
def duplicate_plan(page: Page) -> None:
    item = open_plan(page)
    name = free_name(f"{item.name} copy", (each.name for each in page.workspace.items("plan")))
    with editing(page, f"Duplicate {item.name}") as edit:
        show_plan(page, edit.create("plan", named(plan_document(page), name)))
    page.go(versus=item.id)


@action("delete-plan")
def delete_plan(page: Page) -> None:
    item = open_plan(page)
    with editing(page, f"Delete the plan {item.name}") as edit:
        edit.delete(item)
    show_plan(page, "")
    page.say(f"Deleted {item.name}. Cases keep their copies, and Undo brings it back.")


@action("set-plan")
def set_plan(page: Page, key: str, value: str) -> None:
    """`key` is of the schedule, or an assumption that all the plan's locations inherit."""
    declared, part = (PLAN[key], "plan") if key in PLAN else (ASSUMPTIONS[key], "assumptions")
    typed = typed_value(declared, value)
    if typed is None and declared.default is None:
        raise InputError(Problem("A plan needs this. Type a value."))
    summary = f"Set {declared.label} of {open_plan(page).name}"
    save_plan(page, summary, with_value(plan_document(page), (*OWN, part, key), typed))


@action("add-locations")
def add_locations(page: Page, form: Form) -> None:
    count, prefix = (
        typed_value(LOCATION_COUNT, form["count"], place="Locations"),
        " ".join(form["prefix"].split()),
    )
    if count is None or not prefix:
        raise InputError(Problem("Type how many locations to add, and what their names start with."))
    plan = with_locations(plan_document(page), library_type_well(page, form["type_well"]), count, prefix)
    save_plan(page, f"Add {count_of(count, 'location')} to {plan['name']}", plan)
    page.dialog = {}


@action("remove-locations")
def remove_locations(page: Page, form: Form) -> None:
    if not form["locations"]:
        raise InputError(Problem("No location is ticked. Tick those to remove."))
    plan = without_wells(plan_document(page), form["locations"])
    save_plan(page, f"Remove {count_of(len(form['locations']), 'location')} from {plan['name']}", plan)
    page.dialog = {}


@action("update-plan-type-wells")
def update_plan_type_wells(page: Page) -> None:
    plan = with_entries(plan_document(page), "type_wells", newer_type_wells(page.workspace, open_plan(page)))
    save_plan(page, f"Update the type wells of {plan['name']}", plan)


@action("put-plan-in-case")
def put_plan_in_case(page: Page, replacing: bool = False) -> None:
    put_plan(page, open_plan(page), replacing)


@action("widen-case-dates")
def widen_case_dates(page: Page) -> None:
    saved = page.saved
    start, end = dates_covering(saved.case, plan_case(page.workspace, open_plan(page)))
    save(page, f"Widen the dates of {saved.item.name}", with_dates(saved.document, (start, end)))
    page.say(f"{saved.item.name} now runs from {format_month(start)} to {format_month(end)}.")


@action("export-plan")
def export_plan(page: Page) -> None:
    """From the Compare tab, the workbook holds the comparison too."""
    item = open_plan(page)
    shown = preview(page.workspace, item, page.saved if page.has_case else None)
    pair = compared(page, item) if page.view["tab"] == COMPARE else None
    both = [each.evaluation for each in pair or ()]
    offer_tables(
        page,
        item.name,
        lambda: plan_tables(shown.evaluation, shown.case_name, both),
        source=shown.evaluation.case,
    )


def put_plan(page: Page, item: Item, replacing: bool = False) -> None:
    saved = page.saved
    placed, name = put_in_case(page.workspace, item, saved, replacing), saved.item.name
    if placed.copy and not placed.changes:
        page.say(f"{name} already has the plan {item.name}.")
        return
    done = (
        f"Updated the plan {item.name} in {name}" if placed.copy else f"Added the plan {item.name} to {name}"
    )
    save(page, f"Put the plan {item.name} in {name}", placed.document)
    known = {*entries(saved.document, "type_wells"), *entries(page.workspace.document(item), "type_wells")}
    if apart := [each for each in entries(placed.document, "type_wells") if each not in known]:
        reason = "since other wells there follow another curve of the same name"
        page.say(f"{done}. Its type well goes by {name_some(apart)}, {reason}.", "warning")
    else:
        page.say(f"{done}: {'; '.join(placed.changes)}." if placed.changes else f"{done}.")
