"""Working out and exporting the validation report."""

from callbacks.actions import action
from callbacks.exports import offer_tables
from callbacks.jobs import start_job
from economics.reports.validation import finding_tables
from economics.workspace.routine import findings_of
from layouts.page import Page


@action("validate-case")
def validate_case(page: Page) -> None:
    saved = page.saved
    start_job(
        page, "Validating the case", lambda progress: findings_of(saved, progress), lambda page, _: None
    )


@action("export-validation")
def export_validation(page: Page, kind: str) -> None:
    saved = page.saved
    offer_tables(
        page, f"{saved.item.name} validation", lambda: finding_tables(saved.case, findings_of(saved)), kind
    )
