"""The cases of a workspace: reading, evaluating and saving them."""

import threading
from dataclasses import replace
from functools import cached_property, lru_cache

from economics.case.document import Document, with_value, write_case
from economics.case.editing.dates import dates_following_data, with_dates
from economics.case.editing.edits import free_name
from economics.case.editing.plan_copies import plan_in
from economics.case.editing.plans import named
from economics.case.hierarchy import Hierarchy
from economics.case.model import Case
from economics.case.parse import parse_case
from economics.case.resolve import ResolvedWell, resolve_wells
from economics.engine.evaluation import Evaluation, run
from economics.engine.notices import Notice, notices
from economics.files.cases.reader import describe_path
from economics.forecast.forecasts import Progress, attach_declines
from economics.months import format_month, this_month
from economics.problems import InputError, Problem
from economics.progress import checkpoint, watcher
from economics.reports.presentation import Presentation
from economics.workspace.store import Edit, Item, Kind, Workspace

REFERENCE = "reference_case"
"""A stored case points at its reference by id, and so follows that case's edits and renames."""

PLAN_SOURCES = "plan_sources"
"""For each of a stored case's plans, the id and revision of the library plan that it is a copy of."""

_LINKS = (REFERENCE, PLAN_SOURCES)


class SavedCase:
    """One revision of a case, with what has been worked out from it so far."""

    def __init__(self, workspace: Workspace, item: Item, reference: Item | None) -> None:
        self.item, self.reference = item, reference
        self.document = workspace.document(item)
        complete = _standalone(self.document)
        if reference:
            complete["reference"] = _standalone(workspace.document(reference))
        self.case = parse_case(complete)
        if REFERENCE in self.document and not reference:
            warning = "The reference case was deleted. Undo that, or choose another."
            self.case = replace(self.case, warnings=(warning,))
        self.hierarchy = Hierarchy(self.case)
        self._evaluating = threading.Lock()
        self._evaluation: Evaluation | None = None
        self._notices: list[Notice] | None = None

    @property
    def is_evaluated(self) -> bool:
        return self._evaluation is not None

    @cached_property
    def presentation(self) -> Presentation:
        return Presentation.of(self.case)

    def evaluate(self, progress: Progress | None = None) -> Evaluation:
        """Raises InputError while inputs contradict each other, which a saved case may do."""
        while not self._evaluating.acquire(timeout=0.1):  # a second caller waits for the first one's result
            checkpoint()
        try:
            checkpoint()
            if self._evaluation is None:
                self._evaluation = run(self.case, progress or watcher())
            return self._evaluation
        finally:
            self._evaluating.release()

    def reuse_evaluation(self, earlier: "SavedCase") -> None:
        """For a revision that differs from an earlier one only in a study's settings, which change no ledger."""
        if earlier._evaluation and not self._evaluation and earlier.reference == self.reference:
            self._evaluation = replace(earlier._evaluation, case=self.case)

    def forecast_wells(self) -> list[ResolvedWell]:
        """The wells with their dates and declines, which need no evaluation."""
        if self._evaluation:
            return [*self._evaluation.wells.values()]
        return attach_declines(self.case, resolve_wells(self.hierarchy))

    def notices(self) -> list[Notice]:
        if self._notices is None:
            self._notices = notices(self.evaluate())
        return self._notices


_saved_case = lru_cache(maxsize=8)(SavedCase)


def open_case(workspace: Workspace, item: Item) -> SavedCase:
    reference_id = workspace.document(item).get(REFERENCE)
    return _saved_case(workspace, item, workspace.item("case", reference_id) if reference_id else None)


def blank_case(name: str) -> Document:
    return write_case(parse_case({"name": name, "evaluation_start": format_month(this_month())}))


def save_case(edit: Edit, item: Item, document: Document) -> None:
    """Raises InputError for a document that cannot be read, so that what is stored always can be."""
    links = {key: document[key] for key in _LINKS if document.get(key)}
    edit.put(item, write_case(readable_case(document)) | links)


def readable_case(document: Document) -> Case:
    """A problem with one of the case's entries says which."""
    try:
        return parse_case(_standalone(document))
    except InputError as error:
        raise InputError(
            replace(each, place=describe_path(document, each.path) * (len(each.path) > 1))
            for each in error.problems
        ) from None


def covering_data(saved: SavedCase, document: Document) -> Document:
    """The changed document, with dates that follow its data unless the user has chosen them."""
    return with_dates(document, dates_following_data(saved.case, readable_case(document)))


def add_case(workspace: Workspace, edit: Edit, case: Case) -> int:
    """Under a name that is free. Its reference becomes a case of its own."""
    reference_id = add_case(workspace, edit, case.reference) if case.reference else None
    name = free_name(case.name, (item.name for item in workspace.items("case")))
    document = write_case(replace(case, name=name, reference=None))
    document = with_value(document, (PLAN_SOURCES,), plan_sources(workspace, document))
    return edit.create("case", with_value(document, (REFERENCE,), reference_id))


def plan_sources(workspace: Workspace, document: Document) -> dict[str, list[int]]:
    """The library's plans that are the same as this case's, whatever their names."""
    plans = [plan_in(document, each["name"]) for each in document.get("consolidations", []) if "plan" in each]
    return {
        plan["name"]: [item.id, item.revision]
        for plan in plans
        for item in workspace.items("plan")
        if workspace.document(item) == named(plan, item.name)
    }


def checked_name(workspace: Workspace, kind: Kind, name: str, renaming: Item | None = None) -> str:
    name = " ".join(name.split())
    if not name:
        raise InputError(Problem("The name is empty. Type one."))
    if (taken := workspace.named(kind, name)) and taken != renaming:
        raise InputError(
            Problem(f"There is already a {kind.replace('_', ' ')} named '{name}'. Choose another name.")
        )
    return name


def _standalone(document: Document) -> Document:
    return {key: value for key, value in document.items() if key not in _LINKS}
