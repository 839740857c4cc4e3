"""How a regime meets the rest of a case: taxes, checks, warnings, suggestions, tables and files."""

import re
from pathlib import Path

import openpyxl
import pytest

import economics
from economics.case.document import write_case
from economics.case.hierarchy import Hierarchy
from economics.case.parse import parse_case
from economics.case.resolve import resolve_wells
from economics.case.values import read_plain
from economics.case.written import write_value
from economics.engine.validation import validate
from economics.files.cases.writer import case_download
from economics.royalties.constants import STATUSES, UNVERIFIED
from economics.royalties.registry import CONSTANTS
from economics.royalties.suggestions import regimes_to_offer, with_regimes
from economics.workspace.table_import import plan_import

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples" / "texas-and-canada.yaml"
ALBERTA = "alberta_modernized"
PAID_OUT = {"alberta_cstar_remaining_cad": 0}
PROVINCES = {"groups": [{"name": "AB", "type": "Province"}, {"name": "B.C.", "type": "province"}]}


def warned(result, *words):
    return any(all(word in text for word in words) for text in result.warnings)


def test_taxes_and_reserves_net_each_products_own_royalty(crown, well):
    """Oil worth 1,200,000 pays the cap of 40%, and gas worth 50,000 the floor of 5%."""
    taxes = {"oil_severance_pct": 10, "gas_severance_pct": 20, "ad_valorem_pct": 1, "royalty_pct": 12}
    result = crown(ALBERTA, well(oil=[1000], gas=[1000]), oil_m3=1200, gas_e3m3=50, **PAID_OUT, **taxes)
    month = result.monthly.iloc[0]
    assert month[["royalty", "severance_tax", "ad_valorem_tax"]].tolist() == pytest.approx(
        [-482_500, -81_500, -6860]
    )
    assert month[["net_sold_oil", "net_sold_gas"]].tolist() == pytest.approx([600 * 6.289814, 950 * 35.3147])
    assert warned(result, "Crown regime takes its place")


def test_a_par_price_sets_the_rate_and_the_balance_but_not_the_value(crown, well):
    inputs = {"alberta_oil_par_cad_m3": 200, "alberta_cstar_remaining_cad": 300_000}
    result = crown(ALBERTA, well(oil=[1000] * 3), months=3, **inputs)
    assert result.monthly["royalty"].tolist() == pytest.approx([-25_000, -37_500, -50_000])


def test_a_long_well_has_a_y_factor_and_a_late_one_an_approximate_index(crown, well):
    """Y is 1.39 - 0.04 x 20 = 0.59, so C* is 0.83 x (1170 x 251 + 0.59 x 800 x 9,500)."""
    lengths = {"true_vertical_depth_ft": 500 / 0.3048, "measured_depth_ft": 10_000 / 0.3048}
    result = crown(ALBERTA, well(first=12, oil=[1]), months=13, spud_date="2028-01", **lengths)
    recovery = result.report("royalties")["Cost recovery"].loc["A"]
    assert (recovery["balance"], recovery["note"]) == (pytest.approx(3_965_466.1), "Not recovered")
    assert warned(result, "approximation", "alberta_acci_later_years")
    assert warned(result, "Proppant is missing")


def test_a_well_that_already_produces_is_past_cstar(crown, well):
    declining = {
        "name": "B",
        "decline": {"oil": {"qi": 500, "di_pct": 0}},
        "assumptions": {"spud_date": "2026-03"},
    }
    result = crown(ALBERTA, well(first=-1, oil=[1000, 1000]), declining, oil_m3=200)
    assert result.monthly["royalty"].sum() == pytest.approx(-0.1 * result.monthly["revenue"].sum())
    assert warned(result, "already produces", "2 wells")


def test_a_well_of_the_previous_framework(crown, well):
    early = {"evaluation_start": "2026-12"}
    assert warned(
        crown(ALBERTA, well(oil=[1]), months=2, spud_date="2015-01", case=early), "previous framework"
    )
    assert not warned(crown(ALBERTA, well(oil=[1]), spud_date="2015-01"), "previous framework")


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({}, "true_vertical_depth_ft is missing"),
        (
            {**PAID_OUT, "alberta_cost_allowance_cad_e3m3": 1, "alberta_custom_processing_cad_e3m3": 1},
            "never both",
        ),
        ({"bc_new_gas_rates": [[3, 10], [2, 20]]}, "must rise"),
        ({"bc_new_gas_rates": [[3, 45]]}, "5 to 40"),
        ({"bc_new_gas_rates": [3, 10, 4]}, "Each row needs 2 numbers"),
        ({"bc_new_gas_rates": []}, "Each row needs 2 numbers"),
        ({"alberta_rate_caps": 40}, "Give 4 numbers"),
        ({"bc_old_oil_share": [0, 0, 95, 11, 1]}, "above 0"),
        ({"cad_per_currency_unit": 0}, "above 0"),
    ],
)
def test_refusals(inputs, words, crown, well):
    with pytest.raises(economics.InputError, match=words):
        crown(ALBERTA, well(oil=[1]), **inputs)


def test_fees_may_follow_an_allowance(crown, well):
    allowance, fees = {"table": {"2027-01": 10, "2027-02": 0}}, {"table": {"2027-01": 0, "2027-02": 25}}
    inputs = {"alberta_cost_allowance_cad_e3m3": allowance, "alberta_custom_processing_cad_e3m3": fees}
    result = crown(ALBERTA, well(gas=[100, 100]), months=2, gas_e3m3=50, **PAID_OUT, **inputs)
    assert result.monthly["royalty"].tolist() == pytest.approx([-200, -125])


def test_only_the_missing_inputs_that_count_are_named(crown, well):
    def missing(**inputs):
        warnings = crown("bc_legacy", well(gas=[10]), cad_per_currency_unit=1, **inputs).warnings
        return [text.rpartition("Set ")[2].rstrip(".") for text in warnings if "is missing" in text]

    prices = ["bc_posted_minimum_cad_e3m3", "bc_gas_cost_allowance_cad_e3m3"]
    assert missing(bc_new_framework_date="2030-01") == ["bc_gas_type", "bc_gas_base", "bc_reduction", *prices]
    assert missing(bc_new_framework_date="2030-01", bc_gas_type="conservation") == prices
    assert missing() == []


def test_a_canadian_well_on_the_wrong_regime(crown, well):
    wells = well(group="AB", oil=[1]), well("B", oil=[1])
    assert warned(crown("flat", *wells, case=PROVINCES), "Canadian well is on a flat", "1 well (A)")
    assert warned(crown("bc_new", *wells, case=PROVINCES), "another royalty regime, Alberta", "1 well (A)")


def test_suggestions_follow_the_province_the_spud_date_and_the_phase(well):
    def spud(name, date, **streams):
        return well(name, group="B.C.", assumptions={"spud_date": date}, **streams)

    expected = {
        "bc_legacy": [
            spud("1", "2022-08", gas=[9]),
            spud("2", "2024-08", oil=[9]),
            well("3", -99, "B.C.", gas=[9]),
        ],
        "bc_transition": [spud("4", "2022-09", gas=[9]), spud("5", "2026-12", oil=[9])],
        "bc_new": [spud("6", "2027-01", gas=[9])],
        ALBERTA: [well("7", group="AB", oil=[9])],
    }
    wells = [each for listed in expected.values() for each in listed]
    case = parse_case({"evaluation_start": "2027-01", **PROVINCES, "wells": [*wells, "Texan"]})
    offered = regimes_to_offer(resolve_wells(Hierarchy(case)), Hierarchy(case))
    assert offered == {each["name"]: regime for regime, listed in expected.items() for each in listed}
    accepted = Hierarchy(parse_case(with_regimes(write_case(case), Hierarchy(case), offered)))
    assert [each.assumptions["royalty_regime"] for each in resolve_wells(accepted)] == [
        *offered.values(),
        "flat",
    ]
    assert accepted.case.groups[0].assumptions.values == {"royalty_regime": ALBERTA}


def test_a_table_may_use_the_signals_and_their_spellings():
    subjects = ("gas type", "gas base type", "gas royalty reduction program", "oil vintage")
    lines = [
        ",".join(
            ["Well,royalty framework british columbia", *(f"british columbia {each}" for each in subjects)]
        )
        + ",posted minimum price gas,bc_new_gas_rates",
        'A,Current,Non-Conservation,Base 9,Low Prod,3Tier,40,"2, 5; 9, 40"',
        "B,Transition,Conservation,Base 15,Ultra-Marginal,Heavy,,",
        "C,New,,12,CBM,New,,",
        "D,,,Base 12,None,Old,,",
    ]
    case = parse_case({"wells": ["A", "B", "C", "D"]})
    plan = plan_import("\n".join(lines).encode(), "t.csv", "wells", case, {})
    assert [[*each.assumptions.values.values()] for each in parse_case(plan.document).wells] == [
        ["bc_legacy", "non_conservation", "9", "low_productivity", "third_tier", 40, ((2, 5), (9, 40))],
        ["bc_transition", "conservation", "15", "ultramarginal", "heavy"],
        ["bc_new", "12", "coalbed_methane", "new"],
        ["12", "none", "old"],
    ]


def test_every_constant_is_sourced_readable_and_in_the_manual():
    manual = (ROOT / "docs" / "canada.md").read_text(encoding="utf-8")
    for key, constant in CONSTANTS.items():
        declared = constant.declared
        assert constant.status in STATUSES
        assert constant.reference or constant.status in UNVERIFIED
        assert read_plain(declared, write_value(declared, declared.default)) == declared.default
        assert not constant.source or re.search(rf"^\| [^|]*\b{constant.source}\b", manual, re.MULTILINE), key


def test_an_overridden_constant_travels_in_the_case_file(tmp_path):
    inputs = {"bc_new_gas_rates": [[1, 6], [9, 30]], "alberta_rate_caps": [35, 30, 30, 30], "bc_gas_base": 9}
    case = economics.load_case({"name": "Own", "assumptions": inputs})
    name, content = case_download(case)
    (tmp_path / name).write_bytes(content)
    assert economics.load_case(tmp_path / name).assumptions == case.assumptions


def test_the_example_in_excel_and_in_validation(tmp_path):
    case = economics.load_case(EXAMPLE)
    economics.evaluate(case).to_excel(tmp_path / "case.xlsx")
    book = openpyxl.load_workbook(tmp_path / "case.xlsx", read_only=True)
    assert {"Royalty rates", "Cost recovery"} <= {*book.sheetnames}
    assert ("Select price", "recalled") in [row[:2] for row in book["Royalty constants"].values]
    assert any("approximation" in str(row) for row in book["Warnings"].values)
    book.close()
    assert not {"royalty_pct", "oil_severance_pct"} & {finding.key for finding in validate(case)}
