"""When a well is live, and which limit ends it."""

from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Self

import numpy as np

from economics.engine.amounts import Indices, Mask, between, first_true, is_nil, last_true, plus
from economics.engine.block import Block
from economics.engine.costs import reaches
from economics.engine.ledger import Ledger
from economics.volumes import HYDROCARBONS, STREAMS, Array


class End(IntEnum):
    NO_VOLUMES = 0
    LAST_VOLUME = 1
    END_OF_EVALUATION = 2
    RATE_LIMIT = 3
    ECONOMIC_LIMIT = 4
    CONSOLIDATION_LIMIT = 5

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()


@dataclass(frozen=True)
class Life:
    """Months from the evaluation start. `last` is `first` - 1 for a well that is cut to nothing."""

    first: Indices
    last: Indices
    end: Indices
    is_producer: Mask

    @property
    def has_volumes(self) -> Mask:
        return self.end != End.NO_VOLUMES

    @property
    def is_live(self) -> Mask:
        return self.last >= self.first

    def live(self, month_count: int) -> Mask:
        return between(self.first, self.last, month_count)

    def cut(self, last: Indices | int, reason: End, wells: Mask | bool = True) -> Self:
        sooner = wells & self.is_live & (last < self.last)
        return replace(
            self,
            last=np.where(sooner, np.maximum(last, self.first - 1), self.last),
            end=np.where(sooner, reason, self.end),
        )


def natural_life(volumes: Ledger, block: Block) -> Life:
    def flowing(streams: list[str]) -> Mask:
        mask = np.zeros(block.shape, dtype=bool)
        for stream in streams:
            if not is_nil(volumes[stream]):
                mask |= volumes[stream] != 0
        return mask

    producing = flowing([*HYDROCARBONS])
    active = producing | flowing([stream for stream in STREAMS if stream not in HYDROCARBONS])
    last = last_true(active)
    end = np.where(last == block.timeline.count - 1, End.END_OF_EVALUATION, End.LAST_VOLUME)
    return Life(first_true(active), last, np.where(last < 0, End.NO_VOLUMES, end), np.any(producing, axis=1))


def primary_is_oil(volumes: Ledger, block: Block) -> Mask:
    """A column of wells, or one answer for all."""
    oil, gas = block.full(plus(volumes["oil"], volumes["condensate"])), block.full(volumes["gas"])
    mostly_oil = oil.sum(axis=1) >= gas.sum(axis=1) / block.column("gas_per_boe")
    return np.not_equal(block.choose("primary_phase", auto=mostly_oil[:, None] * 1.0, oil=1.0, gas=0.0), 0)


def apply_rate_limit(life: Life, volumes: Ledger, block: Block) -> Life:
    if is_nil(block["limit_rate"]):
        return life
    oil = plus(volumes["oil"], volumes["condensate"])
    is_oil = primary_is_oil(volumes, block)
    primary = oil if np.all(is_oil) else np.where(is_oil, oil, volumes["gas"])
    last = last_true(reaches(primary, block["limit_rate"], block))
    return life.cut(last, End.RATE_LIMIT, life.is_producer & (block.column("limit_rate") > 0))


def apply_economic_limit(life: Life, ebitda: Array, block: Block) -> Life:
    live = life.live(block.timeline.count)
    for rule, wells in block.choices("economic_limit"):
        if rule != "none":
            last = last_economic_month(rule, ebitda, live)
            life = life.cut(last, End.ECONOMIC_LIMIT, wells & life.is_producer)
    return life


def last_economic_month(rule: str, ebitda: Array, live: Mask) -> Indices:
    """-1, or any month before the first live one, where no month is worth producing."""
    if rule == "first_negative":
        return first_true(live & (ebitda < 0)) - 1
    if rule == "last_positive":
        return last_true(live & (ebitda > 0))
    if rule == "max_cumulative":
        running = np.cumsum(ebitda * live, axis=1)
        return last_true(live & (running >= np.maximum(running.max(axis=1, keepdims=True), 0)))
    return last_true(live)
