from pathlib import Path

import pytest

import economics
from economics.case.fingerprint import fingerprint
from economics.files.cases.writer import case_files

ROOT = Path(__file__).parents[2]


def lease(oil=1100, **keys):
    wells = [
        {"name": "A", "volumes": {"oil": {"2027-12": oil}}, "assumptions": {"capital_cost": 500}},
        {"name": "B", "assumptions": {"depreciation": "none"}},
    ]
    return economics.load_case(
        {"evaluation_start": "2027-01", "assumptions": {"oil_price": 1}, "wells": wells, **keys}
    )


def test_an_export_names_its_version_and_conventions():
    facts = economics.evaluate(lease(discounting="mid_month")).to_dict()["provenance"]
    assert facts["version"] == economics.__version__
    assert facts["discounting"] == "10% a year to the start of 2027-01, annual compounding, middle of month"
    assert facts["depreciation"] == "Units of production (1 well); None (1 well)"


def test_the_fingerprint_follows_the_inputs_and_not_the_name():
    assert fingerprint(lease()) == fingerprint(lease(name="Renamed", discount_rate_pct="10.0"))
    assert (
        len({fingerprint(case) for case in (lease(), lease(oil=1100.001), lease(discounting="yearly"))}) == 3
    )


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_fingerprint_travels_with_the_case(path, tmp_path):
    case = economics.load_case(path)
    for name, content in case_files(case, "copy").items():
        (tmp_path / name).write_bytes(content)
    assert fingerprint(economics.load_case(tmp_path / "copy.yaml")) in (tmp_path / "copy.yaml").read_text()


@pytest.mark.parametrize(
    ("discounting", "npv"),
    [
        ("end_of_month", 1000 - 500 / 1.1 ** (1 / 12)),
        ("mid_month", 1100 / 1.1 ** (11.5 / 12) - 500 / 1.1 ** (0.5 / 12)),
        ("yearly", 600 / 1.1),
        ({"discount_date": "2028-01"}, 1100 - 500 * 1.1 ** (11 / 12)),
        ({"discount_date": "2026-01", "capex_at_start": True}, 1100 / 1.21 - 500 / 1.1),
    ],
)
def test_conventions_by_name_and_a_discount_date(discounting, npv):
    assert economics.evaluate(lease(discounting=discounting)).total["npv"] == pytest.approx(npv)


def test_a_discount_date_moves_no_rate_of_return_and_stays_near_the_evaluation():
    moved = economics.evaluate(lease(discounting={"discount_date": "2030-06"}))
    assert moved.total["irr_pct"] == pytest.approx(100 * (2.2 ** (12 / 11) - 1))
    with pytest.raises(economics.InputError, match=r"discount_date.*Check the year"):
        lease(discounting={"discount_date": "2127-01"})
