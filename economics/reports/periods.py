"""Months and calendar years, as a table's first column."""

from economics.engine.ledger import period_starts
from economics.engine.timeline import Timeline
from economics.months import Month, first_day
from economics.reports.table import Cell, Column, text

MOST_MONTHS_CHARTED = 120
"""A workbook's chart of a longer span is by year."""


def period_column(yearly: bool) -> Column:
    return text("year", "Year") if yearly else Column("month", "Month", kind="month")


def period_cell(month: Month, yearly: bool) -> Cell:
    return first_day(month).year if yearly else first_day(month)


def period_cells(timeline: Timeline, yearly: bool) -> list[Cell]:
    return [period_cell(month, yearly) for month in period_starts(timeline, yearly)]


def years_of(timeline: Timeline) -> list[int]:
    return [first_day(month).year for month in period_starts(timeline, yearly=True)]
