import json
from pathlib import Path

from openpyxl import load_workbook
from playwright.sync_api import expect
from pytest import approx

CASES = Path(__file__).parents[1] / "cases" / "everest"
AS_IS = """
name: Lease
evaluation_start: 2030-01
months: 3
discount_rate_pct: 0
assumptions: {oil_price: 50}
wells: [{name: OLD, volumes: {oil: {2030-01: 3100, 2030-02: 2800, 2030-03: 3100}}}]
"""


def test_an_infill_well_is_valued_against_its_reference(app, write_summary, tmp_path):
    (tmp_path / "lease.yaml").write_text(AS_IS)
    app.import_file(tmp_path / "lease.yaml")
    app.click("Reference")
    app.click("Keep a copy as the reference")
    expect(app.page.locator('[data-side="incremental"]')).to_be_visible()
    assert app.npv() == 0

    # From February the new well gives 200 bbl/d, and takes 10 of the old well's 100.
    vectors = {"WOPT:OLD": [3100, 3100 + 59 * 90], "WOPT:NEW": [0, 59 * 200]}
    specification, data = write_summary("INFILL", [31, 90], vectors, unit="STB")
    app.import_file(data)
    expect(app.within(None)).to_contain_text("INFILL.SMSPEC is missing")
    app.upload("Choose a file", data, specification)
    expect(app.page.locator("#role-oil")).to_contain_text("20,210 bbl")
    app.choose("Put the wells in", "The case Lease")
    app.click("Review the changes")
    app.click("Save the update")

    app.click("Economic Evaluation", "#header")
    expect(app.page.locator('[data-side="reference"]')).to_contain_text("$450,000")
    assert app.npv() == approx(59 * 190 * 50)
    app.choose("Chart", "Oil")
    expect(app.page.locator("#incremental-chart")).to_contain_text("bbl/d")
    rates = {name: trace["y"] for name, trace in app.traces("incremental-chart").items()}
    assert rates == {
        "Lease": [100, 290, 290],
        "Lease as is (reference)": [100] * 3,
        "Incremental": [0, 190, 190],
    }

    book = load_workbook(app.download("Excel"))
    assert [cell.value for cell in book["Incremental indicators"][2]][2:5] == approx(
        [1_010_500, 450_000, 560_500]
    )
    assert len(book["Case and reference"]._charts) == 2
    app.choose("Reference case", "None")
    assert app.npv() == approx(1_010_500)


def test_an_everest_config_runs_on_its_summaries(app):
    case = CASES / "ce-npv-reference"
    recorded = json.loads((case / "case.json").read_text())["expected"]
    app.import_file(case / "config.yml", case / "wells.json", *CASES.glob("summaries/BASE.*"))
    expect(app.within(None)).to_contain_text("REF.UNSMRY was not uploaded")
    app.upload("Add files", *CASES.glob("summaries/REF.*"))
    expect(app.headline("npv")).to_have_attribute("title", f"{recorded:,.2f}")
    assert app.traces("everest-chart")["Cumulative discounted"]["y"][-1] == approx(recorded, abs=0.01)

    app.upload("Add files", *CASES.glob("summaries/REFSHORT.*"))
    expect(app.page.locator('[data-indicator="loss"]')).to_contain_text("1 of 2 realisations")
    assert max(app.traces("everest-spread")["NPV"]["x"]) == approx(recorded, abs=0.01)
    book = load_workbook(app.download("Excel workbook", menu="Export"))
    assert [cell.value for cell in book["Results"][2]][:2] == ["BASE", approx(recorded, abs=0.005)]
