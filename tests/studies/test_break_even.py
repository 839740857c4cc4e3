"""Break-even prices against hand calculations, and against plain evaluations at those prices."""

from pathlib import Path

import pytest

from economics import evaluate, load_case
from economics.engine.evaluation import run
from economics.reports.risk.breakeven import to_json
from economics.studies import shared_limit
from economics.studies.breakeven import ESTIMATED, STEPS_OVER, break_even
from economics.studies.variations import overridden

ROOT = Path(__file__).parents[2]


def document(**assumptions):
    """Undiscounted, a well's NPV is 1,000 bbl x ($70 - $10) - $40,000 = $20,000."""
    return {
        "evaluation_start": "2027-01",
        "months": 12,
        "discount_rate_pct": 0,
        "assumptions": {"oil_price": 70, "oil_opex": 10, "capital_cost": 40_000, **assumptions},
        "wells": [{"name": "W0", "volumes": {"oil": {"2027-07": 1000}}}],
    }


def test_break_even_by_hand():
    evaluation = run(load_case(document()))
    assert break_even(evaluation).total == (pytest.approx(50), "")
    assert break_even(evaluation, irr=21).wells["W0"].price == pytest.approx(10 + 40 * 1.21**0.5)
    assert break_even(evaluation, "gas").total == (None, "NPV does not depend on the gas price.")
    assert break_even(run(load_case(document(capital_cost=0)))).total.price == pytest.approx(10)


def test_break_even_is_in_the_currency_of_the_price():
    case = document(oil_price_currency="EUR") | {"exchange_rates": {"EUR": 1.25}}
    assert break_even(run(load_case(case))).total.price == pytest.approx(40)


@pytest.mark.parametrize(("extra", "price"), [(10_000, 110), (300, 100.3), (10, 100.01)])
def test_break_even_is_the_last_crossing_however_narrow_the_dip(extra, price):
    """NPV is 0 at about $50. From $100 the first month repays the $100,000, and the second month is lost."""
    case = document(
        oil_opex=0, capital_cost=100_000, working_interest_after_payout_pct=0, economic_limit="none"
    )
    case["wells"][0] |= {"volumes": {"oil": {"2027-02": 1000, "2027-03": 1000}}, "capex": {"2027-01": extra}}
    assert break_even(run(load_case(case))).total.price == pytest.approx(price)


def check_against_evaluations(case, every):
    found = break_even(run(case))
    assert found.total.price is not None

    def npv(well, price):
        result = evaluate(overridden(case, {"oil_price": price}))
        return result.wells.loc[well, "npv"] if well else result.total["npv"]

    for well, (price, note) in [(None, found.total), *[*found.wells.items()][::every]]:
        if price is not None:
            assert npv(well, price - 1e-6) <= 0 < npv(well, price + 1e-6)
            assert note == STEPS_OVER or abs(npv(well, price)) < 0.1


@pytest.mark.parametrize("name", ["farm_in", "pad", "shale_well", "mixed_1"])
def test_evaluating_at_the_break_even_price_gives_an_npv_of_0(name):
    check_against_evaluations(load_case(ROOT / f"tests/cases/model/{name}.yaml"), every=3)


def pad(count):
    """Each well sells 1,000 bbl and then 100. The pad costs $5,000 a well, so it needs $50 for its second month."""
    volumes = {"oil": {"2027-01": 1000, "2027-02": 100}}
    wells = [
        {"name": f"W{n}", "volumes": volumes, "assumptions": {"capital_cost": 46_001 + 12_000 * n / count}}
        for n in range(count)
    ]
    members = {"name": "Pad", "wells": [well["name"] for well in wells]}
    shared = {"assumptions": {"shared_opex": 5000 * count}}
    return document(oil_opex=0) | {"wells": wells, "consolidations": [members | shared]}


def by_hand(well):
    capital = well["assumptions"]["capital_cost"]
    if 50_000 < capital < 55_000:
        return pytest.approx(50), STEPS_OVER
    return pytest.approx(capital / (1000 if capital < 50_000 else 1100)), ""


@pytest.mark.parametrize("count", [6, 30, 300])
def test_a_shared_limit_is_exact_for_few_wells_and_for_many(count):
    case = pad(count)
    found = break_even(run(load_case(case)))
    assert found.wells == {well["name"]: by_hand(well) for well in case["wells"]}


def test_a_limit_that_is_too_dear_to_settle_is_owned_up_to(monkeypatch):
    monkeypatch.setattr(shared_limit, "_MOST_WELL_RUNS", 0)
    monkeypatch.setattr(shared_limit, "_FEWEST_PRICES", 18)
    case = pad(30)
    found = break_even(run(load_case(case)))
    sure = [well for well in case["wells"] if found.wells[well["name"]].note != ESTIMATED]
    assert 0 < len(sure) < 30
    assert [found.wells[well["name"]] for well in sure] == [*map(by_hand, sure)]
    assert "rests on an estimate" in to_json(found)["warnings"][0]


def test_an_injector_can_end_a_well_though_they_share_no_cost():
    """The well's second month pays for the injector's only from $60, so its first must earn all $55,000."""
    case = pad(1)
    case["wells"][0]["assumptions"]["capital_cost"] = 55_000
    injection = {
        "volumes": {"water_injection": {"2027-02": 6000}},
        "assumptions": {"water_injection_opex": 1},
    }
    case["wells"].append({"name": "Injector", **injection})
    case["consolidations"] = [{"name": "Pad", "wells": ["W0", "Injector"]}]
    assert break_even(run(load_case(case))).wells["W0"] == (pytest.approx(55), "")


@pytest.mark.parametrize(
    ("losses", "limit"), [("lost", "max_cumulative"), ("carried_forward", "first_negative")]
)
def test_npv_is_0_or_steps_over_it_with_tax_reversion_and_a_shared_limit(losses, limit):
    wells = [
        {
            "name": f"W{n}",
            "decline": {"oil": {"qi": 60 + 7 * n, "di_pct": 25 + n, "b": 0.5}},
            "capex": {"2031-06": 20_000 * (n % 4)},
            "assumptions": {"working_interest_after_payout_pct": 100 - 3 * n, "fixed_opex": 300 * n},
        }
        for n in range(30)
    ]
    shared = {"shared_opex": 600_000, "economic_limit": limit}
    taxed = {"income_tax_pct": 35, "tax_losses": losses, "capital_cost": 2e6, "abandonment_cost": 1e5}
    members = {"name": "Pad", "wells": [well["name"] for well in wells], "assumptions": shared}
    more = {"months": 120, "discount_rate_pct": 10, "wells": wells, "consolidations": [members]}
    check_against_evaluations(load_case(document(**taxed) | more), every=4)
