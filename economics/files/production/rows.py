"""Telling a table's rows of data from its totals, notes and repeats."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from economics.files.production.choice import Choice
from economics.files.production.headers import names_stream, read_header
from economics.files.production.layout import Table
from economics.files.tabular.cells import (
    Cells,
    Indexes,
    Mask,
    cell_text,
    distinct,
    fold,
    is_total,
    may_be_total,
    name_rows,
)
from economics.files.tabular.date_spellings import can_be_date
from economics.files.tabular.numbers import is_number, quoted
from economics.problems import InputError
from economics.volumes import STREAMS

_TOP_ROWS = 1_000
_FILLED_DOWN = "Rows with no well were given to the well named above them."


def data_rows(choice: Choice, warnings: list[str]) -> Table:
    """The table without totals, notes, repeated headers and rows that lack a date or a well."""
    table, cells = choice.table, choice.table.cells
    dates = [choice.columns[role][0] for role in ("date", "year", "month") if role in choice.columns]
    wells = choice.columns.get("well", [])
    undated = (cells[:, dates] == "").any(axis=1)
    unnamed = (cells[:, wells] == "").all(axis=1) if wells else np.zeros(len(cells), bool)
    totals = np.any([_each(cells[:, column], is_total) for column in (*dates, *wells)], axis=0)
    totals |= np.any([_each(cells[:, column], may_be_total) for column in dates], axis=0)
    for index in np.flatnonzero((undated | unnamed) & ~totals):
        totals[index] = any(is_total(cell) for cell in cells[index, :3] if cell != "")
    if undated.any() and (under_date := undated & ~totals & _continues_date(choice, unnamed | totals)).any():
        cells = _filled_down(cells, dates[0], (cells[:, dates[0]] != "") & ~totals, under_date)
        undated = (cells[:, dates] == "").any(axis=1)
        warnings.append(f"Rows with no {table.headers[dates[0]]} were given the one above them.")
    notes = undated | ~_each(cells[:, dates[0]], can_be_date if "date" in choice.columns else is_number)
    volumes = cells[notes][:, [column for stream in choice.streams for column in choice.columns[stream]]]
    notes[notes] = ~_each(volumes.ravel(), is_number).reshape(volumes.shape).any(axis=1)
    _refuse_other_headers(choice, np.flatnonzero(notes & ~totals))
    if len(wells) == 1 and _heads_blocks(cells[:, wells[0]], ~(totals | notes | undated)):
        cells, unnamed = _filled_down(cells, wells[0], ~(unnamed | totals), unnamed), np.zeros_like(unnamed)
        warnings.append(_FILLED_DOWN)
    totals |= _totals_of_parts(choice, cells, [*dates, *wells])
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
    table = replace(table, cells=cells)
    return table if keep.all() else table.only(keep)


def with_wells_filled_down(table: Table, labels: list[int]) -> Table:
    """For a table of months across, whose rows are about to be repeated for each month.

    An unnamed row whose `labels` name no stream is more likely a total.
    """
    for column in [each for each in table.with_role("well") if (table.cells[:, each] == "").any()]:
        names, texts = table.cells[:, column], table.cells[:, labels]
        are_streams = _each(texts.ravel(), lambda cell: names_stream(cell_text(cell)))
        of_stream = are_streams.reshape(texts.shape).sum(axis=1) > 0
        if _heads_blocks(names, of_stream):
            cells = _filled_down(table.cells, column, names != "", (names == "") & of_stream)
            table = replace(table, cells=cells, warnings=(*table.warnings, _FILLED_DOWN))
    return table


def without_copies(table: Table, warnings: list[str]) -> Table:
    copies = pd.DataFrame(table.cells, dtype=object).duplicated().to_numpy()
    if copies.any():
        warnings.append(f"Skipped {name_rows(table.rows[copies])} with an exact copy of an earlier row.")
    return table.only(~copies)


def _totals_of_parts(choice: Choice, cells: Cells, keys: list[int]) -> Mask:
    """Rows that say Total where others of the same well and date name a zone or a pool."""
    table, found = choice.table, np.zeros(len(cells), bool)
    for column, meaning in enumerate(table.meanings):
        # The operator may be Total.
        if (
            column in keys
            or "other" in meaning.concepts
            or not any(map(is_total, {*cells[:_TOP_ROWS, column]}))
        ):
            continue
        says_total = _each(cells[:, column], is_total)
        rows = pd.MultiIndex.from_arrays([distinct(cells[:, key])[0] for key in keys])
        found |= says_total & rows.isin(rows[~says_total])
    return found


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
    """Whether each name is written once, at the top of its rows, as merged cells and pivot tables do."""
    blank = names == ""
    if not (blank & usable).any() or blank[: np.argmax(usable) + 1].all():
        return False
    named = names[~blank & usable]
    return len(distinct(named)[1]) == len(named) <= (blank & usable).sum()


def _continues_date(choice: Choice, unnamed: Mask) -> Mask:
    """The rows that stand under a year, or a date, that is written once at the top of its rows."""
    cells, columns = choice.table.cells, choice.columns
    if "date" in columns:
        dates = cells[:, columns["date"][0]]
        rows = ~unnamed & ("well" in columns) & ((cells != "").sum(axis=1) > 1)
        if not _heads_blocks(dates, rows):
            return np.zeros_like(rows)
        # Under one date each well comes once. If it comes again, the row is its total.
        keys = pd.DataFrame(np.column_stack([np.cumsum(dates != ""), cells[:, columns["well"]]])[rows])
        return rows & ~keys.duplicated().any()
    years, rows = cells[:, columns["year"][0]], cells[:, columns["month"][0]] != ""
    return rows & (years[np.argmax(rows)] != "") & (2 * (rows & (years == "")).sum() >= rows.sum())


def _filled_down(cells: Cells, column: int, sources: Mask, targets: Mask) -> Cells:
    above = np.maximum.accumulate(np.where(sources, np.arange(len(cells)), 0))
    filled = cells.copy()
    filled[targets, column] = cells[above[targets], column]
    return filled


def _each(cells: Cells, test: Callable[[object], object]) -> Mask:
    codes, values = distinct(cells)
    return np.fromiter((bool(test(value)) for value in values), bool, len(values))[codes]
