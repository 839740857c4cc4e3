"""The signal names of PetroVisor's Economics Package, which tables of inputs may use as headers."""

from dataclasses import dataclass

from economics.case.catalogue import NGLS


@dataclass(frozen=True)
class Signal:
    key: str
    unit: str = ""
    well_type: str = ""
    """Where the signal holds for one type of well only."""
    is_fraction: bool = False
    """The signal is a fraction, and our input a percentage."""


NGL_BASIS_SIGNAL = "basis for ngl yield"

_LIQUIDS = {"pentane+" if ngl == "pentanes" else ngl: ngl for ngl in NGLS}

SIGNALS = {
    "economics well type": Signal("well_type"),
    "working interest before payout": Signal("working_interest_pct", "%"),
    "working interest after payout": Signal("working_interest_after_payout_pct", "%"),
    "flat royalty rate": Signal("royalty_pct", "%"),
    "gross reversion balance": Signal("reversion_balance", "USD"),
    "capital cost": Signal("capital_cost", "USD"),
    NGL_BASIS_SIGNAL: Signal("ngl_basis"),
    "capital expense factor": Signal("capex_factor"),
    "abandonment cost": Signal("abandonment_cost", "USD"),
    "payout multiple": Signal("payout_multiple"),
    "gas plant process loss": Signal("plant_loss_pct", is_fraction=True),
    "gas plant fuel shrink": Signal("plant_fuel_pct", is_fraction=True),
    "gas severance tax": Signal("gas_severance_pct", "%"),
    "oil severance tax": Signal("oil_severance_pct", "%"),
    "ad valorem tax": Signal("ad_valorem_pct", "%"),
    "compression hurdle rate": Signal("compression_hurdle_rate", "MSCF/d"),
    "sales gas heat value": Signal("gas_heat_value", "MMBtu/MSCF"),
    "gas transportation cost": Signal("gas_transport", "USD/MMBtu"),
    **{
        f"{name} transportation cost": Signal(f"{liquid}_transport", "USD/bbl")
        for name, liquid in {**_LIQUIDS, "condensate": "condensate", "oil": "oil"}.items()
    },
    **{f"{name} yield": Signal(f"{ngl}_yield", "STB/MSCF") for name, ngl in _LIQUIDS.items()},
    **{
        f"condensate {name} content": Signal(f"condensate_{share}_pct", "%")
        for name, share in {**_LIQUIDS, "methane": "methane"}.items()
    },
    **{
        f"{well_type} well fixed monthly operating expense": Signal("fixed_opex", "USD", well_type)
        for well_type in ("evaluation", "development")
    },
    **{
        f"{liquid} variable operating expense": Signal(f"{liquid}_opex", "USD/bbl")
        for liquid in ("oil", "condensate", "water")
    },
    "gas variable operating expense (pre compression)": Signal("gas_opex_before_compression", "USD/MSCF"),
    "gas variable operating expense (post compression)": Signal("gas_opex_after_compression", "USD/MSCF"),
    "gas plant variable operating expense": Signal("plant_opex", "USD/MSCF"),
    "gas plant variable capital recovery expense": Signal("plant_capital_recovery", "USD/MSCF"),
    **{
        f"start of production offset for {well_type} wells": Signal("production_offset_months", "", well_type)
        for well_type in ("development", "evaluation", "rework")
    },
    "yearly inflation rate": Signal("inflation_pct", "%"),
    "liquid price factor": Signal("liquid_price_factor"),
    "gas price factor": Signal("gas_price_factor"),
    "gas price offset": Signal("gas_price_offset", "USD/MMBtu"),
    **{
        f"{name} price offset": Signal(f"{liquid}_price_offset", "USD/bbl")
        for name, liquid in {**_LIQUIDS, "condensate": "condensate", "oil": "oil"}.items()
    },
    "hub oil price": Signal("oil_price", "USD/bbl"),
    "hub gas price": Signal("gas_price", "USD/MMBtu"),
    **{
        f"hub {name} price fraction": Signal(f"{liquid}_price_pct", "%")
        for name, liquid in {**_LIQUIDS, "condensate": "condensate"}.items()
    },
    "royalty framework british columbia": Signal("royalty_regime"),
    "british columbia gas type": Signal("bc_gas_type"),
    "british columbia gas base type": Signal("bc_gas_base"),
    "british columbia gas royalty reduction program": Signal("bc_reduction"),
    "british columbia oil vintage": Signal("bc_oil_vintage"),
    "posted minimum price gas": Signal("bc_posted_minimum_cad_e3m3", "CAD/e3m3"),
    "gas cost allowance": Signal("bc_gas_cost_allowance_cad_e3m3", "CAD/e3m3"),
    "alberta cost allowance": Signal("alberta_cost_allowance_cad_e3m3", "CAD/e3m3"),
    "custom processing fees": Signal("alberta_custom_processing_cad_e3m3", "CAD/e3m3"),
}

CAPEX_SIGNAL = "allocated capital expenses per time increment"

PRODUCTION_SIGNALS = {
    f"produced {stream} per time increment{ahead}": Signal(stream, "MSCF" if stream == "gas" else "bbl")
    for ahead in ("", " forecast")
    for stream in ("oil", "gas", "condensate", "water")
}

SCHEDULE_TABLES = {
    "Capital Expense Schedule for Development Wells": Signal("capital_schedule", well_type="development"),
    "Capital Expense Schedule for Evaluation Wells": Signal("capital_schedule", well_type="evaluation"),
    "Capital Expense Schedule for Rework Well": Signal("capital_schedule", well_type="rework"),
}

WORKSPACE_VALUES = {
    "EconomicsEffectiveDate": ("evaluation_start", "Written as 2027-01. The default is this month."),
    "EconomicsAnalysisMonths": ("months", "The default is 480."),
    "EconomicsHierarchyName": ("groups", "A case holds its own hierarchy, so it needs no name."),
    "EconomicsParentEntityType": ("groups", "A group's `type`. Groups of every type may hold inputs."),
    "YearlyInflationRate": ("inflation_pct", "Under the case's `assumptions`."),
    "Cultural Hierarchy": ("groups", "Groups of the types Country, State and Province."),
    "Economics Parent Entities": ("groups", "Every group of the case."),
    "Economics Wells": ("wells", "Every well of the case; `well_sets` report on some of them."),
}
"""Each with the key of a case file that takes its place, and a remark."""
