"""What every chart shares. Figures are plain dictionaries, which are far quicker to build than Plotly's objects."""

import html as markup
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
from dash import dcc, html

from economics.months import Month, first_day, format_month
from economics.volumes import Array
from layouts.kit.controls import Node, attributes
from layouts.kit.presented_figures import presented_figure

Trace: TypeAlias = dict[str, Any]
Figure: TypeAlias = dict[str, Any]

GREEN, RED, ORANGE, VIOLET, BLUE, GREY, INK = (
    "#2e9e5b",
    "#d64545",
    "#f08c1a",
    "#8a4fd3",
    "#1f6fb2",
    "#b6bec8",
    "#33404d",
)
STREAM_COLOURS = {"oil": "#1e7d46", "gas": "#c23b3b", "condensate": "#b7791f", "water": BLUE}
SERIES = (BLUE, ORANGE, GREEN, VIOLET, RED, "#12a5b0", "#a0682b", "#d45fa8")

_MOST_DECADES = 4
_MOST_SPACED_BARS = 130
_LONGEST_MONTH_MS = 31 * 86_400_000

# Plotly's mode bar would otherwise offer to upload the chart to its cloud.
_CONFIG: Any = {
    "showSendToCloud": False,
    "displaylogo": False,
    "responsive": True,
    "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d"],
}


def graph(
    name: str, figure: Figure, *, height: int | None = None, on_point: dict[str, Any] | None = None
) -> Node:
    """With no height it fills its parent. `on_point` gets a clicked point's `customdata` as `value`."""
    figure = presented_figure(figure, in_millions)
    return html.Div(
        dcc.Graph(id=name, figure=figure, config=_CONFIG, responsive=True, style={"height": "100%"}),
        className="chart" if height else "chart fill",
        style={"height": height} if height else None,
        **attributes(data_point=on_point),
    )


def figure(traces: Sequence[Trace], **layout: Any) -> Figure:
    defaults = {
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": INK},
        "margin": {"l": 8, "r": 8, "t": 34, "b": 8},
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom", "traceorder": "normal"},
        "hovermode": "x unified",
        "hoverlabel": {"namelength": -1},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "xaxis": axis(),
        "yaxis": axis(),
    }
    return {"data": [*traces], "layout": defaults | layout}


def axis(title: str = "", **more: Any) -> dict[str, Any]:
    return {
        "title": {"text": title, "standoff": 8} if title else {"text": ""},
        "ticklabelstandoff": 3,
        "automargin": True,
        # In full, because M means a thousand in the field and a million to Plotly.
        "exponentformat": "none",
        "separatethousands": True,
        **({"dtick": "D2", "minorloglabels": "complete"} if more.get("type") == "log" else {}),
        "gridcolor": "#edf0f3",
        "zerolinecolor": "#8b96a3",
        **more,
    }


def log_axis(title: str, in_sight: Array, **more: Any) -> dict[str, Any]:
    """Its range holds the values `in_sight`, though a month of almost nothing must not flatten the rest."""
    logs = np.log10(in_sight[np.isfinite(in_sight) & (in_sight > 0)])
    low, top = (float(logs.min()) - 0.1, float(logs.max()) + 0.1) if logs.size else (-0.1, 1.1)
    bottom = min(max(low, top - _MOST_DECADES), top - 1)
    minor = {"dtick": "D1", "showgrid": True, "gridcolor": "#f5f7f9"}
    return axis(
        title, type="log", range=[bottom, top], dtick=1 if top - bottom > 3 else "D2", minor=minor, **more
    )


def in_millions(low: float, high: float, *, most_steps: int = 10) -> dict[str, Any]:
    """For `axis`: ticks such as "20 MM" where the amounts are large enough to crowd the chart."""
    if high - low < 2e6:
        return {}
    rough = (high - low) / most_steps
    power = 10 ** np.floor(np.log10(rough))
    step = next(power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= rough)
    ticks = np.arange(np.floor(low / step), np.ceil(high / step) + 1) * step
    labels = [f"{tick / 1e6:,.10g} MM".replace("-", "−") if tick else "0" for tick in ticks]
    return {"tickmode": "array", "tickvals": ticks.tolist(), "ticktext": labels}


def period_axis(yearly: bool, **more: Any) -> dict[str, Any]:
    years = (
        {"ticklabelmode": "period", "tickformat": "%Y"} if yearly else {}
    )  # under its bar, not between two
    return axis(type="date", showgrid=False, hoverformat="%Y" if yearly else "%b %Y", **years | more)


def periods(starts: Iterable[Month], yearly: bool = False) -> list[str]:
    return [f"{first_day(month).year}-01" if yearly else format_month(month) for month in starts]


def spanning(yearly: bool) -> dict[str, str]:
    """For a trace over `periods`: each bar fills its month or year, and each point stands in its middle."""
    return {"xperiod": "M12" if yearly else "M1", "xperiodalignment": "middle"}


def bars(name: str, x: Sequence[str], y: Array, colour: str | list[str], yearly: bool, **more: Any) -> Trace:
    """Over `periods`, with a gap for 0. Thin bars overlap, or rounding would leave white slivers between them."""
    return {
        "type": "bar",
        "name": as_text(name),
        "x": [*x],
        "y": points(np.where(y != 0, y, np.nan)),
        "marker": {"color": colour, "line": {"width": 0}},
        **spanning(yearly),
        **({"width": 1.2 * _LONGEST_MONTH_MS} if len(x) > _MOST_SPACED_BARS else {}),
        **more,
    }


def points(values: Array | Sequence[float]) -> list[float | None]:
    """To the cent, with a gap for NaN."""
    return [None if value != value else value for value in np.round(values, 2).tolist()]


def as_text(name: str) -> str:
    """Plotly reads tags and entities in any label."""
    return markup.escape(name, quote=False)


def line(
    name: str, x: Sequence[Any], y: Array, colour: str, *, dash: str = "solid", unit: str = "", **more: Any
) -> Trace:
    return {
        "type": "scatter",
        "mode": "lines",
        "name": as_text(name),
        "x": [*x],
        "y": points(y),
        "line": {"color": colour, "width": 2, "dash": dash},
        "yhoverformat": "$,.0f" if unit == "$" else ",.1f" if unit.endswith("/d") else ",.0f",
        **more,
    }


def marker_line(
    month: str | float, label: str, colour: str, height: float = 1.0
) -> tuple[dict[str, Any], dict[str, Any]]:
    """A labelled vertical line, as a shape and an annotation."""
    shape = {
        "type": "line",
        "x0": month,
        "x1": month,
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "line": {"color": colour, "width": 1, "dash": "dot"},
    }
    note = {
        "x": month,
        "yref": "paper",
        "y": height,
        "yanchor": "top",
        "text": label,
        "showarrow": False,
        "xanchor": "left",
        "bgcolor": tinted("#ffffff", 0.75),
        "font": {"color": colour, "size": 11},
    }
    return shape, note


def tinted(colour: str, opacity: float) -> str:
    return f"rgba({int(colour[1:3], 16)},{int(colour[3:5], 16)},{int(colour[5:], 16)},{opacity})"


def paled(colour: str) -> str:
    """Opaque, since bars that overlap would show it."""
    return "#" + "".join(f"{(int(colour[at : at + 2], 16) + 255) // 2:02x}" for at in (1, 3, 5))
