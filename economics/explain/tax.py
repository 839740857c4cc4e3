"""The formulas of depreciation and income tax, for wells and consolidations alike."""

import numpy as np

from economics.engine.amounts import NEGLIGIBLE
from economics.engine.tax import TAX_BASE, remaining_boe, write_off_months
from economics.explain.figure import ZERO, Figure, Working, by, nonzero, outgoing, product, total
from economics.explain.month import LedgerMonth
from economics.explain.subject import one_month


def depreciation(month: LedgerMonth) -> Working:
    method, chosen = month.inputs.values["depreciation"], [month.input("depreciation")]
    if method == "none":
        return Working(notes=["Capital is not depreciated."], facts=chosen)
    if method == "immediate":
        return Working(total(month.line("capex")), ["Capital is written off as it is spent."], chosen)
    working = _straight_line(month) if method == "straight_line" else _units_of_production(month)
    return working.noting(facts=chosen)


def income_tax(month: LedgerMonth) -> Working:
    rule, taxed = month.inputs.values["tax_losses"], _base(month, "Tax base", one_month(month.index))
    if rule == "carried_forward" and (losses := _loss_months(month)):
        carried = _base(month, "Loss brought forward", losses).titled("Loss brought forward")
        taxed = month.step("Tax base after earlier losses", "$", total(taxed, carried))
    if rule != "offset" and taxed.number < 0:
        fate = "is lost" if rule == "lost" else "is carried forward"
        taxed = month.step("Taxable income", "$", [*total(taxed), *by("max", ZERO)], f"A loss {fate}.")
    return Working(outgoing(product(taxed, month.input("income_tax_pct"))), facts=[month.input("tax_losses")])


def _base(month: LedgerMonth, label: str, months: range) -> Figure:
    subject = month.subject
    working = Working(total(*nonzero(*(subject.line(key, months) for key in TAX_BASE))))
    value = sum(part.number for part in working.parts)
    return Figure(label, value, "$", subject.label, subject.period(months), lambda: working)


def _loss_months(month: LedgerMonth) -> range:
    """Those since the running tax base was last at its highest."""
    base = np.sum([month.subject.monthly(key) for key in TAX_BASE], axis=0)
    running = np.concatenate([[0.0], np.cumsum(base[: month.index])])
    return range(int(np.flatnonzero(running == running.max())[-1]), month.index)


def _straight_line(month: LedgerMonth) -> Working:
    count = int(write_off_months(month.inputs.block.column("depreciation_years"))[0])
    spent = month.subject.line("capex", range(max(month.index + 1 - count, 0), month.index + 1))
    rounding = Working(notes=["The period, in whole months."], facts=[month.input("depreciation_years")])
    period = Figure("Months to write it off", count, "months", work=lambda: rounding)
    return Working(product(spent.titled("CAPEX being written off"), over=[period]))


def _units_of_production(month: LedgerMonth) -> Working:
    subject, index = month.subject, month.index
    spent = subject.line("capex", range(index + 1)).titled("CAPEX so far")
    written_off = subject.line("depreciation", range(index)).titled("Depreciation so far") if index else None
    balance = month.step("Undepreciated balance", "$", total(spent, less=[written_off]))
    left = float(remaining_boe(subject.monthly("wi_boe")[None])[0, index])
    remaining = subject.line("wi_boe", range(index, subject.timeline.count), known=left)
    remaining = remaining.titled("Your oil equivalent remaining")
    if left <= NEGLIGIBLE:
        return Working(total(balance), ["No BOE remains, so the whole balance is written off."], [remaining])
    return Working(product(balance, month.line("wi_boe"), over=[remaining]))
