"""A formula's text, built together with the value that a spreadsheet will give it.

The values are saved in the file for readers that do not recalculate. A term that is a plain 0 or 1 drops
out of sums and products, so a formula holds only what the case uses.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

COMPARISON, SUM_OF_TERMS, PRODUCT, ATOM = range(4)
"""How tightly a term's text binds."""

DAY_ZERO = date(1899, 12, 30).toordinal()
"""A spreadsheet counts its dates from here."""

Operand: TypeAlias = "Term | float | str"


@dataclass(frozen=True, eq=False)
class Term:
    text: str
    value: Any
    """A number or a word, or an array with one for each row."""
    rank: int = ATOM

    def __bool__(self) -> bool:
        """False for the plain 0 of something that the case does not use."""
        return self.text != "0"

    def __neg__(self) -> "Term":
        if not self:
            return self
        text = self._within(PRODUCT)
        return Term(text[1:] if text.startswith("-") else f"-{text}", -self.value, PRODUCT)

    def __add__(self, operand: Operand) -> "Term":
        other = term(operand)
        if not (self and other):
            return self or other
        right = other._within(SUM_OF_TERMS)
        text = self._within(SUM_OF_TERMS) + (right if right.startswith("-") else f"+{right}")
        return Term(text, self.value + other.value, SUM_OF_TERMS)

    def __sub__(self, operand: Operand) -> "Term":
        return self + -term(operand)

    def __rsub__(self, operand: Operand) -> "Term":
        return term(operand) - self

    def __mul__(self, operand: Operand) -> "Term":
        other = term(operand)
        if not (self and other):
            return NIL
        if "1" in (self.text, other.text):
            return other if self.text == "1" else self
        right = other._within(ATOM if other.text.startswith("-") else PRODUCT)
        return Term(f"{self._within(PRODUCT)}*{right}", self.value * other.value, PRODUCT)

    def __truediv__(self, operand: Operand) -> "Term":
        other = term(operand)
        if not self or other.text == "1":
            return self
        # Wherever a divisor can be 0, an IF around the term picks the other branch.
        with np.errstate(all="ignore"):
            value = np.divide(self.value, other.value)
        return Term(f"{self._within(PRODUCT)}/{other._within(ATOM)}", value, PRODUCT)

    def __lt__(self, other: Operand) -> "Term":
        return self._compared("<", np.less, other)

    def __le__(self, other: Operand) -> "Term":
        return self._compared("<=", np.less_equal, other)

    def __gt__(self, other: Operand) -> "Term":
        return self._compared(">", np.greater, other)

    def __ge__(self, other: Operand) -> "Term":
        return self._compared(">=", np.greater_equal, other)

    def equals(self, other: Operand) -> "Term":
        return self._compared("=", np.equal, other)

    def differs(self, other: Operand) -> "Term":
        return self._compared("<>", np.not_equal, other)

    @property
    def all(self) -> "Term":
        """A column's name stands for its cell in the formula's own row. This is the whole column."""
        return Term(f"{self.text}_all", self.value) if self else self

    def _compared(self, sign: str, compare: Callable[..., Any], operand: Operand) -> "Term":
        other = term(operand)
        return Term(f"{self.text}{sign}{other.text}", compare(self.value, other.value), COMPARISON)

    def _within(self, rank: int) -> str:
        return self.text if self.rank >= rank else f"({self.text})"


def term(operand: Operand) -> Term:
    """Words are the program's own: a user's text never enters a formula."""
    if isinstance(operand, Term):
        return operand
    if isinstance(operand, str):
        return Term(f'"{operand}"', operand)
    return Term(f"{operand:.15g}".upper(), float(operand), PRODUCT if operand < 0 else ATOM)


NIL, ONE = term(0), term(1)


def plus(*terms: Term) -> Term:
    return reduce(Term.__add__, terms, NIL)


def _function(name: str, compute: Callable[..., Any]) -> Callable[..., Term]:
    def call(*operands: Operand) -> Term:
        terms = [*map(term, operands)]
        text = f"{name}({','.join(each.text for each in terms)})"
        return Term(text, compute(*(each.value for each in terms)))

    return call


def _choose(condition: Any, then: Any, otherwise: Any) -> Any:
    if np.ndim(condition):
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def _index(values: Any, place: Any) -> Any:
    return np.take(values, np.asarray(place, dtype=np.int64) - 1, mode="clip")


IF = _function("IF", _choose)
AND = _function("AND", lambda *values: reduce(np.logical_and, values))
OR = _function("OR", lambda *values: reduce(np.logical_or, values))
MAX = _function("MAX", lambda *values: reduce(np.maximum, values) if values[1:] else np.max(values[0]))
MIN = _function("MIN", lambda *values: reduce(np.minimum, values) if values[1:] else np.min(values[0]))
SUM = _function("SUM", np.sum)
SUMPRODUCT = _function("SUMPRODUCT", lambda *values: np.sum(reduce(np.multiply, values)))
ABS = _function("ABS", np.abs)
EXP = _function("EXP", np.exp)
INT = _function("INT", np.floor)
MOD = _function("MOD", np.mod)
POWER = _function("POWER", np.power)
ROUND = _function("ROUND", lambda value, _: np.floor(value + 0.5))
"""Of a positive number, to no decimals."""
YEAR = _function("YEAR", lambda day: date.fromordinal(int(day) + DAY_ZERO).year)
MONTH_OF = _function("MONTH", lambda day: date.fromordinal(int(day) + DAY_ZERO).month)
ROWS = _function("ROWS", len)
INDEX = _function("INDEX", _index)
LOOKUP = _function("LOOKUP", lambda key, keys, values: _index(values, np.searchsorted(keys, key, "right")))


def only_if(condition: Term, amount: Term) -> Term:
    return IF(condition, amount, 0) if amount else NIL


def flag(condition: Term) -> Term:
    return IF(condition, 1, 0)


def total(column: Term) -> Term:
    return SUM(column.all) if column else NIL
