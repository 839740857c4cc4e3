"""From one case's NPV to another's, in steps that add up exactly."""

from dataclasses import dataclass, replace

import numpy as np

from economics.case.hierarchy import Scope
from economics.engine.amounts import NEGLIGIBLE, plus
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.ledger import Ledger
from economics.engine.lines import FLOWS, PRODUCTS
from economics.engine.timeline import Timeline
from economics.problems import InputError, Problem
from economics.volumes import Array

STEPS = {
    "timing": (
        "Dates and discounting",
        "The first case's cash flow, on the second's months and discounting.",
    ),
    "price": ("Price", "The change in each product's realised price, on the second case's volumes."),
    "volume": ("Volume", "The change in your sold volumes, at the first case's prices."),
    "royalty": ("Royalty", "Royalty paid, and royalty income."),
    "cost": ("Cost", "Opex, T&T and financing interest."),
    "capital": ("Capital", "CAPEX and abandonment."),
    "tax": ("Tax", "Production and income tax."),
}


@dataclass(frozen=True)
class Bridge:
    start: float
    steps: dict[str, float]
    end: float


def bridge(first: Evaluation, second: Evaluation, scope: Scope = TOTAL) -> Bridge:
    if first.case.currency != second.case.currency:
        currencies = f"{first.case.currency} and {second.case.currency}"
        raise InputError(Problem(f"The cases report in {currencies}. Give both the same reporting currency."))
    if not first.hierarchy.has(scope):
        cure = "Select something that both cases have."
        raise InputError(Problem(f"{first.case.name} has no {scope.kind} '{scope.name}'. {cure}"))
    timeline, ledgers = second.timeline, (first.ledger(scope), second.ledger(scope))
    before, after = (
        _on_months(ledgers[0], first.timeline, timeline),
        _on_months(ledgers[1], timeline, timeline),
    )

    def change(*lines: str) -> float:
        return sum(
            _present_value(after, line, timeline) - _present_value(before, line, timeline) for line in lines
        )

    price = float(plus(*(_price_effect(before, after, product) for product in PRODUCTS)) @ timeline.factor)
    start, end = (float(np.sum(each["discounted_cash_flow"])) for each in ledgers)
    steps = {
        "price": price,
        "volume": change("revenue") - price,
        "royalty": change("royalty", "royalty_income"),
        "cost": change("opex", "transport", "interest"),
        "capital": change("capex", "abandonment"),
        "tax": change("production_tax", "income_tax"),
    }
    if replace(first.timeline, exchange_rates=timeline.exchange_rates) != timeline:
        early_capex = before["capex"] @ (timeline.capex_factor - timeline.factor)
        steps = {"timing": float(before["cash_flow"] @ timeline.factor + early_capex - start), **steps}
    return Bridge(start, steps, end)


def _on_months(ledger: Ledger, own: Timeline, timeline: Timeline) -> dict[str, Array]:
    """A ledger's lines in another timeline's calendar months."""
    places = np.array(timeline.months) - own.start
    inside, nearest = (places >= 0) & (places < own.count), np.clip(places, 0, own.count - 1)
    return {key: np.broadcast_to(ledger[key], own.count)[nearest] * inside for key in FLOWS}


def _present_value(lines: dict[str, Array], key: str, timeline: Timeline) -> float:
    return float(lines[key] @ (timeline.capex_factor if key == "capex" else timeline.factor))


def _price_effect(before: dict[str, Array], after: dict[str, Array], product: str) -> Array:
    """A month in which the first case sells none has no price to compare, so its change is all volume."""
    revenue, sold = f"{product}_revenue", f"wi_sold_{product}"
    is_sold = np.abs(before[sold]) > NEGLIGIBLE
    earlier_price = before[revenue] / np.where(is_sold, before[sold], 1)
    return np.where(is_sold, after[revenue] - earlier_price * after[sold], 0.0)
