"""The modified Arps decline: a hyperbola that turns exponential at a terminal decline.

Time is in years, rates are per day, and declines are nominal fractions per year unless a name says
otherwise. The definitions of nominal, tangent and secant decline are those of SPEE's Recommended
Evaluation Practice 6.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from economics.months import DAYS_PER_YEAR
from economics.volumes import Array

DI_TYPES = ("secant", "tangent", "nominal")

# Written with log1p and expm1, the hyperbolic formulas reach their exponential (b = 0), harmonic (b = 1)
# and flat (Di = 0) limits to full precision, so keeping off the singular points replaces three branches.
_TINY = 1e-14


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


@dataclass(frozen=True)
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
    hyperbolic = np.minimum(years, switch)
    log_fall = np.log1p(b * di * hyperbolic) / b
    power = np.where(np.abs(b - 1) < _TINY, _TINY, b - 1)
    yearly_qi = curve.qi * DAYS_PER_YEAR
    volume = np.expm1(power * log_fall) * (yearly_qi / (power * di))
    if np.any(switch < np.max(years)):
        at_switch = yearly_qi * np.exp(-np.log1p(b * di * np.where(np.isinf(switch), 0, switch)) / b)
        volume -= np.expm1(terminal * (hyperbolic - years)) * (at_switch / terminal)
    return volume


def advance(curve: Curve, years: float) -> Curve:
    """The same curve with its time 0 moved `years` later."""
    di = np.where(
        np.greater(curve.di, 0), np.maximum(curve.di / (1 + curve.b * curve.di * years), curve.terminal), 0
    )
    return Curve(rate(curve, years), di, curve.b, curve.terminal)
