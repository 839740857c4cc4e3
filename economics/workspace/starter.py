"""The synthetic examples, one of which a new workspace opens on."""

from pathlib import Path

from economics.case.document import write_case
from economics.files.cases.reader import load_case_file
from economics.workspace.cases import add_case
from economics.workspace.library import stock_from_case
from economics.workspace.store import Edit, Workspace

STARTER = "synthetic-field"


def example_path(name: str) -> Path:
    """A wheel carries the examples inside the package; a checkout has them beside it."""
    package = Path(__file__).resolve().parents[1]
    folder = package / "examples" if (package / "examples").is_dir() else package.parent / "examples"
    return folder / f"{Path(name).name}.yaml"


def add_example(workspace: Workspace, edit: Edit, name: str) -> int:
    case = load_case_file(example_path(name))
    stock_from_case(workspace, edit, write_case(case))
    return add_case(workspace, edit, case)


def add_example_if_new(workspace: Workspace) -> None:
    """A workspace whose cases were all deleted is not new."""
    if workspace.clock == 0:
        with workspace.edit("") as edit:
            add_example(workspace, edit, STARTER)
