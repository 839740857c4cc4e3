"""The library's plans: saving them, putting them in a case, and evaluating them as they would be there."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from economics.case.document import Document, with_value, write_case
from economics.case.editing.dates import proposed_dates, with_dates
from economics.case.editing.edits import entries
from economics.case.editing.plan_copies import plan_changes, with_plan
from economics.case.editing.plans import RENAMED, order_of
from economics.case.model import Case
from economics.case.settings import MOST_MONTHS, SETTINGS
from economics.engine.evaluation import Evaluation, run
from economics.files.cases.reader import describe_path
from economics.forecast.rigs import schedule_case
from economics.months import Month, this_month
from economics.problems import InputError, Problem
from economics.reports.plans.schedule import wedge
from economics.volumes import Array
from economics.workspace.cases import PLAN_SOURCES, SavedCase, readable_case
from economics.workspace.store import Item, Workspace

Dates = tuple[Month, Month]

_PLAN_KEYS = ("name", "type_wells", "wells", "consolidations")
_CASE_KEYS = (
    "currency",
    "exchange_rates",
    "units",
    "month_length",
    "discount_rate_pct",
    "discounting",
    "assumptions",
    "groups",
)


def checked_plan(plan: Document) -> Document:
    """As the library stores it, without type wells that no location follows. Raises InputError."""
    used = {well.get("type_well") for well in plan.get("wells", [])}
    type_wells = [each for each in plan.get("type_wells", []) if each["name"] in used]
    written = write_case(_as_case({**plan, "type_wells": type_wells}))
    stored = {key: written[key] for key in _PLAN_KEYS if key in written}
    return dict(with_value(stored, (RENAMED,), plan.get(RENAMED)))


@lru_cache(maxsize=8)
def plan_case(workspace: Workspace, item: Item) -> Case:
    """The plan's own inputs, with nothing from any case."""
    return _as_case(workspace.document(item))


def newer_type_wells(workspace: Workspace, item: Item) -> list[Document]:
    """The library's type wells whose curves are no longer those of the plan's copies."""
    copies = plan_case(workspace, item).type_wells
    stocked = [(workspace.named("type_well", copy.name), copy) for copy in copies]
    return [
        workspace.document(found)
        for found, copy in stocked
        if found
        and "decline" in workspace.document(found)
        and _as_case({"type_wells": [workspace.document(found)]}).type_wells[0].decline != copy.decline
    ]


@dataclass(frozen=True)
class Placement:
    """What putting a plan in a case would do."""

    document: Document
    """The case afterwards."""
    copy: str | None = None
    """The case's plan that this one takes the place of."""
    is_rival: bool = False
    """That copy is another plan, with locations of the same names."""
    changes: tuple[str, ...] = ()
    problem: str = ""
    """Why the plan cannot go in."""


@lru_cache(maxsize=8)
def placement(workspace: Workspace, item: Item, saved: SavedCase) -> Placement:
    plan, document = workspace.document(item), saved.document
    copy, link = _copy_of(item, plan, document)
    is_rival = copy not in (None, item.name) and not (link and link[0] == item.id)
    source = workspace.document(Item(link[0], "plan", "", link[1])) if link else None
    try:
        placed = with_plan(document, plan, copy, source)
    except InputError as error:
        return Placement(document, problem=str(error))
    changes = tuple(plan_changes(document, copy, placed, item.name)) if copy else ()
    if changes or not copy:
        placed = with_dates(placed, _dates_in(saved.case, plan_case(workspace, item)))
    sources = {name: each for name, each in document.get(PLAN_SOURCES, {}).items() if each is not link}
    placed[PLAN_SOURCES] = {**sources, item.name: [item.id, item.revision]}
    return Placement(placed, copy, is_rival, changes)


def put_in_case(workspace: Workspace, item: Item, saved: SavedCase, replacing: bool = False) -> Placement:
    """Raises InputError where the plan cannot go in, or would push another out unasked."""
    placed = placement(workspace, item, saved)
    if not order_of(workspace.document(item)):
        raise InputError(Problem(f"{item.name} has no locations. Add some under Dev Plan."))
    if placed.problem:
        raise InputError(Problem(placed.problem))
    if placed.is_rival and not replacing:
        cure = "Replace that plan under Dev Plan, or rename the locations to have both."
        raise InputError(Problem(f"The case's plan {placed.copy} has locations of the same names. {cure}"))
    return placed


@dataclass
class Preview:
    """A plan evaluated on its own."""

    evaluation: Evaluation
    case_name: str = ""
    """The case that lent its prices and costs. Without one, only volumes and capital mean anything."""
    problem: str = ""
    """Why the open case could not."""
    _wedges: dict[str, dict[str, Array]] = field(default_factory=dict)

    @property
    def is_within_dates(self) -> bool:
        case = self.evaluation.case
        span = plan_span(case)
        return span is None or (case.evaluation_start <= span[0] and span[1] <= case.evaluation_end)

    def wedge(self, line: str) -> dict[str, Array]:
        if line not in self._wedges:
            self._wedges[line] = wedge(self.evaluation, line)
        return self._wedges[line]


@lru_cache(maxsize=8)
def preview(workspace: Workspace, item: Item, saved: SavedCase | None, beside: Item | None = None) -> Preview:
    """As the plan would be in the case. One that is `beside` another shares its dates."""
    plan, problem = workspace.document(item), ""
    cases = [plan_case(workspace, each) for each in (item, beside) if each]
    if saved:
        placed = placement(workspace, item, saved)
        lent = {key: saved.document[key] for key in _CASE_KEYS if key in saved.document}
        alone = _alone(plan, with_plan({}, plan) if placed.problem else placed.document)
        dates = _spanning([_dates_in(saved.case, case) for case in cases])
        try:
            return Preview(run(readable_case(with_dates(lent | alone, dates))), saved.item.name)
        except InputError as error:
            first = error.problems[0]
            problem = str(replace(first, place=first.place or describe_path(lent | alone, first.path)))
    bare = with_value(_alone(plan, plan), ("assumptions", "economic_limit"), "none")
    # A plan's own costs may be in another currency, and only a case has rates.
    bare |= {
        key: saved.document[key] for key in ("currency", "exchange_rates") if saved and key in saved.document
    }
    dates = _spanning([_own_dates(case) for case in cases])
    return Preview(run(readable_case(with_dates(bare, dates))), problem=problem)


def plan_span(case: Case) -> Dates | None:
    """From the first spud or dated amount of a case's plans to the last production start or dated amount."""
    slots = schedule_case(case)
    months = [month for slot in slots.values() for month in (slot.spud_date, slot.production_start)]
    months += [month for each in case.consolidations if each.plan for month in each.facilities]
    months += [month for well in case.wells if well.name in slots for month in well.capex]
    return (min(months), max(months)) if months else None


def dates_covering(case: Case, plan: Case) -> Dates:
    """The case's dates, widened where the plan lies outside them."""
    first, last = plan_span(plan) or (case.evaluation_start, case.evaluation_end)
    end = case.evaluation_end if last <= case.evaluation_end else _own_dates(plan)[1]
    return _spanning([(case.evaluation_start, case.evaluation_end), (first, max(end, last))])


def _as_case(plan: Document) -> Case:
    return readable_case({key: plan[key] for key in _PLAN_KEYS if key in plan})


def _copy_of(item: Item, plan: Document, document: Document) -> tuple[str | None, list[int] | None]:
    """The case's plan that came from this one, has its name or has its locations; and where that came from."""
    plans = {name: each for name, each in entries(document, "consolidations").items() if "plan" in each}
    sources, locations = document.get(PLAN_SOURCES, {}), set(order_of(plan))
    links = {name: link for name, link in sources.items() if link[0] == item.id}
    sharing = [name for name, each in plans.items() if locations.intersection(each.get("wells", []))]
    copy = next((name for name in (*links, item.name, *sharing) if name in plans), None)
    # A copy that was renamed in the case has its link under the old name.
    return copy, sources.get(copy, next(iter(links.values()), None)) if copy else None


def _alone(plan: Document, document: Document) -> Document:
    """The plan's part of a case. A type well that the case builds from its wells takes the plan's curve."""
    consolidation, wells = entries(document, "consolidations")[plan["name"]], entries(document, "wells")
    locations = [wells[name] for name in consolidation.get("wells", [])]
    curves = {name: each for name, each in entries(document, "type_wells").items() if "decline" in each}
    return {
        "name": plan["name"],
        "type_wells": [*(entries(plan, "type_wells") | curves).values()],
        "wells": locations,
        "consolidations": [consolidation],
    }


def _own_dates(plan: Case) -> Dates:
    proposed = proposed_dates(plan) or (plan.evaluation_start, plan.evaluation_end)
    return _spanning([proposed, plan_span(plan) or proposed])


def _dates_in(case: Case, plan: Case) -> Dates:
    """A new case takes the plan's dates. Any other keeps its start, and its end unless that follows its data."""
    start, end = case.evaluation_start, case.evaluation_end
    if not case.wells and (start, case.months) == (this_month(), SETTINGS["months"].default):
        return _own_dates(plan)
    proposed = proposed_dates(case)
    follows = proposed is not None and proposed[1] == end
    return _spanning([(start, end), (start, _own_dates(plan)[1] if follows else end)])


def _spanning(spans: list[Dates]) -> Dates:
    start = min(first for first, _ in spans)
    return start, min(max(last for _, last in spans), start + MOST_MONTHS - 1)
