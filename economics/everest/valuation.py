"""NPV and break-even price, with the dated gains and costs that they are the sums of."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from economics.everest.grid import daily_grid, daily_volumes
from economics.everest.model import Config, Cost
from economics.everest.rates import Rates
from economics.files.summaries.summary import DAY, Integers, Summary, date_of, day_number
from economics.problems import InputError, Problem, count_of
from economics.volumes import BBL_PER_M3, Array

_OPEX_KEYS = ("FWPT", "FWIT", "FGIT")
_DRAFT_NEGATIVE_BEP = 99.0
_FIELD_UNITS = ("STB", "MSCF")


class ValuedCost(NamedTuple):
    cost: Cost
    exchange_rate: float
    discount: float

    @property
    def amount(self) -> float:
        return self.cost.value * self.exchange_rate

    @property
    def discounted(self) -> float:
        return self.amount * self.discount


@dataclass(frozen=True, eq=False)
class Valuation:
    """Money is in the output currency. A day's volume is priced and discounted on the date that it ends."""

    config: Config
    ref_date: date
    days: Integers
    discount: Array
    units: dict[str, str]
    volumes: dict[str, Array]
    gains: dict[str, Array]
    costs: list[ValuedCost]
    warnings: list[str]

    def discounted_gains(self, keys: Collection[str] | None = None) -> float:
        chosen = (gains for key, gains in self.gains.items() if keys is None or key in keys)
        return sum((float((gains * self.discount).sum()) for gains in chosen), 0.0)

    @property
    def discounted_costs(self) -> float:
        return sum((each.discounted for each in self.costs), 0.0)

    @property
    def npv(self) -> float:
        return self.discounted_gains() - self.discounted_costs

    @property
    def costs_to_recover(self) -> float:
        return self.discounted_costs - self.discounted_gains(
            _OPEX_KEYS if self.config.bep_consider_opex else ()
        )

    @property
    def discounted_barrels(self) -> float:
        oil = self.config.oil_equivalents
        return BBL_PER_M3 * sum(
            float((self.volumes[key] * self.discount).sum()) * factor * oil[product]
            for key, products in self.config.remap.items()
            for product, factor in products.items()
        )

    @property
    def bep(self) -> float | None:
        """None if there are no barrels."""
        if not (barrels := self.discounted_barrels):
            return None
        price = self.costs_to_recover / barrels
        return _DRAFT_NEGATIVE_BEP if price < 0 and self.config.is_draft else price


def value(config: Config, costs: Sequence[Cost], main: Summary, reference: Summary | None) -> Valuation:
    """The break-even price is worked out if the config has a `remap`, which must have been checked."""
    warnings: list[str] = []
    grid = daily_grid(config, main)
    days, start = grid[1:] // DAY, date_of(main.start // DAY)
    rates = Rates(config, config.ref_date or max(config.start_date or start, start), warnings.append)
    volumes = daily_volumes(
        dict.fromkeys([*config.keys, *config.remap]), grid, main, reference, warnings.append
    )
    with np.errstate(all="ignore"):
        valuation = Valuation(
            config,
            rates.ref_date,
            days,
            rates.discount(days),
            {key: main.units[key] for key in volumes},
            volumes,
            {key: volumes[key] * rates.price(key, days) for key in config.keys},
            [_valued(cost, rates) for cost in costs],
            warnings,
        )
        results = [valuation.npv, valuation.bep or 0.0]
    if not all(math.isfinite(result * config.multiplier) for result in results):
        raise InputError(Problem("The result is too large to hold. Check the rates and prices.", config.name))
    first, last = min(config.start_date or start, date_of(grid[0] // DAY)), date_of(days[-1])
    if outside := [cost for cost in costs if not first <= cost.day <= last]:
        warnings.append(
            f"Costs outside {first} to {last} count all the same: {count_of(len(outside), 'cost')}."
        )
    _warn_of_break_even(valuation, warnings.append)
    warnings[:] = dict.fromkeys(warnings)
    return valuation


def _valued(cost: Cost, rates: Rates) -> ValuedCost:
    day = np.array([day_number(cost.day)])
    return ValuedCost(cost, float(rates.exchange(cost.currency, day)[0]), float(rates.discount(day)[0]))


def _warn_of_break_even(valuation: Valuation, warn: Callable[[str], None]) -> None:
    config = valuation.config
    for product, count in Counter(each for products in config.remap.values() for each in products).items():
        if count > 1:
            warn(f"{count} keys yield '{product}', and are added. everest-models counts only the last.")
    for key in config.remap:
        if (unit := valuation.units[key]) in _FIELD_UNITS:
            warn(f"The break-even price takes {key} for m3, but it is in {unit}. Allow for that in 'remap'.")
    if valuation.costs_to_recover * valuation.discounted_barrels < 0:
        outcome = (
            f"{_DRAFT_NEGATIVE_BEP:g} stands in for it" if config.is_draft else "it is no price to aim for"
        )
        warn(f"The break-even price is negative, as the barrels or the costs are, so {outcome}.")
