"""A table of inputs, such as one with a row for each well or group, and a column for each key."""

import re
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from typing import Any, TypeAlias

import numpy as np

from economics.case.by_column import Columns
from economics.case.document import Document, with_value
from economics.case.settings import DECLINE
from economics.case.signals import NGL_BASIS_SIGNAL
from economics.case.values import KeyPath
from economics.case.well_names import spelling
from economics.files.inputs.columns import LEVELS, Column, columns_of, recognise
from economics.files.tabular.cells import FAILURES, api_text, cell_text, cell_texts, fold, name_text
from economics.files.tabular.date_doubts import doubt_of_order
from economics.files.tabular.dates import DateError, order_stated_in, parse_months
from economics.files.tabular.numbers import CellError, parse_amount, parse_number, parse_numbers
from economics.files.tabular.records import Records, read_records
from economics.months import format_month
from economics.problems import InputError, Problem, name_some, suggest
from economics.volumes import STREAMS

_POINT_BEFORE_THREE_DIGITS = re.compile(r"[-$ ]*[1-9]\d{0,2}\.\d{3}")
_MOST_SUGGESTIONS = 20
_SELDOM_ALL_BELOW_ONE = (
    "working_interest_pct",
    "working_interest_after_payout_pct",
    "net_revenue_interest_pct",
    "royalty_pct",
    "oil_severance_pct",
    "gas_severance_pct",
    "income_tax_pct",
    "di_pct",
    "terminal_pct",
)

Refusal: TypeAlias = Callable[[int, ValueError], None]
"""Hears of a row whose cell cannot be read."""


@dataclass
class InputTable:
    file: str
    values: Columns = field(default_factory=Columns)
    row_numbers: list[int] = field(default_factory=list)
    headers: dict[KeyPath, str] = field(default_factory=dict)
    columns: dict[str, Column | None] = field(default_factory=dict)
    """What each header was read as."""
    groups: dict[str, Document] = field(default_factory=dict)
    """Those that a table of wells names in its columns for area, state, province and country."""
    levels: dict[KeyPath, list[Any]] = field(default_factory=dict)
    """The cells of those columns."""
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unreadable: list[KeyPath] = field(default_factory=list)
    """The entry and keys of each cell that is among the problems."""

    @cached_property
    def entries(self) -> list[Document]:
        return self.values.entries()

    def cell(self, row: int, path: KeyPath) -> Any:
        """A value as it was read."""
        return (self.levels.get(path) or self.values[path])[row]

    def place(self, row: int, path: KeyPath) -> str:
        """Where a key of an entry came from."""
        header = next((name for keys, name in self.headers.items() if path[: len(keys)] == keys), None)
        return f"row {self.row_numbers[row]}" + (
            f", column {header or '_'.join(map(str, path[1:]))}" if path else ""
        )


def read_input_table(
    content: bytes,
    name: str,
    kind: str = "wells",
    skip_unknown: bool = False,
    date_order: str = "",
    decimal: str = "",
    groups: Collection[str] = (),
) -> InputTable:
    """An empty cell inherits. Cells that cannot be read are left out, and listed in `problems`.

    `groups` are those of the case, which the table may spell in another letter case.
    """
    known = columns_of(kind)
    records = read_records(content, name, known=known)
    records = replace(records, decimal=decimal or records.decimal)
    table = InputTable(name, Columns(len(records.cells)), records.row_numbers)
    table.warnings += [f"{name}: {warning}" for warning in records.warnings]
    unknown = []
    for index, header in enumerate(records.headers):
        column, fault = recognise(header, kind, records.units[index])
        table.columns[header] = column
        if fault:
            table.problems.append(Problem(fault, name, f"column {header}"))
        if column is None:
            unknown += [] if fault else [header]
        elif column.path in table.headers:
            message = f"It says the same as column {table.headers[column.path]}. Remove one of the two."
            table.problems.append(Problem(message, name, f"column {header}"))
        else:
            table.headers[column.path] = header
            values = _read_column(records, index, column, table, date_order)
            if column.is_percent and not column.is_fraction:
                values = _as_shown(values, records.percentages.get(index), table)
                _warn_of_fractions(values, header, column, table)
            table.values.cells[column.path] = values

    if unknown and skip_unknown:
        table.warnings.append(
            f"{name}: these columns are no inputs, and were left out: {name_some(unknown, 12)}."
        )
    for count, header in enumerate(() if skip_unknown else unknown):
        cure = suggest(header, known) if count < _MOST_SUGGESTIONS else "Check the spelling."
        message = f"There is no input '{header}'. {cure} Or remove the column."
        table.problems.append(Problem(message, name, f"column {header}"))
    _respell_groups(table, kind, groups)
    if kind == "wells":
        _read_levels(table)
    if ("name",) not in table.headers and kind != "capital_schedules":
        if ("api",) not in table.headers:
            raise InputError(Problem("No column names the rows. Add one with the header 'name'.", name))
        table.values.cells = {("name",): table.values["api",], **table.values.cells}
    return table


def require_decline_columns(table: InputTable) -> None:
    """A column that the declines need is one problem, not one in every row."""
    required = [key for key, declared in DECLINE.items() if declared.default is None]
    for stream, key in product(STREAMS, required):
        columns = [path[2] for path in table.headers if path[:2] == ("decline", stream)]
        if not columns or key in columns:
            continue
        curves = zip(*(table.values["decline", stream, each] for each in columns), strict=True)
        if rows := [row for row, cells in enumerate(curves) if cells.count(None) < len(cells)]:
            message = f"A decline of {stream} needs this column. Add it."
            table.problems.append(Problem(message, table.file, f"column {stream}_{key}"))
            table.unreadable += [(row, "decline", stream, key) for row in rows]


def _respell_groups(table: InputTable, kind: str, groups: Collection[str]) -> None:
    """MIDLAND would otherwise be a group beside Midland, and inherit nothing from it."""
    cells = table.values.cells
    known = [*groups, *filter(None, table.values["name",] if kind == "groups" else ())]
    for key in ("group", "parent", *LEVELS):
        if (key,) not in cells:
            continue
        is_list = key == "group"
        written = [name for cell in cells[key,] if cell for name in (cell if is_list else [cell])]
        first = {spelling(name): name for name in reversed([*known, *dict.fromkeys(written)])}
        if changes := {name: own for name in {*written} - {*known} if (own := first[spelling(name)]) != name}:
            cells[key,] = [
                [changes.get(name, name) for name in cell] if cell and is_list else changes.get(cell, cell)
                for cell in cells[key,]
            ]


def _read_levels(table: InputTable) -> None:
    """A well joins its area, and the lowest of its state, province and country."""
    cells = table.values.cells
    table.levels = {(level,): cells.pop((level,)) for level in LEVELS if (level,) in cells}
    if not table.levels:
        return
    joined: dict[tuple[Any, ...], list[str]] = {}
    groups = cells["group",] = table.values["group",]
    for row, names in enumerate(zip(*table.levels.values(), strict=True)):
        if names not in joined:
            named = {str(path[0]): name for path, name in zip(table.levels, names, strict=True) if name}
            joined[names] = _declare_groups(named, row, table)
        groups[row] = [*dict.fromkeys([*(groups[row] or ()), *joined[names]])] or None


def _declare_groups(named: dict[str, str], row: int, table: InputTable) -> list[str]:
    """Returns those that the row's well joins."""
    for level, name in named.items():
        parent = named.get("country") if level in ("state", "province") else None
        group = with_value({"name": name, "type": level.title()}, ("parent",), parent)
        known = table.groups.setdefault(name, group)
        if group != {key: known.setdefault(key, value) for key, value in group.items()}:
            message = f"'{name}' already names a group of another type or country. Rename one of the two."
            table.problems.append(Problem(message, table.file, table.place(row, (level,))))
    is_in_a_state = "state" in named or "province" in named
    return [name for level, name in named.items() if level != "country" or not is_in_a_state]


def _read_column(
    records: Records, index: int, column: Column, table: InputTable, date_order: str
) -> list[Any]:
    """None for a cell that is empty or cannot be read."""
    header, kind = records.headers[index], column.declared.kind if column.declared else "text"
    cells = records.cells[:, index].tolist()

    def refuse(row: int, error: ValueError) -> None:
        table.unreadable.append((row, *column.path))
        table.problems.append(
            Problem(str(error), table.file, f"row {records.row_numbers[row]}, column {header}")
        )

    if kind == "month":
        if doubt := doubt_of_order(cells):
            table.warnings.append(f"{table.file}: column {header} {doubt}")
        return _read_months(
            cells, header, date_order or order_stated_in(f"{header} {records.units[index]}"), refuse
        )
    if column.path == ("api",):
        return _each_read(cells, api_text, refuse)
    if column.path == ("group",):
        return _each_read(cells, _names, refuse)
    if column.declared is None and not FAILURES.isdisjoint(cells):
        return _each_read(cells, name_text, refuse)
    if kind not in ("number", "integer", "fractions"):
        blank = "none" if NGL_BASIS_SIGNAL in fold(header) else None
        return [text or blank for text in cell_texts(cells)]
    decimal, is_whole = records.decimal, column.declared and column.declared.is_in_whole_units
    if not decimal and is_whole and records.delimiter in (",", ""):
        decimal = "."
    elif not decimal and records.delimiter and (is_whole or records.delimiter == ";"):
        cells = [text or "" for text in _each_read(cells, _unless_ambiguous, refuse)]
    if kind != "fractions" and not column.is_fraction:
        with suppress(CellError):  # then each cell is read on its own, to find every fault
            numbers = parse_numbers(np.fromiter(cells, object, len(cells)), decimal)
            return np.where(np.isnan(numbers), np.array(None), numbers).tolist()
    return _each_read(cells, lambda cell: _read_number(cell, column, decimal), refuse)


def _each_read(cells: list[Any], read: Callable[[Any], Any], refuse: Refusal) -> list[Any]:
    values: list[Any] = [None] * len(cells)
    for row, cell in enumerate(cells):
        try:
            values[row] = None if cell == "" else read(cell)
        except ValueError as error:
            refuse(row, error)
    return values


def _read_months(cells: list[Any], header: str, order: str | None, refuse: Refusal) -> list[Any]:
    """Together, since one date can settle whether days or months come first."""
    rows = [row for row, cell in enumerate(cells) if cell != ""]
    try:
        months = parse_months([cells[row] for row in rows], order)
    except DateError as error:
        cure = f"Head the column '{header} (dd/mm/yyyy)' or '{header} (mm/dd/yyyy)'"
        refuse(rows[error.index], ValueError(error.with_cure(cure)))
        return [None] * len(cells)
    return [*map(dict(zip(rows, map(format_month, months), strict=True)).get, range(len(cells)))]


def _names(cell: object) -> list[str] | None:
    return [name.strip() for name in cell_text(cell).split(";") if name.strip()] or None


def _unless_ambiguous(cell: str) -> str:
    """Beside decimal commas, a point marks thousands."""
    if _POINT_BEFORE_THREE_DIGITS.fullmatch(cell):
        raise ValueError(f"'{cell}' could be {cell.replace('.', '')} or {cell}0. Write the one you mean.")
    return cell


def _read_number(cell: object, column: Column, decimal: str | None) -> float | list[float]:
    if column.declared and column.declared.kind == "fractions":
        return [parse_number(part, decimal) for part in cell_text(cell).strip("[]").split(";")]
    if column.is_percent and isinstance(cell, str) and cell.endswith("%"):
        return parse_number(cell[:-1], decimal)
    if column.declared and column.declared.unit in ("", "×") and isinstance(cell, str) and cell.endswith("%"):
        return parse_number(cell[:-1], decimal) / 100
    is_amount = column.declared and column.declared.is_in_whole_units
    value = (parse_amount if is_amount else parse_number)(cell, decimal)
    if column.is_fraction and value > 1:
        raise ValueError(f"This signal is a fraction, so {value:g} is too large. Write 5% as 0.05.")
    return round(value * 100, 12) if column.is_fraction else value


def _as_shown(values: list[Any], scaled: set[int] | None, table: InputTable) -> list[Any]:
    if not scaled:
        return values
    rows = zip(table.row_numbers, values, strict=True)
    return [round(value * 100, 12) if value and number in scaled else value for number, value in rows]


def _warn_of_fractions(values: list[Any], header: str, column: Column, table: InputTable) -> None:
    if column.path[-1] in _SELDOM_ALL_BELOW_ONE and 0 < max(filter(None, values), default=0) <= 1:
        table.warnings.append(
            f"{table.file}: every value of {header} is at most 1, and is read as a percentage. "
            "If they are fractions, multiply them by 100."
        )
