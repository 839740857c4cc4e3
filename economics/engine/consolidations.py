"""A consolidation's own limit, costs and tax, on top of its wells."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from economics.case.currencies import CAPEX
from economics.case.model import Consolidation
from economics.engine.amounts import Indices, Mask, between, plus, times
from economics.engine.block import Block
from economics.engine.indicators import Score, score
from economics.engine.ledger import Ledger
from economics.engine.limits import last_economic_month
from economics.engine.tax import add_tax_and_cash_flow
from economics.engine.wells import Leases
from economics.volumes import Array


@dataclass(frozen=True)
class Span:
    """First and last live month from the evaluation start; the last comes first where there is none."""

    first: int
    last: int

    def live(self, month_count: int) -> Mask:
        return between(np.array([self.first]), np.array([self.last]), month_count)


@dataclass(frozen=True)
class Consolidated:
    ledger: Ledger
    span: Span
    lost_tax_losses: float
    score: Score


class Pool(NamedTuple):
    """What some members bring to the limit: their live EBITDA and live months, with a row for each sum."""

    ebitda: Array
    first: Indices
    last: Indices


def pooled(leases: Leases, starts: Indices) -> Pool:
    """Each sum has the wells from its start to the next."""
    life, count = leases.life, leases.block.timeline.count
    return Pool(
        sums_of(leases.live_ebitda, starts),
        np.minimum.reduceat(np.where(life.is_live, life.first, count), starts),
        np.maximum.reduceat(np.where(life.is_live, life.last, -1), starts),
    )


def sums_of(rows: Array, starts: Indices) -> Array:
    sizes = np.diff(starts, append=len(rows))
    if (sizes == sizes[0]).all():
        return rows.reshape(len(starts), -1, rows.shape[1]).sum(axis=1)
    return np.add.reduceat(rows, starts)


def live_spans(members: Iterable[Leases], block: Block) -> tuple[Indices, Indices]:
    """In a study `block` has a row for each trial, and each of `members` has its wells once for each."""
    trials = block.shape[0]
    return limited((pooled(each, np.arange(trials) * (len(each.wells) // trials)) for each in members), block)


def limited(pools: Iterable[Pool], block: Block) -> tuple[Indices, Indices]:
    """The first and last live months. `block` has the consolidation's assumptions for each row of a pool."""
    rows, count = block.shape
    ebitda, first, last = np.zeros(block.shape), np.full(rows, count), np.full(rows, -1)
    for pool in pools:
        ebitda += pool.ebitda
        first, last = np.minimum(first, pool.first), np.maximum(last, pool.last)
    ebitda -= block["shared_opex"] * block["opex_factor"]
    live = between(first, last, count)
    for rule, chosen in block.choices("economic_limit"):
        last = np.where(chosen, np.minimum(last, last_economic_month(rule, ebitda, live)), last)
    return first, last


def consolidate(
    consolidations: Sequence[Consolidation],
    members: Ledger,
    spans: tuple[Indices, Indices],
    acres: Array,
    block: Block,
) -> tuple[dict[str, Consolidated], Ledger]:
    """Each, taxed as one, and their sum. The other arguments have a row for each."""
    ledger, lost = with_own_lines(consolidations, members, between(*spans, block.timeline.count), block)
    scores, lines = score(ledger, acres, block.timeline), ledger.mapped(block.full)
    done = {}
    for row, each in enumerate(consolidations):
        own = Ledger({key: np.asarray(amount)[row] for key, amount in lines.items()})
        span = Span(int(spans[0][row]), int(spans[1][row]))
        done[each.name] = Consolidated(own, span, float(lost[row]), scores.row(row))
    return done, ledger.summed(block.shape)


def with_own_lines(
    consolidations: Sequence[Consolidation], members: Ledger, live: Mask, block: Block
) -> tuple[Ledger, Array]:
    interest = block["working_interest_pct"]
    ledger = Ledger(members)
    ledger["shared_opex"] = times(live, block["shared_opex"], block["opex_factor"], interest, -1)
    ledger["facilities_capex"] = times(
        block.exchanged(block.dated(each.facilities for each in consolidations), CAPEX.key),
        block["capex_factor"],
        interest,
        -1,
    )
    ledger["interest"] = plus(
        members["interest"], times(block.dated(each.interest for each in consolidations), -1)
    )
    ledger.total_up("opex", "ebitda", "capex")
    return ledger, add_tax_and_cash_flow(ledger, block)
