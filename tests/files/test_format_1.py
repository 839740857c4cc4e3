"""A case file of format 1 keeps its meaning in every later release."""

import json
from pathlib import Path

import pytest

from economics import load_case
from economics.cli import main
from economics.files.cases.upload import read_uploaded_case
from economics.files.cases.writer import case_download

FOLDER = Path(__file__).parent / "samples" / "format-1"


@pytest.fixture
def results(capsys):
    assert main(["evaluate", str(FOLDER / "case.yaml"), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_it_gives_the_numbers_that_it_first_gave(results):
    """They are a record of the first release, not an independent answer, except for the well worked by hand."""
    recorded = json.loads((FOLDER / "recorded.json").read_text())
    now = (
        {key: results[key] for key in ("total", "incremental")} | results["wells"] | results["consolidations"]
    )
    for name, indicators in recorded.items():
        # A fit is only as exact as its optimiser.
        assert {key: now[name][key] for key in indicators} == pytest.approx(indicators, rel=1e-5), name
    january, february = 1000 * 70 * 0.8 - 5000, 900 * 60 * 0.8 - 5000
    assert now["By hand"]["npv"] == pytest.approx(january / 1.1 ** (0.5 / 12) + february / 1.1 ** (1.5 / 12))


def test_writing_it_loses_nothing():
    name, content = case_download(load_case(FOLDER / "case.yaml"))
    assert case_download(read_uploaded_case({name: content})) == (name, content)
