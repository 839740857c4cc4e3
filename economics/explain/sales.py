"""The formulas of what a lease sells, and for how much."""

from economics.case.catalogue import NGLS
from economics.engine import sales
from economics.engine.lines import PRODUCTS
from economics.explain.figure import ONE, Figure, Working, constant, nonzero, product, total
from economics.explain.month import LedgerMonth


def boe(month: LedgerMonth) -> Working:
    gas = month.step("Gas as oil", "BOE", product(month.line("gas"), over=[month.input("gas_per_boe")]))
    return Working(total(*nonzero(month.line("oil"), month.line("condensate"), gas)))


def sold(month: LedgerMonth, sold_product: str) -> Working:
    if sold_product == "oil":
        return month.line("oil").working.noting("All of the oil is sold.")
    if sold_product == "gas":
        per_barrel = constant(sales.MCF_PER_BBL_OF_METHANE, "Gas in a barrel", "Mcf/bbl")
        flashed = product(month.line("condensate"), month.input("condensate_methane_pct"), per_barrel)
        gas = month.step("Gas from condensate", "Mcf", flashed)
        return Working(total(_residue_gas(month), gas if gas.value else None))
    basis = month.inputs.values["ngl_basis"]
    if sold_product == "condensate":
        claims = [f"condensate_{each}_pct" for each in ("methane", *(NGLS if basis != "none" else ()))]
        return Working(product(month.line("condensate"), _share_left(month, "Share left", *claims)))
    if basis == "none":
        return Working(notes=["No NGL is recovered."], facts=[month.input("ngl_basis")])
    gas = {"produced": month.line("gas"), "inlet": inlet_gas(month), "sales": _residue_gas(month)}[basis]
    from_gas = product(gas, month.input(f"{sold_product}_yield"))
    from_condensate = product(month.line("condensate"), month.input(f"condensate_{sold_product}_pct"))
    terms = nonzero(
        month.step("From gas", "bbl", from_gas), month.step("From condensate", "bbl", from_condensate)
    )
    return Working(total(*terms), facts=[month.input("ngl_basis")])


def inlet_gas(month: LedgerMonth) -> Figure:
    left = _share_left(month, "Share left after field use", "gas_consumption_pct", "gas_loss_pct")
    amount = sales.inlet_gas(month.subject.ledger, month.inputs.block)
    return month.step("Plant inlet gas", "Mcf", product(month.line("gas"), left), amount=amount)


def sold_heat(month: LedgerMonth) -> Figure:
    amount = sales.sold_mmbtu(month.subject.ledger, month.inputs.block)
    parts = product(month.line("sold_gas"), month.input("gas_heat_value"))
    return month.step("Heat sold", "MMBtu", parts, amount=amount)


def revenue(month: LedgerMonth, sold_product: str) -> Working:
    volume = sold_heat(month) if sold_product == "gas" else month.line(f"sold_{sold_product}")
    return Working(product(volume, _price(month, sold_product)))


def _price(month: LedgerMonth, sold_product: str) -> Figure:
    if sold_product == "gas":
        unit, scaled = "$/MMBtu", product(month.input("gas_price"), month.optional("gas_price_factor"))
    else:
        share = None if sold_product == "oil" else month.input(f"{sold_product}_price_pct")
        unit = f"$/{PRODUCTS[sold_product]}"
        scaled = product(month.input("oil_price"), month.optional("liquid_price_factor"), share)
    offset = month.optional(f"{sold_product}_price_offset")
    parts = total(month.step("Price before its offset", unit, scaled), offset) if offset else scaled
    amount = sales.sales_price(sold_product, month.inputs.block)
    return month.step(f"Sales price of {sold_product}", unit, parts, amount=amount)


def _residue_gas(month: LedgerMonth) -> Figure:
    left = _share_left(month, "Share left after the plant", "plant_loss_pct", "plant_fuel_pct")
    return month.step("Residue gas", "Mcf", product(inlet_gas(month), left))


def _share_left(month: LedgerMonth, label: str, *losses: str) -> Figure | None:
    lost = [*filter(None, map(month.optional, losses))]
    return month.step(label, "%", total(ONE, less=lost)) if lost else None
