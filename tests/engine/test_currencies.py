"""Currencies and exchange rates, against hand calculations."""

import numpy as np
import pytest

from economics import InputError
from economics.case.document import write_case
from economics.case.hierarchy import Hierarchy
from economics.case.parse import parse_case
from economics.engine.block import Block
from economics.engine.evaluation import run
from economics.engine.timeline import Timeline
from economics.months import parse_month
from economics.studies.roll import roll
from economics.studies.trial_block import TrialBlock, Trials

RATES = {"USD": {"table": {"2027-01": 0.9, "2027-02": 0.8}}, "NOK": 0.1}


def document(assumptions=(), well=(), **keys):
    """100 bbl and 1,000 Mcf in each of three months, reported in euros."""
    months = ("2027-01", "2027-02", "2027-03")
    volumes = {"oil": dict.fromkeys(months, 100), "gas": dict.fromkeys(months, 1000)}
    return {
        "evaluation_start": "2027-01",
        "months": 3,
        "currency": "EUR",
        "exchange_rates": RATES,
        "assumptions": {"economic_limit": "none", **dict(assumptions)},
        "wells": [{"name": "A", "volumes": volumes, **dict(well)}],
        **keys,
    }


def total(*arguments, **keys):
    return run(parse_case(document(*arguments, **keys))).total


def test_each_price_converts_at_its_months_rate():
    ledger = total({"oil_price": 70, "oil_price_offset": -10, "oil_price_currency": "usd", "gas_price": 3})
    assert ledger["oil_revenue"] == pytest.approx([5400, 4800, 4800])
    assert ledger["gas_revenue"] == pytest.approx([3000] * 3)


def test_a_cost_inflates_in_its_own_currency():
    ledger = total({"fixed_opex": 1000, "opex_currency": "USD", "inflation_pct": 10})
    assert ledger["opex"] == pytest.approx([-900, -800 * 1.1 ** (1 / 12), -800 * 1.1 ** (2 / 12)])


def test_all_capital_converts_but_not_interest():
    ledger = total(
        {"capex_currency": "USD", "drilling_cost": 1000, "abandonment_cost": 50},
        {"capex": {"2027-02": 100}, "interest": {"2027-02": 7}},
        consolidations=[{"name": "Pad", "wells": ["A"], "facilities": {"2027-03": 10}}],
    )
    assert ledger["capex"] == pytest.approx([-900, -80, -8])
    assert ledger["abandonment"] == pytest.approx([0, 0, -40])
    assert ledger["interest"] == pytest.approx([0, -7, 0])


def test_wells_of_one_block_keep_their_own_currencies():
    case = document({"fixed_opex": 1000})
    case["wells"] += [
        {**case["wells"][0], "name": code, "assumptions": {"opex_currency": code}} for code in RATES
    ]
    assert run(parse_case(case)).total["opex"] == pytest.approx([-2000, -1900, -1900])


def test_a_reversion_balance_is_in_the_reporting_currency():
    inputs = {"oil_price": 10, "oil_price_currency": "USD", "capex_currency": "NOK"}
    ledger = total({**inputs, "reversion_balance": 1000, "working_interest_after_payout_pct": 50})
    assert ledger["revenue"] == pytest.approx([900, 800, 400])


def test_crown_royalties_take_their_rate_from_the_case():
    crown = {"royalty_regime": "bc_new", "oil_price": 60, "gas_price": 3}
    stated = total({**crown, "cad_per_currency_unit": 1.6})["royalty"]
    assert total(crown, exchange_rates={"CAD": 0.625})["royalty"] == pytest.approx(stated)
    assert total(crown, exchange_rates={"CAD": 1})["royalty"] != pytest.approx(stated)
    with pytest.raises(InputError, match="no exchange rate for CAD"):
        total(crown)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"assumptions": {"opex_currency": "GBP"}}, "no exchange rate for GBP"),
        ({"exchange_rates": {"USD": {"table": {"2027-02": 1}}}}, "starts in 2027-02"),
        ({"exchange_rates": {"USD": 0}}, "above 0"),
        ({"exchange_rates": {"USD": 1, "usd": 2}}, "two rates"),
        ({"exchange_rates": {"EUR": 1.1}}, "is the reporting currency"),
        ({"exchange_rates": 1.1}, "names no currency"),
        ({"currency": "euro"}, "ISO code"),
        ({"reference": {"name": "Base"}}, "its reference in USD"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(InputError, match=message):
        total(**keys)


def test_a_trial_that_varies_inflation_still_converts():
    case = parse_case(document({"fixed_opex": 1000, "opex_currency": "NOK"}))
    block = Block([Hierarchy(case).resolve(case.wells[0])], Timeline.of(case))
    trials = Trials(1, {"inflation_pct": np.ones((1, 1))})
    assert TrialBlock(block, trials, {"inflation_pct": np.zeros(1, bool)})["fixed_opex"] == pytest.approx(100)


def test_a_case_is_written_back_whole():
    case = parse_case(document({"opex_currency": "NOK"}, units="metric"))
    again = parse_case(write_case(case))
    assert (again.currency, again.units, again.exchange_rates) == ("EUR", "metric", case.exchange_rates)
    assert again.assumptions == case.assumptions


def test_a_roll_keeps_a_drifting_rate():
    rates = {"USD": {"value": 0.9, "inflation_pct": 20}}
    case = parse_case(document({"oil_price": 70, "oil_price_currency": "USD"}, exchange_rates=rates))
    rolled = roll(run(case), parse_month("2027-03"))
    assert rolled.after.total["revenue"] == pytest.approx([6300 * 1.2 ** (2 / 12)])
