"""Two wells that sell 1,000 and 500 bbl at $50 in one undiscounted month, so each NPV is one line of arithmetic."""

import pytest
from playwright.sync_api import expect

import economics

CASE = """
name: Deal
evaluation_start: 2027-01
months: 6
discount_rate_pct: 0
assumptions: {oil_price: 50}
wells:
  - {name: '42001000010000', volumes: {oil: {2027-01: 1000}}}
  - {name: B, volumes: {oil: {2027-01: 500}}}
"""


def open_part(app, part):
    app.click("Portfolio", "#header")
    app.click(part, ".side-nav")


def npv(app):
    app.click("Economic Evaluation", "#header")
    return app.npv()


def import_case(app):
    (app.folder / "deal.yaml").write_text(CASE)
    app.import_file(app.folder / "deal.yaml")


def preview(app, text):
    (app.folder / "table.csv").write_text(text)
    app.upload("Import a table", app.folder / "table.csv")
    expect(app.page.locator("#dialog-import-table")).to_be_visible()
    return app.page.locator(".dialog")


def pick(app, name):
    app.page.locator(f'.dialog [row-id="{name}"] [col-id="id"]').click()


def test_tables_and_the_grid(app):
    import_case(app)
    open_part(app, "Well inputs")
    dialog = preview(app, "Well,gas cost allowance [USD]\nB,1")
    expect(dialog).to_contain_text("in CAD/e3m3, not USD")
    expect(dialog.get_by_role("button", name="Import", exact=True)).to_be_disabled()
    app.click("Cancel")
    dialog = preview(app, "Well,API,Area,capital cost [USD]\nA,42-001-00001,East,1000\nC,,East,")
    expect(dialog).to_contain_text("not in the production: 1 well. C")
    expect(dialog).to_contain_text("not in the table")
    app.click("Import")
    preview(app, "Entity,flat royalty rate [%]\nEast,20")
    app.click("Import")
    preview(app, "Well,Date,allocated capital expenses per time increment [USD]\nB,2027-01,300")
    app.click("Import")

    royalty = app.cell("well-inputs", "0", "royalty_pct")
    expect(royalty).to_have_text("20")
    assert "inherited" in royalty.get_attribute("class")
    app.paste("well-inputs", "0", "working_interest_pct", "50\n80\n")
    app.type_in_cell("well-inputs", "1", "royalty_pct", "120")
    expect(app.page.locator("#body .field-error")).to_contain_text("B, Royalties: 120 is out of range")
    app.type_in_cell("well-inputs", "1", "royalty_pct", "10")
    app.click("Origins")
    expect(app.page.locator("#body .grid")).to_contain_text("Set on this well")
    assert npv(app) == pytest.approx(0.5 * (40_000 - 1000) + 0.8 * (22_500 - 300))

    open_part(app, "Well inputs")
    app.click("Values")
    app.click("Choose columns")
    pick(app, "API")
    app.click("Show")
    expect(app.cell("well-inputs", "0", "api")).to_have_text("42-001-00001")
    app.paste("well-inputs", "new", "name", "B\tEast\nD\tEast")
    expect(app.cell("well-inputs", "1", "group")).to_have_text("East")
    expect(app.cell("well-inputs", "3", "name")).to_have_text("D")


def test_a_group_and_a_set(app):
    import_case(app)
    open_part(app, "Hierarchy")
    app.click("New group")
    app.type("Name", "East")
    app.click("Save")
    app.click("Choose wells")
    pick(app, "B")
    app.click("Save")
    app.click("Edit inputs")
    app.type("Oil opex", "10", "#panel")
    open_part(app, "Hierarchy")
    expect(app.page.locator('[data-input-key="oil_opex"]')).to_contain_text("10$/bblSet here")
    expect(app.page.locator('[data-input-key="oil_price"]')).to_contain_text("From the case")
    app.click("Put them in United States")
    expect(app.page.locator(".tree .selected")).to_have_text("United StatesCountry2")

    app.click("Well sets", ".side-nav")
    app.click("New well set")
    app.type("Name", "Costly")
    app.tick("East")
    app.choose("Input 1", "Oil opex ($/bbl)")
    app.type("At least 1", "much")
    app.click("Save")
    expect(app.page.locator(".dialog .callout")).to_contain_text("Oil opex")
    expect(app.field("At least 1")).to_have_value("much")
    app.type("At least 1", "5")
    app.page.locator(".dialog textarea").fill("b\n4200100001")
    app.click("Save")
    expect(app.page.locator("#body")).to_contain_text("Costly: 1 well")
    app.click("Inputs", "#body")
    app.click("Fill a column")
    app.choose("Column", "Working interest (%)")
    app.type("Value", "50")
    app.click("Fill")
    app.type_in_cell("well-inputs", "1", "name", "B-1H")
    app.click("Hierarchy", ".side-nav")
    app.click("East", ".tree")
    app.click("Rename or move")
    app.type("Name", "Orient")
    app.click("Save")

    assert npv(app) == pytest.approx(0.5 * 500 * (50 - 10))
    assert app.download("Excel workbook", menu="Export").name == "Deal-Costly.xlsx"
    result = economics.evaluate(economics.load_case(app.download("Case file", menu="Export")))
    assert result.ledger(well_set="Costly").cash_flow.sum() == pytest.approx(10_000)
    assert result.total["npv"] == pytest.approx(60_000)
    app.click("Deterministic")
    expect(app.page.locator("#panel")).to_contain_text("all wells, not only the set")
