import openpyxl
from playwright.sync_api import expect

CASE = """
name: Two months
evaluation_start: 2027-01
months: 12
discount_rate_pct: 21
assumptions: {oil_price: 50, royalty_pct: 20}
groups: [{name: Texas, assumptions: {oil_price: 66}}]
wells:
  - {name: A, group: Texas, volumes: {oil: {2027-06: 1000, 2027-12: 550}}}
  - {name: B, volumes: {oil: {2027-12: 121}}}
"""


def test_from_npv_down_to_an_input_and_on_to_its_field(app):
    page, path = app.page, app.folder / "case.yaml"
    path.write_text(CASE)
    app.import_file(path)
    app.click("Import")
    explained, formula = page.locator(".explained"), page.locator(".formula")

    # Half a year is discounted by 1.1, and a year by 1.21: 60,000 + 30,000 + 5,000 of revenue.
    tile = page.locator('.tile[data-indicator="npv"]')
    tile.press("Enter")
    expect(explained).to_contain_text("$76,000")
    expect(formula).to_contain_text("$95,000 + (−$19,000)")
    page.keyboard.press("Escape")
    expect(tile).to_be_focused()

    tile.click()
    app.settle()
    for part in ("Discounted revenue", "Discounted oil revenue", "Well B", "Back", "Well A", "2027-06"):
        app.click(part)
    expect(formula).to_contain_text("$66,000 × 0.909091")
    app.click("Oil revenue")
    expect(formula).to_contain_text("1,000 bbl × $66.00/bbl × 100%")
    app.click("Oil price")
    expect(page.locator(".dialog")).to_contain_text("From group Texas.")
    app.click("Go to this input")
    field = page.locator('.field[data-key="oil_price"] input[type=text]').first
    expect(field).to_be_focused()
    expect(field).to_have_value("66")
    assert "scope=group%3ATexas" in page.url

    case = page.url.partition("case=")[2].partition("&")[0]
    app.open(f"?case={case}&tab=table&period=yearly")
    oil = page.locator('[data-grid^="ledger"] [row-index="0"] [col-id="1"]')
    oil.click()
    expect(formula).to_contain_text("1,550 bbl + 121 bbl")
    app.click("Close")
    oil.press("Enter")
    expect(explained).to_contain_text("All wells, 2027")
    sheet = openpyxl.load_workbook(app.download("Excel"))["Explanation"]
    assert {1671, 1550, 121} <= {cell for row in sheet.values for cell in row}

    app.open(f"?case={case}&tab=compare&compare=table")
    page.locator('[data-grid^="compare-table"] [row-index="1"] [col-id="1"]').click()
    expect(explained).to_contain_text("$4,000")
    app.click("Why does it end when it does?")
    expect(page.locator(".dialog")).to_contain_text("End of evaluation: the well ends with 2027-12")
