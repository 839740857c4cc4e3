"""Whatever has a ledger. A line opens into its lines, then wells, years and months, and then its formula."""

import math
from abc import ABC, abstractmethod
from dataclasses import replace
from functools import cached_property
from itertools import groupby

import numpy as np

from economics.engine.amounts import Amount, ratio
from economics.engine.evaluation import Evaluation
from economics.engine.ledger import Ledger
from economics.engine.lines import LINES
from economics.engine.timeline import Timeline
from economics.explain.figure import Figure, Working, nonzero, product, shortened, total
from economics.explain.inputs import discount_factor
from economics.months import first_day, format_month
from economics.volumes import Array

_CAPEX = ("capex", *LINES["capex"].parts)
_CASH_LINES = (*LINES["ebitda"].parts, *LINES["cash_flow"].parts[1:])


def one_month(index: int) -> range:
    return range(index, index + 1)


def summed(ledger: Ledger, key: str, months: range, count: int, discount: Timeline | None = None) -> Array:
    """A line over some months, for each row of a ledger; discounted, if a timeline is given."""
    amounts: Amount = ledger[key]
    if discount and key == "cash_flow":
        return sum((summed(ledger, each, months, count, discount) for each in LINES[key].parts), np.zeros(()))
    if discount:
        amounts = amounts * (discount.capex_factor if key in _CAPEX else discount.factor)
    return (amounts + np.zeros(count))[..., months.start : months.stop].sum(axis=-1)


class Subject(ABC):
    """Months are counted from the evaluation start."""

    suffix = ""
    """Follows the label of each line of money."""

    def __init__(self, evaluation: Evaluation, label: str, in_reference: bool = False) -> None:
        self.evaluation, self.timeline, self.in_reference = evaluation, evaluation.timeline, in_reference
        self.label = f"{label} (reference)" if in_reference else label
        self.all_months = range(self.timeline.count)

    @cached_property
    def ledger(self) -> Ledger:
        return self._ledger()

    @abstractmethod
    def _ledger(self) -> Ledger:
        """One row."""

    def members(self, whole: Figure, key: str, months: range, discount: Timeline | None) -> Working | None:
        """The line as a sum over others; None if it is worked out here."""
        return None

    def formula(self, key: str, month: int) -> Working:
        raise KeyError(f"The line {key} has no formula.")

    def acres(self) -> Figure:
        raise KeyError(f"{self.label} has no acres.")

    def monthly(self, key: str) -> Array:
        return np.zeros(self.timeline.count) + self.ledger[key]

    def date(self, month: int) -> str:
        return format_month(self.timeline.start + month)

    def period(self, months: range) -> str:
        if len(months) == 1:
            return self.date(months[0])
        if not months:
            return ""
        first, last = self.date(months[0]), self.date(months[-1])
        if len(months) == 12 and first[:4] == last[:4]:
            return first[:4]
        return "" if months == self.all_months else f"{first} to {last}"

    def at(self, key: str, month: int) -> Figure:
        return self.line(key, one_month(month))

    def line(
        self, key: str, months: range, discount: Timeline | None = None, known: float | None = None
    ) -> Figure:
        """`known` is the value, from a caller that has it, which saves working out this ledger."""
        line = LINES[key]
        if line.kind == "running":
            to_date = self.line(line.of[0], range(months.stop))
            return replace(to_date, label=line.label + self.suffix, when=f"to {self.date(months[-1])}")
        if line.kind == "ratio":
            return self._ratio(key, months)
        value = (
            float(summed(self.ledger, key, months, self.timeline.count, discount)) if known is None else known
        )
        label = f"Discounted {_in_a_sentence(line.label)}" if discount else line.label
        label += self.suffix * (line.unit == "$")
        figure = Figure(label, value + 0.0, line.unit, self.label, self.period(months))
        return replace(figure, work=lambda: self._working(figure, key, months, discount))

    def _ratio(self, key: str, months: range) -> Figure:
        line = LINES[key]
        numerator, divisor = (self.line(each, months) for each in line.of)
        value = float(ratio(numerator.number, divisor.number))
        notes = [f"It does not exist: {_in_a_sentence(divisor.label)} is not positive."] * math.isnan(value)
        working = Working(product(numerator, over=[divisor]), notes)
        shown = None if math.isnan(value) else value
        return Figure(line.label, shown, line.unit, self.label, self.period(months), lambda: working)

    def _working(self, whole: Figure, key: str, months: range, discount: Timeline | None) -> Working:
        if key == "discounted_cash_flow":
            key, discount = "cash_flow", self.timeline
        if not months:
            return Working(notes=["No month counts."])
        if discount and len(months) == 1 and not (key == "cash_flow" and discount.discounting.capex_at_start):
            factor = discount_factor(discount, months[0], key in _CAPEX, discount != self.timeline)
            return Working(product(self.line(key, months), factor))
        if parts := _CASH_LINES if discount and key == "cash_flow" else LINES[key].parts:
            return Working(total(*nonzero(*(self.line(part, months, discount) for part in parts))))
        if working := self.members(whole, key, months, discount):
            return working
        return (
            self.formula(key, months[0]) if len(months) == 1 else self._periods(whole, key, months, discount)
        )

    def _periods(self, whole: Figure, key: str, months: range, discount: Timeline | None) -> Working:
        years = [[*each] for _, each in groupby(months, lambda at: first_day(self.timeline.start + at).year)]
        by_year = len(years) > 1
        periods = [range(each[0], each[-1] + 1) for each in years] if by_year else [*map(one_month, months)]
        parts = [self.line(key, period, discount) for period in periods]
        return shortened(
            whole,
            np.array([part.number for part in parts]),
            lambda place: parts[place].named(parts[place].when),
            "year" if by_year else "month",
            in_order=True,
        )


def _in_a_sentence(label: str) -> str:
    return label[0].lower() + label[1:] if label[1].islower() else label
