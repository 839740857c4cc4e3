"""Downloads. Each brings the results on screen up to date first, so the two always agree."""

from collections.abc import Callable, Sequence
from typing import Literal

from callbacks.actions import action
from callbacks.jobs import start_job
from economics.audit.workbook import audit_workbook, check_size
from economics.case.model import Case
from economics.files.cases.writer import case_download, file_stem, zipped
from economics.files.export.csv_export import case_csv_files, table_csv
from economics.files.export.excel import case_workbook, workbook
from economics.files.production.template import template_csv, template_xlsx
from economics.progress import Progress
from economics.reports.provenance import provenance_table
from economics.reports.table import Table
from layouts.page import Page


def offer(page: Page, file: tuple[str, bytes]) -> None:
    page.file = file


def offer_tables(
    page: Page,
    name: str,
    tables: Callable[[], Sequence[Table]],
    kind: str = "xlsx",
    source: Case | Literal["the open case"] | None = "the open case",
) -> None:
    """Any screen's tables as a workbook, or as zipped CSV, with the provenance of the case that they come from.

    `tables` runs in a thread, so it must not read `page`.
    """
    case = page.saved.case if isinstance(source, str) else source

    def write(progress: Progress) -> tuple[str, bytes]:
        exported = [*tables(), provenance_table(case)]
        if kind == "xlsx":
            return f"{file_stem(name)}.xlsx", workbook(exported)
        files = {f"{file_stem(table.title).lower()}.csv": table_csv(table) for table in exported}
        return f"{file_stem(name)}-csv.zip", zipped(files)

    start_job(page, "Writing the file", write, offer)


@action("export-excel")
def export_excel(page: Page) -> None:
    saved, scope, stem = page.saved, page.scope, _stem(page)
    start_job(
        page,
        "Writing the workbook",
        lambda progress: (f"{stem}.xlsx", case_workbook(saved.evaluate(progress), scope)),
        offer,
    )


@action("export-audit")
def export_audit(page: Page) -> None:
    saved, scope, stem = page.saved, page.scope, _stem(page)
    check_size(len(page.hierarchy.wells_in(scope)))  # before a large case is evaluated
    start_job(
        page,
        "Writing the audit workbook",
        lambda progress: (f"{stem}-audit.xlsx", audit_workbook(saved.evaluate(progress), scope, progress)),
        offer,
    )


@action("export-csv")
def export_csv(page: Page) -> None:
    saved, scope, stem = page.saved, page.scope, _stem(page)
    start_job(
        page,
        "Writing the CSV files",
        lambda progress: (f"{stem}-csv.zip", zipped(case_csv_files(saved.evaluate(progress), scope))),
        offer,
    )


@action("export-case")
def export_case(page: Page) -> None:
    case = page.saved.case
    start_job(page, "Writing the case file", lambda progress: case_download(case), offer)


@action("download-template")
def download_template(page: Page, kind: str) -> None:
    page.file = (
        ("production-template.csv", template_csv())
        if kind == "csv"
        else ("production-template.xlsx", template_xlsx())
    )
    page.hold_results()


def _stem(page: Page) -> str:
    return file_stem(f"{page.saved.item.name} {page.scope.name}")
