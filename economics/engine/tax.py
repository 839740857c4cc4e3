"""Depreciation, income tax and cash flow, for wells and consolidations alike."""

import numpy as np

from economics.engine.amounts import NEGLIGIBLE, Amount, Indices, is_nil, plus, times
from economics.engine.block import Block, Rows
from economics.engine.ledger import Ledger
from economics.engine.timeline import Timeline
from economics.volumes import Array

TAX_BASE = ("ebitda", "interest", "abandonment", "depreciation")


def add_tax_and_cash_flow(ledger: Ledger, block: Block) -> Array:
    """Returns each row's tax losses that are lost."""
    ledger["depreciation"] = depreciation_of(ledger, block)
    ledger["income_tax"], lost = income_tax_on(ledger, block)
    ledger.total_up("cash_flow")
    add_discounted_cash_flow(ledger, block.timeline)
    return lost


def add_discounted_cash_flow(ledger: Ledger, timeline: Timeline) -> None:
    early_capex = times(
        ledger["capex"], timeline.capex_factor - timeline.factor, timeline.discounting.capex_at_start
    )
    ledger["discounted_cash_flow"] = plus(times(ledger["cash_flow"], timeline.factor), early_capex)


def units_of_production(capex: Array, boe: Array) -> Array:
    """Each month's capital is spread over the BOE that remain, which sums to the usual declining balance."""
    remaining = remaining_boe(boe)
    left = remaining > NEGLIGIBLE
    per_boe = np.divide(capex, remaining, out=np.zeros(capex.shape), where=left)
    depreciation = np.where(left, np.cumsum(per_boe, axis=1) * boe, capex)
    # A negative correction can leave nothing remaining before the end, which that sum cannot express.
    for row in np.flatnonzero((~left & (boe < 0)).any(axis=1)):
        depreciation[row] = _declining_balance(capex[row], boe[row], remaining[row])
    return depreciation


def _declining_balance(capex: Array, boe: Array, remaining: Array) -> Array:
    depreciation, balance = np.zeros(len(capex)), 0.0
    for month, left in enumerate(remaining):
        balance += capex[month]
        depreciation[month] = balance * boe[month] / left if left > NEGLIGIBLE else balance
        balance -= depreciation[month]
    return depreciation


def write_off_months(years: Array) -> Indices:
    return np.maximum(np.rint(years * 12), 1).astype(np.int64)


def straight_line(capex: Array, years: Array) -> Array:
    months = write_off_months(years)[:, None]
    spent = np.cumsum(np.pad(capex, ((0, 0), (1, 0))), axis=1)
    written_off = np.maximum(np.arange(1, spent.shape[1]) - months, 0)
    return (spent[:, 1:] - np.take_along_axis(spent, written_off, axis=1)) / months


def remaining_boe(boe: Array) -> Array:
    return np.cumsum(boe[:, ::-1], axis=1)[:, ::-1]


def depreciation_of(ledger: Ledger, block: Block) -> Amount:
    if is_nil(ledger["capex"]):
        return 0.0
    capex, boe = block.full(ledger["capex"]), block.full(ledger["wi_boe"])

    def written_off(method: str, rows: Rows) -> Amount:
        if method == "units_of_production":
            return units_of_production(capex[rows], boe[rows])
        if method == "straight_line":
            return straight_line(capex[rows], block.column("depreciation_years")[rows])
        return capex[rows] if method == "immediate" else 0.0

    return block.by_choice("depreciation", written_off)


def income_tax_on(ledger: Ledger, block: Block) -> tuple[Amount, Array]:
    rate, lost = block["income_tax_pct"], np.zeros(block.shape[0])
    if is_nil(rate):
        return 0.0, lost
    base = block.full(plus(*(ledger[key] for key in TAX_BASE)))

    def taxed(rule: str, rows: Rows) -> Array:
        if rule == "lost":
            profit = np.maximum(base[rows], 0)
            lost[rows] = ((profit - base[rows]) * (block.full(rate)[rows] > 0)).sum(axis=1)
            return profit
        return _after_carried_losses(base[rows]) if rule == "carried_forward" else base[rows]

    return times(block.by_choice("tax_losses", taxed), rate, -1), lost


def _after_carried_losses(base: Array) -> Array:
    """Tax is due only on what lifts the running base above its highest point so far."""
    highest = np.zeros((len(base), base.shape[1] + 1))
    np.cumsum(base, axis=1, out=highest[:, 1:])
    return np.diff(np.maximum.accumulate(highest, axis=1), axis=1)
