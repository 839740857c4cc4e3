"""The applications' actions that the browser tests do not reach, without a server."""

from contextlib import closing

import pytest

import economics
from callbacks.jobs import poll
from callbacks.portfolio import applications
from economics.problems import InputError
from economics.workspace.cases import add_case
from economics.workspace.starter import add_example
from economics.workspace.store import Workspace
from layouts.page import Page, View
from layouts.portfolio import screen
from layouts.portfolio.applications.guide import outcomes_of, settings_of
from layouts.portfolio.case_cautions import purchase_cautions
from layouts.risk import screen as risk_screen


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


def opened(page, **case):
    with page.workspace.edit("") as edit:
        page.go(case=add_case(page.workspace, edit, economics.load_case({"name": "Own", **case})))


def producer(name, **keys):
    return {"name": name, "volumes": {"oil": {"2020-01": 900, "2021-12": 500}}, **keys}


def pasted(*lines):
    return [
        [line, "A-1H", column, text]
        for line, row in enumerate(lines)
        for column, text in zip(("name", "price"), row, strict=True)
    ]


def test_asking_prices_go_by_any_spelling_of_a_name_or_by_api_number(page):
    opened(page, evaluation_start="2022-01", wells=[producer("A-1H"), producer("B 2H", api="42-389-34100")])
    applications.set_asking_prices(page, pasted(("4238934100", "$2,500,000"), ("a-1h", "700"), ("", "")))
    prices = {row["name"]: row["price"] for row in settings_of(page, "screening")["asking_prices"]}
    assert prices == {"B 2H": 2_500_000, "A-1H": 700}


@pytest.mark.parametrize(
    ("line", "message"),
    [(("C", "2"), "no candidate C"), (("A-1H", "2"), "more than once"), (("", "2"), "no name beside it")],
)
def test_a_block_of_asking_prices_is_refused_whole(page, line, message):
    opened(page, evaluation_start="2022-01", wells=[producer("A-1H")])
    with pytest.raises(InputError, match=message):
        applications.set_asking_prices(page, pasted(("A-1H", "1"), line))
    assert not settings_of(page, "screening")["asking_prices"]


def test_a_buyer_is_told_when_the_past_is_valued_and_the_future_is_not(page):
    opened(page, evaluation_start="2020-01", wells=[producer("A-1H")])
    said = str(purchase_cautions(page))
    assert "already produced, from 2020-01 to 2021-12" in said
    assert "after the history of 1 well" in said
    decline = {"oil": {"qi": 10, "di_pct": 20, "b": 0}}
    opened(page, evaluation_start="2021-10", wells=[producer("A-1H", decline=decline)])
    assert purchase_cautions(page) is None


def test_a_risk_study_shows_what_is_doubtful_about_its_case(page):
    opened(page, evaluation_start="2020-01", wells=[producer("A-1H")], assumptions={})
    said = str(risk_screen.body(page))
    assert "already produced, from 2020-01 to 2021-12" in said
    assert "No price is set for the oil" in said


def test_an_everest_run_needs_no_case(tmp_path):
    with closing(Workspace(tmp_path / "empty.db")) as workspace:
        assert "Value simulator runs" in str(screen.body(Page(workspace, View(part="everest"))))
