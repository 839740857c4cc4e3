"""A block of wells repeated once for each trial, so that a trial is just more rows for the engine."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

from economics.case.catalogue import ASSUMPTIONS, CURRENCY_KEYS
from economics.case.checks import SHARES_OF_ONE_WHOLE
from economics.case.hierarchy import NRI
from economics.case.model import Dated
from economics.engine.amounts import NEGLIGIBLE, Amount, Indices, Mask, is_nil, plus, times
from economics.engine.block import Block
from economics.volumes import Array

_FACTORS = {"capex_factor": "capex", "opex_factor": "opex"}
_WORKING_INTEREST = "working_interest_pct"
_JUST_ABOVE = 1e-6


@dataclass(frozen=True)
class Trials:
    """Each array has a row for each trial, and one column for all wells or else a column for each."""

    count: int
    multipliers: Mapping[str, Array] = field(default_factory=dict)
    """By a key of `VARIABLES`."""
    flat: Mapping[str, Array] = field(default_factory=dict)
    """Prices that replace those written, on every level and in every month."""

    def part(self, rows: slice = slice(None), columns: slice | Mask | Indices = slice(None)) -> "Trials":
        def cut(arrays: Mapping[str, Array]) -> dict[str, Array]:
            return {
                key: each[rows] if each.shape[1] == 1 else each[rows, columns] for key, each in arrays.items()
            }

        return Trials(len(range(self.count)[rows]), cut(self.multipliers), cut(self.flat))


class TrialBlock(Block):
    """Row t x wells + w is well w in trial t."""

    def __init__(self, base: Block, trials: Trials, bounded: dict[str, Mask]) -> None:
        """`bounded` has an entry for each multiplier, and gets the trials in which it went out of range."""
        self.base, self.trials, self.bounded = base, trials, bounded
        self.rows = [*base.rows] * trials.count
        self.timeline = base.timeline
        self.shape = (len(self.rows), base.timeline.count)
        self._set_somewhere = base._set_somewhere
        self._amounts = {}

    def __getitem__(self, key: str) -> Amount:
        if key not in self._amounts:
            self._amounts[key] = self._varied(key)
        return self._amounts[key]

    def is_set(self, key: str) -> Mask:
        return np.tile(self.base.is_set(key), self.trials.count)

    def choices(self, key: str) -> Iterator[tuple[Any, Mask]]:
        return ((value, np.tile(wells, self.trials.count)) for value, wells in self.base.choices(key))

    def only(self, wells: Mask) -> Block:
        chosen = wells[: self.base.shape[0]]
        return TrialBlock(self.base.only(chosen), self.trials.part(columns=chosen), self.bounded)

    def dated(self, amounts: Iterable[Dated]) -> Amount:
        return self.repeated(self.base.dated(islice(amounts, self.base.shape[0])))

    def repeated(self, amount: Amount) -> Amount:
        """An amount of the base block, for every trial."""
        if not isinstance(amount, np.ndarray) or amount.ndim < 2 or self.trials.count == 1:
            return amount
        return amount[0] if len(amount) == 1 else np.tile(amount, (self.trials.count, 1))

    def multiplier(self, key: str) -> Amount:
        """Below 0 it would turn a cost, a price or a volume into its opposite."""
        if key not in self.trials.multipliers:
            return 1.0
        drawn = self._column(self.trials.multipliers[key])
        may_change_sign = key.endswith("_offset") or key == "inflation_pct"
        return drawn if may_change_sign else self._within(drawn, 0.0, np.inf, key)

    def _varied(self, key: str) -> Amount:
        if key in self.trials.flat:
            return self.exchanged(self._column(self.trials.flat[key]), CURRENCY_KEYS[key])
        varied = self.trials.multipliers
        if ASSUMPTIONS[key].is_cost and "inflation_pct" in varied:
            amount = self.exchanged(self._amount(key), CURRENCY_KEYS[key])
        elif key == "royalty_pct" and (NRI in varied or _WORKING_INTEREST in varied):
            amount = self._royalty_from_nri()
        else:
            amount = self.repeated(self.base[key])
        if key in _FACTORS:
            amount = times(amount, self.multiplier(_FACTORS[key]))
        if key not in varied or is_nil(amount):
            return amount
        low, high = self._range(key)
        return self._within(amount * self.multiplier(key), np.where(amount == 0, min(low, 0), low), high, key)

    def _range(self, key: str) -> tuple[float, Amount]:
        declared, scale = ASSUMPTIONS[key], 100 if key.endswith("_pct") else 1
        low = (declared.low + _JUST_ABOVE * declared.low_excluded) / scale
        for shares in SHARES_OF_ONE_WHOLE:
            if key in shares:  # the shares that are certain come first, then the others in order
                earlier = shares[: shares.index(key)]
                taken = [each for each in shares if each in earlier or each not in self.trials.multipliers]
                return low, 1 - plus(*(self[each] for each in taken))
        return low, declared.high / scale

    def _royalty_from_nri(self) -> Amount:
        stated, interest = self.repeated(self.base["royalty_pct"]), self[_WORKING_INTEREST]
        applies = self.is_set(NRI)[:, None] & np.greater(interest, 0)
        if not applies.any():
            return stated
        blamed = NRI if NRI in self.trials.multipliers else _WORKING_INTEREST
        net = self._within(times(self[NRI], applies), 0.0, interest, blamed)
        return np.where(applies, 1 - net / np.maximum(interest, NEGLIGIBLE), stated)

    def _within(self, amount: Amount, low: Amount, high: Amount, key: str) -> Array:
        bounded: Array = np.clip(amount, low, high)
        self.bounded[key] |= (bounded != amount).reshape(self.trials.count, -1).any(axis=1)
        return bounded

    def _column(self, by_trial: Array) -> Array:
        return np.broadcast_to(by_trial, (self.trials.count, self.base.shape[0])).reshape(-1, 1)
