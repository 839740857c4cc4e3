"""The whole model, run again for each of many trials."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from economics.case.hierarchy import Resolved
from economics.case.model import Consolidation
from economics.case.resolve import ResolvedWell
from economics.engine.amounts import Indices, Mask, between, is_nil, plus, times
from economics.engine.block import Block
from economics.engine.consolidations import live_spans, with_own_lines
from economics.engine.evaluation import Evaluation
from economics.engine.ledger import Ledger
from economics.engine.lines import LINES
from economics.engine.timeline import Timeline
from economics.engine.wellhead import wellhead_volumes
from economics.engine.wells import Leases, in_blocks, operate, run_ownership
from economics.studies.trial_block import TrialBlock, Trials
from economics.volumes import STREAMS, Array

_CELLS_AT_ONCE = 128 * 480
_MOST_BLOCKS_HELD = 4

_TOTAL_LINES = ("cash_flow", "discounted_cash_flow", "capex")
_MEMBER_LINES = (
    *(part for key in ("ebitda", "opex", "capex") for part in LINES[key].parts),
    *("abandonment", "interest", "wi_boe"),
)


@dataclass(frozen=True)
class Unit:
    """Wells that are run together: a consolidation, or a block of wells that are in none."""

    wells: Sequence[ResolvedWell]
    first_column: int = 0
    """Of the arrays in `Trials`. A consolidation's own costs take the column after its wells'."""
    consolidation: Consolidation | None = None
    assumptions: Resolved | None = None

    @property
    def end_column(self) -> int:
        return self.first_column + len(self.wells) + (self.consolidation is not None)


@dataclass(frozen=True)
class Model:
    """All that a trial needs, resolved and fitted once. It can be pickled."""

    timeline: Timeline
    units: tuple[Unit, ...]

    @classmethod
    def of(cls, evaluation: Evaluation) -> Self:
        units: list[Unit] = []
        for each in evaluation.case.consolidations:
            wells = [evaluation.wells[name] for name in each.wells]
            own = evaluation.hierarchy.resolve_consolidation(each)[0]
            units.append(Unit(wells, units[-1].end_column if units else 0, each, own))
        for block in in_blocks([well for well in evaluation.wells.values() if not well.consolidation]):
            units.append(Unit(block, units[-1].end_column if units else 0))
        return cls(evaluation.timeline, tuple(units))

    @property
    def columns(self) -> int:
        return self.units[-1].end_column if self.units else 0


@dataclass(frozen=True)
class Totals:
    ledger: Ledger
    """The case's cash flow, discounted cash flow and capex, as (trials x months)."""
    bounded: dict[str, Mask]
    """By input: the trials in which it was held within its range."""

    @property
    def npv(self) -> Array:
        return np.sum(self.ledger["discounted_cash_flow"], axis=1)


def run_trials(model: Model, trials: Trials) -> Totals:
    ledger = Ledger({key: np.zeros((trials.count, model.timeline.count)) for key in _TOTAL_LINES})
    bounded = {key: np.zeros(trials.count, dtype=bool) for key in trials.multipliers}
    for unit in model.units:
        runner = Runner(unit, model.timeline)
        for rows in runner.batches(trials.count):
            found = runner.total(trials.part(rows), {key: each[rows] for key, each in bounded.items()})
            for key in _TOTAL_LINES:
                np.asarray(ledger[key])[rows] += found[key]
    return Totals(ledger, bounded)


@dataclass(frozen=True)
class Members:
    """A block of wells, with what no trial changes."""

    wells: Sequence[ResolvedWell]
    block: Block
    columns: slice

    @cached_property
    def volumes(self) -> Ledger:
        return wellhead_volumes(self.wells, self.block.timeline)

    def operate(self, trials: Trials, bounded: dict[str, Mask]) -> Leases:
        block = TrialBlock(self.block, trials.part(columns=self.columns), bounded)
        volumes = Ledger()
        for stream in STREAMS:
            if not is_nil(amount := self.volumes[stream]):
                varied = times(block.repeated(amount), block.multiplier(f"{stream}_volume"))
                volumes[stream] = block.full(varied)
        return operate([*self.wells] * trials.count, volumes, block)


class Runner:
    def __init__(self, unit: Unit, timeline: Timeline) -> None:
        self.unit, self.timeline = unit, timeline
        self.members: list[Members] = []
        column = unit.first_column
        for wells in in_blocks(unit.wells):
            block = Block([well.assumptions for well in wells], timeline)
            self.members.append(Members(wells, block, slice(column, column + len(wells))))
            column += len(wells)
        self._own = Block([unit.assumptions or Resolved()], timeline)

    def batches(self, count: int) -> Iterator[slice]:
        size = batch_size(len(self.unit.wells), self.timeline)
        return (slice(first, first + size) for first in range(0, count, size))

    def total(self, trials: Trials, bounded: dict[str, Mask]) -> Ledger:
        if self.unit.consolidation is None:
            return _by_trial(self._leases(trials, bounded), trials.count, _TOTAL_LINES)
        # The limit needs every member before any can be finished. A large group is run twice, not held.
        held = [*self._leases(trials, bounded)] if len(self.members) <= _MOST_BLOCKS_HELD else None
        own = self._own_block(trials, bounded)
        first, last = live_spans(held or self._leases(trials, bounded), own)
        ended = (
            leases.ended_by_consolidation(np.repeat(last, len(leases.wells) // trials.count))
            for leases in held or self._leases(trials, bounded)
        )
        members = _by_trial(ended, trials.count, _MEMBER_LINES)
        live = between(first, last, self.timeline.count)
        return with_own_lines(self.unit.consolidation, members, live, own)[0]

    def last_months(self, trials: Trials) -> Indices:
        """The consolidation's limit in each trial. `trials` has no multipliers."""
        batches = (trials.part(rows) for rows in self.batches(trials.count))
        return np.concatenate(
            [live_spans(self._leases(each, {}), self._own_block(each, {}))[1] for each in batches]
        )

    def _leases(self, trials: Trials, bounded: dict[str, Mask]) -> Iterator[Leases]:
        return (each.operate(trials, bounded) for each in self.members)

    def _own_block(self, trials: Trials, bounded: dict[str, Mask]) -> TrialBlock:
        column = slice(self.unit.end_column - 1, self.unit.end_column)
        return TrialBlock(self._own, trials.part(columns=column), bounded)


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
