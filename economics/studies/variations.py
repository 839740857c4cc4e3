"""A case with something changed on every level of its hierarchy at once."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from economics.case.hierarchy import NRI, Hierarchy
from economics.case.model import Assumptions, Case, Well
from economics.case.resolve import resolve_wells
from economics.forecast.forecasts import type_well_declines
from economics.forecast.rigs import schedule_case

Values: TypeAlias = Mapping[str, Any]

_ROYALTIES = {"royalty_pct", NRI}


def scaled(case: Case, *, volume: float = 1.0, opex: float = 1.0, capex: float = 1.0) -> Case:
    """On top of whatever factors the case has already."""
    factors = {"volume_factor": volume, "opex_factor": opex, "capex_factor": capex}
    changed = {key: factor for key, factor in factors.items() if factor != 1}
    case = _on_every_level(
        case,
        lambda values: {
            key: value * changed[key] if key in changed else value for key, value in values.items()
        },
    )
    return _with_case_values(case, {**changed, **case.assumptions.values})


def overridden(case: Case, assumptions: Values) -> Case:
    """These values for every well, whatever any level sets."""
    displaced = {*assumptions, *(_ROYALTIES if _ROYALTIES.intersection(assumptions) else ())}
    case = _on_every_level(case, lambda values: _without(values, displaced))
    return _with_case_values(case, {**case.assumptions.values, **assumptions})


def narrowed(case: Case, names: Collection[str]) -> Case:
    """Only these wells. A consolidation that keeps any member keeps its own costs, and a plan closes up."""
    kept = set(names)
    members = [
        replace(each, wells=tuple(name for name in each.wells if name in kept))
        for each in case.consolidations
    ]
    return replace(
        _with_built_type_wells(case),
        wells=tuple(well for well in case.wells if well.name in kept),
        consolidations=tuple(each for each in members if each.wells),
        reference=None,
    )


def pinned(case: Case) -> Case:
    """The same numbers, with plans' dates and type wells' curves written out, so no well depends on another."""
    slots = schedule_case(case)

    def dated(well: Well) -> Well:
        if well.name not in slots:
            return well
        dates = {key: getattr(slots[well.name], key) for key in ("spud_date", "production_start")}
        blocks = {key: _without(block, dates) for key, block in well.assumptions.by_well_type.items()}
        return replace(well, assumptions=Assumptions({**well.assumptions.values, **dates}, blocks))

    return replace(
        _with_built_type_wells(case),
        wells=tuple(map(dated, case.wells)),
        consolidations=tuple(replace(each, plan=None) for each in case.consolidations),
    )


def _with_built_type_wells(case: Case) -> Case:
    """A type well that is built from analogs must outlast their removal."""
    if all(each.decline for each in case.type_wells):
        return case
    declines = type_well_declines(case, resolve_wells(Hierarchy(case)))
    return replace(
        case, type_wells=tuple(replace(each, decline=declines[each.name]) for each in case.type_wells)
    )


def _without(values: Values, keys: Collection[str]) -> Values:
    return {key: value for key, value in values.items() if key not in keys}


def _with_case_values(case: Case, values: Values) -> Case:
    return replace(case, assumptions=replace(case.assumptions, values=values))


def _on_every_level(case: Case, change: Callable[[Values], Values]) -> Case:
    def changed(owner: Any) -> Any:
        own: Assumptions = owner.assumptions
        if not (own.values or own.by_well_type):
            return owner
        blocks = {well_type: change(block) for well_type, block in own.by_well_type.items()}
        return replace(owner, assumptions=Assumptions(change(own.values), blocks))

    lists = {key: tuple(map(changed, getattr(case, key))) for key in ("groups", "wells", "consolidations")}
    varied: Case = replace(changed(case), reference=None, **lists)
    return varied
