"""Exchange rates that are missing or start late. No rate is ever taken to be 1."""

from collections.abc import Iterator

from economics.case.currencies import CURRENCY, DEFAULT_CURRENCY, INPUT_CURRENCIES, RATES
from economics.case.hierarchy import Hierarchy
from economics.case.model import Case
from economics.case.resolve import ResolvedWell
from economics.case.values import KeyPath
from economics.royalties.inputs import EXCHANGE_RATE
from economics.royalties.registry import FLAT, REGIME


def currencies_in_use(hierarchy: Hierarchy) -> dict[str, KeyPath]:
    """Those other than the reporting currency, each with the first place that names it."""
    found: dict[str, KeyPath] = {}
    keys = {each.key for each in INPUT_CURRENCIES}
    for level in hierarchy.all_levels(keys.intersection) if keys & hierarchy.keys_in_use else ():
        for each in INPUT_CURRENCIES:
            if level.values.get(each.key, hierarchy.case.currency) != hierarchy.case.currency:
                found.setdefault(level.values[each.key], (*level.path, each.key))
    return found


def currency_faults(hierarchy: Hierarchy) -> Iterator[tuple[KeyPath, str]]:
    case = hierarchy.case
    for code, path in currencies_in_use(hierarchy).items():
        if code not in case.exchange_rates:
            yield path, missing_rate(code, case.currency)
    if case.exchange_rates.get(case.currency, 1) != 1:
        yield (
            (RATES, case.currency),
            f"{case.currency} is the reporting currency, so it has no rate. Remove it.",
        )
    if case.reference and case.reference.currency != case.currency:
        yield (
            (CURRENCY.key,),
            f"This case reports in {case.currency} and its reference in {case.reference.currency}, so one "
            "cannot be subtracted from the other. Give both the same reporting currency.",
        )


def missing_rate(code: str, currency: str) -> str:
    return (
        f"There is no exchange rate for {code}. Give the {currency} that one {code} buys ({RATES} > {code})."
    )


def lacks_crown_rate(well: ResolvedWell, case: Case) -> bool:
    """Crown royalties are worked out in Canadian dollars, and nothing says what one is worth."""
    values = well.assumptions
    is_known = case.currency == "CAD" or "CAD" in case.exchange_rates or EXCHANGE_RATE.key in values
    return values[REGIME.key] != FLAT and not is_known


def names_currencies(case: Case) -> bool:
    """A case that does not is in dollars of no stated country."""
    return case.currency != DEFAULT_CURRENCY or bool(case.exchange_rates)
