"""A case that is written and read again gives the same numbers."""

import io
import zipfile
from pathlib import Path

import pytest

import economics
from economics.files.cases import writer as case_file_writer
from economics.files.cases.reader import read_case
from economics.files.cases.sources import Uploaded
from economics.files.cases.writer import case_download, case_files

MODEL_CASES = sorted((Path(__file__).parents[1] / "cases" / "model").glob("*.yaml"))
ODD_NAMES = [
    *(
        "NO",
        "null",
        "~",
        "<<",
        "0042",
        "1e5",
        "1.10",
        "2027-01",
        "Total",
        "=A1",
        "*x",
        "a: b",
        "#1",
        "A",
        "a",
    ),
    *('say "x", y', "Peña; 井", "two  spaces", "line\nbreak", "next\x85line", "4232912345", "42329123450000"),
]


def numbers(case):
    output = economics.evaluate(case).to_dict(monthly=True)
    return {key: value for key, value in output.items() if key != "warnings"}


def assert_survives(case):
    files = case_files(case, "case")
    assert numbers(read_case("case.yaml", Uploaded(files))) == numbers(case)
    return [*files]


def case_with(names):
    def volumes(index):
        return {"oil": {f"2026-{month:02d}": (month % 12) * (index + 1) / 7 for month in range(1, 13)}}

    wells = [{"name": name, "volumes": volumes(n), "type_well": "T"} for n, name in enumerate(names)]
    case = {
        "name": "North/South: pad",
        "evaluation_start": "2026-06",
        "months": 12,
        "assumptions": {"oil_price": 60},
        "type_wells": [{"name": "T", "decline": {"oil": {"qi": 9, "di_pct": 30}}}],
        "wells": wells,
    }
    plan = {"name": "Pad", "wells": names[:2], "plan": {"start": "2026-06-17", "drilling_days": 9.5}}
    return economics.load_case(case | {"consolidations": [plan], "reference": case | {"wells": wells[:3]}})


@pytest.mark.parametrize("path", MODEL_CASES, ids=lambda path: path.stem)
def test_every_kind_of_input(path):
    assert assert_survives(economics.load_case(path)) == ["case.yaml"]


def test_odd_names():
    assert assert_survives(case_with(ODD_NAMES)) == ["case.yaml"]


def test_a_large_case_has_its_production_beside_it(monkeypatch):
    monkeypatch.setattr(case_file_writer, "MOST_INLINE_VALUES", 10)
    case = case_with([*(f"W-{n}" for n in range(70)), *ODD_NAMES])
    assert assert_survives(case) == ["case.yaml", "case-production.csv", "case-reference-production.csv"]
    name, content = case_download(case)
    assert name == "North-South-pad.zip"
    assert zipfile.ZipFile(io.BytesIO(content)).namelist()[0] == "North-South-pad.yaml"
