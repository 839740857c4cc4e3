"""Results in the reporting currency and in metric units. A barrel is 0.158987 m3, and an Mcf 0.0283168 e3m3."""

import csv
import io
import re

import pytest

from economics.case.parse import parse_case
from economics.engine.evaluation import run
from economics.files.export.csv_export import case_csv_files
from economics.files.inputs.columns import recognise
from economics.reports.presentation import Presentation, showing
from economics.reports.table import show_amount
from layouts.kit import charts

METRIC_EUROS = Presentation("EUR", is_metric=True)


@pytest.fixture(scope="module")
def files():
    assumptions = {"oil_price": 100, "oil_price_currency": "USD", "gas_price": 2, "capex_currency": "USD"}
    well = {
        "name": "$bbl",
        "volumes": {"oil": {"2027-01": 1000}, "gas": {"2027-01": 1000}},
        "capex": {"2027-01": 10},
        "assumptions": {"lateral_length_ft": 4356, "well_spacing_ft": 100},
    }
    keys = {"currency": "EUR", "units": "metric", "exchange_rates": {"USD": 0.5}, "assumptions": assumptions}
    case = parse_case(
        {"evaluation_start": "2027-01", "months": 2, "discount_rate_pct": 0, "wells": [well]} | keys
    )
    return {
        name.removesuffix(".csv"): [*csv.DictReader(io.StringIO(content.decode("utf-8-sig")))]
        for name, content in case_csv_files(run(case)).items()
    }


def test_columns_convert_with_their_units(files):
    expected = {
        "Oil (m3)": 158.987,
        "Gas (e3m3)": 28.3168,
        "Revenue (EUR)": 52_000,
        "Realised oil price (EUR/m3)": 50 / 0.158987,
        "Realised gas price (EUR/GJ)": 2 / 1.055056,
    }
    assert {key: float(files["monthly"][0][key]) for key in expected} == pytest.approx(expected, rel=1e-5)


def test_rows_convert_with_their_units(files):
    per_area = next(row for row in files["indicators"] if row["Key"] == "npv_per_acre")
    assert (per_area["Indicator"], per_area["Unit"]) == ("NPV/hectare", "EUR/ha")
    assert float(per_area["All wells"]) == pytest.approx(51_995 / 4.046856)
    oil = files["forecasts"][0]
    assert (oil["Well"], oil["Unit"], float(oil["EUR"])) == ("$bbl", "m3", pytest.approx(158.987, rel=1e-5))


def test_inputs_stay_as_entered_in_their_own_currency(files):
    inputs = {row["Key"]: (row["Value"], row["Unit"]) for row in files["inputs"]}
    assert [inputs[key] for key in ("oil_price", "gas_price", "USD")] == [
        ("100", "USD/bbl"),
        ("2", "EUR/MMBtu"),
        ("0.5", "EUR/USD"),
    ]
    assert (files["dated_amounts"][0]["Amount"], files["dated_amounts"][0]["Currency"]) == ("10", "USD")


def test_no_header_is_left_in_dollars_or_field_units(files):
    assert not [key for rows in files.values() for key in rows[0] if re.search(r"\$|bbl|Mcf|acre", key)]


def test_an_imported_header_must_name_the_inputs_own_currency():
    with showing(Presentation("EUR", input_currencies={"oil_price_currency": "USD"})):
        headers = ("oil_price [USD/bbl]", "oil_opex [EUR/bbl]", "oil_opex [$/bbl]", "oil_opex [USD/bbl]")
        *accepted, refused = (recognise(header, "wells")[1] for header in headers)
    assert not any(accepted)
    assert "is in EUR/bbl, not USD/bbl" in refused


def test_amounts():
    with showing(METRIC_EUROS):
        amounts = [
            show_amount(-12.4e6, "$", compact=True),
            show_amount(10, "$/bbl"),
            show_amount(1000, "Mcf"),
        ]
    assert [each.split() for each in amounts] == [
        ["−EUR", "12.40", "MM"],
        ["EUR", "62.90/m3"],
        ["28.3", "e3m3"],
    ]
    assert show_amount(10, "$/bbl") == "$10.00/bbl"


def test_each_axis_converts_its_own_traces():
    traces = [
        charts.line("Rate", [1], [1000], charts.RED),
        charts.line("Cash", [1], [1000], charts.BLUE, unit="$", yaxis="y2"),
    ]
    axes = {"yaxis": charts.axis("Rate (bbl/d)", type="log", range=[0, 3]), "yaxis2": charts.axis("Cash ($)")}
    with showing(METRIC_EUROS):
        drawn = charts.graph("chart", charts.figure(traces, **axes)).children.figure
    assert [trace["y"][0] for trace in drawn["data"]] == pytest.approx([158.987, 1000], rel=1e-5)
    assert [drawn["layout"][key]["title"]["text"] for key in axes] == ["Rate (m3/d)", "Cash (EUR)"]
    assert 10 ** drawn["layout"]["yaxis"]["range"][1] == pytest.approx(158.987, rel=1e-5)
