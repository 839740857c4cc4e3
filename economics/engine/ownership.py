"""From the lease at 100% to the owner's share."""

import numpy as np

from economics.case.hierarchy import AFTER_PAYOUT
from economics.engine.amounts import Amount, Indices, Mask, between, first_true, is_nil, plus, times
from economics.engine.block import Block
from economics.engine.capital import NEVER
from economics.engine.costs import severance_and_ad_valorem
from economics.engine.ledger import Ledger
from economics.engine.lines import LINES, PRODUCTS
from economics.engine.sales import sold_mmbtu
from economics.royalties.royalty import Royalty
from economics.volumes import Array


def payout_balance(capital: Ledger, block: Block) -> Array:
    spent = -block.full(plus(*capital.values())).sum(axis=1)
    stated = block.column("reversion_balance")
    return np.where(stated > 0, stated, spent * block.column("payout_multiple"))


def payout_months(ebitda: Amount, live: Mask, balance: Array, block: Block) -> Indices:
    """The month in which a reverting well repays its balance: -1 for a balance of 0, else maybe NEVER."""
    reverts = block.is_set(AFTER_PAYOUT)
    if not reverts.any():
        return np.full(len(reverts), NEVER)
    # Rounding must not put off by a month a payout that lands exactly on its balance.
    repaid = first_true(np.cumsum(block.full(times(ebitda, live)), axis=1) >= balance[:, None] * (1 - 1e-12))
    payout = np.where(balance > 0, repaid, -1)
    return np.where(reverts & (payout < block.timeline.count), payout, NEVER)


def working_interest(payout: Indices, block: Block) -> Amount:
    before = block["working_interest_pct"]
    if (payout == NEVER).all():
        return before
    return np.where(between(np.zeros_like(payout), payout, block.timeline.count), before, block[AFTER_PAYOUT])


def capital_interest(block: Block) -> Amount:
    stated = block.is_set("capital_interest_pct")[:, None]
    if not stated.any():
        return block["working_interest_pct"]
    return np.where(stated, block["capital_interest_pct"], block["working_interest_pct"])


def operating_share(gross: Ledger, royalty: Royalty, live: Mask, interest: Amount, block: Block) -> Ledger:
    """The lines down to EBITDA in live months: volumes at 100%, and money at the owner's interest."""
    whole = 1.0 if live.all() else times(live)
    share = times(whole, interest)
    volumes = Ledger({key: amount for key, amount in gross.items() if LINES[key].unit != "$"})
    shared = Ledger({key: amount for key, amount in gross.items() if key not in volumes})
    shared.update({f"wi_sold_{product}": gross[f"sold_{product}"] for product in PRODUCTS})
    shared.update(wi_boe=gross["boe"], wi_sold_mmbtu=sold_mmbtu(gross, block))
    owned = volumes.mapped(lambda amount: times(amount, whole))
    owned.update(shared.mapped(lambda amount: times(amount, share)))

    royalty_share = times(whole, block["royalty_interest_pct"])
    after_flat = plus(times(share, 1 - royalty.flat), royalty_share)
    for product in PRODUCTS:
        net_share = plus(after_flat, times(share, royalty.shares[product], -1))
        owned[f"net_sold_{product}"] = times(gross[f"sold_{product}"], net_share)
    if not is_nil(royalty_share):
        taxes = severance_and_ad_valorem(gross, block, royalty_share)
        owned["royalty_income"] = plus(times(gross["revenue"], royalty_share), *taxes)
        owned.total_up("ebitda")
    return owned
