"""A consolidation's own limit, costs and tax, on top of its wells."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from economics.case.currencies import CAPEX
from economics.case.model import Consolidation
from economics.engine.amounts import Indices, Mask, between, plus, times
from economics.engine.block import Block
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


class Pool(NamedTuple):
    """What some members bring to the limit: their live EBITDA and live months, with a row for each trial."""

    ebitda: Array
    first: Indices
    last: Indices


def pooled(leases: Leases, trials: int = 1) -> Pool:
    life, count = leases.life, leases.block.timeline.count
    return Pool(
        leases.live_ebitda.reshape(trials, -1, count).sum(axis=1),
        np.where(life.is_live, life.first, count).reshape(trials, -1).min(axis=1),
        np.where(life.is_live, life.last, -1).reshape(trials, -1).max(axis=1),
    )


def live_span(pools: Iterable[Pool], block: Block) -> Span:
    """`block` is the consolidation's single row of assumptions."""
    first, last = _limited(pools, block)
    return Span(int(first[0]), int(last[0]))


def live_spans(members: Iterable[Leases], block: Block) -> tuple[Indices, Indices]:
    """In a study `block` has a row for each trial, and each of `members` has its wells once for each."""
    return _limited((pooled(leases, block.shape[0]) for leases in members), block)


def _limited(pools: Iterable[Pool], block: Block) -> tuple[Indices, Indices]:
    trials, count = block.shape
    ebitda, first, last = np.zeros(block.shape), np.full(trials, count), np.full(trials, -1)
    for pool in pools:
        ebitda += pool.ebitda
        first, last = np.minimum(first, pool.first), np.maximum(last, pool.last)
    ebitda -= block["shared_opex"] * block["opex_factor"]
    economic = last_economic_month(block.rows[0]["economic_limit"], ebitda, between(first, last, count))
    return first, np.minimum(last, economic)


def consolidate(
    consolidation: Consolidation, members: Ledger, span: Span, block: Block
) -> tuple[Ledger, float]:
    """The ledger, taxed as one, and its tax losses that are lost."""
    live = between(np.array([span.first]), np.array([span.last]), block.timeline.count)
    ledger, lost = with_own_lines(consolidation, members, live, block)
    return ledger.summed(block.shape), float(lost[0])


def with_own_lines(
    consolidation: Consolidation, members: Ledger, live: Mask, block: Block
) -> tuple[Ledger, Array]:
    interest = block["working_interest_pct"]
    ledger = Ledger(members)
    ledger["shared_opex"] = times(live, block["shared_opex"], block["opex_factor"], interest, -1)
    ledger["facilities_capex"] = times(
        block.exchanged(block.dated([consolidation.facilities]), CAPEX.key),
        block["capex_factor"],
        interest,
        -1,
    )
    ledger["interest"] = plus(members["interest"], times(block.dated([consolidation.interest]), -1))
    ledger.total_up("opex", "ebitda", "capex")
    return ledger, add_tax_and_cash_flow(ledger, block)
