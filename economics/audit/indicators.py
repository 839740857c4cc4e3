"""Discounting and the indicators, for any sheet that has a cash flow."""

from economics.audit.irr import IrrSheet
from economics.audit.sheets import FRACTION, LedgerSheet, Look, format_for
from economics.audit.terms import ABS, IF, INDEX, MAX, MIN, NIL, SUMPRODUCT, Term, term, total
from economics.audit.timeline import TimelineSheet
from economics.engine.indicators import INDICATORS
from economics.reports.table import MISSING


def add_indicators(sheet: LedgerSheet, time: TimelineSheet, irr: IrrSheet) -> None:
    """Each is named `result_` and its key."""
    _add_discounting(sheet, time)
    sheet.heading("For the indicators")
    formulas = _formulas(sheet, time) | {"irr_pct": irr.search(sheet)}
    sheet.heading("Indicators")
    for key, each in INDICATORS.items():
        look: Look = "bold" if key == "npv" else "plain"
        sheet.figure(
            f"result_{key}", f"{each.label} ({each.unit})", formulas[key], look, format_for(each.unit)
        )


def _add_discounting(sheet: LedgerSheet, time: TimelineSheet) -> None:
    cash_flow, capex = sheet["cash_flow"], sheet["capex"]
    sheet.running("cumulative", "Cumulative cash flow ($)", cash_flow)
    sheet.section("7. Discounting")
    factor = sheet.column("factor", "Discount factor", time.factor, FRACTION)
    early = NIL if time.capex_factor is time.factor else capex
    discounted = sheet.line("discounted_cash_flow", (cash_flow - early) * factor + early * time.capex_factor)
    sheet.running("cumulative_discounted", "Cumulative discounted ($)", discounted)


def _formulas(sheet: LedgerSheet, time: TimelineSheet) -> dict[str, Term]:
    def discounted(key: str, factor: Term = time.factor) -> Term:
        return sheet[key] and SUMPRODUCT(sheet[key].all, factor.all)

    npv, capex, boe = total(sheet["discounted_cash_flow"]), -total(sheet["capex"]), total(sheet["wi_boe"])
    outlay = sheet.figure("discounted_capex", "Discounted CAPEX ($)", -discounted("capex", time.capex_factor))
    acres, producing = sheet["net_acres"], sheet["boe"].all.differs(0)
    return {
        "npv": npv,
        "npv_before_tax": npv - discounted("income_tax"),
        "npv_over_investment": _ratio(npv, capex),
        "profitability_index": _ratio(npv + outlay, outlay),
        "payback_months": _payback(sheet, time, "cash_flow", "cumulative"),
        "discounted_payback_months": _payback(sheet, time, "discounted_cash_flow", "cumulative_discounted"),
        "max_exposure": MAX(-MIN(sheet["cumulative"].all), 0),
        "netback": _ratio(total(sheet["ebitda"]), boe),
        "npv_per_boe": _ratio(npv, boe),
        "npv_per_acre": _ratio(npv, acres),
        "development_cost_per_boe": _ratio(capex, boe),
        "development_cost_per_acre": _ratio(capex, acres),
        "operating_cost_per_boe": _ratio(-total(sheet["opex"]), boe),
        "breakeven_per_boe": _ratio(outlay - discounted("abandonment"), discounted("wi_boe")),
        "oil_revenue": total(sheet["oil_revenue"]),
        "gas_revenue": total(sheet["gas_revenue"]),
        "total_revenue": total(sheet["revenue"]),
        "cumulative_cash_flow": total(sheet["cash_flow"]),
        "life_months": sheet["boe"] and MAX(time.last_month(producing) - time.first_month(producing) + 1, 0),
    }


def _ratio(numerator: Term, divisor: Term) -> Term:
    return IF(divisor > 0, numerator / divisor, MISSING) if divisor else term(MISSING)


def _payback(sheet: LedgerSheet, time: TimelineSheet, flow: str, cumulative: str) -> Term:
    flows, running = sheet[flow].all, sheet[cumulative].all
    # A sum that is short of 0 only by rounding has paid back.
    is_short = running < -MAX(ABS(running)) * 1e-12
    label = f"Last month below 0{', discounted' * flow.startswith('discounted')}"
    short = sheet.figure(f"{cumulative}_short_to", label, time.last_month(is_short))
    part = -INDEX(running, short + 1) / INDEX(flows, short + 2)
    months = short + 1 - time.first_month(flows.differs(0)) + part
    return IF(short < 0, 0, IF(short.equals(time.month_count - 1), MISSING, months))
