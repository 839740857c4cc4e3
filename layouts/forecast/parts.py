"""What the Forecast and Type Wells screens share: a decline's form, tiles, and the axis of rates."""

from dataclasses import replace
from typing import Any

import numpy as np
from dash import html

from economics.case.inputs import Input
from economics.case.model import Declines
from economics.forecast.decline_edits import PARAMETERS, parameters_of, shape_for_new_stream
from economics.volumes import STREAMS, Array
from layouts.kit.charts import axis, log_axis
from layouts.kit.controls import Node, attributes, hint, send, switcher
from layouts.kit.fields import compact_field
from layouts.page import Page

_SCALES = {"": "Log", "linear": "Linear"}


def stream_parameters(stream: str) -> dict[str, Input]:
    return PARAMETERS | {"qi": replace(PARAMETERS["qi"], unit=f"{STREAMS[stream].unit}/d", unset="None")}


def decline_form(page: Page, owner: str, declines: Declines, stream: str, action: str, **target: Any) -> Node:
    """`action` gets `target`, and the `stream`, `key` and `value` of the parameter that was typed."""
    declared = stream_parameters(stream)

    def field(key: str, value: float | None) -> Node:
        typed = send(action, stream=stream, key=key, **target)
        return compact_field(page, f"decline/{owner}/{stream}/{key}", declared[key], value, typed)

    if stream not in declines:
        shape = shape_for_new_stream(declines)
        start = f"Di {shape.di_pct:.3g}% {shape.di_type} and b {shape.b:.2g}"
        return [field_grid(field("qi", None)), hint(f"Type a qi to add a curve. It starts with {start}.")]
    values, curve = parameters_of(declines[stream]), declines[stream].curve
    is_overruled = 0 < curve.di < 0.999 * curve.terminal
    return [
        field_grid(*(field(key, _rounded(values[key])) for key in declared)),
        hint(
            "Di is below the terminal decline, which therefore holds from the start."
            if is_overruled
            else f"A new b keeps the {declines[stream].di_type} Di."
        ),
    ]


def field_grid(*fields: Node) -> Node:
    return html.Div([*fields], className="field-grid")


def tile(key: str, label: str, figure: str, note: str = "") -> Node:
    number, _, unit = figure.partition(" ")
    return html.Div(
        [
            html.Span(label, className="tile-label"),
            html.Strong([number, " ", html.Small(unit)]),
            html.Span(note, className="tile-note", title=note),
        ],
        className="tile",
        **attributes(data_indicator=key),
    )


def is_log(page: Page) -> bool:
    return page.view["scale"] != "linear"


def scale_switcher(page: Page) -> Node:
    return switcher("scale", _SCALES, page.view.one_of("scale", _SCALES))


def rate_axis(stream: str, in_sight: Array, log: bool, **more: Any) -> dict[str, Any]:
    """Its range holds the rates `in_sight`, whatever lies decades further on."""
    title = f"{STREAMS[stream].label} rate ({STREAMS[stream].unit}/d)"
    if log:
        return log_axis(title, in_sight, **more)
    high = float(in_sight[np.isfinite(in_sight)].max(initial=0)) or 10.0
    return axis(title, type="linear", range=[-0.02 * high, 1.08 * high], **more)


def _rounded(value: float) -> float:
    """For the eye only: what is stored keeps its digits until this very field is typed into."""
    return round(value, 2) if value >= 10 else float(f"{value:.4g}")
