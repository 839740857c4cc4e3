"""Adding up readings, be they volumes, rates or cumulatives, into each well's monthly volumes."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from economics.case.settings import MOST_MONTHS, MOST_WELL_MONTHS
from economics.files.production.choice import Choice
from economics.files.production.measures import Measures
from economics.files.production.readings import Readings
from economics.files.tabular.cells import Indexes, Mask, cell_text, distinct, name_rows
from economics.files.tabular.numbers import is_number
from economics.months import days_before, format_month
from economics.problems import InputError, name_some
from economics.volumes import Array, Volumes

_OPENING_BALANCE = 10
"""A first cumulative this many times any later month's growth is earlier history, not a month's volume."""


@dataclass(frozen=True, eq=False)
class _Calendar:
    """The distinct dates of each well, in order."""

    entry: Indexes
    """Each reading's index among them."""
    wells: Indexes
    months: Indexes
    day_numbers: Indexes


def monthly_volumes(
    readings: Readings, choice: Choice, measures: Measures, warnings: list[str]
) -> dict[str, Volumes]:
    first, counts = _spans(readings, choice)
    starts = np.cumsum(counts) - counts
    slots = (starts - first)[readings.wells] + readings.months
    calendar = _calendar(readings)
    _report_repeats(readings, choice, calendar, warnings)
    _report_long_periods(calendar, warnings)
    amounts = {stream: readings.numbers[stream] for stream in measures.units}
    if rates := [stream for stream, unit in measures.units.items() if unit.basis == "rate"]:
        _refuse_times_of_day(readings, calendar)
        days, is_month = _days_covered(readings, calendar, warnings)
        days_on = _days_on(readings, choice, measures, days, is_month, warnings)
        amounts |= {s: amounts[s] * (days_on if s in measures.per_producing_day else days) for s in rates}
    totals = {}
    for stream, unit in measures.units.items():
        if unit.basis == "cumulative":
            amounts[stream] = _increments(readings, choice, stream, calendar, warnings)
        if (negative := amounts[stream] < 0).any():
            what = "falls" if unit.basis == "cumulative" else "is negative"
            warnings.append(
                f"Column {choice.header(stream)} {what} in {name_rows(readings.table.rows[negative])}. "
                "Negative volumes keep their sign, as corrections."
            )
        weights = np.nan_to_num(amounts[stream]) * unit.factor(stream)
        totals[stream] = np.bincount(slots, weights, minlength=int(counts.sum())).astype(
            np.float64, copy=False
        )
    return {
        name: Volumes(month, {stream: total[start : start + count] for stream, total in totals.items()})
        for name, month, start, count in zip(
            readings.names, first.tolist(), starts.tolist(), counts.tolist(), strict=True
        )
    }


def _spans(readings: Readings, choice: Choice) -> tuple[Indexes, Indexes]:
    """Each well's first month, and its number of months."""
    months, table = readings.months, readings.table
    earliest, latest = int(months.min()), int(months.max())
    if latest - earliest >= MOST_MONTHS:
        message = (
            f"The dates run from {format_month(earliest)} to {format_month(latest)}, over the limit of "
            f"{MOST_MONTHS:,} months. Correct this date, or remove rows."
        )
        stray = int(np.argmax(np.abs(months - np.median(months))))
        raise InputError(
            table.problem(message, (choice.columns.get("date") or choice.columns["year"])[0], stray)
        )
    first, last = np.full(len(readings.names), latest), np.full(len(readings.names), earliest)
    np.minimum.at(first, readings.wells, months)
    np.maximum.at(last, readings.wells, months)
    counts = last - first + 1
    if counts.sum() > MOST_WELL_MONTHS:
        message = f"{counts.sum():,} well-months is over the limit of {MOST_WELL_MONTHS:,}. Split the file."
        raise InputError(table.problem(message))
    return first, counts


def _calendar(readings: Readings) -> _Calendar:
    day_numbers = days_before(readings.months).astype(np.int64) + np.maximum(readings.days, 1) - 1
    keys = readings.wells * (MOST_MONTHS * 32) + day_numbers - day_numbers.min()
    _, rows, entry = np.unique(keys, return_index=True, return_inverse=True)
    return _Calendar(entry, readings.wells[rows], readings.months[rows], day_numbers[rows])


def _report_repeats(readings: Readings, choice: Choice, calendar: _Calendar, warnings: list[str]) -> None:
    if len(calendar.wells) == len(calendar.entry):
        return
    table, repeated = readings.table, np.zeros(len(calendar.entry), bool)
    for stream in choice.streams:
        filled = np.flatnonzero(~np.isnan(readings.numbers[stream]))
        repeated[filled[pd.Index(calendar.entry[filled]).duplicated()]] = True
    if not repeated.any():
        return
    note = f"A well's date is repeated in {name_rows(table.rows[repeated])}, and the volumes were added."
    shared = np.flatnonzero(np.isin(calendar.entry, calendar.entry[repeated]))
    # What tells them apart, a zone or a scenario, shows whether adding is right.
    one, other = table.cells[calendar.entry == calendar.entry[np.argmax(repeated)]][:2]
    differing = [
        i for i in np.flatnonzero(one != other) if not is_number(one[i]) and "" not in (one[i], other[i])
    ]
    if differing:
        note += f" The first such rows differ in {name_some((table.headers[i] for i in differing), 3)}."
    if "well" not in choice.columns:
        note += " No column names the well: if there are several, choose one (--column well=HEADER)."
    warnings.append(note)
    copies = shared[pd.DataFrame(table.cells[shared], dtype=object).duplicated().to_numpy()]
    if copies.size:
        warnings.append(
            f"An earlier row is duplicated exactly in {name_rows(table.rows[copies])}. "
            "The copies were added, so they count twice. If downloads overlap, set repeated rows to count "
            "once (--repeats once)."
        )


def _report_long_periods(calendar: _Calendar, warnings: list[str]) -> None:
    steps = np.diff(calendar.months)[np.diff(calendar.wells) == 0]
    if steps.size > 1 and np.median(steps) >= 3:
        warnings.append(
            "Most rows are a quarter or more apart. Each was read as its own month's production only."
        )


def _refuse_times_of_day(readings: Readings, calendar: _Calendar) -> None:
    """Rates of one date are added, as of two zones; hourly ones would count 24 times."""
    if len(calendar.wells) == len(calendar.entry):
        return
    table = readings.table
    for column in table.with_role("date"):
        codes, values = distinct(table.cells[:, column])
        if table.meanings[column].rank[0] < 2 and any(":" in cell_text(value) for value in values):
            one_of_each = np.zeros(len(calendar.wells), dtype=np.int64)
            one_of_each[calendar.entry] = codes
            if (differs := one_of_each[calendar.entry] != codes).any():
                message = "The well has rates at several times of one day. Average them by day first."
                raise InputError(table.problem(message, column, int(np.argmax(differs))))


def _month_lengths(months: Indexes) -> Array:
    return days_before(months + 1) - days_before(months)


def _days_covered(readings: Readings, calendar: _Calendar, warnings: list[str]) -> tuple[Array, Mask]:
    """The calendar days that each reading's rate stands for, and whether that is a whole month."""
    wells, well_count = calendar.wells, len(readings.names)
    same_well, gaps = np.diff(wells) == 0, np.diff(calendar.day_numbers)
    month_index = np.cumsum(np.append(0, ~same_well | (np.diff(calendar.months) != 0)))
    in_month = np.bincount(month_index)[month_index]
    month_steps = same_well & (in_month[1:] == 1) & (in_month[:-1] == 1) & (gaps >= 28) & (gaps <= 31)
    day_steps = same_well & (gaps == 1)
    other_steps = same_well & ~month_steps & ~day_steps
    by_day, by_month, by_other = (
        np.bincount(wells[1:][steps], minlength=well_count) for steps in (day_steps, month_steps, other_steps)
    )
    # A well with too few dates to tell goes with the rest of the file.
    is_daily_file = by_day.sum() > by_month.sum() + by_other.sum()
    is_daily = ((by_day > 0) & (by_day >= by_other)) | (is_daily_file & (by_month == 0))
    one_day = is_daily[wells] & ~(np.append(month_steps, False) | np.append(False, month_steps))
    if (irregular := ~one_day & (in_month > 1)).any():
        names = name_some(readings.names[well] for well in np.unique(wells[irregular]))
        warnings.append(
            f"Rates are neither daily nor monthly for {names}. Each month takes the mean of its rates."
        )
    if (gapped := same_well & ~one_day[1:] & (np.diff(calendar.months) > 1)).any():
        names = name_some(readings.names[well] for well in np.unique(wells[1:][gapped]))
        warnings.append(f"Some months have no rate for {names}. They were read as no production.")
    days = np.where(one_day, 1.0, _month_lengths(calendar.months) / in_month)
    return days[calendar.entry], (~one_day & (in_month == 1))[calendar.entry]


def _days_on(
    readings: Readings, choice: Choice, measures: Measures, days: Array, is_month: Mask, warnings: list[str]
) -> Array:
    """The producing days of each reading."""
    if not measures.per_producing_day:
        return days
    table, column = readings.table, choice.columns["days_on"][0]
    header, words = table.headers[column], table.meanings[column].concepts
    stated = any(
        "producing_day" in table.meanings[choice.columns[s][0]].concepts for s in measures.per_producing_day
    )
    # Beside daily rates, "days on" usually counts the well's age.
    applies = is_month | stated | ("hours" in words)
    on = np.where(applies, readings.numbers["days_on"] / (24 if "hours" in words else 1), days)
    # An hour's grace, for the day on which clocks go back.
    if (impossible := (on < 0) | (on > np.where(is_month, 31, days) + 1 / 23)).any():
        index = int(np.argmax(impossible))
        message = (
            f"{on[index]:g} days on production do not fit in the row's period. Correct the cell, "
            "or leave the days on production unread (--column days_on=)."
        )
        raise InputError(table.problem(message, column, index))
    if applies.any():
        warnings.append(
            f"Rates were read as per producing day, and multiplied by {header}. If they are per calendar "
            "day, leave the days on production unread (--column days_on=)."
        )
    flowing = np.any([np.nan_to_num(readings.numbers[s]) != 0 for s in measures.per_producing_day], axis=0)
    if (unknown := flowing & np.isnan(on)).any():
        warnings.append(
            f"Column {header} is empty in {name_rows(table.rows[unknown])}: calendar days were used."
        )
    if (idle := flowing & (on == 0)).any():
        warnings.append(
            f"Column {header} is 0 beside a rate in {name_rows(table.rows[idle])}: no volume was counted."
        )
    return np.where(np.isnan(on), days, on)


def _increments(
    readings: Readings, choice: Choice, stream: str, calendar: _Calendar, warnings: list[str]
) -> Array:
    """What each cumulative adds to the well's one before it."""
    values, header = readings.numbers[stream], choice.header(stream)
    rows = np.flatnonzero(~np.isnan(values))
    rows = rows[np.argsort(calendar.entry[rows], kind="stable")]
    wells = readings.wells[rows]
    is_first = np.diff(wells, prepend=-1) != 0
    growth = np.where(is_first, values[rows], np.diff(values[rows], prepend=0))
    if (clash := (np.diff(calendar.entry[rows], prepend=-1) == 0) & (growth != 0)).any():
        message = (
            "The well has two different cumulatives for this date. Keep one, or check the well's column."
        )
        raise InputError(
            readings.table.problem(message, choice.columns[stream][0], int(rows[np.argmax(clash)]))
        )
    largest = np.zeros(len(readings.names))
    np.maximum.at(largest, wells[~is_first], growth[~is_first])
    gaps = np.diff(calendar.day_numbers[calendar.entry[rows]], prepend=0)
    opening = (
        is_first
        & (np.bincount(wells)[wells] > 2)
        & (growth > _OPENING_BALANCE * largest[wells])
        & (largest[wells] > 0)
    )
    warnings.append(
        f"Column {header} is cumulative. Each row's volume is the growth since the well's row before it, "
        "and the first row's is all of it."
    )
    if opening.any():
        names = name_some(readings.names[well] for well in wells[opening])
        warnings.append(f"Column {header} starts with earlier production for {names}, which was left out.")
    if (sparse := ~is_first & (gaps > 45) & (growth != 0)).any():
        warnings.append(
            f"Column {header} skips months before {name_rows(readings.table.rows[rows[sparse]])}. "
            "All the growth was put in that row's month."
        )
    increments = np.zeros(len(values))
    increments[rows] = np.where(opening, 0, growth)
    return increments
