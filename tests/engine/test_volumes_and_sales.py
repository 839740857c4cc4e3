"""From the wellhead to EBITDA, worked by hand."""

import pytest
from pytest import approx

FLAT = {"oil": {"qi": 10, "di_pct": 0}}
HALVING = {"oil": {"qi": 100, "di_pct": 50}}
AVERAGE = {"month_length": "average"}
FIRST_YEAR_OF_HALVING = 26_347.22  # 100 x 365.25 x 0.5 / ln 2


def test_a_flat_rate_follows_the_calendar_from_the_production_start(run, well):
    result = run(well(decline=FLAT), spud_date="2027-01", production_offset_months=1)
    assert [*result.monthly.oil] == approx([0, 280, 310, 300])


def test_a_decline_gives_exact_cumulatives(run, well):
    yearly = run(well(decline=HALVING), months=24, case=AVERAGE).yearly
    assert [*yearly.oil] == approx([FIRST_YEAR_OF_HALVING, FIRST_YEAR_OF_HALVING / 2])


def test_a_hyperbola_below_its_terminal_decline_is_exponential(run, well):
    slow = {"oil": {"qi": 100, "di_pct": 5, "b": 1.2, "terminal_pct": 50}}
    assert run(well(decline=slow), months=12, case=AVERAGE).monthly.oil.sum() == approx(FIRST_YEAR_OF_HALVING)


def test_after_history_an_own_decline_starts_anew_and_a_type_well_at_the_wells_age(run, well):
    history = {"first": -12, "oil": [1] * 12}
    case = AVERAGE | {"type_wells": [{"name": "T", "decline": HALVING}]}
    wells = well("Own", decline=HALVING, **history), well("Typed", type_well="T", **history)
    revenue = run(*wells, months=12, case=case).wells.oil_revenue
    assert [*revenue] == approx([10 * FIRST_YEAR_OF_HALVING, 5 * FIRST_YEAR_OF_HALVING])


def test_volumes_before_a_stated_production_start_are_left_out(run, well):
    assert [*run(well(oil=[1, 2, 3]), production_start="2027-02").monthly.oil] == [0, 2, 3, 0]


def test_shut_in_months_pay_fixed_opex_but_not_at_the_edges_of_the_evaluation(run, well):
    result = run(well(first=-1, oil=[9, 0, 9, 0, 9, 0, 9]), months=5, fixed_opex=1)
    assert [*result.monthly.opex] == [0, -1, -1, -1, 0]


@pytest.mark.parametrize(("basis", "barrels"), [("produced", 10), ("inlet", 9), ("sales", 7.2)])
def test_gas_shrinks_twice_and_yields_liquids(run, well, basis, barrels):
    shrinkage = {"gas_consumption_pct": 6, "gas_loss_pct": 4, "plant_loss_pct": 15, "plant_fuel_pct": 5}
    prices = {"gas_price": 4, "gas_price_factor": 0.5, "gas_price_offset": 1, "propane_price_pct": 40}
    result = run(
        well(gas=[1000]), gas_heat_value=1.25, ngl_basis=basis, propane_yield=0.01, **shrinkage, **prices
    )
    assert result.monthly.gas_revenue.sum() == approx(720 * 1.25 * 3)
    assert result.monthly.ngl_revenue.sum() == approx(barrels * 4)
    assert result.monthly.boe.sum() == approx(1000 / 6)


def test_condensate_is_split_and_the_rest_sold_as_it_is(run, well):
    shares = {"condensate_methane_pct": 10, "condensate_butane_pct": 20}
    month = run(well(condensate=[100]), gas_price=2, butane_price_offset=7, **shares).monthly.iloc[0]
    assert (month.gas_revenue, month.ngl_revenue, month.condensate_revenue) == approx((49.68, 140, 700))


def test_production_taxes_each_have_their_own_base(run, well):
    taxes = {"oil_severance_pct": 5, "ad_valorem_pct": 10, "sales_tax_pct": 3, "mining_tax_pct": 1}
    month = run(well(oil=[100]), royalty_pct=20, **taxes).monthly.iloc[0]
    assert (month.royalty, month.severance_tax, month.ad_valorem_tax) == approx((-200, -40, -76))
    assert (month.production_tax, month.ebitda) == approx((-156, 644))


def test_compression_starts_after_the_last_month_at_the_hurdle(run, well):
    costs = {"gas_opex_before_compression": 1, "gas_opex_after_compression": 2}
    result = run(well(gas=[100, 280, 100]), gas_price=9, compression_hurdle_rate=10, **costs)
    assert [*result.monthly.opex] == approx([-100, -280, -200, 0])


def test_lifting_prices_the_work_against_gravity(run, well):
    # A cubic metre of water, raised 3,048 m, takes 8.30296 kWh.
    lift = {"electricity_price": 1, "true_vertical_depth_ft": 10_000, "lift_efficiency_pct": 50}
    result = run(well(water=[6.289814], water_injection=[6.289814]), **lift)
    assert result.monthly.lifting.sum() == approx(-3 * 8.30296, rel=1e-6)


@pytest.mark.parametrize(("basis", "cost"), [("produced", -200), ("sales", -150)])
def test_gas_transport_basis(run, well, basis, cost):
    gas = {"gas_price": 9, "gas_heat_value": 2, "gas_loss_pct": 25, "gas_transport": 1}
    assert run(well(gas=[100]), gas_transport_basis=basis, **gas).monthly.transport.sum() == approx(cost)


def test_general_inflation_moves_only_costs_written_as_plain_numbers(run, well):
    schedules = {"oil_transport": {"value": 1, "inflation_pct": 50}, "fixed_opex": {"table": {"2026-01": 5}}}
    month = run(well(first=12, oil=[100]), months=13, inflation_pct=10, oil_opex=1, **schedules).monthly.iloc[
        12
    ]
    assert (month.revenue, month.oil_opex, month.transport, month.fixed_opex) == approx(
        (1000, -110, -150, -5)
    )


def test_the_far_tail_of_a_steep_decline_overflows_nothing(run, well):
    steep = {"oil": {"qi": 100, "di_pct": 2400, "di_type": "nominal"}}
    result = run(well(decline=steep, capex={"2027-01": 1e9}), spud_date="1997-01")
    assert result.total["development_cost_per_boe"] is None
