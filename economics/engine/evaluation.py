"""A whole case: its wells, its consolidations, their total, and the reference to subtract."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from itertools import chain, islice

import numpy as np

from economics.case.checks import check_case
from economics.case.hierarchy import Hierarchy, Scope
from economics.case.model import Case
from economics.case.resolve import ResolvedWell, resolve_wells
from economics.engine.batches import BATCH_SIZE, Batch, Finished, in_batches, pool_batch, run_batch
from economics.engine.block import Block
from economics.engine.consolidations import Span, consolidate, live_span
from economics.engine.indicators import Score, score
from economics.engine.ledger import Ledger
from economics.engine.parallel import in_order
from economics.engine.timeline import Timeline
from economics.engine.well_table import WellTable
from economics.engine.wells import Leases, Owned, in_blocks, run_leases, run_ownership
from economics.forecast.forecasts import attach_declines, count_unfitted, is_fitted_automatically
from economics.problems import InputError
from economics.progress import Progress, Tally, stage

TOTAL = Scope()
INCREMENTAL = Scope("incremental")

_SHARE_OF_FITTING = 0.8
_WELLS_WORTH_A_THREAD = 100


@dataclass(frozen=True)
class Consolidated:
    ledger: Ledger
    span: Span
    lost_tax_losses: float


@dataclass
class Evaluation:
    """Holds a ledger for each sum and a row for each well, so memory does not grow with wells x months."""

    case: Case
    hierarchy: Hierarchy
    timeline: Timeline
    wells: dict[str, ResolvedWell]
    table: WellTable
    total: Ledger = field(default_factory=Ledger)
    consolidations: dict[str, Consolidated] = field(default_factory=dict)
    reference: "Evaluation | None" = None

    def wells_in(self, scope: Scope) -> list[str]:
        return self.hierarchy.wells_in(scope)

    def ledger(self, scope: Scope = TOTAL) -> Ledger:
        if scope.kind == "case":
            return self.total
        if scope.kind == "consolidation":
            return self.consolidations[scope.name].ledger
        if scope.kind == "incremental" and self.reference:
            return self.total.less(self.reference.total)
        return self.sum_of(self.wells_in(scope))

    def sum_of(self, names: Sequence[str]) -> Ledger:
        """These wells, each taxed on its own and without any consolidation's lines."""
        ledger = Ledger()
        for owned in self.rerun(names):
            ledger.add(owned.ledger.summed(owned.leases.block.shape))
        return ledger

    def rerun(self, names: Sequence[str]) -> Iterator[Owned]:
        """The wells' own ledgers, a block at a time."""
        return map(run_ownership, self.leases(names))

    def leases(self, names: Sequence[str]) -> Iterator[Leases]:
        """The same at 100%."""
        for wells in in_blocks([self.wells[name] for name in names]):
            ends = [
                self.consolidations[well.consolidation].span.last
                if well.consolidation
                else self.timeline.count
                for well in wells
            ]
            yield run_leases(wells, self.timeline).ended_by_consolidation(np.array(ends))

    def score(self, scope: Scope = TOTAL) -> Score:
        if scope.kind == "well":
            return self.table.scores.row(self.table.row_of[scope.name])
        acres = self.acres(self.wells_in(scope))
        if scope.kind == "incremental" and self.reference:
            acres = round(acres - self.reference.table.acres.sum(), 9)
        return self.score_of(self.ledger(scope), acres)

    def score_of(self, ledger: Ledger, acres: float) -> Score:
        return score(ledger, np.array([acres]), self.timeline).row(0)

    def acres(self, names: Sequence[str]) -> float:
        return float(self.table.acres[[self.table.row_of[name] for name in names]].sum())


def run(case: Case, progress: Progress | None = None) -> Evaluation:
    """`progress` cancels the run by raising."""
    if problems := check_case(case):
        raise InputError(problems)
    share = len(case.wells) / max(len(case.wells) + len(case.reference.wells), 1) if case.reference else 1
    evaluation = _run_alone(case, stage(progress, 0, share))
    if case.reference:
        try:
            evaluation.reference = run(case.reference, stage(progress, share, 1))
        except InputError as error:
            raise InputError(
                replace(each, path=("reference", *each.path)) for each in error.problems
            ) from None
    return evaluation


def _run_alone(case: Case, progress: Progress) -> Evaluation:
    hierarchy = Hierarchy(case)
    resolved = resolve_wells(hierarchy)
    fitting = _SHARE_OF_FITTING if count_unfitted(filter(is_fitted_automatically, resolved)) else 0
    wells = {well.name: well for well in attach_declines(case, resolved, stage(progress, 0, fitting))}
    evaluation = Evaluation(case, hierarchy, Timeline.of(case), wells, WellTable([*wells]))
    _run_wells(evaluation, Tally(stage(progress, fitting, 1)))
    return evaluation


def _run_wells(evaluation: Evaluation, tally: Tally) -> None:
    case, timeline = evaluation.case, evaluation.timeline
    owns = [
        Block([evaluation.hierarchy.resolve_consolidation(each)[0]], timeline) for each in case.consolidations
    ]
    members = [[evaluation.wells[name] for name in each.wells] for each in case.consolidations]
    tally.total = len(case.wells) + sum(len(wells) for wells in members if len(wells) > BATCH_SIZE)
    groups = [_batches_of(wells, own, tally) for wells, own in zip(members, owns, strict=True)]
    alone = in_batches([well for well in evaluation.wells.values() if not well.consolidation], timeline)

    every = [*chain(*groups, alone)]
    # On small arrays, threads only fight over the interpreter's lock.
    use_threads = len(case.wells) >= _WELLS_WORTH_A_THREAD * len(every)
    with closing(in_order(run_batch, zip(every), use_threads=use_threads)) as finished:
        for consolidation, own, batches in zip(case.consolidations, owns, groups, strict=True):
            summed, span = _gathered(islice(finished, len(batches)), evaluation.table, tally)
            assert span
            ledger, lost = consolidate(consolidation, summed, span, own)
            evaluation.consolidations[consolidation.name] = Consolidated(ledger, span, lost)
            evaluation.total.add(ledger)
        evaluation.total.add(_gathered(finished, evaluation.table, tally)[0])


def _gathered(parts: Iterable[Finished], table: WellTable, tally: Tally) -> tuple[Ledger, Span | None]:
    """Files the wells in the table, and returns their sum with their consolidation's span."""
    ledger, span = Ledger(), None
    for part in parts:
        table.insert(part.table)
        ledger.add(part.ledger)
        span = part.span
        tally.add(len(part.table.names))
    return ledger, span


def _batches_of(members: Sequence[ResolvedWell], own: Block, tally: Tally) -> list[Batch]:
    """The limit needs every member before any can be finished. A large group is run twice, not held."""
    if len(members) <= BATCH_SIZE:
        return [Batch(members, own.timeline, own.rows[0])]
    batches, pools = in_batches(members, own.timeline), []
    for batch, pools_of_batch in zip(batches, in_order(pool_batch, zip(batches)), strict=True):
        pools += pools_of_batch
        tally.add(len(batch.wells))
    return in_batches(members, own.timeline, live_span(pools, own))
