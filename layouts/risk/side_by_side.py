"""Two cases: the waterfall from one NPV to the other, and the inputs that differ."""

from textwrap import wrap

import numpy as np
from dash import html

from economics.reports.risk.side_by_side import SideBySide, bridge_table, indicators_table
from economics.reports.table import show_amount
from economics.studies.bridge import STEPS
from layouts.kit.charts import BLUE, GREEN, GREY, RED, Figure, as_text, axis, figure, graph
from layouts.kit.controls import Node, card, choose, empty_state, hint, select
from layouts.kit.grids import table_grid
from layouts.page import Page
from layouts.portfolio.report_frame import notes, plain_table
from layouts.risk.figures import money_axis
from layouts.risk.outcomes import drawn, other_case

_LABEL_WIDTH = 13


def case_choice(page: Page) -> Node:
    choices = {str(item.id): item.name for item in page.workspace.items("case") if item != page.saved.item}
    other = other_case(page)
    return select("Compare with", choices, str(other.item.id), choose("other")) if other else None


def body(page: Page) -> Node:
    if not other_case(page):
        advice = "Duplicate this case in the Case Explorer and change the copy, or import another."
        return empty_state("There is no other case to compare with", advice)
    return drawn(page, "side-by-side", _results)


def _results(found: SideBySide) -> Node:
    table = found.differences
    differences = table_grid("differences", table, height=190) if table.rows else hint("None.")
    return html.Div(
        [
            card(
                "From one NPV to the other",
                graph("bridge", _waterfall(found)),
                notes(bridge_table(found)),
                look="bridge",
            ),
            card(table.title, differences),
            card("Indicators", plain_table("indicators", indicators_table(found))),
        ],
        className="scrolling stack",
    )


def _waterfall(found: SideBySide) -> Figure:
    bridge = found.bridge
    amounts = [bridge.start, *bridge.steps.values(), bridge.end]
    places = [*range(len(amounts))]
    bars = {
        "type": "waterfall",
        "name": "NPV",
        "x": places,
        "y": amounts,
        "measure": ["absolute", *["relative"] * len(bridge.steps), "total"],
        "text": [show_amount(amount, "$", compact=True) for amount in amounts],
        "textposition": "outside",
        "cliponaxis": False,
        "hovertext": [
            as_text(found.names[0]),
            *(STEPS[key][1] for key in bridge.steps),
            as_text(found.names[1]),
        ],
        "hovertemplate": "%{text}<br>%{hovertext}<extra></extra>",
        "increasing": {"marker": {"color": GREEN}},
        "decreasing": {"marker": {"color": RED}},
        "totals": {"marker": {"color": BLUE}},
        "connector": {"line": {"color": GREY, "width": 1}},
    }
    span = [-0.5, len(places) - 0.5]
    names = [found.names[0], *(STEPS[key][0] for key in bridge.steps), found.names[1]]
    labels = [
        "<br>".join(map(as_text, wrap(name, _LABEL_WIDTH, max_lines=3, placeholder="…"))) for name in names
    ]
    return figure(
        [bars],
        margin={"l": 8, "r": 8, "t": 20, "b": 8},
        hovermode="closest",
        xaxis=axis(tickvals=places, ticktext=labels, tickangle=0, showgrid=False, zeroline=False, range=span),
        yaxis=money_axis("NPV", 0.0, np.cumsum(amounts[:-1]), most_steps=6),
    )
