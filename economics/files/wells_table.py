"""A table with a row for each well or group, and a column for each key."""

import re
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import Document, with_value
from economics.case.inputs import Input
from economics.case.settings import DECLINE, WELL_TYPE
from economics.case.signals import NGL_BASIS_SIGNAL, SIGNALS
from economics.case.values import KeyPath
from economics.files.cells import cell_text, fold
from economics.files.dates import DateError, parse_months
from economics.files.numbers import parse_number
from economics.files.percent_cells import percent_rows
from economics.files.tables import Records, read_records
from economics.months import format_month
from economics.problems import InputError, Problem, name_some, suggest
from economics.volumes import STREAMS

_UNIT_IN_BRACKETS = re.compile(r"(.*?)\s*[\[(]([^\[\]()]*)[\])]")
_UNIT_SPELLINGS = {
    "usd": "$",
    "mscf": "mcf",
    "stb": "bbl",
    "pct": "%",
    "percent": "%",
    "mo": "month",
    "feet": "ft",
}
_ALIASES = {
    "wells": {"well": "name", "well name": "name", "entity": "name", "uwi": "api"},
    "groups": {"group": "name", "area": "name", "entity": "name", "parent entity": "name"},
}
_SELDOM_ALL_BELOW_ONE = ("working_interest_pct", "net_revenue_interest_pct", "royalty_pct", "di_pct")


@dataclass(frozen=True)
class Column:
    path: KeyPath
    declared: Input | None = None
    """None for text."""
    is_fraction: bool = False
    unit: str = ""

    @property
    def is_percent(self) -> bool:
        return str(self.path[-1]).endswith("_pct")


@dataclass
class InputTable:
    file: str
    entries: list[Document] = field(default_factory=list)
    row_numbers: list[int] = field(default_factory=list)
    headers: dict[KeyPath, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unreadable: list[KeyPath] = field(default_factory=list)
    """The entry and keys of each cell that is among the problems."""

    def place(self, row: int, path: KeyPath) -> str:
        """Where a key of an entry came from."""
        header = next((name for keys, name in self.headers.items() if path[: len(keys)] == keys), None)
        return f"row {self.row_numbers[row]}" + (
            f", column {header or '_'.join(map(str, path[1:]))}" if path else ""
        )


def columns_of(kind: str) -> dict[str, Column]:
    """Every header that a table of `wells` or of `groups` may have."""
    columns = {"name": Column(("name",))}
    if kind == "wells":
        columns |= {key: Column((key,)) for key in ("api", "group", "type_well")}
        columns["well_type"] = Column(("well_type",), WELL_TYPE)
        for stream in STREAMS:
            columns |= {f"{stream}_{key}": Column(("decline", stream, key), DECLINE[key]) for key in DECLINE}
    else:
        columns |= {key: Column((key,)) for key in ("type", "parent")}
    columns |= {key: Column(("assumptions", key), declared) for key, declared in ASSUMPTIONS.items()}
    for name, signal in SIGNALS.items():
        if signal.key in columns:
            block = ("by_well_type", signal.well_type) if signal.well_type else ()
            path = ("assumptions", *block, signal.key) if signal.key in ASSUMPTIONS else (signal.key,)
            columns[name] = Column(path, columns[signal.key].declared, signal.is_fraction, signal.unit)
    return columns | {alias: columns[key] for alias, key in _ALIASES[kind].items()}


def read_input_table(
    content: bytes, name: str, kind: str = "wells", skip_unknown: bool = False
) -> InputTable:
    """An empty cell inherits. Cells that cannot be read are left out, and listed in `problems`."""
    known = columns_of(kind)
    records = read_records(content, name, known=known)
    table = InputTable(name, [{} for _ in records.rows], records.row_numbers)
    by_folded = {fold(header): column for header, column in known.items()}
    unknown = []
    percentages = percent_rows(content, records.headers)
    for index, header in enumerate(records.headers):
        column = _recognise(header, by_folded, table)
        if column is None:
            unknown.append(header)
        elif column.path in table.headers:
            message = f"It says the same as column {table.headers[column.path]}. Remove one of the two."
            table.problems.append(Problem(message, name, f"column {header}"))
        else:
            table.headers[column.path] = header
            values = _read_column(records, index, column, table)
            if column.is_percent and not column.is_fraction:
                values = _as_shown(values, header, percentages, table)
                _warn_of_fractions(values, header, column, percentages is None, table)
            for row, value in values.items():
                table.entries[row] = with_value(table.entries[row], column.path, value)

    if unknown and skip_unknown:
        table.warnings.append(
            f"{name}: these columns are no inputs, and were left out: {name_some(unknown, 12)}."
        )
    for header in () if skip_unknown else unknown:
        message = f"There is no input '{header}'. {suggest(header, known)} Or remove the column."
        table.problems.append(Problem(message, name, f"column {header}"))
    if ("name",) not in table.headers:
        if ("api",) not in table.headers:
            raise InputError(Problem("No column names the rows. Add one with the header 'name'.", name))
        table.entries = [{"name": entry.get("api"), **entry} for entry in table.entries]
    return table


def require_decline_columns(table: InputTable) -> None:
    """A column that the declines need is one problem, not one in every row."""
    required = [key for key, declared in DECLINE.items() if declared.default is None]
    for stream, key in product(STREAMS, required):
        rows = [row for row, entry in enumerate(table.entries) if stream in entry.get("decline", {})]
        if rows and ("decline", stream, key) not in table.headers:
            message = f"A decline of {stream} needs this column. Add it."
            table.problems.append(Problem(message, table.file, f"column {stream}_{key}"))
            table.unreadable += [(row, "decline", stream, key) for row in rows]


def _recognise(header: str, by_folded: dict[str, Column], table: InputTable) -> Column | None:
    if fold(header) in by_folded:
        return by_folded[fold(header)]
    match = _UNIT_IN_BRACKETS.fullmatch(header)
    column = by_folded.get(fold(match[1])) if match else None
    if match is None or column is None or column.declared is None:
        return column
    stated, ours = _spelled(match[2]), column.declared.unit
    if column.is_fraction and stated == "%":
        return Column(column.path, column.declared)
    is_number = column.declared.kind in ("number", "integer")
    if is_number and stated not in ("", _spelled(ours), _spelled(column.unit)):
        message = (
            f"This input is in {ours or 'no unit'}, not {match[2]}. Convert the values and change the header."
        )
        table.problems.append(Problem(message, table.file, f"column {header}"))
    return column


def _spelled(unit: str) -> str:
    return "/".join(_UNIT_SPELLINGS.get(part.strip(), part.strip()) for part in unit.casefold().split("/"))


def _read_column(records: Records, index: int, column: Column, table: InputTable) -> dict[int, Any]:
    header, kind = records.headers[index], column.declared.kind if column.declared else "text"
    cells = {row: values[index] for row, values in enumerate(records.rows) if values[index] is not None}

    def refuse(row: int, error: ValueError) -> None:
        table.unreadable.append((row, *column.path))
        table.problems.append(
            Problem(str(error), table.file, f"row {records.row_numbers[row]}, column {header}")
        )

    if kind == "month" and cells:
        try:
            return dict(zip(cells, map(format_month, parse_months(cells.values())), strict=True))
        except DateError as error:
            refuse([*cells][error.index], error)
            return {}
    if column.path == ("group",):
        return {
            row: [name.strip() for name in cell_text(cell).split(";") if name.strip()]
            for row, cell in cells.items()
        }
    if kind not in ("number", "integer", "fractions"):
        blanks = dict.fromkeys(range(len(records.rows)), "none") if fold(header) == NGL_BASIS_SIGNAL else {}
        return blanks | {row: cell_text(cell) for row, cell in cells.items()}

    values: dict[int, Any] = {}
    for row, cell in cells.items():
        try:
            values[row] = _read_number(cell, column, records.decimal)
        except ValueError as error:
            refuse(row, error)
    return values


def _read_number(cell: object, column: Column, decimal: str | None) -> float | list[float]:
    if column.declared and column.declared.kind == "fractions":
        return [parse_number(part, decimal) for part in cell_text(cell).strip("[]").split(";")]
    if column.is_percent and isinstance(cell, str) and cell.endswith("%"):
        return parse_number(cell[:-1], decimal)
    return parse_number(cell, decimal) * (100 if column.is_fraction else 1)


def _as_shown(
    values: dict[int, float], header: str, percentages: dict[str, set[int]] | None, table: InputTable
) -> dict[int, float]:
    scaled = (percentages or {}).get(header, set())
    return {
        row: round(value * 100, 12) if table.row_numbers[row] in scaled else value
        for row, value in values.items()
    }


def _warn_of_fractions(
    values: dict[int, float], header: str, column: Column, formats_unknown: bool, table: InputTable
) -> None:
    if not 0 < max(values.values(), default=0) <= 1:
        return
    if formats_unknown or column.path[-1] in _SELDOM_ALL_BELOW_ONE:
        cure = "If they show as percentages, save the table as .xlsx. " if formats_unknown else ""
        table.warnings.append(
            f"{table.file}: every value of {header} is at most 1, and is read as a percentage. "
            f"{cure}If they are fractions, multiply them by 100."
        )
