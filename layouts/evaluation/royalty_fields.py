"""The royalty inputs of the Deterministic panel: only those that the selection's regimes need."""

from collections import Counter
from functools import lru_cache

from dash import html

from economics.case.catalogue import ASSUMPTIONS, SECTIONS, Section
from economics.case.hierarchy import Hierarchy, Scope, merge
from economics.case.inputs import Input
from economics.case.resolve import resolve_wells
from economics.problems import count_of
from economics.royalties.registry import REGIME, REGIME_SECTION, REGIMES, ROYALTY_SECTIONS
from economics.royalties.suggestions import inputs_needed, regimes_to_offer
from layouts.evaluation.assumption_fields import AssumptionFields
from layouts.kit.controls import Node, button, callout, row, send, spacer
from layouts.page import Page

FLAT_RATE = ASSUMPTIONS["royalty_pct"]

_BORROWED = {"Alberta royalty": ("spud_date", "true_vertical_depth_ft", "measured_depth_ft")}
"""Inputs of other menus that are repeated here, so that a regime's inputs stand together."""


@lru_cache(maxsize=4)
def of_wells(hierarchy: Hierarchy, scope: Scope) -> tuple[set[str], dict[str, str]]:
    """The inputs that a selection needs, and the regimes to offer its wells."""
    names = set(hierarchy.wells_in(scope))
    wells = [well for well in resolve_wells(hierarchy) if well.name in names]
    own = merge(hierarchy.levels(scope))
    return inputs_needed([own, *(well.assumptions for well in wells)]), regimes_to_offer(wells, hierarchy)


def royalty_inputs(page: Page, fields: AssumptionFields) -> tuple[list[Input], list[Section]]:
    """Those that are always in sight, and the folded sections."""
    needed = of_wells(page.hierarchy, page.input_scope)[0]
    sought = {page.focus, *(name.split("/")[1] for name in page.errors if name.startswith("input/"))}

    def is_shown(declared: Input) -> bool:
        """What is set here stays in sight, so that it can be cleared."""
        return declared.key in needed or declared.key in sought or fields.is_set_here(declared.key)

    sections = []
    for section in SECTIONS:
        if section.title in ROYALTY_SECTIONS and section.title != REGIME_SECTION:
            borrowed = [ASSUMPTIONS[key] for key in _BORROWED.get(section.title, ()) if key in needed]
            if shown := (*borrowed, *filter(is_shown, section.inputs)):
                sections.append(Section(section.menu, section.title, shown))
    return [*filter(is_shown, (*ROYALTY_SECTIONS[REGIME_SECTION], FLAT_RATE))], sections


def suggestion(page: Page) -> Node:
    counts = Counter(of_wells(page.hierarchy, page.input_scope)[1].values())
    if not counts:
        return None
    offers = ", ".join(f"{REGIMES[key].label} for {count_of(count, 'well')}" for key, count in counts.items())
    text = html.Span([html.B(f"Suggested {REGIME.label.lower()}: "), f"{offers}, by province and spud date."])
    accept = button("Accept", send("accept-regimes"), style="primary")
    return html.Div(callout(row(text, spacer(), accept), "info"), className="regime-suggestion")
