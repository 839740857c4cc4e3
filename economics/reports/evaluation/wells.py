"""Wells one by one: their facts, their production, and their ledgers by year."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from economics.case.resolve import ResolvedWell
from economics.case.settings import WELL_TYPE
from economics.engine.capital import NEVER
from economics.engine.evaluation import Evaluation
from economics.engine.ledger import by_period, period_starts
from economics.engine.limits import End
from economics.engine.lines import LINES
from economics.engine.timeline import Timeline
from economics.engine.wellhead import wellhead_volumes
from economics.months import first_day
from economics.reports.forecast.forecasts import forecast_source
from economics.reports.periods import period_cell, period_column, years_of
from economics.reports.table import Cell, Column, Table, text
from economics.volumes import STREAMS

_SUMMED = ("oil", "gas", "water", "boe")
# With the headline lines, these are all that it takes for a row to add up.
_SHOWN_IF_USED = (
    "condensate",
    "condensate_revenue",
    "ngl_revenue",
    "royalty_income",
    "abandonment",
    "interest",
)

_SUMMARY_COLUMNS = (
    text("well", "Well"),
    text("well_type", "Type"),
    text("groups", "Groups"),
    text("consolidation", "Consolidation"),
    text("source", "Forecast"),
    Column("spud_date", "Spud", kind="month"),
    Column("first_month", "First live month", kind="month"),
    Column("last_month", "Last live month", kind="month"),
    text("end", "Ends by"),
    Column(
        "payout_month",
        "Payout",
        kind="month",
        help="For a well whose interest reverts: the month in which it repays its balance.",
    ),
    *(Column(key, LINES[key].label, LINES[key].unit, help=LINES[key].help) for key in _SUMMED),
    Column("acres", "Net area", "acres", help="Lateral length × well spacing × the interest before payout."),
)


def well_summary_table(evaluation: Evaluation, names: Sequence[str]) -> Table:
    table, start = evaluation.table, evaluation.timeline.start
    rows: list[list[Cell]] = []
    for name in names:
        resolved, row = evaluation.wells[name], table.row_of[name]
        well, live, payout = resolved.well, (table.first[row], table.last[row]), table.payout[row]
        # The spud date defaults to the evaluation start, which is no date to show for a well with history.
        has_spud = "spud_date" in resolved.assumptions or resolved.history_end is None
        rows.append(
            [
                name,
                WELL_TYPE.choices[well.well_type],
                "; ".join(well.groups) or None,
                resolved.consolidation,
                forecast_source(resolved),
                first_day(resolved.spud_date) if has_spud else None,
                *(first_day(start + month) if live[0] <= live[1] else None for month in live),
                End(table.end[row]).label,
                None if payout == NEVER else "From the start" if payout < 0 else first_day(start + payout),
                *(float(table.totals[key][row]) for key in _SUMMED),
                float(table.acres[row]),
            ]
        )
    note = "Volumes are at the wellhead and at 100%, within the evaluation and its limits."
    return Table("Well summary", _SUMMARY_COLUMNS, rows, [note])


def production_table(evaluation: Evaluation, names: Sequence[str], yearly: bool) -> Table:
    """Each well's dated volumes, whenever they fall, and then its forecast to the end of the evaluation."""
    wells = [evaluation.wells[name] for name in names]
    used = {"oil", "gas"}.union(
        *(well.decline for well in wells), *(well.well.volumes.streams for well in wells if well.well.volumes)
    )
    streams = [stream for stream in STREAMS if stream in used]
    rows: list[list[Cell]] = []
    for well in wells:
        for status, timeline in _spans(well, evaluation.timeline):
            volumes = wellhead_volumes([well], timeline, cut_at_start=False)
            amounts = [by_period(volumes[stream], timeline, yearly).ravel().tolist() for stream in streams]
            for month, *figures in zip(period_starts(timeline, yearly), *amounts, strict=True):
                rows.append([well.name, period_cell(month, yearly), status, *figures])
    columns = [
        text("well", "Well"),
        period_column(yearly),
        text("status", "Status"),
        *(Column(stream, STREAMS[stream].label, STREAMS[stream].unit) for stream in streams),
    ]
    note = "Volumes are at the wellhead and at 100%, before the production start and any limit are applied."
    return Table("Production", columns, rows, [note])


def well_years_table(evaluation: Evaluation, names: Sequence[str]) -> Table:
    """The main lines in long form: a row for each well and calendar year in which anything happens."""
    timeline, totals = evaluation.timeline, evaluation.table.totals
    lines = [
        line
        for key, line in LINES.items()
        if line.kind == "flow" and (line.headline or (key in _SHOWN_IF_USED and totals[key].any()))
    ]
    years = years_of(timeline)
    rows: list[list[Cell]] = []
    for owned in evaluation.rerun(names):
        block, wells = owned.leases.block, owned.leases.wells
        amounts = np.stack(
            [by_period(block.full(owned.ledger[line.key]), timeline, True) for line in lines], -1
        )
        for row, year in np.argwhere(amounts.any(axis=-1)).tolist():
            rows.append([wells[row].name, years[year], *amounts[row, year].tolist()])
    columns = [
        text("well", "Well"),
        period_column(yearly=True),
        *(Column(line.key, line.label, line.unit, help=line.help) for line in lines),
    ]
    return Table("Wells by year", columns, rows, ["Outgoing money is negative."])


def _spans(well: ResolvedWell, timeline: Timeline) -> Iterator[tuple[str, Timeline]]:
    """The months of its history and those of its forecast, each as a timeline of its own."""
    volumes = well.well.volumes
    first, end = (volumes.first_month if volumes else well.decline_start), well.decline_start
    if well.decline:
        end = max(end, timeline.months.stop)
    forecast_start = first if well.history_end is None else well.history_end + 1
    for status, start, stop in (("History", first, forecast_start), ("Forecast", forecast_start, end)):
        if start < stop:
            yield status, replace(timeline, start=start, count=stop - start)
