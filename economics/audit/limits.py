"""When a well is live, and which limit ends it."""

from economics.audit.inputs import Assumed
from economics.audit.sheets import LedgerSheet
from economics.audit.terms import ABS, AND, IF, MAX, MIN, NIL, OR, SUMPRODUCT, Term, flag, plus, term, total
from economics.audit.timeline import TimelineSheet
from economics.engine.limits import End
from economics.volumes import HYDROCARBONS, STREAMS


def reaches(volume: Term, daily_rate: Term, time: TimelineSheet) -> Term:
    """A rate that is exactly at its threshold counts, whatever rounding did to it."""
    return volume >= daily_rate * time.days * (1 - term(1e-9))


def between(first: Term, last: Term, time: TimelineSheet) -> Term:
    return flag(AND(time.month_no >= first, time.month_no <= last))


def add_natural_life(sheet: LedgerSheet, time: TimelineSheet) -> None:
    streams = [volume.differs(0) for key in STREAMS if (volume := sheet[f"gross_{key}"])]
    flowing = sheet.column("has_volume", "Has volume", flag(OR(*streams)) if streams else NIL)
    sheet.heading("Life, in month numbers")
    first = sheet.figure("first_month", "First month with volume", time.first_month(flowing.all))
    last = sheet.figure("last_volume", "Last month with volume", time.last_month(flowing.all))
    sheet.column("has_started", "From first to last volume", between(first, last, time))


def add_own_limits(sheet: LedgerSheet, given: Assumed, time: TimelineSheet) -> None:
    """The rate limit, and then the economic limit. A well that sells nothing has neither."""
    sheet.section("4. Limits")
    first, last, live = sheet["first_month"], sheet["last_volume"], sheet["has_started"]
    if produced := plus(*(ABS(volume.all) for key in HYDROCARBONS if (volume := sheet[f"gross_{key}"]))):
        produces = sheet.figure("is_producer", "Produces oil or gas", flag(SUMPRODUCT(produced) > 0))
        if rate := given["limit_rate"]:
            at_rate = flag(reaches(_primary_phase(sheet, given), rate, time))
            reached = time.last_month(sheet.column("at_limit_rate", "At the limit rate", at_rate).all)
            limited = IF(AND(produces > 0, rate > 0), _cut(first, last, reached), last)
            last = sheet.figure("last_by_rate", "Last month by the rate limit", limited)
            live = sheet.column("within_rate_limit", "Within the rate limit", between(first, last, time))
        economic = last_economic_month(sheet, given, time, sheet["gross_ebitda"], live)
        last = IF(produces > 0, _cut(first, last, economic), last)
    sheet.figure("own_last_month", "Last month by its own limits", last)


def add_end(sheet: LedgerSheet, time: TimelineSheet, consolidation_last: Term | None) -> None:
    first, last_volume, own = sheet["first_month"], sheet["last_volume"], sheet["own_last_month"]
    last = own if consolidation_last is None else _cut(first, own, consolidation_last)
    last = sheet.figure("last_month", "Last live month", last)
    by_rate = sheet["last_by_rate"] or last_volume
    reason = IF(last_volume.equals(time.month_count - 1), End.END_OF_EVALUATION.label, End.LAST_VOLUME.label)
    for sooner, later, end in (
        (by_rate, last_volume, End.RATE_LIMIT),
        (own, by_rate, End.ECONOMIC_LIMIT),
        (last, own, End.CONSOLIDATION_LIMIT),
    ):
        reason = reason if sooner is later else IF(sooner < later, end.label, reason)
    sheet.figure("ends_by", "Ends by", IF(last_volume < 0, End.NO_VOLUMES.label, reason))
    sheet.column("live", "Live", between(first, last, time))


def last_economic_month(
    sheet: LedgerSheet, given: Assumed, time: TimelineSheet, ebitda: Term, live: Term
) -> Term:
    """Some month before the first live one, where none is worth producing."""
    sheet.rule(*given.rule("economic_limit"))
    match given.values["economic_limit"]:
        case "first_negative":
            loss = sheet.column("makes_loss", "Makes a loss", flag(AND(live > 0, ebitda < 0)))
            month = time.first_month(loss.all) - 1
        case "last_positive":
            profit = sheet.column("makes_profit", "Makes a profit", flag(AND(live > 0, ebitda > 0)))
            month = time.last_month(profit.all)
        case "max_cumulative":
            running = sheet.running("running_ebitda", "Cumulative EBITDA at 100% ($)", ebitda * live)
            peak = sheet.figure("peak_ebitda", "Peak of cumulative EBITDA ($)", MAX(MAX(running.all), 0))
            at_peak = sheet.column("at_peak", "At the peak", flag(AND(live > 0, running >= peak)))
            month = time.last_month(at_peak.all)
        case _:
            month = time.last_month(live.all)
    return sheet.figure("last_economic", "Last economic month", month)


def _cut(first: Term, last: Term, limit: Term) -> Term:
    """A well that is cut to nothing ends in the month before its first."""
    return MIN(last, MAX(limit, first - 1))


def _primary_phase(sheet: LedgerSheet, given: Assumed) -> Term:
    oil, gas = sheet["gross_oil"] + sheet["gross_condensate"], sheet["gross_gas"]
    if given.values["primary_phase"] != "auto":
        return oil if given.values["primary_phase"] == "oil" else gas
    liquids = total(sheet["gross_oil"]) + total(sheet["gross_condensate"])
    is_oil = flag(liquids >= total(gas) / given["gas_per_boe"])
    return IF(sheet.figure("mostly_oil", "Oil is the primary phase", is_oil) > 0, oil, gas)
