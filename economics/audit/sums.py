"""Sheets that add up others: a consolidation, with its own limit and costs, and the total."""

from collections.abc import Sequence

from economics.audit.inputs import Assumed
from economics.audit.limits import between, last_economic_month
from economics.audit.ownership import OPERATING_LINES
from economics.audit.sheets import CENTS, LedgerSheet
from economics.audit.terms import IF, MAX, MIN, Term, plus
from economics.audit.timeline import TimelineSheet
from economics.case.currencies import CAPEX
from economics.case.model import Consolidation, Dated
from economics.engine.block import Block
from economics.engine.lines import LINES

_SUMMED = ("boe", "wi_boe", *OPERATING_LINES, "royalty_income")
_BELOW_EBITDA = ("capex", "abandonment", "interest", "depreciation", "income_tax")


def add_consolidation_limit(
    sheet: LedgerSheet, members: Sequence[LedgerSheet], given: Assumed, time: TimelineSheet
) -> None:
    """On the members' EBITDA at 100% within their own limits, which do not depend on this one."""
    firsts, lasts = [], []
    for well in members:
        first, last = well["first_month"], well["own_last_month"]
        well.flow(
            "own_ebitda",
            "EBITDA within its own limits ($)",
            well["gross_ebitda"] * between(first, last, time),
        )
        well.figure("joins", "Keeps its consolidation live from", IF(last >= first, first, time.month_count))
        well.figure("leaves", "Keeps its consolidation live to", IF(last >= first, last, -1))
        firsts.append(well.afar("joins"))
        lasts.append(well.afar("leaves"))

    sheet.section("4. The consolidation's limit")
    sheet.heading("Life, in month numbers")
    first = sheet.figure("first_month", "First month with a live well", MIN(*firsts, time.month_count))
    last = sheet.figure("wells_last_month", "Last month with a live well", MAX(*lasts, -1))
    wells = sheet.flow("wells_ebitda", "Wells' EBITDA at 100% ($)", _sum(members, "own_ebitda"))
    shared = sheet.gross("shared_opex", -given["shared_opex"] * given["opex_factor"])
    ebitda = sheet.gross("ebitda", wells + shared, always=True)
    started = sheet.column("has_started", "From first to last well", between(first, last, time))
    economic = last_economic_month(sheet, given, time, ebitda, started)
    last = sheet.figure("last_month", "Last live month", MIN(last, economic))
    sheet.column("live", "Live", between(first, last, time))


def add_consolidated_lines(
    sheet: LedgerSheet, members: Sequence[LedgerSheet], given: Assumed, own: Consolidation, block: Block
) -> None:
    def dated(name: str, label: str, amounts: Dated) -> Term:
        return sheet.amounts(name, label, block.full(block.dated([amounts]))[0])

    sheet.section("5. Its own costs")
    interest = given["working_interest_pct"]
    shared = sheet["gross_shared_opex"] * sheet["live"] * interest
    label = f"Facilities at 100% ({given.values[CAPEX.key] or '$'})"
    facilities = dated("facilities_table", label, own.facilities) * given.exchange_rate(CAPEX.key)
    own_lines = {
        "opex": sheet.flow("your_shared_opex", "Shared opex ($)", shared),
        "capex": sheet.line("facilities_capex", -facilities * given["capex_factor"] * interest),
        "interest": -dated("interest_table", "Financing interest ($)", own.interest),
    }
    sheet.section("Your share: the wells and its own costs")
    _add_sums(sheet, members, ("capex", "abandonment", "interest"), own_lines)


def add_total(sheet: LedgerSheet, parts: Sequence[LedgerSheet]) -> None:
    sheet.section("Your share: the sum of the sheets that follow")
    sheet.heading("Land")
    _add_sums(sheet, parts, _BELOW_EBITDA, {})
    sheet.line("cash_flow", plus(*(sheet[part] for part in LINES["cash_flow"].parts)), always=True)


def _add_sums(
    sheet: LedgerSheet, parts: Sequence[LedgerSheet], below_ebitda: Sequence[str], own: dict[str, Term]
) -> None:
    for key in _SUMMED:
        sheet.line(key, _sum(parts, key) + own.get(key, 0))
    sheet.line("ebitda", plus(*(sheet[part] for part in LINES["ebitda"].parts)), always=True)
    for key in below_ebitda:
        sheet.line(key, _sum(parts, key) + own.get(key, 0))
    sheet.figure("net_acres", "Net acres", _sum(parts, "net_acres"), form=CENTS)


def _sum(sheets: Sequence[LedgerSheet], name: str) -> Term:
    return plus(*(sheet.afar(name) for sheet in sheets))
