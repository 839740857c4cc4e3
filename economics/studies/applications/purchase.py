"""A buyer's ledger: what is bought, taxed as one, with the price as capital in month 0.

Screening and the acquisition's cash flow both go through here, so a bid means the same in each.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Resolved
from economics.case.parts.acquisition import ACQUISITION, BUYER_TAX
from economics.engine.amounts import Amount, plus, times
from economics.engine.block import Block
from economics.engine.evaluation import Evaluation
from economics.engine.ledger import Ledger
from economics.engine.tax import add_discounted_cash_flow, depreciation_of, income_tax_on
from economics.forecast.forecasts import is_fitted_automatically
from economics.problems import InputError, Problem
from economics.volumes import Array

PURCHASE_NOTE = (
    "The price is capital in the first month, discounted as the case discounts CAPEX, and depreciated for tax. "
    "What is bought is taxed as one, so one well's loss offsets another's profit."
)

_MOST_STEPS = 60


def buyer_terms(evaluation: Evaluation, names: Sequence[str]) -> Resolved:
    """The buyer's own tax settings, and else what these wells agree on."""
    case, settings = evaluation.case, ACQUISITION.of(evaluation.case)
    terms = Resolved({key: settings[key] for key in BUYER_TAX if settings[key] is not None})
    for key in ("income_tax_pct", "tax_losses", "inflation_pct", "gas_per_boe"):
        if key in terms:
            continue
        values = {evaluation.wells[name].assumptions[key] for name in names}
        is_moot = key == "tax_losses" and not terms["income_tax_pct"]
        if len(values) > 1 and key in BUYER_TAX and not is_moot:
            label = BUYER_TAX[key].label.lower()
            raise InputError(Problem(f"The wells differ in {label}. Set the buyer's (acquisition > {key})."))
        terms[key] = (
            values.pop() if len(values) == 1 else case.assumptions.values.get(key, ASSUMPTIONS[key].default)
        )
    return terms


def months_produced(evaluation: Evaluation) -> range:
    """The months of the evaluation that are history for some well."""
    start, ends = evaluation.timeline.start, (well.history_end for well in evaluation.wells.values())
    last = max((end for end in ends if end is not None), default=start - 1)
    return range(start, min(last + 1, evaluation.timeline.months.stop))


def never_forecast(evaluation: Evaluation) -> list[str]:
    """The wells that have a history, and nothing to follow it."""
    return [
        name
        for name, well in evaluation.wells.items()
        if well.history_end is not None
        and not (well.decline or well.has_imported_forecast or is_fitted_automatically(well))
    ]


def bought(
    assets: Ledger, buyer: Block, price: Array, overhead: Amount = 0.0, interest: Amount = 0.0
) -> Ledger:
    """A row for each of `buyer`'s, and its price. Overhead and interest are negative, as on a ledger."""
    purchase = np.zeros(buyer.shape)
    purchase[:, 0] = -price
    write_off = depreciation_of(Ledger(capex=purchase, wi_boe=assets["wi_boe"]), buyer)
    ledger = Ledger(assets)
    added = {"capex": purchase, "depreciation": write_off, "ebitda": overhead, "interest": interest}
    ledger.add(Ledger(added, opex=overhead))
    ledger["income_tax"], _ = income_tax_on(ledger, buyer)
    ledger.total_up("cash_flow")
    add_discounted_cash_flow(ledger, buyer.timeline)
    return ledger


def financed(ledger: Ledger, buyer: Block, drawn: Array, repaid: Array) -> Ledger:
    """The buyer's own money: the loan pays for part of the capital, and is repaid out of the cash flow."""
    equity = Ledger(ledger)
    equity["capex"] = plus(ledger["capex"], drawn)
    equity["cash_flow"] = plus(ledger["cash_flow"], drawn, times(repaid, -1))
    add_discounted_cash_flow(equity, buyer.timeline)
    return equity


def highest_bids(assets: Ledger, buyer: Block, hurdle_pct: float) -> Array:
    """The price at which NPV at the hurdle rate is 0; NaN where it is negative even at no price.

    A higher price is also a larger deduction, so tax is worked out anew at each step of a secant search.
    """
    at_hurdle = Block(buyer.rows, replace(buyer.timeline, discount_rate_pct=hurdle_pct))

    def discounted(price: Array) -> Array:
        return at_hurdle.full(bought(assets, at_hurdle, price)["discounted_cash_flow"])

    previous = np.zeros(buyer.shape[0])
    flows = discounted(previous)
    free, tolerance = flows.sum(axis=1), 1e-12 * np.abs(flows).sum(axis=1)
    previous_npv, bid = free, np.maximum(free, 0) / at_hurdle.timeline.capex_factor[0]
    for _ in range(_MOST_STEPS):
        npv = discounted(bid).sum(axis=1)
        unsettled = (free > 0) & (np.abs(npv) > tolerance)
        moving = unsettled & (np.abs(npv - previous_npv) > tolerance / 100)
        if not moving.any():
            break
        step = np.divide(npv * (bid - previous), previous_npv - npv, out=np.zeros(len(bid)), where=moving)
        previous, previous_npv, bid = bid, npv, bid + step
    return np.where((free >= 0) & ~unsettled, bid, np.nan)
