"""Backing the workspace up, and restoring it."""

from datetime import date

from callbacks.actions import action, editing
from callbacks.uploads import uploaded
from economics.problems import count_of
from economics.workspace.backup import restore_backup
from layouts.page import Page, View


@action("back-up")
def back_up(page: Page) -> None:
    page.file = (f"wellworth-{date.today()}.db", page.workspace.snapshot())
    page.hold_results()


@action("restore-backup")
def restore(page: Page, upload: str) -> None:
    name, content = uploaded(upload).first
    with editing(page, "Restore a backup") as edit:
        cases = restore_backup(page.workspace, edit, content, name)
    page.view, page.dialog, page.errors = View(), {}, {}
    page.say(f"Restored {count_of(cases, 'case')} and the library. Undo brings back what was here.")
