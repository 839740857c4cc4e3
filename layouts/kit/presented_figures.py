"""A figure in the currency and units that are being shown. An axis names its unit in brackets, or as its title."""

import math
import re
from collections.abc import Callable
from typing import Any, TypeAlias

from economics.reports.presentation import shown

_Keys: TypeAlias = dict[str, Any]

_TITLE = re.compile(r"(.*\()([^()]*)(\))|()(.*)()", re.DOTALL)


def presented_figure(figure: _Keys, ticks: Callable[[float, float], _Keys]) -> _Keys:
    """`ticks` labels an axis anew where it had ticks of its own."""
    if shown().is_plain:
        return figure
    layout, traces = dict(figure["layout"]), [_without_dollars(trace) for trace in figure["data"]]
    for name, axis in figure["layout"].items():
        is_titled_axis = name[1:5] == "axis" and "title" in axis
        match = _TITLE.fullmatch(axis["title"].get("text", "")) if is_titled_axis else None
        if match is None:
            continue
        before, stated, after = (part for part in match.groups() if part is not None)
        unit, factor, decimals = shown().unit(stated)
        layout[name] = axis | {"title": axis["title"] | {"text": f"{before}{unit}{after}"}}
        if factor != 1:
            layout[name] = _scaled_axis(layout[name], factor, ticks)
            letter, reference = name[0], name.replace("axis", "")
            traces = [
                _scaled_trace(trace, letter, factor, decimals or 0)
                if trace.get(f"{letter}axis", letter) == reference
                else trace
                for trace in traces
            ]
    return {"data": traces, "layout": layout}


def _without_dollars(trace: _Keys) -> _Keys:
    """The axis names the currency."""
    if shown().money("$") == "$" or "yhoverformat" not in trace:
        return trace
    return trace | {"yhoverformat": trace["yhoverformat"].removeprefix("$")}


def _scaled_axis(axis: _Keys, factor: float, ticks: Callable[[float, float], _Keys]) -> _Keys:
    if ends := axis.get("range"):
        is_log = axis.get("type") == "log"
        axis = axis | {"range": [end + math.log10(factor) if is_log else end * factor for end in ends]}
    if marks := axis.get("tickvals"):
        rest = {key: value for key, value in axis.items() if key not in ("tickvals", "ticktext")}
        axis = rest | {"tickmode": "auto"} | ticks(marks[0] * factor, marks[-1] * factor)
    return axis


def _scaled_trace(trace: _Keys, letter: str, factor: float, decimals: int) -> _Keys:
    values = [None if value is None else round(value * factor, 5) for value in trace.get(letter, ())]
    hover = f",.{decimals}f"
    scaled = trace | {letter: values, f"{letter}hoverformat": hover}
    if "hovertemplate" in trace:
        scaled["hovertemplate"] = re.sub(rf"(?<=%\{{{letter}:)[^}}]*", hover, trace["hovertemplate"])
    return scaled
