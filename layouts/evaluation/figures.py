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
    figure,
    in_millions,
    line,
    period_axis,
    periods,
    points,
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
    opacity = np.where(is_history, 1, 0.5).tolist() if is_history.any() else 0.85

    def bars(name: str, chosen: np.ndarray, colour: str) -> Trace:
        marker = {"color": colour, "opacity": opacity, "line": {"width": 0}}
        return {
            "type": "bar",
            "name": name,
            "x": x,
            "y": points(np.where(chosen, flows, np.nan)),
            "marker": marker,
            "yhoverformat": "$,.0f",
        }

    traces = [
        bars("Cash in", flows > 0, GREEN),
        bars("Cash out", flows < 0, RED),
        line("Cumulative", x, cumulative, VIOLET, unit="$", yaxis="y2"),
        line("Cumulative discounted", x, discounted, ORANGE, unit="$", yaxis="y2"),
    ]
    left, right = _sharing_zero(flows, np.concatenate([cumulative, discounted]))
    return figure(
        [trace | spanning(yearly) for trace in traces],
        barmode="overlay",
        bargap=0.15 if len(x) < 130 else 0,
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
        [trace | spanning(yearly) for trace in (*rate_traces(profile, shown, x, stream), *cumulative)],
        barmode="relative",
        bargap=0.15 if len(x) < 130 else 0,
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


def rate_traces(profile: Profile, shown: slice, x: list[str], stream: str) -> list[Trace]:
    """History in full colour, and forecast pale."""
    colour, history = STREAM_COLOURS[stream], profile.history_rates[shown]
    forecast = np.round(profile.rates[shown] - history, 6)
    return [
        {
            "type": "bar",
            "name": name,
            "x": x,
            "y": points(np.where(rates != 0, rates, np.nan)),
            "marker": {"color": fill, "line": {"width": 0}},
            "yhoverformat": ",.1f",
            "showlegend": True,
        }
        for name, rates, fill in (
            ("Rate, history", history, colour),
            ("Rate, forecast", forecast, tinted(colour, 0.4)),
        )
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
    labels = [("History ", "right"), *([(" Forecast", "left")] if is_history.sum() < len(x) - 2 else [])]
    notes = [
        {
            "x": last,
            "yref": "paper",
            "y": 0,
            "yanchor": "bottom",
            "text": text,
            "xanchor": side,
            "showarrow": False,
        }
        for text, side in labels
    ]
    return {"shapes": [band], "annotations": notes}
