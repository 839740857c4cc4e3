"""A month's wellhead volume: a dated record, or a slice of a decline."""

import numpy as np

from economics.case.resolve import ResolvedWell
from economics.case.settings import DECLINE
from economics.engine.timeline import Timeline
from economics.engine.wellhead import wellhead_volumes
from economics.explain.figure import Figure, Working, total
from economics.explain.inputs import Inputs
from economics.forecast.arps import cumulative
from economics.months import DAYS_PER_YEAR, Month, days_before, format_month
from economics.volumes import STREAMS


def wellhead_volume(well: ResolvedWell, key: str, timeline: Timeline, month: int, inputs: Inputs) -> Figure:
    """Before the volume factor. `key` is a stream, or the part of one that is history."""
    value = float(inputs.block.full(wellhead_volumes([well], timeline)[key])[0, month])
    stream, date = STREAMS[key.removesuffix("_history")], timeline.start + month
    return Figure(
        f"{stream.label} before the volume factor",
        value,
        stream.unit,
        when=format_month(date),
        work=lambda: _working(well, key, date, timeline, inputs),
    )


def _working(well: ResolvedWell, key: str, month: Month, timeline: Timeline, inputs: Inputs) -> Working:
    stream, volumes = key.removesuffix("_history"), well.well.volumes
    is_history = well.history_end is not None and month <= well.history_end
    if month < well.production_start and "production_start" in well.assumptions:
        return Working(notes=["Production has not started."], facts=[inputs("production_start")])
    if key != stream and not is_history:
        return Working(notes=["This month is not history."], facts=[inputs("history_through")])
    if volumes and stream in volumes.streams and volumes.first_month <= month <= volumes.last_month:
        return Working(notes=[f"From the well's {'history' if is_history else 'imported forecast'}."])
    if stream not in well.decline or month < well.decline_start:
        return Working(notes=["The well has neither a dated volume nor a decline for this month."])
    start, end = (_cumulative(well, stream, edge, timeline) for edge in (month, month + 1))
    source = {"own": "the well's own decline", "fitted": "a decline fitted to the well's history"}.get(
        well.decline_source, f"the decline of the type well {well.well.type_well}"
    )
    return Working(
        total(end.named("Cumulative at the month's end"), less=[start.named("Cumulative at its start")]),
        [f"From {source}, which starts in {format_month(well.decline_origin)}."],
        _parameters(well, stream),
    )


def _cumulative(well: ResolvedWell, stream: str, month: Month, timeline: Timeline) -> Figure:
    origin, edge = days_before(np.array([well.decline_origin, month]), timeline.month_length)
    years, curve = float(edge - origin) / DAYS_PER_YEAR, well.decline[stream].curve
    note = (
        "The exact integral of the rate qi / (1 + b × D × t)^(1/b), which is qi × e^(−D × t) for a b of 0. "
        "Once its decline has fallen to the terminal one, the curve is exponential. A year is 365.25 days."
    )
    facts = [
        Figure("Time on the curve, t", years, "years"),
        Figure("Nominal decline, D", float(curve.di), "a year"),
    ]
    working = Working(notes=[note], facts=[*facts, *_parameters(well, stream)])
    value, when = float(cumulative(curve, years)), f"before {format_month(month)}"
    return Figure("Cumulative of the decline", value, STREAMS[stream].unit, "", when, lambda: working)


def _parameters(well: ResolvedWell, stream: str) -> list[Figure]:
    decline = well.decline[stream]
    return [
        Figure(DECLINE["qi"].label, decline.qi, f"{STREAMS[stream].unit}/d"),
        Figure(f"{DECLINE['di_pct'].label}, {decline.di_type}", decline.di_pct, "%"),
        Figure(DECLINE["b"].label, decline.b),
        Figure(DECLINE["terminal_pct"].label, decline.terminal_pct, "%"),
    ]
