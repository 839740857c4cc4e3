"""Inheritance: the levels that a well takes its assumptions from, nearest first."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from economics.case.catalogue import ASSUMPTIONS
from economics.case.model import Assumptions, Case, Consolidation, Group, Well
from economics.case.settings import MOST_GROUP_LEVELS, WELL_TYPE
from economics.case.values import KeyPath
from economics.case.well_sets import WellSet, well_sets_of

NRI = "net_revenue_interest_pct"
AFTER_PAYOUT = "working_interest_after_payout_pct"
COUNTRY = "Country"
DEFAULT_COUNTRY = "United States"


@dataclass(frozen=True)
class Level:
    label: str
    path: KeyPath
    values: Mapping[str, Any]


class Scope(NamedTuple):
    """A place where assumptions are set or results are shown."""

    kind: str = "case"
    """case, group, consolidation or well; or set, which shows results but holds no assumptions."""
    name: str = ""
    well_type: str = ""


class Resolved(dict[str, Any]):
    """The assumptions that some level sets. Any other reads as its default."""

    __slots__ = ()

    def __missing__(self, key: str) -> Any:
        return ASSUMPTIONS[key].default


def merge(levels: Sequence[Level], beneath: Mapping[str, Any] | None = None) -> Resolved:
    resolved = Resolved(beneath or {})
    for level in reversed(levels):
        if "royalty_pct" in level.values:
            resolved.pop(NRI, None)  # two ways to say one thing, so the nearer level wins
        resolved.update(level.values)
    return resolved


def origin(levels: Iterable[Level], key: str) -> Level | None:
    return next((level for level in levels if key in level.values), None)


class Hierarchy:
    def __init__(self, case: Case) -> None:
        self.case = case
        self._group_index = {group.name: index for index, group in enumerate(case.groups)}
        self._consolidation_index = {each.name: index for index, each in enumerate(case.consolidations)}
        self.consolidation_of = {name: each for each in case.consolidations for name in each.wells}
        self._inherited: dict[tuple[object, ...], Resolved] = {}
        self.well_sets = well_sets_of(case)
        self._set_members: dict[str, list[str]] = {}
        self._typed: dict[tuple[tuple[str, ...], str], str | None] = {}

    @cached_property
    def _well_index(self) -> dict[str, int]:
        return {well.name: index for index, well in enumerate(self.case.wells)}

    def well(self, name: str) -> Well:
        return self.case.wells[self._well_index[name]]

    @property
    def group_types(self) -> list[str]:
        """The levels that wells can be sorted by, each in its first spelling. Country is always one."""
        types: dict[str, str] = {}
        for name in (*(group.type for group in self.case.groups if group.type), COUNTRY):
            types.setdefault(name.casefold(), name)
        return [*types.values()]

    def group_of_type(self, well: Well | str, type: str) -> str | None:
        """The well's nearest group of this type.

        A well under no country is reported in the United States, but inherits only from groups that it lists.
        """
        key = ((self.well(well) if isinstance(well, str) else well).groups, type.casefold())
        if key not in self._typed:
            found = (each.name for each in self.groups_above(key[0]) if each.type.casefold() == key[1])
            self._typed[key] = next(found, DEFAULT_COUNTRY if key[1] == COUNTRY.casefold() else None)
        return self._typed[key]

    def groups_above(self, names: Iterable[str]) -> list[Group]:
        """These groups, each followed by its parents."""
        return [
            self.case.groups[self._group_index[each.name]] for name in names for each in self._lineage(name)
        ]

    def has(self, scope: Scope) -> bool:
        names: dict[str, Mapping[str, object]] = {
            "set": self.well_sets,
            "group": self._group_index,
            "well": self._well_index,
            "consolidation": self._consolidation_index,
        }
        return scope.kind == "case" or scope.name in names.get(scope.kind, ())

    def path(self, scope: Scope) -> KeyPath:
        """Where the scope's owner stands in the case document."""
        match scope.kind:
            case "well":
                return ("wells", self._well_index[scope.name])
            case "group":
                return ("groups", self._group_index[scope.name])
            case "consolidation":
                return ("consolidations", self._consolidation_index[scope.name])
        return ()

    def assumptions_path(self, scope: Scope) -> KeyPath:
        """Where the scope's own assumptions stand."""
        return (
            *self.path(scope),
            "assumptions",
            *(("by_well_type", scope.well_type) if scope.well_type else ()),
        )

    def levels(self, scope: Scope) -> list[Level]:
        if scope.kind == "well":
            well = self.well(scope.name)
            return [*self._own_levels(well), *self._inherited_levels(well)]
        if scope.kind == "set":
            scope = Scope(well_type=scope.well_type)
        scopes = [*self._lineage(scope.name)] if scope.kind == "group" else [scope]
        if scope.kind != "case":
            scopes.append(Scope())
        return [level for each in scopes for level in self._levels_at(each, scope.well_type)]

    def resolve(self, well: Well) -> Resolved:
        """Wells that set nothing themselves share one result, so it must not be changed."""
        consolidation = self.consolidation_of.get(well.name)
        family = (consolidation and consolidation.name, well.groups, well.well_type)
        if family not in self._inherited:
            self._inherited[family] = merge(self._inherited_levels(well))
        if not (well.assumptions.values or well.assumptions.by_well_type):
            return self._inherited[family]
        if well.assumptions.by_well_type or "royalty_pct" in well.assumptions.values:
            return merge(self._own_levels(well), self._inherited[family])
        resolved = Resolved(self._inherited[family])
        resolved.update(well.assumptions.values)
        return resolved

    def resolve_consolidation(self, consolidation: Consolidation) -> tuple[Resolved, set[str]]:
        """Its own values, else its wells' where they agree, else the case's; and the keys in dispute."""
        members = [self.resolve(self.well(name)) for name in consolidation.wells]
        resolved, disputed = Resolved(self.case.assumptions.values), set()
        for key in set().union(*members) - set(consolidation.assumptions.values):
            if all(member[key] == members[0][key] for member in members):
                resolved[key] = members[0][key]
            else:
                disputed.add(key)
        resolved.update(consolidation.assumptions.values)
        return resolved, disputed

    def wells_in(self, scope: Scope) -> list[str]:
        if scope.kind == "well":
            return [scope.name]
        if scope.kind == "consolidation":
            return list(self.case.consolidations[self._consolidation_index[scope.name]].wells)
        if scope.kind == "group":
            inside = {name for name in self._group_index if Scope("group", scope.name) in self._lineage(name)}
            return [well.name for well in self.case.wells if inside.intersection(well.groups)]
        if scope.kind == "set":
            if scope.name not in self._set_members:
                self._set_members[scope.name] = self.wells_passing(self.well_sets[scope.name])
            return [*self._set_members[scope.name]]
        return list(self._well_index)

    def wells_passing(self, well_set: WellSet) -> list[str]:
        listed, start = set(well_set.wells), self.case.evaluation_start
        wells = [well for well in self.case.wells if not listed or well.name in listed]
        above = {
            groups: {each.name for each in self.groups_above(groups)} for groups in {w.groups for w in wells}
        }
        return [w.name for w in wells if well_set.admits(w, above[w.groups], self.resolve(w), start)]

    def wells_without_country(self) -> list[str]:
        placed = {
            groups: any(each.type.casefold() == COUNTRY.casefold() for each in self.groups_above(groups))
            for groups in {well.groups for well in self.case.wells}
        }
        return [well.name for well in self.case.wells if not placed[well.groups]]

    @cached_property
    def keys_in_use(self) -> set[str]:
        """The assumptions that any level sets."""
        case = self.case
        owners: list[Any] = [case, *case.groups, *case.consolidations, *case.wells]
        written = [owner.assumptions for owner in owners]
        blocks = [block for each in written if each.by_well_type for block in each.by_well_type.values()]
        return set().union(*[each.values for each in written], *blocks)

    def all_levels(self, matter: Callable[[Mapping[str, Any]], object] = bool) -> Iterator[Level]:
        """The case's levels, and each other whose values `matter`."""
        yield from self._levels_at(Scope(), None)
        wells = dict.fromkeys(
            well.name
            for well in self.case.wells
            if well.assumptions.by_well_type or matter(well.assumptions.values)
        )
        named: dict[str, Iterable[str]] = {
            "group": self._group_index,
            "consolidation": self._consolidation_index,
            "well": wells,
        }
        for kind, names in named.items():
            for name in names:
                yield from (
                    level for level in self._levels_at(Scope(kind, name), None) if matter(level.values)
                )

    def _own_levels(self, well: Well) -> list[Level]:
        return self._levels_at(Scope("well", well.name), well.well_type)

    def _inherited_levels(self, well: Well) -> list[Level]:
        consolidation = self.consolidation_of.get(well.name)
        scopes = [Scope("consolidation", consolidation.name)] if consolidation else []
        scopes += [scope for name in well.groups for scope in self._lineage(name)]
        return [level for scope in (*scopes, Scope()) for level in self._levels_at(scope, well.well_type)]

    def _lineage(self, name: str | None) -> list[Scope]:
        lineage: dict[str, Scope] = {}
        # The guards let a case with a broken parent still be checked for its other faults.
        while name in self._group_index and name not in lineage and len(lineage) < MOST_GROUP_LEVELS:
            lineage[name] = Scope("group", name)
            name = self.case.groups[self._group_index[name]].parent
        return [*lineage.values()]

    def _levels_at(self, scope: Scope, well_type: str | None) -> list[Level]:
        """The blocks for a well type (None for every type), then the plain values."""
        path = self.path(scope)
        owner = getattr(self.case, str(path[0]))[path[1]] if path else self.case
        assumptions: Assumptions = owner.assumptions
        label = f"{scope.kind} {scope.name}" if path else "the case"
        path = (*path, "assumptions")
        blocks = assumptions.by_well_type
        types = (
            blocks if well_type is None else dict.fromkeys((well_type, well_type.removeprefix("farm_in_")))
        )
        return [
            *(
                Level(
                    f"{label}, {WELL_TYPE.choices[name].lower()} wells",
                    (*path, "by_well_type", name),
                    blocks[name],
                )
                for name in types
                if name in blocks
            ),
            Level(label, path, assumptions.values),
        ]
