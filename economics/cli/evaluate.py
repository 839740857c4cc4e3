"""`wellworth evaluate`."""

import argparse
from dataclasses import replace
from pathlib import Path

from economics.case.hierarchy import Scope
from economics.cli.case_file import evaluate_file
from economics.cli.cluster import add_scheduler_argument, on_cluster
from economics.cli.output import print_json, print_table
from economics.cli.writing import ending_in, write_files
from economics.engine.evaluation import INCREMENTAL, TOTAL, Evaluation
from economics.engine.indicators import HEADLINE_INDICATORS, INDICATORS
from economics.engine.notices import notices
from economics.months import format_month
from economics.problems import InputError, Problem, count_of
from economics.reports.evaluation.ledgers import ledger_table, scope_label, scores_table
from economics.reports.json_output import to_json
from economics.reports.presentation import Presentation, showing, shown
from economics.reports.table import Column, Table, show_amount, text

_MOST_ROWS_PRINTED = 50
_LINES_PRINTED = ("month", "oil", "gas", "revenue", "ebitda", "capex", "income_tax", "cash_flow")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("case", metavar="CASE", help="a case file")
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    parser.add_argument("--monthly", action="store_true", help="also print the case's monthly ledger")
    parser.add_argument("--excel", metavar="OUT.xlsx", type=ending_in(".xlsx"), help="write a workbook")
    parser.add_argument(
        "--audit",
        metavar="OUT.xlsx",
        type=ending_in(".xlsx"),
        help="write a workbook of live formulas, for up to 50 wells",
    )
    parser.add_argument("--csv", metavar="DIR", type=Path, help="write a CSV file for each sheet")
    add_scheduler_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.excel and arguments.audit and arguments.excel.resolve() == arguments.audit.resolve():
        raise InputError(Problem("--excel and --audit each need a file of their own.", str(arguments.excel)))
    with on_cluster(arguments.scheduler):
        evaluation, inputs = evaluate_file(arguments.case)
    write_files(_exports(evaluation, arguments), inputs)
    if arguments.json:
        print_json(to_json(evaluation, arguments.monthly))
    else:
        with showing(Presentation.of(evaluation.case)):
            _print_report(evaluation, arguments.monthly)
    return 0


def _exports(evaluation: Evaluation, arguments: argparse.Namespace) -> dict[Path, bytes]:
    """Each writer is imported only if it is asked for, since they are slow to import."""
    files = {}
    if arguments.audit:
        from economics.audit.workbook import MOST_WELLS, audit_workbook

        if (count := len(evaluation.wells)) > MOST_WELLS:
            message = (
                f"An audit workbook holds up to {MOST_WELLS} wells, and this one would have {count:,}. "
                "Export one well's from the app, or in Python with to_audit(path, well=NAME)."
            )
            raise InputError(Problem(message, arguments.case, "--audit"))
        files[arguments.audit] = audit_workbook(evaluation)
    if arguments.excel:
        from economics.files.export.excel import case_workbook

        files[arguments.excel] = case_workbook(evaluation)
    if arguments.csv:
        from economics.files.export.csv_export import case_csv_files

        files |= {arguments.csv / name: content for name, content in case_csv_files(evaluation).items()}
    return files


def _print_report(evaluation: Evaluation, monthly: bool) -> None:
    case = evaluation.case
    span = f"{format_month(case.evaluation_start)} to {format_month(case.evaluation_end)}"
    print(
        f"{case.name}: {count_of(len(case.wells), 'well')}, {span}, discounted at {case.discount_rate_pct:g}%"
    )
    tables = [_indicators(evaluation, TOTAL)]
    if evaluation.reference:
        tables.append(_indicators(evaluation, INCREMENTAL))
    for kind, names in (("consolidation", evaluation.consolidations), ("well", evaluation.wells)):
        if names:
            tables.append(_headlines(evaluation, kind, [*names]))
    if monthly:
        ledger = ledger_table(evaluation.total, evaluation.timeline, yearly=False)
        tables.append(ledger.only(_LINES_PRINTED))
    for table in tables:
        print()
        print_table(table)
        for note in table.notes:
            print(note)
    if warnings := notices(evaluation):
        print("", *(f"Warning: {notice.text}" for notice in warnings), sep="\n")


def _indicators(evaluation: Evaluation, scope: Scope) -> Table:
    score = evaluation.score(scope)
    columns = [text("label", scope_label(evaluation, scope)), Column("value", ""), text("note", "")]
    rows = [
        [shown().label(each.label), show_amount(score.values[key], each.unit), score.notes.get(key)]
        for key, each in INDICATORS.items()
    ]
    return Table("", columns, rows)


def _headlines(evaluation: Evaluation, kind: str, names: list[str]) -> Table:
    scores = {name: evaluation.score(Scope(kind, name)) for name in names[:_MOST_ROWS_PRINTED]}
    rest = len(names) - len(scores)
    notes = [f"... and {rest:,} more; --json, --excel and --csv have them all."] if rest else []
    return replace(scores_table("", kind.title(), scores).only(("name", *HEADLINE_INDICATORS)), notes=notes)
