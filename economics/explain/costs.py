"""The formulas of a lease's operating costs and transport."""

from dataclasses import replace

from economics.case.catalogue import NGLS
from economics.engine import costs
from economics.explain.figure import Figure, Working, by, constant, nonzero, outgoing, product, total
from economics.explain.month import LedgerMonth
from economics.explain.sales import inlet_gas, sold_heat
from economics.volumes import BBL_PER_M3, MCF_PER_M3, METRES_PER_FOOT


def opex(month: LedgerMonth, key: str) -> Working:
    working = _before_factor(month, key)
    return replace(working, parts=outgoing([*working.parts, *by("×", month.optional("opex_factor"))]))


def _before_factor(month: LedgerMonth, key: str) -> Working:
    match key:
        case "fixed_opex":
            return Working(product(month.input(key)))
        case "oil_opex" | "condensate_opex" | "water_opex":
            return Working(_per_unit(month, key.removesuffix("_opex")))
        case "gas_opex":
            return Working(product(_produced_heat(month), month.input(key)))
        case "injection_opex":
            fluids = [
                month.step(f"Injecting {fluid}", "$", _per_unit(month, f"{fluid}_injection"))
                for fluid in ("water", "gas")
            ]
            return Working(product(month.step("Injection cost", "$", total(*nonzero(*fluids)))))
        case "plant_opex":
            fees = total(month.input(key), month.optional("plant_capital_recovery"))
            return Working(product(inlet_gas(month), month.step("Plant fees", "$/Mcf", fees)))
        case "compression_opex":
            return _compression(month)
        case "lifting":
            return Working(product(_electricity(month), month.input("electricity_price")))
    raise KeyError(f"The line {key} has no formula.")


def transport(month: LedgerMonth, key: str) -> Working:
    def moving(liquid: str) -> list[Figure]:
        return product(month.line(f"sold_{liquid}"), month.input(f"{liquid}_transport"))

    if key == "ngl_transport":
        liquids = [month.step(f"Moving {ngl}", "$", moving(ngl)) for ngl in NGLS]
        return Working(total(less=nonzero(*liquids)))
    if key != "gas_transport":
        return Working(outgoing(moving(key.removesuffix("_transport"))))
    on_sales = month.inputs.values["gas_transport_basis"] == "sales"
    heat = sold_heat(month) if on_sales else _produced_heat(month)
    return Working(outgoing(product(heat, month.input(key))), facts=[month.input("gas_transport_basis")])


def _per_unit(month: LedgerMonth, stream: str) -> list[Figure]:
    return product(month.line(stream), month.input(f"{stream}_opex"))


def _produced_heat(month: LedgerMonth) -> Figure:
    return month.step("Heat produced", "MMBtu", product(month.line("gas"), month.input("gas_heat_value")))


def _compression(month: LedgerMonth) -> Working:
    last = int(costs.last_free_flow(month.subject.ledger["gas"], month.inputs.block)[0])
    cost = month.input(f"gas_opex_{'before' if month.index <= last else 'after'}_compression")
    note = (
        f"The gas rate last reaches the hurdle in {month.subject.date(last)}."
        if last >= 0
        else "The gas rate never reaches the hurdle."
    )
    return Working(product(month.line("gas"), cost), [note], [month.input("compression_hurdle_rate")])


def _electricity(month: LedgerMonth) -> Figure:
    def mass(stream: str, fluid: str) -> Figure:
        per_m3, unit = (MCF_PER_M3, "Mcf") if fluid == "gas" else (BBL_PER_M3, "bbl")
        volume, conversion = month.line(stream), constant(per_m3, "Volume of a cubic metre", f"{unit}/m³")
        parts = product(volume, month.input(f"{fluid}_density"), over=[conversion])
        return month.step(f"{volume.label}, by mass", "kg", parts)

    def moved(verb: str, efficiency: str, **fluids: str) -> Figure:
        masses = month.step(f"Mass {verb}", "kg", total(*nonzero(*map(mass, fluids, fluids.values()))))
        return month.step(f"Mass {verb}, with losses", "kg", product(masses, over=[month.input(efficiency)]))

    lifted = moved("lifted", "lift_efficiency_pct", oil="oil", condensate="oil", water="water", gas="gas")
    injected = moved("injected", "injection_efficiency_pct", water_injection="water", gas_injection="gas")
    parts = product(
        month.step("Mass moved", "kg", total(*nonzero(lifted, injected))),
        constant(costs.GRAVITY, "Gravity", "m/s²"),
        month.input("true_vertical_depth_ft"),
        constant(METRES_PER_FOOT, "Metres in a foot", "m/ft"),
        over=[constant(costs.JOULES_PER_KWH, "Joules in a kilowatt-hour", "J/kWh")],
    )
    return month.step("Electricity used", "kWh", parts)
