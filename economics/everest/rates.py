"""Prices, exchange rates and discount factors on given days. Nothing in a dated table is interpolated."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

import numpy as np

from economics.everest.model import NPV_JOB, Config, Dated
from economics.files.summaries.summary import Integers, day_number
from economics.months import DAYS_PER_YEAR
from economics.problems import InputError, Problem
from economics.volumes import Array

_RELEASE_DISCOUNT_RATE = 0.08


@dataclass(frozen=True)
class Rates:
    config: Config
    ref_date: date
    warn: Callable[[str], None]

    def price(self, key: str, days: Integers) -> Array:
        """In the output currency, at each day's own exchange rate. It is 0 before the first entry."""
        table, prices = self.config.prices[key], np.zeros(len(days))
        places = self._in_force(table, days, f"The price of {key}")
        if (places < 0).any():
            until = f" before {min(entry.day for entry in table)}" if table else ""
            self.warn(f"{key} has no price{until}, so that volume counts for nothing.")
        for currency in dict.fromkeys(entry.currency for entry in table):
            chosen = np.array([*(entry.currency == currency for entry in table), False])[places]
            prices[chosen] = _values(table, 0.0)[places[chosen]] * self.exchange(currency, days[chosen])
        return prices

    def exchange(self, currency: str, days: Integers) -> Array:
        """From a currency into the base, and from there into the output currency."""
        inward = self._rate(self.config.exchange_rates.get(currency, ()), days, f"The rate of {currency}")
        if self.config.job == NPV_JOB:
            return inward
        outward = self._output_rates()
        if not outward and (default := self.config.default_exchange_rate) != 1:
            self.warn(f"The default exchange rate, {default:g}, is applied again on the way to the output.")
        return inward * self._rate(outward, days, "The rate of the output currency")

    def discount(self, days: Integers) -> Array:
        """A day's rate applies to the whole span from the reference date."""
        config, default = self.config, self.config.default_discount_rate
        places = self._in_force(config.discount_rates, days, "The discount rate")
        if default is None:
            default = 0.0 if config.is_draft else _RELEASE_DISCOUNT_RATE
            if (places < 0).any():
                until = f" before {min(config.discount_rates).day}" if config.discount_rates else ""
                self.warn(f"No discount rate is given{until}, so {default:.0%} is used.")
        years = (days - day_number(self.ref_date)) / DAYS_PER_YEAR
        return np.asarray((1 + _values(config.discount_rates, default)[places]) ** -years)

    def _output_rates(self) -> Dated:
        config, currency = self.config, self.config.output_currency
        if config.output_rates or not currency:
            return config.output_rates
        table = config.exchange_rates.get(currency, ())
        if not table:
            self.warn(
                f"The output currency, {currency}, has no exchange rates, so it is taken to be the base."
            )
        if not all(entry.value for entry in table):
            message = "A rate of 0 cannot convert into the output currency. Correct it."
            raise InputError(Problem(message, config.name, f"exchange_rates > {currency}"))
        return tuple(entry._replace(value=1 / entry.value) for entry in table)

    def _rate(self, table: Dated, days: Integers, what: str) -> Array:
        places, default = self._in_force(table, days, what), self.config.default_exchange_rate
        if table and (places < 0).any():
            self.warn(f"{what} starts on {min(table).day}; until then {default:g} is used.")
        return _values(table, default)[places]

    def _in_force(self, table: Dated, days: Integers, what: str) -> Integers:
        """Where in the table each day's entry is; -1 before the first."""
        for day, count in Counter(entry.day for entry in table).items():
            if count > 1:
                self.warn(f"{what} is given {count} times for {day}; the first counts.")
        first_listed = {day_number(entry.day): place for place, entry in reversed([*enumerate(table)])}
        starts = sorted(first_listed)
        places = np.array([-1, *(first_listed[start] for start in starts)])
        return places[np.searchsorted(starts, days, side="right")]


def _values(table: Dated, fallback: float) -> Array:
    """The fallback is last, where the place -1 finds it."""
    return np.array([*(entry.value for entry in table), fallback])
