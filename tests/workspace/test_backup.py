import subprocess
import sys
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

from economics.cli import main
from economics.problems import InputError
from economics.volumes import Volumes
from economics.workspace.backup import restore_backup
from economics.workspace.cases import open_case
from economics.workspace.starter import add_example_if_new
from economics.workspace.store import Workspace

DATES = {"evaluation_start": "2027-01", "evaluation_end": "2056-12"}


def names(workspace):
    return [item.name for item in workspace.items("case")]


@pytest.fixture
def workspace(tmp_path):
    with closing(Workspace(tmp_path / "workspace.db")) as opened:
        add_example_if_new(opened)
        with opened.edit("Create") as edit:
            edit.create("case", {"name": "Infill", **DATES, "reference_case": opened.items("case")[0].id})
        yield opened


def test_a_backup_is_restored_with_its_links_and_the_restore_can_be_undone(workspace, tmp_path):
    backup, at = str(tmp_path / "backup.db"), ["--workspace", str(workspace.path)]
    example = workspace.items("case")[0]
    npv = open_case(workspace, example).evaluate().score().values["npv"]
    assert main(["backup", backup, *at]) == 0
    assert main(["backup", backup, *at]) == 2
    with workspace.edit("Delete") as edit:
        edit.delete(example)

    assert main(["restore", backup, *at]) == 0
    reference = open_case(workspace, workspace.named("case", "Infill")).evaluate().reference
    assert reference.score().values["npv"] == npv
    assert [item.name for item in workspace.items("plan")] == ["Yucca pad"]
    workspace.undo()
    assert names(workspace) == ["Infill"]


@pytest.mark.parametrize("kept", [0, 10, 5000, -4096])
def test_a_cut_off_backup_is_refused_and_changes_nothing(workspace, tmp_path, capsys, kept):
    (tmp_path / "cut.db").write_bytes(workspace.snapshot()[:kept])
    before = workspace.clock
    assert main(["restore", str(tmp_path / "cut.db"), "--workspace", str(workspace.path)]) == 2
    assert "cut.db: This is not a whole Wellworth backup" in capsys.readouterr().err
    assert workspace.clock == before


def test_a_backup_with_a_changed_volume_is_refused(workspace):
    oil = np.array([1234.5, 678.25])
    with workspace.edit("Create") as edit:
        edit.create("case", {"name": "A", "wells": [{"name": "A", "volumes": Volumes(0, {"oil": oil})}]})
    changed = workspace.snapshot().replace(oil.tobytes(), (2 * oil).tobytes())
    with pytest.raises(InputError, match="not a whole Wellworth backup"), workspace.edit("Restore") as edit:
        restore_backup(workspace, edit, changed, "changed.db")


def test_a_damaged_workspace_is_called_so_and_not_backed_up(workspace, tmp_path, capsys):
    content, damaged = workspace.snapshot(), tmp_path / "damaged.db"
    damaged.write_bytes(content[:4096] + bytes(len(content) - 4096))
    with closing(Workspace(damaged)) as opened, pytest.raises(InputError, match="Restore a backup"):
        opened.items("case")
    assert main(["backup", str(tmp_path / "copy.db"), "--workspace", str(damaged)]) == 2
    assert "is damaged" in capsys.readouterr().err


IMPORTING_FOR_EVER = """
import sys, time, numpy
from pathlib import Path
from economics.volumes import Volumes
from economics.workspace.store import Workspace
with Workspace(Path(sys.argv[1])).edit("Import") as edit:
    wells = [{"name": str(n), "volumes": Volumes(0, {"oil": numpy.arange(1000.0) + n})} for n in range(1000)]
    edit.create("case", {"name": "Half", "wells": wells})
    print("written, and not committed", flush=True)
    time.sleep(60)
"""


def test_a_process_killed_in_the_middle_of_an_import_spoils_nothing(workspace):
    before, size = names(workspace), workspace.path.stat().st_size
    command = [sys.executable, "-c", IMPORTING_FOR_EVER, workspace.path]
    with subprocess.Popen(command, cwd=Path(__file__).parents[2], stdout=subprocess.PIPE) as importer:
        assert importer.stdout.readline()
        assert workspace.path.stat().st_size > size  # so the file itself is half written
        importer.kill()
    with closing(Workspace(workspace.path)) as reopened:
        assert names(reopened) == before
        assert reopened._query("PRAGMA integrity_check") == [("ok",)]
