"""`wellworth report`."""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from economics.cli.evaluate import evaluate_file
from economics.cli.output import print_json, print_table
from economics.cli.selection import add_selection_arguments, selection
from economics.cli.writing import write_files
from economics.engine.evaluation import Evaluation
from economics.engine.notices import notices
from economics.files.cases.writer import file_stem
from economics.files.export.csv_export import table_csv
from economics.reports.json_output import table_json
from economics.reports.presentation import Presentation, showing
from economics.reports.provenance import provenance, provenance_table
from economics.reports.registry import REPORTS, Report, find_report, report_tables
from economics.reports.table import Table

_MOST_ROWS_PRINTED = 200
_OPTIONS = ("by", "lines", "rates", "conventions")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = "reports:\n" + "\n".join(f"  {name:<13}{each.help}" for name, each in REPORTS.items())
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
    parser.add_argument("--json", action="store_true", help="print the tables as JSON")
    parser.add_argument("--excel", metavar="OUT.xlsx", type=Path, help="write a workbook")
    parser.add_argument("--csv", metavar="DIR", type=Path, help="write a CSV file for each table")


def run(arguments: argparse.Namespace) -> int:
    report = find_report(arguments.name)  # before the wait for the evaluation
    evaluation = evaluate_file(arguments.case)
    with showing(Presentation.of(evaluation.case)):
        return _write(arguments, report, evaluation)


def _write(arguments: argparse.Namespace, report: Report, evaluation: Evaluation) -> int:
    options = selection(arguments) | {key: getattr(arguments, key) for key in _OPTIONS}
    tables = report_tables(evaluation, arguments.name, **options)
    exported = [*tables, provenance_table(evaluation.case)]
    if arguments.excel:
        from economics.files.export.excel import workbook
        from economics.files.export.excel_page import page_workbook

        content = page_workbook(tables) if report.one_page else workbook(exported)
        write_files(arguments.excel.parent, {arguments.excel.name: content})
    if arguments.csv:
        files = {f"{file_stem(table.title).lower()}.csv": table_csv(table) for table in exported}
        write_files(arguments.csv, files)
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
    return 0


def print_report(tables: Sequence[Table], warnings: Sequence[str]) -> None:
    for table in tables:
        print(table.title)
        print_table(replace(table, rows=table.rows[:_MOST_ROWS_PRINTED]))
        if (rest := len(table.rows) - _MOST_ROWS_PRINTED) > 0:
            print(f"... and {rest:,} more; --json, --excel and --csv have them all.")
        print(*table.notes, "", sep="\n")
    for warning in warnings:
        print(f"Warning: {warning}")
