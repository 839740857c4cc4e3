"""What must hold for any case."""

import numpy as np
import numpy_financial as npf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import economics

MONTHS = 30
SOME = settings(max_examples=25)


def month(index):
    return f"{2027 + index // 12}-{index % 12 + 1:02d}"


def scheduled(high):
    value = st.integers(0, high)
    inflating = st.fixed_dictionaries({"value": value, "inflation_pct": st.integers(-5, 9)})
    return value | inflating | st.builds(lambda a, b: {"table": {"2026-01": a, "2027-11": b}}, value, value)


ASSUMPTIONS = st.fixed_dictionaries(
    {},
    optional={
        **dict.fromkeys(("oil_opex", "oil_transport", "royalty_pct", "oil_severance_pct"), scheduled(25)),
        **dict.fromkeys(("fixed_opex", "abandonment_cost", "drilling_cost"), scheduled(40_000)),
        **dict.fromkeys(("inflation_pct", "limit_rate", "royalty_interest_pct"), st.integers(0, 9)),
        "working_interest_pct": st.integers(0, 100),
        "working_interest_after_payout_pct": st.integers(0, 100),
        "spud_date": st.integers(-2, 9).map(month),
        "economic_limit": st.sampled_from(["first_negative", "last_positive", "none"]),
        "depreciation": st.sampled_from(["straight_line", "immediate", "none"]),
        "tax_losses": st.sampled_from(["carried_forward", "offset"]),
    },
)
CURVE = st.fixed_dictionaries(
    {"qi": st.integers(1, 200), "di_pct": st.integers(0, 90), "b": st.sampled_from([0, 0.5, 1, 1.5])}
)
DATED = st.dictionaries(st.integers(-3, MONTHS + 2).map(month), st.integers(-50, 5000), max_size=5)
WELL = st.fixed_dictionaries(
    {
        "assumptions": ASSUMPTIONS,
        "volumes": st.fixed_dictionaries({}, optional={"oil": DATED, "water_injection": DATED}),
        "decline": st.fixed_dictionaries({}, optional={"oil": CURVE, "gas": CURVE}),
    },
    optional={"capex": DATED, "interest": DATED},
)
WELLS = st.lists(WELL, min_size=2, max_size=4).map(
    lambda wells: [{"name": f"W{index}", **well} for index, well in enumerate(wells)]
)
PAD = {
    "name": "Pad",
    "wells": ["W0", "W1"],
    "facilities": {"2027-04": 9000},
    "assumptions": {"shared_opex": 900},
}


def case_of(wells, **keys):
    assumptions = {"oil_price": 60, "gas_price": 3, "income_tax_pct": 25, "capital_cost": 200_000}
    return {
        "evaluation_start": "2027-03",
        "months": MONTHS,
        "assumptions": assumptions,
        "wells": wells,
        **keys,
    }


def evaluate(wells, **keys):
    return economics.evaluate(economics.load_case(case_of(wells, **keys)))


def assert_same(actual, expected):
    np.testing.assert_allclose(actual, expected, rtol=1e-7, atol=1e-6)


@SOME
@given(WELLS)
def test_lines_add_up_and_years_sum_the_months(wells):
    result = evaluate(wells, consolidations=[PAD])
    ledger, yearly = result.monthly, result.yearly
    for total, parts in {
        "revenue": "oil_revenue gas_revenue condensate_revenue ngl_revenue",
        "ebitda": "revenue royalty royalty_income production_tax opex transport",
        "cash_flow": "ebitda capex abandonment interest income_tax",
    }.items():
        assert_same(ledger[total], ledger[parts.split()].sum(axis=1))
    sums = ledger.groupby(ledger.index.year).sum()
    flows = ["oil", "gas", "wi_boe", "revenue", "opex", "capex", "depreciation", "cash_flow"]
    assert_same(yearly[flows], sums[flows])
    assert_same(yearly.realised_oil_price, sums.oil_revenue / sums.wi_sold_oil.where(sums.wi_sold_oil > 0))
    assert_same(yearly.netback, sums.ebitda / sums.wi_boe.where(sums.wi_boe > 0))
    assert result.total["npv"] == approx(result.consolidations.npv.sum() + result.wells.npv.iloc[2:].sum())
    assert result.total["npv"] == approx(npf.npv(1.1 ** (1 / 12) - 1, [0, *ledger.cash_flow]))


@SOME
@given(WELLS)
def test_the_order_of_wells_does_not_matter_and_a_case_against_itself_is_nothing(wells):
    reordered = case_of(wells[::-1], consolidations=[PAD | {"wells": ["W1", "W0"]}])
    result = evaluate(wells, consolidations=[PAD], reference=reordered)
    assert set(result.incremental.values()) == {0, None}
    assert_same(economics.evaluate(economics.load_case(reordered)).wells.iloc[::-1], result.wells)


@SOME
@given(WELLS)
def test_wells_evaluated_together_equal_each_alone(wells):
    many = [well | {"name": f"{well['name']}-{copy}"} for copy in range(33) for well in wells]
    alone = np.vstack([evaluate([well]).wells for well in wells])
    assert_same(evaluate(many).wells, np.tile(alone, (33, 1)))


def test_a_large_consolidation_equals_a_small_one_scaled():
    def pad(count):
        wells = [{"name": f"W{n}", "decline": {"oil": {"qi": 90, "di_pct": 70}}} for n in range(count)]
        members = {"wells": [well["name"] for well in wells], "assumptions": {"shared_opex": 3e4 * count}}
        return evaluate(wells, consolidations=[{"name": "Pad", **members}])

    assert 0 < pad(1).total["life_months"] < MONTHS
    assert_same(pad(150).monthly.cash_flow, 150 * pad(1).monthly.cash_flow)


@pytest.mark.parametrize("compounding", ["annual", "monthly", "continuous"])
@pytest.mark.parametrize("period", ["month", "year"])
@settings(max_examples=10)
@given(st.integers(6, 14), st.sampled_from(["end", "mid", "start"]), st.booleans())
def test_npv_is_zero_at_the_irr(compounding, period, qi, timing, early):
    wells = [{"name": "A", "decline": {"oil": {"qi": qi, "di_pct": 20}}}]
    discounting = {"timing": timing, "period": period, "compounding": compounding, "capex_at_start": early}
    result = evaluate(wells, discounting=discounting, months=60)
    if (irr := result.total["irr_pct"]) is None:
        assert period == "year"
        assert result.monthly.cash_flow.iloc[:12].sum() > 0
        return
    if irr <= 1000:
        at_irr = evaluate(wells, discounting=discounting, months=60, discount_rate_pct=irr)
        assert at_irr.total["npv"] == approx(0, abs=1e-3)
    if (period, compounding, early) == ("month", "monthly", False):
        assert irr == approx(1200 * npf.irr(result.monthly.cash_flow))
