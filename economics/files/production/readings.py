"""Turning a table's cells into readings: a well, a date and numbers for each row of data."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import PurePath

import numpy as np
import pandas as pd

from economics.files.production.columns import Choice
from economics.files.production.headers import read_header
from economics.files.production.layout import Table
from economics.files.production.options import ReadOptions
from economics.files.tabular.cells import (
    Cells,
    Indexes,
    Mask,
    api_text,
    cell_text,
    distinct,
    fold,
    is_total,
    name_rows,
)
from economics.files.tabular.date_spellings import can_be_date, month_number
from economics.files.tabular.dates import DateError, order_stated_in, parse_dates
from economics.files.tabular.numbers import (
    DECIMAL_NAMES,
    CellError,
    detect_decimal,
    is_number,
    parse_numbers,
    quoted,
)
from economics.files.tabular.text import code_page_warnings
from economics.problems import InputError, name_some
from economics.volumes import STREAMS, Array

MAX_WELLS = 250_000
_LARGEST_NUMBER = 1e15
_EMPTY = ("-", "--", "–", "—", "NULL", "Null", "null", "(null)", "\\N")
_NOT_REPORTED = ("N/A", "n/a", "NA", "na", "n.a.", "None", "none", "NR", "s/d", "S/D", "n/d", "N/D", "ND")
_SET_DECIMAL = "Set the decimal mark to point or comma (--decimal)."
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


@dataclass(frozen=True, eq=False)
class Readings:
    table: Table
    """The rows that are data."""
    names: list[str]
    wells: Indexes
    """Each row's index in `names`."""
    months: Indexes
    days: Indexes
    """The day of the month, or 0 where only the month is given."""
    numbers: dict[str, Array]
    """By role, as written; NaN for an empty cell."""


def take_readings(choice: Choice, options: ReadOptions, warnings: list[str]) -> Readings:
    table = _data_rows(choice, warnings)
    if options.repeats == "once":
        table = _without_copies(table, warnings)
    names, wells = _read_wells(table, choice.columns.get("well", []), warnings)
    roles = [role for role in (*choice.streams, "days_on") if role in choice.columns]
    cells = {column: _blanked(table, column, warnings) for role in roles for column in choice.columns[role]}
    decimal = options.decimal or _find_decimal(table, cells, warnings)
    numbers = {}
    for role in roles:
        parts = np.array(
            [_read_numbers(table, column, cells[column], decimal) for column in choice.columns[role]]
        )
        numbers[role] = np.where(np.isnan(parts).all(axis=0), np.nan, np.nansum(parts, axis=0))
        if np.isnan(numbers[role]).all():
            warnings.append(f"Column {choice.header(role)} is empty.")
    months, days = _read_dates(table, choice, options.date_order)
    return Readings(table, names, wells, months, days, numbers)


def _each(cells: Cells, test: Callable[[object], object]) -> Mask:
    codes, values = distinct(cells)
    return np.fromiter((bool(test(value)) for value in values), bool, len(values))[codes]


def _data_rows(choice: Choice, warnings: list[str]) -> Table:
    """The table without totals, notes, repeated headers and rows that lack a date or a well."""
    table, cells = choice.table, choice.table.cells
    dates = [choice.columns[role][0] for role in ("date", "year", "month") if role in choice.columns]
    wells = choice.columns.get("well", [])
    undated = (cells[:, dates] == "").any(axis=1)
    unnamed = (cells[:, wells] == "").all(axis=1) if wells else np.zeros(len(cells), bool)
    totals = np.any([_each(cells[:, column], is_total) for column in (*dates, *wells)], axis=0)
    for index in np.flatnonzero((undated | unnamed) & ~totals):
        totals[index] = any(is_total(cell) for cell in cells[index, :3] if cell != "")
    notes = undated | ~_each(cells[:, dates[0]], can_be_date if "date" in choice.columns else is_number)
    volumes = cells[notes][:, [column for stream in choice.streams for column in choice.columns[stream]]]
    notes[notes] = ~_each(volumes.ravel(), is_number).reshape(volumes.shape).any(axis=1)
    _refuse_other_headers(choice, np.flatnonzero(notes & ~totals))
    usable = ~(totals | notes | undated)
    if len(wells) == 1 and _heads_blocks(cells[:, wells[0]], usable):
        cells = cells.copy()
        above = np.maximum.accumulate(np.where(unnamed | totals, 0, np.arange(len(cells))))
        cells[:, wells[0]], unnamed = cells[above, wells[0]], np.zeros(len(cells), bool)
        warnings.append("Rows with no well were given to the well named above them.")
    keep = np.ones(len(cells), bool)
    for reason, skipped in (
        ("of totals", totals),
        ("with neither a date nor volumes", notes),
        ("with volumes but no date", undated),
        ("with no well", unnamed),
    ):
        if (skipped := skipped & keep).any():
            warnings.append(f"Skipped {name_rows(table.rows[skipped])} {reason}.")
            keep &= ~skipped
    if not keep.any():
        raise InputError(table.problem("No row has a date and volumes. Add some, or choose other columns."))
    if keep.all():
        return replace(table, cells=cells)
    return _kept(replace(table, cells=cells), keep)


def _kept(table: Table, keep: Mask) -> Table:
    origins = None if table.origins is None else table.origins[keep]
    return replace(table, cells=table.cells[keep], rows=table.rows[keep], origins=origins)


def _without_copies(table: Table, warnings: list[str]) -> Table:
    copies = pd.DataFrame(table.cells, dtype=object).duplicated().to_numpy()
    if copies.any():
        warnings.append(f"Skipped {name_rows(table.rows[copies])} with an exact copy of an earlier row.")
    return _kept(table, ~copies)


def _refuse_other_headers(choice: Choice, notes: Indexes) -> None:
    """In files joined end to end, a later header may put the columns in another order or unit."""
    table = choice.table
    for stream in choice.streams:
        for column in choice.columns[stream]:
            first = table.meanings[column]
            for index in notes[table.cells[notes, column] != ""].tolist():
                text = cell_text(table.cells[index, column])
                later = read_header(text)
                is_header = (
                    later.role in STREAMS
                    and not later.unknown
                    and fold(text) not in fold(table.labels[column])
                )
                if is_header and (later.role, later.size, later.basis) != (
                    first.role,
                    first.size,
                    first.basis,
                ):
                    message = f"{quoted(text)} starts a table with other columns. Make them match, or split the file."
                    raise InputError(table.problem(message, column, index))


def _heads_blocks(names: Cells, usable: Mask) -> bool:
    """Whether each well is named once, at the top of its rows, as merged cells and pivot tables do."""
    blank = names == ""
    if not (blank & usable).any() or blank[: np.argmax(usable) + 1].all():
        return False
    named = names[~blank & usable]
    return len(distinct(named)[1]) == len(named) <= (blank & usable).sum()


def _read_wells(table: Table, columns: list[int], warnings: list[str]) -> tuple[list[str], Indexes]:
    if not columns:
        return [PurePath(table.file).stem or "Well"], np.zeros(len(table.cells), dtype=np.int64)
    joined = _well_names(table, columns[0])
    for column in columns[1:]:
        joined = (
            joined + ("-" if "api" in table.meanings[column].concepts else " ") + _well_names(table, column)
        )
    codes, spellings = distinct(joined)
    merged, folded = distinct(np.array([name.casefold() for name in spellings], dtype=object))
    names = spellings[np.unique(merged, return_index=True)[1]].tolist()
    if len(names) > MAX_WELLS:
        message = f"{len(names):,} wells is over the limit of {MAX_WELLS:,}. Split the file."
        raise InputError(table.problem(message, columns[0]))
    if len(folded) < len(spellings):
        twice = [names[index] for index in np.flatnonzero(np.bincount(merged) > 1)]
        warnings.append(f"Names that differ only in letter case were read as one well: {name_some(twice)}.")
    if table.sheet.guessed_encoding:
        warnings += code_page_warnings(names)
    return names, merged[codes]


def _well_names(table: Table, column: int) -> Cells:
    codes, values = distinct(table.cells[:, column])
    as_text = api_text if "api" in table.meanings[column].concepts else cell_text
    names: list[str] = []
    try:
        names.extend(map(as_text, values))
    except ValueError as error:
        raise InputError(table.problem(str(error), column, int(np.argmax(codes == len(names))))) from None
    return np.array(names, dtype=object)[codes]


def _blanked(table: Table, column: int, warnings: list[str]) -> Cells:
    """A column of numbers, with the ways of writing "nothing" emptied."""
    cells = table.cells[:, column].copy()
    marked = np.flatnonzero(pd.Index(cells, dtype=object).isin(_EMPTY + _NOT_REPORTED))
    if (missing := marked[pd.Index(cells[marked], dtype=object).isin(_NOT_REPORTED)]).size:
        warnings.append(
            f"Column {table.headers[column]} says {quoted(cells[missing[0]])} in "
            f"{name_rows(table.rows[missing])}, which was read as empty."
        )
    cells[marked] = ""
    return cells


def _find_decimal(table: Table, columns: dict[int, Cells], warnings: list[str]) -> str:
    """The decimal mark that the numbers prove or, when all are like 1,234, the file around them."""
    cells = np.column_stack(list(columns.values())).ravel()
    if decimal := detect_decimal(cells):
        return decimal
    texts = [cell for cell in cells if isinstance(cell, str)]
    marked = (text for text in texts if "," in text or "." in text)
    doubtful = next((text for text in marked if is_number(text)), None)
    if doubtful is None:
        return "."
    mark = "," if "," in doubtful else "."
    if mark == "." and table.sheet.delimiter == ",":
        return "."
    others = [i for i, meaning in enumerate(table.meanings) if i not in columns and not meaning.role]
    decimal = detect_decimal(table.cells[:2_000, others].flat) or _likely_decimal(
        texts, mark, table.sheet.delimiter
    )
    if not decimal:
        index, position = divmod(int(np.argmax(cells == doubtful)), len(columns))
        message = (
            f"{quoted(doubtful)} is ambiguous: its {DECIMAL_NAMES[mark]} could mark decimals or thousands, "
            f"and the other numbers do not settle it. {_SET_DECIMAL}"
        )
        raise InputError(table.problem(message, list(columns)[position], index))
    marks = "decimals" if decimal == mark else "thousands"
    warnings.append(
        f"The {DECIMAL_NAMES[mark]} in {quoted(doubtful)} was read as marking {marks}. "
        "If it does not, set the decimal mark."
    )
    return decimal


def _likely_decimal(texts: list[str], mark: str, delimiter: str) -> str | None:
    """For numbers whose only `mark` is before three digits, what the whole numbers beside them show."""
    longest = max((len(text) for text in texts if text.isdecimal()), default=0)
    # Thousands are marked in every number that has them, and three decimals are printed in every number.
    if longest == 3 or delimiter == ",":
        return "," if mark == "." else "."
    # Semicolons go with decimal commas.
    is_usual = (mark == ",") == (delimiter == ";")
    return mark if is_usual and (mark == "." or longest > 3) else None


def _read_numbers(table: Table, column: int, cells: Cells, decimal: str) -> Array:
    try:
        numbers = parse_numbers(cells, decimal)
        if (too_large := np.abs(numbers) > _LARGEST_NUMBER).any():
            index = int(np.argmax(too_large))
            raise CellError(f"{quoted(cells[index])} is too large to be a volume. Correct it.", index)
    except CellError as error:
        raise InputError(table.problem(str(error), column, error.index)) from None
    return numbers


def _read_dates(table: Table, choice: Choice, order: str | None) -> tuple[Indexes, Indexes]:
    (column, *_) = choice.columns.get("date") or choice.columns["month"]
    order = order or order_stated_in(table.labels[column])
    monthly = bool(table.meanings[column].concepts & {"month", "monthly"}) or any(
        "monthly" in table.meanings[choice.columns[stream][0]].concepts for stream in choice.streams
    )
    try:
        cells = table.cells[:, column] if "date" in choice.columns else _join_date_parts(table, choice)
        return parse_dates(cells, order, monthly=monthly)
    except DateError as error:
        raise InputError(table.problem(str(error), column, error.index)) from None


def _join_date_parts(table: Table, choice: Choice) -> Cells:
    """Year, month and day columns, written as Jan 2027 or Jan 15 2027."""
    joined: Cells = np.full(len(table.cells), "", dtype=object)
    for role in ("month", "day", "year"):
        for column in choice.columns.get(role, [])[:1]:
            codes, values = distinct(table.cells[:, column])
            texts = [cell_text(value).removesuffix(".0") for value in values]
            if role == "month":
                numbers = [month_number(text) for text in texts]
                if None in numbers:
                    bad = numbers.index(None)
                    message = f"{quoted(texts[bad])} is not a month. Write 1 to 12, or its name."
                    raise DateError(message, int(np.argmax(codes == bad)))
                texts = [_MONTHS[(number or 0) - 1] for number in numbers]
            joined = joined + np.array([f"{text} " for text in texts], dtype=object)[codes]
    return joined
