"""The README's and the tutorial's commands run, and every link of the manual leads somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from economics.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("name", ["README.md", "docs/tutorial.md"])
def test_its_commands_and_scripts_run(clone, capsys, name):
    page = ROOT / name
    for case in blocks(page, "yaml"):
        (clone / "lease.yaml").write_text(case, encoding="utf-8")
    commands = re.findall(r"^wellworth (\w.*)$", page.read_text(encoding="utf-8"), re.MULTILINE)
    for command in commands:
        assert main(shlex.split(command, comments=True)) == 0, command
    for script in blocks(page, "python"):
        exec(script, {})
    assert "NPV" in capsys.readouterr().out
    assert [*clone.glob("*.xlsx")]


def headings(page):
    titles = re.findall(r"^#+ (.*)$", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_its_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in headings(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
