"""Every part of the Portfolio screen can be drawn when there is little or nothing to show."""

from contextlib import closing

import pytest

import economics
from economics.workspace.cases import add_case
from economics.workspace.store import Workspace
from layouts.page import Page, View
from layouts.portfolio import screen

LOSING = {
    "name": "A",
    "volumes": {"oil": {"2027-01": 10}},
    "assumptions": {"fixed_opex": 900, "capital_cost": 5},
}
STUDIES = {
    "completion": {
        "designs": [
            {"name": "Base", "lateral_length_ft": 1, "frac_stages": 1, "proppant_lb_per_ft": 1},
            {"name": "Same"},
        ]
    }
}


@pytest.mark.parametrize(
    ("keys", "scope"),
    [
        ({}, ""),
        ({"wells": [{"name": "A"}]}, ""),
        ({"wells": [LOSING], **STUDIES}, "well:A"),
        ({"wells": [LOSING], "well_sets": [{"name": "None", "name_contains": "Z"}]}, "set:None"),
        ({"wells": [LOSING], "groups": [{"name": "G"}], "screening": {"candidates": "group"}}, "group:G"),
    ],
    ids=["no wells", "no volumes", "never live", "an empty set", "an empty group"],
)
def test_every_part_is_drawn(tmp_path, keys, scope):
    case = economics.load_case({"name": "Bare", "evaluation_start": "2027-01", "months": 24, **keys})
    with closing(Workspace(tmp_path / "workspace.db")) as workspace:
        with workspace.edit("") as edit:
            add_case(workspace, edit, case)
        for part in screen.PARTS:
            drawn = str(screen.body(Page(workspace, View(part=part, scope=scope))))
            assert "before this case can run" not in drawn, part
