"""What the commands share: printing tables."""

import json

from economics.reports.presented import presented
from economics.reports.table import Table


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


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
