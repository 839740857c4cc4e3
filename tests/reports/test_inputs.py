from datetime import date

import pytest

from economics import load_case
from economics.case.hierarchy import Scope
from economics.reports.evaluation.inputs import (
    dated_amounts_table,
    inputs_table,
    schedules_table,
    type_wells_table,
)

CASE = load_case(
    {
        "evaluation_start": "2027-01",
        "months": 24,
        "discounting": {"timing": "mid"},
        "assumptions": {
            "oil_price": {"table": {"2027-01": 70, "2028-01": 65}},
            "fixed_opex": 1000,
            "inflation_pct": 10,
            "royalty_pct": 12.5,
            "by_well_type": {"rework": {"water_opex": 2}},
        },
        "groups": [{"name": "Texas", "assumptions": {"oil_severance_pct": 4.6}}],
        "type_wells": [{"name": "Type", "decline": {"oil": {"qi": 900, "di_pct": 50, "b": 1}}}],
        "wells": [
            {"name": "A", "group": "Texas", "type_well": "Type", "capex": {"2027-05": 40_000}},
            {
                "name": "B",
                "assumptions": {
                    "working_interest_pct": 50,
                    "net_revenue_interest_pct": 40,
                    "gas_price": {"value": 3, "inflation_pct": 2},
                },
            },
        ],
        "consolidations": [
            {
                "name": "Pad",
                "wells": ["A"],
                "facilities": {"2027-02": 2e6},
                "plan": {"start": "2027-03-01", "drilling_days": 20},
            }
        ],
    }
)


def listed(scope):
    return {tuple(row) for row in inputs_table(CASE, scope).only(["key", "value", "source"]).rows}


def test_a_well_shows_where_each_value_comes_from():
    rows = listed(Scope("well", "A"))
    assert rows >= {
        ("evaluation_end", date(2028, 12, 1), "the case"),
        ("timing", "Middle", "the case"),
        ("royalty_pct", 12.5, "the case"),
        ("oil_severance_pct", 4.6, "group Texas"),
        ("working_interest_pct", 100, "default"),
        ("production_start", date(2027, 4, 1), "plan Pad"),
        ("drilling_days", 20, "plan Pad"),
    }
    assert not {key for key, *_ in rows} & {"water_opex", "net_revenue_interest_pct", "gas_severance_pct"}


def test_a_royalty_is_shown_as_the_net_revenue_interest_makes_it():
    ((value, source),) = [row[1:] for row in listed(Scope("well", "B")) if row[0] == "royalty_pct"]
    assert (value, source) == (pytest.approx(20), "the net revenue interest of well B")


def test_a_consolidation_takes_what_its_wells_agree_on():
    assert ("oil_severance_pct", 4.6, "its wells") in listed(Scope("consolidation", "Pad"))


def test_the_whole_case_hides_no_level():
    assert listed(Scope()) >= {
        ("working_interest_pct", 100, "default"),
        ("working_interest_pct", 50, "well B"),
        ("oil_severance_pct", 4.6, "group Texas"),
        ("water_opex", 2, "the case, rework wells"),
    }
    assert listed(Scope("incremental")) == listed(Scope())


def test_schedules_hold_tables_inflated_costs_and_overrides():
    table = schedules_table(CASE, Scope())
    headers = ["Month", "Fixed opex ($/month)", "Oil price ($/bbl)", "Gas price, well B ($/MMBtu)"]
    assert [column.header for column in table.columns] == headers
    assert table.rows[0] == (date(2027, 1, 1), 1000, 70, 3)
    assert table.rows[12][1:] == pytest.approx((1100, 65, 3.06))
    assert schedules_table(load_case({"assumptions": {"oil_price": 70}}), Scope()) is None


def test_a_type_well_shows_its_decline_three_ways():
    # A harmonic curve that halves in a year has a nominal decline of 1, and a tangent one of 1 - 1/e.
    (row,) = type_wells_table(CASE.type_wells).rows
    assert row[:9] == pytest.approx(["Type", "oil", "bbl", 900, 50, 63.2120559, 100, 1, 0])


def test_dated_amounts_are_listed_as_entered():
    assert dated_amounts_table(CASE).rows == [
        ["A", "Well", "CAPEX", date(2027, 5, 1), 40_000],
        ["Pad", "Consolidation", "Facilities", date(2027, 2, 1), 2e6],
    ]
