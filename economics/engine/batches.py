"""The pieces that an evaluation is cut into. They depend on the case alone, never on who runs them."""

from collections.abc import Iterable, Sequence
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
"""numpy lets other threads run during a cumulative sum only if it has more than 500 rows."""

_MOST_CELLS = BATCH_SIZE * 600
"""Wells x months. It bounds the memory of a long evaluation."""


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


@dataclass(frozen=True)
class Finished:
    table: WellTable
    ledger: Ledger
    """The sum of the wells, or of the whole consolidations."""
    consolidations: dict[str, Consolidated] = field(default_factory=dict)


def batch_size(timeline: Timeline) -> int:
    return min(_MOST_CELLS // timeline.count, BATCH_SIZE)


def in_batches(
    wells: Sequence[ResolvedWell], timeline: Timeline, last_month: int | None = None
) -> list[Batch]:
    return [Batch(some, timeline, last_month) for some in in_blocks(wells, batch_size(timeline))]


def packed(small: Iterable[Members], timeline: Timeline) -> list[Batch]:
    """As many consolidations to a batch as fit, since a batch of few wells costs nearly as much."""
    packs: list[list[Members]] = []
    room = 0
    for members in small:
        if len(members.wells) > room:
            packs.append([])
            room = batch_size(timeline)
        packs[-1].append(members)
        room -= len(members.wells)
    return [Batch([well for each in pack for well in each.wells], timeline, whole=pack) for pack in packs]


@row_by_row()
def pool_batch(batch: Batch) -> Pool:
    return pooled(run_leases(batch.wells, batch.timeline), np.zeros(1, dtype=np.int64))


@row_by_row()
def run_batch(batch: Batch) -> Finished:
    leases = run_leases(batch.wells, batch.timeline)
    if batch.whole:
        return _run_whole(batch, leases)
    last = batch.last_month
    owned = run_ownership(leases if last is None else leases.ended_by_consolidation(last))
    return Finished(WellTable.of(owned), owned.ledger.summed(leases.block.shape))


def _run_whole(batch: Batch, leases: Leases) -> Finished:
    own = Block([each.assumptions for each in batch.whole], batch.timeline)
    sizes = np.array([len(each.wells) for each in batch.whole])
    starts = np.cumsum(sizes) - sizes
    first, last = limited([pooled(leases, starts)], own)
    owned = run_ownership(leases.ended_by_consolidation(np.repeat(last, sizes)))
    members = owned.ledger.mapped(lambda amount: sums_of(leases.block.full(amount), starts))
    consolidations, acres = [each.consolidation for each in batch.whole], np.add.reduceat(owned.acres, starts)
    done, ledger = consolidate(consolidations, members, (first, last), acres, own)
    return Finished(WellTable.of(owned), ledger, done)
