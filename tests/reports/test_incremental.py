from io import BytesIO

import pytest
from openpyxl import load_workbook
from pytest import approx

import economics
from economics.engine.evaluation import run
from economics.files.cases.upload import read_uploaded_case
from economics.files.export.excel import case_workbook

CASE = """
evaluation_start: 2030-01
months: 6
discount_rate_pct: 0
assumptions: {oil_price: 50}
wells: [{name: A, volumes: {oil: {2030-01: 100, 2030-02: 80}}, capex: {2030-01: 2000}}]
"""
AS_IS = "reference: {assumptions: {oil_price: 50}, wells: [{name: A, volumes: {oil: {2030-01: 60, 2030-03: 10}}}]}"


@pytest.fixture
def load(tmp_path):
    def loaded(text):
        (tmp_path / "case.yaml").write_text(text)
        return economics.load_case(tmp_path / "case.yaml")

    return loaded


def test_both_cases_and_their_difference(load):
    report = economics.evaluate(load(CASE + AS_IS)).report("incremental")
    lines = report["Case and reference"]
    assert [*lines.oil_incremental] == approx([40, 80, -10])
    assert [*lines.cash_flow_reference] == approx([3000, 0, 500])
    npv = report["Incremental indicators"].loc["NPV"]
    assert (npv.case, npv.reference, npv.incremental) == approx((7000, 3500, 3500))


def test_the_workbook_charts_them(load):
    sheet = load_workbook(BytesIO(case_workbook(run(load(CASE + AS_IS)))))["Case and reference"]
    charted = [sheet[chart.series[0].tx.strRef.f.rpartition("!")[2]].value for chart in sheet._charts]
    assert charted == ["Oil equivalent, incremental (BOE)", "Cumulative discounted, incremental ($)"]


@pytest.mark.parametrize("name", ["case.yaml", "./case.yaml", "copy.yaml"])
def test_a_case_against_itself_is_worth_exactly_nothing(load, tmp_path, name):
    (tmp_path / "copy.yaml").write_text(CASE)
    result = economics.evaluate(load(f"{CASE}reference: {name}"))
    assert (result.total["npv"], result.incremental["npv"]) == (7000, 0)
    assert set(result.incremental.values()) == {0, None}


def test_a_cycle_through_other_files_is_refused(load, tmp_path):
    (tmp_path / "other.yaml").write_text(f"{CASE}reference: case.yaml")
    with pytest.raises(economics.InputError, match="leads back to itself"):
        load(f"{CASE}reference: other.yaml")


def test_an_upload_does_not_take_a_namesake_in_another_folder_for_itself():
    with pytest.raises(economics.InputError, match="leads back to itself"):
        read_uploaded_case({"case.yaml": f"{CASE}reference: ../base/case.yaml".encode()})
