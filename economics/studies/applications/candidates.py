"""Each well or package, valued as a purchase of its own."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from economics.case.hierarchy import Hierarchy, Scope
from economics.case.model import Case
from economics.case.parts.acquisition import ACQUISITION
from economics.case.parts.schema import Settings
from economics.case.parts.screening import SCREENING, TERMS
from economics.engine.amounts import plus, ratio, times
from economics.engine.block import Block
from economics.engine.evaluation import Evaluation
from economics.engine.irr import rates_of_return
from economics.engine.ledger import Ledger
from economics.engine.lines import PRODUCTS
from economics.forecast.forecasts import Progress
from economics.months import format_month
from economics.problems import InputError, Problem, name_some
from economics.reports.table import Column
from economics.studies.applications.purchase import PURCHASE_NOTE, bought, buyer_terms, highest_bids
from economics.volumes import Array

# fmt: off
FIGURES = {column.key: column for column in (
    Column("wells", "Wells"),
    Column("flowing_boe", "Rate", "BOE/d", help="Sold in the first month of the evaluation."),
    Column("reserves_boe", "Reserves", "BOE", help="Sold within the limits, undrilled wells included."),
    Column("npv", "NPV", "$", help="At the case's discount rate, before any price."),
    Column("asking_price", "Asking price", "$"),
    Column("npv_at_asking", "NPV after price", "$", help="Less the asking price, plus the tax that it saves."),
    Column("irr_at_asking_pct", "IRR at asking", "%"),
    Column("asking_per_flowing_boe", "Asking", "$ per BOE/d"),
    Column("asking_per_boe", "Asking", "$/BOE"),
    Column("bid", "Highest bid", "$", help="The price at which NPV at the hurdle rate is 0."),
    Column("headroom", "Bid less asking", "$", help="At 0 or more, the asking price meets the hurdle."),
    Column("irr_at_bid_pct", "IRR at bid", "%", help="The hurdle, unless the cash flow has several rates."),
    Column("bid_per_flowing_boe", "Bid", "$ per BOE/d"),
    Column("bid_per_boe", "Bid", "$/BOE"),
)}
# fmt: on

_LOWER_IS_BETTER = ("asking_per_flowing_boe", "asking_per_boe")
_FILTERED = {
    "min_npv": ("npv", np.greater_equal),
    "min_flowing_boe": ("flowing_boe", np.greater_equal),
    "min_irr_pct": ("irr_at_asking_pct", np.greater_equal),
    "max_asking_price": ("asking_price", np.less_equal),
}


@dataclass(frozen=True)
class Screened:
    settings: Settings
    names: list[str]
    figures: dict[str, Array]
    """By the keys of FIGURES, in the order of `names`; NaN where one does not exist."""
    remarks: list[str]
    notes: list[str]
    warnings: list[str]

    @property
    def ranked(self) -> list[int]:
        """The places of those that pass the filters, the best first."""
        passing = np.ones(len(self.names), dtype=bool)
        for setting, (key, passes) in _FILTERED.items():
            if self.settings[setting] is not None:
                passing &= passes(self.figures[key], self.settings[setting])
        key = self.settings["rank_by"]
        order = np.argsort(self.figures[key] * (1 if key in _LOWER_IS_BETTER else -1), kind="stable")
        return [place for place in order.tolist() if passing[place]]


def within(screened: Screened, hierarchy: Hierarchy, scope: Scope) -> Screened:
    """The candidates whose wells all lie in the scope."""
    if scope.kind in ("case", "incremental"):
        return screened
    inside, kind = set(hierarchy.wells_in(scope)), screened.settings["candidates"]
    kept = [
        place
        for place, name in enumerate(screened.names)
        if inside.issuperset(hierarchy.wells_in(Scope(kind, name)))
    ]
    return replace(
        screened,
        names=[screened.names[place] for place in kept],
        figures={key: values[kept] for key, values in screened.figures.items()},
        remarks=[screened.remarks[place] for place in kept],
        notes=[f"Only candidates that lie wholly in {scope.name} are listed.", *screened.notes],
    )


def candidates(case: Case) -> list[str]:
    kind = SCREENING.of(case)["candidates"]
    entries = case.parts.get("well_sets", ()) if kind == "set" else getattr(case, f"{kind}s")
    return [entry.name for entry in entries]


def asking_prices(settings: Settings) -> dict[str, float]:
    return {
        row["name"]: row["price"]
        for row in settings["asking_prices"]
        if row["kind"] == settings["candidates"]
    }


def effort(case: Case) -> int:
    names = candidates(case)
    return (
        4 * len(names)
        if SCREENING.of(case)["candidates"] == "well"
        else 3 * len(case.wells) + 40 * len(names)
    )


def study(evaluation: Evaluation, progress: Progress | None = None) -> Screened:
    settings, names = SCREENING.of(evaluation.case), candidates(evaluation.case)
    if not names:
        label = TERMS["candidates"].describe(settings["candidates"]).lower()
        raise InputError(Problem(f"The case has no {label}. Add some, or choose other candidates."))
    asking, warnings = asking_prices(settings), []
    if gone := sorted(asking.keys() - set(names)):
        warnings.append(f"{name_some(gone)}: no longer in the case, so the asking price is not used.")
    parts: list[dict[str, Array]] = []
    remarks: list[str] = []
    for members, assets in _assets(evaluation, settings["candidates"], names, warnings):
        buyer = Block([buyer_terms(evaluation, wells) for wells in members], evaluation.timeline)
        prices = np.array([asking.get(name, np.nan) for name in names[len(remarks) :][: len(members)]])
        figures, said = _valued(assets, buyer, prices, settings)
        parts.append({"wells": np.array([len(wells) for wells in members], dtype=np.float64), **figures})
        remarks += said
        if progress:
            progress(len(remarks), len(names))
    figures = {key: np.concatenate([part[key] for part in parts]) for key in FIGURES}
    shown = {**ACQUISITION.of(evaluation.case), **settings}
    return Screened(shown, names, figures, remarks, _notes(evaluation, settings), warnings)


def _assets(
    evaluation: Evaluation, kind: str, names: list[str], warnings: list[str]
) -> Iterator[tuple[list[list[str]], Ledger]]:
    """Ledgers with a row for each candidate, and each row's wells."""
    sharing = []
    if kind == "well":
        for owned in evaluation.rerun(names):
            yield [[well.name] for well in owned.leases.wells], owned.ledger
        sharing = [name for name in names if _shares_costs(evaluation, evaluation.wells[name].consolidation)]
    else:
        for name in names:
            wells = evaluation.wells_in(Scope(kind, name))
            ledger, split = _package(evaluation, wells)
            yield [wells], ledger
            sharing += [name] * any(_shares_costs(evaluation, each) for each in split)
    if sharing:
        warnings.append(
            f"{name_some(sharing)}: only part of a consolidation, so valued without its facilities and shared opex."
        )


def _package(evaluation: Evaluation, wells: Sequence[str]) -> tuple[Ledger, list[str]]:
    """A consolidation that is wholly inside comes with its own costs. Also returns those that are split."""
    homes = {name: evaluation.wells[name].consolidation for name in wells}
    inside = Counter(home for home in homes.values() if home)
    whole = [
        home
        for home, count in inside.items()
        if count == len(evaluation.wells_in(Scope("consolidation", home)))
    ]
    ledger = evaluation.sum_of([name for name, home in homes.items() if home not in whole])
    for home in whole:
        ledger.add(evaluation.consolidations[home].ledger)
    return ledger, [home for home in inside if home not in whole]


def _shares_costs(evaluation: Evaluation, consolidation: str | None) -> bool:
    ledger = evaluation.consolidations[consolidation].ledger if consolidation else Ledger()
    return bool(np.any(ledger["facilities_capex"]) or np.any(ledger["shared_opex"]))


def _valued(
    assets: Ledger, buyer: Block, asking: Array, settings: Settings
) -> tuple[dict[str, Array], list[str]]:
    basis = "net_sold" if settings["basis"] == "net" else "wi_sold"
    liquids = plus(*(assets[f"{basis}_{product}"] for product in PRODUCTS if product != "gas"))
    boe = buyer.full(plus(liquids, times(assets[f"{basis}_gas"], 1 / buyer["gas_per_boe"])))
    flowing, reserves = boe[:, 0] / buyer.timeline.days[0], boe.sum(axis=1)
    bid = highest_bids(assets, buyer, settings["hurdle_pct"])
    npv = buyer.full(bought(assets, buyer, np.zeros(len(bid)))["discounted_cash_flow"]).sum(axis=1)
    npv_at_asking, irr_at_asking, remarks = _returns(assets, buyer, asking)
    for row in np.flatnonzero(np.isnan(bid)):
        remarks[row] = f"No price meets the hurdle. {remarks[row]}".strip()
    figures = {
        "flowing_boe": flowing,
        "reserves_boe": reserves,
        "npv": npv,
        "asking_price": asking,
        "npv_at_asking": npv_at_asking,
        "irr_at_asking_pct": irr_at_asking,
        "bid": bid,
        "headroom": bid - asking,
        "irr_at_bid_pct": _returns(assets, buyer, bid)[1],
    }
    return figures | per_unit(figures), remarks


def per_unit(figures: Mapping[str, Array]) -> dict[str, Array]:
    return {
        f"{name}_per_{unit}": ratio(figures[price], figures[volume])
        for name, price in (("asking", "asking_price"), ("bid", "bid"))
        for unit, volume in (("flowing_boe", "flowing_boe"), ("boe", "reserves_boe"))
    }


def _returns(assets: Ledger, buyer: Block, price: Array) -> tuple[Array, Array, list[str]]:
    """NPV and IRR after a price, which is NaN where there is none, and what needs saying about the IRR."""
    priced = ~np.isnan(price)
    if not priced.any():
        return price, price, [""] * len(price)
    ledger = bought(assets, buyer, np.nan_to_num(price))
    npv = buyer.full(ledger["discounted_cash_flow"]).sum(axis=1)
    returns = rates_of_return(
        buyer.full(ledger["cash_flow"]), buyer.full(ledger["capex"]), npv, buyer.timeline
    )
    remarks = [
        f"{returns.reasons.get(row, '')} {returns.cautions.get(row, '')}".strip() if has_price else ""
        for row, has_price in enumerate(priced)
    ]
    return np.where(priced, npv, np.nan), np.where(priced, returns.irr_pct, np.nan), remarks


def _notes(evaluation: Evaluation, settings: Settings) -> list[str]:
    basis = "net, after royalty" if settings["basis"] == "net" else "at the working interest, before royalty"
    return [
        f"BOE are sold volumes, {basis}; the rate is that of {format_month(evaluation.timeline.start)}. "
        f"NPV is at {evaluation.case.discount_rate_pct:g}%, and the highest bid earns {settings['hurdle_pct']:g}%, "
        "with no overhead or loan.",
        PURCHASE_NOTE,
    ]
