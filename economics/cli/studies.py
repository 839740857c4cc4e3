"""What the commands for studies share: their flags, their progress and their output."""

import argparse
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from types import ModuleType
from typing import Any

from economics.cli.evaluate import evaluate_file
from economics.cli.output import print_json, write_files
from economics.cli.report import print_report
from economics.engine.notices import notices
from economics.forecast.forecasts import Progress
from economics.problems import InputError
from economics.reports.presentation import Presentation, showing
from economics.reports.table import Table

_SECONDS_BEFORE_SHOWING = 1.0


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
        from economics.files.excel import workbook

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


@contextmanager
def terminal_progress() -> Iterator[Progress]:
    """On standard error, once a run proves long: one line that counts up, or in a log a line for each tenth."""
    started, shown, in_place = time.monotonic(), -1, sys.stderr.isatty()
    step = 1 if in_place else 10

    def report(done: int, total: int) -> None:
        nonlocal shown
        percent = 100 * done // max(total, 1) // step * step
        if percent > shown and time.monotonic() - started > _SECONDS_BEFORE_SHOWING:
            shown = percent
            print(
                f"{percent:3}% done; Ctrl+C cancels",
                end="\r" if in_place else "\n",
                file=sys.stderr,
                flush=True,
            )

    try:
        yield report
    finally:
        if in_place and shown >= 0:
            print(" " * 30, end="\r", file=sys.stderr, flush=True)
