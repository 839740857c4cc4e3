import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

from economics.problems import InputError
from economics.volumes import Volumes
from economics.workspace.cases import blank_case, open_case, save_case
from economics.workspace.database import FORMAT
from economics.workspace.library import library_wells
from economics.workspace.starter import add_example_if_new
from economics.workspace.store import StaleEditError, Workspace


@pytest.fixture
def workspace(tmp_path):
    with closing(Workspace(tmp_path / "new" / "workspace.db")) as opened:
        yield opened


def create(workspace, name, **keys):
    with workspace.edit(f"Create {name}") as edit:
        return workspace.item("case", edit.create("case", {**blank_case(name), **keys}))


def rename(workspace, item, name, seen=None):
    with workspace.edit(f"Rename to {name}", seen) as edit:
        edit.put(item, {**workspace.document(item), "name": name})


def names(workspace):
    return [item.name for item in workspace.items("case")]


def test_undo_and_redo_walk_the_edits_and_a_new_edit_ends_redo(workspace):
    rename(workspace, create(workspace, "A"), "B")
    assert (workspace.undo(), names(workspace)) == ("Rename to B", ["A"])
    assert (workspace.undo(), names(workspace)) == ("Create A", [])
    assert workspace.undo() is None
    assert (workspace.redo(), names(workspace)) == ("Create A", ["A"])
    create(workspace, "C")
    assert (workspace.redo(), names(workspace)) == (None, ["A", "C"])


def test_saving_what_is_there_is_no_edit(workspace):
    rename(workspace, create(workspace, "A"), "A")
    assert workspace.next_undo == "Create A"


def test_an_edit_that_fails_halfway_leaves_nothing_and_can_be_repeated(workspace):
    wells = [{"name": "W", "volumes": Volumes(684, {"oil": np.array([0.1, 1e-300, -3.0])})}]
    item = create(workspace, "A")
    with pytest.raises(InputError), workspace.edit("Fail") as edit:
        edit.create("case", {**blank_case("B"), "wells": wells})
        save_case(edit, item, {"name": "A", "months": "many"})
    assert names(workspace) == ["A"]

    create(workspace, "B", wells=wells)
    with closing(Workspace(workspace.path)) as reopened:
        volumes = reopened.document(reopened.named("case", "B"))["wells"][0]["volumes"]
    assert (volumes.first_month, volumes.streams["oil"].tolist()) == (684, [0.1, 1e-300, -3.0])


def test_an_unseen_edit_is_neither_overwritten_nor_undone(workspace):
    first, other = create(workspace, "A"), create(workspace, "Other")
    seen = workspace.clock
    rename(workspace, first, "Newer")
    with pytest.raises(StaleEditError):
        rename(workspace, workspace.named("case", "Newer"), "Stale", seen)
    with pytest.raises(StaleEditError):
        workspace.undo(seen)
    rename(workspace, other, "Unrelated", seen)
    assert names(workspace) == ["Newer", "Unrelated"]


def test_a_full_disk_is_reported_and_spoils_nothing(workspace):
    create(workspace, "A")
    workspace._connection.execute("PRAGMA max_page_count = 1")
    with pytest.raises(InputError, match="not saved"):
        create(workspace, "B", wells=[{"name": "W", "volumes": Volumes(0, {"oil": np.arange(1e5)})}])
    assert names(workspace) == ["A"]


def test_a_deleted_reference_is_a_warning_until_it_is_undone(workspace):
    reference = create(workspace, "As is")
    item = create(workspace, "Infill", reference_case=reference.id)
    with workspace.edit("Delete") as edit:
        edit.delete(reference)
    assert "reference case was deleted" in open_case(workspace, item).case.warnings[0]
    workspace.undo()
    assert open_case(workspace, item).case.reference.name == "As is"


def test_the_example_comes_once(workspace):
    add_example_if_new(workspace)
    assert workspace.next_undo is None
    with workspace.edit("Delete") as edit:
        edit.delete(workspace.items("case")[0])
    add_example_if_new(workspace)
    assert names(workspace) == []


@pytest.mark.parametrize(
    ("statements", "cure"),
    [
        (f"PRAGMA user_version = {FORMAT + 1}", "Upgrade Wellworth"),
        ("CREATE TABLE theirs (x)", "not a Wellworth workspace"),
        (None, "no usable workspace"),
    ],
)
def test_a_newer_or_foreign_file_is_refused_untouched(tmp_path, statements, cure):
    path = tmp_path / "other.db"
    if statements:
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(statements)
    else:
        path.write_text("Well,Date,Oil\n" * 20)
    before = path.read_bytes()
    with pytest.raises(InputError, match=cure):
        Workspace(path)
    assert path.read_bytes() == before


def test_a_workspace_of_format_1_opens_whole(tmp_path):
    """The stored file never changes. It holds 1,500 bbl at $50, undiscounted, and the $40 before that."""
    path = shutil.copy(Path(__file__).parent / "format-1.db", tmp_path)
    with closing(Workspace(Path(path))) as workspace:

        def npv():
            return open_case(workspace, workspace.named("case", "Lease")).evaluate().score().values["npv"]

        assert npv() == 75_000
        assert library_wells(workspace)["A"]["volumes"].total("oil") == 1500
        workspace.undo()
        assert npv() == 60_000
