"""The wheel holds the whole product, and run.py sets it up."""

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest
from hatchling.builders.wheel import WheelBuilder

import economics

ROOT = Path(__file__).parents[1]
PACKAGED = ("app.py", "economics", "layouts", "callbacks", "assets")


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    (path,) = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    with ZipFile(path) as archive:
        yield archive


def test_the_wheel_holds_every_tracked_file_of_the_product(wheel):
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        pytest.skip("this is not a git checkout")
    listing = subprocess.check_output(["git", "ls-files", "-z", "--", *PACKAGED], cwd=ROOT, encoding="utf-8")
    tracked = set(listing.strip("\0").split("\0"))
    assert "economics/py.typed" in tracked
    assert tracked - set(wheel.namelist()) == set()


@pytest.mark.parametrize("part", ["app.py", "layouts/", "callbacks/", "assets/", "economics/examples/"])
def test_the_wheel_holds_the_app_and_its_example(wheel, part):
    assert any(name.startswith(part) for name in wheel.namelist())


def test_the_wheel_holds_nothing_else_and_declares_its_command(wheel):
    metadata = f"wellworth-{economics.__version__}.dist-info"
    assert {name.partition("/")[0] for name in wheel.namelist()} <= {*PACKAGED, metadata}
    assert "wellworth = economics.cli:main" in wheel.read(f"{metadata}/entry_points.txt").decode()


def test_the_wheel_evaluates_a_case_outside_the_checkout(wheel, tmp_path):
    wheel.extractall(tmp_path / "site")
    code = "import economics as e, sys; print(e.__file__); print(e.evaluate(e.load_case(sys.argv[1])).total['npv'])"
    home, npv = subprocess.check_output(
        [sys.executable, "-c", code, ROOT / "tests/cases/model/three_months.yaml"],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(tmp_path / "site")},
        text=True,
    ).splitlines()
    assert Path(home).is_relative_to(tmp_path / "site")
    assert float(npv) == pytest.approx(12052.48682)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """A copy of run.py that records its commands in `commands` and starts none."""
    shutil.copy(ROOT / "run.py", tmp_path)
    (tmp_path / "pyproject.toml").write_text("first")
    spec = importlib.util.spec_from_file_location("run", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.commands = []

    def succeeds(*command):
        module.commands.append([*map(str, command)])
        module.SCRIPTS.mkdir(parents=True, exist_ok=True)
        module.PYTHON.touch()
        module.WELLWORTH.touch()
        return True

    module.succeeds, module.hand_over = succeeds, module.commands.append
    monkeypatch.chdir(tmp_path)
    return module


def installs(run):
    return [command[-1] for command in run.commands if "install" in command]


def test_run_installs_once_and_again_when_the_project_changes(run):
    run.main([])
    run.main(["--port", "0"])
    assert installs(run) == ["."]
    assert run.commands[-1] == [str(run.WELLWORTH), "--port", "0"]

    run.main(["test"])
    run.main([])
    run.main(["test", "-k", "irr"])
    assert installs(run) == [".", ".[test]"]
    assert run.commands[-1] == [str(run.PYTHON), "-m", "pytest", "-k", "irr"]

    (run.ROOT / "pyproject.toml").write_text("second")
    run.main([])
    assert installs(run) == [".", ".[test]", "."]


def test_run_tries_a_failed_install_again(run):
    working = run.succeeds
    run.succeeds = lambda *command: working(*command) and "install" not in command
    with pytest.raises(SystemExit, match="The install failed"):
        run.main([])
    run.succeeds = working
    run.main([])
    assert installs(run) == [".", "."]


def test_run_says_when_python_is_too_old(run):
    run.OLDEST_PYTHON = (4, 0)
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 or later"):
        run.main([])


def test_run_says_how_to_get_venv(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    with pytest.raises(SystemExit, match=r"apt install python3\.\d+-venv"):
        run.main([])
