"""The asset P&L: a case worked by hand, and its agreement with the ledger."""

from pathlib import Path

import pytest
from pytest import approx

import economics

ROOT = Path(__file__).parents[2]
CASES = [ROOT / "examples" / "asset-pnl.yaml", *sorted((ROOT / "tests" / "cases" / "model").glob("*.yaml"))]
BY_HAND = """
evaluation_start: 2027-07
months: 36
assumptions: {oil_price: 100, mining_tax_pct: 20, oil_opex: 10, water_injection_opex: 2, fixed_opex: 1000,
              income_tax_pct: 20, capital_cost: 30000, economic_limit: none}
wells:
  - name: A-1
    volumes: {oil: {2027-07: 1000, 2028-07: 600, 2030-06: 100}, water_injection: {2027-07: 500}}
    capex: {2028-09: 11900}
    interest: {2028-06: 2000}
"""


def test_the_simple_model_matches_a_case_worked_by_hand(tmp_path):
    (tmp_path / "case.yaml").write_text(BY_HAND)
    tables = economics.evaluate(economics.load_case(tmp_path / "case.yaml")).report(
        "pnl", conventions="simple"
    )
    by_hand = {
        "sales": [0, 80_000, 48_000, 8_000],
        "cogs": [0, -11_000, -6_000, -1_000],
        "fixed_costs": [0, -12_000, -12_000, -12_000],
        "ebit": [0, 57_000, 30_000, -5_000],
        "ebt": [0, 55_000, 30_000, -5_000],
        "income_tax": [0, -11_000, -6_000, 1_000],
        "operating_cash_flow": [0, 44_000, 24_000, -4_000],
        "free_cash_flow": [-30_000, 44_000, 12_100, -4_000],
    }
    for key, amounts in by_hand.items():
        assert [*tables["By year"][key]] == approx([*amounts, sum(amounts)]), key
    inflows = 44_000 / 1.1 + 12_100 / 1.1**2 - 4_000 / 1.1**3
    assert [*tables["NPV and PI"].value] == approx([inflows - 30_000, inflows / 30_000, 30_000])


def test_lifting_is_part_of_cogs():
    """1,000 m3 of water lifted 304.8 m, at 50% efficiency and 0.10 a kWh."""
    lift = {"electricity_price": 0.1, "true_vertical_depth_ft": 1000, "lift_efficiency_pct": 50}
    wells = [{"name": "A", "volumes": {"water": {"2027-01": 6289.814}}}]
    case = economics.load_case({"evaluation_start": "2027-01", "assumptions": lift, "wells": wells})
    tables = economics.evaluate(case).report("pnl")
    assert tables["By year"].cogs["Total"] == approx(-1e6 * 9.80665 * 304.8 / 3.6e6 / 0.5 * 0.1)
    assert tables["NPV and PI"].value.isna()["PI"]


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_on_its_own_conventions_it_is_the_ledger(path):
    result = economics.evaluate(economics.load_case(path))
    tables = result.report("pnl")
    years = tables["By year"].drop("Total").reindex(result.yearly.index, fill_value=0)
    assert [*years.free_cash_flow] == approx([*result.yearly.cash_flow], abs=1e-5)
    assert [*years.ebit - years.depreciation - years.abandonment] == approx([*result.yearly.ebitda], abs=1e-5)
    assert tables["NPV and PI"].value["NPV"] == approx(result.total["npv"])
    if result.total["profitability_index"] is not None:
        assert tables["NPV and PI"].value["PI"] == approx(result.total["profitability_index"])


def test_the_simple_model_taxes_a_consolidation_at_its_own_rate():
    case = {
        "evaluation_start": "2027-01",
        "assumptions": {"oil_price": 10, "income_tax_pct": 20},
        "wells": [{"name": name, "volumes": {"oil": {"2027-01": 100}}} for name in "AB"],
        "consolidations": [
            {
                "name": "Pad",
                "wells": ["A"],
                "facilities": {"2027-01": 400},
                "assumptions": {"income_tax_pct": 50},
            }
        ],
    }
    years = economics.evaluate(economics.load_case(case)).report("pnl", conventions="simple")["By year"]
    assert years.income_tax["Total"] == approx(-500 - 200)
