"""A whole case: its wells, its consolidations, their total, and the reference to subtract."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace

import numpy as np

from economics.case.checks import check_case
from economics.case.hierarchy import Hierarchy, Scope
from economics.case.model import Case
from economics.case.resolve import ResolvedWell, resolve_wells
from economics.engine.batches import Batch, Members, batch_size, in_batches, packed, pool_batch, run_batch
from economics.engine.block import Block
from economics.engine.consolidations import Consolidated, consolidate, limited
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
        if scope.kind == "consolidation":
            return self.consolidations[scope.name].score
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
    small: list[Members] = []
    large: list[Members] = []
    for each in case.consolidations:
        own = evaluation.hierarchy.resolve_consolidation(each)[0]
        members = Members(each, own, [evaluation.wells[name] for name in each.wells])
        (small if 0 < len(each.wells) <= batch_size(timeline) else large).append(members)
    tally.total = len(case.wells) + sum(len(members.wells) for members in large)

    for members in large:
        _run_large(members, evaluation, tally)
    alone = [well for well in evaluation.wells.values() if not well.consolidation]
    evaluation.total.add(
        _gathered([*packed(small, timeline), *in_batches(alone, timeline)], evaluation, tally)
    )
    evaluation.consolidations = {
        each.name: evaluation.consolidations[each.name] for each in case.consolidations
    }


def _run_large(members: Members, evaluation: Evaluation, tally: Tally) -> None:
    """The limit needs every member before any can be finished, so they are run twice, not held."""
    timeline = evaluation.timeline
    own, batches, pools = Block([members.assumptions], timeline), in_batches(members.wells, timeline), []
    with closing(in_order(pool_batch, zip(batches))) as pooled:
        for batch, pool in zip(batches, pooled, strict=True):
            pools.append(pool)
            tally.add(len(batch.wells))
    first, last = limited(pools, own)
    summed = _gathered(in_batches(members.wells, timeline, int(last[0])), evaluation, tally)
    acres = np.array([evaluation.acres(members.consolidation.wells)])
    done, ledger = consolidate([members.consolidation], summed, (first, last), acres, own)
    evaluation.consolidations |= done
    evaluation.total.add(ledger)


def _gathered(batches: Sequence[Batch], evaluation: Evaluation, tally: Tally) -> Ledger:
    """Files what each batch gives, and returns their sum."""
    ledger = Ledger()
    # On small arrays, threads only fight over the interpreter's lock.
    use_threads = sum(len(each.wells) for each in batches) >= _WELLS_WORTH_A_THREAD * len(batches)
    with closing(in_order(run_batch, zip(batches), use_threads=use_threads)) as parts:
        for part in parts:
            evaluation.table.insert(part.table)
            evaluation.consolidations |= part.consolidations
            ledger.add(part.ledger)
            tally.add(len(part.table.names))
    return ledger
