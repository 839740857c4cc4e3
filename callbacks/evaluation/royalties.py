"""Accepting the suggested royalty regimes, and the Royalty tab's links and export."""

from callbacks.actions import action, save_input
from callbacks.evaluation.inputs import show_input
from callbacks.exports import offer_tables
from economics.problems import count_of
from economics.reports.evaluation import royalties
from economics.royalties.registry import CONSTANTS
from economics.royalties.suggestions import with_regimes
from layouts.evaluation.royalty_fields import of_wells
from layouts.page import Page


@action("accept-regimes")
def accept_regimes(page: Page) -> None:
    if regimes := of_wells(page.hierarchy, page.input_scope)[1]:
        wells = count_of(len(regimes), "well")
        document = with_regimes(page.saved.document, page.hierarchy, regimes)
        save_input(page, f"Set the royalty regime of {wells}", document)
        page.say(f"The royalty regime is set for {wells}.")


@action("show-constant")
def show_constant(page: Page, value: str) -> None:
    for key, constant in CONSTANTS.items():
        if constant.declared.label == value:
            show_input(page, key)


@action("export-royalties")
def export_royalties(page: Page) -> None:
    saved, scope = page.saved, page.scope
    name = f"{saved.item.name} {scope.name} royalties"
    offer_tables(page, name, lambda: royalties.tables(saved.evaluate(), scope))
