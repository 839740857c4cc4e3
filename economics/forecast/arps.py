"""The modified Arps decline: a hyperbola that turns exponential at a terminal decline.

Time is in years, rates are per day, and declines are nominal fractions per year unless a name says
otherwise. The definitions of nominal, tangent and secant decline are those of SPEE's Recommended
Evaluation Practice 6.
"""

import math
from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from economics.memory import record
from economics.months import DAYS_PER_YEAR
from economics.volumes import Array

DI_TYPES = ("secant", "tangent", "nominal")

# Written with log1p and expm1, the hyperbolic formulas reach their exponential (b = 0), harmonic (b = 1)
# and flat (Di = 0) limits to full precision, so keeping off the singular points replaces three branches.
_TINY = 1e-14
# For a curve that bends by more than this in a year, log and exp are good to 13 digits, and faster.
_NEAR_ZERO = 0.01

_Where: TypeAlias = NDArray[np.bool_] | bool


def nominal_from(di_pct: float, di_type: str, b: float) -> float:
    if di_type == "nominal":
        return di_pct / 100
    tangent = -math.log1p(-di_pct / 100)
    return tangent if di_type == "tangent" or b < _TINY else math.expm1(b * tangent) / b


def percent_from_nominal(nominal: float, di_type: str, b: float) -> float:
    if di_type == "nominal":
        return nominal * 100
    first_year = nominal if di_type == "tangent" or b < _TINY else math.log1p(b * nominal) / b
    return -math.expm1(-first_year) * 100


class Curve(NamedTuple):
    """Arps parameters, as numbers or as arrays that broadcast against time."""

    qi: float | Array
    di: float | Array
    b: float | Array
    terminal: float | Array


@record
class Decline:
    """One stream's curve as a user writes it."""

    qi: float
    di_pct: float
    b: float = 0.0
    di_type: str = "secant"
    terminal_pct: float = 0.0

    @property
    def curve(self) -> Curve:
        terminal = nominal_from(self.terminal_pct, "tangent", 0) if self.b else 0.0  # only a hyperbola turns
        return Curve(self.qi, nominal_from(self.di_pct, self.di_type, self.b), self.b, terminal)


def curves_of(declines: Sequence[Decline]) -> Curve:
    """`Decline.curve` for many at once, with a column for each parameter."""
    qi, b, terminal_pct = (
        np.fromiter(map(attrgetter(key), declines), np.float64, len(declines))
        for key in ("qi", "b", "terminal_pct")
    )
    di = np.array([nominal_from(each.di_pct, each.di_type, each.b) for each in declines])
    terminal = np.where(b > 0, -np.log1p(-terminal_pct / 100), 0.0)
    return Curve(qi[:, None], di[:, None], b[:, None], terminal[:, None])


def _segments(curve: Curve) -> tuple[Array, Array, Array, Array]:
    """Di, b, the terminal decline, and the time at which it takes over, all clear of singular points."""
    terminal = np.where(np.greater(curve.di, 0), curve.terminal, 0.0)  # a flat rate stays flat
    di, b = np.maximum(curve.di, _TINY), np.maximum(curve.b, _TINY)
    floor = np.maximum(terminal, _TINY)
    switch = np.where(terminal > 0, np.maximum(1 / floor - 1 / di, 0) / b, np.inf)
    return di, b, floor, switch


def rate(curve: Curve, years: float | Array) -> Array:
    """The instantaneous rate per day."""
    di, b, terminal, switch = _segments(curve)
    hyperbolic = np.minimum(years, switch)
    return curve.qi * np.exp(-np.log1p(b * di * hyperbolic) / b - terminal * (years - hyperbolic))


def cumulative(curve: Curve, years: float | Array) -> Array:
    """The volume produced from time 0."""
    di, b, terminal, switch = _segments(curve)
    power = np.where(np.abs(b - 1) < _TINY, _TINY, b - 1)
    yearly_qi = curve.qi * DAYS_PER_YEAR
    is_plain = (b * di > _NEAR_ZERO) & (np.abs(power) * di > _NEAR_ZERO)

    def hyperbolic(time: float | Array, needed: _Where = True) -> Array:
        exponent = _log1p(np.asarray(b * di * time), is_plain, needed)
        exponent *= power / b
        return _expm1(exponent, is_plain, needed) * (yearly_qi / (power * di))

    if not np.any(switch < np.max(years)):
        return hyperbolic(years)
    early, turn = years <= switch, np.where(np.isinf(switch), 0, switch)
    at_turn = yearly_qi * np.exp(-np.log1p(b * di * turn) / b)
    late = _expm1(np.asarray(terminal * (turn - years)), terminal > _NEAR_ZERO, ~early) * (
        -at_turn / terminal
    )
    return np.where(early, hyperbolic(years, early), late + hyperbolic(turn))


def _log1p(x: Array, is_plain: _Where, needed: _Where) -> Array:
    """In place. What is not needed is left meaningless."""
    x += is_plain * 1.0
    return _either(np.log, np.log1p, x, is_plain, needed)


def _expm1(x: Array, is_plain: _Where, needed: _Where) -> Array:
    x = _either(np.exp, np.expm1, x, is_plain, needed)
    x -= is_plain * 1.0
    return x


def _either(plain: np.ufunc, careful: np.ufunc, x: Array, is_plain: _Where, needed: _Where) -> Array:
    for function, chosen in ((plain, is_plain), (careful, np.logical_not(is_plain))):
        if np.any(chosen):
            function(x, out=x, where=needed if np.all(chosen) else needed & chosen)
    return x


def advance(curve: Curve, years: float) -> Curve:
    """The same curve with its time 0 moved `years` later."""
    di = np.where(
        np.greater(curve.di, 0), np.maximum(curve.di / (1 + curve.b * curve.di * years), curve.terminal), 0
    )
    return Curve(rate(curve, years), di, curve.b, curve.terminal)
