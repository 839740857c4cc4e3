"""Wells side by side: their main indicators, their curves overlaid, and a sortable table."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from dash import html

from economics.case.hierarchy import Scope
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.indicators import INDICATORS
from economics.reports import presentation
from economics.reports.evaluation.ledgers import well_scores_table
from economics.reports.evaluation.profiles import WELL_CURVES, well_curves
from economics.volumes import Array
from layouts.evaluation.scores import indicator_text
from layouts.kit import charts
from layouts.kit.charts import Figure, Trace, as_text, axis, figure, graph, points
from layouts.kit.controls import Node, choose, hint, row, select, send, shortened, spacer, switcher
from layouts.kit.grids import table_grid, without_empty_columns
from layouts.page import Page

_PLOTTED = ("npv", "irr_pct", "payback_months")
_PLOTTED_WITHOUT_CAPEX = ("npv", "total_revenue", "netback")
_MOST_NAMED_BARS = 20
_MOST_BARS = 400
_MOST_CURVES = 120
_ALIGNMENTS = {"": "Calendar", "age": "From first month"}
_VIEWS = {"": "Indicator plots", "curves": "Overlaid curves", "table": "Sortable table"}

_Shown: TypeAlias = tuple[list[Node], Node]
"""A view's tools and its content."""


def compare(page: Page, evaluation: Evaluation) -> Node:
    """With one well selected, it stands out among all of them."""
    chosen = page.scope.name if page.scope.kind == "well" else None
    npv, row_of = evaluation.table.scores.values["npv"], evaluation.table.row_of
    names = sorted(evaluation.wells_in(TOTAL if chosen else page.scope), key=lambda name: -npv[row_of[name]])
    if not names:
        return hint("There are no wells here to compare.")
    view = page.view.one_of("compare", _VIEWS)
    tools, content = {"": _bars, "curves": _curves, "table": _table}[view](page, evaluation, names, chosen)
    return [row(switcher("compare", _VIEWS, view), *tools), content]


def _bars(page: Page, evaluation: Evaluation, names: Sequence[str], chosen: str | None) -> _Shown:
    # Producing wells with nothing left to invest have no return or payback to plot.
    rows = [evaluation.table.row_of[name] for name in names]
    has_capex = not np.isnan(evaluation.table.scores.values["npv_over_investment"][rows]).all()
    always = _PLOTTED if has_capex else _PLOTTED_WITHOUT_CAPEX
    others = {
        key: presentation.shown().label(each.label) for key, each in INDICATORS.items() if key not in always
    }
    fourth = page.view["indicator"] if page.view["indicator"] in others else "npv_per_boe"

    named, plotted = len(names) <= _MOST_NAMED_BARS, _spread(names, _MOST_BARS, chosen)
    bars = [
        graph(
            f"compare-{place}",
            _indicator_figure(evaluation, plotted, key, chosen, named, place == 0),
            height=min(36 * len(names), max(22 * len(names), 330)) + 44 if named else None,
            on_point=send("pick-well"),
        )
        for place, key in enumerate((*always, fourth))
    ]
    tools = [
        hint(
            f"Best NPV first{_sample_note(plotted, names)}"
            if len(names) > 1
            else "Add wells to compare this one with"
        ),
        spacer(),
        select("Also plot", others, fourth, choose("indicator")),
    ]
    return tools, html.Div(
        html.Div(bars, className="named-bars" if named else "ranked-bars"), className="scrolling"
    )


def _curves(page: Page, evaluation: Evaluation, names: Sequence[str], chosen: str | None) -> _Shown:
    revenue = evaluation.score().values
    main = "gas_rate" if (revenue["gas_revenue"] or 0) > (revenue["oil_revenue"] or 0) else "oil_rate"
    curve, align = page.view.one_of("curve", [main, *WELL_CURVES]), page.view.one_of("align", _ALIGNMENTS)
    drawn = _spread(names, _MOST_CURVES, chosen)
    labels = {key: label for key, (label, _) in WELL_CURVES.items()}
    key = "History is solid and forecast dashed"
    key += ". Past the best eight, wells are grey, and forecast paler" * (len(drawn) > len(charts.SERIES))
    return [
        spacer(),
        select("Curve", labels, curve, choose("curve")),
        switcher("align", _ALIGNMENTS, align),
    ], [
        graph("compare-curves", _curves_figure(evaluation, drawn, curve, bool(align), chosen)),
        hint(f"{key}{_sample_note(drawn, names)}."),
    ]


def _table(page: Page, evaluation: Evaluation, names: Sequence[str], chosen: str | None) -> _Shown:
    table = without_empty_columns(well_scores_table(evaluation, names))
    grid = table_grid("compare-table", table, on_row=send("pick-well"), on_cell=send("explain-well-cell"))
    return [hint("Click a header to sort, a well to select it, or a number to see how it comes about.")], grid


def _spread(names: Sequence[str], most: int, chosen: str | None) -> list[str]:
    """The best few, and then an even sample down the ranking."""
    if len(names) <= most:
        return [*names]
    ranks = {
        *range(len(charts.SERIES)),
        *np.linspace(0, len(names) - 1, most - len(charts.SERIES)).astype(int),
    }
    return [name for rank, name in enumerate(names) if rank in ranks or name == chosen]


def _sample_note(shown: Sequence[str], names: Sequence[str]) -> str:
    return f" (an even sample of {len(shown):,} of {len(names):,} wells)" if len(shown) < len(names) else ""


def _indicator_figure(
    evaluation: Evaluation, names: Sequence[str], key: str, chosen: str | None, named: bool, first: bool
) -> Figure:
    indicator = INDICATORS[key]
    values = evaluation.table.scores.values[key][[evaluation.table.row_of[name] for name in names]]
    labels = [indicator_text(evaluation.score(Scope("well", name)), key, compact=True)[0] for name in names]
    colours = [
        charts.ORANGE if name == chosen else charts.RED if value < 0 else charts.BLUE
        for name, value in zip(names, values, strict=True)
    ]
    unit, factor, _ = presentation.shown().unit(indicator.unit)
    ranks, lengths = [*range(1, len(names) + 1)], points(np.nan_to_num(values) * factor)
    trace = {
        "type": "bar",
        "marker": {"color": colours},
        "customdata": [*names],
        "hovertext": [f"{as_text(name)}: {label}" for name, label in zip(names, labels, strict=True)],
        "hoverinfo": "text",
    }
    title = {
        "text": f"{presentation.shown().label(indicator.label)} ({unit})",
        "font": {"size": 13},
        **({"x": 0.97, "xanchor": "right"} if named else {"x": 0.5, "xref": "paper"}),
        "y": 1,
        "yanchor": "top",
        "pad": {"t": 8},
    }
    if not named:
        xaxis = axis(
            "Rank by NPV", showticklabels=len(names) < _MOST_BARS - len(charts.SERIES), showgrid=False
        )
        heights = np.nan_to_num(values) * factor
        yaxis = axis(**charts.in_millions(min(heights.min(), 0), max(heights.max(), 0), most_steps=5))
        upright = {**trace, "x": ranks, "y": lengths}
        return figure(
            [upright], title=title, hovermode="x", bargap=0.1 * (len(names) < 100), xaxis=xaxis, yaxis=yaxis
        )
    short = [as_text(shortened(name)) for name in names]
    yaxis = axis(
        tickvals=ranks,
        ticktext=short,
        showticklabels=first,
        showgrid=False,
        zeroline=False,
        range=[len(names) + 0.6, 0.4],
        ticklabelstandoff=6,
    )
    # In a column of their own: at a bar's end, a loss ran off the chart and lost its sign.
    room = 10 + 7 * max(map(len, labels))
    beside = {"xref": "paper", "x": 1, "xanchor": "right", "xshift": room, "showarrow": False}
    figures = [{**beside, "y": rank, "text": label} for rank, label in zip(ranks, labels, strict=True)]
    xaxis = axis(showticklabels=False, showgrid=False, range=None if np.nan_to_num(values).any() else [0, 1])
    return figure(
        [{**trace, "orientation": "h", "x": lengths, "y": ranks}],
        title=title,
        hovermode="y",
        bargap=0.25,
        xaxis=xaxis,
        yaxis=yaxis,
        annotations=figures,
        margin={"l": 8, "r": room + 6, "t": 30, "b": 4},
    )


def _curves_figure(
    evaluation: Evaluation, names: Sequence[str], curve: str, by_age: bool, chosen: str | None
) -> Figure:
    label, unit = WELL_CURVES[curve]
    months = np.array(evaluation.timeline.months)
    leaders = [*dict.fromkeys([*([chosen] if chosen else []), *names])][: len(charts.SERIES)]
    traces: list[Trace] = []
    curves = well_curves(evaluation, names, curve)
    for name, values in curves.items():
        active = np.flatnonzero(~np.isnan(values))
        if curve.endswith("_rate"):
            values = np.where(values > 0, values, np.nan)  # a shut-in is a gap on a log axis
        if not active.size:
            continue
        x = (months - months[active[0]]) / 12 if by_age else 1970 + months / 12
        end = evaluation.wells[name].history_end
        is_history = months[active] <= (months[0] - 1 if end is None else end)
        bridged = active[max(int(is_history.sum()) - 1, 0) :] if not is_history.all() else active[:0]
        parts = [
            (part, dash) for part, dash in ((active[is_history], "solid"), (bridged, "dash")) if part.size
        ]
        for place, (part, dash) in enumerate(parts):
            traces.append(_curve_trace(name, x[part], values[part], dash, leaders, in_legend=place == 0))
    traces.sort(key=lambda trace: "legendgroup" in trace)  # the grey ones go underneath
    xaxis = axis(
        "Years from the well's first month" if by_age else "",
        showgrid=False,
        zeroline=False,
        hoverformat=".1f",
        tickformat="~g",
        separatethousands=False,
    )
    title, drawn = f"{label} ({unit})", np.concatenate([[0.0], *curves.values()])
    yaxis = (
        charts.log_axis(title, drawn)
        if curve.endswith("_rate")
        else axis(title, **charts.in_millions(np.nanmin(drawn), np.nanmax(drawn)))
    )
    return figure(traces, hovermode="closest", xaxis=xaxis, yaxis=yaxis)


def _curve_trace(name: str, x: Array, y: Array, dash: str, leaders: Sequence[str], in_legend: bool) -> Trace:
    trace = {
        "type": "scatter",
        "mode": "lines",
        "name": as_text(shortened(name, 32)),
        "x0": x[0],
        "dx": 1 / 12,
        "y": points(y),
        "yhoverformat": ",.0f",
    }
    if name not in leaders:
        # Plain and thinned, since a hundred dashed curves take the browser half a second.
        step = 3 if len(y) > 120 else 1
        style: dict[str, object] = {
            "color": charts.tinted(charts.INK, 0.4 if dash == "solid" else 0.13),
            "width": 1,
        }
        return {**trace, "y": points(y[::step]), "dx": step / 12, "line": style, "showlegend": False}
    place = leaders.index(name)
    style = {"color": charts.SERIES[place], "width": 2, "dash": dash}
    return {**trace, "line": style, "legendgroup": str(place), "legendrank": place, "showlegend": in_legend}
