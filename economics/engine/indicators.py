"""Every indicator: its definition, and its arithmetic on a ledger."""

import math
from dataclasses import dataclass

import numpy as np

from economics.engine.amounts import Indices, first_true, last_true, ratio, spread
from economics.engine.irr import rates_of_return
from economics.engine.ledger import Ledger
from economics.engine.timeline import Timeline
from economics.volumes import Array


@dataclass(frozen=True)
class Indicator:
    key: str
    label: str
    unit: str
    definition: str
    missing: str = ""
    """Why it may not exist."""


_NO_CAPEX = "There is no CAPEX."
_NO_BOE = "There is no working-interest BOE."
_NO_ACRES = "There are no acres. Set lateral length and well spacing."

# fmt: off
INDICATORS = {indicator.key: indicator for indicator in (
    Indicator("npv", "NPV", "$", "Net present value: the sum of the discounted cash flows."),
    Indicator("npv_before_tax", "NPV before tax", "$", "The NPV without income tax."),
    Indicator("irr_pct", "IRR", "%", "The yearly rate at which NPV falls through 0 as the rate rises. "
              "Of several, the one nearest to the discount rate."),
    Indicator("npv_over_investment", "NPV/I", "×", "NPV over undiscounted CAPEX.", _NO_CAPEX),
    Indicator("profitability_index", "Profitability index", "×",
              "NPV plus discounted CAPEX, over discounted CAPEX.", _NO_CAPEX),
    Indicator("payback_months", "Payback", "months",
              "From the start of the first month with a cash flow until the cumulative last rises through 0.",
              "Cumulative cash flow ends below 0."),
    Indicator("discounted_payback_months", "Discounted payback", "months",
              "The payback of the discounted cash flow.", "Cumulative discounted cash flow ends below 0."),
    Indicator("max_exposure", "Max exposure", "$", "The depth of the cumulative cash flow's lowest point."),
    Indicator("netback", "Netback", "$/BOE", "EBITDA over working-interest BOE.", _NO_BOE),
    Indicator("npv_per_boe", "NPV/BOE", "$/BOE", "NPV over working-interest BOE.", _NO_BOE),
    Indicator("npv_per_acre", "NPV/acre", "$/acre",
              "NPV over net acres: lateral length × well spacing × the interest before payout.", _NO_ACRES),
    Indicator("development_cost_per_boe", "Development cost/BOE", "$/BOE",
              "CAPEX over working-interest BOE.", _NO_BOE),
    Indicator("development_cost_per_acre", "Development cost/acre", "$/acre", "CAPEX over net acres.", _NO_ACRES),
    Indicator("operating_cost_per_boe", "Operating cost/BOE", "$/BOE",
              "Opex, without T&T, over working-interest BOE.", _NO_BOE),
    Indicator("breakeven_per_boe", "Break-even margin", "$/BOE",
              "Discounted CAPEX and abandonment over discounted working-interest BOE. "
              "It is not the price at which NPV is 0.", _NO_BOE),
    Indicator("oil_revenue", "Oil revenue", "$", "Your share of oil sales, before royalty."),
    Indicator("gas_revenue", "Gas revenue", "$", "Your share of gas sales, before royalty."),
    Indicator("total_revenue", "Total revenue", "$", "Your share of oil, gas, condensate and NGL sales."),
    Indicator("cumulative_cash_flow", "Cumulative cash flow", "$", "The sum of the undiscounted cash flows."),
    Indicator("life_months", "Life", "months", "From the first to the last month with any BOE."),
)}
# fmt: on

HEADLINE_INDICATORS = ("npv", "irr_pct", "payback_months", "npv_over_investment", "max_exposure")


@dataclass(frozen=True)
class Score:
    """The indicators of one well or sum, with a note on each that is missing or could mislead."""

    values: dict[str, float | None]
    notes: dict[str, str]
    caution: str = ""


@dataclass(frozen=True)
class Scores:
    """The indicators of several rows; NaN where one does not exist."""

    values: dict[str, Array]
    irr_reasons: dict[int, str]
    irr_cautions: dict[int, str]

    def row(self, index: int) -> Score:
        values: dict[str, float | None] = {}
        notes = {}
        for key, column in self.values.items():
            values[key] = value = column.item(index) + 0.0
            if math.isnan(value):
                values[key], notes[key] = None, INDICATORS[key].missing
        caution = self.irr_cautions.get(index, "")
        if irr_note := f"{self.irr_reasons.get(index, '')} {caution}".strip():
            notes["irr_pct"] = irr_note
        return Score(values, notes, caution)


def score(ledger: Ledger, acres: Array, timeline: Timeline, totals: Ledger | None = None) -> Scores:
    """`totals` is the ledger over its life, for a caller that has that already."""
    shape = len(acres), timeline.count
    over_life = ledger.over_life(shape) if totals is None else totals

    def line(key: str) -> Array:
        return spread(ledger[key], shape)

    def total(key: str) -> Array:
        return np.zeros(len(acres)) + over_life[key]

    def present_value(key: str, factor: Array) -> Array:
        return line(key).dot(factor) if key in over_life else np.zeros(len(acres))

    cash_flow, discounted = line("cash_flow"), line("discounted_cash_flow")
    running = np.cumsum(cash_flow, axis=1)
    npv, capex, boe = total("discounted_cash_flow"), -total("capex"), total("wi_boe")
    discounted_capex = -present_value("capex", timeline.capex_factor)
    discounted_outlay = discounted_capex - present_value("abandonment", timeline.factor)
    returns = rates_of_return(cash_flow, line("capex"), npv, timeline, running)
    producing = line("boe") != 0
    values = {
        "npv": npv,
        "npv_before_tax": npv - present_value("income_tax", timeline.factor),
        "irr_pct": returns.irr_pct,
        "npv_over_investment": ratio(npv, capex),
        "profitability_index": ratio(npv + discounted_capex, discounted_capex),
        "payback_months": payback_months(cash_flow, running),
        "discounted_payback_months": payback_months(discounted, np.cumsum(discounted, axis=1)),
        "max_exposure": np.maximum(-running.min(axis=1), 0),
        "netback": ratio(total("ebitda"), boe),
        "npv_per_boe": ratio(npv, boe),
        "npv_per_acre": ratio(npv, acres),
        "development_cost_per_boe": ratio(capex, boe),
        "development_cost_per_acre": ratio(capex, acres),
        "operating_cost_per_boe": ratio(-total("opex"), boe),
        "breakeven_per_boe": ratio(discounted_outlay, present_value("wi_boe", timeline.factor)),
        "oil_revenue": total("oil_revenue"),
        "gas_revenue": total("gas_revenue"),
        "total_revenue": total("revenue"),
        "cumulative_cash_flow": running[:, -1].copy(),
        "life_months": np.maximum(last_true(producing) - first_true(producing) + 1.0, 0),
    }
    return Scores(values, returns.reasons, returns.cautions)


def last_short_month(running: Array) -> Indices:
    """A sum that is short of 0 only by rounding has paid back."""
    largest = np.maximum(running.max(axis=1), -running.min(axis=1))
    return last_true(running < -1e-12 * largest[:, None])


def payback_months(flows: Array, running: Array) -> Array:
    rows, count = np.arange(len(flows)), flows.shape[1]
    last_short = last_short_month(running)
    recovery = np.minimum(last_short + 1, count - 1)
    months = recovery - first_true(flows != 0) + ratio(-running[rows, last_short], flows[rows, recovery])
    return np.where(last_short < 0, 0.0, np.where(last_short == count - 1, np.nan, months))
