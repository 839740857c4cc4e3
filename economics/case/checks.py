"""Inputs that can each be read, but contradict each other or the evaluation's dates."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain, product
from typing import Any

import numpy as np

from economics.case.catalogue import ASSUMPTIONS, NGLS
from economics.case.currencies import RATE, RATES
from economics.case.currency_checks import currency_faults, lacks_crown_rate, missing_rate, names_currencies
from economics.case.hierarchy import NRI, Hierarchy, Level, Scope
from economics.case.inputs import LARGEST
from economics.case.model import Case
from economics.case.resolve import ResolvedWell, resolve_wells
from economics.case.schedule import Inflating, Table, by_month
from economics.case.values import KeyPath
from economics.months import format_month
from economics.problems import Problem, name_some
from economics.royalties.checks import royalty_faults
from economics.royalties.regime import Faults
from economics.royalties.registry import REGIME

SHARES_OF_ONE_WHOLE = (
    ("gas_consumption_pct", "gas_loss_pct"),
    ("plant_loss_pct", "plant_fuel_pct"),
    ("condensate_methane_pct", *(f"condensate_{ngl}_pct" for ngl in NGLS)),
)


@dataclass(frozen=True)
class Contradiction(Problem):
    """A problem with inputs that were read whole, so the rest of the case can still be judged."""

    wells: tuple[str, ...] = ()
    gist: str = ""
    """The message without those wells' names."""


def check_case(case: Case, is_dated: bool = True) -> list[Problem]:
    """`is_dated` is false where the evaluation's dates could not be read, so nothing is held against them."""
    key = "problems" if is_dated else "undated problems"
    if key not in case.memo:
        case.memo[key] = _check_case(case, is_dated)
    return [*case.memo[key]]


def _check_case(case: Case, is_dated: bool) -> list[Problem]:
    hierarchy = Hierarchy(case)
    with_nri = hierarchy.all_levels(lambda values: NRI in values) if NRI in hierarchy.keys_in_use else ()
    problems = [problem for level in with_nri for problem in _check_royalty(level)]
    if is_dated:
        scheduled = hierarchy.all_levels(_has_schedules)
        problems += [problem for level in scheduled for problem in _check_schedules(level, case)]
        problems += _check_schedules(Level("the case", (RATES,), case.exchange_rates), case)
    problems += [Contradiction(message, path=path) for path, message in currency_faults(hierarchy)]

    # A fault that many wells inherit is reported once, at the nearest level that takes part in it.
    affected: dict[tuple[KeyPath, str], list[str]] = defaultdict(list)
    checks = [check for check, keys in _WELL_CHECKS.items() if hierarchy.keys_in_use.intersection(keys)]
    for well, check in product(resolve_wells(hierarchy) if checks else (), checks):
        for keys, message in check(well, case):
            levels = hierarchy.levels(Scope("well", well.name))
            path = next((*level.path, key) for level in levels for key in keys if key in level.values)
            affected[path, message].append(well.name)
    for (path, message), names in affected.items():
        named = f"{message} This affects {name_some(names)}."
        problems.append(Contradiction(named, path=path, wells=tuple(names), gist=message))

    if case.reference:
        nested = check_case(case.reference, is_dated)
        problems += [replace(each, path=("reference", *each.path)) for each in nested]
    return problems


def _check_royalty(level: Level) -> Iterator[Problem]:
    if NRI in level.values and "royalty_pct" in level.values:
        message = f"royalty_pct and {NRI} say the same thing in two ways. Keep one of the two."
        yield Contradiction(message, path=(*level.path, NRI))


def _has_schedules(values: Mapping[str, Any]) -> bool:
    return "inflation_pct" in values or not {Table, Inflating}.isdisjoint(map(type, values.values()))


def _check_schedules(level: Level, case: Case) -> Iterator[Problem]:
    for key, value in level.values.items():
        if isinstance(value, Table) and value.months[0] > case.evaluation_start:
            first, start = format_month(value.months[0]), format_month(case.evaluation_start)
            message = f"The table starts in {first}, after the evaluation does. Add a value for {start}."
            yield Contradiction(message, path=(*level.path, key))
        elif isinstance(value, Inflating):
            yield from _check_growth(value, ASSUMPTIONS.get(key, RATE).high, case, (*level.path, key))
        elif key == "inflation_pct":
            yield from _check_growth(Inflating(1, value), LARGEST, case, (*level.path, key))


def _check_growth(value: Inflating, highest: float, case: Case, path: KeyPath) -> Iterator[Problem]:
    over = np.flatnonzero(np.abs(by_month(value, case.evaluation_start, case.months)) > highest)
    if over.size:
        bound = "any real amount" if highest == LARGEST else f"its limit of {highest:,g}"
        month = format_month(case.evaluation_start + over[0])
        yield Contradiction(
            f"Inflation takes this past {bound} in {month}. Lower it, or use a table.", path=path
        )


def _check_crown(well: ResolvedWell, case: Case) -> Faults:
    yield from royalty_faults(well, case)
    if names_currencies(case) and lacks_crown_rate(well, case):
        yield (REGIME.key,), f"Crown royalties are worked out in CAD. {missing_rate('CAD', case.currency)}"


def _check_interests(well: ResolvedWell, case: Case) -> Faults:
    values = well.assumptions
    if NRI in values and values[NRI] > values["working_interest_pct"]:
        yield (
            (NRI, "working_interest_pct"),
            f"A net revenue interest of {values[NRI]:g}% exceeds the working interest of "
            f"{values['working_interest_pct']:g}%. Lower it; a royalty that you receive is royalty_interest_pct.",
        )


def _check_reversion(well: ResolvedWell, case: Case) -> Faults:
    if well.assumptions["reversion_balance"]:
        due = [key for key, months in well.capital_months().items() if months[-1] >= case.evaluation_start]
        if due:
            yield (
                ("reversion_balance", *due),
                f"reversion_balance and initial capital ({', '.join(due)}) both set the payout balance. "
                "Remove the balance, or set the capital to 0.",
            )


def _check_shares(well: ResolvedWell, case: Case) -> Faults:
    values = well.assumptions
    for shares in SHARES_OF_ONE_WHOLE:
        keys = tuple(filter(values.__contains__, shares))
        if len(keys) > 1:
            total = sum(by_month(values[key], case.evaluation_start, case.months) for key in keys)
            if np.any(total > 100 + 1e-9):
                yield keys, f"{' + '.join(keys)} is more than 100%. Lower one of them."


_WELL_CHECKS = {
    _check_crown: (REGIME.key,),
    _check_interests: (NRI,),
    _check_reversion: ("reversion_balance",),
    _check_shares: tuple(chain(*SHARES_OF_ONE_WHOLE)),
}
"""Each runs only in a case that sets one of its keys."""
