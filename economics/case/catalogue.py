"""Every assumption, in the menu and section where the app shows it."""

from dataclasses import dataclass

from economics.case import currencies
from economics.case.inputs import LARGEST, Input, choice, cost, month, number, percent, price
from economics.forecast.fitting import DEFAULT_TERMINAL_PCT
from economics.royalties.registry import ROYALTY_SECTIONS

NGLS = ("ethane", "propane", "butane", "pentanes")

MENUS = {"dates": "Dates", "time": "Inputs over time", "capex": "CAPEX", "parameters": "Economic parameters"}


@dataclass(frozen=True)
class Section:
    menu: str
    title: str
    inputs: tuple[Input, ...]
    folded: bool = True


# A table of declarations reads best with an entry to a line or two.
# fmt: off
SECTIONS = (
    Section("dates", "Production", folded=False, inputs=(
        month("production_start", "Production start",
              "Volumes before this month are left out. A decline with no history starts here.",
              "Spud date + offset"),
    )),
    Section("dates", "Spud and history", (
        month("spud_date", "Spud date", "The month in which drilling is paid.", "Evaluation start"),
        number("production_offset_months", "Spud to production", "months",
               "Sets the production start where none is given.", 0, kind="integer", high=1200),
        month("history_through", "History through",
              "Dated volumes after this month are an imported forecast, used as it is.", "All are history"),
        choice("forecast", "Forecast", "Fit a decline to wells that have history and no decline.",
               none="None", auto="Fit automatically"),
        percent("forecast_terminal_pct", "Terminal decline of fits",
                "The yearly decline at which a fitted hyperbola turns exponential.", DEFAULT_TERMINAL_PCT,
                high=99),
    )),
    Section("time", "Prices and operating costs", folded=False, inputs=(
        cost("oil_opex", "Oil opex", "$/bbl", "Per barrel of oil at the wellhead."),
        cost("gas_opex", "Gas opex", "$/MMBtu", "Per MMBtu of gas produced."),
        cost("fixed_opex", "Fixed opex", "$/month", "Per well and live month, shut-in months included."),
        cost("oil_transport", "Oil T&T", "$/bbl", "Treatment and transport, per barrel sold."),
        cost("gas_transport", "Gas T&T", "$/MMBtu", "Treatment and transport, on the gas T&T basis."),
        price("oil_price", "Oil price", "$/bbl", "The benchmark price, before factor and offset."),
        price("gas_price", "Gas price", "$/MMBtu", "The benchmark price, before factor and offset."),
    )),
    Section("time", "Price differentials", (
        number("liquid_price_factor", "Liquid price factor", "×", "Multiplies the oil price, for every liquid.",
               1.0, varies=True),
        price("oil_price_offset", "Oil price offset", "$/bbl", "Added after the factor; negative is a discount."),
        number("gas_price_factor", "Gas price factor", "×", "Multiplies the gas price.", 1.0, varies=True),
        price("gas_price_offset", "Gas price offset", "$/MMBtu", "Added after the factor."),
    )),
    Section("time", "Other operating costs", (
        percent("inflation_pct", "Cost inflation",
                "Yearly growth of every cost that is written as a constant. Never of a sales price.",
                low=-99, high=1000),
        cost("shared_opex", "Shared opex", "$/month", "Paid once by a consolidation in each of its live months."),
        cost("water_opex", "Water opex", "$/bbl", "Per barrel of water produced."),
        cost("water_injection_opex", "Water injection opex", "$/bbl", "Per barrel injected."),
        cost("gas_injection_opex", "Gas injection opex", "$/Mcf", "Per Mcf injected."),
        choice("gas_transport_basis", "Gas T&T basis", "The gas that bears treatment and transport.",
               produced="Produced gas", sales="Sales gas"),
    )),
    Section("time", "Gas plant and compression", (
        percent("plant_loss_pct", "Plant loss", "Shrinkage, as a share of the plant's inlet gas.", varies=True),
        percent("plant_fuel_pct", "Plant fuel", "Burnt in the plant, as a share of its inlet gas.", varies=True),
        cost("plant_opex", "Plant opex", "$/Mcf", "Per Mcf of inlet gas."),
        cost("plant_capital_recovery", "Plant capital recovery", "$/Mcf", "A fee per Mcf of inlet gas."),
        number("compression_hurdle_rate", "Compression hurdle rate", "Mcf/d",
               "Compression starts after the last month at or above this gas rate."),
        cost("gas_opex_before_compression", "Gas opex before compression", "$/Mcf", "Per Mcf produced."),
        cost("gas_opex_after_compression", "Gas opex after compression", "$/Mcf", "Per Mcf produced."),
    )),
    Section("time", "Natural gas liquids", (
        choice("ngl_basis", "NGL basis", "The gas to which the yields apply.",
               produced="Produced gas", inlet="Plant inlet gas", sales="Residue gas", none="No NGL"),
        *(declared for ngl in NGLS for declared in (
            number(f"{ngl}_yield", f"{ngl.title()} yield", "bbl/Mcf",
                   "Barrels per Mcf of basis gas: 40 bbl/MMcf is 0.04.", varies=True),
            percent(f"{ngl}_price_pct", f"{ngl.title()} price", "As a share of the oil price.",
                    high=1000, varies=True),
            price(f"{ngl}_price_offset", f"{ngl.title()} price offset", "$/bbl",
                  "Added to the price. With a share of 0% it is the price."),
            cost(f"{ngl}_transport", f"{ngl.title()} T&T", "$/bbl", "Per barrel sold."),
        )),
    )),
    Section("time", "Condensate", (
        percent("condensate_price_pct", "Condensate price", "As a share of the oil price.", 100.0,
                high=1000, varies=True),
        price("condensate_price_offset", "Condensate price offset", "$/bbl",
              "Added to the price. With a share of 0% it is the price."),
        cost("condensate_opex", "Condensate opex", "$/bbl", "Per barrel at the wellhead."),
        cost("condensate_transport", "Condensate T&T", "$/bbl", "Per barrel sold as condensate."),
        percent("condensate_methane_pct", "Condensate to sales gas",
                "The share that flashes to gas, at 2.484 Mcf a barrel.", varies=True),
        *(percent(f"condensate_{ngl}_pct", f"Condensate to {ngl}", f"The share that is sold as {ngl}.",
                  varies=True) for ngl in NGLS),
    )),
    Section("time", "Lifting", (
        cost("electricity_price", "Electricity price", "$/kWh", "Prices the work of lifting and injecting."),
        number("true_vertical_depth_ft", "True vertical depth", "ft",
               "The height that fluids are moved, and the depth in Alberta's C*."),
        percent("lift_efficiency_pct", "Lift efficiency", "Useful work over electricity bought.", 100.0,
                low_excluded=True),
        percent("injection_efficiency_pct", "Injection efficiency", "Useful work over electricity bought.",
                100.0, low_excluded=True),
        number("oil_density", "Oil density", "kg/m³", "Also used for condensate.", 850.0),
        number("water_density", "Water density", "kg/m³", "Produced and injected.", 1000.0),
        number("gas_density", "Gas density", "kg/m³", "At standard conditions.", 0.8),
    )),
    Section("capex", "Drilling and completion, per well", folded=False, inputs=(
        cost("drilling_cost", "Drilling cost", "$", "A lump sum, paid in the spud month."),
        cost("drilling_cost_per_ft", "Drilling cost per foot", "$/ft", "Times the measured depth; added to it."),
        number("measured_depth_ft", "Measured depth", "ft", "The length drilled, all legs together."),
        cost("completion_cost", "Completion cost", "$",
             "A lump sum, paid in the month before production starts, and not before spud."),
        cost("completion_cost_per_stage", "Completion cost per stage", "$/stage",
             "Times the frac stages; added to it."),
        number("frac_stages", "Frac stages", "stages", "The stages completed."),
        cost("abandonment_cost", "Abandonment cost", "$",
             "Paid in the month after the well ends. Negative for net salvage.", low=-LARGEST),
    )),
    Section("capex", "Other capital", (
        cost("capital_cost", "Capital cost", "$", "Any other initial capital, spread by the capital schedule."),
        Input("capital_schedule", "Capital schedule", "fractions",
              "The share of the capital cost in each month from spud. The shares add up to 1.", (1.0,),
              kind="fractions", high=1),
        number("capex_factor", "CAPEX factor", "×", "Multiplies all capital, but not abandonment.", 1.0),
    )),
    Section("parameters", "Economic parameters", folded=False, inputs=(
        percent("royalty_pct", "Royalties", "Of revenue, with any overrides that the lease pays.", varies=True),
        percent("income_tax_pct", "Income tax", "Of EBITDA less interest, abandonment and depreciation.",
                varies=True),
        percent("sales_tax_pct", "Sales tax", "A turnover tax on revenue, before royalty.", varies=True),
        percent("working_interest_pct", "Working interest", "Your share of revenue and costs, before payout.",
                100.0),
        number("gas_per_boe", "Gas to BOE", "Mcf/BOE", "The gas that counts as one barrel.", 6.0,
               low_excluded=True),
        number("gas_heat_value", "Gas calorific value", "MMBtu/Mcf", "1,050 Btu per cubic foot is 1.05.", 1.0,
               high=10, varies=True),
        percent("gas_consumption_pct", "Gas consumption", "Produced gas that the field burns.", varies=True),
        percent("gas_loss_pct", "Gas loss", "Produced gas that is flared or lost.", varies=True),
        number("lateral_length_ft", "Lateral length", "ft", "With the spacing, gives a well's acres."),
        number("well_spacing_ft", "Well spacing", "ft", "With the lateral length, gives a well's acres."),
        number("limit_rate", "Limit rate", "bbl/d or Mcf/d",
               "A well ends with the last month in which its primary phase reaches this rate."),
    )),
    *(Section("parameters", title, inputs) for title, inputs in ROYALTY_SECTIONS.items()),
    Section("parameters", currencies.SECTION, currencies.INPUT_CURRENCIES),
    Section("parameters", "Limits", (
        choice("economic_limit", "Economic limit", "When a well or a consolidation stops, by its EBITDA at 100%.",
               max_cumulative="Peak of cumulative EBITDA", first_negative="Before the first loss",
               last_positive="Last profitable month", none="None"),
        choice("primary_phase", "Primary phase", "The phase that the limit rate tests.",
               auto="Whichever holds more BOE", oil="Oil and condensate", gas="Gas"),
    )),
    Section("parameters", "Reserves category and risking", (
        choice("reserves_category", "Reserves category", "Sorts wells in reports. It changes no number.",
               unassigned="Unassigned", pdp="PDP", pdnp="PDNP", pud="PUD", probable="Probable", possible="Possible"),
        number("volume_factor", "Volume factor", "×", "Multiplies every stream in the evaluation, before limits.",
               1.0, high=1000),
        number("opex_factor", "Opex factor", "×", "Multiplies every operating cost, but not T&T.", 1.0, high=1000),
    )),
    Section("parameters", "Ownership and reversion", (
        percent("net_revenue_interest_pct", "Net revenue interest",
                "In place of royalties: they are then 1 − NRI / working interest.", None, unset="From royalties"),
        percent("royalty_interest_pct", "Royalty interest", "A mineral or overriding royalty that you receive."),
        percent("capital_interest_pct", "Capital interest", "Your share of initial capital.", None,
                unset="Working interest"),
        percent("working_interest_after_payout_pct", "Interest after payout",
                "Takes over in the month after EBITDA at 100% has repaid the balance.", None,
                unset="No reversion"),
        number("payout_multiple", "Payout multiple", "×", "The balance is initial capital times this.", 1.0),
        number("reversion_balance", "Reversion balance", "$",
               "What is left to repay at 100%, for a well with no initial capital."),
    )),
    Section("parameters", "Production taxes", (
        percent("oil_severance_pct", "Oil severance", "Of oil and condensate revenue after royalty.", varies=True),
        percent("gas_severance_pct", "Gas severance", "Of gas and NGL revenue after royalty.", varies=True),
        percent("ad_valorem_pct", "Ad valorem tax", "Of revenue after royalty and severance.", varies=True),
        percent("mining_tax_pct", "Mining tax", "Of revenue, before royalty.", varies=True),
    )),
    Section("parameters", "Depreciation and tax losses", (
        choice("depreciation", "Depreciation", "How capital is deducted from taxable income.",
               units_of_production="Units of production", straight_line="Straight line",
               immediate="Immediate", none="None"),
        number("depreciation_years", "Depreciation period", "years", "For straight line, from the month spent.",
               5.0, low_excluded=True, high=100),
        choice("tax_losses", "Tax losses", "What becomes of a month's negative tax base.",
               lost="Lost", carried_forward="Carried forward", offset="Offset against other income"),
    )),
)
# fmt: on

ASSUMPTIONS = {declared.key: declared for section in SECTIONS for declared in section.inputs}

CURRENCY_KEYS = {
    declared.key: key
    for section in SECTIONS
    for declared in section.inputs
    if (key := currencies.currency_key(declared, section.menu))
}
"""Each price and cost, with the assumption that names its currency."""

UNIT_COSTS = {"drilling_cost_per_ft": "measured_depth_ft", "completion_cost_per_stage": "frac_stages"}
"""Each with the quantity that it multiplies."""

INITIAL_CAPITAL = (
    "drilling_cost",
    "drilling_cost_per_ft",
    "completion_cost",
    "completion_cost_per_stage",
    "capital_cost",
)
