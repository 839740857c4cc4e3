"""What the Portfolio's charts share."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from economics.volumes import Array
from layouts.kit.charts import Trace, as_text, axis, in_millions, points

_FEWEST_SLOTS = 5


def bars(
    name: str, x: Iterable[Any], y: Array | Sequence[float], colour: str | list[str], unit: str = "$"
) -> Trace:
    return {
        "type": "bar",
        "name": as_text(name),
        "x": [*x],
        "y": points(y),
        "marker": {"color": colour},
        "yhoverformat": "$,.0f" if unit == "$" else ",.0f",
    }


def amount_axis(title: str, traces: Sequence[Trace], stacked: bool = False) -> dict[str, Any]:
    """From 0 to every value, in millions where they are large. `stacked` bars must share their x."""
    heights = [np.nan_to_num(np.array(trace["y"], dtype=float)) for trace in traces]
    piled = [each for each, trace in zip(heights, traces, strict=True) if stacked and trace["type"] == "bar"]
    ends = [np.sum(side(piled, 0), axis=0, keepdims=True).ravel() for side in (np.minimum, np.maximum)]
    values = np.concatenate([[0.0], *heights, *ends])
    return axis(title, rangemode="tozero", **in_millions(values.min(), values.max(), most_steps=6))


def names_axis(count: int, title: str = "") -> dict[str, Any]:
    """A lone bar would otherwise be as wide as the chart."""
    return axis(title, type="category", showgrid=False, range=[-0.5, max(count, _FEWEST_SLOTS) - 0.5])


def years_axis(count: int) -> dict[str, Any]:
    return axis(showgrid=False, tickformat="d", dtick=1 if count < 9 else 2 if count < 16 else 5)
