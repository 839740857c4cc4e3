"""A number with its working. A figure's parts are worked out only when someone asks for them."""

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from economics.case.hierarchy import Scope
from economics.problems import count_of
from economics.volumes import Array

MOST_PARTS = 10

_OPERATIONS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "−": operator.sub,
    "×": operator.mul,
    "÷": lambda numerator, divisor: numerator / divisor if divisor else math.nan,
    "^": math.pow,
    "max": max,
}


class Source(NamedTuple):
    """Where an input is set."""

    key: str
    level: str
    scope: Scope = Scope()
    in_reference: bool = False


@dataclass(frozen=True)
class Working:
    parts: Sequence["Figure"] = ()
    """From 0, each is applied in turn by its operator, and that gives the figure."""
    notes: Sequence[str] = ()
    facts: Sequence["Figure"] = ()
    """What bears on the figure without being a term of its formula."""
    summary: str = ""
    """The formula in words, where a list of its parts would say nothing."""

    def noting(self, *notes: str, facts: Sequence["Figure"] = ()) -> "Working":
        return replace(self, notes=[*notes, *self.notes], facts=[*self.facts, *facts])


@dataclass(frozen=True)
class Figure:
    label: str
    value: float | None
    """None where it does not exist, or is not a number. A percentage is in percent."""
    unit: str = ""
    where: str = ""
    when: str = ""
    work: Callable[[], Working] = Working
    text: str = ""
    """In place of a number: a month, or a choice."""
    source: Source | None = None
    operator: str = "+"
    alias: str = ""
    """Its name among parts that share a label: its well, or its year."""

    @cached_property
    def working(self) -> Working:
        return self.work()

    @property
    def branches(self) -> list["Figure"]:
        return [*self.working.parts, *self.working.facts]

    @property
    def is_plain(self) -> bool:
        """There is nothing more to say about it."""
        return self.work is Working

    @property
    def number(self) -> float:
        """As it enters a formula."""
        return math.nan if self.value is None else self.value / 100 if self.unit == "%" else self.value

    def named(self, alias: str) -> "Figure":
        return replace(self, alias=alias)

    def titled(self, label: str) -> "Figure":
        return replace(self, label=label, alias="")


def constant(value: float, label: str = "", unit: str = "") -> Figure:
    return Figure(label or f"{value:g}", value, unit)


ONE, ZERO = constant(1), constant(0)


def by(operator: str, *figures: Figure | None) -> list[Figure]:
    """None stands for an input that is left at a default which changes nothing."""
    return [replace(figure, operator=operator) for figure in figures if figure]


def total(*terms: Figure | None, less: Sequence[Figure | None] = ()) -> list[Figure]:
    return [*by("+", *terms), *by("−", *less)]


def product(first: Figure, *factors: Figure | None, over: Sequence[Figure | None] = ()) -> list[Figure]:
    return [*by("+", first), *by("×", *factors), *by("÷", *over)]


def outgoing(parts: Sequence[Figure]) -> list[Figure]:
    """A product, as a negative amount."""
    return [*by("−", parts[0]), *parts[1:]]


def nonzero(*figures: Figure) -> list[Figure]:
    """All of them if all are 0, so that the reader can still find out why."""
    return [figure for figure in figures if figure.value] or [*figures]


def combined(parts: Sequence[Figure]) -> float:
    value = 0.0
    for part in parts:
        value = _OPERATIONS[part.operator](value, part.number)
    return value


def step(
    label: str, unit: str, parts: Sequence[Figure], *notes: str, where: str = "", when: str = ""
) -> Figure:
    """A bracket of a formula, under a name of its own. One of a single part is just that part."""
    if len(parts) == 1 and parts[0].operator == "+":
        return parts[0]
    value = combined(parts) * (100 if unit == "%" else 1)
    return Figure(label, value, unit, where, when, lambda: Working(parts, notes))


def shortened(
    whole: Figure,
    amounts: Array,
    part: Callable[[int], Figure],
    noun: str,
    *,
    in_order: bool = False,
    among: Sequence[int] = (),
) -> Working:
    """A sum as its largest parts and the rest. `part` makes the figure of an amount from its place."""
    places = among or np.flatnonzero(amounts).tolist() or range(len(amounts))
    if len(places) == 1:
        only = part(places[0])
        return only.working.noting(*[f"All of it comes from {only.alias}."] * (len(amounts) > 1))
    ranked = sorted(places, key=lambda place: -abs(amounts[place]))
    count = MOST_PARTS if len(ranked) > MOST_PARTS + 2 else len(ranked)
    shown, rest = ranked[:count], ranked[count:]
    parts = [part(place) for place in (sorted(shown) if in_order else shown)]
    if rest:
        others = count_of(len(rest), f"other {noun}")
        remainder = replace(
            whole,
            label=f"{whole.label.partition(' (')[0]} ({others})",
            value=float(amounts[rest].sum()),
            work=lambda: shortened(whole, amounts, part, noun, in_order=in_order, among=rest),
        )
        parts.append(remainder.named(f"The rest ({others})"))
    return Working(total(*parts), summary=f"The sum of its {noun}s")
