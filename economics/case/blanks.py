"""What a well's inputs leave out or waste, as far as that shows without a run."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from economics.case.catalogue import INITIAL_CAPITAL, NGLS
from economics.case.hierarchy import AFTER_PAYOUT, NRI, Hierarchy, Scope
from economics.case.resolve import ResolvedWell
from economics.case.schedule import Table, by_month, is_zero
from economics.volumes import HYDROCARBONS

_OPEX = (
    *("fixed_opex", "oil_opex", "gas_opex", "condensate_opex", "shared_opex", "plant_opex"),
    *("gas_opex_before_compression", "gas_opex_after_compression", "electricity_price"),
)
_PRODUCTION_TAXES = (
    "oil_severance_pct",
    "gas_severance_pct",
    "ad_valorem_pct",
    "sales_tax_pct",
    "mining_tax_pct",
)
_RECENT_MONTHS = 3
_RESTART = 2.0
"""A curve that starts at this many times the recent rate was probably set before the last months came in."""


@dataclass(frozen=True)
class Subject:
    """A well, with the questions that the rules ask of it."""

    resolved: ResolvedWell
    hierarchy: Hierarchy

    def lacks(self, *keys: str) -> bool:
        """No level sets any of them. A 0 that was typed is an answer."""
        return self.resolved.assumptions.keys().isdisjoint(keys)

    def has(self, *keys: str) -> bool:
        values = self.resolved.assumptions
        return any(key in values and not is_zero(values[key]) for key in keys)

    @cached_property
    def streams(self) -> set[str]:
        """Those that it has in the evaluation, or will be forecast to."""
        well, case = self.resolved.well, self.hierarchy.case
        type_well = next((each for each in case.type_wells if each.name == well.type_well), None)
        declines = well.decline or (type_well.decline if type_well else {})
        streams = {stream for stream, decline in declines.items() if decline.qi}
        if type_well and type_well.analogs and not declines:
            known = [name for name in type_well.analogs.wells if self.hierarchy.has(Scope("well", name))]
            analogs = [self.hierarchy.well(name).volumes for name in known]
            streams |= {stream for volumes in analogs if volumes for stream in volumes.streams}
        if well.volumes:
            is_fitted = self.resolved.assumptions["forecast"] == "auto"
            skipped = 0 if is_fitted else max(case.evaluation_start - well.volumes.first_month, 0)
            streams |= {stream for stream, values in well.volumes.streams.items() if values[skipped:].any()}
        return streams

    @property
    def produces(self) -> bool:
        return not self.streams.isdisjoint(HYDROCARBONS)

    @property
    def is_flat(self) -> bool:
        """It pays royalty_pct, and not a Crown royalty."""
        return bool(self.resolved.assumptions["royalty_regime"] == "flat")

    @property
    def bears_costs(self) -> bool:
        return self.produces and bool(
            self.resolved.assumptions["working_interest_pct"] or self.has(AFTER_PAYOUT)
        )


@dataclass(frozen=True)
class Rule:
    key: str
    """The input to look at."""
    text: str
    applies: Callable[[Subject], object]


def takes_over_all_revenue(well: ResolvedWell, start: int, months: int) -> bool:
    """The working interest's share after royalty and the royalty interest come to more than the whole."""
    values = well.assumptions
    if not values["royalty_interest_pct"] or values["royalty_regime"] != "flat":
        return False
    interest = max(values["working_interest_pct"], values[AFTER_PAYOUT] or 0)
    shares = (
        interest * (1 - by_month(values["royalty_pct"], start, months) / 100) + values["royalty_interest_pct"]
    )
    return bool((shares > 100 + 1e-9).any())


def _unpriced() -> Iterator[Rule]:
    def rule(product: str, key: str, is_sold: Callable[[Subject], object]) -> Rule:
        return Rule(
            key,
            f"No price is set for the {product} produced. Set {key}.",
            lambda well: not well.has(key, f"{product}_price_offset") and is_sold(well),
        )

    def stream(name: str) -> Rule:
        return rule(name, "gas_price" if name == "gas" else "oil_price", lambda well: name in well.streams)

    def liquid(name: str) -> Rule:
        return rule(
            name, f"{name}_price_pct", lambda well: well.has(f"{name}_yield") and "gas" in well.streams
        )

    yield from map(stream, HYDROCARBONS)
    yield from map(liquid, NGLS)


def _exceeds_revenue(well: Subject) -> bool:
    case = well.hierarchy.case
    return takes_over_all_revenue(well.resolved, case.evaluation_start, case.months)


def _exceeds_royalty(well: Subject) -> bool:
    values, case = well.resolved.assumptions, well.hierarchy.case
    if not (well.has("royalty_interest_pct") and well.bears_costs and well.is_flat) or _exceeds_revenue(well):
        return False
    paid = by_month(values["royalty_pct"], case.evaluation_start, case.months)
    return bool((paid < values["royalty_interest_pct"] - 1e-9).any())


def _restarts(well: Subject) -> bool:
    own = well.resolved.well
    if not (own.volumes and own.decline) or well.resolved.has_imported_forecast:
        return False
    return any(
        0 < _RESTART * own.volumes.streams[stream][-_RECENT_MONTHS:].max() / 30 < own.decline[stream].qi
        for stream in HYDROCARBONS
        if stream in own.decline and stream in own.volumes.streams
    )


def _cuts_history(well: Subject) -> bool:
    resolved, start = well.resolved, well.hierarchy.case.evaluation_start
    if well.lacks("production_start") or resolved.history_end is None or not resolved.well.volumes:
        return False
    span = resolved.well.volumes.active_span()
    return span is not None and max(span[0], start) <= min(
        resolved.production_start - 1, resolved.history_end
    )


def _has_no_forecast(well: Subject) -> bool:
    resolved = well.resolved
    if resolved.well.decline or resolved.well.type_well or resolved.has_imported_forecast:
        return False
    is_cut_short = resolved.decline_start <= well.hierarchy.case.evaluation_end
    return well.lacks("forecast") and well.produces and is_cut_short


def _is_free(well: Subject) -> bool:
    resolved = well.resolved
    is_new = (
        resolved.well.well_type != "existing" and resolved.spud_date >= well.hierarchy.case.evaluation_start
    )
    is_paid = resolved.well.capex or not well.lacks(*INITIAL_CAPITAL)
    return is_new and not is_paid and resolved.history_end is None and well.bears_costs


def _stale(key: str) -> Rule:
    def applies(well: Subject) -> bool:
        table = well.resolved.assumptions[key]
        ended = isinstance(table, Table) and table.months[-1] < well.hierarchy.case.evaluation_start - 12
        return ended and len(table.months) > 12 and key.removesuffix("_price") in well.streams

    text = f"The table of {key} ends over a year before the evaluation starts, so its last price holds throughout."
    return Rule(key, f"{text} Add later prices.", applies)


def _uncosted(stream: str, what: str) -> Rule:
    key = f"{stream}_opex"
    return Rule(
        key,
        f"{what} at no cost. Set {key}.",
        lambda well: well.lacks(key, "electricity_price") and stream in well.streams,
    )


# fmt: off
WITHOUT_A_RUN = (
    Rule("production_start", "No volumes in the evaluation. Check the dates, or add volumes, a decline or a type well.",
         lambda well: not well.streams),
    *_unpriced(),
    Rule("royalty_interest_pct", "The working and royalty interests together take more than 100% of the revenue. "
         "Lower one, or count the royalty interest in royalty_pct too.", _exceeds_revenue),
)
"""The warnings of a run say the same, and more exactly."""

DOUBTS = (
    Rule("royalty_interest_pct", "The royalty interest is more than the lease pays in royalty. "
         "Count it in royalty_pct too.", _exceeds_royalty),
    Rule("working_interest_pct", "There is neither a working nor a royalty interest, so nothing is earned. Set one.",
         lambda well: well.produces and not well.bears_costs and not well.has("royalty_interest_pct")),
    Rule(AFTER_PAYOUT, "A reversion balance changes nothing without an interest after payout. Set that interest.",
         lambda well: well.has("reversion_balance") and well.lacks(AFTER_PAYOUT)),
    Rule("reversion_balance", "There is nothing to pay out, so the interest after payout holds from the start. "
         "Set reversion_balance, or the well's capital.",
         lambda well: not well.lacks(AFTER_PAYOUT) and well.lacks("reversion_balance", *INITIAL_CAPITAL)),
    Rule("ngl_basis", "NGL yields are set, but the NGL basis is none, so no NGL is sold. Choose a basis.",
         lambda well: well.resolved.assumptions["ngl_basis"] == "none" and "gas" in well.streams
         and well.has(*(f"{ngl}_yield" for ngl in NGLS))),
    Rule("production_start", "Reported volumes lie before the production start and are left out. Move it earlier.",
         _cuts_history),
    Rule("decline", "The well's own decline starts at over twice its recent rate. Unless a workover is planned, "
         "lower qi: the curve starts after the last reported month.", _restarts),
    _stale("oil_price"),
    _stale("gas_price"),
)

BLANKS = (
    Rule("forecast", "There is no forecast, so production ends with the last reported month. "
         "Set forecast to auto, or give a decline.", _has_no_forecast),
    Rule("capital_cost", "A new well costs nothing to drill. Set capital_cost, or its drilling and completion costs.",
         _is_free),
    Rule("fixed_opex", "There is no operating cost, so no economic limit either. Set fixed_opex or a cost per unit.",
         lambda well: well.lacks(*_OPEX) and well.bears_costs),
    Rule("royalty_pct", f"No royalty is paid. Set royalty_pct or {NRI}.",
         lambda well: well.lacks("royalty_pct", NRI) and well.bears_costs and well.is_flat),
    _uncosted("water", "Water is produced"),
    _uncosted("water_injection", "Water is injected"),
    _uncosted("gas_injection", "Gas is injected"),
    Rule("condensate_opex", "Condensate does not bear the oil opex, and has none of its own. Set condensate_opex.",
         lambda well: well.has("oil_opex") and well.lacks("condensate_opex") and "condensate" in well.streams),
    Rule("true_vertical_depth_ft", "Electricity has a price, but with no depth lifting costs nothing. "
         "Set true_vertical_depth_ft.",
         lambda well: well.has("electricity_price") and well.lacks("true_vertical_depth_ft") and well.streams),
    Rule("compression_hurdle_rate", "With no hurdle rate, compression never starts. Set compression_hurdle_rate.",
         lambda well: well.has("gas_opex_after_compression") and well.lacks("compression_hurdle_rate")
         and "gas" in well.streams),
    Rule("oil_severance_pct", "No production tax is paid. Set the severance, ad valorem, sales or mining tax.",
         lambda well: well.lacks(*_PRODUCTION_TAXES) and well.produces and well.is_flat),
    Rule("abandonment_cost", "Abandonment costs nothing. Set abandonment_cost.",
         lambda well: well.lacks("abandonment_cost") and well.bears_costs),
    Rule("income_tax_pct", "No income tax is paid, so the results are before tax. Set income_tax_pct.",
         lambda well: well.lacks("income_tax_pct") and well.produces),
)
# fmt: on
