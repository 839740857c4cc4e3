from openpyxl import load_workbook
from playwright.sync_api import expect
from pytest import approx


def test_the_audit_workbook_is_refused_for_51_wells_and_given_for_one(app, tmp_path):
    wells = [{"name": f"W{n}", "volumes": {"oil": {"2030-01": 100 + n}}} for n in range(51)]
    case = {"name": "Lease", "evaluation_start": "2030-01", "months": 3, "discount_rate_pct": 0}
    (tmp_path / "lease.yaml").write_text(str(case | {"assumptions": {"oil_price": 50}, "wells": wells}))
    app.import_file(tmp_path / "lease.yaml")
    app.page.locator("summary", has_text="Export").click()
    app.click("Audit workbook")
    expect(app.page.get_by_text("An audit workbook holds up to 50 wells")).to_be_visible()

    app.choose("Well", "W7")
    path = app.download("Audit workbook", menu="Export")
    assert path.name == "Lease-W7-audit.xlsx"
    assert load_workbook(path, data_only=True)["Summary"]["C6"].value == approx(107 * 50)
