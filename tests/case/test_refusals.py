"""Each fault gives one problem, with its place and its cure."""

import copy
import json
import math

import pytest

import economics

CASE = {
    "evaluation_start": "2030-01",
    "evaluation_end": "2069-12",
    "discounting": {"timing": "mid"},
    "assumptions": {"oil_price": {"table": {"2030-01": 60}}, "capital_cost": 9, "gas_per_boe": 6},
    "groups": [{"name": "G", "parent": "P"}, {"name": "P"}],
    "type_wells": [{"name": "T", "decline": {"oil": {"qi": 10, "di_pct": 50}}}],
    "wells": [{"name": "A", "group": "G", "type_well": "T", "capex": {"2030-02": 5}}],
    "consolidations": [{"name": "K", "wells": ["A"], "plan": {"start": "2030-01-01", "drilling_days": 5}}],
    "reference": {"wells": [{"name": "B", "volumes": {"gas": {"2030-01": 5}}}]},
}


def changed(path, value):
    case = node = copy.deepcopy(CASE)
    *parents, last = [int(key) if key.isdigit() else key for key in path.split(".")]
    for key in parents:
        node = node[key]
    node[last] = value
    return case


def paths(node):
    for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield str(key)
        yield from (f"{key}.{path}" for path in paths(node[key]))


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("evaluation_start", "soon", "evaluation_start: 'soon' is not a date"),
        ("evaluation_end", "2029-12", "ends before it starts"),
        ("evaluation_end", "2140-01", "End it by 2129-12"),
        ("months", 12, "Keep one of the two"),
        ("format", "yaml", "'yaml' is not a format"),
        ("type_wells.0.decline.oil.di", 60, "Did you mean 'di_pct'?"),
        ("type_wells.0.decline.oil.di_pct", -1, "Use 0 to 1,000,000"),
        ("oil_price", 60, "Move it under 'assumptions'"),
        ("assumptions.discount_rate_pct", 8, "Move it to the top level"),
        ("assumptions.oil_pirce", 60, "Did you mean 'oil_price'?"),
        ("assumptions.oil_price", math.nan, "is not a number"),
        ("assumptions.oil_price", True, "is not a number"),
        ("assumptions.oil_price", 1e30, "too large"),
        ("assumptions.oil_price", {"table": {"2030-02": 1}}, "Add a value for 2030-01"),
        ("assumptions.oil_price", {"table": 5}, "Write a number, {value"),
        ("assumptions.oil_price", {"value": 9, "inflation_pct": 900}, "past any real amount in 2047-02"),
        ("assumptions.inflation_pct", 900, "past any real amount"),
        ("assumptions.royalty_pct", {"value": 60, "inflation_pct": 100}, "limit of 100 in 2030-10"),
        ("assumptions.royalty_pct", 101, "Use 0 to 100"),
        ("assumptions.oil_opex", -1, "positive amount"),
        ("assumptions.gas_per_boe", 1e-320, "Use above 0"),
        ("assumptions.working_interest_pct", {"value": 5}, "cannot vary"),
        ("assumptions.capital_schedule", [0.5, 0.4], "add up to 0.9"),
        ("assumptions.reversion_balance", 5, "both set the payout balance"),
        ("assumptions", {"royalty_pct": 5, "net_revenue_interest_pct": 5}, "Keep one of the two"),
        ("assumptions", {"working_interest_pct": 5, "net_revenue_interest_pct": 6}, "exceeds"),
        ("assumptions", {"gas_loss_pct": 60, "gas_consumption_pct": 60}, "more than 100%"),
        ("groups", 5, "groups: '5' is not a list"),
        ("groups.1", "P", "groups > entry 2: 'P' is not a set of keys"),
        ("groups.1.parent", "G", "cycle: G > P > G"),
        ("type_wells.0", 5, "is not a set of keys"),
        ("type_wells.0.decline.oil", 5, "is not a set of keys"),
        ("type_wells.0.decline.oil.di_pct", 100, "di_type: nominal"),
        ("wells", "absent.csv", "absent.csv: named in the case, wells: The file cannot be read"),
        ("wells", ["A", "A"], "used twice"),
        ("wells.0.name", math.nan, "'nan' is not a name"),
        ("wells.0.group", "g", "wells > A > group: There is no group 'g'. Did you mean 'G'?"),
        ("consolidations.0.wells", ["A", "A"], "already in 'K'"),
        ("consolidations.0.plan", "soon", "is not a set of keys"),
        ("production", [5], "is not a set of keys"),
        ("reference", ["a.yaml"], "reference: A list is not a case"),
        ("reference", "a\0b", "cannot be read"),
        ("reference.wells.0.volumes.gas", 5, "reference > wells > B > volumes > gas: '5' has no date"),
    ],
)
def test_one_fault_is_one_problem(path, value, words):
    with pytest.raises(economics.InputError) as refusal:
        economics.load_case(changed(path, value))
    (problem,) = refusal.value.problems
    assert words in str(problem)


@pytest.mark.parametrize("value", [None, "", "x", -1, 1e-320, 1e17, math.inf, True, [[1]], {1: 2}], ids=repr)
def test_any_value_anywhere_is_evaluated_or_refused(value):
    for path in paths(CASE):
        try:
            output = economics.evaluate(economics.load_case(changed(path, value))).to_dict()
        except economics.InputError as error:
            assert all(problem.place or problem.file for problem in error.problems), path
        else:
            json.dumps(output, allow_nan=False)


def test_a_later_format_is_the_only_problem():
    with pytest.raises(economics.InputError) as refusal:
        economics.load_case(CASE | {"format": 2, "leases": []})
    (problem,) = refusal.value.problems
    assert "Upgrade Wellworth" in problem.message
