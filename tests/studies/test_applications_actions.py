"""The applications' actions that the browser tests do not reach, without a server."""

import pytest

from callbacks.jobs import poll
from callbacks.portfolio import applications
from economics.problems import InputError
from economics.workspace.starter import add_example
from economics.workspace.store import Workspace
from layouts.page import Page
from layouts.portfolio.applications.guide import outcomes_of, settings_of


@pytest.fixture
def page(tmp_path):
    workspace = Workspace(tmp_path / "workspace.db")
    with workspace.edit("") as edit:
        add_example(workspace, edit, "synthetic-screening")
    yield Page(workspace)
    workspace.close()


def test_a_library_deck_is_copied_and_outlasts_the_original(page):
    with page.workspace.edit("") as edit:
        edit.create("price_deck", {"name": "Strip", "oil_price": {"table": {"2027-01": 70, "2028-01": 60}}})
    for _ in range(2):
        applications.copy_deck(page, "Strip")
    with page.workspace.edit("") as edit:
        edit.delete(page.workspace.named("price_deck", "Strip"))
    [deck] = settings_of(page, "acquisition")["price_decks"]
    assert (deck["oil_price"].values, deck["gas_price"]) == ((70, 60), None)


def test_a_row_needs_a_name_and_goes_with_it(page):
    with pytest.raises(InputError, match="needs a name"):
        applications.set_study_rows(page, "acquisition", "multipliers", [[0, "new", "volume", "2"]])
    applications.set_study_rows(
        page, "acquisition", "multipliers", [[0, "new", "name", "A"], [1, None, "name", "B"]]
    )
    applications.set_study_rows(page, "acquisition", "multipliers", [[0, "0", "name", ""]])
    assert [row["name"] for row in settings_of(page, "acquisition")["multipliers"]] == ["B"]


def test_a_filter_keeps_the_valuation_and_a_hurdle_does_not(page):
    applications.run_study(page, "screening")
    while page.dialog:
        poll(page)
    applications.set_study(page, "screening", "max_asking_price", "4000000")
    screened = outcomes_of(page.saved)["screening"]
    assert [screened.names[place] for place in screened.ranked] == ["Saltbush"]
    applications.set_study(page, "screening", "hurdle_pct", "20")
    assert not outcomes_of(page.saved)
    assert page.saved.is_evaluated
    assert page.saved.evaluate().case.parts["screening"]["hurdle_pct"] == 20
