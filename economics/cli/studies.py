"""What the commands for studies share: their flags, their progress and their output."""

import argparse
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from types import ModuleType
from typing import Any

from economics.cli.evaluate import evaluate_file
from economics.cli.output import print_json
from economics.cli.progress import terminal_progress
from economics.cli.report import print_report
from economics.cli.writing import write_files
from economics.engine.notices import notices
from economics.problems import InputError
from economics.reports.presentation import Presentation, showing
from economics.reports.table import Table


def add_study_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("case", metavar="CASE", help="a case file")
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    parser.add_argument("--excel", metavar="OUT.xlsx", type=Path, help="write a workbook")


def run_study(
    arguments: argparse.Namespace,
    report: ModuleType,
    printed: Callable[[Any], Sequence[Table]] | None = None,
    **options: Any,
) -> int:
    """`report` is a module of `economics.reports.risk`."""
    evaluation = evaluate_file(arguments.case)
    try:
        with terminal_progress() as progress:
            outcome = report.study(evaluation, progress, **options)
    except InputError as error:
        raise InputError(
            replace(each, place=f"--{each.place}") if each.place else replace(each, file=arguments.case)
            for each in error.problems
        ) from None
    if arguments.excel:
        from economics.files.export.excel import workbook

        with showing(Presentation.of(evaluation.case)):
            write_files(arguments.excel.parent, {arguments.excel.name: workbook(report.tables_of(outcome))})
    warnings = [notice.text for notice in notices(evaluation)]
    if arguments.json:
        output = report.to_json(outcome)
        print_json(output | {"warnings": output["warnings"] + warnings})
    else:
        with showing(Presentation.of(evaluation.case)):
            print_report((printed or report.tables_of)(outcome), warnings)
    return 0
