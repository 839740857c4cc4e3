"""The months of an evaluation, and how each is discounted."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from economics.case.model import Case, Discounting
from economics.months import Month, days_in
from economics.volumes import Array

_PLACE_IN_PERIOD = {"end": 1.0, "mid": 0.5, "start": 0.0}


@dataclass(frozen=True)
class Timeline:
    start: Month
    count: int
    month_length: str
    discount_rate_pct: float
    discounting: Discounting

    @classmethod
    def of(cls, case: Case) -> Self:
        return cls(
            case.evaluation_start, case.months, case.month_length, case.discount_rate_pct, case.discounting
        )

    @property
    def months(self) -> range:
        return range(self.start, self.start + self.count)

    @cached_property
    def days(self) -> Array:
        return days_in(self.start, self.count, self.month_length)

    @cached_property
    def years(self) -> Array:
        """How far out each month's cash flow stands."""
        return self._years(_PLACE_IN_PERIOD[self.discounting.timing])

    @cached_property
    def capex_years(self) -> Array:
        return self._years(0.0) if self.discounting.capex_at_start else self.years

    @cached_property
    def factor(self) -> Array:
        return np.exp(-self.force(self.discount_rate_pct / 100) * self.years)

    @cached_property
    def capex_factor(self) -> Array:
        return np.exp(-self.force(self.discount_rate_pct / 100) * self.capex_years)

    def force(self, rate: float) -> float:
        """The continuous rate that discounts as `rate` does, which makes every convention exp(-force x t)."""
        periods = self._compoundings_a_year
        return float(periods * np.log1p(rate / periods)) if periods else rate

    def rate(self, force: Array) -> Array:
        periods = self._compoundings_a_year
        return periods * np.expm1(force / periods) if periods else force

    @property
    def _compoundings_a_year(self) -> int:
        return {"annual": 1, "monthly": 12, "continuous": 0}[self.discounting.compounding]

    def _years(self, place: float) -> Array:
        months = np.arange(self.count, dtype=np.float64)
        return months // 12 + place if self.discounting.period == "year" else (months + place) / 12
