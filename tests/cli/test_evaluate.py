import json

import pytest

from economics.cli import main

CASE = """
name: Small
evaluation_start: 2027-01
months: 2
discount_rate_pct: 0
assumptions: {oil_price: 50}
wells: [{name: A-1, volumes: {oil: {2027-01: 100, 2027-02: 20}}}]
"""


@pytest.fixture
def case(tmp_path):
    path = tmp_path / "case.yaml"
    path.write_text(CASE)
    return path


def test_the_report(case, capsys):
    assert main(["evaluate", str(case), "--monthly"]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith("Small: 1 well, 2027-01 to 2027-02, discounted at 0%")
    assert all(words in printed for words in ("$6,000", "A-1", "5,000", "Warning: Still live"))


def test_json_has_the_ledger_and_the_increment_only_on_request(case, capsys):
    main(["evaluate", str(case), "--json"])
    output = json.loads(capsys.readouterr().out)
    assert set(output) == {"total", "wells", "consolidations", "notes", "provenance", "warnings"}
    assert (output["total"]["npv"], output["wells"]["A-1"]["irr_pct"]) == (6000, None)

    case.write_text(CASE + "reference: {wells: []}")
    main(["evaluate", str(case), "--json", "--monthly"])
    output = json.loads(capsys.readouterr().out)
    assert (output["incremental"]["npv"], output["monthly"]["cash_flow"]) == (6000, [5000, 1000])


def test_a_long_list_of_wells_is_cut_short(case, capsys):
    case.write_text(f"wells: {[f'W{n}' for n in range(53)]}")
    main(["evaluate", str(case)])
    assert "... and 3 more" in capsys.readouterr().out


def test_exports_make_their_folders(case, tmp_path):
    workbook, folder = tmp_path / "new" / "out.xlsx", tmp_path / "csv"
    assert main(["evaluate", str(case), "--excel", str(workbook), "--csv", str(folder)]) == 0
    assert workbook.read_bytes().startswith(b"PK")
    assert any(folder.glob("*.csv"))


def test_a_place_that_cannot_be_written_is_bad_input(case, capsys):
    assert main(["evaluate", str(case), "--json", "--csv", str(case)]) == 2
    output = capsys.readouterr()
    assert (output.out, "cannot be written" in output.err) == ("", True)
