"""A case in euros with a dollar oil price, shown and exported in metric units."""

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from economics.case.parse import parse_case
from economics.workspace.cases import add_case

CASE = {
    "name": "North Sea",
    "evaluation_start": "2027-01",
    "months": 2,
    "discount_rate_pct": 0,
    "assumptions": {"oil_price": 70, "fixed_opex": 1000},
    "wells": [{"name": "A-1", "volumes": {"oil": {"2027-01": 1000, "2027-02": 1000}}}],
}


def test_a_dollar_price_in_a_euro_case_in_metric_units(app):
    workspace = app.server.workspace
    with workspace.edit("Add a case", workspace.clock) as edit:
        case = add_case(workspace, edit, parse_case(CASE))
    app.open(f"?case={case}&menu=parameters&open=Currencies and exchange rates")
    app.choose("Reporting currency", "EUR")
    app.choose("Oil price currency", "USD")
    app.click("Apply")
    expect(app.page.locator("#body")).to_contain_text("There is no exchange rate for USD")

    app.type("USD rate", "0.9")
    app.type_in_cell("rates-grid", "2027-02", "USD", "0.8")
    app.click("Inputs over time")
    expect(app.page.locator('.field[data-key="oil_price"] .field-unit')).to_have_text("USD/bbl")
    expect(app.page.locator('.field[data-key="fixed_opex"] .field-unit')).to_have_text("EUR/month")
    app.click("Apply")
    # 1,000 bbl x 70 x (0.9 + 0.8), less two months of opex.
    expect(app.headline("npv")).to_have_text("EUR 117,000")

    app.click("Close the menus")
    app.click("Metric")
    app.click("Oil")
    expect(app.page.locator("#oil-chart")).to_contain_text("(m3/d)")
    assert app.traces("oil-chart")["Rate, history"]["y"][0] == pytest.approx(158.987 / 31, abs=0.01)
    header, first, _ = load_workbook(app.download("Excel workbook", "Export"))["Monthly"].values
    january = dict(zip(header, first, strict=True))
    assert (january["Oil (m3)"], january["Revenue (EUR)"]) == pytest.approx((158.987, 63_000), rel=1e-5)
