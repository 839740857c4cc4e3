"""Values typed or pasted into the grids that have a row for each period."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from callbacks.actions import action, save_input
from callbacks.evaluation.dated_blocks import are_years, check_heading, pasted_months, with_dates_in_place
from callbacks.evaluation.inputs import path_for, values_for
from callbacks.typed import decimal_mark, grid_cells, typed_value
from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import Document, with_value, write_dated
from economics.case.editing.schedules import as_table, with_periods
from economics.case.inputs import Input
from economics.case.model import Case
from economics.case.schedule import Table
from economics.case.settings import DATED_AMOUNT
from economics.months import Month, format_month, parse_month
from economics.problems import InputError, Problem, count_of
from layouts.page import Page

_PERIOD_COLUMNS = ("date", "period")


@action("set-schedules")
def set_schedules(page: Page, cells: list[list[Any]], decimal: str | None = None) -> None:
    """An input that gets a value for some period becomes Variable."""
    case, document = page.saved.case, page.saved.document
    for key, changes in period_changes(page, cells, decimal, ASSUMPTIONS.__getitem__).items():
        values = values_for(page, key)
        table = as_table(key, values, case.evaluation_start, case.months)
        entries = dict(zip(table.months, table.values, strict=True))
        if not isinstance(values[key], Table):
            # What is typed holds until the next value, so the steps of an inflating input must not follow it.
            entries = {month: value for month, value in entries.items() if month <= changes[0][0].start}
        entries = with_periods(entries, changes)
        document = with_value(
            document, path_for(page, key), {"table": write_dated(entries)} if entries else None
        )
    save_input(page, "Edit the inputs over time", document)


@action("set-dated")
def set_dated(page: Page, table: str, cells: list[list[Any]], decimal: str | None = None) -> None:
    saved, changes = page.saved, dated_changes(page, table, cells, decimal)
    document = with_dated(saved.document, saved.case, table, changes, saved.case.evaluation_start)
    save_input(page, f"Edit the table of {table}", document)


def dated_changes(
    page: Page, table: str, cells: list[list[Any]], decimal: str | None
) -> dict[str, list[tuple[range, float | None]]]:
    return period_changes(page, cells, decimal, lambda _: replace(DATED_AMOUNT, key=table, unit="$"))


def with_dated(
    document: Document,
    case: Case,
    table: str,
    changes: dict[str, list[tuple[range, float | None]]],
    first: Month,
) -> Document:
    """The year that holds the grid's `first` month starts there, or its amount would fall before the grid."""
    for column, typed in changes.items():
        kind, index = column.split(":")
        amounts = getattr(getattr(case, kind)[int(index)], table)
        periods = [
            (range(first, period.stop) if first in period else period, value) for period, value in typed
        ]
        document = with_value(
            document, (kind, int(index), table), write_dated(with_periods(amounts, periods))
        )
    return document


def period_changes(
    page: Page, cells: list[list[Any]], decimal: str | None, declaration: Callable[[str], Input]
) -> dict[str, list[tuple[range, float | None]]]:
    """By column. A block that is pasted with its dates goes by them, and any other by its place in the grid."""
    cells, headings = with_dates_in_place(cells)
    pasted = grid_cells(cells)
    values = [cell for cell in pasted if cell.column not in _PERIOD_COLUMNS]
    if not values:
        raise InputError(Problem("Dates and periods follow from the evaluation. Paste values beside them."))
    for column in dict.fromkeys(cell.column for cell in values if cell.column in headings):
        check_heading(headings[column], declaration(column))
    dates = [cell for cell in pasted if cell.column == "date" and cell.text]
    dated = pasted_months(dates)
    yearly = are_years([cell.text for cell in dates]) if dates else page.view["step"] == "year"
    numbers = [cell.text for cell in pasted if cell.column == "period" and cell.text]
    if numbers and not (
        numbers[0].isdigit() and numbers == [str(int(numbers[0]) + n) for n in range(len(numbers))]
    ):
        raise InputError(
            Problem(
                "Values of the block land on Period. Click the column that they belong in, and paste there."
            )
        )
    mark = decimal_mark((cell.text for cell in values), decimal)

    changes, beyond = defaultdict(list), set()
    for cell in values:
        start = dated.get(cell.line, parse_month(cell.row) if cell.row else None)
        if start is None:
            beyond.add(cell.line)
            continue
        declared, period = (
            declaration(cell.column),
            range(start, start - start % 12 + 12 if yearly else start + 1),
        )
        changes[cell.column].append(
            (period, typed_value(declared, cell.text, mark, f"{declared.label}, {format_month(start)}"))
        )
    if dated:  # they may all lie out of sight
        first, last = format_month(min(dated.values())), format_month(max(dated.values()))
        page.say(f"Read {count_of(len(dated), 'dated row')}, from {first} to {last}.")
    if beyond:
        page.say(
            f"{count_of(len(beyond), 'row')} of the block lay past the end of the grid, and were left out.",
            "warning",
        )
    return changes
