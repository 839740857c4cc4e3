"""The Reference tab."""

from callbacks.actions import action, editing, save
from callbacks.exports import offer_tables
from economics.case.document import with_value
from economics.case.editing.edits import free_name
from economics.reports.evaluation import incremental
from economics.workspace.cases import REFERENCE, save_case
from layouts.page import Page


@action("pick-reference")
def pick_reference(page: Page, value: str) -> None:
    """Unlike the field in the Deterministic menus, it does not wait for Apply."""
    reference = int(value) if value.isdigit() else None
    save(page, "Set the reference case", with_value(page.saved.document, (REFERENCE,), reference))


@action("copy-as-reference")
def copy_as_reference(page: Page) -> None:
    saved = page.saved
    name = free_name(f"{saved.item.name} as is", (item.name for item in page.workspace.items("case")))
    with editing(page, f"Keep {name} as the reference") as edit:
        copy = edit.create("case", with_value({**saved.document, "name": name}, (REFERENCE,), None))
        save_case(edit, saved.item, with_value(saved.document, (REFERENCE,), copy))
    page.say(f"The reference is '{name}'. What you change in this case now shows as the increment.")


@action("export-incremental")
def export_incremental(page: Page) -> None:
    saved = page.saved
    offer_tables(page, f"{saved.item.name} incremental", lambda: incremental.tables(saved.evaluate()))
