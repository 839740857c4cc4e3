import pytest

import economics
from economics.files.cases.reader import read_case
from economics.files.cases.sources import Uploaded

HEAD = "evaluation_start: 2027-01\nmonths: 3\nassumptions: {oil_price: 1}\n"
HISTORY = "Well,Date,Oil (bbl)\nA,2027-01,10\nA,2027-02,20\nB,2027-01,5\n"


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def load(text, files=None):
        for name, content in {"case.yaml": HEAD + text, "history.csv": HISTORY, **(files or {})}.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(content)
        return economics.evaluate(economics.load_case("case.yaml"))

    return load


@pytest.fixture
def problems(load):
    def problems(text, files=None):
        with pytest.raises(economics.InputError) as refusal:
            load(text, files)
        return [*map(str, refusal.value.problems)]

    return problems


def test_without_wells_all_those_of_the_production_count(load):
    assert load("production: [history.csv]").wells.oil_revenue.to_dict() == {"A": 30, "B": 5}


def test_wells_that_find_no_match_are_named(load):
    result = load("production: history.csv\nwells: [a, C]")
    assert result.wells.oil_revenue.to_dict() == {"a": 30, "C": 0}
    assert "left out: 1 well (B)" in str(result.warnings)
    assert "not in the production: 1 well (C)" in str(result.warnings)


def test_an_api_number_finds_a_longer_one(load):
    files = {"api.csv": "API,Date,Oil (bbl)\n42329123450000,2027-01,7\n"}
    assert load("production: api.csv\nwells: [{name: A, api: 42-329-12345}]", files).total["oil_revenue"] == 7


def test_a_later_file_replaces_months_with_a_warning(load):
    result = load("production: [history.csv, new.csv]", {"new.csv": "Well,Date,Oil (bbl)\nA,2027-02,1\n"})
    assert [*result.monthly.oil] == [15, 1, 0]
    assert "new.csv replaces months" in str(result.warnings)


def test_an_entry_names_columns_and_units(load):
    entry = "production: [{file: x.csv, columns: {oil: Q7}, units: {oil: m3}}]"
    assert load(entry, {"x.csv": "Well,Date,Q7\nA,2027-01,10\n"}).total["oil_revenue"] == pytest.approx(
        62.89814
    )


def test_a_reference_finds_its_files_beside_itself(load):
    files = {
        "old/as-is.yaml": HEAD + "production: history.csv",
        "old/history.csv": HISTORY.replace("20\n", "2\n"),
    }
    assert load("production: history.csv\nreference: old/as-is.yaml", files).incremental["oil_revenue"] == 18


def test_every_problem_comes_at_once_with_its_own_file_and_place(problems):
    files = {"wells.csv": "name,oil_qi,oil_di_pct\nA,many,50\n", "old.yaml": "\nassumptions: {oil_opex: x}"}
    found = problems("wells: wells.csv\nreference: old.yaml\nmonth_length: long", files)
    assert sorted(": ".join(problem.split(": ")[:2]) for problem in found) == [
        "case.yaml: line 6, month_length",
        "old.yaml: line 2, assumptions > oil_opex",
        "wells.csv: row 2, column oil_qi",
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "production: [gone.csv]\nconsolidations: [{name: K, wells: [A]}]",
            "gone.csv: named in case.yaml, line 4",
        ),
        ("reference: history.csv", "history.csv: This is not a case"),
        ("wells: .", "This is a folder"),
        ("wells: [{name: A, capex: {2027-01: 40,000}}]", "A comma splits a number"),
        ("wells: [{name: A, assumptions: {fixed_opex: 4,500}}]", "A comma splits a number"),
    ],
)
def test_one_fault_is_one_problem(problems, text, words):
    (problem,) = problems(text)
    assert words in problem


def test_a_missing_column_is_one_problem(problems):
    (problem,) = problems("wells: wells.csv", {"wells.csv": "name,oil_qi\nA,900\nB,800\n"})
    assert problem == "wells.csv: column oil_di_pct: A decline of oil needs this column. Add it."


def test_a_table_in_a_reference_inside_the_file_is_placed_in_the_table(problems):
    (problem,) = problems("reference: {wells: wells.csv}", {"wells.csv": "name,royalty_pct\nA,120\n"})
    assert problem.startswith("wells.csv: row 2, column royalty_pct (A)")


def test_an_uploaded_case_never_reads_the_disk(tmp_path):
    (tmp_path / "history.csv").write_text(HISTORY)
    text = f"production: ['{tmp_path / 'history.csv'}']"
    with pytest.raises(economics.InputError, match="was not uploaded"):
        read_case("case.yaml", Uploaded({"case.yaml": text.encode()}))
