"""The charts of a development plan: who works when, and what each year's drilling produces."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

import numpy as np

from economics.engine.evaluation import Evaluation
from economics.engine.ledger import by_period, period_starts
from economics.engine.lines import LINES
from economics.engine.timeline import Timeline
from economics.forecast.rigs import Slot
from economics.months import format_month
from economics.reports.plans.schedule import BASE
from economics.volumes import Array
from layouts.kit.charts import (
    GREY,
    INK,
    SERIES,
    Figure,
    Trace,
    as_text,
    axis,
    bars,
    figure,
    in_millions,
    line,
    period_axis,
    periods,
    tinted,
)

_AXIS_HEIGHT = 32
_MOST_NUMBERED = 120
"""Past this no number fits in its bar, and Plotly takes seconds to measure them."""
# Plotly's own labels for days take two lines.
_ONE_LINE_DATES = [{"dtickrange": [None, 15 * 86_400_000], "value": "%d %b %Y"}]
_MONTHS_SHOWN_AFTER_THE_LAST_WELL = 72


def lanes_of(slots: Sequence[Slot]) -> list[str]:
    """The rigs and crews that get any work."""
    return [
        *(f"Rig {rig}" for rig in sorted({slot.rig for slot in slots})),
        *(f"Crew {crew}" for crew in sorted({slot.crew for slot in slots})),
    ]


def gantt_height(slots: Sequence[Slot]) -> int:
    lanes = len(lanes_of(slots))
    return lanes * (26 if lanes <= 5 else 19) + _AXIS_HEIGHT


def work_span(slots: Sequence[Slot]) -> list[str]:
    first, last = min(slot.drilling_start for slot in slots), max(slot.completion_end for slot in slots)
    margin = max((last - first) / 100, timedelta(1))
    return [str(first - margin), str(last + margin)]


def gantt_figure(slots: Sequence[Slot], span: Sequence[str], most_ticks: int = 10) -> Figure:
    """A lane for each rig and crew, so the height does not grow with the wells. Colours are the wedge's."""
    by_year: dict[int, list[tuple[int, Slot]]] = defaultdict(list)
    for position, slot in enumerate(slots, 1):
        by_year[slot.drilling_start.year].append((position, slot))
    traces = [
        _work_bars(year, numbered, _colour(place), drilling)
        for place, (year, numbered) in enumerate(sorted(by_year.items()))
        for drilling in (True, False)
    ]
    if len(slots) > _MOST_NUMBERED:
        traces = [trace | {"text": None} for trace in traces]
    lanes = lanes_of(slots)
    return figure(
        traces,
        barmode="overlay",
        bargap=0.16,
        showlegend=False,
        hovermode="closest",
        dragmode="zoom",
        modebar={"remove": ["zoom", "pan", "zoomIn", "zoomOut", "toImage"]},
        uniformtext={"mode": "hide", "minsize": 8 if len(slots) > 99 else 10},
        margin={"l": 56, "r": 8, "t": 2, "b": 26},
        xaxis=axis(type="date", range=[*span], tickformatstops=_ONE_LINE_DATES, nticks=most_ticks),
        yaxis=axis(
            type="category",
            categoryarray=lanes,
            range=[len(lanes) - 0.5, -0.5],
            dtick=1,
            fixedrange=True,
            showgrid=False,
        ),
    )


def wedge_figure(layers: Mapping[str, Array], timeline: Timeline, unit: str, slots: Sequence[Slot]) -> Figure:
    months = periods(timeline.months)
    colours = {year: _colour(place) for place, year in enumerate(key for key in layers if key != BASE)}
    traces = [
        line(
            f"Drilled in {year}" if year in colours else year,
            months,
            volumes / timeline.days,
            colours.get(year, GREY),
            unit=unit,
            stackgroup="wedge",
            fillcolor=tinted(colours.get(year, GREY), 0.8),
            # An outline would trace the layer beneath, in the months before this one produces.
            line={"width": 0, "color": colours.get(year, GREY)},
        )
        for year, volumes in layers.items()
    ]
    return figure(
        traces,
        showlegend=len(colours) <= len(SERIES),  # past that the colours repeat
        xaxis=period_axis(False, range=early_years(timeline, slots)),
        yaxis=axis(f"Rate ({unit})", rangemode="tozero"),
    )


def capex_figure(evaluation: Evaluation, yearly: bool) -> Figure:
    timeline = evaluation.timeline
    spent = {key: -by_period(evaluation.total[key], timeline, yearly) for key in LINES["capex"].parts}
    used = np.flatnonzero(np.any([*spent.values()], axis=0))
    shown = slice(used[0], used[-1] + 1) if used.size else slice(0, 0)
    x = periods(period_starts(timeline, yearly)[shown], yearly)
    traces = [
        bars(LINES[key].label, x, amounts[shown], _colour(place), yearly, yhoverformat="$,.0f")
        for place, (key, amounts) in enumerate(spent.items())
        if amounts.any()
    ]
    step = 12 if yearly else next((step for step in (1, 3, 6) if len(x) <= 7 * step), 12)
    ticks = {"dtick": f"M{step}", "tickformat": "%Y" if step == 12 else "%b %Y"}
    totals = np.sum([*spent.values()], axis=0)
    return figure(
        traces,
        barmode="relative",
        showlegend=True,
        xaxis=period_axis(yearly, ticklabelmode="period", **ticks),
        yaxis=axis("Your share of CAPEX ($)", **in_millions(min(totals.min(), 0), totals.max())),
    )


def early_years(timeline: Timeline, slots: Sequence[Slot]) -> list[str]:
    """Where a plan's shape is. A double click shows the tail too."""
    last = max(slot.production_start for slot in slots) + _MONTHS_SHOWN_AFTER_THE_LAST_WELL
    first = min(slot.spud_date for slot in slots)
    return [format_month(first), format_month(max(min(last, timeline.months[-1]), first + 1))]


def _colour(place: int) -> str:
    return SERIES[place % len(SERIES)]


def _work_bars(year: int, numbered: Sequence[tuple[int, Slot]], colour: str, drilling: bool) -> Trace:
    work = "Drilling" if drilling else "Completion"
    spans: list[tuple[datetime, datetime]] = [
        (slot.drilling_start, slot.drilling_end) if drilling else (slot.completion_start, slot.completion_end)
        for _, slot in numbered
    ]
    return {
        "type": "bar",
        "orientation": "h",
        "name": f"{work} {year}",
        "y": [f"Rig {slot.rig}" if drilling else f"Crew {slot.crew}" for _, slot in numbered],
        "base": [str(start) for start, _ in spans],
        "x": [(end - start) / timedelta(milliseconds=1) for start, end in spans],
        "text": [str(position) for position, _ in numbered],
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textangle": 0,
        "textfont": {"color": "white" if drilling else INK, "size": 10},
        "hovertext": [
            f"<b>{position}. {as_text(slot.well)}</b><br>{work} {start:%Y-%m-%d} to {end:%Y-%m-%d}"
            f"<br>Produces from {format_month(slot.production_start)}"
            for (position, slot), (start, end) in zip(numbered, spans, strict=True)
        ],
        "hoverinfo": "text",
        "marker": {
            "color": colour if drilling else tinted(colour, 0.4),
            "line": {"color": "white", "width": 0.6},
        },
    }
