"""When a well ends, what it spends, and whose it is, worked by hand."""

import pytest
from pytest import approx


@pytest.mark.parametrize(
    ("rule", "life"), [("first_negative", 1), ("max_cumulative", 3), ("last_positive", 5), ("none", 6)]
)
def test_economic_limits(run, well, rule, life):
    # EBITDA is 100, -50, 100, -90, 10, -10.
    wells = well(oil=[20, 5, 20, 1, 11, 9])
    result = run(wells, months=8, fixed_opex=100, economic_limit=rule, abandonment_cost=7)
    assert result.total["life_months"] == life
    assert result.monthly.abandonment.iloc[life] == -7


def test_of_equal_peaks_the_latest_holds(run, well):
    assert run(well(oil=[20, 5, 15]), fixed_opex=100).total["life_months"] == 3


def test_the_rate_limit_spares_a_ramp_up_and_a_shut_in(run, well):
    assert [*run(well(oil=[5, 0, 310, 299]), limit_rate=10).monthly.oil] == [5, 0, 310, 0]


@pytest.mark.parametrize(("gas", "life"), [([600, 600], 1), ([600, 601], 2)])
def test_the_primary_phase_holds_more_boe_and_is_oil_if_tied(run, well, gas, life):
    assert run(well(oil=[199, 1], gas=gas), limit_rate=5).total["life_months"] == life


def test_an_injector_has_no_limit_of_its_own(run, well):
    result = run(well(water_injection=[10, 10]), limit_rate=5, water_injection_opex=2)
    assert [*result.monthly.opex] == [-20, -20, 0, 0]


def test_a_well_cut_to_nothing_still_pays_capital_and_abandonment(run, well):
    result = run(well(first=2, oil=[1]), fixed_opex=100, capital_cost=50, abandonment_cost=7)
    assert [*result.monthly.cash_flow] == [-50, 0, -7, 0]


@pytest.mark.parametrize(
    ("first", "oil", "paid"),
    [(-3, [1], [-7, 0, 0, 0]), (3, [1], [0, 0, 0, -7]), (9, [1], [0] * 4), (0, [0], [0] * 4)],
    ids=["idle", "live to the end", "starts later", "dry"],
)
def test_who_pays_abandonment(run, well, first, oil, paid):
    assert [*run(well(first=first, oil=oil), abandonment_cost=7).monthly.abandonment] == paid


def test_each_kind_of_capital_has_its_month(run, well, dated):
    drilling = {"drilling_cost": 100, "drilling_cost_per_ft": 2, "measured_depth_ft": 50}
    completion = {"completion_cost": 10, "completion_cost_per_stage": 5, "frac_stages": 4}
    other = {"capital_cost": 1000, "capital_schedule": [0.25, 0.75], "capex_factor": 2}
    wells = well(first=3, oil=[1], capex=dated([3, 4], 4))
    result = run(wells, months=6, production_start="2027-04", **drilling, **completion, **other)
    assert [*result.monthly.capex] == [-900, -1500, -60, 0, -6, 0]


def test_the_interest_reverts_in_the_month_after_payout(run, well):
    terms = {"working_interest_pct": 80, "working_interest_after_payout_pct": 50, "capital_interest_pct": 100}
    wells = well(oil=[10] * 3, interest={"2027-03": 9})
    ledger = run(wells, capital_cost=100, payout_multiple=2, abandonment_cost=10, **terms).monthly
    assert [*ledger.wi_boe] == approx([8, 8, 5, 0])
    assert [*ledger.cash_flow] == approx([-20, 80, 41, -5])


@pytest.mark.parametrize(("balance", "revenue"), [(0, [50, 50]), (100, [100, 50]), (101, [100, 100])])
def test_a_reversion_balance(run, well, balance, revenue):
    result = run(
        well(oil=[10, 10]), months=2, working_interest_after_payout_pct=50, reversion_balance=balance
    )
    assert [*result.monthly.revenue] == approx(revenue)


def test_a_mineral_owner_bears_production_tax_and_no_cost(run, well):
    lease = {"royalty_pct": 20, "fixed_opex": 100, "oil_severance_pct": 10, "capital_cost": 500}
    result = run(well(oil=[100, 1]), working_interest_pct=0, royalty_interest_pct=5, **lease)
    assert [*result.monthly.cash_flow] == approx([45, 0, 0, 0])
    assert [*result.reserves.loc["Oil", ["gross", "working_interest", "net"]]] == approx([100, 0, 5])


def test_a_consolidation_ends_its_members_and_pays_its_own_costs(run, well):
    wells = well("A", oil=[30, 20, 5, 1]), well("Late", first=3, oil=[2]), well("Dry")
    pad = {"name": "Pad", "wells": ["A", "Late", "Dry"], "facilities": {"2027-01": 40}}
    case = {"consolidations": [pad | {"assumptions": {"shared_opex": 100}}]}
    result = run(*wells, case=case, working_interest_pct=50, abandonment_cost=10)
    assert [*result.monthly.cash_flow] == approx([150 - 50 - 20, 100 - 50, -5, -5])
    assert [*result.wells.npv] == approx([245, -5, 0])


def test_a_consolidation_is_taxed_as_one(run, well):
    wells = well("A", oil=[10]), well("Dry", assumptions={"capital_cost": 60})
    case = {"consolidations": [{"name": "Pad", "wells": ["A", "Dry"]}]}
    assert run(*wells, income_tax_pct=50).monthly.income_tax.sum() == approx(-50)
    assert run(*wells, income_tax_pct=50, case=case).monthly.income_tax.sum() == approx(-20)
