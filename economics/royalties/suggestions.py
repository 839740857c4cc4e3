"""The regime that a well's province and spud date point to, and the inputs that wells need."""

import re
from collections.abc import Iterable, Iterator

from economics.case.document import Document, with_value
from economics.case.hierarchy import Hierarchy, Scope, origin
from economics.case.model import Case
from economics.case.resolve import ResolvedWell
from economics.months import Month
from economics.royalties.inputs import EXCHANGE_RATE
from economics.royalties.regime import Values
from economics.royalties.registry import FLAT, PROVINCES, REGIME, REGIMES
from economics.volumes import HYDROCARBONS

PROVINCE = "Province"

_BY_SPELLING = {spelling: name for name, each in PROVINCES.items() for spelling in each.spellings}


def province_of(well: ResolvedWell, hierarchy: Hierarchy) -> str | None:
    """None unless the province has a regime."""
    group = hierarchy.group_of_type(well.well, PROVINCE)
    return _BY_SPELLING.get(re.sub(r"\W", "", group.casefold())) if group else None


def suggested_regimes(wells: Iterable[ResolvedWell], hierarchy: Hierarchy) -> dict[str, str]:
    """By name, for the wells that lie in a province with a regime."""
    suggested = {}
    for well in wells:
        if province := province_of(well, hierarchy):
            facts = well.assumptions, _likely_spud(well), _is_oil_well(well, hierarchy.case)
            suiting = (
                each for each in REGIMES.values() if each.province.name == province and each.suits(*facts)
            )
            if regime := next(suiting, None):
                suggested[well.name] = regime.key
    return suggested


def regimes_to_offer(wells: Iterable[ResolvedWell], hierarchy: Hierarchy) -> dict[str, str]:
    """The suggestions that would change something. A regime that a well names itself is left alone."""
    by_name = {well.name: well for well in wells if REGIME.key not in well.well.assumptions.values}
    suggested = suggested_regimes(by_name.values(), hierarchy)
    return {name: key for name, key in suggested.items() if key != by_name[name].assumptions[REGIME.key]}


def with_regimes(document: Document, hierarchy: Hierarchy, regimes: dict[str, str]) -> Document:
    """On the province where all of its wells take the same one, so that new wells follow; else on each well."""
    pending = dict(regimes)
    for province in {hierarchy.group_of_type(name, PROVINCE) or "" for name in regimes}:
        scope = Scope("group", province)
        names = hierarchy.wells_in(scope)
        if len({regimes.get(name) for name in names}) == 1:
            document = with_value(
                document, (*hierarchy.assumptions_path(scope), REGIME.key), regimes[names[0]]
            )
            for name in names:
                level = origin(hierarchy.levels(Scope("well", name)), REGIME.key)
                if level is None or level.path in (("assumptions",), hierarchy.assumptions_path(scope)):
                    del pending[name]
    wells = [
        with_value(well, ("assumptions", REGIME.key), pending[well["name"]])
        if well["name"] in pending
        else well
        for well in document["wells"]
    ]
    return {**document, "wells": wells}


def inputs_needed(assumptions: Iterable[Values]) -> set[str]:
    """The royalty inputs that any of these wells or levels reads."""
    return {key for values in {id(each): each for each in assumptions}.values() for key in _reads(values)}


def _reads(values: Values) -> Iterator[str]:
    yield REGIME.key
    if values[REGIME.key] == FLAT:
        yield "royalty_pct"
    else:
        yield from (EXCHANGE_RATE.key, *REGIMES[values[REGIME.key]].reads(values))


def _likely_spud(well: ResolvedWell) -> Month:
    """With no spud date, a well was drilled no later than it first produced."""
    if "spud_date" in well.assumptions:
        return well.spud_date
    span = well.well.volumes.active_span() if well.well.volumes else None
    return min(well.spud_date, span[0] if span else well.production_start)


def _is_oil_well(well: ResolvedWell, case: Case) -> bool:
    if well.assumptions["primary_phase"] != "auto":
        return bool(well.assumptions["primary_phase"] == "oil")
    if well.well.volumes:
        amounts = {stream: well.well.volumes.total(stream) for stream in HYDROCARBONS}
    else:
        typical = next((each.decline for each in case.type_wells if each.name == well.well.type_well), {})
        amounts = {stream: decline.qi for stream, decline in {**typical, **well.well.decline}.items()}
    return bool(amounts.get("oil", 0) > amounts.get("gas", 0) / well.assumptions["gas_per_boe"])
