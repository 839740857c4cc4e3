"""British Columbia's current, transition and new frameworks, which all end on the new rates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from economics.engine.amounts import Amount, Mask, first_true, is_nil, plus, times
from economics.months import Month
from economics.royalties import bc_old_rules, inputs
from economics.royalties.constants import read_constants
from economics.royalties.past import producing_days_before
from economics.royalties.regime import (
    Assessment,
    ByProduct,
    Province,
    Recovery,
    Regime,
    Values,
    share_of,
)

if TYPE_CHECKING:
    from economics.royalties.sales import Sales

PROVINCE = Province(
    "British Columbia", ("britishcolumbia", "bc"), inputs.BRITISH_COLUMBIA, read_constants("british-columbia")
)

_LOWEST = "bc_new_minimum_rate_pct"
_GAS_VALUE = ("bc_posted_minimum_cad_e3m3", "bc_gas_cost_allowance_cad_e3m3")
_CURVE_OF = {"gas": "gas", "oil": "oil", "condensate": "oil", "pentanes": "oil"}
_NEW_RATES = (
    "bc_new_gas_rates",
    "bc_new_oil_rates",
    "bc_new_ngl_rates",
    "bc_new_allowance_cad_e3m3",
    _LOWEST,
)


def assess_legacy(sales: Sales) -> Assessment:
    rates, values = _old_then_new(sales, sales.is_producing, has_reduction=True)
    return Assessment(_less_deep_credit(rates, values, sales), values)


def assess_transition(sales: Sales) -> Assessment:
    block = sales.block
    gas_hours, oil_hours = sales.row("bc_default_transition_hours")
    hours = sales.given(
        "bc_transition_hours", np.where(bc_old_rules.is_conservation(sales), oil_hours, gas_hours)
    )
    start, month_length = block.timeline.start, block.timeline.month_length
    days = np.array([producing_days_before(well, start, month_length) for well in sales.wells])
    balance = np.maximum(block.full(hours)[:, 0] - 24 * days, 0)
    used = 24 * block.timeline.days * sales.is_producing
    after = balance[:, None] - np.cumsum(used, axis=1)
    is_opening = after + used > 0

    rates, values = _old_then_new(sales, ~is_opening, has_reduction=False)
    for product in rates:
        key = "bc_transition_rate_pct" if product in ("oil", "gas") else "bc_transition_byproduct_rate_pct"
        rates[product] = np.where(is_opening, block[key], rates[product])
        sales.rests_on(is_opening & sales.sells(product), key)
    by_default = ~block.is_set("bc_transition_hours")[:, None]
    sales.rests_on(is_opening & by_default, "bc_default_transition_hours", "bc_gas_type")
    return Assessment(rates, values, Recovery(balance, first_true(after <= 0)))


def assess_new(sales: Sales) -> Assessment:
    block = sales.block
    capital = sales.given("bc_capital_remaining_cad", sales.initial_capital[:, None])
    share, recovery = sales.recover(
        "bc_capital_remaining_cad", block.full(capital)[:, 0] + 0.0, block.full(plus(*sales.value.values()))
    )
    rates: ByProduct = {
        product: share * block[_LOWEST] + (1 - share) * rate
        for product, rate in _new_rates(sales, sales.is_producing).items()
    }
    return Assessment(_less_allowance(rates, sales), recovery=recovery)


def _months_since_new_framework(sales: Sales) -> Amount:
    return np.array(sales.block.timeline.months) - sales.block["bc_new_framework_date"]


def _old_then_new(sales: Sales, months: Mask, has_reduction: bool) -> tuple[ByProduct, ByProduct]:
    """The rates and the values. `months` are those in which the caller will use the rates."""
    is_old = np.less(_months_since_new_framework(sales), 0)
    sales.rests_on(months, "bc_new_framework_date")
    new = _less_allowance(_new_rates(sales, months & ~is_old), sales)
    values = dict(sales.value)
    if not is_old.any():
        return new, values
    if "gas" in values:
        values["gas"] = np.where(is_old, bc_old_rules.reference_price(sales) * sales.sold_e3m3, values["gas"])
        sales.rests_on(is_old & sales.sells("gas"), *_GAS_VALUE)
    old = bc_old_rules.rates(sales, values, months & is_old, has_reduction)
    return {product: np.where(is_old, old[product], new[product]) for product in new}, values


def _new_rates(sales: Sales, months: Mask) -> ByProduct:
    def rate(product: str) -> Amount:
        def on_curve(points: Sequence[Sequence[float]], _: Mask) -> Amount:
            prices, percents = np.array(points).T
            return np.interp(sales.price(product), prices, percents) / 100

        key = f"bc_new_{_CURVE_OF.get(product, 'ngl')}_rates"
        sales.rests_on(months & sales.sells(product), key, _LOWEST)
        return sales.by_value(key, on_curve)

    return {product: rate(product) for product in sales.products}


def _gas_and_byproducts(rates: ByProduct, values: ByProduct) -> tuple[Amount, Amount]:
    """Their royalty and their value."""
    products = [product for product in rates if product != "oil"]
    royalty = plus(*(rates[each] * values[each] for each in products))
    return royalty, plus(*(values[each] for each in products))


def _less(rates: ByProduct, deduction: Amount, royalty: Amount) -> ByProduct:
    kept = 1 - share_of(deduction, royalty)
    return {product: rate if product == "oil" else rate * kept for product, rate in rates.items()}


def _less_allowance(rates: ByProduct, sales: Sales) -> ByProduct:
    cost = times(sales.block["bc_new_allowance_cad_e3m3"], sales.wellhead_e3m3)
    if is_nil(cost):
        return rates
    royalty, value = _gas_and_byproducts(rates, sales.value)
    room = np.maximum(royalty - sales.block[_LOWEST] * value, 0)
    return _less(rates, np.minimum(royalty * share_of(cost, value), room), royalty)


def _less_deep_credit(rates: ByProduct, values: ByProduct, sales: Sales) -> ByProduct:
    block, since = sales.block, _months_since_new_framework(sales)
    if is_nil(block["bc_deep_credit_cad"]):
        return rates
    royalty, value = _gas_and_byproducts(rates, values)
    minimum = np.maximum(block["bc_minimum_royalty_pct"], (since >= 0) * block[_LOWEST])
    room = block.full(np.maximum(royalty - minimum * value, 0) * (since <= block["bc_deep_credit_months"]))
    spent = room * sales.recover("bc_deep_credit_cad", block.column("bc_deep_credit_cad"), room)[0]
    sales.rests_on(spent > 0, "bc_minimum_royalty_pct", "bc_deep_credit_months")
    return _less(rates, spent, royalty)


def _reads_of_old_rules(values: Values) -> Iterator[str]:
    vintage, base = values["bc_oil_vintage"], values["bc_gas_base"]
    yield from (*_NEW_RATES, *_GAS_VALUE, "bc_new_framework_date", "bc_gas_type", "bc_oil_vintage")
    yield from ("bc_gas_transition_date", "bc_oil_transition_date", f"bc_{vintage}_oil_share")
    yield from ("bc_cost_of_service_cad_e3m3", "bc_cost_of_service_cap_pct", "bc_byproduct_rate_pct")
    if vintage in bc_old_rules.PRICED_VINTAGES:
        yield f"bc_{vintage}_price_factor"
    if values["bc_gas_type"] == "conservation":
        yield from ("bc_conservation_rates", "bc_fixed_price_cad_e3m3", "bc_conservation_service_cad_e3m3")
    else:
        yield from ("bc_gas_base", f"bc_base_{base}_rates")
        yield "bc_fixed_price_cad_e3m3" if base == "15" else "bc_select_price_cad_e3m3"


def _legacy_reads(values: Values) -> Iterator[str]:
    yield from _reads_of_old_rules(values)
    yield from ("bc_deep_credit_cad", "bc_minimum_royalty_pct", "bc_deep_credit_months")
    if values["bc_gas_type"] != "conservation":
        yield "bc_reduction"
        if values["bc_reduction"] != "none":
            yield f"bc_{values['bc_reduction']}_reduction"


def _transition_reads(values: Values) -> Iterator[str]:
    yield from _reads_of_old_rules(values)
    yield from ("bc_transition_hours", "bc_default_transition_hours")
    yield from ("bc_transition_rate_pct", "bc_transition_byproduct_rate_pct")


def _is_new(values: Values, spud: Month, is_oil_well: bool) -> bool:
    return bool(spud >= values["bc_new_framework_date"])


def _is_legacy(values: Values, spud: Month, is_oil_well: bool) -> bool:
    if "bc_gas_type" in values:
        is_oil_well = values["bc_gas_type"] == "conservation"
    return bool(spud < values["bc_oil_transition_date" if is_oil_well else "bc_gas_transition_date"])


LEGACY = Regime("bc_legacy", "BC current", PROVINCE, assess_legacy, _legacy_reads, _is_legacy)
TRANSITION = Regime(
    "bc_transition",
    "BC transition",
    PROVINCE,
    assess_transition,
    _transition_reads,
    lambda *well: not (_is_legacy(*well) or _is_new(*well)),
    recovery_unit="h",
)
NEW = Regime(
    "bc_new",
    "BC new",
    PROVINCE,
    assess_new,
    lambda values: (*_NEW_RATES, "bc_capital_remaining_cad"),
    _is_new,
)
