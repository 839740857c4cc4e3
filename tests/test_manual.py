"""The manual's examples run, and what it names exists. docs/architecture.md gives its conventions."""

import re
import runpy
import shlex
import shutil
from contextlib import closing
from pathlib import Path

import pytest

import economics
from economics.cli import COMMANDS, main, parser_of
from economics.files.cases.yaml_text import read_yaml
from economics.workspace.store import Workspace

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:`(?P<name>[\w.]+)`:\n\n)?^```(?P<language>\w*)\n(?P<body>.*?)^```", re.S | re.M)
ONLY_SHOWN = ("text", "nginx")
FOR_A_FRAGMENT = {
    "evaluation_start": "2027-01",
    "assumptions": {"oil_price": 70, "capital_cost": 5e6},
    "wells": [{"name": "A-1", "decline": {"oil": {"qi": 800, "di_pct": 60}}}],
}
REPORT_OF_KEY = {
    "completion": "completion",
    "screening": "screening",
    "acquisition": "acquisition",
    "asset_plan": "asset-plan",
    "uncertainty": "simulate",
}

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text_of(page):
    return page.read_text(encoding="utf-8")


def prose_of(page):
    return BLOCK.sub("", text_of(page))


@pytest.fixture
def clone(tmp_path, monkeypatch, write_summary):
    """The examples, and what a page takes its reader to have."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    write_summary("eclipse/model/CASE", [1, 365], {"FOPT": [10, 3650]})
    (tmp_path / "wells.json").write_text('[{"name": "P1", "readydate": "2030-01-01"}]')
    with closing(Workspace(tmp_path / "team.db")):
        pass
    monkeypatch.chdir(tmp_path)


def run_case(body):
    document = read_yaml(body.encode(), "the manual")
    case = document if "production" in document else FOR_A_FRAGMENT | document
    result = economics.evaluate(economics.load_case(case))
    assert (result.wells.life_months > 0).all()
    for key in REPORT_OF_KEY.keys() & document.keys():
        assert result.report(REPORT_OF_KEY[key])


def run_command(line, capsys):
    """Its exit status, and all that it prints."""
    command, _, target = line.partition(" > ")
    words = shlex.split(command, comments=True)[1:]
    name = words[0] if words and words[0] in COMMANDS else ""
    capsys.readouterr()
    if not name or "--scheduler" in words:  # tests/cli starts the server and a cluster
        parser_of(name).parse_args(words[bool(name) :])
        return 0, ""
    try:
        status = main(words)
    except SystemExit as end:
        status = end.code
    printed = capsys.readouterr()
    if target:
        Path(target.split()[0]).write_text(printed.out, encoding="utf-8")
    return status, printed.out + printed.err


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```" in text_of(page)], ids=lambda page: page.name
)
def test_its_examples_run(page, clone, capsys):
    names = {}
    for name, language, body in BLOCK.findall(text_of(page)):
        if name:
            Path(name).write_text(body, encoding="utf-8")
        if language == "yaml":
            run_case(body)
        elif language == "python":
            exec(body, names)
        elif language == "sh":
            for line in re.findall(r"^wellworth\b.*", body, re.M):
                status, printed = run_command(line, capsys)
                assert status == 0, printed
        elif language == "console":
            for line, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", body, re.M):
                status, printed = run_command(line, capsys)
                pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", shown)))
                assert re.fullmatch(pattern, printed, re.S), printed
                assert status == 0 or "..." not in shown, printed
        else:
            assert name or language in ONLY_SHOWN, f"Nothing runs this block:\n{body}"


def headings(page):
    titles = re.findall(r"^#+ (.*)$", prose_of(page), re.M)
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles}


@every_page
def test_its_links_and_paths_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in headings(target), f"{file}#{anchor}"
    folders = "assets|benchmarks|callbacks|docs|economics|examples|layouts|tests"
    paths = re.findall(rf"(?<![\w/-])(?:{folders})/[\w/.-]*\w", text_of(page))
    assert [path for path in paths if not (ROOT / path).exists()] == []


@pytest.fixture(scope="module")
def source():
    folders = ("economics", "layouts", "callbacks")
    return "".join(text_of(path) for folder in folders for path in (ROOT / folder).rglob("*.py"))


def test_the_labels_and_flags_that_it_names_exist(source):
    in_a_loop = {"--well", "--consolidation", "--group"}
    for page in PAGES:
        if page.name != "performance.md":
            labels = re.findall(r"\*\*(.+?)\*\*", " ".join(prose_of(page).split()))
            flags = {*re.findall(r"`(--[\w-]+)", prose_of(page))} - in_a_loop
            assert [each for each in (*labels, *flags) if f'"{each}' not in source] == [], page.name


def test_the_code_names_only_pages_that_exist(source):
    assert [path for path in re.findall(r"docs/[\w-]+\.md", source) if not (ROOT / path).exists()] == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in text_of(PAGES[0])] == []


def test_the_reference_is_current():
    page = runpy.run_path(str(ROOT / "docs" / "make_reference.py"))["page"]()
    assert text_of(ROOT / "docs" / "reference.md") == page, "Run: python docs/make_reference.py"
