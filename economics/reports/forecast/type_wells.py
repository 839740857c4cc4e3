"""A type well in figures: its declines, and the type curves and wells behind them."""

import numpy as np

from economics.case.editing.dates import FORECAST_MONTHS
from economics.case.model import Declines, TypeWell
from economics.case.settings import ANALOGS
from economics.forecast.arps import Decline, cumulative
from economics.forecast.decline_edits import PARAMETERS, parameters_of
from economics.forecast.type_curves import TypeCurves
from economics.months import AVERAGE_MONTH_DAYS
from economics.reports.table import Cell, Column, Table, cells, text
from economics.volumes import STREAMS, Array

EUR_YEARS = FORECAST_MONTHS // 12
STATISTIC_LABELS = ANALOGS["statistic"].choices

_MONTH = Column("month", "Month on production")


def volume_by(decline: Decline, years: float = EUR_YEARS) -> float:
    return float(cumulative(decline.curve, years))


def statistic_eur(declines: Declines, stream: str) -> float:
    """A percentile with no volume has no decline."""
    return volume_by(declines[stream]) if stream in declines else 0.0


def monthly_rates(decline: Decline, months: int = FORECAST_MONTHS) -> Array:
    """The mean rate per day in each month on production."""
    return np.diff(cumulative(decline.curve, np.arange(months + 1) / 12)) / AVERAGE_MONTH_DAYS


def type_well_tables(type_well: TypeWell, curves: TypeCurves | None) -> list[Table]:
    tables = [_parameters_table(type_well), _monthly_table(type_well)]
    return [*tables, _curves_table(curves), _wells_table(curves)] if curves else tables


def yearly_table(decline: Decline, stream: str) -> Table:
    produced, unit = cumulative(decline.curve, np.arange(EUR_YEARS + 1.0)), STREAMS[stream].unit
    columns = [Column("year", "Year"), Column("volume", "Volume", unit), Column("total", "Cumulative", unit)]
    return Table("By year", columns, _numbered([np.diff(produced), produced[1:]]))


def _parameters_table(type_well: TypeWell) -> Table:
    columns = [
        text("type_well", "Type well"),
        text("stream", "Stream"),
        text("unit", "Unit"),
        *(Column(key, each.label, each.unit, help=each.help, places=2) for key, each in PARAMETERS.items()),
        Column("first_year", "First year"),
        Column("eur", f"EUR over {EUR_YEARS} years"),
    ]
    rows: list[list[Cell]] = [
        [
            type_well.name,
            stream,
            STREAMS[stream].unit,
            *(parameters_of(decline)[key] for key in PARAMETERS),
            volume_by(decline, 1),
            volume_by(decline),
        ]
        for stream, decline in type_well.decline.items()
    ]
    notes = ["Volumes are at the wellhead, before any rate or economic limit."]
    if analogs := type_well.analogs:
        notes += [f"{each.label}: {each.describe(getattr(analogs, key))}." for key, each in ANALOGS.items()]
    return Table("Type well", columns, rows, notes, in_row_unit=("qi", "first_year", "eur"))


def _monthly_table(type_well: TypeWell) -> Table:
    columns, series = [_MONTH], []
    for stream, decline in type_well.decline.items():
        label, unit, rates = STREAMS[stream].label, STREAMS[stream].unit, monthly_rates(decline)
        columns += [_rate_column(stream, "rate"), Column(stream, label, unit)]
        series += [rates, rates * AVERAGE_MONTH_DAYS]
    return Table("Decline by month", columns, _numbered(series), [f"A month has {AVERAGE_MONTH_DAYS} days."])


def _curves_table(curves: TypeCurves) -> Table:
    columns, series = [_MONTH, Column("wells", "Wells counted")], [curves.well_count.astype(float)]
    for stream, by_statistic in curves.rates.items():
        columns += [_rate_column(stream, STATISTIC_LABELS[statistic]) for statistic in by_statistic]
        series += by_statistic.values()
    return Table("Type curves", columns, _numbered(series), curves.notes)


def _wells_table(curves: TypeCurves) -> Table:
    streams = curves.wells
    rows = [
        [name, *row]
        for name in next(iter(streams.values()))
        for row in _numbered([by_well[name] for by_well in streams.values()])
    ]
    columns = [text("well", "Well"), _MONTH, *(_rate_column(stream, "rate") for stream in streams)]
    return Table("Wells", columns, rows, ["Aligned and scaled, as they enter the type curves."])


def _rate_column(stream: str, what: str) -> Column:
    return Column(
        f"{stream}_{what}", f"{STREAMS[stream].label} {what}", f"{STREAMS[stream].unit}/d", places=1
    )


def _numbered(series: list[Array]) -> list[list[Cell]]:
    return [[month, *cells(row)] for month, row in enumerate(np.transpose(series).tolist(), start=1)]
