import errno
import json
from pathlib import Path

import pytest

from economics.cli import main, parser_of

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


@pytest.mark.parametrize(
    ("words", "spared"),
    [
        ("evaluate case.yaml --excel new.xlsx --csv .", "wells.csv"),
        ("evaluate case.yaml --csv old", "old/monthly.csv"),
        ("report case.yaml reserves --csv old", "old/reserves.csv"),
        ("roll case.yaml --to 2027-02 --out old/../old/as-is.yaml", "old/as-is.yaml"),
    ],
)
def test_no_output_replaces_a_file_that_the_case_reads(tmp_path, monkeypatch, capsys, words, spared):
    monkeypatch.chdir(tmp_path)
    Path("old").mkdir()
    inputs = {
        "case.yaml": "evaluation_start: 2027-01\nmonths: 3\nwells: wells.csv\nreference: old/as-is.yaml",
        "wells.csv": "name,oil_qi,oil_di_pct\nA,10,20\n",
        "old/as-is.yaml": "production: monthly.csv\nwells: reserves.csv",
        "old/monthly.csv": "Well,Date,Oil (bbl)\nA,2027-01,5\n",
        "old/reserves.csv": "name,oil_price\nA,50\n",
    }
    for name, text in inputs.items():
        Path(name).write_text(text)
    assert main(words.split()) == 2
    assert f"{Path(spared).name}: The case reads this file" in capsys.readouterr().err
    assert {path.as_posix(): path.read_text() for path in Path().rglob("*.*")} == inputs


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["evaluate", "a.yaml", "--excel", "b.yaml"], "End the name with .xlsx"),
        (["roll", "a.yaml", "--out", "history.csv"], "End the name with .yaml"),
        (["evaluate", "a.yaml", "--js"], "unrecognized arguments: --js"),
        (["report", "a.yaml", "reserves", "--well", "A", "--set", "B"], "--set: not allowed with"),
        (["--port", "99999"], "Use 1 to 65535"),
    ],
)
def test_a_slip_in_a_flag_is_refused_before_anything_is_done(capsys, words, said):
    with pytest.raises(SystemExit, match="2"):
        parser_of("" if words[0].startswith("-") else words.pop(0)).parse_args(words)
    assert said in capsys.readouterr().err


def test_two_workbooks_need_two_files(case, tmp_path):
    book = str(tmp_path / "a.xlsx")
    assert main(["evaluate", str(case), "--excel", book, "--audit", book]) == 2


def test_a_full_disk_leaves_an_earlier_export_whole(case, tmp_path, monkeypatch, capsys):
    def fill_up(path, content):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    book = tmp_path / "out.xlsx"
    book.write_text("earlier")
    monkeypatch.setattr(Path, "write_bytes", fill_up)
    assert main(["evaluate", str(case), "--excel", str(book)]) == 2
    assert "out.xlsx: This cannot be written: No space" in capsys.readouterr().err
    assert (book.read_text(), sorted(tmp_path.iterdir())) == ("earlier", [case, book])


def test_a_refusal_names_the_case_or_the_flag(case, capsys):
    assert main(["explain", str(case), "--indicator", "npv", "--well", "B"]) == 2
    assert capsys.readouterr().err.startswith(f"{case}: There is no well 'B'")
    assert main(["report", str(case), "incremental", "--set", "B"]) == 2
    assert "has no option --set" in capsys.readouterr().err
