"""The reference page is current, and the manual's examples run."""

import re
import runpy
from pathlib import Path

import pytest

import economics

DOCS = Path(__file__).parents[1] / "docs"


def text_of(page):
    return (DOCS / page).read_text(encoding="utf-8")


def examples(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", text_of(page), re.DOTALL)
    assert found
    return found


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Holds the first case of the manual, and the tables that its cases name."""
    tables = re.findall(r"```csv\n(.*?)```\s+With that saved as `(.*?)`", text_of("case-file.md"), re.DOTALL)
    for content, name in [*tables, (examples("case-file.md", "yaml")[0], "case.yaml")]:
        (tmp_path / name).write_text(content, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_reference_is_current():
    page = runpy.run_path(str(DOCS / "make_reference.py"))["page"]()
    assert text_of("reference.md") == page, "Run: python docs/make_reference.py"


@pytest.mark.parametrize("example", examples("case-file.md", "yaml"), ids=lambda text: text.split(":")[0])
def test_a_case_runs_and_each_of_its_wells_produces(folder, example):
    (folder / "case.yaml").write_text(example, encoding="utf-8")
    assert (economics.evaluate(economics.load_case("case.yaml")).wells.life_months > 0).all()


@pytest.mark.parametrize("example", examples("python-and-cli.md", "python"), ids=lambda _: "python")
def test_a_script_runs(folder, example, capsys):
    exec(example, {})
    assert capsys.readouterr().out
