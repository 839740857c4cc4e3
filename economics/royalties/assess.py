"""The engine's one way in: hands each regime its wells of a block, and gathers what they owe."""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from economics.case.resolve import ResolvedWell
from economics.engine.amounts import Amount, Mask, is_nil, plus, times
from economics.engine.block import Block
from economics.engine.ledger import Ledger
from economics.engine.lines import PRODUCTS
from economics.royalties.inputs import EXCHANGE_RATE
from economics.royalties.regime import Regime, share_of
from economics.royalties.registry import FLAT, REGIME, REGIMES
from economics.royalties.royalty import Royalty
from economics.royalties.sales import Sales
from economics.volumes import HYDROCARBONS

_VOLUMES = (*HYDROCARBONS, *(f"sold_{product}" for product in PRODUCTS))


def assess_royalty(wells: Sequence[ResolvedWell], gross: Ledger, block: Block) -> Royalty:
    royalty = Royalty(0.0)
    for key, chosen in block.choices(REGIME.key):
        if key == FLAT:
            royalty.flat = (
                block["royalty_pct"] if chosen.all() else times(block["royalty_pct"], chosen[:, None])
            )
        else:
            _add(royalty, REGIMES[key], _sales_of(chosen, wells, gross, block), chosen)
    return royalty


def _sales_of(chosen: Mask, wells: Sequence[ResolvedWell], gross: Ledger, block: Block) -> Sales:
    if chosen.all():
        return Sales(wells, gross, block)
    volumes = Ledger({key: block.full(gross[key])[chosen] for key in _VOLUMES if not is_nil(gross[key])})
    return Sales([*compress(wells, chosen)], volumes, block.only(chosen))


def _add(royalty: Royalty, regime: Regime, sales: Sales, chosen: Mask) -> None:
    def placed(amount: Amount) -> Amount:
        if chosen.all():
            return amount
        whole = np.zeros((len(chosen), sales.block.timeline.count))
        whole[chosen] = amount
        return whole

    assessment = regime.assess(sales)
    for product, rate in assessment.rates.items():
        value = sales.value[product]
        valued = assessment.values.get(product, value)
        share = rate if valued is value else np.where(value > 0, share_of(rate * valued, value), rate)
        paid = times(rate, valued, 1 / sales.cad_per_unit)
        royalty.paid[product] = plus(royalty.paid[product], placed(paid))
        royalty.shares[product] = plus(royalty.shares[product], placed(share))
    if sales.block.timeline.exchange_rate("CAD") is None:
        sales.rests_on(sales.is_producing, EXCHANGE_RATE.key)
    royalty.traces += [(chosen, months, facts) for months, facts in sales.traces]
    royalty.balances += [(chosen, key, *balance) for key, balance in sales.balances.items()]
    if assessment.recovery:
        royalty.recoveries.append((chosen, assessment.recovery))
