"""The internal rate of return, for many cash flows at once and under any discounting convention.

NPV is scanned on a grid of rates, which finds every root and its direction; each is then polished inside
its bracket. A coarse grid does for a cash flow that can be shown to have no root that it misses. Only signs
and ratios are used, so the size of the currency cannot matter.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from economics.engine.amounts import Indices, Mask
from economics.engine.timeline import Timeline
from economics.volumes import Array

LOWEST_RATE, HIGHEST_RATE = -0.9, 100.0

_GRID_POINTS = 384
"""Close to a rate of 10% they lie a third of a percentage point apart."""
_EVEN_SPACING_BELOW = 0.1
_MOST_STEPS = 60
_SERIES_TERMS = 56
_WIDEST_REACH = 14
"""A bracket's width times the years of a flow that still counts stays below this, which those terms cover."""
_MOST_POINTS_SKIPPED = 12
_UNDERFLOW = 600
"""A flow that is discounted by more than exp(-this) counts as nothing."""
_STEPS_IN_A_BRACKET = np.linspace(0, 1, 65)
_POWERS_OF_THE_STEPS = _STEPS_IN_A_BRACKET ** np.arange(_SERIES_TERMS)[:, None]


@dataclass(frozen=True)
class Returns:
    irr_pct: Array
    """NaN where there is none."""
    reasons: dict[int, str]
    """By row: why there is no IRR."""
    cautions: dict[int, str]
    """By row: why the IRR, or its absence, could mislead."""


@dataclass(frozen=True)
class _Grid:
    forces: Array
    """Continuous rates, rising."""
    factors: Array
    """Discount factors, as (rates x flows)."""
    powers: Array
    """Each flow's years^k / k!."""
    widths: Array
    """Each bracket's width^k."""

    @classmethod
    def of(cls, forces: Array, years: Array) -> Self:
        exponents = -np.outer(forces, years)
        factors = np.where(exponents > -_UNDERFLOW, np.exp(np.maximum(exponents, -_UNDERFLOW)), 0.0)
        factorials = np.cumprod(np.maximum(np.arange(_SERIES_TERMS), 1.0))
        return cls(forces, factors, _powers(years) / factorials, _powers(np.diff(forces)))

    def roots(self, flows: Array, points: Indices, falling: Mask) -> Array:
        """The force at which each row's NPV is 0, between its point and the next."""
        discounted = flows * self.factors[points + 1]
        depth = _polish((discounted @ self.powers) * self.widths[points], falling)
        return self.forces[points + 1] - depth * self.widths[points, 1]


class _Scan(NamedTuple):
    """`rows` and `falling` have an entry for each root, and the last two for each cash flow."""

    rows: Indices
    forces: Array
    falling: Mask
    is_ever_positive: Mask
    is_ever_negative: Mask


def rates_of_return(
    cash_flow: Array, capex: Array, npv: Array, timeline: Timeline, running: Array | None = None
) -> Returns:
    """`running` is the cumulative cash flow, for a caller that has that already."""
    order, coarse, fine = _grids(timeline)
    flows = cash_flow
    if timeline.discounting.capex_at_start:
        flows, running = np.hstack([cash_flow - capex, capex])[:, order], None
    most_roots = _most_roots(np.cumsum(flows, axis=1) if running is None else running)
    scan = _scan(flows, most_roots, coarse, fine)
    rows, falling, rates_pct = scan.rows, scan.falling, 100 * timeline.rate(scan.forces)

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
    reasons = {
        row: _why_none(cash_flow[row], scan.is_ever_positive[row], scan.is_ever_negative[row])
        for row in np.flatnonzero(np.isnan(irr_pct)).tolist()
    }
    return Returns(irr_pct, reasons, cautions)


def _most_roots(running: Array) -> Indices:
    """Norstrøm's rule: NPV is 0 at no more positive rates than the cumulative cash flow changes sign.

    The same holds for negative rates and the cash flow that is still to come.
    """
    changes = (each[:, 1:] != each[:, :-1] for each in (running > 0, running < running[:, -1:]))
    counted = sum(np.bitwise_count(np.packbits(each, axis=1)).sum(axis=1, dtype=np.int64) for each in changes)
    return counted + ((running[:, -1] > 0) != (running[:, 0] < running[:, -1]))


def _scan(flows: Array, most_roots: Indices, grid: _Grid, finer: _Grid | None = None) -> _Scan:
    profile = flows @ grid.factors.T
    signs = _signs(profile)
    crossings = signs[:, :-1] * signs[:, 1:] < 0
    # A grid can miss roots only in pairs.
    unsure = np.flatnonzero(most_roots - crossings.sum(axis=1) > 1) if finer else np.arange(0)
    crossings[unsure] = False
    # Where NPV rises through 0 at a negative rate, that is no IRR and no cause for a caution.
    rows, points = np.nonzero(crossings & ((signs[:, :-1] > 0) | (grid.forces[1:] > 0)))
    falling = signs[rows, points] > 0
    forces = grid.roots(flows[rows], points, falling)
    positive, negative = signs.max(axis=1) > 0, signs.min(axis=1) < 0
    if finer is None or not unsure.size:
        return _Scan(rows, forces, falling, positive, negative)
    closer = _scan(flows[unsure], most_roots[unsure], finer)
    positive[unsure], negative[unsure] = closer.is_ever_positive, closer.is_ever_negative
    rows, forces = np.append(rows, unsure[closer.rows]), np.append(forces, closer.forces)
    return _Scan(rows, forces, np.append(falling, closer.falling), positive, negative)


def scanned_forces(timeline: Timeline) -> Array:
    """The continuous rates at which NPV is tried. The audit workbook tries the same."""
    low, high = (
        np.arcsinh(timeline.force(rate) / _EVEN_SPACING_BELOW) for rate in (LOWEST_RATE, HIGHEST_RATE)
    )
    return _EVEN_SPACING_BELOW * np.sinh(np.linspace(low, high, _GRID_POINTS))


@lru_cache(maxsize=8)
def _grids(timeline: Timeline) -> tuple[Indices, _Grid, _Grid]:
    """The flows' order in time, the coarse grid and the fine one."""
    forces = scanned_forces(timeline)
    years = timeline.years
    if timeline.discounting.capex_at_start:
        years = np.concatenate([years, timeline.capex_years])
    order = np.argsort(years, kind="stable")
    years = years[order]

    kept = [0]
    while (last := kept[-1]) < _GRID_POINTS - 1:
        ahead = forces[last + 1 : last + 1 + _MOST_POINTS_SKIPPED]
        # Once flows underflow, a wide bracket could end where NPV has no sign.
        is_near = ((ahead - forces[last]) * years[-1] <= _WIDEST_REACH) & (ahead * years[-1] < _UNDERFLOW)
        kept.append(last + max(int(is_near.sum()), 1))
    return order, _Grid.of(forces[kept], years), _Grid.of(forces, years)


def _powers(numbers: Array) -> Array:
    return np.vander(numbers, _SERIES_TERMS, increasing=True)


def _signs(profile: Array) -> NDArray[np.int8]:
    """A zero keeps the sign before it: far out, NPV can underflow without crossing anything."""
    signs = (profile > 0).view(np.int8) - (profile < 0).view(np.int8)
    if signs.all():
        return signs
    latest_signed = np.maximum.accumulate(np.where(signs != 0, np.arange(signs.shape[1]), 0), axis=1)
    return np.take_along_axis(signs, latest_signed, axis=1)


def _polish(series: Array, falling: Mask) -> Array:
    """How far down its bracket each root lies, from 0 to 1. NPV is a power series in that depth.

    Steps through the bracket, then Newton's method, bisecting whenever that would leave the step.
    """
    values = series @ _POWERS_OF_THE_STEPS
    is_past = (values > 0) == falling[:, None]
    is_past[:, 0], is_past[:, -1] = False, True
    rows, step = np.arange(len(series)), is_past.argmax(axis=1)
    near, far = _STEPS_IN_A_BRACKET[step - 1], _STEPS_IN_A_BRACKET[step]
    before, after = np.abs(values[rows, step - 1]), np.abs(values[rows, step])
    depth = near + (far - near) * _quotient(before, before + after, 0.5)
    slopes = series[:, 1:] * np.arange(1, _SERIES_TERMS)
    for _ in range(_MOST_STEPS):
        powers = _powers(depth)
        npv, slope = np.vecdot(series, powers), np.vecdot(slopes, powers[:, :-1])
        root_is_nearer = (npv > 0) == falling
        near, far = np.where(root_is_nearer, near, depth), np.where(root_is_nearer, depth, far)
        newton = depth - _quotient(npv, slope, np.inf)
        previous, depth = depth, np.where((newton >= near) & (newton <= far), newton, (near + far) / 2)
        if np.all(np.abs(depth - previous) < 1e-8):
            break
    return depth


def _quotient(numerator: Array, divisor: Array, otherwise: float) -> Array:
    return np.divide(numerator, divisor, out=np.full(len(divisor), otherwise), where=divisor != 0)


def _why_none(cash_flow: Array, is_ever_positive: bool, is_ever_negative: bool) -> str:
    if not cash_flow.any():
        return "There is no cash flow."
    if cash_flow.min() >= 0 and not is_ever_negative:
        return "No month has a net outlay to earn a return on."
    if not is_ever_negative:
        return "NPV is positive at every rate from -90% to 10,000%."
    if not is_ever_positive:
        return "NPV is negative at every rate from -90% to 10,000%."
    if cash_flow[cash_flow != 0][0] < 0:
        return "The outlay comes back so fast that NPV is still positive at a rate of 10,000%."
    return "NPV only rises through 0 as the rate rises: the money comes first and the cost later."
