"""British Columbia's old rules, under which current and transition wells pay until the new framework."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from economics.engine.amounts import NEGLIGIBLE, Amount, Mask, plus, times
from economics.royalties.regime import ByProduct, share_of

if TYPE_CHECKING:
    from economics.royalties.sales import Sales

PRICED_VINTAGES = ("third_tier", "heavy")


def reference_price(sales: Sales) -> Amount:
    """Of gas, in CAD/e3m3."""
    netback = sales.gas_price_per_e3m3 - sales.block["bc_gas_cost_allowance_cad_e3m3"]
    return np.maximum(netback, sales.block["bc_posted_minimum_cad_e3m3"])


def is_conservation(sales: Sales) -> Mask:
    return np.array([row["bc_gas_type"] == "conservation" for row in sales.block.rows])[:, None]


def rates(sales: Sales, values: ByProduct, months: Mask, has_reduction: bool) -> ByProduct:
    """After the producer cost of service. `months` are those in which the old rules hold."""
    found = dict.fromkeys(sales.products, sales.block["bc_byproduct_rate_pct"])
    byproducts = [product for product in found if product not in ("oil", "gas")]
    sales.rests_on(months & sales.sells(*byproducts), "bc_byproduct_rate_pct")
    if "oil" in found:
        found["oil"] = _oil_rate(sales, months & sales.sells("oil"))
    if "gas" in found:
        gas_months = months & sales.sells("gas")
        found["gas"] = _gas_rate(sales, gas_months)
        if has_reduction:
            found["gas"] = found["gas"] * _reduction(sales, gas_months)
    return _less_cost_of_service(found, values, sales, months)


def _gas_rate(sales: Sales, months: Mask) -> Amount:
    price, conservation = reference_price(sales), is_conservation(sales)

    def rate(key: str, threshold_key: str, wells: Mask) -> Amount:
        sales.rests_on(months & wells, key, threshold_key)
        minimum, marginal, maximum = sales.row(key)
        above = share_of(np.maximum(price - sales.block[threshold_key], 0), price)
        return np.clip(minimum + (marginal - minimum) * above, minimum, maximum) / 100

    def by_base(base: str, wells: Mask) -> Amount:
        threshold = "bc_fixed_price_cad_e3m3" if base == "15" else "bc_select_price_cad_e3m3"
        return rate(f"bc_base_{base}_rates", threshold, wells & ~conservation)

    sales.rests_on(months, "bc_gas_type")
    sales.rests_on(months & ~conservation, "bc_gas_base")
    of_oil_wells = rate("bc_conservation_rates", "bc_fixed_price_cad_e3m3", conservation)
    return np.where(conservation, of_oil_wells, sales.by_value("bc_gas_base", by_base))


def _reduction(sales: Sales, months: Mask) -> Amount:
    """What is left of the gas rate."""
    eligible, daily = ~is_conservation(sales), sales.wellhead_e3m3 / sales.block.timeline.days

    def left(program: str, wells: Mask) -> Amount:
        if program == "none":
            return 1.0
        threshold, power = sales.row(f"bc_{program}_reduction")
        sales.rests_on(months & wells & eligible & (daily < threshold), f"bc_{program}_reduction")
        return 1 - (np.maximum(threshold - daily, 0) / threshold) ** power

    sales.rests_on(months & eligible, "bc_reduction")
    return np.where(eligible, sales.by_value("bc_reduction", left), 1.0)


def _oil_rate(sales: Sales, months: Mask) -> Amount:
    volume, price = sales.quantity("oil"), sales.price("oil")

    def crown_m3(vintage: str, wells: Mask) -> Amount:
        sales.rests_on(months & wells, "bc_oil_vintage", f"bc_{vintage}_oil_share")
        exempt, divisor, knee, base, slope = sales.row(f"bc_{vintage}_oil_share")
        low = np.maximum(volume - exempt, 0) ** 2 / divisor
        share = np.where(volume <= knee, low, base + slope * (volume - knee))
        if vintage not in PRICED_VINTAGES:
            return share
        sales.rests_on(months & wells, f"bc_{vintage}_price_factor")
        threshold, steepness, cap = sales.row(f"bc_{vintage}_price_factor")
        return share * np.minimum(1 + steepness * share_of(np.maximum(price - threshold, 0), price), cap)

    return sales.by_value("bc_oil_vintage", crown_m3) / np.maximum(volume, NEGLIGIBLE)


def _less_cost_of_service(rates: ByProduct, values: ByProduct, sales: Sales, months: Mask) -> ByProduct:
    block, conservation = sales.block, is_conservation(sales)
    served = [product for product in rates if product != "oil"]
    default = times(conservation, block["bc_conservation_service_cad_e3m3"])
    cost = times(sales.given("bc_cost_of_service_cad_e3m3", default), sales.wellhead_e3m3)
    charged = months & (cost > 0)
    sales.rests_on(charged, "bc_cost_of_service_cap_pct")
    sales.rests_on(
        charged & ~block.is_set("bc_cost_of_service_cad_e3m3")[:, None], "bc_conservation_service_cad_e3m3"
    )
    kept = 1 - share_of(cost, plus(*(values[each] for each in served)), block["bc_cost_of_service_cap_pct"])
    return rates | {product: rates[product] * kept for product in served}
