"""What a user says about a well under a Crown regime. The provinces' constants are in `parameters`."""

from dataclasses import replace
from typing import Any

from economics.case.inputs import Input, choice, number

EXCHANGE_RATE = number(
    "cad_per_currency_unit",
    "Exchange rate",
    "CAD/$",
    "Canadian dollars to one unit of the reporting currency. Left empty, it follows the case's exchange rates.",
    1.0,
    low_excluded=True,
    high=1e6,
    varies=True,
)


def _per_e3m3(key: str, label: str, help: str, default: float | None = 0.0, **more: Any) -> Input:
    return number(key, label, "CAD/e3m3", help, default, varies=True, **more)


def _par(product: str, unit: str, key_unit: str, products: str) -> Input:
    key, label = f"alberta_{product}_par_cad_{key_unit}", f"{product.title()} par price"
    help = f"Sets the rate of {products}, and its revenue towards C*."
    return number(key, label, unit, help, None, unset="Sales price", varies=True)


# fmt: off
ALBERTA = (
    number("proppant_tonnes", "Proppant", "t", "All that was placed in the well. It adds to C*."),
    choice("proppant_type", "Proppant type", "Coated and engineered proppants count for more in C*.",
           sand="Sand", coated_sand="Coated sand", engineered="Engineered"),
    number("alberta_acci", "ACCI", "×", "The Alberta Capital Cost Index, which multiplies C*.", None,
           unset="By spud year", high=100),
    number("alberta_cstar_remaining_cad", "C* remaining", "CAD",
           "What is left of C* at the evaluation start. Give it for a well that already produces.", None,
           unset="From the well"),
    _per_e3m3("alberta_cost_allowance_cad_e3m3", "Alberta cost allowance",
              "For your own plant, on inlet gas. The Crown bears its share. Never with custom processing fees."),
    _per_e3m3("alberta_custom_processing_cad_e3m3", "Custom processing",
              "For someone else's plant, on inlet gas. Never with a cost allowance."),
    _par("oil", "CAD/m³", "m3", "oil"),
    _par("gas", "CAD/GJ", "gj", "gas"),
    _par("propane", "CAD/m³", "m3", "propane"),
    _par("butane", "CAD/m³", "m3", "butane"),
    _par("pentanes", "CAD/m³", "m3", "pentanes with condensate"),
)

BRITISH_COLUMBIA = (
    choice("bc_gas_type", "BC gas type", "Conservation gas comes from an oil well.",
           non_conservation="Non-conservation", conservation="Conservation"),
    replace(choice("bc_gas_base", "BC gas base", "The lowest rate of non-conservation gas under the old rules.",
                   **{"12": "Base 12", "9": "Base 9", "15": "Base 15"}),
            aliases={spelling: base for base in ("9", "12", "15") for spelling in (f"base_{base}", f"{base}.0")}),
    replace(choice("bc_reduction", "BC reduction program", "Lowers the old gas rate in months of low production.",
                   none="None", low_productivity="Low productivity", marginal="Marginal",
                   ultramarginal="Ultramarginal", coalbed_methane="Coalbed methane"),
            aliases={"low_prod": "low_productivity", "ultra_marginal": "ultramarginal", "cbm": "coalbed_methane"}),
    replace(choice("bc_oil_vintage", "BC oil vintage", "Chooses the oil formula of the old rules.",
                   third_tier="Third tier", old="Old", new="New", heavy="Heavy"),
            aliases={"3tier": "third_tier"}),
    _per_e3m3("bc_posted_minimum_cad_e3m3", "Posted minimum price",
              "The old rules never value gas below it."),
    _per_e3m3("bc_gas_cost_allowance_cad_e3m3", "BC gas cost allowance",
              "Processing and transport from the plant inlet. It comes off the price under the old rules."),
    _per_e3m3("bc_cost_of_service_cad_e3m3", "Producer cost of service",
              "Field costs on wellhead gas, of which the Crown bears its share under the old rules.", None,
              unset="By gas type"),
    number("bc_deep_credit_cad", "Deep-well credit", "CAD", "What is left at the evaluation start."),
    number("bc_transition_hours", "Transition hours", "h",
           "Producing hours at 5%, from first production. A dry gas well spud from 2024-09 has 12,407.", None,
           unset="By gas type"),
    number("bc_capital_remaining_cad", "Capital to recover", "CAD",
           "The well pays 5% until its revenue from the evaluation start reaches this.", None,
           unset="Initial capital"),
    _per_e3m3("bc_new_allowance_cad_e3m3", "Gathering and processing",
              "The new framework's allowance, on wellhead gas. The Crown bears its share."),
)
# fmt: on

EXPECTED = {
    EXCHANGE_RATE.key: (),
    "measured_depth_ft": ("lateral_length_ft",),
    "proppant_tonnes": (),
    "alberta_cost_allowance_cad_e3m3": ("alberta_custom_processing_cad_e3m3",),
    "bc_gas_type": (),
    "bc_gas_base": (),
    "bc_reduction": (),
    "bc_oil_vintage": (),
    "bc_posted_minimum_cad_e3m3": (),
    "bc_gas_cost_allowance_cad_e3m3": (),
}
"""Inputs whose default is a guess, so a result that rests on it is warned of; each with what may replace it."""
