"""The Portfolio screen's toolbar, and the list of its parts."""

from dash import html

from economics.problems import InputError
from layouts.evaluation.currencies import units_switcher
from layouts.evaluation.screen import no_case, scope_selector
from layouts.kit.controls import Node, attributes, empty_state, go, row
from layouts.notices import problems_card
from layouts.page import Page
from layouts.portfolio import everest
from layouts.portfolio.applications import acquisition, asset_plan, completion, screening
from layouts.portfolio.inputs import hierarchy, price_decks, update, validation, well_inputs, well_sets
from layouts.portfolio.reports import (
    dashboard,
    one_line,
    ownership,
    pivot,
    profit_and_loss,
    reserves,
    yearly_report,
)

_GROUPS = {
    "Reports": {
        "dashboard": ("Dashboard", dashboard.body),
        "pivot": ("Pivot", pivot.body),
        "one-line": ("One-line summary", one_line.body),
        "reserves": ("Reserves and PV", reserves.body),
        "ownership": ("Ownership", ownership.body),
        "yearly-report": ("Yearly report", yearly_report.body),
        "pnl": ("Asset P&L", profit_and_loss.body),
    },
    "Inputs": {
        "hierarchy": ("Hierarchy", hierarchy.body),
        "well-inputs": ("Well inputs", well_inputs.body),
        "well-sets": ("Well sets", well_sets.body),
        "price-decks": ("Price decks", price_decks.body),
        "validation": ("Validation", validation.body),
        "update": ("Monthly update", update.body),
    },
    "Applications": {
        "completion": ("Completion design", completion.body),
        "screening": ("A&D screening", screening.body),
        "acquisition": ("A&D cash flow", acquisition.body),
        "asset-plan": ("Asset planning", asset_plan.body),
    },
    "Simulation": {"everest": ("EVEREST run", everest.body)},
}
_PARTS = {key: part for parts in _GROUPS.values() for key, part in parts.items()}
_ADD_WELLS = "Import production, or add wells under Well inputs."
_FOLLOWING_THE_SELECTOR = (*_GROUPS["Reports"], "well-inputs", "screening")


def toolbar(page: Page) -> Node:
    if not page.has_case:
        return None
    name = "EVEREST run" if page.view["part"] == "everest" else page.saved.item.name
    follows = page.view.one_of("part", _PARTS) in _FOLLOWING_THE_SELECTOR
    return row(
        html.H1(name, title=name),
        scope_selector(page) if follows else None,
        None if page.view["part"] == "everest" else units_switcher(page),
    )


def body(page: Page) -> Node:
    if not page.has_case:
        return no_case()
    current = page.view.one_of("part", _PARTS)
    try:
        is_empty = current in _GROUPS["Reports"] and not page.saved.case.wells
        content = empty_state("This case has no wells", _ADD_WELLS) if is_empty else _PARTS[current][1](page)
    except InputError as error:
        content = problems_card(page, error.problems)
    return html.Div(
        [_navigation(current), html.Div(content, className="stack fill")], className="with-ribbon"
    )


def _navigation(current: str) -> Node:
    def link(key: str, label: str) -> Node:
        state = attributes(data_click=go(part=key), aria_pressed=str(key == current).lower())
        return html.Button(label, className="active" if key == current else "", type="button", **state)

    links: Node = [
        [html.H3(title), *(link(key, label) for key, (label, _) in parts.items())]
        for title, parts in _GROUPS.items()
    ]
    return html.Nav(links, className="side-nav", **attributes(aria_label="Portfolio"))
