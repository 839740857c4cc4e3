"""A well set: a saved filter, whose wells follow the case as it changes."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from economics.case.catalogue import ASSUMPTIONS
from economics.case.model import Case, Well
from economics.case.schedule import by_month
from economics.case.settings import WELL_TYPE
from economics.months import Month
from economics.problems import name_some

CATEGORY = ASSUMPTIONS["reserves_category"]
RANGED = {key: each for key, each in ASSUMPTIONS.items() if each.kind in ("number", "integer")}


class Range(NamedTuple):
    """Both ends count. None leaves that end open."""

    min: float | None = None
    max: float | None = None

    def holds(self, value: float | None) -> bool:
        if value is None:
            return False
        return (self.min is None or value >= self.min) and (self.max is None or value <= self.max)

    def __str__(self) -> str:
        if self.min is not None and self.max is not None:
            return f"{self.min:,.10g} to {self.max:,.10g}"
        return f"at least {self.min:,.10g}" if self.min is not None else f"at most {self.max:,.10g}"


@dataclass(frozen=True)
class WellSet:
    """A well must pass every filter that is given, and any one entry of a list is enough."""

    name: str
    groups: tuple[str, ...] = ()
    well_types: tuple[str, ...] = ()
    reserves_categories: tuple[str, ...] = ()
    name_contains: str = ""
    wells: tuple[str, ...] = ()
    ranges: Mapping[str, Range] = field(default_factory=dict)

    def admits(self, well: Well, groups: Collection[str], values: Mapping[str, Any], start: Month) -> bool:
        """By every filter but the list of `wells`. `groups` are the well's, with their parents."""
        return (
            (not self.groups or any(name in groups for name in self.groups))
            and (not self.well_types or well.well_type in self.well_types)
            and (not self.reserves_categories or values[CATEGORY.key] in self.reserves_categories)
            and self.name_contains.casefold() in well.name.casefold()
            and all(bounds.holds(opening_value(key, values, start)) for key, bounds in self.ranges.items())
        )

    def describe(self) -> str:
        return "; ".join(self._filters()) or "Every well"

    def _filters(self) -> Iterator[str]:
        if self.groups:
            yield f"In {' or '.join(self.groups)}"
        for declared, words in ((WELL_TYPE, self.well_types), (CATEGORY, self.reserves_categories)):
            if words:
                yield " or ".join(map(declared.describe, words))
        if self.name_contains:
            yield f"Name contains '{self.name_contains}'"
        if self.wells:
            yield f"One of {name_some(self.wells, 3)}"
        for key, bounds in self.ranges.items():
            yield f"{RANGED[key].label} {bounds} {RANGED[key].unit}".strip()


def well_sets_of(case: Case) -> dict[str, WellSet]:
    return {each.name: each for each in case.parts.get("well_sets", ())}


def absent_wells(case: Case, well_set: WellSet) -> list[str]:
    """A set may outlive a well that it lists, so that removing one never widens the set."""
    present = {well.name for well in case.wells}
    return [name for name in well_set.wells if name not in present]


def opening_value(key: str, values: Mapping[str, Any], start: Month) -> float | None:
    """In the evaluation's first month. Royalties and net revenue interest each follow from the other."""
    interest, net = values["working_interest_pct"], values["net_revenue_interest_pct"]
    if key == "royalty_pct" and net is not None and interest:
        return float(round(100 * (1 - net / interest), 9))
    if key == "net_revenue_interest_pct" and net is None:
        return float(round(interest * (1 - (opening_value("royalty_pct", values, start) or 0) / 100), 9))
    value = values[key]
    return value if value is None or isinstance(value, int | float) else float(by_month(value, start, 1)[0])
