"""The formula of every indicator."""

from dataclasses import replace

import numpy as np

from economics.engine.indicators import INDICATORS, Score, last_short_month
from economics.engine.irr import HIGHEST_RATE, LOWEST_RATE
from economics.explain.figure import ONE, ZERO, Figure, Working, by, product, step, total
from economics.explain.inputs import setting
from economics.explain.subject import Subject
from economics.explain.sums import Wells
from economics.explain.well import OwnedWell

_SUMS = {
    "npv": "discounted_cash_flow",
    "oil_revenue": "oil_revenue",
    "gas_revenue": "gas_revenue",
    "total_revenue": "revenue",
    "cumulative_cash_flow": "cash_flow",
}
_RATES_TRIED_PCT = (100 * LOWEST_RATE, 0.0, 100.0, 100 * HIGHEST_RATE)
_MOST_ENDS_LISTED = 3


def indicator(subject: Subject, score: Score, key: str) -> Figure:
    declared = INDICATORS[key]
    notes = [declared.definition, *filter(None, [score.notes.get(key)])]
    if score.values[key] is None:
        notes = [f"There is no {declared.label} here. {notes[-1]}", declared.definition]
    return Figure(
        declared.label,
        score.values[key],
        declared.unit,
        subject.label,
        work=lambda: _working(subject, score, key).noting(*notes),
    )


def _working(subject: Subject, score: Score, key: str) -> Working:
    if key in _SUMS:
        rate = [setting("discount_rate_pct", subject.timeline.discount_rate_pct)] * (key == "npv")
        return subject.line(_SUMS[key], subject.all_months).working.noting(facts=rate)
    match key:
        case "npv_before_tax":
            tax = subject.line("income_tax", subject.all_months, subject.timeline)
            return Working(total(indicator(subject, score, "npv"), less=[tax]))
        case "irr_pct":
            return _irr(subject, score.values[key])
        case "payback_months":
            return _payback(subject, "cash_flow", "cumulative_cash_flow")
        case "discounted_payback_months":
            return _payback(subject, "discounted_cash_flow", "cumulative_discounted_cash_flow")
        case "max_exposure":
            lowest = subject.at("cumulative_cash_flow", int(np.cumsum(subject.monthly("cash_flow")).argmin()))
            floor = by("max", ZERO) if lowest.number > 0 else []
            return Working([*total(less=[lowest.titled("Lowest cumulative cash flow")]), *floor])
        case "life_months":
            return _life(subject)
    numerator, divisor = _ratio(subject, indicator(subject, score, "npv"), key)
    return Working(product(numerator, over=[divisor]))


def _ratio(subject: Subject, npv: Figure, key: str) -> tuple[Figure, Figure]:
    def line(key: str, discounted: bool = False) -> Figure:
        return subject.line(key, subject.all_months, subject.timeline if discounted else None)

    def paid(label: str, *lines: Figure) -> Figure:
        return step(
            label, "$", total(less=lines), "The ledger's outgoing money is negative.", where=subject.label
        )

    capex, boe = paid("CAPEX spent", line("capex")), line("wi_boe")
    match key:
        case "npv_over_investment":
            return npv, capex
        case "profitability_index":
            outlay = paid("Discounted CAPEX spent", line("capex", True))
            return step("NPV before CAPEX", "$", total(npv, outlay), where=subject.label), outlay
        case "netback":
            return line("ebitda"), boe
        case "npv_per_boe":
            return npv, boe
        case "npv_per_acre":
            return npv, subject.acres()
        case "development_cost_per_boe":
            return capex, boe
        case "development_cost_per_acre":
            return capex, subject.acres()
        case "operating_cost_per_boe":
            return paid("Opex spent", line("opex")), boe
        case "breakeven_per_boe":
            outlay = paid("Discounted outlay", line("capex", True), line("abandonment", True))
            return outlay, line("wi_boe", True).titled("Your discounted oil equivalent")
    raise KeyError(f"The indicator {key} has no formula.")


def _irr(subject: Subject, irr_pct: float | None) -> Working:
    """No formula gives a root, so it is shown by the NPV at that rate and at others."""

    def npv_at(rate_pct: float) -> Figure:
        timeline = replace(subject.timeline, discount_rate_pct=rate_pct)
        name = "the IRR" if rate_pct == irr_pct else f"{rate_pct:,g}%".replace("-", "−")
        return subject.line("cash_flow", subject.all_months, timeline).titled(f"NPV at {name}")

    others = _RATES_TRIED_PCT if irr_pct is None else (0.0, irr_pct, float(round(irr_pct + 5)))
    rates = sorted({subject.timeline.discount_rate_pct, *others})
    deepest = subject.at("cash_flow", int(subject.monthly("cash_flow").argmin())).titled("Lowest cash flow")
    return Working(facts=[*map(npv_at, rates), *[deepest] * (irr_pct is None)])


def _payback(subject: Subject, flow: str, cumulative: str) -> Working:
    flows = subject.monthly(flow)
    running = np.cumsum(flows)
    last_short = int(last_short_month(running[None])[0])
    if last_short < 0:
        lowest = subject.at(cumulative, int(running.argmin()))
        return Working(
            notes=["The cumulative is never below 0, so there is nothing to pay back."], facts=[lowest]
        )
    if last_short == len(flows) - 1:
        return Working(facts=[subject.at(cumulative, last_short)])
    first = int(np.flatnonzero(flows)[0])
    span = subject.period(range(first, last_short + 1))
    whole = Figure("Whole months", last_short + 1 - first, "months", when=span)
    owed = step(
        "Still to recover", "$", total(less=[subject.at(cumulative, last_short)]), where=subject.label
    )
    share = product(owed, over=[subject.at(flow, last_short + 1)])
    when = subject.date(last_short + 1)
    return Working(
        total(whole, step("Share of the last month", "months", share, where=subject.label, when=when))
    )


def _life(subject: Subject) -> Working:
    producing = np.flatnonzero(subject.monthly("boe")).tolist()
    if not producing:
        return Working(notes=["No month has any BOE."], facts=_last_ends(subject))

    def place(label: str, month: int) -> Figure:
        working = Working(notes=["The evaluation starts with month 1."], facts=[subject.at("boe", month)])
        return Figure(label, month + 1, "", subject.label, subject.date(month), lambda: working)

    last, first = place("Last month with BOE", producing[-1]), place("First month with BOE", producing[0])
    return Working([*total(last, less=[first]), ONE], facts=_last_ends(subject))


def _last_ends(subject: Subject) -> list[Figure]:
    if isinstance(subject, OwnedWell):
        return [subject.end()]
    if not isinstance(subject, Wells):
        return []
    evaluation, table = subject.evaluation, subject.evaluation.table
    names = sorted(evaluation.wells_in(subject.scope), key=lambda name: -table.last[table.row_of[name]])
    return [OwnedWell(evaluation, name).end() for name in names[:_MOST_ENDS_LISTED]]
