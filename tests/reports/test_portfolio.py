"""Pivots, reserves, present values, ownership and the yearly report."""

import gc
import json
import weakref
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

import economics
from economics.cli import main
from economics.engine.lines import FLOWS

MODEL = Path(__file__).parents[1] / "cases" / "model"


def evaluate(**case):
    return economics.evaluate(economics.load_case({"evaluation_start": "2027-01", **case}))


def well(name, oil, group=(), **assumptions):
    return {"name": name, "group": [*group], "volumes": {"oil": oil}, "assumptions": assumptions}


# A makes 1,000 in 2027 and 500 in 2028. B spends 600 and makes 200. They share a pad, which spends 100.
# C makes 300 alone. Capital is deducted at once, and a loss is lost.
FIELD = {
    "months": 24,
    "discount_rate_pct": 0,
    "assumptions": {"oil_price": 10, "income_tax_pct": 50, "depreciation": "immediate"},
    "groups": [{"name": "North", "type": "Area"}, {"name": "South", "type": "Area"}],
    "wells": [
        well("A", {"2027-01": 100, "2028-01": 50}, ["North"], reserves_category="pdp"),
        well("B", {"2027-01": 20}, ["South"], reserves_category="pud", capital_cost=600),
        well("C", {"2027-01": 30}, reserves_category="possible", working_interest_pct=100),
    ],
    "consolidations": [{"name": "Pad", "wells": ["A", "B"], "facilities": {"2027-01": 100}}],
}


def test_a_pivot_worked_by_hand():
    """Singly, A pays 750 of tax and B none. As one they pay (1,200 - 700) / 2 + 250 = 500."""
    pivot = evaluate(**FIELD).report("pivot", by="area", lines=["income_tax", "npv"])["Pivot"]
    assert {label: [*row] for label, row in pivot.iterrows()} == {
        "North": [-750, 750],
        "South": [0, -400],
        "(no Area)": [-150, 150],
        "Consolidations: own costs": [0, -100],
        "Consolidations: taxed as one": [250, 250],
        "Total": [-650, 650],
    }


def test_a_consolidation_keeps_its_own_costs_and_its_indicators_come_from_its_sum():
    tables = evaluate(**FIELD).report(
        "pivot", by=["consolidation", "year"], lines=["npv", "npv_over_investment"]
    )
    assert tables["NPV"].loc["Pad"].to_dict() == {"total": 500, "2027": 250, "2028": 250}
    assert tables["NPV/I"].loc["Pad", "total"] == approx(500 / 700)


@pytest.fixture(scope="module", params=["mixed_1", "mixed_2", "pad"])
def mixed(request):
    return economics.evaluate(economics.load_case(MODEL / f"{request.param}.yaml"))


@pytest.mark.parametrize(
    "by",
    [
        ["well_type"],
        ["year"],
        ["Country", "reserves_category"],
        ["consolidation", "well_type"],
        ["year", "well_type"],
    ],
    ids=str,
)
def test_a_pivot_adds_up_to_the_case_on_every_line(mixed, by):
    pivot = mixed.report("pivot", by=by, lines=[*FLOWS, "npv", "npv_before_tax"])["Pivot"]
    parts = pivot.drop("Total")
    if len(by) == 2:
        parts = parts[parts.pop(by[1]) != "Subtotal"]
    expected = {
        **mixed.monthly[[*FLOWS]].sum(),
        **{key: mixed.total[key] for key in ("npv", "npv_before_tax")},
    }
    assert parts.sum().to_dict() == approx(expected, abs=1e-4)
    assert pivot.loc["Total", [*expected]].to_dict() == approx(expected, abs=1e-4)


def test_the_other_reports_agree_with_the_case(mixed):
    lines = mixed.report("one-line")["One-line summary"][["npv", "npv_before_tax", "capex", "cash_flow"]]
    assert lines.drop("Total").sum().to_dict() == approx(lines.loc["Total"].to_dict())
    net = mixed.report("ownership")["Gross, WI and net"].set_index("key").net
    assert net.cash_flow == approx(mixed.monthly[["ebitda", "capex", "abandonment"]].sum().sum())
    assert net.ebitda == approx(net[["revenue", "production_tax", "opex", "transport"]].sum())
    profile = mixed.report("pv-profile", rates=0)["Present-value profile"].npv
    assert [*profile] == approx([mixed.total["cumulative_cash_flow"], mixed.total["npv"]])


def test_a_pivot_of_the_increment():
    result = evaluate(**FIELD, reference={**FIELD, "wells": FIELD["wells"][:2]})
    npv = result.report("pivot", incremental=True, lines="npv")["Pivot"].npv
    assert npv[npv != 0].to_dict() == {"Possible": 150, "Total": 150}


def test_a_set_is_the_plain_sum_of_its_wells():
    result = evaluate(**FIELD, well_sets=[{"name": "Proved", "reserves_categories": ["pdp", "pud"]}])
    npv = result.report("pivot", well_set="Proved", lines="npv")["Pivot"].npv
    assert npv.to_dict() == {"PDP": 750, "PUD": -400, "Total": 350}


def test_reserves_by_category():
    oil = evaluate(**FIELD).report("reserves")["Reserves by category"].sold_oil
    assert [*oil.items()] == [
        ("PDP", 150),
        ("PUD", 20),
        ("Total proved", 170),
        ("Possible", 30),
        ("Total", 200),
    ]


def test_the_profile_discounts_by_the_conventions_of_the_case():
    result = evaluate(**FIELD, discounting={"period": "year", "capex_at_start": True})
    at_25 = result.report("pv-profile", rates="25%")["Present-value profile"].loc[25]
    assert at_25.npv_before_tax == approx(-700 + 1500 / 1.25 + 500 / 1.25**2)
    assert at_25.npv == approx(-700 + 1100 / 1.25 + 250 / 1.25**2)


def test_ownership_worked_by_hand():
    """Each month: revenue 1,000, royalty 200, severance 80, opex 100. The second month repays 1,000."""
    terms = {
        "working_interest_pct": 50,
        "net_revenue_interest_pct": 40,
        "working_interest_after_payout_pct": 25,
    }
    oil = {"2027-01": 100, "2027-02": 100, "2027-03": 100}
    tables = evaluate(
        months=3,
        assumptions={"oil_price": 10, "oil_severance_pct": 10, "fixed_opex": 100},
        wells=[well("A", oil, capital_cost=1000, royalty_interest_pct=2, **terms)],
        consolidations=[{"name": "Pad", "wells": ["A"], "facilities": {"2027-01": 40}}],
    ).report("ownership")
    assert [*tables["Interests and payout"].loc["A"].astype(str)][-3:] == ["1000.0", "2027-02-01", "0.0"]
    assert tables["Interests and payout"].net_revenue_interest_after_payout_pct["A"] == approx(20)
    shares = tables["Gross, WI and net"].set_index("key")[["gross", "working_interest", "net"]]
    expected = {
        "oil": [300, 125, 100 + 6],
        "revenue": [3000, 1250, 1000 + 60],
        "royalty": [-600, -250, 0],
        "production_tax": [-240, -100, -100 - 6],
        "opex": [-300, -125, -125],
        "capex": [-1040, -520, -520],
        "cash_flow": [820, 255, 309],
    }
    assert shares.loc[[*expected]].to_numpy() == approx(np.array([*expected.values()]))


def test_a_balance_that_is_never_repaid():
    wells = [
        well("A", {"2027-01": 30}, oil_price=10, reversion_balance=1000, working_interest_after_payout_pct=5)
    ]
    row = evaluate(wells=wells).report("ownership")["Interests and payout"].loc["A"]
    assert (row.payout_month, row.unpaid_balance) == ("Not reached", 700)


def test_a_long_life_folds_into_a_remainder():
    flat = {"name": "A", "decline": {"oil": {"qi": 4, "di_pct": 0}}}
    result = evaluate(month_length="average", assumptions={"oil_price": 1, "royalty_pct": 25}, wells=[flat])
    oil = result.report("yearly")["Reserves by year"].net_sold_oil
    assert [*oil.index] == [*range(2027, 2042), "Remainder", "Total"]
    assert [*oil / (3 * 365.25)] == approx([1] * 15 + [25, 40])


@pytest.mark.parametrize("name", ["dashboard", "pivot", "one-line", "reserves", "ownership", "yearly", "pnl"])
def test_a_selection_with_nothing_in_it_has_reports(name):
    assert evaluate(groups=[{"name": "Empty"}], wells=[{"name": "Dry"}]).report(name, group="Empty")


def test_remembering_does_not_keep_an_evaluation_alive():
    result = evaluate(**FIELD)
    result.report("dashboard")
    evaluation = weakref.ref(result._evaluation)
    del result
    gc.collect()
    assert evaluation() is None


@pytest.fixture
def case(tmp_path):
    path = tmp_path / "case.yaml"
    path.write_text(json.dumps({"name": "=1+1", "evaluation_start": "2027-01", **FIELD}))
    return str(path)


def test_the_command(case, tmp_path, capsys):
    assert (
        main(["report", case, "pivot", "--by", "year", "--lines", "oil", "--group", "North", "--json"]) == 0
    )
    rows = json.loads(capsys.readouterr().out)["tables"]["Pivot"]["rows"]
    assert rows == [{"year": 2027, "oil": 100}, {"year": 2028, "oil": 50}, {"year": "Total", "oil": 150}]

    assert main(["report", case, "yearly", "--excel", str(tmp_path / "a.xlsx"), "--csv", str(tmp_path)]) == 0
    assert "\n2028 " in capsys.readouterr().out
    assert (tmp_path / "cash-flow-by-year.csv").read_text().splitlines()[-1].endswith(",-650,650,650")
    [sheet] = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert (sheet["B2"].value, sheet["B2"].data_type) == ("=1+1", "s")


@pytest.mark.parametrize(
    ("words", "cure"),
    [
        ("pivots", "Did you mean 'pivot'?"),
        ("pivot --by aera", "Did you mean 'Area'?"),
        ("pivot --by Area year well_type", "one or two dimensions"),
        ("pivot --lines ebita", "Did you mean 'ebitda'?"),
        ("pivot --group Nort", "Did you mean 'North'?"),
        ("pivot --set Best", "None is defined"),
        ("pivot --incremental", "no reference"),
        ("reserves --by year", "has no option --by"),
        ("pv-profile --rates 7,5", "decimals with a point"),
        ("pv-profile --rates nan", "out of range"),
        ("pnl --conventions simpel", "Did you mean 'simple'?"),
    ],
)
def test_a_refusal_names_the_cure(case, capsys, words, cure):
    assert main(["report", case, *words.split()]) == 2
    assert cure in capsys.readouterr().err
