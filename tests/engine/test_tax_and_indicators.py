"""Depreciation, tax, discounting and the indicators, worked by hand."""

import math

import pytest
from pytest import approx


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("units_of_production", [60, 36 + 24, 24 + 16, 8]),
        ("straight_line", [40, 40 + 40 / 3, 40 + 40 / 3, 48 / 3]),
        ("immediate", [120, 40, 0, 8]),
        ("none", [0, 0, 0, 0]),
    ],
)
def test_depreciation(run, well, dated, method, expected):
    wells = well(oil=[50, 30, 20], capex=dated([120, 40, 0, 8]))
    result = run(wells, depreciation=method, depreciation_years=0.25)
    assert [*-result.monthly.depreciation] == approx(expected)


def test_a_last_negative_correction_leaves_nothing_remaining(run, well):
    # 100 x 60/100, then 40 x 50/40, and then all of the balance, which is -10.
    result = run(well(oil=[60, 50, -10]), capital_cost=100, economic_limit="none")
    assert [*-result.monthly.depreciation] == approx([60, 50, -10, 0])


@pytest.mark.parametrize(
    ("rule", "tax"),
    [("lost", [0, -50, -50, 0]), ("carried_forward", [0, 0, -25, 0]), ("offset", [75, -50, -50, 10])],
)
def test_tax_losses(run, well, rule, tax):
    costs = {"capital_cost": 250, "depreciation": "immediate", "abandonment_cost": 20}
    result = run(well(oil=[10] * 3), income_tax_pct=50, tax_losses=rule, **costs)
    assert [*result.monthly.income_tax] == approx(tax)
    assert result.total["npv_before_tax"] == approx(30)


@pytest.mark.parametrize(
    ("discounting", "npv"),
    [
        ({}, 60 / 1.12 ** (14 / 12)),
        ({"timing": "mid"}, 60 / 1.12 ** (13.5 / 12)),
        ({"timing": "start", "compounding": "monthly"}, 60 / 1.01**13),
        ({"compounding": "continuous"}, 60 * math.exp(-0.14)),
        ({"period": "year", "timing": "mid"}, 60 / 1.12**1.5),
        ({"period": "year", "capex_at_start": True}, 100 / 1.12**2 - 40 / 1.12),
    ],
)
def test_discounting(run, well, discounting, npv):
    case = {"discount_rate_pct": 12, "discounting": discounting}
    result = run(well(first=13, oil=[10], capex={"2028-02": 40}), months=14, case=case)
    assert result.total["npv"] == approx(npv)


def test_every_indicator_of_a_small_well(run, well):
    # Cash flow is 0, -150, 90, 90, -10, on 2 acres.
    land = {"lateral_length_ft": 4356, "well_spacing_ft": 20, "spud_date": "2027-02"}
    costs = {"capital_cost": 150, "oil_opex": 1, "abandonment_cost": 10}
    total = run(well(first=2, oil=[10, 10]), months=5, **land, **costs).total
    growth = (1 + total["irr_pct"] / 100) ** (1 / 12)
    assert -150 + 90 / growth + 90 / growth**2 - 10 / growth**3 == approx(0, abs=1e-9)
    expected = {
        "npv": 20,
        "npv_over_investment": 20 / 150,
        "profitability_index": 170 / 150,
        "payback_months": 2 + 60 / 90,
        "max_exposure": 150,
        "netback": 9,
        "npv_per_boe": 1,
        "npv_per_acre": 10,
        "development_cost_per_boe": 7.5,
        "development_cost_per_acre": 75,
        "operating_cost_per_boe": 1,
        "breakeven_per_boe": 8,
        "total_revenue": 200,
        "life_months": 2,
    }
    assert {key: total[key] for key in expected} == approx(expected)


@pytest.mark.parametrize(
    ("capex", "payback"), [([0], 0), ([150, 0, 200], 3.5), ([400], 4), ([401], None)], ids=str
)
def test_payback_is_the_last_rise_through_zero(run, well, dated, capex, payback):
    assert run(well(oil=[10] * 4, capex=dated(capex))).total["payback_months"] == payback


@pytest.mark.parametrize(("rate", "irr"), [(5, 10), (35, 50)])
def test_of_several_rates_of_return_the_nearest_falling_one_holds(run, well, rate, irr):
    # -1000 (x - 1.1)(x - 1.2)(x - 1.5), with x = 1 + rate.
    oil = [0] * 12 + [380] + [0] * 23 + [198]
    wells = well(oil=oil, capex={"2027-01": 1000, "2029-01": 4770})
    output = run(wells, months=37, case={"discount_rate_pct": rate}).to_dict()
    assert output["total"]["irr_pct"] == approx(irr)
    assert "20.0%" in output["notes"]["total"]["irr_pct"]


def test_a_missing_indicator_is_none_with_a_reason(run, well):
    output = run(well(oil=[10]), months=1).to_dict()
    missing = {key for key, value in output["total"].items() if value is None}
    assert {"irr_pct", "profitability_index", "npv_per_acre"} < missing == set(output["notes"]["total"])


def test_a_reference_is_subtracted_on_this_cases_months_and_discounting(run, well):
    reference = {
        "evaluation_start": "2026-01",
        "discount_rate_pct": 50,
        "assumptions": {"oil_price": 10},
        "wells": [well(first=-1, oil=[9, 5, 5])],
    }
    result = run(well(oil=[5, 15], capex={"2027-01": 40}), case={"reference": reference})
    expected = {"npv": 60, "payback_months": 1.4, "development_cost_per_boe": 4, "life_months": 1}
    assert {key: result.incremental[key] for key in expected} == approx(expected)
