"""Choosing the uncertain inputs, their distributions and their correlations."""

from itertools import combinations

import numpy as np
from dash import html

from economics.case.catalogue import ASSUMPTIONS
from economics.case.parts.uncertainty import (
    DISTRIBUTION,
    PARAMETERS,
    PER_WELL,
    RANK,
    VARIABLES,
    Distribution,
    Uncertainty,
    uncertainty_of,
)
from economics.reports.risk.simulation import unlikely_multipliers
from economics.studies.sampling import quantiles
from economics.studies.sensitivity import MAIN_INPUTS
from layouts.kit.charts import BLUE, Figure, axis, figure, graph, tinted
from layouts.kit.controls import (
    Node,
    attributes,
    button,
    callout,
    card,
    checkbox,
    empty_state,
    go,
    hint,
    icon_button,
    row,
    select,
    send,
)
from layouts.kit.fields import compact_field
from layouts.page import Page


def variables(page: Page) -> dict[str, str]:
    """The main ones, then the assumptions that some level of this case sets."""
    used = {key for level in page.hierarchy.all_levels() for key in level.values}
    keys = [*MAIN_INPUTS, "volume_factor", *(key for key in ASSUMPTIONS if key in used and key in VARIABLES)]
    return {key: VARIABLES[key] for key in (*keys, *uncertainty_of(page.saved.case).inputs)}


def any_chosen(page: Page) -> bool:
    return bool(uncertainty_of(page.saved.case).inputs)


def tools(page: Page) -> Node:
    inputs = uncertainty_of(page.saved.case).inputs
    choices = {key: label for key, label in variables(page).items() if key not in inputs}
    return [
        select("Add an input", {"": "Choose…", **choices}, "", send("add-uncertain")),
        button("Run Monte Carlo", go(study="monte-carlo"), symbol="play-fill", style="primary")
        if inputs
        else None,
    ]


def nothing_uncertain() -> Node:
    return empty_state(
        "No input is uncertain yet",
        "Start with placeholder ranges for prices, volumes and costs, then make them your own. "
        "Or add inputs one at a time under Uncertain inputs.",
        button("Start with placeholder ranges", send("start-uncertainty"), style="primary"),
    )


def body(page: Page) -> Node:
    uncertainty = uncertainty_of(page.saved.case)
    if not uncertainty.inputs:
        return nothing_uncertain()
    explanation = (
        "Each draw multiplies the input in every month: 1.2 is 20% more. The ranges are the case's, "
        "whichever wells are selected."
    )
    rows = [_input(page, key, each) for key, each in uncertainty.inputs.items()]
    doubts = [*map(callout, unlikely_multipliers(uncertainty))]
    cards = [card("Uncertain inputs", hint(explanation), *rows, *doubts), _correlations(page, uncertainty)]
    return html.Div(cards, className="scrolling stack")


def _input(page: Page, key: str, distribution: Distribution) -> Node:
    def setting(name: str) -> dict[str, object]:
        return send("set-uncertain", key=key, name=name)

    fields = [
        compact_field(page, f"{key}-{declared.key}", declared, value, setting(declared.key))
        for declared, value in (
            (DISTRIBUTION, distribution.shape),
            *((PARAMETERS[name], value) for name, value in distribution.named.items()),
        )
    ]
    low, middle, high = quantiles(distribution, np.array([0.1, 0.5, 0.9]))
    name = [
        html.H3(VARIABLES[key]),
        html.Div(checkbox(PER_WELL.label, distribution.per_well, setting(PER_WELL.key)), title=PER_WELL.help),
    ]
    return html.Div(
        [
            html.Div(name),
            row(*fields, look="nowrap top"),
            graph(f"preview-{key}", _density(distribution), height=58),
            html.Span(f"P90 {low:.2f}\nP50 {middle:.2f}\nP10 {high:.2f}", className="hint"),
            icon_button("x-lg", f"Remove {VARIABLES[key]}", send("remove-uncertain", key=key)),
        ],
        className="uncertain-input",
        **attributes(data_uncertain=key),
    )


def _density(distribution: Distribution) -> Figure:
    shares = 0.001 + 0.998 * (1 - np.cos(np.linspace(0, np.pi, 81))) / 2
    edges = quantiles(distribution, shares)
    density = np.diff(shares) / np.maximum(np.diff(edges), 1e-9)
    curve = {
        "type": "scatter",
        "mode": "lines",
        "x": np.round([edges[0], *(edges[1:] + edges[:-1]) / 2, edges[-1]], 4).tolist(),
        "y": np.round([0, *density / density.max(), 0], 3).tolist(),
        "fill": "tozeroy",
        "fillcolor": tinted(BLUE, 0.2),
        "line": {"color": BLUE, "width": 1.5},
        "hoverinfo": "skip",
    }
    span = [min(0.4, float(edges[0])), max(1.6, float(edges[-1]))]
    return figure(
        [curve],
        margin={"l": 4, "r": 4, "t": 2, "b": 16},
        xaxis=axis(range=span, fixedrange=True, ticksuffix="×", tickfont={"size": 10}, automargin=False),
        yaxis={"visible": False, "fixedrange": True},
    )


def _correlations(page: Page, uncertainty: Uncertainty) -> Node:
    inputs, ranks = uncertainty.inputs, uncertainty.correlations
    free = {
        f"{one},{other}": f"{VARIABLES[one]} and {VARIABLES[other]}"
        for one, other in combinations(inputs, 2)
        if inputs[one].per_well == inputs[other].per_well and not {(one, other), (other, one)} & {*ranks}
    }
    rows = []
    for pair, rank in ranks.items():
        name, label = ",".join(pair), " and ".join(VARIABLES[key] for key in pair)
        action = send("set-correlation", pair=name)
        remove = icon_button("x-lg", f"Remove {label}", send("set-correlation", pair=name, value=""))
        rows.append(
            row(html.H3(label), compact_field(page, name, RANK, rank, action), remove, look="correlation")
        )
    add = select("Correlate", {"": "Choose a pair…", **free}, "", send("add-correlation"))
    explanation = "Other pairs are independent. Both of a pair are drawn per well, or neither is."
    return card("Correlations", *rows, hint(explanation), tools=[add] if free else [])
