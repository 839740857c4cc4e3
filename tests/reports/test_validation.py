"""The validation report, from Python and from the command line."""

import json

import pytest

import economics
from economics.cli import main
from economics.engine.validation import validate
from economics.reports.routine.validation import finding_tables

CURVE = {"qi": 100, "di_pct": 30}
COMPLETE = {
    **dict.fromkeys(("oil_severance_pct", "abandonment_cost", "income_tax_pct"), 0),
    **{"oil_price": 70, "fixed_opex": 20000, "royalty_pct": 20},
}
FAULTY = """
evaluation_start: 2027-01
assumptions: {oil_price: {table: {2027-03: 70}}}
wells:
  - {name: A, decline: {gas: {qi: 100, di_pct: 30}}, assumptions: {capital_cost: 5, reversion_balance: 5}}
  - {name: B, assumptions: {oil_price: 60, working_interest_pct: 120}}
"""


def case_with(assumptions=(), **well):
    wells = [{"name": "A", "decline": {"oil": CURVE}, **well}]
    inputs = {**COMPLETE, **dict(assumptions)}
    return economics.load_case({"evaluation_start": "2027-01", "assumptions": inputs, "wells": wells})


@pytest.mark.parametrize(
    ("assumptions", "well", "found"),
    [
        ({}, {}, []),
        ({"royalty_pct": None}, {}, [("blank", "royalty_pct")]),
        ({"royalty_pct": 0}, {}, []),
        ({}, {"well_type": "development"}, [("blank", "capital_cost")]),
        ({}, {"decline": {"oil": CURVE, "water": CURVE}}, [("blank", "water_opex")]),
        ({}, {"decline": {"oil": CURVE, "gas": CURVE}}, [("warning", "gas_price")]),
        ({}, {"decline": None, "volumes": {"oil": {"2027-01": 900}}}, [("blank", "forecast")]),
        ({}, {"volumes": {"oil": {"2026-12": 900}}}, [("warning", "decline")]),
        ({"royalty_interest_pct": 20}, {}, []),
        ({"royalty_interest_pct": 21}, {}, [("warning", "royalty_interest_pct")]),
        ({"royalty_interest_pct": 21, "working_interest_pct": 50}, {}, [("warning", "royalty_interest_pct")]),
        ({"working_interest_pct": 0}, {}, [("warning", "working_interest_pct")]),
        ({"reversion_balance": 5}, {}, [("warning", "working_interest_after_payout_pct")]),
    ],
)
def test_what_is_found(assumptions, well, found):
    assert [(each.severity, each.key) for each in validate(case_with(assumptions, **well))] == found


def test_blanks_are_in_the_report_and_not_among_the_warnings_of_a_result():
    case = case_with({"royalty_pct": None})
    assert economics.evaluate(case).warnings == []
    assert [*economics.evaluate(case).report("validation")["Validation by well"].index] == ["A"]
    assert [row[:3] for row in finding_tables(case, validate(case))[1].rows] == [["A", "Blank", "Royalties"]]


def test_a_case_that_cannot_run_is_reported_whole(tmp_path, capsys):
    (tmp_path / "case.yaml").write_text(FAULTY)
    assert main(["validate", str(tmp_path / "case.yaml"), "--json"]) == 2
    report = json.loads(capsys.readouterr().out)
    assert not report["valid"]
    assert [(each["severity"], each["input"], each["wells"]) for each in report["findings"][:5]] == [
        ("error", "working_interest_pct", ["B"]),
        ("error", "oil_price", ["A"]),
        ("error", "reversion_balance", ["A"]),
        ("warning", "production_start", ["B"]),
        ("warning", "gas_price", ["A"]),
    ]
    assert report["findings"][1]["place"] == "line 3, assumptions > oil_price"

    assert main(["validate", str(tmp_path / "case.yaml")]) == 2
    out, err = capsys.readouterr()
    assert (len(err.splitlines()), len(out.splitlines())) == (3, len(report["findings"]) - 3)
