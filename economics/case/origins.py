"""Where each of a well's assumptions comes from, for many wells at once."""

from economics.case.hierarchy import NRI, Hierarchy, Scope
from economics.case.resolve import ResolvedWell

SET_HERE = "Set on this well"
DEFAULT = "Default"


class Origins:
    def __init__(self, hierarchy: Hierarchy) -> None:
        self._hierarchy = hierarchy
        self._planned = {each.name for each in hierarchy.case.consolidations if each.plan}
        self._inherited: dict[tuple[object, ...], dict[str, str]] = {}

    def of(self, resolved: ResolvedWell, key: str) -> str:
        well, values = resolved.well, resolved.assumptions
        if key in ("spud_date", "production_start") and resolved.consolidation in self._planned:
            return f"From plan {resolved.consolidation}"
        if key == "royalty_pct" and NRI in values and values["working_interest_pct"]:
            return "From the net revenue interest"
        if key not in values:
            return DEFAULT
        blocks = well.assumptions.by_well_type
        types = (well.well_type, well.well_type.removeprefix("farm_in_")) if blocks else ()
        if own_type := next((name for name in types if key in blocks.get(name, ())), None):
            return f"{SET_HERE}, for {own_type.replace('_', ' ')} wells"
        if key in well.assumptions.values:
            return SET_HERE
        family = (resolved.consolidation, well.groups, well.well_type)
        if family not in self._inherited:
            levels = [
                each for each in self._hierarchy.levels(Scope("well", well.name)) if each.path[0] != "wells"
            ]
            self._inherited[family] = {
                name: f"From {each.label}" for each in reversed(levels) for name in each.values
            }
        return self._inherited[family][key]
