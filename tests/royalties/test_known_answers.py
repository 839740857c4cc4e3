"""The published examples and the worked ledgers, through the public API."""

import json
from pathlib import Path

import pytest

import economics

CASES = Path(__file__).parents[1] / "cases"
EXAMPLES = json.loads((CASES / "canada.json").read_text(encoding="utf-8"))["examples"]
LEDGERS = json.loads((CASES / "canada_ledgers.json").read_text(encoding="utf-8"))
ALBERTA = "alberta_modernized"


def examples(kind):
    chosen = [each for each in EXAMPLES if each["kind"] == kind]
    listed = [pytest.param(each["inputs"], each["answer"], id=each["name"]) for each in chosen]
    return pytest.mark.parametrize(("given", "answer"), listed)


def test_every_kind_of_example_has_a_test():
    kinds = {"alberta_cstar", "alberta_full_rate", "alberta_month", "bc_transition_months"}
    assert {each["kind"] for each in EXAMPLES} == kinds


@pytest.mark.parametrize("worked", LEDGERS, ids=lambda worked: worked["case"]["name"])
def test_a_worked_ledger_is_met_to_the_cent(worked):
    result = economics.evaluate(economics.load_case(worked["case"]))
    assert result.monthly["royalty"].tolist() == pytest.approx(worked["royalty"], abs=0.005)


@examples("alberta_cstar")
def test_cstar(given, answer, crown, well):
    result = crown(
        ALBERTA,
        well(oil=[1]),
        true_vertical_depth_ft=given["tvd_m"] / 0.3048,
        lateral_length_ft=given.get("lateral_m", 0) / 0.3048,
        measured_depth_ft=given.get("measured_depth_m", 0) / 0.3048,
        proppant_tonnes=given["proppant_tonnes"],
        proppant_type=given["proppant_type"],
        alberta_acci=given["acci"],
    )
    balance = result.report("royalties")["Cost recovery"].loc["A", "balance"]
    assert balance == pytest.approx(answer["cstar_cad"], abs=0.005)


@examples("alberta_full_rate")
def test_full_rate(given, answer, crown, well):
    product = given["product"]
    par = {"condensate": "pentanes_par_cad_m3", "ethane": "gas_par_cad_gj"}.get(
        product, f"{product}_par_cad_m3"
    )
    inputs = {
        f"alberta_{par}": given.get("par_cad_m3", given.get("par_cad_gj")),
        "alberta_cstar_remaining_cad": 0,
    }
    if product not in ("oil", "condensate"):
        inputs[f"{product}_yield"] = 0.01

    def rate(oil):
        volumes = well(oil=[oil], gas=[given["gas_e3m3"]], condensate=[given["condensate_m3"]])
        month = crown(ALBERTA, volumes, **inputs).monthly.iloc[0]
        return 100 * (1 - month[f"net_sold_{product}"] / month[f"sold_{product}"])

    assert rate(given["oil_m3"]) == pytest.approx(answer["rate_pct"], abs=1e-4)
    if "rp_pct" in answer:  # a large well has no maturity term
        assert rate(1000) == pytest.approx(answer["rp_pct"], abs=1e-4)


@examples("alberta_month")
def test_a_month_under_cstar(given, answer, crown, well):
    month = crown(
        ALBERTA,
        well(oil=[given["oil_m3"]], gas=[given["gas_e3m3"]], condensate=[given["condensate_m3"]]),
        oil_m3=given["oil_par_cad_m3"],
        gas_price=given["gas_par_cad_gj"] * 1.055056,
        gas_heat_value=given["gas_gj"] / 1.055056 / (given["gas_e3m3"] * 35.3147),
        condensate_price_pct=100 * given["condensate_par_cad_m3"] / given["oil_par_cad_m3"],
        alberta_cstar_remaining_cad=given["cstar_remaining_cad"],
    ).monthly.iloc[0]
    found = {
        "revenue_cad": month["revenue"],
        "royalty_cad": -month["royalty"],
        "oil_rate_pct": 100 * (1 - month["net_sold_oil"] / month["sold_oil"]),
    }
    assert {key: found[key] for key in answer} == pytest.approx(answer, abs=1e-4)


@examples("bc_transition_months")
def test_the_length_of_the_transition(given, answer, crown, well):
    ledger = crown(
        "bc_transition",
        well(gas=[100] * 24),
        months=24,
        gas_e3m3=200,
        bc_transition_hours=given["hours"],
        case={"month_length": given["month_length"]},
    ).monthly
    at_five = (-ledger["royalty"] / ledger["revenue"]).round(9) == 0.05
    assert at_five.tolist() == [month < answer["months"] for month in range(24)]
