"""A table in the currency and units that are being shown. Grids and the writers of files all pass through here."""

from collections.abc import Sequence
from dataclasses import replace

from economics.reports.presentation import shown
from economics.reports.table import Cell, Column, Table


def presented(table: Table) -> Table:
    if shown().is_plain or table.is_verbatim:
        return table
    columns, factors = [], []
    for column in table.columns:
        if column.kind != "number" or column.places == -1:
            columns.append(as_entered(column))
            factors.append(1.0)
        else:
            unit, factor, decimals = shown().unit(column.unit)
            places = column.decimals if decimals is None else max(decimals, column.places or 0)
            columns.append(replace(column, label=shown().label(column.label), unit=unit, places=places))
            factors.append(factor)
    rows = table.rows
    if any(factor != 1 for factor in factors):
        rows = [[*map(_scaled, row, factors)] for row in rows]
    if "unit" in (keys := [column.key for column in columns]):
        rows = [_in_own_unit(row, keys, table.in_row_unit) for row in rows]
    return replace(table, columns=columns, rows=rows)


def as_entered(column: Column) -> Column:
    """A column of inputs keeps its numbers, and names their currency."""
    return replace(column, unit=shown().input_unit(column.key, column.unit), places=column.decimals)


def _in_own_unit(row: Sequence[Cell], keys: Sequence[str], measured: Sequence[str]) -> list[Cell]:
    cells = dict(zip(keys, row, strict=True))
    if not isinstance(unit := cells["unit"], str):
        return [*row]
    if not measured:
        named = shown().input_unit(str(cells.get("key")), unit)
        return [named if key == "unit" else cell for key, cell in zip(keys, row, strict=True)]
    unit, factor, _ = shown().unit(unit)
    first, *rest = (
        unit if key == "unit" else _scaled(cell, factor) if key in measured else cell
        for key, cell in zip(keys, row, strict=True)
    )
    return [shown().label(first) if isinstance(first, str) and factor != 1 else first, *rest]


def _scaled(cell: Cell, factor: float) -> Cell:
    return cell * factor if factor != 1 and isinstance(cell, float | int) else cell
