"""What the commands for studies share: their flags, their progress and their output."""

import argparse
from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any

from economics.cli.case_file import asking_about, evaluate_file
from economics.cli.output import print_json, print_report
from economics.cli.progress import terminal_progress
from economics.cli.selection import add_selection_arguments, selection
from economics.cli.writing import ending_in, write_files
from economics.engine.notices import notices
from economics.reports.presentation import Presentation, showing
from economics.reports.provenance import provenance, provenance_table
from economics.reports.registry import selected_scope
from economics.reports.table import Table
from economics.reports.warnings import any_warnings


def add_study_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("case", metavar="CASE", help="a case file")
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    parser.add_argument("--excel", metavar="OUT.xlsx", type=ending_in(".xlsx"), help="write a workbook")
    add_selection_arguments(parser)


def run_study(
    arguments: argparse.Namespace,
    report: ModuleType,
    printed: Callable[[Any], Sequence[Table]] | None = None,
    **options: Any,
) -> int:
    """`report` is a module of `economics.reports.risk`."""
    evaluation, inputs = evaluate_file(arguments.case)
    with asking_about(arguments.case), terminal_progress() as progress:
        scope = selected_scope(evaluation, selection(arguments))
        outcome = report.study(evaluation, progress, scope, **options)
    if arguments.excel:
        from economics.files.export.excel import workbook

        with showing(Presentation.of(evaluation.case)):
            tables = [*report.tables_of(outcome), *any_warnings(evaluation)]
            content = workbook([*tables, provenance_table(evaluation.case)])
        write_files({arguments.excel: content}, inputs)
    warnings = [notice.text for notice in notices(evaluation)]
    if arguments.json:
        output = report.to_json(outcome)
        print_json(
            output | {"provenance": provenance(evaluation.case), "warnings": output["warnings"] + warnings}
        )
    else:
        with showing(Presentation.of(evaluation.case)):
            print_report((printed or report.tables_of)(outcome), warnings)
    return 0
