"""A variation reaches every level of a case, and changes nothing else."""

import pytest

import economics
from economics.engine.evaluation import run
from economics.studies.variations import narrowed, overridden, pinned, scaled


def case_of(**keys):
    document = {"evaluation_start": "2027-01", "months": 12, "discount_rate_pct": 0}
    return economics.load_case(document | keys)


def well(name, **assumptions):
    return {"name": name, "volumes": {"oil": {"2027-01": 100}}, "assumptions": assumptions}


def npvs(case):
    return run(case).table.scores.values["npv"].tolist()


def test_factors_multiply_those_of_each_level_once():
    case = case_of(
        assumptions={
            "oil_price": 10,
            "oil_opex": 1,
            "capital_cost": 100,
            "by_well_type": {"rework": {"capex_factor": 3}},
        },
        groups=[{"name": "G", "assumptions": {"opex_factor": 2}}],
        wells=[well("A"), well("B", volume_factor=0.5) | {"group": "G"}, well("C") | {"well_type": "rework"}],
    )
    expected = [200 * (10 - 1.5) - 50, 100 * (10 - 3) - 50, 200 * (10 - 1.5) - 150]
    assert npvs(scaled(case, volume=2, opex=1.5, capex=0.5)) == pytest.approx(expected)


def test_a_consolidation_s_own_costs_are_scaled():
    pad = {"name": "Pad", "wells": ["A"], "facilities": {"2027-01": 100}, "assumptions": {"shared_opex": 10}}
    case = case_of(assumptions={"oil_price": 10}, wells=[well("A")], consolidations=[pad])
    assert run(scaled(case, opex=3, capex=2)).score().values["npv"] == pytest.approx(1000 - 30 - 200)


def test_an_override_beats_a_well_s_own_value_and_its_net_revenue_interest():
    case = case_of(wells=[well("A", oil_price=99, net_revenue_interest_pct=50), well("B")])
    assert npvs(overridden(case, {"oil_price": 10, "royalty_pct": 20})) == pytest.approx([800, 800])


def test_a_narrowed_plan_closes_up_unless_it_is_pinned():
    plan = {"name": "Plan", "wells": ["A", "B"], "plan": {"start": "2027-01-01", "drilling_days": 95}}
    case = case_of(wells=["A", "B"], consolidations=[plan])
    closed, kept = (run(narrowed(each, ["B"])).wells["B"] for each in (case, pinned(case)))
    assert [each.spud_date - case.evaluation_start for each in (closed, kept)] == [0, 3]
    assert kept.production_start - case.evaluation_start == 7


def test_a_type_well_outlasts_its_analogs():
    history = {f"2026-{month:02d}": 3000 * 0.93**month for month in range(1, 13)}
    analogs = [{"name": name, "volumes": {"oil": history}} for name in "ABC"]
    case = case_of(
        assumptions={"oil_price": 10},
        type_wells=[{"name": "T", "analogs": {"wells": [*"ABC"]}}],
        wells=[*analogs, {"name": "New", "type_well": "T"}],
    )
    assert npvs(narrowed(case, ["New"])) == pytest.approx(npvs(case)[-1:])
    assert npvs(case)[-1] > 0
