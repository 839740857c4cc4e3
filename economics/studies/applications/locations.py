"""Which locations to drill, for the highest NPV within yearly capital budgets.

Wells that share facilities, a limit and tax are not worth the sum of their own NPVs. So every combination of a
consolidation's locations is evaluated, and the solver takes at most one. Only where those are too many does it go
by the wells' own NPVs and one charge for what they share.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from economics.case.hierarchy import Hierarchy, Scope
from economics.case.model import Case, Consolidation
from economics.case.parts.asset_plan import ASSET_PLAN
from economics.case.resolve import ResolvedWell, resolve_wells
from economics.engine.evaluation import Evaluation, run
from economics.engine.ledger import Ledger, by_period
from economics.engine.timeline import Timeline
from economics.forecast.forecasts import Progress
from economics.problems import name_some
from economics.reports.periods import years_of
from economics.reports.table import show_amount
from economics.studies.applications.budget import Choice, Option, best_choice
from economics.studies.applications.completion import is_undrilled
from economics.studies.variations import narrowed, pinned
from economics.volumes import Array

MOST_COMBINED = 8
"""The locations in one consolidation of which every combination is evaluated."""
MOST_COMBINATIONS = 2048


@dataclass(frozen=True)
class Planned:
    everything: Evaluation
    existing: Evaluation
    chosen: Evaluation
    """Evaluated in full. Its case is one that can be saved."""
    locations: list[str]
    budgets: Array
    """By year; infinite where there is none."""
    is_best: bool
    warnings: list[str]


def locations_in(hierarchy: Hierarchy, wells: Collection[ResolvedWell]) -> list[str]:
    """A plan's wells, and any other that is undrilled and has initial capital."""
    planned = {name for each in hierarchy.case.consolidations if each.plan for name in each.wells}
    return [
        well.name
        for well in wells
        if well.name in planned or (is_undrilled(well, hierarchy.case) and well.capital_months())
    ]


def yearly_capital(ledger: Ledger, timeline: Timeline) -> Array:
    return 0.0 - by_period(ledger["capex"], timeline, yearly=True)


def cash_generated(ledger: Ledger, timeline: Timeline) -> Array:
    """By year: the cash flow before CAPEX, after tax."""
    return by_period(ledger["cash_flow"] - ledger["capex"], timeline, yearly=True)


def effort(case: Case) -> int:
    hierarchy = Hierarchy(case)
    locations = set(locations_in(hierarchy, resolve_wells(hierarchy)))
    runs = sum(2 ** len(locations.intersection(each.wells)) for each in _combined(case, locations))
    return 3 * len(case.wells) + 40 * (runs + len(locations))


def study(evaluation: Evaluation, progress: Progress | None = None) -> Planned:
    timeline, settings = evaluation.timeline, ASSET_PLAN.of(evaluation.case)
    case = replace(pinned(evaluation.case), reference=None)
    locations = locations_in(evaluation.hierarchy, evaluation.wells.values())
    optional = set(locations)
    existing = run(_without(case, optional))
    stated = {row["year"]: row["capital"] for row in settings["budgets"]}
    budgets = np.array([stated.get(year, np.inf) for year in years_of(timeline)])
    room = np.maximum(budgets - yearly_capital(existing.total, timeline), 0)

    combined = _combined(case, optional)
    estimated = [
        each for each in case.consolidations if optional.intersection(each.wells) and each not in combined
    ]
    options = [
        *_single_options(evaluation, locations, combined),
        *_shared_options(evaluation, estimated, optional),
    ]
    count = len(options) + sum(2 ** len(optional.intersection(each.wells)) for each in combined)
    for option in _combination_options(case, combined, optional, existing):
        options.append(option)
        if progress:
            progress(len(options), count)
    choice = best_choice(options, room, settings["time_limit_seconds"])
    chosen = run(_without(case, optional.difference(*(option.wells for option in choice.options))))

    warnings = [*_search_warnings(choice, estimated), *_budget_warnings(existing, chosen, budgets, stated)]
    return Planned(
        evaluation, existing, chosen, locations, budgets, choice.is_proven and not estimated, warnings
    )


def _without(case: Case, locations: Collection[str]) -> Case:
    """A consolidation that never had wells is no location's to take away."""
    kept = narrowed(case, [well.name for well in case.wells if well.name not in locations])
    bare = (each for each in case.consolidations if not each.wells)
    return replace(kept, consolidations=(*kept.consolidations, *bare))


def _combined(case: Case, locations: set[str]) -> list[Consolidation]:
    """The consolidations whose combinations are few enough to evaluate, the smallest first."""
    sizes = {each.name: len(locations.intersection(each.wells)) for each in case.consolidations}
    found, left = [], MOST_COMBINATIONS
    for each in sorted(case.consolidations, key=lambda each: sizes[each.name]):
        if 0 < sizes[each.name] <= MOST_COMBINED and (left := left - 2 ** sizes[each.name]) >= 0:
            found.append(each)
    return found


def _npv(ledger: Ledger) -> float:
    return float(np.sum(ledger["discounted_cash_flow"]))


def _combination_options(
    case: Case, consolidations: Sequence[Consolidation], locations: set[str], existing: Evaluation
) -> Iterator[Option]:
    for each in consolidations:
        own, optional = narrowed(case, each.wells), [name for name in each.wells if name in locations]
        kept = [name for name in each.wells if name not in locations]
        before = existing.consolidations[each.name].ledger if kept else Ledger()
        for size in range(1, len(optional) + 1):
            for wells in combinations(optional, size):
                gain = run(narrowed(own, [*kept, *wells])).total.less(before)
                yield Option(wells, _npv(gain), yearly_capital(gain, existing.timeline), one_of=each.name)


def _single_options(
    evaluation: Evaluation, locations: Sequence[str], combined: Sequence[Consolidation]
) -> Iterator[Option]:
    covered = {name for each in combined for name in each.wells}
    for owned in evaluation.rerun([name for name in locations if name not in covered]):
        block = owned.leases.block
        capital = -by_period(block.full(owned.ledger["capex"]), evaluation.timeline, yearly=True)
        npv = block.full(owned.ledger["discounted_cash_flow"]).sum(axis=1)
        for row, well in enumerate(owned.leases.wells):
            yield Option((well.name,), float(npv[row]), capital[row], needs=well.consolidation)


def _shared_options(
    evaluation: Evaluation, consolidations: Sequence[Consolidation], locations: set[str]
) -> Iterator[Option]:
    """What a consolidation adds to its wells' own ledgers. With an existing well in it, that is paid anyway."""
    for each in consolidations:
        if locations.issuperset(each.wells):
            shared = evaluation.ledger(Scope("consolidation", each.name)).less(evaluation.sum_of(each.wells))
            yield Option((), _npv(shared), yearly_capital(shared, evaluation.timeline), provides=each.name)


def _search_warnings(choice: Choice, estimated: Sequence[Consolidation]) -> Iterator[str]:
    if not choice.is_proven:
        room = (
            f", by at most {show_amount(choice.shortfall, '$')} of NPV"
            if choice.shortfall is not None
            else ""
        )
        yield f"The search hit its time limit, so a better choice may exist{room}. Raise the limit to be sure."
    if estimated:
        yield (
            f"{name_some(each.name for each in estimated)}: too many combinations to evaluate, so the search went "
            "by each location's own NPV and one charge for what they share. The figures shown are exact, but a "
            "better choice may exist."
        )


def _budget_warnings(
    existing: Evaluation, chosen: Evaluation, budgets: Array, stated: Collection[int]
) -> Iterator[str]:
    timeline = chosen.timeline
    years = years_of(timeline)
    committed, spent = (yearly_capital(each.total, timeline) for each in (existing, chosen))
    for place in np.flatnonzero(spent > budgets * (1 + 1e-9) + 0.005):
        who = "Existing wells alone need" if committed[place] >= spent[place] - 0.005 else "This choice needs"
        yield f"{who} {show_amount(spent[place] - budgets[place], '$')} more than the budget of {years[place]}."
    if unused := [str(year) for year in stated if year not in years]:
        yield f"The budget of {name_some(unused)} lies outside the evaluation, and is not used."
