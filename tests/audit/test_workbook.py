import re

import pytest
from openpyxl import load_workbook
from pytest import approx

import economics
from economics.cli import main

CASE = {
    "name": "=Lease",
    "evaluation_start": "2030-01",
    "months": 3,
    "discount_rate_pct": 0,
    "assumptions": {"oil_price": 50, "royalty_pct": 20},
    "wells": [
        {"name": "A", "volumes": {"oil": {"2030-01": 100, "2030-02": 60}}},
        {"name": '=HYPERLINK("x")', "volumes": {"oil": {"2030-01": 40}}},
    ],
}


@pytest.fixture
def export(tmp_path):
    def write(well=None, **changes):
        path = tmp_path / "audit.xlsx"
        economics.evaluate(economics.load_case(CASE | changes)).to_audit(path, well=well)
        return load_workbook(path), load_workbook(path, data_only=True)

    return write


def named(book, name):
    [(title, cells)] = book.defined_names[name].destinations
    return book[title][cells.replace("$", "")]


def many_wells(count):
    return [{"name": f"W{number}", "volumes": {"oil": {"2030-01": 10}}} for number in range(count)]


def test_npv_is_a_formula_with_its_value_saved(export):
    formulas, values = export()
    assert named(formulas, "npv").value.startswith("=")
    assert named(values, "npv").value == approx(200 * 50 * 0.8)
    assert named(values, "oil_price").value == 50
    assert named(values, "checks_failed").value == 0
    assert formulas.calculation.fullCalcOnLoad
    assert "=gross_oil*oil_sales_price" in [cell.value for cell in formulas["A"][6]]
    assert ("Wellworth version", economics.__version__) in values["Provenance"].values


def test_one_well(export):
    _, values = export(well="A")
    assert named(values, "npv").value == approx(160 * 50 * 0.8)
    assert values.sheetnames == ["Summary", "Inputs", "Timeline", "A", "IRR search", "Checks", "Provenance"]


def test_users_text_stays_text_and_names_are_unambiguous(export):
    formulas, _ = export()
    cells = [cell for sheet in formulas for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" and re.search(r'"x"|Lease', cell.value)]
    assert formulas["HYPERLINK( x )"]["A1"].value == 'Well =HYPERLINK("x")'
    for sheet in formulas:
        assert not set(sheet.defined_names) & set(formulas.defined_names)


def test_wells_that_state_the_same_oil_price_share_its_cell(export):
    wells = [well | {"assumptions": {"oil_price": 40}} for well in CASE["wells"]]
    _, values = export(wells=wells)
    assert [row[3] for row in values["Inputs"].values if row[0] == "Oil price"] == [40]
    assert named(values, "oil_price").value == 40


def test_a_crown_royalty_is_a_marked_value(export):
    _, values = export(
        assumptions={
            "oil_price": 50,
            "royalty_regime": "alberta_modernized",
            "alberta_cstar_remaining_cad": 0,
        }
    )
    assert named(values, "checks_failed").value == 0
    assert "Crown royalty on oil ($): fixed value" in [cell.value for cell in values["A"][3]]
    assert any("Crown royalty is a fixed value" in str(cell.value) for cell in values["Summary"]["A"])


def test_a_well_of_a_large_consolidation_takes_its_end_as_a_marked_value(export):
    wells = many_wells(51)
    _, values = export(
        "W7", wells=wells, consolidations=[{"name": "All", "wells": [w["name"] for w in wells]}]
    )
    assert named(values, "npv").value == approx(10 * 50 * 0.8)
    assert any("last month is a fixed value" in str(cell.value) for cell in values["Summary"]["A"])


def test_the_command_takes_50_wells_and_refuses_more(tmp_path, capsys, book):
    case, out = tmp_path / "case.yaml", tmp_path / "audit.xlsx"
    case.write_text(str(CASE | {"wells": many_wells(51)}))
    assert main(["evaluate", str(case), "--audit", str(out)]) == 2
    assert "up to 50 wells, and this one would have 51" in capsys.readouterr().err
    assert not out.exists()
    case.write_text(str(CASE | {"wells": many_wells(50)}))
    assert main(["evaluate", str(case), "--audit", str(out)]) == 0
    assert book(out.read_bytes()).rows("Summary")[5][2] == approx(500 * 50 * 0.8)
