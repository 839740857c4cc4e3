"""The month in which a consolidation ends, as the price moves.

Each price needs a run of every member, and each member's break-even needs prices of its own. So that the cost does not
grow with the square of the wells, prices that have been run are kept, and they bound the month at those between.
"""

from collections.abc import Callable

import numpy as np

from economics.engine.amounts import Indices
from economics.volumes import Array

_MOST_WELL_RUNS = 500_000
_FEWEST_PRICES = 150
_MOST_WELLS_CONFIRMED = 200


class SharedLimit:
    def __init__(self, last_months: Callable[[Array], Indices], wells: int, seeds: Array) -> None:
        """`seeds` are the first prices to run."""
        self._last_months = last_months
        self._is_small = wells <= _MOST_WELLS_CONFIRMED
        self._most_prices = max(_MOST_WELL_RUNS // wells, _FEWEST_PRICES)
        self._prices = np.unique(seeds)
        self._months = last_months(self._prices)

    def bounds(self, prices: Array) -> tuple[Indices, Indices]:
        """The months at the nearest known prices below and above. They are one month at a known price."""
        below = np.searchsorted(self._prices, prices, side="right") - 1
        above = np.searchsorted(self._prices, prices, side="left")
        return self._months.take(below, mode="clip"), self._months.take(above, mode="clip")

    def estimate(self, prices: Array) -> Indices:
        return np.rint(np.interp(prices, self._prices, self._months)).astype(np.int64)

    def narrow(self, prices: Array) -> bool:
        """Runs the middle one of those that lie between the same two known prices, which may settle the others."""
        unknown = np.setdiff1d(prices, self._prices)
        _, firsts, counts = np.unique(
            self._prices.searchsorted(unknown), return_index=True, return_counts=True
        )
        return self._learn(unknown[firsts + counts // 2])

    def confirm(self, prices: Array) -> None:
        """Runs them all, where that is cheap: between two prices with one month there could be another."""
        if self._is_small:
            self._learn(prices)

    def _learn(self, prices: Array) -> bool:
        """False if there was nothing to run, or the allowance is spent."""
        new = np.setdiff1d(prices, self._prices)[: max(self._most_prices - len(self._prices), 0)]
        if new.size:
            places = self._prices.searchsorted(new)
            self._months = np.insert(self._months, places, self._last_months(new))
            self._prices = np.insert(self._prices, places, new)
        return bool(new.size)
