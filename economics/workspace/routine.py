"""The monthly routine of a saved case. Each step is worked out in full, and reviewed, before it is saved."""

from collections.abc import Mapping
from dataclasses import replace
from weakref import WeakKeyDictionary

from economics.case.document import Document, with_value, write_case
from economics.case.editing.edits import entries
from economics.case.model import Case
from economics.engine.evaluation import Evaluation, run
from economics.engine.validation import Finding, validate
from economics.forecast.forecasts import Progress
from economics.months import format_month
from economics.problems import InputError
from economics.reports.routine.production_update import update_review
from economics.reports.routine.review import Review
from economics.volumes import Volumes
from economics.workspace.cases import REFERENCE, SavedCase, add_case, open_case, readable_case, save_case
from economics.workspace.library import by_known_name
from economics.workspace.store import Edit, Workspace

_FINDINGS: WeakKeyDictionary[SavedCase, list[Finding]] = WeakKeyDictionary()


def findings_of(saved: SavedCase) -> list[Finding]:
    if saved not in _FINDINGS:
        _FINDINGS[saved] = validate(saved.case, saved.evaluate)
    return _FINDINGS[saved]


def known_wells(saved: SavedCase, production: Mapping[str, Volumes]) -> dict[str, Volumes]:
    """The production of the wells that the case has already, under the file's names."""
    present = entries(saved.document, "wells")
    named = zip(production.items(), by_known_name(present, production), strict=True)
    return {filed: volumes for (filed, volumes), name in named if name in present}


def review_update(
    saved: SavedCase,
    file: str,
    production: Mapping[str, Volumes],
    updated: Document,
    progress: Progress | None = None,
) -> Review:
    """`updated` is the case with the production, or with the part of it that is wanted."""
    after = readable_case(updated)
    evaluations: list[Evaluation | None]
    try:
        evaluations = [saved.evaluate(progress), run(after, progress)]
    except InputError:
        evaluations = [None, None]
    filed = by_known_name(entries(saved.document, "wells"), production)
    return update_review(f"Update from {file}", (saved.case, after), evaluations, filed)


def save_roll(workspace: Workspace, edit: Edit, saved: SavedCase, rolled: Case) -> None:
    """The reference is rolled with the case, or a copy of it is if other results depend on its own dates."""
    reference_id = saved.document.get(REFERENCE)
    if saved.reference and rolled.reference:
        users = [
            each
            for each in workspace.items("case")
            if workspace.document(each).get(REFERENCE) == reference_id
        ]
        own = open_case(workspace, saved.reference).case
        if len(users) == 1 and own == saved.case.reference:
            save_case(edit, saved.reference, write_case(rolled.reference))
        else:
            name = f"{saved.reference.name} at {format_month(rolled.evaluation_start)}"
            reference_id = add_case(workspace, edit, replace(rolled.reference, name=name))
    document = write_case(replace(rolled, reference=None))
    save_case(edit, saved.item, with_value(document, (REFERENCE,), reference_id))
