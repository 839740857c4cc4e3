"""Which study a part of the screen shows, with which options, and what has been worked out so far."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from types import ModuleType
from typing import Any
from weakref import WeakKeyDictionary

from economics.engine.evaluation import Evaluation
from economics.problems import InputError, Problem, count_of
from economics.progress import Progress, watcher
from economics.reports.risk import breakeven, heat_map, sensitivity, side_by_side, simulation, what_if
from economics.reports.risk.options import checked
from economics.studies.monte_carlo import RUN
from economics.studies.trial_model import Model
from economics.workspace.cases import SavedCase, open_case
from layouts.kit.controls import Node, button, empty_state, send
from layouts.page import Page, without_flags


@dataclass(frozen=True)
class Study:
    title: str
    report: ModuleType
    options: tuple[str, ...]
    """Keys of the view."""
    runs: int
    """About how often it runs each well; 0 if it costs no more than an evaluation or two."""


STUDIES = {
    "monte-carlo": Study("Monte Carlo", simulation, ("trials", "seed"), RUN["trials"].default),
    "sensitivity": Study("Sensitivity", sensitivity, ("swing",), 80),
    "heat-map": Study("Heat map", heat_map, ("across", "down", "swing"), 80),
    "breakeven": Study("Break-even", breakeven, ("product", "irr"), 100),
    "side-by-side": Study("Side by side", side_by_side, (), 0),
    "what-if": Study("What if", what_if, (*what_if.MULTIPLIERS,), 0),
}

_MOST_RUNS_UNASKED = 40_000
_MOST_KEPT = 12
_OUTCOMES: WeakKeyDictionary[SavedCase, dict[str, Any]] = WeakKeyDictionary()


def other_case(page: Page) -> SavedCase | None:
    """The one to compare with: that chosen, else the reference, else any other."""
    saved = page.saved
    others = {str(item.id): item for item in page.workspace.items("case") if item.id != saved.item.id}
    item = others.get(page.view["other"]) or saved.reference or next(iter(others.values()), None)
    return open_case(page.workspace, item) if item else None


def work_for(page: Page, name: str) -> Callable[[Progress | None], Any]:
    """It does not read the page, so it can run in a thread."""
    saved, scope, key, options = page.saved, page.scope, _key(page, name), _options(page, name)
    other = other_case(page) if name == "side-by-side" else None
    kept = _OUTCOMES.setdefault(saved, {})

    def work(progress: Progress | None) -> Any:
        outcome = kept.pop(key, None)
        if outcome is None:
            base = {"base": _evaluated(other, progress)} if other else {}
            outcome = STUDIES[name].report.study(saved.evaluate(progress), progress, scope, **options, **base)
        kept[key] = outcome
        for oldest in [*kept][:-_MOST_KEPT]:
            kept.pop(oldest, None)
        return outcome

    return work


def drawn(page: Page, name: str, draw: Callable[[Any], Node]) -> Node:
    """A study of a few seconds runs by itself. A longer one waits until its options are set."""
    evaluation, study = page.saved.evaluate(), STUDIES[name]
    try:
        each = checked(RUN["trials"], page.view["trials"]) if "trials" in study.options else study.runs
        wells = Model.of(evaluation, page.scope).size
        if each * wells <= _MOST_RUNS_UNASKED or _key(page, name) in _OUTCOMES.get(page.saved, ()):
            return draw(work_for(page, name)(watcher()))
    except InputError as error:  # the study's own, since the case itself has been evaluated
        reasons = " ".join(without_flags(each.message) for each in error.problems)
        return empty_state("This study cannot be run", reasons)
    start = button("Run", send("run-risk", study=name), symbol="play-fill", style="primary")
    fewer = "fewer wells or trials" if "trials" in study.options else "fewer wells"
    advice = (
        f"It runs {count_of(wells, 'well')} many times, and can be cancelled. It is quicker with {fewer}."
    )
    return empty_state(f"{study.title} has not been run yet", advice, start)


def _evaluated(other: SavedCase, progress: Progress | None) -> Evaluation:
    try:
        return other.evaluate(progress)
    except InputError:
        raise InputError(
            Problem(f"{other.item.name} has problems of its own. Open it, and mend them.")
        ) from None


def _options(page: Page, name: str) -> dict[str, str]:
    return {key: page.view[key] for key in STUDIES[name].options if page.view[key]}


def _key(page: Page, name: str) -> str:
    cases = [page.saved, other_case(page) if name == "side-by-side" else None]
    items = [item for each in cases if each for item in (each.item, each.reference) if item]
    return json.dumps([name, page.scope, _options(page, name), [(item.id, item.revision) for item in items]])
