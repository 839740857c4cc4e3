"""A consolidation's own limit, costs and tax, on top of its wells."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from economics.case.model import Consolidation
from economics.engine.amounts import between, plus, times
from economics.engine.block import Block
from economics.engine.ledger import Ledger
from economics.engine.limits import last_economic_month
from economics.engine.tax import add_tax_and_cash_flow
from economics.engine.wells import Leases


@dataclass(frozen=True)
class Span:
    """First and last live month from the evaluation start; the last comes first where there is none."""

    first: int
    last: int


def live_span(members: Iterable[Leases], block: Block) -> Span:
    """`block` is the consolidation's single row of assumptions."""
    count = block.timeline.count
    ebitda, first, last = np.zeros(block.shape), count, -1
    for leases in members:
        life = leases.life
        ebitda += leases.live_ebitda.sum(axis=0)
        first = int(life.first.min(initial=first, where=life.is_live))
        last = int(life.last.max(initial=last, where=life.is_live))
    live = between(np.array([first]), np.array([last]), count)
    economic = last_economic_month(
        block.rows[0]["economic_limit"], ebitda - block["shared_opex"] * block["opex_factor"], live
    )
    return Span(first, min(last, int(economic[0])))


def consolidate(
    consolidation: Consolidation, members: Ledger, span: Span, block: Block
) -> tuple[Ledger, float]:
    """The ledger, taxed as one, and its tax losses that are lost."""
    interest = block["working_interest_pct"]
    live = between(np.array([span.first]), np.array([span.last]), block.timeline.count)
    ledger = Ledger(members)
    ledger["shared_opex"] = times(live, block["shared_opex"], block["opex_factor"], interest, -1)
    ledger["facilities_capex"] = times(
        block.dated([consolidation.facilities]), block["capex_factor"], interest, -1
    )
    ledger["interest"] = plus(members["interest"], times(block.dated([consolidation.interest]), -1))
    ledger.total_up("opex", "ebitda", "capex")
    lost = add_tax_and_cash_flow(ledger, block)
    return ledger.summed(block.shape), float(lost[0])
