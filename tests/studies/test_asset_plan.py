"""The choice of locations, against brute force over whole cases."""

from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest

import economics
from economics.case.document import write_case
from economics.engine.evaluation import run
from economics.studies.applications import asset_plan, locations
from economics.workspace.starter import example_path

PADS = {"North": ("A", "B", "C"), "South": ("D", "E")}
NAMES = (*PADS["North"], *PADS["South"], "F")


def field(seed, drilled=NAMES, **assumptions):
    """North has only locations, South has an existing well too, and F stands alone."""
    random = np.random.default_rng(seed)
    wells = [
        {
            "name": name,
            "decline": {"oil": {"qi": random.uniform(10, 60), "di_pct": 50}},
            "assumptions": {
                "spud_date": f"{random.integers(2027, 2029)}-{random.integers(1, 13)}",
                "production_offset_months": 2,
                "drilling_cost": random.uniform(1e5, 3e5),
                "completion_cost": random.uniform(1e5, 2e5),
            },
        }
        for name in NAMES
    ]
    old = {"name": "Old", "decline": {"oil": {"qi": 20, "di_pct": 10}}, "capex": {"2027-05": 5e4}}
    pads = [
        {
            "name": pad,
            "wells": [name for name in members if name in drilled] + ["Old"] * (pad == "South"),
            "facilities": {"2027-01": random.uniform(5e4, 3e5)},
        }
        for pad, members in PADS.items()
    ]
    return {
        "evaluation_start": "2027-01",
        "months": 72,
        "assumptions": {"oil_price": 50, "fixed_opex": 2000, **assumptions},
        "wells": [old, *(each for each in wells if each["name"] in drilled)],
        "consolidations": [each for each in pads if each["wells"]],
        "asset_plan": {
            "budgets": [{"year": year, "capital": random.uniform(4e5, 12e5)} for year in (2027, 2028)]
        },
    }


def brute_force(seed, **assumptions):
    best = -np.inf
    for size in range(len(NAMES) + 1):
        for drilled in combinations(NAMES, size):
            document = field(seed, drilled, **assumptions)
            total = run(economics.load_case(document)).total
            spent = -total["capex"].reshape(-1, 12).sum(axis=1)
            if all(spent[:2] <= [row["capital"] for row in document["asset_plan"]["budgets"]]):
                best = max(best, total["discounted_cash_flow"].sum())
    return best


def planned(document):
    return locations.study(run(economics.load_case(document)))


@pytest.mark.parametrize("seed", range(5))
def test_it_matches_brute_force_with_shared_opex_limits_and_tax(seed):
    shared = {"shared_opex": 6000, "income_tax_pct": 30}
    found = planned(field(seed, **shared))
    assert found.is_best
    assert found.chosen.score().values["npv"] == pytest.approx(brute_force(seed, **shared))
    assert sum(ledger["cash_flow"] for _, ledger in asset_plan.by_source(found)) == pytest.approx(
        found.chosen.total["cash_flow"]
    )


@pytest.mark.parametrize("seed", range(5, 8))
def test_the_estimate_for_large_plans_is_exact_where_only_facilities_are_shared(seed, monkeypatch):
    monkeypatch.setattr(locations, "MOST_COMBINED", 1)
    found = planned(field(seed))
    assert found.chosen.score().values["npv"] == pytest.approx(brute_force(seed))
    assert not found.is_best
    assert "North, South: too many combinations" in found.warnings[0]


def test_no_date_moves_and_the_saved_case_gives_the_same_npv():
    found = locations.study(run(economics.load_case(example_path("synthetic-asset-plan"))))
    assert "Birch 1H" not in found.chosen.wells
    saved = run(economics.load_case(write_case(found.chosen.case)))
    for name, well in saved.wells.items():
        before = found.everything.wells[name]
        assert (well.spud_date, well.production_start) == (before.spud_date, before.production_start)
    assert saved.score().values["npv"] == pytest.approx(found.chosen.score().values["npv"])


def test_a_budget_that_existing_wells_overspend_is_reported():
    document = field(0) | {"asset_plan": {"budgets": [{"year": year, "capital": 0} for year in (2020, 2027)]}}
    warnings = planned(document).warnings
    assert warnings[0].startswith("Existing wells alone need $")
    assert "2020 lies outside" in warnings[1]


@pytest.mark.parametrize("found_any", [True, False])
def test_the_time_limit_is_owned_up_to(monkeypatch, found_any):
    def stopped(values, **_):
        return SimpleNamespace(x=0 * values if found_any else None, status=1, fun=0, mip_dual_bound=-1)

    monkeypatch.setattr("scipy.optimize.milp", stopped)
    found = planned(field(0))
    assert not found.is_best
    assert "hit its time limit" in found.warnings[0]


@pytest.mark.parametrize("name", ["completion", "screening", "acquisition", "asset-plan"])
def test_an_example_s_settings_survive_being_written(name):
    case = economics.load_case(example_path(f"synthetic-{name}"))
    assert economics.load_case(write_case(case)).parts == case.parts != {}
