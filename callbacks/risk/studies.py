"""Setting a study's options, running it and exporting it."""

from typing import Any

from callbacks.actions import action
from callbacks.exports import offer_tables
from callbacks.jobs import start_job
from callbacks.typed import typed_value
from economics.reports.warnings import any_warnings
from layouts.page import Page
from layouts.risk.outcomes import STUDIES, work_for
from layouts.risk.screen import OPTIONS


@action("set-risk-option")
def set_option(page: Page, key: str, value: str, decimal: str | None = None) -> None:
    declared = OPTIONS[key]
    is_count = declared.kind == "integer"  # so "10,000" is never ten
    typed = typed_value(declared, value, "." if is_count else decimal)
    page.go(**{key: "" if typed is None else str(typed)})


@action("run-risk")
def run(page: Page, study: str) -> None:
    start_job(page, STUDIES[study].title, work_for(page, study), lambda page, outcome: None)


@action("export-risk")
def export(page: Page, study: str) -> None:
    name, report = f"{page.saved.item.name} {page.scope.name} {study}", STUDIES[study].report

    def write(page: Page, outcome: Any) -> None:
        saved = page.saved
        offer_tables(page, name, lambda: [*report.tables_of(outcome), *any_warnings(saved.evaluate())])

    start_job(page, STUDIES[study].title, work_for(page, study), write)
