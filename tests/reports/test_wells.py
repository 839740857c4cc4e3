import json
from datetime import date
from pathlib import Path

import pytest

from economics import load_case
from economics.engine.evaluation import run
from economics.reports.evaluation.wells import production_table, well_summary_table, well_years_table

MODEL = Path(__file__).parents[1] / "cases" / "model"
FLAT = {"oil": {"qi": 10, "di_pct": 0}}


@pytest.fixture(scope="module")
def evaluation():
    wells = [
        {"name": "Old", "volumes": {"oil": {"2026-09": 400, "2026-10": 350}}, "decline": FLAT},
        {
            "name": "Imported",
            "volumes": {"gas": {"2027-01": 600, "2027-02": 1200}},
            "assumptions": {"history_through": "2027-01"},
        },
        {
            "name": "Farm-in",
            "well_type": "farm_in_development",
            "decline": FLAT,
            "assumptions": {
                "production_start": "2027-02",
                "reversion_balance": 20_000,
                "working_interest_after_payout_pct": 50,
                "lateral_length_ft": 4356,
                "well_spacing_ft": 1000,
            },
        },
        {"name": "Dry"},
    ]
    return run(
        load_case(
            {"evaluation_start": "2027-01", "months": 3, "assumptions": {"oil_price": 50}, "wells": wells}
        )
    )


def test_the_summary_gives_each_wells_dates_and_volumes(evaluation):
    old, farm_in, dry = well_summary_table(evaluation, ["Old", "Farm-in", "Dry"]).rows
    assert well_summary_table(evaluation, ["Imported"]).rows[0][5] is None  # its spud is not known
    january, february, march = (date(2027, month, 1) for month in (1, 2, 3))
    assert old[:10] == [
        "Old",
        "Existing",
        None,
        None,
        "Own decline",
        None,
        january,
        march,
        "End of evaluation",
        None,
    ]
    assert old[10:] == pytest.approx([900, 0, 0, 900, 0])
    # February earns 280 x 50 = 14,000 and March 15,500, which repays the 20,000.
    assert farm_in[5:10] == [january, february, march, "End of evaluation", march]
    assert farm_in[-1] == pytest.approx(100)
    assert dry[6:9] == [None, None, "No volumes"]


def test_production_runs_from_history_through_the_gap_to_the_evaluations_end(evaluation):
    rows = production_table(evaluation, ["Old", "Dry"], yearly=False).rows
    assert [row[2] for row in rows] == ["History"] * 2 + ["Forecast"] * 5
    assert (rows[0][1], rows[-1][1]) == (date(2026, 9, 1), date(2027, 3, 1))
    assert [row[3] for row in rows] == pytest.approx([400, 350, 300, 310, 310, 280, 310])


def test_a_year_with_both_history_and_forecast_has_a_row_for_each(evaluation):
    expected = [
        ["Old", 2026, "History", 750, 0],
        ["Old", 2026, "Forecast", 610, 0],
        ["Old", 2027, "Forecast", 900, 0],
        ["Imported", 2027, "History", 0, 600],
        ["Imported", 2027, "Forecast", 0, 1200],
        ["Farm-in", 2027, "Forecast", 590, 0],
    ]
    assert production_table(evaluation, [*evaluation.wells], yearly=True).rows == [
        *map(pytest.approx, expected)
    ]


@pytest.mark.parametrize("name", ["pad", "ownership"])
def test_a_wells_years_add_up_to_its_known_figures(name):
    evaluation = run(load_case(MODEL / f"{name}.yaml"))
    table = well_years_table(evaluation, [*evaluation.wells])
    for well, known in json.loads((MODEL / f"{name}.json").read_text())["wells"].items():
        for line, indicator in (("discounted_cash_flow", "npv"), ("revenue", "total_revenue")):
            total = sum(amount for each, amount in table.only(["well", line]).rows if each == well)
            assert total == pytest.approx(known[indicator])
    parts = ["revenue", "royalty", "royalty_income", "production_tax", "opex", "transport"]
    parts += ["capex", "abandonment", "interest", "income_tax"]
    for cash_flow, *amounts in table.only(["cash_flow", *parts]).rows:
        assert sum(amounts) == pytest.approx(cash_flow, abs=1e-6)
