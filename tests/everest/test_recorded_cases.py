"""The results that everest-models wrote for the same input."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from economics.cli import main

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases" / "everest"


def copied(name, tmp_path):
    for folder in (name, "summaries"):
        shutil.copytree(CASES / folder, tmp_path / folder)
    return json.loads((CASES / name / "case.json").read_text())


@pytest.mark.parametrize("name", sorted(path.parent.name for path in CASES.glob("*/case.json")))
def test_a_case_matches_to_the_cent(name, tmp_path, monkeypatch):
    case = copied(name, tmp_path)
    monkeypatch.chdir(tmp_path / name)
    assert main(["everest", *case["args"]]) == 0
    assert Path(case["result_file"]).read_text() == f"{case['expected']:.2f}"


def test_a_job_imports_neither_dash_nor_pandas(tmp_path):
    case = copied("draft-bep-opex", tmp_path)
    code = "import sys; from economics.cli import main; assert main() == 0; print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", code, "everest", *case["args"]],
        cwd=tmp_path / "draft-bep-opex",
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert {"resfo", "dash", "flask", "pandas", "scipy", "openpyxl"} & {*done.stdout.split()} == {"resfo"}
