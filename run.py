"""Set Wellworth up in .venv and start it. Needs only Python 3.11 or later.

python run.py [arguments of wellworth]
python run.py test [arguments of pytest]
"""

# Annotations are quoted so that Python 3.6 gets as far as the message that says it is too old.

import hashlib
import importlib.util
import os
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
WINDOWS = os.name == "nt"
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if WINDOWS else "bin")
PYTHON = SCRIPTS / ("python.exe" if WINDOWS else "python")
WELLWORTH = SCRIPTS / ("wellworth.exe" if WINDOWS else "wellworth")
STAMP = VENV / "wellworth-installed.txt"
HAS_PIP = "import importlib.util, sys; sys.exit(importlib.util.find_spec('pip') is None)"


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(
            f"Wellworth needs Python 3.11 or later, and this is {sys.version_info[0]}.{sys.version_info[1]}. "
            "Get a newer one from https://www.python.org/downloads/ and run this file with it."
        )
    testing = arguments[:1] == ["test"]
    if not is_installed(testing):
        install(testing)
    if testing:
        os.chdir(ROOT)
        return hand_over([str(PYTHON), "-m", "pytest", *arguments[1:]])
    return hand_over([str(WELLWORTH), *arguments])


def fingerprint() -> str:
    """The install points at this folder's code, so only a move or a new pyproject.toml outdates it."""
    return hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()


def is_installed(testing: bool) -> bool:
    if not (STAMP.exists() and PYTHON.exists() and WELLWORTH.exists()):
        return False
    installed = STAMP.read_text().split()
    return fingerprint() in installed and (not testing or "test" in installed)


def install(testing: bool) -> None:
    if not PYTHON.exists():
        create_venv()
    # Standard output is left to wellworth, whose JSON may be piped.
    print(
        f"Installing Wellworth in {VENV}. The first time takes a minute or two.", file=sys.stderr, flush=True
    )
    if not succeeds(PYTHON, "-c", HAS_PIP):
        succeeds(PYTHON, "-m", "ensurepip")  # an environment that another tool made may have no pip
    project = ".[test]" if testing else "."
    if not succeeds(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", project):
        sys.exit(
            "The install failed, for the reason above. Check the network connection and run this again. "
            f"To start afresh, delete {VENV} first."
        )
    STAMP.write_text(fingerprint() + (" test" if testing else ""))


def create_venv() -> None:
    if not all(map(importlib.util.find_spec, ("venv", "ensurepip"))):
        sys.exit(
            "This Python cannot make a virtual environment, because its venv module is missing. "
            f"On Debian or Ubuntu: sudo apt install python3.{sys.version_info[1]}-venv"
        )
    if not succeeds(sys.executable, "-m", "venv", VENV):
        sys.exit(
            f"{VENV} could not be made. Delete it if it is there, and check that you may write in {ROOT}."
        )


def succeeds(*command: "str | Path") -> bool:
    return subprocess.call([*map(str, command)], cwd=ROOT, stdout=sys.stderr) == 0


def hand_over(command: "list[str]") -> int:
    """The command takes this process's place, so signals and the exit status are its own."""
    if not WINDOWS:  # there, exec would give the prompt back while the command still runs
        os.execv(command[0], command)
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
