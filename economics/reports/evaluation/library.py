"""The library's wells as a table."""

from collections.abc import Iterable

from economics.case.document import Document, value_at
from economics.months import first_day, parse_month
from economics.reports.table import Cell, Column, Table, text
from economics.volumes import STREAMS, Volumes


def history_months(well: Document) -> int:
    """How many of a library well's dated months are history."""
    volumes: Volumes = well["volumes"]
    through = value_at(well, ("assumptions", "history_through"))
    reported = volumes.month_count if through is None else parse_month(through) - volumes.first_month + 1
    return min(max(reported, 0), volumes.month_count)


def library_table(wells: Iterable[Document]) -> Table:
    listed = [*wells]
    streams = [
        stream for stream in STREAMS.values() if any(stream.key in well["volumes"].streams for well in listed)
    ]
    rows: list[list[Cell]] = []
    for well in listed:
        volumes, history = well["volumes"], history_months(well)
        dates: list[Cell] = [
            first_day(volumes.first_month),
            first_day(volumes.last_month),
            history,
            volumes.month_count - history,
        ]
        rows.append([well["name"], *dates, *(volumes.total(stream.key) for stream in streams)])
    columns = [
        text("well", "Well"),
        Column("first_month", "First month", kind="month"),
        Column("last_month", "Last month", kind="month"),
        Column("history_months", "Months of history"),
        Column("forecast_months", "Months of forecast"),
        *(Column(stream.key, stream.label, stream.unit) for stream in streams),
    ]
    return Table("Wells", columns, rows)
