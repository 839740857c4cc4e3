"""The Risk screen's toolbar, and the list of its parts."""

from collections.abc import Callable
from typing import NamedTuple

from dash import html

from economics.case.inputs import Input
from economics.studies.breakeven import TARGET
from economics.studies.monte_carlo import RUN
from economics.studies.sensitivity import SWING
from layouts.evaluation.currencies import units_switcher
from layouts.evaluation.screen import no_case, scope_selector
from layouts.kit.controls import Node, button, callout, row, send, spacer
from layouts.kit.fields import entry
from layouts.kit.side_nav import with_side_nav
from layouts.notices import results_or_reason
from layouts.page import Page
from layouts.portfolio.case_cautions import look_back_caution, warnings_line
from layouts.portfolio.report_frame import no_wells
from layouts.risk import breakeven, monte_carlo, sensitivity, side_by_side, uncertain_inputs, what_if
from layouts.risk.outcomes import STUDIES, other_case

OPTIONS = RUN | TARGET | {SWING.key: SWING}


class Part(NamedTuple):
    label: str
    body: Callable[[Page], Node]
    study: str = ""
    tools: Callable[[Page], Node] = lambda page: None
    is_possible: Callable[[Page], object] = lambda page: True
    """If not, the body says what is missing, and the toolbar offers nothing."""


_GROUPS = {
    "Sensitivity": {
        "tornado": Part("Tornado", sensitivity.tornado, "sensitivity"),
        "spider": Part("Spider", sensitivity.spider, "sensitivity"),
        "heat-map": Part("Heat map", sensitivity.heat_map, "heat-map", sensitivity.axis_choices),
        "what-if": Part("Sliders", what_if.body, "what-if", what_if.reset),
    },
    "Uncertainty": {
        "inputs": Part("Uncertain inputs", uncertain_inputs.body, tools=uncertain_inputs.tools),
        "monte-carlo": Part(
            "Monte Carlo",
            monte_carlo.body,
            "monte-carlo",
            monte_carlo.indicator_choice,
            uncertain_inputs.any_chosen,
        ),
    },
    "Decisions": {
        "breakeven": Part("Break-even", breakeven.body, "breakeven", units_switcher),
        "side-by-side": Part(
            "Side by side", side_by_side.body, "side-by-side", side_by_side.case_choice, other_case
        ),
    },
}
_PARTS = {key: part for parts in _GROUPS.values() for key, part in parts.items()}


def toolbar(page: Page) -> Node:
    if not page.has_case:
        return None
    part, name = _PARTS[page.view.one_of("study", _PARTS)], page.saved.item.name
    if not (page.saved.case.wells and part.is_possible(page)):
        return row(html.H1(name, title=name))
    keys = [key for key in STUDIES[part.study].options if key in OPTIONS] if part.study else []
    export = button("Excel", send("export-risk", study=part.study), symbol="download") if part.study else None
    options = [_option(page, OPTIONS[key]) for key in keys]
    return [
        row(html.H1(name, title=name), scope_selector(page), options, part.tools(page), spacer(), export),
        [callout(page.errors[key].message, "danger") for key in keys if key in page.errors],
    ]


def body(page: Page) -> Node:
    if not page.has_case:
        return no_case()
    if not page.saved.case.wells:
        return no_wells()
    current = page.view.one_of("study", _PARTS)
    labels = {title: {key: part.label for key, part in parts.items()} for title, parts in _GROUPS.items()}
    content = results_or_reason(page, lambda page: _part(page, _PARTS[current]))
    return with_side_nav("Risk", "study", labels, current, content)


def _part(page: Page, part: Part) -> Node:
    if not (part.study and part.is_possible(page)):
        return part.body(page)
    return [part.body(page), look_back_caution(page), warnings_line(page)]


def _option(page: Page, declared: Input) -> Node:
    value = page.view[declared.key] or declared.default
    if declared.kind != "choice" and isinstance(value, str):
        value = float(value) if value.lstrip("-").replace(".", "", 1).isdecimal() else None
    label = f"{declared.label} ({declared.unit})" if declared.unit else declared.label
    control = entry(page, declared.key, declared, value, send("set-risk-option", key=declared.key))
    return html.Span(
        [html.Span(label, className="control-label"), control], className="option", title=declared.help
    )
