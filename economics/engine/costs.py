"""Royalty, production taxes, operating costs and transport, at 100%."""

import numpy as np

from economics.case.catalogue import NGLS
from economics.engine.amounts import Amount, Indices, Mask, is_nil, last_true, plus, times
from economics.engine.block import Block
from economics.engine.ledger import Ledger
from economics.engine.lines import PRODUCTS
from economics.engine.sales import inlet_gas, sold_mmbtu
from economics.royalties.royalty import Royalty
from economics.volumes import BBL_PER_M3, MCF_PER_M3, METRES_PER_FOOT

GRAVITY = 9.80665
JOULES_PER_KWH = 3.6e6


def reaches(volume: Amount, daily_rate: Amount, block: Block) -> Mask:
    """A rate that is exactly at its threshold counts, whatever rounding did to it."""
    return block.full(volume) >= daily_rate * block.timeline.days * (1 - 1e-9)


def severance_and_ad_valorem(gross: Ledger, block: Block, share: Amount) -> tuple[Amount, Amount]:
    """Both taxes on a share of revenue, as negative amounts."""
    oil = times(
        plus(gross["oil_revenue"], gross["condensate_revenue"]), block["oil_severance_pct"], share, -1
    )
    gas = times(plus(gross["gas_revenue"], gross["ngl_revenue"]), block["gas_severance_pct"], share, -1)
    severance = plus(oil, gas)
    if is_nil(block["ad_valorem_pct"]):
        return severance, 0.0
    return severance, times(plus(times(gross["revenue"], share), severance), block["ad_valorem_pct"], -1)


def add_royalty_and_taxes(gross: Ledger, royalty: Royalty, block: Block) -> None:
    revenue = gross["revenue"]
    gross["royalty"] = plus(times(revenue, royalty.flat, -1), times(plus(*royalty.paid.values()), -1))
    taxed = _less_crown_royalty(gross, royalty.paid)
    gross["severance_tax"], gross["ad_valorem_tax"] = severance_and_ad_valorem(taxed, block, 1 - royalty.flat)
    gross["sales_tax"] = times(revenue, block["sales_tax_pct"], -1)
    gross["mining_tax"] = times(revenue, block["mining_tax_pct"], -1)
    gross.total_up("production_tax")


def add_opex(gross: Ledger, block: Block, live: Mask) -> None:
    def paid(*factors: Amount | Mask) -> Amount:
        return times(*factors, block["opex_factor"], -1)

    plant_fee = plus(block["plant_opex"], block["plant_capital_recovery"])
    gross.update(
        fixed_opex=paid(live, block["fixed_opex"]),
        oil_opex=paid(gross["oil"], block["oil_opex"]),
        gas_opex=paid(gross["gas"], block["gas_heat_value"], block["gas_opex"]),
        condensate_opex=paid(gross["condensate"], block["condensate_opex"]),
        water_opex=paid(gross["water"], block["water_opex"]),
        injection_opex=plus(
            paid(gross["water_injection"], block["water_injection_opex"]),
            paid(gross["gas_injection"], block["gas_injection_opex"]),
        ),
        plant_opex=paid(inlet_gas(gross, block), plant_fee),
        compression_opex=paid(_compression(gross["gas"], block)),
        lifting=paid(_lifting(gross, block)),
    )
    gross.total_up("opex")


def add_transport(gross: Ledger, block: Block) -> None:
    def moving(liquid: str) -> Amount:
        return times(gross[f"sold_{liquid}"], block[f"{liquid}_transport"], -1)

    gross["oil_transport"] = moving("oil")
    gross["condensate_transport"] = moving("condensate")
    gross["ngl_transport"] = plus(*map(moving, NGLS))
    if not is_nil(block["gas_transport"]):
        produced = times(gross["gas"], block["gas_heat_value"])
        mmbtu = block.choose("gas_transport_basis", produced=produced, sales=sold_mmbtu(gross, block))
        gross["gas_transport"] = times(mmbtu, block["gas_transport"], -1)
    gross.total_up("transport")


def _less_crown_royalty(gross: Ledger, paid: Ledger) -> Ledger:
    """The lines of revenue, each product's after its own royalty."""
    if not paid:
        return gross
    net = Ledger({f"{product}_revenue": gross[f"{product}_revenue"] - paid[product] for product in PRODUCTS})
    net.total_up("ngl_revenue", "revenue")
    return net


def _compression(gas: Amount, block: Block) -> Amount:
    before, after = block["gas_opex_before_compression"], block["gas_opex_after_compression"]
    if is_nil(gas) or (is_nil(before) and is_nil(after)):
        return 0.0
    flows_freely = np.arange(block.timeline.count) <= last_free_flow(gas, block)[:, None]
    return gas * np.where(flows_freely, before, after)


def last_free_flow(gas: Amount, block: Block) -> Indices:
    return last_true(reaches(gas, block["compression_hurdle_rate"], block))


def _lifting(gross: Ledger, block: Block) -> Amount:
    depth_m = times(block["true_vertical_depth_ft"], METRES_PER_FOOT)
    cost_per_kg = times(block["electricity_price"], depth_m, GRAVITY / JOULES_PER_KWH)
    if is_nil(cost_per_kg):
        return 0.0

    def kilograms(oil: Amount, water: Amount, gas: Amount) -> Amount:
        liquids = plus(times(oil, block["oil_density"]), times(water, block["water_density"]))
        return plus(times(liquids, 1 / BBL_PER_M3), times(gas, block["gas_density"], 1 / MCF_PER_M3))

    lifted = kilograms(plus(gross["oil"], gross["condensate"]), gross["water"], gross["gas"])
    injected = kilograms(0.0, gross["water_injection"], gross["gas_injection"])
    return cost_per_kg * (
        lifted / block["lift_efficiency_pct"] + injected / block["injection_efficiency_pct"]
    )
