"""The model for a block of wells, step by step."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from economics.case.resolve import ResolvedWell
from economics.engine import capital, costs, limits, ownership, sales
from economics.engine.amounts import Indices, plus, times
from economics.engine.block import Block
from economics.engine.ledger import Ledger
from economics.engine.limits import End, Life
from economics.engine.tax import add_tax_and_cash_flow
from economics.engine.timeline import Timeline
from economics.engine.wellhead import wellhead_volumes
from economics.royalties.assess import assess_royalty
from economics.royalties.royalty import Royalty
from economics.volumes import Array

BLOCK_SIZE = 128
"""Few enough wells for a line to stay in the processor's cache."""

SQUARE_FEET_PER_ACRE = 43_560


@dataclass(frozen=True)
class Leases:
    """Wells at 100%. The lines run on past the limits; `life` says where they end."""

    wells: Sequence[ResolvedWell]
    block: Block
    gross: Ledger
    life: Life
    royalty: Royalty

    @property
    def live_ebitda(self) -> Array:
        return self.block.full(times(self.gross["ebitda"], self.life.live(self.block.timeline.count)))

    def ended_by_consolidation(self, last: Indices | int) -> "Leases":
        return replace(self, life=self.life.cut(last, End.CONSOLIDATION_LIMIT))


@dataclass(frozen=True)
class Owned:
    """Wells at the owner's interest, with the facts that explain their ledgers."""

    leases: Leases
    ledger: Ledger
    acres: Array
    closing: Indices
    payout: Indices
    payout_balance: Array
    lost_tax_losses: Array


def in_blocks(wells: Sequence[ResolvedWell], size: int = BLOCK_SIZE) -> list[Sequence[ResolvedWell]]:
    return [wells[first : first + size] for first in range(0, len(wells), size)]


def run_leases(wells: Sequence[ResolvedWell], timeline: Timeline) -> Leases:
    block = Block([well.assumptions for well in wells], timeline)
    return operate(wells, wellhead_volumes(wells, timeline), block)


def operate(wells: Sequence[ResolvedWell], volumes: Ledger, block: Block) -> Leases:
    gross = Ledger({key: times(amount, block["volume_factor"]) for key, amount in volumes.items()})
    gross["boe"] = plus(gross["oil"], gross["condensate"], times(gross["gas"], 1 / block["gas_per_boe"]))
    life = limits.natural_life(gross, block)

    sales.add_sold_volumes(gross, block)
    sales.add_revenue(gross, block)
    royalty = assess_royalty(wells, gross, block)
    costs.add_royalty_and_taxes(gross, royalty, block)
    costs.add_opex(gross, block, life.live(block.timeline.count))
    costs.add_transport(gross, block)
    gross.total_up("ebitda")

    life = limits.apply_rate_limit(life, gross, block)
    life = limits.apply_economic_limit(life, block.full(gross["ebitda"]), block)
    return Leases(wells, block, gross, life, royalty)


def run_ownership(leases: Leases) -> Owned:
    wells, block, life = leases.wells, leases.block, leases.life
    initial = capital.initial_capital(wells, block)
    closing = capital.closing_months(wells, life, block.timeline)

    balance = ownership.payout_balance(initial, block)
    live = life.live(block.timeline.count)
    payout = ownership.payout_months(leases.gross["ebitda"], live, balance, block)
    interest = ownership.working_interest(payout, block)

    ledger = ownership.operating_share(leases.gross, leases.royalty, live, interest, block)
    capital_interest = ownership.capital_interest(block)
    ledger.update({key: times(amount, capital_interest) for key, amount in initial.items()})
    ledger["dated_capex"] = times(capital.dated_capex(wells, closing, block), interest)
    ledger["abandonment"] = times(capital.abandonment(closing, block), interest)
    ledger["interest"] = times(block.dated(well.well.interest for well in wells), -1)
    ledger.total_up("capex")
    lost = add_tax_and_cash_flow(ledger, block)

    area = [block.column(key) for key in ("lateral_length_ft", "well_spacing_ft", "working_interest_pct")]
    return Owned(leases, ledger, np.prod(area, axis=0) / SQUARE_FEET_PER_ACRE, closing, payout, balance, lost)
