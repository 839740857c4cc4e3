"""Inflation counts from month 0, so a case that starts later needs each inflating value restated."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Hierarchy, Resolved, Scope, merge
from economics.case.model import Assumptions, Case, Consolidation, Group, Well
from economics.case.schedule import Inflating, Table

Owner = TypeVar("Owner", Case, Group, Well, Consolidation)

_COSTS = [key for key, declared in ASSUMPTIONS.items() if declared.is_cost]


class Change(NamedTuple):
    place: str
    key: str
    before: Any
    after: Any
    reason: str


def with_own(owner: Owner, values: Mapping[str, Any]) -> Owner:
    """With these assumptions set on it, in place of any in its blocks by well type."""
    blocks = {
        name: {key: value for key, value in block.items() if key not in values}
        for name, block in owner.assumptions.by_well_type.items()
    }
    return replace(owner, assumptions=Assumptions({**owner.assumptions.values, **values}, blocks))


def rebased(case: Case, months: int) -> tuple[Case, list[Change]]:
    """Each value becomes what it had grown to after these months."""
    before, changes = Hierarchy(case), list[Change]()

    def block(values: Mapping[str, Any], scope: Scope) -> Mapping[str, Any]:
        if not any(ASSUMPTIONS[key].varies for key in values):
            return values
        levels = before.levels(scope)
        inflation = merge(levels)["inflation_pct"]
        label = next((level.label for level in levels if level.values is values), scope.name)
        grown = {key: _grown(key, value, inflation, months) for key, value in values.items()}
        changes.extend(
            Change(label, key, values[key], value, "Inflated to the new month 0")
            for key, value in grown.items()
            if value != values[key]
        )
        return grown

    def restated(owner: Owner, kind: str) -> Owner:
        scope, own = Scope(kind, owner.name if kind != "case" else ""), owner.assumptions
        blocks = {
            name: block(each, scope._replace(well_type=name)) for name, each in own.by_well_type.items()
        }
        return replace(owner, assumptions=Assumptions(block(own.values, scope), blocks))

    case = replace(
        restated(case, "case"),
        exchange_rates={
            code: _grown(code, rate, 0, months) if isinstance(rate, Inflating) else rate
            for code, rate in case.exchange_rates.items()
        },
        groups=tuple(restated(each, "group") for each in case.groups),
        consolidations=tuple(restated(each, "consolidation") for each in case.consolidations),
        wells=tuple(restated(each, "well") for each in case.wells),
    )
    return _with_own_inflation(before, Hierarchy(case), months, changes), changes


def _with_own_inflation(before: Hierarchy, after: Hierarchy, months: int, changes: list[Change]) -> Case:
    """One cost cannot be restated for heirs that inflate it at different rates, so those get their own."""

    def mended(owner: Owner, kind: str, old: Resolved, new: Resolved, keys: list[str]) -> Owner:
        due = {key: _grown(key, old[key], old["inflation_pct"], months) for key in keys if key in old}
        own = {key: value for key, value in due.items() if value != new[key]}
        reason = "Set here, since it inflates at a rate of its own"
        changes.extend(Change(f"{kind} {owner.name}", key, old[key], own[key], reason) for key in own)
        return with_own(owner, own) if own else owner

    costs = [key for key in _COSTS if key != "shared_opex"]
    wells = [
        mended(new, "well", before.resolve(old), after.resolve(new), costs)
        for old, new in zip(before.case.wells, after.case.wells, strict=True)
    ]
    consolidations = [
        mended(
            new,
            "consolidation",
            before.resolve_consolidation(old)[0],
            after.resolve_consolidation(new)[0],
            ["shared_opex"],
        )
        for old, new in zip(before.case.consolidations, after.case.consolidations, strict=True)
    ]
    return replace(after.case, wells=tuple(wells), consolidations=tuple(consolidations))


def _grown(key: str, value: Any, general_pct: float, months: int) -> Any:
    def grow(amount: float, inflation_pct: float) -> float:
        return (
            float(f"{amount * (1 + inflation_pct / 100) ** (months / 12):.12g}") if inflation_pct else amount
        )

    if isinstance(value, Inflating):
        return Inflating(grow(value.value, value.inflation_pct), value.inflation_pct)
    return grow(value, general_pct) if ASSUMPTIONS[key].is_cost and not isinstance(value, Table) else value
