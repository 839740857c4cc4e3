"""Whatever is left out, or is legal but often a mistake, is said once."""

import pytest

TAXED = {"income_tax_pct": 30, "depreciation": "immediate"}
SUNK = {"spud_date": "2020-01", "capital_cost": 5}


def test_a_plain_case_has_none(run, well):
    assert run(well(oil=[100]), capital_cost=990).warnings == []


@pytest.mark.parametrize(
    ("keys", "assumptions", "words"),
    [
        ({"oil": [10]}, TAXED | {"capital_cost": 1600}, "Tax losses of 1,500 are lost"),
        ({"oil": [1] * 4}, {}, "Still live in the last month, 2027-04"),
        ({"oil": [9, -1, 9]}, {}, "volume is negative: 1 well (A)"),
        ({"oil": [1], "first": -2}, {}, "All volumes lie before"),
        ({"oil": [1], "first": 9}, {}, "No volumes from 2027-01 to 2027-04"),
        ({"oil": [1, 1], "first": -1}, {"capital_cost": 5}, "inherited by a well that produced before"),
        ({"oil": [1]}, SUNK, "Initial capital lies outside"),
        ({"oil": [1]}, SUNK | {"working_interest_after_payout_pct": 50}, "payout balance is 0"),
        ({"oil": [1], "capex": {"2027-03": 70}}, {}, "capex of 70 falls after the closing month"),
        ({"oil": [1], "interest": {"2026-03": 70}}, {}, "of 70 lies outside the evaluation"),
        ({"oil": [1]}, {"fixed_opex": 99}, "Operating costs are not covered"),
        ({"oil": [1]}, {"limit_rate": 99}, "Never reaching the limit rate"),
        ({"oil": [1]}, {"shared_opex": 9}, "only a consolidation pays"),
        ({"gas": [1]}, {}, "No price is set for the gas"),
        ({"oil": [1]}, {"royalty_pct": 0.125}, "If you meant 12.5%"),
        ({"oil": [1], "assumptions": {"income_tax_pct": 0.21}}, {}, "If you meant 21%"),
        ({"oil": [1]}, {"working_interest_pct": 0.75}, "for 75%, write 75"),
        ({"oil": [1]}, {"net_revenue_interest_pct": 0.8}, "for 80%, write 80"),
        ({"decline": {"oil": {"qi": 9, "di_pct": 0.7}}}, {}, "for 70%, write 70"),
        ({"oil": [1]}, {"drilling_cost_per_ft": 9}, "nothing to multiply"),
    ],
)
def test_about_a_well(run, well, keys, assumptions, words):
    warnings = run(well("A", **keys), **assumptions).warnings
    assert sum(words in warning for warning in warnings) == 1, warnings


def test_a_small_interest_and_a_flat_rate_are_not_taken_for_fractions(run, well):
    flat = well(decline={"oil": {"qi": 9, "di_pct": 0}})
    (warning,) = run(flat, working_interest_pct=1.1, net_revenue_interest_pct=0.9).warnings
    assert "Still live" in warning


def test_an_injector_that_outlives_the_producers(run, well):
    (warning,) = run(well("A", oil=[1]), well("I", water_injection=[1, 1])).warnings
    assert "An injector outlives every producer: 1 well (I)" in warning


def test_a_consolidation_whose_wells_disagree_takes_the_cases_value(run, well):
    wells = well("A", oil=[10], assumptions={"income_tax_pct": 10}), well("B", oil=[10])
    case = {"consolidations": [{"name": "Pad", "wells": ["A", "B"], "facilities": {"2020-01": 8}}]}
    result = run(*wells, case=case, income_tax_pct=40)
    assert result.total["npv"] == pytest.approx(120)
    assert "of 8 in 'Pad' lies outside" in result.warnings[0]
    assert "differ in income_tax_pct, so it takes the case's: 40" in result.warnings[1]
