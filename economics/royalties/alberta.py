"""Alberta's Modernized Royalty Framework: a low rate until revenue reaches C*, then price and maturity terms."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from economics.case.schedule import by_month, is_zero
from economics.engine.amounts import NEGLIGIBLE, Amount, is_nil, plus, times
from economics.months import first_day, format_month
from economics.royalties import inputs
from economics.royalties.constants import read_constants
from economics.royalties.past import producing_months_before
from economics.royalties.regime import (
    Assessment,
    ByProduct,
    Caution,
    Faults,
    Province,
    Regime,
    Values,
    share_of,
)
from economics.volumes import METRES_PER_FOOT, Array

if TYPE_CHECKING:
    from economics.case.model import Case
    from economics.case.resolve import ResolvedWell
    from economics.royalties.sales import Sales

PROVINCE = Province("Alberta", ("alberta", "ab", "alta"), inputs.ALBERTA, read_constants("alberta"))


_REMAINING = "alberta_cstar_remaining_cad"
_PROCESSING = ("alberta_cost_allowance_cad_e3m3", "alberta_custom_processing_cad_e3m3")
_CURVES = ("oil", "gas", "propane", "butane")
_CURVE_OF = {"condensate": "oil", "pentanes": "oil", "ethane": "gas"}
_PAR_OF = {"condensate": "pentanes"}
_PROPPANTS = ("sand", "coated_sand", "engineered")
_WELL_DESIGN = ("true_vertical_depth_ft", "measured_depth_ft", "proppant_tonnes", "proppant_type")
_CSTAR_CONSTANTS = (
    *(key for key in PROVINCE.constants if key.startswith("alberta_cstar")),
    "alberta_proppant_factors",
)

_ALREADY_PRODUCING = Caution(
    "An Alberta well that already produces is taken to have reached C*",
    f"Set {_REMAINING} to what is left, or to 0.",
    _REMAINING,
)
_PREVIOUS_FRAMEWORK = Caution(
    "An Alberta well under the previous framework pays the modernized full rates throughout",
    "The previous framework, which ends with 2026, is not modelled. Start the evaluation after it.",
    "evaluation_start",
)


def assess(sales: Sales) -> Assessment:
    block = sales.block
    revenue = plus(*(_revenue_at_par(product, sales) for product in sales.products))
    share, recovery = sales.recover(_REMAINING, _opening_balance(sales), block.full(revenue))
    sales.rests_on(share > 0, "alberta_recovery_rate_pct")

    past_cstar, full_share = share < 1, 1 - share
    opening = share * block["alberta_recovery_rate_pct"]
    maturity = _maturity_terms(sales)
    rates: ByProduct = {}
    for product in sales.products:
        curve = _CURVE_OF.get(product, product)
        phase = "gas" if curve == "gas" else "oil"
        full = np.maximum(_price_term(product, sales) + maturity[phase], block["alberta_minimum_rate_pct"])
        rates[product] = opening + full_share * full
        terms = (f"alberta_{curve}_bands", "alberta_rate_caps", f"alberta_{phase}_maturity")
        sales.rests_on(
            past_cstar & sales.sells(product), *terms, "alberta_e3m3_per_m3", "alberta_minimum_rate_pct"
        )
    return Assessment(_less_processing(rates, sales), recovery=recovery)


def cstar(sales: Sales) -> Amount:
    """In CAD, for each well."""
    block = sales.block
    depth, drilled, stated = (
        block[f"{length}_ft"] * METRES_PER_FOOT
        for length in ("true_vertical_depth", "measured_depth", "lateral_length")
    )
    lateral = np.where(drilled > 0, np.maximum(drilled - depth, 0), stated)
    reach = np.where(drilled > 0, drilled, depth + lateral) / np.maximum(depth, NEGLIGIBLE)
    threshold, intercept, slope, floor = sales.row("alberta_cstar_y_factor")
    y_factor = np.where(reach < threshold, 1.0, np.maximum(intercept - slope * reach, floor))
    factors = dict(zip(_PROPPANTS, sales.row("alberta_proppant_factors"), strict=True))
    sand = block["proppant_tonnes"] * block.choose("proppant_type", **factors)

    vertical = sales.by_value(
        "alberta_cstar_depth_bands",
        lambda bands, _: sum(per_metre * np.maximum(depth - start, 0) for start, per_metre in bands),
    )
    horizontal = y_factor * block["alberta_cstar_lateral_cad_m"] * lateral
    proppant = block["alberta_cstar_proppant_cad_m_tonne"] * depth * sand
    return sales.given("alberta_acci", _acci(sales)) * (vertical + horizontal + proppant)


def _spud_years(sales: Sales) -> Array:
    return np.array([first_day(well.spud_date).year for well in sales.wells])[:, None]


def _acci(sales: Sales) -> Amount:
    years = _spud_years(sales)

    def index(rows: Sequence[Sequence[float]], _: object) -> Amount:
        starts, indices = np.array(rows).T
        listed = indices[np.maximum(np.searchsorted(starts, years, side="right") - 1, 0)]
        return np.where(years > starts[-1], sales.block["alberta_acci_later_years"], listed)

    return sales.by_value("alberta_acci_by_year", index)


def _opening_balance(sales: Sales) -> Array:
    block, start = sales.block, sales.block.timeline.start
    is_stated = block.is_set(_REMAINING)[:, None]
    is_older = np.array([_predates_framework(well) for well in sales.wells])[:, None]
    has_produced = np.array([bool(producing_months_before(well, start)) for well in sales.wells])[:, None]
    is_fresh = ~(is_stated | is_older | has_produced)

    starts_early = np.array([start <= row["alberta_previous_end_date"] for row in block.rows])[:, None]
    sales.rests_on(is_older & starts_early, _PREVIOUS_FRAMEWORK)
    sales.rests_on(has_produced & ~is_stated & ~is_older, _ALREADY_PRODUCING)
    sales.rests_on(is_fresh, *_WELL_DESIGN, *_CSTAR_CONSTANTS)
    is_indexed = is_fresh & ~block.is_set("alberta_acci")[:, None]
    is_later = _spud_years(sales) > sales.by_value("alberta_acci_by_year", lambda rows, _: rows[-1][0])
    sales.rests_on(is_indexed & ~is_later, "alberta_acci_by_year")
    sales.rests_on(is_indexed & is_later, "alberta_acci_later_years")
    return np.where(is_fresh, cstar(sales), block[_REMAINING])[:, 0]


def _predates_framework(well: ResolvedWell) -> bool:
    return bool(well.spud_date < well.assumptions["alberta_framework_date"])


def _par_key(product: str) -> str:
    return f"alberta_{_PAR_OF.get(product, product)}_par_cad_{'gj' if product == 'gas' else 'm3'}"


def _par(product: str, sales: Sales) -> Amount:
    return sales.given(_par_key(product), sales.price(product))


def _revenue_at_par(product: str, sales: Sales) -> Amount:
    if product == "ethane" or not sales.block.is_set(_par_key(product)).any():
        return sales.value[product]
    return times(_par(product, sales), sales.quantity(product))


def _price_term(product: str, sales: Sales) -> Amount:
    curve = _CURVE_OF.get(product, product)
    par = _par("gas" if product == "ethane" else product, sales)

    def banded(bands: Sequence[Sequence[float]], _: object) -> Amount:
        percent: Amount = bands[0][1]
        for start, base, slope in bands:
            percent = np.where(par > start, base + slope * (par - start), percent)
        return percent

    cap = sales.row("alberta_rate_caps")[_CURVES.index(curve)]
    return np.minimum(sales.by_value(f"alberta_{curve}_bands", banded), cap) / 100


def _maturity_terms(sales: Sales) -> ByProduct:
    conversion = sales.block["alberta_e3m3_per_m3"]
    as_gas = plus(sales.wellhead_e3m3, times(sales.wellhead_m3, conversion))
    terms: ByProduct = {}
    for phase, volume in (("gas", as_gas), ("oil", as_gas / conversion)):
        threshold, slope = sales.row(f"alberta_{phase}_maturity")
        terms[phase] = np.minimum(volume - threshold, 0) * (slope / 100)
    return terms


def _less_processing(rates: ByProduct, sales: Sales) -> ByProduct:
    """Cost x weighted rate, shared pro rata, takes the cost's share of the value off each rate."""
    processed = [product for product in rates if product not in ("oil", "condensate")]
    sales.rests_on(sales.sells(*processed), *_PROCESSING)
    fee = plus(*(sales.block[key] for key in _PROCESSING))
    if is_nil(fee):
        return rates
    kept = 1 - share_of(times(fee, sales.inlet_e3m3), plus(*(sales.value[each] for each in processed)))
    return rates | {product: rates[product] * kept for product in processed}


def reads(values: Values) -> Iterator[str]:
    of_cstar = {*_WELL_DESIGN, *_CSTAR_CONSTANTS, "lateral_length_ft", "spud_date"}
    of_cstar |= {"alberta_acci", "alberta_acci_by_year", "alberta_acci_later_years"}
    keys = {*(each.key for each in PROVINCE.inputs), *PROVINCE.constants, *of_cstar}
    yield from keys - of_cstar if _REMAINING in values else keys


def faults(well: ResolvedWell, case: Case) -> Faults:
    values, start = well.assumptions, case.evaluation_start
    if not (
        values["true_vertical_depth_ft"]
        or _REMAINING in values
        or _predates_framework(well)
        or producing_months_before(well, start)
    ):
        yield (
            ("true_vertical_depth_ft", "royalty_regime"),
            f"true_vertical_depth_ft is missing, and Alberta's C* needs it. Set it, or {_REMAINING}.",
        )
    if not any(is_zero(values[key]) for key in _PROCESSING):
        allowance, fees = (by_month(values[key], start, case.months) > 0 for key in _PROCESSING)
        if (both := np.flatnonzero(allowance & fees)).size:
            yield (
                _PROCESSING,
                f"{' and '.join(_PROCESSING)} are both above 0 in {format_month(start + both[0])}. "
                "A well has a cost allowance or custom processing fees, never both. Set one to 0.",
            )


MODERNIZED = Regime(
    "alberta_modernized", "Alberta modernized", PROVINCE, assess, reads, lambda *well: True, faults
)
