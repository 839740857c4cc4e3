"""The months of an evaluation, how each is discounted, and its exchange rates."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from economics.case.currencies import DEFAULT_CURRENCY
from economics.case.model import Case, Discounting
from economics.case.schedule import Schedule, by_month
from economics.months import Month, days_in
from economics.volumes import Array

PLACE_IN_PERIOD = {"end": 1.0, "mid": 0.5, "start": 0.0}


@dataclass(frozen=True)
class Timeline:
    start: Month
    count: int
    month_length: str
    discount_rate_pct: float
    discounting: Discounting
    currency: str = DEFAULT_CURRENCY
    exchange_rates: tuple[tuple[str, Schedule], ...] = ()

    @classmethod
    def of(cls, case: Case) -> Self:
        return cls(
            case.evaluation_start,
            case.months,
            case.month_length,
            case.discount_rate_pct,
            case.discounting,
            case.currency,
            tuple(case.exchange_rates.items()),
        )

    @property
    def months(self) -> range:
        return range(self.start, self.start + self.count)

    @cached_property
    def days(self) -> Array:
        return days_in(self.start, self.count, self.month_length)

    @cached_property
    def years(self) -> Array:
        """How far from the evaluation start each month's cash flow stands."""
        return self._years(PLACE_IN_PERIOD[self.discounting.timing])

    @cached_property
    def capex_years(self) -> Array:
        return self._years(0.0) if self.discounting.capex_at_start else self.years

    @property
    def years_to_discount_date(self) -> float:
        date = self.discounting.discount_date
        return 0.0 if date is None else (date - self.start) / 12

    @cached_property
    def factor(self) -> Array:
        return np.exp(-self.force(self.discount_rate_pct / 100) * (self.years - self.years_to_discount_date))

    @cached_property
    def capex_factor(self) -> Array:
        return np.exp(
            -self.force(self.discount_rate_pct / 100) * (self.capex_years - self.years_to_discount_date)
        )

    def exchange_rate(self, code: str) -> Array | float | None:
        """What one unit of a currency is worth in the reporting currency, by month; None if nothing says."""
        rate = 1.0 if code == self.currency else dict(self.exchange_rates).get(code)
        return rate if rate is None or isinstance(rate, float) else by_month(rate, self.start, self.count)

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
