"""The mixed example, and an Alberta well from its suggested regime to a constant of the user's own."""

from pathlib import Path

import openpyxl
import pytest
from playwright.sync_api import expect

EXAMPLE = Path(__file__).parents[2] / "examples" / "texas-and-canada.yaml"

# 1,000 m³ a month at 1,200 CAD/m³, where oil pays its cap of 40%.
ALBERTA_WELL = """
name: Foothills
evaluation_start: 2027-01
months: 3
discount_rate_pct: 0
assumptions: {oil_price: 190.78465595, cad_per_currency_unit: 1, royalty_pct: 10}
groups: [{name: AB, type: Province}]
wells:
  - {name: A-1, group: AB, volumes: {oil: {2027-01: 6289.814, 2027-02: 6289.814, 2027-03: 6289.814}}}
"""


def test_the_mixed_example(app):
    app.import_file(EXAMPLE)
    app.click("Royalty", "#body")
    expect(app.page.locator(".unverified")).to_contain_text("New gas rates (approximate)")
    # In November 2026 only the Texas well sells oil.
    oil = app.traces("royalty-chart")["Oil"]
    assert oil["y"][oil["x"].index("2026-11")] == 25

    app.click("Recovery", "#body")
    # C* is 0.83 x (1170 x 1,762.68 + 3120 x 11.68 + 800 x 2,987.04 + 0.6 x 2,011.68 x 2,400).
    expect(app.page.locator("#body")).to_contain_text("6,129,740")
    book = openpyxl.load_workbook(app.download("Excel"))
    ends = {row[0]: row[4] for row in book["Cost recovery"].values}
    assert f"{ends['Spruce 2']:%Y-%m}" == "2027-03"  # 365 days from April 2026


def test_from_the_suggestion_to_a_constant_of_ones_own(app):
    (app.folder / "well.yaml").write_text(ALBERTA_WELL)
    app.import_file(app.folder / "well.yaml")
    assert app.npv() == pytest.approx(3_240_000, abs=1)
    app.click("Royalty", "#body")
    expect(app.page.locator(".notices")).to_contain_text("A Canadian well is on a flat royalty rate")
    app.click("Go to Royalty regime")
    expect(app.page.locator("#panel")).not_to_contain_text("Alberta royalty")
    expect(app.page.locator(".regime-suggestion")).to_contain_text("Alberta modernized for 1 well")
    app.click("Accept")
    app.click("Apply")
    expect(app.page.locator("#body")).to_contain_text("true_vertical_depth_ft is missing")

    if not app.page.locator(".panel-body").count():
        app.click("Deterministic")
        app.click("Economic parameters")
    expect(app.page.locator("#panel")).not_to_contain_text("British Columbia")
    app.page.get_by_role("button", name="Alberta royalty").click()
    app.type("C* remaining", "1,800,000")
    app.page.get_by_role("button", name="Alberta constants").click()
    app.type("Price term caps", "30, 36")
    expect(app.page.locator(".field .field-error")).to_contain_text("Give 4 numbers")
    expect(app.field("Price term caps")).to_have_value("30, 36")
    app.type("Price term caps", "30, 36, 36, 36")
    app.click("Apply")
    expect(app.page.locator("#recovery-line")).to_have_text("Cost recovery ends in 2027-02.")
    assert app.traces("royalty-chart")["Oil"]["y"] == [5, 17.5, 30]
    assert app.npv() == pytest.approx(2_970_000, abs=1)
