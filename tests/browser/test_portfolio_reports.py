"""The Portfolio screen's reports, on cases small enough to work by hand."""

import json
import re

import openpyxl
from playwright.sync_api import expect

# Each well sells 1,000 a month for two months, less 20% royalty and 50% tax. B costs 600, and the pad 100.
CASE = """
name: By hand
evaluation_start: 2027-01
months: 12
discount_rate_pct: 0
discounting: {period: year}
assumptions: {oil_price: 10, royalty_pct: 20, income_tax_pct: 50, depreciation: immediate}
groups: [{name: North, type: Area}]
wells:
  - {name: A, group: North, volumes: {oil: {2027-01: 100, 2027-02: 100}}, assumptions: {reserves_category: pdp}}
  - {name: B, volumes: {oil: {2027-01: 100, 2027-02: 100}}, assumptions: {reserves_category: pud, capital_cost: 600}}
consolidations: [{name: Pad, wells: [A, B], facilities: {2027-01: 100}}]
"""


def open_portfolio(app, text):
    (app.folder / "case.yaml").write_text(text)
    app.import_file(app.folder / "case.yaml")
    expect(app.page.locator(".dialog")).to_have_count(0)
    app.click("Portfolio", "#header")


def expect_row(app, table, *cells):
    rows = app.page.locator(f'[data-table="{table}"] tbody tr')
    expect(rows.filter(has=app.page.get_by_text(cells[0], exact=True)).first.locator("td")).to_have_text(
        [*cells]
    )


def grid_column(app, grid, column):
    return app.page.locator(f'[data-grid^="{grid}"] .ag-cell[col-id="{column}"]')


def test_every_report(app):
    open_portfolio(app, CASE)
    expect_row(app, "categories", "Total", "2", "320", "0", "-700", "2,500", "1,250")
    assert app.traces("dashboard-wells")["NPV"]["y"] == [800, 500]

    app.click("Pivot")
    app.choose("Rows", "Area")
    expect(grid_column(app, "pivot", 2)).to_have_text(["800", "500", "-100", "50", "1,250"])
    app.click("Lines (7)")
    app.page.locator('.dialog [row-id="NPV before tax ($)"] [col-id="id"]').click()
    app.click("Show")
    app.choose("Then by", "Year")
    sheet = openpyxl.load_workbook(app.download("Excel workbook", menu="Export"))["NPV before tax"]
    assert [*sheet.values][-1] == ("Total", 2500, 2500)

    app.click("Reserves and PV")
    expect_row(app, "categories", "Total proved", "2", "400", "400", "320", "0", "0", "0")
    app.type("Discount rates (%)", "25, lots")
    expect(app.page.locator(".field-error")).to_contain_text("'lots' is not a discount rate")
    expect(app.field("Discount rates (%)")).to_have_value("25, lots")
    app.type("Discount rates (%)", "25")
    expect_row(app, "pv", "25", "2,000", "1,000")

    app.click("Asset P&L")
    expect_row(app, "pnl", "Free cash flow", "1,250", "1,250")
    app.choose("Conventions", "Simple yearly model")
    expect_row(app, "pnl", "Free cash flow", "900", "-700", "1,600")
    expect(app.headline("profitability_index")).to_have_text("2.29×")

    app.click("Ownership")
    app.type_in_cell("ownership-grid", "1", "working_interest_after_payout_pct", "150")
    expect(app.page.locator(".field-error")).to_contain_text("150 is out of range")
    app.type_in_cell("ownership-grid", "1", "working_interest_after_payout_pct", "50")
    expect_row(app, "shares", "Revenue", "$", "4,000", "3,500", "2,800")
    expect(grid_column(app, "payout", 1)).to_have_text(["No reversion", "2027-01"])

    app.click("One-line summary")
    grid_column(app, "one-line", 0).get_by_text("B", exact=True).click()
    expect_row(app, "volumes", "Total", "200", "0", "120", "0", "10.00", "–")


def test_a_large_case_prints_on_one_page(app):
    wells = [{"name": f"W-{number}", "type_well": "Flat"} for number in range(501)]
    case = {
        "evaluation_start": "2027-01",
        "month_length": "average",
        "assumptions": {"oil_price": 100},
        "type_wells": [{"name": "Flat", "decline": {"oil": {"qi": 100, "di_pct": 0}}}],
    }
    open_portfolio(app, json.dumps({**case, "wells": wells}))
    expect(app.page.locator('[data-table="categories"]')).to_be_visible()
    app.click("Yearly report")
    oil = f"{501 * 100 * 365.25 * 40:,.0f}"
    expect_row(app, "volumes", "Total", oil, "0", oil, "0", "100.00", "–")

    app.page.evaluate("() => { window.print = () => (window.printed = true); }")
    app.click("Print")
    assert app.page.evaluate("window.printed")
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", app.page.pdf(format=paper))) == 1
    assert openpyxl.load_workbook(app.download("Excel workbook", menu="Export")).sheetnames == ["Report"]
