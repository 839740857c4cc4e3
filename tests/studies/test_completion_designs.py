"""Designs on a well of two months, worked by hand."""

import pytest

import economics
from economics.engine.evaluation import run
from economics.reports.registry import report_tables

WELL = {"name": "A", "well_type": "development", "volumes": {"oil": {"2027-01": 1000, "2027-02": 80}}}
BASE = {"name": "Base", "lateral_length_ft": 100, "frac_stages": 10, "proppant_lb_per_ft": 10}
SETTINGS = {
    **{"fixed_cost": 1000, "cost_per_ft": 10, "cost_per_stage": 100, "cost_per_lb": 1},
    **{"lateral_elasticity": 0.5, "stage_elasticity": 0.5, "proppant_elasticity": 0.25},
}


def ranking(*designs, keys=None, **settings):
    case = {
        "evaluation_start": "2027-01",
        "months": 3,
        "discount_rate_pct": 0,
        "assumptions": {"oil_price": 10, "fixed_opex": 1000, "capital_cost": 5e6},
        "wells": [WELL],
        "completion": SETTINGS | {"designs": [*designs], **settings},
    }
    table = report_tables(run(economics.load_case(case | (keys or {}))), "completion")[0]
    return {row[0]: dict(zip((each.key for each in table.columns), row, strict=True)) for row in table.rows}


DESIGNS = (
    BASE,
    {"name": "Long", "lateral_length_ft": 400, "frac_stages": 40},
    {"name": "Dense", "frac_stages": 40},
    {"name": "Heavy", "proppant_lb_per_ft": 160},
    {"name": "Typed", "volume_factor": 1.1, "extra_cost": 500},
)


def test_each_design_runs_the_whole_model():
    """The second month makes 800 on 1,000 of opex, so only a design that doubles it produces then."""
    found = ranking(*DESIGNS)
    assert {name: (row["volume_factor"], row["capex"], row["npv"]) for name, row in found.items()} == {
        "Dense": (2, 7000, 19_600 - 7000),
        "Long": (2, 13_000, 19_600 - 13_000),
        "Typed": (1.1, 4500, pytest.approx(10_000 - 4500)),
        "Base": (1, 4000, 9000 - 4000),
        "Heavy": (2, 19_000, 19_600 - 19_000),
    }
    assert [*found] == ["Dense", "Long", "Typed", "Base", "Heavy"]
    assert [found["Long"][key] for key in ("next_cheaper", "extra_capex", "npv_gain")] == [
        "Dense",
        6000,
        -6000,
    ]
    assert found["Base"]["npv_gain"] is None


def test_a_cost_per_barrel_ranks_lowest_first():
    assert [*ranking(*DESIGNS, rank_by="development_cost_per_boe")][:2] == ["Dense", "Base"]


def test_shared_costs_are_left_out():
    pad = {"name": "Pad", "wells": ["A"], "facilities": {"2027-01": 1e6}, "assumptions": {"shared_opex": 1e6}}
    assert ranking(BASE, keys={"consolidations": [pad]})["Base"]["npv"] == 5000


@pytest.mark.parametrize(
    ("designs", "settings", "words"),
    [
        ([BASE], {"well": "Gone"}, "no undrilled well 'Gone'"),
        ([], {}, "no designs"),
        ([{"name": "Bare", "frac_stages": 3}], {}, "Give its lateral and proppant"),
        ([BASE, BASE], {}, "'Base' is listed twice"),
        ([BASE | {"extra_cost": -1e6}], {}, "less than nothing"),
    ],
)
def test_refusals(designs, settings, words):
    with pytest.raises(economics.InputError, match=words):
        ranking(*designs, **settings)
