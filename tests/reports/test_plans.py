from datetime import date

import pytest

from economics import load_case
from economics.engine.evaluation import run
from economics.reports.plans.schedule import schedule_table, wedge, wedge_table

CASE = load_case(
    {
        "evaluation_start": "2027-12",
        "months": 4,
        "type_wells": [{"name": "Flat", "decline": {"oil": {"qi": 10, "di_pct": 0}}}],
        "wells": [{"name": name, "type_well": "Flat"} for name in ("A", "B", "Old")],
        "consolidations": [
            {
                "name": "Plan",
                "wells": ["A", "B"],
                "plan": {"start": "2027-12-15", "drilling_days": 20, "completion_days": 10},
            }
        ],
    }
)


def test_the_schedule_has_each_wells_days():
    _, second = schedule_table(CASE).rows
    drilled = date(2028, 1, 24)
    assert second == [
        *("B", "Plan", "Flat", 1, date(2028, 1, 4), drilled),
        *(1, drilled, date(2028, 2, 3), date(2028, 1, 1), date(2028, 3, 1)),
    ]


def test_the_wedge_stacks_years_of_drilling_on_the_base():
    evaluation = run(CASE)
    layers = wedge(evaluation)
    assert [*layers] == ["Base", "2027", "2028"]
    assert layers["Base"] == pytest.approx([310, 310, 290, 310])
    assert layers["2027"] == pytest.approx([0, 0, 290, 310])
    assert layers["2028"] == pytest.approx([0, 0, 0, 310])
    assert wedge(evaluation, "gas")["2027"].tolist() == [0, 0, 0, 0]
    assert wedge_table(evaluation, yearly=True).rows == [
        pytest.approx((2027, 310, 0, 0, 310)),
        pytest.approx((2028, 910, 600, 310, 1820)),
    ]
