"""A development plan's schedule: which rig and crew each well takes, and when."""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from economics.case.model import Case, Plan
from economics.months import LAST_YEAR, Month, month_of


@dataclass(frozen=True)
class Slot:
    """Work ends at the moment its rig or crew comes free. Rigs and crews count from 1."""

    well: str
    rig: int
    crew: int
    drilling_start: datetime
    drilling_end: datetime
    completion_start: datetime
    completion_end: datetime

    @property
    def spud_date(self) -> Month:
        return month_of(self.drilling_start.year, self.drilling_start.month)

    @property
    def production_start(self) -> Month:
        return month_of(self.completion_end.year, self.completion_end.month) + 1


def schedule_plan(plan: Plan, wells: Sequence[str]) -> list[Slot]:
    start = datetime(plan.start.year, plan.start.month, plan.start.day)
    # Work that would run past the calendar waits at its end, long after any evaluation.
    latest = (date(LAST_YEAR + 200, 1, 1) - plan.start).days
    rigs = [(0.0, rig) for rig in range(1, plan.rigs + 1)]
    crews = [(0.0, crew) for crew in range(1, plan.frac_crews + 1)]
    slots = []
    for well in wells:
        (spudded, rig), (crew_free, crew) = rigs[0], crews[0]
        drilled = spudded + plan.drilling_days
        fracked = max(drilled, crew_free)
        completed = fracked + plan.completion_days
        heapq.heapreplace(rigs, (drilled + plan.move_days, rig))
        heapq.heapreplace(crews, (completed, crew))
        days = (spudded, drilled, fracked, completed)
        slots.append(Slot(well, rig, crew, *(start + timedelta(min(day, latest)) for day in days)))
    return slots


def schedule_case(case: Case) -> dict[str, Slot]:
    plans = [schedule_plan(each.plan, each.wells) for each in case.consolidations if each.plan]
    return {slot.well: slot for slots in plans for slot in slots}
