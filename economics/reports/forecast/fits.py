"""The review of a case's forecasts as tables: the wells worst fit first, their windows, and their months."""

import numpy as np

from economics.forecast.review import STATUSES, CaseReview, WellReview
from economics.months import days_in, first_day, format_month
from economics.reports.forecast.forecasts import FIT_ERROR, R_SQUARED, recoveries
from economics.reports.table import Cell, Column, Table, cells, text
from economics.volumes import STREAMS

POINT_KINDS = {"used": "Used", "unused": "Not used", "excluded": "Excluded", "history": "History"}


def ranked_table(review: CaseReview, stream: str) -> Table:
    case, wells = review.case, review.worst_first(stream)
    volumes = recoveries([each.resolved for each in wells], stream, case.evaluation_end, case.month_length)
    rows: list[list[Cell]] = [
        [well.resolved.name, well.quality(stream).error_pct, volume.eur, review.label_of(well, stream)]
        for well, volume in zip(wells, volumes, strict=True)
    ]
    columns = [
        text("well", "Well"),
        Column(FIT_ERROR.key, "Error", "%", help=FIT_ERROR.help),
        Column("eur", "EUR", STREAMS[stream].unit),
        text("status", "Forecast"),
    ]
    return Table("Wells", columns, rows)


def point_kinds(well: WellReview, stream: str) -> list[str]:
    """For each dated month: one of POINT_KINDS, or "imported"."""
    volumes, fit, end = well.resolved.well.volumes, well.fits.get(stream), well.resolved.history_end
    if volumes is None or stream not in volumes.streams:
        return []
    months, excluded = range(volumes.first_month, volumes.last_month + 1), well.window(stream).exclude
    if fit is None:
        return ["history" if end is not None and month <= end else "imported" for month in months]
    unused = "unused" if fit.curve else "history"
    return [
        "excluded" if month in excluded else "used" if used else unused
        for month, used in zip(months, fit.used, strict=True)
    ]


def fits_table(review: CaseReview) -> Table:
    rows: list[list[Cell]] = [
        [
            name,
            stream,
            STATUSES[well.status_of(stream)],
            *(None if month is None else first_day(month) for month in (fit.start, fit.end)),
            int(fit.used.sum()),
            ", ".join(map(format_month, sorted(well.window(stream).exclude))) or None,
            *well.quality(stream),
        ]
        for name, well in review.wells.items()
        for stream, fit in well.fits.items()
    ]
    columns = [
        text("well", "Well"),
        text("stream", "Stream"),
        text("status", "Forecast"),
        Column("start", "Fit from", kind="month"),
        Column("end", "Fit to", kind="month"),
        Column("used", "Months used"),
        text("excluded", "Excluded months"),
        FIT_ERROR,
        R_SQUARED,
    ]
    return Table("Fits", columns, rows)


def months_table(review: CaseReview, name: str, stream: str) -> Table:
    """One stream of one well, as its chart has it."""
    case, well, (label, unit) = review.case, review.wells[name], (STREAMS[stream].label, STREAMS[stream].unit)
    dated, ahead = well.dated_rates(stream), well.forecast_rates(stream, case.evaluation_end)
    first, rates = well.resolved.decline_start - len(dated), np.concatenate([dated, ahead])
    labels = POINT_KINDS | {"imported": "Imported forecast"}
    kinds = [*(labels[kind] for kind in point_kinds(well, stream)), *["Forecast"] * len(ahead)]
    curve = np.concatenate([well.curve_over_history(stream)[: len(dated)], ahead])
    figures = np.transpose([rates * days_in(first, len(rates), case.month_length), rates, curve]).tolist()
    rows: list[list[Cell]] = [
        [first_day(first + offset), kind, *cells(row)]
        for offset, (kind, row) in enumerate(zip(kinds, figures, strict=True))
    ]
    columns = [
        Column("month", "Month", kind="month"),
        text("kind", "Kind"),
        Column("volume", label, unit),
        Column("rate", "Rate", f"{unit}/d", places=1),
        Column("curve", "Curve", f"{unit}/d", places=1),
    ]
    return Table(label, columns, rows, [f"{name}, at the wellhead, before any rate or economic limit."])
