"""The whole model, run again for each of many trials."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Self

import numpy as np

from economics.case.hierarchy import Resolved
from economics.case.resolve import ResolvedWell
from economics.engine.amounts import Indices, Mask, between, is_nil, plus, times
from economics.engine.block import Block
from economics.engine.consolidations import live_spans, with_own_lines
from economics.engine.ledger import Ledger
from economics.engine.lines import LINES
from economics.engine.timeline import Timeline
from economics.engine.wellhead import wellhead_volumes
from economics.engine.wells import BLOCK_SIZE, Leases, operate, run_ownership
from economics.progress import cancellable, checkpoint
from economics.studies.chunks import spread_out
from economics.studies.trial_block import TrialBlock, Trials
from economics.studies.trial_model import Model, Unit
from economics.volumes import STREAMS, Array

_CELLS_AT_ONCE = 128 * 480
_MOST_BLOCKS_HELD = 4

_TOTAL_LINES = ("cash_flow", "discounted_cash_flow", "capex")
_MEMBER_LINES = (
    *(part for key in ("ebitda", "opex", "capex") for part in LINES[key].parts),
    *("abandonment", "interest", "wi_boe"),
)


@dataclass(frozen=True)
class Totals:
    ledger: Ledger
    """The selection's cash flow, discounted cash flow and capex, as (trials x months)."""
    bounded: dict[str, Mask]
    """By input: the trials in which it was held within its range."""

    @property
    def npv(self) -> Array:
        return np.sum(self.ledger["discounted_cash_flow"], axis=1)


def run_trials(model: Model, trials: Trials) -> Totals:
    added, subtracted = (
        Ledger({key: np.zeros((trials.count, model.timeline.count)) for key in _TOTAL_LINES})
        for _ in range(2)
    )
    bounded = {key: np.zeros(trials.count, dtype=bool) for key in trials.multipliers}
    for unit in model.units:
        runner, ledger = Runner(unit), added if unit.sign > 0 else subtracted
        for rows in runner.batches(trials.count):
            found = runner.total(trials.part(rows), {key: each[rows] for key, each in bounded.items()})
            for key in _TOTAL_LINES:
                np.asarray(ledger[key])[rows] += found[key]
    return Totals(added.less(subtracted) if model.is_increment else added, bounded)


def run_units(model: Model, trials: Trials) -> Ledger:
    """As `run_trials`, for trials too few to share out. The units are shared out instead."""
    sums = {1: Ledger(), -1: Ledger()}
    parts = ((replace(model, units=(replace(unit, sign=1),)), trials) for unit in model.units)
    for unit, totals in zip(model.units, spread_out(run_trials, parts), strict=True):
        sums[unit.sign].add(totals.ledger)
    return sums[1].less(sums[-1]) if model.is_increment else sums[1]


@dataclass(frozen=True)
class Members:
    """A block of wells, with what no trial changes."""

    wells: Sequence[ResolvedWell]
    block: Block
    volumes: Ledger
    columns: Indices

    @classmethod
    def of(cls, wells: Sequence[ResolvedWell], columns: Indices, timeline: Timeline) -> Self:
        block = Block([well.assumptions for well in wells], timeline)
        return cls(wells, block, wellhead_volumes(wells, timeline), columns)

    def only(self, rows: Indices) -> "Members":
        """For trials that have a column for each of these rows, in order, and for no other well."""
        if len(rows) == len(self.wells):
            return replace(self, columns=rows)
        wells = [self.wells[row] for row in rows]
        block = Block([well.assumptions for well in wells], self.block.timeline)
        volumes = self.volumes.mapped(lambda amount: self.block.full(amount)[rows])
        return Members(wells, block, volumes, np.arange(len(rows)))

    def operate(self, trials: Trials, bounded: dict[str, Mask]) -> Leases:
        checkpoint()
        block = TrialBlock(self.block, trials.part(columns=self.columns), bounded)
        volumes = Ledger()
        for stream in STREAMS:
            if not is_nil(amount := self.volumes[stream]):
                varied = times(block.repeated(amount), block.multiplier(f"{stream}_volume"))
                volumes[stream] = block.full(varied)
        return operate([*self.wells] * trials.count, volumes, block)


class Runner:
    def __init__(self, unit: Unit) -> None:
        self.unit = unit
        self.counted = self._blocks(0, len(unit.counted))
        self._bystanders = self._blocks(len(unit.counted), len(unit.wells))
        self._own = Block([unit.assumptions or Resolved()], unit.timeline)

    def batches(self, count: int) -> Iterator[slice]:
        size = batch_size(len(self.unit.wells), self.unit.timeline)
        return (slice(first, first + size) for first in range(0, count, size))

    def total(self, trials: Trials, bounded: dict[str, Mask]) -> Ledger:
        def counted() -> Iterator[Leases]:
            return (each.operate(trials, bounded) for each in self.counted)

        if self.unit.consolidation is None:
            return _by_trial(counted(), trials.count, _TOTAL_LINES)
        # The limit needs every member before any can be finished. A large group is run twice, not held.
        held = [*counted()] if len(self.counted) <= _MOST_BLOCKS_HELD else None
        bystanders = (each.operate(trials, bounded) for each in self._bystanders)
        own = self._own_block(trials, bounded)
        first, last = live_spans(chain(held or counted(), bystanders), own)
        ended = (
            leases.ended_by_consolidation(np.repeat(last, len(leases.wells) // trials.count))
            for leases in held or counted()
        )
        if self.unit.bystanders is not None:
            return _by_trial(ended, trials.count, _TOTAL_LINES)
        members = _by_trial(ended, trials.count, _MEMBER_LINES)
        live = between(first, last, self.unit.timeline.count)
        return with_own_lines([self.unit.consolidation], members, live, own)[0]

    def last_months(self, trials: Trials) -> Indices:
        """The consolidation's limit in each trial. `trials` has no multipliers."""

        def of_batch(batch: Trials) -> Indices:
            leases = (each.operate(batch, {}) for each in (*self.counted, *self._bystanders))
            return live_spans(leases, self._own_block(batch, {}))[1]

        return np.concatenate([of_batch(trials.part(rows)) for rows in self.batches(trials.count)])

    def _blocks(self, start: int, end: int) -> list[Members]:
        parts = (slice(first, min(first + BLOCK_SIZE, end)) for first in range(start, end, BLOCK_SIZE))
        unit = self.unit
        return [
            Members.of(unit.wells[part], unit.columns[part], unit.timeline) for part in cancellable(parts)
        ]

    def _own_block(self, trials: Trials, bounded: dict[str, Mask]) -> TrialBlock:
        return TrialBlock(self._own, trials.part(columns=self.unit.columns[-1:]), bounded)


def batch_size(wells: int, timeline: Timeline) -> int:
    """Few enough trials for a line to stay in the processor's cache."""
    return max(_CELLS_AT_ONCE // (max(wells, 1) * timeline.count), 1)


def _by_trial(members: Iterable[Leases], count: int, lines: Sequence[str]) -> Ledger:
    """These lines of the owner's ledger, summed over each trial's wells."""
    total = Ledger()
    for leases in members:
        ledger, block = run_ownership(leases).ledger, leases.block
        for key in lines:
            if not is_nil(amount := ledger[key]):
                rows = block.full(amount)
                summed = rows if len(rows) == count else rows.reshape(count, -1, rows.shape[1]).sum(axis=1)
                total[key] = plus(total[key], summed)
    return total
