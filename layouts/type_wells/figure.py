"""A type well's decline over the wells and type curves that it came from."""

import numpy as np

from economics.case.editing.dates import FORECAST_MONTHS
from economics.forecast.arps import Decline
from economics.forecast.type_curves import TypeCurves
from economics.reports.forecast.type_wells import STATISTIC_LABELS, monthly_rates
from economics.volumes import Array
from layouts.forecast.parts import rate_axis
from layouts.kit.charts import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    STREAM_COLOURS,
    VIOLET,
    Figure,
    Trace,
    axis,
    figure,
    line,
)

_MOST_WELLS_DRAWN = 100
_MONTHS_WITHOUT_WELLS = 120
_LOOKS = {"mean": (INK, "solid"), "p90": (ORANGE, "dot"), "p50": (VIOLET, "dashdot"), "p10": (BLUE, "dot")}


def type_well_figure(stream: str, decline: Decline | None, curves: TypeCurves | None, log: bool) -> Figure:
    months = round(len(curves.well_count) * 1.25) + 6 if curves else _MONTHS_WITHOUT_WELLS
    traces, in_sight = [], [np.zeros(0)]
    if curves and stream in curves.rates:
        traces += [_wells_trace(curves, stream), *_statistic_traces(curves, stream), _count_trace(curves)]
        # A partial first month, or the last few wells, can lie decades below the rest.
        in_sight += [rates[1 : curves.reliable_months] for rates in curves.rates[stream].values()]
        in_sight.append(np.array([max(rates.max() for rates in curves.wells[stream].values())]))
    has_wells = bool(traces)
    if decline:
        rates = monthly_rates(decline, max(months, FORECAST_MONTHS))
        traces.append(_by_month("Type well", rates, STREAM_COLOURS.get(stream, BLUE), "dash", width=3))
        in_sight.append(rates[:months])
    return figure(
        traces,
        showlegend=True,
        xaxis=axis(
            "Month on production", range=[0, months], showgrid=False, anchor="y2" if has_wells else "y"
        ),
        yaxis=rate_axis(stream, np.concatenate(in_sight), log, domain=[0.2 * has_wells, 1]),
        yaxis2=axis("Wells", domain=[0, 0.15], rangemode="tozero", nticks=3, tickformat=",d"),
    )


def _by_month(name: str, rates: Array, colour: str, dash: str, width: float = 1.6) -> Trace:
    look = {"color": colour, "width": width, "dash": dash}
    return line(name, range(1, len(rates) + 1), rates, colour, unit="/d", line=look)


def _statistic_traces(curves: TypeCurves, stream: str) -> list[Trace]:
    return [
        _by_month(STATISTIC_LABELS[statistic], rates, *_LOOKS[statistic])
        for statistic, rates in curves.rates[stream].items()
    ]


def _wells_trace(curves: TypeCurves, stream: str) -> Trace:
    """One trace with a gap after each well, which draws far faster than a trace for each."""
    wells = [*curves.wells[stream].values()]
    drawn = wells[:: -(-len(wells) // _MOST_WELLS_DRAWN)]
    name = "Wells" if len(drawn) == len(wells) else f"{len(drawn)} of {len(wells):,} wells"
    months = [month for rates in drawn for month in range(1, len(rates) + 2)]
    rates = np.concatenate([np.append(np.where(rates > 0, rates, np.nan), np.nan) for rates in drawn])
    return line(name, months, rates, GREY, line={"color": GREY, "width": 1}, hoverinfo="skip")


def _count_trace(curves: TypeCurves) -> Trace:
    """Pale where too few wells are left for the decline to be fitted."""
    counts = curves.well_count.tolist()
    shades = ["#7b8794" if month < curves.reliable_months else "#d5dae0" for month in range(len(counts))]
    return {
        "type": "bar",
        "name": "Well count",
        "x": [*range(1, len(counts) + 1)],
        "y": counts,
        "yaxis": "y2",
        "marker": {"color": shades},
        "showlegend": False,
    }
