"""Every part of Risk and Portfolio can be drawn in another currency and in metric units."""

from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from economics import load_case
from economics.reports.presentation import showing
from economics.workspace.cases import add_case
from economics.workspace.store import Workspace
from layouts.kit.controls import flattened
from layouts.page import Page, View
from layouts.portfolio import screen as portfolio
from layouts.risk import screen as risk

PARTS = [(risk, "study", key) for key in risk._PARTS] + [(portfolio, "part", key) for key in portfolio.PARTS]


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    case = load_case(Path(__file__).parents[2] / "examples/uncertain-pad.yaml")
    with closing(Workspace(tmp_path_factory.mktemp("units") / "workspace.db")) as opened:
        with opened.edit("") as edit:
            for name in ("First", "Second"):
                add_case(opened, edit, replace(case, name=name, months=24, currency="NOK", units="metric"))
        yield opened


@pytest.mark.parametrize(("screen", "key", "part"), PARTS, ids=[part for *_, part in PARTS])
def test_a_part_is_drawn(workspace, screen, key, part):
    page = Page(workspace, View({key: part, "trials": "20"}))
    with showing(page.presentation):
        drawn = str(flattened([screen.toolbar(page), screen.body(page)]))
    assert "cannot be run" not in drawn and "to mend before" not in drawn
