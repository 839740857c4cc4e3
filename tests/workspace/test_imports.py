from contextlib import closing

import numpy as np
import pytest

from economics.case.document import value_at
from economics.months import month_of
from economics.volumes import Volumes
from economics.workspace.cases import open_case, save_case
from economics.workspace.imports import import_production
from economics.workspace.store import Workspace

JANUARY = month_of(2020, 1)


@pytest.fixture
def workspace(tmp_path):
    with closing(Workspace(tmp_path / "workspace.db")) as opened:
        yield opened


def imported(workspace, offset, oil, content="history", name="A"):
    into = workspace.named("case", "Lease") or "Lease"
    with workspace.edit("Import") as edit:
        production = {name: Volumes(JANUARY + offset, {"oil": np.array(oil, dtype=float)})}
        import_production(workspace, edit, production, content, None, into)
    return open_case(workspace, workspace.named("case", "Lease"))


def dates(saved):
    return saved.document["evaluation_start"], saved.document["evaluation_end"]


def test_dates_cover_the_data_until_the_user_chooses_them(workspace):
    assert dates(imported(workspace, 0, [5, 4])) == ("2020-01", "2020-03")
    saved = imported(workspace, -3, [9] * 12, name="B")
    assert dates(saved) == ("2019-10", "2020-10")

    with workspace.edit("Choose") as edit:
        save_case(edit, saved.item, {**saved.document, "evaluation_start": "2020-02"})
    assert dates(imported(workspace, -12, [9] * 36, name="C")) == ("2020-02", "2022-01")


def test_a_forecast_follows_history_and_newer_history_replaces_its_start(workspace):
    def well(saved):
        written = saved.document["wells"][0]
        return written["volumes"].streams["oil"].tolist(), value_at(
            written, ("assumptions", "history_through")
        )

    imported(workspace, 0, [9, 8])
    assert well(imported(workspace, 2, [7, 6, 5], "forecast")) == ([9, 8, 7, 6, 5], "2020-02")
    assert well(imported(workspace, 2, [3])) == ([9, 8, 3, 6, 5], "2020-03")
    assert well(imported(workspace, 3, [2, 1])) == ([9, 8, 3, 2, 1], None)
