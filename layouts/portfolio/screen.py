"""The Portfolio screen's toolbar, and the list of its parts."""

from dash import html

from economics.months import format_month
from layouts.evaluation.currencies import units_switcher
from layouts.evaluation.screen import no_case, scope_selector
from layouts.kit.controls import (
    Node,
    hint,
    link_button,
    row,
    send,
    spacer,
)
from layouts.kit.side_nav import with_side_nav
from layouts.notices import results_or_reason
from layouts.page import Page
from layouts.portfolio import everest
from layouts.portfolio.applications import acquisition, asset_plan, completion, screening
from layouts.portfolio.case_cautions import warnings_line
from layouts.portfolio.inputs import hierarchy, price_decks, update, validation, well_inputs, well_sets
from layouts.portfolio.report_frame import no_wells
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
PARTS = {key: part for parts in _GROUPS.values() for key, part in parts.items()}
_RESULTS = (*_GROUPS["Reports"], *_GROUPS["Applications"])
_FOLLOWING_THE_SELECTOR = (*_GROUPS["Reports"], "well-inputs", "screening")


def toolbar(page: Page) -> Node:
    current = page.view.one_of("part", PARTS)
    if current == "everest":
        return row(html.H1("EVEREST run"))
    if not page.has_case:
        return None
    name = page.saved.item.name
    return row(
        html.H1(name, title=name),
        scope_selector(page) if current in _FOLLOWING_THE_SELECTOR else None,
        units_switcher(page),
        spacer(),
        _effective_date(page) if current in _RESULTS else None,
    )


def body(page: Page) -> Node:
    current = page.view.one_of("part", PARTS)
    labels = {title: {key: label for key, (label, _) in parts.items()} for title, parts in _GROUPS.items()}
    content = results_or_reason(page, lambda page: _part(page, current))
    return with_side_nav("Portfolio", "part", labels, current, content)


def _part(page: Page, current: str) -> Node:
    _, draw = PARTS[current]
    if current == "everest":  # it needs no case
        return draw(page)
    if not page.has_case:
        return no_case()
    if not page.saved.case.wells:
        return no_wells() if current in _GROUPS["Reports"] else draw(page)
    return [draw(page), warnings_line(page) if current in _RESULTS else None]


def _effective_date(page: Page) -> Node:
    start = format_month(page.saved.case.evaluation_start)
    return hint(["Effective date", link_button(start, send("show-input", key="evaluation_start"))])
