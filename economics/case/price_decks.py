"""A price deck is a named oil and gas price: {name, oil_price, gas_price}. A case takes a copy of it."""

from collections.abc import Mapping, Sequence

import numpy as np

from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import Document, with_value, write_value
from economics.case.editing.edits import without_values
from economics.case.editing.schedules import with_periods
from economics.case.hierarchy import Hierarchy, Level
from economics.case.model import Case
from economics.case.reader import Reader
from economics.case.schedule import Schedule, Table, by_month
from economics.months import Month, format_month
from economics.problems import InputError, Problem

DECK_PRICES = {key: ASSUMPTIONS[key] for key in ("oil_price", "gas_price")}


def prices_of(deck: Document) -> dict[str, Schedule]:
    return Reader().values(DECK_PRICES, deck, ())


def with_prices(deck: Document, prices: Mapping[str, Schedule | None]) -> Document:
    """None takes a price out of the deck."""
    for key, schedule in prices.items():
        deck = with_value(deck, (key,), write_value(DECK_PRICES[key], schedule))
    return deck


def case_prices(case: Case) -> dict[str, Schedule]:
    return {key: case.assumptions.values[key] for key in DECK_PRICES if key in case.assumptions.values}


def edited(
    schedule: Schedule | None, changes: Sequence[tuple[range, float | None]], start: Month
) -> Table | None:
    """A table with these periods changed. A price that was no table keeps its value from `start` until then."""
    entries: dict[Month, float] = {}
    if isinstance(schedule, Table):
        entries = dict(zip(schedule.months, schedule.values, strict=True))
    elif schedule is not None:
        months = range(start, min(period.start for period, _ in changes))
        monthly = by_month(schedule, start, len(months)).tolist()
        entries = dict(zip(months, monthly, strict=True))
        entries = {month: value for month, value in entries.items() if value != entries.get(month - 1)}
    entries = with_periods(entries, changes)
    return Table(tuple(entries), tuple(entries.values())) if entries else None


def equal_prices(deck: Document, case: Case) -> list[str]:
    """The keys for which the deck and the case agree in every month of the evaluation."""
    own, span = case_prices(case), (case.evaluation_start, case.months)
    return [
        key
        for key, schedule in prices_of(deck).items()
        if key in own and np.allclose(by_month(schedule, *span), by_month(own[key], *span), rtol=1e-9, atol=0)
    ]


def overriding_levels(deck: Document, hierarchy: Hierarchy) -> list[Level]:
    """The wells, groups and well types that set one of the deck's prices themselves."""
    keys = deck.keys() & DECK_PRICES.keys()
    return [
        level
        for level in hierarchy.all_levels()
        if level.path != ("assumptions",) and keys & level.values.keys()
    ]


def obstacles(deck: Document, case: Case) -> list[str]:
    """Why the case cannot take the deck."""
    prices, start = prices_of(deck), format_month(case.evaluation_start)
    late = [
        f"{DECK_PRICES[key].label} starts in {format_month(table.months[0])}, after the case does. "
        f"Give the deck a price for {start}."
        for key, table in prices.items()
        if isinstance(table, Table) and table.months[0] > case.evaluation_start
    ]
    return late if prices else ["The deck has no prices yet. Type, paste or import some."]


def with_deck(document: Document, hierarchy: Hierarchy, deck: Document, everywhere: bool) -> Document:
    """A price that the deck lacks stays as it is. `everywhere` also clears the overriding levels."""
    if reasons := obstacles(deck, hierarchy.case):
        raise InputError(map(Problem, reasons))
    keys = [key for key in DECK_PRICES if key in deck]
    if everywhere:
        levels = overriding_levels(deck, hierarchy)
        document = without_values(document, [(*level.path, key) for level in levels for key in keys])
    for key in keys:
        document = with_value(document, ("assumptions", key), deck[key])
    return document
