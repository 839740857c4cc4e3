"""Cancel, a slow reply, and a reload in the middle of a form."""

import sqlite3
import threading
from contextlib import closing

from playwright.sync_api import expect

from callbacks.actions import ACTIONS


def test_a_slow_save_shows_that_it_works_and_an_evaluation_can_be_cancelled(app, held, monkeypatch):
    npv, saving, duplicate = app.npv(), threading.Event(), ACTIONS["duplicate-case"]
    monkeypatch.setitem(ACTIONS, "duplicate-case", lambda page: saving.wait(60) and duplicate(page))
    app.button("Duplicate the case").click()
    expect(app.page.locator("#waiting")).to_be_visible()
    saving.set()

    expect(app.page.locator("#working")).to_contain_text("Evaluating the case40%")
    expect(app.page.locator("#waiting")).to_be_hidden()
    app.click("Cancel")
    assert held.stopped.wait(10)
    app.click("Yearly")
    expect(app.page.locator("#body")).to_contain_text("The run was cancelled")
    assert held.started == 1

    held.release.set()
    app.click("Run again")
    assert app.npv() == npv


def test_a_reload_in_the_middle_of_a_form_keeps_what_was_saved(app):
    workspace, npv = app.server.workspace, app.npv()
    [case] = workspace.items("case")
    before = workspace.document(case)
    app.click("Deterministic")
    app.click("Inputs over time")
    app.type("Oil opex", "123")
    app.type("Gas opex", "lots")
    app.field("Fixed opex").fill("99")  # half typed, and so never sent
    app.page.reload()

    expect(app.field("Oil opex")).to_have_value("123")
    expect(app.field("Gas opex")).not_to_have_value("lots")
    assert app.npv() < npv
    [case] = workspace.items("case")
    assert workspace.document(case) == before | {"assumptions": before["assumptions"] | {"oil_opex": 123}}
    with closing(sqlite3.connect(workspace.path)) as database:
        assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    app.click("Undo")
    assert app.npv() == npv


def test_a_late_reply_leaves_what_is_being_typed_alone(app, monkeypatch):
    typed_on, search = threading.Event(), ACTIONS["panel-choose"]
    monkeypatch.setitem(
        ACTIONS, "panel-choose", lambda page, **keys: typed_on.wait(60) and search(page, **keys)
    )
    box = app.page.get_by_role("searchbox")
    box.press_sequentially("So")
    app.page.wait_for_selector("body.busy")
    box.press_sequentially("t")
    typed_on.set()
    expect(app.page.locator("#explorer")).not_to_contain_text("Mesquite")
    box.press_sequentially("ol")
    expect(box).to_have_value("Sotol")
    box.fill("")
    expect(app.page.locator("#explorer")).to_contain_text("Mesquite")
