"""The four applications, each from its example and then on a case that can be worked by hand."""

import json

import openpyxl
import pytest
from playwright.sync_api import expect

# Nothing is discounted or taxed. The wells make 5,000, 3,000 and 2,900, and the locations cost 2,000 and 1,000.
CASE = {
    "name": "By hand",
    "evaluation_start": "2027-01",
    "months": 6,
    "discount_rate_pct": 0,
    "discounting": {"timing": "start", "compounding": "monthly"},
    "assumptions": {"oil_price": 10},
    "wells": [
        {"name": "Old", "volumes": {"oil": {"2027-01": 310, "2027-02": 190}}},
        *(
            {
                "name": name,
                "well_type": "development",
                "volumes": {"oil": {"2027-02": oil}},
                "assumptions": {"capital_cost": cost},
            }
            for name, oil, cost in (("East", 300, 2000), ("West", 290, 1000))
        ),
    ],
}


@pytest.fixture
def portfolio(app):
    """Opens a part on the case above, once its example has shown what it should."""

    def open_part(part, shown):
        app.open(f"?screen=portfolio&part={part}")
        app.click("Open the example", "#body")
        expect(app.page.locator("#toolbar h1")).to_contain_text("(synthetic)")
        expect(app.page.locator(shown)).to_be_visible()
        (app.folder / "case.yaml").write_text(json.dumps(CASE))
        app.import_file(app.folder / "case.yaml")
        expect(app.page.locator("#toolbar h1")).to_have_text("By hand")
        app.open(f"?{app.page.url.partition('?')[2]}&screen=portfolio&part={part}")

    return open_part


def exported(app, sheet):
    header, *rows = openpyxl.load_workbook(app.download("Export to Excel"))[sheet].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_completion_design(app, portfolio):
    portfolio("completion", "#step-chart")
    app.click("Start from this well")
    app.paste("completion-designs", "new", "name", "Long\t20000")
    expect(app.page.locator(".guide .callout")).to_contain_text("at no cost")
    app.type("Lateral", "cheap")
    expect(app.page.locator(".field-error")).to_be_visible()
    expect(app.field("Lateral")).to_have_value("cheap")
    app.type("Lateral", "0.1")
    expect(app.page.locator("#best-design")).to_contain_text("Long: NPV $2,000, for $4,000")
    assert app.traces("step-chart")["NPV"]["y"] == [2000]
    assert [(row["Design"], row["NPV ($)"]) for row in exported(app, "Designs")] == [
        ("Long", 2000),
        ("Base", 0),
    ]


def test_screening(app, portfolio):
    portfolio("screening", "#bid-chart")
    app.type("Hurdle rate", "12")
    app.paste("asking-prices", "Old", "name", "West\t1500\nOld\t4000")
    app.type("Max asking", "4000")
    old, west = exported(app, "Candidates")
    assert (old["Asking ($ per BOE/d)"], old["Asking ($/BOE)"], west["NPV after price ($)"]) == (400, 8, 400)
    bids = [3100 + 1900 / 1.01, 2900 / 1.01 - 1000]
    assert app.traces("bid-chart")["Highest bid at 12%"]["y"] == pytest.approx(bids, abs=0.01)


def test_acquisition(app, portfolio):
    portfolio("acquisition", "#grid-with_loan")
    for label, text in {"Purchase price": "6000", "Loan": "50", "Interest": "12", "Term": "1"}.items():
        app.type(label, text)
    app.paste("acquisition-price_decks", "new", "name", "Low\t10\nHigh\t20")
    expect(app.page.locator("#grid-without_loan button")).to_have_text(["$1,900", "$12,800"])
    expect(app.page.locator("#grid-with_loan button")).to_have_text(["$1,870", "$12,770"])
    app.click("$12,770")
    expect(app.page.locator("#returns-with_loan")).to_contain_text("High × Base")
    expect(app.page.locator('[data-table="bridge"]')).to_contain_text("Price deck and multipliers10,900")
    assert [row["Loan interest ($)"] for row in exported(app, "Yearly cash flow")] == [-30, -30]


def test_asset_planning(app, portfolio):
    portfolio("asset-plan", "#asset-plan-chart")
    app.type_in_cell("budgets", "2027", "capital", "2500")
    expect(app.page.locator("#chosen-locations")).to_contain_text("1 of 2 locations, for an NPV of $6,900")
    assert [row["Choice"] for row in exported(app, "Locations")] == ["Leave out", "Drill"]
    app.click("Save as a new case")
    expect(app.page.locator("#toolbar h1")).to_have_text("By hand, chosen locations")
    expect(app.page.locator("#chosen-locations")).to_contain_text("1 of 1 location, for an NPV of $6,900")
