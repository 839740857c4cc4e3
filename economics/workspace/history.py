"""A case's revisions: what each one changed, and what that did to NPV."""

from dataclasses import dataclass
from functools import lru_cache

from economics.case.document import Document
from economics.case.editing.changes import Change, changes_between
from economics.forecast.forecasts import Progress
from economics.problems import InputError
from economics.reports.table import Cell, Column, Table, text
from economics.workspace.cases import PLAN_SOURCES, REFERENCE, SavedCase, save_case
from economics.workspace.store import Edit, Item, Revision, Workspace

_MOST_CHANGES_LISTED = 200


@dataclass(frozen=True)
class Step:
    number: int
    revision: Revision
    changes: list[Change]
    npv: float | None
    """None while the inputs contradicted each other."""
    npv_change: float | None


def case_history(
    workspace: Workspace, item: Item, count: int, progress: Progress | None = None
) -> list[Step]:
    """The latest `count`, newest first. Each is set against the revision that it was made from."""
    steps: list[Step] = []
    revisions = workspace.revisions(item)
    for number, revision in [*enumerate(revisions, start=1)][: -count - 1 : -1]:
        if progress:
            progress(len(steps), min(count, len(revisions)))
        npv, changes, npv_change = _npv(workspace, revision.item), [], None
        if revision.parent:
            before, after = (_as_listed(workspace, each) for each in (revision.parent, revision.item))
            changes, earlier = changes_between(before, after), _npv(workspace, revision.parent)
            npv_change = None if npv is None or earlier is None else npv - earlier
        steps.append(Step(number, revision, changes, npv, npv_change))
    return steps


def history_table(steps: list[Step]) -> Table:
    rows: list[list[Cell]] = []
    for step in steps:
        listed = [*map(str, step.changes[:_MOST_CHANGES_LISTED])]
        more = [f"and {len(step.changes) - len(listed):,} more"] * (len(step.changes) > len(listed))
        revision = step.revision
        saved = f"{revision.saved_at.astimezone():%Y-%m-%d %H:%M}"
        summary = (revision.summary or "Create the case") + " (undone)" * revision.is_undone
        rows.append([step.number, saved, summary, step.npv, step.npv_change, "; ".join([*listed, *more])])
    columns = [
        text("revision", "No."),
        text("saved", "Saved"),
        text("edit", "Edit"),
        Column("npv", "NPV", "$"),
        Column("npv_change", "Change", "$"),
        text("changes", "What changed"),
    ]
    return Table("History", columns, rows, ["A revision whose inputs contradicted each other has no NPV."])


def restore(workspace: Workspace, edit: Edit, item: Item, revision: Revision) -> None:
    """As a new revision, so nothing is lost. The case keeps the name that it has now."""
    save_case(edit, item, {**workspace.document(revision.item), "name": item.name})


def _as_listed(workspace: Workspace, item: Item) -> Document:
    """With its reference by name, and without the links that only the workspace reads."""
    document: Document = {**workspace.document(item), PLAN_SOURCES: None}
    if REFERENCE in document:
        reference = workspace.item("case", document[REFERENCE])
        document[REFERENCE] = reference.name if reference else "a deleted case"
    return document


@lru_cache(maxsize=4096)
def _npv(workspace: Workspace, item: Item) -> float | None:
    try:
        return SavedCase(workspace, item, None).evaluate().score().values["npv"]
    except InputError:
        return None
