"""Each well with its inheritance and its dates worked out: what the engine starts from."""

from dataclasses import field

from economics.case.catalogue import ASSUMPTIONS, INITIAL_CAPITAL, UNIT_COSTS
from economics.case.hierarchy import NRI, Hierarchy, Resolved
from economics.case.model import Declines, Well
from economics.case.schedule import is_zero
from economics.forecast.rigs import schedule_case
from economics.memory import collector_paused, record
from economics.months import Month

_OFFSET = ASSUMPTIONS["production_offset_months"]


@record
class ResolvedWell:
    well: Well
    assumptions: Resolved
    consolidation: str | None
    spud_date: Month
    production_start: Month
    decline: Declines = field(default_factory=dict)
    decline_source: str = ""
    """own, type well or fitted; empty with no decline."""

    @property
    def name(self) -> str:
        return self.well.name

    @property
    def decline_start(self) -> Month:
        """The first month that the decline supplies."""
        return self.well.volumes.last_month + 1 if self.well.volumes else self.production_start

    @property
    def decline_origin(self) -> Month:
        """Time 0 of the decline. A well with history enters its type well at its own age."""
        if self.well.volumes and self.decline_source == "type well":
            return self.well.volumes.first_month
        return self.decline_start

    @property
    def history_end(self) -> Month | None:
        """The last dated month that is history, and not an imported forecast."""
        volumes, through = self.well.volumes, self.assumptions["history_through"]
        if not volumes or (through is not None and through < volumes.first_month):
            return None
        return volumes.last_month if through is None else min(through, volumes.last_month)

    @property
    def has_imported_forecast(self) -> bool:
        return self.well.volumes is not None and self.history_end != self.well.volumes.last_month

    @property
    def completion_month(self) -> Month:
        return max(self.production_start - 1, self.spud_date)

    def following(self, decline: Declines, source: str) -> "ResolvedWell":
        dates = self.spud_date, self.production_start
        return ResolvedWell(self.well, self.assumptions, self.consolidation, *dates, decline, source)

    def capital_months(self) -> dict[str, range]:
        """The months in which each kind of initial capital that the well has is paid."""
        values, spud = self.assumptions, self.spud_date
        paid = {}
        for key in INITIAL_CAPITAL:
            if key in values and not is_zero(values[key]) and values[UNIT_COSTS.get(key, "capex_factor")]:
                first = self.completion_month if key.startswith("completion") else spud
                paid[key] = range(
                    first, first + (len(values["capital_schedule"]) if key == "capital_cost" else 1)
                )
        return paid


def resolve_wells(hierarchy: Hierarchy) -> list[ResolvedWell]:
    """With their own declines only. `forecast.forecasts` attaches the rest, which may need fitting."""
    memo = hierarchy.case.memo
    if "resolved wells" not in memo:
        memo["resolved wells"] = _resolve_wells(hierarchy)
    return [*memo["resolved wells"]]


@collector_paused()
def _resolve_wells(hierarchy: Hierarchy) -> list[ResolvedWell]:
    case = hierarchy.case
    slots = schedule_case(case)
    wells = []
    for well in case.wells:
        values = hierarchy.resolve(well)
        if slot := slots.get(well.name):
            values = Resolved(values, spud_date=slot.spud_date, production_start=slot.production_start)
        # With no working interest, an NRI says nothing about the lease's royalty.
        if NRI in values and values["working_interest_pct"]:
            values = Resolved(values, royalty_pct=100 * (1 - values[NRI] / values["working_interest_pct"]))
        spud = values.get("spud_date", case.evaluation_start)
        start = values.get("production_start", spud + values.get(_OFFSET.key, _OFFSET.default))
        consolidation = hierarchy.consolidation_of.get(well.name)
        joined, source = consolidation.name if consolidation else None, "own" if well.decline else ""
        wells.append(ResolvedWell(well, values, joined, spud, start, well.decline, source))
    return wells
