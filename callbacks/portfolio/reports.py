"""The reports' options and exports."""

from typing import Any

from callbacks.actions import DIALOGS, Form, action
from callbacks.exports import offer, offer_tables
from callbacks.jobs import start_job
from economics.case.hierarchy import Scope
from economics.files.cases.writer import file_stem
from economics.files.export.excel_page import page_workbook
from economics.problems import InputError, Problem
from economics.reports.portfolio.pv_profile import read_rates
from economics.reports.registry import REPORTS
from economics.reports.table import Table
from economics.reports.warnings import any_warnings
from layouts.page import Page, scope_key
from layouts.portfolio.reports import pivot

DIALOGS["pivot-lines"] = pivot.lines_dialog


@action("export-report")
def export_report(page: Page, reports: list[str], kind: str, options: dict[str, Any]) -> None:
    saved, scope, chosen = page.saved, page.scope, [REPORTS[name] for name in reports]
    name = f"{saved.item.name} {scope.name} {reports[0]}"

    def tables() -> list[Table]:
        found = []
        for report in chosen:
            taken = {key: value for key, value in options.items() if key in report.options}
            found += report.tables(saved.evaluate(), scope=scope, **taken)
        return found

    if kind == "xlsx" and chosen[0].one_page:
        start_job(
            page, "Writing the file", lambda _: (f"{file_stem(name)}.xlsx", page_workbook(tables())), offer
        )
    else:
        offer_tables(page, name, lambda: [*tables(), *any_warnings(saved.evaluate())], kind)


@action("set-pivot-lines")
def set_pivot_lines(page: Page, form: Form) -> None:
    if not form["lines"]:
        raise InputError(Problem("No line is ticked. Tick at least one."))
    page.dialog = {}
    page.go(lines=",".join(pivot.line_keys()[label] for label in form["lines"]))


@action("set-rates")
def set_rates(page: Page, value: str) -> None:
    """An empty entry brings back the usual rates."""
    rates = read_rates(value) if value.strip() else []
    page.go(rates=" ".join(f"{rate:g}" for rate in rates))


@action("report-on-well")
def report_on_well(page: Page, value: str) -> None:
    if page.hierarchy.has(Scope("well", value)):
        page.go(part="yearly-report", scope=scope_key(Scope("well", value)))
