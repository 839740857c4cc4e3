"""The internal rate of return, for many cash flows at once and under any discounting convention.

NPV is scanned on a grid of rates, which finds every root and its direction; each is then polished inside
its bracket. Only signs and ratios are used, so the size of the currency cannot matter.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from economics.engine.timeline import Timeline
from economics.volumes import Array

LOWEST_RATE, HIGHEST_RATE = -0.9, 100.0

_GRID_POINTS = 384
"""Close to a rate of 10% they lie a third of a percentage point apart."""
_EVEN_SPACING_BELOW = 0.1
_MOST_STEPS = 60
_SERIES_TERMS = 56
"""A bracket's width times the years of a flow that still counts stays below 14, which this many terms cover."""


@dataclass(frozen=True)
class Returns:
    irr_pct: Array
    """NaN where there is none."""
    reasons: dict[int, str]
    """By row: why there is no IRR."""
    cautions: dict[int, str]
    """By row: why the IRR, or its absence, could mislead."""


def rates_of_return(cash_flow: Array, capex: Array, npv: Array, timeline: Timeline) -> Returns:
    forces, factors, powers = _grid(timeline)
    flows = np.hstack([cash_flow - capex, capex]) if timeline.discounting.capex_at_start else cash_flow
    profile = flows @ factors.T

    signs = _signs(profile)
    rows, points = np.divmod(np.flatnonzero(signs[:, :-1] * signs[:, 1:] < 0), len(forces) - 1)
    # Where NPV rises through 0 at a negative rate, that is no IRR and no cause for a caution.
    matters = (signs[rows, points] > 0) | (forces[points + 1] > 0)
    rows, points = rows[matters], points[matters]
    falling = signs[rows, points] > 0
    low, high = profile[rows, points], profile[rows, points + 1]
    series = (flows[rows] * factors[points + 1]) @ powers
    roots = forces[points + 1] - _polish(series, np.diff(forces)[points], high / (high - low), falling)
    rates_pct = 100 * timeline.rate(roots)

    irr_pct = np.full(len(flows), np.nan)
    distance = np.abs(rates_pct - timeline.discount_rate_pct)
    nearest_first = np.flatnonzero(falling)[np.argsort(distance[falling], kind="stable")]
    solved, best = np.unique(rows[nearest_first], return_index=True)
    irr_pct[solved] = rates_pct[nearest_first[best]]

    cautions: dict[int, str] = {}
    others = (rates_pct > 1e-9) & (rates_pct != irr_pct[rows])
    for row in np.unique(rows[others]):
        listed = ", ".join(f"{rate:,.1f}%" for rate in rates_pct[others & (rows == row)])
        cautions[int(row)] = f"NPV is {'' if np.isnan(irr_pct[row]) else 'also '}0 at a rate of {listed}."
    margin = irr_pct - timeline.discount_rate_pct
    for row in np.flatnonzero((margin * npv < 0) & (np.abs(margin) > 1e-6)):
        disagreement = "IRR and NPV disagree about this project; go by the NPV."
        cautions[int(row)] = f"{cautions.get(int(row), '')} {disagreement}".strip()
    reasons = {int(row): _why_none(cash_flow[row], signs[row]) for row in np.flatnonzero(np.isnan(irr_pct))}
    return Returns(irr_pct, reasons, cautions)


@lru_cache(maxsize=8)
def _grid(timeline: Timeline) -> tuple[Array, Array, Array]:
    """The continuous rates, a (rates x flows) table of discount factors, and each flow's years^k / k!."""
    low, high = (
        np.arcsinh(timeline.force(rate) / _EVEN_SPACING_BELOW) for rate in (LOWEST_RATE, HIGHEST_RATE)
    )
    forces = _EVEN_SPACING_BELOW * np.sinh(np.linspace(low, high, _GRID_POINTS))
    years = timeline.years
    if timeline.discounting.capex_at_start:
        years = np.concatenate([years, timeline.capex_years])
    exponents = -np.outer(forces, years)
    factorials = np.cumprod(np.maximum(np.arange(_SERIES_TERMS), 1.0))
    powers = np.vander(years, _SERIES_TERMS, increasing=True) / factorials
    return forces, np.where(exponents > -600, np.exp(np.maximum(exponents, -600)), 0.0), powers


def _signs(profile: Array) -> NDArray[np.int8]:
    """A zero keeps the sign before it: far out, NPV can underflow without crossing anything."""
    signs = (profile > 0).view(np.int8) - (profile < 0).view(np.int8)
    if signs.all():
        return signs
    latest_signed = np.maximum.accumulate(np.where(signs != 0, np.arange(signs.shape[1]), 0), axis=1)
    return np.take_along_axis(signs, latest_signed, axis=1)


def _polish(series: Array, width: Array, share: Array, falling: NDArray[np.bool_]) -> Array:
    """How far below the top of its bracket each root lies. NPV is a power series in that distance.

    Newton's method from `share` of the bracket's width, bisecting whenever a step would leave it.
    """
    slopes = series[:, 1:] * np.arange(1, _SERIES_TERMS)
    near, far, distance = np.zeros(len(width)), width, width * share
    for _ in range(_MOST_STEPS):
        powers = np.vander(distance, _SERIES_TERMS, increasing=True)
        npv, slope = np.vecdot(series, powers), np.vecdot(slopes, powers[:, :-1])
        root_is_nearer = (npv > 0) == falling
        near, far = np.where(root_is_nearer, near, distance), np.where(root_is_nearer, distance, far)
        newton = distance - np.divide(npv, slope, out=np.full(len(npv), np.inf), where=slope != 0)
        previous, distance = distance, np.where((newton >= near) & (newton <= far), newton, (near + far) / 2)
        if np.all(np.abs(distance - previous) < 1e-9):
            break
    return distance


def _why_none(cash_flow: Array, signs: NDArray[np.int8]) -> str:
    if not cash_flow.any():
        return "There is no cash flow."
    if cash_flow.min() >= 0 and signs.min() >= 0:
        return "No month has a net outlay to earn a return on."
    if signs.min() >= 0:
        return "NPV is positive at every rate from -90% to 10,000%."
    if signs.max() <= 0:
        return "NPV is negative at every rate from -90% to 10,000%."
    if cash_flow[cash_flow != 0][0] < 0:
        return "The outlay comes back so fast that NPV is still positive at a rate of 10,000%."
    return "NPV only rises through 0 as the rate rises: the money comes first and the cost later."
