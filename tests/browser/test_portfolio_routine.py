"""Price decks, validation and the monthly routine. Nothing is discounted, so NPV can be added up by hand."""

import openpyxl
from playwright.sync_api import expect

CASE = """
name: Lease
evaluation_start: 2027-01
months: 12
discount_rate_pct: 0
assumptions: {oil_price: 50}
wells:
  - {name: A, volumes: {oil: {2027-01: 100, 2027-02: 100}}, assumptions: {capital_cost: 1000}}
  - {name: B, volumes: {oil: {2027-01: 10}}, assumptions: {oil_price: 40}}
"""


def file(app, name, text):
    (app.folder / name).write_text(text)
    return app.folder / name


def open_part(app, part):
    app.click("Portfolio", "#header")
    app.click(part, ".side-nav")


def npv(app):
    app.click("Economic Evaluation", "#header")
    return app.npv()


def figure(app, label):
    return app.within(None).locator(f'[data-indicator="{label}"] strong')


def test_a_deck_is_imported_edited_and_applied(app):
    app.import_file(file(app, "lease.yaml", CASE))
    open_part(app, "Price decks")
    app.upload(
        "Import prices",
        file(app, "strip.csv", "Date,Settle\n2027-02-01,58\n2027-02-15,62"),
        file(app, "gas.csv", "Year,Henry Hub ($/MMBtu)\n2027,3"),
    )
    app.choose("Oil price column", "Settle (strip.csv)")
    expect(app.within(None).get_by_role("button", name="Import", exact=True)).to_be_disabled()
    app.choose("Oil price unit", "$/bbl")
    app.click("Import")
    app.click("Apply to this case")
    expect(app.page.locator(".message")).to_contain_text("Oil price starts in 2027-02")

    app.paste("deck-grid", "2027-01", "oil_price", "70\t3.5")
    assert app.traces("deck-chart")["Oil price ($/bbl)"]["y"][:3] == [70, 60, 60]
    app.click("Apply to this case")
    expect(app.page.locator("#deck-standing")).to_contain_text("is that of strip")
    assert npv(app) == 7000 + 6000 - 1000 + 400

    open_part(app, "Price decks")
    app.click("Apply the deck there too")
    app.type_in_cell("deck-grid", "2027-01", "oil_price", "1")
    expect(app.page.locator("#deck-standing")).to_contain_text("is that of no deck")
    assert "2027-02-01,60,3.5" in app.download("CSV file", menu="Export").read_text(encoding="utf-8-sig")
    assert npv(app) == 7000 + 6000 - 1000 + 700


def test_an_update_a_roll_and_the_validation_report(app):
    app.import_file(file(app, "lease.yaml", CASE))
    open_part(app, "Monthly update")
    newer = "Well,Month,Oil (bbl)\nA,2027-02,110\nA,2027-03,90\nC,2027-03,5"
    app.upload("Import production", file(app, "march.csv", newer))
    app.click("Review the changes")
    expect(figure(app, "NPV change")).to_have_text("$5,250")
    app.click("Back")
    app.tick("Leave out the other 1")
    app.click("Review the changes")
    expect(figure(app, "NPV after")).to_have_text("$14,400")
    app.click("Save the update")
    revised = openpyxl.load_workbook(app.download("Export the changes"))["Revised months"]
    assert [cell.value for cell in revised[2]][3:] == [100, 110, 10]

    app.type("Roll to", "2026-05")
    expect(app.page.locator(".field-error")).to_contain_text("runs from 2027-01 to 2027-12")
    app.type("Roll to", "2027-02")
    app.click("Review the roll")
    app.click("Roll to 2027-02")
    assert npv(app) == (110 + 90) * 50
    app.click("Undo", "#header")
    assert app.npv() == 14400

    app.open(f"?{app.page.url.partition('?')[2]}&menu=parameters&open=Ownership and reversion&scope=well:A")
    app.type("Reversion balance", "500")
    open_part(app, "Validation")
    expect(app.page.locator(".finding.error")).to_contain_text("both set the payout balance")
    app.page.locator('[data-grid^="validation-wells"] [col-id="0"]', has_text="B").click()
    expect(app.page.locator(".finding.error")).to_have_count(0)
    app.click("Go to Royalties")
    expect(app.field("Royalties")).to_be_focused()
    assert "scope=well%3AB" in app.page.url
