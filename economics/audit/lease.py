"""A well at 100%, down to EBITDA: volumes, sales, royalty, production tax and costs."""

from economics.audit.inputs import Assumed
from economics.audit.limits import add_natural_life, reaches
from economics.audit.sheets import CENTS, FRACTION, LedgerSheet
from economics.audit.terms import IF, NIL, ONE, Term, flag, plus
from economics.audit.timeline import TimelineSheet
from economics.case.catalogue import NGLS
from economics.case.hierarchy import NRI
from economics.engine.costs import GRAVITY, JOULES_PER_KWH
from economics.engine.lines import LINES, PRODUCTS
from economics.engine.sales import MCF_PER_BBL_OF_METHANE
from economics.engine.wellhead import wellhead_volumes
from economics.engine.wells import Leases
from economics.royalties.registry import FLAT, REGIME
from economics.volumes import BBL_PER_M3, MCF_PER_M3, METRES_PER_FOOT, STREAMS


def add_lease(sheet: LedgerSheet, given: Assumed, time: TimelineSheet, engine: Leases) -> None:
    _add_volumes(sheet, given, engine)
    add_natural_life(sheet, time)
    _add_sold_volumes(sheet, given)
    _add_revenue(sheet, given)
    _add_royalty_and_taxes(sheet, given, engine)
    _add_opex(sheet, given, time)
    _add_transport(sheet, given)
    _total_up(sheet, "ebitda", always=True)


def severance(revenue: dict[str, Term], given: Assumed) -> Term:
    """On each product's revenue, as a positive amount."""
    oil, gas = revenue["oil"] + revenue["condensate"], plus(*(revenue[each] for each in ("gas", *NGLS)))
    return oil * given["oil_severance_pct"] + gas * given["gas_severance_pct"]


def revenue_by_product(sheet: LedgerSheet) -> dict[str, Term]:
    return {product: sheet[f"gross_{product}_revenue"] for product in PRODUCTS}


def _total_up(sheet: LedgerSheet, key: str, always: bool = False) -> Term:
    return sheet.gross(key, plus(*(sheet[f"gross_{part}"] for part in LINES[key].parts)), always)


def _add_volumes(sheet: LedgerSheet, given: Assumed, engine: Leases) -> None:
    sheet.section("1. Volumes, before any limit")
    volumes, factor = wellhead_volumes(engine.wells, engine.block.timeline), given["volume_factor"]
    for key, stream in STREAMS.items():
        values = engine.block.full(volumes[key])[0]
        if factor is ONE:
            sheet.amounts(f"gross_{key}", f"{stream.label} ({stream.unit})", values)
        else:
            unrisked = sheet.amounts(f"unrisked_{key}", f"{stream.label}, unrisked ({stream.unit})", values)
            sheet.gross(key, unrisked * factor)
    sheet.gross(
        "boe", sheet["gross_oil"] + sheet["gross_condensate"] + sheet["gross_gas"] / given["gas_per_boe"]
    )


def _add_sold_volumes(sheet: LedgerSheet, given: Assumed) -> None:
    sheet.section("2. Sales")
    gas, condensate = sheet["gross_gas"], sheet["gross_condensate"]
    inlet = sheet.flow(
        "inlet_gas", "Inlet gas (Mcf)", gas * (1 - given["gas_consumption_pct"] - given["gas_loss_pct"])
    )
    residue = sheet.flow(
        "residue_gas", "Residue gas (Mcf)", inlet * (1 - given["plant_loss_pct"] - given["plant_fuel_pct"])
    )
    basis = {"produced": gas, "inlet": inlet, "sales": residue}.get(given.values["ngl_basis"])
    claimed = methane = given["condensate_methane_pct"]
    if basis is not None:
        for ngl in NGLS:
            share = given[f"condensate_{ngl}_pct"]
            claimed += share
            barrels = basis * given[f"{ngl}_yield"] + condensate * share
            sheet.flow(f"sold_{ngl}", f"{ngl.title()} sold (bbl)", barrels)
    sheet.flow("sold_condensate", "Condensate sold (bbl)", condensate * (1 - claimed))
    sold_gas = residue + condensate * methane * MCF_PER_BBL_OF_METHANE
    sheet.flow("sold_mmbtu", "Gas sold (MMBtu)", sold_gas * given["gas_heat_value"])


def _sold(sheet: LedgerSheet, product: str) -> Term:
    return sheet[{"oil": "gross_oil", "gas": "sold_mmbtu"}.get(product, f"sold_{product}")]


def _sales_price(product: str, given: Assumed) -> Term:
    if product == "gas":
        return given["gas_price"] * given["gas_price_factor"] + given["gas_price_offset"]
    share = ONE if product == "oil" else given[f"{product}_price_pct"]
    return given["oil_price"] * given["liquid_price_factor"] * share + given[f"{product}_price_offset"]


def _add_revenue(sheet: LedgerSheet, given: Assumed) -> None:
    for product in PRODUCTS:
        if sold := _sold(sheet, product):
            label = f"{product.title()} sales price ($/{'MMBtu' if product == 'gas' else 'bbl'})"
            price = sheet.column(f"{product}_sales_price", label, _sales_price(product, given), CENTS)
            sheet.gross(f"{product}_revenue", sold * price)
    _total_up(sheet, "ngl_revenue")
    _total_up(sheet, "revenue")


def _add_royalty_and_taxes(sheet: LedgerSheet, given: Assumed, engine: Leases) -> None:
    sheet.section("3. Royalty, production tax and costs")
    revenue, by_product, kept = sheet["gross_revenue"], revenue_by_product(sheet), ONE
    if not revenue:
        return
    if given.values[REGIME.key] != FLAT:
        for product in PRODUCTS:
            paid = engine.block.full(engine.royalty.paid[product])[0]
            label = f"Crown royalty on {product} ($): fixed value"
            by_product[product] -= sheet.amounts(f"crown_{product}", label, paid, "fixed")
        royalty = sheet.gross("royalty", -plus(*(sheet[f"crown_{product}"] for product in PRODUCTS)))
    else:
        rate = sheet.column("royalty_rate", "Royalty rate", _flat_rate(given), FRACTION)
        royalty, kept = sheet.gross("royalty", -revenue * rate), 1 - rate
    severance_tax = sheet.gross("severance_tax", -severance(by_product, given) * kept)
    sheet.gross("ad_valorem_tax", -(revenue + royalty + severance_tax) * given["ad_valorem_pct"])
    sheet.gross("sales_tax", -revenue * given["sales_tax_pct"])
    sheet.gross("mining_tax", -revenue * given["mining_tax_pct"])
    _total_up(sheet, "production_tax")


def _flat_rate(given: Assumed) -> Term:
    if NRI in given.values and given.values["working_interest_pct"]:
        interest = given.as_written("working_interest_pct")
        return IF(interest > 0, 1 - given.as_written(NRI) / interest, 0)
    return given["royalty_pct"]


def _add_opex(sheet: LedgerSheet, given: Assumed, time: TimelineSheet) -> None:
    def per_unit(stream: str) -> Term:
        return sheet[f"gross_{stream}"] * given[f"{stream}_opex"]

    costs = {
        "fixed_opex": sheet["has_started"] * given["fixed_opex"],
        "oil_opex": per_unit("oil"),
        "gas_opex": per_unit("gas") * given["gas_heat_value"],
        "condensate_opex": per_unit("condensate"),
        "water_opex": per_unit("water"),
        "injection_opex": per_unit("water_injection") + per_unit("gas_injection"),
        "plant_opex": sheet["inlet_gas"] * (given["plant_opex"] + given["plant_capital_recovery"]),
        "compression_opex": _compression(sheet, given, time),
        "lifting": _lifting(sheet, given),
    }
    for key, cost in costs.items():
        sheet.gross(key, -cost * given["opex_factor"])
    _total_up(sheet, "opex")


def _compression(sheet: LedgerSheet, given: Assumed, time: TimelineSheet) -> Term:
    gas, before, after = (
        sheet["gross_gas"],
        given["gas_opex_before_compression"],
        given["gas_opex_after_compression"],
    )
    if not (gas and (before or after)):
        return NIL
    at_hurdle = flag(reaches(gas, given["compression_hurdle_rate"], time))
    flows = sheet.column("flows_freely", "At the hurdle rate", at_hurdle)
    last = sheet.figure("last_free_flow", "Last month before compression", time.last_month(flows.all))
    return gas * IF(time.month_no <= last, before, after)


def _lifting(sheet: LedgerSheet, given: Assumed) -> Term:
    if not (price := given["electricity_price"]) or not (depth := given["true_vertical_depth_ft"]):
        return NIL

    def kilograms(oil: Term, water: Term, gas: Term) -> Term:
        liquids = oil * given["oil_density"] + water * given["water_density"]
        return liquids / BBL_PER_M3 + gas * given["gas_density"] / MCF_PER_M3

    produced = kilograms(
        sheet["gross_oil"] + sheet["gross_condensate"], sheet["gross_water"], sheet["gross_gas"]
    )
    lifted = sheet.flow("lifted_kg", "Lifted (kg)", produced)
    injected = sheet.flow(
        "injected_kg",
        "Injected (kg)",
        kilograms(NIL, sheet["gross_water_injection"], sheet["gross_gas_injection"]),
    )
    moved = lifted / given["lift_efficiency_pct"] + injected / given["injection_efficiency_pct"]
    return price * moved * depth * METRES_PER_FOOT * GRAVITY / JOULES_PER_KWH


def _add_transport(sheet: LedgerSheet, given: Assumed) -> None:
    def moving(liquid: str) -> Term:
        return -_sold(sheet, liquid) * given[f"{liquid}_transport"]

    on_sales = given.values["gas_transport_basis"] == "sales"
    mmbtu = sheet["sold_mmbtu"] if on_sales else sheet["gross_gas"] * given["gas_heat_value"]
    sheet.gross("oil_transport", moving("oil"))
    sheet.gross("gas_transport", -mmbtu * given["gas_transport"])
    sheet.gross("condensate_transport", moving("condensate"))
    sheet.gross("ngl_transport", plus(*map(moving, NGLS)))
    _total_up(sheet, "transport")
