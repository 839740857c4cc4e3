import json
from pathlib import Path

import pytest

from economics import load_case
from economics.case.hierarchy import Scope
from economics.engine.evaluation import INCREMENTAL, TOTAL, run
from economics.reports.evaluation import case_report

MODEL = Path(__file__).parents[1] / "cases" / "model"


def tables(case, scope=TOTAL):
    return {table.title: table for table in case_report.case_tables(run(load_case(case)), scope)}


def test_only_the_tables_that_apply_are_made():
    assert [*tables(MODEL / "three_months.yaml")] == [
        *("Indicators", "Cash flow", "Wells", "Monthly", "Yearly", "Reserves", "Well summary"),
        *("Inputs", "Forecasts", "Dated amounts", "Warnings", "Notes", "Provenance"),
    ]


@pytest.mark.parametrize(
    ("scope", "wells", "has_facilities"),
    [
        (Scope("well", "P-2"), ["P-2"], False),
        (Scope("consolidation", "Pad"), ["P-1", "P-2", "Dry hole"], True),
    ],
)
def test_a_selection_has_its_own_figures(scope, wells, has_facilities):
    known = json.loads((MODEL / "pad.json").read_text())[f"{scope.kind}s"][scope.name]
    report = tables(MODEL / "pad.yaml", scope)
    assert report["Indicators"].columns[1].label == scope.name
    assert report["Indicators"].rows[0][:2] == ["NPV", pytest.approx(known["npv"])]
    assert report["Cash flow"].rows[-1][3:] == pytest.approx((known["npv"], known["cumulative_cash_flow"]))
    assert [row[0] for row in report["Wells"].rows] == wells
    assert ("Dated amounts" in report) == has_facilities


@pytest.mark.parametrize("scope", [TOTAL, INCREMENTAL])
def test_a_reference_adds_the_increment(scope):
    def case(barrels):
        wells = [{"name": "A", "volumes": {"oil": {"2027-01": barrels}}}]
        return {
            "evaluation_start": "2027-01",
            "discount_rate_pct": 0,
            "assumptions": {"oil_price": 50},
            "wells": wells,
        }

    report = tables({**case(100), "reference": case(70)}, scope)
    assert report["Indicators"].only(["value", "incremental", "reference"]).rows[0] == [5000, 1500, 3500]
    assert report["Incremental yearly"].only(["year", "oil", "cash_flow"]).rows[0] == [2027, 30, 1500]
    assert {"Incremental monthly", "Reference inputs"} < report.keys()


def test_a_plan_adds_its_schedule_and_wedge():
    report = tables(
        {
            "evaluation_start": "2027-01",
            "wells": [{"name": "A", "decline": {"oil": {"qi": 10, "di_pct": 0}}}],
            "consolidations": [
                {"name": "Plan", "wells": ["A"], "plan": {"start": "2027-01-01", "drilling_days": 9}}
            ],
        }
    )
    assert report["Plan schedule"].rows[0][:2] == ["A", "Plan"]
    assert report["Production wedge"].rows[1][1:] == pytest.approx((280, 280))


def test_wells_by_year_is_left_out_when_large_and_the_notes_say_so(monkeypatch):
    monkeypatch.setattr(case_report, "MOST_WELL_YEARS", 10)
    report = tables(MODEL / "pad.yaml")
    assert "Wells by year" not in report
    assert dict(report["Notes"].rows)["Wells by year"].startswith("Left out")
