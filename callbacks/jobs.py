"""An action's long work, behind a dialog with a progress bar and Cancel."""

from collections.abc import Callable
from concurrent.futures import CancelledError
from typing import Any, NamedTuple, TypeVar

from callbacks.actions import DIALOGS, action
from callbacks.threads import Run, run_of
from economics.progress import Progress
from layouts.page import Page
from layouts.shell.progress import progress_dialog

Outcome = TypeVar("Outcome")

DIALOGS["progress"] = progress_dialog


class _Job(NamedTuple):
    title: str
    work: Callable[[Progress], Any]
    finish: Callable[[Page, Any], None]


def start_job(
    page: Page, title: str, work: Callable[[Progress], Outcome], finish: Callable[[Page, Outcome], None]
) -> None:
    """`work` must change nothing, since it can be cancelled. `finish` runs as an action does."""
    run = Run(work, _Job(title, work, finish))
    page.dialog = {"name": "progress", "title": title, "job": run.ticket, "behind": page.dialog}
    poll(page)


@action("poll")
def poll(page: Page) -> None:
    run = run_of(page.dialog.get("job", ""))
    if run and not run.is_ready():
        page.dialog |= {"percent": run.watch.percent, "seconds_left": run.watch.seconds_left}
        page.hold_results()
    elif run:
        waiting, page.dialog = page.dialog, {}
        try:
            outcome = run.outcome()
        except CancelledError:
            page.dialog = waiting
            close_dialog(page)
        else:
            run.about.finish(page, outcome)
    elif "job" in page.dialog:
        close_dialog(page)
    else:
        page.hold_results()


@action("close-dialog")
def close_dialog(page: Page) -> None:
    """Closing a job's dialog cancels it, and goes back to the dialog that it was started from."""
    closed, page.dialog = page.dialog, page.dialog.get("behind", {})
    if run := run_of(closed.get("job", "")):
        run.cancel()
        page.cancelled_job = run.ticket
    if "job" in closed:
        page.say(f"Cancelled: {closed['title']}. Nothing was changed.", "warning")
    page.hold_results()


@action("restart-job")
def restart_job(page: Page, ticket: str) -> None:
    if run := run_of(ticket):
        run.forget()
        start_job(page, *run.about)
    else:
        page.say("That was too long ago. Start it again from its button.", "warning")
        page.hold_results()
