"""What the screens say and where their links lead, without a browser."""

import json
from contextlib import closing

import pytest
from plotly.io.json import to_json_plotly

from callbacks.actions import ACTIONS, load_actions
from economics import load_case
from economics.case.document import write_case
from economics.engine.notices import Notice
from economics.problems import InputError
from economics.workspace.cases import add_case
from economics.workspace.library import stock_from_case
from economics.workspace.store import Workspace
from layouts.kit.controls import flattened
from layouts.notices import worded
from layouts.page import FieldError, Page, View
from layouts.screens import SCREENS, current_screen

FREE_PLAN = {
    "type_wells": [{"name": "Flat", "decline": {"oil": {"qi": 10, "di_pct": 0}}}],
    "wells": [{"name": "New", "well_type": "development", "type_well": "Flat"}],
    "consolidations": [
        {"name": "Pad", "wells": ["New"], "plan": {"start": "2029-01-01", "drilling_days": 9}}
    ],
}


def well(name, months=12, stream="oil"):
    return {"name": name, "volumes": {stream: {f"2026-{m + 1:02}": 900 * 0.95**m for m in range(months)}}}


@pytest.fixture
def opened(tmp_path):
    load_actions()
    with closing(Workspace(tmp_path / "workspace.db")) as workspace:

        def opened(view=(), oil_price=50, **keys):
            dates = {"evaluation_start": "2026-01", "months": 48}
            case = load_case(dates | {"assumptions": {"oil_price": oil_price}} | keys)
            with workspace.edit("Add") as edit:
                add_case(workspace, edit, case)
                stock_from_case(workspace, edit, write_case(case))
            return Page(workspace, View(view))

        yield opened


def drawn(page):
    screen = SCREENS[current_screen(page)]
    regions = flattened([screen.toolbar(page), screen.body(page)])
    return json.dumps(json.loads(to_json_plotly(regions)), ensure_ascii=False)


def test_a_history_says_its_date_and_leads_to_what_is_still_to_come(opened):
    page = opened(wells=[well("A")])
    shown = drawn(page)
    assert all(
        words in shown for words in ("As of 2026-01", "At once", "up to 2026-12", "Forecast the wells")
    )

    assert "count history" in drawn(Page(page.workspace, View(ribbon="indicators")))  # under the reserves

    ACTIONS["fit-well"](page, well="A")
    assert "Start after the history" in drawn(page)
    ACTIONS["start-after-history"](page)
    assert "As of 2027-01" in drawn(page)
    assert "count history" not in drawn(page)


def test_no_cash_flow_has_no_payback(opened):
    assert "At once" not in drawn(opened(wells=[well("A")], oil_price=0))


def test_forecast_and_type_wells_name_the_same_silent_wells(opened):
    wells = [well("Now"), well("Late", 7), well("Gone", 6)]
    page = opened({"screen": "type-wells"}, wells=wells, forecast="auto")
    form = {"title": "Mean", "wells": ["Now", "Late", "Gone"], "statistic": "mean", "align": "first"}
    ACTIONS["build-type-well"](page, form=form)
    assert "zero since: 1 well (Gone)" in drawn(page)

    page.go(screen="forecast")
    ACTIONS["show-member"](page, kind="well", name="Gone")
    assert "3 fitted (1 may have stopped)" in drawn(page)
    assert "last volume is 6 months older" in drawn(page)
    ACTIONS["stop-well"](page, well="Gone")
    assert "2 fitted, 0 stopped, 0 too young, 1 not forecast" in drawn(page)


@pytest.mark.parametrize("view", [{"screen": "forecast"}, {"screen": "wells"}])
def test_a_gas_well_opens_on_its_gas(opened, view):
    gas_well = well("A", stream="gas")
    gas_well["volumes"]["oil"] = {"2026-01": 5}
    assert "Gas rate" in drawn(opened(view, wells=[gas_well]))


def test_a_plan_says_that_it_is_valued_long_before_it_starts_and_has_no_capex(opened):
    shown = drawn(opened({"screen": "plans", "tab": "setup"}, **FREE_PLAN))
    assert "NPV is as of 2026-01, 3 years before the plan starts." in shown
    assert "There is no CAPEX yet" in shown


def test_a_type_well_keeps_its_curve_when_one_of_its_wells_is_removed(opened):
    weak = {
        "name": "B",
        "volumes": {"oil": {month: oil / 3 for month, oil in well("")["volumes"]["oil"].items()}},
    }
    page = opened(
        {"scope": "well:New"},
        wells=[well("A"), weak, {"name": "New", "type_well": "Mean"}],
        type_wells=[{"name": "Mean", "analogs": {"wells": ["A", "B"]}}],
    )
    before = page.saved.evaluate().score(page.scope).values["npv"]
    ACTIONS["remove-from-case"](page, kind="well", name="A")
    assert [each.name for each in page.saved.case.wells] == ["B", "New"]
    assert page.saved.evaluate().score(page.scope).values["npv"] == pytest.approx(before)


def test_a_new_well_gets_its_forty_years_in_a_case_whose_dates_follow_its_data(opened):
    page = opened(wells=[well("A")], months=13)
    curve = {"stream": "oil", "qi": "100", "di_secant_pct": "50", "b": "1", "terminal_pct": "6"}
    ACTIONS["create-well"](page, form={"title": "New", **curve})
    assert page.saved.case.months == 480


def test_a_warning_names_inputs_by_their_labels_and_leaves_wells_names_alone():
    notice = Notice(
        "Lost: 1 well (oil_price). Now set tax_losses to carried_forward.", ["oil_price"], "tax_losses"
    )
    assert worded(notice) == "Lost: 1 well (oil_price). Now set Tax losses to carried forward."


def test_dated_capital_is_typed_like_any_other_cost(opened):
    page = opened(wells=[well("A")])
    ACTIONS["set-dated"](page, table="capex", cells=[[0, "2026-03", "wells:0", "$2.5MM"]])
    assert [*page.saved.case.wells[0].capex.values()] == [2_500_000]


def test_leaving_a_refused_value_behind_says_so(opened):
    page = opened({"menu": "time"}, wells=[well("A")])
    page.errors["input/oil_opex/"] = FieldError("8 $/m3", "Not a number.")
    ACTIONS["panel"](page, menu="")
    assert page.toast == ("Left out, since it could not be saved: '8 $/m3'.", "warning")


def test_wells_that_have_stopped_are_not_sent_to_be_forecast_again(opened):
    stopped = {"name": "A", "volumes": {"oil": {f"2026-{m + 1:02}": 900 * (m < 5) for m in range(12)}}}
    assert "Forecast the wells" not in drawn(opened(wells=[stopped], forecast="auto"))


def test_a_di_that_the_terminal_decline_overrules_is_pointed_out(opened):
    decline = {"oil": {"qi": 10, "di_pct": 4, "b": 1, "terminal_pct": 6}}
    page = opened({"screen": "forecast"}, wells=[{"name": "A", "decline": decline}])
    assert "Di is below the terminal decline" in drawn(page)


def test_a_plan_s_warning_leads_to_its_input(opened):
    page = opened({"screen": "plans"}, oil_price=0, **FREE_PLAN)
    assert "Go to Oil price" in drawn(page)


def test_metric_results_leave_the_inputs_in_dollars(opened):
    page = opened(wells=[well("A")], units="metric")
    assert page.presentation.input_unit("oil_price", "$/bbl") == "$/bbl"


def paste_prices(page, *lines):
    columns = ("oil_price", "gas_price", None)
    cells = [
        [line, f"2026-{line + 1:02}", column, text]
        for line, texts in enumerate(lines)
        for column, text in zip(columns, texts, strict=False)
    ]
    ACTIONS["set-schedules"](page, cells=cells)
    return page.saved.document["assumptions"]["oil_price"]["table"]


@pytest.mark.parametrize("dates", [("Jan-26", "Feb-26"), ("202601", "202602"), ("46023", "46054")])
def test_a_deck_s_dates_are_never_taken_for_prices(opened, dates):
    lines = zip(("Month", *dates), ("WTI", "60", "61"), strict=True)
    assert paste_prices(opened(wells=[well("A")]), *lines) == {"2026-01": 60, "2026-02": 61}


def test_a_deck_with_gas_first_is_not_swapped(opened):
    with pytest.raises(InputError, match="'Henry Hub' would land on Oil price"):
        paste_prices(opened(wells=[well("A")]), ("Year", "Henry Hub"), ("2026", "3"))
