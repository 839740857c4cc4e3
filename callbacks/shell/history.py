"""A case's history: showing it, exporting it, and restoring a revision."""

from callbacks.actions import DIALOGS, action, editing
from callbacks.exports import offer_tables
from callbacks.jobs import start_job
from economics.workspace.history import Step, case_history, history_table, restore
from layouts.page import Page
from layouts.shell.history import history

DIALOGS["history"] = lambda page: history(page, _steps(page))


@action("show-history")
def show_history(page: Page, count: int = 20) -> None:
    workspace, item = page.workspace, page.saved.item

    def show(page: Page, _: object) -> None:
        page.dialog = {"name": "history", "count": count}
        page.hold_results()

    start_job(
        page,
        "Evaluating each revision",
        lambda progress: case_history(workspace, item, count, progress),
        show,
    )


@action("restore-revision")
def restore_revision(page: Page, number: int) -> None:
    item = page.saved.item
    with editing(page, f"Restore revision {number} of {item.name}") as edit:
        restore(page.workspace, edit, item, page.workspace.revisions(item)[number - 1])
    page.dialog = {}
    page.errors.clear()
    page.say(f"Restored revision {number}.")


@action("export-history")
def export_history(page: Page) -> None:
    table = history_table(_steps(page))
    offer_tables(page, f"{page.saved.item.name} history", lambda: [table])


def _steps(page: Page) -> list[Step]:
    return case_history(page.workspace, page.saved.item, page.dialog["count"])
