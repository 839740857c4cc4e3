"""The pieces that an evaluation is cut into. They depend on the case alone, never on who runs them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from economics.case.hierarchy import Resolved
from economics.case.model import Consolidation
from economics.case.resolve import ResolvedWell
from economics.engine.block import Block
from economics.engine.consolidations import Consolidated, Pool, consolidate, limited, pooled, sums_of
from economics.engine.ledger import Ledger
from economics.engine.timeline import Timeline
from economics.engine.well_table import WellTable
from economics.engine.wells import Leases, in_blocks, run_leases, run_ownership
from economics.memory import row_by_row

BATCH_SIZE = 512
"""Enough wells to be worth sending to another machine, and few enough for Cancel to be prompt."""

_CELLS_IN_A_BLOCK = 256 * 480
"""Wells x months. With half as many, threads lose a fifth of their time waiting for the interpreter's lock."""


class Members(NamedTuple):
    consolidation: Consolidation
    assumptions: Resolved
    """The consolidation's own."""
    wells: Sequence[ResolvedWell]


@dataclass(frozen=True)
class Batch:
    """Wells that are in no consolidation, some of a large one, or several small ones whole. It can be pickled."""

    wells: Sequence[ResolvedWell]
    timeline: Timeline
    last_month: int | None = None
    """Where a large consolidation ends."""
    whole: Sequence[Members] = ()

    def leases(self) -> Iterator[Leases]:
        return (
            run_leases(block, self.timeline) for block in in_blocks(self.wells, block_size(self.timeline))
        )


@dataclass(frozen=True)
class Finished:
    table: WellTable
    ledger: Ledger
    """The sum of the wells, or of the whole consolidations."""
    consolidations: dict[str, Consolidated] = field(default_factory=dict)


def block_size(timeline: Timeline) -> int:
    return min(max(_CELLS_IN_A_BLOCK // timeline.count, 1), BATCH_SIZE)


def in_batches(
    wells: Sequence[ResolvedWell], timeline: Timeline, last_month: int | None = None
) -> list[Batch]:
    return [Batch(some, timeline, last_month) for some in in_blocks(wells, BATCH_SIZE)]


def packed(small: Iterable[Members], timeline: Timeline) -> list[Batch]:
    """As many consolidations to a batch as fit in a block, since a block of few wells costs nearly as much."""
    packs: list[list[Members]] = []
    room = 0
    for members in small:
        if len(members.wells) > room:
            packs.append([])
            room = block_size(timeline)
        packs[-1].append(members)
        room -= len(members.wells)
    return [Batch([well for each in pack for well in each.wells], timeline, whole=pack) for pack in packs]


@row_by_row()
def pool_batch(batch: Batch) -> list[Pool]:
    return [pooled(leases, np.zeros(1, dtype=np.int64)) for leases in batch.leases()]


@row_by_row()
def run_batch(batch: Batch) -> Finished:
    table, ledger = WellTable([well.name for well in batch.wells]), Ledger()
    if batch.whole:
        return _run_whole(batch, table)

    def finish(leases: Leases) -> Ledger:
        last = batch.last_month
        owned = run_ownership(leases if last is None else leases.ended_by_consolidation(last))
        table.record(owned)
        return owned.ledger.summed(leases.block.shape)

    for summed in map(finish, batch.leases()):  # so a block's arrays are freed before the next one's are made
        ledger.add(summed)
    return Finished(table, ledger)


def _run_whole(batch: Batch, table: WellTable) -> Finished:
    leases, own = (
        run_leases(batch.wells, batch.timeline),
        Block([each.assumptions for each in batch.whole], batch.timeline),
    )
    sizes = np.array([len(each.wells) for each in batch.whole])
    starts = np.cumsum(sizes) - sizes
    first, last = limited([pooled(leases, starts)], own)
    owned = run_ownership(leases.ended_by_consolidation(np.repeat(last, sizes)))
    table.record(owned)
    members = owned.ledger.mapped(lambda amount: sums_of(leases.block.full(amount), starts))
    consolidations, acres = [each.consolidation for each in batch.whole], np.add.reduceat(owned.acres, starts)
    done, ledger = consolidate(consolidations, members, (first, last), acres, own)
    return Finished(table, ledger, done)
