"""Whole cases whose answers come from elsewhere, through the command line."""

import json
from functools import reduce
from pathlib import Path

import pytest

from economics.cli import main

CASES = Path(__file__).parents[1] / "cases"


def by_name(*patterns):
    return [pytest.param(path, id=path.stem) for pattern in patterns for path in sorted(CASES.glob(pattern))]


def close_to(indicators):
    return {
        key: None if value is None else pytest.approx(value, 1e-6, 1e-6) for key, value in indicators.items()
    }


@pytest.mark.parametrize("path", by_name("model/*.yaml"))
def test_agrees_with_a_separate_month_by_month_model(path, capsys):
    expected = json.loads(path.with_suffix(".json").read_text())
    assert main(["evaluate", str(path), "--json", "--monthly"]) == 0
    printed = json.loads(capsys.readouterr().out)

    assert printed["total"] == close_to(expected["total"])
    for kind in ("wells", "consolidations"):
        assert printed[kind].keys() == expected.get(kind, {}).keys()
        for name, indicators in printed[kind].items():
            assert indicators == close_to(expected[kind][name]), name
    for line, values in expected["monthly"].items():
        assert printed["monthly"][line] == pytest.approx(values, rel=1e-6, abs=1e-4), line


@pytest.mark.parametrize("path", by_name("published/*.json", "faults/*.json"))
def test_gives_the_published_figures(path, tmp_path, capsys):
    known = json.loads(path.read_text())
    case = tmp_path / "case.yaml"
    case.write_text(json.dumps(known["case"]))
    status = main(["evaluate", str(case), "--json", "--monthly"])
    output = capsys.readouterr()

    if known.get("refused"):
        assert status == 2
        assert all(word in output.err for word in ("case.yaml", "A-1", "di_pct", "di_type: nominal"))
        return
    assert status == 0, output.err
    for expected in known["expect"]:
        value = reduce(lambda node, key: node[key], expected["path"], json.loads(output.out))
        if expected["value"] is None:
            assert value is None, expected["path"]
        else:
            assert value == pytest.approx(expected["value"], abs=expected["tolerance"]), expected["path"]
