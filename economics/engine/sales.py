"""What is sold, and for how much, at 100%."""

from economics.case.catalogue import NGLS
from economics.engine.amounts import Amount, is_nil, plus, times
from economics.engine.block import Block
from economics.engine.ledger import Ledger

MCF_PER_BBL_OF_METHANE = 2.484


def inlet_gas(gross: Ledger, block: Block) -> Amount:
    return times(gross["gas"], 1 - block["gas_consumption_pct"] - block["gas_loss_pct"])


def add_sold_volumes(gross: Ledger, block: Block) -> None:
    condensate, inlet = gross["condensate"], inlet_gas(gross, block)
    residue = times(inlet, 1 - block["plant_loss_pct"] - block["plant_fuel_pct"])
    basis = block.choose("ngl_basis", produced=gross["gas"], inlet=inlet, sales=residue, none=0.0)
    recovers_ngl = block.choose("ngl_basis", produced=1.0, inlet=1.0, sales=1.0, none=0.0)
    shares = {ngl: times(block[f"condensate_{ngl}_pct"], recovers_ngl) for ngl in NGLS}
    for ngl in NGLS:
        gross[f"sold_{ngl}"] = plus(times(basis, block[f"{ngl}_yield"]), times(condensate, shares[ngl]))

    claimed = plus(block["condensate_methane_pct"], *shares.values())
    gross["sold_oil"] = gross["oil"]
    gross["sold_condensate"] = times(condensate, 1 - claimed)
    gross["sold_gas"] = plus(
        residue, times(condensate, block["condensate_methane_pct"], MCF_PER_BBL_OF_METHANE)
    )


def sold_mmbtu(gross: Ledger, block: Block) -> Amount:
    return times(gross["sold_gas"], block["gas_heat_value"])


def sales_price(product: str, block: Block) -> Amount:
    """Per barrel or MMBtu."""
    if product == "gas":
        return plus(times(block["gas_price"], block["gas_price_factor"]), block["gas_price_offset"])
    liquid_price = times(block["oil_price"], block["liquid_price_factor"])
    share = 1.0 if product == "oil" else block[f"{product}_price_pct"]
    return plus(times(liquid_price, share), block[f"{product}_price_offset"])


def add_revenue(gross: Ledger, block: Block) -> None:
    gross["gas_revenue"] = times(sold_mmbtu(gross, block), sales_price("gas", block))
    for liquid in ("oil", "condensate", *NGLS):
        if not is_nil(gross[f"sold_{liquid}"]):
            gross[f"{liquid}_revenue"] = times(gross[f"sold_{liquid}"], sales_price(liquid, block))
    gross.total_up("ngl_revenue", "revenue")
