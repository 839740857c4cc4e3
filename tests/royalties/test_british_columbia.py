"""Each option, against the formulas of docs/canada.md worked by hand."""

import pytest

OLD = {"bc_new_framework_date": "2040-01"}


def paid(result):
    return (-result.monthly["royalty"]).tolist()


@pytest.mark.parametrize(
    ("inputs", "price", "rate_pct"),
    [
        ({"bc_gas_type": "conservation", "bc_cost_of_service_cad_e3m3": 0}, 100, 11.5),
        ({"bc_gas_type": "conservation"}, 100, 11.5 * (1 - 16 / 100)),
        ({"bc_gas_type": "conservation", "bc_reduction": "marginal"}, 40, 8 * (1 - 16 / 40)),
        ({"bc_gas_base": 15}, 100, 20),
        ({"bc_gas_base": 15}, 40, 15),
        ({}, 100, 26),
        ({}, 200, 27),
        ({"bc_gas_base": 9}, 100, 24.5),
        ({"bc_gas_base": 9, "bc_select_price_cad_e3m3": 80}, 100, 15.2),
        ({"bc_reduction": "low_productivity"}, 100, 26 * 0.75),
        ({"bc_reduction": "coalbed_methane"}, 100, 26 * (1 - (14.5 / 17) ** 2)),
        ({"bc_reduction": "marginal"}, 100, 26 * 0.19),
        ({"bc_reduction": "ultramarginal"}, 100, 26 * (1 - (57.5 / 60) ** 2)),
        ({"bc_gas_cost_allowance_cad_e3m3": 50}, 100, 12 * 0.5),
        ({"bc_posted_minimum_cad_e3m3": 100}, 50, 26 * 2),
        ({"bc_cost_of_service_cad_e3m3": 500}, 100, 26 * 0.05),
    ],
)
def test_old_gas_rates(inputs, price, rate_pct, crown, well):
    """77.5 e3m3 in January is 2.5 a day."""
    result = crown("bc_legacy", well(gas=[77.5]), gas_e3m3=price, **OLD, **inputs)
    assert paid(result) == pytest.approx([77.5 * price * rate_pct / 100])
    assert result.monthly["net_sold_gas"].sum() == pytest.approx(77.5 * 35.3147 * (1 - rate_pct / 100))


@pytest.mark.parametrize(
    ("vintage", "price", "crown_m3"),
    [
        ("old", 500, [2500 / 792, 93.4]),
        ("new", 500, [2500 / 1058, 66.2]),
        ("third_tier", 500, [5000 / 2645, 52.96]),
        ("third_tier", 100, [2500 / 2645, 26.48]),
        ("heavy", 500, [2.95 * 900 / 2400, 72.275]),
    ],
)
def test_oil_vintages(vintage, price, crown_m3, crown, well):
    result = crown("bc_legacy", well(oil=[50, 300]), months=2, oil_m3=price, bc_oil_vintage=vintage, **OLD)
    assert paid(result) == pytest.approx([price * share for share in crown_m3])
    assert any("recalled" in text and f"bc_{vintage}_oil_share" in text for text in result.warnings)


def test_transition_hours_are_used_by_earlier_months_but_not_by_shut_in_ones(crown, well):
    """December uses 744 of 1,500 hours and January 744, so March starts with 12 left."""
    volumes = well(first=-1, gas=[10, 10, 0, 10, 10])
    result = crown(
        "bc_transition", volumes, months=4, bc_transition_hours=1500, bc_reduction="marginal", **OLD
    )
    assert paid(result) == pytest.approx([50, 0, 50, 260])
    recovery = result.report("royalties")["Cost recovery"].loc["A"]
    assert (recovery["balance"], f"{recovery['ends']:%Y-%m}") == (756, "2027-03")


def test_an_oil_well_has_half_the_transition_hours(crown, well):
    """January to June is 4,344 hours, so July starts with some of the 4,380 left."""
    result = crown("bc_transition", well(oil=[100] * 8), months=8, oil_m3=410, bc_gas_type="conservation")
    assert paid(result) == pytest.approx([2050] * 7 + [8610])


def test_a_new_well_recovers_its_capital_in_canadian_dollars(crown, well):
    """41,000 CAD a month against 61,500: half of February is still at 5%, and the rest at 21%."""
    inputs = {"cad_per_currency_unit": 2, "capital_cost": 30_750, "working_interest_pct": 50}
    result = crown("bc_new", well(oil=[100] * 3), months=3, oil_m3=205, **inputs)
    assert paid(result) == pytest.approx([10_250 * rate for rate in (0.05, 0.13, 0.21)])
    assert any("approximation" in text and "bc_new_oil_rates" in text for text in result.warnings)


@pytest.mark.parametrize(("allowance", "due"), [(0, 300), (20, 240), (99, 50)])
def test_the_new_allowance_stops_at_five_percent(allowance, due, crown, well):
    result = crown("bc_new", well(gas=[10]), bc_new_gas_rates=[[0, 30]], bc_new_allowance_cad_e3m3=allowance)
    assert paid(result) == pytest.approx([due])
    assert not any("approximation" in text for text in result.warnings)


def test_the_deep_credit_expires_seven_months_into_the_new_framework(crown, well):
    inputs = {"bc_new_gas_rates": [[0, 30]], "bc_deep_credit_cad": 1e6, "bc_minimum_royalty_pct": 3}
    assert paid(crown("bc_legacy", well(gas=[10] * 9), months=9, **inputs)) == pytest.approx([50] * 8 + [300])
