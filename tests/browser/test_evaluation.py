"""From a production file to a workbook, as an engineer would go."""

import json

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from economics.cli import main

TWO_WELLS = """Well,Date,Oil (bbl),Gas (Mcf)
A,2027-01,1000,600
A,2027-02,800,500
A,2027-03,600,400
<b>B</b>,2027-02,500,0
<b>B</b>,2027-03,100,0
"""


@pytest.fixture
def two_wells(app):
    """3,000 bbl and 1,500 Mcf in a new case, undiscounted, with the menus open on Inputs over time."""
    file = app.folder / "lease.csv"
    file.write_text(TWO_WELLS)
    app.import_file(file)
    app.click("Import")
    app.click("Economic parameters")
    app.type("Discount rate", "0")
    app.click("Inputs over time")
    return app


def evaluated(path, capsys):
    assert main(["evaluate", str(path), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_volve_from_upload_to_workbook(app, shared_data, capsys):
    app.import_file(shared_data / "volve_production_data.xlsx")
    expect(app.page.locator("#role-well")).to_contain_text("7 wells")
    expect(app.page.locator("#role-date")).to_contain_text("2007-09 to 2016-12")
    app.click("Import")
    expect(app.page.locator(".notices")).to_contain_text("No price is set")
    expect(app.page.locator(".notices")).to_contain_text("Set Oil price.")

    for label, text in {"Oil price": "70", "Gas price": "3", "Oil opex": "9", "Fixed opex": "150000"}.items():
        app.type(label, text)
    app.click("Next: CAPEX")
    app.type("Drilling cost", "40e6")
    app.click("Next: Economic parameters")
    app.type("Income tax", "22%")
    expect(app.page.locator(".stale")).to_be_visible()
    app.click("Apply")
    expect(app.page.locator(".stale")).to_have_count(0)
    app.click("Close the menus")
    on_screen = app.npv()

    app.click("Compare")
    compared = app.traces("compare-0")[None]
    app.click("Overlaid curves")
    assert max(filter(None, app.traces("compare-curves")["15/9-F-12"]["y"])) > 30_000  # bbl/d, at its peak
    app.click("Sortable table")
    cell = '[data-grid^="compare-table"] [row-index="{}"] [col-id="0"]'.format
    app.page.get_by_role("columnheader", name="Well", exact=True).click()
    expect(app.page.locator(cell(1))).to_have_text("15/9-F-4")  # before F-11
    app.page.get_by_role("columnheader", name="Netback ($/BOE)").click()
    expect(app.page.locator(cell(6))).to_have_text("15/9-F-4")  # an injector has none, which is not the least
    workbook = load_workbook(app.download("Excel workbook", menu="Export"))
    printed = evaluated(app.download("Case file", menu="Export"), capsys)

    assert on_screen > 1e9
    assert printed["total"]["npv"] == pytest.approx(on_screen, abs=0.5)
    assert workbook["Indicators"]["B2"].value == pytest.approx(printed["total"]["npv"], rel=1e-12)
    by_well = {name: indicators["npv"] for name, indicators in printed["wells"].items()}
    assert len(by_well) == 7
    assert dict(zip(compared["customdata"], compared["x"], strict=True)) == pytest.approx(by_well, abs=0.01)
    assert {row[0]: row[1] for row in workbook["Wells"].iter_rows(2, values_only=True)} == pytest.approx(
        by_well
    )


def test_constant_inflating_and_pasted_inputs(two_wells):
    app = two_wells
    app.type("Oil price", "50")
    app.click("Apply")
    assert app.npv() == 3000 * 50

    app.choose("Oil price mode", "Inflation")
    app.type("Oil price inflation", "12")
    app.click("Apply")
    assert app.npv() == pytest.approx(50 * (1000 + 1300 * 1.12 ** (1 / 12) + 700 * 1.12 ** (2 / 12)), abs=0.5)

    app.paste("time-grid", "2027-01", "oil_price", "60,5\t2\r\n70\t3\r\n")
    app.click("Apply")
    assert app.npv() == 1000 * 60.5 + 2000 * 70 + 600 * 2 + 900 * 3

    app.type_in_cell("time-grid", "2027-03", "oil_price", "80")
    app.paste("time-grid", "2027-01", "fixed_opex", "1,500\n")
    app.click("1500: thousands")
    app.click("Apply")
    assert app.npv() == 1000 * 60.5 + 1300 * 70 + 700 * 80 + 600 * 2 + 900 * 3 - 5 * 1500

    app.paste("time-grid", "2027-01", "oil_price", "55\nsixty\n")
    expect(app.page.locator("#panel")).to_contain_text("Oil price, 2027-02: 'sixty' is not a number")
    expect(app.page.locator("#panel .grid-box > .field-error")).to_be_in_viewport()
    expect(app.cell("time-grid", "2027-01", "oil_price")).to_have_text("60.50")

    deck = "Month\tWTI\tHenry Hub\r\n2/1/2027\t$10.25 \t$3.50 \r\n3/1/2027\t$40.00 \t$4.00 \r\n"
    app.paste("time-grid", "2027-01", "oil_price", deck)
    expect(app.cell("time-grid", "2027-02", "oil_price")).to_have_text("10.25")
    expect(app.cell("time-grid", "2027-03", "gas_price")).to_have_text("4.00")
    for _ in range(2):  # past the row's end, and out of the grid
        app.page.keyboard.press("Tab")
    expect(app.page.locator(".grid :focus")).to_have_count(0)


def test_a_value_for_one_well_and_then_for_all(two_wells):
    app = two_wells
    app.type("Oil price", "50")
    app.choose("Well", "<b>B</b>")
    expect(app.page.locator('.field[data-key="oil_price"]')).to_contain_text("From the case")
    app.type("Oil price", "80")
    app.click("Apply")
    assert app.npv() == 600 * 80
    app.choose("Well", "A")
    assert app.npv() == 2400 * 50

    app.choose("Well", "<b>B</b>")
    app.tick("All wells : Oil price")
    app.choose("Well", "All wells (2)")
    assert app.npv() == 3000 * 80


def test_an_error_stays_at_its_field_and_a_contradiction_leads_to_it(two_wells):
    app = two_wells
    app.type("Oil price", "50")
    app.click("Economic parameters")
    app.type("Royalties", "125")
    expect(app.page.locator('.field[data-key="royalty_pct"]')).to_contain_text("Use 0 to 100")
    app.click("Dates")
    app.click("Apply")
    expect(app.field("Royalties")).to_have_value("125")

    # Typing and clicking straight away must not lose the value.
    app.field("Royalties").fill("12,5")
    app.click("Apply")
    assert app.npv() == 150_000 * 0.875

    app.page.get_by_role("searchbox", name="Find an input").fill("net revenue")
    app.type("Net revenue interest", "60")
    app.page.get_by_role("searchbox", name="Find an input").fill("working interest")
    app.type("Working interest", "50")
    app.click("Apply")
    expect(app.page.locator("#body")).to_contain_text("exceeds the working interest")
    app.click("Go to the field")
    expect(app.field("Net revenue interest")).to_be_focused()
    app.type("Net revenue interest", "40")
    app.click("Apply")
    assert app.npv() == 150_000 * 0.4


def test_capital_tables_a_consolidation_and_a_reference(two_wells):
    app = two_wells
    app.type("Oil price", "50")
    app.click("Close the menus")
    app.click("Duplicate the case")
    app.click("New consolidation")
    app.page.locator('.dialog [row-id="A"] .ag-cell').last.click()
    app.click("Save")
    app.choose("Well", "All wells (2)")
    app.click("Deterministic")
    app.click("CAPEX")
    app.click("Setup CAPEX")
    app.paste("dated-grid", "2027-01", "consolidations:0", "7000\n3000")
    app.click("Wells by period")
    app.type_in_cell("dated-grid", "2027-02", "wells:1", "500")
    app.click("Custom per well")
    app.type_in_cell("capex-grid", "0", "drilling_cost", "20000")
    app.click("Apply")
    assert app.npv() == 150_000 - 30_500

    app.click("Economic parameters")
    app.click("Discounting and reference case")
    app.choose("Reference case", "lease")
    app.choose("Well", "Incremental to lease")
    assert app.npv() == -30_500


def test_the_example_in_every_view(app):
    expect(app.page.locator("h1")).to_contain_text("synthetic")
    chart = app.traces("cash-flow-chart")
    assert chart["Cumulative discounted"]["y"][-1] == pytest.approx(app.npv(), abs=1)
    assert max(filter(None, chart["Cash out"]["y"])) < 0 < min(filter(None, chart["Cash in"]["y"]))

    app.click("Yearly")
    for tab in ("Oil", "Gas"):
        app.click(tab)
        assert {"Rate, forecast", "Cumulative, forecast"} <= app.traces(f"{tab.lower()}-chart").keys()
    app.click("Table")
    expect(app.page.locator('[row-index="1"] [col-id="0"]')).to_have_text("2028")
    app.click("Parameters")
    expect(app.page.locator("#body")).to_contain_text("Evaluation start")
    app.click("Indicators")
    expect(app.page.locator("tr[data-indicator]")).to_have_count(20)
    app.click("Well data")
    app.page.get_by_role("gridcell", name="Juniper 1H").first.click()
    expect(app.page.locator(".entry.selected")).to_have_text("Juniper 1H")

    app.click("Deterministic")
    app.click("Preview")
    app.click("Gas", "#panel")
    app.click("Cumulative", "#panel")
    expect(app.page.locator("#eye-chart")).to_contain_text("Cumulative gas (Mcf)")
    assert {"Cumulative, history", "Cumulative, forecast"} == app.traces("eye-chart").keys()
    assert app.page.evaluate("document.documentElement.scrollWidth") == 1366


def test_a_convention_by_name_and_the_history_of_a_case(two_wells):
    app = two_wells
    app.type("Oil price", "50")
    app.click("Economic parameters")
    app.type("Discount rate", "25")
    app.click("Discounting and reference case")
    app.choose("Convention", "Yearly, at year end")
    app.click("Close the menus")
    assert app.npv() == 150_000 / 1.25

    app.click("History of the case")
    priced = app.page.locator(".dialog tr", has_text="Oil price: not set → 50")
    expect(priced).to_contain_text("+$150,000")
    priced.get_by_role("button").click()
    expect(app.headline("npv")).to_have_text("$150,000")
