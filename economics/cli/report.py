"""`wellworth report`."""

import argparse
from pathlib import Path
from typing import Any

from economics.cli.case_file import asking_about, evaluate_file
from economics.cli.output import print_json, print_report
from economics.cli.selection import add_selection_arguments, selection
from economics.cli.writing import ending_in, write_files
from economics.engine.evaluation import Evaluation
from economics.engine.notices import notices
from economics.files.cases.writer import file_stem
from economics.files.export.csv_export import table_csv
from economics.problems import InputError, Problem
from economics.reports.json_output import table_json
from economics.reports.presentation import Presentation, showing
from economics.reports.provenance import provenance, provenance_table
from economics.reports.registry import REPORTS, Report, find_report, report_tables
from economics.reports.table import Table
from economics.reports.warnings import any_warnings

_OPTIONS = ("by", "lines", "rates", "conventions", "against")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = "reports:\n" + "\n".join(f"  {name:<13}{each.help}" for name, each in REPORTS.items())
    parser.epilog += (
        "\n\nRisk studies run with their defaults here. Their own commands, and Python, take options."
    )
    parser.add_argument("case", metavar="CASE", help="a case file")
    parser.add_argument("name", metavar="NAME", help="one of the reports below")
    add_selection_arguments(parser)
    parser.add_argument(
        "--by",
        nargs="+",
        action="extend",
        metavar="DIMENSION",
        help="pivot: one or two of a group type, consolidation, well_type, reserves_category and year",
    )
    parser.add_argument(
        "--lines", nargs="+", action="extend", metavar="KEY", help="pivot: ledger lines and indicators"
    )
    parser.add_argument(
        "--rates", nargs="+", action="extend", metavar="PCT", help="pv-profile, yearly: discount rates"
    )
    parser.add_argument("--conventions", metavar="NAME", help="pnl: case (the default) or simple")
    parser.add_argument(
        "--against", metavar="CASE", help="bridge: the case to start from; default the reference"
    )
    parser.add_argument("--json", action="store_true", help="print the tables as JSON")
    parser.add_argument("--excel", metavar="OUT.xlsx", type=ending_in(".xlsx"), help="write a workbook")
    parser.add_argument("--csv", metavar="DIR", type=Path, help="write a CSV file for each table")


def run(arguments: argparse.Namespace) -> int:
    report = find_report(arguments.name)
    options = selection(arguments) | {key: getattr(arguments, key) for key in _OPTIONS}
    _check_flags(arguments.name, report, options)  # before the wait for the evaluation
    evaluation, inputs = evaluate_file(arguments.case)
    if arguments.against:
        other, its_inputs = evaluate_file(arguments.against)
        options["against"], inputs = other.case, inputs | its_inputs
    with showing(Presentation.of(evaluation.case)):
        with asking_about(arguments.case):
            tables = report_tables(evaluation, arguments.name, **options)
        write_files(_exports(arguments, report, tables, evaluation), inputs)
        _print(arguments, tables, evaluation)
    return 0


def _check_flags(name: str, report: Report, options: dict[str, Any]) -> None:
    flags = {key: f"--{key.removeprefix('well_')}" for key in options}
    taken = [flag for key, flag in flags.items() if key in report.options]
    cure = f"It takes: {', '.join(taken)}." if taken else "Leave it out."
    for key, value in options.items():
        if value not in (None, False) and key not in report.options:
            raise InputError(Problem(f"The report '{name}' has no option {flags[key]}. {cure}"))


def _exports(
    arguments: argparse.Namespace, report: Report, tables: list[Table], evaluation: Evaluation
) -> dict[Path, bytes]:
    exported, files = [*tables, *any_warnings(evaluation), provenance_table(evaluation.case)], {}
    if arguments.excel:
        from economics.files.export.excel import workbook
        from economics.files.export.excel_page import page_workbook

        files[arguments.excel] = page_workbook(tables) if report.one_page else workbook(exported)
    if arguments.csv:
        files |= {
            arguments.csv / f"{file_stem(each.title).lower()}.csv": table_csv(each) for each in exported
        }
    return files


def _print(arguments: argparse.Namespace, tables: list[Table], evaluation: Evaluation) -> None:
    warnings = [notice.text for notice in notices(evaluation)]
    if arguments.json:
        print_json(
            {
                "tables": {table.title: table_json(table) for table in tables},
                "provenance": provenance(evaluation.case),
                "warnings": warnings,
            }
        )
    else:
        print_report(tables, warnings)
