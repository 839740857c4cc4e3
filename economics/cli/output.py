"""Printing JSON and tables."""

import json
from collections.abc import Sequence
from dataclasses import replace

from economics.reports.presented import presented
from economics.reports.table import Table

_MOST_ROWS_PRINTED = 200


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def print_report(tables: Sequence[Table], warnings: Sequence[str]) -> None:
    for table in tables:
        print(table.title)
        print_table(replace(table, rows=table.rows[:_MOST_ROWS_PRINTED]))
        if (rest := len(table.rows) - _MOST_ROWS_PRINTED) > 0:
            print(f"... and {rest:,} more; --json and the exports have them all.")
        print(*table.notes, "", sep="\n")
    for warning in warnings:
        print(f"Warning: {warning}")


def print_table(table: Table) -> None:
    table = presented(table)
    lines = [[column.header for column in table.columns]]
    lines += [
        [column.show(cell) for column, cell in zip(table.columns, row, strict=True)] for row in table.rows
    ]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        padded = [
            cell.rjust(width) if column.kind == "number" else cell.ljust(width)
            for cell, width, column in zip(line, widths, table.columns, strict=True)
        ]
        print("  ".join(padded).rstrip())
