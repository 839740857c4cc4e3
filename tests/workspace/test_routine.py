"""Newer production, and a roll, in a saved case."""

import pytest

import economics
from economics.months import parse_month
from economics.studies.roll import roll
from economics.volumes import Volumes
from economics.workspace.cases import add_case, open_case
from economics.workspace.imports import import_production, updated_case
from economics.workspace.routine import review_update, save_roll
from economics.workspace.store import Workspace

JANUARY = parse_month("2027-01")


@pytest.fixture
def workspace(tmp_path):
    opened = Workspace(tmp_path / "workspace.db")
    yield opened
    opened.close()


def added(workspace, wells, **keys):
    dates = {"evaluation_start": "2027-01", "months": 400, "discount_rate_pct": 0}
    case = economics.load_case({**dates, "assumptions": {"oil_price": 2}, "wells": wells, **keys})
    with workspace.edit("Add") as edit:
        case_id = add_case(workspace, edit, case)
    return lambda: open_case(workspace, workspace.item("case", case_id))


def oil(first, *volumes):
    return Volumes.from_dated({"oil": dict(enumerate(volumes, first))})


def update(workspace, saved, production):
    with workspace.edit("Import") as edit:
        import_production(workspace, edit, production, "history", None, saved.item)


@pytest.mark.parametrize("history", [{"oil": {"2026-12": 3000}}, None])
@pytest.mark.parametrize("di_type", ["secant", "tangent", "nominal"])
def test_an_own_decline_moves_along(workspace, di_type, history):
    curve = {"qi": 100, "di_pct": 60, "b": 1.2, "di_type": di_type, "terminal_pct": 8}
    saved = added(workspace, [{"name": "A", "volumes": history, "decline": {"oil": curve}}])
    before = saved().evaluate().total["oil"]
    update(workspace, saved(), {"A": oil(JANUARY, 2900, 2500, 2400)})
    assert saved().evaluate().total["oil"] == pytest.approx([2900, 2500, 2400, *before[3:]], rel=1e-7)


def test_new_months_are_history_whatever_the_case_says(workspace):
    saved = added(workspace, [{"name": "A", "volumes": {"oil": {"2026-12": 5}}}], history_through="2026-12")
    for month in (JANUARY, JANUARY + 1):
        update(workspace, saved(), {"A": oil(month, 4)})
        assert saved().evaluate().wells["A"].history_end == month


def test_the_review_of_an_update(workspace):
    wells = [
        {"name": "A", "api": "42-001-00001", "volumes": {"oil": {"2027-01": 100, "2027-02": 90}}},
        {"name": "B", "volumes": {"oil": {"2027-01": 50}}},
    ]
    production = {"42001000010000": oil(JANUARY + 1, 95, 80), "C": oil(JANUARY, 7)}
    saved = added(workspace, wells)()
    review = review_update(saved, "new.csv", production, updated_case(saved, production, "history", None))
    assert [*review.npvs.values()] == [480, 664]
    table = review.tables[0].only(["well", "status", "new_months", "new_oil", "revised_oil", "npv_change"])
    assert table.rows == [
        ["A", "Extended, revised", 1, 80, 5, 170],
        ["B", "Not in the file", 0, 0, 0, 0],
        ["C", "New well", 1, 7, 0, 14],
    ]
    assert review.tables[1].rows[0][2:] == ["Oil (bbl)", 90, 95, 5]


@pytest.mark.parametrize("is_shared", [False, True])
def test_a_roll_takes_the_reference_along_in_one_undo(workspace, is_shared):
    wells = [{"name": "A", "decline": {"oil": {"qi": 100, "di_pct": 30}}}]
    saved = added(workspace, wells, reference={"name": "Base", "wells": wells})
    base = saved().reference
    with workspace.edit("Copy") as edit:
        if is_shared:
            edit.create("case", {**saved().document, "name": "Other"})
    with workspace.edit("Roll") as edit:
        save_roll(workspace, edit, saved(), roll(saved().evaluate(), JANUARY + 6).after.case)
    evaluation = saved().evaluate()
    assert evaluation.reference.total["oil"] == pytest.approx(evaluation.total["oil"])
    assert (workspace.item("case", base.id) == base) == is_shared
    workspace.undo()
    assert (saved().case.evaluation_start, saved().reference) == (JANUARY, base)
