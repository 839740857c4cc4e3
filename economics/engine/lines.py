"""Every line of the ledger, in the order that tables show them. Outgoing money is negative."""

from dataclasses import dataclass
from typing import Literal

from economics.case.catalogue import NGLS
from economics.volumes import STREAMS

PRODUCTS = {"oil": "bbl", "condensate": "bbl", "gas": "Mcf", **dict.fromkeys(NGLS, "bbl")}
"""What is sold, with its unit."""

RESERVES_BASES = {"sold": "Gross", "wi_sold": "Working interest", "net_sold": "Net"}


@dataclass(frozen=True)
class Line:
    key: str
    label: str
    unit: str
    help: str
    headline: bool = False
    """Shown even when it is zero throughout."""
    parts: tuple[str, ...] = ()
    """The lines that it is the sum of."""
    kind: Literal["flow", "running", "ratio"] = "flow"
    """Flows add up over wells and months. The other kinds are derived from `of`, for months and years alike."""
    of: tuple[str, ...] = ()


def _money(key: str, label: str, help: str, headline: bool = False) -> Line:
    return Line(key, label, "$", help, headline)


def _with_parts(key: str, label: str, *parts: Line, headline: bool = True) -> tuple[Line, ...]:
    """The parts, and then their sum."""
    nested = {part for line in parts for part in line.parts}
    direct = [line for line in parts if line.key not in nested]
    help = " + ".join(line.label for line in direct) + "."
    return (*parts, Line(key, label, "$", help, headline, tuple(line.key for line in direct)))


def _ratio(key: str, label: str, unit: str, numerator: str, divisor: str) -> Line:
    return Line(key, label, unit, f"{numerator} / {divisor}.", kind="ratio", of=(numerator, divisor))


def _running(key: str, label: str, flow: str) -> Line:
    return Line(key, label, "$", f"The running sum of {flow}.", True, kind="running", of=(flow,))


# fmt: off
_LINES = (
    *(Line(key, stream.label, stream.unit, "At the wellhead, at 100%, in live months.", key in ("oil", "gas"))
      for key, stream in STREAMS.items()),
    Line("boe", "Oil equivalent", "BOE", "Oil + condensate + gas / gas_per_boe, at 100%.", True),
    Line("wi_boe", "Your oil equivalent", "BOE", "BOE times the month's working interest.", True),
    *(Line(f"{key}_history", f"{STREAMS[key].label} from history", STREAMS[key].unit,
           "The part that was reported; the rest is forecast.") for key in ("oil", "gas")),
    *(Line(f"{basis}_{product}", f"{label} {product} sold", unit, help)
      for (basis, label), help in zip(RESERVES_BASES.items(), (
          "Sold volume at 100%.", "Sold volume times the working interest.",
          "Your sold volume after royalty, with any royalty interest."), strict=True)
      for product, unit in PRODUCTS.items()),
    Line("wi_sold_mmbtu", "Working interest heat sold", "MMBtu", "Sold gas times its calorific value."),
    *_with_parts(
        "revenue", "Revenue",
        _money("oil_revenue", "Oil revenue", "Oil sold times its price.", True),
        _money("gas_revenue", "Gas revenue", "MMBtu sold times the gas price.", True),
        _money("condensate_revenue", "Condensate revenue", "Condensate sold times its price."),
        *_with_parts(
            "ngl_revenue", "NGL revenue",
            *(_money(f"{ngl}_revenue", f"{ngl.title()} revenue", "Barrels times their price.") for ngl in NGLS),
            headline=False,
        ),
    ),
    _money("royalty", "Royalty", "Revenue times the flat rate, or what the Crown regime takes.", True),
    _money("royalty_income", "Royalty income", "Your royalty interest in revenue, less its production taxes."),
    *_with_parts(
        "production_tax", "Production tax",
        _money("severance_tax", "Severance tax", "On revenue after royalty."),
        _money("ad_valorem_tax", "Ad valorem tax", "On revenue after royalty and severance."),
        _money("sales_tax", "Sales tax", "A turnover tax on revenue."),
        _money("mining_tax", "Mining tax", "On revenue."),
    ),
    *_with_parts(
        "opex", "Opex",
        _money("oil_opex", "Oil opex", "Per wellhead barrel."),
        _money("gas_opex", "Gas opex", "Per produced MMBtu."),
        _money("fixed_opex", "Fixed opex", "Per live month."),
        _money("condensate_opex", "Condensate opex", "Per wellhead barrel."),
        _money("water_opex", "Water opex", "Per produced barrel."),
        _money("injection_opex", "Injection opex", "Water and gas injected."),
        _money("plant_opex", "Plant opex", "With capital recovery, per inlet Mcf."),
        _money("compression_opex", "Compression opex", "Per produced Mcf, before and after the hurdle rate."),
        _money("lifting", "Lifting", "Electricity to lift and inject fluids."),
        _money("shared_opex", "Shared opex", "A consolidation's own fixed cost."),
    ),
    *_with_parts(
        "transport", "T&T",
        _money("oil_transport", "Oil T&T", "Per barrel sold."),
        _money("gas_transport", "Gas T&T", "Per MMBtu produced or sold."),
        _money("condensate_transport", "Condensate T&T", "Per barrel sold."),
        _money("ngl_transport", "NGL T&T", "Per barrel of each liquid."),
    ),
    Line("ebitda", "EBITDA", "$", "Revenue and royalty income, less royalty, production tax, opex and T&T.", True,
         ("revenue", "royalty", "royalty_income", "production_tax", "opex", "transport")),
    *_with_parts(
        "capex", "CAPEX",
        _money("drilling_capex", "Drilling", "In the spud month."),
        _money("completion_capex", "Completion", "In the month before production starts."),
        _money("other_initial_capex", "Other initial capital", "The capital cost, over its schedule."),
        _money("dated_capex", "Dated well CAPEX", "From the wells' CAPEX tables."),
        _money("facilities_capex", "Facilities", "From the consolidations' CAPEX tables."),
    ),
    _money("abandonment", "Abandonment", "In the month after a well ends."),
    _money("interest", "Interest", "Financing interest, in full."),
    _money("depreciation", "Depreciation", "Lowers the tax base; it is not cash.", True),
    _money("income_tax", "Income tax", "On EBITDA less interest, abandonment and depreciation.", True),
    Line("cash_flow", "Cash flow", "$", "EBITDA less CAPEX, abandonment, interest and income tax.", True,
         ("ebitda", "capex", "abandonment", "interest", "income_tax")),
    _running("cumulative_cash_flow", "Cumulative cash flow", "cash_flow"),
    _money("discounted_cash_flow", "Discounted cash flow", "Cash flow times the month's discount factor.", True),
    _running("cumulative_discounted_cash_flow", "Cumulative discounted", "discounted_cash_flow"),
    _ratio("realised_oil_price", "Realised oil price", "$/bbl", "oil_revenue", "wi_sold_oil"),
    _ratio("realised_gas_price", "Realised gas price", "$/MMBtu", "gas_revenue", "wi_sold_mmbtu"),
    _ratio("oil_opex_per_bbl", "Oil opex per barrel", "$/bbl", "oil_opex", "wi_sold_oil"),
    _ratio("opex_per_boe", "Opex per BOE", "$/BOE", "opex", "wi_boe"),
    _ratio("transport_per_boe", "T&T per BOE", "$/BOE", "transport", "wi_boe"),
    _ratio("netback", "Netback", "$/BOE", "ebitda", "wi_boe"),
)
# fmt: on

LINES = {line.key: line for line in _LINES}
FLOWS = tuple(key for key, line in LINES.items() if line.kind == "flow")
