"""Turning a table's cells into readings: a well, a date and numbers for each row of data."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import PurePath

import numpy as np
import pandas as pd

from economics.case.settings import MOST_WELLS
from economics.case.well_names import api_digits, spelling
from economics.files.production.choice import Choice
from economics.files.production.date_columns import part_text
from economics.files.production.headers import words_of
from economics.files.production.layout import Table
from economics.files.production.options import ReadOptions
from economics.files.production.rows import data_rows, without_copies
from economics.files.tabular.cells import (
    Cells,
    Indexes,
    api_text,
    distinct,
    name_rows,
    name_text,
)
from economics.files.tabular.date_doubts import doubt_of_dates
from economics.files.tabular.date_spellings import month_number
from economics.files.tabular.dates import DateError, order_proved_by, order_stated_in, parse_dates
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
from economics.volumes import Array

_LARGEST_NUMBER = 1e15
_EMPTY = ("-", "--", "–", "—", "NULL", "Null", "null", "(null)", "\\N")
_NOT_REPORTED = ("N/A", "n/a", "NA", "na", "n.a.", "None", "none", "NR", "s/d", "S/D", "n/d", "N/D", "ND")
_WITHHELD = ("NO RPT", "***")
"""As Texas and Petrinex write it."""
_API_PART_DIGITS = {"state": 2, "county": 3, "sequence": 5, "seq": 5, "sidetrack": 2}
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
    table = data_rows(choice, warnings)
    if options.repeats == "once":
        table = without_copies(table, warnings)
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
    months, days = _read_dates(table, choice, options.date_order, warnings)
    return Readings(table, names, wells, months, days, numbers)


def _read_wells(table: Table, columns: list[int], warnings: list[str]) -> tuple[list[str], Indexes]:
    if not columns:
        return [table.well or PurePath(table.file).stem or "Well"], np.zeros(len(table.cells), dtype=np.int64)
    joined = _well_names(table, columns[0])
    for column in columns[1:]:
        joined = (
            joined + ("-" if "api" in table.meanings[column].concepts else " ") + _well_names(table, column)
        )
    codes, spellings = distinct(joined)
    is_api = "api" in table.meanings[columns[0]].concepts and len(columns) == 1
    keys = [_well_key(name, is_api) for name in spellings]
    merged, folded = distinct(np.array(keys, dtype=object))
    names = spellings[np.unique(merged, return_index=True)[1]].tolist()
    if len(names) > MOST_WELLS:
        message = f"{len(names):,} wells is over the limit of {MOST_WELLS:,}. Split the file."
        raise InputError(table.problem(message, columns[0]))
    if len(folded) < len(spellings):
        twice = [names[index] for index in np.flatnonzero(np.bincount(merged) > 1)]
        how = "dashes or zeros" if is_api else "letter case, punctuation or a leading zero"
        warnings.append(f"Names that differ only in {how} were read as one well: {name_some(twice)}.")
    if table.sheet.guessed_encoding:
        warnings += code_page_warnings(names, "set its encoding (--encoding), or save it as UTF-8")
    return names, merged[codes]


def _well_key(name: str, is_api: bool) -> str:
    """Under any header, a spreadsheet drops an API number's first zero. Of 14 digits, the last may be all zeros."""
    digits = api_digits(name) if is_api or name.isdecimal() else None
    return spelling(name) if not digits else digits.ljust(14, "0") if is_api else digits


def _well_names(table: Table, column: int) -> Cells:
    codes, values = distinct(table.cells[:, column])
    as_text = api_text if "api" in table.meanings[column].concepts else name_text
    names: list[str] = []
    try:
        names.extend(map(as_text, values))
    except ValueError as error:
        raise InputError(table.problem(str(error), column, int(np.argmax(codes == len(names))))) from None
    if "api" in table.meanings[column].concepts:
        digits = max(_API_PART_DIGITS.get(word, 0) for word in words_of(table.labels[column]))
        names = [name.zfill(digits) if name.isdecimal() else name for name in names]
    return np.array(names, dtype=object)[codes]


def _blanked(table: Table, column: int, warnings: list[str]) -> Cells:
    """A column of numbers, with the ways of writing "nothing" emptied."""
    cells = table.cells[:, column].copy()
    marked = np.flatnonzero(pd.Index(cells, dtype=object).isin(_EMPTY + _NOT_REPORTED + _WITHHELD))
    if (missing := marked[~pd.Index(cells[marked], dtype=object).isin(_EMPTY)]).size:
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
    others = [i for i, meaning in enumerate(table.meanings) if i not in columns and not meaning.role]
    proved = detect_decimal(table.cells[:2_000, others].flat)
    decimal = proved or _likely_decimal(texts, mark, table.sheet.delimiter)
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
        "If it does not, set the decimal mark (--decimal)."
    )
    return decimal


def _likely_decimal(texts: list[str], mark: str, delimiter: str) -> str | None:
    """For numbers whose only `mark` is before three digits, what the whole numbers beside them show."""
    longest = max((len(text) for text in texts if text.isdecimal()), default=0)
    if delimiter == ",":
        return "."
    # Thousands are marked in every number that has them, and three decimals are printed in every number.
    if longest == 3:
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


def _read_dates(
    table: Table, choice: Choice, order: str | None, warnings: list[str]
) -> tuple[Indexes, Indexes]:
    (column, *_) = choice.columns.get("date") or choice.columns["month"]
    order = order or order_stated_in(table.labels[column])
    monthly = bool(table.meanings[column].concepts & {"month", "monthly"}) or any(
        "monthly" in table.meanings[choice.columns[stream][0]].concepts for stream in choice.streams
    )
    try:
        cells = table.cells[:, column] if "date" in choice.columns else _join_date_parts(table, choice)
        months, days = parse_dates(cells, order, monthly=monthly)
    except DateError as error:
        others = (cell for each in range(len(table.headers)) if each != column for cell in table.sample(each))
        if order or not error.needs_order or not (order := order_proved_by(others)):
            raise InputError(table.problem(str(error), column, error.index)) from None
        first = "day" if order == "dmy" else "month"
        warnings.append(f"Dates were read with the {first} first, as another column has them.")
        return _read_dates(table, choice, order, warnings)
    _report_period_ends(table, column, months, order, warnings)
    if doubt := doubt_of_dates(cells, months, days):
        warnings.append(f"Column {table.headers[column]} {doubt}")
    return months, days


def _report_period_ends(
    table: Table, start: int, months: Indexes, order: str | None, warnings: list[str]
) -> None:
    for column in table.with_role("date"):
        if column != start and "edge" in table.meanings[column].concepts & table.meanings[start].concepts:
            with suppress(DateError):
                if (long := np.abs(parse_dates(table.cells[:, column], order)[0] - months) > 1).any():
                    warnings.append(
                        f"The period is of several months in {name_rows(table.rows[long])}. "
                        f"All of its volume was put in the month of {table.headers[start]}."
                    )


def _join_date_parts(table: Table, choice: Choice) -> Cells:
    """Year, month and day columns, written as Jan 2027 or Jan 15 2027."""
    joined: Cells = np.full(len(table.cells), "", dtype=object)
    for role in ("month", "day", "year"):
        for column in choice.columns.get(role, [])[:1]:
            codes, values = distinct(table.cells[:, column])
            texts = [part_text(value) for value in values]
            if role == "month":
                numbers = [month_number(text) for text in texts]
                if None in numbers:
                    bad = numbers.index(None)
                    message = f"{quoted(texts[bad])} is not a month. Write 1 to 12, or its name."
                    raise DateError(message, int(np.argmax(codes == bad)))
                texts = [_MONTHS[(number or 0) - 1] for number in numbers]
            joined = joined + np.array([f"{text} " for text in texts], dtype=object)[codes]
    return joined
