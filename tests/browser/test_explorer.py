"""Cases and the library: nothing is lost to a slip, a restart or a second tab."""

import pytest
from playwright.sync_api import expect

EXAMPLE = "Example field (synthetic)"


def cases(app):
    return app.page.locator(".entry.case")


def test_create_fill_rename_duplicate_delete_undo_and_restart(app):
    app.click("New case")
    app.type("Name", EXAMPLE)
    app.click("Create")
    expect(app.page.locator(".dialog")).to_contain_text("already a case named")
    app.type("Name", "=North")
    app.click("Create")
    expect(app.page.locator("#body")).to_contain_text("This case has no wells")

    app.page.locator("[data-item]", has_text="Sotol 2H").drag_to(app.page.locator(".open-case"))
    app.settle()
    app.click("Add Juniper 1H to the case")
    expect(app.page.locator(".entry.member")).to_have_text(["Sotol 2H", "Juniper 1H"])
    app.click("Deterministic")
    expect(app.field("Evaluation start")).to_have_value("2023-02")  # Juniper 1H's first month
    app.click("Close the menus")

    app.click("Rename the case")
    app.type("Name", "South")
    app.click("Rename")
    app.click("Duplicate the case")
    expect(cases(app)).to_have_text([EXAMPLE, "South", "South copy"])
    app.click("Delete the case")
    expect(cases(app)).to_have_text([EXAMPLE, "South"])

    app.server.serve(app.folder / "workspace.db")  # a restart
    app.open()
    app.click("Undo")
    expect(cases(app)).to_have_text([EXAMPLE, "South", "South copy"])
    app.click("South copy")
    app.page.reload()
    expect(app.page.locator(".entry.member")).to_have_text(["Sotol 2H", "Juniper 1H"])

    app.click("Add wells to the case")
    app.click("New well from a decline")
    app.field("qi (per day)").fill("100")
    app.field("Di secant (%)").fill("0")
    app.click("Create")
    app.type("Oil price", "50")
    app.choose("Well", "New well")
    app.click("Oil", "#body")
    assert app.traces("oil-chart")["Rate, forecast"]["y"][0] == pytest.approx(100, abs=0.5)


def test_a_case_file_travels_and_cannot_name_a_file_on_the_server(app):
    npv = app.npv()
    app.import_file(app.download("Export the case file"))
    expect(app.page.locator("h1")).to_have_text(f"{EXAMPLE} (2)")
    assert app.npv() == npv

    on_server = app.folder / "private.csv"
    on_server.write_text("Well,Date,Oil (bbl)\nA,2027-01,5\n")
    case = app.folder / "prying.yaml"
    case.write_text(f"production: ['{on_server}']\nassumptions: {{oil_prize: 70}}\n")
    app.import_file(case)
    expect(app.page.locator(".dialog")).to_contain_text("was not uploaded")
    expect(app.page.locator(".dialog")).to_contain_text("Did you mean 'oil_price'?")


def test_a_stale_tab_cannot_overwrite_a_newer_edit(app):
    other = type(app)(app.page.context.new_page(), app.server, app.folder)
    for tab in (app, other):
        tab.open("?menu=time")
    app.type("Oil opex", "7")
    other.type("Oil opex", "9")
    expect(other.page.locator("#toast")).to_contain_text("changed in another tab")
    expect(other.field("Oil opex")).to_have_value("7")


def test_a_file_that_states_no_units_is_corrected_and_confirmed(app):
    app.click("Import", "#header")
    assert "Oil" in app.download("Template (CSV)").read_text()
    file = app.folder / "field.csv"
    file.write_text("Well,Date,Oil,Gas,Brine\nA,2027-01,100,30,7\nA,2027-02,50,20,3\n")
    app.upload("Choose a file", file)
    app.choose("Well column", "(none)")
    expect(app.page.locator(".dialog")).not_to_contain_text("--column")
    app.choose("Well column", "Well")
    app.click("Import")
    expect(app.page.locator(".dialog")).to_contain_text("Confirm the units first")

    app.choose("Oil unit", "m3")
    app.choose("Water column", "Brine")
    expect(app.page.locator("#role-oil")).to_contain_text("943 bbl")  # 150 x 6.2898
    expect(app.page.locator("#role-water")).to_contain_text("10 bbl")
    app.choose("This file is", "History, then a forecast")
    app.type("Last month of history", "Jan 2027")
    app.tick("I confirm")
    app.click("Import")

    app.click("Oil", "#body")
    chart = app.traces("oil-chart")
    assert chart["Rate, history"]["y"][:2] == [pytest.approx(628.98 / 31, abs=0.01), None]
    assert chart["Rate, forecast"]["y"][:2] == [None, pytest.approx(314.49 / 28, abs=0.01)]


def test_a_backup_brings_a_deleted_case_back(app):
    npv = app.npv()
    app.click("Help")
    backup = app.download("Back up the workspace")
    app.click("Close")
    app.click("Delete the case")
    app.click("Help")
    app.upload("Restore a backup", backup)
    assert app.npv() == npv
