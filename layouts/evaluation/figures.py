"""The cash-flow chart, and the oil and gas charts."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from economics.months import Month
from economics.reports.evaluation.profiles import Profile
from economics.volumes import STREAMS, Array
from layouts.kit.charts import (
    GREEN,
    INK,
    ORANGE,
    RED,
    STREAM_COLOURS,
    VIOLET,
    Figure,
    Trace,
    axis,
    bars,
    figure,
    in_millions,
    line,
    marker_line,
    paled,
    period_axis,
    periods,
    spanning,
    tinted,
)


def cash_flow_figure(
    table: dict[str, Array], starts: Sequence[Month], yearly: bool, history_end: Month | None
) -> Figure:
    shown = _active(table["cash_flow"])
    x, flows = periods(starts[shown], yearly), table["cash_flow"][shown]
    cumulative, discounted = (
        table["cumulative_cash_flow"][shown],
        table["cumulative_discounted_cash_flow"][shown],
    )
    is_history = np.array([history_end is not None and month <= history_end for month in starts[shown]])

    def flow_bars(name: str, amounts: Array, colour: str) -> Trace:
        shades = [colour if each else paled(colour) for each in is_history] if is_history.any() else colour
        # The axis says what they are, and four entries do not fit on a line beside the menus.
        return bars(name, x, amounts, shades, yearly, yhoverformat="$,.0f", showlegend=False)

    traces = [
        flow_bars("Cash in", np.maximum(flows, 0), GREEN),
        flow_bars("Cash out", np.minimum(flows, 0), RED),
        line("Cumulative", x, cumulative, VIOLET, unit="$", yaxis="y2"),
        line("Cumulative discounted", x, discounted, ORANGE, unit="$", yaxis="y2"),
    ]
    left, right = _sharing_zero(flows, np.concatenate([cumulative, discounted]))
    return figure(
        [trace | spanning(yearly) for trace in traces],
        barmode="overlay",
        bargap=0.15,
        xaxis=period_axis(yearly),
        yaxis=axis(f"Cash flow per {'year' if yearly else 'month'} ($)", range=left, **in_millions(*left)),
        yaxis2=axis(
            "Cumulative ($)",
            range=right,
            overlaying="y",
            side="right",
            showgrid=False,
            zeroline=False,
            **{"tickmode": "auto", **in_millions(*right)},
        ),
        **_history_band(x, is_history),
    )


def production_figure(profile: Profile, stream: str, yearly: bool) -> Figure:
    shown, unit = _active(profile.volumes), STREAMS[stream].unit
    x = periods(profile.starts[shown], yearly)
    cumulative = cumulative_traces(profile, shown, x, INK, yaxis="y2")
    return figure(
        [
            trace | spanning(yearly)
            for trace in (*rate_traces(profile, shown, x, stream, yearly), *cumulative)
        ],
        barmode="relative",
        bargap=0.15,
        xaxis=period_axis(yearly),
        yaxis=axis(f"{STREAMS[stream].label} rate at 100% ({unit}/d)", rangemode="nonnegative"),
        yaxis2=axis(
            f"Cumulative ({unit})",
            overlaying="y",
            side="right",
            showgrid=False,
            rangemode="tozero",
            **{"tickmode": "auto", **in_millions(0, profile.cumulative.max())},
        ),
    )


def rate_traces(
    profile: Profile, shown: slice, x: list[str], stream: str, yearly: bool = False
) -> list[Trace]:
    """History in full colour, and forecast pale."""
    colour, history = STREAM_COLOURS[stream], profile.history_rates[shown]
    forecast = np.round(profile.rates[shown] - history, 6)
    parts = (("Rate, history", history, colour), ("Rate, forecast", forecast, paled(colour)))
    return [
        bars(name, x, rates, fill, yearly, yhoverformat=",.1f", showlegend=True)
        for name, rates, fill in parts
        if rates.any()
    ]


def cumulative_traces(profile: Profile, shown: slice, x: list[str], colour: str, **more: Any) -> list[Trace]:
    """History solid, and forecast dashed."""
    values, reported = profile.cumulative[shown], np.flatnonzero(profile.history[shown])
    split = int(reported[-1]) + 1 if reported.size else 0
    traces = (
        [line("Cumulative, history", x[:split], values[:split], colour, showlegend=True, **more)]
        if split
        else []
    )
    if np.round(profile.volumes - profile.history, 6).any():
        first = max(split - 1, 0)
        traces.append(
            line(
                "Cumulative, forecast",
                x[first:],
                values[first:],
                colour,
                dash="dash",
                showlegend=True,
                **more,
            )
        )
    return traces


def _active(values: Array) -> slice:
    """Decades of nothing after the last well has ended would squeeze what matters."""
    active = np.flatnonzero(values)
    return slice(0, int(active[-1]) + 2 if active.size else None)


def _sharing_zero(left: Array, right: Array) -> tuple[list[float], list[float]]:
    """Ranges for two axes whose zero lines coincide."""
    sizes = [float(np.abs(values).max()) * 1.06 or 1.0 for values in (left, right)]
    low = min(
        0.0, *(float(values.min()) * 1.06 / size for values, size in zip((left, right), sizes, strict=True))
    )
    high = max(
        0.05, *(float(values.max()) * 1.06 / size for values, size in zip((left, right), sizes, strict=True))
    )
    return [low * sizes[0], high * sizes[0]], [low * sizes[1], high * sizes[1]]


def _history_band(x: list[str], is_history: np.ndarray) -> dict[str, Any]:
    if not is_history.any():
        return {}
    last = x[min(int(is_history.sum()), len(x) - 1)]
    band = {
        "type": "rect",
        "x0": x[0],
        "x1": last,
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "fillcolor": tinted(INK, 0.05),
        "line": {"width": 0},
        "layer": "below",
    }
    _, note = marker_line(last, " Forecast", INK)
    has_forecast = is_history.sum() < len(x) - 2
    notes = [note, note | {"text": "History ", "xanchor": "right"}] if has_forecast else []
    return {"shapes": [band], "annotations": notes}
