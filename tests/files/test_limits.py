"""Past a limit, a case is refused with a message, before the work that the limit is there to prevent."""

import gzip
import io
import sys
import zipfile

import pytest

from economics import problems
from economics.engine.evaluation import run
from economics.files.cases.reader import build_case
from economics.files.cases.sources import Uploaded
from economics.files.cases.upload import read_uploaded_case
from economics.files.production.reader import read_production
from economics.files.tabular import archives
from economics.problems import InputError
from economics.reports.registry import report_tables


def refusal(document=None, **files):
    contents = {name.replace("_", "."): text.encode() for name, text in files.items()}
    with pytest.raises(InputError) as caught:
        build_case(document, Uploaded(contents)) if document else read_uploaded_case(contents)
    return caught.value


def chain(length, last_parent):
    parents = [*(f"G{each + 1}" for each in range(length - 1)), last_parent]
    groups = [{"name": f"G{each}", "parent": parent} for each, parent in enumerate(parents)]
    return {"groups": groups, "wells": [{"name": "A", "group": "G0"}]}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("months: 1201", "1 to 1,200"),
        ("{evaluation_start: 2027-01, evaluation_end: 2127-01}", "at most 1,200 months"),
        ("assumptions: {oil_price: .nan}", "not a number"),
        ("assumptions: {oil_price: 1e999}", "not a number"),
        ("wells: [{name: A, volumes: {oil: {2027-01: inf}}}]", "not a number"),
        ("wells: [A, A]", "used twice"),
        ("months: 1\nmonths: 2", "given twice"),
        ("name: " + "[" * 40 + "]" * 40, "nested more than 32"),
        (
            "a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(40)),
            "Aliases repeat over",
        ),
        ("wells:\n\t- A", "tabs with spaces"),
    ],
    ids=lambda text: text[:24],
)
def test_a_case_file_past_a_limit(text, words):
    assert words in str(refusal(case_yaml=text))


def test_too_many_wells():
    assert "at most 250,000" in str(refusal({"wells": ["A"] * 250_001}))


def test_too_many_trials():
    uncertainty = {"capex": {"distribution": "uniform", "low": 1, "high": 2}}
    case = build_case({"wells": ["A"], "uncertainty": uncertainty}, Uploaded({}))
    with pytest.raises(InputError, match="100,000"):
        report_tables(run(case), "simulate", trials=100_001)


def test_long_chains_of_groups():
    assert len(build_case(chain(100, None), Uploaded({})).groups) == 100
    assert "more than 100 deep" in str(refusal(chain(101, None)))
    cycle = str(refusal(chain(5_000, "G0")))
    assert "cycle" in cycle
    assert len(cycle) < 200


def test_long_chains_of_references():
    def cases(count, last):
        return {f"c{n}_yaml": f"reference: c{n + 1 if n + 1 < count else last}.yaml" for n in range(count)}

    assert "leads back to itself" in str(refusal(**cases(5, 1)))
    assert "Over 32 references" in str(refusal(**cases(400, 1)))


def test_volumes_centuries_apart(monkeypatch):
    for name, module in [*sys.modules.items()]:
        if name.startswith("economics.") and hasattr(module, "MOST_WELL_MONTHS"):
            monkeypatch.setattr(module, "MOST_WELL_MONTHS", 10_000)
    wells = [{"name": name, "volumes": {"oil": {"1850-01": 1, "2250-01": 1}}} for name in "ABCDE"]
    (problem,) = refusal({"wells": wells}).problems
    assert problem.path == ("wells", 2, "volumes")
    files = {f"y{y}_csv": "Well,Date,Oil\n" + "".join(f"{w},{y}-01,1\n" for w in "ABC") for y in (1850, 2250)}
    assert "months in all" in str(refusal({"production": ["y1850.csv", "y2250.csv"]}, **files))


def test_many_unknown_names_are_not_each_compared_with_every_name(monkeypatch):
    compared = []
    monkeypatch.setattr(problems, "get_close_matches", lambda word, known, **_: compared.extend(known))
    groups = [{"name": f"G{each}"} for each in range(3_000)]
    wells = [{"name": f"W{each}", "group": f"H{each}"} for each in range(3_000)]
    assert len(refusal({"groups": groups, "wells": wells}).problems) == 3_000
    assert len(compared) < 5_000


def test_archives_are_held_to_one_size_together(monkeypatch):
    def archive(member):
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as file:
            file.writestr(member, " " * 600)
        return content.getvalue()

    monkeypatch.setattr(archives, "MAX_FILE_BYTES", 1_000)
    with pytest.raises(InputError, match="Unpacked, it is over"):
        read_uploaded_case({"a.zip": archive("case.yaml"), "b.zip": archive("wells.csv")})
    monkeypatch.setattr(archives, "MAX_FILE_BYTES", 500)
    with pytest.raises(InputError, match="Unpacked, it is over"):
        read_production(archive("production.csv"), "a.zip")
    with pytest.raises(InputError, match="Unpacked, it is over"):
        read_production(gzip.compress(b" " * 600), "a.csv.gz")
