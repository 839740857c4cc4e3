"""The tornado, the spider and the heat map."""

import numpy as np
from dash import html

from economics.case.parts.uncertainty import VARIABLES
from economics.reports.presentation import shown
from economics.reports.risk import heat_map as heat_map_report
from economics.reports.risk.sensitivity import signed, tornado_table
from economics.reports.table import show_amount
from economics.studies.sensitivity import HeatMap, Sensitivity
from layouts.kit.charts import BLUE, INK, ORANGE, SERIES, Figure, axis, figure, graph, line, points
from layouts.kit.controls import Node, card, choose, empty_state, hint, select
from layouts.page import Page
from layouts.portfolio.report_frame import notes
from layouts.risk.figures import money_axis
from layouts.risk.outcomes import drawn
from layouts.risk.uncertain_inputs import variables

_LOSS_TO_GAIN = [[0, "#e8896f"], [0.5, "#fbfbf8"], [1, "#6aa9dc"]]


def tornado(page: Page) -> Node:
    return drawn(page, "sensitivity", lambda found: _chart("Tornado", found))


def spider(page: Page) -> Node:
    return drawn(page, "sensitivity", lambda found: _chart("Spider", found))


def heat_map(page: Page) -> Node:
    def draw(found: HeatMap) -> Node:
        below = notes(heat_map_report.tables_of(found)[0])
        title = f"Heat map of NPV ({shown().money('$')})"
        return card(title, graph("heat-map", _heat_map(found)), below, look="fill")

    return drawn(page, "heat-map", draw)


def axis_choices(page: Page) -> Node:
    choices, usual = variables(page), {"across": heat_map_report.ACROSS, "down": heat_map_report.DOWN}
    chosen = {axis: page.view[axis] or key for axis, key in usual.items()}

    def choice(axis: str, other: str) -> Node:
        free = {key: label for key, label in choices.items() if key == chosen[axis] or key != chosen[other]}
        return html.Span(select(axis.title(), free, chosen[axis], choose(axis)), className="option")

    return [choice("across", "down"), choice("down", "across")]


def _chart(title: str, found: Sensitivity) -> Node:
    if not found.npv:
        return empty_state("No input moves the NPV", "Set prices and costs under Economic Evaluation.")
    drawing = _tornado(found) if title == "Tornado" else _spider(found)
    has_hidden = title == "Spider" and len(found.npv) > len(SERIES)
    tools = [hint("The widest are drawn. Click any other in the legend.")] if has_hidden else []
    return card(title, graph(title.lower(), drawing), notes(tornado_table(found)), tools=tools, look="fill")


def _tornado(found: Sensitivity) -> Figure:
    ends = np.array([npv[[0, -1]] for npv in found.npv.values()]).T
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": f"Input {signed(change)}",
            "y": [VARIABLES[key] for key in found.npv],
            "x": points(npv - found.base),
            "base": found.base,
            "text": [show_amount(each, "$", compact=True) for each in npv],
            "textposition": "outside",
            "cliponaxis": False,
            "hovertemplate": "%{y}: %{text}",
            "marker": {
                "color": colour,
                "pattern": {"shape": pattern, "solidity": 0.12, "fillmode": "overlay"},
            },
        }
        for change, npv, colour, pattern in zip(
            found.changes_pct[[0, -1]], ends, (ORANGE, BLUE), ("/", ""), strict=True
        )
    ]
    low, high = min(ends.min(), found.base), max(ends.max(), found.base)
    span = [float(low - 0.13 * (high - low)), float(high + 0.13 * (high - low))]
    base = {"type": "line", "x0": found.base, "x1": found.base, "yref": "paper", "y0": 0, "y1": 1}
    return figure(
        traces,
        barmode="overlay",
        hovermode="closest",
        xaxis=money_axis("NPV", *span) | {"range": span},
        yaxis=axis(autorange="reversed"),
        shapes=[base | {"line": {"color": INK, "width": 1}}],
    )


def _spider(found: Sensitivity) -> Figure:
    changes = found.changes_pct.tolist()
    traces = [
        line(
            VARIABLES[key],
            changes,
            npv,
            SERIES[place % len(SERIES)],
            dash="solid" if place < len(SERIES) else "dot",
            unit="$",
            mode="lines+markers",
            marker={"symbol": place % 18, "size": 7},
            visible=place < len(SERIES) or "legendonly",
        )
        for place, (key, npv) in enumerate(found.npv.items())
    ]
    across = axis("Change in the input", tickvals=changes, ticktext=[*map(signed, changes)])
    return figure(traces, xaxis=across, yaxis=money_axis("NPV", *found.npv.values()), legend={})


def _cell_text(npv: float) -> str:
    """A currency's code does not fit nine times across, and the title has it."""
    return show_amount(npv, "$", compact=True).replace(f"{shown().money('$')}\N{NO-BREAK SPACE}", "")


def _heat_map(found: HeatMap) -> Figure:
    changes = [*map(signed, found.changes_pct)]
    cells = {
        "type": "heatmap",
        "name": "NPV",
        "x": changes,
        "y": changes,
        "z": [points(row) for row in found.npv],
        "text": [[*map(_cell_text, row)] for row in found.npv],
        "texttemplate": "%{text}",
        "textfont": {"color": INK, "size": 12},
        "hovertemplate": f"{VARIABLES[found.across]} %{{x}}, {VARIABLES[found.down]} %{{y}}: %{{text}}<extra></extra>",
        "colorscale": _LOSS_TO_GAIN,
        "zmid": 0,
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
    }
    middle = len(changes) // 2
    base = {"type": "rect", "line": {"color": INK, "width": 2}} | {
        f"{letter}{end}": middle + side for letter in "xy" for end, side in enumerate((-0.5, 0.5))
    }
    return figure(
        [cells],
        shapes=[base],
        hovermode="closest",
        xaxis=axis(VARIABLES[found.across], type="category", side="top", showgrid=False),
        yaxis=axis(VARIABLES[found.down], type="category", autorange="reversed", showgrid=False),
    )
