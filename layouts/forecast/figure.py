"""One stream of one well: its history, the curve through it, and its forecast."""

from typing import Any

import numpy as np

from economics.forecast.review import WellReview
from economics.months import Month, format_month
from economics.reports.forecast.fits import POINT_KINDS, point_kinds
from economics.volumes import Array
from layouts.forecast.parts import rate_axis
from layouts.kit.charts import (
    BLUE,
    INK,
    ORANGE,
    STREAM_COLOURS,
    Figure,
    Trace,
    figure,
    line,
    marker_line,
    period_axis,
    periods,
    spanning,
)

_LEAST_MONTHS_AHEAD = 18
_MONTHS_WITHOUT_HISTORY = 120


def forecast_figure(well: WellReview, stream: str, last_month: Month, *, log: bool, whole: bool) -> Figure:
    """Unless it shows the `whole` forecast, the history takes about two thirds of the width."""
    resolved = well.resolved
    dated, ahead = well.dated_rates(stream), well.forecast_rates(stream, last_month)
    first, kinds = resolved.decline_start - len(dated), np.array(point_kinds(well, stream), dtype=str)
    reported = int(np.count_nonzero(kinds != "imported"))
    months = len(dated) + len(ahead)
    near = reported + max(reported // 2, _LEAST_MONTHS_AHEAD) if reported else _MONTHS_WITHOUT_HISTORY
    shown = months if whole else min(near, months)

    x = np.array(periods(range(first, first + months)))
    dated_x, curve = x[: len(dated)], well.curve_over_history(stream)[: len(dated)]
    imported, colour = kinds == "imported", STREAM_COLOURS.get(stream, BLUE)
    lines = [
        (_curve_name(well, stream), dated_x, curve, INK, "solid"),
        ("Imported forecast", dated_x[imported], dated[imported], colour, "dot"),
        ("Forecast", x[len(dated) :], ahead, INK, "dash"),
    ]
    traces = [
        *(
            _points(kind, dated_x[kinds == kind], dated[kinds == kind], colour, stream in well.fits)
            for kind in POINT_KINDS
            if kind in kinds
        ),
        *(
            line(name, at.tolist(), rates, ink, dash=dash, unit="/d", **spanning(False))
            for name, at, rates, ink, dash in lines
            if np.isfinite(rates).any()
        ),
    ]
    # The curve over the history must not take a click that is meant for a point.
    traces = [trace | {"hoverinfo": "skip"} if trace["name"] == lines[0][0] else trace for trace in traces]
    margin = max(shown // 50, 1)
    return figure(
        traces,
        showlegend=True,
        hovermode="closest",
        margin={"l": 8, "r": 8, "t": 30, "b": 4},
        xaxis=period_axis(False, range=[format_month(first - margin), format_month(first + shown + margin)]),
        yaxis=rate_axis(stream, np.concatenate([_without_trickles(dated, kinds), ahead])[:shown], log),
        uirevision=f"{resolved.name}/{stream}/{log}/{whole}",  # a zoom outlasts an edit
        **(_end_of_history(first + reported) if 0 < reported < months else {}),
    )


def _without_trickles(rates: Array, kinds: Any) -> Array:
    """A month of a few hours' flow, which the fit has left out, must not squash the others on a log axis."""
    used = rates[kinds == "used"]
    return np.where(rates < used.min() / 10, np.nan, rates) if used.size else rates


def _curve_name(well: WellReview, stream: str) -> str:
    if well.follows_fit(stream):
        return "Fit"
    return "Type well" if well.status == "type well" else "Your curve"


def _points(kind: str, x: Any, rates: Array, colour: str, clickable: bool) -> Trace:
    looks = {"unused": ("circle-open", "#6b7785"), "excluded": ("x", ORANGE)}
    symbol, ink = looks.get(kind, ("circle", colour))
    advice = f"<br>Click to {'include' if kind == 'excluded' else 'exclude'}" if clickable else ""
    return line(
        POINT_KINDS[kind],
        x.tolist(),
        rates,
        ink,
        mode="markers",
        marker={"symbol": symbol, "color": ink, "size": 9 if kind == "excluded" else 7},
        hovertemplate=f"%{{x|%b %Y}}: %{{y:,.1f}}{advice}<extra></extra>",
        **({"customdata": x.tolist()} if clickable else {}),
        **spanning(False),
    )


def _end_of_history(month: Month) -> dict[str, Any]:
    shape, note = marker_line(format_month(month), " Forecast", INK)
    return {"shapes": [shape], "annotations": [note, note | {"text": "History ", "xanchor": "right"}]}
