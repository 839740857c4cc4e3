"""Every study, on a well whose NPV is 1,000 bbl x ($70 - $10) - $40,000 = $20,000."""

import json

import openpyxl
import pytest
from playwright.sync_api import expect


def open_risk(app, name="Hand", others=(), **assumptions):
    case = {
        "name": name,
        "evaluation_start": "2027-01",
        "months": 12,
        "discount_rate_pct": 0,
        "assumptions": {"oil_price": 70, "oil_opex": 10, "capital_cost": 40_000, **assumptions},
        "wells": [{"name": "W", "volumes": {"oil": {"2027-07": 1000}}}, *others],
    }
    (path := app.folder / f"{name}.yaml").write_text(json.dumps(case))
    app.import_file(path)
    app.click("Risk", "#header")


def test_sensitivities_break_even_and_bridge(app):
    open_risk(app)
    app.type("Swing", "10")
    expect(app.page.locator("#tornado")).to_contain_text("$13,000")
    assert app.traces("tornado")["Input +10%"]["x"] == [7000, 6000, -4000, -1000]
    assert openpyxl.load_workbook(app.download("Excel"))["Tornado"]["B2"].value == pytest.approx(13_000)
    app.click("Spider")
    assert app.traces("spider")["CAPEX"]["y"][::4] == [24_000, 20_000, 16_000]
    app.click("Heat map")
    assert app.traces("heat-map")["NPV"]["z"][0][-1] == 31_000

    app.click("Sliders")
    slider = app.page.get_by_role("slider", name="Oil price")
    slider.focus()
    for _ in range(10):
        app.page.keyboard.press("ArrowRight")
    expect(app.headline("npv")).to_have_text("$27,000")
    box = slider.bounding_box()
    app.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    app.page.mouse.down()
    for x, npv in ((box["width"], "$90,000"), (0, "−$40,000")):  # it redraws while still held
        app.page.mouse.move(box["x"] + x, box["y"] + box["height"] / 2, steps=4)
        expect(app.headline("npv")).to_have_text(npv)
    app.page.mouse.up()
    app.click("Reset")
    expect(slider).to_have_value("1")

    app.click("Break-even")
    expect(app.headline("breakeven")).to_have_text("$50.00/bbl")
    assert app.traces("npv-by-price")["NPV"]["y"][-1] == 1000 * (1.25 * 70 - 10) - 40_000
    app.type("Target IRR", "21")
    expect(app.headline("breakeven")).to_have_text("$54.00/bbl")

    other = {"name": "V", "volumes": {"oil": {"2027-01": 3000}}}
    open_risk(app, "Dearer", [other], oil_price=80, capital_cost=45_000)
    assert app.traces("supply-curve")["Wells"]["y"] == [25, 55]
    app.choose("Well", "W")
    expect(app.headline("breakeven")).to_have_text("$55.00/bbl")
    app.click("Side by side")
    app.choose("Compare with", "Hand")
    expect(app.page.locator("#bridge")).to_contain_text("$10,000")
    assert app.traces("bridge")["NPV"]["y"] == pytest.approx([20_000, 10_000, 0, 0, 0, -5000, 0, 25_000])


def test_monte_carlo(app):
    open_risk(app)
    app.click("Uncertain inputs")
    app.choose("Add an input", "Oil price")
    app.choose("Distribution", "Uniform")
    app.type("Low", "3")
    expect(app.page.locator(".field-error")).to_contain_text("low ≤ high must hold")
    app.type("Low", "0.5")
    app.type("High", "1.5")
    app.choose("Add an input", "Gas price")
    app.choose("Correlate", "Oil price and Gas price")
    app.type("Rank correlation", "0.7")
    app.click("Run Monte Carlo")
    app.type("Trials", "4,000")

    # NPV is uniform from -$15,000 to $55,000.
    expect(app.page.locator('[data-indicator="loss"]')).to_contain_text("of 4,000 trials")
    expect(app.headline("loss")).to_have_text("21.4%")
    assert float(app.headline("p10").inner_text().strip("$").replace(",", "")) == pytest.approx(
        48_000, abs=30
    )
    expect(app.page.locator("#body .callout")).to_contain_text("of 4,000 trials have no payback")
    assert app.traces("drivers")["Drivers"]["x"] == pytest.approx([1, 0.7], abs=0.02)
    assert app.traces("fan")["Mean"]["y"][-1] == pytest.approx(20_000, abs=5)
    assert openpyxl.load_workbook(app.download("Excel"))["Trials"].max_row == 4001
