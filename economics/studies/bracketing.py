"""The highest price at which NPV is not positive, for many wells at once.

Limits and reversion make NPV jump, and fall, as the price rises. So a bracket always keeps the highest price seen
to fail, and each answer is then approached from above, in steps too short to pass over a dip.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from economics.engine.amounts import Indices, Mask, last_true
from economics.volumes import Array

Valuation: TypeAlias = Callable[[Array, Indices], Array]
"""From prices, and the wells that their columns are for, to NPVs. Both are (tries x wells)."""

SCAN = np.array([-100, -10, -1, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 4, 10, 100, 10_000])
"""As multiples of the case's own price, so that the currency does not matter."""

_TOLERANCE = 1e-10
_MOST_STEPS = 60

_NARROWEST_DIP = 1e-5
"""As a share of the price."""
_STEEPENING = 1.5
"""How much steeper NPV may turn within one step down, as when a well stops paying tax."""
_MOST_CAREFUL_STEPS = 200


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
    """`probes` is how many prices just above each answer can be spared, to test it further."""
    grid = np.repeat(SCAN[:, None] * scale, count, axis=1)
    scanned = npv_at(grid, np.arange(count))
    always_pays = scanned.min(axis=0) > 0
    solvable = ~always_pays & (scanned[-1] > 0)
    prices, npv = _highest_bracket(grid, scanned)
    if (wells := np.flatnonzero(solvable)).size:
        _narrow(npv_at, prices, npv, wells, scale)
        _probe(npv_at, prices, npv, wells, scale, probes)
        _descend(npv_at, prices, npv, wells, scale)
    jumps = solvable & (npv[1] - npv[0] > 1e-7 * np.abs(scanned[np.abs(SCAN) <= 2]).max(axis=0))
    price = np.where(solvable, np.where(jumps, prices[1], _interpolated(prices, npv)), np.nan)
    return Crossings(price, jumps, np.ptp(scanned, axis=0) == 0, always_pays)


def _narrow(npv_at: Valuation, prices: Array, npv: Array, wells: Indices, scale: float) -> None:
    """In place. Each step tries both sides of the straight-line guess, and the middle, which halves the bracket."""
    for _ in range(_MOST_STEPS):
        close = _TOLERANCE * np.maximum(np.abs(prices[1]), scale)
        wells = wells[(prices[1] - prices[0] > close)[wells]]
        if not wells.size:
            return
        ends, values = prices[:, wells], npv[:, wells]
        guess, middle = _interpolated(ends, values), ends.mean(axis=0)
        is_shut_in = values[0] == 0  # where NPV rests at 0, a line points nowhere
        centre = np.where(is_shut_in, middle, guess)
        reach = np.where(is_shut_in, ends[1] - ends[0], close[wells]) / 4
        tries = np.clip([centre - reach, centre + reach, middle], ends[0], ends[1])
        found = np.vstack([ends, tries]), np.vstack([values, npv_at(tries, wells)])
        prices[:, wells], npv[:, wells] = _highest_bracket(*found)


def _probe(npv_at: Valuation, prices: Array, npv: Array, wells: Indices, scale: float, probes: int) -> None:
    """In place. It finds a dip that ends in a jump up, of which the slope above gives no warning."""
    if not probes:
        return
    root = prices[1, wells]
    above = root + np.geomspace(1e-4, 0.5, probes)[:, None] * np.maximum(np.abs(root), scale / 10)
    above = np.vstack([above, np.full_like(root, SCAN[-1] * scale)])
    found = np.vstack([prices[:, wells], above]), np.vstack([npv[:, wells], npv_at(above, wells)])
    prices[:, wells], npv[:, wells] = _highest_bracket(*found)
    _narrow(npv_at, prices, npv, wells, scale)


def _descend(npv_at: Valuation, prices: Array, npv: Array, wells: Indices, scale: float) -> None:
    """In place. Between its jumps NPV is nearly straight, so its slope says how far down it stays positive."""
    size = np.maximum(np.abs(prices[1]), scale)
    tested, shortest = prices[1] + 2 * size, _NARROWEST_DIP * size
    passed = np.array([np.full_like(size, SCAN[-1] * scale), np.ones_like(size)])  # a price, and its NPV
    for step in range(2 * _MOST_CAREFUL_STEPS):
        wells = wells[(tested - prices[1] > shortest)[wells]]
        if not wells.size:
            return
        at, least = tested[wells], shortest[wells]
        value, beside = npv_at(np.array([at, at + least / 10]), wells)
        slope = _STEEPENING * (beside - value) / (least / 10)
        is_careful = (slope > 0) & (step < _MOST_CAREFUL_STEPS)
        reach = np.divide(value, slope, out=np.full_like(at, np.inf), where=is_careful)
        tested[wells] = at - np.minimum(np.maximum(reach, least), 0.75 * (at - prices[1, wells]))

        fails, failed = value <= 0, wells[value <= 0]
        passed[:, wells[~fails]] = at[~fails], value[~fails]
        prices[:, failed], npv[:, failed] = (at[fails], passed[0, failed]), (value[fails], passed[1, failed])
        tested[failed] = passed[0, failed]
        _narrow(npv_at, prices, npv, failed, scale)


def _highest_bracket(prices: Array, npv: Array) -> tuple[Array, Array]:
    order = prices.argsort(axis=0)
    prices, npv = np.take_along_axis(prices, order, 0), np.take_along_axis(npv, order, 0)
    low = np.clip(last_true((npv <= 0).T), 0, len(prices) - 2)
    ends = np.array([low, low + 1])
    return np.take_along_axis(prices, ends, 0), np.take_along_axis(npv, ends, 0)


def _interpolated(prices: Array, npv: Array) -> Array:
    rise = npv[1] - npv[0]
    return prices[0] - npv[0] * (prices[1] - prices[0]) / np.where(rise > 0, rise, np.inf)
