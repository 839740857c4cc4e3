"""A trial equals the deterministic run of a case whose inputs carry the same multipliers."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from economics import load_case
from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Scope
from economics.case.schedule import Inflating, Table
from economics.engine.evaluation import run
from economics.studies.trial_block import Trials
from economics.studies.trial_model import Model
from economics.studies.trials import run_trials, run_units
from economics.studies.variations import _on_every_level, overridden, scaled

ROOT = Path(__file__).parents[2]
CASES = [
    *sorted((ROOT / "tests/cases/model").glob("*.yaml")),
    *(ROOT / f"examples/{name}.yaml" for name in ("development-plan", "synthetic-field", "texas-and-canada")),
]
MULTIPLIERS = {
    "oil_price": 0.6,
    "gas_price": 1.4,
    "fixed_opex": 2.5,
    "shared_opex": 3.0,
    "inflation_pct": 1.5,
    "income_tax_pct": 1.2,
    "working_interest_pct": 0.97,
    "net_revenue_interest_pct": 0.9,
    "drilling_cost": 1.3,
    "abandonment_cost": 2.0,
}


def multiplied(value, by):
    if isinstance(value, Table):
        return replace(value, values=tuple(each * by for each in value.values))
    return replace(value, value=value.value * by) if isinstance(value, Inflating) else value * by


def edited(case, multipliers):
    defaults = {key: ASSUMPTIONS[key].default for key in multipliers if ASSUMPTIONS[key].default}
    case = replace(case, assumptions=replace(case.assumptions, values=defaults | case.assumptions.values))
    return _on_every_level(
        case,
        lambda values: {
            key: multiplied(value, multipliers[key]) if key in multipliers else value
            for key, value in values.items()
        },
    )


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_trial_is_the_case_with_its_inputs_edited(path):
    case = load_case(path)
    evaluation = run(case)
    model = Model.of(evaluation)
    drawn = MULTIPLIERS | {"capex": 1.1, "opex": 1.25, "volume_factor": 0.8}
    found = run_trials(model, Trials(3, {key: np.array([[1], [by], [1]]) for key, by in drawn.items()}))

    changed = run(scaled(edited(case, MULTIPLIERS), capex=1.1, opex=1.25, volume=0.8))
    for trial, expected in enumerate([evaluation, changed, evaluation]):
        assert found.ledger["cash_flow"][trial] == pytest.approx(expected.total["cash_flow"], 1e-9, 1e-5)

    flat = run_trials(model, Trials(2, flat={"oil_price": np.array([[31.0], [90.0]])}))
    expected = [run(overridden(case, {"oil_price": price})).score().values["npv"] for price in (31.0, 90.0)]
    assert flat.npv == pytest.approx(expected, 1e-9, 1e-5)


@pytest.mark.parametrize("name", ["pad", "mixed_1", "mixed_2", "waterflood"])
def test_a_trial_of_a_selection_is_that_selection_of_the_edited_case(name):
    case = load_case(ROOT / f"tests/cases/model/{name}.yaml")
    reference = replace(case, wells=case.wells[:1], consolidations=())
    changed = run(replace(edited(case, MULTIPLIERS), reference=edited(reference, MULTIPLIERS)))
    evaluation = run(replace(case, reference=reference))
    trials = Trials(1, {key: np.array([[by]]) for key, by in MULTIPLIERS.items()})
    named = {"well": case.wells, "group": case.groups, "consolidation": case.consolidations}
    scopes = [Scope(kind, each.name) for kind, entries in named.items() for each in entries]
    for scope in [Scope("incremental"), *filter(evaluation.wells_in, scopes)]:
        model, expected = Model.of(evaluation, scope), changed.ledger(scope)["cash_flow"]
        for ledger in (run_trials(model, trials).ledger, run_units(model, trials)):
            assert ledger["cash_flow"][0] == pytest.approx(expected, 1e-9, 1e-5), scope
