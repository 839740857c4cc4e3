"""Changes to a library plan: a small case document with one consolidation, its wells and their type wells."""

from collections.abc import Mapping, Sequence
from itertools import count, islice
from typing import Any

from economics.case.document import Document, value_at, with_value
from economics.case.editing.edits import entries, with_entries
from economics.case.editing.wells import with_wells_renamed
from economics.months import Month, first_day
from economics.problems import InputError, Problem

OWN = ("consolidations", 0)
"""Where a plan's schedule, costs and facilities stand."""

RENAMED = "renamed"
"""Each location's former names, so that a case's copy keeps its own inputs through a rename."""

REPLACED_BY_LUMP_SUM = {
    "drilling_cost": "drilling_cost_per_ft",
    "completion_cost": "completion_cost_per_stage",
}


def new_plan(name: str, start: Month) -> Document:
    schedule = {"start": str(first_day(start)), "drilling_days": 20, "completion_days": 10}
    return {"name": name, "consolidations": [{"name": name, "plan": schedule}]}


def named(plan: Document, name: str) -> Document:
    return {**with_value(plan, (*OWN, "name"), name), "name": name}


def order_of(plan: Document) -> list[str]:
    return [*(value_at(plan, (*OWN, "wells")) or [])]


def in_order(plan: Document, names: Sequence[str]) -> Document:
    wells = entries(plan, "wells")
    return {**with_value(plan, (*OWN, "wells"), [*names]), "wells": [wells[name] for name in names]}


def with_locations(plan: Document, type_well: Document, number: int, prefix: str) -> Document:
    """They join the end of the queue, under the first numbers that are free."""
    taken = entries(plan, "wells")
    numbered = (f"{prefix} {place:02d}" for place in count(1))
    names = [*islice((name for name in numbered if name not in taken), number)]
    wells = [{"name": name, "well_type": "development", "type_well": type_well["name"]} for name in names]
    plan = with_entries(with_type_well(plan, type_well), "wells", wells)
    return in_order(plan, [*order_of(plan), *names])


def with_type_well(plan: Document, type_well: Document) -> Document:
    """A copy that the plan has already stays as it is, since other locations follow it."""
    is_new = type_well["name"] not in entries(plan, "type_wells")
    return with_entries(plan, "type_wells", [type_well] if is_new else [])


def with_positions(plan: Document, positions: Mapping[str, int]) -> Document:
    """Positions count from 1. The other locations close ranks in the order they had."""
    names = [name for name in order_of(plan) if name not in positions]
    if len(set(positions.values())) < len(positions):
        raise InputError(Problem("Two locations have the same position. Give each its own."))
    for name in sorted(positions, key=positions.__getitem__):
        names.insert(positions[name] - 1, name)
    return in_order(plan, names)


def with_locations_renamed(plan: Document, names: Mapping[str, str]) -> Document:
    names = {old: new for old, new in names.items() if old != new}
    wells = [{**well, "name": names.get(well["name"], well["name"])} for well in plan.get("wells", [])]
    former = {old: names.get(new, new) for old, new in plan.get(RENAMED, {}).items()}
    return with_wells_renamed({**plan, "wells": wells, RENAMED: former | names}, names)


def with_costs(well: Document, costs: Mapping[str, Any]) -> Document:
    """A well's own lump sum switches off its cost per foot or per stage, and clearing it switches that on."""
    for key, value in costs.items():
        well = with_value(well, ("assumptions", key), value)
        if unit_cost := REPLACED_BY_LUMP_SUM.get(key):
            path = ("assumptions", unit_cost)
            if value is not None or value_at(well, path) == 0:
                well = with_value(well, path, None if value is None else 0)
    return well
