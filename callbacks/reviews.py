"""A change that has been worked out, and waits in a dialog for the user to save it."""

import uuid
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from callbacks.actions import DIALOGS, Form, action
from callbacks.exports import offer, offer_tables
from callbacks.jobs import start_job
from economics.files.cases.writer import file_stem
from economics.files.export.excel import workbook
from economics.problems import InputError, Problem
from economics.reports.provenance import provenance_table
from economics.reports.routine.review import Review
from layouts.kit.controls import Node
from layouts.page import Page
from layouts.portfolio.inputs.review import review_dialog
from layouts.portfolio.inputs.update import SAVED_REVIEWS

_MOST_KEPT = 4


@dataclass(frozen=True)
class Pending:
    review: Review
    label: str
    """Of the button that saves."""
    save: Callable[[Page], None]
    """Leaves the changed case open."""
    tools: Sequence[Node] = ()


_PENDING: dict[str, Pending] = {}


def show_review(page: Page, pending: Pending) -> None:
    token = uuid.uuid4().hex
    _PENDING[token] = pending
    for oldest in [*_PENDING][:-_MOST_KEPT]:
        _PENDING.pop(oldest, None)
    page.dialog = {"name": "review", "token": token}
    page.go(review="")


def _pending(page: Page) -> Pending:
    if (pending := _PENDING.get(page.dialog.get("token", ""))) is None:
        raise InputError(
            Problem("This review is no longer held, and nothing more was saved. Start it again.")
        )
    return pending


def _dialog(page: Page) -> Node:
    pending = _pending(page)
    return review_dialog(page, pending.review, pending.label, *pending.tools)


DIALOGS["review"] = _dialog


@action("save-review")
def save_review(page: Page, form: Form) -> None:
    pending = _pending(page)
    page.dialog = {}
    pending.save(page)
    page.go(review="", saved_review="")
    SAVED_REVIEWS[page.saved] = pending.review


@action("export-review")
def export_review(page: Page) -> None:
    review, dialog, case = _pending(page).review, page.dialog, page.saved.case

    def finish(page: Page, content: bytes) -> None:
        offer(page, (f"{file_stem(review.title)}.xlsx", content))
        page.dialog = dialog

    start_job(
        page, "Writing the file", lambda progress: workbook([*review.tables, provenance_table(case)]), finish
    )


@action("export-saved-review")
def export_saved_review(page: Page) -> None:
    if review := SAVED_REVIEWS.get(page.saved):
        tables = review.tables
        offer_tables(page, review.title, lambda: tables)
