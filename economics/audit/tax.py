"""Depreciation, income tax and cash flow, for wells and consolidations alike."""

import numpy as np
from openpyxl.utils import get_column_letter

from economics.audit.inputs import Assumed
from economics.audit.sheets import ROW_BELOW, LedgerSheet
from economics.audit.terms import IF, INDEX, MAX, MOD, NIL, ROUND, Term, flag, only_if, plus
from economics.audit.timeline import TimelineSheet
from economics.engine.lines import LINES


def add_tax_and_cash_flow(sheet: LedgerSheet, given: Assumed, time: TimelineSheet) -> None:
    sheet.section("6. Income tax and cash flow")
    sheet.heading("Income tax")
    sheet.rule(*given.rule("depreciation"))
    sheet.line("depreciation", _depreciation(sheet, given, time))
    parts = (sheet[key] for key in ("ebitda", "interest", "abandonment", "depreciation"))
    base = sheet.flow("tax_base", "Tax base ($)", plus(*parts), always=True)
    sheet.rule(*given.rule("tax_losses"))
    sheet.line("income_tax", -_taxed(sheet, base, given.values["tax_losses"]) * given["income_tax_pct"])
    sheet.line("cash_flow", plus(*(sheet[part] for part in LINES["cash_flow"].parts)), always=True)


def _depreciation(sheet: LedgerSheet, given: Assumed, time: TimelineSheet) -> Term:
    if not (capex := sheet["capex"]):
        return NIL
    match given.values["depreciation"]:
        case "units_of_production":
            return _units_of_production(sheet, capex, sheet["wi_boe"]) if sheet["wi_boe"] else capex
        case "straight_line":
            return _straight_line(sheet, capex, given["depreciation_years"], time.month_no)
        case "immediate":
            return capex
    return NIL


def _units_of_production(sheet: LedgerSheet, capex: Term, boe: Term) -> Term:
    """The result must be the sheet's next column, since the balance refers to it."""
    below = f"N({get_column_letter(sheet.next_place)}{ROW_BELOW})"
    to_come = Term(f"{boe.text}+{below}", np.cumsum(boe.value[::-1])[::-1])
    remaining = sheet.column("remaining_boe", "Your BOE still to come", to_come)
    share = IF(remaining > 0, boe / remaining, 1)

    balances, left = [], 0.0
    for spent, written_off in zip(capex.value.tolist(), share.value.tolist(), strict=True):
        balances.append(left + spent)
        left = balances[-1] - balances[-1] * written_off
    balance = Term(f"{sheet.above()}-{sheet.above(1)}+{capex.text}", np.array(balances))
    return sheet.column("undepreciated", "Undepreciated CAPEX ($)", balance) * share


def _straight_line(sheet: LedgerSheet, capex: Term, years: Term, month_no: Term) -> Term:
    # The engine rounds half a month to the even number.
    rounded = MAX(ROUND(years * 12, 0) - flag(MOD(years * 12, 2).equals(0.5)), 1)
    months = sheet.figure("depreciation_months", "Depreciation period (months)", rounded)
    spent = sheet.running("capex_to_date", "CAPEX to date ($)", capex)
    return (spent - only_if(month_no >= months, INDEX(spent.all, month_no - months + 1))) / months


def _taxed(sheet: LedgerSheet, base: Term, rule: str) -> Term:
    if rule == "offset":
        return base
    if rule == "lost":
        return MAX(base, 0)
    running = np.cumsum(base.value)
    losses = np.maximum.accumulate(np.maximum(running, 0)) - running
    brought = Term(sheet.above(), np.concatenate([[0.0], losses[:-1]]))
    sheet.column("losses_carried", "Tax losses carried forward ($)", MAX(brought - base, 0))
    return sheet.flow("taxable", "Tax base after losses ($)", MAX(base - brought, 0))
