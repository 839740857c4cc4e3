"""Warnings about Crown royalties: the wrong regime, missing inputs, and constants that are not verified."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TypeAlias

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import COUNTRY, NRI, Scope
from economics.case.resolve import ResolvedWell
from economics.case.schedule import is_zero
from economics.engine.evaluation import Evaluation
from economics.royalties.inputs import EXPECTED
from economics.royalties.regime import Caution
from economics.royalties.registry import CONSTANTS, FLAT, REGIME, REGIMES
from economics.royalties.suggestions import province_of, suggested_regimes

Found: TypeAlias = Iterator[tuple[list[str], str, str, str]]
"""The wells, and then the parts of a Caution."""

_UNVERIFIED = {
    "approximate": "The royalty is an approximation, since it rests on stand-ins for the province's figures",
    "recalled": "The royalty rests on constants that are recalled and not verified",
}


def royalty_cautions(evaluation: Evaluation) -> Found:
    yield from _regimes(evaluation)
    yield from _unverified(evaluation)
    yield from _missing(evaluation)
    for fact, wells in evaluation.table.royalty.rests_on.items():
        if isinstance(fact, Caution):
            yield evaluation.table.named(wells), *fact


def wells_on_default(evaluation: Evaluation, key: str, *others: str) -> list[str]:
    """Those whose royalty rests on the key, and that set neither it nor any of the others."""
    wells = evaluation.table.royalty.rests_on.get(key)
    names = [] if wells is None else evaluation.table.named(wells)
    return [name for name in names if evaluation.wells[name].assumptions.keys().isdisjoint((key, *others))]


def _regimes(evaluation: Evaluation) -> Found:
    hierarchy, wells = evaluation.hierarchy, evaluation.wells.values()
    crown = [well for well in wells if well.assumptions[REGIME.key] != FLAT]

    def is_canadian(well: ResolvedWell) -> bool:
        country = hierarchy.group_of_type(well.well, COUNTRY) or ""
        return country.casefold() == "canada" or province_of(well, hierarchy) is not None

    def states_a_rate(well: ResolvedWell) -> bool:
        """No further off than its regime. A rate that is set further off is there for other wells."""
        if is_zero(well.assumptions["royalty_pct"]):
            return False
        levels = hierarchy.levels(Scope("well", well.name))
        stated = (level.values.keys() & {REGIME.key, "royalty_pct", NRI} for level in levels)
        return next(filter(None, stated)) != {REGIME.key}

    flat = [well.name for well in wells if well.assumptions[REGIME.key] == FLAT and is_canadian(well)]
    cure = "The Crown's share moves with price, rate and cost recovery. Choose a royalty regime."
    yield flat, "A Canadian well is on a flat royalty rate", cure, REGIME.key

    unsuited = defaultdict(list)
    for name, suggested in suggested_regimes(crown, hierarchy).items():
        if evaluation.wells[name].assumptions[REGIME.key] != suggested:
            unsuited[suggested].append(name)
    for suggested, names in unsuited.items():
        what = f"The province and spud date point to another royalty regime, {REGIMES[suggested].label}"
        yield names, what, "Check the regime and the spud date.", REGIME.key

    what = "A flat royalty or a net revenue interest is set, but the Crown regime takes its place"
    yield [well.name for well in crown if states_a_rate(well)], what, "Clear it.", "royalty_pct"


def _unverified(evaluation: Evaluation) -> Found:
    for status, what in _UNVERIFIED.items():
        used = {
            key: names
            for key, constant in CONSTANTS.items()
            if constant.status == status and (names := wells_on_default(evaluation, key))
        }
        if used:
            names = sorted(
                {name for each in used.values() for name in each}, key=evaluation.table.row_of.__getitem__
            )
            yield names, what, f"Check, and set your own: {', '.join(used)}.", next(iter(used))


def _missing(evaluation: Evaluation) -> Found:
    for key, others in EXPECTED.items():
        declared = ASSUMPTIONS[key]
        default = f"{declared.describe(declared.default)} {declared.unit}".strip()
        what = f"{declared.label} is missing, so the Crown royalty takes it as {default}"
        yield wells_on_default(evaluation, key, *others), what, f"Set {' or '.join((key, *others))}.", key
