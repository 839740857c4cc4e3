"""LibreOffice works out the formulas afresh, as exported and with every oil price halved."""

from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from pytest import approx

from economics import load_case
from economics.audit.workbook import audit_workbook
from economics.case.hierarchy import Scope
from economics.engine.evaluation import TOTAL, run

MODEL = sorted((Path(__file__).parents[1] / "cases" / "model").glob("*.yaml"))
RULES = """
name: Rules
evaluation_start: 2027-03
months: 40
currency: CAD
exchange_rates: {USD: {table: {2027-01: 1.35, 2028-01: 1.3}}, EUR: 1.5}
assumptions:
  {oil_price: 70, gas_price: 3, oil_price_currency: USD, capex_currency: EUR, royalty_pct: 15, fixed_opex: 30000,
   income_tax_pct: 25, inflation_pct: 4, abandonment_cost: 60000, opex_factor: 1.1, capex_factor: 0.9}
groups: [{name: North, assumptions: {oil_price: {value: 60, inflation_pct: 3}, volume_factor: 0.8}}]
wells:
  - name: "=1+1 'A' [x]"
    group: North
    decline: {oil: {qi: 200, di_pct: 65}, gas: {qi: 300, di_pct: 50}}
    capex: {2027-09: 40000, 2030-01: 9000}
    assumptions:
      {capital_cost: 9e5, capital_schedule: [0.7, 0.3], working_interest_after_payout_pct: 60,
       tax_losses: carried_forward, depreciation: immediate}
  - name: Summary
    decline: {oil: {qi: 120, di_pct: 55}}
    assumptions:
      {drilling_cost: 6e5, production_start: 2027-06, depreciation: straight_line, depreciation_years: 0.375,
       tax_losses: offset, economic_limit: first_negative}
  - {name: Idle, volumes: {oil: {2026-01: 100}}}
  - {name: Injector, volumes: {water_injection: {2027-04: 900, 2027-08: 900}}}
consolidations:
  - name: Battery
    wells: [Summary, Injector]
    facilities: {2027-04: 1e5}
    interest: {2027-06: 3000}
    assumptions: {shared_opex: 30000, economic_limit: last_positive}
  - {name: Empty}
"""
DISCOUNTING = {
    "mid": {"timing": "mid", "capex_at_start": True, "compounding": "monthly", "discount_date": "2028-01"},
    "yearly": {"period": "year", "capex_at_start": True, "compounding": "continuous"},
}
CASES = {
    **{path.stem: (yaml.safe_load(path.read_text(encoding="utf-8")), TOTAL) for path in MODEL},
    **{name: ({**yaml.safe_load(RULES), "discounting": rule}, TOTAL) for name, rule in DISCOUNTING.items()},
    "a member": (yaml.safe_load(RULES), Scope("well", "Summary")),
}
READ_WHOLE = ("limits", "rich_gas", "waterflood", "three_months", "mid", "yearly", "a member")


def halved(node, is_price=False):
    if isinstance(node, list):
        return [halved(each) for each in node]
    if isinstance(node, dict):
        return {
            key: halved(value, key == "oil_price" or (is_price and key != "inflation_pct"))
            for key, value in node.items()
        }
    return float(node) / 2 if is_price else node


def indicators(document, scope):
    values = run(load_case(document)).score(scope).values.values()
    return ["–" if value is None else approx(value, rel=1e-6, abs=1e-6) for value in values]


def results(summary):
    """The count of checks that differ, and the indicators."""
    return float(summary[2][2]), [row[2] if row[2] == "–" else float(row[2]) for row in summary[5:25]]


@pytest.fixture(scope="module")
def calc(book, recalculate):
    exported = {
        name: book(audit_workbook(run(load_case(case)), scope)) for name, (case, scope) in CASES.items()
    }
    copies = {
        (name, factor): each.without_values(oil_prices=factor)
        for name, each in exported.items()
        for factor in (1, 0.5)
    }
    whole = {key: copies.pop(key) for key in [*((name, 1) for name in READ_WHOLE), ("mid", 0.5)]}
    books, summaries = recalculate(whole, copies)
    return SimpleNamespace(exported=exported, books=books, summaries=summaries)


@pytest.mark.parametrize("name", CASES)
def test_as_exported_it_gives_the_engines_results(calc, name):
    assert results(calc.summaries[name, 1]) == (0, indicators(*CASES[name]))


@pytest.mark.parametrize("name", CASES)
def test_with_oil_prices_halved_it_gives_what_the_engine_would(calc, name):
    document, scope = CASES[name]
    differing, worked_out = results(calc.summaries[name, 0.5])
    assert worked_out == indicators(halved(document), scope)
    assert differing > 0


@pytest.mark.parametrize("name", READ_WHOLE)
def test_every_saved_value_is_what_its_formula_gives(calc, name):
    def same(saved, worked_out):
        if isinstance(saved, float) and isinstance(worked_out, float):
            return abs(saved - worked_out) <= 1e-5 + 1e-7 * abs(saved)
        return saved == worked_out

    for title in calc.exported[name].titles:
        rows = zip(calc.exported[name].rows(title), calc.books[name, 1].rows(title), strict=True)
        assert [(title, *pair) for row in rows for pair in zip(*row, strict=True) if not same(*pair)] == []


def test_halving_moves_a_limit_and_a_payout(calc):
    def change(title, label):
        before, after = (
            next(row[1] for row in calc.books["mid", factor].rows(title) if row[0] == label)
            for factor in (1, 0.5)
        )
        return after - before

    assert change("Battery", "Last live month") < 0
    assert change("1 1 A x", "Payout month") > 0
