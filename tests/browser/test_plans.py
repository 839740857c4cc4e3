"""Development plans, from a production history to a workbook."""

import json
import math
from datetime import date, timedelta
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from economics.cli import main

FLAT_CASE = """
name: Flat case
evaluation_start: 2027-01
months: 4
discount_rate_pct: 0
assumptions: {oil_price: 50, production_start: 2027-01}
type_wells: [{name: Flat, decline: {oil: {qi: 10, di_pct: 0}}}]
"""


def month_start(months_from_2024):
    return date(2024 + months_from_2024 // 12, months_from_2024 % 12 + 1, 1)


def oil_by(rate, days):
    """The cumulative of an exponential decline of 0.5 a year."""
    return rate * 365.25 / 0.5 * (1 - math.exp(-0.5 * days / 365.25))


def history():
    days = [(month_start(month) - month_start(0)).days for month in range(37)]
    rows = [
        f"W-{rate},{month_start(month)},{oil_by(rate, days[month + 1]) - oil_by(rate, days[month]):.2f}"
        for rate in (300, 400, 500)
        for month in range(36)
    ]
    return "\n".join(["Well,Date,Oil (bbl)", *rows])


def new_plan(app, name, locations, type_well):
    app.click("Dev Plan", "#header")
    app.click("New plan")
    app.type("Name", name)
    app.click("Create")
    app.type("Start", "2027-01-01")
    app.click("Add locations")
    app.type("Locations", str(locations))
    app.choose("Type well", type_well)
    app.click("Add")


def rows_of(book, sheet):
    return {row[0]: row[1:] for row in book[sheet].iter_rows(min_row=2, values_only=True)}


def test_from_history_to_a_24_well_plan_to_excel(app, capsys):
    (file := app.folder / "lease.csv").write_text(history())
    app.import_file(file)
    app.click("Import")
    app.type("Oil price", "70")
    app.type("Fixed opex", "5000")
    app.click("Forecast", "#header")
    app.click("Forecast all wells")
    app.click("Type Wells", "#header")
    app.click("New from wells")
    app.type("Name", "Lease mean")
    app.page.locator(".dialog .ag-header-select-all input").first.click()
    app.click("Create")

    new_plan(app, "Infill", 24, "Lease mean")
    app.click("Well costs")
    for label, text in {
        "Drilling cost": "150",
        "Measured depth": "10,000",
        "Frac cost": "50000",
        "Frac stages": "40",
    }.items():
        app.type(label, text)
    planned = app.npv()
    app.page.locator("[data-item]", has_text="Infill").drag_to(app.page.locator(".open-case"))
    app.settle()
    app.click("Evaluate in the case")
    assert app.npv() == planned
    app.choose("Well", "All wells (27)")
    on_screen = app.npv()

    book = load_workbook(app.download("Excel workbook", menu="Export"))
    exported = app.download("Case file", menu="Export")
    if exported.suffix == ".zip":
        ZipFile(exported).extractall(app.folder / "case")
        (exported,) = (app.folder / "case").glob("*.yaml")
    assert main(["evaluate", str(exported), "--json", "--monthly"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["total"]["npv"] == pytest.approx(on_screen, abs=0.5)
    assert printed["total"]["npv"] == pytest.approx(rows_of(book, "Indicators")["NPV"][0], abs=0.005)
    assert printed["consolidations"]["Infill"]["npv"] == pytest.approx(planned, abs=0.5)

    # One rig takes 20 days a well and the crew 10 more. Each well then follows the mean curve, 400 bbl/d.
    completed = [date(2027, 1, 1) + timedelta(20 * well + 30) for well in range(24)]
    starts = [month_start((day.year - 2024) * 12 + day.month) for day in completed]
    assert [each["production_start"] for each in printed["schedule"].values()] == [
        f"{day:%Y-%m}" for day in starts
    ]
    assert len(rows_of(book, "Plan schedule")) == 24
    assert sum(printed["monthly"]["capex"]) == pytest.approx(-24 * (150 * 10_000 + 50_000 * 40))
    end = date(2030, 1, 1)
    by_hand = oil_by(1200, (end - month_start(0)).days) + sum(oil_by(400, (end - day).days) for day in starts)
    assert sum(printed["monthly"]["oil"][:72]) == pytest.approx(by_hand, rel=0.01)


def test_editing_comparing_and_updating_a_plan(app):
    (file := app.folder / "flat.yaml").write_text(FLAT_CASE)
    app.import_file(file)
    new_plan(app, "Pad", 4, "Flat")
    app.type("Rigs", "1.5")
    expect(app.page.locator(".field-error")).to_contain_text("not a whole number")
    app.type("Rigs", "1")

    app.click("Locations")
    app.click("Remove locations")
    app.page.locator('.dialog [row-id="Pad 04"] .ag-cell').last.click()
    app.click("Remove")
    app.type_in_cell("plan-locations", "Pad 03", "position", "1")
    app.type_in_cell("plan-locations", "Pad 02", "name", "Star")
    app.cell("plan-locations", "Star", "position").locator(".ag-drag-handle").hover()
    app.page.mouse.down()
    target = app.cell("plan-locations", "Pad 01", "name").bounding_box()
    app.page.mouse.move(target["x"], target["y"] + 10, steps=4)
    app.page.mouse.up()
    for name, month in {"Pad 03": "2027-02", "Star": "2027-03", "Pad 01": "2027-04"}.items():
        expect(app.cell("plan-locations", name, "production_start")).to_have_text(month)
    sales = (89 + 61 + 30) * 10 * 50
    assert app.npv() == sales

    app.click("Well costs")
    for label, text in {"Drilling cost": "2", "Measured depth": "500", "Shared opex": "100"}.items():
        app.type(label, text)
    app.paste("plan-costs", "0", "name", "Pad 01\t700\t50")
    expect(app.cell("plan-costs", "2", "initial_capex")).to_have_text("750")
    app.click("Setup CAPEX")
    app.paste("plan-dated", "2027-01", "consolidations:0", "1\n2")
    app.paste(
        "plan-dated", "2027-01", "date", "2027\t1\t4000"
    )  # a year's amount takes the place of its months'
    app.click("Wells by period")
    app.type_in_cell("plan-dated", "2027-03", "wells:0", "30")
    npv = sales - 2750 - 3 * 100 - 4000 - 30
    assert app.npv() == npv

    app.click("Put in the case")
    app.click("Duplicate the plan")
    app.type("Rigs", "2")
    app.click("Compare")
    # The third well comes on in March instead of April.
    compared = app.page.locator('[data-row-label="NPV"] td')
    expect(compared).to_have_text([f"${npv:,}", f"${npv + 15_500:,}", "+$15,500"])
    assert app.traces("plan-gantt-1")["Drilling 2027"]["y"] == ["Rig 1", "Rig 2", "Rig 1"]
    assert app.traces("plan-rates")["Pad copy"]["y"] == [0, 10, 30, 30]
    book = load_workbook(app.download("Excel"))
    assert rows_of(book, "Comparison")["NPV"][1:4] == pytest.approx((npv, npv + 15_500, 15_500))

    app.click("Delete the plan")
    app.choose("Plan", "Pad")
    app.type("Rigs", "2")
    expect(app.page.locator(".plan-advice")).to_contain_text("Updating it changes: Rigs: 1 → 2.")
    app.click("Update the case")
    app.click("Evaluate in the case")
    assert app.npv() == npv + 15_500
