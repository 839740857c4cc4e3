"""A whole case: its wells, its consolidations, their total, and the reference to subtract."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from economics.case.checks import check_case
from economics.case.hierarchy import Hierarchy, Scope
from economics.case.model import Case, Consolidation
from economics.case.resolve import ResolvedWell, resolve_wells
from economics.engine.block import Block
from economics.engine.consolidations import Span, consolidate, live_span
from economics.engine.indicators import Score, score
from economics.engine.ledger import Ledger
from economics.engine.timeline import Timeline
from economics.engine.well_table import WellTable
from economics.engine.wells import Leases, Owned, in_blocks, run_leases, run_ownership
from economics.forecast.forecasts import Progress, attach_declines
from economics.problems import InputError

TOTAL = Scope()
INCREMENTAL = Scope("incremental")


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
    if problems := check_case(case):
        raise InputError(problems)
    hierarchy = Hierarchy(case)
    wells = attach_declines(case, resolve_wells(hierarchy), progress)
    table = WellTable([well.name for well in wells])
    evaluation = Evaluation(case, hierarchy, Timeline.of(case), {well.name: well for well in wells}, table)

    for consolidation in case.consolidations:
        consolidated = evaluation.consolidations[consolidation.name] = _run_consolidation(
            consolidation, evaluation
        )
        evaluation.total.add(consolidated.ledger)
    for block in in_blocks([well for well in wells if not well.consolidation]):
        evaluation.total.add(_record(run_leases(block, evaluation.timeline), table))

    if case.reference:
        try:
            evaluation.reference = run(case.reference, progress)
        except InputError as error:
            raise InputError(
                replace(each, path=("reference", *each.path)) for each in error.problems
            ) from None
    return evaluation


def _record(leases: Leases, table: WellTable) -> Ledger:
    owned = run_ownership(leases)
    table.record(owned)
    return owned.ledger.summed(leases.block.shape)


def _run_consolidation(consolidation: Consolidation, evaluation: Evaluation) -> Consolidated:
    timeline = evaluation.timeline
    own = Block([evaluation.hierarchy.resolve_consolidation(consolidation)[0]], timeline)
    blocks = in_blocks([evaluation.wells[name] for name in consolidation.wells])

    # The limit needs every member before any can be finished. A large group is run twice, not held.
    held = [run_leases(wells, timeline) for wells in blocks] if len(blocks) == 1 else None
    span = live_span(held or (run_leases(wells, timeline) for wells in blocks), own)
    members = Ledger()
    for leases in held or (run_leases(wells, timeline) for wells in blocks):
        members.add(_record(leases.ended_by_consolidation(span.last), evaluation.table))
    ledger, lost = consolidate(consolidation, members, span, own)
    return Consolidated(ledger, span, lost)
