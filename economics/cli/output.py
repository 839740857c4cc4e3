"""Printing JSON and tables."""

import json
from collections.abc import Sequence
from dataclasses import replace

from economics.reports.presented import presented
from economics.reports.table import Table

_MOST_ROWS_PRINTED = 200
_LEVELS_INDENTED = 2


def print_json(value: object) -> None:
    print(_indented(value))


def _indented(value: object, depth: int = 0) -> str:
    """A line for each well, row or ledger line: easier to read than one for each number, and much faster."""
    if isinstance(value, dict) and value and depth < _LEVELS_INDENTED:
        opening, closing = "{}"
        parts = [f"{json.dumps(str(key))}: {_indented(each, depth + 1)}" for key, each in value.items()]
    elif isinstance(value, list) and value and depth < _LEVELS_INDENTED:
        opening, closing = "[]"
        parts = [_indented(each, depth + 1) for each in value]
    else:
        return json.dumps(value, allow_nan=False)
    margin = "\n" + "  " * depth
    return f"{opening}{margin}  {f',{margin}  '.join(parts)}{margin}{closing}"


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
