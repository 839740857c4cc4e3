"""Floors and caps hold, and a well's royalty does not depend on the wells beside it."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

SOME = settings(max_examples=25, deadline=None)
NGLS = ("ethane", "propane", "butane", "pentanes")
PRODUCTS = ("oil", "condensate", "gas", *NGLS)
MONTHS = 4

volumes = st.lists(st.just(0) | st.floats(0.01, 20_000), min_size=MONTHS, max_size=MONTHS)
streams = st.fixed_dictionaries({"oil": volumes, "gas": volumes, "condensate": volumes})
market = st.fixed_dictionaries(
    {
        "oil_m3": st.floats(-100, 3000),
        "gas_e3m3": st.floats(-50, 1500),
        "cad_per_currency_unit": st.floats(0.5, 2),
        "months": st.just(MONTHS),
        **{f"{ngl}_yield": st.just(0.01) for ngl in NGLS},
        **{f"{ngl}_price_pct": st.floats(0, 120) for ngl in NGLS},
    }
)
balance = st.just(0) | st.floats(0, 1e7)
own_inputs = st.fixed_dictionaries(
    {
        "royalty_regime": st.sampled_from(
            ["flat", "alberta_modernized", "bc_legacy", "bc_transition", "bc_new"]
        ),
        "royalty_pct": st.floats(0, 30),
        "alberta_cstar_remaining_cad": balance,
    },
    optional={
        "alberta_oil_par_cad_m3": st.floats(0, 1000),
        "alberta_rate_caps": st.just([30, 30, 30, 30]),
        "alberta_cost_allowance_cad_e3m3": st.floats(0, 500),
        "bc_gas_type": st.just("conservation"),
        "bc_gas_base": st.sampled_from([9, 15]),
        "bc_reduction": st.sampled_from(["marginal", "low_productivity"]),
        "bc_oil_vintage": st.sampled_from(["old", "heavy"]),
        "bc_new_framework_date": st.just("2027-03"),
        "bc_new_gas_rates": st.just([[1, 10], [5, 30]]),
        "bc_new_allowance_cad_e3m3": st.floats(0, 500),
        "bc_deep_credit_cad": balance,
        "bc_capital_remaining_cad": balance,
        "bc_transition_hours": st.floats(0, 2000),
    },
)


def assert_rates_within(result, low, high, products=PRODUCTS):
    for product in products:
        ledger = result.monthly[result.monthly[f"sold_{product}"] > 0]
        rates = 100 * (1 - ledger[f"net_sold_{product}"] / ledger[f"sold_{product}"])
        assert rates.between(low - 1e-6, high + 1e-6).all(), (product, rates.tolist())


@SOME
@given(streams, market, balance)
def test_alberta(crown, well, streams, market, balance):
    result = crown("alberta_modernized", well(**streams), alberta_cstar_remaining_cad=balance, **market)
    assert_rates_within(result, 5, 40, ("oil", "condensate", "pentanes"))
    assert_rates_within(result, 5, 36, ("gas", "ethane", "propane", "butane"))


@SOME
@given(streams, market, balance)
def test_the_new_framework(crown, well, streams, market, balance):
    assert_rates_within(crown("bc_new", well(**streams), bc_capital_remaining_cad=balance, **market), 5, 40)


@SOME
@given(streams, market, st.sampled_from([(9, 27), (12, 27), (15, 25)]))
def test_the_old_rules(crown, well, streams, market, bounds):
    result = crown(
        "bc_legacy", well(**streams), bc_gas_base=bounds[0], bc_new_framework_date="2040-01", **market
    )
    assert_rates_within(result, *bounds, ["gas"])
    assert_rates_within(result, 20, 20, ("condensate", *NGLS))
    assert_rates_within(result, 0, 24, ["oil"])


@SOME
@given(st.lists(st.tuples(streams, own_inputs), min_size=2, max_size=5), market)
def test_wells_of_mixed_regimes_pay_together_what_they_pay_alone(crown, well, drawn, market):
    wells = [well(f"W{place}", assumptions=own, **streams) for place, (streams, own) in enumerate(drawn)]
    lines = ["royalty", "severance_tax", *(f"net_sold_{product}" for product in PRODUCTS)]

    def ledger(*chosen):
        result = crown("flat", *chosen, oil_severance_pct=4, gas_severance_pct=7, **market)
        assert_rates_within(result, 0, 100)
        return result.monthly[lines].to_numpy()

    assert ledger(*wells) == pytest.approx(np.sum([*map(ledger, wells)], axis=0), rel=1e-9, abs=1e-6)
