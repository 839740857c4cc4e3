"""Capital, reversion, and the step from the lease at 100% to the owner's share."""

from economics.audit.inputs import Assumed
from economics.audit.lease import revenue_by_product, severance
from economics.audit.sheets import CENTS, FRACTION, LedgerSheet
from economics.audit.terms import AND, IF, INDEX, MIN, NIL, ROWS, Term, only_if, plus, term, total
from economics.audit.timeline import TimelineSheet
from economics.case.currencies import CAPEX
from economics.case.hierarchy import AFTER_PAYOUT
from economics.case.resolve import ResolvedWell
from economics.engine.capital import is_idle
from economics.engine.lines import LINES
from economics.engine.wells import SQUARE_FEET_PER_ACRE, Leases

OPERATING_LINES = (
    *("oil_revenue", "gas_revenue", "condensate_revenue", "ngl_revenue", "revenue"),
    *("royalty", "production_tax", "opex", "transport"),
)


def add_ownership(sheet: LedgerSheet, given: Assumed, time: TimelineSheet, engine: Leases) -> None:
    well, block = engine.wells[0], engine.block
    sheet.section("5. Capital and ownership")
    sheet.heading("Capital and ownership")
    initial = _initial_capital(sheet, given, time, well)
    interest = _working_interest(sheet, given, time, initial)
    unit = given.values[CAPEX.key] or "$"
    dated = sheet.amounts(
        "capex_table", f"Dated CAPEX at 100% ({unit})", block.full(block.dated([well.well.capex]))[0]
    )
    financing = block.full(block.dated([well.well.interest]))[0]
    sheet.amounts("interest_table", "Financing interest ($)", financing)

    sheet.section("Your share, in live months")
    _add_operating_share(sheet, given, interest)
    paying = given[
        "capital_interest_pct" if "capital_interest_pct" in given.values else "working_interest_pct"
    ]
    for key, amount in initial.items():
        sheet.line(key, amount * paying)
    _add_closing_costs(sheet, given, time, well, dated)
    sheet.line("interest", -sheet["interest_table"])
    area = given["lateral_length_ft"] * given["well_spacing_ft"] * given["working_interest_pct"]
    sheet.figure("net_acres", "Net acres", area / SQUARE_FEET_PER_ACRE, form=CENTS)


def _initial_capital(
    sheet: LedgerSheet, given: Assumed, time: TimelineSheet, well: ResolvedWell
) -> dict[str, Term]:
    drilling = given["drilling_cost"] + given["drilling_cost_per_ft"] * given["measured_depth_ft"]
    fracking = given["completion_cost"] + given["completion_cost_per_stage"] * given["frac_stages"]
    other, spent = given["capital_cost"], {}
    if drilling or other:
        spud = sheet.figure("spud_month", "Spud month", well.spud_date - time.timeline.start, "input")
        spent["drilling_capex"] = only_if(time.month_no.equals(spud), drilling)
        spent["other_initial_capex"] = other and _scheduled(other, given, time.month_no, spud)
    if fracking:
        month = well.completion_month - time.timeline.start
        completed = sheet.figure("completion_month", "Completion month", month, "input")
        spent["completion_capex"] = only_if(time.month_no.equals(completed), fracking)
    return {
        key: sheet.gross(key, -spent[key] * given["capex_factor"])
        for key in LINES["capex"].parts
        if key in spent
    }


def _scheduled(cost: Term, given: Assumed, month_no: Term, spud: Term) -> Term:
    if "capital_schedule" not in given.values:
        return only_if(month_no.equals(spud), cost)
    shares = given.as_written("capital_schedule")
    is_due = AND(month_no >= spud, month_no < spud + ROWS(shares))
    return only_if(is_due, cost * INDEX(shares, month_no - spud + 1))


def _working_interest(
    sheet: LedgerSheet, given: Assumed, time: TimelineSheet, initial: dict[str, Term]
) -> Term:
    interest = given["working_interest_pct"]
    if AFTER_PAYOUT in given.values:
        owed = -plus(*map(total, initial.values())) * given["payout_multiple"]
        if stated := given["reversion_balance"]:
            owed = IF(stated > 0, stated, owed)
        balance = sheet.figure("payout_balance", "Payout balance ($)", owed)
        repaid = sheet.running("repaid", "Repaid at 100% ($)", sheet["gross_ebitda"] * sheet["live"])
        # Rounding must not put off by a month a payout that lands exactly on its balance.
        month = time.first_month(repaid.all >= balance * (1 - term(1e-12)))
        payout = sheet.figure("payout_month", "Payout month", IF(balance > 0, month, -1))
        interest = IF(time.month_no > payout, given[AFTER_PAYOUT], interest)
    return sheet.column("working_interest", "Working interest", interest, FRACTION)


def _add_operating_share(sheet: LedgerSheet, given: Assumed, interest: Term) -> None:
    live = sheet["live"]
    sheet.line("boe", sheet["gross_boe"] * live)
    sheet.line("wi_boe", sheet["boe"] * interest)
    for key in OPERATING_LINES:
        sheet.line(key, sheet[f"gross_{key}"] * live * interest)
    if share := given["royalty_interest_pct"]:
        after_severance = sheet["gross_revenue"] - severance(revenue_by_product(sheet), given)
        sheet.line("royalty_income", after_severance * (1 - given["ad_valorem_pct"]) * live * share)
    sheet.line("ebitda", plus(*(sheet[part] for part in LINES["ebitda"].parts)), always=True)


def _add_closing_costs(
    sheet: LedgerSheet, given: Assumed, time: TimelineSheet, well: ResolvedWell, dated: Term
) -> None:
    """With no volumes an idle well closes in month 0, and any other never does."""
    month_no, interest, rate = time.month_no, sheet["working_interest"], given.exchange_rate(CAPEX.key)
    has_volumes, idle = sheet["last_volume"] >= 0, is_idle(well, time.timeline)
    month = IF(has_volumes, sheet["last_month"] + 1, NIL if idle else time.month_count)
    closing = sheet.figure("closing_month", "Closing month", month)
    sheet.line("dated_capex", only_if(month_no <= closing, -dated * rate * given["capex_factor"] * interest))
    sheet.line("capex", plus(*(sheet[part] for part in LINES["capex"].parts)))
    is_due = month_no.equals(MIN(closing, time.month_count - 1))
    cost = -given["abandonment_cost"] * interest
    sheet.line("abandonment", only_if(is_due if idle else AND(has_volumes, is_due), cost))
