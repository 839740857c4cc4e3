from contextlib import closing

import pytest

from economics.case.editing.changes import changes_between
from economics.workspace.cases import open_case, save_case
from economics.workspace.history import case_history, restore
from economics.workspace.store import Workspace

LEASE = {
    "name": "Lease",
    "evaluation_start": "2027-01",
    "discount_rate_pct": 0,
    "wells": [{"name": "A", "volumes": {"oil": {"2027-01": 100}}}],
}


@pytest.fixture
def workspace(tmp_path):
    with closing(Workspace(tmp_path / "workspace.db")) as opened:
        with opened.edit("Create") as edit:
            edit.create("case", {"name": "Lease"})
        yield opened


def assume(workspace, **assumptions):
    with workspace.edit("Assume") as edit:
        save_case(edit, workspace.named("case", "Lease"), {**LEASE, "assumptions": assumptions})


def test_each_revision_is_set_against_the_one_that_it_was_made_from(workspace):
    assume(workspace, oil_price=50)
    assume(workspace, oil_price=90)
    workspace.undo()
    assume(workspace, oil_price=60)
    assume(workspace, oil_price=60, working_interest_pct=10, net_revenue_interest_pct=20)
    item = workspace.named("case", "Lease")

    broken, latest, undone = case_history(workspace, item, 3)
    assert (broken.number, broken.npv, broken.npv_change) == (5, None, None)
    assert (latest.npv, latest.npv_change, [*map(str, latest.changes)]) == (
        6000,
        1000,
        ["Oil price: 50 → 60"],
    )
    assert (undone.revision.is_undone, undone.npv_change) == (True, 4000)

    with workspace.edit("Restore") as edit:
        restore(workspace, edit, item, undone.revision)
    restored = workspace.named("case", "Lease")
    assert open_case(workspace, restored).evaluate().score().values["npv"] == 9000
    assert len(workspace.revisions(restored)) == 6


def test_changes_go_by_name_and_reach_into_tables():
    before = {
        "wells": [{"name": "A"}, {"name": "B", "capex": {"2027-01": 5.0}}],
        "assumptions": {"gas_price": 3.0},
    }
    after = {
        "wells": [{"name": "B", "capex": {"2027-01": 7.0}}, {"name": "C"}],
        "assumptions": {"gas_price": {"table": {"2027-01": 4}}},
    }
    assert [*map(str, changes_between(before, after))] == [
        "Wells: added C",
        "Wells: removed A",
        "Wells > B > CAPEX > 2027-01: 5 → 7",
        "Gas price: 3 → a table of 1",
    ]


def test_changes_word_inputs_as_the_screen_does_and_leave_names_alone():
    def pad(wells, limit):
        return {
            "consolidations": [{"name": "oil_price", "wells": [*wells], "assumptions": {"forecast": limit}}]
        }

    assert [*map(str, changes_between(pad("ABCDEFG", None), pad("ABCDEGF", "auto")))] == [
        "Consolidations > oil_price > Wells: in another order",
        "Consolidations > oil_price > Forecast: not set → Fit automatically",
    ]


def test_a_reference_case_goes_by_its_name(workspace):
    with workspace.edit("Refer") as edit:
        base = edit.create("case", {**LEASE, "name": "Base"})
        save_case(edit, workspace.named("case", "Lease"), {**LEASE, "reference_case": base})
    (step,) = case_history(workspace, workspace.named("case", "Lease"), 1)
    assert "Reference case: not set → Base" in map(str, step.changes)
