"""Every report by name: the one way in for `wellworth report` and `Result.report`."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any

from economics.case.hierarchy import Scope
from economics.engine.evaluation import INCREMENTAL, Evaluation
from economics.problems import InputError, Problem, suggest
from economics.reports.table import Table

SELECTORS = ("well", "consolidation", "group", "well_set", "incremental")
"""The options that choose what a report covers. Its function gets them as one `scope`."""


@dataclass(frozen=True)
class Report:
    help: str
    module: str
    """Has `tables(evaluation, **options) -> list[Table]`. It is imported only when the report is asked for."""
    options: tuple[str, ...] = ()
    one_page: bool = False
    """Its workbook is one sheet, to print."""

    def tables(self, evaluation: Evaluation, **options: Any) -> list[Table]:
        return list(import_module(self.module).tables(evaluation, **options))


REPORTS = {
    "dashboard": Report(
        "indicators, categories, years and the best wells", "economics.reports.portfolio.dashboard", SELECTORS
    ),
    "pivot": Report(
        "any lines by one or two dimensions", "economics.reports.portfolio.pivot", (*SELECTORS, "by", "lines")
    ),
    "one-line": Report("a line for each well", "economics.reports.portfolio.one_line", SELECTORS),
    "reserves": Report(
        "gross and net reserves by product and category", "economics.reports.portfolio.reserves", SELECTORS
    ),
    "pv-profile": Report(
        "present value at several rates", "economics.reports.portfolio.pv_profile", (*SELECTORS, "rates")
    ),
    "ownership": Report(
        "interests, payout, and gross beside net", "economics.reports.portfolio.ownership", SELECTORS
    ),
    "yearly": Report(
        "reserves and economics on one page",
        "economics.reports.portfolio.yearly",
        (*SELECTORS, "rates"),
        one_page=True,
    ),
    "royalties": Report(
        "effective rates, cost recovery and the constants used",
        "economics.reports.evaluation.royalties",
        SELECTORS,
    ),
    "incremental": Report(
        "the case beside its reference, and their difference", "economics.reports.evaluation.incremental"
    ),
    "pnl": Report(
        "the asset's profit and loss by year",
        "economics.reports.portfolio.asset_pnl",
        (*SELECTORS, "conventions"),
    ),
    "validation": Report(
        "warnings and blanks, by finding and by well", "economics.reports.routine.validation"
    ),
    "completion": Report("completion designs, ranked", "economics.studies.applications.completion"),
    "screening": Report(
        "wells or packages against their asking prices", "economics.studies.applications.screening", SELECTORS
    ),
    "acquisition": Report(
        "a purchase's returns, by price deck and multipliers", "economics.studies.applications.acquisition"
    ),
    "asset-plan": Report(
        "the locations to drill within yearly budgets", "economics.studies.applications.asset_plan"
    ),
    "simulate": Report(
        "Monte Carlo trials", "economics.reports.risk.simulation", (*SELECTORS, "trials", "seed")
    ),
    "sensitivity": Report(
        "NPV as each input moves", "economics.reports.risk.sensitivity", (*SELECTORS, "swing")
    ),
    "heat-map": Report(
        "NPV as two inputs move", "economics.reports.risk.heat_map", (*SELECTORS, "across", "down", "swing")
    ),
    "breakeven": Report(
        "wells by break-even price", "economics.reports.risk.breakeven", (*SELECTORS, "product", "irr")
    ),
    "bridge": Report(
        "from another case's NPV to this one's",
        "economics.reports.risk.side_by_side",
        (*SELECTORS, "against"),
    ),
    "what-if": Report(
        "the case under multipliers",
        "economics.reports.risk.what_if",
        (*SELECTORS, "oil_price", "gas_price", "volume", "capex", "opex"),
    ),
}


def find_report(name: str) -> Report:
    if name not in REPORTS:
        raise InputError(Problem(f"There is no report '{name}'. {suggest(name, REPORTS)}"))
    return REPORTS[name]


def report_tables(evaluation: Evaluation, name: str, /, **options: Any) -> list[Table]:
    """An option that is None or False counts as not given."""
    report = find_report(name)
    given = {key: value for key, value in options.items() if value is not None and value is not False}
    for key in given:
        if key not in report.options:
            cure = f"It takes: {', '.join(report.options)}." if report.options else "It takes none."
            raise InputError(Problem(f"The report '{name}' has no option '{key}'. {cure}"))
    if selected := {key: given.pop(key) for key in SELECTORS if key in given}:
        given["scope"] = selected_scope(evaluation, selected)
    return report.tables(evaluation, **given)


def selected_scope(evaluation: Evaluation, selectors: dict[str, Any]) -> Scope:
    """The whole case, unless one of the SELECTORS is given."""
    selected = {key: value for key, value in selectors.items() if value is not None and value is not False}
    if not selected:
        return Scope()
    if len(selected) > 1:
        raise InputError(Problem(f"There can be one selection. Give only one of: {', '.join(selected)}."))
    [(option, name)] = selected.items()
    kind = option.removeprefix("well_")
    if kind == "incremental":
        if not evaluation.reference:
            raise InputError(Problem("The case has no reference to subtract. Give it a `reference`."))
        return INCREMENTAL
    name = str(name)  # as in the case, where a well may be named by a number
    if not evaluation.hierarchy.has(Scope(kind, name)):
        raise InputError(Problem(f"There is no {kind} '{name}'. {suggest(name, _names(evaluation, kind))}"))
    return Scope(kind, name)


def _names(evaluation: Evaluation, kind: str) -> list[str]:
    case = evaluation.case
    entries = case.parts.get("well_sets", ()) if kind == "set" else getattr(case, f"{kind}s")
    return [entry.name for entry in entries]
