"""Warnings: what is legal but often a mistake, and whatever was left out. Each kind is said once."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from economics.case.blanks import takes_over_all_revenue
from economics.case.catalogue import ASSUMPTIONS, NGLS, UNIT_COSTS
from economics.case.hierarchy import Resolved, Scope
from economics.case.resolve import ResolvedWell
from economics.case.schedule import is_zero
from economics.engine.capital import is_idle
from economics.engine.evaluation import INCREMENTAL, TOTAL, Evaluation
from economics.engine.limits import End
from economics.forecast.fitting import STOPPED_AFTER_MONTHS
from economics.forecast.forecasts import fit_wells, is_fitted_automatically
from economics.months import format_month
from economics.problems import count_of, name_some
from economics.royalties.cautions import royalty_cautions
from economics.volumes import HYDROCARBONS

_RATES_SELDOM_BELOW_ONE = ("royalty_pct", "income_tax_pct")
_DISPUTES_THAT_MATTER = {
    "income_tax_pct": "tax",
    "tax_losses": "tax",
    "depreciation": "tax",
    "depreciation_years": "tax",
    "working_interest_pct": "own costs",
    "capex_factor": "own costs",
    "capex_currency": "own costs",
    "opex_currency": "own costs",
    "inflation_pct": "own costs",
    "shared_opex": "always",
    "economic_limit": "always",
}


@dataclass(frozen=True)
class Notice:
    text: str
    wells: Sequence[str] = ()
    key: str = ""
    """The input that most likely needs a look."""
    gist: str = ""
    """The text without the wells' names."""


def notices(evaluation: Evaluation) -> list[Notice]:
    finders = (
        _lives,
        _prices,
        _interests,
        _forecasts,
        _money_left_out,
        _capital,
        _taxes,
        _consolidations,
        _returns,
    )
    found = [notice for find in finders for notice in find(evaluation)]
    found += [notice for caution in royalty_cautions(evaluation) for notice in _about(*caution)]
    found += [Notice(text) for text in evaluation.case.warnings]
    if evaluation.reference:
        found += [Notice(f"In the reference case: {notice.text}") for notice in notices(evaluation.reference)]
    return found


def _about(wells: Sequence[str], what: str, cure: str = "", key: str = "") -> Iterator[Notice]:
    if wells:
        text = f"{what}: {count_of(len(wells), 'well')} ({name_some(wells)}). {cure}"
        yield Notice(text.strip(), wells, key, f"{what}. {cure}".strip())


def _lives(evaluation: Evaluation) -> Iterator[Notice]:
    table, timeline = evaluation.table, evaluation.timeline
    span = f"{format_month(timeline.start)} to {format_month(timeline.months[-1])}"
    if not evaluation.wells:
        yield Notice("The case has no wells. Add some, or a production file.")
    empty = table.named(table.end == End.NO_VOLUMES)
    idle = {name: None for name in empty if is_idle(evaluation.wells[name], timeline)}
    cure = "Each closes in the first month. Start the evaluation earlier, or add a forecast."
    yield from _about([*idle], f"All volumes lie before the evaluation, {span}", cure, "evaluation_start")
    cure = "Check the dates, or add volumes, a decline or a type well."
    yield from _about(
        [name for name in empty if name not in idle], f"No volumes from {span}", cure, "production_start"
    )

    for end, what, key in (
        (End.RATE_LIMIT, "Never reaching the limit rate", "limit_rate"),
        (End.ECONOMIC_LIMIT, "Operating costs are not covered", "economic_limit"),
        (End.CONSOLIDATION_LIMIT, "The consolidation's limit comes before the first month", "shared_opex"),
    ):
        yield from _about(
            table.named(~table.is_live & (table.end == end)), what, "No production is counted.", key
        )
    cure = "What follows has no value here, and any abandonment is paid in that month."
    what = f"Still live in the last month, {format_month(timeline.months[-1])}"
    yield from _about(table.named(table.end == End.END_OF_EVALUATION), what, cure, "evaluation_end")

    last_produced = table.last.max(initial=-1, where=table.is_producer & table.is_live)
    outliving = table.is_live & ~table.is_producer & (table.last > last_produced) & table.is_producer.any()
    cure = "Put injectors and producers in one consolidation, so that they end together."
    yield from _about(table.named(outliving), "An injector outlives every producer", cure)


def _prices(evaluation: Evaluation) -> Iterator[Notice]:
    def unpriced(well: ResolvedWell, product: str) -> bool:
        values = well.assumptions
        hub = values["gas_price" if product == "gas" else "oil_price"]
        no_share = product not in ("oil", "gas") and is_zero(values[f"{product}_price_pct"])
        return (is_zero(hub) or no_share) and is_zero(values[f"{product}_price_offset"])

    def yielding(product: str) -> Iterator[ResolvedWell]:
        if product in NGLS:
            sells = table.is_producer & (table.totals[f"sold_{product}"] != 0)
            return (evaluation.wells[name] for name in table.named(sells))
        return (
            well
            for well in producers
            if product in well.decline or (well.well.volumes and well.well.volumes.total(product))
        )

    table = evaluation.table
    producers = [evaluation.wells[name] for name in table.named(table.is_producer)]
    for product in (*HYDROCARBONS, *NGLS):
        names = [well.name for well in yielding(product) if unpriced(well, product)]
        key = f"{product}_price_pct" if product in NGLS else "gas_price" if product == "gas" else "oil_price"
        yield from _about(names, f"No price is set for the {product} produced", f"Set {key}.", key)

    stated = {key: evaluation.case.assumptions.values.get(key) for key in _RATES_SELDOM_BELOW_ONE}
    for key, value in {**stated, "discount_rate_pct": evaluation.case.discount_rate_pct}.items():
        if isinstance(value, float) and 0 < value < 0.6:
            yield Notice(
                f"{key} is {value:g}%. If you meant {value * 100:g}%, write {value * 100:g}.", key=key
            )


def _interests(evaluation: Evaluation) -> Iterator[Notice]:
    start, count = evaluation.timeline.start, evaluation.timeline.count
    names = [name for name, well in evaluation.wells.items() if takes_over_all_revenue(well, start, count)]
    what = "The working and royalty interests together take more than 100% of the revenue"
    cure = "Lower one, or count the royalty interest in royalty_pct too."
    yield from _about(names, what, cure, "royalty_interest_pct")


def _forecasts(evaluation: Evaluation) -> Iterator[Notice]:
    fits = fit_wells(filter(is_fitted_automatically, evaluation.wells.values()), evaluation.case.month_length)
    statuses = {
        name: {fit.status for stream, fit in by_stream.items() if stream in HYDROCARBONS}
        for name, by_stream in fits.items()
    }
    young = [name for name, found in statuses.items() if "too_few_points" in found]
    yield from _about(
        young, "Too few points to fit a decline", "Give each a type well or a decline.", "forecast"
    )
    stopped = [name for name, found in statuses.items() if found - {"no_volumes"} == {"stopped"}]
    yield from _about(stopped, "Production has stopped, so there is no forecast", key="forecast")

    # Many files have no rows for a well that has stopped, and the fit cannot tell that from a late report.
    ends = {name: end for name, well in evaluation.wells.items() if (end := well.history_end) is not None}
    overdue = max(ends.values(), default=0) - STOPPED_AFTER_MONTHS
    silent = [
        name
        for name, end in ends.items()
        if end <= overdue and evaluation.wells[name].decline_source == "fitted"
    ]
    what = f"A forecast follows records that end {STOPPED_AFTER_MONTHS} months or more before other wells'"
    yield from _about(silent, what, "If such a well has stopped, set its forecast to none.", "forecast")


def _money_left_out(evaluation: Evaluation) -> Iterator[Notice]:
    months, table = evaluation.timeline.months, evaluation.table
    outside: dict[str, float] = defaultdict(float)
    after_closing: dict[str, float] = defaultdict(float)
    for name, resolved in evaluation.wells.items():
        for month, amount in (*resolved.well.capex.items(), *resolved.well.interest.items()):
            if amount and month not in months:
                outside[name] += amount
        for month, amount in resolved.well.capex.items():
            if amount and month in months and month - months.start > table.closing[table.row_of[name]]:
                after_closing[name] += amount
    yield from _about(
        [*outside],
        f"Dated capex or interest of {sum(outside.values()):,.0f} lies outside the evaluation and is left out",
    )
    yield from _about(
        [*after_closing],
        f"Dated capex of {sum(after_closing.values()):,.0f} falls after the closing month and is dropped",
    )
    for each in evaluation.case.consolidations:
        amounts = [
            amount
            for month, amount in (*each.facilities.items(), *each.interest.items())
            if month not in months
        ]
        if any(amounts):
            yield Notice(
                f"Facilities or interest of {sum(amounts):,.0f} in '{each.name}' "
                "lies outside the evaluation and is left out."
            )


def _capital(evaluation: Evaluation) -> Iterator[Notice]:
    months, table = evaluation.timeline.months, evaluation.table
    paid = {name: spans for name, well in evaluation.wells.items() if (spans := well.capital_months())}

    def lies_outside(well: ResolvedWell) -> bool:
        return any(span[0] not in months or span[-1] not in months for span in paid[well.name].values())

    def is_inherited_late(well: ResolvedWell) -> bool:
        span = well.well.volumes.active_span() if well.well.volumes else None
        first_produced = span[0] if span else well.production_start
        is_inherited = any(key not in well.well.assumptions.values for key in paid[well.name])
        return is_inherited and first_produced < well.spud_date

    def is_repaid(well: ResolvedWell) -> bool:
        reverts = "working_interest_after_payout_pct" in well.assumptions
        balance = table.payout_balance[table.row_of[well.name]]
        # Either of these, set to 0, says that the well has paid out.
        is_known = "reversion_balance" in well.assumptions or not well.assumptions["payout_multiple"]
        return reverts and well.spud_date < months.start and not balance and not is_known

    def those(test: Callable[[ResolvedWell], bool]) -> list[str]:
        return [name for name in paid if test(evaluation.wells[name])]

    what = "Initial capital lies outside the evaluation and is left out"
    cure = "Check the spud date and the evaluation's dates."
    yield from _about(those(lies_outside), what, cure, "spud_date")
    what = "Initial capital is inherited by a well that produced before its spud month"
    cure = "If that capital is sunk, set it for new wells only, or set the spud date."
    yield from _about(those(is_inherited_late), what, cure, "spud_date")
    what = "The payout balance is 0, since the capital lies before the evaluation"
    cure = "The interest after payout holds from the start. Set reversion_balance to what is left to repay."
    yield from _about(those(is_repaid), what, cure, "reversion_balance")

    unmeasured = [name for name, well in evaluation.wells.items() if _lacks_quantity(well.assumptions)]
    what = "A cost per foot or per stage has nothing to multiply"
    yield from _about(unmeasured, what, "Set measured_depth_ft and frac_stages.", "measured_depth_ft")


def _lacks_quantity(values: Resolved) -> bool:
    return any(not is_zero(values[cost]) and not values[quantity] for cost, quantity in UNIT_COSTS.items())


def _taxes(evaluation: Evaluation) -> Iterator[Notice]:
    table = evaluation.table
    lost = sum(
        table.lost_tax_losses[row]
        for row, well in enumerate(evaluation.wells.values())
        if not well.consolidation
    )
    lost += sum(each.lost_tax_losses for each in evaluation.consolidations.values())
    if lost >= 0.5:
        yield Notice(
            f"Tax losses of {lost:,.0f} are lost. To use them, set tax_losses to carried_forward or offset.",
            key="tax_losses",
        )


def _consolidations(evaluation: Evaluation) -> Iterator[Notice]:
    if not evaluation.consolidations:
        wells = evaluation.wells.values()
        unpaid = [well.name for well in wells if not is_zero(well.assumptions["shared_opex"])]
        cure = "Put them in one, or use fixed_opex."
        yield from _about(unpaid, "shared_opex is set, but only a consolidation pays it", cure, "shared_opex")
    for each in evaluation.case.consolidations:
        values, disputed = evaluation.hierarchy.resolve_consolidation(each)
        applies = {
            "tax": "income_tax_pct" in disputed or not is_zero(values["income_tax_pct"]),
            "own costs": bool(each.facilities) or not is_zero(values["shared_opex"]),
            "always": True,
        }
        for key, when in _DISPUTES_THAT_MATTER.items():
            if key in disputed and applies[when]:
                used = ASSUMPTIONS[key].describe(values[key])
                yield Notice(
                    f"The wells of '{each.name}' differ in {key}, so it takes the case's: {used}. "
                    "Set it on the consolidation.",
                    each.wells,
                    key,
                )
        members = [evaluation.wells[name].well for name in each.wells] if each.plan else []
        dated = [
            well.name for well in members if {"spud_date", "production_start"} & {*well.assumptions.values}
        ]
        yield from _about(dated, f"The plan '{each.name}' overrides dates set on the well", key="spud_date")


def _returns(evaluation: Evaluation) -> Iterator[Notice]:
    scopes = {"The case": TOTAL} | {
        f"'{name}'": Scope("consolidation", name) for name in evaluation.consolidations
    }
    if evaluation.reference:
        scopes["The increment"] = INCREMENTAL
    for label, scope in scopes.items():
        if caution := evaluation.score(scope).caution:
            yield Notice(f"{label} has an IRR to read with care. {caution}")
    if len(evaluation.wells) > 1:
        names = [evaluation.table.names[row] for row in sorted(evaluation.table.scores.irr_cautions)]
        yield from _about(
            names,
            "NPV is 0 at a positive rate that is not the IRR, or IRR and NPV disagree",
            "See each well's IRR note.",
        )
