"""Warnings about prices, interests, capital and tax."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from economics.case.blanks import takes_over_all_revenue
from economics.case.catalogue import NGLS, UNIT_COSTS
from economics.case.hierarchy import Resolved
from economics.case.resolve import ResolvedWell
from economics.case.schedule import is_zero
from economics.engine.evaluation import Evaluation
from economics.engine.notices.notice import Notice, about
from economics.volumes import HYDROCARBONS


def of_prices(evaluation: Evaluation) -> Iterator[Notice]:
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
        yield from about(names, f"No price is set for the {product} produced", f"Set {key}.", key)


def of_interests(evaluation: Evaluation) -> Iterator[Notice]:
    start, count = evaluation.timeline.start, evaluation.timeline.count
    names = [name for name, well in evaluation.wells.items() if takes_over_all_revenue(well, start, count)]
    what = "The working and royalty interests together take more than 100% of the revenue"
    cure = "Lower one, or count the royalty interest in royalty_pct too."
    yield from about(names, what, cure, "royalty_interest_pct")


def of_money_left_out(evaluation: Evaluation) -> Iterator[Notice]:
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
    yield from about(
        [*outside],
        f"Dated capex or interest of {sum(outside.values()):,.0f} lies outside the evaluation and is left out",
    )
    yield from about(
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


def of_capital(evaluation: Evaluation) -> Iterator[Notice]:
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
    yield from about(those(lies_outside), what, cure, "spud_date")
    what = "Initial capital is inherited by a well that produced before its spud month"
    cure = "If that capital is sunk, set it for new wells only, or set the spud date."
    yield from about(those(is_inherited_late), what, cure, "spud_date")
    what = "The payout balance is 0, since the capital lies before the evaluation"
    cure = "The interest after payout holds from the start. Set reversion_balance to what is left to repay."
    yield from about(those(is_repaid), what, cure, "reversion_balance")

    wells = evaluation.wells if evaluation.hierarchy.keys_in_use.intersection(UNIT_COSTS) else {}
    unmeasured = [name for name, well in wells.items() if _lacks_quantity(well.assumptions)]
    what = "A cost per foot or per stage has nothing to multiply"
    yield from about(unmeasured, what, "Set measured_depth_ft and frac_stages.", "measured_depth_ft")


def _lacks_quantity(values: Resolved) -> bool:
    return any(not is_zero(values[cost]) and not values[quantity] for cost, quantity in UNIT_COSTS.items())


def of_taxes(evaluation: Evaluation) -> Iterator[Notice]:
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
