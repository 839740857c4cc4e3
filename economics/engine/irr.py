"""The internal rate of return, for many cash flows at once and under any discounting convention.

NPV is scanned on a grid of rates, which finds every root and its direction; each is then polished inside
its bracket. Only signs and ratios are used, so the size of the currency cannot matter.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from economics.engine.timeline import Timeline
from economics.volumes import Array

LOWEST_RATE, HIGHEST_RATE = -0.9, 100.0

_GRID_POINTS = 384
"""Close to a rate of 10% they lie a third of a percentage point apart."""
_EVEN_SPACING_BELOW = 0.1
_MOST_STEPS = 60


@dataclass(frozen=True)
class Returns:
    irr_pct: Array
    """NaN where there is none."""
    reasons: dict[int, str]
    """By row: why there is no IRR."""
    cautions: dict[int, str]
    """By row: why the IRR, or its absence, could mislead."""


def rates_of_return(cash_flow: Array, capex: Array, npv: Array, timeline: Timeline) -> Returns:
    forces, years, factors = _grid(timeline)
    flows = np.hstack([cash_flow - capex, capex]) if timeline.discounting.capex_at_start else cash_flow
    profile = flows @ factors

    # A zero keeps the sign before it: far out, NPV can underflow without crossing anything.
    signs = np.sign(profile)
    latest_signed = np.maximum.accumulate(np.where(signs != 0, np.arange(len(forces)), 0), axis=1)
    signs = np.take_along_axis(signs, latest_signed, axis=1)
    rows, points = np.nonzero(signs[:, :-1] * signs[:, 1:] < 0)
    falling = signs[rows, points] > 0
    low, high = profile[rows, points], profile[rows, points + 1]
    roots = _polish(flows[rows], years, forces[points], forces[points + 1], low / (low - high), falling)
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
    """The continuous rates, the time of each flow, and a (flows x rates) table of discount factors."""
    low, high = (
        np.arcsinh(timeline.force(rate) / _EVEN_SPACING_BELOW) for rate in (LOWEST_RATE, HIGHEST_RATE)
    )
    forces = _EVEN_SPACING_BELOW * np.sinh(np.linspace(low, high, _GRID_POINTS))
    years = timeline.years
    if timeline.discounting.capex_at_start:
        years = np.concatenate([years, timeline.capex_years])
    exponents = -np.outer(years, forces)
    return forces, years, np.where(exponents > -600, np.exp(np.maximum(exponents, -600)), 0.0)


def _polish(flows: Array, years: Array, low: Array, high: Array, share: Array, falling: np.ndarray) -> Array:
    """Newton's method from `share` of the way up each bracket, bisecting whenever a step would leave it."""
    force = low + (high - low) * share
    for _ in range(_MOST_STEPS):
        terms = flows * np.exp(-np.outer(force, years))
        npv, slope = terms.sum(axis=1), -(terms @ years)
        root_is_higher = (npv > 0) == falling
        low, high = np.where(root_is_higher, force, low), np.where(root_is_higher, high, force)
        newton = force - np.divide(npv, slope, out=np.full(len(npv), np.inf), where=slope != 0)
        previous, force = force, np.where((newton >= low) & (newton <= high), newton, (low + high) / 2)
        if np.all(np.abs(force - previous) < 1e-9):
            break
    return force


def _why_none(cash_flow: Array, signs: Array) -> str:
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
