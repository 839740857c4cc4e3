"""The pieces that an evaluation is cut into. They depend on the case alone, never on who runs them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from economics.case.hierarchy import Resolved
from economics.case.resolve import ResolvedWell
from economics.engine.block import Block
from economics.engine.consolidations import Pool, Span, live_span, pooled
from economics.engine.ledger import Ledger
from economics.engine.timeline import Timeline
from economics.engine.well_table import WellTable
from economics.engine.wells import Leases, in_blocks, run_leases, run_ownership
from economics.memory import row_by_row

BATCH_SIZE = 512
"""Enough wells to be worth sending to another machine, and few enough for Cancel to be prompt."""

_CELLS_IN_A_BLOCK = 256 * 480
"""Wells x months. With half as many, threads lose a fifth of their time waiting for the interpreter's lock."""


@dataclass(frozen=True)
class Batch:
    """Wells of one consolidation, or wells that are in none. It can be pickled."""

    wells: Sequence[ResolvedWell]
    timeline: Timeline
    limit: Span | Resolved | None = None
    """The consolidation's span; or its own assumptions, when the batch is all of it and can work that out."""

    def leases(self) -> Iterator[Leases]:
        size = max(_CELLS_IN_A_BLOCK // self.timeline.count, 1)
        return (run_leases(block, self.timeline) for block in in_blocks(self.wells, size))


@dataclass(frozen=True)
class Finished:
    table: WellTable
    ledger: Ledger
    """The wells' sum."""
    span: Span | None


def in_batches(wells: Sequence[ResolvedWell], timeline: Timeline, limit: Span | None = None) -> list[Batch]:
    firsts = range(0, len(wells), BATCH_SIZE)
    return [Batch(wells[first : first + BATCH_SIZE], timeline, limit) for first in firsts]


@row_by_row()
def pool_batch(batch: Batch) -> list[Pool]:
    return [*map(pooled, batch.leases())]


@row_by_row()
def run_batch(batch: Batch) -> Finished:
    blocks: Iterable[Leases] = batch.leases()
    if isinstance(batch.limit, Resolved):
        blocks = [*blocks]
        span: Span | None = live_span(map(pooled, blocks), Block([batch.limit], batch.timeline))
    else:
        span = batch.limit
    table, ledger = WellTable([well.name for well in batch.wells]), Ledger()

    def finish(leases: Leases) -> Ledger:
        owned = run_ownership(leases.ended_by_consolidation(span.last) if span else leases)
        table.record(owned)
        return owned.ledger.summed(leases.block.shape)

    for summed in map(finish, blocks):  # so a block's arrays are freed before the next one's are made
        ledger.add(summed)
    return Finished(table, ledger, span)
