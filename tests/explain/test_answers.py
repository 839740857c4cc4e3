"""What explanations say, against hand calculations."""

import json

import pytest
import yaml
from pytest import approx

import economics
from economics.case.catalogue import ASSUMPTIONS
from economics.cli import main

OIL = {"oil": {"2027-01": 310, "2027-02": 140, "2027-03": 62, "2027-04": 30}}


def case_of(*wells, months=6, case=None, **assumptions):
    """Oil sells at 10 and nothing is discounted."""
    return {
        "evaluation_start": "2027-01",
        "months": months,
        "discount_rate_pct": 0,
        "assumptions": {"oil_price": 10, **assumptions},
        "wells": [*wells] or [{"name": "A", "volumes": OIL}],
        **(case or {}),
    }


def evaluate(*wells, **keys):
    return economics.evaluate(economics.load_case(case_of(*wells, **keys)))


def values(figures, label):
    return {each["period"]: each["value"] for each in figures if each["label"] == label}


def test_a_cost_down_to_its_level_and_its_inflation():
    groups = [{"name": "Texas", "assumptions": {"oil_opex": 2}}]
    well = {"name": "A", "group": "Texas", "volumes": {"oil": {"2028-01": 100}}}
    result = evaluate(well, months=13, case={"groups": groups}, inflation_pct=10, working_interest_pct=50)

    cost = result.explain(line="oil_opex", month="2028-01", depth=2)
    assert cost["formula"] == "−Oil × Oil opex × Working interest"
    assert (cost["numbers"], cost["value"]) == ("−100 bbl × $2.20/bbl × 50%", approx(-110))
    volume, rate, interest = cost["parts"]
    assert volume["notes"] == ["From the well's history."]
    assert (rate["numbers"], rate["input"]) == (
        "$2.00/bbl × 1.1",
        {"key": "oil_opex", "level": "From group Texas"},
    )
    assert interest["input"]["level"] == "From the case"


def test_a_price_in_another_currency_from_a_table():
    price = {"table": {"2026-01": 50, "2027-02": 60}}
    case = {"currency": "CAD", "exchange_rates": {"USD": 1.25}}
    result = evaluate(case=case, oil_price=price, oil_price_currency="USD")
    price = result.explain(line="oil_revenue", month="2027-03", part=[2], depth=2)
    assert (price["text"], price["numbers"]) == ("CAD 75.00/bbl", "60 USD/bbl × 1.25 CAD/USD")
    assert "holds from 2027-02" in price["parts"][0]["notes"][-1]


def test_many_wells_are_the_largest_and_the_rest():
    wells = [{"name": f"W{size}", "volumes": {"oil": {"2027-01": size}}} for size in range(1, 31)]
    revenue = evaluate(*wells).explain("oil_revenue", depth=2)
    assert [part["value"] for part in revenue["parts"]] == [*range(300, 200, -10), 2100]
    assert [part["scope"] for part in revenue["parts"][-1]["parts"][:2]] == ["Well W20", "Well W19"]


def test_years_come_before_months():
    well = {"name": "A", "volumes": {"oil": {"2027-11": 1, "2027-12": 2, "2028-01": 4}}}
    oil = evaluate(well, months=24).explain(line="oil", depth=2)
    assert values(oil["parts"], "Oil") == {"2027": 3, "2028": 4}
    assert values(oil["parts"][0]["parts"], "Oil") == {"2027-11": 1, "2027-12": 2}


PAD = {"consolidations": [{"name": "Pad", "wells": ["A"], "assumptions": {"shared_opex": 1000}}]}


@pytest.mark.parametrize(
    ("keys", "last", "reason", "label", "around"),
    [
        ({"limit_rate": 4}, "2027-02", "Rate limit", "Oil rate", [10, 5, 2, 1]),
        ({"fixed_opex": 700}, "2027-02", "Economic limit", "EBITDA at 100%", [2400, 700, -80, -400]),
        (
            {"case": PAD},
            "2027-02",
            "Consolidation limit",
            "EBITDA at 100%",
            [2100, 400, -380, -700],
        ),
        ({}, "2027-04", "Last volume", "Oil", [62, 30, 0, 0]),
        ({"months": 3}, "2027-03", "End of evaluation", "EBITDA at 100%", [620]),
    ],
)
def test_why_a_well_ends(keys, last, reason, label, around):
    end = evaluate(**keys).explain(why="end", well="A")
    assert end["text"] == last
    assert end["notes"][0].startswith(reason)
    assert [*values(end["facts"], label).values()] == approx(around)


def test_when_the_interest_reverts():
    result = evaluate(capital_cost=2000, payout_multiple=2, working_interest_after_payout_pct=40)
    reversion = result.explain(why="reversion", well="A", depth=2)
    assert reversion["text"] == "2027-03"
    assert reversion["facts"][2]["numbers"] == "$2,000 × 2"
    assert values(reversion["facts"], "Cumulative EBITDA at 100%") == {"to 2027-01": 3100, "to 2027-02": 4500}
    assert result.explain(line="oil_revenue", month="2027-03")["numbers"] == "62 bbl × $10.00/bbl × 40%"
    assert evaluate().explain(why="reversion", well="A")["text"] == "Never"


def test_the_irr_is_where_npv_is_0_and_its_absence_has_a_reason():
    well = {"name": "A", "volumes": {"oil": {"2028-01": 150}}}
    irr = evaluate(well, months=13, capital_cost=1000).explain("irr_pct")
    assert irr["value"] == approx(50)
    assert values(irr["facts"], "NPV at the IRR") == {None: approx(0, abs=1e-6)}

    none = evaluate().explain("irr_pct")
    assert none["value"] is None
    assert none["notes"][0] == "There is no IRR here. No month has a net outlay to earn a return on."
    assert values(none["facts"], "NPV at 0%") == {None: 5420}


@pytest.fixture
def explain(tmp_path, capsys):
    path = tmp_path / "case.yaml"
    path.write_text(yaml.safe_dump(case_of(royalty_pct=20)))

    def run(words):
        status = main(["explain", str(path), *words.split()])
        return status, "".join(capsys.readouterr())

    return run


def test_the_command(explain):
    status, printed = explain("--well A --line royalty --month 2027-03")
    assert status == 0
    assert printed.startswith("Royalty (Well A, 2027-03): −$124\n")
    assert "= −$620 × 20% × 100%" in printed
    assert "From the case" in printed
    assert json.loads(explain("--indicator npv --json")[1]) == evaluate(royalty_pct=20).explain("npv")
    assert "Discounted royalty (All wells): −$1,084" in explain("--indicator npv --depth 2")[1]


@pytest.mark.parametrize(
    ("words", "cure"),
    [
        ("--indicator nvp", "Did you mean 'npv'?"),
        ("--line royalties", "Did you mean 'royalty'?"),
        ("--line oil --month 2031-01", "Choose from 2027-01 to 2027-06."),
        ("--line oil --month March", "Write year and month"),
        ("--indicator npv --month 2027-01", "A month goes with a line."),
        ("--indicator npv --well a", "Did you mean 'A'?"),
        ("--indicator npv --part 9", "Use 1 to 3."),
        ("--indicator npv --depth 0", "The depth is 1 to 5."),
        ("--why end", "Name the well."),
    ],
)
def test_a_bad_question_gets_its_cure(explain, words, cure):
    status, printed = explain(words)
    assert (status, cure in printed) == (2, True), printed


def test_a_crown_rates_inputs_keep_their_numbers_from_run_to_run():
    design = {"true_vertical_depth_ft": 8000, "measured_depth_ft": 15000, "proppant_tonnes": 900}
    result = evaluate(royalty_regime="alberta_modernized", **design)
    rate = result.explain(line="royalty", month="2027-01", well="A", part=[1, 2])
    regime, *keys = [fact["input"]["key"] for fact in rate["facts"]]
    assert regime == "royalty_regime"
    assert set(design) <= set(keys)
    assert keys == [key for key in ASSUMPTIONS if key in keys]
