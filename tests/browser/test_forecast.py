"""Made-up wells on exact exponentials, whose volumes are (first rate − last rate) / decline."""

import math
import re
from datetime import date

import openpyxl
import pytest
from playwright.sync_api import expect

DECLINE = 0.5
DAYS = [(date(2024 + month // 12, month % 12 + 1, 1) - date(2024, 1, 1)).days for month in range(25)]


def rate(qi, day):
    return qi * math.exp(-DECLINE * day / 365.25)


def volumes(qi):
    return [(rate(qi, DAYS[m]) - rate(qi, DAYS[m + 1])) * 365.25 / DECLINE for m in range(24)]


@pytest.fixture
def field(app):
    wells = {
        "Exact": volumes(1000),
        "Double": volumes(2000),
        "Rough": [volume * (1, 1.1, 0.9)[month % 3] for month, volume in enumerate(volumes(500))],
        "Dead": [*volumes(300)[:10], *[0] * 14],
        "Young": [*[None] * 22, 9000, 8000],
    }
    lines = [
        f"{name},{2024 + month // 12}-{month % 12 + 1:02d},{volume:.4f},{2 * volume:.4f}"
        for name, by_month in wells.items()
        for month, volume in enumerate(by_month)
        if volume is not None
    ]
    path = app.folder / "field.csv"
    path.write_text("\n".join(["Well,Month,Oil (bbl),Gas (Mcf)", *lines]))
    app.import_file(path)
    app.click("Import")
    return app


def figure(app, key):
    return float(re.sub(r"[^\d.]", "", app.headline(key).inner_text()))


def typed(app, label):
    return float(app.field(label).input_value().replace(",", ""))


def pick(app, well):
    app.page.locator('[data-grid^=forecast-wells] [col-id="0"]').get_by_text(well, exact=True).click()
    app.settle()
    expect(app.page.get_by_role("heading", name=well, exact=True)).to_be_visible()


def sheet(path, title):
    header, *rows = openpyxl.load_workbook(path)[title].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_forecast_all_wells_and_mend_them(field):
    app, body = field, field.page.locator("#body")
    app.click("Forecast", "#header")
    app.click("Forecast all wells")
    expect(app.page.locator("#toolbar")).to_contain_text("3 fitted, 1 stopped, 1 too young")
    expect(app.page.get_by_role("heading", name="Rough")).to_be_visible()
    app.click("Start it in 2026-01, after the history")

    app.click("Previous")  # round to the end of the list
    expect(body).to_contain_text("Stopped. Nothing has flowed since 2024-10")
    app.click("Previous")
    expect(body).to_contain_text("Too few points")
    app.choose("Use a type well", "Example shale")
    assert typed(app, "qi") == pytest.approx(1050 / (1 + 2.125 * 61 / 365.25), abs=0.01)

    pick(app, "Exact")
    assert figure(app, "eur") == pytest.approx(1000 * 365.25 / DECLINE, rel=2e-3)
    assert typed(app, "qi") == pytest.approx(rate(1000, 731), rel=1e-3)
    assert typed(app, "Di nominal") == pytest.approx(50, abs=0.1)
    app.type("Excluded months", "2024-06, 2031-01")
    expect(body).to_contain_text("2031-01 is outside the history")
    app.type("Excluded months", "2024-06")
    point = app.page.locator("#forecast-chart .point").last.bounding_box()
    app.page.mouse.move(point["x"] + point["width"] / 2, point["y"] + point["height"] / 2)
    expect(body).to_contain_text("Click to include")
    app.page.mouse.down()
    app.page.mouse.up()
    expect(app.field("Excluded months")).to_have_value("")

    app.type("b", "0")
    app.type("qi", "100")
    app.type("Di tangent", "120")
    expect(body).to_contain_text("A rate cannot fall by 120%")
    app.type("Di tangent", "50")
    assert typed(app, "Di nominal") == pytest.approx(69.31)
    remaining = 100 * 365.25 / math.log(2)
    assert figure(app, "remaining") == round(remaining)
    book = app.download("Every well's curves and EUR (Excel)", menu="Export")
    rows = {(row["Well"], row["Stream"]): row for row in sheet(book, "Forecasts")}
    assert rows["Exact", "oil"]["Remaining"] == pytest.approx(remaining)
    assert rows["Exact", "gas"]["EUR"] == pytest.approx(2000 * 365.25 / DECLINE, rel=2e-3)

    app.type("Fit from", "2025-01")
    assert typed(app, "qi") == pytest.approx(rate(1000, 731), rel=1e-3)
    app.click("Back to the automatic fit")
    app.click("Turn automatic forecasts off")
    assert figure(app, "remaining") == 0


def test_build_a_type_well_and_put_it_in_the_case(field):
    app, body = field, field.page.locator("#body")
    app.click("Type Wells", "#header")
    app.click("New from wells")
    for well in ("Exact", "Double"):
        app.page.locator(f'.dialog [row-id="{well}"] [col-id="id"]').click()
    app.click("Create")
    assert figure(app, "eur") == pytest.approx(1500 * 365.25 / DECLINE, rel=5e-3)
    assert figure(app, "p90") == pytest.approx(1100 * 365.25 / DECLINE, rel=5e-3)
    app.choose("Curve", "P10 (high)")
    assert figure(app, "eur") == pytest.approx(1900 * 365.25 / DECLINE, rel=5e-3)
    app.click("Add a well to the case")

    app.type("Scale to", "7500")
    expect(body).to_contain_text("No lateral length to scale from")
    app.paste("laterals", "Exact", "name", "Double\t10000\nExact\t5000")
    assert figure(app, "p90") == pytest.approx(1500 * 365.25 / DECLINE, rel=5e-3)
    first_month = sheet(app.download("Excel"), "Type curves")[0]
    assert first_month["Oil P10 (high) (bbl/d)"] == pytest.approx(volumes(1500)[0] / 31)

    app.type("qi", "1200")
    app.click("Update the case")
    expect(body).not_to_contain_text("different copy")
    app.click("Forecast", "#header")
    pick(app, "Type well")
    assert typed(app, "qi") == 1200

    app.click("Type Wells", "#header")
    app.click("New from parameters")
    for label, text in {"qi (per day)": "100", "Di secant (%)": "50", "b": "0"}.items():
        app.type(label, text)
    app.click("Create")
    assert figure(app, "year") == round(50 * 365.25 / math.log(2))
