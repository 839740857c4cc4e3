"""The dialogs of the Dev Plan screen."""

from economics.case.editing.plans import order_of
from economics.case.inputs import number
from economics.problems import InputError, Problem
from economics.workspace.store import Item
from layouts.kit.controls import Node, button, go, hint, row, select, send, text_input
from layouts.kit.dialog_frame import dialog
from layouts.kit.grids import picker_grid
from layouts.page import Page

LOCATION_COUNT = number("count", "Locations", "", "How many to add.", None, kind="integer", low=1, high=1000)


def open_plan(page: Page) -> Item:
    item = page.item("plan")
    if item is None:
        raise InputError(Problem("There is no plan yet. Create one with New plan."))
    return item


def add_locations(page: Page) -> Node:
    names, form = {item.name: item.name for item in page.workspace.items("type_well")}, page.dialog
    if not names:
        advice = hint("A location follows a type well, and the library has none yet.")
        make = button("Make a type well", go(screen="type-wells"), style="primary")
        return dialog(page, "Add locations", advice, row(make))
    return dialog(
        page,
        "Add locations",
        text_input(LOCATION_COUNT.label, form.get("count", "12"), look="stacked", name="count"),
        select("Type well", names, form.get("type_well", [*names][-1]), name="type_well", look="stacked"),
        text_input(
            "Names start with", form.get("prefix", open_plan(page).name), look="stacked", name="prefix"
        ),
        hint("They are numbered, and drilled after the locations that the plan has."),
        submit=("Add", send("add-locations")),
    )


def remove_locations(page: Page) -> Node:
    names = order_of(page.workspace.document(open_plan(page)))
    picker = picker_grid("locations", names, page.dialog.get("locations", []), "Location")
    return dialog(page, "Remove locations", picker, submit=("Remove", send("remove-locations")))
