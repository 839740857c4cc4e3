"""A roll keeps every later month, and says what it cannot keep."""

from pathlib import Path

import numpy as np
import pytest

import economics
from economics.cli import main
from economics.engine.evaluation import run
from economics.months import parse_month
from economics.reports.routine.roll import roll_review
from economics.studies.roll import roll

ROOT = Path(__file__).parents[2]
LINES = ("oil", "gas", "revenue", "royalty", "production_tax", "opex", "transport", "capex", "abandonment")
FLAT = {"oil": {f"2027-{month:02d}": 10 for month in range(1, 13)}}
CURVE = {"oil": {"qi": 100, "di_pct": 30}}


def rolled(wells, to="2027-04", assumptions=(), **keys):
    document = {
        "evaluation_start": "2027-01",
        "months": 24,
        "assumptions": {"oil_price": 100, **dict(assumptions)},
    }
    return roll(run(economics.load_case({**document, "wells": wells, **keys})), parse_month(to))


def assert_later_months_are_kept(result):
    for key in LINES:
        was, now = (
            np.broadcast_to(each.total[key], each.timeline.count) for each in (result.before, result.after)
        )
        assert now == pytest.approx(was[result.months :], rel=1e-9, abs=1e-6), key
    assert not any("before tax changes" in caution for caution in roll_review(result).cautions)


@pytest.mark.parametrize("months", [7, 30])  # in which no well is shut in
@pytest.mark.parametrize(
    "name", ["farm_in", "mixed_1", "mixed_2", "ownership", "pad", "rich_gas", "shale_well"]
)
def test_the_worked_cases(name, months):
    before = run(economics.load_case(ROOT / f"tests/cases/model/{name}.yaml"))
    assert_later_months_are_kept(roll(before, before.timeline.start + min(months, before.timeline.count - 1)))


@pytest.mark.parametrize("months", [2, 14])
def test_crown_royalty_balances_are_carried_over(months):
    before = run(economics.load_case(ROOT / "examples/texas-and-canada.yaml"))
    assert_later_months_are_kept(roll(before, before.timeline.start + months))


def test_inflating_values_start_from_what_they_had_grown_to():
    wells = [
        {"name": "A", "decline": CURVE},
        {"name": "B", "decline": CURVE, "assumptions": {"inflation_pct": 50}},
    ]
    inputs = {"oil_price": {"value": 100, "inflation_pct": 10}, "fixed_opex": 1000, "inflation_pct": 2}
    result = rolled(wells, "2028-01", inputs)
    values = {name: well.assumptions for name, well in result.after.wells.items()}
    assert (values["A"]["oil_price"].value, values["A"]["fixed_opex"], values["B"]["fixed_opex"]) == (
        110,
        1020,
        1500,
    )
    assert_later_months_are_kept(result)


def test_capital_is_not_spent_again_and_a_curve_does_not_restart():
    own = {"capital_cost": 1000, "capital_schedule": [0.5, 0.2, 0.2, 0.1], "production_offset_months": 5}
    result = rolled([{"name": "A", "decline": CURVE, "assumptions": own}])
    assert result.after.total["capex"].sum() == pytest.approx(-100)
    assert_later_months_are_kept(result)
    assert "Capital of $900 falls before 2027-04" in roll_review(result).cautions[0]


@pytest.mark.parametrize(
    ("own", "key", "value"),
    [
        ({"reversion_balance": 5500}, "reversion_balance", 2500),
        ({"reversion_balance": 2500}, "reversion_balance", 0),
        ({"capital_cost": 2000, "payout_multiple": 3}, "reversion_balance", 3000),
        ({"capital_cost": 5000, "capital_schedule": [0.8, 0, 0, 0.2]}, "payout_multiple", 2),
        ({"capital_cost": 2000, "capital_schedule": [0.8, 0, 0, 0.2]}, "payout_multiple", 0),
    ],
)
def test_a_reversion_keeps_its_month(own, key, value):
    """EBITDA is 1,000 a month, so 3,000 is repaid by the new date."""
    result = rolled(
        [{"name": "A", "volumes": FLAT, "assumptions": own}],
        assumptions={"working_interest_after_payout_pct": 60},
    )
    assert result.after.wells["A"].assumptions[key] == value
    assert_later_months_are_kept(result)


def test_a_well_is_not_abandoned_twice():
    result = rolled(
        [{"name": "A", "volumes": {"oil": {"2027-01": 10}}}], assumptions={"abandonment_cost": 500}
    )
    assert_later_months_are_kept(result)
    assert "Counted as abandoned and paid for: 1 well (A)" in roll_review(result).cautions[0]


def test_the_limit_rate_keeps_its_phase():
    volumes = {
        "oil": {"2027-01": 9000, "2027-04": 400, "2027-05": 100},
        "gas": {"2027-04": 6000, "2027-05": 6000},
    }
    assert_later_months_are_kept(rolled([{"name": "A", "volumes": volumes}], assumptions={"limit_rate": 10}))


def test_tax_balances_and_the_bridge():
    """1,200 a month of depreciation against 1,000 of EBITDA: 600 of losses, and 10,800 left, after 3 months."""
    inputs = {"capital_cost": 14400, "income_tax_pct": 25, "tax_losses": "carried_forward"}
    review = roll_review(rolled([{"name": "A", "volumes": FLAT}], assumptions=inputs, discount_rate_pct=0))
    assert "$10,800 of undepreciated capital and $600 of losses carried forward" in review.cautions[-1]
    assert [row[1] for row in review.tables[0].rows] == [-2400, 11400, 0, -2250, 0, 6750]


def test_a_shut_in_at_the_new_date_is_reported():
    volumes = {"oil": {"2027-01": 10, "2027-06": 10}}
    review = roll_review(rolled([{"name": "A", "volumes": volumes}], assumptions={"fixed_opex": 50}))
    assert "changes by $100" in review.cautions[0]
    assert "1 well (A)" in review.cautions[0]


def test_the_command_writes_a_case_with_its_reference_rolled(tmp_path, capsys):
    well = "wells: [{name: A, decline: {oil: {qi: 100, di_pct: 0}}, assumptions: {oil_price: %s, capital_cost: 9}}]"
    dates = "evaluation_start: 2027-01\nmonths: 4\ndiscount_rate_pct: 0\n"
    (tmp_path / "base.yaml").write_text(dates + well % 1)
    (tmp_path / "case.yaml").write_text(dates + "reference: base.yaml\n" + well % 3)
    case, out = str(tmp_path / "case.yaml"), str(tmp_path / "new.yaml")
    assert main(["roll", case, "--to", "2027-04", "--out", out]) == 0
    result = economics.evaluate(economics.load_case(out))
    assert (result.total["npv"], result.incremental["npv"]) == pytest.approx((9000, 6000))
    for bad in (
        ["--to", "2027-01"],
        ["--to", "2027-05"],
        ["--to", "April"],
        ["--to", "2027-02", "--out", case],
    ):
        assert main(["roll", case, *bad]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 4
