"""Exporting the validation report."""

from callbacks.actions import action
from callbacks.exports import offer_tables
from economics.reports.routine.validation import finding_tables
from economics.workspace.routine import findings_of
from layouts.page import Page


@action("export-validation")
def export_validation(page: Page, kind: str) -> None:
    saved = page.saved
    offer_tables(
        page, f"{saved.item.name} validation", lambda: finding_tables(saved.case, findings_of(saved)), kind
    )
