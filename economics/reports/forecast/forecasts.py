"""Each well's forecast in figures: its curve, where that came from, and what it adds to the history."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from economics.case.model import Case
from economics.case.resolve import ResolvedWell
from economics.engine.evaluation import Evaluation
from economics.forecast.arps import DI_TYPES, Curve, cumulative, percent_from_nominal
from economics.forecast.forecasts import fit_wells, is_fitted_automatically
from economics.months import DAYS_PER_YEAR, Month, days_before, first_day
from economics.reports.table import Cell, Column, Table, text
from economics.volumes import STREAMS


@dataclass(frozen=True)
class Recovery:
    """Wellhead volumes before any limit."""

    history: float
    remaining: float
    """The imported forecast and the decline, to the end of the evaluation."""

    @property
    def eur(self) -> float:
        return self.history + self.remaining


def recovery(well: ResolvedWell, stream: str, last_month: Month, month_length: str) -> Recovery:
    return recoveries([well], stream, last_month, month_length)[0]


def recoveries(
    wells: Sequence[ResolvedWell], stream: str, last_month: Month, month_length: str
) -> list[Recovery]:
    declined = np.zeros(len(wells))
    if rows := [
        row for row, well in enumerate(wells) if stream in well.decline and well.decline_start <= last_month
    ]:
        curve = Curve(*np.array([wells[row].decline[stream].curve for row in rows]).T[:, :, None])
        months = np.array(
            [(wells[row].decline_origin, wells[row].decline_start, last_month + 1) for row in rows]
        )
        days = days_before(months, month_length)
        declined[rows] = np.diff(cumulative(curve, (days[:, 1:] - days[:, :1]) / DAYS_PER_YEAR))[:, 0]
    dated = (_dated_recovery(well, stream, last_month) for well in wells)
    return [
        Recovery(history, imported + more)
        for (history, imported), more in zip(dated, declined.tolist(), strict=True)
    ]


def _dated_recovery(well: ResolvedWell, stream: str, last_month: Month) -> tuple[float, float]:
    """The history, and the imported forecast."""
    volumes, end = well.well.volumes, well.history_end
    if volumes is None or stream not in volumes.streams:
        return 0.0, 0.0
    values, reported = volumes.streams[stream], 0 if end is None else end - volumes.first_month + 1
    imported = values[reported : max(last_month - volumes.first_month + 1, 0)]
    return float(values[:reported].sum()), float(imported.sum())


def forecast_source(well: ResolvedWell) -> str:
    sources = {
        "own": "Own decline",
        "type well": f"Type well {well.well.type_well}",
        "fitted": "Fitted",
        "": "",
    }
    parts = ["Imported" if well.has_imported_forecast else "", sources[well.decline_source]]
    return " + ".join(filter(None, parts)) or "None"


def forecast_table(evaluation: Evaluation, names: Sequence[str] | None = None) -> Table:
    wells = [evaluation.wells[name] for name in (evaluation.wells if names is None else names)]
    return declines_table(evaluation.case, wells)


def declines_table(case: Case, wells: Sequence[ResolvedWell]) -> Table:
    by_stream = {key: recoveries(wells, key, case.evaluation_end, case.month_length) for key in STREAMS}
    fits = fit_wells(filter(is_fitted_automatically, wells), case.month_length)
    rows: list[list[Cell]] = []
    for place, well in enumerate(wells):
        for stream in STREAMS.values():
            volumes = by_stream[stream.key][place]
            if not (volumes.history or volumes.remaining):
                continue
            fit = fits.get(well.name, {}).get(stream.key)
            quality = [fit.error_pct, fit.r_squared, fit.note or None] if fit else [None] * 3
            figures = [
                volumes.history,
                volumes.remaining,
                volumes.eur,
                *_curve_cells(well, stream.key),
                *quality,
            ]
            rows.append([well.name, stream.key, stream.unit, forecast_source(well), *figures])
    note = "Volumes are at the wellhead, to the end of the evaluation, before any rate or economic limit."
    return Table("Forecasts", _COLUMNS, rows, [note], in_row_unit=("history", "remaining", "eur", "qi"))


def _curve_cells(well: ResolvedWell, stream: str) -> list[Cell]:
    if stream not in well.decline:
        return [None] * 7
    decline = well.decline[stream]
    declines = [percent_from_nominal(float(decline.curve.di), di_type, decline.b) for di_type in DI_TYPES]
    return [first_day(well.decline_origin), decline.qi, *declines, decline.b, decline.terminal_pct]


FIT_ERROR = Column("fit_error_pct", "Fit error", "%", help="The median gap between curve and history.")
R_SQUARED = Column("r_squared", "R²", places=2)

_COLUMNS = (
    text("well", "Well"),
    text("stream", "Stream"),
    text("unit", "Unit"),
    text("source", "Forecast"),
    Column("history", "History"),
    Column("remaining", "Remaining"),
    Column("eur", "EUR"),
    Column("curve_start", "Curve start", kind="month"),
    Column("qi", "qi", "per day", places=1),
    *(Column(f"di_{di_type}_pct", f"Di {di_type}", "%") for di_type in DI_TYPES),
    Column("b", "b", places=2),
    Column("terminal_pct", "Terminal decline", "%"),
    FIT_ERROR,
    R_SQUARED,
    text("note", "Note"),
)
