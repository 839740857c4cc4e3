"""The highest price at which NPV is not positive, for many wells at once.

Limits and reversion make NPV jump, and fall, as the price rises. So a bracket always keeps the highest price seen
to fail, and each answer is tested at prices above it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from economics.engine.amounts import Mask, last_true
from economics.volumes import Array

Valuation: TypeAlias = Callable[[Array], Array]
"""From prices to NPVs, both (tries x wells)."""

SCAN = np.array([-100, -10, -1, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 4, 10, 100, 10_000])
"""As multiples of the case's own price, so that the currency does not matter."""

_TOLERANCE = 1e-10
_MOST_STEPS = 60
_MOST_RETRIES = 8


@dataclass(frozen=True)
class Crossings:
    price: Array
    """NaN where there is none."""
    jumps: Mask
    """NPV passes 0 in a step."""
    is_flat: Mask
    """The price changes nothing."""
    always_pays: Mask


def last_crossings(npv_at: Valuation, count: int, scale: float, probes: int) -> Crossings:
    grid = np.repeat(SCAN[:, None] * scale, count, axis=1)
    scanned = npv_at(grid)
    always_pays = scanned.min(axis=0) > 0
    solvable = ~always_pays & (scanned[-1] > 0)
    prices, npv = _highest_bracket(grid, scanned)
    for retry in range(_MOST_RETRIES + 1):
        prices, npv = _narrowed(npv_at, prices, npv, solvable, scale)
        above = prices[1] + np.geomspace(1e-4, 0.5, probes)[:, None] * np.maximum(
            np.abs(prices[1]), scale / 10
        )
        tested = npv_at(above)
        if retry == _MOST_RETRIES or not (solvable & (tested <= 0).any(axis=0)).any():
            break
        prices, npv = _highest_bracket(np.vstack([grid, prices, above]), np.vstack([scanned, npv, tested]))
    jumps = solvable & (npv[1] - npv[0] > 1e-7 * np.abs(scanned[np.abs(SCAN) <= 2]).max(axis=0))
    price = np.where(solvable, np.where(jumps, prices[1], _interpolated(prices, npv)), np.nan)
    return Crossings(price, jumps, np.ptp(scanned, axis=0) == 0, always_pays)


def _narrowed(
    npv_at: Valuation, prices: Array, npv: Array, solvable: Mask, scale: float
) -> tuple[Array, Array]:
    """Each step tries both sides of the straight-line guess, and the middle, which at least halves the bracket."""
    for _ in range(_MOST_STEPS):
        width, close = prices[1] - prices[0], _TOLERANCE * np.maximum(np.abs(prices[1]), scale)
        if not (solvable & (width > close)).any():
            break
        guess, middle = _interpolated(prices, npv), prices.mean(axis=0)
        is_shut_in = npv[0] == 0  # where NPV rests at 0, a line points nowhere
        centre, reach = np.where(is_shut_in, middle, guess), np.where(is_shut_in, width / 4, close / 4)
        tries = np.clip([centre - reach, centre + reach, middle], prices[0], prices[1])
        prices, npv = _highest_bracket(np.vstack([prices, tries]), np.vstack([npv, npv_at(tries)]))
    return prices, npv


def _highest_bracket(prices: Array, npv: Array) -> tuple[Array, Array]:
    order = prices.argsort(axis=0)
    prices, npv = np.take_along_axis(prices, order, 0), np.take_along_axis(npv, order, 0)
    low = np.clip(last_true((npv <= 0).T), 0, len(prices) - 2)
    ends = np.array([low, low + 1])
    return np.take_along_axis(prices, ends, 0), np.take_along_axis(npv, ends, 0)


def _interpolated(prices: Array, npv: Array) -> Array:
    rise = npv[1] - npv[0]
    return prices[0] - npv[0] * (prices[1] - prices[0]) / np.where(rise > 0, rise, np.inf)
